"""Putting the routes, the page and the guards together."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from fastapi import FastAPI
from fastapi.middleware.cors import CORSMiddleware
from fastapi.responses import FileResponse, HTMLResponse, PlainTextResponse, Response
from fastapi.staticfiles import StaticFiles
from prometheus_client import CONTENT_TYPE_LATEST

from recommender.api import Recommender
from recommender.model.version import VERSION
from recommender.web.api_docs import docs_page, with_unique_titles
from recommender.web.bodies import Caps, Health, Readiness
from recommender.web.page.replies import WORDING_HEADER
from recommender.web.refusals import add_handlers
from recommender.web.routes import routes
from recommender.web.running.body_limit import BodyLimit
from recommender.web.running.exchange import VERSION_HEADER, Exchanges, exchange
from recommender.web.running.live_data import LiveData
from recommender.web.running.metrics import Metrics

_STATIC = Path(__file__).parent / "static"
_PAGE_HEADERS = {"Content-Security-Policy": "default-src 'self'; img-src 'self' data: blob:"}

_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".json": "application/json",
}


class _Static(StaticFiles):
    """Windows may call a script plain text, and a browser then refuses to run it."""

    def file_response(self, full_path: Any, *arguments: Any, **more: Any) -> Response:
        response = super().file_response(full_path, *arguments, **more)
        if media_type := _TYPES.get(Path(full_path).suffix):
            response.headers["content-type"] = f"{media_type}; charset=utf-8"
        return response


def assemble(
    current: Callable[[], Recommender], caps: Caps, allow_origins: Sequence[str], log_requests: bool
) -> FastAPI:
    # FastAPI's own documentation pages load from a CDN, so /docs is our own.
    app = FastAPI(title="Rod end recommender", version=VERSION, docs_url=None, redoc_url=None)
    app.include_router(routes(caps))
    app.mount("/static", _Static(directory=_STATIC))
    add_handlers(app)
    app.add_middleware(BodyLimit, most=caps.max_body_bytes, most_for_an_order=caps.max_order_bytes)
    if allow_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=[allow_origins] if isinstance(allow_origins, str) else allow_origins,
            allow_methods=["GET", "POST"],
            allow_headers=["Content-Type", WORDING_HEADER],
            expose_headers=["Retry-After", VERSION_HEADER],
        )
    metrics, live = Metrics(), current if isinstance(current, LiveData) else None
    app.add_middleware(Exchanges, current=current, metrics=metrics, logs=log_requests)
    if live:
        live.on_reload = metrics.count_reload

    generate_schema = app.openapi
    app.openapi = lambda: with_unique_titles(generate_schema())  # type: ignore[method-assign]

    @app.get("/docs", include_in_schema=False)
    def docs() -> HTMLResponse:
        return HTMLResponse(docs_page(app.openapi()), headers=_PAGE_HEADERS)

    @app.head("/healthz", include_in_schema=False)
    @app.get("/healthz")
    async def healthz() -> Health:
        return Health(status="ok")

    @app.head("/readyz", include_in_schema=False)
    @app.get("/readyz")
    async def readyz() -> Readiness:
        """It is a 200 even if newer files have faults, since the older data still serves."""
        faults, version = live.faults if live else [], exchange.get().data_version
        return Readiness(status="stale" if faults else "ok", data_version=version, faults=faults)

    @app.get("/metrics", response_class=PlainTextResponse)
    def prometheus() -> Response:
        """For Prometheus."""
        return Response(metrics.text(), media_type=CONTENT_TYPE_LATEST)

    @app.api_route("/", methods=["GET", "HEAD"], include_in_schema=False)
    async def page() -> FileResponse:
        return FileResponse(_STATIC / "index.html", media_type="text/html", headers=_PAGE_HEADERS)

    return app
