"""The engine: a duty against the whole catalogue, or against one kit."""

from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices, Mask
from recommender.catalog.catalog import Catalog
from recommender.catalog.codes.patterns import Patterns
from recommender.catalog.prices.offers import Prices
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.one_kit.checks import check_of, outcomes_of, overall_verdict
from recommender.engine.one_kit.findings import Findings
from recommender.engine.one_kit.judging import as_kit
from recommender.engine.one_kit.second_opinions import SecondOpinions
from recommender.engine.one_kit.wording import filled
from recommender.engine.scopes.in_play import fittings_needed, in_play
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.memory import Memory
from recommender.engine.scopes.subjects import Block, OneKit
from recommender.engine.sections import Section, Sieve, Watcher
from recommender.language.logic import both, is_among, sides
from recommender.model.caching import cached_property
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import say
from recommender.model.results.kits import Check, Kit, Verdict
from recommender.rulebook.rulebook import Rulebook
from recommender.rulebook.rules import Method, Outcome, Rule

# Few enough rows that a block's columns stay in the processor's cache, and memory stays flat.
_BLOCK_ROWS = 65_536
_SLICE_ROWS = 8_192  # for a search that may stop early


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
    """A catalogue with its rules and prices. Threads can share it."""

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
        self._memory = Memory(len(catalog.names))
        self.second_opinions = SecondOpinions(catalog, rulebook, self._memory)
        self._accessories = Block(catalog, catalog.accessories, padded=True)
        self.searched = self._sections_of(is_searched=True)
        self.position = _positions([section.method for section in self.searched])

    def _sections_of(self, is_searched: bool, size: int = _BLOCK_ROWS) -> list[Section]:
        return [
            Section(
                self.rulebook.method(method),
                Block(self.catalog, rows[start : start + size]),
                self._accessories,
                self._memory,
            )
            for method, rows in self.catalog.runs
            if (rows.start in self.catalog.main_parts) == is_searched
            for start in range(0, len(rows), size)
        ]

    @cached_property
    def _sections(self) -> list[Section]:
        """With the parts of worked examples, whose methods a search need not compile."""
        return [*self.searched, *self._sections_of(is_searched=False)]

    @cached_property
    def slices(self) -> list[tuple[float, Section]]:
        """The searched parts in small sections, each after its least mass, the lightest first.

        It is empty if no method has enough parts for that to save time.
        """
        if all(len(section.everything) <= _SLICE_ROWS for section in self.searched):
            return []
        masses = np.nan_to_num(self.catalog.columns["mass"], nan=np.inf)
        sections = self._sections_of(is_searched=True, size=_SLICE_ROWS)
        weighed = [(masses.item(section.block.rows.start), section) for section in sections]
        return sorted(weighed, key=lambda pair: pair[0])

    def method_of(self, row: int) -> Method:
        return self.rulebook.method(self.catalog.cell("method", row))

    def scope(self, conditions: Conditions, kit: OneKit, keeps_track: bool = False) -> KitScope:
        return KitScope(conditions, kit, self._memory.shelf(kit.key), keeps_track)

    def findings(self, method: Method, conditions: Conditions, kit: OneKit) -> Findings:
        return Findings(method, self.scope(conditions, kit, keeps_track=True))

    def judge(self, conditions: Conditions, kit: OneKit, alternatives: Sequence[str] = ()) -> Kit:
        """All that the rules say of one kit."""
        findings = self.findings(self.method_of(kit.row), conditions, kit)
        opinions = self.second_opinions.on(kit.row, conditions)
        return as_kit(findings, self.prices, self.notices, list(alternatives), opinions)

    def verdict(self, conditions: Conditions, kit: OneKit) -> Verdict:
        """That of `judge`, with no figures or sentences."""
        rules = in_play(self.method_of(kit.row), conditions)
        return overall_verdict(outcomes_of(rules, self.scope(conditions, kit)))

    def check(self, rule: Rule, conditions: Conditions, kit: OneKit) -> Check | None:
        """None if the rule does not apply to the kit."""
        scope = self.scope(conditions, kit)
        with np.errstate(all="ignore"):
            outcome = scope.outcome_of(rule)
            return check_of(rule, outcome, scope) if outcome else None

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
        return self._screen(self.searched, conditions, Sieve(watch, off))

    def passing(self, conditions: Conditions, within: Sequence[Section] = ()) -> Kits:
        """The kits that pass, of all that a search covers or only of these sections."""
        return self._screen(within or self.searched, conditions, Sieve(keeps_unverified=False))

    @np.errstate(all="ignore")
    def _screen(self, sections: Sequence[Section], conditions: Conditions, sieve: Sieve) -> Kits:
        survivors = (section.screen(conditions, sieve) for section in sections)
        return Kits.joined([kits for kits in survivors if len(kits)])

    def audit(self, conditions: Conditions, rows: Indices | None = None) -> Iterator[Audit]:
        """Every rule's outcome on these rows, or on all that a search covers."""
        for section in self.searched if rows is None else self._sections:
            kits = section.everything
            if rows is not None:
                own = rows[(rows >= section.block.rows.start) & (rows < section.block.rows.stop)]
                kits = kits.only(own - section.block.rows.start)
            if len(kits):
                with np.errstate(all="ignore"):
                    kits = section.assembler.kits(kits, fittings_needed(section.method, conditions))
                    scope = section.scope(kits, conditions)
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
            scope = section.scope(section.everything, conditions)
            makers, own = conditions.values["makers"], scope.subject.column("maker", "text")
            allowed = is_among(own, makers) if makers else True
            with np.errstate(all="ignore"):
                for hint in section.method.hints:
                    if np.any(sides(both(allowed, hint.when.evaluate(scope)))[0]):
                        found.append(filled(hint.text, scope))
        return list(dict.fromkeys(found))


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
