"""The README's command, cold, from a wheel, beside release 0.3.0."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.common import README_FLAGS, ROOT, baseline, seconds, show_targets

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


def _make_run() -> None:
    command = ["make", "run", f"ARGS=recommend {README_FLAGS}"]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, baseline() as earlier:
        new, old = _installed(ROOT, Path(folder, "new")), _installed(earlier, Path(folder, "old"))
        readme = ("bin/rodend", "recommend", *README_FLAGS.split())
        jobs = (partial(_run, new, *readme), partial(_run, old, *readme), _make_run)
        _, *rounds = [[seconds(job) for job in jobs] for _ in range(1 + _ROUNDS)]
        memory, old_memory = (_peak_megabytes(site, _MAIN, *readme[1:]) for site in (new, old))
    command, before, made = map(statistics.median, zip(*rounds, strict=True))
    show_targets(
        f"Cold start, against 0.3.0 ({before:.2f} s, {old_memory:.0f} MB)",
        [
            (f"The README's command ({command:.2f} s)", command / before, 1.1),
            (f"The same by `make run` ({made:.2f} s)", made / before, 1.1),
            (f"Its peak memory ({memory:.0f} MB)", memory / old_memory, 1.1),
        ],
    )
