"""The one reader of users' tables: finds the header, and sorts data rows from the rest."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, count, islice, pairwise, repeat

import numpy as np
from numpy.typing import NDArray

from recommender.files.cell_text import cell_text, tidied
from recommender.files.columns import Cell, Column
from recommender.files.grids import Grid, Row, grids
from recommender.files.headers import Headers, is_symbol_rank, is_unit
from recommender.files.source import Source
from recommender.model.errors import InputError, Problem, quoted
from recommender.model.limits import TABLE_COLUMNS, TABLE_ROWS
from recommender.model.money import currency_named
from recommender.model.units import dimension_of, scale_between

_HEADER_WITHIN = 100
_CHUNK = 250  # so few that rows are freed before the garbage collector looks at them
_UNITS_LABEL = frozenset(["unit", "units", "einheit", "einheiten"])
_NOTE = re.compile(
    r"[*†‡¹²³]|#\s|\(?\d\)|(?:notes?|source|anmerkung|hinweis|quelle)\b|\S+(?:\s+\S+){4}|.*\w\.$",
    re.IGNORECASE,
)
_TOTAL = frozenset(["total", "totals", "sum", "summe", "gesamt", "subtotal", "grand total"])


@dataclass
class Table:
    """`rows` holds the file's own row number for each data row."""

    source: Source
    delimiter: str
    rows: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, np.int64))
    columns: list[Column] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # titles and footnotes
    problems: list[Problem] = field(default_factory=list)

    def column(self, name: str) -> Column | None:
        return next((c for c in self.columns if c.spec and c.spec.name == name), None)

    def place(self, rows: NDArray[np.intp] | list[int], name: str = "") -> str:
        """Where these data rows are, and the column that is known by `name`."""
        numbers = [str(number) for number in self.rows[rows][:4]]
        more = f" and {len(rows) - 4:,} more" if len(rows) > 4 else ""
        place = f"{'rows' if len(rows) > 1 else 'row'} {', '.join(numbers)}{more}"
        column = self.column(name)
        return f"{place}, {quoted(column.header if column else name)}" if name else place

    def fault(self, message: str, place: str = "") -> None:
        self.problems.append(Problem(message, place=place))

    def raise_faults(self) -> None:
        if self.problems:
            raise InputError(*self.problems).at(self.source.name)


def read_table(source: Source, headers: Headers, most_rows: int, lone_key: str = "") -> Table:
    """A row with one filled cell is a note, unless that cell is a name in column `lone_key`."""
    try:
        grid, header_row = _locate(source, headers)
        table = Table(source, grid.delimiter)
        for cell, message in grid.faults:
            table.fault(message, f"cell {cell}")
        rows = grid.rows()
        *titles, header = islice(rows, header_row + 1)
        table.remarks += [" ".join(map(cell_text, row)).strip() for row in titles]
        units, rows, skipped = _units_row(rows)
        _name_columns(table, headers, header, units)
        _fill_columns(table, rows, header_row + 2 + skipped, most_rows)
        _drop_other_rows(table, lone_key)
        if len(table.rows) > most_rows:
            raise _too_long(most_rows)
    except InputError as error:
        raise error.at(source.name) from None
    table.columns = [c for c in table.columns if c.header or any(cell != "" for cell in c.cells)]
    return table


def known_columns(source: Source, headers: Headers) -> list[str]:
    """The columns that the header row names, without reading the rest."""
    try:
        grid, header_row = _locate(source, headers)
    except InputError as error:
        raise error.at(source.name) from None
    header = next(islice(grid.rows(), header_row, None))[:TABLE_COLUMNS]
    return [spec.name for cell in header if (spec := headers.read(cell_text(cell))[0].spec)]


def _too_long(most_rows: int) -> InputError:
    return InputError(f"is over the limit of {most_rows:,} rows. Split it.")


def _locate(source: Source, headers: Headers) -> tuple[Grid, int]:
    """The grid and row with the most known headers."""
    candidates = grids(source)
    best: list[tuple[int, int]] = []
    failure = None
    for grid in candidates:
        best.append((0, 0))
        try:
            for number, row in enumerate(islice(grid.rows(), _HEADER_WITHIN)):
                filled = [text for text in map(cell_text, row[: TABLE_COLUMNS + 1]) if text]
                if len(filled) > best[-1][0]:
                    named = (headers.read(text)[0].spec for text in filled if text[0] > "9")
                    best[-1] = max(best[-1], (len(set(named) - {None}), -number))
                if best[-1][0] >= 3 and number > -best[-1][1] + 1:
                    break
        except InputError as error:
            failure = error
    known, row_number = max(best, default=(0, 0))
    if not known:
        examples = ", ".join(spec.name for spec in headers.specs[:3])
        raise failure or InputError(f"has no header row. Add one with names such as {examples}.")
    chosen = candidates[best.index((known, row_number))]
    for grid in candidates:
        if grid.sheet != chosen.sheet and any(any(row) for row in grid.rows()):
            source.warn(f"sheet {quoted(grid.sheet)} is not read, only {quoted(chosen.sheet)}.")
    return chosen, -row_number


