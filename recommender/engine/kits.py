"""Putting parts and the accessories that fit them together into kits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices, Mask, alike_rows
from recommender.catalog.catalog import Catalog
from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.subjects import NO_PART, Block, Fitted, ManyKits, OneKit
from recommender.language.logic import sides
from recommender.rulebook.rules import Fitting

_NO_CONDITIONS = Conditions({}, {})
PAIRS_AT_ONCE = 65_536


@dataclass(frozen=True)
class Kits:
    """Kit i is part `parts[i]`, with `fitted[role]` at i. `sure` is false where unverified."""

    parts: Indices
    fitted: dict[str, Fitted]
    sure: Mask

    def __len__(self) -> int:
        return len(self.parts)

    @classmethod
    def bare(cls, parts: Indices) -> "Kits":
        """Parts with no accessories."""
        return cls(parts, {}, np.ones(len(parts), bool))

    def only(self, which: Mask | Indices | slice) -> "Kits":
        fitted = {role: Fitted(f.row[which], f.quantity[which]) for role, f in self.fitted.items()}
        return Kits(self.parts[which], fitted, self.sure[which])

    def one(self, catalog: Catalog, index: int) -> OneKit:
        fitted = {
            role: Fitted(rows.item(index), counts.item(index))
            for role, (rows, counts) in self.fitted.items()
        }
        return OneKit(catalog, self.parts.item(index), fitted)

    @classmethod
    def joined(cls, pieces: Sequence["Kits"]) -> "Kits":
        if len(pieces) == 1:
            return pieces[0]
        if not pieces:
            return cls(np.empty(0, np.intp), {}, np.empty(0, bool))
        fitted = {
            role: Fitted(*map(np.concatenate, zip(*(p.in_role(role) for p in pieces), strict=True)))
            for role in dict.fromkeys(role for piece in pieces for role in piece.fitted)
        }
        parts, sure = zip(*((piece.parts, piece.sure) for piece in pieces), strict=True)
        return cls(np.concatenate(parts), fitted, np.concatenate(sure))

    def in_role(self, role: str) -> Fitted:
        return self.fitted.get(role) or Fitted(
            np.full(len(self), NO_PART), np.zeros(len(self), int)
        )


class _Choices(NamedTuple):
    """Part i may take `accessories[first[i]:][:counts[i]]`, which `NO_PART` then follows."""

    first: Indices
    counts: Indices
    accessories: Indices
    quantities: Indices


class Assembler:
    """Knows which accessories fit the parts of one block."""

    def __init__(self, block: Block, accessories: Block) -> None:
        self._block = block
        self._accessories = accessories
        self._choices: dict[tuple[Fitting, ...], _Choices] = {}

    def kits(self, bare: Kits, fittings: Sequence[Fitting], also_bare: bool = False) -> Kits:
        """Every way to fill each role. A part that nothing fits is kept with the role empty."""
        kits = bare
        for role in dict.fromkeys(fitting.role for fitting in fittings):
            choices = self._choices_for(tuple(f for f in fittings if f.role == role))
            local = kits.parts - self._block.rows.start
            count = choices.counts[local] + 1 if also_bare else np.maximum(choices.counts[local], 1)
            origin = np.repeat(np.arange(len(kits)), count)
            offset = choices.first[local] - (np.cumsum(count) - count)
            picks = np.arange(len(origin)) + offset[origin]
            kits = kits.only(origin)
            kits.fitted[role] = Fitted(choices.accessories[picks], choices.quantities[picks])
        return kits

    def _choices_for(self, fittings: tuple[Fitting, ...]) -> _Choices:
        if fittings not in self._choices:
            size = len(self._block.rows)
            found = []
            for fitting in fittings:
                found += [(parts, row, fitting.quantity) for row, parts in self._fits(fitting)]
            found.append((np.arange(size), NO_PART, 0))
            parts, rows, quantities = zip(*found, strict=True)
            lengths = [len(some) for some in parts]
            order = np.argsort(np.concatenate(parts), kind="stable")
            count = np.bincount(np.concatenate(parts), minlength=size)
            self._choices[fittings] = _Choices(
                np.cumsum(count) - count,
                count - 1,
                np.repeat(rows, lengths)[order],
                np.repeat(quantities, lengths)[order],
            )
        return self._choices[fittings]

    def _fits(self, fitting: Fitting) -> Iterator[tuple[int, Indices]]:
        """Each accessory of the kind, with the parts that it fits.

        The rule reads only a few of a part's columns, so it is run once for each distinct set.
        """
        catalog, rows = self._block.catalog, self._block.rows
        accessories = [r for r in self._accessories.rows if catalog.cell("kind", r) == fitting.kind]
        read = {name.key for name in fitting.fits.uses if name.origin == "part"}
        columns = [
            catalog.columns[key][rows.start : rows.stop] for key in read & catalog.columns.keys()
        ]
        alike = alike_rows([np.zeros(len(rows)), *columns])
        samples = np.unique(alike, return_index=True)[1]
        at_once = max(PAIRS_AT_ONCE // len(samples), 1)
        for start in range(0, len(accessories), at_once):
            some = accessories[start : start + at_once]
            fitted = {fitting.role: Fitted(np.repeat(some, len(samples)), fitting.quantity)}
            pairs = ManyKits(self._block, np.tile(samples, len(some)), self._accessories, fitted)
            surely, _ = sides(fitting.fits.evaluate(KitScope(_NO_CONDITIONS, pairs)))
            table = np.broadcast_to(surely, len(some) * len(samples)).reshape(len(some), -1)
            for row, fits in zip(some, table, strict=True):
                if fits.any():
                    yield row, np.flatnonzero(fits[alike])
