"""THK's Link Ball and DIN 71802. Each figure is worked out by hand from the makers' tables."""

import pytest

from tests.support import check_named

P, U, F = "pass", "unverified", "fail"
STEADY, PULSING = {"load_type": "constant"}, {"load_type": "pulsating"}
SWING = {"swing_angle": 20, "frequency": 40}


@pytest.mark.parametrize(
    ("part", "duty", "check", "verdict", "limit"),
    [
        # BL 10D: Pk 11,300 and Cs 18,300. Cs / 8 would pass 2,287 N.
        ("BL 10D", {"radial_load": 1412}, "strength", P, 11300 / 8),
        ("BL 10D", {"radial_load": 1413}, "strength", U, 11300 / 8),
        ("BL 10D", {"radial_load": 2261}, "strength", F, 11300 / 5),
        ("BL 10D", PULSING | {"radial_load": 2260}, "strength", P, 11300 / 5),
        ("BL 10D", PULSING | {"radial_load": 3767}, "strength", F, 11300 / 3),
        ("BL 10D", STEADY | {"radial_load": 3766}, "strength", P, 11300 / 3),
        ("BL 10D", STEADY | {"radial_load": 5651}, "strength", F, 11300 / 2),
        ("BL 10D", STEADY | {"peak_load": 2261}, "strength", U, 11300 / 5),
        ("BL 10D", {"radial_load": 1200, "side_load": 900}, "strength", U, 11300 / 8),
        ("BL 10D", {"radial_load": 1000, "safety_factor": 12}, "safety_factor", F, 11300),
        ("BL 10D", STEADY | {"radial_load": 1831, "speed": 1000}, "dynamic_load", F, 1830),
        ("BL 10D", {"tilt": 20}, "tilt", P, 20),
        ("BL 16D", {"tilt": 16, "mounting": "shaft"}, "tilt", F, 15),
        ("BL 10D", {"axial_load": 1}, "axial_load", F, 0),
        ("BL 10D", {"temperature": 80}, "temperature_max", P, 80),
        ("BL 10D", {"temperature": 81}, "temperature_max", U, 80),
        ("BL 10D", {"temperature": -21}, "temperature_min", U, -20),
        ("BL 10D", SWING | STEADY | {"life": 1}, "life", U, None),
        ("BL 10D", {"mounting": "high-misalignment"}, "spacers", F, None),
        ("BL 10D", {"clevis_width": 30}, "own_slot", F, None),
        ("BL 10D", {"max_width": 46}, "max_width", F, 46),
        ("AL 4D", {"radial_load": 171}, "strength", P, 1370 / 8),
        # RBI 10D: Pk 8,430, and Cs 16,800 for a pull.
        ("RBI 10D", {"radial_load": 1053}, "strength", P, 8430 / 8),
        ("RBI 10D", STEADY | {"radial_load": 1681, "speed": 1000}, "dynamic_load", F, 1680),
        ("RBI 10D", {"side_load": 1}, "side_load", F, 0),
        ("RBI 10D", {"swing_angle": 25, "frequency": 9}, "straight_swing", P, 12.5),
        ("RBI 10D", {"swing_angle": 24, "frequency": 9, "tilt": 4}, "straight_swing", U, 12.5),
        ("RBI 10D", {"max_head_diameter": 29}, "max_head_diameter", F, 29),  # its boot is 30
        ("AS 13", {"radial_load": 1}, "strength", U, None),
        ("AS 13", {"tilt": 7.5}, "tilt", P, 7.5),
        ("AS 13", {"tilt": 15}, "tilt", U, 7.5),
        ("AS 13", {"tilt": 16}, "tilt", F, 15),
        ("AS 13", {"axial_load": 10}, "axial_load", U, 0),
        ("DIN 71802 C 13", {"axial_load": 10}, "axial_load", F, 0),
    ],
)
def test_a_check_is_as_worked_out(built_in, part, duty, check, verdict, limit):
    found = check_named(built_in.check(part, {"radial_load": 100} | duty), check)
    assert found.verdict == verdict
    assert limit is None or found.limit == pytest.approx(limit)


