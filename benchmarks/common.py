"""Timing, and the table that every benchmark prints."""

import statistics
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
README_FLAGS = (
    "--radial-load 1.2kN --load-type alternating --swing-angle 30 --frequency 120"
    " --temperature 50 --life 7000 --gender male --lock-nut"
)


def seconds(job: Callable[..., Any], *arguments: Any) -> float:
    start = time.perf_counter()
    job(*arguments)
    return time.perf_counter() - start


def median_ms(job: Callable[[Any], Any], inputs: Iterable[Any]) -> float:
    return 1000 * statistics.median(seconds(job, one) for one in inputs)


def outcome(is_met: bool) -> str:
    return "met" if is_met else "MISSED"


def show(title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n## {title}\n")
    for row in (headers, ["---"] * len(headers), *rows):
        print(f"| {' | '.join(map(str, row))} |", flush=True)
