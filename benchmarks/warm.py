"""Times warm queries with whichever release is on the path.

For each line of its input it runs the job of that name once over its duties, and prints the median.
Each result is written as JSON, as a service gives it.
"""

import json
import random
import sys
from pathlib import Path
from typing import Any

from pydantic_core import to_json

from benchmarks.common import median_ms
from recommender import Recommender

_LINKS = [
    {"radial_load": load, "length": length, "system": system}
    for load in (800, 3000, 8000)
    for length in (250, 400, 700)
    for system in ("metric", None)
]


def _reference_duties() -> list[dict[str, Any]]:
    cases = json.loads((Path(__file__).parent.parent / "tests/data/top5.json").read_text())["cases"]
    # The reference cases name their makers, and here every maker takes part.
    return [{k: v for k, v in c["duty"].items() if k != "makers"} for c in cases if c["kits"]]


def _with_new_figures(duty: dict[str, Any], rng: random.Random) -> dict[str, Any]:
    """So that no query is ever one that was asked before."""
    varied = {"radial_load", "life", "frequency", "speed", "length"}
    return {
        name: value * rng.uniform(0.9, 1)
        if name in varied and type(value) in (int, float)
        else value
        for name, value in duty.items()
    }


if __name__ == "__main__":
    recommender, rng, joints = Recommender(), random.Random(0), _reference_duties()
    loaded = [duty for duty in joints if type(duty.get("radial_load")) in (int, float)][::4]

    def sweep(duty: dict[str, Any]) -> object:
        loads = [duty["radial_load"] * step / 25 for step in range(1, 26)]
        return recommender.sweep(duty, "radial_load", loads)

    jobs = {
        "top": (recommender.recommend, joints),
        "options": (recommender.options, joints),
        "rank": (recommender.rank, joints),
        "link": (recommender.link, _LINKS),
        "sweep": (sweep, loaded),
    }
    for line in sys.stdin:
        job, duties = jobs[line.strip()]
        asked = [_with_new_figures(duty, rng) for duty in duties]
        print(median_ms(lambda duty, job=job: to_json(job(duty)), asked), flush=True)
