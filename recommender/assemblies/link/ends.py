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

_NUT = "lock_nut"


class Ends(NamedTuple):
    """Pair i is kit i of each side. The first side's parts are in the catalogue's order."""

    first: Kits
    second: Kits

    @property
    def are_opposite(self) -> Mask:
        opposite: Mask = self.first.parts != self.second.parts
        return opposite

    @property
    def sure(self) -> Mask:
        return self.first.sure & self.second.sure

    def only(self, pairs: Indices) -> "Ends":
        return Ends(self.first.only(pairs), self.second.only(pairs))

    def second_nuts(self, catalog: Catalog) -> Values:
        """The thickness of each second end's nut: 0 with no nut, and NaN if it is not known."""
        rows = self.second.in_role(_NUT).row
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
        return Ends(first, first)
    catalog, left = engine.catalog, engine.screen(with_hand(conditions, "left"), off=off - {"hand"})
    twins = np.where(
        _takes_a_rod(catalog, first.parts), NO_TWIN, catalog.left_hand_twin[first.parts]
    )
    start, stop = (left.parts.searchsorted(twins, side) for side in ("left", "right"))
    ones = np.repeat(np.arange(len(first)), stop - start)
    others = start[ones] + np.arange(len(ones)) - ones.searchsorted(ones)
    same = _have_the_same_seals(first.only(ones), left.only(others))
    ones, others = ones[same], others[same]
    alone = np.setdiff1d(np.arange(len(first)), ones)
    order = np.argsort(np.concatenate([ones, alone]), kind="stable")
    second = Kits.joined([left.only(others), first.only(alone)]).only(order)
    return Ends(first.only(np.concatenate([ones, alone])[order]), second)


def _takes_a_rod(catalog: Catalog, rows: Indices) -> Mask:
    """Both ends on a rod are right-hand."""
    genders = catalog.columns.get("gender")
    return np.zeros(len(rows), bool) if genders is None else genders[rows] == "female"


def ends_with(engine: Engine, conditions: Conditions, row: int) -> Ends:
    """The pairs of ends that this part gives, whatever their verdict."""
    catalog, rows = engine.catalog, (row, row)
    if conditions.values["hand_is_open"] and not _takes_a_rod(catalog, np.array([row]))[0]:
        twins = catalog.left_hand_twin
        if twins[row] != NO_TWIN:
            rows = row, int(twins[row])
        elif len(right := np.flatnonzero(twins == row)):
            rows = int(right[0]), row
    first, second = (_best_kits(engine, conditions, one) for one in rows)
    if rows[0] == rows[1]:
        return Ends(first, first)
    ones, others = np.divmod(np.arange(len(first) * len(second)), len(second))
    same = _have_the_same_seals(first.only(ones), second.only(others))
    same |= not same.any()
    return Ends(first.only(ones[same]), second.only(others[same]))


def _have_the_same_seals(first: Kits, second: Kits) -> Mask:
    same = np.ones(len(first), bool)
    for role in first.fitted.keys() - {_NUT}:
        same &= first.in_role(role).row == second.in_role(role).row
    return same


def _best_kits(engine: Engine, conditions: Conditions, row: int) -> Kits:
    """The part's kits that fail fewest rules, and of those leave fewest unverified."""
    (audit,) = engine.audit(conditions, np.array([row]))
    faults = np.zeros(len(audit.kits), int)
    for rule in (rule for rule in audit.outcomes if rule.reads_kit):
        passes, fails = audit.masks(rule)
        faults += ~passes + fails * len(audit.outcomes)
    return replace(audit.kits, sure=audit.passes()).only(faults == faults.min())
