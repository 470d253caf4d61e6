"""How loading, queries and memory grow from 100,000 to 1,000,000 parts."""

import csv
import tempfile
from pathlib import Path

from benchmarks import synthetic
from benchmarks.common import apart, median_ms, outcome, peak_gigabytes, seconds, show
from recommender import Recommender


def measure(path: Path) -> tuple[float, float, float]:
    """Loading counts the first query too, which prepares the columns."""
    duties = synthetic.duties(30)
    Recommender().recommend(duties[0])  # takes the imports out of the measurement
    loaded: list[Recommender] = []

    def load() -> None:
        loaded.append(Recommender([path], builtin=False))
        loaded[0].recommend(duties[0])

    return seconds(load), median_ms(loaded[0].recommend, duties), peak_gigabytes()


def read_plainly(path: Path) -> float:
    with path.open(newline="") as file:
        return seconds(list, csv.reader(file))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        small, large = (synthetic.write_catalogue(Path(folder), n) for n in (100_000, 1_000_000))
        plain = min(apart(read_plainly, small) for _ in range(3))
        load, query, _ = min(apart(measure, small) for _ in range(3))
        large_load, large_query, memory = min(apart(measure, large) for _ in range(2))
    rows = (
        (f"Loading 100,000 rows ({load:.2f} s), against csv.reader", load / plain, 5),
        (f"Loading 1,000,000 ({large_load:.1f} s), against 100,000", large_load / load, 12),
        ("A query on 1,000,000, against 100,000", large_query / query, 12),
        ("Peak memory with 1,000,000, GB", memory, 1.5),
    )
    show(
        "Scale",
        ["Measure", "Measured", "Target", ""],
        ((t, f"{v:.2f}", f"≤ {m}", outcome(v <= m)) for t, v, m in rows),
    )
