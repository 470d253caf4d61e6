"""What a duty can bring into play, whatever the part."""

from collections.abc import Sequence
from typing import Protocol, TypeVar

from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.subjects import NO_KIT
from recommender.language.names import Evaluate
from recommender.rulebook.rules import Fitting, Method


class _HasGate(Protocol):
    @property
    def gate(self) -> Evaluate | None: ...


_Gated = TypeVar("_Gated", bound=_HasGate)


def duty_scope(conditions: Conditions) -> KitScope:
    """For expressions that read only the duty."""
    return KitScope(conditions, NO_KIT)


def in_play(rules: Sequence[_Gated], conditions: Conditions) -> list[_Gated]:
    """The rules, less those about fields that the duty leaves out."""
    is_open, scope = conditions.open_gates, duty_scope(conditions)
    for rule in rules:
        if rule.gate not in is_open:
            is_open[rule.gate] = rule.gate is None or rule.gate(scope) is not False
    return [rule for rule in rules if is_open[rule.gate]]


def fittings_needed(method: Method, conditions: Conditions) -> list[Fitting]:
    """The accessories that the duty calls for."""
    scope = duty_scope(conditions)
    return [fitting for fitting in method.fittings if fitting.when.evaluate(scope) is True]
