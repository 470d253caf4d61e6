"""The pairs of kits that can be a link's two ends."""

from collections.abc import Set
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from recommender.assemblies.link.conditions import with_hand
from recommender.catalog.arrays import Indices, Mask
from recommender.catalog.catalog import Catalog
from recommender.catalog.twins import NO_TWIN
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.scopes.subjects import NO_PART
from recommender.engine.screening import Engine
from recommender.engine.tally import Tally
from recommender.files.tables.cells import Values

NUT = "lock_nut"


class Ends(NamedTuple):
    """Pair i is kit i of each side. The first side's parts are in the catalogue's order."""

    first: Kits
    second: Kits
    are_opposite: Mask  # in their hands

    @classmethod
    def of_twins(cls, first: Kits, second: Kits) -> "Ends":
        return cls(first, second, first.parts != second.parts)

    @property
    def sure(self) -> Mask:
        return self.first.sure & self.second.sure

    def only(self, pairs: Indices) -> "Ends":
        return Ends(self.first.only(pairs), self.second.only(pairs), self.are_opposite[pairs])

    def second_nuts(self, catalog: Catalog) -> Values:
        """The thickness of each second end's nut: 0 with no nut, and NaN if it is not known."""
        rows = self.second.in_role(NUT).row
        thickness = catalog.columns.get("thickness", np.full(len(catalog.names), np.nan))
        return np.where(rows == NO_PART, 0.0, thickness[rows])


def screened_ends(
    engine: Engine,
    conditions: Conditions,
    tally: Tally | None = None,
    off: Set[str] = frozenset(),
) -> Ends:
    """Each kit that fails no rule, with each kit of its left-hand twin, or else with itself."""
    first = engine.screen(conditions, tally, off - {"hand"})
    if not conditions.values["hand_is_open"] or not len(first):
        return Ends.of_twins(first, first)
    catalog, left = engine.catalog, engine.screen(with_hand(conditions, "left"), off=off - {"hand"})
    twins = np.where(
        takes_a_rod(catalog, first.parts), NO_TWIN, catalog.left_hand_twin[first.parts]
    )
    start, stop = (left.parts.searchsorted(twins, side) for side in ("left", "right"))
    ones = np.repeat(np.arange(len(first)), stop - start)
    others = start[ones] + np.arange(len(ones)) - ones.searchsorted(ones)
    same = _have_the_same_seals(first.only(ones), left.only(others))
    ones, others = ones[same], others[same]
    alone = np.setdiff1d(np.arange(len(first)), ones)
    order = np.argsort(np.concatenate([ones, alone]), kind="stable")
    second = Kits.joined([left.only(others), first.only(alone)]).only(order)
    return Ends.of_twins(first.only(np.concatenate([ones, alone])[order]), second)


def takes_a_rod(catalog: Catalog, rows: Indices) -> Mask:
    """Both ends on a rod are right-hand."""
    genders = catalog.columns.get("gender")
    return np.zeros(len(rows), bool) if genders is None else genders[rows] == "female"


def screened_side(
    engine: Engine,
    conditions: Conditions,
    is_second: bool,
    tally: Tally | None = None,
    off: Set[str] = frozenset(),
) -> Ends:
    """One of two ends that differ: each kit that fails no rule, as if it were at both ends."""
    is_open, catalog = conditions.values["hand_is_open"], engine.catalog
    of_any_hand = with_hand(conditions, None) if is_open and is_second else conditions
    kits = engine.screen(of_any_hand, tally, off - {"hand"})
    are_opposite = ~takes_a_rod(catalog, kits.parts) & is_open
    ends = Ends(kits, kits, are_opposite)
    if of_any_hand is conditions:
        return ends
    is_left = catalog.columns["hand"][kits.parts] == "left"
    return ends.only(np.flatnonzero(is_left == are_opposite))


def ends_with(engine: Engine, conditions: Conditions, row: int) -> Ends:
    """The pairs of ends that this part gives, whatever their verdict."""
    catalog, rows = engine.catalog, (row, row)
    if conditions.values["hand_is_open"] and not takes_a_rod(catalog, np.array([row]))[0]:
        twins = catalog.left_hand_twin
        if twins[row] != NO_TWIN:
            rows = row, int(twins[row])
        elif len(right := np.flatnonzero(twins == row)):
            rows = int(right[0]), row
    first, second = (best_kits(engine, conditions, one) for one in rows)
    if rows[0] == rows[1]:
        return Ends.of_twins(first, first)
    ones, others = np.divmod(np.arange(len(first) * len(second)), len(second))
    same = _have_the_same_seals(first.only(ones), second.only(others))
    same |= not same.any()
    return Ends.of_twins(first.only(ones[same]), second.only(others[same]))


def side_with(engine: Engine, conditions: Conditions, row: int, is_opposite: bool) -> Ends:
    """This part as one of two ends that differ, whatever its verdict."""
    kits = best_kits(engine, conditions, row)
    return Ends(kits, kits, np.full(len(kits), is_opposite))


def _have_the_same_seals(first: Kits, second: Kits) -> Mask:
    same = np.ones(len(first), bool)
    for role in first.fitted.keys() - {NUT}:
        same &= first.in_role(role).row == second.in_role(role).row
    return same


def best_kits(engine: Engine, conditions: Conditions, row: int) -> Kits:
    """The part's kits that fail fewest rules, and of those leave fewest unverified."""
    (audit,) = engine.audit(conditions, np.array([row]))
    faults = np.zeros(len(audit.kits), int)
    for rule in (rule for rule in audit.outcomes if rule.reads_kit):
        passes, fails = audit.masks(rule)
        faults += ~passes + fails * len(audit.outcomes)
    return replace(audit.kits, sure=audit.passes()).only(faults == faults.min())
