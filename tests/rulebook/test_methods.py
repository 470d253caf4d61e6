"""Each limit and factor of each method, against figures calculated from the makers' text."""

import re
from math import acos, asin, degrees, hypot, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from recommender import Recommender
from tests.support import EXAMPLE_1, EXAMPLES, FAULTS, as_command, check_named

P, U, F = "pass", "unverified", "fail"
SWING = {"swing_angle": 30, "frequency": 120}
SLOW = {"swing_angle": 20, "frequency": 25}
STEADY = {"load_type": "constant"}
PULSING = {"load_type": "pulsating"}
PSI = 4.4482216152605 / 25.4**2
K_10 = degrees(asin(14 / 19.05) - asin(10.5 / 19.05))
K_10_CLEVIS = degrees(asin(14 / 26) - asin(10.5 / 26))
K_10_SHAFT = degrees(acos(10 / 19.05) - asin(10.5 / 19.05))
PAIRINGS = ("steel/steel", "steel/brass", "steel/bronze", "ptfe-fabric", "ptfe-composite")
MATERIALS = {
    "brass": 30,
    "aluminium": 35,
    "aluminum": 35,
    "300 series stainless steel": 35,
    "low carbon steel": 52,
    "alloy steel": 140,
}


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    """The example catalogue, and made-up parts for the cases that it lacks."""
    tables = {
        "ldk": "part,method,pairing,static_rating,dynamic_rating,ball_diameter,zerk,tilt\n"
        + "".join(f"{name},ldk,{name},40000,8000,16,,10\n" for name in (*PAIRINGS, "nylon"))
        + "no pairing,ldk,,40000,8000,16,,\ngreased,ldk,,40000,,,yes,",
        "low": "part,method,race_material,housing_material,ball_diameter,housing_width\n"
        + "".join(f"{name},automotion-low-cost,{name},{name},20,10\n" for name in MATERIALS),
        "odd": "part,method,axial_factor,static_axial_factor,thread,gender,shank_hole,"
        "housing_material,series,bore\n"
        "slight,automotion-ball,0.01,0.01,,,,,,\n"
        "hollow,automotion-low-cost,,,M10,male,4,brass,,\n"
        "near K,generic,,,,,,,K,10.01\n"
        "off K,generic,,,,,,,K,10.0104",
        "tilts": "part,method,static_rating,bore,ball_diameter,ring_width,housing_width,"
        "head_diameter,tilt,tilt_clevis,tilt_shaft\n"
        "just over,hirschmann,9000,10,19.05,14,10.5,26,20.8,,\n"
        "just under,hirschmann,9000,10,19.05,14,10.5,26,20.7,,\n"
        "total THK,thk,9000,10,19.05,14,10.5,26,26,16,50\n"
        "clevis only,generic,9000,10,19.05,14,10.5,26,,6,\n"
        "modest,generic,9000,10,19.05,14,10.5,26,10,,\n"
        "no room,generic,9000,16,19.05,10,14,26,,,",
        "more": "part,method,limiting_speed (rpm),size,gender,maintenance_free,static_rating\n"
        "quick,automotion-ball,900,,,,\n"
        "size 5.1,hirschmann,,5.1,male,no,9000",
        "rest": "part,method,kind,static_rating,bore,ball_diameter,ring_width,housing_width,"
        "head_diameter,tilt,tilt_shaft,sealed,temperature_min,temperature_max,axial_factor\n"
        "shape,generic,,9000,10,19.05,14,10.5,26,,,,,,\n"
        "ring,generic,bearing,9000,10,19.05,14,10.5,26,,,,-40,90,\n"
        "booted,generic,,9000,10,19.05,14,10.5,26,,,yes,,,\n"
        "bare,generic,,9000,,,,,,12,,,,,\n"
        "stiff,hirschmann,,9000,,,,,,13,5,,,,\n"
        "ball,automotion-ball,,9000,,,,,,,,,,,-1",
    }
    folder = tmp_path_factory.mktemp("shop")
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text)
    return Recommender(
        [EXAMPLES / "catalogue.csv", FAULTS / "doubtful.csv", *sorted(folder.iterdir())]
    )


def heat(degrees_celsius):
    return {"temperature": degrees_celsius}


