"""The one reader of users' tables: it sorts data rows from the rest, into columns."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count, islice, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recommender.files.columns import Cell, Column
from recommender.files.headers import Headers, is_unit, without_brackets
from recommender.files.hints import SKIP_BAD_ROWS
from recommender.files.source import Source
from recommender.files.stopping import stop_if_abandoned
from recommender.files.tables.cell_text import cell_text, text_at, tidied
from recommender.files.tables.grids import Row
from recommender.files.tables.table_top import HEADER_WITHIN, read_table_top, unnamed_column
from recommender.files.workbooks.sheets import Sheet
from recommender.model.limits import TABLE_ROWS
from recommender.model.messages.errors import Code, InputError, Problem, quoted
from recommender.model.messages.notices import Notice, distinct
from recommender.model.messages.sentences import Message, joined
from recommender.model.messages.ways_out import Option

_CHUNK = 250  # so few that rows are freed before the garbage collector looks at them
_NOTE = re.compile(
    r"[*†‡¹²³]|#\s|\(?\d\)|(?:notes?|source|anmerkung|hinweis|quelle)\b|\S+(?:\s+\S+){4}|.*\w\.$",
    re.IGNORECASE,
)
_TOTAL = frozenset(["total", "totals", "sum", "summe", "gesamt", "subtotal", "grand total"])
_SUM = re.compile(
    r"(?:(?:sub|grand|net|gross|order|quote|line|goods|sales)[- ]?)?(?:totals?|sum|tax|vat|gst)\b"
    r"|(?:zwischen|gesamt|netto|end)?(?:summe|betrag)|gesamt|netto|brutto"
    r"|(?:zzgl\.? )?(?:mwst|ust)\b"
    r"|shipping|freight|carriage|delivery|postage|handling|packing|discount|versand|fracht|rabatt",
    re.IGNORECASE,
)


@dataclass(eq=False)
class Table:
    """`rows` holds the file's own row number for each data row."""

    source: Source
    delimiter: str
    columns: list[Column]
    remarks: list[str]  # titles and footnotes
    problems: list[Problem]
    rows: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, np.int64))
    header_row: int = 0
    template: str = ""  # the blank table that a refusal of its layout offers
    other_way_out: Callable[[], str] = str  # gives a sentence that such a refusal offers first
    is_strict: bool = False
    defaults: dict[str, str] = field(default_factory=dict)  # what stands where it is silent
    bad_rows: set[int] = field(default_factory=set)  # by the file's own numbers
    notices: list[Notice] = field(default_factory=list)  # on how it was read, for each result
    skipped: list[Problem] = field(default_factory=list)  # the faults of rows that were left out
    has_offered_to_skip: bool = False
    titles: list[str] = field(default_factory=list)  # the remarks that stand above the header
    # By the file's own numbers: the cells of the rows that are no data, and what a row is taken as.
    set_aside: dict[int, list[str]] = field(default_factory=dict)
    taken_as: dict[int, str] = field(default_factory=dict)
    # By a column's name: its values, where they are not just its cells as they are read.
    meant: dict[str, NDArray[Any]] = field(default_factory=dict)

    def column(self, name: str) -> Column | None:
        return next((c for c in self.columns if c.spec and c.spec.name == name), None)

    def place(self, rows: NDArray[np.intp] | list[int], name: str = "") -> str:
        """Where these data rows are, and the column that is known by `name`."""
        numbers = [str(number) for number in self.rows[rows][:4]]
        more = f" and {len(rows) - 4:,} more" if len(rows) > 4 else ""
        place = f"{'rows' if len(rows) > 1 else 'row'} {', '.join(numbers)}{more}"
        column = self.column(name)
        return f"{place}, {quoted(column.header if column else name)}" if name else place

    def fault(self, message: str, place: str = "", *, code: Code) -> None:
        self.problems.append(Problem(message, place=place, code=code))

    def add_faults(self, error: InputError, place: str) -> None:
        self.problems += error.at(place).problems

    def fault_in_rows(
        self, message: str, rows: NDArray[np.intp], place: str, *, code: Code
    ) -> None:
        """A fault that the user may choose to skip."""
        self.bad_rows.update(self.rows[rows].tolist())
        if self.source.hints.skip_bad_rows and not self.is_strict:
            self.skipped.append(Problem(message, place=place, code=code))
            self.source.inform("row_skipped", message + " Until then, the row is skipped.", place)
        elif self.is_strict or self.has_offered_to_skip:
            self.fault(message, place, code=code)
        else:
            self.has_offered_to_skip = True
            self.fault(Message(message, SKIP_BAD_ROWS), place, code=code)

    def note(self, notice: Notice) -> None:
        """Keeps a notice for each result that is made from this table."""
        self.notices = distinct([*self.notices, notice.after(f"{self.source.name}: ")])

    def sound_rows(self) -> NDArray[np.bool_]:
        """Raises the faults, and gives the rows that were not skipped for one."""
        sound = ~np.isin(self.rows, list(self.bad_rows))
        if self.bad_rows and not (self.problems or sound.any()):
            self.problems += self.skipped
            self.fault("has no row left without a fault. Correct them.", code="missing")
        self.raise_faults()
        return sound

    def raise_faults(self) -> None:
        if self.problems:
            error = InputError(*self.problems).at(self.source.name)
            if self.template and any(map(self._is_of_layout, self.problems)):
                raise _with_a_template(error, self.template, self.header_row, self.other_way_out())
            raise error

    def _is_of_layout(self, problem: Problem) -> bool:
        """Whether it is about the table or a header, and not about a cell or a row."""
        if problem.code in ("table_layout", "missing_unit"):
            return True
        return not problem.place or problem.place in (quoted(c.header) for c in self.columns)


