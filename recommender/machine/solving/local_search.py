"""Making an order cheaper by moving joints between parts."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import cache

from recommender.machine.clock import OutOfTimeError
from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.statement import FAR, OrderProblem, Plan
from recommender.machine.problem.tied_joints import Choice, TiedJoints, tied_joints

_ROUNDS, _DOUBLINGS = 4, 16


def improved(problem: OrderProblem, choices: list[KitChoice]) -> Plan | None:
    """A cheaper order for the solver to start from. It may break the limits."""
    search = _LocalSearch(problem, tied_joints(problem) or [], choices)
    with suppress(OutOfTimeError):
        for _ in range(_ROUNDS):
            before = search.total
            for move in (search.move_joints, search.close_parts, search.fill_parts):
                move()
            if search.total == before:
                break
    return problem.cheapest_plan(search.choices)


def with_fewer_parts(problem: OrderProblem, start: Plan) -> Plan | None:
    """Raises the overhead of a part number until the local search keeps to their limit."""
    choices, overhead = start.choices, max(start.measures["budget"] // len(start.choices), 1)
    for _ in range(_DOUBLINGS):
        plan = improved(replace(problem, per_part_number=overhead), choices)
        choices, overhead = plan.choices if plan else choices, 2 * overhead
        if (
            len(problem.needs(choices)) <= problem.limits["part_numbers"]
            or not problem.clock.left()
        ):
            break
    return problem.cheapest_plan(choices)


class _LocalSearch:
    def __init__(
        self, problem: OrderProblem, tied: list[TiedJoints], choices: list[KitChoice]
    ) -> None:
        self._problem = problem
        self._groups = tied
        self._outlay = cache(problem.outlay)
        self._units = [quantity * problem.builds for quantity in problem.quantities]
        self._needs = problem.needs(choices)
        self.choices = list(choices)
        self.total = sum(self._outlay(part, needed) for part, needed in self._needs.items())

    def _count(self, joint: int, sign: int) -> None:
        for part, count in self.choices[joint].lines:
            before = self._needs[part]
            after = self._needs[part] = before + sign * count * self._units[joint]
            self.total += self._outlay(part, after) - self._outlay(part, before)

    def _apply(self, choice: Choice) -> Choice:
        """Makes the choice, and returns the choice that would undo it."""
        undo = [(joint, self.choices[joint]) for joint, _ in choice]
        for joint, option in choice:
            self._count(joint, -1)
            self.choices[joint] = option
            self._count(joint, 1)
        return undo

    def _choose_again(self, group: TiedJoints, without: int | None = None) -> Choice:
        outlay, needs = self._outlay, self._needs

        def extra(joint: int, option: KitChoice) -> int:
            total = 0
            for part, count in option.lines:
                if part == without:
                    return FAR
                needed = needs[part]
                total += outlay(part, needed + count * self._units[joint]) - outlay(part, needed)
            return total

        for joint in group.joints:
            self._count(joint, -1)
        choice = group.best(self._problem, extra)
        for joint in group.joints:
            self._count(joint, 1)
        return self._apply(choice or [])

    def _try(self, some: list[TiedJoints], without: int | None = None) -> None:
        before = self.total
        undo = [pair for group in some for pair in self._choose_again(group, without)]
        if self.total >= before:
            self._apply(undo)

    def move_joints(self) -> None:
        for group in self._groups:
            self._try([group])

    def close_parts(self) -> None:
        """Moves every joint off one part, which may save its overhead."""
        users: dict[int, dict[int, TiedJoints]] = defaultdict(dict)
        for number, group in enumerate(self._groups):
            for joint in group.joints:
                users[self.choices[joint].part][number] = group
        for part in sorted(users, key=self._needs.__getitem__):
            self._try(list(users[part].values()), without=part)

    def fill_parts(self) -> None:
        """Moves several joints onto one part, which may reach a price break."""
        takers: dict[int, dict[int, KitChoice]] = defaultdict(dict)
        for joint in sorted(set(range(len(self.choices))) - self._problem.tied()):
            for option in self._problem.clock.paced(self._problem.options[joint]):
                takers[option.part].setdefault(joint, option)
        for part, options in takers.items():
            self._problem.clock.check()
            lowest = next((offer.price for offer in self._problem.offers[part]), 0)
            gains = {joint: self._unit_cost(joint) - lowest for joint in options}
            best, undo = self.total, list[tuple[int, KitChoice]]()
            for joint in sorted((j for j in gains if gains[j] > 0), key=lambda j: -gains[j]):
                undo += self._apply([(joint, options[joint])])
                if self.total < best:
                    best, undo = self.total, []
            self._apply(undo)

    def _unit_cost(self, joint: int) -> float:
        part = self.choices[joint].part
        return self._outlay(part, self._needs[part]) / self._needs[part]
