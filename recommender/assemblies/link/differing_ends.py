"""Links whose two ends have different duties, kept factored so that the search does not square.

Each side is screened by itself, as if both ends were that one. A link is a candidate of each side
with the same thread and body. It passes if both do, and its mass and cost are the mean of theirs.
So each candidate of side a needs only the best partner of side b.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from recommender.assemblies.candidates import (
    BodyStop,
    Candidate,
    Candidates,
    RulesOver,
    StockItem,
    Trials,
    Widened,
)
from recommender.assemblies.link.bodies import BodyChoice, stock_of
from recommender.assemblies.link.candidates import LinkCandidates
from recommender.assemblies.link.judging import rod_grade
from recommender.catalog.arrays import Indices, Mask, alike_rows
from recommender.engine.sifting import Meeting
from recommender.engine.tally import NearMiss
from recommender.files.tables.cells import Values
from recommender.model.inputs.fields import END_A, END_B
from recommender.model.results.kits import Objective

NO_PARTNER = -1
_MOST_PAIRS = 60_000  # for an order. Beyond it, each has only a few partners
_NO_OTHER_END = "body.other_end"


class Sides(NamedTuple):
    """Candidates of the two sides go together if they have the same number in `keys`."""

    a: LinkCandidates
    b: LinkCandidates
    keys: tuple[Indices, Indices]

    @classmethod
    def of(cls, a: LinkCandidates, b: LinkCandidates) -> "Sides":
        columns, parts = a.engine.catalog.columns, np.concatenate([a.parts, b.parts])
        rows, place = np.unique(parts, return_inverse=True)
        shanks = [columns[name][rows] for name in ("thread", "gender") if name in columns]
        shank = alike_rows([np.zeros(len(rows)), *shanks])[place] if len(rows) else place
        choices = np.concatenate([a.choices, b.choices])
        keys = np.unique(shank * (choices.max(initial=0) + 1) + choices, return_inverse=True)[1]
        return cls(a, b, (keys[: len(a)], keys[len(a) :]))

    def partners(self, side: int, ordered: Indices) -> Indices:
        """For each candidate of a side, the first of these of the other side that goes with it."""
        first = np.full(sum(map(len, self.keys)), NO_PARTNER)
        first[self.keys[1 - side][ordered[::-1]]] = ordered[::-1]
        return first[self.keys[side]]


class DifferingEnds(Candidates):
    """Candidate i is `of_a[i]` of side a with `of_b[i]` of side b.

    `partners` are those of side b that may still be taken, from the best.
    """

    def __init__(self, sides: Sides, of_a: Indices, of_b: Indices, partners: Indices) -> None:
        self._sides, self._of_a, self._of_b, self._partners = sides, of_a, of_b, partners
        a, b, _ = sides
        sure = a.sure[of_a] & b.sure[of_b]
        super().__init__(a.engine, a.conditions, a.minimize, a.slots, a.rows[of_a], sure)

    @classmethod
    def of(cls, a: LinkCandidates, b: LinkCandidates) -> "DifferingEnds":
        """Each of side a with its best partner that passes, and its best that is unverified."""
        sides, ordered = Sides.of(a, b), b.sorted(np.arange(len(b)))
        found = [sides.partners(0, ordered[b.sure[ordered] == sure]) for sure in (True, False)]
        of_a, of_b = np.tile(np.arange(len(a)), 2), np.concatenate(found)
        return cls(sides, of_a[of_b != NO_PARTNER], of_b[of_b != NO_PARTNER], ordered)

    @classmethod
    def of_two_parts(cls, a: LinkCandidates, b: LinkCandidates) -> "DifferingEnds":
        """Whatever their verdict, from the best. Each side is in that order already."""
        sides, ordered = Sides.of(a, b), np.arange(len(b))
        of_b = sides.partners(0, ordered)
        progress = np.where(of_b == NO_PARTNER, -np.inf, np.minimum(a.progress, b.progress[of_b]))
        both = cls(sides, np.arange(len(a)), of_b.clip(min=0), ordered)
        return both.only(np.lexsort((np.nan_to_num(both.objective, nan=np.inf), -progress)))

    def only(self, which: Indices) -> "DifferingEnds":
        return DifferingEnds(self._sides, self._of_a[which], self._of_b[which], self._partners)

    def _both(self, of_side: Callable[[LinkCandidates], Values]) -> tuple[Values, Values]:
        return of_side(self._sides.a)[self._of_a], of_side(self._sides.b)[self._of_b]

    def _mean(self, of_side: Callable[[LinkCandidates], Values]) -> Values:
        mean: Values = np.add(*self._both(of_side)) / 2
        return mean

    def designs(self, which: Indices) -> Indices:
        return self._sides.a.designs(self._of_a[which])

    def varieties(self, which: Indices) -> Indices:
        return self._sides.a.varieties(self._of_a[which])

    def sorted(self, which: Indices, minimize: Objective | None = None) -> Indices:
        a, b, _ = self._sides
        keys = [
            self.figure(minimize or self.minimize)[which],
            ~self.sure[which],
            self.mass_is_minimum[which],
            a.slots[END_A].places[self.rows[which]],
            b.slots[END_A].places[b.rows[self._of_b[which]]],
            self._of_a[which],
        ]
        return which[np.lexsort(keys[::-1])]

    def figure(self, objective: Objective) -> Values:
        if objective not in self._figures:
            self._figures[objective] = np.rint(self._mean(lambda side: side.figure(objective)))
        return self._figures[objective]

    @cached_property
    def mass_is_minimum(self) -> Mask:
        return np.logical_or(*self._both(lambda side: side.mass_is_minimum))

    def has(self, objective: Objective) -> Mask:
        return np.logical_and(*self._both(lambda side: side.has(objective)))

    @property
    def is_needless(self) -> Mask:
        return np.logical_or(*self._both(lambda side: side.is_needless))

    @property
    def is_doubted_twice(self) -> Mask:
        return np.logical_or(*self._both(lambda side: side.is_doubted_twice))

    def label(self, index: int) -> str:
        other = self.engine.catalog.label(self._sides.b.parts.item(self._of_b.item(index)))
        return f"{super().label(index)} + {other} on {self.stock(index)[0].name}"

    def choice(self, index: int) -> Candidate:
        first = self._sides.a.choice(self._of_a.item(index))
        second = self._sides.b.choice(self._of_b.item(index))
        return Candidate({END_A: first.first, END_B: second.first}, first.body)

    def rules_over(self, which: Indices) -> Iterator[RulesOver]:
        yield from self._sides.a.rules_over(self._of_a[which])
        yield from self._sides.b.rules_over(self._of_b[which])

    def meeting(self, which: Indices, trials: Trials) -> Meeting:
        at_a = self._sides.a.meeting(self._of_a[which], trials[:1])
        return at_a.and_also(self._sides.b.meeting(self._of_b[which], trials[1:]))

    def favouring(self, trials: Trials, may_be_unverified: bool) -> Candidates:
        b = self._sides.b
        surely, possibly = b.meeting(self._partners, trials[1:])
        is_lenient = ~b.sure[self._partners] | may_be_unverified
        left = self._partners[np.where(is_lenient, possibly, surely)]
        passing, unverified = (
            self._sides.partners(0, left[b.sure[left] == sure])[self._of_a]
            for sure in (True, False)
        )
        found = np.where(b.sure[self._of_b], passing, unverified)
        of_b = np.where(found == NO_PARTNER, self._of_b, found)
        return DifferingEnds(self._sides, self._of_a, of_b, left)

    def widened(self, figures: Sequence[Callable[[Candidates], Values]]) -> Widened:
        sides = self._sides
        left = np.unique(self._of_a), self._partners[sides.b.sure[self._partners]]
        by_key = left[1][np.argsort(sides.keys[1][left[1]], kind="stable")]
        start, stop = (
            sides.keys[1][by_key].searchsorted(sides.keys[0][left[0]], end)
            for end in ("left", "right")
        )
        is_complete = (stop - start).sum() <= _MOST_PAIRS
        if is_complete:
            ones = np.repeat(np.arange(len(left[0])), stop - start)
            places = start[ones] + np.arange(len(ones)) - ones.searchsorted(ones)
            pairs = np.stack([left[0][ones], by_key[places]])
        else:
            found = (self._best_pairs(left, figure, side) for figure in figures for side in (0, 1))
            pairs = np.unique(np.concatenate(list(found), axis=1), axis=1)
        return Widened(DifferingEnds(sides, pairs[0], pairs[1], left[1]), bool(is_complete))

    def _best_pairs(
        self, left: tuple[Indices, Indices], figure: Callable[[Candidates], Values], side: int
    ) -> Indices:
        """Each that is left of one side, with its best partner by this figure."""
        others = left[1 - side]
        figures = figure(self._sides.a if side else self._sides.b)[others]
        found = self._sides.partners(side, others[np.argsort(figures, kind="stable")])[left[side]]
        pairs = np.stack([left[side], found])[:, found != NO_PARTNER]
        return pairs[::-1] if side else pairs

    def over_kits(self, figure_of: Callable[[int, int], float]) -> Values:
        return self._mean(lambda side: side.over_kits(figure_of))

    def kit_keys(self, which: Indices) -> list[Hashable]:
        of_a = self._sides.a.kit_keys(self._of_a[which])
        return list(zip(of_a, self._sides.b.kit_keys(self._of_b[which]), strict=True))

    def body(self, index: int) -> BodyChoice:
        return self._sides.a.body(self._of_a.item(index))

    def body_keys(self, which: Indices) -> Sequence[Hashable]:
        of_a = self._sides.a.body_keys(self._of_a[which])
        return list(zip(of_a, self._sides.b.body_keys(self._of_b[which]), strict=True))

    def stock(self, index: int) -> list[StockItem]:
        cell, kits = self.engine.catalog.cell, self.choice(index).kits
        hands = cell("hand", kits[END_A].row), cell("hand", kits[END_B].row)
        thread = cell("thread", kits[END_A].row) or ""
        return stock_of(self.body(index), thread, hands, self._grade)

    @cached_property
    def _grade(self) -> str:
        return rod_grade(self.engine, self.conditions)

    def over_stock(self, figure_of: Callable[[StockItem], float]) -> tuple[Values, Values]:
        (cut, at_a), (_, at_b) = (side.over_stock(figure_of) for side in self._sides[:2])
        return cut[self._of_a], (at_a[self._of_a] + at_b[self._of_b]) / 2

    @cached_property
    def cut_lengths(self) -> Values:
        return self._mean(lambda side: side.cut_lengths)

    @cached_property
    def stock_numbers(self) -> Indices:
        return self._sides.a.stock_numbers[self._of_a]

    @property
    def body_groups(self) -> Indices:
        of_a, of_b = self._both(lambda side: side.body_groups)
        return np.unique(of_a * (of_b.max(initial=0) + 1) + of_b, return_inverse=True)[1]

    def body_stops(self) -> list[BodyStop]:
        """Those of side a, and then the parts that only the other end stops."""
        a = self._sides.a
        alone = np.setdiff1d(a.parts, self.parts)
        doubted = np.setdiff1d(a.parts[a.sure], np.union1d(alone, self.parts[self.sure]))
        stops: list[BodyStop | None] = [_without(stop, alone) for stop in a.body_stops()]
        stops += [self._at_the_other_end(alone, True), self._at_the_other_end(doubted, False)]
        return sorted(
            (stop for stop in stops if stop and len(stop.parts)), key=lambda stop: not stop.fails
        )

    def _at_the_other_end(self, parts: Indices, fails: bool) -> BodyStop | None:
        if not len(parts):
            return None
        a = self._sides.a
        ordered = a.sorted(np.flatnonzero(np.isin(a.parts, parts)), "mass")
        firsts = ordered[np.sort(np.unique(a.parts[ordered], return_index=True)[1])]
        miss_of = partial(self._near_miss, firsts, fails)
        return BodyStop(miss_of(0).rule, fails, a.parts[firsts], miss_of)

    def _near_miss(self, of_a: Indices, fails: bool, place: int) -> NearMiss:
        link = self._sides.a.as_one_link(of_a.item(place))
        rule = next(rule for rule in link.method(self.engine).rules if rule.id == _NO_OTHER_END)
        return NearMiss(rule, link._replace(other_end_fits=False if fails else None).subject)


def _without(stop: BodyStop, parts: Indices) -> BodyStop:
    places = np.flatnonzero(~np.isin(stop.parts, parts))
    return stop._replace(
        parts=stop.parts[places], miss_of=lambda place: stop.miss_of(places.item(place))
    )
