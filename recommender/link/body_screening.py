"""Running the link's rules over every pair of ends and every body, as columns.

A body depends on only a few of its ends' figures. Those are worked out by each end's own method,
and the rules then run once for each distinct set of them.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple, cast

import numpy as np

from recommender.catalog.arrays import Indices
from recommender.catalog.stock.stock import Stock
from recommender.engine.conditions import Conditions
from recommender.engine.kit_scope import KitScope
from recommender.engine.screening import Engine
from recommender.engine.subjects import prepared, taken
from recommender.engine.tally import shortfall
from recommender.files.tables.cells import Values
from recommender.language.intervals import raw_ends
from recommender.language.logic import sides
from recommender.language.names import Name, Type
from recommender.link.bodies import BodyChoice
from recommender.link.end_figures import EndFigures
from recommender.link.ends import Ends
from recommender.rulebook.rules import Rule
from recommender.rulebook.vocabulary import Subject

_PAIRS_AT_ONCE = 65_536
_SIZES = ("body_mass", "cut_length")


class Standings(NamedTuple):
    """How each group of like ends (a row) fares with each body (a column).

    A standing is the number of the rule that fails it. Above those come the numbers of the first
    rule that leaves it unverified, after `unverified`, and above all is `passing`.
    """

    rules: tuple[Rule, ...]
    group: Indices  # of each pair of ends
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
        nothing = np.empty((0, len(bodies)))
        return Standings((), np.empty(0, np.intp), nothing.astype(np.intp), *[nothing] * 3)
    with np.errstate(all="ignore"):
        figures = EndFigures(engine, conditions, ends)
        rules = figures.method.rules
        if without_length:
            rules = tuple(rule for rule in rules if "length" not in rule.inputs)
        shape = (figures.count, len(bodies))
        found = Standings(
            rules,
            figures.group,
            np.full(shape, 2 * len(rules)),
            *(np.full(shape, np.nan) for _ in range(3)),
        )
        sizes = [figures.method.value_named(word) for word in _SIZES]
        for columns in _by_construction(bodies):
            tubes = _BodyColumns([bodies[column] for column in columns], engine.catalog.stock)
            for groups in np.array_split(
                np.arange(figures.count), -(-figures.count * len(columns) // _PAIRS_AT_ONCE)
            ):
                rows, own = np.divmod(np.arange(len(groups) * len(columns)), len(columns))
                _sift(
                    _PairScope(conditions, figures, groups[rows], tubes, own),
                    columns[0],
                    sizes,
                    found,
                )
    return found


def _by_construction(bodies: Sequence[BodyChoice]) -> Iterator[list[int]]:
    """With one construction at a time, each formula takes only its own branch."""
    for _, columns in groupby(range(len(bodies)), lambda column: bodies[column].construction):
        yield list(columns)


class _BodyColumns:
    def __init__(self, bodies: Sequence[BodyChoice], stock: Stock) -> None:
        self.stock = stock
        self._figures = [body.figures for body in bodies]
        self._columns: dict[str, Any] = {}

    def column(self, name: str, type: Type) -> Any:
        if name not in self._columns:
            cells = np.array(
                [one.get(name) for one in self._figures], object if type == "text" else float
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


def _sift(scope: _PairScope, first_column: int, sizes: Sequence[Name], found: Standings) -> None:
    """Writes these pairs' standings and sizes into `found`."""

    def cells(which: Any) -> tuple[Indices, Indices]:
        return scope.groups[which], scope.which[which] + first_column

    alive = np.ones(len(scope.groups), bool)
    for number, rule in enumerate(found.rules):
        outcome = rule.evaluate(scope)
        if outcome is None or outcome.holds is True:
            continue
        surely, possibly = (np.broadcast_to(side, len(alive)) for side in sides(outcome.holds))
        failed = np.flatnonzero(alive & ~possibly)
        found.standing[cells(failed)] = number
        found.miss[cells(failed)] = shortfall(rule, outcome, failed)
        alive = alive & possibly
        doubted = cells(alive & ~surely)
        found.standing[doubted] = np.minimum(found.standing[doubted], found.unverified + number)
        if not alive.any():
            return
        if np.count_nonzero(alive) < 0.6 * len(alive):  # gathering pays only after a fair cut
            scope = scope.only(np.flatnonzero(alive))
            alive = np.ones(len(scope.groups), bool)
    for name, column in zip(sizes, (found.mass, found.cut_length), strict=True):
        low, high = (np.broadcast_to(end, len(alive)) for end in raw_ends(scope[name]))
        column[cells(alive)] = np.where(low == high, low, np.nan)[alive]
