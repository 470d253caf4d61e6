"""Orders and bounds that need no solver: each joint chosen alone."""

from dataclasses import replace
from functools import cache, partial
from heapq import nsmallest
from operator import itemgetter

from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.statement import FAR, Measure, OrderProblem, Plan
from recommender.machine.problem.tied_joints import Score, tied_joints

_CHEAPEST = 30
_RIVALS = 8  # a few, since the very cheapest may be short of stock


def all_best(problem: OrderProblem, score: Score) -> list[KitChoice] | None:
    tied = tied_joints(problem) if all(problem.options) else None
    found = [group.best(problem, score) for group in tied or ()]
    if tied is None or None in found:
        return None
    chosen = dict(pair for choice in found for pair in choice or ())
    return [chosen[joint] for joint in range(len(chosen))]


def chosen_alone(problem: OrderProblem, first: Measure) -> Plan | None:
    """Each joint's own best kit, bought together. Links and groups hold, but limits don't."""
    free = replace(problem, limits={}).usable([first])
    outlay = cache(replace(free, per_part_number=0).outlay)

    def score(joint: int, option: KitChoice) -> int:
        return of_units(free.quantities[joint] * free.builds, option)

    @cache
    def of_units(units: int, option: KitChoice) -> int:
        cost = sum(outlay(row, count * units) for row, count in option.lines)
        mass = FAR if option.mass is None else option.mass * units
        if first == "budget":
            return cost * FAR**2 + mass
        unpriced = any(not free.offers[row] for row, _ in option.lines)
        keys = (cost >= FAR, option.mass_is_minimum, mass, unpriced, cost)
        return sum(key * FAR ** (2 * place) for place, key in enumerate(reversed(keys)))

    choices = all_best(_could_be_cheapest(free) if first == "budget" else free, score)
    return free.cheapest_plan(choices) if choices else None


def with_fewer_stocks(problem: OrderProblem, first: Measure) -> Plan | None:
    """An order to start from, found by giving up the tube or rod that is least missed, in turn."""
    shares: list[dict[int, int]] = []  # for each link, its least on each stock
    for options, quantity in zip(problem.options, problem.quantities, strict=True):
        least: dict[int, int] = {}
        for option in problem.clock.paced(options):
            for row in problem.cut_stock.intersection(row for row, _ in option.lines):
                share = _lowest_price(problem, option) if first == "budget" else option.mass or 0
                least[row] = min(share * quantity, least.get(row, FAR))
        if least:
            shares.append(least)
    kept = set[int]().union(*shares)
    while len(kept) > problem.limits["tube_sizes"]:
        missed = dict.fromkeys(sorted(kept), 0)
        for least in shares:
            ranked = sorted((share, row) for row, share in least.items() if row in kept)
            if ranked:
                missed[ranked[0][1]] += (ranked[1][0] if len(ranked) > 1 else FAR) - ranked[0][0]
        # Of those that nobody would miss, the one that suits fewest links goes first.
        kept.remove(min(missed, key=lambda row: (missed[row], sum(row in one for one in shares))))
    dropped = problem.cut_stock - kept
    narrowed = problem.keeping(lambda option: dropped.isdisjoint(row for row, _ in option.lines))
    return chosen_alone(narrowed, first) if all(narrowed.options) else None


def _could_be_cheapest(problem: OrderProblem) -> OrderProblem:
    """Without the kits of an untied joint whose lowest price is above another's real one."""
    known: dict[tuple[int, int], list[KitChoice]] = {}
    tied, kept = problem.tied(), []
    for joint, options in enumerate(problem.options):
        units = problem.quantities[joint] * problem.builds
        if options and joint not in tied and (id(options), units) not in known:
            floors = [_lowest_price(problem, o) * units for o in problem.clock.paced(options)]
            pairs = list(zip(floors, options, strict=True))
            ceiling = min(
                sum(problem.outlay(row, count * units) for row, count in option.lines)
                for _, option in nsmallest(_RIVALS, pairs, key=itemgetter(0))
            )
            known[id(options), units] = [option for floor, option in pairs if floor <= ceiling]
        kept.append(options if joint in tied or not options else known[id(options), units])
    return replace(problem, options=kept)


def with_cheapest_kits(problem: OrderProblem, plan: Plan) -> OrderProblem:
    """Only the plan's kits and each joint's few dozen cheapest, for a quick first search."""
    price, used = cache(partial(_lowest_price, problem)), set(plan.choices)
    kept = []
    for options in problem.options:
        cheapest = set(nsmallest(_CHEAPEST, problem.clock.paced(options), key=price))
        kept.append([option for option in options if option in cheapest or option in used])
    return replace(problem, options=kept)


def _lowest_price(problem: OrderProblem, option: KitChoice) -> int:
    return sum(problem.offers[row][0].price * count for row, count in option.lines)


def lower_bound(problem: OrderProblem, measure: Measure) -> int:
    """Each joint's least share, as if every price break were reached and no overhead paid."""

    @cache
    def least(option: KitChoice) -> int:
        if measure == "budget":
            return _lowest_price(problem, option) * problem.builds
        return (option.mass or 0) if measure == "mass" else 0

    pairs = zip(problem.options, problem.quantities, strict=True)
    return sum(
        min(map(least, problem.clock.paced(options))) * quantity for options, quantity in pairs
    )
