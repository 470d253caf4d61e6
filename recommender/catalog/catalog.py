"""All parts, as columns, in an order that does not depend on the files."""

import copy
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from recommender.catalog.arrays import Indices, coded, is_missing, length, names_in, stacked
from recommender.catalog.codes.order_codes import OrderCodes, loose_key
from recommender.catalog.codes.spellings import SPELLINGS
from recommender.catalog.codes.suggestions import suggestion
from recommender.catalog.columns import DERIVED_COLUMNS, Columns, stored_as
from recommender.catalog.extra_columns import EXTRA
from recommender.catalog.loading.parts import LoadedCatalog
from recommender.catalog.loading.shared_codes import duplicate
from recommender.catalog.stock.stock import Stock
from recommender.catalog.twins import left_hand_twins
from recommender.files.tables.cells import Values
from recommender.model.kinds import BUILT_IN_KINDS, Kinds
from recommender.model.messages.errors import InputError, Problem, quoted
from recommender.model.messages.notices import Notice, unrated_note
from recommender.model.messages.sentences import say

_WHERE_TO_LOOK = say("{option:find_part} Add a table of your own {option:catalog}.")


class Catalog:
    """Rows are grouped by method, then run from the lightest and plainest. Accessories, which
    have no method, come first, and the parts that no search covers last."""

    def __init__(
        self,
        loaded: Sequence[LoadedCatalog],
        stock: Stock | None = None,
        kinds: Kinds = BUILT_IN_KINDS,
    ) -> None:
        self.kinds = kinds
        self.stock = stock or Stock()
        tables = [one.parts for one in loaded]
        self.specs = {name: spec for one in loaded for name, spec in one.specs.items()}
        self.specs |= {stored_as(spec): spec for spec in DERIVED_COLUMNS}
        self.editions = list(dict.fromkeys(one.edition for one in loaded))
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
        self._option_codes = list(dict.fromkeys(filter(loose_key, codes)))
        self._distinct: dict[str, list[str]] = {}
        self._note_kinds = {text: kind for one in loaded for text, kind in one.note_kinds.items()}
        self.codes = self._order_codes(loaded, np.argsort(order))

    def _order_codes(self, loaded: Sequence[LoadedCatalog], rows: Indices) -> OrderCodes:
        """`rows` are in file order, as the codes lie in memory."""
        is_built_in = np.repeat(
            [one.is_built_in for one in loaded], [length(one.parts) for one in loaded]
        )
        keys = [key for one in loaded if not one.is_built_in for key in one.keys]
        own = rows[~is_built_in].tolist()
        users = dict(zip(keys, own, strict=True))
        twins: dict[str, list[int]] = {}
        if len(users) < len(keys):
            for key, row in zip(keys, own, strict=True):
                if row != users[key]:
                    twins.setdefault(key, [users[key]]).append(row)
        if problems := [problem for same in twins.values() for problem in self._duplicates(same)]:
            raise InputError(*problems)
        return OrderCodes(
            self.names,
            self.columns["maker"].tolist(),
            users,
            twins,
            rows[is_built_in].tolist(),
            {other: name for one in loaded for other, name in one.other_names.items()},
            {other: code for one in loaded for other, code in one.other_codes.items()},
            set(np.flatnonzero(self.columns.get("is_newest", np.empty(0)) == 1).tolist()),
            self._spellings(),
        )

    def _spellings(self) -> dict[int, str]:
        cells = self.columns.get(SPELLINGS, np.empty(0, object))
        return {row: cells[row] for row in np.flatnonzero(~is_missing(cells)).tolist()}

    def cell(self, name: str, row: int) -> Any:
        """One value, or None where it is not given."""
        value = self.columns[name].item(row) if name in self.columns else None
        return None if value != value else value

    def cell_named(self, name: str, row: int) -> Any:
        """As `cell`, for any declared column. A later one's key also holds its unit."""
        return self.cell(self.key_of.get(name, name), row)

    @cached_property
    def key_of(self) -> dict[str, str]:
        """Each column's key, by its name. Of two with one name, it is the built-in one's."""
        return {spec.name: key for key, spec in reversed(self.specs.items())}

    def extra(self, row: int) -> dict[str, str]:
        """The part's cells in the columns that the caller asked for, where its table has them."""
        cells = ((key.removeprefix(EXTRA), self.cell(key, row)) for key in self._extra_keys)
        return {name: text for name, text in cells if text is not None}

    @cached_property
    def _extra_keys(self) -> list[str]:
        return [key for key in self.columns if key.startswith(EXTRA)]

    def with_stock(self, stock: Values) -> "Catalog":
        """The same, with this stock wherever it is not NaN."""
        key = self.key_of.get("stock", "")
        if key not in self.columns or self.columns[key].dtype != float:
            return self
        newer = np.where(np.isnan(stock), self.columns[key], stock)
        if np.array_equal(newer, self.columns[key], equal_nan=True):
            return self
        other = copy.copy(self)
        other.columns = self.columns | {key: newer}
        return other

    def notices(self, row: int) -> list[Notice]:
        """A part's errata, and the notes in its table."""
        found = []
        for line in filter(None, (self.cell("note", row) or "").split("\n")):
            if line in self._note_kinds:
                level, code = self._note_kinds[line]
                found.append(Notice(level=level, code=code, text=say(line)))
            else:
                found.append(unrated_note(line))
        return [notice.about(self.names[row]) for notice in found]

    def label(self, row: int) -> str:
        """What finds this part again: its order code, after its maker if another has it too."""
        name = self.names[row]
        is_shared = row in self._shared
        if row in self.codes.newest:
            is_shared = self.codes.rows(name) != [row]
        return f"{self.cell('maker', row)} {name}" if is_shared else name

    @cached_property
    def _shared(self) -> set[int]:
        return self.codes.shared()

    def find(self, designation: object, maker: str | None = None) -> int:
        rows = self.codes.rows(designation, maker) if isinstance(designation, str) else []
        if len(rows) > 1:
            raise InputError(self.ambiguity(str(designation), rows), field="part", code="ambiguous")
        if not rows:
            hint = self.near_miss(str(designation)) or _WHERE_TO_LOOK
            message = f"No part is called {quoted(designation)}. " + hint
            raise InputError(message, field="part", code="unknown_part")
        return rows[0]

    def near_miss(self, written: str) -> str:
        return suggestion(written, self.codes, self.label, self.cell, self._option_codes)

    def ambiguity(self, written: str, rows: Sequence[int]) -> str:
        names = sorted(f"{self.cell('maker', row)} {self.names[row]}".strip() for row in rows)
        return f"{quoted(written)} could be {' or '.join(names)}. Write one of those."

    def find_main(self, designation: object) -> int:
        row = self.find(designation)
        if row in self.accessories:
            message = f"{self.names[row]} is an accessory. Name the part that it goes with."
            raise InputError(message, field="part", code="unknown_part")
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

    @cached_property
    def left_hand_twin(self) -> Indices:
        return left_hand_twins(self.columns)

    @cached_property
    def maker_number(self) -> Indices:
        return coded(self.columns["maker"])[0]

    def distinct(self, name: str) -> list[str]:
        """The values that a text column takes among the parts that are no accessories."""
        if name not in self._distinct:
            cells = self.columns.get(name, np.empty(0))[self.main_parts.start :].tolist()
            self._distinct[name] = sorted(filter(None, set(cells)))
        return self._distinct[name]

    def _duplicates(self, rows: Sequence[int]) -> Iterator[Problem]:
        """Parts may share a code only if each names another maker."""
        first_of: dict[str, int] = {}
        for row in rows:
            maker = loose_key(self.cell("maker", row))
            if maker:
                other = first_of.get(maker, first_of.get(""))
            else:
                other = next(iter(first_of.values()), None)
            if other is not None:
                yield duplicate(self.columns, row, self.columns, other)
            first_of.setdefault(maker, row)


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
