"""Models hold up when another kernel reads them."""

import random
from math import pi

import pytest

pytest.importorskip("OCP", reason="Open CASCADE is not installed: make .venv/has-cad-reader")

from tests.cad import reading

STEEL = 7.85e-3  # g/mm³


@pytest.mark.parametrize("seed", range(8))
def test_a_part_is_as_tabled(built_in, tmp_path, seed):
    parts = built_in.parts({"kind": "bearing" if seed < 2 else "rod-end"}, limit=10_000).parts
    one = random.Random(seed).choice([part for part in parts if part.mass])
    code = f"{one.maker} {one.part}"
    housing, ball = solids = reading.solids_in(built_in.step(code), tmp_path)
    assert reading.are_valid(solids)
    assert reading.worst_overlap(solids) < 1e-4
    assert reading.centre(ball) == pytest.approx((0, 0, 0), abs=1e-3)
    sizes = {name: p.value for name, p in built_in.show(code).properties.items()}
    assert reading.shared(ball, reading.pin(sizes["bore"] - 0.01)) == 0
    assert reading.shared(ball, reading.pin(sizes["bore"] + 0.01)) > 0
    end = sizes["centre_height"] if one.kind == "rod-end" else sizes["head_diameter"] / 2
    assert reading.reach(housing) == pytest.approx(end, abs=0.01)
    assert 0.7 < sum(map(reading.volume, solids)) * STEEL / one.mass < 1.4


@pytest.mark.parametrize(
    ("duty", "count"),
    [
        ({"gender": "male", "lock_nut": True, "tilt": 10}, 5),
        ({"gender": "female", "lock_nut": True}, 3),
        ({"tilt": 25, "mounting": "high-misalignment"}, 4),
    ],
)
def test_a_kits_solids_are_clear_of_each_other(built_in, tmp_path, duty, count):
    kit = built_in.recommend({"radial_load": 3000} | duty).recommendations[0]
    solids = reading.solids_in(built_in.step(kit, duty.get("tilt")), tmp_path)
    assert (len(solids), reading.are_valid(solids)) == (count, True)
    assert reading.worst_overlap(solids) < 1e-4


@pytest.mark.parametrize(("body", "count"), [("welded", 9), ("tapped", 7), ("rod", 7)])
def test_a_link_has_its_centres_and_its_mass(built_in, tmp_path, body, count):
    duty = {
        "radial_load": 2000,
        "length": 400,
        "body": body,
        "materials": "E235",
        "system": "metric",
    }
    link = built_in.link(duty if body != "rod" else duty | {"materials": None}).recommendations[0]
    solids = reading.solids_in(built_in.step(link), tmp_path)
    assert (len(solids), reading.are_valid(solids)) == (count, True)
    assert reading.worst_overlap(solids) < 1e-4
    assert reading.centre(solids[-2]) == pytest.approx((400, 0, 0), abs=1e-3)
    assert sum(map(reading.volume, solids)) * STEEL == pytest.approx(link.mass, rel=0.2)


def test_a_link_with_two_different_ends_on_a_drilled_bar(built_in, tmp_path):
    duty = {"radial_load": 600, "length": 300, "tubes": "6061-T6 bar 14", "end_b": {"tilt": 8}}
    link = built_in.check_link("EA 8 + POS 8 L", duty)
    solids = reading.solids_in(built_in.step(link, built_in.read_link(duty).tilts), tmp_path)
    assert reading.are_valid(solids)
    assert reading.worst_overlap(solids) < 1e-4
    centres = [reading.centre(solid) for solid in solids]
    for ball in ((0, 0, 0), (300, 0, 0)):
        assert pytest.approx(ball, abs=0.01) in centres
    whole = pi / 4 * 14**2 * link.body.cut_length
    holes = 2 * pi / 4 * 8**2 * link.body.drilling_depth
    assert whole - holes * 1.1 < max(map(reading.volume, solids)) < whole - holes / 2


@pytest.mark.parametrize(
    ("code", "tilt", "reach"),
    [("BL 10D", 20, 43), ("AS 13", 15, 30), ("RBI 10D", None, 35), ("FK 14X28", None, 56)],
)
def test_a_ball_joint_or_a_clevis_is_as_tabled(built_in, tmp_path, code, tilt, reach):
    kit = built_in.check(code, {"radial_load": 100, "lock_nut": True})
    solids = reading.solids_in(built_in.step(kit, tilt), tmp_path)
    assert (len(solids), reading.are_valid(solids)) == (3, True)
    assert reading.worst_overlap(solids) < 1e-4
    assert reading.reach(solids[0]) == pytest.approx(reach, abs=0.01)
    assert 0.85 < sum(map(reading.volume, solids)) * STEEL / kit.mass < 1.25


def test_a_link_from_a_fork_to_an_angle_joint(built_in, tmp_path):
    duty = {"radial_load": 400, "length": 250, "kind": "clevis", "end_b": {"kind": "angle-joint"}}
    solids = reading.solids_in(built_in.step(built_in.link(duty).recommendations[0]), tmp_path)
    assert (len(solids), reading.are_valid(solids)) == (7, True)
    assert reading.worst_overlap(solids) < 1e-4
    assert reading.centre(solids[-2])[0] == pytest.approx(250, abs=1e-3)