# Part, duty (1000 N unless it says otherwise), check, verdict, and the limit.
LIMITS = [
    ("SMC 12", heat(120), "temperature_max", P, 120),
    ("SMC 12", heat(250), "temperature_max", U, 120),
    ("SMC 12", heat(251), "temperature_max", F, 250),
    ("SMCP 12", heat(151), "temperature_max", F, 150),
    ("SMCP 12.2RS", heat(121), "temperature_max", F, 120),
    ("SMC 12", heat(-30), "temperature_min", P, -30),
    ("SMCP 12", heat(-51), "temperature_min", F, -50),
    ("SMCP 12.2RS", heat(-21), "temperature_min", F, -20),
    ("SMC 12", {"radial_load": 5950}, "permissible_load", P, 17000 * 0.35),
    ("SMC 12", {"peak_load": 5951} | SWING, "permissible_load", F, 5950),
    ("SMC 12", {"peak_load": 5900, "axial_load": 100}, "permissible_load", F, 5950),
    ("SMC 12", {"peak_load": 5900, "axial_load": 100} | SWING, "permissible_load", P, 5950),
    ("SFC 12", PULSING, "permissible_load", P, 8500),
    ("SSC 12", {}, "permissible_load", P, 78000),
    ("SMC 12", STEADY | heat(150), "permissible_load", P, 17000),
    ("SMC 12", STEADY | heat(151), "permissible_load", P, 13600),
    ("SMC 12", STEADY | heat(200), "permissible_load", P, 13600),
    ("SMC 12", STEADY | heat(201), "permissible_load", P, 8500),
    ("SMC 12", STEADY | heat(250), "permissible_load", P, 8500),
    ("SMC 12", STEADY | heat(251), "permissible_load", U, 0),
    ("SMC 12", STEADY | heat(251) | {"radial_load": 8501}, "permissible_load", F, 8500),
    ("SMCP 12", STEADY | heat(120), "permissible_load", P, 17000),
    ("SMCP 12", STEADY | heat(121), "permissible_load", P, 13600),
    ("SMCP 12", STEADY | heat(150), "permissible_load", P, 13600),
    ("SMCP 12", STEADY | heat(151), "permissible_load", U, 0),
    ("SMCP 12", STEADY | heat(151) | {"radial_load": 14000}, "permissible_load", F, 13600),
    ("SMC 12", {"axial_load": 501}, "axial_ratio", F, 0.5),
    ("SMC 12", {"axial_load": 0.001}, "axial_ratio", P, 0.5),
    ("SMC 12", {"axial_load": 0.001}, "axial_load", P, 17000 * 0.03),
    ("SMC 12", {"axial_load": 100} | SWING, "axial_load", P, 17000 * 0.06),
    ("SMXC 12", {"axial_load": 100}, "axial_load", P, 34000 * 0.02),
    ("SC 12", {"axial_load": 100} | SWING, "axial_load", P, 63000 * 0.04),
    ("XH 12", {"axial_load": 400}, "axial_load", F, 18000 * 0.02),
    ("SMC 12", SWING | {"radial_load": 26801}, "load_ratio", F, 0.5),
    ("SMCP 12", SWING, "load_ratio", P, 1),
    ("SMC 12", SWING, "speed", P, 15),
    ("SMC 12", {"speed": 900}, "speed", F, 60),
    ("SMCP 12", SWING, "speed", P, 60),
    ("SMCP 12", {"speed": 1}, "rotation", F, None),
    ("SMC 12", {"speed": 200}, "pv", F, 30),
    ("SMCP 12", SWING, "pv", P, 80),
    ("SMC 12", {"tilt": 14, "mounting": "shaft"}, "tilt", F, 13),
    ("stiff", {"tilt": 6, "mounting": "shaft"}, "tilt", F, 5),
    ("SMC 12.2RS", {"tilt": 8, "mounting": "clevis"}, "tilt", F, 30 - degrees(asin(12 / 32))),
    ("SMC 12", {"safety_factor": 17.1}, "safety_factor", F, 17000),
    ("SMC 12 W", {}, "hirschmann.stud", U, None),
    ("PHS 10", STEADY, "strength", P, 13200 / 3),
    ("PHS 10", {"peak_load": 1651}, "strength", U, 13200 / 8),
    ("PHS 10", {"radial_load": 2641}, "strength", F, 13200 / 5),
    ("PHS 10", PULSING | {"radial_load": 4401}, "strength", F, 13200 / 3),
    ("PHS 10", STEADY | {"radial_load": 6601}, "strength", F, 13200 / 2),
    ("PHS 10", STEADY | {"peak_load": 2641}, "strength", U, 13200 / 5),
    ("PHS 10", STEADY | {"peak_load": 6601}, "strength", F, 13200 / 2),
    ("SMC 12", STEADY | {"peak_load": 5951}, "permissible_load", U, 5950),
    ("SMC 12", STEADY | {"peak_load": 17001}, "permissible_load", F, 17000),
    ("SMC 5", {"radial_load": 1400}, "permissible_load", U, 3000 * 0.35),
    ("SMC 5", {"radial_load": 1501}, "permissible_load", F, 3000 * 0.5),
    ("size 5.1", {"radial_load": 3151}, "permissible_load", F, 9000 * 0.35),
    ("XP 10", STEADY | {"peak_load": 6001}, "permissible_load", U, 20000 * 0.3),
    ("XP 10", STEADY | {"peak_load": 20001}, "permissible_load", F, 20000),
    ("steel/steel", STEADY | {"peak_load": 2000}, "static_strength", U, 40000),
    ("XB 10", {"speed": 300}, "speed", P, 300),
    ("XB 10", {"radial_load": 1400, "speed": 100_000}, "speed", U, 300),
    ("XR 12", {"swing_angle": 30, "frequency": 301}, "speed", U, 300),
    ("quick", {"speed": 900}, "speed", P, 900),
    ("quick", {"speed": 901}, "speed", F, 900),
    ("SMC 12", {"sealed": True, "tilt": 13}, "washer_tilt", U, 30 - degrees(asin(12 / 32))),
    ("SMC 12", {"sealed": True, "tilt": 0.001}, "washer_tilt", P, 30 - degrees(asin(12 / 32))),
    ("Total tilt", {"tilt": 25}, "tilt", U, K_10),
    ("Total tilt", {"tilt": 27}, "tilt", F, 26),
    ("Total tilt", {"tilt": 24, "mounting": "shaft"}, "tilt", P, K_10_SHAFT),
    ("just over", {"tilt": 14}, "tilt", U, K_10),
    ("just under", {"tilt": 20}, "tilt", P, 20.7),
    ("total THK", {"tilt": 14}, "tilt", U, K_10),
    ("total THK", {"tilt": 9, "mounting": "clevis"}, "tilt", U, K_10_CLEVIS),
    ("total THK", {"tilt": 26, "mounting": "shaft"}, "tilt", U, K_10_SHAFT),
    ("clevis only", {"tilt": 7}, "tilt", U, 6),
    ("clevis only", {"tilt": 14}, "tilt", F, K_10),
    ("Narrow", {"tilt": 15, "mounting": "shaft"}, "tilt", U, 9),
    (
        "Narrow",
        {"tilt": 20, "mounting": "shaft"},
        "tilt",
        F,
        degrees(acos(20 / 29) - asin(13 / 29)),
    ),
    ("modest", {"tilt": 11}, "tilt", U, 10),
    ("modest", {"tilt": 14}, "tilt", F, K_10),
    ("Wide housing", {"tilt": 2, "mounting": "clevis"}, "tilt", F, 0),
    ("no room", {"tilt": 0.01}, "tilt", F, 0),
    ("no room", {"tilt": 0.01, "mounting": "shaft"}, "tilt", F, 0),
    ("Copper", STEADY, "temperature_max", P, 200),
    ("PHS 10", {"speed": 1000, "peak_load": 1321}, "dynamic_load", U, 1320),
    ("PHS 10", {"axial_load": 0.001}, "axial_load", F, 0),
    ("PHS 10", heat(80), "temperature_max", F, 80),
    ("PHS 10", heat(-1), "temperature_min", U, 0),
    ("PHS 10", {"tilt": 9, "mounting": "clevis"}, "tilt", F, 8),
    ("PHS 10", {"tilt": 0.001}, "tilt", P, 14),
    ("PHS 10", {"tilt": 25, "mounting": "shaft"}, "tilt", P, 25),
    ("PHS 10", SWING | STEADY | {"life": 1}, "life", U, None),
    ("XP 10", heat(121), "temperature_max", F, 120),
    ("XP 10", heat(-31), "temperature_min", F, -30),
    ("XP 10", {"axial_load": 201}, "axial_ratio", F, 200),
    ("XP 10", {"axial_load": 0.001}, "axial_ratio", P, 200),
    ("XP 10", {"radial_load": 5900, "axial_load": 101} | PULSING, "permissible_load", F, 6000),
    *(
        ("XP 10", STEADY | heat(at), "permissible_load", P, 20000 * factor)
        for at, factor in [
            (60, 1),
            (61, 0.8),
            (80, 0.8),
            (81, 0.7),
            (100, 0.7),
            (101, 0.6),
            (120, 0.6),
        ]
    ),
    ("XP 10", STEADY | heat(121), "permissible_load", U, 0),
    ("XP 10", STEADY | heat(121) | {"radial_load": 13000}, "permissible_load", F, 12000),
    ("XP 10", {"speed": 151}, "speed", F, 0.15),
    ("XP 10", {"speed": 100}, "pv", F, 0.5),
    ("XP 10", {"tilt": 8, "mounting": "clevis"}, "tilt", F, 7),
    ("XP 10", {"tilt": 14, "mounting": "shaft"}, "tilt", F, 13),
    ("XB 10", heat(-21), "temperature_min", F, -20),
    ("XB 10", {"swing_angle": 5.9, "frequency": 1}, "swing", F, 3),
    ("XB 10", {"radial_load": 1200, "axial_load": 200}, "permissible_load", F, 1500),
    ("ball", {"axial_load": 100}, "permissible_load", U, 9000),
    ("ball", {"radial_load": 9001, "axial_load": 100}, "permissible_load", F, 9000),
    ("XG 8", {}, "static_strength", U, 9000),
    ("XG 8", {"radial_load": 9001}, "static_strength", F, 9000),
    ("XG 8", {"radial_load": 9000}, "static_strength", U, 9000),
    ("XG 8", {"safety_factor": 2, "radial_load": 3000}, "safety_factor", P, 3),
    ("XG 8", {"safety_factor": 2, "radial_load": 3001}, "safety_factor", U, 3),
    ("XG 8", STEADY | {"safety_factor": 2, "peak_load": 3001}, "safety_factor", U, 3),
    ("XG 8", {"safety_factor": 2, "axial_load": 301}, "safety_factor", U, 3),
    ("XI-M6", STEADY | {"safety_factor": 3, "radial_load": 4400}, "safety_factor", U, 4),
    ("XI-M6", {"safety_factor": 3}, "ultimate_strength", P, 3900 * 4.4482216),
    ("XG 8", {"safety_factor": 3, "axial_load": 301}, "axial_load", F, 900),
    ("XG 8", {"axial_load": 0.001}, "axial_load", U, 900),
    ("XG 8", SLOW, "motion", U, None),
    ("XG 8", heat(61), "unrated_heat", U, 60),
    ("XG 8", heat(-1), "unrated_cold", U, 0),
    ("ring", heat(91), "own_temperature_max", F, 90),
    ("ring", heat(-40), "own_temperature_min", P, -40),
    ("shape", {"tilt": 1}, "tilt", P, degrees(asin(14 / 19.05) - asin(10.5 / 19.05))),
    (
        "shape",
        {"tilt": 25, "mounting": "shaft"},
        "tilt",
        F,
        degrees(acos(10 / 19.05) - asin(10.5 / 19.05)),
    ),
    (
        "shape",
        {"tilt": 9, "mounting": "clevis"},
        "tilt",
        F,
        degrees(asin(14 / 26) - asin(10.5 / 26)),
    ),
    (
        *("ring", {"tilt": 1, "mounting": "clevis"}, "tilt", P),
        degrees(asin(14 / hypot(26, 10.5)) - asin(10.5 / hypot(26, 10.5))),
    ),
    ("booted", {"tilt": 1, "mounting": "shaft"}, "tilt", U, None),
    ("bare", {"tilt": 1, "mounting": "clevis"}, "tilt", U, 0),
    ("bare", {"tilt": 13, "mounting": "clevis"}, "tilt", F, 12),
    ("bare", {"tilt": 13, "mounting": "shaft"}, "tilt", U, 12),
    (
        "XL 10 M",
        {"safety_factor": 3, "axial_load": 700},
        "axial_load",
        F,
        0.078 * 8.15965**2 * 52000 * PSI,
    ),
    *zip(
        PAIRINGS,
        [heat(231)] * 5,
        ["temperature_max"] * 5,
        [F] * 5,
        (200, 200, 230, 200, 150),
        strict=True,
    ),
    *zip(
        PAIRINGS,
        [heat(-51)] * 5,
        ["temperature_min"] * 5,
        [F] * 5,
        (-50, -50, -50, -50, -30),
        strict=True,
    ),
    *zip(PAIRINGS, [SLOW] * 5, ["load_ratio"] * 5, [P] * 5, (2, 2, 2, 1.75, 2), strict=True),
    ("no pairing", heat(230), "temperature_max", U, 150),
    ("no pairing", heat(231), "temperature_max", F, 230),
    ("no pairing", heat(-50), "temperature_min", U, -30),
    ("no pairing", heat(-51), "temperature_min", F, -50),
    ("no pairing", SLOW | {"radial_load": 4200}, "load_ratio", U, 2),
    ("no pairing", SLOW | {"radial_load": 5000}, "load_ratio", F, 1.75),
    ("nylon", {}, "pairing", U, None),
    ("greased", STEADY, "grease_fitting", U, None),
    ("steel/steel", STEADY | heat(60) | {"radial_load": 40000}, "static_strength", P, 40000),
    ("steel/steel", STEADY | heat(61), "static_strength", U, 0),
    ("steel/steel", STEADY | heat(61) | {"radial_load": 40001}, "static_strength", F, 40000),
    ("steel/steel", PULSING, "static_strength", U, 40000),
    ("steel/steel", {"speed": 180}, "speed", U, 0.15),
    ("steel/steel", {"speed": 100}, "pv", U, 0.5),
    ("steel/steel", SLOW | {"axial_load": 10}, "load_ratio", U, 2),
    ("steel/steel", SLOW | STEADY | {"life": 1}, "life", U, None),
    ("SMC 12", {"bore": 12.01}, "bore", P, 0.01),
    ("SMC 25", {"bore": "1 in"}, "bore", F, 0.01),
    ("SMC 12", {"bore_min": 12.02}, "bore_min", F, 12.01),
    ("SMC 12", {"bore_max": 11.98}, "bore_max", F, 11.99),
    ("SMC 12", {"sealed": True, "max_width": 18.4}, "max_width", P, 18.4),
    ("SMC 12", {"sealed": True, "max_width": 18.3}, "max_width", F, 18.3),
    ("SMC 12", {"sealed": True} | heat(111), "seal_temperature_max", F, 110),
    ("SMC 12", {"sealed": True} | heat(-21), "seal_temperature_min", F, -20),
    ("SMC 12.2RS", {"max_mass": 200}, "max_mass", U, 200),
    ("SMC 12.2RS", {"max_mass": 91}, "max_mass", F, 91),
    ("POS 12", {"sealed": True}, "seal", F, None),
    ("near K", {"sealed": True}, "seal", P, None),
    ("off K", {"sealed": True}, "seal", U, None),
    ("SSC 12", {"lock_nut": True}, "shank", F, None),
    ("SMC 35", {"lock_nut": True}, "lock_nut", F, None),
    ("bare", {"lock_nut": True}, "lock_nut", U, None),
    ("bare", {"stainless": True}, "stainless", U, None),
]


