"""What a duty can bring into play, whatever the part."""

from itertools import compress

from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.subjects import NO_KIT
from recommender.rulebook.rules import Fitting, Method, Rule


def duty_scope(conditions: Conditions) -> KitScope:
    """For expressions that read only the duty."""
    return KitScope(conditions, NO_KIT)


def in_play(method: Method, conditions: Conditions) -> list[Rule]:
    """The method's rules, less those about fields that the duty leaves out. It is found once."""
    known = conditions.in_play
    if method not in known:
        scope = duty_scope(conditions)
        for gate in method.gates:
            if gate not in known:  # most are shared by all methods
                known[gate] = gate is None or gate(scope) is not False
        known[method] = list(compress(method.rules, map(known.get, method.gates)))
    rules: list[Rule] = known[method]
    return rules


def fittings_needed(method: Method, conditions: Conditions) -> list[Fitting]:
    """The accessories that the duty calls for."""
    scope = duty_scope(conditions)
    return [fitting for fitting in method.fittings if fitting.when.evaluate(scope) is True]
