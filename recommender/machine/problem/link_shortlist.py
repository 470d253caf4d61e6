"""Which of a joint's tens of thousands of passing links are worth giving to the solver."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from recommender.assemblies.link.bodies import StockItem
from recommender.assemblies.link.candidates import Links
from recommender.catalog.arrays import Indices, Mask, alike_rows, coded
from recommender.catalog.prices.offers import Offer
from recommender.engine.scopes.subjects import NO_PART
from recommender.files.tables.cells import Values
from recommender.model.inputs.machine import Joint, Machine
from recommender.model.quantities.money import MILLIONTHS
from recommender.model.results.kits import Objective

_TIES_KEPT = 3
_MOST_IN_ALL, _FEWEST_EACH = 12_000, 200  # links, beyond which the solver would not finish


class Shortlist(NamedTuple):
    pairs: Indices
    bodies: Indices
    holds_an_optimum: bool


def shortlist(
    links: Links, joint: Joint, machine: Machine, minimize: Objective, pareto: bool
) -> Shortlist:
    found = links.standings
    passes = (found.standing == found.passing)[found.group] & links.ends.sure[:, None]
    pairs, bodies = np.nonzero(passes)
    if not len(pairs):
        return Shortlist(pairs, bodies, True)
    limits = {name for name, limit in machine.limits if limit is not None}
    is_free = not (pareto or joint.same_part)
    kept = np.ones(len(pairs), bool)
    if is_free and minimize == "mass" and limits <= {"mass", "tube_sizes"}:
        kept = _lightest(links, pairs, bodies, on_each_stock="tube_sizes" in limits)
    elif is_free and minimize == "cost" and limits <= {"budget"}:
        kept = ~_surely_dearer(links, pairs, bodies, joint.quantity * machine.builds, machine)
    pairs, bodies = pairs[kept], bodies[kept]
    most = max(_FEWEST_EACH, _MOST_IN_ALL // sum(bool(one.length) for one in machine.joints))
    if len(pairs) <= most:
        return Shortlist(pairs, bodies, True)
    likeliest = _likeliest(links, pairs, bodies, minimize)[:most]
    return Shortlist(pairs[likeliest], bodies[likeliest], False)


def _figures(links: Links, pairs: Indices, bodies: Indices, objective: Objective) -> Values:
    of_bodies = links.of_bodies(objective)[links.standings.group[pairs], bodies]
    figures: Values = np.nan_to_num(links.of_ends(objective)[pairs] + of_bodies, nan=np.inf)
    return figures


def _stocks(links: Links, pairs: Indices, bodies: Indices) -> Indices:
    """A number for each tube, and for each thread of rod."""
    tubes = np.unique([body.tube.get("part", "") for body in links.bodies], return_inverse=True)[1]
    choices = links.choices(pairs, bodies)
    is_rod = np.array([body.construction == "rod" for body in links.bodies])[choices]
    threads = coded(links.engine.catalog.columns["thread"][links.ends.first.parts])[0]
    return np.where(is_rod, -1 - threads[pairs], tubes[choices])


def _places_within(groups: Indices, *keys: Values) -> Indices:
    """Each entry's place in its group, in the order of the keys."""
    order = np.lexsort((*keys[::-1], groups))
    places = np.empty(len(order), np.intp)
    places[order] = np.arange(len(order)) - groups[order].searchsorted(groups[order])
    return places


def _lightest(links: Links, pairs: Indices, bodies: Indices, on_each_stock: bool) -> Mask:
    """With a few of its ties. One that may run short leaves the next lightest in too."""
    masses = _figures(links, pairs, bodies, "mass")
    is_vague = (links.sides[0].mass_is_minimum | links.sides[1].mass_is_minimum)[pairs]
    groups = alike_rows([is_vague, _stocks(links, pairs, bodies)] if on_each_stock else [is_vague])
    is_plenty = ~_may_run_short(links, pairs, bodies)
    least = np.full(groups.max() + 1, np.inf)
    np.minimum.at(least, groups[is_plenty], masses[is_plenty])
    is_tie = is_plenty & (masses == least[groups])
    places = _places_within(groups, ~is_tie, *(place[pairs] for place in links.places))
    kept: Mask = (masses < least[groups]) | (is_tie & (places < _TIES_KEPT))
    return kept