@pytest.mark.parametrize(("part", "duty", "name", "verdict", "limit"), LIMITS)
def test_limit(shop, part, duty, name, verdict, limit):
    check = check_named(shop.check(part, {"radial_load": 1000} | duty), name)
    assert (check.verdict, check.limit) == (verdict, limit and pytest.approx(limit))


def rolling_life(rating, load, half_swing, rate, exponent):
    return 1e6 * (rating / (load * (half_swing / 90) ** (1 / 3))) ** exponent / (60 * rate)


VALUES = [
    *(
        ("SMC 12", {"axial_load": axial}, "Y", y)
        for axial, y in [
            (0, 0),
            (0.001, 0.8),
            (150, 0.9),
            (250, 1.25),
            (350, 2),
            (450, 2.75),
            (500, 3),
        ]
    ),
    ("SMC 12", {"speed": 10}, "sliding_speed", 1.745e-5 * 22.225 * 180 * 10),
    ("SMCP 12", SWING, "pressure", 150 * 1000 / 36000),
    ("SMCP 12", SWING | {"radial_load": 1200}, "life", 0.3 * 4.2e7 * 30 / (22.225 * 3600)),
    (
        "SMC 12",
        {"swing_angle": 0.5, "frequency": 60} | STEADY,
        "life",
        2.1e7 * 13.4 / (22.225 * 60),
    ),
    ("SMC 12", SWING | STEADY, "relubrication_interval", 2.1e7 * 13.4 / (22.225 * 3600) / 30),
    ("SMC 12", {"swing_angle": 5, "frequency": 5}, "relubrication_interval", 100_000 / 130),
    ("XG 8", STEADY | {"safety_factor": 1}, "permissible_load", 9000),
    ("XG 8", {"safety_factor": 2}, "permissible_load", 3000),
    ("XG 8", {"safety_factor": 2, "axial_load": 0.04, "radial_load": 0.1}, "factor_borne", 22500),
    ("SMC 12", SWING, "friction_moment_min", 5e-4 * 0.08 * 22225),
    ("SMC 12", SWING, "friction_moment_max", 5e-4 * 0.15 * 22225),
    ("SMCP 12", SWING, "friction_moment_min", 5e-4 * 0.03 * 22225),
    ("SMCP 12", SWING, "friction_moment_max", 5e-4 * 0.10 * 22225),
    ("XP 10", {"swing_angle": 20, "frequency": 30}, "C1", 0.125),
    ("XP 10", {"swing_angle": 20, "frequency": 29.9}, "C1", 0.25),
    ("XP 10", SLOW | PULSING, "C1", 1),
    ("XP 10", {"speed": 10}, "beta", 90),
    ("XP 10", {"swing_angle": 300, "frequency": 1}, "beta", 90),
    ("XB 10", SLOW | {"axial_load": 100}, "life", rolling_life(4500, 1190, 10, 25, 3)),
    ("XB 10", {"swing_angle": 300, "frequency": 9}, "life", rolling_life(4500, 1000, 150, 9, 3)),
    ("XB 10", {"axial_load": 0.5}, "static_load", 1000.9),
    ("XB 10", {"axial_load": 0.5}, "equivalent_load", 1000.95),
    ("XB 10", {"axial_load": 0.01}, "Y", 1.9),
    ("XB 10", {"axial_load": 0.01}, "Y0", 1.8),
    ("XB 10", {}, "Y", 0),
    ("XB 10", {}, "Y0", 0),
    ("slight", {"axial_load": 100}, "Y", 0.01),
    ("slight", {"axial_load": 100}, "Y0", 0.01),
    ("hollow", {}, "shank_strength", 0.78 * (8.15965**2 - 16) * 30000 * PSI),
    ("XR 12", {"speed": 300}, "life", rolling_life(10200, 1000, 90, 300, 3.333)),
    *((name, {}, "race_strength", 200_000 * ksi * PSI) for name, ksi in MATERIALS.items()),
    (
        "XL 10 F",
        {},
        "head_strength",
        (5.25 * sqrt(28**2 - 10.5**2) + 392 * asin(0.375) - 231) * 52000 * PSI,
    ),
    *(
        (name, SLOW, "pressure", k / 8)
        for name, k in zip((*PAIRINGS, "no pairing"), (100, 100, 50, 150, 100, 50), strict=True)
    ),
    ("steel/steel", SLOW, "sliding_speed", 5.82e-7 * 16 * 10 * 25),
    ("steel/steel", {"speed": 10}, "sliding_speed", 5.82e-7 * 16 * 90 * 10),
    ("SMCP 10", {"sealed": True, "max_width": 99}, "kit_width", 14 + 2 * 1.2),
    ("SMCP 12", {"sealed": True, "max_width": 99}, "kit_width", 32),
]


