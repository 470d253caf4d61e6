"""Dropping parts that another part can always replace.

Part A replaces part B if every kit with B has a twin with A at the same joint (and, on a link,
with the same thread, gender and hand), and moving all of B's units to A makes nothing worse.
Any order then turns into one without B that keeps every group and limit and is no worse, so an
optimum remains.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from recommender.catalog.prices.offers import Offer
from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.statement import Measure, OrderProblem, Plan

_SHARE_OF_TIME = 0.25


class _Part(NamedTuple):
    row: int
    uses: int  # a bit for each joint and set of accessories with which it passes
    mass: float
    is_vague: bool
    offers: list[Offer]
    ties: tuple[bool, int]  # it needs grease, and its plainness


def pruned(problem: OrderProblem, first: Measure) -> OrderProblem:
    """`first` is the measure that is minimised before all others."""
    rivals: list[_Part] = []
    dropped = set()
    clock = problem.clock
    until = clock.left() * (1 - _SHARE_OF_TIME)
    # A link's second end goes with its first, so its units can't be moved to another part.
    links = (one for one in clock.paced(problem.kits()) if one.choice and one.choice.body)
    staying = {row for one in links for row, _ in one.lines[1:]}
    staying |= {option.part for kept in problem.kept.values() for option in kept}
    for part in sorted(_parts(problem), key=lambda part: _likely_order(part, first)):
        if clock.left() <= until:  # pruning is only a short cut, so the rest may stay
            break
        if part.row not in staying and any(
            part.uses & other.uses == part.uses and _replaces(other, part, problem, first)
            for other in rivals
        ):
            dropped.add(part.row)
        elif _merges(part.offers):
            rivals.append(part)
    return problem.keeping(lambda option: option.part not in dropped)


def _merges(offers: Sequence[Offer]) -> bool:
    """With stock or mixed packs, two purchases can't always be merged into one."""
    return len({o.pack_size for o in offers}) <= 1 and all(o.stock is None for o in offers)


def _parts(problem: OrderProblem) -> list[_Part]:
    linked = set().union(*problem.links.values())
    bit_of: dict[tuple[object, ...], int] = {}
    uses: dict[int, int] = defaultdict(int)
    sample: dict[int, KitChoice] = {}
    # Joints that share a list of options have the same say.
    lists = {(id(some), joint in linked): some for joint, some in enumerate(problem.options)}
    for joint, ((_, is_linked), options) in enumerate(lists.items()):
        for option in problem.clock.paced(options):
            shank = (option.shank, option.is_left) if is_linked else None
            uses[option.part] |= 1 << bit_of.setdefault(
                (joint, option.lines[0].quantity, option.lines[1:], shank), len(bit_of)
            )
            sample[option.part] = option
    parts = []
    for row, option in problem.clock.paced(list(sample.items())):
        main = option.main
        is_vague = main.mass is None or main.mass_is_minimum
        ties = main.needs_grease, main.plainness
        mass = float("inf") if main.mass is None else main.mass
        parts.append(_Part(row, uses[row], mass, is_vague, problem.offers[row], ties))
    return parts


def _likely_order(part: _Part, first: Measure) -> tuple[float, ...]:
    price = part.offers[0].price if part.offers else float("inf")
    keys = (part.mass, price) if first == "mass" else (price, part.mass)
    return (*keys, *part.ties, part.row)


def _replaces(new: _Part, old: _Part, problem: OrderProblem, first: Measure) -> bool:
    no_heavier = new.mass <= old.mass and new.is_vague <= old.is_vague
    price_is_limited = bool(problem.limits.keys() & {"budget", "suppliers"})
    if first == "mass" and not price_is_limited and no_heavier and new.mass < old.mass - 0.001:
        return True
    if first == "budget" and "mass" not in problem.limits and _undercuts(new.offers, old.offers, 1):
        return True
    return no_heavier and new.ties <= old.ties and _undercuts(new.offers, old.offers, 0)


def _undercuts(new: Sequence[Offer], old: Sequence[Offer], by: int) -> bool:
    """Whatever could be bought of the old part, the same supplier sells of the new for less."""
    if not old:
        return not new and not by
    return all(
        any(
            mine.supplier == theirs.supplier
            and mine.price + by <= theirs.price
            and mine.min_quantity <= theirs.min_quantity
            and theirs.pack_size % mine.pack_size == 0
            for mine in new
        )
        for theirs in old
    )


def no_heavier_than(problem: OrderProblem, plan: Plan) -> OrderProblem:
    """Without the kits that would be too heavy even if every other joint took its lightest."""
    options, paced = problem.options, problem.clock.paced
    if any(option.mass_is_minimum for option in problem.kits()):
        # Known masses come first. Only if the plan has all that it can is mass the sole test.
        options = [[o for o in paced(some) if not o.mass_is_minimum] or some for some in options]
        if plan.measures["vague"] > sum(some[0].mass_is_minimum for some in options):
            return problem
    lightest = [min(option.mass or 0 for option in paced(some)) for some in options]
    pairs = list(zip(lightest, problem.quantities, strict=True))
    slack = plan.measures["mass"] - sum(mass * quantity for mass, quantity in pairs)
    kept = [
        [option for option in paced(some) if ((option.mass or 0) - mass) * quantity <= slack]
        for some, (mass, quantity) in zip(options, pairs, strict=True)
    ]
    return replace(problem, options=kept)
