"""What a part is fitted to: a clevis of a given width, spacers, and a piston rod."""

from math import asin, radians, sin

import pytest

from recommender import load_machine
from tests.support import check_named, figures, refusal

LOAD = {"radial_load": 1000, "load_type": "constant"}


def sizes(recommender, selection):
    return [figures(recommender, f"{kit.maker} {kit.part}") for kit in selection.recommendations]


@pytest.mark.parametrize(("width", "verdict"), [(11.9, "fail"), (12, "pass"), (30, "pass")])
def test_a_part_must_go_between_the_cheeks(built_in, width, verdict):
    assert built_in.check("GAS 8", LOAD | {"clevis_width": width}).verdict == verdict


def test_a_tilt_needs_its_gap_in_the_clevis(built_in):
    part = figures(built_in, "GAS 8")
    head = part["head_diameter"]
    least = head * sin(radians(12) + asin(part["housing_width"] / head))
    for width, verdict in ((least - 0.05, "fail"), (least + 0.05, "pass")):
        assert (
            built_in.check("GAS 8", LOAD | {"tilt": 12, "clevis_width": width}).verdict == verdict
        )


def test_spacers_have_a_least_bolt(built_in):
    duty = LOAD | {"tilt": 25, "mounting": "high-misalignment", "bore": 8}
    assert check_named(built_in.check("GAS 20", duty), "least_spacer_bolt").verdict == "pass"
    assert check_named(built_in.check("GAS 22", duty), "least_spacer_bolt").verdict == "fail"


def test_an_old_bore_in_spacers_is_the_balls(built_in):
    duty = LOAD | {"tilt": 25, "mounting": "high-misalignment", "replaces": "SA 20 T/K"}
    found = built_in.recommend(duty)
    assert {part["bore"] for part in sizes(built_in, found)} == {20}
    assert found.recommendations[0].mass < 500


@pytest.mark.parametrize(
    ("cylinder", "largest"),
    [
        ({"cylinder_bore": 80}, 56),
        ({"cylinder_bore": "80/45"}, 45),
        ({"cylinder_bore": 80, "cylinder_rod": 40}, 40),
        ({"radial_load": 80_000, "cylinder_pressure": None, "cylinder_rod": 40}, 40),
    ],
)
def test_a_hydraulic_eye_fits_its_rod(built_in, cylinder, largest):
    found = built_in.recommend({"cylinder_pressure": 160} | cylinder, top=20)
    parts = sizes(built_in, found)
    assert {part["gender"] for part in parts} == {"female"}
    assert max(part["thread_diameter"] for part in parts) <= largest
    assert found.assumed["gender"] == "female"


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"cylinder_bore": "80/45", "cylinder_rod": 40}, "another rod"),
        ({"cylinder_bore": 40, "cylinder_rod": 45}, "piston"),
        ({"cylinder_bore": "45/80"}, "--cylinder-rod"),
        ({"cylinder_bore": "5/4 in"}, "1 1/4 in"),
    ],
)
def test_a_rod_that_cannot_be_is_refused(built_in, more, words):
    assert words in refusal(built_in.recommend, {"cylinder_pressure": 160} | more)


def test_a_rod_that_is_too_thin_is_named_and_never_repaired(built_in):
    diagnosis = built_in.recommend({"cylinder_bore": "80/12", "cylinder_pressure": 160}).diagnosis
    assert "cylinder_rod" in diagnosis.conflict
    assert [list(repair.changes) for repair in diagnosis.repairs] == [["cylinder_pressure"]]


@pytest.mark.parametrize(
    ("said", "rod"),
    [("3/2 in", 2), ('3/2"', 2), ('3"/1.5"', 1.5), ("3/1.5 in", 1.5), ("3 in/2", 2)],
)
def test_a_piston_and_its_rod_in_inches(built_in, said, rod):
    duty = built_in.recommend({"cylinder_bore": said, "cylinder_pressure": 200}, top=1).duty
    assert (duty["cylinder_bore"], duty["cylinder_rod"]) == pytest.approx((76.2, rod * 25.4))


def test_a_tables_pistons_and_rods_in_inches(write):
    table = "name,cylinder_bore (in),cylinder_pressure (psi)\na,3/2,3000\nb,3/4,3000"
    joints = load_machine(write("rams.csv", table)).joints
    assert [joint.cylinder_bore for joint in joints] == pytest.approx([76.2, 19.05])


def test_half_an_inch_is_no_piston_and_rod(built_in):
    duty = built_in.recommend({"cylinder_bore": "3/4 in", "cylinder_pressure": 6}).duty
    assert (duty["cylinder_bore"], duty.get("cylinder_rod")) == (pytest.approx(19.05), None)


@pytest.mark.parametrize(("frequency", "is_warned"), [(0.5, True), (2, False)])
def test_slow_motion_for_years_is_read_as_day_and_night(built_in, frequency, is_warned):
    duty = LOAD | {"swing_angle": 30, "frequency": frequency, "life": "10 years"}
    warnings = [n.text for n in built_in.recommend(duty).notices if n.level == "warning"]
    assert any("day and night" in text for text in warnings) == is_warned
