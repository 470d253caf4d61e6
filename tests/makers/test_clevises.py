"""Forks with their pins. Each figure is worked out by hand from the makers' tables."""

from math import pi, radians

import pytest

from recommender import Recommender
from tests.support import check_named

P, U, F = "pass", "unverified", "fail"
G10 = "DIN 71752-G10x20"  # cheeks of 5 × 20 mm, and 12 mm beyond the pin. Its yield is 330
STEADY = {"load_type": "constant"}
SWING = {"swing_angle": 30, "frequency": 20}
STRONG_PIN = {"pin_grade": "10.9"}


@pytest.mark.parametrize(
    ("part", "duty", "check", "verdict", "limit"),
    [
        (G10, {}, "bearing", P, 1.5 * 10 * 10 * 240),
        (G10, STRONG_PIN, "bearing", P, 1.5 * 10 * 10 * 330),
        (G10, {"pin_grade": "unchecked"}, "bearing", P, 1.5 * 10 * 10 * 330),
        (G10, {"radial_load": 16501}, "net_section", F, 10 * 10 * 330),
        (G10, {"radial_load": 13398}, "tearing", P, 4 * 5 * 7 * 0.58 * 330),
        (G10, {"radial_load": 13399}, "tearing", F, 4 * 5 * 7 * 0.58 * 330),
        (G10, {"radial_load": 6700, "safety_factor": 4}, "tearing", F, 4 * 5 * 7 * 0.58 * 330),
        # An arm of 2.5 mm on 98.17 mm³ against 360, and two planes of 78.54 mm² against 192.
        (G10, {"radial_load": 6400}, "pin", P, 12801),
        (G10, {"radial_load": 6401, "pin_support": "single"}, "pin", U, 12801),
        (G10, {"radial_load": 2357, "load_cycles": 1e7}, "pin_fatigue", U, 60 * 98.175 / 2.5),
        (G10, {"radial_load": 8800, "load_cycles": 1e7}, "fatigue", P, 220),
        (G10, {"radial_load": 8801, "load_cycles": 1e7}, "fatigue", U, 220),
        # Cheeks of 22.5 mm on a 40 mm pin give an arm of 85 / 8.
        ("FK 40X84.1", {}, "pin", P, 194_770),
        (G10, SWING | {"radial_load": 2000}, "pressure", P, 20),
        (G10, SWING | {"radial_load": 2001}, "pressure", U, 20),
        (G10, {"radial_load": 1000, "swing_angle": 30, "frequency": 114}, "pv", P, 0.1),
        (G10, {"radial_load": 1000, "swing_angle": 30, "frequency": 115}, "pv", U, 0.1),
        (G10, {"speed": 1}, "rotation", U, None),
        (G10, SWING | STEADY | {"life": 1}, "life", U, None),
        (G10, SWING | {"relubrication": "never"}, "grease", U, None),
        (G10, {"tilt": 0.5}, "tilt", F, 0),
        (G10, {"axial_load": 1}, "axial_load", F, 0),
        (G10, {"side_load": 1}, "side_load", F, 0),
        (G10, {"clevis_width": 10}, "own_slot", P, None),
        (G10, {"clevis_width": 14}, "own_slot", F, None),
        (G10, {"maintenance_free": True}, "maintenance_free", F, None),
        ("FK 36X72", {}, "pin_in_kit", U, None),
    ],
)
def test_a_check_is_as_worked_out(built_in, part, duty, check, verdict, limit):
    found = check_named(built_in.check(part, {"radial_load": 100} | duty), check)
    assert found.verdict == verdict
    assert limit is None or found.limit == pytest.approx(limit, rel=2e-4)


def test_the_sliding_speed_is_that_of_the_pins_surface(built_in):
    kit = built_in.check(G10, {"radial_load": 100} | SWING)
    assert kit.values["sliding_speed"].value == pytest.approx(2 * 0.005 * radians(30) * 20 / 60)


@pytest.mark.parametrize(
    ("fork", "pin", "mass"),
    [
        (G10, "DIN 71751 pin 10", 74 + 17.8),
        ("FK 10X40", "PC 10", 116 + 19),
        ("FK 14X28", "CL 14X28", 178 + 47.2),
        ("FK 30X54.1", "PCB 30.6", 1440 + 383),
        ("FK 30X60", "PCB 30.7", 1970 + 428),  # PCB 30.6 is too short for it
    ],
)
def test_a_kit_has_the_lightest_pin_that_fits(built_in, fork, pin, mass):
    kit = built_in.check(fork, {"radial_load": 100})
    assert ([line.part for line in kit.lines], kit.mass) == ([fork, pin], pytest.approx(mass))
    assert kit.assumed["pin_grade"] == "4.6"


def test_a_better_pin_must_be_asked_for(built_in):
    notices = built_in.check(G10, {"radial_load": 100} | STRONG_PIN).notices
    assert "din-71752.pin_grade" in [notice.code for notice in notices]


@pytest.mark.parametrize(
    ("piston", "fork"),
    [
        (32, "FK 10X20FG"),
        (40, "FK 12X24FG"),
        (50, "FK 16X32FG"),
        (63, "FK 16X32FG"),
        (80, "FK 20X40.1"),
        (100, "FK 20X40.1"),
        (125, "FK 30X54.1"),
    ],
)
@pytest.mark.parametrize("more", [{}, {"application": "machine", "lock_nut": True}])
def test_an_air_cylinder_gets_the_fork_of_its_thread(built_in, piston, fork, more):
    duty = {"cylinder_bore": piston, "cylinder_pressure": 6, "kind": "clevis"} | SWING | more
    first = built_in.recommend(duty).recommendations[0]
    assert (first.part, first.verdict) == (fork, "pass")
    force = pi / 4 * piston**2 * 0.6
    assert check_named(first, "tearing").value == pytest.approx(2 * force)


def test_a_link_may_have_a_fork_at_one_end(built_in):
    duty = {"radial_load": 500, "length": 250, "end_a": {"kind": "clevis"}, "end_b": {"tilt": 5}}
    link = built_in.link(duty).recommendations[0]
    assert [[line.role for line in end.lines] for end in link.ends] == [
        ["clevis", "clevis-pin", "lock-nut"],
        ["rod-end", "lock-nut"],
    ]
    assert "link.fork_aligned" in [notice.code for notice in link.notices]


def test_a_users_fork_is_not_given_the_strength_of_steel(write):
    header = "part,kind,method,thread,gender,bore,slot_width,fork_width,fork_height,length,"
    table = f"{header}centre_height\nALU 10,clevis,din-71752,M10,male,10,10,20,20,52,40"
    kit = Recommender([write("forks.csv", table)]).check("ALU 10", {"radial_load": 100})
    doubted = {check.rule.partition(".")[2] for check in kit.checks if check.verdict == U}
    assert doubted == {"bearing", "net_section", "tearing", "male_shank", "pin_in_kit"}
