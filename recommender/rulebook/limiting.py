"""Whether a check limits a duty field, or only reads it.

A rating that is cut by a fifth above 120 °C reads the temperature, and still passes at 500 °C. So
the field is set absurdly high, with every other figure anywhere in an ordinary range, and the
check is asked whether it could then be met.
"""

import ast
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from recommender.language.expressions import ORDERINGS
from recommender.language.functions import Steps
from recommender.language.intervals import Span, ends
from recommender.language.names import Expression, Type, unknown_of
from recommender.model.fields import DUTY_FIELDS
from recommender.rulebook.rules import Rule
from recommender.rulebook.vocabulary import UNVERIFIED, RuleScope

_ABSURD, _BEYOND_ANY_LIMIT = 1e100, 1e15
_ORDINARY = Span(1e-2, 1e6)


class Topic(NamedTuple):
    """What a fallback stands in for. A rating that `fades` to nothing is a limit too."""

    extreme: dict[str, Any]
    fades: bool = False

    def is_read_by(self, rule: Rule) -> bool:
        return not rule.fields.isdisjoint(self.extreme)


_LIFE = Topic({"life": _ABSURD})
TOPICS = (
    Topic({"temperature_max": _ABSURD}),
    Topic({"temperature_min": -_ABSURD}),
    Topic({"axial_load": _ABSURD}, fades=True),
    Topic(
        {"speed": _ABSURD, "frequency": _ABSURD, "moving": True, "rotating": unknown_of("flag")},
        fades=True,
    ),
    _LIFE,
)


class _AnyKit:
    def column(self, name: str, type: Type, default: Any = None) -> Any:
        return _ordinary(type)

    def accessory(self, role: str, name: str, type: Type) -> Any:
        return _ordinary(type)

    def mass(self) -> Any:
        return _ORDINARY


def _ordinary(type: Type) -> Any:
    return _ORDINARY if type == "number" else unknown_of(type)


class _Probe(RuleScope):
    def __init__(self, topic: Topic) -> None:
        super().__init__()
        self.subject = _AnyKit()
        self.topic = topic
        self[UNVERIFIED] = False  # only a pass matters here

    def duty_value(self, field: str) -> Any:
        if field in self.topic.extreme:
            return self.topic.extreme[field]
        if field == "load_steps":
            return Steps(np.ones(1), np.ones(1))
        return _ordinary(DUTY_FIELDS[field].type if field in DUTY_FIELDS else "flag")


@np.errstate(all="ignore")
def limits(rule: Rule, topic: Topic) -> bool:
    # A life is worked out from the motion and the heat, and limits neither.
    if not topic.is_read_by(rule) or (topic is not _LIFE and _LIFE.is_read_by(rule)):
        return False
    return _is_never_met(rule.require, rule.require.tree, _Probe(topic))


@np.errstate(all="ignore")
def always_applies(rule: Rule, topic: Topic) -> bool:
    inputs = (name for name in rule.when.uses if name.origin in ("duty", "part", "kit"))
    is_on_topic = all(name.origin == "duty" and name.key in topic.extreme for name in inputs)
    return is_on_topic and rule.when.evaluate(_Probe(topic)) is True


def _is_never_met(expression: Expression, node: ast.expr, probe: _Probe) -> bool:
    match node:
        case ast.BoolOp(op, values):
            found = [_is_never_met(expression, value, probe) for value in values]
            return any(found) if isinstance(op, ast.And) else all(found)
        case ast.Name(word) if formula := expression.names[word].formula:
            return _is_never_met(formula, formula.tree, probe)
        case ast.Compare(left, ops, rights) if all(type(op) in ORDERINGS for op in ops):
            sides = [ends(expression.terms[side].evaluate(probe)) for side in (left, *rights)]
            return any(
                _are_apart(*(pair if isinstance(op, ast.Lt | ast.LtE) else pair[::-1]), probe.topic)
                for op, pair in zip(ops, pairwise(sides), strict=True)
            )
    return expression.terms[node].evaluate(probe) is False


def _are_apart(small: tuple[float, float], large: tuple[float, float], topic: Topic) -> bool:
    """The side that should be small has run away, or the other has."""
    if small[0] > _BEYOND_ANY_LIMIT:
        return large[0] < _BEYOND_ANY_LIMIT
    if topic.fades:
        return large[1] < 1 / _BEYOND_ANY_LIMIT
    return large[1] <= -_ABSURD / 2 and -_ABSURD in topic.extreme.values()
