"""The tables of FLURO, SKF, Schaeffler and RBC. Each exception is in its maker's manual page."""

from collections import Counter, defaultdict
from functools import cache
from itertools import pairwise
from math import asin, degrees, pi, sqrt

import pytest

from recommender import Recommender
from tests.support import figures

MAKERS = ("FLURO", "SKF", "Schaeffler", "RBC")


@cache
def rows():
    catalog = Recommender()._engine.catalog
    return [
        {name.split()[0]: catalog.cell(name, row) for name in catalog.columns}
        for row in range(len(catalog.names))
        if catalog.cell("maker", row) in (*MAKERS, "ASME")
        and catalog.cell("kind", row) in ("rod-end", "bearing", "lock-nut")
    ]


def printed():
    return [
        p for p in rows() if p["maker"] in MAKERS and p["hand"] == "right" and p["seal"] != "2RS"
    ]


def test_every_table_is_whole():
    assert Counter(p["maker"] for p in printed()) == {
        "FLURO": 1336,
        "RBC": 615,
        "SKF": 495,
        "Schaeffler": 400,
    }


def test_the_parts_nest():
    for p in printed():
        ball = p["ball_diameter"] or p["bore"] + 1
        assert p["bore"] < ball < p["head_diameter"], p["part"]
        assert (p["ring_face_diameter"] or ball - 0.01) < ball, p["part"]
        if p["kind"] == "rod-end":
            assert p["thread_length"] + p["bore"] / 2 < p["centre_height"], p["part"]
        if p["gender"] == "female" and p["shank_diameter"]:
            assert p["thread_diameter"] < p["shank_diameter"], p["part"]


def test_the_ring_face_lies_on_the_ball():
    def is_odd(p):
        if not p["ring_face_diameter"] or p["ring_width"] > 0.9 * p["ball_diameter"]:
            return False
        face = sqrt(p["ball_diameter"] ** 2 - p["ring_width"] ** 2)
        return abs(p["ring_face_diameter"] / face - 1) > 0.03

    # An extended ring's face is a cylinder, and ME's and FE's figures are minima.
    extended = {"GE-HO", "GE-LO", "GEG..ES", "GEM..ES", "GIHNRK-LO", "LH PP", "FE", "ME"}
    assert {p["part"] for p in printed() if is_odd(p) and p["family"] not in extended} == {
        "GE 4 E",
        "GE 4 EC",
    }


def test_the_length_is_the_centre_height_and_half_the_head():
    def is_odd(p):
        return p["length"] and abs(p["length"] - p["centre_height"] - p["head_diameter"] / 2) > 3

    hydraulic = ("FMA", "FPR", "GIH", "SIQG", "SIR")  # whose heads have a boss
    assert [
        p["part"] for p in printed() if is_odd(p) and not p["family"].startswith(hydraulic)
    ] == []


def test_no_tilt_is_well_beyond_the_geometry():
    def is_odd(p):
        if not (p["tilt"] and p["ball_diameter"]) or p["ring_width"] > p["ball_diameter"]:
            return False
        ring, housing = (
            asin(min(p[w] / p["ball_diameter"], 1)) for w in ("ring_width", "housing_width")
        )
        return p["tilt"] > degrees(ring - housing) + 2

    # Other rod ends' heads are wider than the ring that the ball turns in.
    judged = (
        p for p in printed() if p["kind"] == "bearing" or p["series"] == "K" or p["maker"] == "RBC"
    )
    assert {p["family"] for p in judged if is_odd(p)} == {"SIKAC..M"}


def falls(name):
    """The parts whose figure is below that of a smaller one of their table."""
    tables = defaultdict(lambda: defaultdict(list))
    for p in printed():
        if p[name]:
            tables[p["file"], p["model"], p["sealed"], p["grease_fitting"]][p["bore"]].append(p)
    found = set()
    for sizes in tables.values():
        best = [max(sizes[bore], key=lambda p: p[name]) for bore in sorted(sizes)]
        found |= {(b["family"], round(b["bore"])) for a, b in pairwise(best) if b[name] < a[name]}
    return found


@pytest.mark.parametrize(
    ("name", "known"),
    [
        (
            "static_rating",
            {(family, 14) for family in ("GA", "GAS", "GASW", "GI", "GIO", "GIOW", "GIS", "GISW")}
            | {("FPR-N", 25), ("FPR-U", 25), ("GE-EC", 16), ("GIHRK-DO", 25), ("GIHRK-DO", 60)}
            | {("GAKSR-PS", 20), ("GIKSR-PS", 6), ("GIKSR-PS", 20), ("REF", 35), ("REM", 35)},
        ),
        ("dynamic_rating", set()),
        ("mass", {("GE-DO", 17), ("GE-EC", 17), ("LS", 25)}),
        ("ball_diameter", set()),
    ],
)
def test_figures_rise_with_size(name, known):
    assert falls(name) == known


def test_a_jam_nuts_mass_is_its_hexagon_less_its_hole():
    nuts = [p for p in rows() if p["maker"] == "ASME"]
    assert len(nuts) == 32
    for nut in nuts:
        area = sqrt(3) / 2 * nut["across_flats"] ** 2 - pi / 4 * (0.9 * nut["thread_diameter"]) ** 2
        assert nut["mass"] == pytest.approx(area * nut["thickness"] * 0.00785, abs=0.051)
        assert "calculated" in nut["note"]


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        ("GARS 3", {"static_rating": 1500}),
        ("GLRSW 40 RR", {"ball_diameter": 65.96}),
        ("GAS 10-2RS", {"bore": 8, "sealed": True, "temperature_max": 120}),
        ("GI 10x1.25", {"mass": 76, "thread": "M10x1.25"}),
        ("SAKAC 20 M", {"tilt": 14}),
        ("SM5", {"length": 41}),
        ("HM6", {"length": 61.9252, "length_is_derived": True}),  # 1.938 in, and half of 1 in
    ],
)
def test_errata_and_derived_figures(built_in, part, expected):
    assert figures(built_in, part).items() >= expected.items()


def test_a_rating_that_cannot_be_trusted_is_blank(built_in):
    assert "static_rating" not in figures(built_in, "EI 60 D")
    assert built_in.check("EI 60 D", {"radial_load": 9}).verdict == "unverified"
