"""Bending and thread engagement, against figures calculated from the formulas."""

from math import pi

import pytest
from hypothesis import given
from hypothesis import strategies as st

from recommender import Recommender
from recommender.report.pictures.drawing import drawing
from tests.support import EXAMPLES, FAULTS, UNCHECKED_MATING, check_named, duties, survivors

P, U, F = "pass", "unverified", "fail"
EXAMPLE_2 = {
    "load_steps": "2000@20; 6000@15; 3000@65",
    "peak_load": 8000,
    "axial_load": 1000,
    "load_type": "pulsating",
    "swing_angle": 25,
    "frequency": 60,
    "temperature": 80,
    "life": 11000,
}


@pytest.fixture(scope="module")
def shop():
    return Recommender([EXAMPLES / "catalogue.csv", FAULTS / "doubtful.csv"])


@pytest.mark.parametrize(
    ("part", "duty", "pull", "verdict"),
    [
        ("SMXC 12", {"side_load": 300, "exposed_thread": 7}, [10538], P),
        ("SMXC 12", {"side_load": 300}, [8653, 13499], U),
        ("SMXC 8", {"side_load": 1000, "exposed_thread": 15}, [47132], F),
        ("SMC 12", {"axial_load": 450}, [11480, 18748], U),
        ("SMC 12", {"axial_load": 450, "exposed_thread": 7}, [14307], P),
        ("SFCP 16 CETOP", EXAMPLE_2 | {"radial_load": None}, [18465], P),
        ("SMXC 12", {"side_load": 180, "axial_load": 240, "exposed_thread": 7}, [10538], P),
        # The M12 nut is 7 mm thick, and can't be inside the tube.
        ("SMXC 12", {"side_load": 300, "exposed_thread": 0, "lock_nut": True}, [10538], P),
    ],
)
def test_reference_case(shop, part, duty, pull, verdict):
    kit = shop.check(part, {"radial_load": 3000} | duty)
    found = kit.values["shank_load"]
    assert ([found.low, found.high] if found.low else [found.value]) == pytest.approx(pull, abs=0.6)
    assert kit.verdict == verdict


BENT = {"side_load": 300, "exposed_thread": 7}


@pytest.mark.parametrize(
    ("part", "duty", "name", "verdict", "value", "limit"),
    [
        ("SMXC 8", {"side_load": 1000, "exposed_thread": 15}, "stress", F, 1287.5, 965),
        ("SMXC 12", BENT, "yield", P, 10538, 34000),
        ("SMXC 12", BENT | {"safety_factor": 4}, "yield", U, 42152, 34000),
        ("SMC 12", BENT, "fatigue", U, 10538, 17000 * 0.35),
        ("POS 12", {"side_load": 0.001, "radial_load": 100}, "fatigue", P, 100, 16700 / 8),
        ("POS 12", {"axial_load": 0.001, "radial_load": 100}, "yield", P, 100, 16700),
        ("Inch", {"side_load": 0.001, "safety_factor": 2}, "yield", P, 3 * 3000, 17800),
        ("Total tilt", {"side_load": 0.001, "load_type": "constant"}, "yield", P, 3000, 13000),
        ("SMC 12", {"exposed_thread": 18}, "engagement", P, 15, 15),
        ("SMC 12", {"exposed_thread": 18.1}, "engagement", U, 14.9, 15),
        ("SMC 12", {"exposed_thread": 32.99}, "engagement", U, 0.01, 15),
        ("SMC 12", {"exposed_thread": 33}, "engagement", F, 0, 15),
        ("SMC 12", {"lock_nut": True, "exposed_thread": 2}, "engagement", P, 26, 15),
    ],
)
def test_each_check(shop, part, duty, name, verdict, value, limit):
    check = check_named(shop.check(part, {"radial_load": 3000} | duty), f"shank.{name}")
    assert (check.verdict, check.value, check.limit) == (
        verdict,
        pytest.approx(value, rel=1e-3),
        pytest.approx(limit),
    )


