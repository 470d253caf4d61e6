"""Judging one kit, rule by rule. It uses no columns and no solver, so it also checks both."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from recommender.catalog.describing import description
from recommender.catalog.prices.offers import Prices
from recommender.engine.conditions import Conditions
from recommender.engine.kit_scope import KitScope
from recommender.engine.subjects import OneKit
from recommender.engine.wording import BOUND_WORDS, both_ends, in_words, shown_end
from recommender.language.expressions import Template
from recommender.language.intervals import raw_ends
from recommender.language.logic import Maybe, is_given
from recommender.model.money import as_number
from recommender.model.numbers import calculated, with_unit
from recommender.model.results import Assumed, Check, Kit, Verdict
from recommender.rulebook.rules import Method, Outcome, Rule

_SEVERITY = {"pass": 0, "unverified": 1, "fail": 2}


def verdict_of(outcome: Outcome) -> Verdict:
    return "unverified" if type(outcome.holds) is Maybe else "pass" if outcome.holds else "fail"


def filled(template: Template, scope: KitScope) -> str:
    return "".join([p if isinstance(p, str) else in_words(scope[p]) for p in template.pieces])


def check_of(rule: Rule, conditions: Conditions, kit: OneKit) -> Check | None:
    scope = KitScope(conditions, kit)
    with np.errstate(all="ignore"):
        outcome = rule.evaluate(scope)
        return Check(**_check(rule, outcome, scope)) if outcome else None


def judge(
    method: Method,
    conditions: Conditions,
    kit: OneKit,
    prices: Prices,
    alternatives: list[str],
    general_notes: Sequence[str],
) -> Kit:
    catalog = kit.catalog
    scope = KitScope(conditions, kit)
    with np.errstate(all="ignore"):
        applied = [
            (rule, found) for rule in in_play(method, scope) if (found := rule.evaluate(scope))
        ]
        checks = [_check(rule, outcome, scope) for rule, outcome in applied]
        for wanted, name in method.reported:
            if wanted.evaluate(scope) is True:
                scope[name]
        notes = [note for row, _ in kit.lines() for note in catalog.notes(row)]
        notes += [source.note for source in (*scope, *(r for r, _ in applied)) if source.note]
        values, assumed = dict(_values(scope)), conditions.assumed | _assumed(scope, kit)
        notes += [
            filled(text, scope) for when, text in method.notes if when.evaluate(scope) is True
        ]
        advice = [filled(t, scope) for when, t in method.advice if when.evaluate(scope) is True]
    masses = [catalog.cell("mass", row) for row, _ in kit.lines()]
    cost = sum(prices.unit_prices(count).item(row) * count for row, count in kit.lines())
    lines = [_line(kit, *line, prices) for line in kit.lines()]
    if not math.isnan(cost):
        notes += [*_doubts_on_prices(kit, prices), *prices.notes()]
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
            "notes": list(dict.fromkeys([*notes, *general_notes])),
            "advice": advice,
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


def _doubts_on_prices(kit: OneKit, prices: Prices) -> Iterator[str]:
    for row, _ in kit.lines():
        whose = "" if row == kit.row else f"{kit.catalog.names[row]}: "
        yield from (whose + doubt for doubt in prices.doubts(row))


def in_play(method: Method, scope: KitScope) -> list[Rule]:
    """Most rules are about fields that a duty leaves out, which is the same for all its kits."""
    known = scope.conditions.rules_in_play
    if method.name not in known:
        known[method.name] = [r for r in method.rules if not r.gate or r.gate(scope) is not False]
    rules: list[Rule] = known[method.name]
    return rules


def _how_governing(check: dict[str, Any]) -> tuple[int, float]:
    used = check.get("utilisation")
    return _SEVERITY[check["verdict"]], -1 if used is None else used


def _values(scope: KitScope) -> Iterator[tuple[str, dict[str, Any]]]:
    for name, value in scope.items():
        if name.origin == "value" and name.type == "number" and name.title:
            number, bound = shown_end(value)
            if number is not None:
                bound = "estimate" if scope.is_estimate(name) else bound
                low, high = both_ends(value) or (None, None)
                yield (
                    name.name,
                    {
                        "value": number,
                        "unit": name.unit,
                        "bound": bound,
                        "title": name.title,
                        "low": low,
                        "high": high,
                    },
                )


def _assumed(scope: KitScope, kit: OneKit) -> Assumed:
    """The columns' defaults that the rules relied on, and their stand-ins for duty fields."""
    assumed: Assumed = {}
    for name, value in scope.items():
        if name.default is not None and kit.catalog.cell(name.key, kit.row) is None:
            assumed[name.name] = in_words(name.default) if name.type == "flag" else name.default
        elif name.assumes and not scope.conditions.states(name.assumes):
            assumed[name.assumes] = value if isinstance(value, float) else in_words(value)
    return assumed


