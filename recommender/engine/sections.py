"""Running one method's rules over a block of its parts, a column at a time."""

from collections.abc import Callable, Hashable, Sequence, Set
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices, Mask
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Assembler, Kits
from recommender.engine.scopes.in_play import fittings_needed, in_play
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.memory import Memory, Shelf
from recommender.engine.scopes.subjects import Block, ManyKits
from recommender.language.logic import Maybe, sides
from recommender.rulebook.rules import Fitting, Method, Outcome, Rule

_FEW_KITS = 5_000  # up to here, a rule's cost is its calls to numpy, and not their length
_BYTES_A_KIT = 250  # its columns, and the values that read no duty field

# Told of each rule that is the first to rule out parts: which of these kits, and by how much.
Watcher = Callable[[Rule, Kits, Mask, Outcome], None]
_RuledOut = tuple[Rule, Kits, Mask, Outcome]


class Sieve(NamedTuple):
    """How to screen. The rules and the accessories of the groups that are `off` are not needed."""

    watch: Watcher | None = None
    off: Set[str] = frozenset()
    keeps_unverified: bool = True


class Pool(NamedTuple):
    """Kits that many queries start from, with what those have worked out for them."""

    key: Hashable  # in the memory
    kits: Kits
    subject: ManyKits
    shelf: Shelf | None
    ruled_out: Sequence[_RuledOut] = ()  # before it, as a watcher is told

    def scope(self, conditions: Conditions) -> KitScope:
        return KitScope(conditions, self.subject, self.shelf)


class Section:
    """A block of parts that share a method."""

    def __init__(self, method: Method, block: Block, accessories: Block, memory: Memory) -> None:
        self.method = method
        self.block = block
        self.assembler = Assembler(block, accessories)
        rows = block.rows
        self.everything = Kits(np.arange(rows.start, rows.stop), {}, np.ones(len(rows), bool))
        self._accessories = accessories
        self._memory = memory

    def scope(self, kits: Kits, conditions: Conditions) -> KitScope:
        return KitScope(conditions, self._subject(kits))

    def _subject(self, kits: Kits) -> ManyKits:
        rows = None if kits is self.everything else kits.parts - self.block.rows.start
        return ManyKits(self.block, rows, self._accessories, kits.fitted)

    def screen(self, conditions: Conditions, sieve: Sieve) -> Kits:
        """The kits that fail none of the rules.

        Nine parts in ten are of a kind, hand or option that was not asked for. The first rules
        find those, and read no load, so the pool of parts that they leave is kept.
        """
        rules = in_play(self.method, conditions)
        if sieve.off:
            rules = [rule for rule in rules if sieve.off.isdisjoint(rule.groups)]
        of_fit = tuple(takewhile(_is_of_fit, rules))
        pool, others = self._parts_that_fit(of_fit, conditions), rules[len(of_fit) :]
        if sieve.watch:
            for ruled_out in pool.ruled_out:
                sieve.watch(*ruled_out)
        else:  # the order then changes nothing, and the loads rule out most
            others.sort(key=lambda rule: (rule.reads_kit, rule.key_of is not None))
        fittings = fittings_needed(self.method, conditions)
        if not fittings:
            return self._sift(pool.kits, pool.scope(conditions), others, sieve)
        of_part = [rule for rule in others if not rule.reads_kit]
        parts = self._sift(pool.kits, pool.scope(conditions), of_part, sieve)
        if not len(parts):
            return parts
        # Each kit of the whole pool goes on from where its part stands.
        assembled = self._assembled(pool, fittings, also_bare=bool(sieve.off))
        place: Indices = parts.parts.searchsorted(assembled.kits.parts).clip(max=len(parts) - 1)
        alive = parts.parts.take(place) == assembled.kits.parts
        kits = Kits(assembled.kits.parts, assembled.kits.fitted, parts.sure.take(place))
        return self._sift(kits, assembled.scope(conditions), others[len(of_part) :], sieve, alive)

    def _parts_that_fit(self, rules: tuple[Rule, ...], conditions: Conditions) -> Pool:
        key = (
            self.block,
            rules,
            *(rule.key_of(conditions.values) for rule in rules if rule.key_of),
        )
        known: Pool | None = self._memory.get(key)
        if known:
            return known
        ruled_out: list[_RuledOut] = []
        noting = Sieve(
            lambda rule, kits, failed, outcome: ruled_out.append((rule, kits, failed, outcome))
        )
        kits = self._sift(self.everything, self.scope(self.everything, conditions), rules, noting)
        return self._kept(key, kits, ruled_out)

    def _assembled(self, parts: Pool, fittings: Sequence[Fitting], also_bare: bool) -> Pool:
        key = (parts.key, also_bare, *fittings)
        known: Pool | None = self._memory.get(key)
        return known or self._kept(key, self.assembler.kits(parts.kits, fittings, also_bare))

    def _kept(self, key: Hashable, kits: Kits, ruled_out: Sequence[_RuledOut] = ()) -> Pool:
        shelf = Shelf(self._memory, key, len(kits)) if len(kits) <= _FEW_KITS else None
        size = _BYTES_A_KIT * len(kits) + sum(2 * len(failed) for _, _, failed, _ in ruled_out)
        return self._memory.keep(key, Pool(key, kits, self._subject(kits), shelf, ruled_out), size)

    def _sift(
        self,
        kits: Kits,
        scope: KitScope,
        rules: Sequence[Rule],
        sieve: Sieve,
        alive: Mask | None = None,
    ) -> Kits:
        alive, sure = np.ones(len(kits), bool) if alive is None else alive, kits.sure
        if not sieve.keeps_unverified:
            alive = alive & sure
        count = int(np.count_nonzero(alive))
        for rule in rules:
            if not count:
                break
            # Gathering costs about as much as a few rules, so it pays only after a fair cut.
            if len(alive) > _FEW_KITS and count < 0.6 * len(alive):
                kits = Kits(kits.parts, kits.fitted, sure).only(np.flatnonzero(alive))
                scope = self.scope(kits, scope.conditions)
                alive, sure = np.ones(count, bool), kits.sure
            outcome = scope.outcome_of(rule)
            if outcome is None or outcome.holds is True:
                continue
            surely, possibly = sides(outcome.holds)
            if type(outcome.holds) is Maybe:
                sure = sure & surely
            left = alive & (possibly if sieve.keeps_unverified else surely)
            if (remaining := np.count_nonzero(left)) == count:
                continue
            if sieve.watch:
                sieve.watch(rule, kits, _last_kits(kits, alive ^ left, left), outcome)
            alive, count = left, int(remaining)
        kits = Kits(kits.parts, kits.fitted, sure)
        return kits if count == len(kits) else kits.only(alive.nonzero()[0])


def _is_of_fit(rule: Rule) -> bool:
    return not (rule.is_of_method or rule.reads_kit or rule.key_of is None)


def _last_kits(kits: Kits, failed: Mask, left: Mask) -> Mask:
    """Of the kits that just failed, one for each part that now has none left."""
    if not kits.fitted:
        return failed
    own = kits.parts - kits.parts[0]
    has_one_left = np.zeros(own[-1] + 1, bool)
    has_one_left[own[left]] = True
    candidates = (failed & ~has_one_left[own]).nonzero()[0]
    last = np.zeros(len(kits), bool)
    last[candidates[np.diff(own[candidates], prepend=-1) > 0]] = True
    return last