def _may_run_short(links: Links, pairs: Indices, bodies: Indices) -> Mask:
    prices = links.engine.prices
    if not prices.has_limited_stock:
        return np.zeros(len(pairs), bool)

    def is_short(offers: Sequence[Offer]) -> float:
        return float(bool(offers) and all(offer.stock is not None for offer in offers))

    of_ends = _over_ends(links, lambda row, _: is_short(prices.offers(row)))
    of_bodies = sum(links.over_stock(lambda item: is_short(item.offers(prices))))
    short: Mask = of_ends[pairs] + np.asarray(of_bodies)[links.standings.group[pairs], bodies] > 0
    return short


def _over_ends(links: Links, figure_of: Callable[[int, int], float]) -> Values:
    """For each pair of ends, the sum over its lines. `figure_of` takes a row and a count."""
    total, figure = np.zeros(len(links.ends.first)), cache(figure_of)
    for kits in links.ends:
        for rows, counts in [(kits.parts, np.ones(len(kits), int)), *kits.fitted.values()]:
            lines = zip(rows.tolist(), counts.tolist(), strict=True)
            total += [0 if row == NO_PART else figure(row, count) for row, count in lines]
    return total


def _surely_dearer(
    links: Links, pairs: Indices, bodies: Indices, units: int, machine: Machine
) -> Mask:
    """Where giving a link up saves more than another can add, whatever else is in the order.

    Only a flat price is sure to be saved, since a part with breaks or packs may be bought anyway.
    """
    prices, groups = links.engine.prices, links.standings.group[pairs]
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

    metres = np.ceil(links.standings.cut_length.round(6)) / 1000
    cut, inserts = links.over_stock(lambda item: saved_on_one(item.offers(prices)))
    body_saves = ((cut * metres + inserts) * units)[groups, bodies]
    cut, inserts = links.over_stock(added_by_one)
    lines = np.array([3 if body.construction == "welded" else 1 for body in links.bodies])
    body_adds = ((cut * metres + inserts) * units + lines[links.standings.choice] * overhead)[
        groups, bodies
    ]
    ends_save = _over_ends(links, lambda row, n: saved_on_one(prices.offers(row)) * n * units)[
        pairs
    ]
    ends_add = _over_ends(links, lambda row, n: most_added(prices.offers(row), n * units))[pairs]
    least_body = np.full(len(links.standings.standing), np.inf)
    np.minimum.at(least_body, groups, body_adds)
    margin = 1.001  # for the rounding of a price by the millimetre
    least = np.min(ends_add + body_adds)
    dearer: Mask = (body_saves > margin * least_body[groups]) | (
        ends_save + body_saves > margin * least
    )
    return dearer


def _likeliest(links: Links, pairs: Indices, bodies: Indices, minimize: Objective) -> Indices:
    """In order: by turns the best of all, the best on each stock, and the best with each part."""
    by_objective = _figures(links, pairs, bodies, minimize)
    by_mass = _figures(links, pairs, bodies, "mass")
    stocks, parts = _stocks(links, pairs, bodies), links.ends.first.parts[pairs]
    turns = np.argsort(np.argsort(by_objective, kind="stable"))
    for groups, figures in ((stocks, by_objective), (stocks, by_mass), (parts, by_objective)):
        order = np.lexsort((figures, _places_within(groups, figures)))
        turns = np.minimum(turns, np.argsort(order))
    # The one with the lowest prices on offer stays in, since the order's bound rests on it.
    turns[np.argmin(_lowest_prices(links, pairs, bodies))] = -1
    return np.argsort(turns, kind="stable")


def _lowest_prices(links: Links, pairs: Indices, bodies: Indices) -> Values:
    prices = links.engine.prices

    def lowest(offers: Sequence[Offer]) -> float:
        return offers[0].price if offers else math.inf

    cut, inserts = links.over_stock(lambda item: lowest(item.offers(prices)))
    of_bodies = cut * np.ceil(links.standings.cut_length.round(6)) / 1000 + inserts
    of_ends = _over_ends(links, lambda row, count: lowest(prices.offers(row)) * count)
    both: Values = of_ends[pairs] + of_bodies[links.standings.group[pairs], bodies]
    return both
