"""What earlier queries worked out, kept for the next.

A formula's result depends only on its kits and on the duty fields that it reads. Most read no load,
so it is the same for many queries. All is kept under those two, and none of it can go stale.
"""

import math
import random
import weakref
from collections.abc import Hashable
from typing import Any, TypeVar

from recommender.language.names import Name

_Kept = TypeVar("_Kept")
_ENTRY_BYTES, _SHELF_BYTES = 400, 6_000  # as measured
_RESULTS = 8  # of each name or rule
_MANY_ROWS = 1_500  # from which only one result of each is kept
_LEAST_BYTES, _BYTES_A_PART = 80_000_000, 300  # the room, which a large catalogue needs more of
_FORGOTTEN_AT_ONCE = 0.1


class Memory:
    """When it is full it forgets at random. If it forgot the oldest, a round of queries that was
    only a little too large would never find anything.

    Threads can share it: at worst, two do the same work.
    """

    def __init__(self, parts: int) -> None:
        self._room = max(_LEAST_BYTES, _BYTES_A_PART * parts)
        self._kept: dict[Hashable, Any] = {}
        self._sizes: dict[Hashable, int] = {}
        self._used = 0
        self._random = random.Random(0)

    def get(self, key: Hashable) -> Any:
        return self._kept.get(key)

    def keep(self, key: Hashable, found: _Kept, size: int) -> _Kept:
        """`size` is about how many bytes it takes."""
        self._kept[key], self._sizes[key] = found, 0
        self.grow(key, size)
        return found

    def grow(self, key: Hashable, size: int) -> None:
        if (before := self._sizes.get(key)) is not None:
            self._sizes[key] = before + size
            self._used += size
        if self._used > self._room:
            keys = list(self._sizes)
            for one in self._random.sample(keys, math.ceil(len(keys) * _FORGOTTEN_AT_ONCE)):
                self._kept.pop(one, None)
                self._sizes.pop(one, None)
            self._used = sum(list(self._sizes.values()))

    def shelf(self, subject: Hashable) -> "Shelf":
        shelf: Shelf | None = self.get(subject)
        return shelf or self.keep(subject, Shelf(self, subject), _SHELF_BYTES)


class Shelf:
    """What is kept about one kit, or about one set of `rows` kits.

    `own_values` are of the names that read no duty field. Any other name or rule has its last few
    results, each under the duty's values that it read.
    """

    __slots__ = ("_entry_bytes", "_key", "_memory", "_most", "_results", "own_values")

    def __init__(self, memory: Memory, key: Hashable, rows: int = 1) -> None:
        """`key` is that under which the memory counts its size."""
        self._key = key
        self.own_values: dict[Name, Any] = {}
        self._results: dict[object, dict[Hashable, Any]] = {}
        self._memory = weakref.ref(memory)  # a cycle would keep a dropped engine alive
        self._entry_bytes = _ENTRY_BYTES + 16 * rows  # both ends of a range
        self._most = _RESULTS if rows < _MANY_ROWS else 1

    def get(self, item: object, key: Hashable) -> Any:
        results = self._results.get(item)
        return results and results.get(key)

    def keep(self, item: object, key: Hashable, found: _Kept) -> _Kept:
        results = self._results.setdefault(item, {})
        before = len(results)
        if before >= self._most:
            results.clear()
        results[key] = found
        if memory := self._memory():
            memory.grow(self._key, self._entry_bytes * (len(results) - before))
        return found
