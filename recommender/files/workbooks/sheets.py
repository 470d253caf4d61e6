"""One sheet of a workbook: its cells as they show, its merges, and what it hides."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from recommender.files.columns import Cell, Unreadable
from recommender.files.headers import is_unit, without_brackets
from recommender.files.stopping import stop_if_abandoned
from recommender.files.workbooks.number_formats import A_DATE, says_nothing, shown
from recommender.files.workbooks.xml_events import Attributes, Listener, is_on, unescaped
from recommender.model.limits import TABLE_COLUMNS
from recommender.model.messages.errors import InputError

_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d{1,9})")
_NOT_CALCULATED = (
    "holds a formula that has not been calculated. Open the workbook, recalculate it"
    " (Ctrl+Shift+F9 in LibreOffice), and save it again."
)
_TWO_VALUES = "holds both a value and another, stale text. Type the cell again."
_CONDITIONAL = "has a conditional number format, which may show another unit. Remove it."


class Area(NamedTuple):
    """Rows and columns count from 1, and both ends are included."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def of(cls, reference: str) -> "Area":
        first, *_, last = [_position(corner) for corner in reference.split(":")] * 2
        return cls(*first, *last)


def _position(address: str) -> tuple[int, int]:
    found = _ADDRESS.fullmatch(address)
    if found is None:
        raise ValueError(address)
    column = 0
    for letter in found[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]), column


def _address(row: int, column: int) -> str:
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


@dataclass
class Book:
    """What a workbook's sheets share. `cells_left` is what remains of its limit."""

    strings: Sequence[str]
    formats: Mapping[str, str]  # by style, for those that show more than the value
    telling_conditionals: frozenset[str]
    struck_styles: frozenset[str]
    is_uncalculated: bool
    most_cells: int
    cells_left: int

    def spend(self, cells: int) -> None:
        self.cells_left -= cells
        if self.cells_left < 0:
            raise InputError(
                f"spans over the limit of {self.most_cells:,} cells, all sheets together."
                " Delete stray cells far from the table, and sheets that are not needed.",
                code="too_large",
            )


@dataclass
class Sheet:
    name: str = ""
    is_hidden: bool = False
    cells: dict[int, dict[int, Cell]] = field(default_factory=dict)  # by row, then column
    faults: list[tuple[str, str]] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    struck_rows: list[int] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merges: list[Area] = field(default_factory=list)
    formula_results: set[bool] = field(default_factory=set)  # whether each is other than 0

    @property
    def width(self) -> int:
        return max(map(max, self.cells.values()), default=0)

    def rows(self) -> Iterator[Sequence[Cell]]:
        width = min(self.width, TABLE_COLUMNS + 1)
        for number in range(1, max(self.cells, default=0) + 1):
            row: list[Cell] = [""] * width
            for column, cell in self.cells.get(number, {}).items():
                row[min(column, width) - 1] = cell
            yield row


