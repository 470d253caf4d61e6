"""Running the app under uvicorn."""

import gc
import json
import logging
import os
from importlib import import_module
from typing import Any, NamedTuple

import uvicorn
from fastapi import FastAPI

from recommender.answers.selecting.solver import new_small_solver
from recommender.api import Recommender
from recommender.web import create_app

# Each worker is a fresh process, and learns its settings from here.
_SETTINGS = "RODEND_WORKER_SETTINGS"


class Settings(NamedTuple):
    files: dict[str, Any]  # the arguments of `Recommender`
    allow_origins: list[str]
    max_time_limit: float
    max_solves: int


def run(recommender: Recommender, settings: Settings, host: str, port: int, workers: int) -> None:
    os.environ[_SETTINGS] = json.dumps(settings)
    app = _app(recommender, settings) if workers == 1 else f"{__name__}:worker_app"
    uvicorn.run(
        app,
        factory=workers > 1,
        host=host,
        port=port,
        workers=workers,
        log_level="warning",
        timeout_graceful_shutdown=3,
    )


def worker_app() -> FastAPI:
    settings = Settings(*json.loads(os.environ[_SETTINGS]))
    logging.getLogger("recommender").setLevel(logging.ERROR)  # the parent has shown the warnings
    return _app(Recommender(**settings.files), settings)


def _app(recommender: Recommender, settings: Settings) -> FastAPI:
    gc.freeze()  # what start-up made stays, and a long run must collect the rest
    gc.set_threshold(20_000)
    # So that no request waits for a solver to be imported.
    new_small_solver()
    import_module("recommender.machine.optimize")
    return create_app(
        recommender,
        allow_origins=settings.allow_origins,
        max_time_limit=settings.max_time_limit,
        max_solves=settings.max_solves,
    )
