"""A table's cells as values in the product's own units."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recommender.files.columns import Cell, Column, ColumnSpec, Shown, Unreadable
from recommender.files.headers import is_unit
from recommender.files.stopping import stop_if_abandoned
from recommender.files.tables.bare_numbers import has_bare_numbers, unit_of_bare_numbers
from recommender.files.tables.cell_text import cell_text, undecorated
from recommender.files.tables.table import Table
from recommender.files.workbooks.number_formats import A_DATE
from recommender.model.limits import LARGEST_NUMBER
from recommender.model.messages.choices import means, parse_choice, parse_flag
from recommender.model.messages.errors import InputError, Problem, quoted
from recommender.model.messages.notices import info
from recommender.model.quantities.money import currency_named, split_currency
from recommender.model.quantities.numbers import (
    COMMA,
    EITHER,
    POINT,
    TYPED,
    Marks,
    decimal_mark_shown,
    split_quantity,
)
from recommender.model.quantities.threads import Thread, parse_thread
from recommender.model.quantities.units import (
    dimension_of,
    how_read,
    is_imperial,
    is_said_for,
    is_small_unit,
    parse_quantity,
    scale_between,
    without_tolerance_sign,
)

# Numbers and flags are float columns with NaN for "not given". The rest hold objects, or None.
Values = NDArray[Any]

_NUMERIC = ("number", "count", "money")
_AT_MOST = re.compile(r"\bmax(?![a-z])\.?", re.IGNORECASE)
_NO_PRICE = re.compile(r"(?:price )?(?:up)?on request|(?:preis )?auf anfrage|a\. ?a\.|poa|rfq|tbd")
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
_DATE = re.compile(
    rf"\d+\.?[- ]{_MONTH}|{_MONTH}\w*[-. ]+\d|\d{{4}}-\d\d-\d\d|\d\d?([./])\d\d?\1\d\d", re.I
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
    reader, values = CellReader(table), dict[str, Values]()
    for column in table.columns:
        if (spec := column.spec) is not None:
            found = reader.values(column)
            if spec.name in values:  # a further column of remarks
                pairs = zip(values[spec.name], found, strict=True)
                found = np.array(["\n".join(filter(None, pair)) or None for pair in pairs], object)
            values[spec.name] = found
    return values


def has_plus_minus(cell: Cell) -> bool:
    text = cell.before if isinstance(cell, Shown) else cell
    return isinstance(text, str) and without_tolerance_sign(undecorated(text)) != undecorated(text)


def signs_in(cell: Cell) -> set[str]:
    """The currencies that a price's cell shows."""
    if isinstance(cell, Shown):
        return {_words_shown(cell)} - {""}
    is_marked = isinstance(cell, str) and not (cell[:1].isdigit() and cell[-1:].isdigit())
    return set(split_currency(cell)[1]) if is_marked else set()


def currencies_written(column: Column) -> set[str]:
    return ({column.unit} - {""}).union(*map(signs_in, column.cells))


