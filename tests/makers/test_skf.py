"""SKF's method against a naive twin of its catalogue's pages 38 to 61."""

from math import hypot, inf

import numpy as np
import pytest

from recommender import Recommender
from tests.makers.twin import (
    ANY,
    LOAD_TYPES,
    AtMost,
    agree,
    around,
    band,
    hull,
    judged,
    over,
    part_named,
    sweep,
    times,
)
from tests.support import check_named

# K, guide C/P, the end of the speed axis, friction, and where derating starts.
PAIRS = {
    "steel/steel": (100, 2, 0.3, 0.2, None),
    "steel/bronze": (50, 2, 0.4, 0.25, None),
    "ptfe-composite": (100, 1.6, 0.5, 0.25, 80),
    "ptfe-fabric": (300, 2, 0.5, 0.15, 65),
    "ptfe-frp": (50, 1.25, 0.1, 0.2, 50),
}
# The examples' greatest p, greatest pv and least v.
RANGE_ONE = {
    "steel/steel": (40, 0.1554, 0.0025),
    "ptfe-composite": (31.12, 0.06305, 0.002),
    "ptfe-fabric": (129.5, 0.814, 0.00628),
}
# Up to each frequency in Hz: the highest p, and b1 up to p = 50 and above it.
LINERS = {
    "ptfe-composite": {0.5: (60, 0.4, 0.4), 5: (40, 0.2, 0.2)},
    "ptfe-fabric": {0.5: (100, 0.55, 0.4), 1: (100, 0.35, 0.15), 5: (50, 0.1, 0)},
    "ptfe-frp": {0.5: (40, 0.25, 0.25), 5: (25, 0.1, 0.1)},
}


def rising(x, points):
    """At least 1, and known only between its points."""
    low, high = (np.interp(end, list(points), list(points.values())) for end in times(x))
    first, last = times(x)[0] >= min(points) * (1 - 1e-9), times(x)[1] <= max(points) * (1 + 1e-9)
    return low if first else 1, high if last else inf


