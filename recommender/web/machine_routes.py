"""The routes that solve a machine."""

import asyncio
from collections.abc import AsyncIterator, Callable

from fastapi import APIRouter, Request, Response
from fastapi.responses import StreamingResponse
from starlette.exceptions import HTTPException

from recommender.files.stopping import is_abandoned
from recommender.model.messages.errors import InputError
from recommender.model.results.bill import BillOfMaterials
from recommender.web import bodies
from recommender.web.own_files import Recommenders
from recommender.web.page.replies import as_json
from recommender.web.running.work_queues import RETRY_SECONDS, WorkQueue, is_shutting_down

_USUAL_SECONDS = 30
_LINES = "application/x-ndjson"


def _is_to_stop(seconds: float, gap: float | None) -> bool:
    return is_shutting_down.is_set() or is_abandoned.get()()


def add_machine_routes(router: APIRouter, recommenders: Recommenders, caps: bodies.Caps) -> None:
    solver = WorkQueue(caps.max_solves, caps.max_solves)

    async def solved(
        body: bodies.OptimizeBody,
        written: Callable[[BillOfMaterials], bytes],
        on_order: Callable[[BillOfMaterials], object] | None = None,
    ) -> bytes:
        seconds = body.time_limit or min(_USUAL_SECONDS, caps.max_time_limit)
        if seconds > caps.max_time_limit:
            raise InputError(
                f"must be at most {caps.max_time_limit:g} on this server.",
                field="time_limit",
                code="out_of_range",
            )

        def solve() -> bytes:
            asked = (body.machine, body.minimize, seconds, body.pareto)
            optimize = recommenders.of(body.files).optimize
            return written(
                optimize(*asked, _is_to_stop, gap=body.gap, on_order=on_order, keep=body.keep)
            )

        return await solver.run(solve, RETRY_SECONDS)

    @router.post("/optimize", response_model=BillOfMaterials)
    async def optimize(body: bodies.OptimizeBody, request: Request) -> Response:
        """A whole machine's bill of materials."""
        bill = await solved(body, lambda bill: as_json(bill, request))
        return Response(bill, media_type="application/json")

    @router.post(
        "/optimize/stream", response_class=Response, responses={200: {"content": {_LINES: {}}}}
    )
    async def optimize_streaming(body: bodies.OptimizeBody, request: Request) -> Response:
        """As /v1/optimize, with a line of JSON for each better order: `bill` and `is_final`.

        To take an order before the final one, keep it and close the connection.
        """
        loop, lines = asyncio.get_running_loop(), asyncio.Queue[bytes | None]()

        def line(bill: BillOfMaterials, is_final: bool = True) -> bytes:
            return as_json({"is_final": is_final, "bill": bill}, request) + b"\n"

        def on_order(bill: BillOfMaterials) -> None:
            loop.call_soon_threadsafe(lines.put_nowait, line(bill, is_final=False))

        solving = asyncio.ensure_future(solved(body, line, on_order))
        solving.add_done_callback(lambda _: lines.put_nowait(None))
        first = await lines.get()
        if first is None:  # so a refusal still has its own status
            return Response(solving.result(), media_type=_LINES)

        async def stream() -> AsyncIterator[bytes]:
            try:
                interim: bytes | None = first
                while interim is not None:
                    yield interim
                    interim = await lines.get()
                if not isinstance(solving.exception(), HTTPException):  # the client has gone
                    yield solving.result()
            finally:
                solving.cancel()

        return StreamingResponse(stream(), media_type=_LINES)
