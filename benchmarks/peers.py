"""The same top-5 queries through this engine, and through what a user might pick instead."""

import statistics
import tempfile
from pathlib import Path

from benchmarks import rivals, synthetic
from benchmarks.common import median_ms, show, show_targets
from recommender import Recommender

_SIZES = (10_000, 100_000, 1_000_000)
# At 100,000 parts, the most that `rank` may take of each peer's time.
_TARGETS = {"DuckDB": 1, "DuckDB, fewest rules": 1.5}


def compare(path: Path, count: int) -> dict[str, float]:
    parts = list(synthetic.parts(count))
    duties = synthetic.duties(30 if count < 1_000_000 else 8)
    recommender = Recommender([path], builtin=False)
    engines = {
        "`rank`": lambda duty: [kit.part for kit in recommender.rank(duty)],
        "`recommend`": lambda duty: [k.part for k in recommender.recommend(duty).recommendations],
        "zen-engine": rivals.with_zen(parts),
        "DuckDB": rivals.with_duckdb(path),
        "DuckDB, fewest rules": rivals.with_duckdb(path, fewest_rules=True),
        "Python loop": rivals.with_a_loop(parts),
        "Bare numpy": rivals.with_bare_numpy(parts),
    }
    for duty in duties:
        answers = {name: engine(duty) for name, engine in engines.items()}
        assert len(set(map(tuple, answers.values()))) == 1, (duty, answers)
        assert len(answers["`rank`"]) == 5
    rounds = [{name: median_ms(one, duties) for name, one in engines.items()} for _ in range(3)]
    return {name: statistics.median(one[name] for one in rounds) for name in engines}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        times = {n: compare(synthetic.write_catalogue(Path(folder), n), n) for n in _SIZES}
    rows = [(f"{n:,}", *(f"{ms:.1f}" for ms in found.values())) for n, found in times.items()]
    show("A warm top 5, median ms", ["Parts", *times[10_000]], rows)
    at = times[100_000]
    show_targets(
        "`rank` of 100,000 parts",
        ((f"Against {peer}", at["`rank`"] / at[peer], most) for peer, most in _TARGETS.items()),
    )
