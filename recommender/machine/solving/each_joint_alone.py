"""Orders and bounds that need no solver: each joint chosen alone."""

from dataclasses import replace
from functools import cache

from recommender.machine.problem.candidates import Option
from recommender.machine.problem.statement import FAR, Measure, Plan, Problem
from recommender.machine.problem.tied_joints import Score, tied_joints


def all_best(problem: Problem, score: Score) -> list[Option] | None:
    tied = tied_joints(problem) if all(problem.options) else None
    found = [group.best(problem.options, score) for group in tied or ()]
    if tied is None or None in found:
        return None
    chosen = dict(pair for choice in found for pair in choice or ())
    return [chosen[joint] for joint in range(len(chosen))]


def chosen_alone(problem: Problem, first: Measure) -> Plan | None:
    """Each joint's own best kit, bought together. Links and groups hold, but limits don't."""
    free = replace(problem, limits={}).usable([first])
    outlay = cache(replace(free, per_part_number=0).outlay)

    def score(joint: int, option: Option) -> int:
        units = free.quantities[joint] * free.builds
        cost = sum(outlay(row, count * units) for row, count in option.lines)
        mass = FAR if option.mass is None else option.mass * units
        if first == "budget":
            return cost * FAR**2 + mass
        unpriced = any(not free.offers[row] for row, _ in option.lines)
        keys = (cost >= FAR, option.mass_is_minimum, mass, unpriced, cost)
        return sum(key * FAR ** (2 * place) for place, key in enumerate(reversed(keys)))

    choices = all_best(free, score)
    return free.cheapest_plan(choices) if choices else None


def lower_bound(problem: Problem, measure: Measure) -> int:
    """Each joint's least share, as if every price break were reached and no overhead paid."""

    @cache
    def least(option: Option) -> int:
        if measure == "budget":
            lines = option.lines
            return (
                sum(problem.offers[row][0].price * count for row, count in lines) * problem.builds
            )
        return (option.mass or 0) if measure == "mass" else 0

    pairs = zip(problem.options, problem.quantities, strict=True)
    return sum(min(map(least, options)) * quantity for options, quantity in pairs)
