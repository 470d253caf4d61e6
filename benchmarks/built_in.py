"""Warm queries on the built-in catalogue, beside release 0.1.0 with its two makers."""

import json
import os
import statistics
import subprocess
import sys
from pathlib import Path

from benchmarks.common import ROOT, baseline, show_targets

_ROUNDS = 5


def _timed(source: Path) -> dict[str, float]:
    path = os.environ | {"PYTHONPATH": str(source)}
    command = [sys.executable, ROOT / "benchmarks" / "warm.py"]
    return json.loads(subprocess.check_output(command, env=path))


def main() -> None:
    with baseline() as earlier:
        rounds = [(_timed(ROOT), _timed(earlier)) for _ in range(_ROUNDS)]
    top, options, old_top, old_options = (
        statistics.median(one[side][name] for one in rounds)
        for side in (0, 1)
        for name in ("top", "options")
    )
    show_targets(
        f"The built-in catalogue. Options took {old_options / old_top:.1f} times a top 5 in 0.1.0",
        [
            (f"A top 5 ({top:.1f} ms), against 0.1.0 ({old_top:.1f} ms)", top / old_top, 1),
            (f"Open options ({options:.1f} ms), against a top 5", options / top, 4),
        ],
    )
