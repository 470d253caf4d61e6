"""What `serve` tells its workers. Each is a fresh process, and reads these from its environment."""

from typing import Any, NamedTuple

WORKER_SETTINGS = "RODEND_WORKER_SETTINGS"
METRICS_FOLDER = "PROMETHEUS_MULTIPROC_DIR"  # in which the workers share their counts


class Settings(NamedTuple):
    files: dict[str, Any]  # the arguments of `Recommender`
    allow_origins: list[str]
    max_time_limit: float
    max_solves: int
    watch: bool
    log_requests: bool
