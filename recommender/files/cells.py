"""A table's cells as values in the product's own units."""

import datetime
import math
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recommender.files.cell_text import cell_text
from recommender.files.columns import Cell, Column, ColumnSpec
from recommender.files.table import Table
from recommender.model.errors import InputError, quoted
from recommender.model.limits import LARGEST_NUMBER
from recommender.model.money import currency_named, split_currency
from recommender.model.numbers import (
    COMMA,
    EITHER,
    POINT,
    TYPED,
    Marks,
    decimal_mark_shown,
    split_quantity,
)
from recommender.model.threads import parse_thread
from recommender.model.units import (
    converts,
    dimension_of,
    is_imperial,
    parse_quantity,
    scale_between,
    without_tolerance_sign,
)
from recommender.model.words import parse_choice, parse_flag

# Numbers and flags are float columns with NaN for "not given". The rest hold objects, or None.
Values = NDArray[Any]

_NUMERIC = ("number", "count", "money")
_DECORATION = re.compile(r"^(?:[≈~Øø⌀]|ca\.|approx\.?) ?| ?(?:[*†‡]+|[¹²³⁴]⁾| \d\))$")
_NO_PRICE = re.compile(r"(?:price )?(?:up)?on request|(?:preis )?auf anfrage|a\. ?a\.|poa|rfq|tbd")
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
_DATE = re.compile(
    rf"\d+\.?[- ]{_MONTH}|{_MONTH}\w*[-. ]+\d|\d{{4}}-\d\d-\d\d|\d\d?([./])\d\d?\1\d\d", re.I
)
_UNIT_IN_REMARK = re.compile(
    r"(?:\bin |\bunits?: ?|\beinheit: ?|[(\[])(kN|daN|kgf|lbf|lbs?|kg|oz|inch(?:es)?|zoll|°F)\b",
    re.IGNORECASE,
)
_PLAIN_COLUMNS = tuple(
    (
        marks,
        re.compile(rf"[0-9{mark}\n]*"),
        re.compile(rf"[{mark}](?:[0-9]{{1,2}}\b|[0-9]{{4}})|\b0[{mark}]"),
    )
    for marks, mark in ((POINT, "."), (COMMA, ","))
)
_MOST_FAULTS = 500


def read_values(table: Table) -> dict[str, Values]:
    """Each known column's values. Faults are added to the table, for the caller to raise."""
    reader = _Reader(table)
    return {c.spec.name: reader.values(c, c.spec) for c in table.columns if c.spec}


def currencies_written(column: Column) -> set[str]:
    signs = {column.unit} if column.unit else set()
    texts = (cell for cell in column.cells if isinstance(cell, str))
    marked = (cell for cell in texts if not (cell[:1].isdigit() and cell[-1:].isdigit()))
    return signs.union(*(split_currency(cell)[1] for cell in marked))