class Twin:
    def __init__(self, part, duty, hertz=None):
        self.part, self.duty, self.pairing = part, duty, part["pairing"]
        self.k, self.guide, self.axis, self.friction, derated = PAIRS[self.pairing]
        self.is_rod_end, self.is_greased = part["kind"] == "rod-end", derated is None
        self.is_large = self.pairing == "ptfe-frp" and not self.is_rod_end
        self.example = RANGE_ONE.get(self.pairing)
        if self.is_large:
            self.k, self.guide = 80, 1.6
        elif self.pairing == "ptfe-fabric" and part["inch_size"]:
            self.k, self.example = 150, None
        heat, self.rate = duty["temperature"], duty.get("speed") or duty.get("frequency", 0)
        self.b2 = band(heat, {120: 1, 160: 0.9, 180: 0.8}, (0, 0.8))
        self.derating = (0.9, 1) if self.is_rod_end and 100 < heat <= 120 else self.b2
        if derated:
            self.derating = 1 if heat <= derated else (0, 1)
            self.b2 = (0, 1) if self.pairing == "ptfe-fabric" and heat > 50 else self.derating
        self.beta = duty.get("swing_angle", 180) / 2
        self.speed = 5.82e-7 * part["ball_diameter"] * self.beta * self.rate
        self.pressure = self.k * duty["radial_load"] / part["dynamic_rating"]
        rows = LINERS.get(self.pairing, {})
        self.rows = [band(hertz, rows, None)] if hertz else list(rows.values())
        self.rows += [None] * (not hertz and self.rate > 300)

    def permissible(self):
        varying = 0.35 if self.part["regreasable"] else 0.5
        steady = (varying, 1) if "peak_load" in self.duty else 1
        b6 = steady if self.duty["load_type"] == "constant" else varying
        return times(self.part["static_rating"], self.derating, b6 if self.is_rod_end else 1)

    def greased_life(self):
        b3 = rising(self.part["ball_diameter"], {22: 1.3, 29: 1.4, 35.5: 1.6})
        b4 = rising(self.speed, {0.00253: 1.1, 0.003099: 1.2, 0.004801: 1.6, 0.00633: 1.8})
        first = times(
            2 if self.duty["load_type"] == "alternating" else 1,
            *(self.b2, b3, b4 if self.pairing == "steel/steel" else (1, 15)),
            rising(self.beta, {15: 3.7}),
            330 / (max(self.pressure, 10) ** 2.5 * self.speed),
        )
        hours = self.duty.get("relubrication", 40)
        if hours == "never" or not self.part["regreasable"]:
            return first
        f_h = rising(over(first, hours), {4: 1.8, 4.4: 2, 12: 3, 17: 3.7})
        gain = times(rising(self.beta, {15: 5.2}), f_h)
        return times(first, gain if first[0] >= 4 * hours else (1, gain[1]))

    def is_known_liner(self):
        return not self.is_greased and self.example and self.pressure <= self.example[0]

    def liner_life(self):
        p, v = self.pressure, self.speed
        b1 = hull(*((0, 0.2) if row is None else row[1 if p <= 50 else 2] for row in self.rows))
        if self.duty["load_type"] == "constant":
            b1 = 1 if self.rate <= 300 else (0, 1)
        speed = (v, max(v, self.example[2])) if self.is_known_liner() else v
        if self.pairing == "ptfe-composite":
            return over(times(b1, self.b2, 1400 / p**1.3), speed)
        if self.pairing == "ptfe-frp":
            return times(b1, self.b2, (1055 if self.is_large else 530) / (p * v))
        kp, n = band(p, {25: (770, 0.2), 90: (4000, 0.7), 300: (40000, 1.2)}, None)
        b4 = band(p, {51.8: 0.57, 77.7: 0.48, 129.5: 0.31}, 0) if v <= 0.006286 else 0
        return over(times(b1, self.b2, (b4, 1), kp / p**n), speed)

    def expected(self):
        duty, p, v = self.duty, self.pressure, self.speed
        known = [self.k / self.guide if v <= 0.002 else 0]
        known += [min(self.example[0], self.example[1] / v)] if self.example and v <= 0.1 else []
        life = self.greased_life() if self.is_greased else self.liner_life()
        checks = {
            "permissible_load": AtMost(
                duty.get("peak_load", duty["radial_load"]), self.permissible()
            ),
            "load_ratio": AtMost((1, self.guide), times(self.k / p, self.derating)),
            "speed": AtMost(v, self.axis),
            "pv": AtMost(p, (max(known), self.k)),
            "life": AtMost(duty["life"], life),
        }
        if not self.is_greased and duty["load_type"] != "constant":
            limits = ((0, 50) if row is None else row[0] for row in self.rows)
            checks["liner_pressure"] = AtMost(p, hull(*limits))
        if not self.is_known_liner():
            checks["life_range"] = AtMost(self.example[2] if self.example else ANY, v, True)
        if duty["temperature"] < 0:
            checks["cold"] = AtMost(-50, duty["temperature"], True)
        moment = 5e-4 * self.friction * duty["radial_load"] * self.part["ball_diameter"]
        return checks, {
            "life": life,
            "permissible_load": self.permissible(),
            "known_pressure": max(known),
            "friction_moment_max": moment,
        }


def duty_at(part, pressure=20, speed=0.0019, swing_angle=30, **more):
    k = Twin(part, {"radial_load": 1, "temperature": 20}).k
    frequency = speed / (5.82e-7 * part["ball_diameter"] * swing_angle / 2)
    return {
        "radial_load": pressure / k * part["dynamic_rating"],
        "swing_angle": swing_angle,
        "frequency": frequency,
        "temperature": 20,
        "life": 500,
    } | more


PRESSURES = [5, *around(10, 25, 31.12, 40, 50, 51.8, 77.7, 90, 129.5, 290)]
SPEEDS = [0.0028, 0.004, 0.0055, 0.05, *around(0.002, 0.00253, 0.006286, 0.00633, 0.1)]


