"""Running the solver within a time limit, with progress, and stopping cleanly on Ctrl-C."""

import math
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

# Told the seconds so far, and the proven gap once there is an order. True stops the search.
Progress = Callable[[float, float | None], bool | None]
_TICK = 0.2
_FOR_SEARCH = 0.92  # the rest is for the solver to wind down, and for checking the order


class Clock:
    def __init__(self, seconds: float, progress: Progress | None = None) -> None:
        self._start = time.monotonic()
        self._seconds = seconds * _FOR_SEARCH
        self._progress = progress
        self._gap: float | None = None
        self.interrupted = False

    def left(self) -> float:
        return 0 if self.interrupted else max(0, self._start + self._seconds - time.monotonic())

    def report(self, gap: float | None) -> None:
        self._gap = gap
        if self._progress and self._progress(time.monotonic() - self._start, gap) is True:
            self.interrupted = True

    def solve(
        self, solver: cp_model.CpSolver, model: cp_model.CpModel, seconds: float = math.inf
    ) -> cp_model.CpSolverStatus:
        """Solves in another thread, since Python sees no signal while the solver holds this one."""
        solver.parameters.max_time_in_seconds = min(seconds, self.left())
        with ThreadPoolExecutor(1) as pool:
            solving = pool.submit(solver.solve, model)
            while not solving.done():
                try:
                    if self.interrupted:
                        solver.stop_search()
                    if wait([solving], _TICK).not_done:
                        self.report(self._gap)
                except KeyboardInterrupt:
                    self.interrupted = True
        status = solving.result()
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(f"The model is invalid: {model.validate()}")
        return status
