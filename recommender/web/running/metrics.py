"""What /metrics tells Prometheus."""

import os

from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.multiprocess import MultiProcessCollector

from recommender.web.running.settings import METRICS_FOLDER

_SECONDS = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60)


class Metrics:
    """Each app has a registry of its own, so that it can be mounted in one that has the usual."""

    def __init__(self) -> None:
        self._registry = own = CollectorRegistry()
        self._requests = Counter(
            "rodend_requests", "Requests.", ["method", "route", "status"], registry=own
        )
        self._seconds = Histogram(
            "rodend_request_seconds", "Time to reply.", ["route"], registry=own, buckets=_SECONDS
        )
        self._reloads = Counter(
            "rodend_data_reloads", "Changed files, in each worker.", ["outcome"], registry=own
        )
        for outcome in ("taken", "refused"):
            self._reloads.labels(outcome)

    def count_request(self, method: str, route: str, status: int, seconds: float) -> None:
        self._requests.labels(method, route, str(status)).inc()
        self._seconds.labels(route).observe(seconds)

    def count_reload(self, is_taken: bool) -> None:
        self._reloads.labels("taken" if is_taken else "refused").inc()

    def text(self) -> bytes:
        """Of all workers, if there are several."""
        if METRICS_FOLDER not in os.environ:
            return generate_latest(self._registry)
        of_all = CollectorRegistry()
        MultiProcessCollector(of_all)  # type: ignore[no-untyped-call]
        return generate_latest(of_all)
