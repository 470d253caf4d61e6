"""Warm queries on the built-in catalogue."""

import json

from benchmarks.common import ROOT, median_ms, outcome, show
from recommender import Recommender


def main() -> None:
    recommender = Recommender()
    cases = json.loads((ROOT / "tests" / "data" / "top5.json").read_text())["cases"]
    duties = [case["duty"] for case in cases if case["kits"]]
    hopeless = [case["duty"] for case in cases if not case["kits"]]
    rows = []
    for title, job, inputs, aim in (
        ("Top 5", recommender.recommend, duties, 10),
        ("Open options", recommender.options, duties, 50),
        ("Nothing fits, with its repairs", recommender.recommend, hopeless, None),
        ("Explanation, with its whole graph", recommender.explain, duties[:10], None),
    ):
        median_ms(job, inputs)
        taken = median_ms(job, inputs * 3)
        rows.append((title, f"{taken:.1f}", aim or "", outcome(taken <= aim) if aim else ""))
    show("The built-in catalogue, median ms", ["Query", "Measured", "Aim", ""], rows)
