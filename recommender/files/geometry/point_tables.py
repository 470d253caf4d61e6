"""A table of points: a name and its coordinates in each row, under any headings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from recommender.files.geometry.corners import roles_of
from recommender.files.geometry.linkages import within
from recommender.files.source import Source
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.grids import Grid, grids
from recommender.model.limits import BODY_POINTS
from recommender.model.messages.errors import InputError, quoted
from recommender.model.quantities.numbers import POINT, TYPED
from recommender.model.quantities.units import parse_quantity, scale_between

_AXIS = re.compile(r"([xyz])(?:[ _-]?(?:coord\w*|pos\w*))?(?:[ _/(\[]+([a-z\"]+) ?[)\]]?)?")
_ALL_AXES = re.compile(r"(?:\(?x[,; ]*y[,; ]*z\)?|coordinates)(?: ?[(\[]([a-z\"]+)[)\]])?")
_NAME_HEADER = re.compile(r"(?:(?:hard ?)?points? ?)?(?:name|description|label)?")
_A_UNIT = re.compile(
    r"\b(mm|cm|inch(?:es)?|(?:milli)?met(?:re|er)s)\b|[(\[](in|m)[)\]]|(?:^|units?:? )(in|m)$"
)
_STARTS_A_NUMBER = re.compile(r"[(\[]? ?[-+−]?[.,]?\d")
_MOST_ROWS = 5 * BODY_POINTS


class PointTable(NamedTuple):
    points: dict[str, list[float]]  # in mm, by the heading and the name together
    short_names: dict[str, str]  # the whole name, by any name that is unique without its heading
    units: set[str]  # those that the table states itself


class _Header(NamedTuple):
    """The columns of x, y and z, or the one that holds all three, each with its unit."""

    row: int
    name: int
    axes: list[tuple[int, str]]


def read_points(source: Source, file_unit: str) -> PointTable:
    with within(source.name):
        grid, rows, header = _the_table(source)
        points, short, heading = {}, [], ""
        for number, row in enumerate(rows[header.row :], header.row + 1):
            with within(f"row {number}"):
                cells = [(row[column], unit or file_unit) for column, unit in header.axes]
                if not any(text for text, _ in cells):
                    heading = _heading_in(row, header) or heading
                    continue
                if not row[header.name]:
                    raise InputError("has no name for its point. Add one.", code="missing")
                name = f"{heading} {row[header.name]}".strip()
                if name in points:
                    raise InputError(f"{quoted(name)} is given twice. Keep one.", code="duplicate")
                points[name] = _coordinates(cells, grid)
                short.append((row[header.name], name))
        if not points:
            raise InputError("has no coordinates. Fill them in.", code="missing")
        _refuse_another_unit(rows, header, file_unit)
    if grid.sheet.hidden_rows or grid.sheet.struck_rows:
        source.warn("hidden_row", "has hidden or struck-out rows, which are read all the same.")
    counts = Counter(name for name, _ in short)
    unique = {name: whole for name, whole in short if counts[name] == 1}
    return PointTable(points, unique, {unit for _, unit in header.axes if unit})


def _the_table(source: Source) -> tuple[Grid, list[list[str]], _Header]:
    found = []
    for grid in grids(source):
        rows = [list(map(cell_text, row)) for row in islice(grid.rows(), _MOST_ROWS + 1)]
        if len(rows) > _MOST_ROWS:
            raise InputError(f"is over {_MOST_ROWS:,} rows. Shorten it.", code="too_large")
        if header := _header_in(rows):
            found.append((grid, rows, header))
    if not found:
        message = "needs a header with a name, x, y and z. `rodend template points` writes one."
        raise InputError(message, code="table_layout")
    if len(found) > 1 and not found[0][0].delimiter:
        raise InputError("has points on several sheets. Keep one.", code="ambiguous")
    grid, rows, header = max(found, key=lambda one: len(one[1][one[2].row - 1]))
    for cell, message in grid.sheet.faults:
        raise InputError(message, place=f"cell {cell}", code="unreadable_value")
    width = len(rows[header.row - 1])
    for number, row in enumerate(rows[header.row :], header.row + 1):
        if grid.delimiter and any(row[width:]):
            message = "has more cells than the header. Put quotes round a cell that holds a comma."
            raise InputError(message, place=f"row {number}", code="table_layout")
    return grid, [row + [""] * (width - len(row)) for row in rows], header


def _header_in(rows: Sequence[Sequence[str]]) -> _Header | None:
    for number, row in enumerate(rows, 1):
        cells = [cell.casefold() for cell in row]
        single = [(m[1], n, m[2] or "") for n, c in enumerate(cells) if (m := _AXIS.fullmatch(c))]
        together = [(n, m[1] or "") for n, c in enumerate(cells) if (m := _ALL_AXES.fullmatch(c))]
        letters = "".join(sorted(letter for letter, _, _ in single))
        if len(together) > 1 or ("xy" in letters and letters not in ("xy", "xyz")):
            message = "has several sets of coordinates. Keep one point in each row."
            raise InputError(message, place=f"row {number}", code="ambiguous")
        axes = [(n, unit) for _, n, unit in sorted(single)] if "xy" in letters else together
        others = [n for n in range(len(cells)) if n not in dict(axes)]
        if axes and others:
            named = (n for n in others if cells[n] and _NAME_HEADER.fullmatch(cells[n]))
            with_words = (n for n in named if any(map(_is_words, _column(rows[number:], n))))
            return _Header(number, next(with_words, others[0]), axes)
    return None


def _column(rows: Sequence[Sequence[str]], column: int) -> Iterator[str]:
    return (row[column] for row in rows if len(row) > column)


def _is_words(cell: str) -> bool:
    return any(map(str.isalpha, cell))


def _heading_in(row: Sequence[str], header: _Header) -> str:
    """A row with no coordinates is a heading, unless it names a point of a corner."""
    text = row[header.name] or next(filter(None, row), "")
    if len(roles_of(text)) == 1:
        raise InputError(f"{quoted(text)} has no coordinates. Fill them in.", code="missing")
    return text.rstrip(":")


def _coordinates(cells: list[tuple[str, str]], grid: Grid) -> list[float]:
    # A workbook's numbers come with a point, and a comma that parts cells is no decimal mark.
    marks = POINT if grid.delimiter in ("", ",") else TYPED
    if len(cells) == 1:
        ((text, unit),) = cells
        pieces = text.strip("()[]").split(";" if ";" in text else ",")
        if len(pieces) != 3:
            message = f"{quoted(text)} is not three numbers. Write it like 120.5, 30, 0."
            raise InputError(message, code="unreadable_value")
        cells = [(piece.strip(), unit) for piece in pieces]
    if not all(text for text, _ in cells):
        raise InputError("lacks a coordinate. Fill it in, even if it is 0.", code="missing")
    return [
        parse_quantity(text, "mm", unit, TYPED if "," in text else marks) for text, unit in cells
    ]


def _refuse_another_unit(rows: Sequence[Sequence[str]], header: _Header, file_unit: str) -> None:
    """A unit in a title or a note is never taken up, so it must be the one that is in use."""
    bare = {unit or file_unit for _, unit in header.axes}
    factors = {scale_between(unit, "mm").factor for unit in bare}
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row):
            is_a_figure = column in dict(header.axes) and _STARTS_A_NUMBER.match(cell)
            said = None if is_a_figure else _A_UNIT.search(cell.casefold())
            if said and scale_between(said[said.lastindex or 0], "mm").factor not in factors:
                message = (
                    f"says {quoted(cell)}, but the points are read in {', '.join(sorted(bare))}."
                    " Set length_unit to their unit, or remove that text."
                )
                raise InputError(message, place=f"row {number}", code="ambiguous")