@pytest.mark.parametrize(
    "code",
    [
        *("SI 20 ES", "GE 17 ES", "SA 12 E", "SIKAC 12 M", "GE 20 C", "GE 60 TXE-2LS"),
        *("GEZ 100 TXE-2LS", "SIKB 12 F", "GEP 100 FS"),
    ],
)
@pytest.mark.parametrize("load_type", LOAD_TYPES)
def test_skf(built_in, code, load_type):
    part = part_named(built_in, code)
    k, is_swept = Twin(part, duty_at(part)).k, load_type != "pulsating"
    for point in sweep(
        {"load_type": load_type},
        pressure=[p for p in PRESSURES if p < k] * is_swept,
        speed=SPEEDS * is_swept,
        temperature=[-60, -0.01, 0.01, *around(50, 65, 80, 100, 120, 160, 180)] * (not is_swept),
        swing_angle=[8, 29, 31],
        frequency=[299, 306],
        peak_load=[1e6],
        relubrication=["never"],
    ):
        duty = duty_at(part, **point)
        agree(judged(built_in, part, duty), *Twin(part, duty).expected())


@pytest.mark.parametrize("code", ["GE 15 ES", "GE 17 ES", "GEG 16 ES", "GE 20 ES", "GE 25 ES"])
def test_regreasing_between_the_known_points(built_in, code):
    part = part_named(built_in, code)
    duty = duty_at(part, speed=0.004, load_type="constant", relubrication="never")
    first, _ = Twin(part, duty).greased_life()
    for ratio in (2, 3.9, 4.1, 8, 14, 17.2):
        duty["relubrication"] = first / ratio
        agree(judged(built_in, part, duty), *Twin(part, duty).expected())


def test_rotation_counts_as_a_half_swing_of_90_degrees(built_in):
    part = part_named(built_in, "GE 20 ES")
    duty = {"radial_load": 900, "load_type": "constant", "speed": 3, "temperature": 20, "life": 9}
    agree(judged(built_in, part, duty), *Twin(part, duty).expected())


@pytest.mark.parametrize("hertz", [0.01, *around(0.5, 1, 5)])
def test_a_stated_load_frequency(write, hertz):
    rules = write(
        "a.toml", f'constants."skf.load_frequency" = {{ value = {hertz}, source = "us" }}'
    )
    recommender = Recommender(rules=rules)
    for code in ("GE 20 C", "GE 60 TXE-2LS", "SIKB 12 F"):
        part = part_named(recommender, code)
        for pressure in (20, 49, 51) if "TX" in code else (20,):
            duty = duty_at(part, pressure, load_type="alternating")
            agree(judged(recommender, part, duty), *Twin(part, duty, hertz).expected())


@pytest.mark.parametrize("code", ["GE 20 ES", "GE 20 C", "GE 60 TXE-2LS"])
def test_the_lives_of_load_steps_combine(built_in, code):
    part = part_named(built_in, code)
    duties = [duty_at(part, p, 0.004, load_type="alternating") for p in (30, 12, 4)]
    lives = [Twin(part, duty).expected()[1]["life"][0] for duty in duties]
    steps = [
        {"load": d.pop("radial_load"), "share": s} for d, s in zip(duties, (1, 2, 5), strict=True)
    ]
    kit = built_in.check(code, duties[0] | {"load_steps": steps})
    wear = sum(step["share"] / 8 / life for step, life in zip(steps, lives, strict=True))
    assert kit.values["life"].value == pytest.approx(1 / wear)


def test_many_steps_bound_the_life_from_below(built_in):
    part = part_named(built_in, "GE 20 C")
    duties = [duty_at(part, 1 + n / 10, 0.002, load_type="alternating") for n in range(200)]
    wear = np.mean([1 / Twin(part, duty).expected()[1]["life"][0] for duty in duties])
    steps = [{"load": duty.pop("radial_load"), "share": 1} for duty in duties]
    life = built_in.check("GE 20 C", duties[0] | {"load_steps": steps}).values["life"].value
    assert 0.8 / wear < life <= 1 / wear


