"""Putting the routes, the page and the guards together."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fastapi import FastAPI
from fastapi.middleware.cors import CORSMiddleware
from fastapi.responses import FileResponse, HTMLResponse, Response
from fastapi.staticfiles import StaticFiles

from recommender.api import Recommender
from recommender.model.version import VERSION
from recommender.web.api_docs import docs_page, with_unique_titles
from recommender.web.bodies import Caps, Health
from recommender.web.body_limit import BodyLimit
from recommender.web.refusals import add_handlers
from recommender.web.routes import routes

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


def assemble(recommender: Recommender, caps: Caps, allow_origins: Sequence[str]) -> FastAPI:
    # FastAPI's own documentation pages load from a CDN, so /docs is our own.
    app = FastAPI(title="Rod end recommender", version=VERSION, docs_url=None, redoc_url=None)
    app.include_router(routes(recommender, caps))
    app.mount("/static", _Static(directory=_STATIC))
    add_handlers(app)
    app.add_middleware(BodyLimit, most=caps.max_body_bytes, most_for_an_order=caps.max_order_bytes)
    if allow_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=[allow_origins] if isinstance(allow_origins, str) else allow_origins,
            allow_methods=["GET", "POST"],
            allow_headers=["Content-Type"],
            expose_headers=["Retry-After"],
        )

    generate_schema = app.openapi
    app.openapi = lambda: with_unique_titles(generate_schema())  # type: ignore[method-assign]

    @app.get("/docs", include_in_schema=False)
    def docs() -> HTMLResponse:
        return HTMLResponse(docs_page(app.openapi()), headers=_PAGE_HEADERS)

    @app.head("/healthz", include_in_schema=False)
    @app.get("/healthz")
    async def healthz() -> Health:
        return Health(status="ok")

    @app.api_route("/", methods=["GET", "HEAD"], include_in_schema=False)
    async def page() -> FileResponse:
        return FileResponse(_STATIC / "index.html", media_type="text/html", headers=_PAGE_HEADERS)

    return app
