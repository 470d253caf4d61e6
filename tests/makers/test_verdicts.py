"""Verdicts that a maker's own text does not bear out, and others of the same kind."""

from collections import defaultdict

import pytest

from tests.support import EXAMPLE_1, UNCHECKED_MATING, check_named, survivors

STEPS = {"load_type": "pulsating", "swing_angle": 30, "frequency": 20}
SLOW = {"radial_load": "500 lbf", "swing_angle": 10, "frequency": 1}


@pytest.mark.parametrize(
    ("part", "duty", "check", "verdict"),
    [
        ("BHM6", {"radial_load": "7000 lbf", "load_type": "constant"}, "ultimate_strength", "fail"),
        ("HFX8", {"radial_load": "7000 lbf", "load_type": "constant"}, "ultimate_strength", "fail"),
        ("SA 6 C", {"radial_load": 4000}, "liner_at_rest", "unverified"),
        ("EI 6 D", {"radial_load": 9200, "load_type": "constant"}, "permissible_load", "fail"),
        ("EI 6 D", {"radial_load": 9100, "load_type": "constant"}, "permissible_load", "pass"),
        (
            "GAR20-DO",
            {"radial_load": 8000, "axial_load": 2000, "exposed_thread": 15},
            "shank.fatigue",
            "unverified",
        ),
        ("GIXS 8", STEPS | {"load_steps": "1kN@95;12kN@5"}, "step_ratio", "unverified"),
        ("GIXS 8", STEPS | {"load_steps": "1kN@95;7.1kN@5"}, "step_ratio", "pass"),
        ("SFXC 8", STEPS | {"load_steps": "1kN@99;20kN@1"}, "step_ratio", "unverified"),
        ("SA 30 ES", {"radial_load": 1000, "axial_load": 260}, "axial_ratio", "unverified"),
        ("HF8", {"radial_load": "500 lbf", "axial_load": "5 lbf"}, "shank.yield", "pass"),
    ],
)
def test_a_check(built_in, part, duty, check, verdict):
    assert check_named(built_in.check(part, duty), check).verdict == verdict


def test_a_forged_rod_end_moves_as_its_bearing_does(built_in):
    end, bearing = (built_in.check(part, SLOW) for part in ("REM16", "B16-L"))
    assert (end.verdict, end.values["pv"].value) == (
        "pass",
        pytest.approx(bearing.values["pv"].value),
    )


def test_fluro_counts_a_tilt_as_motion_and_the_others_warn(built_in):
    duty = {"radial_load": 2000, "load_type": "constant", "swing_angle": 5, "tilt": 12}
    duty |= {"frequency": 60, "life": 15000, "relubrication": "never"}
    assert built_in.check("GIS 12", duty).values["life"].value == pytest.approx(3410, rel=0.002)
    assert "shank.tilt_not_counted" in [n.code for n in built_in.check("SFC 12", duty).notices]


def test_fluros_life_counts_on_no_greasing_that_nobody_stated(built_in):
    once, regreased, silent = (
        built_in.check("GAS 8", EXAMPLE_1 | more).values["life"]
        for more in ({"relubrication": "never"}, {"relubrication": 40}, {})
    )
    assert (silent.low, silent.high) == (once.value, regreased.value)
    assert built_in.recommend(EXAMPLE_1).recommendations[0].part == "GASW 8"


def test_schaefflers_steps_combine(built_in):
    duty = STEPS | {"load_type": "alternating", "frequency": 30, "relubrication": "never"}
    light, heavy = (
        built_in.check("GIKR12-PB", duty | {"radial_load": load}).values["life"].value
        for load in (1000, 5000)
    )
    life = built_in.check("GIKR12-PB", duty | {"load_steps": "1kN@95;5kN@5"}).values["life"].value
    assert life == pytest.approx(1 / (0.95 / light + 0.05 / heavy))
    assert life == pytest.approx(2793, rel=0.001)


@pytest.mark.parametrize("part", ["GASW 12", "SMCP 12"])
def test_bending_that_a_makers_example_allows_gets_a_warning(built_in, part):
    kit = built_in.check(part, {"radial_load": 3000, "axial_load": 400, "exposed_thread": 15})
    assert check_named(kit, "shank.fatigue") is None
    assert "shank.axial_fatigue" in [notice.code for notice in kit.notices]


@pytest.mark.parametrize("part", ["GIR20-DO", "HM8", "PHS 12"])
def test_in_frost_a_metal_part_passes_at_half_its_load(built_in, part):
    duty = UNCHECKED_MATING | {"radial_load": 500}
    half = built_in.check(part, duty).values["permissible_load"].value / 2
    kits = [
        built_in.check(part, duty | {"radial_load": load, "temperature_min": cold})
        for load, cold in ((half, -20), (half * 1.01, -20), (half, -21))
    ]
    assert [kit.verdict for kit in kits] == ["pass", "unverified", "unverified"]
    assert any(notice.code.endswith("half_load_in_frost") for notice in kits[0].notices)


def test_no_rod_end_passes_a_load_that_all_its_own_bearings_fail(built_in):
    """Its bearings are its maker's with the same bore, ring, ball and sliding pair."""
    catalog = built_in._engine.catalog
    alike = ("maker", "bore", "ring_width", "ball_diameter", "pairing", "stainless")
    groups = defaultdict(lambda: defaultdict(set))
    for row in catalog.main_parts:
        if catalog.cell("maker", row) != "RBC" and catalog.cell("plainness", row) < 100:
            groups[tuple(catalog.cell(name, row) for name in alike)][catalog.cell("kind", row)].add(
                row
            )
    compared = 0
    for load_type in ("constant", "alternating"):
        for load in (1000 * 1.5**step for step in range(17)):
            duty = UNCHECKED_MATING | {"radial_load": load, "load_type": load_type}
            ends = survivors(built_in, duty)[1]
            bearings = survivors(built_in, duty | {"kind": "bearing"})[0]
            for key, kinds in groups.items():
                if kinds["rod-end"] & ends and kinds["bearing"]:
                    compared += 1
                    assert kinds["bearing"] & bearings, (key, duty)
    assert compared > 500
