"""RBC's method against a naive twin of Heim Bearings and Spherical Plain Bearings."""

from math import acos, asin, degrees, radians

import pytest

from recommender import Recommender
from tests.makers.twin import (
    LOAD_TYPES,
    AtMost,
    agree,
    hull,
    judged,
    over,
    part_named,
    sweep,
    times,
)

PSI = 0.00689475729
ALLOWABLE = {
    "brass": 30_000,
    "aluminium bronze": 35_000,
    "300 series stainless steel": 35_000,
    "low carbon steel": 52_000,
    "alloy steel": 140_000,
}


def axial_rating(part, rating):
    if part["axial_limit"]:
        return part["axial_limit"]
    ball, width = part["ball_diameter"], part["housing_width"]
    area = 0.78 * ((ball + 0.176 * width) ** 2 - ball**2)
    area = (
        0.65 * width**2
        if part["kind"] == "bearing" and part["construction"] == "two-piece"
        else area
    )
    low, high = times(area * PSI, ALLOWABLE.get(part["race_material"], (0, 140_000)))
    if part["construction"] == "cartridge" or part["pairing"].startswith("ptfe"):
        return 0, min(high, rating)
    cap = rating / 10 if part["kind"] == "rod-end" else high
    return min(low, cap), min(high, cap)


def twin(part, duty):
    load, axial, kind = duty["radial_load"], duty.get("axial_load", 0), part["construction"]
    peak, rating = duty.get("peak_load", load), part["static_rating"] or part["ultimate_load"]
    is_constant = duty["load_type"] == "constant"
    least = 1 if kind in ("fractured", "forged") else 1.5
    least = times(
        4
        if part["ultimate_load"]
        else 3
        if not is_constant
        else (least, 3)
        if peak > load
        else least
    )
    factor = times(duty.get("safety_factor", least))
    harsher = tuple(map(max, factor, least))
    checks = {
        "ultimate_strength" if part["ultimate_load"] else "static_strength": AtMost(
            times(peak, factor), rating
        )
    }
    allowed = over(rating, harsher)
    borne = rating / peak
    if part["fatigue_load"] and not (is_constant and peak == load):
        checks["fatigue"] = AtMost(peak, part["fatigue_load"], is_constant)
        allowed = tuple(min(end, part["fatigue_load"]) for end in allowed)
    if part["rated_without_fitting"]:
        checks["grease_fitting"] = "unverified"
    if axial:
        checks["axial_load"] = AtMost(times(axial, factor), axial_rating(part, rating))
        borne = tuple(min(borne, end / axial) for end in times(axial_rating(part, rating)))
        if kind in ("fractured", "forged"):
            together = peak + axial**2 / peak
            doubt = kind == "forged" or together * factor[0] <= rating
            limit = rating * (2.8 if kind == "forged" else 1)
            checks["combined_load"] = AtMost(times(together, harsher), limit, doubt)
    if duty.get("safety_factor", 9) < least[1]:
        checks["safety_factor"] = AtMost(least, borne, True)
    if rate := duty.get("speed") or duty.get("frequency"):
        moulded = kind == "moulded" and 3500 * PSI * part["ball_diameter"] * part["housing_width"]
        dynamic = part["dynamic_rating"] or part["insert_dynamic_rating"] or rating
        checks["running_load"] = AtMost(load, moulded or min(dynamic, rating))
        is_rated = kind in ("fractured", "forged") and not part["maintenance_free"]
        if is_rated:
            inside = "insert_" if kind == "forged" else ""
            ball, static = part[f"{inside}ball_diameter"], part[f"{inside}static_rating"]
            pv = 46.5 * load / static * ball / 25.4 * duty.get("swing_angle", 180) * rate
            checks["pv"] = AtMost(pv, 10_000)
        if axial and kind == "fractured":
            checks["combined_in_motion"] = AtMost(load + axial**2 / load, rating / 4)
            checks["axial_in_motion"] = AtMost(axial, part["axial_limit"] / 4)
        is_metal_or_ptfe = part["pairing"].startswith(("steel/", "ptfe"))
        if not (axial or is_rated) and "swing_angle" in duty and is_metal_or_ptfe:
            pressure = load / (part["ball_diameter"] * part["housing_width"])
            speed = radians(duty["swing_angle"]) * part["ball_diameter"] / 1000 * rate / 60
            checks["light_pressure"] = AtMost(pressure, 15, True)
            checks["light_speed"] = AtMost(speed, 0.1, True)
            checks["light_pv"] = AtMost(pressure * speed, 0.15, True)
        elif axial or not is_rated:
            checks["motion"] = "unverified"
    return checks, {"permissible_load": allowed}


