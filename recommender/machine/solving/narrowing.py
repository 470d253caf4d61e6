"""Using the relaxation: a proven bound, good orders, and the few kits that can still matter."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices
from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.statement import OrderProblem, Plan
from recommender.machine.solving.each_joint_alone import all_best
from recommender.machine.solving.local_search import improved
from recommender.machine.solving.problem_arrays import Floats, ProblemArrays
from recommender.machine.solving.relaxation import Relaxation

_ROUNDS, _STEPS, _FIRST_STEP, _COOLING = 20, 40, 0.12, 0.8
_WORKING_KITS, _GUESSING_KITS = 60, 10  # for each joint
# A link has many lines, and with too few in view the steps chase the few that are.
_WORKING_LINKS, _FIRST_STEP_FOR_LINKS = 25_000, 0.06  # in all
_SLACK = 1e-7  # far above the rounding in the bound, so that rounding never drops an optimum


class Worths(NamedTuple):
    """An order costs at least `bound`. A joint with a kit that the problem lacks adds that kit's
    parts at their `rates`, less its entry in `of_joints`. Any other part has its lowest price."""

    bound: float
    of_joints: Floats
    rates: dict[int, float]


class Narrowing:
    """A kit's floor is a cost that no order with that kit can be below."""

    def __init__(self, problem: OrderProblem, start: Plan) -> None:
        self._problem = problem
        self._arrays = ProblemArrays(problem)
        self._multipliers = self._arrays.first_multipliers(start)
        self._floors = np.zeros(len(self._arrays.kits))
        self._penalties = np.zeros(len(self._arrays.kits))
        self._bound = 0.0

    @property
    def bound(self) -> int:
        return int(self._bound * (1 - _SLACK))

    def ascend(self, until: float) -> Iterator[Plan]:
        """Raises the bound by subgradient steps, and yields the orders that they suggest."""
        arrays = self._arrays
        whole = Relaxation(arrays, np.arange(len(arrays.kits)))
        count, step = _WORKING_KITS, _FIRST_STEP
        if self._problem.cut_stock:
            count = max(count, _WORKING_LINKS // len(self._problem.options))
            step = _FIRST_STEP_FOR_LINKS
        sizes = arrays.step_sizes(self._multipliers) * step
        taken = self._measure(whole)
        for number in range(_ROUNDS):
            if self._problem.clock.left() <= until:
                return
            working = Relaxation(arrays, np.union1d(self._likeliest(count), taken))
            shares = self._step(working, sizes * _COOLING**number)
            taken = self._measure(whole)
            if number >= _ROUNDS // 2 and (plan := self._guess(working.kits, shares)):
                yield plan

    def worths(self) -> Worths:
        arrays = self._arrays
        whole = Relaxation(arrays, np.arange(len(arrays.kits)))
        bound, rates = whole.open_to_more(self._multipliers)
        of_joints = self._multipliers[: len(self._problem.options)]
        return Worths(
            bound * (1 - _SLACK), of_joints, dict(zip(arrays.parts, rates.tolist(), strict=True))
        )

    def _measure(self, whole: Relaxation) -> Indices:
        self._problem.clock.check()
        relaxed = whole.at(self._multipliers, with_penalties=True)
        self._bound = max(self._bound, relaxed.bound)
        self._penalties[whole.kits] = relaxed.penalties
        self._floors = np.maximum(self._floors, relaxed.bound + self._penalties)
        return whole.kits[relaxed.taken > 0]

    def _step(self, working: Relaxation, sizes: Floats) -> Floats:
        """Moves the multipliers, and returns how often each working kit was taken."""
        multipliers, limits = self._multipliers, self._arrays.limit_rows
        direction, shares, visited = np.zeros(len(sizes)), np.zeros(len(working.kits)), []
        for _ in range(_STEPS):
            self._problem.clock.check()
            relaxed = working.at(multipliers)
            direction = (direction + relaxed.shortfall) / 2
            multipliers = multipliers + sizes * direction.clip(-1, 1)
            multipliers[limits] = np.maximum(multipliers[limits], 0)  # a limit need not be reached
            shares += relaxed.taken
            visited.append(multipliers)
        self._multipliers = np.mean(visited[_STEPS // 2 :], axis=0)
        return shares

    def _likeliest(self, count: int) -> Indices:
        """Each joint's kits with the lowest penalties."""
        joints = self._arrays.kit_joint
        order = np.lexsort((self._penalties, joints))
        return order[np.arange(len(order)) - joints.searchsorted(joints) < count]

    def _with(self, kits: Indices, plan: Plan | None = None) -> OrderProblem:
        options: list[dict[KitChoice, None]] = [{} for _ in self._problem.options]
        pairs = [
            self._arrays.kits[kit] for kit in self._problem.clock.paced(np.sort(kits).tolist())
        ]
        for joint, option in (*pairs, *enumerate(plan.choices if plan else ())):
            options[joint][option] = None
        return replace(self._problem, options=[list(some) for some in options])

    def _guess(self, kits: Indices, shares: Floats) -> Plan | None:
        often = kits[shares > 0]
        share_of = dict(
            zip(map(self._arrays.kits.__getitem__, often), shares[shares > 0], strict=True)
        )
        core = self._with(np.union1d(self._likeliest(_GUESSING_KITS), often))
        choices = all_best(core, lambda joint, option: -share_of.get((joint, option), 0))
        return improved(core, choices) if choices else None

    def core(self, count: int, plan: Plan | None) -> OrderProblem:
        """The plan's kits and each joint's likeliest. It may well lack the optimum."""
        return self._with(np.intersect1d(self._likeliest(count), self._possible(plan)), plan)

    def remainder(self, plan: Plan | None) -> OrderProblem:
        """Every kit that could be in an order as cheap as the plan, so it holds every optimum."""
        return self._with(self._possible(plan), plan)

    def _possible(self, plan: Plan | None) -> Indices:
        ceiling = plan.measures["budget"] if plan else self._problem.limits.get("budget", np.inf)
        return np.flatnonzero(self._floors * (1 - _SLACK) <= ceiling)