@pytest.mark.parametrize(("part", "duty", "name", "expected"), VALUES)
def test_value(shop, part, duty, name, expected):
    value = shop.check(part, {"radial_load": 1000} | duty).values[name]
    assert value.value == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("part", "duty", "bound"),
    [
        ("SMC 12", {"radial_load": 13400 / 11.1}, "exact"),
        ("SMCP 12", {"radial_load": 36000 / 12.2}, "exact"),
        ("SMCP 12", {"radial_load": 3000}, "at_most"),
        ("XP 10", {"radial_load": 3000}, "at_least"),
    ],
)
def test_a_chart_with_one_point_gives_bounds(shop, part, duty, bound):
    assert shop.check(part, SLOW | duty).values["life"].bound == bound


@pytest.mark.parametrize(
    ("part", "duty", "words", "is_said"),
    [
        ("SMC 12", heat(-21), "low-temperature grease", True),
        ("SMC 12", heat(-20), "low-temperature grease", False),
        ("SMC 12", heat(126), "high-temperature grease", True),
        ("SMC 12", heat(125), "high-temperature grease", False),
        ("SMC 12", {"axial_load": 0.001}, "kept as printed", True),
        ("SMC 18", {}, "lower C0", True),
        ("SMC 12", {"swing_angle": 5, "frequency": 5}, "only arithmetic", True),
        ("SMC 12", SWING, "only arithmetic", False),
        ("SMLXC 12", {}, "confirm this code", True),
        ("SFC 10.2RS C2", {}, "confirm this code", True),
        ("SFC 10 C2 CETOP", {}, "confirm this code", False),
        ("SMLC 12", {}, "confirm this code", False),
        ("SFCP 16 CETOP", {}, "probably low", True),
        ("XP 10", heat(101), "Durbal", True),
        ("XP 10", heat(100), "Durbal", False),
        ("steel/steel", {"tilt": 5}, "total misalignment", True),
    ],
)
def test_a_doubt_reaches_the_result(shop, part, duty, words, is_said):
    assert (words in " ".join(shop.check(part, {"radial_load": 1000} | duty).notes)) is is_said


