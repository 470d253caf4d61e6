"""Whole machines: time, proven gap and saving."""

import random
import time
from bisect import bisect
from itertools import product
from typing import Any

from benchmarks.common import EXAMPLES, apart, outcome, peak_gigabytes, show
from recommender import Recommender

PROOF_SECONDS = 20  # a proof that is late is still worth timing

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


def seeded_links(count: int, seed: int) -> dict[str, Any]:
    """Made-up metric links of 0.5 to 8 kN and 250 to 700 mm."""
    rng = random.Random(seed)
    links = [
        {
            "radial_load": round(500 * 16 ** rng.random()),
            "length": rng.randrange(250, 700),
            "system": "metric",
            "quantity": rng.choice([1, 2]),
        }
        for _ in range(count)
    ]
    return {"builds": 5, "overheads": {"per_part_number": 25}, "joints": links}


def solve(machine: dict[str, Any], asked: dict[str, Any]) -> tuple[Any, float, float]:
    recommender = Recommender(prices=[EXAMPLES / "prices.csv"])
    recommender.optimize({"joints": [{"radial_load": 100}]})  # to have the solver imported
    start = time.perf_counter()
    bill = recommender.optimize(machine, **{"time_limit": PROOF_SECONDS} | asked)
    return bill, time.perf_counter() - start, peak_gigabytes()


def _row(
    title: str, machines: list[dict[str, Any]], target: float, may_miss: int = 0, **asked: Any
) -> list[str]:
    """`target` is the seconds in which each must be proven, to within any `gap` that is asked."""
    bills, times, memory = zip(*(apart(solve, one, asked) for one in machines), strict=True)
    met = sum(
        bill.gap <= asked.get("gap", 0) and taken <= target
        for bill, taken in zip(bills, times, strict=True)
    )
    return [
        title,
        ", ".join(f"{taken:.1f}" for taken in times),
        f"{max(bill.gap for bill in bills):.2%}",
        f"{max(memory):.2f}",
        f"{target:g} s",
        f"{outcome(met >= len(bills) - may_miss)}, {met} of {len(bills)}",
    ]


def _forces_of_a_corner(recommender: Recommender) -> list[str]:
    start = time.perf_counter()
    recommender.forces(EXAMPLES / "suspension.toml").model_dump_json()
    taken = time.perf_counter() - start
    return ["A corner's forces over its travel", f"{taken:.1f}", "", "", "2 s", outcome(taken <= 2)]


def main() -> None:
    recommender = Recommender(prices=[EXAMPLES / "prices.csv"])

    def joints(count: int, seeds: tuple[int, ...] = SEEDS) -> list[dict[str, Any]]:
        sorts = product((True, False), seeds)
        return [seeded_machine(recommender, count, seed, sized) for sized, seed in sorts]

    links = [seeded_links(25, seed) for seed in SEEDS]
    few_tubes = [machine | {"limits": {"tube_sizes": 3}} for machine in links]
    rows = (
        _row("50 joints", joints(50), 5, may_miss=1),
        _row("200 joints, gap 2%", joints(200), 4, gap=0.02),
        _row("1,000 joints, gap 3%", joints(1000, SEEDS[:1]), 60, gap=0.03, time_limit=60),
        _row("25 links by mass", links, 10, minimize="mass"),
        _row("25 links by mass, on 3 tubes", few_tubes, 10, minimize="mass"),
        _row("25 links by cost, gap 2%", links, 15, gap=0.02),
        _forces_of_a_corner(recommender),
    )
    show("Machines", ["Machines", "Seconds", "Worst gap", "GB", "Target", ""], rows)
