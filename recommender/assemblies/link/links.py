"""Every link that a duty allows, kept factored: pairs of ends, times bodies."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial

import numpy as np

from recommender.assemblies.candidates import BodyStop, StockItem
from recommender.assemblies.kit_figures import KitFigures
from recommender.assemblies.link.bodies import BodyChoice, price_of_one, stock_of
from recommender.assemblies.link.body_screening import NO_BODY, screen_bodies
from recommender.assemblies.link.ends import NUT, Ends
from recommender.assemblies.link.judging import OneLink, rod_grade
from recommender.catalog.arrays import Indices, Mask, alike_rows, coded
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.engine.tally import NearMiss
from recommender.files.tables.cells import Values
from recommender.model.inputs.fields import END_A, END_B
from recommender.model.results.kits import Objective


class Links:
    """A link is the number of its pair of ends, and its body's column in that pair's row of the
    `table`. Masses are in milligrams and costs in millionths, or NaN where unknown."""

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
        self.table = screen_bodies(engine, conditions, ends, self.bodies, without_length)
        self.slots = {END_A: KitFigures(engine, ends.first), END_B: KitFigures(engine, ends.second)}

    def body(self, pair: int, column: int) -> BodyChoice:
        body: BodyChoice = self.bodies[self.table.choice[self.table.group[pair], column]]
        return body

    def one(self, pair: int, column: int) -> OneLink:
        first, second = (kits.one(self.engine.catalog, pair) for kits in self.ends[:2])
        return OneLink(first, second, self.body(pair, column), self.ends.are_opposite.item(pair))

    def has_needless_nuts(self, pairs: Indices, columns: Indices) -> Mask:
        """Where the same link with its lightest nuts fares no worse, and costs no more.

        A thicker nut shortens the body by a hair, which is no reason to fit a stainless one.
        """
        table, ends, slots = self.table, self.ends, self.slots.values()
        seals = [f.row for kits in ends[:2] for role, f in kits.fitted.items() if role != NUT]
        alike = alike_rows([ends.first.parts, ends.second.parts, *seals])
        mass, cost = (np.add(*(slot.figure(name) for slot in slots)) for name in ("mass", "cost"))
        order = np.lexsort((*(slot.places for slot in slots), mass, alike))
        plainest = order[np.unique(alike[order], return_index=True)[1]][alike]
        price = np.nan_to_num(cost, nan=np.inf)
        is_no_better = (price[plainest] <= price) & (ends.sure[plainest] >= ends.sure)
        is_no_better &= plainest != np.arange(len(plainest))
        by_body = np.full((len(table.standing), len(self.bodies)), NO_BODY)
        np.put_along_axis(by_body, table.choice[:, ::-1], table.standing[:, ::-1], axis=1)
        cells = table.group[pairs], columns
        of_plainest = by_body[table.group[plainest[pairs]], table.choice[cells]]
        needless: Mask = is_no_better[pairs] & (of_plainest >= table.standing[cells])
        return needless

    @cached_property
    def constructions(self) -> Indices:
        """For each cell of the table, a number for how its body is made."""
        of_choices = coded(np.array([body.construction for body in self.bodies], object))[0]
        return of_choices[self.table.choice]

    def of_bodies(self, objective: Objective) -> Values:
        """For each cell of the table."""
        return np.rint(self.table.mass * 1000) if objective == "mass" else self._body_costs

    @cached_property
    def _grade(self) -> str:
        return rod_grade(self.engine, self.conditions)

    def naming(self, pair: int) -> tuple[str, tuple[str, str]]:
        """The thread and the hands, which name the inserts and the rod."""
        cell = self.engine.catalog.cell
        first, second = (kits.parts.item(pair) for kits in self.ends[:2])
        return cell("thread", first) or "", (cell("hand", first), cell("hand", second))

    def stock(self, pair: int, column: int) -> list[StockItem]:
        return stock_of(self.body(pair, column), *self.naming(pair), self._grade)

    @cached_property
    def _body_costs(self) -> Values:
        prices = self.engine.prices
        by_the_metre, inserts = self.over_stock(lambda item: price_of_one(item, prices))
        costs: Values = np.rint(by_the_metre * self.table.cut_length / 1000 + inserts)
        return costs

    def over_stock(self, figure_of: Callable[[StockItem], float]) -> tuple[Values, Values]:
        """For each cell that does not fail: the figure of its stock, and its inserts'."""
        found = self.table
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

    def stops(self) -> Iterator[BodyStop]:
        """For each part, the rule that stops the body which gets furthest. Failures come first."""
        table, parts = self.table, self.ends.first.parts
        if not len(parts):
            return
        furthest = table.standing.max(axis=1)
        distance = np.where(table.standing < table.unverified, table.miss, table.mass)
        distance = np.nan_to_num(distance, nan=1e300, posinf=1e300)
        distance = np.where(table.standing == furthest[:, None], distance, np.inf)
        column, miss = distance.argmin(axis=1)[table.group], distance.min(axis=1)[table.group]
        standing = furthest[table.group]
        order = np.lexsort((miss, ~self.ends.sure, -standing, parts))
        best = order[np.unique(parts[order], return_index=True)[1]]
        best = best[np.lexsort((self.slots[END_A].mass[best], miss[best]))]
        for number in np.unique(standing[best]).tolist():
            if number < table.passing:
                pairs, rule = best[standing[best] == number], table.rules[number % table.unverified]
                miss_of = partial(self._near_miss, rule.id, pairs, column[pairs])
                yield BodyStop(rule, number < table.unverified, parts[pairs], miss_of)

    def _near_miss(self, rule_id: str, pairs: Indices, columns: Indices, place: int) -> NearMiss:
        link = self.one(pairs.item(place), columns.item(place))
        rule = next(rule for rule in link.method(self.engine).rules if rule.id == rule_id)
        where = f"on {link.body.tube.get('part', 'a rod')}, " if rule.comparison else ""
        return NearMiss(rule, link.subject, where=where)
