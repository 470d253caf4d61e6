"""Schaeffler's method against a naive twin of catalogues HG 1 and 238."""

from math import hypot, inf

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

# K, p constant, p varying, v, pv from and to, KL, friction, and the layer's temperatures.
LAYERS = {
    "steel/steel": (100, 60, 100, 0.1, 0.001, 0.4, 30, 0.22, -60, 200),
    "steel/bronze": (50, 50, 50, 0.1, 0.001, 0.4, 2.3, 0.25, -60, 250),
    "ptfe-composite": (100, 100, 60, 0.4, 0.005, 2, 1000, 0.2, -50, 200),
    "ptfe-film": (100, 100, 50, 0.21, 0.002, 1.2, 1000, 0.2, -50, 200),
    "ptfe-fabric": (300, 300, 150, 0.3, 0.005, 6.9, 25000, 0.2, -40, 150),
}
DISTANCES = {
    "ptfe-composite": {25: (4510227, 1.22302), 100: (13717016, 1.568)},
    "ptfe-film": {
        5: (3500000, 0.81025),
        25: (6837121, 1.2263),
        45: (24115273, 1.61789),
        65: (32897507, 1.69947),
        100: (42052415, 1.75829),
    },
}


class Twin:
    def __init__(self, part, duty):
        self.part, self.duty, self.layer = part, duty, part["pairing"]
        self.figures = LAYERS[self.layer]
        self.is_steel, self.is_fabric = self.layer == "steel/steel", self.layer == "ptfe-fabric"
        self.is_greased, self.heat = self.layer.startswith("steel"), duty["temperature"]
        self.reverses = duty["load_type"] == "alternating"
        self.is_steady = duty["load_type"] == "constant" and "peak_load" not in duty
        self.load = duty.get("peak_load", duty["radial_load"])
        self.p = self.figures[0] * self.load / part["dynamic_rating"]
        self.beta, self.rate = duty.get("swing_angle", 180), duty.get("speed") or duty["frequency"]
        self.angle = hypot(self.beta, 2 * duty.get("tilt", 0))
        self.v = 2.91e-7 * part["ball_diameter"] * self.angle * self.rate

    def greased_life(self):
        p, v, dk, beta = max(self.p, 1), self.v, self.part["ball_diameter"], self.beta
        if self.is_steel:
            factors = min(1, 42 / p**1.48) * (v / 0.1) ** 0.5 * (dk / 50) ** 0.36
            factors *= (min(beta, 180) / 180) ** 1.2 * band(
                self.heat, {150: 1, 180: 0.9, 200: 0.7}, 0
            )
            swing, (slope, cap, start) = 0.21 * min(max(beta, 7), 30) - 0.66, (0.121, 35, 1.28)
        else:
            factors = min(1, 4.6 / p**0.6) * (v / 0.1 * dk / 50 * min(beta, 180) / 180) ** 0.2
            factors *= band(self.heat, {150: 1, 180: 0.9, 200: 0.8, 250: 0.5}, 0)
            swing, (slope, cap, start) = 0.055 * min(max(beta, 5), 60) + 0.727, (0.14, 20, 1.26)
        f_hz = {"constant": 1, "pulsating": (1, 2), "alternating": 2}[self.duty["load_type"]]
        once = times(self.figures[6] / v * self.figures[0] / p * factors, f_hz)
        hours = self.duty.get("relubrication", 40)
        if hours == "never" or not self.part["regreasable"]:
            return once
        gains = [swing * (slope * min(end / hours - 1, cap) + start) for end in once]
        counts = [hours <= end / 2 for end in once]
        return times(once, hull(*gains) if all(counts) else hull(1, *gains) if any(counts) else 1)

    def dry_bounds(self):
        p, v, heat, least, most = self.p, self.v, self.heat, 0, 1
        if self.layer == "ptfe-composite" and p <= 38.6 and v <= 0.00335 and 0 <= heat <= 100:
            least = 0.96 * 0.99 * 0.92
        if self.is_fabric:
            is_mild = 25 <= p <= 111.3 and v <= 0.00706 and -20 <= heat <= 50
            if is_mild and self.duty.get("tilt", 0) <= 1.2:
                least = 0.7 * 0.78 * 0.6 * 0.91 * (0.78 if self.angle <= 12.25 else 0.15)
            most = (0.7 * 0.78 if p >= 111 and v >= 0.007 else 1) * (0.6 if heat <= -20 else 1)
            most *= 0.15 if self.beta >= 180 else 0.78 if self.beta >= 12 else 1
        ideal = self.figures[6] / (max(p, 2 if self.layer == "ptfe-film" else 1) * v)
        return times(ideal, (least * self.is_steady, most))

    def by_238(self):
        """Its speed factor, and its life."""
        v, heat, hertz = 1000 * self.v, self.heat, self.rate / 60
        p = max(self.p, 2 if self.layer == "ptfe-film" and self.is_steady else 5)
        if self.is_fabric:
            fv = 1.6228 / (1.004243 ** (v * p**0.31876) if p <= 50 else 1.000295 ** (v * p))
            distance = 1408185 / 1.0291**p if p <= 45 else 791020 / 1.01599**p
            distance *= (0.7 if heat < -20 else 1) / (0.7579 * 1.0093**self.angle)
            varying = 0.5442 / 1.0171 ** (hertz * p)
        else:
            first, n = band(p, DISTANCES[self.layer], (0, 0))
            if self.layer == "ptfe-composite":
                x, varying = v * 1.0399**p / 236.89, 0.433 - hertz * p**1.25 / 447.15
                f2 = 163341 * heat**-2.64 if heat > 95 else 1
            else:
                x, varying = v * 1.0305**p / 109.771, 0.433 - hertz * p**1.6 / 790.5
                f2 = 1.5 - 0.005 * heat if heat > 100 else 1
            fv, distance = 2.1048 / 2.255**x, first / p**n * f2
        varying = 1 if self.is_steady else max(varying, 0) * (1 if self.reverses else 1.4)
        return fv, 14 * fv * varying * distance / (60 * v)

    def expected(self, estimated=False):
        part, p, v = self.part, self.p, self.v
        k, steady, varying, fastest, _, most_pv, _, friction, cold, hot = self.figures
        limit = (steady, varying) if self.is_steel and not self.reverses else varying
        limit = times(steady if self.is_steady else limit)
        life = self.greased_life() if self.is_greased else self.dry_bounds()
        inside = (
            part["static_rating"] if part["kind"] == "bearing" else part["bearing_static_rating"]
        )
        inside = times(inside or (part["dynamic_rating"], inf))
        checks = {
            "temperature_max": AtMost(self.heat, hot),
            "temperature_min": AtMost(cold, self.heat),
            "static_safety": AtMost(
                self.load, inside if self.heat <= 100 else (part["dynamic_rating"], inside[1])
            ),
            "pressure": AtMost(p, limit),
            "speed": AtMost(v, fastest),
            "pv": AtMost(p * v, most_pv),
        }
        values = {"friction_moment_max": 5e-4 * friction * self.load * part["ball_diameter"]}
        if not self.is_greased:
            (fv, by_238), least_fv = self.by_238(), 0.2 if self.is_fabric else 0.4
            checks["pv_diagram"] = AtMost(least_fv, fv, True)
            is_beyond = self.is_fabric and (p < 25 or (p > 100 and not self.is_steady))
            if estimated and v >= 0.001 and fv >= least_fv and not is_beyond:
                life = max(life[0], min(by_238, life[1]))
                values |= {"life_238": by_238} if self.has_life(limit) else {}
        guide = (
            2
            if self.reverses and not self.is_greased
            else 1.7
            if self.is_steel and not self.reverses
            else 0
        )
        if guide:
            checks["load_ratio"] = AtMost((1, guide), k / p)
        if part["kind"] == "rod-end":
            fb = (
                part["load_factor"]
                if self.duty["load_type"] != "constant"
                else (1, part["load_factor"])
            )
            share = 1 if 0 <= self.heat <= 100 else (0.5, 1) if -20 <= self.heat < 0 else (0, 1)
            values["permissible_load"] = over(
                times(part["static_rating"], share), 1 if self.is_steady else fb
            )
            checks["permissible_load"] = AtMost(self.load, values["permissible_load"])
        if "tilt" in self.duty:
            checks["tilt"] = AtMost(self.duty["tilt"], part["tilt"])
        values["life"] = life if self.has_life(limit) else ANY
        return checks | {"life": AtMost(self.duty["life"], values["life"])}, values

    def has_life(self, limit):
        fastest, least_pv, most_pv = self.figures[3:6]
        is_fast_enough = self.v >= 0.001 or not self.is_greased
        in_range = self.v <= fastest and least_pv <= self.p * self.v <= most_pv
        return self.p <= limit[0] and is_fast_enough and in_range


