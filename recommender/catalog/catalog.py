"""All parts, as columns, in an order that does not depend on the files."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from recommender.catalog.arrays import Indices, coded, is_missing, names_in, stacked
from recommender.catalog.columns import DERIVED_COLUMNS, Columns
from recommender.catalog.loading import Loaded
from recommender.catalog.order_codes import part_key, suggestion
from recommender.model.errors import InputError, Problem, quoted


class Catalog:
    """Rows are grouped by method, then run from the lightest and plainest. Accessories, which
    have no method, come first, and the parts that no search covers last."""

    def __init__(self, loaded: Sequence[Loaded]) -> None:
        tables = [one.parts for one in loaded]
        self.specs = {name: spec for one in loaded for name, spec in one.specs.items()}
        self.specs |= {spec.name: spec for spec in DERIVED_COLUMNS}
        order, self.name_rank = _order(tables)
        self.columns: Columns = {name: stacked(tables, name)[order] for name in names_in(tables)}
        for name in ("mass", "size", "bore", "stainless"):
            self.columns.setdefault(name, np.full(len(order), np.nan))
        self.names: list[str] = self.columns["part"].tolist()
        self.runs = _runs(self.columns)
        self.accessories = self.runs.pop(0)[1] if not self.runs[0][0] else range(0)
        examples = int(np.count_nonzero(self.columns["is_example"]))
        self.main_parts = range(self.accessories.stop, len(self.names) - examples)
        codes = (code.strip(" .-") for one in loaded for code in one.option_codes)
        self._option_codes = {part_key(code): code for code in codes if code}
        self._option_codes |= {f".{key}": code for key, code in self._option_codes.items()}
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
            hint = suggestion(str(designation), self._row_of, self.cell, self._option_codes)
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

    def _duplicates(self) -> Iterator[Problem]:
        for row, name in enumerate(self.names):
            if (other := self._row_of[part_key(name)]) != row:
                yield Problem(
                    f"{quoted(name)} is also in {self._place(row)}. Rename or remove one of them.",
                    place=self._place(other),
                )

    def _place(self, row: int) -> str:
        return f"{self.cell('file', row)}, row {self.cell('row', row):.0f}"


def _order(tables: Sequence[Columns]) -> tuple[Indices, Indices]:
    """The rows in order, and each one's place in the alphabet."""
    names = stacked(tables, "part").tolist()
    by_name = np.array(sorted(range(len(names)), key=names.__getitem__), np.intp)
    codes, methods = coded(stacked(tables, "method"))
    method = np.array([sorted(methods).index(name) for name in methods], np.intp)[codes]
    keys = [stacked(tables, name) for name in ("plainness", "mass") if name in names_in(tables)]
    name_rank = np.lexsort([key[by_name] for key in (*keys, method, stacked(tables, "is_example"))])
    return by_name[name_rank], name_rank


def _runs(columns: Columns) -> list[tuple[str, range]]:
    """Each run of rows that share a method, and are all searched or all not."""
    method, is_example = columns["method"], columns["is_example"]
    changes = np.flatnonzero((method[1:] != method[:-1]) | (is_example[1:] != is_example[:-1])) + 1
    return [(method[a], range(a, b)) for a, b in pairwise([0, *changes.tolist(), len(method)])]
