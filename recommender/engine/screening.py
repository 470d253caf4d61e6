"""Running the rules over the whole catalogue, a column at a time."""

from collections.abc import Callable, Iterator, Sequence, Set
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices, Mask
from recommender.catalog.catalog import Catalog
from recommender.catalog.codes.patterns import Patterns
from recommender.catalog.prices.offers import Prices
from recommender.engine.assembly import Assembler, Kits
from recommender.engine.conditions import Conditions
from recommender.engine.judging import in_play, judge
from recommender.engine.kit_scope import KitScope
from recommender.engine.second_opinions import SecondOpinions, with_opinions
from recommender.engine.subjects import Block, ManyKits, OneKit
from recommender.engine.wording import filled
from recommender.language.logic import Maybe, both, is_among, sides
from recommender.model.messages import say
from recommender.model.notices import Notice, warning
from recommender.model.results import Kit
from recommender.rulebook.rulebook import Rulebook
from recommender.rulebook.rules import Fitting, Method, Outcome, Rule

# Few enough rows that a block's columns stay in the processor's cache, and memory stays flat.
_BLOCK_ROWS = 65_536

# Told of each rule that is the first to rule out parts: which of these kits, and by how much.
Watcher = Callable[[Rule, Kits, Mask, Outcome], None]


class Section(NamedTuple):
    """A block of parts that share a method."""

    method: Method
    block: Block
    assembler: Assembler
    everything: Kits


class Audit(NamedTuple):
    """Every rule's outcome on every kit of some parts, with none skipped."""

    method: Method
    kits: Kits
    scope: KitScope
    outcomes: dict[Rule, Outcome]

    def masks(self, rule: Rule) -> tuple[Mask, Mask]:
        """Where the rule passes, and where it fails."""
        surely, possibly = (
            np.broadcast_to(s, len(self.kits)) for s in sides(self.outcomes[rule].holds)
        )
        return surely, ~possibly


