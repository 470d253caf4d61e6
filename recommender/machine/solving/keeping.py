"""Changing as few joints as possible, before anything else is minimised."""

from dataclasses import replace
from typing import NamedTuple

from recommender.machine.problem.statement import OrderProblem, Plan
from recommender.machine.solving.minimising import is_feasible, minimise


class FewestChanges(NamedTuple):
    """Every order of `problem` changes as few joints as `start` does."""

    problem: OrderProblem
    start: Plan | None = None
    is_proven: bool = True


def with_fewest_changes(problem: OrderProblem) -> FewestChanges:
    """Mostly, every joint whose parts still pass can keep them, which needs no search."""
    options = list(problem.options)
    for joint, kept in problem.kept.items():
        options[joint] = [option for option in options[joint] if option in kept] or options[joint]
    all_kept = replace(problem, options=options)
    is_possible = is_feasible(all_kept) if _has_ties_between_joints(problem) else True
    if is_possible is not False:
        return FewestChanges(all_kept)
    fewest = minimise(problem, "changes", share=0.5)
    if fewest.plan is None:
        return FewestChanges(problem, is_proven=False)
    limits = problem.limits.copy()
    limits["changes"] = fewest.plan.measures["changes"]
    return FewestChanges(replace(problem, limits=limits), fewest.plan, fewest.status == "optimal")


def _has_ties_between_joints(problem: OrderProblem) -> bool:
    stocks = (offer.stock for offers in problem.offers.values() for offer in offers)
    return bool(problem.limits or problem.tied()) or any(stock is not None for stock in stocks)
