"""One screening that serves a duty and its near variations, such as each other hand or thread.

A method's rules fall into layers, by which of the varied fields they read. Each layer is run once
for each value that it sees, and a variation's result is the layers' laid over each other.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from recommender.catalog.arrays import Mask
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.screening import Engine
from recommender.engine.sections import Section
from recommender.engine.sifting import SharedRule
from recommender.rulebook.rules import Rule

# A part's standing is the position of the first rule that it fails. If it fails none, it is
# DOUBTED plus that of the first that leaves it unverified, and else UNRANKED or CLEAR.
DOUBTED, UNRANKED, CLEAR = 1 << 20, 1 << 29, 1 << 30
Standings = NDArray[np.int32]
_Key = tuple[Any, ...]
_BYTES_KEPT = 8_000_000


class _Layer(NamedTuple):
    fields: tuple[str, ...]
    is_of_fit: bool  # it reads no other field, so its result holds for any loads
    rules: dict[int, list[SharedRule]]  # by the section's number
    start: int  # the position of its first rule


class Variations:
    """An engine's rules, sorted once by which of the `varied` fields they read."""

    def __init__(self, engine: Engine, varied: Collection[str]) -> None:
        self._engine = engine
        self.rule_at: dict[int, Rule] = {}
        self._positions = [self._positions_in(section) for section in engine.searched]
        layers: dict[Any, dict[int, list[SharedRule]]] = defaultdict(lambda: defaultdict(list))
        self._kit_fields: list[tuple[str, ...]] = []  # the varied ones, for each section
        read = {*varied, "searching"}
        for number, section in enumerate(engine.searched):
            for method in section.methods:
                for rule in method.rules:
                    self.rule_at.setdefault(engine.position[rule.id], rule)
            for shared in section.part_rules:
                inputs = shared.rule.inputs
                layers[tuple(sorted(inputs & read)), inputs <= read][number].append(shared)
            of_kits: set[str] = set()
            for shared in section.kit_rules:
                of_kits |= shared.rule.inputs
            for fitting in section.methods[0].fittings:
                of_kits |= {name.key for name in fitting.when.uses if name.origin == "duty"}
            self._kit_fields.append(tuple(sorted(of_kits & read)))
        self._layers = []
        for (fields, is_of_fit), rules in layers.items():
            start = min(
                self._positions[number][shared.number].min()
                for number, some in rules.items()
                for shared in some
            )
            self._layers.append(_Layer(fields, is_of_fit, dict(rules), start))
        self._layers.sort(key=lambda layer: (not layer.is_of_fit, layer.start))
        self._clear = np.full(len(engine.catalog.names), CLEAR, np.int32)
        self._of_fit: dict[_Key, Standings | None] = {}

    def _positions_in(self, section: Section) -> Standings:
        """For each shared rule and each method, the position. The last row is for `NO_RULE`."""
        table = np.full((len(section.rules) + 1, len(section.methods)), CLEAR, np.int32)
        for shared in section.rules:
            for method, rule in shared.of_method.items():
                table[shared.number, method] = self._engine.position[rule.id]
        return table

    @np.errstate(all="ignore")
    def standings(
        self, variations: Sequence[Conditions], can_rank: Callable[[Kits], Mask]
    ) -> list[tuple[Standings, Mask]]:
        """For conditions that differ only in varied fields, each part's standing, and whether it
        has a kit left with the mass or the price that it would be ranked by."""
        found = [self._clear.copy() for _ in variations]
        for layer in self._layers:
            for key, numbers in _alike(variations, layer.fields).items():
                sharing = [found[number] for number in numbers]
                own = self._of_layer(layer, key, variations[numbers[0]], sharing)
                if own is not None:
                    for standings in sharing:
                        np.minimum(standings, own, out=standings)
        has_a_rank = [np.zeros(len(self._clear), bool) for _ in variations]
        for section, fields in enumerate(self._kit_fields):
            rows = self._engine.searched[section].rows
            own_rows = slice(rows.start, rows.stop)
            for numbers in _alike(variations, fields).values():
                needed = reduce(np.maximum, (found[n][own_rows] for n in numbers)) >= DOUBTED
                if needed.any():
                    of_kits, ranked = self._of_kits(
                        section, variations[numbers[0]], needed, can_rank
                    )
                    for number in numbers:
                        np.minimum(found[number][own_rows], of_kits, out=found[number][own_rows])
                        has_a_rank[number][own_rows] = ranked
        return list(zip(found, has_a_rank, strict=True))

    def _of_layer(
        self, layer: _Layer, key: _Key, conditions: Conditions, so_far: Sequence[Standings]
    ) -> Standings | None:
        """Each part's standing under one layer's rules, or None if they stop no part.

        A layer that is not cached skips the parts that an earlier rule fails in all of `so_far`.
        """
        if not layer.is_of_fit:
            return self._run_layer(layer, conditions, reduce(np.maximum, so_far) > layer.start)
        key = (layer.fields, key)
        if key in self._of_fit:
            return self._of_fit[key]
        found = self._run_layer(layer, conditions, None)
        if len(self._of_fit) * self._clear.nbytes < _BYTES_KEPT:
            self._of_fit[key] = found
        return found

    def _run_layer(
        self, layer: _Layer, conditions: Conditions, needed: Mask | None
    ) -> Standings | None:
        found = None
        for number, rules in layer.rules.items():
            section = self._engine.searched[number]
            kits, rows = section.everything, section.rows
            if needed is not None:
                kits = kits.only(needed[rows.start : rows.stop])
            if not len(kits):
                continue
            if (own := self._standings(number, kits, rules, conditions)).min(initial=CLEAR) < CLEAR:
                found = self._clear.copy() if found is None else found
                found[kits.parts] = own
        return found

    def _of_kits(
        self, number: int, conditions: Conditions, needed: Mask, can_rank: Callable[[Kits], Mask]
    ) -> tuple[Standings, Mask]:
        """For each part of one section, the standing of its best kit under the rules of kits."""
        section = self._engine.searched[number]
        kits = section.assembled(section.everything.only(needed), conditions)
        places, is_ranked = kits.parts - section.rows.start, can_rank(kits)
        best = self._standings(number, kits, section.kit_rules, conditions)
        best = np.minimum(best, np.where(is_ranked, np.int32(CLEAR), np.int32(UNRANKED)))
        found = np.where(needed, np.int32(0), np.int32(CLEAR))
        np.maximum.at(found, places, best)
        has_a_rank = np.zeros(len(needed), bool)
        has_a_rank[places[is_ranked & (best >= DOUBTED)]] = True
        return found, has_a_rank

    def _standings(
        self, number: int, kits: Kits, rules: Sequence[SharedRule], conditions: Conditions
    ) -> Standings:
        """Of these kits of the section with this number, under these rules alone."""
        section, positions = self._engine.searched[number], self._positions[number]
        sifted, methods = (
            section.sifted(kits, rules, conditions),
            section.blocks.method_of(kits.parts),
        )
        failed, doubted = (
            positions[sifted.failed_at, methods],
            positions[sifted.doubted_at, methods],
        )
        standings: Standings = np.minimum(failed, np.minimum(doubted + DOUBTED, CLEAR))
        return standings


def _alike(variations: Sequence[Conditions], fields: Sequence[str]) -> dict[_Key, list[int]]:
    """The numbers of the variations that agree in these fields."""
    alike: dict[_Key, list[int]] = defaultdict(list)
    for number, conditions in enumerate(variations):
        alike[_key(conditions, fields)].append(number)
    return alike


def _key(conditions: Conditions, fields: Sequence[str]) -> _Key:
    own = conditions.wildcard_field if conditions.wildcard_field in fields else ""
    return own, *map(conditions.values.get, fields)
