"""Whether a check limits a duty field, or only reads it.

A rating that is cut by a fifth above 120 °C reads the temperature, and still passes at 500 °C. So
the field is set absurdly high, with every other figure anywhere in an ordinary range, and the
check is asked whether it could then be met.
"""

import ast
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from recommender.catalog.stock.stock import Stock
from recommender.language.expressions import ORDERINGS
from recommender.language.functions import Steps
from recommender.language.intervals import UNKNOWN, Span, ends
from recommender.language.logic import Truth
from recommender.language.names import Evaluate, Expression, Type, unknown_of
from recommender.model.inputs.fields import DUTY_FIELDS
from recommender.rulebook.rules import Rule
from recommender.rulebook.vocabulary import UNVERIFIED, RuleScope

_ABSURD, _BEYOND_ANY_LIMIT = 1e100, 1e15
_ORDINARY = Span(1e-2, 1e6)


class Topic(NamedTuple):
    """What a fallback stands in for, wherever the duty `is_on` it. A check must stop each of the
    `extremes`. A rating that `fades` to nothing is a limit too."""

    fields: tuple[str, ...]
    extremes: tuple[dict[str, Any], ...]
    fades: bool = False
    is_on: Evaluate = lambda _: True

    def is_read_by(self, rule: Rule) -> bool:
        return not rule.fields.isdisjoint(self.fields)


def _temperature(end: str, absurd: float) -> Topic:
    """One end of the temperature range. A check of the range's width limits neither end."""
    both = dict.fromkeys(("temperature_min", "temperature_max"), absurd)
    return Topic((end,), ({end: absurd}, both))


def _motion(rotating: bool) -> Topic:
    """Rotation, or swinging. A check that limits one does not limit the other."""
    extreme = {"moving": True, "rotating": rotating, "speed": UNKNOWN, "frequency": UNKNOWN}
    extreme |= {"speed": _ABSURD, "swing_angle": UNKNOWN} if rotating else {"frequency": _ABSURD}
    return Topic(
        ("speed", "frequency", "moving", "rotating"),
        (extreme,),
        fades=True,
        is_on=lambda scope: scope.duty_value("rotating") is rotating,
    )


_LIFE = Topic(("life",), ({"life": _ABSURD},))
_TOPICS = (
    _temperature("temperature_max", _ABSURD),
    _temperature("temperature_min", -_ABSURD),
    Topic(("axial_load",), ({"axial_load": _ABSURD},), fades=True),
    _motion(rotating=True),
    _motion(rotating=False),
    _LIFE,
)


def as_fallback(rule: Rule, own: Sequence[Rule]) -> list[Rule]:
    """The rule, for wherever none of the method's own checks limits what it is about."""
    topics = [topic for topic in _TOPICS if topic.is_read_by(rule)]
    limiting = [(topic, other) for topic in topics for other in own if _limits(other, topic)]
    settled = [topic for topic, other in limiting if _always_applies(other, topic)]
    if topics and all(topic in settled for topic in topics):
        return []
    read = {name.key for _, other in limiting for name in other.when.uses if name.origin == "duty"}
    unless = tuple(partial(_covers, *pair) for pair in limiting)
    return [replace(rule, unless=unless, inputs=rule.inputs | read)]


def _covers(topic: Topic, rule: Rule, scope: RuleScope) -> Truth:
    return topic.is_on(scope) and rule.when.evaluate(scope)


class _AnyKit:
    @property
    def stock(self) -> Stock:
        return Stock()

    def column(self, name: str, type: Type, default: Any = None) -> Any:
        return _ordinary(type)

    def accessory(self, role: str, name: str, type: Type) -> Any:
        return _ordinary(type)

    def mass(self) -> Any:
        return _ORDINARY


def _ordinary(type: Type) -> Any:
    return _ORDINARY if type == "number" else unknown_of(type)


class _Probe(RuleScope):
    def __init__(self, extreme: dict[str, Any], fades: bool = False) -> None:
        super().__init__()
        self.subject = _AnyKit()
        self.extreme, self.fades = extreme, fades
        self[UNVERIFIED] = False  # only a pass matters here

    def blank(self) -> "_Probe":
        return _Probe(self.extreme, self.fades)

    def duty_value(self, field: str) -> Any:
        if field in self.extreme:
            return self.extreme[field]
        if field == "largest_step":
            return _ORDINARY
        if field == "load_steps":
            return Steps(np.ones(1), np.ones(1))
        return _ordinary(DUTY_FIELDS[field].type if field in DUTY_FIELDS else "flag")


@np.errstate(all="ignore")
def _limits(rule: Rule, topic: Topic) -> bool:
    # A life is worked out from the motion and the heat, and limits neither.
    if not topic.is_read_by(rule) or (topic is not _LIFE and _LIFE.is_read_by(rule)):
        return False
    probes = (_Probe(extreme, topic.fades) for extreme in topic.extremes)
    return all(_is_never_met(rule.require, rule.require.tree, probe) for probe in probes)


@np.errstate(all="ignore")
def _always_applies(rule: Rule, topic: Topic) -> bool:
    inputs = (name for name in rule.when.uses if name.origin in ("duty", "part", "kit"))
    is_on_topic = all(name.origin == "duty" and name.key in topic.fields for name in inputs)
    return is_on_topic and rule.when.evaluate(_Probe(topic.extremes[0])) is True


def _is_never_met(expression: Expression, node: ast.expr, probe: _Probe) -> bool:
    evaluate = expression.terms[node].evaluate
    match node:
        case ast.BoolOp(op, values):
            found = [_is_never_met(expression, value, probe) for value in values]
            return any(found) if isinstance(op, ast.And) else all(found)
        case ast.Name(word) if formula := expression.names[word].formula:
            return _is_never_met(formula, formula.tree, probe)
        case ast.Compare(left, ops, rights) if all(type(op) in ORDERINGS for op in ops):
            sides = [ends(expression.terms[side].evaluate(probe)) for side in (left, *rights)]
            is_stopped = evaluate(probe) is False and evaluate(_Probe({})) is not False
            return (probe.fades and is_stopped) or any(
                _are_apart(*(pair if isinstance(op, ast.Lt | ast.LtE) else pair[::-1]), probe)
                for op, pair in zip(ops, pairwise(sides), strict=True)
            )
    return evaluate(probe) is False


def _are_apart(small: tuple[float, float], large: tuple[float, float], probe: _Probe) -> bool:
    """Whether the extreme input puts a comparison's sides too far apart for it ever to hold."""
    if small[0] > _BEYOND_ANY_LIMIT:
        return large[0] < _BEYOND_ANY_LIMIT
    if probe.fades:
        return large[1] < 1 / _BEYOND_ANY_LIMIT
    return large[1] <= -_ABSURD / 2 and -_ABSURD in probe.extreme.values()
