"""Forces within 0.2%, and angles within 0.05°."""

import re

import pytest
from pytest import approx

from recommender import InputError
from tests.statics.cases import CASES, SOLVED, given

CODES = {"bends": "bends_wishbone", "nearly": "nearly_singular"}


def numbers(text):
    return [float(number) for number in re.findall(r"-?\d+(?:\.\d+)?", text)]


@pytest.mark.parametrize("name", SOLVED)
def test_a_case_agrees(built_in, name):
    case = CASES[name]
    found = built_in.forces(case["input"])
    assert list(found.links) == list(case["expect"])
    for link, expected in zip(found.links.values(), case["expect"].values(), strict=True):
        assert link.length == approx(expected["length"], abs=0.01)
        for figure in ("forces", "pull", "push"):
            assert getattr(link, figure) == approx(expected[figure], rel=0.002, abs=0.01)
        for angle in ("swing", "tilt"):
            assert getattr(link, angle) == approx(
                expected.get(angle, {"from": 0, "to": 0}), abs=0.05
            )
    told = {n.code: n.text for n in found.notices if n.code in CODES.values()}
    warnings = {CODES[text.split()[0]]: text for text in case.get("warnings", [])}
    assert told.keys() == warnings.keys()
    assert all(numbers(text)[0] in numbers(told[code]) for code, text in warnings.items())


@pytest.mark.parametrize("name", sorted(CASES.keys() - SOLVED))
def test_a_refusal_agrees(built_in, name):
    with pytest.raises(InputError) as refusal:
        built_in.forces(CASES[name]["input"])
    expected, text = CASES[name]["expect"]["refused"], str(refusal.value)
    assert re.match(r"\w+", expected)[0] in text
    assert numbers(text)[: len(numbers(expected))] == numbers(expected)
    if "among" in expected:
        assert re.findall(r'"(.*?)"', text) == expected.split("among: ")[1].split(", ")


def test_an_angle_is_the_same_travel_as_its_stroke(built_in):
    # Open by 60°, the cylinder is 800·sin 75° long. Its arm is 400·cos 75°, and the weight's 200.
    door = built_in.forces(given("trapdoor", travel=[{"link": "cylinder", "angle": [0, 60]}]))
    assert door.links["cylinder"].push == approx(392.3 * 200 / 103.528, rel=1e-4)
    assert door.links["cylinder"].swing == approx({"from": 30, "to": 30})
    assert door.pivot.forces["weight"] == approx((-392.3, 0, 0))


def test_an_angle_can_not_pass_a_dead_point(built_in):
    with pytest.raises(InputError, match="dead point"):
        built_in.forces(given("trapdoor", travel=[{"link": "cylinder", "angle": [0, 97]}]))


def test_a_planar_moment_is_in_newton_metres(built_in):
    # Anticlockwise, so the cylinder pulls, on an arm of 0.4/√2 m.
    door = built_in.forces(given("trapdoor", loads=[{"case": "a", "moment": 100}], travel=[]))
    assert door.links["cylinder"].forces["a"] == approx(353.55, abs=0.01)


def test_a_body_on_parallel_links_slides(built_in):
    points = {f"{end}{n}": [100 * n, y] for n in range(3) for end, y in (("a", 100), ("b", 0))}
    links = [{"name": n, "from": f"a{n}", "to": f"b{n}"} for n in range(3)]
    with pytest.raises(InputError, match=r"slide along \[1, 0\]"):
        built_in.forces({"points": points, "links": links, "loads": [{"case": 1, "moment": 1}]})
