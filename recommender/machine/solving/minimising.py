"""Minimising one measure, then breaking its ties by the others."""

import math
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from ortools.sat.python import cp_model

from recommender.answers.selecting.solver import SETTINGS
from recommender.machine.clock import OutOfTimeError
from recommender.machine.problem.statement import Measure, OrderProblem, Plan
from recommender.machine.solving.each_joint_alone import (
    chosen_alone,
    lower_bound,
    with_cheapest_kits,
    with_fewer_stocks,
)
from recommender.machine.solving.formulation import Formulation
from recommender.machine.solving.local_search import improved, with_fewer_parts
from recommender.machine.solving.narrowing import Narrowing
from recommender.machine.solving.pruning import no_heavier_than, pruned
from recommender.model.results.bill import Status

_TIE_EFFORT = 0.1  # in the solver's own deterministic seconds, so that runs agree
_ROUNDING = 1e-12  # of a bound that the solver tells as a float
_CORES = (4, 8, 16, 32)  # kits for each joint, in the solves that only look for a better order
_FEW_KITS = 1_000  # the solver can take so many in one go
_KITS_A_SECOND = 5_000  # a model any larger would not even be loaded in the time


class Solution(NamedTuple):
    status: Status
    plan: Plan | None = None
    gap: float | None = None
    ties_are_proven: bool = False  # no order as good is better by the measures that break ties


class Watch(NamedTuple):
    """`enough` is the gap at which to stop. `on_plan` is told of the best order, often."""

    enough: float = 0.0
    on_plan: Callable[[Solution], None] | None = None


UNWATCHED = Watch()


class _CloseEnoughError(Exception):
    """Unwinds a search whose order is proven within the gap that was asked for."""


class _Latest(cp_model.CpSolverSolutionCallback):
    """What a running solve has found so far. It is told in the solver's thread."""

    def __init__(self) -> None:
        super().__init__()
        self.solutions: deque[list[int]] = deque(maxlen=1)
        self.bound = 0.0

    def on_solution_callback(self) -> None:
        self.solutions.append(list(self.response_proto.solution))

    def on_bound(self, bound: float) -> None:
        self.bound = bound


def tuned_solver() -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    for name, value in SETTINGS.items():
        setattr(solver.parameters, name, value)
    solver.parameters.linearization_level = 2  # puts "used implies bought" into the relaxation
    solver.parameters.add_lp_constraints_lazily = False
    solver.parameters.root_lp_iterations = 100_000
    # The model is tight as it stands, so more presolve costs more time than it saves.
    solver.parameters.max_presolve_iterations = 1
    return solver


def is_feasible(problem: OrderProblem) -> bool | None:
    """None if time ran out. There is no objective, which would only slow the proof."""
    try:
        problem = pruned(problem.usable(()), "part_numbers")
        status = problem.clock.solve(tuned_solver(), Formulation(problem).model)
    except OutOfTimeError:
        return None
    return None if status == cp_model.UNKNOWN else status != cp_model.INFEASIBLE


def minimise(
    problem: OrderProblem,
    first: Measure,
    start: Plan | None = None,
    share: float = 1,
    watch: Watch = UNWATCHED,
) -> Solution:
    """`start` need not keep the limits. `share` is how much of the time left to take."""
    search = _Search(problem, first, start, share, watch)
    try:
        with suppress(OutOfTimeError, _CloseEnoughError):
            search.run()
    except KeyboardInterrupt:
        problem.clock.interrupted = True
    if search.best is None:
        return Solution("infeasible" if search.is_proven and not problem.floors else "unknown")
    if search.is_proven and not search.gap():
        return Solution("optimal", search.best, 0.0, search.ties_are_proven)
    return Solution("feasible", search.best, search.gap())


