"""What the search is asked for. Expected figures are the reference cases', or worked by hand."""

import math

from pytest import approx

from recommender.files.geometry.machines import machine_of_geometry
from tests.statics.cases import CASES, given

CORNER = "corner in bump and steer"


def joints_of(body, **defaults):
    return {joint.name: joint for joint in machine_of_geometry(body, defaults).joints}


def test_a_link_has_its_pull_its_push_and_each_ends_motion():
    joints = joints_of(given(CORNER), frequency=30, safety_factor=2)
    tie_rod, expected = joints["tie rod"], CASES[CORNER]["expect"]["tie rod"]
    assert (tie_rod.length, tie_rod.radial_load, tie_rod.tension, tie_rod.compression) == approx(
        (387.51, 2045.81, 2045.81, 1119.76), abs=0.01
    )
    assert (tie_rod.load_type, tie_rod.safety_factor) == ("alternating", 2)
    for end, duty in zip(("from", "to"), tie_rod.at_each_end(), strict=True):
        assert (duty.swing_angle, duty.tilt, duty.frequency) == approx(
            (expected["swing"][end], expected["tilt"][end], 30), abs=0.02
        )
    push_rod = joints["push rod"]
    assert (push_rod.load_type, push_rod.tension) == ("pulsating", 0)
    assert push_rod.push == approx(2821.66, abs=0.01)
    leg = joints["lower rear"]
    assert (leg.body, leg.leg.bending) == ("welded", None)
    assert (leg.push, leg.tension, leg.tilt) == approx((5760.02, 1612.5, 1.93), abs=0.02)
    assert joints["lower ball"].swing_angle == approx(49.71, abs=0.02)


def test_a_statement_never_makes_a_duty_milder():
    tie_rod = joints_of(given(CORNER), tilt=4, load_type="constant")["tie rod"]
    assert (tie_rod.tilts, tie_rod.load_type) == (approx([5.09, 4], abs=0.02), "alternating")
    assert joints_of(given(CORNER), load_type="constant")["push rod"].load_type == "pulsating"
    hanger = joints_of(given("hung tank with nearly radial stays"), peak_load=9000)["hanger 1"]
    assert (hanger.push, hanger.tension) == (9000, None)


def test_a_cylinder_gets_two_joints_and_a_shared_link_its_number():
    joints = joints_of(given("trapdoor"), frequency=1)
    assert list(joints) == ["cylinder, fixed end", "cylinder, moving end"]
    for joint in joints.values():
        assert (joint.radial_load, joint.swing_angle) == approx((780.37, 39.05), abs=0.01)
        assert (joint.length, joint.load_type) == (None, "pulsating")
    upper = joints_of(given("4-link and Panhard rod, upper links shared"), quantity=3)["upper"]
    assert (upper.quantity, upper.tension, upper.compression) == approx((6, 5385.54, 0), abs=0.01)


def test_a_ball_bears_the_link_that_stands_on_its_wishbone():
    # With the load at the lower ball, no other link has any force, so the ball carries all of it.
    body = given(
        CORNER, travel=[], loads=[{"case": "a", "at": "lower outer", "force": [300, 0, 900]}]
    )
    for link in body["links"][2:4]:
        link |= {"to_bolt": [0, 0, 1], "safety_factor": 3, "end_b": {"pin_support": "single"}}
    machine = machine_of_geometry(body)
    ball = machine.joints[-1]
    assert (ball.radial_load, ball.axial_load) == approx((300, 900))
    assert (ball.kind, ball.safety_factor, ball.pin_support) == ("bearing", 3, "single")
    assert "link_unloaded" in {notice.code for notice in machine.notices}


def test_a_ball_has_the_resultant_of_its_legs():
    points = CASES["front corner"]["input"]["points"]
    total = [0, 0, 0]
    for leg, force in (("lower front", 6598.34), ("lower rear", -1856.91)):
        length = math.dist(points[leg], points["lower outer"])
        along = [(a - b) / length for a, b in zip(points[leg], points["lower outer"], strict=True)]
        total = [sum_ + force * part for sum_, part in zip(total, along, strict=True)]
    ball = joints_of(given("front corner"))["lower ball"]
    assert (ball.radial_load, ball.axial_load) == (approx(math.hypot(*total), rel=1e-4), None)


def test_inch_figures_prefer_inch_parts():
    joints = joints_of(given("triangulated 4-link in articulation"), application="rough")
    assert {joint.usual_system for joint in joints.values()} == {"inch"}
