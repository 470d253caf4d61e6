"""Running the link's rules over every pair of ends and every body, as columns.

A body depends on only a few of its ends' figures. Those are worked out by each end's own method,
and the rules then run once for each distinct set of them. The first rules say what goes together
at all. They read fewer figures still, and leave about one body in thirty for the others.
"""

from collections.abc import Sequence
from itertools import groupby, takewhile
from typing import Any, NamedTuple, cast

import numpy as np

from recommender.assemblies.link.bodies import BodyChoice
from recommender.assemblies.link.end_figures import EndFigures
from recommender.assemblies.link.ends import Ends
from recommender.catalog.arrays import Indices
from recommender.catalog.stock.stock import Stock
from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.subjects import prepared, taken
from recommender.engine.screening import Engine
from recommender.engine.tally import shortfall
from recommender.files.tables.cells import Values
from recommender.language.intervals import raw_ends
from recommender.language.logic import sides
from recommender.language.names import Name, Type
from recommender.rulebook.rules import Rule
from recommender.rulebook.vocabulary import Subject

_PAIRS_AT_ONCE = 65_536
NO_BODY = -1  # a standing below all others
_SIZES = ("body_mass", "cut_length")


class Standings(NamedTuple):
    """How each group of like ends (a row) fares with each body that goes with it (a column).

    A group that goes with none has the one that gets furthest. A short row ends in `NO_BODY`.
    A standing is the number of the rule that fails it. Above those come the numbers of the first
    rule that leaves it unverified, after `unverified`, and above all is `passing`.
    """

    rules: tuple[Rule, ...]
    group: Indices  # of each pair of ends
    choice: Indices  # which of the allowed bodies each cell is
    standing: Indices
    miss: Values  # how far it is from passing the rule that fails it
    mass: Values  # of the body, where nothing fails
    cut_length: Values

    @property
    def unverified(self) -> int:
        return len(self.rules)

    @property
    def passing(self) -> int:
        return 2 * len(self.rules)


def screen_bodies(
    engine: Engine,
    conditions: Conditions,
    ends: Ends,
    bodies: Sequence[BodyChoice],
    without_length: bool = False,
) -> Standings:
    """`without_length` leaves out the rules that read the link's length."""
    if not len(ends.first):
        return _unsifted((), np.empty(0, np.intp), np.empty((0, 1), np.intp))
    with np.errstate(all="ignore"):
        figures = EndFigures(engine, conditions, ends)
        rules = figures.method.rules
        if without_length:
            rules = tuple(rule for rule in rules if "length" not in rule.inputs)
        of_fit = len(list(takewhile(lambda r: r.key_of and "length" not in r.inputs, rules)))
        sifter = _Sifter(conditions, figures, bodies, engine.catalog.stock)

        alike, samples = figures.alike_under(rules[:of_fit])
        fit = _unsifted(rules, alike, np.tile(np.arange(len(bodies)), (len(samples), 1)))
        sifter.sift(fit, samples, range(of_fit))

        found = _those_that_fit(fit, figures.group)
        sizes = [figures.method.value_named(word) for word in _SIZES]
        sifter.sift(found, np.arange(figures.count), range(of_fit, len(rules)), sizes)
    return found


def _unsifted(rules: tuple[Rule, ...], group: Indices, choice: Indices) -> Standings:
    figures = (np.full(choice.shape, np.nan) for _ in range(3))
    return Standings(rules, group, choice, np.full(choice.shape, 2 * len(rules)), *figures)


def _those_that_fit(fit: Standings, group: Indices) -> Standings:
    """A row for each of the groups of `fit.group`, with only the bodies that are left for it."""
    kept = fit.standing >= fit.unverified
    has_none = np.flatnonzero(~kept.any(axis=1))
    standing, miss = fit.standing[has_none], np.fmin(fit.miss[has_none], 1e300)
    is_furthest = standing == standing.max(axis=1, keepdims=True)
    kept[has_none, np.where(is_furthest, miss, np.inf).argmin(axis=1)] = True

    choice = np.argsort(~kept, axis=1, kind="stable")[:, : kept.sum(axis=1).max()]
    standing, miss = (
        np.take_along_axis(cells, choice, axis=1)[fit.group]
        for cells in (np.where(kept, fit.standing, NO_BODY), fit.miss)
    )
    return _unsifted(fit.rules, group, choice[fit.group])._replace(standing=standing, miss=miss)


