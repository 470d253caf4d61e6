"""Whether the largest inputs keep to their time limit, and keep telling of their progress."""

import csv
import random
import tempfile
import time
from itertools import pairwise
from pathlib import Path
from typing import Any

from benchmarks import synthetic
from benchmarks.common import EXAMPLES, apart, outcome, seconds, show
from recommender import Recommender

OVERRUN = 1.15


def stocked(folder: Path, count: int) -> Recommender:
    """Made-up parts with a stock. The lighter are dearer, so that few can replace another."""
    rng, prices = random.Random(count), folder / "prices.csv"
    with prices.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["part", "price", "stock"])
        for part in synthetic.parts(count):
            price = 5 + 300 / part["mass"] ** 0.5 + rng.random()
            writer.writerow([part["part"], f"{price:.2f}", rng.randint(1, 50)])
    return Recommender(synthetic.write_catalogue(folder, count), prices=prices, builtin=False)


def joints(count: int, different: int) -> list[dict[str, Any]]:
    rng = random.Random(count)
    duties = [
        {
            "radial_load": round(300 * 30 ** rng.random(), 1),
            "gender": rng.choice(["male", "female"]),
            "lock_nut": rng.random() < 0.5,
        }
        for _ in range(different)
    ]
    return [duties[number % different] for number in range(count)]


def solve(parts: int, machine: list[dict[str, Any]], limit: int) -> tuple[str, float, float]:
    """The status, the time taken, and the longest wait for `progress`."""
    with tempfile.TemporaryDirectory() as folder:
        recommender = (
            stocked(Path(folder), parts) if parts else Recommender(prices=EXAMPLES / "prices.csv")
        )
    told = [time.perf_counter()]
    bill = recommender.optimize(
        {"joints": machine}, time_limit=limit, progress=lambda *_: told.append(time.perf_counter())
    )
    told.append(time.perf_counter())
    return bill.status, told[-1] - told[0], max(b - a for a, b in pairwise(told))


def main() -> None:
    two = [{"radial_load": 500, "quantity": 3}, {"radial_load": 900, "quantity": 2}]
    rows = []
    for title, parts, machine, limit in (
        ("2 joints, 8,000 stocked parts", 8_000, two, 5),
        ("2 joints, 100,000 stocked parts", 100_000, two, 5),
        ("5,000 joints, 50 different", 0, joints(5_000, 50), 10),
        ("5,000 joints, 500 different", 0, joints(5_000, 500), 10),
        ("5,000 joints, all different", 0, joints(5_000, 5_000), 10),
    ):
        status, taken, wait = apart(solve, parts, machine, limit)
        met = outcome(taken <= limit * OVERRUN)
        rows.append((title, f"{limit} s", status, f"{taken / limit:.2f}", f"{wait:.1f} s", met))
    show("Time limits", ["Case", "Limit", "Status", "Time over limit", "Longest wait", ""], rows)

    recommender, rng = Recommender(), random.Random(0)
    steps = [{"load": rng.uniform(100, 9000), "share": 1} for _ in range(20_000)]
    duty = {"thread": "M5", "swing_angle": 30, "frequency": 60, "load_type": "pulsating"}
    recommender.recommend(duty | {"radial_load": 9000})
    few, many = (
        seconds(recommender.recommend, duty | {"load_steps": steps[:n]}) for n in (2, None)
    )
    row = (f"{few:.2f} s", f"{many:.2f} s", outcome(many < 1))
    show("Nothing fits, with its repairs", ["2 load steps", "20,000", "Under 1 s"], [row])
