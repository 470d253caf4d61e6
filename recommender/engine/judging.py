"""Judging one kit, rule by rule. It uses no columns and no solver, so it also checks both."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from recommender.catalog.describing import description
from recommender.catalog.prices.offers import Prices
from recommender.engine.checks import check_fields
from recommender.engine.conditions import Conditions
from recommender.engine.kit_scope import KitScope
from recommender.engine.subjects import OneKit
from recommender.engine.wording import both_ends, filled, in_words, shown_end
from recommender.language.intervals import raw_ends
from recommender.language.names import Name
from recommender.model.messages import joined
from recommender.model.money import as_number
from recommender.model.notices import Notice, distinct
from recommender.model.results import Assumed, Kit
from recommender.rulebook.rules import Method, Remark, Rule

SEVERITY = {"pass": 0, "unverified": 1, "fail": 2}


class Findings(NamedTuple):
    """What one method's rules say of one subject. The dicts are the fields of results."""

    checks: list[dict[str, Any]]
    values: dict[str, dict[str, Any]]
    assumed: Assumed
    notices: list[Notice]
    advice: list[str]
    bolted_to: list[str]
    scope: KitScope


def findings(method: Method, conditions: Conditions, kit: OneKit) -> Findings:
    scope = KitScope(conditions, kit)

    def holding(remarks: Sequence[Remark]) -> list[str]:
        return [filled(text, scope) for when, text in remarks if when.evaluate(scope) is True]

    with np.errstate(all="ignore"):
        applied = [
            (rule, found) for rule in in_play(method, scope) if (found := rule.evaluate(scope))
        ]
        checks = [check_fields(rule, outcome, scope) for rule, outcome in applied]
        for wanted, name in method.reported:
            if wanted.evaluate(scope) is True:
                scope.work_out(name)
        notices = [source.note for source in (*scope, *(r for r, _ in applied)) if source.note]
        values, assumed = dict(_values(scope)), conditions.assumed | _assumed(scope, kit)
        notices += [
            Notice(level=note.level, code=note.code, text=filled(note.text, scope))
            for note in method.notes
            if note.when.evaluate(scope) is True
        ]
        advice, bolted_to = holding(method.advice), holding(method.bolted_to)
    return Findings(checks, values, assumed, notices, advice, bolted_to, scope)


def judge(
    method: Method,
    conditions: Conditions,
    kit: OneKit,
    prices: Prices,
    alternatives: list[str],
    general: Sequence[Notice],
) -> Kit:
    catalog = kit.catalog
    checks, values, assumed, noted, advice, bolted_to, scope = findings(method, conditions, kit)
    notices = [*(notice for row, _ in kit.lines() for notice in catalog.notices(row)), *noted]
    masses = [catalog.cell("mass", row) for row, _ in kit.lines()]
    cost = sum(prices.unit_prices(count).item(row) * count for row, count in kit.lines())
    lines = [_line(kit, *line, prices) for line in kit.lines()]
    if not math.isnan(cost):
        notices += _doubts_on_prices(kit, prices)
        general = [*prices.notices(), *general]
    own = (notice.about(catalog.names[kit.row]) for notice in notices)
    governing = max(checks, key=_how_governing, default=None)
    return Kit.model_validate(
        {
            "part": catalog.names[kit.row],
            "maker": catalog.cell("maker", kit.row),
            "description": description(lambda name: catalog.cell(name, kit.row)),
            "family": catalog.cell("family", kit.row),
            "method": method.name,
            "verdict": governing["verdict"] if governing else "pass",
            "mass": None if None in masses else round(raw_ends(kit.mass())[0], 6),
            "mass_is_minimum": kit.mass_is_minimum(),
            "cost": None if math.isnan(cost) else as_number(round(cost)),
            "currency": prices.currency,
            "lines": lines,
            "checks": checks,
            "values": values,
            "relubrication": _relubrication(scope, values),
            "governing": governing,
            "alternatives": alternatives,
            "assumed": assumed,
            "notices": distinct([*own, *general]),
            "advice": advice,
            "bolted_to": joined(", ", bolted_to),
        }
    )


def _line(kit: OneKit, row: int, count: int, prices: Prices) -> dict[str, Any]:
    least, pack = prices.least_order(row, count) if prices else (count, 1)
    return {
        "part": kit.catalog.names[row],
        "maker": kit.catalog.cell("maker", row),
        "role": kit.catalog.cell("kind", row),
        "quantity": count,
        "least_order": least if least > count else None,
        "pack_size": pack if pack > 1 else None,
    }


def _doubts_on_prices(kit: OneKit, prices: Prices) -> Iterator[Notice]:
    for row, _ in kit.lines():
        whose = "" if row == kit.row else f"{kit.catalog.names[row]}: "
        yield from (doubt.after(whose) for doubt in prices.doubts(row))


def in_play(method: Method, scope: KitScope) -> list[Rule]:
    """The method's rules, less those about fields that the duty leaves out. It is found once."""
    known = scope.conditions.rules_in_play
    if method not in known:
        known[method] = [r for r in method.rules if not r.gate or r.gate(scope) is not False]
    rules: list[Rule] = known[method]
    return rules


def _how_governing(check: dict[str, Any]) -> tuple[int, float]:
    used = check.get("utilisation")
    return SEVERITY[check["verdict"]], -1 if used is None else used


def _values(scope: KitScope) -> Iterator[tuple[str, dict[str, Any]]]:
    for name in scope:
        is_reported = name.origin == "value" and name.type == "number" and name.title
        if is_reported and (fields := value_fields(name, scope)):
            yield name.name, fields


def value_fields(name: Name, scope: KitScope) -> dict[str, Any] | None:
    """Those of a `Value`, or None if nothing is known of it."""
    number, bound = shown_end(scope[name])
    if number is None:
        return None
    low, high = both_ends(scope[name]) or (None, None)
    return {
        "value": number,
        "unit": name.unit,
        "bound": "estimate" if scope.is_estimate(name) else bound,
        "title": name.title,
        "low": low,
        "high": high,
    }


def _assumed(scope: KitScope, kit: OneKit) -> Assumed:
    """The columns' defaults that the rules relied on, and their stand-ins for duty fields."""
    assumed: Assumed = {}
    for name, value in scope.items():
        if name.default is not None and kit.catalog.cell(name.key, kit.row) is None:
            assumed[name.name] = in_words(name.default) if name.type == "flag" else name.default
        elif name.assumes and not scope.conditions.states(name.assumes):
            assumed[name.assumes] = value if isinstance(value, float) else str(in_words(value))
    return assumed


def _relubrication(scope: KitScope, values: dict[str, dict[str, Any]]) -> float | str | None:
    if any(name.name == "is_greased_once" and value is True for name, value in scope.items()):
        return "never"
    interval = values.get("relubrication_interval")
    is_known = interval and interval["unit"] == "h" and interval["bound"] != "at_most"
    return (interval["value"] or None) if interval and is_known else None