class _Search:
    def __init__(
        self, problem: OrderProblem, first: Measure, start: Plan | None, share: float, watch: Watch
    ) -> None:
        self._watch = watch
        self._problem = problem
        self._first = first
        self._clock = problem.clock
        self._until = self._clock.left() * (1 - share)
        self._before: list[Measure] = []
        self._after: list[Measure] = []
        self._bound = 0
        self._hint = start
        self.best = start if start and problem.allows(start) else None
        self.is_proven = self.ties_are_proven = False

    def gap(self) -> float | None:
        if self.best is None:
            return None
        value = self.best.measures[self._first]
        bound = value if self.is_proven else self._bound
        bound = min(bound, self._problem.floors.get(self._first, bound))
        return max(0.0, 1 - bound / value) if value else 0.0

    def _left(self) -> float:
        return max(0.0, self._clock.left() - self._until)

    def _consider(self, plan: Plan | None) -> None:
        if plan and self._problem.allows(plan):
            plans, names = [plan, self.best or plan], [*self._before, self._first, *self._after]
            self.best = min(plans, key=lambda one: [one.measures[name] for name in names])
        self._clock.report(self.gap())
        if self.best and self._watch.on_plan:
            self._watch.on_plan(Solution("feasible", self.best, self.gap()))

    def _is_close_enough(self) -> bool:
        if not (self._watch.enough and self.best):
            return False
        is_settled = not any(self.best.measures[name] for name in self._before)
        return is_settled and 0 < (self.gap() or 0) <= self._watch.enough

    def _stop_if_close_enough(self) -> None:
        if self._is_close_enough():
            raise _CloseEnoughError

    def run(self) -> None:
        problem = self._problem.usable([self._first])
        if not all(problem.options):
            self.is_proven = True
            return
        self._before, self._after = _stages(problem, self._first)
        self._bound = lower_bound(problem, self._first)
        self._consider(None)
        self._stop_if_close_enough()
        problem = pruned(problem, self._first)
        if self._hint and self.best is None and "part_numbers" in problem.limits:
            self._consider(with_fewer_parts(problem, self._hint))
        if (
            self.best is None
            and "tube_sizes" in problem.limits
            and self._first in ("budget", "mass")
        ):
            self._consider(with_fewer_stocks(problem, self._first))
        if self._first == "budget":
            problem = self._narrowed(problem)
        elif self._first == "mass" and self.best:
            problem = no_heavier_than(problem, self.best)
        if problem.size > self._left() * _KITS_A_SECOND and (self.best or not self._left()):
            return
        self._stop_if_close_enough()
        formulation = Formulation(problem)
        for name in (*self._before, self._first):
            status, bound = self._solve(formulation, name, self._left(), proves=name == self._first)
            if name == self._first:
                self._bound = max(self._bound, bound)
            if status == cp_model.INFEASIBLE and self.best is None:
                self.is_proven = True
            if status not in (cp_model.OPTIMAL, cp_model.INFEASIBLE) or self.is_proven:
                return
            if self.best is None or self.best.measures[name] != bound:
                raise RuntimeError("The solver's answer differs from the order priced without it.")
            formulation.hold(name, self.best.measures[name])
        self.is_proven = True
        self._break_ties(formulation, self._after)

    def _narrowed(self, problem: OrderProblem) -> OrderProblem:
        """Finds good orders, and with them drops the kits that can't be in a better one."""
        alone = chosen_alone(problem, "budget")
        if alone is None:
            return problem
        self._hint = improved(with_cheapest_kits(problem, alone), alone.choices) or alone
        self._consider(self._hint)
        narrowing = Narrowing(problem, self._hint)
        for plan in narrowing.ascend(until=self._until + self._left() / 3):
            self._bound = max(self._bound, narrowing.bound)
            self._consider(plan)
            self._stop_if_close_enough()
        self._bound = max(self._bound, narrowing.bound)
        for count in _CORES:
            self._stop_if_close_enough()
            core = narrowing.core(count, self.best)
            is_worthwhile = narrowing.remainder(self.best).size > max(_FEW_KITS, 4 * core.size)
            if is_worthwhile and core.size < self._left() * _KITS_A_SECOND:
                self._solve(Formulation(core), "budget", self._left() / 4)
        return narrowing.remainder(self.best)

    def _break_ties(self, formulation: Formulation, names: Sequence[Measure]) -> None:
        proofs = 0
        for name in names:
            if self.best and self._left():
                status, _ = self._solve(formulation, name, self._left(), _TIE_EFFORT)
                proofs += status == cp_model.OPTIMAL
                self.ties_are_proven = proofs == len(names)
                formulation.hold(name, self.best.measures[name])

    def _solve(
        self,
        formulation: Formulation,
        name: Measure,
        seconds: float,
        effort: float = math.inf,
        proves: bool = False,
    ) -> tuple[cp_model.CpSolverStatus, int]:
        """The status, and a bound on the measure within this formulation.

        If it `proves`, the formulation holds an optimum, so its bound is the whole problem's.
        """
        if hint := self.best or self._hint:
            formulation.hint(hint)
        expression, unit = formulation.measure(name)
        formulation.model.minimize(expression)
        solver, latest = tuned_solver(), _Latest()
        solver.parameters.max_deterministic_time = effort
        solver.best_bound_callback = latest.on_bound

        def is_enough() -> bool:
            if proves:
                self._bound = max(self._bound, int(latest.bound * (1 - _ROUNDING)) * unit)
            self._consider(formulation.plan(latest.solutions.pop()) if latest.solutions else None)
            return not self.is_proven and self._is_close_enough()

        status = self._clock.solve(solver, formulation.model, seconds, latest, is_enough)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            self._consider(formulation.plan(list(solver.response_proto.solution)))
        # A whole number, where `best_objective_bound` is a float that may be rounded.
        bound = solver.response_proto.inner_objective_lower_bound
        return status, 0 if status == cp_model.INFEASIBLE else max(bound, 0) * unit


def _stages(problem: OrderProblem, first: Measure) -> tuple[list[Measure], list[Measure]]:
    """What counts before the objective, and what breaks its ties."""
    if problem.ties:
        return [], list(problem.ties)
    options = problem.kits()
    greased: list[Measure] = ["greased"] if len({option.greased for option in options}) > 1 else []
    is_vague = any(option.is_vague for option in options)
    vague: list[Measure] = ["vague"] if is_vague else []
    if first == "budget":
        return [], [*vague, "mass", *greased]
    if first != "mass":
        return [], ["plainness", "mass"] if first == "unpriced" else []
    priced = {bool(problem.offers[row]) for o in problem.clock.paced(options) for row, _ in o.lines}
    if True not in priced:
        return vague, [*greased, "part_numbers", "plainness"]
    return vague, ["unpriced", "budget", *greased] if False in priced else ["budget", *greased]
