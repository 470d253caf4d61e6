"""The share of seeded, made-up duties that get a passing kit."""

import math
import random
from collections.abc import Callable
from typing import Any

from benchmarks.common import show
from recommender import Recommender

_DUTIES = 200
_THREADS = {"#10-32": 300, "1/4-28": 600, "5/16-24": 1000, "3/8-24": 1500, "7/16-20": 2000}
_THREADS |= {"1/2-20": 3000, "5/8-18": 4000, "3/4-16": 6000}  # with the most load tried, in lbf
_LOAD_TYPES = ("constant", "pulsating", "alternating")


def _spread(draw: random.Random, low: float, high: float) -> float:
    return math.exp(draw.uniform(math.log(low), math.log(high)))


def _with_a_life(draw: random.Random) -> dict[str, Any]:
    return {
        "radial_load": _spread(draw, 200, 30_000),
        "life": _spread(draw, 1_000, 30_000),
        "swing_angle": draw.choice([10, 20, 30, 60, 90]),
        "frequency": draw.choice([5, 10, 30, 60, 120]),
    }


def _inch(draw: random.Random) -> dict[str, Any]:
    thread, most = draw.choice(list(_THREADS.items()))
    load = f"{_spread(draw, most / 5, most):.0f} lbf"
    return {"radial_load": load, "thread": thread, "lock_nut": True, "safety_factor": 3}


def _heavy(draw: random.Random) -> dict[str, Any]:
    return {"radial_load": _spread(draw, 30e3, 1e6)}


_SETS: dict[str, Callable[[random.Random], dict[str, Any]]] = {
    "200 N to 30 kN, with a life of 1,000 to 30,000 h": _with_a_life,
    "#10-32 to 3/4-16, with a nut": _inch,
    "30 kN to 1 MN": _heavy,
}


def main() -> None:
    recommender, rows = Recommender(), []
    for title, make in _SETS.items():
        draw = random.Random(1)
        duties = [make(draw) | {"load_type": draw.choice(_LOAD_TYPES)} for _ in range(_DUTIES)]
        shares = (
            sum(recommender.recommend(duty | makers, top=1).parts_passing > 0 for duty in duties)
            / _DUTIES
            for makers in ({}, {"makers": "Hirschmann, THK"})
        )
        rows.append([title, *(f"{share:.0%}" for share in shares)])
    show(
        f"Coverage, over {_DUTIES} duties each",
        ["Duties", "Get a pass", "With Hirschmann and THK alone"],
        rows,
    )
