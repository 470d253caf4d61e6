"""What each supplier asks for each part."""

import copy
import re
from collections.abc import Iterable, Sequence
from datetime import date
from math import inf, isnan
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from recommender.catalog.arrays import fill_missing, names_in, stacked
from recommender.catalog.catalog import Catalog
from recommender.catalog.codes.patterns import Patterns
from recommender.catalog.columns import Columns
from recommender.catalog.identity import AS_ITSELF
from recommender.catalog.prices.currencies import Exchange, Rates, exchange
from recommender.catalog.stock.names import name_key
from recommender.files.hints import NO_HINTS, Hints
from recommender.files.source import PathLike, UploadedFile
from recommender.files.tables.cells import Values
from recommender.files.tables.table import Table
from recommender.model.bundled import bundled
from recommender.model.messages.errors import InputError, did_you_mean
from recommender.model.messages.notices import Notice, warning
from recommender.model.quantities.money import HIGHEST_PRICE, MILLIONTHS, as_number

MADE_UP = warning(
    "made_up_prices", "The prices are made up. Use your own quotations before you order."
)
_DEFAULTS = {
    "supplier": "",
    "min_quantity": 1.0,
    "pack_size": 1.0,
    "stock": np.inf,
    "lead_time": np.inf,
    "doubt": "",
}

_QUANTITIES_KEPT = 32
_SAYS_MADE_UP = re.compile("made[- ]up", re.IGNORECASE)


