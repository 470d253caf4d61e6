"""The forces balance, and are the same wherever the layout stands and whichever way it faces."""

import numpy as np
from hypothesis import given as for_all
from hypothesis import settings
from hypothesis import strategies as st
from pytest import approx

from tests.statics.cases import SOLVED, given

SEEDS = st.integers(0, 2**32 - 1)
SCALES = {"mm": 1, "m": 1000, "in": 25.4, "N": 1, "lbf": 4.4482216152605}


def turn_of(random, dimensions):
    matrix = np.linalg.qr(random.normal(size=(dimensions, dimensions)))[0]
    matrix[:, 0] *= np.linalg.det(matrix)
    return matrix


@for_all(st.sampled_from(SOLVED), SEEDS)
def test_the_forces_balance(built_in, name, seed):
    """By plain sums. A wishbone that carries a link is left to the reference cases."""
    random, body = np.random.default_rng(seed), given(name, travel=[])
    to_mm, to_newtons = SCALES[body.get("length_unit", "mm")], SCALES[body.get("force_unit", "N")]
    count = len(next(iter(body["points"].values())))
    for link in body["links"]:
        link.pop("on", None)
    at, force = body["loads"][0]["at"], random.normal(size=count) * 1000
    body["points"][at] = (body["points"][at] + random.normal(size=count) / to_mm).tolist()
    moment = random.normal(size=1 if count == 2 else 3) * 100
    body["loads"] = [{"case": "a", "at": at, "force": force.tolist(), "moment": moment.tolist()}]
    found = built_in.forces(body)

    points = {k: np.pad(v, (0, 3 - count)) * to_mm for k, v in body["points"].items()}
    acting = [(points[at], np.pad(force, (0, 3 - count)) * to_newtons)]
    for link in body["links"]:
        along = points[link["from"]] - points[link["to"]]
        pull = found.links[link["name"]].forces["a"] * link.get("share", 1)
        acting.append((points[link["to"]], pull * along / np.linalg.norm(along)))
    if found.pivot:
        acting.append((points[body["pivot"]], np.array(found.pivot.forces["a"])))
    assert sum(one for _, one in acting) == approx([0, 0, 0], abs=1e-3)
    turning = sum(np.cross(point, one) for point, one in acting) / 1000
    assert turning == approx(-np.pad(moment, (3 - len(moment), 0)), abs=1e-3)
    (sums,) = found.balance
    assert np.add(sums.load_moment, sums.held_moment) == approx([0, 0, 0], abs=1e-3)


@settings(max_examples=20)
@for_all(st.sampled_from(SOLVED), SEEDS)
def test_moving_and_turning_the_layout_changes_nothing(built_in, name, seed):
    random, body = np.random.default_rng(seed), given(name)
    before = built_in.forces(body)
    count = 2 if before.is_planar else 3
    turn, shift = turn_of(random, count), random.normal(size=count) * 500
    body["points"] = {k: (turn @ v + shift).tolist() for k, v in body["points"].items()}
    if not before.is_planar:  # a default bolt follows the axes, so each is stated
        for link in body["links"]:
            link |= {f"{end}_bolt": v for end, v in before.links[link["name"]].bolts.items()}
    for row in (*body["links"], *body["loads"], *body.get("travel", [])):
        for key in row.keys() & {"force", "moment", "along", "from_bolt", "to_bolt"}:
            row[key] = (turn @ row[key]).tolist()
    for old, new in zip(before.links.values(), built_in.forces(body).links.values(), strict=True):
        for figure in ("length", "forces", "pull", "push", "swing", "tilt"):
            assert getattr(new, figure) == approx(getattr(old, figure), rel=1e-5, abs=1e-3)