def duty_at(part, pressure=30, speed=0.003, swing_angle=11, **more):
    load = pressure / LAYERS[part["pairing"]][0] * part["dynamic_rating"]
    angle = hypot(swing_angle, 2 * more.get("tilt", 0))
    frequency = speed / (2.91e-7 * part["ball_diameter"] * angle)
    duty = {"radial_load": load, "swing_angle": swing_angle, "frequency": frequency}
    duty |= {"peak_load": load * 1.01} if more.pop("has_peak", False) else {}
    return duty | {"temperature": 20, "life": 500} | more


@pytest.mark.parametrize("code", ["GAR25-DO", "GE10-DO", "GIKR25-PB"])
@pytest.mark.parametrize("load_type", LOAD_TYPES)
def test_a_greased_pairing(built_in, code, load_type):
    part, is_swept = part_named(built_in, code), load_type == "constant"
    hottest = LAYERS[part["pairing"]][-1]
    points = sweep(
        {"load_type": load_type, "relubrication": 1},
        pressure=[0.5, 1.02, 5, 70, *around(1 / 3)],
        speed=around(0.001) * is_swept,
        temperature=[t for t in (-0.01, 0.01, *around(100, 150, 180, 200, 250)) if t < hottest]
        * is_swept,
        swing_angle=[4, 6, 33, 65, 190] * is_swept,
        has_peak=[True],
        tilt=[3],
    )
    once, _ = Twin(part, duty_at(part, load_type=load_type, relubrication="never")).greased_life()
    hours = [{"relubrication": once / ratio} for ratio in (1.96, 2.02, 10, 50)]
    for point in [
        *points,
        *(points[0] | h for h in hours),
        {"load_type": load_type, "pressure": 2},
    ]:
        duty = duty_at(part, **point)
        agree(judged(built_in, part, duty), *Twin(part, duty).expected())