def test_a_nut_that_takes_the_whole_thread_fails(shop):
    duty = {"radial_load": 1000, "load_type": "constant", "lock_nut": True}
    assert shop.check("Short thread", duty).verdict == F


def test_an_axial_load_bends_an_inch_shank(shop):
    duty = {"radial_load": "400 lbf", "axial_load": "400 lbf", "load_type": "constant"}
    kit = shop.check("Inch", duty | {"safety_factor": 1})
    assert check_named(kit, "shank.yield").verdict == U
    assert "a joint at each end" in kit.governing.message


def test_without_its_sizes_only_a_makers_own_axial_rule_stands_alone(shop):
    duty = {"radial_load": 1000, "safety_factor": 3}
    for part in ("XH 12", "XP 10"):
        kit = shop.check(part, duty | {"axial_load": 100})
        assert (kit.verdict, "not checked" in " ".join(kit.notes)) == (P, True)
    for part, load in (("XG 8", "axial_load"), ("XH 12", "side_load")):
        kit = shop.check(part, duty | {load: 0.001})
        assert kit.verdict == U
        assert "centre_height, thread_length" in kit.governing.message


def test_a_female_shank_reports_the_users_rod(shop):
    kit = shop.check("SFC 12", {"radial_load": 3000, "side_load": 100})
    assert kit.values["rod_stress"].value == pytest.approx(3000 / 84.27 + 5000 / 93.91, rel=1e-4)
    assert kit.values["shank_area"].value == pytest.approx(pi / 4 * (17.5**2 - 144))
    assert "lock nut goes on the rod" in " ".join(kit.notes)


def test_a_bearing_has_no_shank_for_a_side_load(shop):
    assert shop.check("SSC 12", {"radial_load": 100, "side_load": 0.001}).verdict == F
    assert shop.check("SSC 12", {"radial_load": 100, "axial_load": 10}).verdict == P


def test_repairs_name_the_exposure_and_the_side_load(shop):
    duty = {"radial_load": 3000, "side_load": 300, "families": "SMC", "thread": "M12"}
    changes = {k: v for r in shop.recommend(duty).diagnosis.repairs for k, v in r.changes.items()}
    # SMXC 12 bears 11900 N, and A/W is 0.8973: L may be 33.06 mm, or Q 254.3 N on 39 mm.
    assert (changes["exposed_thread"], changes["side_load"]) == (12, 254)


def test_the_drawing_and_the_report_show_the_load_and_its_lever(shop):
    duty = {"radial_load": 3000, "side_load": 300}
    picture = drawing(shop.show("SMXC 12"), shop.check("SMXC 12", duty))
    assert ("Q 300 N" in picture, "L 21 to 39" in picture) == (True, True)
    assert "L 28<" in shop.report(duty | {"exposed_thread": 7}, "SMXC 12")


@given(duties(most_extras=2), st.floats(0, 500), st.floats(0, 30), st.floats(1, 5))
def test_more_side_load_or_exposure_never_improves_a_verdict(shop, duty, side, exposed, more):
    duty = duty | {"kind": "rod-end", "side_load": side, "exposed_thread": exposed}
    possible, passing = survivors(shop, duty)
    for harder in ({"side_load": side * more + 1}, {"exposed_thread": exposed * more + 1}):
        still_possible, still_passing = survivors(shop, duty | harder)
        assert still_possible <= possible
        assert still_passing <= passing


@pytest.mark.parametrize("sizes", ["male,29,48,", "male,48,48,", "female,43,20,9"])
def test_a_shank_that_cannot_exist_never_passes(write, sizes):
    header = "part,thread,bore,static_rating,gender,centre_height,thread_length,shank_diameter"
    recommender = Recommender(write("a.csv", f"{header}\nA,M10,10,13000,{sizes}"), builtin=False)
    duty = {"radial_load": 1000, "side_load": 5000, "exposed_thread": 0, "safety_factor": 3}
    assert recommender.check("A", duty | UNCHECKED_MATING).governing.rule == "shank.sizes"
    assert len(recommender.warnings) == 1
