"""The built-in tables. A shifted column breaks the geometry or the order of the ratings."""

from collections import Counter, defaultdict
from itertools import pairwise
from math import acos, asin, degrees, sqrt

import pytest

from tests import naive
from tests.support import figures, refusal


def parts(**wanted):
    found = [p for p in naive.catalogue() if all(p[k] == v for k, v in wanted.items())]
    assert found
    return found


def table_rows():
    return [p for p in parts(plainness=0) if p["method"] in ("hirschmann", "thk")]


def test_every_table_is_whole():
    assert Counter(p["family"] for p in parts(plainness=0)) == {
        "SFC": 23,
        "SMC": 18,
        "SFCP": 22,
        "SMCP": 17,
        "SSC": 18,
        "SSCP": 18,
        "SC": 12,
        **dict.fromkeys(["SCP", "PHS", "NHS-T", "POS", "NOS-T", "PB"], 12),
        "R3670": 46,
        "R3671": 35,
        "R3631": 11,
        "R3630": 10,
        "R3554": 1,
        "R3557": 1,
    }
    plain = {"hand": "right", "clearance": "normal", "finish": "standard", "stud": 0, "sealed": 0}
    assert len(parts(maker="Hirschmann", **plain)) == 318


def test_the_geometry_adds_up():
    for p in table_rows():
        face = sqrt(p["ball_diameter"] ** 2 - p["ring_width"] ** 2)
        assert p["ring_face_diameter"] == pytest.approx(face, abs=0.11), p["part"]
        assert p["bore"] < face < p["ball_diameter"] < p["head_diameter"], p["part"]
        assert p["housing_width"] < p["ring_width"], p["part"]
        if p["kind"] == "rod-end":
            assert p["length"] == p["centre_height"] + p["head_diameter"] / 2, p["part"]
            assert p["thread_length"] < p["centre_height"], p["part"]
        if p["gender"] == "female":
            assert p["thread_diameter"] < p["shank_diameter"] < p["collar_diameter"], p["part"]


def test_the_tilts_follow_from_the_geometry():
    for p in table_rows():
        ball, housing = p["ball_diameter"], asin(p["housing_width"] / p["ball_diameter"])
        assert p["tilt"] == pytest.approx(degrees(asin(p["ring_width"] / ball) - housing), abs=2.3)
        if p["tilt_shaft"]:
            shaft = degrees(acos(p["bore"] / ball) - housing)
            assert p["tilt_shaft"] == pytest.approx(shaft, abs=1.7), p["part"]


@pytest.mark.parametrize("name", ["static_rating", "dynamic_rating", "mass", "ball_diameter"])
def test_figures_rise_with_size(name):
    columns = defaultdict(list)
    for p in sorted(table_rows(), key=lambda p: p["bore"]):
        columns[p["family"], p["cetop_option"]] += [p[name]] * (p[name] is not None)
    for family, column in columns.items():
        assert all(a < b for a, b in pairwise(column)), family


def test_dynamic_ratings_follow_the_projected_area():
    for p in parts(maker="Hirschmann", plainness=0):
        pressure = p["dynamic_rating"] / (p["ball_diameter"] * p["housing_width"])
        assert pressure == pytest.approx(135 if p["maintenance_free"] else 47, rel=0.15), p["part"]


def test_accessories_are_larger_than_what_they_fit():
    for nut in parts(kind="lock-nut"):
        assert nut["thread"] is None or 1.4 < nut["across_flats"] / nut["thread_diameter"] < 1.75
    assert all(w["seal_d1"] == w["bore"] + 0.25 for w in parts(kind="sealing-washer"))


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        ("SFRC 3", {"static_rating": 2200, "stainless": True, "inner_ring": "hard-chromed"}),
        ("SFLXC 10", {"static_rating": 28000, "hand": "left", "mass": 78}),
        ("SFC 10.2RS", {"bore": 8, "overall_width": 21, "tilt": 10, "mass_is_minimum": True}),
        ("SFC 10 W", {"mass": 78 + 26, "stud": True}),
        ("SFC 10 C2", {"clearance_min": 10, "clearance_max": 20}),
        ("SMCP 40 C3", {"clearance_min": 20, "clearance_max": 40}),
        ("SFLCP 16 CETOP", {"thread": "M16x1.5", "static_rating": 28500}),
        ("SFCP 50", {"ring_face_diameter": 55.8}),
        ("SCP 10", {"dynamic_rating": 27000, "static_rating": 42000, "stainless": False}),
        ("SCP 10 IH", {"stainless": True}),
        ("NOS 3T L", {"thread_length": 15, "bore": 3, "static_rating": 1570, "mass": 4.5}),
        ("PB 5", {"tilt": 13, "tilt_shaft": 30, "static_rating": 7840, "mass": 8.5}),
    ],
)
def test_options_and_errata(built_in, part, expected):
    assert figures(built_in, part).items() >= expected.items()


@pytest.mark.parametrize(
    "part",
    [
        *("SMXC 4", "SFRC 2", "SSRC 4", "SFC 6.2RS", "SC 10.2RS", "SFC 10.2RS W", "SFC 18 W"),
        *("SFCP 10 C2", "SFC 4 C3", "SFRC 10 IH", "SFRC 10 H", "SSC 10 H", "SFC 4 IR", "PB 10 L"),
    ],
)
def test_codes_that_the_maker_does_not_offer(built_in, part):
    assert "No part is called" in refusal(built_in.show, part)


def test_designations_match_whatever_the_case_and_spacing(built_in):
    assert built_in.show(" sfc10 c 2cetop").part == "SFC 10 C2 CETOP"
    assert "Did you mean SMXC 12?" in refusal(built_in.show, "SMC12X")


def test_the_misprinted_nut_is_listed_and_fits_nothing(built_in):
    assert "M24" in built_in.show("R3671.L022").notes[0]
    nuts = built_in.parts({"lock_nut": True, "kind": "rod-end"}, all_options=True, search="R3671.L")
    assert [p.part for p in nuts.parts] == [f"R3671.L0{n:02}" for n in (6, 8, 10, 12, 16)]
