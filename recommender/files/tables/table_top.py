"""The top of a table: its titles, its header of one or two rows, and its units."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, chain, islice, pairwise, zip_longest
from typing import NamedTuple

from recommender.files.columns import Column
from recommender.files.headers import Headers, is_loose_rank, is_unit, without_brackets
from recommender.files.hints import read_column_as
from recommender.files.source import Source
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.grids import Grid, Row, grids
from recommender.model.limits import TABLE_COLUMNS
from recommender.model.messages.errors import InputError, Problem, quoted
from recommender.model.messages.sentences import say
from recommender.model.quantities.money import currency_named
from recommender.model.quantities.units import dimension_of, scale_between

HEADER_WITHIN = 100
_CORNER = ' In a table of load cases, head the first column "member" or "case".'
_UNITS_LABEL = frozenset(["unit", "units", "einheit", "einheiten", "text", "unitless"])


class TableTop(NamedTuple):
    """`rows` are the rest of the file, from row number `first_row`."""

    grid: Grid
    titles: list[str]
    columns: list[Column]
    problems: list[Problem]
    rows: Iterator[Row]
    first_row: int
    header_row: int


def read_table_top(source: Source, headers: Headers) -> TableTop:
    grid, at = _locate(source, headers)
    rows = grid.rows()
    top = list(islice(rows, at + HEADER_WITHIN))
    if any(map(cell_text, top[at][TABLE_COLUMNS:])):
        raise InputError(
            f"is over the limit of {TABLE_COLUMNS} columns. Remove unused ones.", code="too_large"
        )

    def texts(index: int) -> list[str]:
        return list(map(cell_text, top[index][:TABLE_COLUMNS])) if 0 <= index < len(top) else []

    first, end, names = at, at + 1, texts(at)
    for upper in (at, at - 1):
        joined = _joined(texts(upper), texts(upper + 1), headers)
        tells_more = _holds_loads(headers) and _has_gaps(names) and joined and not _has_gaps(joined)
        if tells_more or _known(joined, headers) > _known(names, headers):
            first, end, names = upper, upper + 2, joined
    below = next((index for index in range(end, len(top)) if any(texts(index))), end)
    if units := _units(texts(below)):
        end = below + 1
    elif units := _units(texts(first - 1)):
        first -= 1
    titles = [" ".join(texts(index)).strip() for index in range(first)]
    columns, problems = _columns(headers, names, units)
    return TableTop(grid, titles, columns, problems, chain(top[end:], rows), end + 1, at + 1)


def unnamed_column(number: int) -> str:
    """What messages and flags call a column that has no header."""
    return f"column {number}"


def _holds_loads(headers: Headers) -> bool:
    return any(spec.name == "member" for spec in headers.specs)


def _has_gaps(names: list[str]) -> bool:
    """Whether a header leaves a column with no name of its own."""
    return "" in names[1:] or len(set(names)) < len(names)


def _first_row_of_names(grid: Grid) -> tuple[int, int]:
    """The width and number of the first row of texts with figures below it, in any language."""
    with suppress(InputError):
        rows = (
            list(map(cell_text, row[:TABLE_COLUMNS])) for row in islice(grid.rows(), HEADER_WITHIN)
        )
        numbered = (pair for pair in enumerate(rows) if not _units(pair[1]))
        for (number, row), (_, below) in pairwise(numbered):
            if len(row) > 1 and all(row) and not _has_figures(row) and _has_figures(below):
                return len(row), number
    return 0, 0


def _known(names: list[str], headers: Headers) -> int:
    specs = {headers.read(name)[0].spec for name in names if name[:1] > "9"} - {None}
    return len(specs) + sum(map(headers.is_a_named_load, names))


class _HeaderRank(NamedTuple):
    """How like a header a row is. The greater is the likelier."""

    known: int = 0
    has_several_cells: bool = False  # a lone cell may be a title
    earliness: int = 0  # minus the row's index

    @property
    def row(self) -> int:
        return -self.earliness


def _locate(source: Source, headers: Headers) -> tuple[Grid, int]:
    """The grid and row with the most known headers."""
    candidates = grids(source)
    ranks: list[tuple[bool, _HeaderRank]] = []
    failure = None
    for grid in candidates:
        rank, error = _best_row(grid, headers)
        failure = error or failure
        # What the user sees goes first.
        ranks.append((bool(rank.known) and not grid.sheet.is_hidden, rank))
    best = max(ranks, default=(False, _HeaderRank()))
    _, rank = best
    if rank.known:
        chosen = candidates[ranks.index(best)]
        _tell_which_sheet(source, chosen, candidates)
        width, number = _first_row_of_names(chosen) if _holds_loads(headers) else (0, 0)
        # One known word in a row of figures is more likely a member's name.
        is_data = rank.known == 1 and width and number < rank.row and _is_data(chosen, rank.row)
        return chosen, number if is_data else rank.row
    if _holds_loads(headers) and candidates:
        (width, number), grid = max(
            ((_first_row_of_names(g), g) for g in candidates), key=lambda x: x[0][0]
        )
        if width:
            _tell_which_sheet(source, grid, candidates)
            return grid, number
    raise failure or _no_header(headers)


def _is_data(grid: Grid, index: int) -> bool:
    return _has_figures(list(map(cell_text, next(islice(grid.rows(), index, None)))))


def _best_row(grid: Grid, headers: Headers) -> tuple[_HeaderRank, InputError | None]:
    """The best of the rows that could be read, and the fault that ended the reading, if any."""
    best = _HeaderRank()
    try:
        for number, row in enumerate(islice(grid.rows(), HEADER_WITHIN)):
            filled = [text for text in map(cell_text, row[: TABLE_COLUMNS + 1]) if text]
            if len(filled) > best.known and (known := _known(filled, headers)):
                best = max(best, _HeaderRank(known, len(filled) > 1, -number))
            if best.known >= 3 and number > best.row + 1:
                break
    except InputError as error:
        return best, error
    return best, None


def _no_header(headers: Headers) -> InputError:
    message = say(
        "has no header row. Add one with names such as {examples}, or name a header's column:"
        " {advice}.",
        examples=", ".join(spec.name for spec in headers.specs[:3]),
        advice=read_column_as("HEADER", headers.specs[0].name),
    )
    if _holds_loads(headers):
        message += _CORNER
    return InputError(message, code="table_layout")


def _tell_which_sheet(source: Source, chosen: Grid, candidates: Sequence[Grid]) -> None:
    name = quoted(chosen.sheet.name)
    if chosen.sheet.is_hidden:
        source.warn(
            "hidden_sheet", f"sheet {name} is hidden, and is read since no other has a header."
        )
    for other in (grid.sheet for grid in candidates if grid is not chosen and grid.sheet.cells):
        sheet = "hidden sheet" if other.is_hidden else "sheet"
        source.warn("sheet_unread", f"{sheet} {quoted(other.name)} is not read, only {name}.")


def _has_figures(cells: list[str]) -> bool:
    return any(cell.lstrip("-+.,")[:1].isdigit() and not is_unit(cell) for cell in cells)


def _own_or_left(left: str, own: str) -> str:
    return own or left


def _joined(upper: list[str], lower: list[str], headers: Headers) -> list[str]:
    """Two rows as one header, where the upper may name groups of columns. Empty if they aren't."""
    if _has_figures(lower) or _has_figures(upper) or _units(lower) or sum(map(bool, upper)) < 2:
        return []
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    groups = accumulate([above for above, _ in pairs], _own_or_left)
    names: list[str] = []
    for group, (above, below) in zip(groups, pairs, strict=True):
        together = f"{group} ({below})" if is_unit(below) else f"{group} {below}"
        # The lower word alone would lose a unit or a "total" that the upper one holds.
        is_whole = is_unit(below) or not _known([below], headers) or not group.isalpha()
        names.append(
            above
            if below in ("", above)
            else together
            if is_whole or lower.count(below) > 1 or _known([together], headers)
            else below
        )
    return names