@pytest.mark.parametrize(
    ("code", "load", "axial", "y", "verdict"),
    [
        ("GE 20 ES", {"radial_load": 1000}, 0.01, (1, 3), "pass"),
        ("GE 20 ES", {"radial_load": 1000}, 100, (1, 3), "pass"),
        ("GE 20 ES", {"radial_load": 1000}, 102, (1, None), "pass"),
        ("GE 20 ES", {"radial_load": 1000}, 255, (1, None), "fail"),
        ("GE 20 C", {"radial_load": 1000}, 98, (1, 1.4), "pass"),
        ("GE 20 C", {"radial_load": 1000}, 102, (1.4, None), "pass"),
        ("GE 20 C", {"radial_load": 1000}, 408, (1.4, None), "fail"),
        ("GE 20 C", {"load_steps": "1000@1; 2000@1"}, 100, (1, 1.4), "pass"),
    ],
)
def test_an_axial_load(built_in, code, load, axial, y, verdict):
    kit = built_in.check(code, load | {"axial_load": axial})
    assert (kit.values["y"].value, kit.values["y"].high) == y
    assert check_named(kit, "axial_ratio").verdict == verdict


@pytest.mark.parametrize(("side", "axial"), [(0.01, 0), (0, 0.01), (4000, 3000)])
def test_a_tenth_of_the_rating_across_the_shank(built_in, side, axial):
    kit = built_in.check("SI 20 ES", {"radial_load": 9000, "side_load": side, "axial_load": axial})
    check = check_named(kit, "skf.side_load")
    assert (check.value, check.limit) == pytest.approx((hypot(side, axial), 5700))
    assert check_named(kit, "shank.fatigue")


@pytest.mark.parametrize(
    ("code", "limit"), [("GE 20 C", 60), ("GE 60 TXE-2LS", 100), ("GEP 100 FS", 40)]
)
def test_a_liner_at_rest_under_an_alternating_load(built_in, code, limit):
    part = part_named(built_in, code)
    load = duty_at(part, limit)["radial_load"]
    for peak, verdict in ((load, "pass"), (load * 1.01, "unverified")):
        assert built_in.check(code, {"radial_load": 9, "peak_load": peak}).verdict == verdict


@pytest.mark.parametrize(
    ("code", "inside", "outside", "words"),
    [
        ("SI 20 ES", -20, -20.5, "another grease"),
        ("SI 20 ES", 150, 151, "another grease"),
        ("SIKAC 12 M", 120, 121, "another grease"),
        ("SI 20 ES", 0, -0.01, "toughness"),
    ],
)
def test_a_caution_starts_at_its_temperature(built_in, code, inside, outside, words):
    kits = (built_in.check(code, {"radial_load": 9, "temperature": t}) for t in (inside, outside))
    assert [words in " ".join(kit.notes) for kit in kits] == [False, True]


def test_a_users_part_with_no_range_is_unverified_in_the_cold(write):
    table = "part,method,kind,pairing,static_rating\nA,skf,bearing,steel/steel,9000"
    recommender = Recommender(write("a.csv", table), builtin=False)
    kits = (recommender.check("A", {"radial_load": 9, "temperature": t}) for t in (0, -0.01, 61))
    assert [kit.verdict for kit in kits] == ["pass", "unverified", "unverified"]


def test_steps_of_one_direction_also_give_their_life_as_constant_loads(built_in):
    part = part_named(built_in, "GE 20 C")
    duties = [duty_at(part, p, 0.004, load_type="constant") for p in (30, 12)]
    lives = [Twin(part, duty).expected()[1]["life"][0] for duty in duties]
    steps = [{"load": duty.pop("radial_load"), "share": 1} for duty in duties]
    kit = built_in.check("GE 20 C", duties[0] | {"load_steps": steps, "load_type": "pulsating"})
    assert kit.values["steady_life"].value == pytest.approx(2 / (1 / lives[0] + 1 / lives[1]))


def test_above_300_a_minute_a_liner_lasts_no_longer_than_the_formula_gives(built_in):
    part = part_named(built_in, "GE 20 C")
    duty = duty_at(part, 40, 0.09, load_type="constant")
    assert duty["frequency"] > 300
    life = built_in.check("GE 20 C", duty).values["life"]
    assert life.high == pytest.approx(1400 / (40**1.3 * 0.09))
