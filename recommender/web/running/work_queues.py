"""Separate threads for quick, slow and solver work, so that none waits behind another."""

import asyncio
import math
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import Any, TypeVar

from starlette.exceptions import HTTPException

from recommender.files.stopping import is_abandoned
from recommender.web.running.exchange import exchange

RETRY_SECONDS = 5
_CLIENT_HAS_GONE = 499  # which only the log and the metrics see
# Once it is set, each solve gives its best order so far.
is_shutting_down = threading.Event()
_Result = TypeVar("_Result")


class WorkQueue:
    """Runs `threads` jobs at a time, and turns away any beyond `places`."""

    def __init__(self, threads: int, places: int) -> None:
        self._pool = ThreadPoolExecutor(max(threads, 1))
        self._places = threading.Semaphore(places)

    async def run(self, job: Callable[[], _Result], retry_after: float = 1) -> _Result:
        """For a request whose body has been read. The job is given up if its client goes."""
        if not self._places.acquire(blocking=False):
            headers = {"Retry-After": str(math.ceil(retry_after))}
            raise HTTPException(503, "The server is busy. Try again shortly.", headers)
        is_given_up, context = threading.Event(), copy_context()
        context.run(is_abandoned.set, is_given_up.is_set)
        running = self._pool.submit(context.run, job)
        # Given back when the job ends, and not when its client goes away.
        running.add_done_callback(lambda _: self._places.release())
        working, gone = asyncio.wrap_future(running), asyncio.ensure_future(_client_goes())
        try:
            either: list[asyncio.Future[Any]] = [working, gone]
            await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
            if not working.done():
                raise HTTPException(_CLIENT_HAS_GONE, "The client has gone.")
            return working.result()
        finally:
            is_given_up.set()
            working.cancel()
            gone.cancel()


async def _client_goes() -> None:
    while (await exchange.get().receive())["type"] != "http.disconnect":
        pass
