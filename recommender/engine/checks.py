"""One rule's outcome on one kit as a `Check`: its figures, and what would settle it."""

import math
from typing import Any

import numpy as np

from recommender.engine.conditions import Conditions
from recommender.engine.kit_scope import KitScope
from recommender.engine.subjects import OneKit
from recommender.engine.wording import BOUND_WORDS, both_ends, filled, in_words, shown_end
from recommender.language.logic import Maybe, is_given
from recommender.model.messages import Message, joined, say
from recommender.model.quantities import Quantity
from recommender.model.results import Check, Verdict
from recommender.model.ways_out import FieldName
from recommender.rulebook.rules import Outcome, Rule

_LONGEST_UNIT_REPEATED = 5  # a longer one is said only once in a check


def verdict_of(outcome: Outcome) -> Verdict:
    return "unverified" if type(outcome.holds) is Maybe else "pass" if outcome.holds else "fail"


def check_of(rule: Rule, conditions: Conditions, kit: OneKit) -> Check | None:
    """None if the rule does not apply to the kit."""
    scope = KitScope(conditions, kit)
    with np.errstate(all="ignore"):
        outcome = rule.evaluate(scope)
        return Check(**check_fields(rule, outcome, scope)) if outcome else None


def check_fields(rule: Rule, outcome: Outcome, scope: KitScope) -> dict[str, Any]:
    verdict = verdict_of(outcome)
    check: dict[str, Any] = {
        "rule": rule.id,
        "title": rule.title,
        "verdict": verdict,
        "unit": rule.unit,
        "source": rule.source,
        "finding": {"pass": "met", "fail": "not met", "unverified": ""}[verdict],
    }
    if rule.comparison:
        is_estimate = rule.may_be_estimate and any(
            name.estimate for name in scope.relied_on(rule.require.evaluate)
        )
        check |= _figures(rule, outcome, verdict, is_estimate)
    if verdict == "fail" and rule.message:
        check["finding"] = filled(rule.message, scope)
    check["message"] = check["finding"]
    if verdict == "unverified":
        check["settle"] = _what_would_settle(rule, scope)
        check["message"] = joined(". ", [check["finding"], check["settle"]])
    return check


def _figures(rule: Rule, outcome: Outcome, verdict: Verdict, is_estimate: bool) -> dict[str, Any]:
    assert rule.comparison
    ceiling = rule.comparison.is_ceiling
    # A pass rests on the worst ends of the two ranges, and a fail on the best.
    value_high = ceiling != (verdict == "fail")
    value, bound = shown_end(outcome.value, value_high)
    limit, limit_bound = shown_end(outcome.limit, not value_high)
    bound = "estimate" if is_estimate else bound
    used, finding = None, ""
    if value is not None and limit is not None:
        need, room = (value, limit) if ceiling else (limit, value)
        if rule.has_utilisation and room > 0 and math.isfinite(need / room):
            used = need / room
        word = "needs" if rule.has_utilisation and not ceiling else "limit"
        word += " below" if rule.comparison.sign == "<" else ""
        hedge = BOUND_WORDS[limit_bound] if rule.has_utilisation and verdict != "pass" else ""
        shows_unit = len(rule.unit) <= _LONGEST_UNIT_REPEATED
        calculated = Quantity.calculated(value, rule.unit)._replace(shows_unit=shows_unit)
        found = Message(BOUND_WORDS[bound], calculated)
        if both_ends(outcome.value):
            about = "about " if is_estimate else ""
            found = Message(about, in_words(outcome.value, rule.unit, shows_unit))
        allowed: str = Message(hedge, Quantity(limit, rule.unit))
        if both_ends(outcome.limit):
            allowed = in_words(outcome.limit, rule.unit)
        finding = Message(found, f", {word} ", allowed)
    return {
        "value": value,
        "bound": bound,
        "comparison": rule.comparison.sign,
        "limit": limit,
        "utilisation": used,
        "finding": finding,
    }


def _what_would_settle(rule: Rule, used: KitScope) -> str:
    scope = used.relied_on(rule.evaluate)
    inexact = [name for name, value in scope.items() if is_given(value) is not True]
    missing = [name.name for name in inexact if name.origin in ("part", "kit")]
    reasons = [name.settle for name in scope if name in scope.off_curve or name in inexact]
    if missing:
        columns = joined(", ", map(FieldName, dict.fromkeys(missing)))
        reasons.insert(0, say("Its table does not give {columns}.", columns=columns))
    else:
        holding = (text for when, text in rule.settle_when if when.evaluate(used) is True)
        reasons.append(next((filled(text, used) for text in holding), rule.settle))
    return joined(" ", dict.fromkeys(reasons)) or "A figure that it needs is unknown."
