"""The engine: a duty against the whole catalogue, or against one kit."""

import copy
from collections.abc import Iterable, Iterator, Sequence, Set
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices, Mask
from recommender.catalog.catalog import Catalog
from recommender.catalog.codes.patterns import Patterns
from recommender.catalog.prices.offers import Prices
from recommender.engine.blocks import Blocks
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.one_kit.checks import check_of, outcomes_of, overall_verdict
from recommender.engine.one_kit.findings import Findings
from recommender.engine.one_kit.judging import as_kit
from recommender.engine.one_kit.second_opinions import SecondOpinions
from recommender.engine.one_kit.wording import filled
from recommender.engine.scopes.in_play import in_play
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.memory import Memory
from recommender.engine.scopes.subjects import Block, OneKit
from recommender.engine.sections import ScreenOptions, Section
from recommender.engine.sifting import Meeting
from recommender.engine.tally import NearMiss, Tally
from recommender.files.stopping import stop_if_abandoned
from recommender.language.logic import both, is_among, sides
from recommender.model.caching import cached_property
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import say
from recommender.model.results.kits import Check, Elimination, Kit, Verdict
from recommender.rulebook.rulebook import Rulebook
from recommender.rulebook.rules import Method, Outcome, Rule, RulePicker, rules_of_life
from recommender.rulebook.vocabulary import LIFE_IS_DISPUTED

# Few enough rows that a block's columns stay in the processor's cache, and memory stays flat.
_BLOCK_ROWS = 65_536
_LONG_RUN = 16_384  # a method with more parts has sections of its own
_SLICE_ROWS = 8_192  # of a long run, for a search that may stop early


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

    def passes(self) -> Mask:
        """Where every rule does."""
        passes = np.ones(len(self.kits), bool)
        for outcome in self.outcomes.values():
            passes &= sides(outcome.holds)[0]
        return passes


