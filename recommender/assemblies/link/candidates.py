"""Every link that a duty allows: pairs of ends, times bodies."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from recommender.assemblies.candidates import Ranking
from recommender.assemblies.link.bodies import BodyChoice, StockItem, price_of_one, stock_of
from recommender.assemblies.link.body_screening import screen_bodies
from recommender.assemblies.link.ends import Ends
from recommender.assemblies.link.judging import OneLink, rod_grade
from recommender.catalog.arrays import Indices, Mask, coded
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.files.tables.cells import Values
from recommender.model.results.kits import Objective


class Links:
    """A link is the number of its pair of ends, and its body's column in that pair's standings.

    Masses are in milligrams and costs in millionths, or NaN where unknown.
    """

    def __init__(
        self,
        engine: Engine,
        conditions: Conditions,
        ends: Ends,
        bodies: Sequence[BodyChoice],
        without_length: bool = False,
    ) -> None:
        self.engine = engine
        self.conditions = conditions
        self.ends = ends
        self.bodies = bodies
        self.standings = screen_bodies(engine, conditions, ends, bodies, without_length)
        self.sides = [Ranking(engine, kits, "mass") for kits in ends]

    def one(self, pair: int, body: int) -> OneLink:
        first, second = (kits.one(self.engine.catalog, pair) for kits in self.ends)
        return OneLink(first, second, self.bodies[self.choices(pair, body)])

    def choices(self, pairs: Any, bodies: Any) -> Any:
        """Which of the allowed `bodies` these links have. It takes numbers, or columns of them."""
        return self.standings.choice[self.standings.group[pairs], bodies]

    @cached_property
    def constructions(self) -> Indices:
        """For each group of ends and each body, a number for how it is made."""
        of_choices = coded(np.array([body.construction for body in self.bodies], object))[0]
        return of_choices[self.standings.choice]

    @cached_property
    def places(self) -> list[Indices]:
        """For each side, each kit's place in the order that breaks ties."""
        return [np.argsort(side.sorted(np.arange(len(side.kits)))) for side in self.sides]

    @cached_property
    def best_standing(self) -> Indices:
        """For each pair of ends, that of its furthest body."""
        best: Indices = self.standings.standing.max(axis=1, initial=0)
        return best[self.standings.group]

    @property
    def passing(self) -> Mask:
        """The pairs of ends with which some link passes."""
        passing: Mask = self.ends.sure & (self.best_standing == self.standings.passing)
        return passing

    @property
    def possible(self) -> Mask:
        """The pairs of ends with which some link does not fail."""
        return self.best_standing >= self.standings.unverified

    def of_ends(self, objective: Objective) -> Values:
        first, second = self.sides
        return first.mass + second.mass if objective == "mass" else first.cost + second.cost

    def of_bodies(self, objective: Objective) -> Values:
        """For each group of ends and each body."""
        return np.rint(self.standings.mass * 1000) if objective == "mass" else self._body_costs

    def rankable(self, objective: Objective, standing: int) -> Mask:
        """The pairs of ends that have a link of at least this standing with a mass, or a cost."""
        allowed = (self.standings.standing >= standing) & ~np.isnan(self.of_bodies(objective))
        has_one = np.count_nonzero(allowed, axis=1) > 0
        some: Mask = has_one[self.standings.group] & ~np.isnan(self.of_ends(objective))
        return some

    @cached_property
    def _grade(self) -> str:
        return rod_grade(self.engine, self.conditions)

    def naming(self, pair: int) -> tuple[str, tuple[str, str]]:
        """The thread and the hands, which name the inserts and the rod."""
        cell = self.engine.catalog.cell
        first, second = (kits.parts.item(pair) for kits in self.ends)
        return cell("thread", first) or "", (cell("hand", first), cell("hand", second))

    def stock(self, pair: int, body: int) -> list[StockItem]:
        return stock_of(self.bodies[self.choices(pair, body)], *self.naming(pair), self._grade)

    @cached_property
    def _body_costs(self) -> Values:
        prices = self.engine.prices
        by_the_metre, inserts = self.over_stock(lambda item: price_of_one(item, prices))
        costs: Values = np.rint(by_the_metre * self.standings.cut_length / 1000 + inserts)
        return costs

    def over_stock(self, figure_of: Callable[[StockItem], float]) -> tuple[Values, Values]:
        """For each group and body that does not fail: the figure of its stock, and its inserts'."""
        found = self.standings
        of_cut, of_inserts = np.full((2, *found.mass.shape), np.nan)
        samples = np.unique(found.group, return_index=True)[1].tolist()
        alike: dict[object, list[int]] = {}
        for group, pair in enumerate(samples):
            alike.setdefault(self.naming(pair), []).append(group)
        for groups in alike.values():
            naming, choices = self.naming(samples[groups[0]]), found.choice[groups]
            figures = np.full((len(self.bodies), 2), np.nan)
            for choice in np.unique(choices[~np.isnan(found.cut_length[groups])]).tolist():
                cut, *inserts = map(figure_of, stock_of(self.bodies[choice], *naming, self._grade))
                figures[choice] = cut, sum(inserts)
            of_cut[groups], of_inserts[groups] = figures[choices, 0], figures[choices, 1]
        return of_cut, of_inserts
