"""One rule's outcome on one kit as a `Check`: its figures, and what would settle it."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from recommender.engine.one_kit.wording import BOUND_WORDS, both_ends, filled, shown_end
from recommender.engine.scopes.kit_scope import KitScope
from recommender.language.logic import Maybe, is_given
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Message, joined, say
from recommender.model.messages.ways_out import FieldName
from recommender.model.results.kits import Check, Verdict
from recommender.rulebook.rules import Outcome, Rule

_SEVERITY = {"pass": 0, "unverified": 1, "fail": 2}
_LONGEST_UNIT_REPEATED = 5  # a longer one is said only once in a check


def verdict_of(outcome: Outcome) -> Verdict:
    return "unverified" if type(outcome.holds) is Maybe else "pass" if outcome.holds else "fail"


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(verdicts, key=_SEVERITY.__getitem__, default="pass")


def overall_verdict(outcomes: Mapping[Rule, Outcome]) -> Verdict:
    return worst([verdict_of(one) for one in outcomes.values() if one.holds is not True])


def governing(checks: Iterable[Check]) -> Check | None:
    """The one with the worst verdict, and of those the most used up."""

    def weight(check: Check) -> tuple[int, float]:
        return _SEVERITY[check.verdict], -1 if check.utilisation is None else check.utilisation

    return max(checks, key=weight, default=None)


@np.errstate(all="ignore")
def outcomes_of(rules: Iterable[Rule], scope: KitScope) -> dict[Rule, Outcome]:
    """Of the rules that apply to the scope's kit."""
    return {rule: outcome for rule in rules if (outcome := scope.outcome_of(rule))}


def check_of(rule: Rule, outcome: Outcome, scope: KitScope) -> Check:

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
    return Check(**check)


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
        word = "limit" if ceiling else "needs" if rule.has_utilisation else "lower limit"
        word += " below" if rule.comparison.sign == "<" else ""
        hedge = BOUND_WORDS[limit_bound] if rule.has_utilisation and verdict != "pass" else ""
        shows_unit = len(rule.unit) <= _LONGEST_UNIT_REPEATED
        found = (BOUND_WORDS[bound], Quantity.calculated(value, rule.unit, None, shows_unit))
        if ends := both_ends(outcome.value):
            about = "about " if is_estimate else ""
            found = (about, Quantity.calculated(ends[0], rule.unit, ends[1], shows_unit))
        allowed = (hedge, Quantity(limit, rule.unit))
        if ends := both_ends(outcome.limit):
            allowed = ("", Quantity.calculated(ends[0], rule.unit, ends[1]))
        finding = Message(*found, f", {word} ", *allowed)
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
        holding = (one.text for one in rule.settle_when if one.when.evaluate(used) is True)
        reasons.append(next((filled(text, used) for text in holding), rule.settle))
    return joined(" ", dict.fromkeys(reasons)) or "A figure that it needs is unknown."