def _with_a_template(
    error: InputError, template: str, header_row: int = 0, other_way: str = ""
) -> InputError:
    """A refusal of a table's layout, which ends with a way out of any table."""
    *others, last = error.problems
    on_header = f"Row {header_row} was taken as the header." if header_row else ""
    message = Message(
        joined(" ", [last.message, on_header, other_way]), Option("template", template)
    )
    return InputError(*others, replace(last, message=message))


def read_table(
    source: Source,
    headers: Headers,
    most_rows: int,
    lone_key: str = "",
    strict: bool = False,
    template: str = "",
    is_a_name: Callable[[str], bool] = lambda _: False,
) -> Table:
    """A row with one filled cell is a note, unless that cell is a name in a column of `lone_key`.
    A long one is taken for a sentence, unless it `is_a_name`.

    `strict` is for a table in which a cell that is left out could turn a fail into a pass.
    """
    try:
        headers = headers.under(source.hints)
        top = read_table_top(source, headers)
        table = Table(source, top.grid.delimiter, top.columns, top.titles, top.problems)
        table.is_strict, table.titles = strict, list(top.titles)
        table.header_row, table.template = top.header_row, template
        for cell, message in top.grid.sheet.faults:
            table.fault(message, f"cell {cell}", code="unreadable_value")
        _fill_columns(table, top.rows, top.first_row, most_rows)
        _drop_other_rows(table, headers, lone_key, is_a_name)
        if len(table.rows) > most_rows:
            raise _too_long(most_rows)
        _vet_sheet(table, top.grid.sheet, strict)
    except InputError as error:
        if template and error.problems[0].code == "table_layout":
            raise _with_a_template(error, template).at(source.name) from None
        raise error.at(source.name) from None
    for number, column in enumerate(table.columns, 1):
        if not column.header and any(cell != "" for cell in column.cells):
            column.header = unnamed_column(number)
    table.columns = [column for column in table.columns if column.header]
    return table


