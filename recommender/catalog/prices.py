"""Price lists: what each supplier asks for each part."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recommender.catalog.arrays import fill_missing, is_missing, names_in, stacked
from recommender.catalog.catalog import Catalog
from recommender.catalog.columns import CURRENCY, NOTE, PART, PRICE, Columns
from recommender.files.cell_text import cell_text
from recommender.files.cells import currencies_written, read_values
from recommender.files.columns import ColumnSpec, words
from recommender.files.headers import Headers
from recommender.files.source import PathLike, Source
from recommender.files.table import Table, read_table
from recommender.model.errors import InputError, did_you_mean, quoted
from recommender.model.limits import TABLE_ROWS
from recommender.model.money import HIGHEST_PRICE, MILLIONTHS, agreed_currencies

MADE_UP = "The prices are made up. Use your own quotations before you order."
HOW_TO_GET_PRICES = (
    "Give --prices FILE.\n"
    "`rodend parts -o prices.csv` writes a blank one, and `rodend examples DIR` a made-up one."
)


def _count(name: str, aliases: str) -> ColumnSpec:
    return ColumnSpec(name, "count", aliases=words(aliases), sign="not negative")


PRICE_COLUMNS = (
    PART,
    PRICE,
    ColumnSpec("supplier", "text", aliases=words("vendor, distributor, lieferant, händler")),
    CURRENCY,
    _count(
        "min_quantity",
        "min qty, minimum quantity, minimum qty, moq, min order, min order qty, minimum order"
        " quantity, from qty, from quantity, price break, mindestmenge, ab menge, staffel,"
        " staffelmenge, quantity, qty, menge",
    ),
    _count("pack_size", "pack, pack qty, pack quantity, verpackungseinheit, vpe, ve"),
    _count("stock", "in stock, stock qty, available, bestand, lagerbestand, lager"),
    _count("per", "price per, price unit, preiseinheit, pe"),
    NOTE,
)
# What `rodend parts` writes beside the prices, to help whoever fills them in.
DESCRIPTIVE_COLUMNS = (
    *("maker", "kind", "family", "bore (mm)", "thread", "hand", "gender", "static_rating (N)"),
    *("dynamic_rating (N)", "ultimate_load (N)", "tilt (deg)", "mass (g)"),
)
_PER_MANY = re.compile(r"(?:\bper|\bpro|\bje|[€$£] ?/) ?(?:10+\b|1[.,]000|hundred|thousand)", re.I)
_SAYS_MADE_UP = re.compile("made[- ]up", re.IGNORECASE)


class Offer(NamedTuple):
    """`price` is in millionths, and holds for every unit once `min_quantity` are bought."""

    price: int
    supplier: str
    min_quantity: int
    pack_size: int
    stock: int | None

    def bought(self, needed: int) -> int | None:
        """The fewest units that cover the need under this offer, or None if stock is short."""
        packs = -(-max(needed, self.min_quantity) // self.pack_size)
        units = packs * self.pack_size
        return units if self.stock is None or units <= self.stock else None


class Prices:
    """Every offer, from the price lists and from the catalogues' own `price` columns."""

    def __init__(
        self, catalog: Catalog, tables: Sequence[Table], paths: Sequence[PathLike]
    ) -> None:
        lists = [_read_price_list(path, catalog) for path in paths]
        self.tables = [table for _, table in lists]
        priced = [table for table in (*tables, *self.tables) if table.column("price")]
        self.currency = _one_currency(priced, catalog)
        found = [offers for offers, _ in lists]
        rows = np.flatnonzero(~np.isnan(catalog.columns.get("price", np.empty(0))))
        found.append({"row": rows.astype(float), "price": np.empty(0)})
        if len(rows):
            found[-1]["price"] = catalog.columns["price"][rows]
            found[-1]["supplier"] = catalog.columns["maker"][rows]
        offers = {name: stacked(found, name) for name in names_in(found)}
        defaults = {"supplier": "", "min_quantity": 1.0, "pack_size": 1.0, "stock": np.inf}
        for name, value in defaults.items():
            fill_missing(offers, name, value)
        order = np.argsort(offers["row"], kind="stable")
        self._row = offers["row"][order].astype(np.intp)
        self._price = np.round(np.minimum(offers["price"][order], HIGHEST_PRICE) * MILLIONTHS)
        self._supplier = offers["supplier"][order]
        self._min_quantity = np.maximum(offers["min_quantity"][order], 1)
        self._pack_size = np.maximum(offers["pack_size"][order], 1)
        self._stock = offers["stock"][order]
        self._size = len(catalog.names)
        self._unit_prices: dict[int, NDArray[np.float64]] = {}
        remarks = {remark for table in priced for remark in table.remarks}
        notes = [column.cells for table in self.tables if (column := table.column("note"))]
        remarks |= {str(cell) for cells in notes for cell in cells}
        self.made_up = any(map(_SAYS_MADE_UP.search, remarks | set(self._supplier.tolist())))

    def __bool__(self) -> bool:
        return len(self._row) > 0

    def unit_prices(self, quantity: int) -> NDArray[np.float64]:
        """Each part's lowest price in millionths for so few, or NaN. Row -1, no part, is free."""
        if quantity not in self._unit_prices:
            prices = np.full(self._size + 1, np.nan)
            holds = (self._min_quantity <= quantity) & (self._stock >= quantity)
            np.fmin.at(prices, self._row[holds], self._price[holds])
            prices[-1] = 0
            self._unit_prices[quantity] = prices
        return self._unit_prices[quantity]

    def offers(self, row: int) -> list[Offer]:
        """A part's offers, cheapest first."""
        return sorted(
            {
                Offer(
                    int(self._price[i]),
                    self._supplier[i],
                    int(self._min_quantity[i]),
                    int(self._pack_size[i]),
                    int(self._stock[i]) if np.isfinite(self._stock[i]) else None,
                )
                for i in range(*np.searchsorted(self._row, [row, row + 1]))
            },
            key=lambda offer: (*offer[:4], offer.stock or 0),
        )

    def notes(self) -> list[str]:
        return [MADE_UP] if self.made_up else []


