"""Other makers' parts of the same size and sliding pair."""

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import is_missing, matching
from recommender.catalog.catalog import Catalog

_NEAR = 0.1  # the share by which two rings' widths, or two balls, may differ
_ALIKE = {
    "steel/brass": "steel/bronze",
    "ptfe-composite": "ptfe",
    "ptfe-fabric": "ptfe",
    "ptfe-film": "ptfe",
}
_PROFILE = (
    "kind",
    "gender",
    "bore",
    "pairing",
    "maker",
    "ring_width",
    "ball_diameter",
    "stainless",
)


class _Profile(NamedTuple):
    """What many order codes share. `row` is the plainest of them."""

    kind: str
    gender: str | None
    bore: float
    pairing: str
    maker: str
    ring_width: float
    ball_diameter: float | None
    stainless: float | None
    row: int

    @property
    def group(self) -> tuple[object, ...]:
        """Like parts are sought only within one of these."""
        pairing = self.pairing.casefold()
        return self.kind, self.gender, round(self.bore, 1), _ALIKE.get(pairing, pairing)

    def distance(self, other: "_Profile") -> float:
        pairs = ((self.ring_width, other.ring_width), (self.ball_diameter, other.ball_diameter))
        return max(abs(mine / theirs - 1) for mine, theirs in pairs if mine and theirs)


class LikeParts:
    """The catalogue is sorted into profiles once, and each profile's like parts are found once."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._found: dict[_Profile, list[int]] = {}

    def of(self, row: int) -> list[int]:
        """The closest part of each other maker that has one."""
        own = self._profile_of(row)
        if own is None:
            return []
        key = own._replace(row=0)
        if key not in self._found:
            self._found[key] = self._closest(own)
        return self._found[key]

    def _profile_of(self, row: int) -> _Profile | None:
        profile = _Profile(*(self._catalog.cell(name, row) for name in _PROFILE), row)  # type: ignore[call-arg]
        return profile if profile.bore and profile.pairing and profile.ring_width else None

    @cached_property
    def _groups(self) -> dict[tuple[object, ...], list[_Profile]]:
        """The plain, right-hand parts. An option or a hand changes no life."""
        columns, main = self._catalog.columns, self._catalog.main_parts
        if "pairing" not in columns:
            return {}
        plain = {
            "hand": "right",
            "clearance": "normal",
            "ring_option": "none",
            "seal_option": 0.0,
            "stud": 0.0,
        }
        rows = np.flatnonzero(matching(columns, plain) & ~is_missing(columns["pairing"]))
        rows = rows[(rows >= main.start) & (rows < main.stop)]
        rows = rows[np.argsort(columns["plainness"][rows], kind="stable")]
        first: dict[_Profile, _Profile] = {}
        for profile in filter(None, map(self._profile_of, rows.tolist())):
            first.setdefault(profile._replace(row=0), profile)
        groups = defaultdict(list)
        for profile in first.values():
            groups[profile.group].append(profile)
        return dict(groups)

    def _closest(self, own: _Profile) -> list[int]:
        near = [
            other
            for other in self._groups.get(own.group, ())
            if other.maker not in ("", own.maker) and own.distance(other) <= _NEAR
        ]
        near.sort(
            key=lambda o: (
                o.pairing != own.pairing,
                bool(o.stainless) != bool(own.stainless),
                round(own.distance(o), 2),
            )
        )
        best: dict[str, int] = {}
        for other in near:
            best.setdefault(other.maker, other.row)
        return [best[maker] for maker in sorted(best)]
