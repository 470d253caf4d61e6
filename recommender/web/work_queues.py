"""Separate threads for quick, slow and solver work, so that none waits behind another."""

import asyncio
import math
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from starlette.exceptions import HTTPException

_Result = TypeVar("_Result")


class WorkQueue:
    """Runs `threads` jobs at a time, and turns away any beyond `places`."""

    def __init__(self, threads: int, places: int) -> None:
        self._pool = ThreadPoolExecutor(max(threads, 1))
        self._places = threading.Semaphore(places)

    async def run(self, job: Callable[[], _Result], retry_after: float = 1) -> _Result:
        if not self._places.acquire(blocking=False):
            headers = {"Retry-After": str(math.ceil(retry_after))}
            raise HTTPException(503, "The server is busy. Try again shortly.", headers)
        running = self._pool.submit(job)
        # Given back when the job ends, and not when its client goes away.
        running.add_done_callback(lambda _: self._places.release())
        return await asyncio.wrap_future(running)
