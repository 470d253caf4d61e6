"""Warm queries on the built-in catalogue, by turns with release 0.2.0."""

import os
import statistics
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.common import ROOT, baseline, show, show_targets

_ROUNDS = 11
_OF_BOTH, _NEW = ("top", "json", "options"), ("rank", "link", "sweep")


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
    rounds = []
    with baseline() as earlier, _timer(ROOT) as now, _timer(earlier) as before:
        for _ in range(1 + _ROUNDS):
            times = {}
            for job in _OF_BOTH:
                times |= {f"old {job}": before(job), job: now(job)}
            times |= {"top again": now("top")} | {job: now(job) for job in _NEW}
            rounds.append(times)
    first, *warm = rounds

    def measure(title: str, job: str, against: str) -> tuple[str, float]:
        time = statistics.median(one[job] for one in warm)
        return title.format(f"{time:.1f} ms"), statistics.median(r[job] / r[against] for r in warm)

    show_targets(
        "The built-in catalogue",
        [
            (*measure("A top 5 ({}), against 0.2.0", "top", "old top"), 0.8),
            (*measure("`rank` ({}), against a top 5", "rank", "top again"), 0.5),
            (*measure("A top 5 of links ({}), against one of joints", "link", "top again"), 5),
            (*measure("A sweep of 25 loads ({}), against a top 5", "sweep", "top again"), 10),
        ],
    )
    others = [
        measure("A top 5 with all of it written as JSON ({})", "json", "old json"),
        measure("Open options ({})", "options", "old options"),
        (f"The first top 5 of each duty ({first['top']:.1f} ms)", first["top"] / first["old top"]),
    ]
    show("With no target", ["Measure", "Against 0.2.0"], ((n, f"{r:.2f}") for n, r in others))
