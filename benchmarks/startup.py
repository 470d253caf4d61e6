"""The README's command, cold, from a wheel, beside release 0.1.0."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.common import README_FLAGS, ROOT, baseline, show_targets

_IMPORTS = "from ortools.sat.python import cp_model; from pydantic import BaseModel"
_ROUNDS = 15


def _installed(source: Path, folder: Path) -> Path:
    """Both wheels use this environment's dependencies, so that only their own code differs."""
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target"]
    subprocess.run([*pip, folder, source], check=True, capture_output=True)
    return folder


def _run(site: Path, *arguments: str | Path) -> tuple[float, float]:
    """Seconds, and peak memory in MB."""
    start, path = time.perf_counter(), os.environ | {"PYTHONPATH": str(site)}
    process = subprocess.Popen(
        [sys.executable, *arguments], cwd=site, env=path, stdout=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, arguments
    return time.perf_counter() - start, usage.ru_maxrss / 1000


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, baseline() as earlier:
        new, old = _installed(ROOT, Path(folder, "new")), _installed(earlier, Path(folder, "old"))
        readme = ("bin/rodend", "recommend", *README_FLAGS.split())
        commands = (
            (new, "-c", _IMPORTS),
            (new, *readme),
            (old, *readme),
            (new, "bin/rodend", "--help"),
        )
        _run(*commands[0])  # so that the first run pays only for our own files
        rounds = [[_run(*command) for command in commands] for _ in range(_ROUNDS)]
    floor, command, before, asking = (
        statistics.median(s for s, _ in c) for c in zip(*rounds, strict=True)
    )
    (first_floor, bare), (first, memory) = rounds[0][:2]
    show_targets(
        f"Cold start, against the bare imports ({floor:.2f} s). 0.1.0 takes {before / floor:.2f}",
        [
            (f"The README's command ({command:.2f} s)", command / floor, 1.5),
            ("Its first run", first / first_floor, 1.5),
            (f"`rodend --help` ({asking:.2f} s)", asking / floor, 0.33),
            ("MB that the command adds", memory - bare, 60),
        ],
    )
