"""Keeping every phase to a time limit, telling of progress, and stopping cleanly on Ctrl-C."""

import math
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import chain
from typing import TypeVar

from ortools.sat.python import cp_model

# Told the seconds so far, and the proven gap once there is an order. True stops the search.
Progress = Callable[[float, float | None], bool | None]
_TICK, _QUIET_START = 0.2, 0.5
_RUN = 500
_FOR_SEARCH = 0.95  # the rest is for the solver to wind down
_Item = TypeVar("_Item")


class OutOfTimeError(Exception):
    """Unwinds a phase that has nothing to show until it ends."""


class Clock:
    def __init__(
        self, seconds: float, progress: Progress | None = None, start: float | None = None
    ) -> None:
        self._start = start or time.monotonic()
        self._seconds = seconds * _FOR_SEARCH
        self._progress = progress
        self._next_report = time.monotonic() + _QUIET_START
        self._gap: float | None = None
        self.interrupted = False

    def left(self) -> float:
        """The seconds left. Every phase asks this often, so it also tells `progress`."""
        if time.monotonic() >= self._next_report:
            self.report(self._gap)
        return 0 if self.interrupted else max(0, self._start + self._seconds - time.monotonic())

    def check(self) -> None:
        if not self.left():
            raise OutOfTimeError

    def paced(self, items: Sequence[_Item]) -> Iterable[_Item]:
        """The items, with a `check` before each run of them."""
        self.check()
        if len(items) <= _RUN:
            return items
        runs = (items[start : start + _RUN] for start in range(0, len(items), _RUN))
        return chain.from_iterable(map(self.paced, runs))

    def reserve(self, seconds: float) -> None:
        """Keeps time back, for what must be done once the search has ended."""
        self._seconds -= seconds

    def report(self, gap: float | None) -> None:
        now = time.monotonic()
        self._gap, self._next_report = gap, now + _TICK
        try:
            self.interrupted |= bool(
                self._progress and self._progress(now - self._start, gap) is True
            )
        except KeyboardInterrupt:
            self.interrupted = True

    def solve(
        self,
        solver: cp_model.CpSolver,
        model: cp_model.CpModel,
        seconds: float = math.inf,
        listener: cp_model.CpSolverSolutionCallback | None = None,
        is_enough: Callable[[], bool] = lambda: False,
    ) -> cp_model.CpSolverStatus:
        """Solves in another thread, since Python sees no signal while the solver holds this one.

        `is_enough` is asked several times a second, in this thread, whether to stop.
        """
        solver.parameters.max_time_in_seconds = min(seconds, self.left())
        with ThreadPoolExecutor(1) as pool:
            solving = pool.submit(solver.solve, model, listener)
            try:
                while not solving.done():
                    try:
                        if self.interrupted or is_enough():
                            solver.stop_search()
                        if wait([solving], _TICK).not_done:
                            self.report(self._gap)
                    except KeyboardInterrupt:
                        self.interrupted = True
            finally:
                solver.stop_search()  # or an error in a caller's function would wait for the solve
        status = solving.result()
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(f"The model is invalid: {model.validate()}")
        return status