def _vet_sheet(table: Table, sheet: Sheet, strict: bool) -> None:
    """Warns of hidden rows, hidden columns and merged cells."""
    if len(hidden := np.flatnonzero(np.isin(table.rows, sheet.hidden_rows))):
        message = "is hidden, and is read all the same. Delete it if it should not be."
        table.source.warn("hidden_row", message, table.place(hidden))
    if len(struck := np.flatnonzero(np.isin(table.rows, sheet.struck_rows))):
        message = "is struck out, and is read all the same. Delete it if it should not be."
        table.source.warn("struck_row", message, table.place(struck))
    for number, column in enumerate(table.columns, 1):
        if column.spec and any(number in some for some in sheet.hidden_columns):
            message = (
                "this column is hidden, and is read all the same. Delete it if it should not be."
            )
            table.source.warn("hidden_column", message, quoted(column.header))
    for area in (area for area in sheet.merges if area.left < area.right):
        first, *others = table.columns[area.left - 1 : area.right] or [Column("")]
        lost = [c for c in others if c.spec and not c.spec.is_remark]
        rows = np.arange(*table.rows.searchsorted([area.top, area.bottom + 1]))
        if lost and len(rows) and first.cells[first.codes[rows[0]]] != "":
            message = f"is merged with {quoted(first.header)}, so has no value. Unmerge it."
            place = f"{table.place(rows)}, {quoted(lost[0].header)}"
            if strict:
                table.fault(message, place, code="table_layout")
            else:
                table.source.warn("merged_cell", message, place)


def _too_long(most_rows: int) -> InputError:
    return InputError(f"is over the limit of {most_rows:,} rows. Split it.", code="too_large")


def _fill_columns(table: Table, rows: Iterator[Row], first: int, most_rows: int) -> None:
    width = len(table.columns)
    seen: list[dict[Cell, int]] = [defaultdict(count().__next__) for _ in range(width)]
    codes: list[list[int]] = [[] for _ in range(width)]
    total = filled = 0
    spilled: list[int] = []
    while chunk := list(islice(rows, _CHUNK)):
        stop_if_abandoned()
        filled += sum(map(any, chunk))
        if filled > most_rows * 1.01 + HEADER_WITHIN or total > TABLE_ROWS:
            raise _too_long(most_rows)
        if set(map(len, chunk)) != {width}:
            spilled += [first + total + i for i in _spilled_rows(chunk, width, table.delimiter)]
            chunk = [[*row[:width], *[""] * (width - len(row))] for row in chunk]
        for known, found, cells in zip(seen, codes, zip(*chunk, strict=True), strict=True):
            found.extend(map(known.__getitem__, cells))
        total += len(chunk)
    table.rows = np.arange(first, first + total)
    table.bad_rows.update(spilled)
    for number in spilled[:HEADER_WITHIN]:
        message = "has more cells than the header. Put quotes round a cell that holds a separator."
        table.fault_in_rows(
            message, np.array([number - first]), f"row {number}", code="table_layout"
        )
    for column, known, found in zip(table.columns, seen, codes, strict=True):
        column.cells, column.codes = tidied(list(known)), np.fromiter(found, np.int32, total)


def _spilled_rows(chunk: list[Row], width: int, delimiter: str) -> Iterator[int]:
    """Rows whose cells may have shifted, as an unquoted 1,200 makes them."""
    all_alike = len({len(row) for row in chunk if any(row)}) == 1 and len(chunk) > 1
    for index, row in enumerate(chunk):
        if len(row) <= width or (_NOTE.match(cell_text(row[0])) and not _has_digits(row[1:])):
            continue
        split_number = (a[-1:].isdigit() and b[:1].isdigit() for a, b in pairwise(row))
        if any(map(cell_text, row[width:])) or (
            delimiter == "," and not all_alike and any(split_number)
        ):
            yield index


def _has_digits(cells: Row) -> bool:
    return any(cell_text(cell)[:1].isdigit() for cell in cells)


def _is_filled(column: Column) -> NDArray[np.bool_]:
    if "" not in column.cells:
        return np.ones(len(column.codes), bool)
    return np.array([cell != "" for cell in column.cells])[column.codes]


