"""Which of a joint's tens of thousands of passing candidates are worth giving to the solver."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from recommender.assemblies.candidates import Candidates, StockItem
from recommender.assemblies.link.legs import leg_cut_lengths
from recommender.catalog.arrays import Indices, Mask, alike_rows
from recommender.catalog.prices.offers import Offer
from recommender.files.tables.cells import Values
from recommender.model.inputs.machine import Joint, Machine
from recommender.model.quantities.money import MILLIONTHS
from recommender.model.results.kits import Objective

_TIES_KEPT = 3
_MOST_LINKS_PRICED = 100  # since what each leaves out takes about 2 MB
_MOST_IN_ALL, _FEWEST_EACH = 12_000, 200  # candidates, beyond which the solver would not finish


class Shortlist(NamedTuple):
    """If it may lack an optimum, `left_out` has all that could be in one, where that is known."""

    candidates: Candidates
    kept: Indices
    holds_an_optimum: bool
    left_out: Candidates | None = None


def shortlist(
    passing: Candidates, joint: Joint, machine: Machine, minimize: Objective, pareto: bool
) -> Shortlist:
    if not len(passing):
        return Shortlist(passing, np.empty(0, np.intp), True)
    figures: list[Callable[[Candidates], Values]] = [partial(_figures, objective="mass")]
    if passing.engine.prices:
        figures += [partial(_figures, objective="cost"), _lowest_prices]
    passing, is_complete = passing.widened(figures)
    limits = {name for name, limit in machine.limits if limit is not None}
    if "lead_time" in limits:  # then only what arrives in time has a price
        passing = passing.only(np.flatnonzero(~np.isnan(passing.figure("cost"))))
        limits.remove("lead_time")
    kept = np.arange(len(passing))
    if not len(kept):
        return Shortlist(passing, kept, is_complete)
    is_free = not (pareto or joint.same_part)
    if is_free and minimize == "mass" and limits <= {"mass", "tube_sizes"}:
        # A leg has more tube and fewer ends than its link, so only those of one stock rank alike.
        kept = kept[_lightest(passing, on_each_stock="tube_sizes" in limits or bool(joint.leg))]
        is_complete |= not passing.engine.prices.has_limited_stock
    elif is_free and minimize == "cost" and limits <= {"budget"}:
        kept = kept[~_surely_dearer(passing, joint, machine)]
    links = sum(bool(one.length) for one in machine.joints)
    most = max(_FEWEST_EACH, _MOST_IN_ALL // links)
    if len(kept) <= most:
        return Shortlist(passing, kept, is_complete)
    kept = kept[_likeliest(passing, kept, minimize, bool(joint.leg))]
    can_be_priced = is_complete and is_free and minimize == "cost" and links <= _MOST_LINKS_PRICED
    can_be_priced &= not joint.leg  # whose lines are not those of its candidate
    return Shortlist(
        passing, kept[:most], False, passing.only(kept[most:]) if can_be_priced else None
    )


def _figures(candidates: Candidates, objective: Objective) -> Values:
    figures: Values = np.nan_to_num(candidates.figure(objective), nan=np.inf)
    return figures


def _metres(candidates: Candidates, are_legs: bool) -> Values:
    lengths = leg_cut_lengths(candidates) if are_legs else candidates.cut_lengths
    metres: Values = np.ceil(lengths.round(6)) / 1000
    return metres


def _places_within(groups: Indices, *keys: Values) -> Indices:
    """Each entry's place in its group, in the order of the keys."""
    order = np.lexsort((*keys[::-1], groups))
    places = np.empty(len(order), np.intp)
    places[order] = np.arange(len(order)) - groups[order].searchsorted(groups[order])
    return places


def _lightest(candidates: Candidates, on_each_stock: bool) -> Mask:
    """The lightest, with a few of its ties. If it may run short, the next lightest stays in too."""
    masses, is_vague = _figures(candidates, "mass"), candidates.mass_is_minimum
    groups = alike_rows([is_vague, candidates.stock_numbers] if on_each_stock else [is_vague])
    may_run_short = _may_run_short(candidates)
    if not may_run_short.any():
        masses = np.where(candidates.is_needless, np.inf, masses)
    is_plenty = ~may_run_short
    least = np.full(groups.max() + 1, np.inf)
    np.minimum.at(least, groups[is_plenty], masses[is_plenty])
    ties = candidates.sorted(np.flatnonzero(is_plenty & (masses == least[groups])), "mass")
    kept: Mask = masses < least[groups]
    kept[ties[_places_within(groups[ties], np.arange(len(ties))) < _TIES_KEPT]] = True
    return kept


