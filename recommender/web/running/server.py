"""Running the app under uvicorn."""

import gc
import json
import logging
import os
import signal
import sys
import tempfile
from contextlib import ExitStack
from importlib import import_module
from types import FrameType

import uvicorn
from fastapi import FastAPI

from recommender.answers.selecting.solver import new_small_solver
from recommender.api import Recommender
from recommender.model.messages.errors import InputError
from recommender.web import create_app
from recommender.web.running.exchange import REQUEST_LOG
from recommender.web.running.live_data import DATA_LOG, LiveData
from recommender.web.running.settings import METRICS_FOLDER, WORKER_SETTINGS, Settings
from recommender.web.running.work_queues import is_shutting_down

_SECONDS_TO_FINISH = 8  # under the 10 that Docker allows


def run(recommender: Recommender, settings: Settings, host: str, port: int, workers: int) -> None:
    os.environ[WORKER_SETTINGS] = json.dumps(settings)
    with ExitStack() as held:
        if workers > 1 and METRICS_FOLDER not in os.environ:
            os.environ[METRICS_FOLDER] = held.enter_context(tempfile.TemporaryDirectory())
        uvicorn.run(
            f"{__name__}:worker_app" if workers > 1 else lambda: _app(recommender, settings),
            factory=True,
            host=host,
            port=port,
            workers=workers,
            log_level="warning",
            timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        )


def worker_app() -> FastAPI:
    settings, on_files = (
        Settings(*json.loads(os.environ[WORKER_SETTINGS])),
        logging.getLogger("recommender"),
    )
    on_files.disabled = True  # the parent has shown the warnings
    try:
        recommender = Recommender(**settings.files)
    except InputError as error:  # a file has changed since the parent read it
        sys.exit(str(error))
    on_files.disabled = False
    return _app(recommender, settings)


def _app(recommender: Recommender, settings: Settings) -> FastAPI:
    gc.freeze()  # what start-up made stays, and a long run must collect the rest
    gc.set_threshold(20_000)
    # So that no request waits for a solver to be imported.
    new_small_solver()
    import_module("recommender.machine.optimize")
    for name, stream in ((REQUEST_LOG, sys.stdout), (DATA_LOG, sys.stderr)):
        logging.getLogger(name).addHandler(logging.StreamHandler(stream))
        logging.getLogger(name).setLevel(logging.INFO)
    for number in (signal.SIGINT, signal.SIGTERM):
        _end_solves_on(number)
    data = LiveData(recommender)
    app = create_app(
        data,
        allow_origins=settings.allow_origins,
        max_time_limit=settings.max_time_limit,
        max_solves=settings.max_solves,
        log_requests=settings.log_requests,
    )
    if settings.watch:
        data.watch()
    return app


def _end_solves_on(number: signal.Signals) -> None:
    """uvicorn has set its own handler by the time that it asks for the app."""
    uvicorns = signal.getsignal(number)

    def both(received: int, frame: FrameType | None) -> None:
        is_shutting_down.set()
        if callable(uvicorns):
            uvicorns(received, frame)

    signal.signal(number, both)
