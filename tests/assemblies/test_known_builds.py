"""Builds that work every day. They are from trade practice, as a model recalls it."""

import pytest

from tests.support import check_named, figures

AIR = {"cylinder_pressure": 6, "swing_angle": 30, "frequency": 20, "cetop": True}


def test_a_karts_tie_rod(built_in):
    duty = {"radial_load": 800, "length": 270, "thread": "M8", "tubes": "6061-T6 bar 14"}
    for code in ("GAS 8", "EA 8", "SMC 8", "SA 8 E"):
        assert built_in.check_link(code, duty).verdict == "pass", code
    link = built_in.link(duty).recommendations[0]
    assert (link.body.tap_drill, link.body.tapping_depth) == (
        6.75,
        figures(built_in, f"{link.maker} {link.part}")["thread_length"],
    )
    assert link.body.drilling_depth > link.body.tapping_depth
    assert any("anti-seize" in advice for advice in link.advice)


@pytest.mark.parametrize(
    ("bore", "thread"),
    [
        *((32, "M10x1.25"), (40, "M12x1.25"), (50, "M16x1.5"), (63, "M16x1.5")),
        *((80, "M20x1.5"), (100, "M20x1.5"), (125, "M27x2")),
    ],
)
def test_an_air_cylinder_with_its_cetop_end(built_in, bore, thread):
    kit = built_in.recommend(AIR | {"cylinder_bore": bore}).recommendations[0]
    sizes = figures(built_in, f"{kit.maker} {kit.part}")
    assert (kit.verdict, sizes["thread"], sizes["gender"]) == ("pass", thread, "female")


def test_an_inch_control_rods_end(built_in):
    kit = built_in.check("HM6", {"radial_load": "50 lbf", "swing_angle": 10, "frequency": 1})
    assert kit.verdict == "pass"
    assert "heim.no_life_known" in [n.code for n in kit.notices if n.level == "warning"]


@pytest.mark.parametrize("thread", ["M8", "M10"])
def test_a_stainless_washdown_link(built_in, thread):
    duty = {"radial_load": 500, "length": 300, "adjustment": 5, "stainless": True}
    duty |= {"swing_angle": 30, "frequency": 60, "thread": thread}
    link = built_in.link(duty).recommendations[0]
    assert link.body.material == "1.4404"
    assert link.mass < 400
    assert check_named(link.ends[0], "mating.pin_fatigue").verdict == "pass"


@pytest.mark.parametrize("thread", ["M3", "M4"])
def test_a_models_link(built_in, thread):
    link = built_in.link({"radial_load": 30, "length": 80, "thread": thread}).recommendations[0]
    assert f"{thread} RH thin nut" in [line.part for line in link.lines]