class MethodScope(NamedTuple):
    """The `rows` of some kits that one method judges, and a scope over those rows."""

    method: Method
    rows: Indices
    scope: KitScope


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
        self.position = positions(method for one in self.searched for method in one.methods)

    def with_prices(self, prices: Prices, notices: Sequence[Notice] | None = None) -> "Engine":
        """The same in all else. It shares all that has been worked out, as no rule reads these."""
        other = copy.copy(self)
        other.prices = prices
        other.notices = self.notices if notices is None else notices
        return other

    def _sections_of(self, is_searched: bool, size: int = _BLOCK_ROWS) -> list[Section]:
        groups: list[list[tuple[Method, range]]] = []
        may_grow = False  # the last group
        for name, rows in self.catalog.runs:
            if (rows.start in self.catalog.main_parts) != is_searched:
                continue
            method, is_long = self.rulebook.method(name), len(rows) > _LONG_RUN
            if is_long:
                groups += [[(method, rows[at : at + size])] for at in range(0, len(rows), size)]
            elif may_grow and _can_join(groups[-1], method, rows):
                groups[-1].append((method, rows))
            else:
                groups.append([(method, rows)])
            may_grow = not is_long
        sections = []
        for methods, runs in (zip(*group, strict=True) for group in groups):
            blocks = Blocks(self.catalog, runs, self._accessories)
            sections.append(Section(methods, blocks, self._memory))
        return sections

    @cached_property
    def _sections(self) -> list[Section]:
        """With the parts of worked examples, whose methods a search need not compile."""
        return [*self.searched, *self._sections_of(is_searched=False)]

    @cached_property
    def slices(self) -> list[tuple[float, Section]]:
        """The searched parts in small sections, each after its least mass, the lightest first.

        The list is empty if no method has enough parts for that to save time.
        """
        if all(len(rows) <= _LONG_RUN for _, rows in self.catalog.runs):
            return []
        masses = np.nan_to_num(self.catalog.columns["mass"], nan=np.inf)
        sections = self._sections_of(is_searched=True, size=_SLICE_ROWS)
        weighed = [(masses[one.rows.start : one.rows.stop].min().item(), one) for one in sections]
        return sorted(weighed, key=lambda pair: pair[0])

    def method_of(self, row: int) -> Method:
        return self.rulebook.method(self.catalog.cell("method", row))

    def scope(self, conditions: Conditions, kit: OneKit, keeps_track: bool = False) -> KitScope:
        return KitScope(conditions, kit, self._memory.shelf(kit.key), keeps_track)

    def findings(self, method: Method, conditions: Conditions, kit: OneKit) -> Findings:
        return Findings(method, self.scope(conditions, kit, keeps_track=True))

    def judge(self, conditions: Conditions, kit: OneKit, alternatives: Sequence[str] = ()) -> Kit:
        """All that the rules say of one kit."""
        stop_if_abandoned()
        findings = self.findings(self.method_of(kit.row), conditions, kit)
        opinions = self.second_opinions.on(kit.row, conditions)
        return as_kit(findings, self.prices, self.notices, list(alternatives), opinions)

    def verdict(self, conditions: Conditions, kit: OneKit) -> Verdict:
        """That of `judge`, with no figures or sentences."""
        rules = in_play(self.method_of(kit.row).rules, conditions)
        return overall_verdict(outcomes_of(rules, self.scope(conditions, kit)))

    def check(self, rule: Rule, conditions: Conditions, kit: OneKit) -> Check | None:
        """None if the rule does not apply to the kit."""
        scope = self.scope(conditions, kit)
        with np.errstate(all="ignore"):
            outcome = scope.outcome_of(rule)
            return check_of(rule, outcome, scope) if outcome else None

    def check_missed(self, miss: NearMiss, conditions: Conditions) -> Check | None:
        check = self.check(miss.rule, conditions, miss.kit)
        if check and miss.where:
            return check.model_copy(update={"message": miss.where + check.message})
        return check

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

    def eliminations(self, tally: Tally, conditions: Conditions) -> list[Elimination]:
        """In the order of the rules. A body's rules come last."""
        last = len(self.position)
        found = []
        for rule, count, miss in sorted(
            tally.values(), key=lambda one: self.position.get(one.rule.id, last)
        ):
            check = miss and self.check_missed(miss, conditions)
            found.append(
                Elimination(
                    rule=rule.id,
                    title=rule.title,
                    count=count,
                    nearest=self.catalog.label(miss.kit.row) if miss else None,
                    message=check.message if check else None,
                    utilisation=check.utilisation if check else None,
                )
            )
        return found

    def screen(
        self, conditions: Conditions, tally: Tally | None = None, off: Set[str] = frozenset()
    ) -> Kits:
        """The kits that fail no rule. The rules and accessories of groups `off` are not needed."""
        return self._screen(self.searched, conditions, ScreenOptions(tally, off))

    def passing(self, conditions: Conditions, within: Sequence[Section] = ()) -> Kits:
        """The kits that pass, of all that a search covers or only of these sections."""
        options = ScreenOptions(keeps_unverified=False)
        return self._screen(within or self.searched, conditions, options)

    @np.errstate(all="ignore")
    def _screen(
        self, sections: Sequence[Section], conditions: Conditions, options: ScreenOptions
    ) -> Kits:
        stop_if_abandoned()
        survivors = (section.screen(conditions, options) for section in sections)
        return Kits.joined([kits for kits in survivors if len(kits)])

    @np.errstate(all="ignore")
    def meeting(self, kits: Kits, conditions: Conditions, picker: RulePicker) -> Meeting:
        """How kits in any order fare under only the rules that are picked."""
        found, order = Meeting.of_all(len(kits)), np.argsort(kits.parts, kind="stable")
        parts = kits.parts[order]
        for section in self._sections_with(parts):
            own = order[slice(*parts.searchsorted([section.rows.start, section.rows.stop]))]
            if len(own) and (rules := in_play(section.picked(picker), conditions)):
                some, known = kits.only(own), {}
                if any(LIFE_IS_DISPUTED in shared.rule.uses for shared in rules):
                    known[LIFE_IS_DISPUTED] = self.are_disputed(some.parts, conditions)
                found.record(own, section.sifted(some, rules, conditions, known))
        return found

    def are_disputed(self, parts: Indices, conditions: Conditions) -> Mask:
        """For each part, whether another maker's method fails the life of a like part."""
        finder = self.second_opinions.like_parts
        rows, place = np.unique(finder.sample_row.take(parts), return_inverse=True)
        like_parts = [finder.of(row) for row in rows.tolist()]
        others = np.array(sorted(set().union(*like_parts)), np.intp)
        lasts = self.meeting(Kits.bare(others), conditions, rules_of_life).possibly
        too_short = set(others[~lasts].tolist())
        disputed: Mask = np.array([not too_short.isdisjoint(some) for some in like_parts], bool)
        return disputed.take(place)

    def _sections_with(self, ordered_parts: Indices) -> list[Section]:
        is_searched = not len(ordered_parts) or ordered_parts.item(-1) in self.catalog.main_parts
        return self.searched if is_searched else self._sections

    def audit(self, conditions: Conditions, rows: Indices | None = None) -> Iterator[Audit]:
        """Every rule's outcome on these rows, or on all that a search covers."""
        for section in self.searched if rows is None else self._sections:
            parts = section.everything
            if rows is not None:
                own = rows[(rows >= section.rows.start) & (rows < section.rows.stop)]
                parts = parts.only(own - section.rows.start)
            if len(parts):
                with np.errstate(all="ignore"):
                    kits = section.assembled(parts, conditions)
                for method, rows_of_method, scope in _by_method(section, kits, conditions):
                    outcomes = outcomes_of(method.rules, scope)
                    yield Audit(method, kits.only(rows_of_method), scope, outcomes)

    def by_method(self, kits: Kits, conditions: Conditions) -> Iterator[MethodScope]:
        """For kits whose parts are in the catalogue's order."""
        for section in self._sections_with(kits.parts):
            yield from _by_method(section, kits, conditions)

    def hints(self, conditions: Conditions) -> list[str]:
        """What the makers that the duty allows say of such a duty."""
        found, makers = [], conditions.values["makers"]
        for section in self.searched:
            for method, _, scope in _by_method(section, section.everything, conditions):
                allowed = (
                    is_among(scope.subject.column("maker", "text"), makers) if makers else True
                )
                with np.errstate(all="ignore"):
                    for hint in method.hints:
                        if np.any(sides(both(allowed, hint.when.evaluate(scope)))[0]):
                            found.append(filled(hint.text, scope))
        return list(dict.fromkeys(found))


def _can_join(group: Sequence[tuple[Method, range]], method: Method, rows: range) -> bool:
    first_method, first_rows = group[0]
    return method.fittings == first_method.fittings and rows.stop - first_rows.start <= _BLOCK_ROWS


def _by_method(section: Section, kits: Kits, conditions: Conditions) -> Iterator[MethodScope]:
    for method, block in zip(section.methods, section.blocks.runs, strict=True):
        start, stop = kits.parts.searchsorted([block.rows.start, block.rows.stop]).tolist()
        if start < stop:
            subject = section.blocks.subject(kits.only(slice(start, stop)), block)
            yield MethodScope(method, np.arange(start, stop), KitScope(conditions, subject))


def positions(methods: Iterable[Method]) -> dict[str, int]:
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
