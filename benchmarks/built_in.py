"""Warm queries on the built-in catalogue, by turns with release 0.3.0."""

import os
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.common import ROOT, baseline, show, show_targets

_ROUNDS = 7
# Each job's title, and the most that it may take of the earlier release's time.
_TARGETS = {
    "top": ("A top 5", 1.2),
    "link": ("A top 5 of links", 1.2),
    "options": ("`options`", 0.5),
}
_OTHERS = {"rank": "`rank`", "sweep": "A sweep of 25 loads"}


@contextmanager
def _timer(source: Path) -> Iterator[Callable[[str], float]]:
    path = os.environ | {"PYTHONPATH": f"{source}{os.pathsep}{ROOT}"}
    command = [sys.executable, ROOT / "benchmarks" / "warm.py"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=path, **pipes) as process:

        def milliseconds(job: str) -> float:
            print(job, file=process.stdin, flush=True)
            return float(process.stdout.readline())

        yield milliseconds


def main() -> None:
    jobs = [*_TARGETS, *_OTHERS]
    with baseline() as earlier, _timer(ROOT) as now, _timer(earlier) as before:
        _, *rounds = [{job: (now(job), before(job)) for job in jobs} for _ in range(1 + _ROUNDS)]

    def measure(title: str, job: str) -> tuple[str, float]:
        time = statistics.median(one[job][0] for one in rounds)
        return f"{title} ({time:.1f} ms)", statistics.median(r[job][0] / r[job][1] for r in rounds)

    targets = ((*measure(title, job), most) for job, (title, most) in _TARGETS.items())
    show_targets("Against 0.3.0, with the JSON written", targets)
    others = (measure(title, job) for job, title in _OTHERS.items())
    show("With no target", ["Measure", "Against 0.3.0"], ((n, f"{r:.2f}") for n, r in others))