class Offer(NamedTuple):
    """`price` is in millionths, and holds for every unit once `min_quantity` are bought."""

    price: int
    supplier: str
    min_quantity: int
    pack_size: int
    stock: int | None
    lead_time: int | None = None  # in days

    def bought(self, needed: int) -> int | None:
        """The fewest units that cover the need under this offer, or None if stock is short."""
        packs = -(-max(needed, self.min_quantity) // self.pack_size)
        units = packs * self.pack_size
        return units if self.stock is None or units <= self.stock else None


class Prices:
    """Every offer, from the price lists and from the catalogues' own `price` columns."""

    def __init__(
        self,
        catalog: Catalog,
        tables: Sequence[Table],
        paths: Sequence[PathLike],
        hints: Hints = NO_HINTS,
        rates: Rates | None = None,
        patterns: Patterns | None = None,
    ) -> None:
        built_in = [_built_in_list(path) for path in paths]
        lists = []
        for own, path in zip(built_in, paths, strict=True):
            from recommender.catalog.prices.price_lists import read_price_list  # slow to import

            own_hints = NO_HINTS if own else hints
            lists.append(read_price_list(own or path, catalog, own_hints, patterns or Patterns()))
        self.tables = [table for _, table in lists]
        priced = [table for table in (*tables, *self.tables) if table.column("price")]
        self._exchange = exchange(priced, catalog, rates or {})
        self.currency = self._exchange.currency
        found = [_converted(offers, table, self._exchange) for offers, table in lists]
        found.append(_not_in_the_lists(_in_catalogues(catalog, tables, self._exchange), found))
        offers = {name: stacked(found, name) for name in names_in(found)}
        for name, value in _DEFAULTS.items():
            fill_missing(offers, name, value)
        self.kits = 1  # how many kits are bought at once
        self.as_of = hints.as_of or date.today()
        self._size = len(catalog.names)
        self._take(offers)
        texts = _remarks(priced, self.tables) | set(self._supplier.tolist())
        self.made_up = any(map(_SAYS_MADE_UP.search, texts))
        self._titles = [t.remarks[0] for b, t in zip(built_in, self.tables, strict=True) if b]

    @classmethod
    def none(cls, catalog: Catalog) -> "Prices":
        unpriced = copy.copy(catalog)
        unpriced.columns = {"maker": catalog.columns["maker"]}
        return cls(unpriced, [], [])

    def _take(self, offers: Columns) -> None:
        self._all = offers
        self._of_stock = _offers_of_stock(offers)
        order = np.argsort(offers["row"], kind="stable")[np.count_nonzero(offers["row"] < 0) :]
        self._row = offers["row"][order].astype(np.intp)
        self._price = np.round(np.minimum(offers["price"][order], HIGHEST_PRICE) * MILLIONTHS)
        self._supplier = offers["supplier"][order]
        self._min_quantity = np.maximum(offers["min_quantity"][order], 1)
        self._pack_size = np.maximum(offers["pack_size"][order], 1)
        self._stock = offers["stock"][order]
        self._lead_time = offers["lead_time"][order]
        self.has_limited_stock = bool(np.isfinite(offers["stock"]).any())
        self._doubt = offers["doubt"][order]
        self._first = self._row.searchsorted(np.arange(self._size + 1))
        self._unit_prices: dict[int, NDArray[np.float64]] = {}

    def for_kits(self, count: int) -> "Prices":
        """The same offers, with the breaks and the stock that hold for so many kits."""
        other = copy.copy(self)
        other.kits = count
        return other

    def within(self, days: int) -> "Prices":
        """Only the offers that are known to arrive in so many days."""
        is_in_time = self._all["lead_time"] <= days
        other = copy.copy(self)
        other._take({name: cells[is_in_time] for name, cells in self._all.items()})
        return other

    def stock_from(self, suppliers: Values) -> Values:
        """For each part, the stock that this supplier's price list gives, or NaN."""
        stock = np.full(self._size, np.nan)
        pairs = zip(self._supplier.tolist(), suppliers[self._row].tolist(), strict=True)
        is_own = np.array([one.casefold() == other.casefold() for one, other in pairs], bool)
        is_own &= np.isfinite(self._stock)
        np.fmax.at(stock, self._row[is_own], self._stock[is_own])
        return stock

    @property
    def has_dates(self) -> bool:
        return any(t.column("valid_from") or t.column("valid_until") for t in self.tables)

    def lead_times(self) -> list[int]:
        """Each that any offer has, from the shortest."""
        return [int(days) for days in np.unique(self._all["lead_time"]) if days != inf]

    def codes_in_no_table(self) -> dict[str, str]:
        """Each as it is first written, by its `unrated_key`."""
        items, codes = (
            self._all.get(name, np.empty(0)).tolist() for name in ("stock_item", "code")
        )
        pairs = reversed(list(zip(items, codes, strict=True)))
        return {item: code for item, code in pairs if item and item.startswith(AS_ITSELF)}

    def __bool__(self) -> bool:
        return len(self._row) > 0

    def of_one(self, row: int) -> float | None:
        price = self.unit_prices(1).item(row)
        return None if isnan(price) else as_number(round(price))

    def unit_prices(self, quantity: int) -> NDArray[np.float64]:
        """Each part's lowest price in millionths for so few, or NaN. Row -1, no part, is free.

        A part that is sold only in larger numbers has the price of its least order.
        """
        quantity *= self.kits
        if (prices := self._unit_prices.get(quantity)) is None:
            if len(self._unit_prices) > _QUANTITIES_KEPT:
                self._unit_prices.clear()
            least = np.maximum(self._min_quantity, quantity)
            least[self._stock < np.ceil(least / self._pack_size) * self._pack_size] = np.nan
            fewest, prices = np.full((2, self._size + 1), np.nan)
            np.fmin.at(fewest, self._row, least)
            holds = least == fewest[self._row]
            np.fmin.at(prices, self._row[holds], self._price[holds])
            prices[-1] = 0
            self._unit_prices[quantity] = prices
        return prices

    def least_order(self, row: int, needed: int) -> tuple[int, int]:
        """How many must be bought to get a part at its `unit_prices`, and in packs of how many."""
        price = self.unit_prices(needed).item(row)
        needed *= self.kits
        orders = ((o.bought(needed), o.pack_size) for o in self.offers(row) if o.price == price)
        return min(((units, pack) for units, pack in orders if units), default=(needed, 1))

    def doubts(self, row: int) -> list[Notice]:
        found = filter(None, dict.fromkeys(self._doubt[self._of(row)].tolist()))
        return [warning("price_may_be_for_several", text) for text in found]

    def _of(self, row: int) -> slice:
        return slice(self._first.item(row), self._first.item(row + 1))

    def offers(self, row: int) -> list[Offer]:
        """A part's offers, cheapest first."""
        own = self._of(row)
        columns = (self._price, self._supplier, self._min_quantity, self._pack_size, self._stock)
        cells = (column[own].tolist() for column in (*columns, self._lead_time))
        return _cheapest_first(zip(*cells, strict=True))

    def of_stock(self, *names: str) -> list[Offer]:
        """The offers, cheapest first, under the first of these names that has any.

        A tube's or a rod's are by the metre, and an insert's by the piece.
        """
        return next(filter(None, (self._of_stock.get(name_key(name)) for name in names)), [])

    def of_unrated(self, key: str) -> list[Offer]:
        """The offers, cheapest first, for a code that is in no table, by its `unrated_key`."""
        return self._of_stock.get(key, [])

    def notices(self) -> list[Notice]:
        made_up = [MADE_UP] if self.made_up else []
        built_in = [warning("built_in_prices", title) for title in self._titles]
        return [*made_up, *built_in, *self._exchange.notices()]


def _cheapest_first(rows: Iterable[tuple[Any, ...]]) -> list[Offer]:
    found = {
        Offer(int(price), supplier, int(least), int(pack), _if_known(stock), _if_known(days))
        for price, supplier, least, pack, stock, days in rows
    }
    return sorted(found, key=_from_the_best)


def _if_known(figure: float) -> int | None:
    return None if figure == inf else int(figure)


def _from_the_best(offer: Offer) -> tuple[Any, ...]:
    days = inf if offer.lead_time is None else offer.lead_time
    return offer.price, days, *offer[1:4], offer.stock or 0


def _offers_of_stock(offers: Columns) -> dict[str, list[Offer]]:
    rows: dict[str, list[tuple[Any, ...]]] = {}
    for row in np.flatnonzero(offers["row"] < 0).tolist():
        price = round(min(offers["price"][row], HIGHEST_PRICE) * MILLIONTHS)
        least, pack = (max(offers[name][row], 1) for name in ("min_quantity", "pack_size"))
        supplier, stock, days = (offers[name][row] for name in ("supplier", "stock", "lead_time"))
        figures = (price, supplier, least, pack, stock, days)
        rows.setdefault(offers["stock_item"][row], []).append(figures)
    return {item: _cheapest_first(some) for item, some in rows.items()}


def _in_catalogues(catalog: Catalog, tables: Sequence[Table], rates: Exchange) -> Columns:
    """The offers in the catalogues' own `price` columns. Each part's maker is its supplier."""
    rows = np.flatnonzero(~np.isnan(catalog.columns.get("price", np.empty(0))))
    if not len(rows):
        return {"row": np.empty(0), "price": np.empty(0)}
    rate = rates.of_catalogues([table for table in tables if table.column("price")])
    return {
        "row": rows.astype(float),
        "price": catalog.columns["price"][rows] * rate,
        "supplier": catalog.columns["maker"][rows],
    }


def _not_in_the_lists(offers: Columns, lists: Sequence[Columns]) -> Columns:
    """A supplier's price list replaces what its catalogue says of a part's price and stock."""
    if not (lists and len(offers["row"])):
        return offers

    def keys(some: Columns) -> list[tuple[float, str]]:
        pairs = zip(some["row"].tolist(), some["supplier"].tolist(), strict=True)
        return [(row, (supplier or "").casefold()) for row, supplier in pairs]

    listed = set().union(*map(keys, lists))
    is_kept = np.array([key not in listed for key in keys(offers)], bool)
    return {name: cells[is_kept] for name, cells in offers.items()}


def _remarks(priced: Sequence[Table], price_lists: Sequence[Table]) -> set[str]:
    """The titles and footnotes of all tables with prices, and the notes in the price lists."""
    remarks = {remark for table in priced for remark in table.remarks}
    for table in price_lists:
        for column in table.columns:
            if column.spec and column.spec.is_remark:
                remarks.update(map(str, column.cells))
    return remarks


def _converted(offers: Columns, table: Table, by: Exchange) -> Columns:
    rows = offers.pop("index").astype(np.intp)
    rates = by.of_rows(table)[rows]
    if len(unclear := rows[np.isnan(rates) & ~offers.pop("is_unknown")]):
        table.fault(
            "has no one currency, and the list has several. Give it.",
            table.place(unclear, "price"),
            code="ambiguous",
        )
        table.raise_faults()
    converted = offers | {"price": offers["price"] * rates}
    return {name: cells[~np.isnan(rates)] for name, cells in converted.items()}


def _built_in_list(name: PathLike) -> Path | None:
    """The path of the built-in price list of this name, or None if the name is a file's."""
    path = Path(name)
    if isinstance(name, UploadedFile) or path.suffix or path.exists():
        return None
    lists = {one.stem: one for one in (bundled("catalogs") / "prices").glob("*.csv")}
    if str(name) not in lists:
        hint = did_you_mean(str(name), lists, "Check the path.")
        raise InputError(
            f"there is no such price list.{hint}", place=str(name), code="unreadable_file"
        )
    return lists[str(name)]
