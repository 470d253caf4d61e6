"""One request and its reply: the data that serves it, and the log's line and the metrics on it."""

import json
import logging
import os
import time
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import UTC, datetime

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from recommender.api import Recommender
from recommender.web.running.metrics import Metrics

VERSION_HEADER = "Rodend-Data-Version"
REQUEST_LOG = "rodend.requests"
_METHODS = ("GET", "HEAD", "POST", "OPTIONS")
_SERVER_ERROR = 500


@dataclass
class ServedRequest:
    """`recommender` is taken once, as the request arrives, so that it never sees two versions."""

    recommender: Recommender
    receive: Receive
    data_version: str
    status: int = _SERVER_ERROR  # until a reply starts


exchange: ContextVar[ServedRequest] = ContextVar("exchange")


class Exchanges:
    """The middleware that sets `exchange` for each request."""

    def __init__(
        self, app: ASGIApp, current: Callable[[], Recommender], metrics: Metrics, logs: bool
    ) -> None:
        self._app = app
        self._current = current
        self._metrics = metrics
        self._logs = logs

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        start, recommender = time.perf_counter(), self._current()
        own = ServedRequest(recommender, receive, recommender.data_version)

        async def with_its_version(message: Message) -> None:
            if message["type"] == "http.response.start":
                own.status = message["status"]
                MutableHeaders(scope=message)[VERSION_HEADER] = own.data_version
            await send(message)

        scope.pop("route", None)  # which is that of any app that this one is mounted in
        before = exchange.set(own)
        try:
            await self._app(scope, receive, with_its_version)
        finally:
            exchange.reset(before)
            self._record(scope, own, time.perf_counter() - start)

    def _record(self, scope: Scope, own: ServedRequest, seconds: float) -> None:
        """Only the route's pattern is kept, since a path or a query may hold a duty."""
        route = getattr(scope.get("route"), "path", "other")
        method = scope["method"] if scope["method"] in _METHODS else "other"
        self._metrics.count_request(method, route, own.status, seconds)
        if self._logs:
            line = {
                "time": datetime.now(UTC).isoformat(timespec="milliseconds"),
                "method": method,
                "route": route,
                "status": own.status,
                "duration_ms": round(seconds * 1000, 1),
                "data_version": own.data_version,
                "worker": os.getpid(),
            }
            logging.getLogger(REQUEST_LOG).info(json.dumps(line))