def _is_note(cells: list[str], columns: list[Column], lone_key: str) -> bool:
    if cells[0].casefold().strip(": ") in _TOTAL:
        # Of a member's loads, the total may be the very one that counts.
        return not (columns[0].spec and columns[0].spec.name == "case" and _has_digits(cells[1:]))
    (text, spec), *others = ((cell, c.spec) for cell, c in zip(cells, columns, strict=True) if cell)
    if others:
        return not _has_digits(cells[1:])
    is_figure = spec is not None and spec.type == "number" and text[0].isdigit()
    return bool(_NOTE.match(text)) or not (is_figure or (spec and spec.name in lone_key.split()))


def _is_another_header(cells: list[str], columns: list[Column], headers: Headers) -> bool:
    """Whether the row gives some column another meaning or unit."""
    return sum(map(bool, cells)) > 1 and any(
        (found.spec or is_unit(without_brackets(cell)))
        and cell != column.header
        and without_brackets(cell) != column.unit
        and (found.spec, found.unit or column.unit) != (column.spec, column.unit)
        for cell, column in zip(cells, columns, strict=True)
        if cell and (found := headers.read(cell)[0])
    )


def _sums(table: Table) -> NDArray[np.bool_]:
    """A quote's totals, taxes and charges: rows that name one, and no part."""
    found = np.zeros(len(table.rows), bool)
    if key := table.column("part"):
        unnamed = ~_is_filled(key)
        for column in table.columns:
            codes = np.unique(column.codes if column is key else column.codes[unnamed]).tolist()
            named = [c for c in codes if isinstance(t := column.cells[c], str) and _SUM.match(t)]
            found |= np.isin(column.codes, named) & (unnamed | (column is key))
    return found


def _drop_other_rows(
    table: Table, headers: Headers, lone_key: str, is_a_name: Callable[[str], bool]
) -> None:
    """Takes out empty rows, notes, totals and repeats of the header, and says so."""
    filled = np.sum([_is_filled(column) for column in table.columns], axis=0)
    keep = filled > 0
    first = table.columns[0]
    telling = {first.header.casefold(), *_TOTAL}
    initials = {"*", "†", "‡"} | {c for word in telling for c in (word[:1], word[:1].upper())}
    suspects = [
        code
        for code, cell in enumerate(first.cells)
        if isinstance(cell, str) and cell[:1] in initials
        if cell[:1] in "*†‡" or cell.casefold().strip(": ") in telling
    ]
    sums = _sums(table) if lone_key == "part" else np.zeros(len(keep), bool)
    for index in np.flatnonzero(keep & ((filled == 1) | np.isin(first.codes, suspects) | sums)):
        cells = [text_at(column, int(index)) for column in table.columns]
        if cells == [column.header for column in table.columns]:
            keep[index] = False
            table.set_aside[table.rows.item(index)] = cells
            table.taken_as[table.rows.item(index)] = "the header again"
        elif cells[0].casefold() == first.header.casefold() and _is_another_header(
            cells, table.columns, headers
        ):
            keep[index] = False
            message = (
                "is a second header, unlike the first. Give all rows the same columns and units."
            )
            table.fault(message, f"row {table.rows[index]}", code="table_layout")
        elif filled[index] == 1 and is_a_name("".join(cells)):
            continue
        elif sums[index] or _is_note(cells, table.columns, lone_key):
            keep[index] = False
            table.set_aside[table.rows.item(index)] = cells
            table.taken_as[table.rows.item(index)] = "a note"
            table.remarks.append(text := " ".join(filter(None, cells)))
            table.source.inform(
                "row_is_a_note", f"skipped as a note: {quoted(text)}", f"row {table.rows[index]}"
            )
    if not keep.all():
        table.rows = table.rows[keep]
        for column in table.columns:
            column.keep(column.codes[keep])


def tell_of_unused(source: Source, column: Column, way_out: str = "") -> None:
    """It is a warning if the header is like that of a column which would count."""
    tell = source.warn if column.guesses else source.inform
    tell("column_unused", joined(" ", ["this column is not used.", way_out]), quoted(column.header))