class SheetReader(Listener):
    def __init__(self, sheet: Sheet, book: Book) -> None:
        super().__init__()
        self._sheet, self._book = sheet, book
        self._row = self._column = 0
        self._cell: Attributes = {}
        self._has_formula = self._has_value = False
        self._stored_value: str | None = None  # a cell's `v`, as opposed to its inline text
        self._conditional_areas = ""
        self._is_format_telling = False  # the conditional format that is being read
        self._doubted: list[Area] = []
        self._arrays: list[Area] = []  # formulas that only their first cell holds

    def start(self, tag: str, attributes: Attributes) -> None:
        sheet = self._sheet
        if tag == "c":
            address = attributes.get("r")
            self._row, self._column = (
                _position(address) if address else (self._row, self._column + 1)
            )
            self._cell, self._has_value, self._stored_value = attributes, False, None
            self._has_formula = bool(self._arrays) and self._is_in_an_array()
        elif tag in ("v", "t"):
            self._has_value = True
        elif tag == "f":
            self._has_formula = True
            if attributes.get("t") in ("array", "dataTable") and "ref" in attributes:
                self._arrays.append(Area.of(attributes["ref"]))
        elif tag == "row":
            stop_if_abandoned()
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            if _is_hidden(attributes, "ht"):
                sheet.hidden_rows.append(self._row)
        elif tag == "col" and _is_hidden(attributes, "width"):
            sheet.hidden_columns.append(range(int(attributes["min"]), int(attributes["max"]) + 1))
        elif tag == "mergeCell":
            sheet.merges.append(Area.of(attributes["ref"]))
        elif tag == "conditionalFormatting":
            self._conditional_areas = attributes.get("sqref", "")
            self._is_format_telling = False
        elif tag == "cfRule":
            self._is_format_telling |= attributes.get("dxfId") in self._book.telling_conditionals
        elif tag == "numFmt":  # an x14 rule holds its own format
            self._is_format_telling |= not says_nothing(attributes.get("formatCode", "0"))

    def end(self, tag: str) -> None:
        if tag == "v":
            self._stored_value = self.taken_text()
        elif tag == "sqref":  # and its own areas, after the rule
            self._conditional_areas = self.taken_text()
        elif tag == "conditionalFormatting" and self._is_format_telling:
            self._doubted += map(Area.of, self._conditional_areas.split())
        elif tag == "c":
            if (cell := self._cell_read()) != "":
                self._sheet.cells.setdefault(self._row, {})[self._column] = cell
                if self._cell.get("s") in self._book.struck_styles:
                    self._sheet.struck_rows.append(self._row)
        elif tag == "worksheet":
            self._book.spend(max(self._sheet.cells, default=0) * self._sheet.width)
            self._apply_areas()

    def _is_in_an_array(self) -> bool:
        self._arrays = [area for area in self._arrays if area.bottom >= self._row]
        self._book.spend(len(self._arrays) // 10)
        return any(area.left <= self._column <= area.right for area in self._arrays)

    def _cell_read(self) -> Cell:
        stored, inline = self._stored_value, self.taken_text()
        if stored and inline and stored != inline:
            return self._fault(_TWO_VALUES)
        return self._value(stored or inline)

    def _value(self, text: str) -> Cell:
        kind, book = self._cell.get("t", "n"), self._book
        # A program that writes formulas and can't work them out stores nothing, or 0.
        is_blank = not text and (kind != "str" or not self._has_value)
        if self._has_formula and (is_blank or (book.is_uncalculated and text in ("", "0"))):
            return self._fault(_NOT_CALCULATED)
        if self._has_formula:
            self._sheet.formula_results.add(text != "0")
        if kind == "e":
            return self._fault("holds a formula error. Correct it.")
        if not text:
            return ""
        if kind == "b":
            return str(is_on(text))
        if kind == "d":
            return Unreadable(text, A_DATE)
        value: float | str
        if kind == "n":
            value = float(text)
        elif kind == "s":
            value = book.strings[int(text)]
        else:
            value = unescaped(text)
        code = book.formats.get(self._cell.get("s", "0"))
        try:
            return shown(value, code) if code else value
        except InputError as error:
            return self._fault(str(error))

    def _fault(self, message: str) -> Cell:
        self._sheet.faults.append((_address(self._row, self._column), message))
        return ""

    def _apply_areas(self) -> None:
        """Marks the numbers under a telling conditional format, and spreads merged cells."""
        cells, numbers = self._sheet.cells, sorted(self._sheet.cells)

        def rows_in(area: Area) -> Iterator[tuple[dict[int, Cell], list[int]]]:
            for number in numbers[
                bisect_left(numbers, area.top) : bisect_right(numbers, area.bottom)
            ]:
                row = cells[number]
                self._book.spend(1 + len(row) // 10)  # areas may overlap without end
                yield row, [column for column in row if area.left <= column <= area.right]

        for area in self._doubted:
            for row, columns in rows_in(area):
                for column in (c for c in columns if not isinstance(row[c], str)):
                    row[column] = Unreadable(str(row[column]), _CONDITIONAL, is_label=True)
        visible = [cells.get(area.top, {}).get(area.left) for area in self._sheet.merges]
        covered = [(area, list(rows_in(area))) for area in self._sheet.merges]
        for _, rows in covered:
            for row, columns in rows:
                for column in columns:
                    row.pop(column, None)
        # A merged cell holds for each of its rows, but a row with nothing else is no new row.
        tops = {id(cells.get(area.top)) for area in self._sheet.merges}
        live = {id(row) for row in cells.values() if row} | tops
        for (area, rows), cell in zip(covered, visible, strict=True):
            # A unit holds for each of its columns too.
            is_a_unit = isinstance(cell, str) and is_unit(without_brackets(cell))
            last = min(area.right, TABLE_COLUMNS) if is_a_unit else area.left
            for row, _ in rows:
                if cell is not None and id(row) in live:
                    row |= dict.fromkeys(range(area.left, max(last, area.left) + 1), cell)
        self._sheet.cells = {number: row for number, row in cells.items() if row}


def _is_hidden(attributes: Attributes, size: str) -> bool:
    return is_on(attributes.get("hidden")) or float(attributes.get(size, 1)) == 0
