"""A joint with a length: the links that pass, and the stock that they are cut from."""

import math
from collections import Counter
from collections.abc import Iterable

import numpy as np

from recommender.assemblies.link.bodies import StockItem
from recommender.assemblies.link.candidates import Links
from recommender.catalog.arrays import Indices
from recommender.catalog.catalog import Catalog
from recommender.catalog.prices.offers import Offer, Prices
from recommender.engine.scopes.subjects import NO_PART, Fitted
from recommender.machine.clock import Clock
from recommender.machine.problem.choices import KitChoice

_MM = 1000  # in a metre


class StockRows:
    """Gives each tube, rod and insert a row of its own, below those of the catalogue.

    Tube and rod are counted in whole millimetres, so that they are bought as any part is.
    """

    def __init__(self, catalog: Catalog, prices: Prices) -> None:
        self._catalog = catalog
        self._prices = prices
        self._rows: dict[str, int] = {}
        self.items: dict[int, StockItem] = {}
        self.offers: dict[int, list[Offer]] = {}

    def row_of(self, item: StockItem) -> int:
        if item.name not in self._rows:
            row = self._rows[item.name] = NO_PART - 1 - len(self._rows)
            offers = item.offers(self._prices)
            self.items[row] = item
            self.offers[row] = offers if item.role == "insert" else list(map(_by_the_mm, offers))
        return self._rows[item.name]

    def offers_of(self, row: int) -> list[Offer]:
        """Of any part, in the catalogue or not."""
        return self.offers[row] if row in self.offers else self._prices.offers(row)

    def label(self, row: int) -> str:
        return self.items[row].name if row in self.items else self._catalog.label(row)

    @property
    def cut(self) -> frozenset[int]:
        return frozenset(row for row, item in self.items.items() if item.role != "insert")


def _by_the_mm(offer: Offer) -> Offer:
    """A least order or a pack of 1 says nothing, so any length can then be bought."""
    return Offer(
        round(offer.price / _MM),
        offer.supplier,
        1 if offer.min_quantity == 1 else offer.min_quantity * _MM,
        1 if offer.pack_size == 1 else offer.pack_size * _MM,
        None if offer.stock is None else offer.stock * _MM,
    )


def whole_millimetres(length: float) -> int:
    return math.ceil(round(length, 6))


def link_options(
    links: Links, pairs: Indices, bodies: Indices, stock: StockRows, clock: Clock
) -> list[KitChoice]:
    """These links, from the lightest."""
    masses = (
        links.of_ends("mass")[pairs] + links.of_bodies("mass")[links.standings.group[pairs], bodies]
    )
    order = np.lexsort((*(place[pairs] for place in links.places[::-1]), masses))
    listed = zip(pairs[order].tolist(), bodies[order].tolist(), masses[order].tolist(), strict=True)
    builder = _OptionBuilder(links, stock)
    return [builder.option(*one) for one in clock.paced(list(listed))]


class _OptionBuilder:
    """Many links share their ends, or their body, so each of those is listed only once."""

    def __init__(self, links: Links, stock: StockRows) -> None:
        self._links, self._stock = links, stock
        self._groups: list[int] = links.standings.group.tolist()
        self._ends: dict[int, KitChoice] = {}
        self._bodies: dict[tuple[int, int], tuple[Fitted, ...]] = {}

    def option(self, pair: int, body: int, mass: float) -> KitChoice:
        ends = self.ends(pair)
        return KitChoice(
            ends.kit,
            ends.lines + self.body(pair, body),
            None if math.isnan(mass) else int(mass),
            ends.mass_is_minimum,
            ends.shank,
            ends.is_left,
            (self._links, pair, body),
        )

    def ends(self, pair: int) -> KitChoice:
        if pair not in self._ends:
            first, second, _ = self._links.one(pair, 0)
            cell = first.catalog.cell
            self._ends[pair] = KitChoice(
                first,
                _added([*first.lines(), *second.lines()]),
                None,
                first.mass_is_minimum() or second.mass_is_minimum(),
                (cell("thread", first.row), cell("gender", first.row)),
                cell("hand", first.row) == "left",
            )
        return self._ends[pair]

    def body(self, pair: int, body: int) -> tuple[Fitted, ...]:
        key = (self._groups[pair], body)
        if key not in self._bodies:
            cut, *inserts = map(self._stock.row_of, self._links.stock(pair, body))
            length = whole_millimetres(self._links.standings.cut_length[key])
            self._bodies[key] = _added([Fitted(cut, length), *(Fitted(row, 1) for row in inserts)])
        return self._bodies[key]


def _added(lines: Iterable[Fitted]) -> tuple[Fitted, ...]:
    counts: Counter[int] = Counter()
    for row, count in lines:
        counts[row] += count
    return tuple(Fitted(*line) for line in counts.items())
