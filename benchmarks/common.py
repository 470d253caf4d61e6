"""Timing, and the table that every benchmark prints."""

import multiprocessing
import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
_LAST_RELEASE = "ca51b20"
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


def apart(job: Callable[..., Any], *arguments: Any) -> Any:
    """Runs in a fresh process, so that its heap and its peak memory are its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(job, *arguments).result()


def peak_gigabytes() -> float:
    """From Linux's own record, since `getrusage` carries a parent's peak into its child."""
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024 / 1e9


def outcome(is_met: bool) -> str:
    return "met" if is_met else "MISSED"


def show(title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n## {title}\n")
    for row in (headers, ["---"] * len(headers), *rows):
        print(f"| {' | '.join(map(str, row))} |", flush=True)


def show_targets(title: str, rows: Iterable[tuple[str, float, float]]) -> None:
    """Each measure with the most that it may be."""
    shown = ((name, f"{got:.2f}", f"≤ {most:g}", outcome(got <= most)) for name, got, most in rows)
    show(title, ["Measure", "Measured", "Target", ""], shown)


@contextmanager
def baseline() -> Iterator[Path]:
    """The source of release 0.3.0, from this checkout's history."""
    archive = subprocess.check_output(["git", "archive", _LAST_RELEASE], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
        yield Path(folder)
