"""Fits, tolerances and clearances, by a part's method, series and size."""

import csv
from collections.abc import Iterator
from functools import cache

from pydantic import Field

from recommender.catalog.catalog import Catalog
from recommender.catalog.order_codes import part_key
from recommender.files.bundled import bundled
from recommender.files.documents import read_document
from recommender.files.source import Source
from recommender.model.base import InputModel
from recommender.model.lookups import Fact


class _Item(InputModel):
    """`limits` is a key of limits.csv, read at the size in column `by`."""

    title: str
    limits: str = ""
    by: str = "bore"
    fixed: tuple[float, float] | None = None
    text: str = ""


class _Entry(InputModel):
    section: str
    source: str
    where: dict[str, list[str | bool]] = Field(default_factory=dict)
    unless: dict[str, list[str | bool]] = Field(default_factory=dict)
    items: list[_Item]


@cache
def _entries() -> list[_Entry]:
    document = read_document(Source.read(bundled("catalogs") / "lookups" / "lookups.toml"))
    return [_Entry.of(entry) for entry in document["lookups"]]


@cache
def _limits() -> list[tuple[str, list[float]]]:
    with (bundled("catalogs") / "lookups" / "limits.csv").open(encoding="utf-8") as file:
        _, *rows = csv.reader(file)
    return [(key, [float(cell) for cell in cells]) for key, *cells in rows]


def facts(catalog: Catalog, row: int) -> Iterator[Fact]:
    def holds(name: str, wanted: list[str | bool]) -> bool:
        cell = catalog.cell(name, row)
        if isinstance(cell, str):
            return _series_key(cell) in [_series_key(str(word)) for word in wanted]
        return cell in wanted

    for entry in _entries():
        if all(holds(*pair) for pair in entry.where.items()) and not any(
            holds(*pair) for pair in entry.unless.items()
        ):
            for item in entry.items:
                size = catalog.cell(item.by, row) or 0
                bands = (cells for key, cells in _limits() if key == item.limits)
                found = next((b[2:] for b in bands if b[0] < size <= b[1]), item.fixed)
                yield Fact(
                    section=entry.section,
                    title=item.title,
                    lower=found[0] if found else None,
                    upper=found[1] if found else None,
                    text=item.text or ("" if found else "not tabulated for this size"),
                    source=entry.source,
                )


def _series_key(text: str) -> str:
    """`GE...ES`, `GE..ES` and `GE ES` are one series."""
    return part_key(text).replace(".", "").replace("…", "")
