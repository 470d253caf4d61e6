"""What to ask of a rolling bearing, and the check of a seller's part."""

import pytest

from tests.support import as_command, check_named, flags, refusal

LOAD = {"radial_load": 750, "load_type": "alternating"}
CRANK = LOAD | {"speed": 300, "life": 5000}
SHAKER = LOAD | {"radial_load": 9000, "swing_angle": 22.5, "frequency": 900, "life": 4e5}
SELLERS = {"static_rating": "2.5 kN", "dynamic_rating": "4 kN", "method": "ball"}


@pytest.mark.parametrize(
    ("duty", "dynamic", "static"),
    [
        (CRANK, 3361, 1500),
        (CRANK | {"peak_load": 1000, "safety_factor": 3}, 3361, 3000),
        (CRANK | {"speed": 1, "life": 100}, 1500, 1500),
        (SHAKER, 125_325, 18e3),
    ],
)
def test_the_ratings_to_ask_for(built_in, duty, dynamic, static):
    rolling = built_in.recommend(duty, top=1).rolling
    found = (rolling.dynamic_rating, rolling.static_rating)
    assert found == pytest.approx((dynamic, static), rel=1e-3)


@pytest.mark.parametrize(
    "duty",
    [
        {"radial_load": 750, "speed": 300},
        LOAD | {"swing_angle": 30, "frequency": 10, "life": 100},
        SHAKER | {"swing_angle": 5.9, "frequency": 3000},
    ],
    ids=["no life", "a plain part passes", "under 3 degrees each way"],
)
def test_where_there_is_no_such_answer(built_in, duty):
    assert built_in.recommend(duty, top=1).rolling is None


def test_the_answer_is_a_sentence(built_in, rodend):
    out = " ".join(rodend("recommend", *flags(CRANK))[1].split())
    assert "ratings of at least 3362 N dynamic and 1500 N static" in out
    with_thrust = built_in.recommend(CRANK | {"axial_load": 50}).rolling
    assert "factors Y" in as_command(with_thrust.message)


@pytest.mark.parametrize(("method", "exponent"), [("ball", 3), ("roller", 10 / 3)])
def test_a_sellers_part_is_judged_by_its_method(built_in, method, exponent):
    duty = CRANK | {"pin_grade": "unchecked", "rod_grade": "unchecked"}
    kit = built_in.check("SA 10 T/K", duty, **SELLERS | {"method": method})
    assert (kit.method, kit.verdict) == (f"automotion-{method}", "pass")
    life = (4000 / 750) ** exponent * 1e6 / (60 * 300)
    assert kit.values["life"].value == pytest.approx(life, rel=0.01)


def test_the_ratings_asked_for_are_just_enough(built_in):
    for rating, verdict in ((3362, "pass"), (3350, "fail")):
        kit = built_in.check("SA 10 T/K", CRANK, **SELLERS | {"dynamic_rating": rating})
        assert check_named(kit, "life").verdict == verdict


def test_a_links_end_may_be_the_sellers(built_in):
    duty = LOAD | {"length": 300, "life": 5000}
    duty |= {"end_a": {"speed": 300}, "end_b": {"swing_angle": 10, "frequency": 300}}
    rolling = built_in.link(duty, top=1).rolling
    assert (rolling.end, rolling.dynamic_rating) == ("a", pytest.approx(3361, abs=1))
    link = built_in.check_link("SA 12 T/K + GALSW 12", duty, **SELLERS)
    assert [end.method for end in link.ends] == ["automotion-ball", "fluro"]
    assert check_named(link.ends[0], "life").verdict == "pass"


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"dynamic_rating": 4000, "static_rating": 2500}, "ball or roller"),
        ({"dynamic_rating": 4000, "method": "ball"}, "--static-rating"),
        (SELLERS | {"method": "needle"}, "ball"),
        (SELLERS | {"figures": {"limiting_sped": 900}}, "limiting_speed"),
        (SELLERS | {"figures": {"bore": 8}}, "its own name"),
    ],
)
def test_figures_that_fall_short_are_refused(built_in, given, words):
    assert words in refusal(built_in.check, "SA 10 T/K", CRANK, **given)


def codes(result):
    return [notice.code for notice in result.notices if notice.level == "warning"]


def test_a_sellers_figure_stands_over_what_the_code_suggests(built_in):
    usual, wider = (
        check_named(built_in.check("SA 10 T/K", CRANK, **SELLERS, figures=own), "pin_fatigue")
        for own in ({}, {"ring_width": 26})
    )
    assert wider.limit / usual.limit == pytest.approx((14 + 10) / (26 + 10))


def test_both_ends_may_be_the_sellers(built_in):
    given = SELLERS | {"static_rating": "9 kN", "figures": {"thread_length": 28}}
    link = built_in.check_link("SA 10 T/K + SAL 10 T/K", CRANK | {"length": 300}, **given)
    assert (link.verdict, link.hands) == ("pass", ["right", "left"])


@pytest.mark.parametrize(
    ("less", "is_warned"),
    [({}, False), ({"dynamic_rating": 1400}, True), ({"static_rating": 1400}, True)],
)
def test_less_than_was_asked_for_gets_a_warning(built_in, less, is_warned):
    kit = built_in.check("SA 10 T/K", CRANK | {"life": 10}, **SELLERS | less)
    assert ("automotion-ball.no_reserve" in codes(kit)) == is_warned


def test_no_rolling_bearing_is_suggested_for_a_tilt(built_in):
    duty = LOAD | {"swing_angle": 30, "frequency": 20, "life": 100, "tilt": 60}
    assert "rolling" not in codes(built_in.recommend(duty))
    assert "rolling" in codes(built_in.recommend(SHAKER))


@pytest.mark.parametrize(("speed", "is_warned"), [(60, False), (2000, True)])
def test_a_fast_end_with_no_life_gets_a_warning(built_in, speed, is_warned):
    assert ("spins" in codes(built_in.recommend(LOAD | {"speed": speed}))) == is_warned
