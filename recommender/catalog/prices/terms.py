"""The terms of a price list's offers: their dates, lead times and units.

Their columns are found after all others, and a fault in one never stops the list from opening.
"""

import re
from collections.abc import Callable
from datetime import date, timedelta
from typing import NamedTuple, TypeVar

import numpy as np

from recommender.catalog.arrays import Mask, fill_missing
from recommender.catalog.columns import Columns
from recommender.files.columns import Cell, Column, ColumnSpec, Unreadable
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.cells import Values
from recommender.files.tables.table import Table
from recommender.model.messages.errors import quoted
from recommender.model.quantities.dates import dates_meant, days_in, days_in_a
from recommender.model.quantities.money import currency_named
from recommender.model.quantities.sales_units import METRE, SalesUnit, sales_unit

_Read = TypeVar("_Read")
_HEADERS = {
    "valid_from": r"(?:price )?(?:valid|effective)(?: from| date)|gültig (?:ab|von)|start date",
    "valid_until": (
        r"(?:price |quote )?(?:valid|good|effective) (?:until|to|till|thru|through)|gültig bis"
        r"|expir(?:es|y|ation)(?: date| on)?|end date"
    ),
    "lead_time": r"(?:lead ?time|delivery(?: time)?|lieferzeit|lieferfrist)\b(?! date)(.*)",
    "unit": r"units?|uom|u/m|um|unit of measure|(?:sales|order) unit|(?:mengen)?einheit|me",
}
_AN_END_DATE = re.compile(
    rf"(?:{_HEADERS['valid_until']}):? *(\d[-\d./]+\d|\d+\.? \w+ \d{{4}}|\w+ \d+, \d{{4}})",
    re.IGNORECASE,
)
TERM_COLUMNS = tuple(ColumnSpec(name, "text") for name in _HEADERS)
_SPREADSHEETS_DAY_0 = date(1899, 12, 30)
_A_WEEK_OF_THE_YEAR = re.compile(r"\b(?:kw|cw|kalenderwoche|calendar week)\b", re.IGNORECASE)
_LEFT_OUT = "so that offer is left out."


