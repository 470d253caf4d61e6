"""What earlier queries worked out, kept for the next.

A formula's result depends only on its kits and on the duty fields that it reads. Most read no load,
so it is the same for many queries. All is kept under those two, and none of it can go stale.
"""

from collections.abc import Hashable
from typing import Any, TypeVar

from recommender.language.names import Name

_Kept = TypeVar("_Kept")
_ENTRY_BYTES, _SHELF_BYTES = 400, 6_000
_RESULTS, _MANY_ROWS = 8, 1_500
_LEAST_BYTES, _BYTES_A_PART = 64_000_000, 300


class Memory:
    """It is emptied when it is full. Threads can share it: at worst, two do the same work."""

    def __init__(self, parts: int) -> None:
        self._room = max(_LEAST_BYTES, _BYTES_A_PART * parts)
        self._used = 0
        self._kept: dict[Hashable, Any] = {}

    def get(self, key: Hashable) -> Any:
        return self._kept.get(key)

    def keep(self, key: Hashable, found: _Kept, size: int = 0) -> _Kept:
        """`size` is about how many bytes its columns take."""
        self.count(size)
        self._kept[key] = found
        return found

    def count(self, size: int, entries: int = 1) -> None:
        self._used += entries * (_ENTRY_BYTES + size)
        if self._used > self._room:
            self._kept, self._used = {}, 0

    def shelf(self, subject: Hashable) -> "Shelf":
        shelf: Shelf | None = self.get(subject)
        return self.keep(subject, Shelf(self), _SHELF_BYTES) if shelf is None else shelf


class Shelf:
    """What is kept about one kit, or about one set of `rows` kits.

    `own_values` are of the names that read no duty field. Any other name or rule has its last few
    results, each under the duty's values that it read.
    """

    __slots__ = ("_entry_bytes", "_memory", "_most", "_results", "own_values")

    def __init__(self, memory: Memory, rows: int = 1) -> None:
        self.own_values: dict[Name, Any] = {}
        self._results: dict[object, dict[Hashable, Any]] = {}
        self._memory = memory
        self._entry_bytes = 16 * rows  # both ends of a range
        self._most = _RESULTS if rows < _MANY_ROWS else 1

    def get(self, item: object, key: Hashable) -> Any:
        results = self._results.get(item)
        return results and results.get(key)

    def keep(self, item: object, key: Hashable, found: _Kept) -> _Kept:
        results = self._results.setdefault(item, {})
        if len(results) >= self._most:
            self._memory.count(self._entry_bytes, -len(results))
            results.clear()
        self._memory.count(self._entry_bytes)
        results[key] = found
        return found
