"""Running the solver within a time limit, with progress, and stopping cleanly on Ctrl-C."""

import math
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

# Told the seconds so far, and the proven gap once there is an order.
Progress = Callable[[float, float | None], None]
_TICK = 0.2


class _Best(cp_model.CpSolverSolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.best = math.inf
        self.bound = 0.0

    def on_solution_callback(self) -> None:
        self.best = self.objective_value

    def on_bound(self, bound: float) -> None:
        self.bound = bound

    def gap(self) -> float | None:
        return max(0, 1 - self.bound / self.best) if 0 < self.best < math.inf else None


class Clock:
    def __init__(self, seconds: float, progress: Progress | None = None) -> None:
        self._start = time.monotonic()
        self._seconds = seconds
        self._progress = progress
        self.interrupted = False

    def left(self) -> float:
        return 0 if self.interrupted else max(0, self._start + self._seconds - time.monotonic())

    def solve(
        self, solver: cp_model.CpSolver, model: cp_model.CpModel, share: float = 1
    ) -> cp_model.CpSolverStatus:
        """Solves in another thread, since Python sees no signal while the solver holds this one."""
        solver.parameters.max_time_in_seconds = self.left() * share
        best = _Best()
        if self._progress:
            solver.best_bound_callback = best.on_bound
        with ThreadPoolExecutor(1) as pool:
            solving = pool.submit(solver.solve, model, best if self._progress else None)
            while not solving.done():
                try:
                    if self.interrupted:
                        solver.stop_search()
                    if wait([solving], _TICK).not_done and self._progress:
                        self._progress(time.monotonic() - self._start, best.gap())
                except KeyboardInterrupt:
                    self.interrupted = True
        status = solving.result()
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(f"The model is invalid: {model.validate()}")
        return status
