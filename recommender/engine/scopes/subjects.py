"""Parts and kits as expressions see them: one at a time, or as columns."""

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices, coded
from recommender.catalog.catalog import Catalog
from recommender.catalog.stock.stock import Stock
from recommender.files.tables.cells import Values
from recommender.language.intervals import Figure, Span, span
from recommender.language.logic import Labels, Maybe, truth
from recommender.language.names import Type, unknown_of
from recommender.model.folding import folded

NO_PART = -1
NO_KIT: Any = None  # the subject of a scope that reads only the duty


class Fitted(NamedTuple):
    """What fills one role: a catalogue row or `NO_PART`, and how many. Ints, or columns of them."""

    row: Any
    quantity: Any


class OneKit(NamedTuple):
    catalog: Catalog
    row: int
    fitted: Mapping[str, Fitted]
    uncatalogued_roles: Mapping[str, Mapping[str, Any]] = {}  # the figures of a link's body

    @property
    def key(self) -> Hashable:
        """Cache key: the part, its accessories and its body."""
        others = ((role, *figures.items()) for role, figures in self.uncatalogued_roles.items())
        return self.row, *self.fitted.items(), *others

    def column(self, name: str, type: Type, default: Any = None) -> Any:
        return _single(self.catalog.cell(name, self.row), type, default)

    def accessory(self, role: str, name: str, type: Type) -> Any:
        if role in self.uncatalogued_roles:
            return _single(self.uncatalogued_roles[role].get(name), type, None)
        row = self.fitted[role].row if role in self.fitted else NO_PART
        return _single(None if row == NO_PART else self.catalog.cell(name, row), type, None)

    @property
    def stock(self) -> Stock:
        return self.catalog.stock

    def lines(self) -> list[Fitted]:
        """The main part, then each accessory once, even if several roles take it."""
        counts = {self.row: 1}
        for row, quantity in self.fitted.values():
            if row != NO_PART:
                counts[row] = counts.get(row, 0) + quantity
        return [Fitted(*line) for line in counts.items()]

    def mass(self) -> Figure:
        masses = [(self.catalog.cell("mass", row), count) for row, count in self.lines()]
        least = sum(mass * count for mass, count in masses if mass is not None)
        is_exact = all(mass is not None for mass, _ in masses) and not self.mass_is_minimum()
        return span(least, least if is_exact else np.inf)

    def mass_is_minimum(self) -> bool:
        return any(self.catalog.cell("mass_is_minimum", row) for row, _ in self.lines())


def _single(cell: Any, type: Type, default: Any) -> Any:
    cell = default if cell is None else cell
    if cell is None:
        return unknown_of(type)
    return bool(cell) if type == "flag" else cell


class Block:
    """A run of catalogue rows, with each column put once into the form that is quickest."""

    def __init__(self, catalog: Catalog, rows: range, padded: bool = False) -> None:
        """`padded` adds a last row of unknowns, which `NO_PART` then picks."""
        self.catalog = catalog
        self.rows = rows
        self._padded = padded
        self._columns: dict[tuple[str, Any], Any] = {}

    def column(self, name: str, type: Type, default: Any = None) -> Any:
        if (name, default) not in self._columns:
            cells = self.catalog.columns.get(name, np.empty(0))[self.rows.start : self.rows.stop]
            if len(cells) and self._padded:
                cells = np.append(cells, np.array([None], cells.dtype))
            self._columns[name, default] = prepared(cells, type, default)
        return self._columns[name, default]


def prepared(cells: Values, type: Type, default: Any) -> Any:
    if not len(cells):
        return _single(None, type, default)
    if type == "text":
        return _labels(cells)
    missing = np.isnan(cells)
    if missing.all():
        return _single(None, type, default)
    if default is not None:
        cells, missing = np.where(missing, default, cells), np.zeros_like(missing)
    if type == "flag":
        return truth(cells == 1, cells != 0)
    if missing.any():
        return span(cells, cells)
    return float(cells[0]) if (cells == cells[0]).all() else cells


def _labels(cells: Values) -> Labels | str | None:
    codes, distinct = coded(cells)
    if len(distinct) == 1:
        return distinct[0]  # type: ignore[no-any-return]
    keys = [None if word is None else folded(word) for word in distinct]
    words = {key: word for key, word in zip(keys, distinct, strict=True) if key is not None}
    index = {key: code for code, key in enumerate(words)}
    recoded = np.array([-1 if key is None else index[key] for key in keys], np.int32)
    return Labels(recoded[codes], list(words.values()), index, None not in keys)


def taken(value: Any, rows: Indices | None) -> Any:
    """Some rows of a column. A single value, which all rows share, stays as it is."""
    if rows is None:
        return value
    if isinstance(value, np.ndarray):
        some = value.take(rows)
        return truth(some, some) if some.dtype == bool else some
    if type(value) is Labels:
        return Labels(value.codes.take(rows), value.words, value.index, value.complete)
    if type(value) is Span and isinstance(value.low, np.ndarray):
        low, high = value.low.take(rows), value.high.take(rows)
        return low if (low == high).all() else Span(low, high)
    if type(value) is Maybe and isinstance(value.surely, np.ndarray):
        return truth(value.surely.take(rows), value.possibly.take(rows))
    return value


class ManyKits:
    """`rows` index into the block, and None is all of it."""

    def __init__(
        self, block: Block, rows: Indices | None, accessories: Block, fitted: Mapping[str, Fitted]
    ) -> None:
        self.block = block
        self.rows = rows
        self.accessories = accessories
        self.fitted = fitted
        self._columns: dict[tuple[str, Any], Any] = {}

    def column(self, name: str, type: Type, default: Any = None) -> Any:
        if (name, default) not in self._columns:
            self._columns[name, default] = taken(self.block.column(name, type, default), self.rows)
        return self._columns[name, default]

    def accessory(self, role: str, name: str, type: Type) -> Any:
        if role not in self.fitted:
            return unknown_of(type)
        rows = np.atleast_1d(self.fitted[role].row)
        if len(rows) == 1:
            return OneKit(self.block.catalog, 0, {role: Fitted(int(rows[0]), 1)}).accessory(
                role, name, type
            )
        return taken(self.accessories.column(name, type), rows)

    @property
    def stock(self) -> Stock:
        return self.block.catalog.stock

    def mass(self) -> Figure:
        columns = self.block.catalog.columns
        rows = np.arange(len(self.block.rows)) if self.rows is None else self.rows
        least, is_exact = np.zeros(len(rows)), np.ones(len(rows), bool)
        for row, count in (Fitted(rows + self.block.rows.start, 1), *self.fitted.values()):
            mass = np.where(row == NO_PART, 0, columns["mass"][row] * count)
            least += np.nan_to_num(mass)
            is_exact &= ~np.isnan(mass) & (
                (row == NO_PART) | (columns["mass_is_minimum"][row] == 0)
            )
        return least if is_exact.all() else Span(least, np.where(is_exact, least, np.inf))
