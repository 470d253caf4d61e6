"""The stock that bodies are cut from, as parts to buy."""

import math

from recommender.assemblies.candidates import StockItem
from recommender.catalog.catalog import Catalog
from recommender.catalog.prices.offers import Offer, Prices
from recommender.engine.scopes.subjects import NO_PART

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
            self.offers[row] = list(map(_by_the_mm, offers)) if item.is_cut else offers
        return self._rows[item.name]

    def offers_of(self, row: int) -> list[Offer]:
        """Of any part, in the catalogue or not."""
        return self.offers[row] if row in self.offers else self._prices.offers(row)

    def label(self, row: int) -> str:
        return self.items[row].name if row in self.items else self._catalog.label(row)

    @property
    def cut(self) -> frozenset[int]:
        return frozenset(row for row, item in self.items.items() if item.is_cut)


def _by_the_mm(offer: Offer) -> Offer:
    """A least order or a pack of 1 says nothing, so any length can then be bought."""
    return Offer(
        round(offer.price / _MM),
        offer.supplier,
        1 if offer.min_quantity == 1 else offer.min_quantity * _MM,
        1 if offer.pack_size == 1 else offer.pack_size * _MM,
        None if offer.stock is None else offer.stock * _MM,
        offer.lead_time,
    )


def whole_millimetres(length: float) -> int:
    return math.ceil(round(length, 6))