def _relubrication(scope: KitScope, values: dict[str, dict[str, Any]]) -> float | str | None:
    if any(name.name == "is_greased_once" and value is True for name, value in scope.items()):
        return "never"
    interval = values.get("relubrication_interval")
    is_known = interval and interval["unit"] == "h" and interval["bound"] != "at_most"
    return (interval["value"] or None) if interval and is_known else None


def _check(rule: Rule, outcome: Outcome, scope: KitScope) -> dict[str, Any]:
    verdict = verdict_of(outcome)
    check: dict[str, Any] = {
        "rule": rule.id,
        "title": rule.title,
        "verdict": verdict,
        "unit": rule.unit,
        "source": rule.source,
        "message": {"pass": "met", "fail": "not met", "unverified": ""}[verdict],
    }
    if rule.comparison:
        is_estimate = rule.may_be_estimate and any(
            name.estimate for name in scope.relied_on(rule.require.evaluate)
        )
        check |= _figures(rule, outcome, verdict, is_estimate)
    if verdict == "fail" and rule.message:
        check["message"] = filled(rule.message, scope)
    elif verdict == "unverified":
        check["settle"] = _what_would_settle(rule, scope)
        check["message"] = f"{check['message']}. {check['settle']}".lstrip(". ")
    return check


def _figures(rule: Rule, outcome: Outcome, verdict: Verdict, is_estimate: bool) -> dict[str, Any]:
    assert rule.comparison
    ceiling = rule.comparison.is_ceiling
    # A pass rests on the worst ends of the two ranges, and a fail on the best.
    value_high = ceiling != (verdict == "fail")
    value, bound = shown_end(outcome.value, value_high)
    limit, limit_bound = shown_end(outcome.limit, not value_high)
    bound = "estimate" if is_estimate else bound
    used, message = None, ""
    if value is not None and limit is not None:
        need, room = (value, limit) if ceiling else (limit, value)
        if rule.has_utilisation and room > 0 and math.isfinite(need / room):
            used = need / room
        word = "needs" if rule.has_utilisation and not ceiling else "limit"
        word += " below" if rule.comparison.sign == "<" else ""
        hedge = BOUND_WORDS[limit_bound] if rule.has_utilisation and verdict != "pass" else ""
        short_unit = rule.unit if len(rule.unit) <= 5 else ""  # a long one is said only once
        found = BOUND_WORDS[bound] + calculated(value, short_unit)
        if both_ends(outcome.value):
            found = "about " * is_estimate + in_words(outcome.value, short_unit)
        allowed = hedge + with_unit(limit, rule.unit)
        if both_ends(outcome.limit):
            allowed = in_words(outcome.limit, rule.unit)
        message = f"{found}, {word} {allowed}"
    return {
        "value": value,
        "bound": bound,
        "comparison": rule.comparison.sign,
        "limit": limit,
        "utilisation": used,
        "message": message,
    }


def _what_would_settle(rule: Rule, used: KitScope) -> str:
    scope = used.relied_on(rule.evaluate)
    inexact = [name for name, value in scope.items() if is_given(value) is not True]
    missing = [name.name for name in inexact if name.origin in ("part", "kit")]
    reasons = [name.settle for name in scope if name in scope.off_curve or name in inexact]
    if missing:
        reasons.insert(0, f"Its table does not give {', '.join(dict.fromkeys(missing))}.")
    elif rule.settle:
        reasons.append(rule.settle)
    return " ".join(dict.fromkeys(filter(None, reasons))) or "A figure that it needs is unknown."
