"""The cap on a request's size."""

import asyncio
from contextlib import AsyncExitStack

from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from recommender.model.limits import JOINTS

_SHORTEST_JOINT = len('{"radial_load":1},')
_LONGEST_CHOICE = 64_000  # a whole link in a bill takes about 28 kB, and more with the page's words


def room_for_any_bill(max_body_bytes: int) -> int:
    """A bill is far larger than its machine, and comes back with the files that it was made of."""
    most_joints = min(JOINTS, max_body_bytes // _SHORTEST_JOINT)
    return 2 * max_body_bytes + most_joints * _LONGEST_CHOICE


class BodyLimit:
    """Counts the bytes as they come, since a length header may be absent or wrong."""

    def __init__(self, app: ASGIApp, most: int, most_for_an_order: int) -> None:
        self._app = app
        self._most = most
        self._most_for_an_order = most_for_an_order
        self._large_order = asyncio.Lock()  # they take turns, so that their memory does not add up

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_an_order = scope.get("path", "").endswith("/v1/order")
        most = self._most_for_an_order if is_an_order else self._most
        received = 0

        async def counting() -> Message:
            nonlocal received
            message = await receive()
            before, received = received, received + len(message.get("body", b""))
            if received > most:
                raise HTTPException(413, f"The body is over {most:,} bytes. Send less.")
            if before <= self._most < received:
                await held.enter_async_context(self._large_order)
            return message

        async with AsyncExitStack() as held:
            await self._app(scope, counting, send)