class Terms(NamedTuple):
    """The columns that were found, by name."""

    table: Table
    columns: dict[str, Column]

    @classmethod
    def taken_from(cls, table: Table) -> "Terms":
        """Its columns stay unread by the table's own reader, until `apply`."""
        columns: dict[str, Column] = {}
        for column in table.columns:
            name = _term_in(column)
            if name and name not in columns:
                columns[name], column.spec = column, None
        return cls(table, columns)

    def apply(self, values: Columns, as_of: date, is_cut_stock: Mask) -> Mask:
        """Adds the lead times, and turns units into pieces. It gives the offers that hold."""
        for spec in TERM_COLUMNS:
            if spec.name in self.columns:
                self.columns[spec.name].spec = spec
        holds = np.ones(len(self.table.rows), bool)
        if "price" not in values:
            return holds
        is_priced = ~np.isnan(values["price"])
        if "lead_time" in self.columns:
            values["lead_time"] = self._lead_times(is_priced)
        if "unit" in self.columns:
            holds &= self._into_pieces(values, is_priced, is_cut_stock)
        if "valid_from" in self.columns:
            holds &= self._in_date("valid_from", is_priced, as_of)
        if "valid_until" in self.columns:
            holds &= self._in_date("valid_until", is_priced, as_of)
        else:
            self._doubt_the_title(as_of)
        return holds

    def _doubt_the_title(self, as_of: date) -> None:
        for remark in self.table.remarks:
            said = _AN_END_DATE.search(remark)
            if said and any(day < as_of for day in dates_meant(said[1].rstrip("."))):
                text = f"says {quoted(said[0])}, and is used on {as_of}. Ask for new prices."
                self.table.source.warn("price_out_of_date", text)

    def _each(self, name: str, read: Callable[[Cell], _Read]) -> list[_Read]:
        column = self.columns[name]
        distinct = [read(cell) for cell in column.cells]
        return [distinct[code] for code in column.codes.tolist()]

    def _warn(self, name: str, rows: Mask, code: str, fault: str) -> None:
        if len(places := np.flatnonzero(rows)):
            cell = quoted(self._each(name, cell_text)[places[0]])
            self.table.source.warn(code, f"{cell} {fault}", self.table.place(places, name))

    def _is_filled(self, name: str) -> Mask:
        return np.array(self._each(name, lambda cell: bool(cell_text(cell))), bool)

    def _lead_times(self, is_priced: Mask) -> Values:
        unit = _unit_of_time(self.columns["lead_time"].header)
        days = np.array(self._each("lead_time", lambda c: days_in(cell_text(c), unit)), float)
        fault = 'is no lead time, so that one is not known. Write it like "3 days" or "6 weeks".'
        unread = np.isnan(days) & self._is_filled("lead_time") & is_priced
        self._warn("lead_time", unread, "lead_time_unread", fault)
        return days

    def _into_pieces(self, values: Columns, is_priced: Mask, is_cut_stock: Mask) -> Mask:
        units = self._each("unit", lambda cell: sales_unit(cell_text(cell)))
        by_the_metre = np.array([unit == METRE for unit in units], bool)
        is_known = np.array([unit is not None for unit in units], bool)
        is_known &= is_cut_stock | ~by_the_metre
        known = [unit or SalesUnit() for unit in units]
        pieces = np.array([unit.pieces for unit in known], float)
        packs = np.array([unit.pieces if unit.is_a_pack else 1 for unit in known], float)
        is_known &= ~is_cut_stock | (pieces == 1)
        fault = f"is no known unit for its item, {_LEFT_OUT} Write EA, PK10 or 100 EA."
        self._warn("unit", ~is_known & is_priced, "unit_unknown", fault)
        fill_missing(values, "per", np.nan)
        # A column of `per` that says the same is not counted twice.
        per = np.where(values["per"] == pieces, 1, np.fmax(values["per"], 1)) * pieces
        values["per"] = np.where(pieces > 1, per, values["per"])
        if (packs > 1).any():
            fill_missing(values, "pack_size", 1.0)
            values["pack_size"] = np.fmax(values["pack_size"], packs)
            for name in values.keys() & {"min_quantity", "stock"}:
                values[name] = values[name] * packs
        return is_known

    def _in_date(self, name: str, is_priced: Mask, as_of: date) -> Mask:
        """Where 03/04 could be either, the offer must hold under both readings."""
        meant = _settled_by_the_column(self._each(name, _dates_in), self._each(name, cell_text))
        self.table.meant[name] = np.array([" or ".join(map(str, days)) for days in meant], object)
        unread = np.array([not days for days in meant], bool) & self._is_filled(name)
        self._warn(
            name, unread & is_priced, "date_unread", f"is no date, {_LEFT_OUT} Write 2026-03-31."
        )
        if name == "valid_from":
            is_outside, fault = [any(day > as_of for day in days) for days in meant], "after"
        else:
            is_outside, fault = [any(day < as_of for day in days) for days in meant], "before"
        outside = np.array(is_outside, bool)
        if len(rows := np.flatnonzero(outside & is_priced)):
            text = f"is {fault} {as_of}, {_LEFT_OUT} Ask for a new price, or set as_of."
            self.table.source.warn("price_out_of_date", text, self.table.place(rows, name))
        holds: Mask = ~(outside | unread)
        return holds


def _term_in(column: Column) -> str | None:
    if column.spec in TERM_COLUMNS:
        return column.spec.name if column.spec else None
    if column.spec and not column.spec.is_remark:
        return None
    header = " ".join(column.header.casefold().replace("_", " ").split()).rstrip(".:")
    name = next((name for name, said in _HEADERS.items() if re.fullmatch(said, header)), None)
    texts = [text for cell in column.cells if (text := cell_text(cell))]
    # Under "Unit", some lists have prices or a currency. Under "Delivery", some have a charge.
    if name == "unit" and all(currency_named(t) or not re.search(r"[^\W\d]", t) for t in texts):
        return None
    if header == "delivery" and not any(days_in(text, "?") is not None for text in texts):
        return None
    return name


def _unit_of_time(header: str) -> str:
    if week := _A_WEEK_OF_THE_YEAR.search(header):
        return week[0]  # which is no unit, so a bare number is not read
    words = re.findall(r"(?:(?:working|business) )?[^\W\d_]+", header.casefold())
    return next((word for word in reversed(words) if days_in_a(word)), "")


def _dates_in(cell: Cell) -> list[date]:
    text = cell_text(cell)
    if isinstance(cell, Unreadable | float) and re.fullmatch(r"\d{5}(?:\.\d+)?", text):
        return [_SPREADSHEETS_DAY_0 + timedelta(int(float(text)))]
    return dates_meant(text)


def _settled_by_the_column(meant: list[list[date]], texts: list[str]) -> list[list[date]]:
    """One date such as 31/12 shows whether the whole column has the day first."""
    day_is_first = {
        int(said[1]) > 12
        for text in set(texts)
        if (said := re.match(r"(\d\d?)[-/](\d\d?)[-/]", text)) and max(map(int, said.groups())) > 12
    }
    if len(day_is_first) != 1:
        return meant
    return [days[:1] if True in day_is_first else days[-1:] for days in meant]