def test_only_what_the_later_edition_keeps_is_offered(built_in):
    kinds = ("angle-joint", "inline-joint")
    offered = [
        part.part
        for kind in kinds
        for part in built_in.parts({"kind": kind, "makers": "THK", "hand": "right"}).parts
    ]
    assert len(offered) == 23
    assert not {"AL 10D", "RBI 18D"} & set(offered)
    assert "no longer lists" in built_in.check("AL 10D", {"radial_load": 100}).notes[0]


def test_the_lightest_angle_joint_has_its_nut_and_no_pin(built_in):
    """At 500 N, BL 6D bears 3920 / 8 = 490 N."""
    duty = {"radial_load": 500, "kind": "angle-joint", "lock_nut": True, "hand": "left"}
    first = built_in.recommend(duty).recommendations[0]
    assert [line.part for line in first.lines] == ["BL 8DL", "R3670.L008"]
    assert first.bolted_to.startswith("a bracket that takes its own M8 stud")
    assert check_named(first, "pin") is None


def test_a_bore_means_the_stud(built_in):
    found = built_in.rank({"radial_load": 100, "kind": "inline-joint", "bore": 12})
    assert [kit.part for kit in found] == ["RBI 12D"]
    assert built_in.show("RBI 12D").properties["bore"].title == "Stud diameter"


@pytest.mark.parametrize(
    ("part", "rated"),
    [("CS 8", "AL 5D"), ("AS 16", "BL 10BD"), ("AS 19-1", "BL 14D"), ("CS 13 LH", "BL 8DL")],
)
def test_an_unrated_joint_names_a_rated_one_with_its_threads(built_in, part, rated):
    kit = built_in.check(part, {"radial_load": 200, "safety_factor": 3})
    (text,) = (notice.text for notice in kit.notices if notice.code == "rated_part")
    assert kit.verdict == "unverified"
    assert text.startswith(f"THK {rated} is rated, has the same threads, and passes")
    assert "shank is" in text


def test_the_rated_joint_is_named_with_its_own_verdict_whoever_was_asked_for(built_in):
    duty = {"radial_load": 1500, "kind": "angle-joint", "thread": "M8", "makers": "LSK"}
    diagnosis = built_in.recommend(duty).diagnosis
    assert "THK BL 8D is rated, has the same threads, and fails" in diagnosis.unverified[0]
    assert "6 mm longer" in diagnosis.unverified[0]


def test_a_load_that_would_break_an_unrated_stud_is_told(built_in):
    """On 8 mm, 13 mm of lever gives 600 N/mm² at 2,320 N."""
    for load, is_told in ((2300, False), (2340, True)):
        codes = [notice.code for notice in built_in.check("AS13", {"radial_load": load}).notices]
        assert ("din-71802.stud_overloaded" in codes) == is_told


def test_an_unrated_joint_is_never_picked_to_replace_a_rated_one(built_in):
    others = built_in.equivalents("BL 8D").equivalents
    assert others
    assert all(one.much_weaker and "nobody rates it" in one.cautions for one in others)


def test_a_link_of_angle_joints_is_on_threaded_rod(built_in):
    """BL 8D's rod ends 36 - 19 mm from the ball at the least, and 36 - 10 at the most."""
    duty = {"radial_load": 500, "length": 250, "kind": "angle-joint"}
    link = built_in.link(duty).recommendations[0]
    assert (link.part, link.body.construction, link.body.cut_length) == ("BL 8D", "rod", 207)
    assert not built_in.link(duty | {"body": "tapped"}).recommendations


@pytest.mark.parametrize("motion", [{"swing_angle": 40, "frequency": 9}, {"speed": 60}])
def test_a_straight_joint_cannot_swing_far_or_turn_in_a_link(built_in, motion):
    link = built_in.check_link("RBI 10D", {"radial_load": 300, "length": 250} | motion)
    assert link.verdict == "fail"