def _read_price_list(path: PathLike, catalog: Catalog) -> tuple[Columns, Table]:
    table = read_table(Source.read(path), Headers(PRICE_COLUMNS), TABLE_ROWS, lone_key="part")
    values = read_values(table)
    if "part" not in values:
        table.fault('has no column of order codes. Add one with the header "part".')
    if "price" not in values:
        table.fault(
            'has no column "price". Give the price of one, with a row for each price break.'
            ' For prices per 100, also add a column "per" that holds 100.'
        )
    for column in table.columns:
        if column.spec is None and column.header not in DESCRIPTIVE_COLUMNS:
            hint = did_you_mean(column.header, [spec.name for spec in PRICE_COLUMNS])
            table.source.warn(f"this column is not used.{hint}", quoted(column.header))
    remarks = table.remarks + [
        name for name in values.get("part", ()) if name and catalog.row_of(name) is None
    ]
    if "per" not in values and (remark := next(filter(_PER_MANY.search, remarks), None)):
        table.fault(f'says {quoted(remark)}. Give prices each, or add a column "per".')
    if "part" in values and "price" in values:
        _vet_prices(table, values)
    table.raise_faults()
    rows = [catalog.row_of(name or "") for name in values["part"].tolist()]
    values["row"] = np.array(rows, float)
    priced = ~np.isnan(values["price"])
    for index in np.flatnonzero(np.isnan(values["row"]) & ~is_missing(values["part"])).tolist():
        message = f"{quoted(values['part'][index])} is in no catalogue, so this row is not used."
        table.source.warn(message, table.place([index]))
    if "supplier" in values:
        spelling: dict[str, str] = {}
        names = values["supplier"].tolist()
        values["supplier"][:] = [
            name and spelling.setdefault(name.casefold(), name) for name in names
        ]
    if "stock" in values:
        _share_stock(values)
    return {name: cells[priced & ~np.isnan(values["row"])] for name, cells in values.items()}, table


def _vet_prices(table: Table, values: Columns) -> None:
    fill_missing(values, "per", 1.0)
    price = values["price"] = values["price"] / np.maximum(values["per"], 1)
    if len(rows := np.flatnonzero(is_missing(values["part"]) & ~np.isnan(price))):
        table.fault("is empty. Name the part on every row.", table.place(rows, "part"))
    if len(rows := np.flatnonzero(price > HIGHEST_PRICE)):
        table.fault("is above 1e9. Check its separators.", table.place(rows, "price"))
    if len(rows := np.flatnonzero(price == 0)):
        message = "is 0, so the part counts as free. Leave it empty if it is not known."
        table.source.warn(message, table.place(rows, "price"))
    if len(rows := np.flatnonzero(abs(np.round(price, 6) - price) > 1e-12 * (1 + price))):
        table.source.warn("is rounded to six decimals.", table.place(rows, "price"))


def _share_stock(values: Columns) -> None:
    """Stock that is given on one price break holds for that supplier's other breaks."""
    fill_missing(values, "supplier", "")
    keys = list(zip(values["row"].tolist(), values["supplier"].tolist(), strict=True))
    least: dict[tuple[float, str], float] = {}
    for key, stock in zip(keys, values["stock"].tolist(), strict=True):
        if stock == stock:
            least[key] = min(stock, least.get(key, stock))
    shared = np.array([least.get(key, np.nan) for key in keys])
    values["stock"] = np.where(np.isnan(values["stock"]), shared, values["stock"])


def _one_currency(tables: Sequence[Table], catalog: Catalog) -> str | None:
    """`tables` are those with prices. A catalog.toml may give its currency as a constant."""
    stated = set(catalog.distinct("currency")) if "price" in catalog.columns else set()
    found = {"the catalogues": agreed_currencies(stated)} if stated else {}
    for table in tables:
        price, currency = table.column("price"), table.column("currency")
        written = currencies_written(price) if price else set()
        written |= set(filter(None, map(cell_text, currency.cells))) if currency else set()
        found[table.source.name] = agreed_currencies(written)
    codes = set[str]().union(*found.values())
    if len(codes) > 1:
        where = "; ".join(
            f"{', '.join(sorted(own))} in {name}" for name, own in found.items() if own
        )
        raise InputError(f"The prices mix currencies: {where}. Convert them to one.")
    code = next(iter(codes), None)
    for table in tables:
        if code and not found[table.source.name] and not stated:
            table.source.warn(f"names no currency, so its prices are taken as {code}.")
    return code