@pytest.fixture(scope="module")
def estimating():
    return Recommender(rules="estimated-charts")


@pytest.mark.parametrize("code", ["GAR25-UK", "GIKSR20-PS", "GE50-UK-2RS"])
@pytest.mark.parametrize("load_type", LOAD_TYPES)
def test_a_ptfe_layer(built_in, estimating, code, load_type):
    part, is_swept = part_named(built_in, code), load_type == "constant"
    k, *_, least_pv, _ = LAYERS[part["pairing"]][:6]
    points = sweep(
        {"load_type": load_type},
        pressure=[p for p in (3, *around(5, 25, 38.6, 45, 50, 65, 100, 111, 111.3)) if p < k],
        speed=[0.05, 0.2, *around(least_pv / 30, 0.001, 0.00335, 0.00706)] * is_swept,
        temperature=[-20.2, -19.9, -20, -0.01, 0.01, *around(50, 95, 100), 140] * is_swept,
        swing_angle=around(12, 12.25, 180) * is_swept,
        tilt=around(1.2) * is_swept,
        has_peak=[True],
    )
    points += [points[0] | {"pressure": p, "speed": 0.01} for p in (0.8, 1.5)]
    points += [points[0] | {"pressure": 40, "frequency": 600, "swing_angle": 0.5}]
    if k == 300:
        points += [
            points[0] | {"pressure": p, "speed": v} for p in (110, 112) for v in around(0.007)
        ]
    for point in points:
        duty = duty_at(part, **point)
        twin = Twin(part, duty)
        agree(judged(built_in, part, duty), *twin.expected())
        agree(judged(estimating, part, duty), *twin.expected(estimated=True))