class Engine:
    """A catalogue with its rules and prices. Its caches only ever fill, so threads can share it."""

    def __init__(
        self,
        catalog: Catalog,
        rulebook: Rulebook,
        prices: Prices,
        notices: Sequence[Notice] = (),
        patterns: Patterns | None = None,
    ) -> None:
        """`notices` are told with every result."""
        self.notices = notices
        self.patterns = patterns or Patterns()
        self.catalog = catalog
        self.prices = prices
        self.rulebook = rulebook
        self.second_opinions = SecondOpinions(catalog, rulebook)
        self._accessories = Block(catalog, catalog.accessories, padded=True)
        self._sections = [
            self._section(rulebook.method(method), rows[start : start + _BLOCK_ROWS])
            for method, rows in catalog.runs
            for start in range(0, len(rows), _BLOCK_ROWS)
        ]
        self.searched = [s for s in self._sections if s.block.rows.start in catalog.main_parts]
        self.position = _positions([section.method for section in self._sections])

    def _section(self, method: Method, rows: range) -> Section:
        block = Block(self.catalog, rows)
        everything = Kits(np.arange(rows.start, rows.stop), {}, np.ones(len(rows), bool))
        return Section(method, block, Assembler(block, self._accessories), everything)

    def method_of(self, row: int) -> Method:
        return self.rulebook.method(self.catalog.cell("method", row))

    def judge(self, conditions: Conditions, kit: OneKit, alternatives: Sequence[str] = ()) -> Kit:
        method = self.method_of(kit.row)
        judged = judge(method, conditions, kit, self.prices, list(alternatives), self.notices)
        return with_opinions(judged, self.second_opinions.on(kit.row, conditions))

    def notices_on_a_search(self) -> list[Notice]:
        users = {f.rules.method or "" for f in self.rulebook.files if not f.built_in}
        parents = {f.rules.extends or "" for f in self.rulebook.files}
        idle = (
            users.intersection(self.rulebook.method_names)
            - parents
            - dict(self.catalog.runs).keys()
        )
        text = "No part uses the method {method}. Give its parts {option:catalog}."
        unused = [warning("method_unused", say(text, method=method)) for method in sorted(idle)]
        return [*self.prices.notices(), *self.notices, *unused]

    def screen(
        self, conditions: Conditions, watch: Watcher | None = None, off: Set[str] = frozenset()
    ) -> Kits:
        """The kits that fail no rule. The rules and accessories of groups `off` are not needed."""
        survivors = []
        with np.errstate(all="ignore"):
            for section in self.searched:
                method = section.method
                rules = in_play(method, self.scope(section, section.everything, conditions))
                rules = [rule for rule in rules if off.isdisjoint(rule.groups)] if off else rules
                of_part = [rule for rule in rules if not rule.reads_kit]
                of_kit = rules[len(of_part) :]
                kits = self._sift(section, section.everything, of_part, conditions, watch)
                if len(kits):
                    needed = self.needed(method, conditions)
                    kits = section.assembler.kits(kits, needed, also_bare=bool(off))
                    survivors.append(self._sift(section, kits, of_kit, conditions, watch))
        return Kits.joined(survivors)

    def audit(self, conditions: Conditions, rows: Indices | None = None) -> Iterator[Audit]:
        """Every rule's outcome on these rows, or on all that a search covers."""
        for section in self.searched if rows is None else self._sections:
            kits = section.everything
            if rows is not None:
                own = rows[(rows >= section.block.rows.start) & (rows < section.block.rows.stop)]
                kits = kits.only(own - section.block.rows.start)
            if len(kits):
                with np.errstate(all="ignore"):
                    kits = section.assembler.kits(kits, self.needed(section.method, conditions))
                    scope = self.scope(section, kits, conditions)
                    found = ((rule, rule.evaluate(scope)) for rule in section.method.rules)
                    outcomes = {rule: outcome for rule, outcome in found if outcome}
                yield Audit(section.method, kits, scope, outcomes)

    def by_section(self, kits: Kits) -> Iterator[tuple[Section, Kits]]:
        """Kits whose parts are in the catalogue's order, split into those of each section."""
        for section in self._sections:
            start, stop = kits.parts.searchsorted(
                [section.block.rows.start, section.block.rows.stop]
            )
            if start < stop:
                yield section, kits.only(np.arange(start, stop))

    def hints(self, conditions: Conditions) -> list[str]:
        """What the makers that the duty allows say of such a duty."""
        found = []
        for section in (section for section in self.searched if section.method.hints):
            scope = self.scope(section, section.everything, conditions)
            makers, own = conditions.values["makers"], scope.subject.column("maker", "text")
            allowed = is_among(own, makers) if makers else True
            with np.errstate(all="ignore"):
                for when, text in section.method.hints:
                    if np.any(sides(both(allowed, when.evaluate(scope)))[0]):
                        found.append(filled(text, scope))
        return list(dict.fromkeys(found))

    def needed(self, method: Method, conditions: Conditions) -> list[Fitting]:
        scope = KitScope(conditions, OneKit(self.catalog, 0, {}))
        return [fitting for fitting in method.fittings if fitting.when.evaluate(scope) is True]

    def scope(self, section: Section, kits: Kits, conditions: Conditions) -> KitScope:
        rows = None if kits is section.everything else kits.parts - section.block.rows.start
        return KitScope(conditions, ManyKits(section.block, rows, self._accessories, kits.fitted))

    def _sift(
        self,
        section: Section,
        kits: Kits,
        rules: Sequence[Rule],
        conditions: Conditions,
        watch: Watcher | None,
    ) -> Kits:
        scope = self.scope(section, kits, conditions)
        alive, sure, count = np.ones(len(kits), bool), kits.sure, len(kits)
        for rule in rules:
            outcome = rule.evaluate(scope)
            if outcome is None or outcome.holds is True:
                continue
            surely, possibly = sides(outcome.holds)
            if type(outcome.holds) is Maybe:
                sure = sure & surely
            left = alive & possibly
            if (remaining := np.count_nonzero(left)) == count:
                continue
            if watch:
                watch(rule, kits, _last_kits(kits, alive ^ left, left), outcome)
            alive, count = left, int(remaining)
            if not count:
                break
            # Gathering costs about as much as a few rules, so it pays only after a fair cut.
            if count < 0.6 * len(kits) and len(kits) > 2_000:
                kits = Kits(kits.parts, kits.fitted, sure).only(np.flatnonzero(alive))
                scope = self.scope(section, kits, conditions)
                alive, sure = np.ones(count, bool), kits.sure
        kits = Kits(kits.parts, kits.fitted, sure)
        return kits if count == len(kits) else kits.only(np.flatnonzero(alive))


def _last_kits(kits: Kits, failed: Mask, left: Mask) -> Mask:
    """Of the kits that just failed, one for each part that now has none left."""
    if not kits.fitted:
        return failed
    candidates = np.flatnonzero(failed & ~np.isin(kits.parts, kits.parts[left], kind="table"))
    last = np.zeros(len(kits), bool)
    last[candidates[np.unique(kits.parts[candidates], return_index=True)[1]]] = True
    return last


def _positions(methods: Sequence[Method]) -> dict[str, int]:
    """One order for all rule ids that keeps each method's own order."""
    order: list[str] = []
    for method in dict.fromkeys(methods):
        at = len(order)
        for rule in reversed(method.rules):
            if rule.id in order:
                at = order.index(rule.id)
            else:
                order.insert(at, rule.id)
    return {rule_id: position for position, rule_id in enumerate(order)}
