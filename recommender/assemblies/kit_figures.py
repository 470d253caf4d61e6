"""The masses and costs of many kits, and the order that breaks their ties."""

from collections.abc import Callable
from functools import cache, cached_property
from typing import Any

import numpy as np

from recommender.catalog.arrays import Indices, Mask
from recommender.engine.kits import Kits
from recommender.engine.scopes.subjects import NO_PART
from recommender.engine.screening import Engine
from recommender.files.tables.cells import Values
from recommender.model.results.kits import Objective


class KitFigures:
    """Masses are in whole milligrams and costs in millionths, or NaN where unknown."""

    def __init__(self, engine: Engine, kits: Kits) -> None:
        self.engine = engine
        self.kits = kits

    def _summed(self, column: Values) -> Values:
        total = column.take(self.kits.parts)
        for rows, quantities in self.kits.fitted.values():
            total += np.where(rows == NO_PART, 0, column.take(rows) * quantities)
        return total

    @cached_property
    def mass(self) -> Values:
        milligrams: Values = np.rint(self._summed(self.engine.catalog.columns["mass"]) * 1000)
        return milligrams

    @cached_property
    def mass_is_minimum(self) -> Mask:
        vague: Mask = self._summed(self.engine.catalog.columns["mass_is_minimum"]) > 0
        return vague

    @cached_property
    def cost(self) -> Values:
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

    def figure(self, objective: Objective) -> Values:
        return self.mass if objective == "mass" else self.cost

    def sorted(self, which: Indices, minimize: Objective) -> Indices:
        """By the objective. Ties go to a pass, the other objective, no grease, the plainer kit."""
        catalog, some = self.engine.catalog, KitFigures(self.engine, self.kits.only(which))
        parts, accessories = some.kits.parts, [rows for rows, _ in some.kits.fitted.values()]
        needs_no_grease = catalog.columns.get("maintenance_free")
        keys: list[Any] = [
            some.figure(minimize),
            ~some.kits.sure,
            some.mass_is_minimum,
            some.figure("cost" if minimize == "mass" else "mass"),
            np.zeros(len(parts)) if needs_no_grease is None else needs_no_grease[parts] != 1,
            catalog.columns["plainness"][parts],
            *(
                (rows != NO_PART) & (catalog.columns["stainless"][rows] == 1)
                for rows in accessories
            ),
            catalog.name_rank[parts],
            *(catalog.name_rank[rows] for rows in accessories),
        ]
        return which[np.lexsort(keys[::-1])]

    @cached_property
    def places(self) -> Indices:
        """Each kit's place in the order by mass."""
        return np.argsort(self.sorted(np.arange(len(self.kits)), "mass"))

    def over_lines(self, figure_of: Callable[[int, int], float]) -> Values:
        """For each kit, the sum over its lines. `figure_of` takes a row and a count."""
        kits = self.kits
        total, figure = np.zeros(len(kits)), cache(figure_of)
        for rows, counts in [(kits.parts, np.ones(len(kits), int)), *kits.fitted.values()]:
            lines = zip(rows.tolist(), counts.tolist(), strict=True)
            total += [0 if row == NO_PART else figure(row, count) for row, count in lines]
        return total

    def keys(self, which: Indices) -> list[tuple[Any, ...]]:
        """Equal for kits of the same lines, whichever screening they came from."""
        accessories = (
            zip(rows[which].tolist(), counts[which].tolist(), strict=True)
            for rows, counts in self.kits.fitted.values()
        )
        return [
            (part, *(line for line in lines if line[0] != NO_PART))
            for part, *lines in zip(self.kits.parts[which].tolist(), *accessories, strict=True)
        ]