def test_the_worked_examples_hold():
    results = Recommender(rules=["estimated-charts", EXAMPLES / "house-rules.toml"]).test_rules()
    assert len(results) == 65
    assert [(r.title, r.differences) for r in results if not r.passed] == []


def test_an_unknown_pairing_is_judged_by_the_highest_pressure(shop):
    pv = check_named(shop.check("no pairing", {"radial_load": 1000} | SLOW), "pv")
    assert pv.value == pytest.approx(150 / 8 * 5.82e-7 * 16 * 10 * 25)


def test_an_axial_load_must_suit_the_smallest_step(shop):
    duty = {"load_steps": "100@99; 2000@1", "axial_load": 390}
    assert check_named(shop.check("XP 10", duty), "axial_ratio").verdict == U


def test_a_default_that_a_rule_relied_on_is_listed(shop):
    assert shop.check("XL 10 M", {"radial_load": 1000}).assumed["shank_hole"] == 0


@given(st.floats(1, 180), st.floats(1, 500))
def test_two_makers_sliding_speeds_agree(shop, swing, frequency):
    duty = {"radial_load": 1000, "swing_angle": swing, "frequency": frequency}
    per_minute, per_second = (
        shop.check(p, duty).values["sliding_speed"] for p in ("SMC 10", "XP 10")
    )
    assert per_minute.value == pytest.approx(60 * per_second.value, rel=1e-3)