def _may_run_short(candidates: Candidates) -> Mask:
    prices = candidates.engine.prices
    if not prices.has_limited_stock:
        return np.zeros(len(candidates), bool)

    def is_short(offers: Sequence[Offer]) -> float:
        return float(bool(offers) and all(offer.stock is not None for offer in offers))

    of_kits = candidates.over_kits(lambda row, _: is_short(prices.offers(row)))
    cut, pieces = candidates.over_stock(lambda item: is_short(item.offers(prices)))
    short: Mask = of_kits + cut + pieces > 0
    return short


def _surely_dearer(candidates: Candidates, joint: Joint, machine: Machine) -> Mask:
    """Where giving a candidate up saves more than another can add, whatever else is in the order.

    Only a flat price is sure to be saved, since a part with breaks or packs may be bought anyway.
    """
    prices, groups = candidates.engine.prices, candidates.body_groups
    units = joint.quantity * machine.builds
    ends = 2 if joint.leg else 1  # a leg is checked with two like ends for each that is bought
    overhead = (machine.overheads.per_part_number + machine.overheads.per_supplier) * MILLIONTHS

    def saved_on_one(offers: Sequence[Offer]) -> float:
        is_flat = all(offer.min_quantity == offer.pack_size == 1 for offer in offers)
        return math.inf if not offers else offers[0].price if is_flat else 0

    def most_added(offers: Sequence[Offer], needed: int) -> float:
        if not offers or any(offer.stock is not None for offer in offers):
            return math.inf
        afresh = min(offer.price * (offer.bought(needed) or 0) for offer in offers) + overhead
        more = (o.price * math.ceil(needed / o.pack_size) * o.pack_size for o in offers)
        return max(afresh, *more)

    def added_by_one(item: StockItem) -> float:
        offers = item.offers(prices)
        is_plain = all(o.min_quantity == o.pack_size == 1 and o.stock is None for o in offers)
        return offers[-1].price if offers and is_plain else math.inf

    metres = _metres(candidates, bool(joint.leg))
    cut, pieces = candidates.over_stock(lambda item: saved_on_one(item.offers(prices)))
    body_saves = (cut * metres + pieces / ends) * units
    cut, pieces = candidates.over_stock(added_by_one)
    lines = np.add(*candidates.over_stock(lambda _: 1))
    body_adds = (cut * metres + pieces / ends) * units + lines * overhead
    kits_save = candidates.over_kits(lambda row, n: saved_on_one(prices.offers(row)) * n * units)
    kits_save /= ends
    kits_add = candidates.over_kits(lambda row, n: most_added(prices.offers(row), n * units) / ends)
    least_body = np.full(groups.max() + 1, np.inf)
    np.minimum.at(least_body, groups, body_adds)
    margin = 1.001  # for the rounding of a price by the millimetre
    has_a_cheaper_body: Mask = body_saves > margin * least_body[groups]
    is_dearer: Mask = kits_save + body_saves > margin * np.min(kits_add + body_adds)
    return has_a_cheaper_body | is_dearer


def _likeliest(
    candidates: Candidates, which: Indices, minimize: Objective, are_legs: bool
) -> Indices:
    """In order: by turns the best of all, the best on each stock, and the best with each part."""
    by_objective, by_mass = (_figures(candidates, name)[which] for name in (minimize, "mass"))
    stocks, parts = candidates.stock_numbers[which], candidates.parts[which]
    turns = np.argsort(np.argsort(by_objective, kind="stable"))
    for groups, figures in ((stocks, by_objective), (stocks, by_mass), (parts, by_objective)):
        order = np.lexsort((figures, _places_within(groups, figures)))
        turns = np.minimum(turns, np.argsort(order))
    # The one with the lowest prices on offer stays in, since the order's bound rests on it.
    turns[np.argmin(_lowest_prices(candidates, are_legs)[which])] = -1
    return np.argsort(turns, kind="stable")


def _lowest_prices(candidates: Candidates, are_legs: bool = False) -> Values:
    prices = candidates.engine.prices

    def lowest(offers: Sequence[Offer]) -> float:
        return offers[0].price if offers else math.inf

    cut, pieces = candidates.over_stock(lambda item: lowest(item.offers(prices)))
    of_kits = candidates.over_kits(lambda row, count: lowest(prices.offers(row)) * count)
    in_all: Values = (of_kits + pieces) / (2 if are_legs else 1)
    in_all += cut * _metres(candidates, are_legs)
    return in_all
