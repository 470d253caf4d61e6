"""Other makers' parts of the same size and sliding pair."""

from collections.abc import Iterable
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Indices, alike_rows, is_missing, matching
from recommender.catalog.catalog import Catalog

_SAME_BORE = 0.11  # mm, which holds all that round to the same tenth
_NEAR = 0.1  # the share by which two rings' widths, or two balls, may differ
_PROFILES_KEPT = 20_000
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


def _profile_of(catalog: Catalog, row: int) -> _Profile | None:
    profile = _Profile(*(catalog.cell(name, row) for name in _PROFILE), row)  # type: ignore[call-arg]
    return profile if profile.bore and profile.pairing and profile.ring_width else None


class LikeParts:
    """Each profile's like parts are found once."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._found: dict[_Profile, list[int]] = {}
        self._profile_of = lru_cache(_PROFILES_KEPT)(partial(_profile_of, catalog))

    def of(self, row: int) -> list[int]:
        """The closest part of each other maker that has one."""
        own = self._profile_of(row)
        if own is None:
            return []
        key = own._replace(row=0)
        if key not in self._found:
            self._found[key] = self._closest(own)
        return self._found[key]

    @cached_property
    def sample_row(self) -> Indices:
        """For each row, the first row with its profile, which has the same like parts."""
        columns = self._catalog.columns
        numbers = alike_rows([columns[name] for name in _PROFILE if name in columns])
        rows: Indices = np.unique(numbers, return_index=True)[1].take(numbers)
        return rows

    @cached_property
    def _plain(self) -> Indices:
        """The plain, right-hand parts, the plainest first. An option or a hand changes no life."""
        columns, main = self._catalog.columns, self._catalog.main_parts
        if "pairing" not in columns:
            return np.empty(0, np.intp)
        plain = {
            "hand": "right",
            "clearance": "normal",
            "ring_option": "none",
            "seal_option": 0.0,
            "stud": 0.0,
        }
        rows = np.flatnonzero(matching(columns, plain) & ~is_missing(columns["pairing"]))
        rows = rows[(rows >= main.start) & (rows < main.stop)]
        return rows[np.argsort(columns["plainness"][rows], kind="stable")]

    def _in_the_group_of(self, own: _Profile) -> Iterable[_Profile]:
        columns, rows = self._catalog.columns, self._plain
        near = np.abs(columns["bore"][rows] - own.bore) <= _SAME_BORE
        near[near] = columns["maker"][rows[near]] != own.maker
        first: dict[_Profile, _Profile] = {}
        for profile in filter(None, map(self._profile_of, rows[near].tolist())):
            if profile.group == own.group:
                first.setdefault(profile._replace(row=0), profile)
        return first.values()

    def _closest(self, own: _Profile) -> list[int]:
        near = [
            other
            for other in self._in_the_group_of(own)
            if other.maker and own.distance(other) <= _NEAR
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