def test_an_unverified_life_points_to_the_estimated_charts(shop):
    life = check_named(shop.check("SMCP 12", EXAMPLE_1), "life")
    assert (life.verdict, round(life.value)) == (U, 4724)
    assert "--rules estimated-charts" in as_command(life.message)


def test_the_estimated_charts_run_through_their_points():
    recommender = Recommender([EXAMPLES / "catalogue.csv"], ["estimated-charts"])
    ratios = [1.5, 2, 3, 4, 6, 8, 10, 15, 20]
    for part, rating, name, scale, points in (
        (
            "SMC 12",
            13400,
            "b3",
            0.9695,
            zip(ratios, [1.1, 1.2, 1.3, 1.4, 1.6, 1.8, 2.1, 2.4, 2.5], strict=True),
        ),
        (
            "SMCP 12",
            36000,
            "b3",
            0.9383,
            zip(ratios, [1.5, 2, 2.5, 3, 3.5, 4, 4.3, 4.7, 5], strict=True),
        ),
        ("XP 10", 9000, "C3", 1, [(2.68, 12), (3.28, 14.5), (3.88, 17)]),
    ):
        for ratio, factor in points:
            kit = recommender.check(
                part, SLOW | STEADY | {"radial_load": rating / ratio, "life": 1}
            )
            assert check_named(kit, "life").verdict == P
            assert kit.values[name].value == pytest.approx(factor * scale)
            assert kit.values["life"].bound == "estimate"
            assert any("estimate" in note for note in kit.notes)


