"""The scope in which a link's rules see many pairs of ends, each with a body."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple, cast

import numpy as np

from recommender.assemblies.link.bodies import BodyChoice
from recommender.assemblies.link.end_figures import EndFigures
from recommender.catalog.arrays import Indices
from recommender.catalog.stock.names import name_key
from recommender.catalog.stock.stock import Stock
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import PAIRS_AT_ONCE
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.subjects import prepared, taken
from recommender.engine.screening import Engine
from recommender.engine.sifting import SharedRule
from recommender.language.names import Name, Type
from recommender.rulebook.vocabulary import Subject


class _BodyColumns:
    """Bodies of one construction."""

    def __init__(self, stock: Stock, construction: str, tubes: Sequence[str | None]) -> None:
        self.stock = stock
        self._tubes = [stock.tubes[name_key(name)] if name else {} for name in tubes]
        self._columns: dict[str, Any] = {"construction": construction}

    def column(self, name: str, type: Type) -> Any:
        if name not in self._columns:
            cells = np.array(
                [one.get(name) for one in self._tubes], object if type == "text" else float
            )
            self._columns[name] = prepared(cells, type, None)
        return self._columns[name]


_body_columns = lru_cache(maxsize=32)(_BodyColumns)  # most duties allow the same bodies


class _SomeBodies(NamedTuple):
    """The subject of a scope whose ends' figures are all known already."""

    bodies: _BodyColumns
    which: Indices

    def accessory(self, _: str, name: str, type: Type) -> Any:
        return taken(self.bodies.column(name, type), self.which)

    @property
    def stock(self) -> Stock:
        return self.bodies.stock


class PairScope(KitScope):
    """Pair i is group `groups[i]` of the ends, with body i of the `bodies`."""

    __slots__ = ("bodies", "figures", "groups")

    def __init__(
        self, conditions: Conditions, figures: EndFigures, groups: Indices, bodies: _SomeBodies
    ) -> None:
        super().__init__(conditions, cast(Subject, bodies))
        self.figures, self.groups, self.bodies = figures, groups, bodies

    def __missing__(self, name: Name) -> Any:
        if name not in self.figures.of_groups:
            return super().__missing__(name)
        value = self[name] = taken(self.figures.of_groups[name], self.groups)
        return value

    def only(self, kept: Indices | slice) -> "PairScope":
        bodies = self.bodies._replace(which=self.bodies.which[kept])
        return PairScope(self.conditions, self.figures, self.groups[kept], bodies)

    def blank(self) -> "PairScope":
        return self.only(slice(None))


class PairRows:
    """The pairs of a scope, to be sifted."""

    gathered_above = 0

    def __init__(self, scope: PairScope) -> None:
        self.scope = scope

    def __len__(self) -> int:
        return len(self.scope.groups)

    def under(self, rule: SharedRule) -> tuple[slice, KitScope]:
        return slice(None), self.scope

    def only(self, kept: Indices) -> "PairRows":
        return PairRows(self.scope.only(kept))


class Pairing:
    """Groups of ends, and the bodies that they may be paired with."""

    def __init__(
        self,
        engine: Engine,
        conditions: Conditions,
        figures: EndFigures,
        bodies: Sequence[BodyChoice],
    ) -> None:
        self.figures = figures
        self.body_count = len(bodies)
        self._conditions = conditions
        # With one construction at a time, each formula takes only its own branch.
        self._runs: list[tuple[range, _BodyColumns]] = []
        for construction, same in groupby(
            range(len(bodies)), lambda choice: bodies[choice].construction
        ):
            run = list(same)
            tubes = tuple(bodies[choice].tube.get("part") for choice in run)
            columns = _body_columns(engine.catalog.stock, construction, tubes)
            self._runs.append((range(run[0], run[-1] + 1), columns))

    def scopes(self, groups: Indices, choices: Indices) -> Iterator[tuple[Indices, PairScope]]:
        """For groups of ends, each with its body: some of their places, and a scope over those."""
        for run, columns in self._runs:
            places = np.flatnonzero((choices >= run.start) & (choices < run.stop))
            for start in range(0, len(places), PAIRS_AT_ONCE):
                some = places[start : start + PAIRS_AT_ONCE]
                bodies = _SomeBodies(columns, choices[some] - run.start)
                yield some, PairScope(self._conditions, self.figures, groups[some], bodies)