def _units(cells: list[str]) -> list[str]:
    """The row as units, or nothing if it is data. One unit may be unknown, to be refused later."""
    bare = [cell_text(without_brackets(cell)) for cell in cells]
    units = ["" if cell.lower().rstrip(":") in _UNITS_LABEL else cell for cell in bare]
    known, filled = sum(map(is_unit, units)), sum(map(bool, units))
    is_mostly_units = known >= 2 and 2 * known > filled and not _has_figures(units)
    return units if known and (known == filled or is_mostly_units) else []


def _columns(
    headers: Headers, names: list[str], units: list[str]
) -> tuple[list[Column], list[Problem]]:
    columns, problems = [], []
    rivals: dict[str, list[tuple[int, Column]]] = defaultdict(list)
    pairs = zip_longest(names, units[: len(names)], fillvalue="")
    for number, (name, below) in enumerate(pairs, 1):
        if not name and headers.is_renamed(unnamed_column(number)):
            name = unnamed_column(number)
        if below and not is_unit(below):  # such as "total deg", which only a header can say
            name, below = f"{name} ({below})", ""
        column, rank = headers.read(name, below)
        if column.unit and below and not _same_unit(column.unit, below):
            message = f"the header says {column.unit} and the row of units {below}. Keep one."
            problems.append(Problem(message, place=quoted(column.header), code="contradiction"))
        column.unit = column.unit or below
        columns.append(column)
        if column.spec and not (column.spec.is_remark or column.spec.is_repeated):
            rivals[column.spec.name].append((rank, column))
    for name, found in rivals.items():
        (rank, first), *others = sorted(found, key=lambda rival: rival[0])
        for other_rank, other in others:
            other.spec = None
            if other_rank == rank and is_loose_rank(rank):
                first.spec = None  # makers letter their drawings and word their tables differently
            elif other_rank == rank and other.unit == first.unit:
                message = f"means {name}, and so does {quoted(first.header)}. Keep one."
                problems.append(Problem(message, place=quoted(other.header), code="duplicate"))
    for column in (column for column in columns if column.spec is None and column.header):
        headers.guess(column)
    return columns, problems


def _same_unit(one: str, other: str) -> bool:
    if (dimension := dimension_of(one)) and dimension is dimension_of(other):
        return scale_between(one, other) == (1, 0)
    return (currency_named(one) or one.casefold()) == (currency_named(other) or other.casefold())
