"""Hirschmann's method as a user of each other tool would write it, for the synthetic duties.

Each gives the five lightest passing order codes, and explains nothing. What depends only on
the duty is worked out once, outside the pass over the parts.
"""

import heapq
import json
import re
from collections.abc import Callable
from pathlib import Path

import duckdb
import numpy as np
import zen

from benchmarks.synthetic import Record

TopFive = Callable[[Record], list[str]]


def _terms(duty: Record) -> Record:
    load, axial, heat = duty["radial_load"], duty["axial_load"], duty["temperature"]
    y = float(np.interp(axial / load, [0.1, 0.2, 0.3, 0.4, 0.5], [0.8, 1, 1.5, 2.5, 3]))
    is_steady, reverses = duty["load_type"] == "constant", duty["load_type"] == "alternating"
    load, sweep = load + y * axial, duty["swing_angle"] * duty["frequency"]
    b4 = 1 if is_steady else 0.35 if duty["gender"] == "male" else 0.5
    return {
        "sex": duty["gender"],
        "angle": duty["tilt"],
        "load": load,
        "least_static": axial / 0.04,
        "rub": 1.745e-5 * sweep,
        "greased_ok": -30 <= heat <= 120,
        "free_ok": -50 <= heat <= 150,
        "greased_b": b4,
        "free_b": (1 if is_steady else 0.5) * (1 if heat <= 120 else 0.8),
        # The least C/K that gives the life. Below the chart's one point no life is proven.
        "greased_life": duty["life"] * sweep * load / ((2.5 if reverses else 1) * 2.1e7),
        "free_life": duty["life"] * sweep * load / ((0.3 if reverses else 1) * 4.2e7),
    }


_CONDITION = """
    {p}gender == {d}sex and {p}tilt >= {d}angle and {p}static_rating >= {d}least_static and (
      ({p}maintenance_free == 1 and {d}free_ok and {p}static_rating * {d}free_b >= {d}load
        and {p}dynamic_rating >= 12.2 * {d}load and {d}rub * {p}ball_diameter <= 60
        and 150 * {d}load * {d}rub * {p}ball_diameter <= 80 * {p}dynamic_rating
        and {p}dynamic_rating >= {d}free_life * {p}ball_diameter)
      or ({p}maintenance_free == 0 and {d}greased_ok and {p}static_rating * {d}greased_b >= {d}load
        and {p}dynamic_rating >= 11.1 * {d}load and {d}rub * {p}ball_diameter <= 15
        and 50 * {d}load * {d}rub * {p}ball_diameter <= 30 * {p}dynamic_rating
        and {p}dynamic_rating >= {d}greased_life * {p}ball_diameter))"""
# Only the rules that decide these duties' answers.
_FEWEST_RULES = """
    gender = $sex and tilt >= $angle and static_rating >= $least_static and dynamic_rating >= case
      when maintenance_free = 1 then greatest(12.2 * $load, $free_life * ball_diameter)
      else greatest(11.1 * $load, $greased_life * ball_diameter) end"""
_READ = ("gender", "tilt", "static_rating", "dynamic_rating", "ball_diameter", "maintenance_free")


def with_duckdb(path: Path, fewest_rules: bool = False) -> TopFive:
    connection = duckdb.connect()
    connection.execute("CREATE TABLE parts AS FROM read_csv(?)", [str(path)])
    condition = _FEWEST_RULES if fewest_rules else _CONDITION.format(p="", d="$")
    query = f"SELECT part FROM parts WHERE {condition} ORDER BY mass, part LIMIT 5"
    used = set(re.findall(r"\$(\w+)", condition))

    def top_five(duty: Record) -> list[str]:
        terms = {name: value for name, value in _terms(duty).items() if name in used}
        return [part for (part,) in connection.execute(query, terms).fetchall()]

    return top_five


def with_zen(parts: list[Record]) -> TopFive:
    """One compiled filter over all parts, which are turned into JSON only once."""
    condition = " ".join(_CONDITION.format(p="#.", d="duty.").split())
    expression = zen.compile_expression(f"map(filter(parts, {condition}), #.row)")
    rows = json.dumps(
        [{"row": n, **{key: part[key] for key in _READ}} for n, part in enumerate(parts)]
    )

    def top_five(duty: Record) -> list[str]:
        passing = expression.evaluate(f'{{"duty": {json.dumps(_terms(duty))}, "parts": {rows}}}')
        found = ((parts[int(row)]["mass"], parts[int(row)]["part"]) for row in passing)
        return [name for _, name in heapq.nsmallest(5, found)]

    return top_five


def with_a_loop(parts: list[Record]) -> TopFive:
    def top_five(duty: Record) -> list[str]:
        terms = _terms(duty)
        sex, angle, load, rub = terms["sex"], terms["angle"], terms["load"], terms["rub"]
        by_sort = (
            (terms["greased_ok"], terms["greased_b"], terms["greased_life"], 11.1, 15, 50 / 30),
            (terms["free_ok"], terms["free_b"], terms["free_life"], 12.2, 60, 150 / 80),
        )
        found = []
        for part in parts:
            if part["gender"] != sex or part["tilt"] < angle:
                continue
            is_ok, b, life, ratio, fastest, heat = by_sort[part["maintenance_free"]]
            static, dynamic, ball = (
                part["static_rating"],
                part["dynamic_rating"],
                part["ball_diameter"],
            )
            if (
                is_ok
                and static * b >= load
                and static >= terms["least_static"]
                and dynamic >= ratio * load
                and rub * ball <= fastest
                and heat * load * rub * ball <= dynamic
                and dynamic >= life * ball
            ):
                found.append((part["mass"], part["part"]))
        return [name for _, name in heapq.nsmallest(5, found)]

    return top_five


def with_bare_numpy(parts: list[Record]) -> TopFive:
    """The floor: one pass over columns that are already in order of mass."""
    parts = sorted(parts, key=lambda part: (part["mass"], part["part"]))
    tilt, static, dynamic, ball = (np.array([p[key] for p in parts], float) for key in _READ[1:5])
    is_free = np.array([part["maintenance_free"] for part in parts], bool)
    is_male = np.array([part["gender"] == "male" for part in parts])

    def top_five(duty: Record) -> list[str]:
        terms = _terms(duty)
        load, rub, per_ball = terms["load"], terms["rub"], dynamic / ball
        passes = np.zeros(len(parts), bool)
        for sort, these, ratio, fastest, heat in (
            ("greased", ~is_free, 11.1, 15, 50 / 30),
            ("free", is_free, 12.2, 60, 150 / 80),
        ):
            if terms[f"{sort}_ok"]:
                these = these & (static >= load / terms[f"{sort}_b"]) & (dynamic >= ratio * load)
                these &= (ball <= fastest / rub) & (per_ball >= heat * load * rub)
                passes |= these & (per_ball >= terms[f"{sort}_life"])
        passes &= (is_male == (terms["sex"] == "male")) & (tilt >= terms["angle"])
        passes &= static >= terms["least_static"]
        return [parts[row]["part"] for row in np.flatnonzero(passes)[:5]]

    return top_five
