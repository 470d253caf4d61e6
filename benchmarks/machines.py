"""Whole machines: time, proven gap and saving, against CP-SAT's default parameters."""

import random
import time
from bisect import bisect
from itertools import product
from typing import Any
from unittest import mock

from ortools.sat.python import cp_model

from benchmarks.common import EXAMPLES, apart, outcome, peak_gigabytes, show
from recommender import Recommender

# Joints, seconds, and the gap to reach.
TARGETS = ((50, 5, 0.0), (200, 20, 0.005), (1000, 60, 0.03))
PROOF_SECONDS = 15  # a proof that is late is still worth timing
PINS = (5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 30)
SEEDS = (1, 2, 3)


def seeded_machine(recommender: Recommender, count: int, seed: int, sized: bool) -> dict[str, Any]:
    """Made-up joints of 0.3 to 30 kN, a tenth of them in links. Each has a passing kit.

    If `sized`, each allows three neighbouring pin sizes. If not, any part may serve any joint.
    """
    rng = random.Random(seed)
    joints: list[dict[str, Any]] = []
    while len(joints) < count:
        duty: dict[str, Any] = {
            "radial_load": round(300 * 100 ** rng.random()),
            "load_type": rng.choice(["constant", "pulsating", "alternating"]),
            "gender": rng.choice(["male", "female", None]),
            "tilt": rng.choice([None, None, 5, 10]),
            "lock_nut": rng.random() < 0.6,
            "maintenance_free": rng.random() < 0.25,
            "stainless": rng.random() < 0.1,
            "sealed": rng.random() < 0.1,
        }
        if rng.random() < 0.4:
            duty |= {"swing_angle": rng.choice([10, 25, 60]), "frequency": rng.choice([5, 30, 90])}
        if sized:
            smallest = max(
                bisect(PINS, (duty["radial_load"] / 60) ** 0.5) + rng.choice([-1, 0, 1]), 0
            )
            duty |= {"bore_min": PINS[smallest], "bore_max": PINS[min(smallest + 2, len(PINS) - 1)]}
        is_link = rng.random() < 0.05 and len(joints) + 2 <= count
        hands = ("right", "left") if is_link else ("right",)
        if all(recommender.recommend(duty | {"hand": h}, 1, "cost").recommendations for h in hands):
            duty |= {"quantity": rng.choice([1, 1, 2, 4])}
            joints += [duty | {"link": f"link {len(joints)}"}] * 2 if is_link else [duty]
    return {"builds": 5, "overheads": {"per_part_number": 25}, "joints": joints}


def solve(machine: dict[str, Any], limit: int, defaults: bool) -> tuple[Any, float, float]:
    recommender = Recommender(prices=[EXAMPLES / "prices.csv"])
    if defaults:
        mock.patch("recommender.machine.solving.minimising.tuned_solver", cp_model.CpSolver).start()
    start = time.perf_counter()
    bill = recommender.optimize(machine, time_limit=limit)
    taken = time.perf_counter() - start
    return bill, taken, peak_gigabytes()


def main() -> None:
    recommender = Recommender(prices=[EXAMPLES / "prices.csv"])
    rows = []
    for count, limit, gap in TARGETS:
        for sized, seed in product((True, False), SEEDS if count < 1000 else SEEDS[:1]):
            machine = seeded_machine(recommender, count, seed, sized)
            bill, taken, memory = apart(solve, machine, max(limit, PROOF_SECONDS), False)
            plain, plain_taken, _ = apart(solve, machine, max(limit, PROOF_SECONDS), True)
            is_met = bill.gap <= gap and (gap or bill.status == "optimal") and memory < 2
            rows.append(
                (
                    *(
                        count,
                        "sized" if sized else "open",
                        seed,
                        f"{bill.status}, {bill.gap:.2%}",
                        f"{taken:.1f} s",
                    ),
                    *(f"{memory:.2f} GB", f"{bill.saving / bill.alone.cost:.1%}"),
                    f"{plain.status}, {plain.gap:.2%} in {plain_taken:.1f} s",
                    outcome(is_met and taken <= limit),
                )
            )
    headers = [
        "Joints",
        "Pins",
        "Seed",
        "Status, gap",
        "Time",
        "Memory",
        "Saving",
        "Defaults",
        "Target",
    ]
    show("Machines", headers, rows)
