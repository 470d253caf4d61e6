"""A machine's problem as arrays, for the relaxation to work on."""

from itertools import chain

import numpy as np
from numpy.typing import NDArray

from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.statement import OrderProblem, Plan

Floats = NDArray[np.float64]


class ProblemArrays:
    """An item is so many of one part at one joint, and a row is one constraint."""

    def __init__(self, problem: OrderProblem) -> None:
        self.problem = problem
        self.kits: list[tuple[int, KitChoice]] = []
        rows: dict[object, int] = {j: j for j in range(len(problem.options))}
        rows |= {"mass": len(rows), "part_numbers": len(rows) + 1}
        ties, sites = _ties(problem), problem.sites()
        items: dict[tuple[int, int, int], tuple[int, int, int]] = {}
        kit_item, entries = [], []
        for joint, options in enumerate(problem.options):
            units = problem.quantities[joint] * problem.builds
            for option in problem.clock.paced(options):
                kit = len(self.kits)
                self.kits.append((joint, option))
                ends = option.lines[0].quantity
                main = (sites.get((joint, option.part), joint), option.part, -ends)
                kit_item.append(items.setdefault(main, (len(items), units * ends, -1))[0])
                entries.append((kit, joint, 1.0))
                for part, count in option.lines[1:]:
                    item = (sites.get((joint, part), joint), part, count)
                    row = rows.setdefault(item, len(rows))
                    items.setdefault(item, (len(items), units * count, row))
                    entries.append((kit, row, -1.0))
                for tie, sign in ties.get(joint, ()):
                    is_link = tie[0] == "link"
                    key = (option.shank, option.is_left == (sign > 0)) if is_link else option.part
                    entries.append((kit, rows.setdefault((tie, key), len(rows)), sign))
                if "mass" in problem.limits:
                    share = (option.mass or 0) * problem.quantities[joint] / self.mass_unit
                    entries.append((kit, rows["mass"], -share))
        self.kit_joint = np.array([joint for joint, _ in self.kits])
        self.kit_item = np.array(kit_item)
        flat = chain.from_iterable(problem.clock.paced(entries))
        kits, row_of_entry, self.entry_weight = np.fromiter(flat, float).reshape(-1, 3).T
        self.entry_kit, self.entry_row = kits.astype(np.intp), row_of_entry.astype(np.intp)
        parts, self.item_part = np.unique([part for _, part, _ in items], return_inverse=True)
        flat_items = chain.from_iterable(problem.clock.paced(list(items.values())))
        _, self.item_units, self.item_row = np.fromiter(flat_items, np.int64).reshape(-1, 3).T
        self.parts = parts.tolist()
        offers = [
            (offer.price, offer._replace(stock=None).bought(1), offer.pack_size)
            for part in problem.clock.paced(self.parts)
            for offer in problem.offers[part]
        ]
        self.offer_price, self.offer_least, self.offer_pack = np.array(offers, float).T
        self.offer_part = np.repeat(
            np.arange(len(parts)), [len(problem.offers[p]) for p in self.parts]
        )
        self.first_offer = np.searchsorted(self.offer_part, np.arange(len(parts)))
        self.limit_rows = [rows["mass"], rows["part_numbers"]]
        self.demand = np.zeros(len(rows))
        self.demand[: len(problem.options)] = 1
        self.demand[self.limit_rows] = [
            -problem.limits.get("mass", 0) / self.mass_unit,
            -min(problem.limits.get("part_numbers", len(parts)), len(parts)),
        ]

    @property
    def mass_unit(self) -> float:
        """One joint's share of the limit, so that its row is as large as the others."""
        return max(self.problem.limits.get("mass", 1) / len(self.problem.options), 1)

    def first_multipliers(self, plan: Plan) -> Floats:
        """Each joint is worth what it costs in `plan`, and each accessory its lowest price."""
        problem, multipliers = self.problem, np.zeros(len(self.demand))
        lowest = self.offer_price[self.first_offer][self.item_part] * self.item_units.astype(float)
        multipliers[self.item_row[self.item_row >= 0]] = lowest[self.item_row >= 0]
        each = {
            p: (b.total + problem.per_part_number) / b.needed for p, b in plan.purchases.items()
        }
        for joint, option in enumerate(plan.choices):
            units = problem.quantities[joint] * problem.builds
            multipliers[joint] = sum(each[part] * count for part, count in option.lines) * units
        return multipliers

    def step_sizes(self, multipliers: Floats) -> Floats:
        """For each row, about as much money as is at stake in it."""
        sizes = np.zeros(len(multipliers))
        np.maximum.at(sizes, self.entry_row, multipliers[self.kit_joint[self.entry_kit]])
        rows = self.item_row[self.item_row >= 0]
        sizes[rows] = np.minimum(sizes[rows], multipliers[rows] + self.problem.per_part_number) / 3
        typical = multipliers[: len(self.problem.options)].mean()
        sizes[self.limit_rows] = [
            typical if m in self.problem.limits else 0 for m in ("mass", "part_numbers")
        ]
        return sizes


def _ties(problem: OrderProblem) -> dict[int, list[tuple[tuple[str, int], float]]]:
    """For each joint, the equalities with other joints that it is in, and on which side."""
    pairs = [("link", one, other) for one, other in problem.links.values()]
    pairs += [("same", group[0], j) for group in problem.same_parts.values() for j in group[1:]]
    ties: dict[int, list[tuple[tuple[str, int], float]]] = {}
    for number, (sort, one, other) in enumerate(pairs):
        ties.setdefault(one, []).append(((sort, number), 1.0))
        ties.setdefault(other, []).append(((sort, number), -1.0))
    return ties
