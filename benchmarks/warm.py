"""Times warm queries with whichever release is on the path, and prints the medians as JSON."""

import json
import sys
from pathlib import Path

from benchmarks.common import median_ms
from recommender import Recommender

if __name__ == "__main__":
    recommender = Recommender()
    cases = json.loads((Path(__file__).parent.parent / "tests/data/top5.json").read_text())["cases"]
    # The reference cases name their makers, and here every maker takes part.
    duties = [{k: v for k, v in c["duty"].items() if k != "makers"} for c in cases if c["kits"]]
    jobs = {"top": recommender.recommend, "options": recommender.options}
    for job in jobs.values():
        median_ms(job, duties)
    json.dump({name: median_ms(job, duties) for name, job in jobs.items()}, sys.stdout)
