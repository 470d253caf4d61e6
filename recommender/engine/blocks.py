"""Parts of several methods as columns, so that a rule which they share runs once over them all."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices, Mask
from recommender.catalog.catalog import Catalog
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.memory import Shelf
from recommender.engine.scopes.subjects import Block, ManyKits
from recommender.engine.sifting import SharedRule
from recommender.language.logic import truth
from recommender.language.names import Name

FEW_KITS = 5_000  # up to here, a rule's cost is its calls to numpy, and not their length


class Blocks:
    """Neighbouring runs of rows, one for each method. A method's number is its run's place."""

    def __init__(self, catalog: Catalog, runs: Sequence[range], accessories: Block) -> None:
        self.runs = [Block(catalog, rows) for rows in runs]
        self.whole = self.runs[0]
        if len(runs) > 1:
            self.whole = Block(catalog, range(runs[0].start, runs[-1].stop))
        self.accessories = accessories
        self._starts = np.array([rows.start for rows in runs])

    def method_of(self, parts: Indices) -> Indices:
        return self._starts.searchsorted(parts, side="right") - 1

    def subject(self, kits: Kits, block: Block) -> ManyKits:
        is_all = not kits.fitted and len(kits) == len(block.rows)
        rows = None if is_all else kits.parts - block.rows.start
        return ManyKits(block, rows, self.accessories, kits.fitted)


class _Covered(NamedTuple):
    rows: Indices | slice
    subject: ManyKits
    shelf: Shelf | None


class KitColumns:
    """Kits in the catalogue's order, with their columns for each set of methods that a rule has.

    It reads no duty, so it may be cached. `new_shelf` is given how many rows a shelf is for.
    """

    def __init__(
        self, blocks: Blocks, kits: Kits, new_shelf: Callable[[int], Shelf] | None = None
    ) -> None:
        self.blocks = blocks
        self.kits = kits
        self._new_shelf = new_shelf
        self._covered: dict[frozenset[int], _Covered] = {}

    def of_methods(self, methods: frozenset[int]) -> _Covered:
        if methods not in self._covered:
            rows, block = self._rows_of(methods)
            kits = self.kits.only(rows)
            shelf = (
                self._new_shelf(len(kits)) if self._new_shelf and len(kits) <= FEW_KITS else None
            )
            self._covered[methods] = _Covered(rows, self.blocks.subject(kits, block), shelf)
        return self._covered[methods]

    def _rows_of(self, methods: frozenset[int]) -> tuple[Indices | slice, Block]:
        """One method's own block has more columns that are a single value, which are quicker."""
        blocks, parts = self.blocks, self.kits.parts
        if len(methods) == len(blocks.runs):
            return slice(None), blocks.whole
        if len(methods) == 1:
            block = blocks.runs[min(methods)]
            return slice(*parts.searchsorted([block.rows.start, block.rows.stop])), block
        is_covered = np.array([number in methods for number in range(len(blocks.runs))])
        return np.flatnonzero(is_covered[blocks.method_of(parts)]), blocks.whole


class KitRows:
    """Kits under one duty, to be sifted. `known` has flags that were worked out for each kit."""

    gathered_above = FEW_KITS

    def __init__(
        self, columns: KitColumns, conditions: Conditions, known: Mapping[Name, Mask] = {}
    ) -> None:
        self._known = known
        self._columns = columns
        self._conditions = conditions
        self._scopes: dict[frozenset[int], tuple[Indices | slice, KitScope]] = {}

    def __len__(self) -> int:
        return len(self._columns.kits)

    def under(self, rule: SharedRule) -> tuple[Indices | slice, KitScope]:
        if rule.methods not in self._scopes:
            rows, subject, shelf = self._columns.of_methods(rule.methods)
            scope = KitScope(self._conditions, subject, shelf)
            scope |= {name: truth(flags[rows], flags[rows]) for name, flags in self._known.items()}
            self._scopes[rule.methods] = rows, scope
        return self._scopes[rule.methods]

    def only(self, kept: Indices) -> "KitRows":
        columns = KitColumns(self._columns.blocks, self._columns.kits.only(kept))
        known = {name: flags[kept] for name, flags in self._known.items()}
        return KitRows(columns, self._conditions, known)
