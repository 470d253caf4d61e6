"""SKF's stainless and plastic rod ends, from its leaflet of 2007."""

import pytest

from tests.support import check_named

PULSING = {"radial_load": 1000, "load_type": "pulsating"}


def test_a_stainless_end_is_judged_as_its_steel_twin(built_in):
    duty = PULSING | {"swing_angle": 30, "frequency": 20, "life": 1000}
    own, twin = (built_in.check(part, duty) for part in ("SRIKB 10 FG", "SIKB 10 F"))
    assert check_named(own, "permissible_load").limit == 14300 * 0.5
    assert (own.verdict, own.values["life"]) == (twin.verdict, twin.values["life"])


@pytest.mark.parametrize(
    ("duty", "verdict"),
    [
        ({"radial_load": 2000, "safety_factor": 3}, "pass"),
        ({"radial_load": 2001, "safety_factor": 3}, "fail"),
        ({"radial_load": 2001, "safety_factor": 1.5, "load_type": "constant"}, "unverified"),
        ({"safety_factor": 3, "temperature": 50}, "pass"),
        ({"safety_factor": 3, "temperature": 51}, "unverified"),
        ({"safety_factor": 3, "temperature": 76}, "fail"),
        ({}, "unverified"),
    ],
)
def test_a_plastic_end_bears_a_third_of_its_6000_newtons(built_in, duty, verdict):
    assert built_in.check("SFIK 10 FG", PULSING | duty).verdict == verdict


@pytest.mark.parametrize("part", ["SRIKB 5 FG", "SRALKB 20 FG", "SFIK 12 FG"])
def test_each_result_tells_of_the_leaflets_age(built_in, part):
    for result in (built_in.check(part, PULSING), built_in.show(part)):
        assert any("2007" in n.text and n.level == "warning" for n in result.notices)


def test_an_application_takes_plastic_only_if_it_is_asked_for(built_in):
    duty = {"radial_load": 300, "safety_factor": 3, "thread": "M8", "gender": "female"}
    assert built_in.rank(duty)[0].part == "SFIK 8 FG"
    assert "SFIK" not in str(built_in.rank(duty | {"application": "race"}))
    assert built_in.rank(duty | {"application": "race", "families": "SFIK..FG"})
