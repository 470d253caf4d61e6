"""Putting the routes, the page and the guards together."""

from collections.abc import Sequence
from pathlib import Path

from fastapi import FastAPI
from fastapi.middleware.cors import CORSMiddleware
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from recommender.api import Recommender
from recommender.model.version import VERSION
from recommender.web.bodies import Caps, Health
from recommender.web.refusals import BodyLimit, add_handlers
from recommender.web.routes import routes

_STATIC = Path(__file__).parent / "static"
_PAGE_HEADERS = {"Content-Security-Policy": "default-src 'self'; img-src 'self' data: blob:"}


def assemble(recommender: Recommender, caps: Caps, allow_origins: Sequence[str]) -> FastAPI:
    # FastAPI's own documentation pages load from a CDN, so they are left out.
    app = FastAPI(title="Rod end recommender", version=VERSION, docs_url=None, redoc_url=None)
    app.include_router(routes(recommender, caps))
    app.mount("/static", StaticFiles(directory=_STATIC))
    add_handlers(app)
    app.add_middleware(BodyLimit, most=caps.max_body_bytes)
    if allow_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=[allow_origins] if isinstance(allow_origins, str) else allow_origins,
            allow_methods=["GET", "POST"],
            allow_headers=["Content-Type"],
            expose_headers=["Retry-After"],
        )

    @app.get("/healthz")
    async def healthz() -> Health:
        return Health(status="ok")

    @app.get("/", include_in_schema=False)
    async def page() -> FileResponse:
        return FileResponse(_STATIC / "index.html", headers=_PAGE_HEADERS)

    return app
