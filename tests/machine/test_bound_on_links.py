"""The bound holds for the links that a shortlist leaves out. All prices and loads are made up."""

import random

import pytest

from recommender import Recommender

TUBES = ["E235 12x1", "E235 14x1.5", "E235 16x2", "E235 20x2"]


def small_case(seed):
    rng = random.Random(seed)
    parts = [
        {"part": f"P{size}{hand[0]}{grade}", "bore": size, "thread": f"M{size}", "hand": hand}
        | {"gender": "male", "static_rating": size * 1500 * grade, "mass": 6 * size}
        | {"ring_width": size + 4, "housing_width": size, "head_diameter": 3 * size}
        | {"centre_height": 5 * size, "thread_length": 3 * size}
        for size in (8, 10)
        for hand in ("right", "left")
        for grade in (1, 2, 3)
    ]
    parts += [
        {"part": f"N{size}{hand[0]}", "kind": "lock-nut", "thread": f"M{size}", "hand": hand}
        | {"mass": 3, "thickness": 4}
        for size in (8, 10)
        for hand in ("right", "left")
    ]
    inserts = [f"insert M{size} {hand}" for size in (8, 10) for hand in ("RH", "LH")]
    prices = []
    for name in [*(part["part"] for part in parts), *TUBES, *inserts]:
        price, pack = rng.randint(3, 12), rng.choice([1, 1, 1, 4])
        for least, share in [(1, 1), (rng.choice([6, 15]), 0.6)][: rng.randint(1, 2)]:
            prices.append(
                {"part": name, "price": price * share, "min_quantity": least, "pack_size": pack}
            )
    links = [
        {"radial_load": rng.randint(300, 2500), "length": rng.randint(250, 500), "tubes": TUBES}
        | {"safety_factor": 3, "quantity": rng.randint(1, 3)}
        for _ in range(4)
    ]
    overheads = {"per_part_number": rng.choice([0, 10, 40])}
    machine = {"builds": rng.choice([1, 3]), "overheads": overheads, "joints": links}
    return Recommender(parts, prices=prices, builtin=False), machine


@pytest.mark.parametrize("seed", range(16))
def test_the_bound_is_never_above_the_true_optimum(monkeypatch, seed):
    recommender, machine = small_case(seed)
    best = recommender.optimize(machine, time_limit=600)
    assert best.status == "optimal"  # of all links, since so few need no shortlist
    monkeypatch.setattr("recommender.machine.problem.shortlist._MOST_IN_ALL", 0)
    monkeypatch.setattr("recommender.machine.problem.shortlist._FEWEST_EACH", 2)
    for rounds, added in ((1, 1), (3, 1), (6, 300)):
        monkeypatch.setattr("recommender.machine.solving.left_out_links._ROUNDS", rounds)
        monkeypatch.setattr("recommender.machine.solving.left_out_links._MOST_ADDED", added)
        bill = recommender.optimize(machine, time_limit=600)
        assert bill.cost * (1 - bill.gap) <= best.cost + 1e-6 <= bill.cost + 2e-6
    assert bill.gap < 0.1
