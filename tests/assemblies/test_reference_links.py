"""Links against a separate implementation of the method, and against printed figures."""

import json
import math
from itertools import product

import numpy as np
import pytest

from recommender import Recommender
from tests.support import DATA, check_named

CASES = json.loads((DATA / "links.json").read_text())
PUSH_ROD = {"radial_load": "3 kN", "length": 400, "system": "metric"}


@pytest.mark.parametrize("case", CASES["given"], ids=lambda case: case["part"])
def test_a_given_link(built_in, case):
    link = built_in.check_link(case["part"], case["duty"])
    found = {check.rule: (check.verdict, check.utilisation) for check in link.checks}
    assert found == {
        rule: (verdict, share and pytest.approx(share, rel=0.01))
        for rule, (verdict, share) in case["checks"].items()
    }
    assert link.body.mass == pytest.approx(case["body_mass"], rel=0.005)
    sizes = [link.body.cut_length, link.length_min, link.length_max]
    expected = [case[name] for name in ("cut_length", "length_min", "length_max")]
    assert sizes == pytest.approx(expected, abs=0.06)
    for name in ("elastic_load", "buckling_resistance"):
        assert link.values[name].value == pytest.approx(case[name], rel=0.005)


@pytest.mark.parametrize("case", CASES["lightest"], ids=range(len(CASES["lightest"])))
def test_the_lightest_link(built_in, case):
    masses = [link.mass for link in built_in.link(case["duty"], top=1).recommendations]
    assert masses == ([pytest.approx(case["mass"], rel=0.005)] if case["mass"] else [])


def test_a_push_rod(built_in):
    selection = built_in.link(PUSH_ROD)
    best = selection.recommendations[0]
    assert (best.thread, best.hands, best.body.stock) == ("M8", ["right", "left"], "E235 14x1.5")
    assert (best.body.construction, best.mass) == ("welded", pytest.approx(240, abs=5))
    assert (best.body.cut_length, best.length_min, best.length_max) == pytest.approx(
        (338, 390, 410), abs=0.51
    )
    assert {link.body.construction for link in selection.offered} == {"welded", "tapped", "rod"}
    assert (
        len({(link.maker, link.ends[0].family, link.thread) for link in selection.recommendations})
        == 5
    )


@pytest.mark.parametrize(("strength", "printed"), [(355, 2297e3), (275, 1836.5e3)])
def test_gardner_and_nethercots_column(write, strength, printed):
    """Example 6.7. The ends are made so short and stiff that only the tube counts."""
    metal = f"material,metal,modulus,density,yield,ultimate\nS,steel,210000,7.85,{strength},490"
    tube = "part,material,outer_diameter,wall\nCHS,S,244.5,10"
    end = "part,thread,gender,bore (mm),centre_height,thread_length\nA,M100x2,male,100,125.01,125"
    files = [write(f"{n}.csv", text) for n, text in enumerate((metal, tube, end))]
    rules = write("a.toml", 'constants."link.imperfection" = { value = 0.21, source = "curve a" }')
    duty = {"radial_load": 1e6, "length": 4000, "tubes": "CHS", "body": "welded", "hand": "right"}
    values = Recommender(files, rules, builtin=False).check_link("A", duty).values
    assert values["elastic_load"].value == pytest.approx(6572e3, rel=0.001)
    assert values["buckling_resistance"].value == pytest.approx(printed, rel=0.001)


@pytest.mark.parametrize(("part", "inches"), [("HM6", 1.83), ("HM8", 2.52)])
def test_the_tube_is_shorter_than_the_centres_as_a_seller_says(built_in, part, inches):
    link = built_in.check_link(part, {"radial_load": 100, "length": 400})
    assert 2 * link.values["nearest_body_end"].value / 25.4 == pytest.approx(inches, abs=0.006)


def exact_load(a, b, of_shank, of_tube):
    """The least root of tan(ks·a)·tan(kb·b) = ks/kb, by bisection."""
    low, high = 0, (math.pi / 2) ** 2 * min(of_shank / a**2, of_tube / b**2)
    for _ in range(60):
        load = (low + high) / 2
        ks, kb = np.sqrt([load / of_shank, load / of_tube])
        low, high = (load, high) if math.tan(ks * a) * math.tan(kb * b) < ks / kb else (low, load)
    return low


def test_the_stepped_column_is_a_little_under_the_exact_load(built_in):
    parts = {"SMC 6": (6, 1), "SMC 8": (8, 1.25), "SMC 10": (10, 1.5), "SMC 12": (12, 1.75)}
    parts["SMC 16"] = (16, 2)
    tubes = [(10, 1), (12, 1.5), (14, 1), (16, 2), (20, 1.5), (22, 2), (25, 2), (30, 3), (35, 2)]
    ratios = []
    for part, (outside, wall), length in product(parts, tubes, (200, 300, 500, 900, 1500)):
        duty = {"radial_load": 9, "length": length, "tubes": f"{outside}x{wall}", "body": "welded"}
        link = built_in.check_link(part, duty | {"hand": "right"})
        (thread, pitch), a = parts[part], link.values["furthest_body_end"].value
        of_shank = 200_000 * math.pi / 64 * (thread - 1.2269 * pitch) ** 4
        of_tube = 210_000 * math.pi / 64 * (outside**4 - (outside - 2 * wall) ** 4)
        exact = exact_load(a, link.length_max / 2 - a, of_shank, of_tube)
        ratios.append(link.values["elastic_load"].value / exact)
    assert len(ratios) == 225
    assert 0.925 <= min(ratios) <= max(ratios) <= 1.0001


def test_slender_ends_govern_a_stout_tube(built_in):
    link = built_in.check_link("SMC 8", {"radial_load": 9, "length": 290, "tubes": "25x2"})
    assert link.values["furthest_body_end"].value == 32
    assert link.values["elastic_load"].value == pytest.approx(38.1e3, rel=0.01)


def test_a_users_own_link_is_judged(built_in):
    link = built_in.check_link("HM4", {"radial_load": "2 kN", "length": 350, "tubes": "5/8 x .035"})
    assert (link.body.stock, link.body.construction) == ("4130 5/8x0.035", "welded")
    # The tube's area is 41.85 mm², and it yields at 360 N/mm² beside a weld.
    assert check_named(link, "link.strength").limit == pytest.approx(41.85 * 360, rel=0.001)
