"""Minimising one measure, then breaking its ties by the others."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ortools.sat.python import cp_model

from recommender.model.bill import Status
from recommender.search.machine.clock import Clock
from recommender.search.machine.formulation import Formulation
from recommender.search.machine.problem import Measure, Plan, Problem
from recommender.search.machine.pruning import pruned
from recommender.search.machine.starts import improved, lower_bound
from recommender.search.solver import new_solver

_TIE_EFFORT = 0.3  # in the solver's own deterministic seconds, so that runs agree


class Solution(NamedTuple):
    status: Status
    plan: Plan | None = None
    gap: float | None = None


def tuned_solver() -> cp_model.CpSolver:
    solver = new_solver()
    solver.parameters.linearization_level = 2  # puts "used implies bought" into the relaxation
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
    best = start if start and problem.allows(start) else None
    bound, proven = lower_bound(problem, first), False
    try:
        problem = pruned(problem, first)
        if first == "budget" and (found := improved(problem, clock)):
            start = found
            best = _better(found if problem.allows(found) else None, best, [first])
        formulation = Formulation(problem)
        before, after = _stages(problem, first)
        proven = True
        for name in (*before, first, *after):
            if not (proven and clock.left()):
                proven = proven and name in after
                break
            solver = tuned_solver()
            if name in after:
                solver.parameters.max_deterministic_time = _TIE_EFFORT
            if hint := best or start:
                formulation.hint(hint)
            expression, unit = formulation.measure(name)
            formulation.model.minimize(expression)
            status = clock.solve(solver, formulation.model, share)
            if status == cp_model.INFEASIBLE and best is None:
                return Solution("infeasible")
            if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
                best = _better(formulation.plan(solver), best, [*before, first, *after])
            if name == first:
                bound = max(bound, math.floor(max(solver.best_objective_bound, 0) + 1e-6) * unit)
            if name not in after:
                proven = _is_proof(status, best, name, round(solver.objective_value) * unit)
            if best:
                formulation.hold(name, best.measures[name])
    except KeyboardInterrupt:
        clock.interrupted, proven = True, False
    if best is None:
        return Solution("unknown")
    value = best.measures[first]
    if proven:
        return Solution("optimal", best, 0.0)
    return Solution("feasible", best, max(0.0, 1 - bound / value) if value else 0.0)


def _is_proof(
    status: cp_model.CpSolverStatus, best: Plan | None, name: Measure, claimed: int
) -> bool:
    is_optimal = status == cp_model.OPTIMAL
    agrees = best is not None and math.isclose(best.measures[name], claimed, rel_tol=1e-15)
    if status == cp_model.INFEASIBLE or (is_optimal and not agrees):
        raise RuntimeError("The solver's answer differs from the order as priced without it.")
    return is_optimal


def _better(one: Plan | None, other: Plan | None, names: Sequence[Measure]) -> Plan | None:
    plans = filter(None, (one, other))
    return min(plans, key=lambda plan: [plan.measures[name] for name in names], default=None)


def _stages(problem: Problem, first: Measure) -> tuple[list[Measure], list[Measure]]:
    """What counts before the objective, and what breaks its ties."""
    options = set().union(*problem.options)
    is_vague = {option.mass_is_minimum or option.mass is None for option in options}
    vague: list[Measure] = ["vague"] if True in is_vague else []
    if first == "budget":
        return [], [*vague, "mass"]
    if first != "mass":
        return [], []
    priced = {bool(problem.offers[row]) for option in options for row, _ in option.lines}
    if True not in priced:
        return vague, ["part_numbers", "plainness"]
    return vague, ["unpriced", "budget"] if False in priced else ["budget"]
