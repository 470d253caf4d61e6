"""Screening one section of the catalogue: its parts first, and then their kits."""

import weakref
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from functools import partial
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices, Mask
from recommender.engine.blocks import Blocks, KitColumns, KitRows
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Assembler, Kits
from recommender.engine.scopes.in_play import fittings_needed, in_play
from recommender.engine.scopes.memory import Memory, Shelf
from recommender.engine.sifting import NO_RULE, SharedRule, Sifted, merged, sift
from recommender.engine.tally import NearMiss, RuledOut, Tally
from recommender.language.names import Name
from recommender.rulebook.rules import Fitting, Method, RulePicker

_BYTES_A_KIT = 600  # its columns, and the values that read no duty field


class ScreenOptions(NamedTuple):
    """The rules and the accessories of the groups that are `off` are not needed."""

    tally: Tally | None = None
    off: Set[str] = frozenset()
    keeps_unverified: bool = True


class _Pool(NamedTuple):
    """Cached kits that many queries start from."""

    key: Hashable
    columns: KitColumns
    ruled_out: Sequence[RuledOut] = ()  # on the way to the pool


class Section:
    """Neighbouring parts whose methods take the same accessories."""

    def __init__(self, methods: Sequence[Method], blocks: Blocks, memory: Memory) -> None:
        self.methods = methods
        self.blocks = blocks
        self.rows = rows = blocks.whole.rows
        self.part_rules = merged(method.part_rules for method in methods)
        self.kit_rules = merged((method.kit_rules for method in methods), len(self.part_rules))
        self.rules = [*self.part_rules, *self.kit_rules]
        self.everything = Kits.bare(np.arange(rows.start, rows.stop))
        self._assembler = Assembler(blocks.whole, blocks.accessories)
        self._memory = memory
        self._picked: dict[RulePicker, list[SharedRule]] = {}

    def picked(self, picker: RulePicker) -> list[SharedRule]:
        if picker not in self._picked:
            self._picked[picker] = merged(map(picker, self.methods))
        return self._picked[picker]

    def assembled(self, parts: Kits, conditions: Conditions) -> Kits:
        """Each kit that the duty calls for with these parts."""
        return self._assembler.kits(parts, fittings_needed(self.methods[0], conditions))

    def sifted(
        self,
        kits: Kits,
        rules: Sequence[SharedRule],
        conditions: Conditions,
        known: Mapping[Name, Mask] = {},
    ) -> Sifted:
        return sift(KitRows(KitColumns(self.blocks, kits), conditions, known), rules)

    def screen(self, conditions: Conditions, options: ScreenOptions) -> Kits:
        """The kits that fail none of the rules.

        Nine parts in ten are of a kind, hand or option that was not asked for. The first rules
        find those parts and read no load, so the pool of parts that they leave is cached.
        """
        of_parts, of_kits = (
            [one for one in in_play(rules, conditions) if options.off.isdisjoint(one.rule.groups)]
            for rules in (self.part_rules, self.kit_rules)
        )
        of_fit = tuple(takewhile(_is_of_fit, of_parts))
        pool, of_parts = self._parts_that_fit(of_fit, conditions), of_parts[len(of_fit) :]
        if options.tally is None:  # the order then changes nothing, and the loads rule out most
            of_parts.sort(key=lambda one: one.rule.key_of is not None)
        else:
            options.tally.add(pool.ruled_out)
        fittings = fittings_needed(self.methods[0], conditions)
        if not fittings:
            return self._survivors(pool.columns, [*of_parts, *of_kits], conditions, options)
        parts = self._survivors(pool.columns, of_parts, conditions, options)
        if not len(parts):
            return parts
        # Each kit of the whole pool goes on from where its part stands.
        kits = self._kits_of(pool, fittings, also_bare=bool(options.off))
        place: Indices = parts.parts.searchsorted(kits.kits.parts).clip(max=len(parts) - 1)
        alive = parts.parts.take(place) == kits.kits.parts
        return self._survivors(kits, of_kits, conditions, options, alive, parts.sure.take(place))

    def _parts_that_fit(self, rules: tuple[SharedRule, ...], conditions: Conditions) -> _Pool:
        keys = (one.rule.key_of(conditions.values) for one in rules if one.rule.key_of)
        key = (self.blocks, rules, *keys)
        pool: _Pool | None = self._memory.get(key)
        if pool:
            return pool
        tally, everything = Tally(), KitColumns(self.blocks, self.everything)
        parts = self._survivors(everything, rules, conditions, ScreenOptions(tally))
        return self._cached(key, parts, list(tally.values()))

    def _kits_of(self, parts: _Pool, fittings: Sequence[Fitting], also_bare: bool) -> KitColumns:
        key = (parts.key, also_bare, *fittings)
        pool: _Pool | None = self._memory.get(key)
        if pool is None:
            pool = self._cached(key, self._assembler.kits(parts.columns.kits, fittings, also_bare))
        return pool.columns

    def _cached(self, key: Hashable, kits: Kits, ruled_out: Sequence[RuledOut] = ()) -> _Pool:
        new_shelf = partial(Shelf, weakref.ref(self._memory), key)
        pool = _Pool(key, KitColumns(self.blocks, kits, new_shelf), ruled_out)
        return self._memory.keep(key, pool, _BYTES_A_KIT * len(kits))

    def _survivors(
        self,
        columns: KitColumns,
        rules: Sequence[SharedRule],
        conditions: Conditions,
        options: ScreenOptions,
        alive: Mask | None = None,
        sure: Mask | None = None,
    ) -> Kits:
        kits, tally = columns.kits, options.tally
        sure = kits.sure if sure is None else sure
        alive = np.ones(len(kits), bool) if alive is None else alive
        if not options.keeps_unverified:
            alive = alive & sure
        rows = KitRows(columns, conditions)
        sifted = sift(rows, rules, alive, options.keeps_unverified, tally is not None)
        left = np.flatnonzero(alive & (sifted.failed_at == NO_RULE))
        if tally is not None:
            tally.add(self._ruled_out(kits, sifted, left))
        return Kits(kits.parts, kits.fitted, sure & (sifted.doubted_at == NO_RULE)).only(left)

    def _ruled_out(self, kits: Kits, sifted: Sifted, left: Indices) -> Iterator[RuledOut]:
        """A part is counted under the rule that fails the last of its kits."""
        failed = np.flatnonzero(sifted.failed_at != NO_RULE)
        if kits.fitted:
            failed = failed[~np.isin(kits.parts[failed], kits.parts[left])]
            failed = failed[np.argsort(-sifted.failed_at[failed], kind="stable")]
            failed = failed[np.unique(kits.parts[failed], return_index=True)[1]]
        causes = sifted.failed_at[failed] * len(self.methods)
        causes += self.blocks.method_of(kits.parts[failed])
        counts = np.bincount(causes)
        for cause in np.flatnonzero(counts).tolist():
            number, method = divmod(cause, len(self.methods))
            rule, nearest = self.rules[number].of_method[method], None
            if rule.comparison or rule.reads_kit:  # the accessory that is missing is worth naming
                # A method's rows run from the lightest, so this is the lightest of equal misses.
                rows = failed[causes == cause]
                row = rows.item(sifted.miss[rows].argmin())
                kit = kits.one(self.blocks.whole.catalog, row)
                nearest = NearMiss(rule, kit, sifted.miss.item(row))
            yield RuledOut(rule, counts.item(cause), nearest)


def _is_of_fit(shared: SharedRule) -> bool:
    return not (shared.rule.is_of_method or shared.rule.key_of is None)
