"""What a part is bolted to: the grades of bolts, from the built-in table and from users'."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from recommender.files.bundled import bundled
from recommender.files.columns import ColumnSpec, words
from recommender.files.headers import Headers
from recommender.files.hints import NO_HINTS, Hints, how_to_settle
from recommender.files.source import PathLike, Source
from recommender.files.tables.cells import read_values
from recommender.files.tables.table import Table, read_table, tell_of_unused
from recommender.files.tables.table_top import read_table_top
from recommender.model.errors import Code, InputError, quoted
from recommender.model.fields import UNCHECKED
from recommender.model.folding import folded
from recommender.model.messages import say

Row = dict[str, Any]

_MOST_ROWS = 20_000
_STRENGTHS = (20, 3000)  # N/mm². A figure in psi or GPa lies outside
_BEFORE_A_GRADE = re.compile(r"^(?:property )?(?:class|klasse|güte|grade|gr\.?) ?(?=\S)")
_SAE_GRADE = re.compile(r"^(?:sae )?(?:grade|gr\.?) ?(?=\d+$)")


def _strength(name: str, aliases: str = "") -> ColumnSpec:
    return ColumnSpec(name, "number", unit="N/mm²", aliases=words(aliases), sign="positive")


_YIELD = _strength("yield", "yield strength, yield stress, fy, streckgrenze")
_ULTIMATE = _strength("ultimate", "tensile strength, ultimate strength, uts, fu, zugfestigkeit")
_STAINLESS = ColumnSpec("stainless", "flag", aliases=("rostfrei",))
_SOURCE = ColumnSpec("source", "text", aliases=words("note, notes, quelle"), is_remark=True)


class StockLayout(NamedTuple):
    """One sort of stock table. Its first column names each row."""

    columns: tuple[ColumnSpec, ...]
    needed: tuple[str, ...]  # in every row
    telling: frozenset[str]  # headers that together show a table to be of this sort


LAYOUTS = {
    "grades": StockLayout(
        (
            ColumnSpec("grade", "text", aliases=words("class, property class, festigkeitsklasse")),
            *(_YIELD, _ULTIMATE, ColumnSpec("rolled_curve", "flag"), _STAINLESS),
            ColumnSpec("system", "text", choices=("metric", "inch")),
            ColumnSpec("large_over", "number", unit="mm", sign="positive"),
            *(_strength("large_yield"), _strength("large_ultimate"), _SOURCE),
        ),
        needed=("grade", "yield", "ultimate"),
        telling=frozenset({"grade", "yield"}),
    ),
}


class StockTable(NamedTuple):
    sort: str  # its key in `LAYOUTS`
    rows: list[Row]
    table: Table


class Stock:
    """The built-in tables with users' on top. A user's row replaces a built-in one of its name."""

    def __init__(self, own: Sequence[StockTable] = ()) -> None:
        tables = [*_built_in(), *own]
        self.grades = {
            folded(row["grade"]): _with_defaults(row)
            for table in tables
            if table.sort == "grades"
            for row in table.rows
        }

    def grade_named(self, written: str, field: str) -> str:
        """The table's own spelling of a grade such as "class 8,8" or "Grade 5"."""
        key = folded(written)
        plain = _BEFORE_A_GRADE.sub("", key).replace(",", ".")
        for one in (key, _SAE_GRADE.sub("sae ", key), plain, plain.replace("sae", "sae ")):
            if one in self.grades:
                return str(self.grades[one]["grade"])
        if key == UNCHECKED:
            return UNCHECKED
        message = say(
            "{written} is not a known grade. Use one of {known} or unchecked, or add a table of"
            " grades {option:catalog}.",
            written=quoted(written),
            known=", ".join(row["grade"] for row in self.grades.values()),
        )
        raise InputError(message, field=field, code="unknown_name")

    def grades_like(self, name: str | None, stainless: bool) -> list[str]:
        """The grades that could be bought in place of this one, weakest first."""
        own = self.grades.get(folded(name or ""), {})
        is_stainless = stainless or bool(own.get("stainless"))
        alike = [
            row
            for row in self.grades.values()
            if row["stainless"] == is_stainless
            and row.get("system") in (None, own.get("system", "metric"))
        ]
        return [row["grade"] for row in sorted(alike, key=lambda row: row["yield"])]


def _with_defaults(grade: Row) -> Row:
    large = {"large_yield": grade["yield"], "large_ultimate": grade["ultimate"]}
    return {"rolled_curve": 0.0, "stainless": 0.0, "large_over": math.inf, **large} | grade


@cache
def _built_in() -> list[StockTable]:
    paths = sorted((bundled("catalogs") / "stock").glob("*.csv"))
    return [_read(Source.read(path), path.stem.partition("-")[0]) for path in paths]


def read_stock_table(path: PathLike, hints: Hints = NO_HINTS) -> StockTable | None:
    """None unless the file's headers show it to be a table of stock."""
    for sort, layout in LAYOUTS.items():
        try:
            source = Source.read(path, hints=hints)
            top = read_table_top(source, Headers(layout.columns).under(source.hints))
        except InputError:
            continue
        if layout.telling <= {column.spec.name for column in top.columns if column.spec}:
            return _read(Source.read(path, hints=hints), sort)
    return None


def _read(source: Source, sort: str) -> StockTable:
    layout = LAYOUTS[sort]
    table = read_table(source, Headers(layout.columns), _MOST_ROWS, layout.needed[0], strict=True)
    for column in table.columns:
        if column.spec is None:
            tell_of_unused(source, column, how_to_settle(column))
    values = {name: cells.tolist() for name, cells in read_values(table).items()}
    table.raise_faults()
    rows = [
        {
            name: cell
            for name, cell in zip(values, cells, strict=True)
            if cell is not None and cell == cell
        }
        for cells in zip(*values.values(), strict=True)
    ]
    seen = set()
    for index, row in enumerate(rows):
        for name, message, code in _faults(row, layout):
            table.fault(message, table.place([index], name), code=code)
        key = layout.needed[0]
        if key in row and folded(row[key]) in seen:
            message = f"{quoted(row[key])} is listed twice. Keep one."
            table.fault(message, table.place([index], key), code="duplicate")
        seen.add(folded(row.get(key, "")))
    table.raise_faults()
    return StockTable(sort, rows, table)


def _faults(row: Mapping[str, Any], layout: StockLayout) -> Iterator[tuple[str, str, Code]]:
    for name in layout.needed:
        if name not in row:
            yield name, "is needed. Give it in every row.", "missing"
    for name in row:
        if name.endswith(("yield", "ultimate")) and not _STRENGTHS[0] <= row[name] <= _STRENGTHS[1]:
            yield (
                name,
                f"{row[name]:g} N/mm² is no metal's strength. Check its unit.",
                "out_of_range",
            )
        if name.endswith("yield") and row[name] > row.get(
            name.replace("yield", "ultimate"), math.inf
        ):
            yield name, "is above the tensile strength. Check both.", "contradiction"
