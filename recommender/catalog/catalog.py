"""All parts, as columns, in an order that does not depend on the files."""

from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from functools import cached_property
from typing import Any

import numpy as np

from recommender.catalog.arrays import Indices, coded, is_missing, names_in, stacked
from recommender.catalog.columns import DERIVED_COLUMNS, Columns
from recommender.catalog.loading import Loaded
from recommender.model.errors import InputError, Problem, quoted

_DASHES = str.maketrans("–—−‑", "----")
_MOST_COMPARED = 20_000


def part_key(designation: str) -> str:
    """Designations match whatever the case and spacing."""
    key = "".join(designation.casefold().split())
    return key if key.isascii() else key.translate(_DASHES)


class Catalog:
    """Rows are grouped by method, then run from the lightest and plainest. Accessories, which
    have no method, come first."""

    def __init__(self, loaded: Sequence[Loaded]) -> None:
        tables = [one.parts for one in loaded]
        self.specs = {name: spec for one in loaded for name, spec in one.specs.items()}
        self.specs |= {spec.name: spec for spec in DERIVED_COLUMNS}
        order, self.name_rank, self.rows_of_method = _order(tables)
        self.columns: Columns = {name: stacked(tables, name)[order] for name in names_in(tables)}
        for name in ("mass", "size", "bore", "stainless"):
            self.columns.setdefault(name, np.full(len(order), np.nan))
        self.names: list[str] = self.columns["part"].tolist()
        self.accessories = self.rows_of_method.pop("", range(0))
        self.main_parts = range(self.accessories.stop, len(self.names))
        self._distinct: dict[str, list[str]] = {}
        # In file order, as they lie in memory.
        keys = map(part_key, stacked(tables, "part").tolist())
        self._row_of = dict(zip(keys, np.argsort(order).tolist(), strict=True))
        if len(self._row_of) < len(order):
            raise InputError(*self._duplicates())

    def cell(self, name: str, row: int) -> Any:
        """One value, or None where it is not given."""
        value = self.columns[name].item(row) if name in self.columns else None
        return None if value != value else value

    def notes(self, row: int) -> list[str]:
        return [line for line in (self.cell("note", row) or "").split("\n") if line]

    def row_of(self, designation: str) -> int | None:
        return self._row_of.get(part_key(designation))

    def find(self, designation: object) -> int:
        row = self.row_of(designation) if isinstance(designation, str) else None
        if row is None:
            hint = self._suggestion(part_key(str(designation))[:60])
            raise InputError(f"No part is called {quoted(designation)}. {hint}", field="part")
        return row

    def find_main(self, designation: object) -> int:
        row = self.find(designation)
        if row in self.accessories:
            message = f"{self.names[row]} is an accessory. Name a rod end or a bearing."
            raise InputError(message, field="part")
        return row

    @cached_property
    def design(self) -> Indices:
        """A number that the parts of one family and size share."""
        size = np.where(
            is_missing(self.columns["size"]), self.columns["bore"], self.columns["size"]
        )
        size[self.columns["is_alone"] == 1] = np.nan  # as with no size, it shares with no other
        sizes = np.unique(np.round(size, 2), return_inverse=True)[1]
        sizes = np.where(np.isnan(size), len(size) + np.arange(len(size)), sizes)
        design = sizes
        for name in ("family", "maker"):
            codes, distinct = coded(np.where(np.isnan(size), "", self.columns[name]))
            design = np.unique(design * len(distinct) + codes, return_inverse=True)[1]
        return design

    def distinct(self, name: str) -> list[str]:
        """The values that a text column takes among rod ends and bearings."""
        if name not in self._distinct:
            cells = self.columns.get(name, np.empty(0))[self.main_parts.start :].tolist()
            self._distinct[name] = sorted(filter(None, set(cells)))
        return self._distinct[name]

    def _suggestion(self, key: str) -> str:
        letters = sorted(key)
        alike = [k for k in self._row_of if abs(len(k) - len(key)) <= 2 and k[:1] == key[:1]]
        close = [k for k in alike[:_MOST_COMPARED] if sorted(k) == letters and _same_size(k, key)]
        close = get_close_matches(key, close or alike[:_MOST_COMPARED], n=1)
        if close:
            return f"Did you mean {self.names[self._row_of[close[0]]]}?"
        return "`rodend parts` lists them."

    def _duplicates(self) -> Iterator[Problem]:
        for row, name in enumerate(self.names):
            if (other := self._row_of[part_key(name)]) != row:
                yield Problem(
                    f"{quoted(name)} is also in {self._place(row)}. Rename or remove one of them.",
                    place=self._place(other),
                )

    def _place(self, row: int) -> str:
        return f"{self.cell('file', row)}, row {self.cell('row', row):.0f}"


def _same_size(one: str, other: str) -> bool:
    return [c for c in one if c.isdigit()] == [c for c in other if c.isdigit()]


def _order(tables: Sequence[Columns]) -> tuple[Indices, Indices, dict[str, range]]:
    """The rows in order, each one's place in the alphabet, and each method's rows."""
    names = stacked(tables, "part").tolist()
    by_name = np.array(sorted(range(len(names)), key=names.__getitem__), np.intp)
    codes, methods = coded(stacked(tables, "method"))
    method = np.array([sorted(methods).index(name) for name in methods], np.intp)[codes]
    keys = [stacked(tables, name) for name in ("plainness", "mass") if name in names_in(tables)]
    name_rank = np.lexsort([key[by_name] for key in (*keys, method)])
    ends = np.cumsum(np.bincount(method)).tolist()
    rows_of_method = dict(zip(sorted(methods), map(range, [0, *ends], ends), strict=True))
    return by_name[name_rank], name_rank, rows_of_method
