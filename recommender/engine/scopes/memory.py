"""The cache of results that read no load, which are the same for many queries.

A formula's result depends only on its kits and on the duty fields that it reads. Each entry is
kept under both, so no entry can go stale.
"""

import math
import random
import weakref
from collections.abc import Hashable
from typing import Any, TypeVar

from recommender.language.names import Name

_Kept = TypeVar("_Kept")
_ENTRY_BYTES, _SHELF_BYTES = 400, 6_000  # as measured
_BYTES_A_ROW = 16  # both ends of a range
_RESULTS_OF_A_FORMULA = 8
_MANY_ROWS = 3_000  # from here up, only a formula's latest result is kept
_LEAST_ROOM, _ROOM_A_PART = 80_000_000, 300  # bytes
_SHARE_EVICTED = 0.1


class Memory:
    """A cache with a limit in bytes. Threads can share it: at worst, two do the same work.

    A full cache evicts at random. Evicting the oldest would give no hit at all to a round of
    queries that is only a little too large.
    """

    def __init__(self, parts: int) -> None:
        self._room = max(_LEAST_ROOM, _ROOM_A_PART * parts)
        self._entries: dict[Hashable, Any] = {}
        self._sizes: dict[Hashable, int] = {}
        self._used = 0
        self._random = random.Random(0)

    def get(self, key: Hashable) -> Any:
        return self._entries.get(key)

    def keep(self, key: Hashable, entry: _Kept, size: int) -> _Kept:
        """`size` is about how many bytes the entry takes."""
        self._entries[key], self._sizes[key] = entry, 0
        self.grow(key, size)
        return entry

    def grow(self, key: Hashable, size: int) -> None:
        """Counts more bytes for an entry, unless the entry has been evicted."""
        if (before := self._sizes.get(key)) is not None:
            self._sizes[key] = before + size
            self._used += size
        if self._used > self._room:
            self._evict()

    def _evict(self) -> None:
        keys = list(self._sizes)
        for key in self._random.sample(keys, math.ceil(len(keys) * _SHARE_EVICTED)):
            self._entries.pop(key, None)
            self._sizes.pop(key, None)
        self._used = sum(list(self._sizes.values()))

    def shelf(self, kit_key: Hashable) -> "Shelf":
        shelf: Shelf | None = self.get(kit_key)
        return shelf or self.keep(kit_key, Shelf(weakref.ref(self), kit_key), _SHELF_BYTES)


class Shelf:
    """The cached results for one kit, or for one fixed set of `rows` kits.

    `own_values` holds the values that read no duty field. Any other value or rule has its last few
    results, each under the duty fields that the formula reads.
    """

    __slots__ = ("_entry_bytes", "_key", "_memory", "_most", "_results", "own_values")

    def __init__(self, memory: "weakref.ref[Memory]", key: Hashable, rows: int = 1) -> None:
        """The shelf's bytes count towards the memory's entry under `key`."""
        self._key = key
        self.own_values: dict[Name, Any] = {}
        self._results: dict[object, dict[Hashable, Any]] = {}
        self._memory = memory  # weak, since a cycle would keep a dropped engine alive
        self._entry_bytes = _ENTRY_BYTES + _BYTES_A_ROW * rows
        self._most = _RESULTS_OF_A_FORMULA if rows < _MANY_ROWS else 1

    def get(self, formula: object, duty_key: Hashable) -> Any:
        results = self._results.get(formula)
        return results and results.get(duty_key)

    def keep(self, formula: object, duty_key: Hashable, result: _Kept) -> _Kept:
        results = self._results.setdefault(formula, {})
        before = len(results)
        if before >= self._most:
            results.clear()
        results[duty_key] = result
        if memory := self._memory():
            memory.grow(self._key, self._entry_bytes * (len(results) - before))
        return result
