"""The one loop that runs rules over columns."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

import numpy as np

from recommender.catalog.arrays import Indices, Mask
from recommender.engine.scopes.kit_scope import KitScope
from recommender.files.tables.cells import Values
from recommender.language.intervals import raw_ends
from recommender.language.logic import Maybe, sides
from recommender.language.names import Evaluate
from recommender.rulebook.rules import Outcome, Rule

NO_RULE = -1
_WORTH_GATHERING = 0.6  # gathering costs about as much as a few rules, so it needs a fair cut


@dataclass(frozen=True, eq=False)
class SharedRule:
    """One set of formulas, which is run once for all the methods that have it.

    `of_method` has each method's own copy, by the method's number, since their ids may differ.
    """

    number: int
    rule: Rule
    of_method: Mapping[int, Rule]
    methods: frozenset[int]
    gate: Evaluate | None

    @classmethod
    def of(cls, number: int, of_method: Mapping[int, Rule]) -> "SharedRule":
        rule = next(iter(of_method.values()))
        return cls(number, rule, of_method, frozenset(of_method), rule.gate)


def merged(rules_of_each: Iterable[Sequence[Rule]], first_number: int = 0) -> list[SharedRule]:
    """The methods' rules in one order, which keeps each method's own order."""
    formulas: list[Hashable] = []
    copies: list[dict[int, Rule]] = []
    for method, rules in enumerate(rules_of_each):
        place = 0
        for rule in rules:
            if rule.formulas in formulas[place:]:
                place = formulas.index(rule.formulas, place)
            else:
                formulas.insert(place, rule.formulas)
                copies.insert(place, {})
            copies[place][method] = rule
            place += 1
    return [SharedRule.of(number, one) for number, one in enumerate(copies, first_number)]


class Rows(Protocol):
    """What is sifted: kits, or pairs of ends with bodies."""

    @property
    def gathered_above(self) -> int:
        """With more rows than this, dropping the failed ones saves time."""

    def __len__(self) -> int: ...

    def under(self, rule: SharedRule) -> tuple[Indices | slice, KitScope]:
        """The rows that the rule holds for, and a scope over just those rows."""

    def only(self, kept: Indices) -> "Rows": ...


class Sifted(NamedTuple):
    """For each row, the numbers of the first rules that fail it and leave it unverified."""

    failed_at: Indices
    doubted_at: Indices
    miss: Values  # how far a failed row is from passing, if that was asked for
    last_rows: Rows  # which hold all that are left, with what has been worked out for them
    last_places: Indices  # where each of those stood at the start


class Meeting(NamedTuple):
    """For each row, whether it passes some rules, and whether it at least fails none."""

    surely: Mask
    possibly: Mask

    @classmethod
    def of_all(cls, count: int) -> "Meeting":
        return cls(np.ones(count, bool), np.ones(count, bool))

    def record(self, rows: Indices, sifted: Sifted) -> None:
        self.possibly[rows] = sifted.failed_at == NO_RULE
        self.surely[rows] = self.possibly[rows] & (sifted.doubted_at == NO_RULE)

    def only(self, rows: Indices) -> "Meeting":
        return Meeting(self.surely[rows], self.possibly[rows])

    def and_also(self, other: "Meeting") -> "Meeting":
        return Meeting(self.surely & other.surely, self.possibly & other.possibly)


def sift(
    rows: Rows,
    rules: Iterable[SharedRule],
    alive: Mask | None = None,
    keeps_unverified: bool = True,
    measures_misses: bool = False,
) -> Sifted:
    """A row that is not `alive` at the start gets no number."""
    failed_at, doubted_at = np.full((2, len(rows)), NO_RULE)
    miss, places = np.zeros(len(rows)), np.arange(len(rows))
    alive = np.ones(len(rows), bool) if alive is None else alive.copy()
    count = int(np.count_nonzero(alive))
    for shared in rules:
        if not count:
            break
        if len(rows) > rows.gathered_above and count < _WORTH_GATHERING * len(rows):
            kept = np.flatnonzero(alive)
            rows, places, alive = rows.only(kept), places[kept], np.ones(count, bool)
        covered, scope = rows.under(shared)
        left = alive[covered]
        outcome = scope.outcome_of(shared.rule) if left.any() else None
        if outcome is None or outcome.holds is True:
            continue
        surely, possibly = sides(outcome.holds)
        if keeps_unverified and type(outcome.holds) is Maybe:
            doubted = places[covered][left & np.logical_not(surely)]
            doubted_at[doubted[doubted_at[doubted] == NO_RULE]] = shared.number
        still_left = left & (possibly if keeps_unverified else surely)
        if len(failed := (left ^ still_left).nonzero()[0]):
            failed_places = places[covered][failed]
            failed_at[failed_places] = shared.number
            if measures_misses:
                miss[failed_places] = _shortfall(shared.rule, outcome, failed)
            alive[covered], count = still_left, count - len(failed)
    return Sifted(failed_at, doubted_at, miss, rows, places)


def _shortfall(rule: Rule, outcome: Outcome, rows: Indices) -> Any:
    """How far each of these rows is from passing, at best."""
    if rule.comparison is None:
        return 0.0
    ceiling = rule.comparison.is_ceiling
    need, room = (outcome.value, outcome.limit) if ceiling else (outcome.limit, outcome.value)
    need, room = (
        end.take(rows) if isinstance(end, np.ndarray) else end
        for end in (raw_ends(need)[0], raw_ends(room)[1])
    )
    return np.divide(need, np.maximum(room, 1e-300)) if rule.has_utilisation else need - room