def _units_row(rows: Iterator[Row]) -> tuple[list[str], Iterator[Row], int]:
    """The units below the header, the remaining rows, and how many rows were consumed."""
    for blank, row in enumerate(islice(rows, _HEADER_WITHIN)):
        cells = [cell_text(cell_text(cell).strip("()[]± ").removeprefix("in ")) for cell in row]
        units = ["" if cell.lower().rstrip(":") in _UNITS_LABEL else cell for cell in cells]
        if any(units) and all(is_unit(unit) for unit in units if unit):
            return units, rows, blank + 1
        if any(cells):
            return [], chain([row], rows), blank
    return [], rows, _HEADER_WITHIN


def _name_columns(table: Table, headers: Headers, header: Row, units: list[str]) -> None:
    if any(map(cell_text, header[TABLE_COLUMNS:])):
        raise InputError(f"is over the limit of {TABLE_COLUMNS} columns. Remove unused ones.")
    rivals: dict[str, list[tuple[int, Column]]] = defaultdict(list)
    for cell, below in zip(header[:TABLE_COLUMNS], chain(units, repeat("")), strict=False):
        column, rank = headers.read(cell_text(cell), below)
        if column.unit and below and not _same_unit(column.unit, below):
            message = f"the header says {column.unit} and the row below {below}. Keep one."
            table.fault(message, quoted(column.header))
        column.unit = column.unit or below
        table.columns.append(column)
        if column.spec:
            rivals[column.spec.name].append((rank, column))
    for name, found in rivals.items():
        (rank, first), *others = sorted(found, key=lambda rival: rival[0])
        for other_rank, other in others:
            other.spec = None
            if other_rank == rank and is_symbol_rank(rank):
                first.spec = None  # makers letter their drawings differently
            elif other_rank == rank and other.unit == first.unit:
                message = f"means {name}, and so does {quoted(first.header)}. Keep one."
                table.fault(message, quoted(other.header))


def _same_unit(one: str, other: str) -> bool:
    if (dimension := dimension_of(one)) and dimension is dimension_of(other):
        return scale_between(one, other) == (1, 0)
    return (currency_named(one) or one.casefold()) == (currency_named(other) or other.casefold())


def _fill_columns(table: Table, rows: Iterator[Row], first: int, most_rows: int) -> None:
    width = len(table.columns)
    seen: list[dict[Cell, int]] = [defaultdict(count().__next__) for _ in range(width)]
    codes: list[list[int]] = [[] for _ in range(width)]
    total = filled = 0
    spilled: list[int] = []
    while chunk := list(islice(rows, _CHUNK)):
        filled += sum(map(any, chunk))
        if filled > most_rows * 1.01 + _HEADER_WITHIN or total > TABLE_ROWS:
            raise _too_long(most_rows)
        if set(map(len, chunk)) != {width}:
            spilled += [first + total + i for i in _spilled_rows(chunk, width, table.delimiter)]
            chunk = [[*row[:width], *[""] * (width - len(row))] for row in chunk]
        for known, found, cells in zip(seen, codes, zip(*chunk, strict=True), strict=True):
            found.extend(map(known.__getitem__, cells))
        total += len(chunk)
    for number in spilled[:_HEADER_WITHIN]:
        message = "has more cells than the header. Put quotes round a cell that holds a separator."
        table.fault(message, f"row {number}")
    table.rows = np.arange(first, first + total)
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


def _drop_other_rows(table: Table, lone_key: str) -> None:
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
    key = table.column(lone_key)
    for index in np.flatnonzero(keep & ((filled == 1) | np.isin(first.codes, suspects))):
        cells = [cell_text(column.cells[column.codes[index]]) for column in table.columns]
        text = " ".join(filter(None, cells))
        is_total = cells[0].casefold().strip(": ") in _TOTAL
        if cells == [column.header for column in table.columns]:
            keep[index] = False
        elif (
            filled[index] == 1
            and key
            and cells[table.columns.index(key)]
            and not (is_total or _NOTE.match(text))
        ):
            continue
        elif filled[index] == 1 or is_total or (cells[0] and not _has_digits(cells[1:])):
            keep[index] = False
            table.remarks.append(text)
            table.source.warn(f"skipped as a note: {quoted(text)}", f"row {table.rows[index]}")
    if not keep.all():
        table.rows = table.rows[keep]
        for column in table.columns:
            used, codes = np.unique(column.codes[keep], return_inverse=True)
            column.cells = [column.cells[code] for code in used.tolist()]
            column.codes = codes.astype(np.int32)