class CellReader:
    def __init__(self, table: Table) -> None:
        self.table = table
        self._marks_by_unit: dict[str, Marks] = {}
        self._bad: dict[Column, list[int]] = defaultdict(list)

    def values(self, column: Column) -> Values:
        assert column.spec
        stop_if_abandoned()
        found = self._values(column, column.spec)
        if self._bad[column] and not column.spec.is_forgiving:  # also those too many to report
            self.table.bad_rows.update(self.table.rows[np.isin(column.codes, self._bad[column])])
        return found

    def _values(self, column: Column, spec: ColumnSpec) -> Values:
        if spec.type in _NUMERIC:
            return self._numbers(column, spec)[column.codes]
        parsers: dict[str, Callable[[str], object]] = {
            "flag": parse_flag,
            "thread": lambda text: _thread(text, column.unit),
        }
        if spec.type == "text" and not spec.choices and set(map(type, column.cells)) == {str}:
            return np.array([cell or None for cell in column.cells], object)[column.codes]
        parse = (
            (lambda text: parse_choice(text, spec.choices, spec.way_out)) if spec.choices else str
        )
        parsed = self._each(column, parsers.get(spec.type, parse))
        if spec.type == "flag":
            return np.array(list(parsed), float)[column.codes]
        return np.fromiter(parsed, object, len(column.cells))[column.codes]

    def _each(self, column: Column, parse: Callable[[Any], object]) -> Iterator[Any]:
        assert column.spec
        keeps_floats, is_remark = column.spec.type in _NUMERIC, column.spec.is_remark
        is_name = column.spec.type == "text"
        for code, cell in enumerate(column.cells):
            value = None
            text = cell if isinstance(cell, str) else cell_text(cell)
            try:
                if isinstance(cell, Unreadable) and not (is_remark or (cell.is_label and is_name)):
                    raise InputError(f"{quoted(text)} {cell.why}", code="unreadable_value")
                if text:
                    value = parse(cell if keeps_floats and not isinstance(cell, str) else text)
            except InputError as error:
                was_date = isinstance(cell, str) and _DATE.match(text)
                problem = error.problems[0]
                if was_date:
                    problem = Problem(f"{quoted(text)} {A_DATE}", code="unreadable_value")
                self._fault(column, code, problem)
            yield value

    def _fault(self, column: Column, code: int, problem: Problem) -> None:
        self._bad[column].append(code)
        is_forgiven = column.spec and column.spec.is_forgiving
        if len(self._bad[column]) <= _MOST_FAULTS:
            rows = np.flatnonzero(column.codes == code)
            place = f"{self.table.place(rows)}, {quoted(column.header)}"
            if is_forgiven:
                self.table.source.warn(
                    "cell_unused", problem.message + " Until then, it is not used.", place
                )
            else:
                self.table.fault_in_rows(problem.message, rows, place, code=problem.code)

    def _numbers(self, column: Column, spec: ColumnSpec) -> NDArray[np.float64]:
        unit = "pcs" if spec.type == "count" else spec.unit
        bare = "" if spec.type == "money" else self._unit_for(column, spec)
        try:
            if spec.type == "money" and column.unit and not currency_named(column.unit):
                raise InputError(
                    f"{quoted(column.unit)} is not a currency. Use a code like EUR. For a price"
                    ' per 100, also add a column "per" that holds 100.',
                    code="wrong_unit",
                )
            scale = scale_between(bare or unit, unit)
        except InputError as error:
            self.table.add_faults(error, quoted(column.header))
            return np.full(len(column.cells), np.nan)
        numbers = self._plain_numbers(column, bare or unit)
        written = [bare, *(map(str, column.cells) if numbers is None else ())]
        if how := unit in ("N", "h", "rpm", "cycles/min") and _how_read(written, unit):
            self.table.note(info("figure_read", f"{quoted(column.header)} is read as {how}."))
        if numbers is None:
            marks = self._marks(column) or self._marks_elsewhere(column, bare or unit)
            parsed = self._each(column, lambda cell: _number(cell, column, unit, bare, marks))
            numbers = np.array(list(parsed), float)
        elif scale != (1, 0):
            numbers = np.round(numbers * scale.factor + scale.offset, scale.decimals)
        self._vet_range(column, spec, numbers)
        return numbers / 2 if column.halved else numbers

    def _plain_numbers(self, column: Column, unit: str) -> NDArray[np.float64] | None:
        """The quick way, for a column of nothing but digits and one evident decimal mark."""
        with suppress(TypeError, ValueError):
            text = "\n".join(column.cells)
            for marks, plain, proof in _PLAIN_COLUMNS:
                (mark,) = marks
                if plain.fullmatch(text) and (
                    mark not in text
                    or proof.search(text)
                    or self._marks_elsewhere(column, unit) == marks
                ):
                    cells = text.replace(",", ".").split("\n")
                    numbers = np.array([float(cell or "nan") for cell in cells])
                    sound = len(cells) == len(column.cells) and not (numbers > LARGEST_NUMBER).any()
                    return numbers if sound else None
        return None

    def _marks_elsewhere(self, column: Column, unit: str) -> Marks:
        """A 12.5 in a column of angles does not show that a load of 12.500 N is so small."""
        if not (self.table.is_strict and is_small_unit(unit)) or self._marks_of_file != POINT:
            return self._marks_of_file
        assert column.spec
        if (key := column.spec.unit) not in self._marks_by_unit:
            alike = (c for c in self.table.columns if c.spec and c.spec.type in _NUMERIC)
            shown = (self._marks(c) for c in alike if c.spec and c.spec.unit == key)
            self._marks_by_unit[key] = TYPED.union(*shown)
        return self._marks_by_unit[key]

    @cached_property
    def _marks_of_file(self) -> Marks:
        numeric = [c for c in self.table.columns if c.spec and c.spec.type in _NUMERIC]
        shown = TYPED.union(*map(self._marks, numeric))
        # Those who write decimal commas don't separate cells with commas too, nor use inches.
        if shown or self.table.delimiter != ",":
            return shown or EITHER
        return POINT if any(is_imperial(column.unit) for column in numeric) else TYPED

    @staticmethod
    def _marks(column: Column) -> Marks:
        shown = TYPED
        for cell in column.cells:
            # Once a mark is proven, only a cell with the other one can add anything.
            if isinstance(cell, str) and ("," in cell or ("." in cell and shown != POINT)):
                with suppress(InputError):
                    text = split_currency(undecorated(cell))[0]
                    shown |= decimal_mark_shown(split_quantity(without_tolerance_sign(text))[0])
        return shown

    def _vet_range(self, column: Column, spec: ColumnSpec, numbers: NDArray[np.float64]) -> None:
        wrong = {
            "must be above 0": (numbers <= 0) & (spec.sign == "positive"),
            "can't be negative": (numbers < 0) & (spec.sign == "not negative"),
            "must be a whole number": (numbers > np.floor(numbers)) & (spec.type == "count"),
        }
        for cause, mask in wrong.items():
            for code in np.flatnonzero(mask).tolist():
                shown = quoted(cell_text(column.cells[code]))
                message = f"{shown} {cause}. Leave it empty if it is not known."
                self._fault(column, code, Problem(message, code="out_of_range"))

    def _unit_for(self, column: Column, spec: ColumnSpec) -> str:
        """The unit of this column's bare numbers."""
        if column.unit or spec.type != "number" or not dimension_of(spec.unit):
            return column.unit
        if not has_bare_numbers(column):
            return ""
        unit = unit_of_bare_numbers(self.table, column, spec)
        sample = (undecorated(cell_text(cell)) for cell in column.cells[:_MOST_FAULTS])
        if any(text[-1:].isalpha() and any(map(str.isdigit, text)) for text in sample):
            message = f"some cells have a unit and some have none. Those are read as {unit}."
            self.table.source.warn("unit_assumed", message, quoted(column.header))
        return unit


