"""The order of kits: by the objective, with every tie broken."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from recommender.answers.selecting.choice import best_places, first_places
from recommender.catalog.arrays import Indices, Mask
from recommender.engine.kits import Kits
from recommender.engine.scopes.subjects import NO_PART
from recommender.engine.screening import Engine
from recommender.model.results.kits import Objective

Figures = NDArray[np.float64]


class Ranking:
    """Masses are in whole milligrams and costs in millionths, or NaN where unknown."""

    def __init__(self, engine: Engine, kits: Kits, minimize: Objective) -> None:
        self.engine = engine
        self.kits = kits
        self.minimize = minimize

    def _summed(self, column: Figures) -> Figures:
        total = column.take(self.kits.parts)
        for rows, quantities in self.kits.fitted.values():
            total += np.where(rows == NO_PART, 0, column.take(rows) * quantities)
        return total

    @cached_property
    def mass(self) -> Figures:
        return np.rint(self._summed(self.engine.catalog.columns["mass"]) * 1000)

    @cached_property
    def mass_is_minimum(self) -> Mask:
        return self._summed(self.engine.catalog.columns["mass_is_minimum"]) > 0

    @cached_property
    def cost(self) -> Figures:
        prices = self.engine.prices
        if not prices:
            return np.full(len(self.kits), np.nan)
        total = prices.unit_prices(1).take(self.kits.parts)
        roles = self.kits.fitted.values()
        for rows, quantities in roles:
            # Two roles may take one part, which is then priced as one line.
            in_all = sum(np.where(others == rows, counts, 0) for others, counts in roles)
            for quantity in np.flatnonzero(np.bincount(in_all)).tolist():
                these = in_all == quantity
                total[these] += prices.unit_prices(quantity).take(rows[these]) * quantities[these]
        return total

    @property
    def objective(self) -> Figures:
        return self.mass if self.minimize == "mass" else self.cost

    def designs(self, which: Indices) -> Indices:
        return self.engine.catalog.design.take(self.kits.parts.take(which))

    def rankable(self, eligible: Mask) -> Indices:
        """The kits that can stand for their family and size under this objective."""
        pool = np.flatnonzero(eligible & ~np.isnan(self.objective))
        if self.minimize == "mass" and (vague := self.mass_is_minimum.take(pool)).any():
            designs = self.designs(pool)
            has_a_known_mass = np.bincount(designs, ~vague) > 0
            pool = pool[~(vague & has_a_known_mass[designs])]
        return pool

    def sorted(self, which: Indices) -> Indices:
        catalog = self.engine.catalog
        some = Ranking(self.engine, self.kits.only(which), self.minimize)
        parts, accessories = some.kits.parts, [rows for rows, _ in some.kits.fitted.values()]
        keys = [
            some.objective,
            ~some.kits.sure,
            some.mass_is_minimum,
            some.cost if self.minimize == "mass" else some.mass,
            catalog.columns["plainness"][parts],
            *(
                (rows != NO_PART) & (catalog.columns["stainless"][rows] == 1)
                for rows in accessories
            ),
            catalog.name_rank[parts],
            *(catalog.name_rank[rows] for rows in accessories),
        ]
        return which[np.lexsort(keys[::-1])]

    def leaders(self, ordered: Indices) -> Indices:
        """Where in `ordered` each family and size first appears."""
        return first_places(self.designs(ordered))

    def shortlist(self, pool: Indices, count: int) -> Indices:
        """The best kits in order, as many as it takes to hold `count` families and sizes.

        Whatever is left out ranks below all of these, so it can't be among the top `count`.
        """
        values, size = self.objective.take(pool), 8 * count
        while True:
            whole = size >= len(pool)
            near = pool if whole else pool[values <= np.partition(values, size)[size]]
            ordered = self.sorted(near)
            leaders = self.leaders(ordered)
            if len(leaders) >= count:
                return ordered[: leaders[count - 1] + 1]
            if whole:
                return ordered
            size *= 4

    def best(self, pool: Indices, top: int) -> Indices:
        """The solver's choice of `top` kits from the pool, one for each family and size."""
        shortlist = self.shortlist(pool, top)
        return shortlist[best_places(self.designs(shortlist), top)]

    @property
    def recommendable(self) -> Mask:
        return self.kits.sure & ~np.isnan(self.objective)
