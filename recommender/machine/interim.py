"""Telling a caller of the best order so far, as a whole and checked bill."""

import time
from collections.abc import Callable

from recommender.machine.solving.minimising import Solution
from recommender.model.results.bill import BillOfMaterials

_PAUSE = 0.5  # seconds
_SHARE_OF_THE_TIME = 0.1


class InterimBills:
    """A bill takes time to make, so one is made only for a change, and not too often."""

    def __init__(
        self,
        bill_of: Callable[[Solution], BillOfMaterials],
        tell: Callable[[BillOfMaterials], object],
    ) -> None:
        self._bill_of = bill_of
        self._tell = tell
        self._told: Solution | None = None
        self._next = 0.0

    def __call__(self, solution: Solution) -> None:
        start = time.monotonic()
        if start >= self._next and solution != self._told:
            self._tell(self._bill_of(solution))
            self._told = solution
            self._next = start + max(_PAUSE, (time.monotonic() - start) / _SHARE_OF_THE_TIME)