class _Sifter:
    def __init__(
        self,
        conditions: Conditions,
        figures: EndFigures,
        bodies: Sequence[BodyChoice],
        stock: Stock,
    ) -> None:
        self._conditions = conditions
        self._figures = figures
        # With one construction at a time, each formula takes only its own branch.
        self._runs: list[tuple[range, _BodyColumns]] = []
        for _, same in groupby(range(len(bodies)), lambda choice: bodies[choice].construction):
            run = list(same)
            columns = _BodyColumns([bodies[choice] for choice in run], stock)
            self._runs.append((range(run[0], run[-1] + 1), columns))

    def sift(
        self, found: Standings, groups: Indices, numbers: range, sizes: Sequence[Name] = ()
    ) -> None:
        """Runs the rules of these `numbers` on each cell that has not failed. Row i is of the
        ends of `groups[i]`."""
        is_left = found.standing >= found.unverified
        for run, columns in self._runs:
            cells = np.flatnonzero(
                is_left & (found.choice >= run.start) & (found.choice < run.stop)
            )
            for start in range(0, len(cells), _PAIRS_AT_ONCE):
                some = cells[start : start + _PAIRS_AT_ONCE]
                of_ends, which = (
                    groups[some // is_left.shape[1]],
                    found.choice.take(some) - run.start,
                )
                scope = _PairScope(self._conditions, self._figures, of_ends, columns, which)
                _sift(scope, some, numbers, sizes, found)


class _BodyColumns:
    """Bodies of one construction."""

    def __init__(self, bodies: Sequence[BodyChoice], stock: Stock) -> None:
        self.stock = stock
        self._tubes = [body.tube for body in bodies]
        self._columns: dict[str, Any] = {"construction": bodies[0].construction}

    def column(self, name: str, type: Type) -> Any:
        if name not in self._columns:
            cells = np.array(
                [one.get(name) for one in self._tubes], object if type == "text" else float
            )
            self._columns[name] = prepared(cells, type, None)
        return self._columns[name]


class _SomeBodies(NamedTuple):
    """The subject of a scope whose ends' figures are all known already."""

    bodies: _BodyColumns
    which: Indices

    def accessory(self, _: str, name: str, type: Type) -> Any:
        return taken(self.bodies.column(name, type), self.which)

    @property
    def stock(self) -> Stock:
        return self.bodies.stock


class _PairScope(KitScope):
    """Pair i is group `groups[i]` of the ends with body `which[i]`."""

    __slots__ = ("bodies", "figures", "groups", "which")

    def __init__(
        self,
        conditions: Conditions,
        figures: EndFigures,
        groups: Indices,
        bodies: _BodyColumns,
        which: Indices,
    ) -> None:
        super().__init__(conditions, cast(Subject, _SomeBodies(bodies, which)))
        self.figures, self.groups, self.bodies, self.which = figures, groups, bodies, which

    def __missing__(self, name: Name) -> Any:
        if name not in self.figures.of_groups:
            return super().__missing__(name)
        value = self[name] = taken(self.figures.of_groups[name], self.groups)
        return value

    def only(self, kept: Indices) -> "_PairScope":
        return _PairScope(
            self.conditions, self.figures, self.groups[kept], self.bodies, self.which[kept]
        )

    def blank(self) -> "_PairScope":
        return self.only(np.arange(len(self.groups)))


def _sift(
    scope: _PairScope, cells: Indices, numbers: range, sizes: Sequence[Name], found: Standings
) -> None:
    """Writes these pairs' standings and sizes into their `cells` of `found`."""
    standing, miss = found.standing.reshape(-1), found.miss.reshape(-1)
    alive = np.ones(len(cells), bool)
    for number in numbers:
        rule = found.rules[number]
        outcome = rule.evaluate(scope)
        if outcome is None or outcome.holds is True:
            continue
        surely, possibly = sides(outcome.holds)
        failed = np.flatnonzero(alive & np.logical_not(possibly))
        standing[cells[failed]] = number
        miss[cells[failed]] = shortfall(rule, outcome, failed)
        alive = alive & possibly
        if surely is not possibly:
            doubted = cells[alive & np.logical_not(surely)]
            standing[doubted] = np.minimum(standing[doubted], found.unverified + number)
        if not alive.any():
            return
        if np.count_nonzero(alive) < 0.6 * len(alive):  # gathering pays only after a fair cut
            scope, cells = scope.only(np.flatnonzero(alive)), cells[alive]
            alive = np.ones(len(cells), bool)
    for name, column in zip(sizes, (found.mass, found.cut_length), strict=False):
        low, high = (np.broadcast_to(end, len(alive)) for end in raw_ends(scope[name]))
        column.reshape(-1)[cells[alive]] = np.where(low == high, low, np.nan)[alive]
