"""A naive twin of the search: the two makers' methods as plain Python, one kit at a time.

It shares the catalogue's figures with the product, and nothing else.
"""

import csv
from collections import defaultdict
from functools import cache
from itertools import product
from math import acos, asin, degrees, hypot, inf, pi, radians, sin

import numpy as np

from tests.support import EXAMPLES, with_two_makers

PASS, UNVERIFIED, FAIL = 0, 1, 2


@cache
def catalogue():
    catalog = with_two_makers()._engine.catalog
    return [
        {name: catalog.cell(name, row) for name in catalog.columns}
        for row in range(len(catalog.names))
    ]


@cache
def single_prices():
    prices = defaultdict(lambda: inf)
    with (EXAMPLES / "prices.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            if row["min_quantity"] == "1":
                prices[row["part"]] = min(prices[row["part"]], round(float(row["price"]) * 100))
    return prices


def holds(condition):
    return PASS if condition else FAIL


def within(value, sure, possible):
    return PASS if value <= sure + 1e-6 else UNVERIFIED if value <= possible + 1e-6 else FAIL


def has_peak(duty):
    return duty.get("peak_load", 0) > duty["radial_load"]


def b4_range(part, duty):
    greased_male = part["gender"] == "male" and not part["maintenance_free"]
    varying = (0.35, 0.5 if part["size"] <= 5 else 0.35) if greased_male else (0.5, 0.5)
    if part["kind"] == "bearing" or (duty["load_type"] == "constant" and not has_peak(duty)):
        return 1, 1
    return (varying[0], 1) if duty["load_type"] == "constant" else varying


def permissible(part, duty):
    """What is sure to be allowed, and what may be."""
    static, heat = part["static_rating"], duty.get("temperature", 20)
    if part["method"] == "thk":
        steady = (5, 2) if has_peak(duty) else (3, 2)
        factors = {"constant": steady, "pulsating": (5, 3), "alternating": (8, 5)}
        return [static / factor for factor in factors[duty["load_type"]]]
    greased = 1 if heat <= 150 else 0.8 if heat <= 200 else 0.5
    b2 = (1 if heat <= 120 else 0.8) if part["maintenance_free"] else greased
    return [static * b2 * b4 for b4 in b4_range(part, duty)]


def clevis_angle(part):
    outer, housing = part["head_diameter"], part["housing_width"]
    outer = outer if part["kind"] == "rod-end" else hypot(outer, housing)
    return degrees(asin(part["ring_width"] / outer) - asin(housing / outer))


def shank(part, nut, duty):
    across = hypot(duty.get("side_load", 0), duty.get("axial_load", 0))
    yield holds(part["kind"] == "rod-end" or not duty.get("side_load"))
    if part["kind"] == "bearing":
        return
    d, pitch = part["thread_diameter"], part["thread_pitch"]
    height, thread = part["centre_height"], part["thread_length"]
    outside = max(duty.get("exposed_thread", 0), nut["thickness"] if nut else 0)
    if part["gender"] == "male":
        area, modulus = pi / 4 * (d - 0.9382 * pitch) ** 2, pi / 32 * (d - 1.2269 * pitch) ** 3
        levers = [height - thread, height - 1.25 * d]
        levers = [height - thread + outside] * 2 if "exposed_thread" in duty else levers
        if nut or "exposed_thread" in duty:
            left = thread - outside
            yield PASS if left >= 1.25 * d else UNVERIFIED if left > 0 else FAIL
    else:
        outer = part["shank_diameter"]
        area, modulus = pi / 4 * (outer**2 - d**2), pi / 32 * (outer**4 - d**4) / outer
        levers = [height - min(1.25 * d, thread)] * 2
    if across:
        peak = duty.get("peak_load", duty["radial_load"])
        least, most = (peak + across * lever * area / modulus for lever in levers)
        yield PASS if most <= 965 * area else UNVERIFIED if least <= 965 * area else FAIL
        yield within(most * duty.get("safety_factor", 1), part["static_rating"], inf)
        yield within(most if duty.get("side_load") else 0, permissible(part, duty)[0], inf)


def hirschmann(part, duty):
    load, axial, heat = duty["radial_load"], duty.get("axial_load", 0), duty.get("temperature", 20)
    peak, rate = duty.get("peak_load", load), duty.get("speed") or duty.get("frequency")
    free, static, dynamic = part["maintenance_free"], part["static_rating"], part["dynamic_rating"]
    cold, hot = (-20, 120) if part["sealed"] else (-50, 150) if free else (-30, 250)
    yield FAIL if not cold <= heat <= hot else UNVERIFIED if heat > 120 and not free else PASS
    b2 = (1 if heat <= 120 else 0.8) if free else 1 if heat <= 150 else 0.8 if heat <= 200 else 0.5
    y = np.interp(axial / load, [0.1, 0.2, 0.3, 0.4, 0.5], [0.8, 1, 1.5, 2.5, 3])
    share = 0.04 if part["housing"] == "X" or part["family"] in ("SC", "SCP") else 0.06
    yield holds(axial <= load / 2 and axial <= static * (share if rate else share / 2))
    equivalent = load + y * axial
    yield within(max(equivalent, peak + (0 if rate else y * axial)), *permissible(part, duty))
    if rate:
        swing, ratio = duty.get("swing_angle", 180), dynamic / equivalent
        speed = 1.745e-5 * part["ball_diameter"] * swing * rate
        yield holds(speed <= ((0 if free else 60) if "speed" in duty else 60 if free else 15))
        yield holds(ratio >= (1 if free else 0.5))
        yield holds((150 if free else 50) / ratio * speed <= (80 if free else 30))
    if "life" in duty:
        b1 = (0.3 if free else 2.5) if duty["load_type"] == "alternating" else 1
        point, b3 = (12.2, 4.2) if free else (11.1, 2.1)
        enough = b1 * b2 * b3 * 1e7 * ratio / (part["ball_diameter"] * swing * rate) >= duty["life"]
        yield (PASS if enough else UNVERIFIED) if ratio >= point else UNVERIFIED if enough else FAIL
    yield holds(duty.get("tilt", 0) <= part["tilt"] or has_neck(part, duty))
    if duty.get("mounting") == "clevis":
        yield holds(duty["tilt"] <= clevis_angle(part))


def thk(part, duty):
    load, heat, static = duty["radial_load"], duty.get("temperature", 20), part["static_rating"]
    peak, rate = duty.get("peak_load", load), duty.get("speed") or duty.get("frequency")
    yield within(peak, *permissible(part, duty))
    if rate:
        limit = static / rate ** (1 / 3)
        yield PASS if peak <= limit else UNVERIFIED if load <= limit else FAIL
    yield holds(not duty.get("axial_load") and heat < 80)
    is_light = peak <= permissible(part, duty)[0] / 2 and not duty.get("side_load")
    coldest = -20 if is_light and part["race_material"] == "copper alloy" else 0
    yield UNVERIFIED if heat < coldest or "life" in duty else PASS
    angle = {"clevis": "tilt_clevis", "shaft": "tilt_shaft"}.get(duty.get("mounting"), "tilt")
    yield holds(duty.get("tilt", 0) <= part[angle] or has_neck(part, duty))


GRADES = {
    "8.8": (640, 800),
    "10.9": (940, 1040),
    "12.9": (1100, 1220),
    "A2-70": (450, 700),
    "A4-80": (600, 800),
}
BOLTS = (3, 4, 5, *range(6, 25, 2), 27, 30, 36)


def has_neck(part, duty):
    return duty.get("mounting") == "high-misalignment" and not part["sealed"]


def bolt_of(part, duty):
    """The pin's diameter, or None if no bolt fits in high-misalignment spacers."""
    if duty.get("mounting") != "high-misalignment":
        return part["bore"]
    ball = part["ball_diameter"]
    fitting = [
        bolt
        for bolt in ([duty["bore"]] if "bore" in duty else BOLTS)
        if 0.4 * part["bore"] <= bolt <= part["bore"] / 1.15
        and duty["tilt"] <= degrees(acos(1.3 * bolt / ball) - asin(part["housing_width"] / ball))
    ]
    return max(fitting, default=None)


def strength(share_in, field, duty):
    """`share_in` takes a grade's two strengths, and gives the share used at a factor of 1."""
    usual, best = ("A2-70", "A4-80") if duty.get("stainless") else ("8.8", "12.9")
    factor = max(duty.get("safety_factor", 2), 1.5)
    if factor * share_in(*GRADES[duty.get(field, usual)]) <= 1:
        return PASS
    at_best = duty.get("safety_factor", 1) * share_in(*GRADES[duty.get(field, best)])
    return UNVERIFIED if at_best <= 1 else FAIL


def mating(part, duty):
    """The pin and the rod, as docs/mating.md has them. The pin is in a clevis."""
    load, usual = duty["radial_load"], "A2-70" if duty.get("stainless") else "8.8"
    peak, reverses = duty.get("peak_load", load), duty["load_type"] == "alternating"
    rate = duty.get("speed") or duty.get("frequency", 0)
    cycles = 60 * duty.get("life", 2000) * rate
    tires = duty["load_type"] != "constant" and cycles > 10_000
    d, width, gap = bolt_of(part, duty), part["ring_width"], 0
    if d is None:
        yield FAIL
        return
    if "tilt" in duty and duty.get("mounting") != "clevis" and part["kind"] == "rod-end":
        head = part["head_diameter"]
        angle = min(pi / 2, radians(duty["tilt"]) + asin(part["housing_width"] / head))
        gap = max(0, (head * sin(angle) - width) / 2)
    bending, shear = (width + 4 * gap + d) / 8 / (pi * d**3 / 32), 2 / (pi * d**2)
    yield strength(
        lambda fy, fu: peak * hypot(bending / (1.5 * fy), shear / (0.48 * fu)), "pin_grade", duty
    )
    if tires:  # the twin's duties have over 5 million cycles, so no curve gains
        kb, ks = (0.15, 0.1) if reverses else (0.2, 0.15)
        grade = duty.get("pin_grade", usual)
        if grade.startswith("A"):
            fall = 1e6 / min(cycles, 1e8)
            kb, ks = kb * fall ** (1 / 15), ks * fall ** (1 / 25)
        ultimate = GRADES[grade][1]
        yield within(load * max(bending / kb, 4 / 3 * shear / ks), ultimate, inf)
    if part["gender"] != "female":
        return
    d, pitch, height = part["thread_diameter"], part["thread_pitch"], part["centre_height"]
    area, modulus = pi / 4 * (d - 0.9382 * pitch) ** 2, pi / 32 * (d - 1.2269 * pitch) ** 3
    across = hypot(duty.get("side_load", 0), duty.get("axial_load", 0))
    stress = peak / area + across * height / (1.5 * modulus)
    yield strength(lambda fy, _: stress / fy, "rod_grade", duty)
    if tires:
        working = load / area + duty.get("side_load", 0) * height / modulus
        if duty.get("rod_grade", usual).startswith("A"):
            limit = 50 / 1.15 * 0.4 ** (1 / 3) * (30 / max(d, 30)) ** 0.25
            yield within(working * (1.6 if reverses else 1), limit, inf)
        else:
            yield within(working / (1 if reverses else 2), 0.85 * (150 / d + 45) / 1.2, inf)


def fits(part, duty):
    wanted = {"kind": "rod-end", "clearance": "normal"} | duty
    wanted |= (
        {"hand": duty.get("hand", "right")} if part["kind"] == "rod-end" else {"hand": "right"}
    )
    same = ("kind", "clearance", "hand", "gender", "thread", "bore", "inner_ring")
    if duty.get("mounting") == "high-misalignment":
        wanted.pop("bore", None)  # it then means the bolt
    asked = {"hard-chromed": "IH", "stainless": "IR"}.get(duty.get("inner_ring"))
    for_rust = "IH" if duty.get("stainless") and part["family"] == "SCP" else None
    return (
        all(part[name] == wanted[name] for name in same if name in wanted)
        and all(part[name] for name in ("maintenance_free", "stainless", "cetop") if duty.get(name))
        and part["finish"] in (None, "standard", asked, for_rust)
        and not part["stud"]
        and (duty.get("sealed") or not part["sealed"])
        and ("CETOP" not in part["part"] or duty.get("cetop") or "thread" in duty)
        and part["bore"] >= duty.get("bore_min", 0)
        and part["head_diameter"] <= duty.get("max_head_diameter", inf)
        and (part["length"] or part["head_diameter"]) <= duty.get("max_length", inf)
        and part["clearance_max"] <= duty.get("max_clearance", inf)
        and duty.get("peak_load", duty["radial_load"]) * duty.get("safety_factor", 0)
        <= part["static_rating"]
    )


def accessory_sets(part, duty):
    others = catalogue()[:102]
    nuts = seals = [None]
    if duty.get("lock_nut"):
        nuts = [
            nut
            for nut in others
            if nut["kind"] == "lock-nut" and part["thread"] and nut["thread"] == part["thread"]
            if nut["hand"] == part["hand"] and (nut["stainless"] or not duty.get("stainless"))
        ]
    if duty.get("sealed") and not part["sealed"]:
        is_k = part["maker"] == "Hirschmann" and part["thread"] and part["size"] >= 5
        seals = [
            seal
            for seal in others
            if is_k and seal["bore"] == part["bore"] and -20 <= duty.get("temperature", 20) <= 110
            if seal["kind"] == "sealing-washer"
            or (part["maintenance_free"] and duty.get("tilt", 0) <= seal["tilt"])
        ]
    return product(nuts, seals)


def kits(duty):
    """Each kit that does not fail, with its verdict, mass and cost in cents."""
    for part in catalogue():
        if part["method"] not in ("hirschmann", "thk") or not fits(part, duty):
            continue
        verdict = max((hirschmann if part["method"] == "hirschmann" else thk)(part, duty))
        verdict = max(verdict, *mating(part, duty))
        if verdict == FAIL:
            continue
        for nut, seal in accessory_sets(part, duty):
            is_washer = bool(seal) and seal["kind"] == "sealing-washer"
            items = [one for one in (part, nut, seal, is_washer and seal) if one]
            width = (seal or part)["overall_width"] or part["ring_width"]
            width += 2 * seal["thickness"] if is_washer else 0
            mass = sum(item["mass"] for item in items)
            tilted = is_washer and duty.get("tilt", 0) > clevis_angle(part)
            of_kit = max(verdict, UNVERIFIED * tilted, *shank(part, nut, duty))
            is_small = width <= duty.get("max_width", inf) and mass <= duty.get("max_mass", inf)
            if is_small and of_kit != FAIL:
                unweighed = bool(part["sealed"])
                yield {
                    "part": part["part"],
                    "design": (part["family"], part["size"] or part["bore"]),
                    "passes": of_kit == PASS and not (unweighed and "max_mass" in duty),
                    "unweighed": unweighed,
                    "mass": mass,
                    "cost": sum(single_prices()[item["part"]] for item in items) / 100,
                }


def top(duty, minimize, count):
    """The objective of the best passing kit of each of the best families and sizes."""
    best = {}
    for kit in kits(duty):
        key = (minimize == "mass" and kit["unweighed"], kit[minimize])
        if kit["passes"]:
            best[kit["design"]] = min(key, best.get(kit["design"], key))
    return sorted(value for _, value in best.values())[:count]