def _how_read(texts: list[str], unit: str) -> str:
    units = {text.lstrip("0123456789.,'±+- ") for text in texts}
    return next((how for one in units if (how := how_read(one, unit))), "")


def _thread(text: str, said_in_header: str) -> Thread:
    """What the header has in brackets, such as a hand, holds for each cell."""
    is_idle = is_unit(said_in_header) or said_in_header.casefold() in ("metric", "iso")
    if is_idle or said_in_header.casefold() in text.casefold():
        return parse_thread(text)
    return parse_thread(f"{text} {said_in_header}")


def _words_shown(cell: Shown) -> str:
    """What a format adds to a number, less the words that leave its meaning as it is."""
    before = undecorated(without_tolerance_sign(undecorated(cell.before)))
    return f"{before} {_AT_MOST.sub('', cell.after)}".strip()


def _number(cell: Cell, column: Column, unit: str, bare: str, marks: Marks) -> float:
    spec = column.spec
    assert spec
    if spec.word and means(cell, spec.word):
        return math.inf
    if has_plus_minus(cell) and not (spec.may_reverse or (spec.each_side and not column.halved)):
        raise InputError(
            f"{quoted(cell)} has a ±, which means nothing here. Give one number.",
            code="unreadable_value",
        )
    if _AT_MOST.search(str(cell)) and not (unit == "N" or spec.each_side or "max" in spec.name):
        raise InputError(
            f"{quoted(cell)} is only an upper limit. Give the figure itself.",
            code="unreadable_value",
        )
    if isinstance(cell, Shown):
        return _shown_number(cell, spec, unit, bare)
    if isinstance(cell, str):
        cell = undecorated(without_tolerance_sign(undecorated(cell)))
        if spec.type == "money":
            if _NO_PRICE.fullmatch(cell.casefold()):
                return math.nan
            cell = split_currency(cell)[0]
    return parse_quantity(cell, unit, bare, marks)


def _shown_number(cell: Shown, spec: ColumnSpec, unit: str, bare: str) -> float:
    words = _words_shown(cell)
    if spec.type == "money" and currency_named(words):
        words = ""
    if words == "%" and not unit:
        return cell.value / 100
    if words and not is_said_for(words, unit):
        raise InputError(
            f"its number format shows {quoted(words)}, which can't be placed here."
            " Set the format to General, and put any unit in the header.",
            code="wrong_unit",
        )
    return parse_quantity(cell.value, unit, words or bare)
