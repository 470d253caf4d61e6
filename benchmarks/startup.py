"""The README's command, cold, from a wheel, beside release 0.1.0."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.common import README_FLAGS, ROOT, baseline, seconds, show_targets

_IMPORTS = "from ortools.sat.python import cp_model; from pydantic import BaseModel"
_MAIN = "from recommender.cli.main import main; main()"
_ROUNDS = 15


def _installed(source: Path, folder: Path) -> Path:
    """Both wheels use this environment's dependencies, so that only their own code differs."""
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target"]
    subprocess.run([*pip, folder, source], check=True, capture_output=True)
    return folder


def _run(site: Path, *arguments: str) -> bytes:
    path = os.environ | {"PYTHONPATH": str(site)}
    return subprocess.check_output([sys.executable, *arguments], cwd=site, env=path)


def _peak_megabytes(site: Path, code: str, *arguments: str) -> float:
    status = _run(site, "-c", f"{code}; print(open('/proc/self/status').read())", *arguments)
    return int(re.findall(rb"VmHWM:\s*(\d+)", status)[0]) * 1024 / 1e6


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
        rounds = [[seconds(_run, *command) for command in commands] for _ in range(_ROUNDS)]
        bare, memory = _peak_megabytes(new, _IMPORTS), _peak_megabytes(new, _MAIN, *readme[1:])
    floor, command, before, asking = map(statistics.median, zip(*rounds, strict=True))
    first_floor, first = rounds[0][:2]
    show_targets(
        f"Cold start, against the bare imports ({floor:.2f} s). 0.1.0 takes {before / floor:.2f}",
        [
            (f"The README's command ({command:.2f} s)", command / floor, 1.5),
            ("Its first run", first / first_floor, 1.5),
            (f"`rodend --help` ({asking:.2f} s)", asking / floor, 0.33),
            ("MB that the command adds", memory - bare, 60),
        ],
    )
