"""The README's command and `--help`, cold, from a wheel in a fresh environment."""

import statistics
import subprocess
import tempfile
import venv
from functools import partial
from pathlib import Path

from benchmarks.common import README_FLAGS, ROOT, outcome, seconds, show

_IMPORTS = "from ortools.sat.python import cp_model; from pydantic import BaseModel"


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        tools = Path(folder) / "bin"
        run = partial(subprocess.run, check=True, capture_output=True, cwd=folder)
        run([tools / "pip", "install", ROOT])
        commands = (
            [tools / "python", "-c", _IMPORTS],
            [tools / "rodend", "recommend", *README_FLAGS.split()],
            [tools / "rodend", "--help"],
        )
        rounds = [[seconds(run, command) for command in commands] for _ in range(15)]
    floor, command, asking = map(statistics.median, zip(*rounds, strict=True))
    rows = (
        (f"The README's command ({command:.2f} s)", command / floor, 1.6),
        (f"`rodend --help` ({asking:.2f} s)", asking / floor, 1 / 3),
    )
    show(
        f"Cold start, against importing cp_model and pydantic ({floor:.2f} s)",
        ["Command", "Measured", "Target", ""],
        (
            (title, f"{ratio:.2f}", f"≤ {most:.2f}", outcome(ratio <= most))
            for title, ratio, most in rows
        ),
    )
