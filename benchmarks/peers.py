"""The same top-5 queries through this engine, and through what a user might pick instead."""

import tempfile
from pathlib import Path

from benchmarks import rivals, synthetic
from benchmarks.common import median_ms, outcome, show
from recommender import Recommender

# For each size: a peer, and how many times faster than it this engine should be.
TARGETS = {
    10_000: {"zen-engine": 3, "Python loop": 1},
    100_000: {"zen-engine": 20, "Python loop": 3, "DuckDB": 1, "DuckDB, fewest rules": 0.67},
    1_000_000: {},
}


def compare(path: Path, count: int) -> dict[str, float]:
    parts = list(synthetic.parts(count))
    duties = synthetic.duties(30 if count < 1_000_000 else 8)
    recommender = Recommender([path], builtin=False)
    engines = {
        "This engine": lambda duty: [k.part for k in recommender.recommend(duty).recommendations],
        "zen-engine": rivals.with_zen(parts),
        "DuckDB": rivals.with_duckdb(path),
        "DuckDB, fewest rules": rivals.with_duckdb(path, fewest_rules=True),
        "Python loop": rivals.with_a_loop(parts),
        "Bare numpy": rivals.with_bare_numpy(parts),
    }
    for duty in duties:
        answers = {name: engine(duty) for name, engine in engines.items()}
        assert len(set(map(tuple, answers.values()))) == 1, (duty, answers)
        assert len(answers["This engine"]) == 5
    return {name: median_ms(engine, duties) for name, engine in engines.items()}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        times = {n: compare(synthetic.write_catalogue(Path(folder), n), n) for n in TARGETS}
    rows = [(f"{n:,}", *(f"{ms:.1f}" for ms in found.values())) for n, found in times.items()]
    show("A warm top 5, median ms", ["Parts", *times[10_000]], rows)
    ratios = [
        (f"{count:,}", peer, times[count][peer] / times[count]["This engine"], target)
        for count, targets in TARGETS.items()
        for peer, target in targets.items()
    ]
    show(
        "Times faster than each peer",
        ["Parts", "Peer", "Measured", "Target", ""],
        (
            (n, peer, f"{r:.2f}", f"≥ {target}", outcome(r >= target))
            for n, peer, r, target in ratios
        ),
    )
