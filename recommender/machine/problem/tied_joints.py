"""Joints that links and `same_part` groups tie together, and their best joint choice."""

from collections.abc import Callable
from typing import NamedTuple

from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.statement import OrderProblem

Score = Callable[[int, KitChoice], float]
Choice = list[tuple[int, KitChoice]]


class TiedJoints(NamedTuple):
    """Each bunch gets one order code. If `is_linked`, all share a thread and a gender, and
    bunches on different `sides` have opposite hands."""

    bunches: list[list[int]]
    sides: list[bool]
    is_linked: bool

    @property
    def joints(self) -> list[int]:
        return [joint for bunch in self.bunches for joint in bunch]

    def best(self, problem: OrderProblem, score: Score) -> Choice | None:
        """The choice with the lowest total score, or None if the ties can't be kept."""
        if len(self.bunches) == 1 == len(self.bunches[0]):
            (joint,) = self.bunches[0]
            options = problem.clock.paced(problem.options[joint])
            return [(joint, min(options, key=lambda option: score(joint, option)))]
        by_key = []
        for bunch, side in zip(self.bunches, self.sides, strict=True):
            best: dict[object, tuple[float, Choice]] = {}
            for total, choice in _by_part(bunch, problem, score):
                option = choice[0][1]
                key = (option.shank, option.is_left != side) if self.is_linked else None
                known = not (self.is_linked and None in option.shank)
                if known and (key not in best or total < best[key][0]):
                    best[key] = total, choice
            by_key.append(best)
        shared = [key for key in by_key[0] if all(key in best for best in by_key)]
        if not shared:
            return None
        chosen = min(shared, key=lambda key: sum(best[key][0] for best in by_key))
        return [pair for best in by_key for pair in best[chosen][1]]


def _by_part(bunch: list[int], problem: OrderProblem, score: Score) -> list[tuple[float, Choice]]:
    best: dict[int, dict[int, tuple[float, KitChoice]]] = {}
    for joint in bunch:
        for option in problem.clock.paced(problem.options[joint]):
            found, value = best.setdefault(option.part, {}), score(joint, option)
            if joint not in found or value < found[joint][0]:
                found[joint] = value, option
    return [
        (sum(value for value, _ in found.values()), [(j, o) for j, (_, o) in found.items()])
        for found in best.values()
        if len(found) == len(bunch)
    ]


def tied_joints(problem: OrderProblem) -> list[TiedJoints] | None:
    """None if some part would have to be both left-hand and right-hand."""
    bunch_of = {joint: [joint] for joint in range(len(problem.options))}
    bunch_of |= {joint: group for group in problem.same_parts.values() for joint in group}
    other_end = {a: b for ends in problem.links.values() for a, b in (ends, ends[::-1])}
    side_of: dict[int, bool] = {}  # by a bunch's first joint
    found = []
    for bunch in bunch_of.values():
        if bunch[0] not in side_of:
            side_of[bunch[0]], bunches = False, [bunch]
            for reached in bunches:
                for other in (bunch_of[other_end[j]] for j in reached if j in other_end):
                    if other[0] not in side_of:
                        side_of[other[0]] = not side_of[reached[0]]
                        bunches.append(other)
                    elif side_of[other[0]] == side_of[reached[0]]:
                        return None
            found.append(TiedJoints(bunches, [side_of[b[0]] for b in bunches], len(bunches) > 1))
    return found
