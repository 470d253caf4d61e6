"""Fits, tolerances and clearances, by a part's method, series and size."""

import csv
from collections.abc import Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from pydantic import Field

from recommender.catalog.catalog import Catalog
from recommender.catalog.codes.order_codes import part_key
from recommender.files.documents import read_document
from recommender.files.source import Source
from recommender.model.bundled import bundled
from recommender.model.inputs.base import InputModel
from recommender.model.messages.errors import InputError, quoted

if TYPE_CHECKING:
    from recommender.model.results.lookups import Fact

_FITS = "Fits"


class FactEntry(InputModel):
    """`limits` is a key of limits.csv, read at the size in column `by`."""

    title: str
    limits: str = ""
    by: str = "bore"
    fixed: tuple[float, float] | None = None
    text: str = ""


class OwnFits(NamedTuple):
    """A maker's fits, which take the place of the general ones that go by the same size."""

    items: Sequence[FactEntry]
    source: str


class _Entry(InputModel):
    section: str
    source: str
    where: dict[str, list[str | bool]] = Field(default_factory=dict)
    unless: dict[str, list[str | bool]] = Field(default_factory=dict)
    items: list[FactEntry]


@cache
def _entries() -> list[_Entry]:
    document = read_document(Source.read(bundled("catalogs") / "lookups" / "lookups.toml"))
    return [_Entry.of(entry) for entry in document["lookups"]]


@cache
def _limits() -> list[tuple[str, list[float]]]:
    with (bundled("catalogs") / "lookups" / "limits.csv").open(encoding="utf-8") as file:
        _, *rows = csv.reader(file)
    return [(key, [float(cell) for cell in cells]) for key, *cells in rows]


def require_known(items: Sequence[FactEntry]) -> None:
    for item in items:
        if item.by not in ("bore", "head_diameter"):
            raise InputError(
                f"{quoted(item.by)} is not bore or head_diameter.", field="by", code="unknown_name"
            )
        if item.limits and item.limits not in dict(_limits()):
            raise InputError(
                f"the limits of {quoted(item.limits)} are not built in. Give them in µm, as"
                " fixed = [lower, upper], or describe the fit in text.",
                code="unknown_name",
            )


def facts(catalog: Catalog, row: int, own_fits: Sequence[OwnFits]) -> "Iterator[Fact]":
    from recommender.model.results.lookups import Fact  # which a search has no need of

    def holds(name: str, wanted: list[str | bool]) -> bool:
        cell = catalog.cell(name, row)
        if isinstance(cell, str):
            return _series_key(cell) in [_series_key(str(word)) for word in wanted]
        return cell in wanted

    def fact(section: str, item: FactEntry, source: str) -> Fact:
        size = catalog.cell(item.by, row) or 0
        bands = (cells for key, cells in _limits() if key == item.limits)
        lower, upper = next((b[2:] for b in bands if b[0] < size <= b[1]), item.fixed or [None] * 2)
        text = item.text or ("not tabulated for this size" if lower is None else "")
        return Fact(
            section=section, title=item.title, lower=lower, upper=upper, text=text, source=source
        )

    yield from (fact(_FITS, item, source) for items, source in own_fits for item in items)
    replaced = {(_FITS, item.by) for items, _ in own_fits for item in items}
    for entry in _entries():
        if all(holds(*pair) for pair in entry.where.items()) and not any(
            holds(*pair) for pair in entry.unless.items()
        ):
            kept = (item for item in entry.items if (entry.section, item.by) not in replaced)
            yield from (fact(entry.section, item, entry.source) for item in kept)


def _series_key(text: str) -> str:
    """`GE...ES`, `GE..ES` and `GE ES` are one series."""
    return part_key(text).replace(".", "").replace("…", "")
