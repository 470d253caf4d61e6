"""A Lagrangian relaxation of the cheapest order.

Every constraint that joins two part numbers is priced by a multiplier: one kit a joint, links
and groups, a kit's accessories, and the limits. What is left splits by part: pick one offer, and
the joints that it is worth serving. For any multipliers, the total is a lower bound on the cost.
Stock and all but one supplier's overhead are left out, which can only lower it.
"""

from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices
from recommender.machine.solving.problem_arrays import Floats, ProblemArrays


class Relaxed(NamedTuple):
    """`shortfall` is how far each row is from being met, and `taken` how much of each kit is."""

    bound: float
    shortfall: Floats
    taken: Floats
    penalties: Floats  # for each kit, the least by which choosing it raises the bound


class _ItemsByWorth:
    """Each part's items in order of their worth a unit, and each offer's best use of them."""

    def __init__(
        self, arrays: ProblemArrays, part_of: Indices, units: Floats, worth: Floats
    ) -> None:
        self._each = np.maximum(worth / units, 0)
        self._spread = 2 * max(self._each.max(), arrays.offer_price.max(), 1)
        key = part_of - self._each / self._spread
        self.order = key.argsort()
        self._key = key[self.order]
        self.units_to = np.concatenate([[0], units[self.order].cumsum()])
        self._worth_to = np.concatenate([[0], np.maximum(worth, 0)[self.order].cumsum()])
        self._arrays = arrays
        self._start, self._end = (
            self._key.searchsorted(arrays.offer_part + d) for d in (-0.75, 0.25)
        )
        self.first_unit = self.units_to[self._start]

    def _outlay(self, bought: Floats) -> Floats:
        """The price of so many units, less the worth of the best items that they can serve."""
        reach = np.minimum(self.first_unit + bought, self.units_to[self._end])
        served = np.interp(reach, self.units_to, self._worth_to) - self._worth_to[self._start]
        outlay: Floats = self._arrays.offer_price * bought - served
        return outlay

    def _worthwhile(self) -> Floats:
        """The units of the items that are worth the price, or the least quantity."""
        arrays = self._arrays
        last = self._key.searchsorted(arrays.offer_part - arrays.offer_price / self._spread)
        units: Floats = np.maximum(self.units_to[last] - self.first_unit, arrays.offer_least)
        return units

    def in_whole_packs(self) -> tuple[Floats, Floats]:
        """Each offer's best quantity and outlay. The outlay is convex, so two tries find it."""
        pack = self._arrays.offer_pack
        fewer = self._worthwhile() // pack * pack
        low, high = self._outlay(fewer), self._outlay(fewer + pack)
        return np.where(high < low, fewer + pack, fewer), np.minimum(low, high)

    def loose(self) -> tuple[Floats, Floats]:
        """With packs ignored: the worth a unit at which an offer serves an item, and its outlay."""
        filling = self.units_to.searchsorted(self.first_unit + self._arrays.offer_least) - 1
        last = np.where(filling < self._end, self._each[self.order.take(filling, mode="clip")], 0)
        return np.minimum(self._arrays.offer_price, last), self._outlay(self._worthwhile())


