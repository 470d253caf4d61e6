"""Reading the tables of grades, metals and tubes."""

import math
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from recommender.files.columns import ColumnSpec, words
from recommender.files.headers import Headers
from recommender.files.hints import NO_HINTS, Hints, how_to_settle
from recommender.files.source import PathLike, Source
from recommender.files.tables.cells import read_values
from recommender.files.tables.table import Table, read_table, tell_of_unused
from recommender.files.tables.table_top import read_table_top
from recommender.model.bundled import bundled
from recommender.model.folding import folded
from recommender.model.messages.errors import Code, InputError, quoted

Row = dict[str, Any]

_MOST_ROWS = 20_000
# What a metal can have. A figure in another unit lies outside.
_STRENGTHS, _MODULI, _DENSITIES = (20, 3000), (30_000, 450_000), (1.5, 20)


def _strength(name: str, aliases: str = "") -> ColumnSpec:
    return ColumnSpec(name, "number", unit="N/mm²", aliases=words(aliases), sign="positive")


def _size(name: str, aliases: str) -> ColumnSpec:
    return ColumnSpec(name, "number", unit="mm", aliases=words(aliases), sign="positive")


_MATERIAL = ColumnSpec("material", "text", aliases=words("alloy, werkstoff"))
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
    "materials": StockLayout(
        (
            _MATERIAL,
            ColumnSpec("metal", "text", aliases=("metall",)),
            _strength("modulus", "youngs modulus, young's modulus, elastic modulus, e modul"),
            ColumnSpec("density", "number", unit="g/cm³", aliases=("dichte",), sign="positive"),
            *(_YIELD, _ULTIMATE, _strength("welded_yield"), _strength("welded_ultimate")),
            *(_STAINLESS, _SOURCE),
        ),
        needed=("material", "metal", "modulus", "density", "yield", "ultimate"),
        telling=frozenset({"material", "yield"}),
    ),
    "tubes": StockLayout(
        (
            ColumnSpec("part", "text", aliases=words("tube, name, designation, bezeichnung")),
            _MATERIAL,
            _size("outer_diameter", "od, outside diameter, diameter, außendurchmesser"),
            _size("wall", "wall thickness, thickness, wanddicke, wandstärke"),
            _SOURCE,
        ),
        needed=("part", "material", "outer_diameter", "wall"),
        telling=frozenset({"material", "outer_diameter", "wall"}),
    ),
}


class StockTable(NamedTuple):
    sort: str  # its key in `LAYOUTS`
    rows: list[Row]
    table: Table


@cache
def built_in_tables(sort: str) -> list[StockTable]:
    paths = sorted((bundled("catalogs") / "stock").glob(f"{sort}*.csv"))
    return [_read(Source.read(path), sort) for path in paths]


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
    if "modulus" in row and not _MODULI[0] <= row["modulus"] <= _MODULI[1]:
        yield "modulus", f"{row['modulus']:g} N/mm² is no metal's. Check its unit.", "out_of_range"
    if "density" in row and not _DENSITIES[0] <= row["density"] <= _DENSITIES[1]:
        yield "density", f"{row['density']:g} g/cm³ is no metal's. Check its unit.", "out_of_range"
    if row.get("wall", 0) > row.get("outer_diameter", math.inf) / 2 * (1 + 1e-6):
        yield "wall", "is over half the diameter. A solid bar's is just half.", "contradiction"