def test_a_peak_on_a_constant_load_needs_a_stronger_part(built_in):
    duty = {"radial_load": 2000, "peak_load": 16000, "gender": "male", "makers": "Hirschmann,THK"}
    assert built_in.recommend(duty | STEADY).recommendations[0].part == "SMXCP 12"
    assert built_in.check("SMXC 8", duty | STEADY).verdict == U


def test_a_part_with_much_in_hand_passes_a_low_factor():
    recommender = Recommender(FAULTS / "big-margin.csv")
    kit = recommender.check("QK 20", {"radial_load": 5000, "safety_factor": 2})
    assert (kit.verdict, kit.values["factor_borne"].value) == (P, 9.6)


def test_the_example_parts_can_be_checked_and_are_never_offered(built_in):
    duty = {"radial_load": 1000, "maintenance_free": True, "max_clearance": 20}
    assert built_in.check("R3554.R015", duty).verdict == P
    assert built_in.check("R3557.R008", duty).verdict == F
    assert "R355" not in built_in.explain({"radial_load": 2e4, "thread": "M99x2"}).model_dump_json()


@pytest.mark.parametrize(
    "name", ["steel/copper alloy", "Steel-on-PTFE fabric", "Steel/PTFE composite material"]
)
def test_ldks_own_names_for_its_pairings(write, name):
    text = f"part,method,pairing,static_rating,mass\nA,ldk,{name},9000,5\nB,ldk,nylon,9000,4"
    recommender = Recommender(write("parts.csv", text), builtin=False)
    found = recommender.recommend(STEADY | {"radial_load": 100}).recommendations
    assert [kit.part for kit in found] == ["A"]


