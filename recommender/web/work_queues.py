"""Separate threads for quick, slow and solver work, so that none waits behind another."""

import asyncio
import math
import threading
from collections.abc import Awaitable, Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from starlette.exceptions import HTTPException
from starlette.requests import Request

from recommender.files.stopping import is_abandoned

RETRY_SECONDS = 5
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
        gone = threading.Event()

        def until_gone() -> _Result:
            is_abandoned.set(gone.is_set)
            return job()

        running = self._pool.submit(until_gone)
        # Given back when the job ends, and not when its client goes away.
        running.add_done_callback(lambda _: self._places.release())
        try:
            return await asyncio.wrap_future(running)
        finally:
            gone.set()


async def while_connected(request: Request, work: Awaitable[_Result]) -> _Result:
    """Cancels the work if its client goes. The body has been read, so any message says that."""
    working, gone = asyncio.ensure_future(work), asyncio.ensure_future(request.receive())
    try:
        await asyncio.wait([working, gone], return_when=asyncio.FIRST_COMPLETED)
        if not working.done():
            raise HTTPException(400, "The client has gone.")
        return working.result()
    finally:
        working.cancel()
        gone.cancel()
