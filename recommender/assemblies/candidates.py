"""An assembly's candidates as columns, which is all that a search or a machine sees of them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from recommender.assemblies.kit_figures import KitFigures
from recommender.catalog.arrays import Indices, Mask
from recommender.catalog.prices.offers import Offer, Prices
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.scopes.in_play import in_play
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.screening import Engine
from recommender.engine.sifting import Meeting
from recommender.engine.tally import NearMiss
from recommender.files.tables.cells import Values
from recommender.model.messages.sentences import listed
from recommender.model.results.kits import Objective
from recommender.rulebook.rules import Rule, RulePicker

_PARTS_NAMED = 5


class Candidate(NamedTuple):
    """One candidate, apart from any duty: a kit for each slot that takes one, and any body."""

    kits: Mapping[str, OneKit]
    body: Any = None

    @property
    def first(self) -> OneKit:
        return next(iter(self.kits.values()))


class StockItem(NamedTuple):
    """What a body is made of: a tube or a rod, by the metre, or an insert, by the piece."""

    name: str
    role: str
    priced_as: tuple[str, ...]  # the names under which a price list may have it, closest first

    @property
    def is_cut(self) -> bool:
        return self.role != "insert"

    def offers(self, prices: Prices) -> list[Offer]:
        return prices.of_stock(*self.priced_as)


class BodyStop(NamedTuple):
    """The parts whose furthest body one rule fails, or leaves unverified. The nearest is first."""

    rule: Rule
    fails: bool
    parts: Indices
    miss_of: Callable[[int], NearMiss]  # by the place in `parts`


class RulesOver(NamedTuple):
    """Some candidates, by their `places` in a list, with rules that hold for them and a scope."""

    places: Indices
    rules: Sequence[Rule]
    scope: KitScope


@dataclass(frozen=True, eq=False)
class Trial:
    """A few rules for candidates that are screened already, under conditions that may differ."""

    conditions: Conditions
    picker: RulePicker


Trials = Sequence[Trial | None]  # for each of the conditions' `sides`, unless it is not tried


class Widened(NamedTuple):
    candidates: "Candidates"
    is_complete: bool


class Candidates(ABC):
    """Candidate i has kit `rows[i]` of each slot, and fails no rule. `sure` is true for a pass.

    Many candidates may share their kits and differ in their body. What is said of a body here is
    that of an assembly with none. Masses are in milligrams and costs in millionths, or NaN.
    """

    def __init__(
        self,
        engine: Engine,
        conditions: Conditions,
        minimize: Objective,
        slots: Mapping[str, KitFigures],
        rows: Indices,
        sure: Mask,
    ) -> None:
        self.engine = engine
        self.conditions = conditions
        self.minimize = minimize
        self.slots = slots
        self.rows = rows
        self.sure = sure
        self.parts: Indices = next(iter(slots.values())).kits.parts.take(rows)  # the first slot's
        self._figures: dict[Objective, Values] = {}
        self._tried: dict[Trial, tuple[Mask, Meeting]] = {}

    def __len__(self) -> int:
        return len(self.rows)

    @abstractmethod
    def designs(self, which: Indices) -> Indices:
        """A number that is shared by candidates too alike for more than one to be recommended."""

    @abstractmethod
    def varieties(self, which: Indices) -> Indices:
        """A number for what the best of each other is shown of: a maker, or a way to build."""

    @abstractmethod
    def sorted(self, which: Indices, minimize: Objective | None = None) -> Indices:
        """From the best down, with every tie broken."""

    @abstractmethod
    def only(self, which: Indices) -> "Candidates": ...

    def figure(self, objective: Objective) -> Values:
        if objective not in self._figures:
            of_kits = sum(slot.figure(objective) for slot in self.slots.values())
            self._figures[objective] = np.take(of_kits, self.rows) + self._of_body(objective)
        return self._figures[objective]

    @property
    def objective(self) -> Values:
        return self.figure(self.minimize)

    @cached_property
    def mass_is_minimum(self) -> Mask:
        vague: Mask = np.any([slot.mass_is_minimum for slot in self.slots.values()], axis=0)
        return vague.take(self.rows)

    def has(self, objective: Objective) -> Mask:
        """Whether each has a mass, or a price for all that it is made of."""
        return ~np.isnan(self.figure(objective))

    def part_count(self, which: Mask) -> int:
        """How many different parts these candidates have in their first slot."""
        is_there = np.zeros(len(self.engine.catalog.names), bool)
        is_there[self.parts[which]] = True
        return int(np.count_nonzero(is_there))

    def named(self, which: Mask) -> str:
        """The first few of these candidates' parts, and a count of the others."""
        rows = list(dict.fromkeys(self.parts[which].tolist()))
        names = list(map(self.engine.catalog.label, rows[:_PARTS_NAMED]))
        return listed(
            [*names, f"{len(rows) - len(names)} more"] if len(rows) > len(names) else names
        )

    def label(self, index: int) -> str:
        return self.engine.catalog.label(self.parts.item(index))

    def choice(self, index: int) -> Candidate:
        catalog, row = self.engine.catalog, self.rows.item(index)
        kits = {name: slot.kits.one(catalog, row) for name, slot in self.slots.items()}
        return Candidate(kits, self.body(index))

    def rules_over(self, which: Indices) -> Iterator[RulesOver]:
        """Every rule that holds for these candidates."""
        for slot in self.slots.values():
            rows = self.rows[which]
            order = np.argsort(slot.kits.parts[rows], kind="stable")
            for method, own, scope in self.engine.by_method(
                slot.kits.only(rows[order]), self.conditions
            ):
                yield RulesOver(order[own], in_play(method.rules, self.conditions), scope)

    def meeting(self, which: Indices, trials: Trials) -> Meeting:
        """How these candidates fare in a trial. Each is tried only once."""
        (trial,) = trials
        if trial is None:
            return Meeting.of_all(len(which))
        if trial not in self._tried:
            self._tried[trial] = np.zeros(len(self), bool), Meeting.of_all(len(self))
        is_tried, found = self._tried[trial]
        if len(new := which[~is_tried[which]]):
            found.surely[new], found.possibly[new] = self._tried_now(new, trial)
            is_tried[new] = True
        return found.only(which)

    def _tried_now(self, which: Indices, trial: Trial) -> Meeting:
        rows, place = np.unique(self.rows[which], return_inverse=True)
        kits = Kits.joined([slot.kits.only(rows) for slot in self.slots.values()])
        of_slots = self.engine.meeting(kits, trial.conditions, trial.picker)
        by_slot = (side.reshape(len(self.slots), len(rows)) for side in of_slots)
        return Meeting(*map(np.logical_and.reduce, by_slot)).only(place)

    def favouring(self, trials: Trials, may_be_unverified: bool) -> "Candidates":
        """The same candidates. One that holds only the best of many kits for a slot now has the
        best of those that meet the trial, if there is one."""
        return self

    def widened(self, figures: Sequence[Callable[["Candidates"], Values]]) -> "Widened":
        """For an order, which may want a kit that is not the best for its slot.

        If those are too many, it has at least the best by each of these figures.
        """
        return Widened(self, is_complete=True)

    @property
    def is_needless(self) -> Mask:
        """Where a plainer candidate does as well, unless an order has a use for the same parts."""
        return np.zeros(len(self), bool)

    @property
    def is_doubted_twice(self) -> Mask:
        """Where both a part and the body are unverified."""
        return np.zeros(len(self), bool)

    def over_kits(self, figure_of: Callable[[int, int], float]) -> Values:
        """For each candidate, the sum over its kits' lines. `figure_of` takes a row and a count."""
        totals: Values = np.sum([one.over_lines(figure_of) for one in self.slots.values()], axis=0)
        return totals.take(self.rows)

    def kit_keys(self, which: Indices) -> list[Hashable]:
        """Equal for candidates with the same kits, whichever screening they came from."""
        return list(zip(*(one.keys(self.rows[which]) for one in self.slots.values()), strict=True))

    # The body.

    def _of_body(self, objective: Objective) -> Values | float:
        return 0.0

    def body(self, index: int) -> Any:
        return None

    def body_stops(self) -> list[BodyStop]:
        """Why the parts that pass in their slot, and yet make no candidate that passes, do not."""
        return []

    def body_keys(self, which: Indices) -> Sequence[Hashable]:
        """Equal for candidates that are cut to the same length from the same stock."""
        return [None] * len(which)

    def stock(self, index: int) -> list[StockItem]:
        return []

    def over_stock(self, figure_of: Callable[[StockItem], float]) -> tuple[Values, Values]:
        """For each candidate, the figure of what is cut, and the sum over its other stock."""
        return np.zeros(len(self)), np.zeros(len(self))

    @property
    def cut_lengths(self) -> Values:
        return np.zeros(len(self))

    @property
    def stock_numbers(self) -> Indices:
        """A number for each kind of stock that is cut."""
        return np.zeros(len(self), np.intp)

    @property
    def body_groups(self) -> Indices:
        """Candidates with one number could swap their bodies."""
        return np.zeros(len(self), np.intp)


def first_places(numbers: Indices) -> Indices:
    """Where in the list each number first appears."""
    return np.sort(np.unique(numbers, return_index=True)[1])