def test_no_grease_goes_near_a_dry_liner(built_in):
    for part, is_greased in (("SMCP 10", False), ("SMC 10", True)):
        advice = " ".join(built_in.check(part, {"radial_load": 500, "sealed": True}).advice)
        assert ("washer with grease" in advice) is is_greased


def test_a_very_long_life_has_no_false_precision(rodend):
    duty = ("--radial-load", 100, "--load-type", "constant", "--swing-angle", 5, "--frequency", 5)
    out = rodend("check", "SMC 12", *duty)[1]
    assert ("≥ 5100000 h" in out, "5064567" in out, "interval: 3333 h" in out) == (
        True,
        False,
        True,
    )


def test_a_range_shows_both_ends(shop, rodend):
    kit = shop.check("PHS 10", {"radial_load": 2000})
    assert (kit.values["permissible_load"].low, kit.values["permissible_load"].high) == (1650, 2640)
    assert kit.values["equivalent_load"].low is None
    assert check_named(kit, "strength").message.startswith("2000 N, limit 1650 to 2640 N")
    hot = shop.check("steel/steel", STEADY | heat(61) | {"radial_load": 1000})
    assert "limit 0 to 40000 N" in check_named(hot, "static_strength").message
    for part in ("XG 8", "bare", "ball", "no pairing", "booted"):
        duty = SLOW | heat(100) | {"radial_load": 1000, "axial_load": 10, "tilt": 3}
        assert not re.search(r"at least 0\b(?!\.)", shop.report(duty, part))


@pytest.mark.parametrize(
    ("low", "high", "is_said"),
    [(20, 121, True), (20, 250, True), (20, 251, False), (-25, 20, True), (-26, 20, False),
     (-20.5, 20, True), (-20, 120, False)],
)  # fmt: skip
def test_viton_seals_are_mentioned_where_they_would_serve(built_in, low, high, is_said):
    duty = {"radial_load": 1e7, "sealed": True, "temperature_min": low, "temperature_max": high}
    assert ("Viton" in built_in.recommend(duty).diagnosis.summary) is is_said
    assert "Viton" not in built_in.recommend(duty | {"makers": "THK"}).diagnosis.summary
