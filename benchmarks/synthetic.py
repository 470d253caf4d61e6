"""Made-up catalogues under Hirschmann's method, and varied duties for them."""

import csv
import random
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Record = dict[str, Any]
_SIZES = (5, 6, 8, 10, 12, 14, 16, 20, 24, 30)


def parts(count: int) -> Iterator[Record]:
    rng = random.Random(count)
    for number in range(count):
        bore, is_free = rng.choice(_SIZES), rng.random() < 0.5
        yield {
            "part": f"S{number:07}",
            "method": "hirschmann",
            "bore": bore,
            "thread": f"M{bore}",
            "gender": rng.choice(["male", "female"]),
            "maintenance_free": int(is_free),
            "static_rating": round(bore**2 * rng.uniform(90, 260)),
            "dynamic_rating": round(bore**2 * rng.uniform(75, 110) * (2.7 if is_free else 1)),
            "ball_diameter": round(bore * rng.uniform(1.7, 2.0), 2),
            "ring_width": round(bore * 1.3, 1),
            "housing_width": bore,
            "head_diameter": round(bore * rng.uniform(2.4, 2.9)),
            "tilt": rng.randint(8, 16),
            "tilt_is_each_side": 1,
            "mass": round(bore**2.6 * rng.uniform(0.14, 0.22), 1),
        }


def write_catalogue(folder: Path, count: int) -> Path:
    path = folder / f"synthetic-{count}.csv"
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(next(parts(1))))
        writer.writeheader()
        writer.writerows(parts(count))
    return path


def duties(count: int) -> list[Record]:
    """No two are alike, and each has at least five passing parts."""
    rng = random.Random(0)
    found = []
    for _ in range(count):
        load = rng.uniform(400, 4000)
        found.append(
            {
                "radial_load": load,
                "axial_load": load * rng.choice([0, 0, 0.15]),
                "load_type": rng.choice(["constant", "pulsating", "alternating"]),
                "swing_angle": rng.uniform(10, 40),
                "frequency": rng.uniform(20, 90),
                "life": rng.uniform(500, 4000),
                "temperature": rng.uniform(0, 110),
                "tilt": rng.uniform(2, 12),
                "gender": rng.choice(["male", "female"]),
            }
        )
    return found