class _Reader:
    def __init__(self, table: Table) -> None:
        self.table = table

    def values(self, column: Column, spec: ColumnSpec) -> Values:
        if spec.type in _NUMERIC:
            return self._numbers(column, spec)[column.codes]
        parsers: dict[str, Callable[[str], object]] = {"flag": parse_flag, "thread": parse_thread}
        if spec.type == "text" and not spec.choices and set(map(type, column.cells)) == {str}:
            return np.array([cell or None for cell in column.cells], object)[column.codes]
        parse = (lambda text: parse_choice(text, spec.choices)) if spec.choices else str
        parsed = self._each(column, parsers.get(spec.type, parse))
        if spec.type == "flag":
            return np.array(list(parsed), float)[column.codes]
        return np.fromiter(parsed, object, len(column.cells))[column.codes]

    def _each(self, column: Column, parse: Callable[[Any], object]) -> Iterator[Any]:
        keeps_floats = column.spec is not None and column.spec.type in _NUMERIC
        for code, cell in enumerate(column.cells):
            value = None
            text = cell if isinstance(cell, str) else cell_text(cell)
            try:
                if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
                    raise InputError("is a date.")
                if text:
                    value = parse(cell if keeps_floats and not isinstance(cell, str) else text)
            except InputError as error:
                was_date = not isinstance(cell, str | float | int) or _DATE.match(text)
                self._fault(column, code, _date_message(text) if was_date else str(error))
            yield value

    def _fault(self, column: Column, code: int, message: str) -> None:
        if len(self.table.problems) < _MOST_FAULTS:
            rows = np.flatnonzero(column.codes == code)
            self.table.fault(message, f"{self.table.place(rows)}, {quoted(column.header)}")

    def _numbers(self, column: Column, spec: ColumnSpec) -> NDArray[np.float64]:
        unit = "pcs" if spec.type == "count" else spec.unit
        bare = "" if spec.type == "money" else column.unit
        try:
            if spec.type == "money" and column.unit and not currency_named(column.unit):
                raise InputError(f"{quoted(column.unit)} is not a currency. Use a code like EUR.")
            scale = scale_between(bare or unit, unit)
        except InputError as error:
            self.table.fault(str(error), quoted(column.header))
            return np.full(len(column.cells), np.nan)
        numbers = self._plain_numbers(column)
        if numbers is None:
            marks = self._marks(column) or self._marks_of_file
            parsed = self._each(column, lambda cell: _number(cell, column, unit, bare, marks))
            numbers = np.array(list(parsed), float)
        elif scale != (1, 0):
            numbers = np.round(numbers * scale.factor + scale.offset, 9)
        if not column.unit and spec.type == "number" and dimension_of(unit):
            self._vet_bare_numbers(column, spec)
        self._vet_range(column, spec, numbers)
        return numbers / 2 if column.halved else numbers

    def _plain_numbers(self, column: Column) -> NDArray[np.float64] | None:
        """The quick way, for a column of nothing but digits and one evident decimal mark."""
        with suppress(TypeError, ValueError):
            text = "\n".join(column.cells)
            for marks, plain, proof in _PLAIN_COLUMNS:
                (mark,) = marks
                if plain.fullmatch(text) and (
                    mark not in text or proof.search(text) or self._marks_of_file == marks
                ):
                    cells = text.replace(",", ".").split("\n")
                    numbers = np.array([float(cell or "nan") for cell in cells])
                    sound = len(cells) == len(column.cells) and not (numbers > LARGEST_NUMBER).any()
                    return numbers if sound else None
        return None

    @cached_property
    def _marks_of_file(self) -> Marks:
        numeric = [c for c in self.table.columns if c.spec and c.spec.type in _NUMERIC]
        shown = TYPED.union(*map(self._marks, numeric))
        # Those who write decimal commas don't separate cells with commas too.
        return shown or (TYPED if self.table.delimiter == "," else EITHER)

    @staticmethod
    def _marks(column: Column) -> Marks:
        shown = TYPED
        for cell in column.cells:
            # Once a mark is proven, only a cell with the other one can add anything.
            if isinstance(cell, str) and ("," in cell or ("." in cell and shown != POINT)):
                with suppress(InputError):
                    text = split_currency(_undecorated(cell))[0]
                    shown |= decimal_mark_shown(split_quantity(without_tolerance_sign(text))[0])
        return shown

    def _vet_range(self, column: Column, spec: ColumnSpec, numbers: NDArray[np.float64]) -> None:
        wrong = {
            "must be above 0": (numbers <= 0) & (spec.sign == "positive"),
            "can't be negative": (numbers < 0) & (spec.sign == "not negative"),
            "must be a whole number": (numbers % 1 > 0) & (spec.type == "count"),
        }
        for cause, mask in wrong.items():
            for code in np.flatnonzero(mask)[:_MOST_FAULTS].tolist():
                shown = quoted(cell_text(column.cells[code]))
                self._fault(column, code, f"{shown} {cause}. Leave it empty if it is not known.")

    def _vet_bare_numbers(self, column: Column, spec: ColumnSpec) -> None:
        """A number with no unit anywhere is in the default unit only if nothing says otherwise."""
        bare = [
            not isinstance(cell, str) or text[-1:].isdigit() or text[-1:] in ".,"
            for cell in column.cells[:_MOST_FAULTS]
            if (text := _undecorated(cell_text(cell)))
        ]
        if not any(bare) and len(column.cells) <= _MOST_FAULTS:
            return
        remarked = [
            unit
            for remark in self.table.remarks
            for unit in _UNIT_IN_REMARK.findall(remark)
            if converts(unit, spec.unit)
        ]
        rival = None if column.by_own_name else {"N": "kN", "g": "kg"}.get(spec.unit)
        is_as_documented = column.header.casefold() == spec.name
        if not is_as_documented and any(is_imperial(c.unit) for c in self.table.columns):
            rival = {"mm": "in", "°C": "°F", "N": "lbf", "g": "lb"}.get(spec.unit)
        if rival := next(iter(remarked), rival):
            self.table.fault(
                f"has no unit, and could be {spec.unit} or {rival}. Write the header as"
                f' "{column.header} ({spec.unit})" or "{column.header} ({rival})".',
                quoted(column.header),
            )
        elif not all(bare) and any(bare):
            message = f"some cells have a unit and some have none. Those are read as {spec.unit}."
            self.table.source.warn(message, quoted(column.header))


def _undecorated(text: str) -> str:
    return _DECORATION.sub("", text)


def _number(cell: Cell, column: Column, unit: str, bare: str, marks: Marks) -> float:
    if isinstance(cell, str) and column.spec:
        cell = _undecorated(cell)
        if column.spec.type == "money":
            if _NO_PRICE.fullmatch(cell.casefold()):
                return math.nan
            cell = split_currency(cell)[0]
        if column.spec.each_side and not column.halved:
            cell = without_tolerance_sign(cell)
    return parse_quantity(cell, unit, bare, marks)


def _date_message(text: str) -> str:
    return (
        f"{quoted(text)} looks like a date, which a spreadsheet makes of 10-32 or 3/8."
        " Format the column as text, and type it again."
    )
