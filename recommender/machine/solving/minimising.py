"""Minimising one measure, then breaking its ties by the others."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ortools.sat.python import cp_model

from recommender.machine.clock import Clock
from recommender.machine.problem.statement import Measure, Plan, Problem
from recommender.machine.solving.each_joint_alone import chosen_alone, lower_bound
from recommender.machine.solving.formulation import Formulation
from recommender.machine.solving.local_search import improved, with_fewer_parts
from recommender.machine.solving.narrowing import Narrowing
from recommender.machine.solving.pruning import no_heavier_than, pruned
from recommender.model.bill import Status
from recommender.search.solver import new_solver

_TIE_EFFORT = 0.1  # in the solver's own deterministic seconds, so that runs agree
_CORES = (4, 8, 16, 32)  # kits for each joint, in the solves that only look for a better order
_FEW_KITS = 1_000  # the solver can take so many in one go
_KITS_A_SECOND = 5_000  # a model any larger would not even be loaded in the time


class Solution(NamedTuple):
    status: Status
    plan: Plan | None = None
    gap: float | None = None


def tuned_solver() -> cp_model.CpSolver:
    solver = new_solver()
    solver.parameters.linearization_level = 2  # puts "used implies bought" into the relaxation
    solver.parameters.add_lp_constraints_lazily = False
    solver.parameters.root_lp_iterations = 100_000
    # The model is tight as it stands, so more presolve costs more time than it saves.
    solver.parameters.max_presolve_iterations = 1
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    return solver


def is_feasible(problem: Problem, clock: Clock) -> bool | None:
    """None if time ran out. There is no objective, which would only slow the proof."""
    problem = pruned(problem.usable(()), "part_numbers")
    status = clock.solve(tuned_solver(), Formulation(problem).model)
    return None if status == cp_model.UNKNOWN else status != cp_model.INFEASIBLE


def minimise(
    problem: Problem, first: Measure, clock: Clock, start: Plan | None = None, share: float = 1
) -> Solution:
    """`start` need not keep the limits. `share` is how much of the time left to take."""
    problem = problem.usable([first])
    if not all(problem.options):
        return Solution("infeasible")
    search = _Search(problem, first, clock, start, share)
    try:
        search.run()
    except KeyboardInterrupt:
        clock.interrupted = True
    if search.best is None:
        return Solution("infeasible" if search.is_proven else "unknown")
    if search.is_proven:
        return Solution("optimal", search.best, 0.0)
    return Solution("feasible", search.best, search.gap())


class _Search:
    def __init__(
        self, problem: Problem, first: Measure, clock: Clock, start: Plan | None, share: float
    ) -> None:
        self._problem = problem
        self._first = first
        self._clock = clock
        self._until = clock.left() * (1 - share)
        self._before, self._after = _stages(problem, first)
        self._bound = lower_bound(problem, first)
        self._hint = start
        self.best: Plan | None = None
        self.is_proven = False

    def gap(self) -> float | None:
        if self.best is None:
            return None
        value = self.best.measures[self._first]
        return max(0.0, 1 - self._bound / value) if value else 0.0

    def _left(self) -> float:
        return max(0.0, self._clock.left() - self._until)

    def _consider(self, plan: Plan | None) -> None:
        if plan and self._problem.allows(plan):
            plans, names = [plan, self.best or plan], [*self._before, self._first, *self._after]
            self.best = min(plans, key=lambda one: [one.measures[name] for name in names])
        self._clock.report(self.gap())

    def run(self) -> None:
        self._consider(self._hint)
        problem = pruned(self._problem, self._first)
        if self._hint and self.best is None and "part_numbers" in problem.limits:
            self._consider(with_fewer_parts(problem, self._hint, self._clock))
        if self._first == "budget":
            problem = self._narrowed(problem)
        elif self._first == "mass" and self.best:
            problem = no_heavier_than(problem, self.best)
        if problem.size > self._left() * _KITS_A_SECOND and (self.best or not self._left()):
            return
        formulation = Formulation(problem)
        for name in (*self._before, self._first):
            status, bound = self._solve(formulation, name, self._left())
            if name == self._first:
                self._bound = max(self._bound, bound)
            if status == cp_model.INFEASIBLE and self.best is None:
                self.is_proven = True
            if status not in (cp_model.OPTIMAL, cp_model.INFEASIBLE) or self.is_proven:
                return
            if self.best is None or not math.isclose(
                self.best.measures[name], bound, rel_tol=1e-15
            ):
                raise RuntimeError("The solver's answer differs from the order priced without it.")
            formulation.hold(name, self.best.measures[name])
        self.is_proven = True
        self._break_ties(formulation, self._after)

    def _narrowed(self, problem: Problem) -> Problem:
        """Finds good orders, and with them drops the kits that can't be in a better one."""
        alone = chosen_alone(problem, "budget")
        if alone is None:
            return problem
        self._hint = improved(problem, alone.choices, self._clock) or alone
        self._consider(self._hint)
        narrowing = Narrowing(problem, self._hint)
        for plan in narrowing.ascend(self._clock, until=self._until + self._left() / 3):
            self._bound = max(self._bound, narrowing.bound)
            self._consider(plan)
        self._bound = max(self._bound, narrowing.bound)
        for count in _CORES:
            core = narrowing.core(count, self.best)
            is_worthwhile = narrowing.remainder(self.best).size > max(_FEW_KITS, 4 * core.size)
            if is_worthwhile and core.size < self._left() * _KITS_A_SECOND:
                self._solve(Formulation(core), "budget", self._left() / 4)
        return narrowing.remainder(self.best)

    def _break_ties(self, formulation: Formulation, names: Sequence[Measure]) -> None:
        for name in names:
            if self.best and self._left():
                self._solve(formulation, name, self._left(), _TIE_EFFORT)
                formulation.hold(name, self.best.measures[name])

    def _solve(
        self, formulation: Formulation, name: Measure, seconds: float, effort: float = math.inf
    ) -> tuple[cp_model.CpSolverStatus, int]:
        """The status, and a bound on the measure within this formulation."""
        if hint := self.best or self._hint:
            formulation.hint(hint)
        expression, unit = formulation.measure(name)
        formulation.model.minimize(expression)
        solver = tuned_solver()
        solver.parameters.max_deterministic_time = effort
        status = self._clock.solve(solver, formulation.model, seconds)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            self._consider(formulation.plan(solver))
        bound = solver.best_objective_bound if status != cp_model.INFEASIBLE else 0
        return status, math.floor(max(bound, 0) + 1e-6) * unit


def _stages(problem: Problem, first: Measure) -> tuple[list[Measure], list[Measure]]:
    """What counts before the objective, and what breaks its ties."""
    options = set().union(*problem.options)
    is_vague = any(option.is_vague for option in options)
    vague: list[Measure] = ["vague"] if is_vague else []
    if first == "budget":
        return [], [*vague, "mass"]
    if first != "mass":
        return [], []
    priced = {bool(problem.offers[row]) for option in options for row, _ in option.lines}
    if True not in priced:
        return vague, ["part_numbers", "plainness"]
    return vague, ["unpriced", "budget"] if False in priced else ["budget"]