@pytest.mark.parametrize(
    "code",
    [
        *("HM6", "HMX5", "HFX6G", "M6CR", "CMHD6", "HME6M", "ME6", "REM16", "B32-L", "B16-LNMSS"),
        *("LHA6", "LHB6", "LHSS6", "COM6", "COS6", "LS6", "LHSSE6", "WE3"),
    ],
)
@pytest.mark.parametrize("load_type", LOAD_TYPES)
def test_heim(built_in, code, load_type):
    part = part_named(built_in, code)
    load = (part["static_rating"] or part["ultimate_load"]) / 5
    base = {"radial_load": load, "load_type": load_type}
    swinging = base | {"swing_angle": 20, "frequency": 10}
    duties = sweep(
        base, safety_factor=[1.2, 5], peak_load=[load * 2], axial_load=[0.01, load * 2], speed=[2]
    )
    duties += sweep(swinging, axial_load=[0.01, load / 5])
    for duty in [*duties, base | {"safety_factor": 1, "axial_load": load}]:
        agree(judged(built_in, part, duty), *twin(part, duty))


def test_the_least_factor_is_listed_as_assumed(built_in):
    duties = ({"radial_load": 100}, {"radial_load": 100, "safety_factor": 2})
    assert [built_in.check("HM6", d).assumed.get("safety_factor") for d in duties] == [3, None]


def angles(part):
    """On spacers and on a bare shaft, from the dimensions."""
    ball, housing = part["ball_diameter"], asin(part["housing_width"] / part["ball_diameter"])
    return degrees(asin(part["ring_width"] / ball) - housing), degrees(
        acos(part["bore"] / ball) - housing
    )


@pytest.mark.parametrize("code", ["HM6", "B8-L", "ME6", "COM6", "REM16"])
def test_tilt(built_in, code):
    part = part_named(built_in, code)
    spacers, shaft = angles(part) if part["ball_diameter"] else (None, None)
    expected = {
        "HM6": lambda: (hull(part["tilt_clevis"], spacers), hull(part["tilt_clevis"], shaft)),
        "B8-L": lambda: (spacers, 14),
        "ME6": lambda: (
            hull(part["tilt"], spacers),
            hull(part["tilt"], part["tilt"] + shaft - spacers),
        ),
        "COM6": lambda: (hull(part["tilt"], spacers), part["tilt_shaft"]),
        "REM16": lambda: (part["tilt_clevis"],) * 2,
    }[code]()
    for mounting, limit in zip(("spacers", "shaft"), expected, strict=True):
        kit = built_in.check(code, {"radial_load": 9, "tilt": 1, "mounting": mounting})
        found = kit.values["tilt_limit"]
        assert (found.value, found.high or found.value) == pytest.approx(times(limit))


def test_a_shaft_that_allows_less_than_spacers_gets_no_more(write):
    table = "part,method,construction,bore,ball_diameter,ring_width,housing_width,tilt"
    recommender = Recommender(
        write("a.csv", f"{table}\nA,heim,insert,14,19,14,10,9"), builtin=False
    )
    kit = recommender.check("A", {"radial_load": 9, "tilt": 9.01, "mounting": "shaft"})
    assert kit.verdict == "fail"


@pytest.mark.parametrize(
    "more",
    [
        {"life": 100},
        {"frequency": 9000},
        {"radial_load": 2900},
        {"axial_load": 5},
        {"relubrication": "never"},
    ],
)
def test_an_inch_end_stays_unverified_beyond_light_motion(built_in, more):
    duty = {"radial_load": 200, "load_type": "constant", "swing_angle": 10, "frequency": 1}
    assert built_in.check("HM6", duty).verdict == "pass"
    assert built_in.check("HM6", duty | more).verdict == "unverified"