class Relaxation:
    """Over some of the problem's kits."""

    def __init__(self, arrays: ProblemArrays, kits: Indices) -> None:
        self.arrays = arrays
        kits = self.kits = kits[np.argsort(arrays.kit_item[kits], kind="stable")]
        position = np.full(len(arrays.kits), -1)
        position[kits] = np.arange(len(kits))
        live = position[arrays.entry_kit] >= 0
        self._entry_kit = position[arrays.entry_kit[live]]
        self._entry_row, self._entry_weight = arrays.entry_row[live], arrays.entry_weight[live]
        mains, self._first_kit, self._kit_item = np.unique(
            arrays.kit_item[kits], return_index=True, return_inverse=True
        )
        accessories = np.flatnonzero(np.isin(arrays.item_row, self._entry_row))
        items = np.concatenate([mains, accessories])
        self._mains = len(mains)
        self._accessory_row = arrays.item_row[accessories]
        self._part, self._units = arrays.item_part[items], arrays.item_units[items].astype(float)

    def _worths(self, multipliers: Floats) -> tuple[Floats, Floats, Floats]:
        """Of each kit, of the best kit of each main item, and of each item."""
        worths = self._entry_weight * multipliers[self._entry_row]
        kit_worth = np.bincount(self._entry_kit, worths).astype(float, copy=False)
        best_kit = np.maximum.reduceat(kit_worth, self._first_kit)
        return kit_worth, best_kit, np.concatenate([best_kit, multipliers[self._accessory_row]])

    def open_to_more(self, multipliers: Floats) -> tuple[float, Floats]:
        """A bound with packs ignored, and for each part a worth a unit that leaves it standing.

        Any number of further items of that worth change no part's total. They don't pay for
        themselves, and what they add by filling a least quantity is within that offer's slack.
        """
        arrays = self.arrays
        by_worth = _ItemsByWorth(arrays, self._part, self._units, self._worths(multipliers)[2])
        rate, of_offer = by_worth.loose()
        of_offer += arrays.problem.per_part_number + multipliers[arrays.limit_rows[1]]
        of_part = np.minimum(np.minimum.reduceat(of_offer, arrays.first_offer), 0)
        slack = of_offer - of_part[arrays.offer_part]
        harmless = np.minimum(arrays.offer_price, rate + slack / arrays.offer_least)
        bound = multipliers @ arrays.demand + of_part.sum() + arrays.problem.per_supplier
        return float(bound), np.minimum.reduceat(harmless, arrays.first_offer)

    def at(self, multipliers: Floats, with_penalties: bool = False) -> Relaxed:
        arrays, units, part = self.arrays, self._units, self.arrays.offer_part
        kit_worth, best_kit, worth = self._worths(multipliers)
        by_worth = _ItemsByWorth(arrays, self._part, units, worth)
        overhead = arrays.problem.per_part_number + multipliers[arrays.limit_rows[1]]
        bought, of_offer = by_worth.in_whole_packs()
        of_offer += overhead
        of_part = np.minimum(np.minimum.reduceat(of_offer, arrays.first_offer), 0)
        bound = multipliers @ arrays.demand + of_part.sum() + arrays.problem.per_supplier

        chosen = (of_offer == of_part[part]) & (of_offer < 0)
        reach = np.zeros(len(of_part))
        reach[part[chosen]] = (by_worth.first_unit + bought)[chosen]
        share, order = np.empty(len(units)), by_worth.order
        share[order] = ((reach[self._part[order]] - by_worth.units_to[:-1]) / units[order]).clip(
            0, 1
        )
        share *= worth > 0
        taken = (kit_worth == best_kit[self._kit_item]) * 1.0
        taken *= (share[: self._mains] / np.add.reduceat(taken, self._first_kit))[self._kit_item]
        used = self._entry_weight * taken[self._entry_kit]
        shortfall = arrays.demand - np.bincount(self._entry_row, used, len(multipliers))
        shortfall[self._accessory_row] -= share[self._mains :]
        shortfall[arrays.limit_rows[1]] += np.count_nonzero(reach)
        if not with_penalties:
            return Relaxed(float(bound), shortfall, taken, np.empty(0))

        # What a part's total comes to at least, if it must serve this item.
        rate, loose = by_worth.loose()
        forced = np.full(len(units), np.inf)
        last_offer = np.append(arrays.first_offer[1:], len(part))[self._part] - 1
        for step in range(np.bincount(part).max()):
            offer = np.minimum(arrays.first_offer[self._part] + step, last_offer)
            with_item = loose[offer] + overhead + np.maximum(rate[offer] * units - worth, 0)
            forced = np.minimum(forced, np.maximum(with_item, of_offer[offer]))
        forced -= of_part[self._part]
        of_row = np.zeros(len(multipliers))
        of_row[self._accessory_row] = forced[self._mains :]
        penalties = (forced[: self._mains] + best_kit)[self._kit_item] - kit_worth
        penalties += np.bincount(self._entry_kit, of_row[self._entry_row])
        return Relaxed(float(bound), shortfall, taken, penalties)
