"""FLURO's method against a naive twin of its catalogue's pages 17 to 21."""

from math import inf

import numpy as np
import pytest

from tests.makers.twin import (
    LOAD_TYPES,
    AtMost,
    agree,
    around,
    band,
    judged,
    part_named,
    sweep,
    times,
)
from tests.support import check_named

RATIOS = [1.5, 2, 3, 4, 6, 8, 10, 15, 20]
GLIDE = {
    True: [1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.3, 4.7, 5.0],
    False: [1.1, 1.2, 1.3, 1.4, 1.6, 1.8, 2.1, 2.4, 2.5],
}
HEAT = {True: {100: 1, 150: 0.8, 200: 0.5, 250: 0.3}, False: {150: 1, 200: 0.8, 250: 0.5}}


def strength(part, duty):
    load, axial = duty["radial_load"], duty.get("axial_load", 0)
    peak = duty.get("peak_load", load)
    y = np.interp(axial / load, [0.1, 0.2, 0.3, 0.4, 0.5], [0.8, 1, 1.5, 2.5, 3])
    varying = 0.35 if part["gender"] == "male" else 0.5
    steady = (varying, 1) if peak > load else 1
    heat = band(duty["temperature"], HEAT[bool(part["maintenance_free"])], (0, 0.5))
    allowed = times(
        part["static_rating"], steady if duty["load_type"] == "constant" else varying, heat
    )
    force = load + y * axial
    is_moving = "speed" in duty or "frequency" in duty
    checks = {"permissible_load": AtMost(max(peak, force * is_moving), allowed)}
    if axial:
        share = (
            part["axial_share"] if part["axial_share"] and not part["axial_one_way"] else (0, 0.4)
        )
        checks["axial_load"] = AtMost(axial, times(share, allowed))
    return checks, allowed, force, heat


def twin(part, duty):
    checks, allowed, force, heat = strength(part, duty)
    free, steel = bool(part["maintenance_free"]), part["pairing"] == "steel/steel"
    ratio = min(part["dynamic_rating"], part["insert_dynamic_rating"] or inf) / force
    most, least = (150, 1.75) if free else (100 if steel else 50, 2)
    turns = "speed" in duty
    pressure = most / ratio
    speed = part["ball_diameter"] * duty.get("swing_angle", 180) / (1000 * 57.3 * 60)
    speed *= duty.get("speed") or duty["frequency"]
    fastest = (0.1 if steel else 0.35 if free else 1) if turns else 0.15 if steel else 0.25
    checks |= {
        "load_ratio": AtMost(least, ratio),
        "housing": AtMost(least * force, part["static_rating"]),
        "speed": AtMost(speed, fastest),
        "pv": AtMost(pressure * speed, 1.3 if free else 0.5),
    }
    if free:
        checks["pressure"] = AtMost(pressure, times(most, heat))
    if turns:
        checks["rotation"] = "fail" if part["rotation"] == "never" else "unverified"
        if part["limiting_speed"]:
            checks["limiting_speed"] = AtMost(duty["speed"], part["limiting_speed"])
    elif part["limited_motion"]:
        checks["limited_motion"] = "unverified"
    reverses = duty["load_type"] == "alternating"
    if reverses and part["one_way_load"]:
        checks["one_way_load"] = "unverified"
    direction = {"steel/steel": 2.5, "steel/bronze": 2, "steel/brass": (1, 2)}.get(
        part["pairing"], 1
    )
    lower = [glide for at, glide in zip(RATIOS, GLIDE[free], strict=True) if at <= ratio]
    glide = max(lower[-1], np.interp(ratio, RATIOS, GLIDE[free]) - 0.1)
    gain, hours = (
        band(pressure, {5: 6, 10: 4, 25: 3, 40: 2}, (1, 2)),
        duty.get("relubrication", inf),
    )
    gain = 1 if free or not part["regreasable"] or hours == "never" else gain
    gain = (1, times(gain)[1]) if hours != "never" and hours > 40 else gain
    life = times(3, direction if reverses else 1, heat, glide, gain, ratio / speed)
    return checks | {"life": AtMost(duty["life"], life)}, {
        "life": life,
        "permissible_load": allowed,
    }


@pytest.mark.parametrize(
    "code", ["GAS 12", "GISW 12", "EI 20", "GA 12", "GAOW 12", "GIO 12", "EA 40 D", "GXS 12.26"]
)
@pytest.mark.parametrize("load_type", LOAD_TYPES)
def test_fluro(built_in, code, load_type):
    part = part_named(built_in, code)
    rating = min(part["dynamic_rating"], part["insert_dynamic_rating"] or inf)
    load = rating / 7
    base = {"radial_load": load, "load_type": load_type, "temperature": 20, "life": 500}
    swinging = base | {"swing_angle": 30, "frequency": 20}
    ratios = [
        1.51,
        *around(*RATIOS[1:], 1.25 * 2, 50 / 25, 50 / 5),
        1.8,
        2.8,
        5.5,
        7,
        9,
        13,
        18,
        40,
    ]
    duties = sweep(
        swinging,
        radial_load=[rating / ratio for ratio in ratios] if load_type == "constant" else [],
        temperature=around(100, 150, 200, 250) if load_type == "pulsating" else [],
        axial_load=[0.01, *(load * share for share in (0.05, 0.15, 0.25, 0.35, 0.45))],
        peak_load=[load * 1.01],
        relubrication=[40, 41, "never"],
    )
    for duty in [*duties, base | {"speed": 50}]:
        agree(judged(built_in, part, duty), *twin(part, duty))


def test_at_rest_the_loads_are_compared_one_by_one(built_in):
    part = part_named(built_in, "GXS 12.26")
    duty = {"radial_load": 500, "axial_load": 0.01, "load_type": "constant", "temperature": 20}
    agree(judged(built_in, part, duty), strength(part, duty)[0], {})


def test_the_mean_load_is_the_root_mean_square(built_in):
    kit = built_in.check("GAS 12", {"load_steps": "300@50; 400@50", "speed": 1})
    assert kit.values["mean_load"].value == pytest.approx(125_000**0.5)


@pytest.mark.parametrize(
    ("temperature", "words"),
    [(110, "Gleitmo"), (111, "Notropeen"), (221, "no lubricant")],
)
def test_the_grease_suits_the_heat(built_in, temperature, words):
    kit = built_in.check("GAS 12", {"radial_load": 100, "temperature": temperature})
    said = " ".join(kit.advice + kit.notes)
    assert words in said
    assert ("Gleitmo" in said) != ("Notropeen" in said)


@pytest.mark.parametrize(("share", "verdict"), [(0.4, "unverified"), (0.41, "fail")])
def test_with_no_axial_factor_it_fails_above_the_greatest(built_in, share, verdict):
    duty = {"radial_load": 9, "load_type": "constant", "axial_load": share * 25500}
    assert check_named(built_in.check("GAOW 12", duty), "fluro.axial_load").verdict == verdict