def test_rotation_counts_as_180_degrees(built_in):
    part = part_named(built_in, "GE50-DO")
    duty = {"radial_load": 9000, "load_type": "constant", "speed": 3, "temperature": 20, "life": 9}
    agree(judged(built_in, part, duty), *Twin(part, duty).expected())


@pytest.mark.parametrize(
    ("axial", "x", "verdict"),
    [(0.01, 1, "pass"), (200, 0.978 * 21.546**0.2, "pass"), (306, 0.978 * 21.546**0.3, "fail")],
)
def test_an_axial_load(built_in, axial, x, verdict):
    kit = built_in.check("GE50-DO", {"radial_load": 1000, "axial_load": axial})
    assert kit.values["equivalent_load"].value == pytest.approx(1000 * x)
    assert check_named(kit, "axial_ratio").verdict == verdict


def test_the_safety_factor_holds_for_the_bearing_inside(built_in):
    kit = built_in.check("GIR6-UK", {"radial_load": 1000, "safety_factor": 2})
    assert check_named(kit, "safety_factor").limit == 9000


def test_only_a_life_that_rests_on_238_is_an_estimate(estimating):
    duty = {"radial_load": 9000, "load_type": "constant", "swing_angle": 30, "frequency": 20}
    lives = [estimating.check(code, duty).values["life"] for code in ("GAR25-UK", "GAR25-DO")]
    assert [life.bound for life in lives] == ["estimate", "exact"]


def test_a_confirmed_share_settles_a_cold_housing(write):
    text = 'constants."schaeffler.housing_share" = { value = 2, source = "a letter" }'
    kit = Recommender(rules=write("a.toml", text)).check(
        "GAR25-UK", {"radial_load": 9, "load_type": "constant", "temperature": -5}
    )
    assert (kit.verdict, kit.values["permissible_load"].value) == ("pass", 105000)


def test_seals_with_no_range_get_the_narrower_one(write):
    header = "part,method,kind,pairing,static_rating,dynamic_rating,sealed"
    table = f"{header}\nA,schaeffler,bearing,steel/steel,9000,999,yes"
    recommender = Recommender(write("a.csv", table), builtin=False)
    kits = (
        recommender.check("A", {"radial_load": 9, "temperature": t}) for t in (-30.5, -30, 100, 101)
    )
    assert [kit.verdict for kit in kits] == ["unverified", "pass", "pass", "unverified"]


@pytest.mark.parametrize(("pressure", "is_said"), [(24.9, True), (25.1, False)])
def test_a_light_load_on_elgoglide_gets_a_note(built_in, pressure, is_said):
    duty = duty_at(part_named(built_in, "GE50-UK-2RS"), pressure, load_type="constant")
    assert ("W11" in " ".join(built_in.check("GE50-UK-2RS", duty).notes)) is is_said


@pytest.mark.parametrize(("ratio", "is_said"), [(1.96, True), (2.02, False)])
def test_greasing_too_seldom_gets_a_note(built_in, ratio, is_said):
    part = part_named(built_in, "GE50-DO")
    duty = duty_at(part, load_type="constant", relubrication="never")
    duty["relubrication"] = Twin(part, duty).greased_life()[0] / ratio
    assert ("seldom" in " ".join(built_in.check("GE50-DO", duty).notes)) is is_said


@pytest.mark.parametrize(("heat", "verdict"), [(100, "pass"), (101, "unverified")])
def test_a_hot_bearing_is_sure_only_of_its_dynamic_rating(built_in, heat, verdict):
    assert built_in.check("GE50-DO", {"radial_load": 2e5, "temperature": heat}).verdict == verdict


@pytest.mark.parametrize(("code", "heat"), [("GE50-DO", 201), ("GE25-PB", 251)])
def test_there_is_no_life_beyond_the_hottest_column(built_in, code, heat):
    duty = duty_at(part_named(built_in, code), load_type="constant", temperature=heat)
    assert "life" not in built_in.check(code, duty).values
