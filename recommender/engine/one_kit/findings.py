"""One method's rules on one kit. It uses no columns and no solver, so it also checks both."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from recommender.engine.one_kit.checks import check_of, outcomes_of, overall_verdict
from recommender.engine.one_kit.wording import both_ends, filled, in_words, shown_end
from recommender.engine.scopes.in_play import in_play
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.subjects import OneKit
from recommender.language.names import GREASED_ONCE, Name
from recommender.model.messages.notices import Notice
from recommender.model.results.kits import Assumed, Check, Value
from recommender.rulebook.rules import Method, Remark


class Findings:
    """The outcome of each rule, from which a result takes its checks, values and sentences."""

    def __init__(self, method: Method, scope: KitScope) -> None:
        assert isinstance(scope.subject, OneKit)
        self.method = method
        self.kit = scope.subject
        self._scope = scope
        self._outcomes = outcomes_of(in_play(method.rules, scope.conditions), scope)
        self.verdict = overall_verdict(self._outcomes)
        with np.errstate(all="ignore"):
            for wanted, name in method.reported:
                if wanted.evaluate(scope) is True:
                    scope.work_out(name)
        # Now, since the sentences read more than the verdict rests on.
        self._relied_on = list(filter(method.told.__contains__, scope))

    def assumed(self) -> Assumed:
        """The duty's defaults, the columns' that were relied on, and stand-ins for duty fields."""
        scope, assumed = self._scope, self._scope.conditions.assumed.copy()
        for name in self._relied_on:
            if name.default is not None and self.kit.catalog.cell(name.key, self.kit.row) is None:
                assumed[name.name] = in_words(name.default) if name.type == "flag" else name.default
            elif name.assumes and not scope.conditions.states(name.assumes):
                value = scope[name]
                assumed[name.assumes] = value if isinstance(value, float) else str(in_words(value))
        return assumed

    @np.errstate(all="ignore")
    def checks(self) -> list[Check]:
        return [check_of(rule, outcome, self._scope) for rule, outcome in self._outcomes.items()]

    @np.errstate(all="ignore")
    def values(self) -> dict[str, Value]:
        reported = (name for name in self._relied_on if name.is_reported)
        return {name.name: value for name in reported if (value := value_of(name, self._scope))}

    def relubrication(self, values: dict[str, Value]) -> float | Literal["never"] | None:
        """The hours between greasings that the life among `values` rests on."""
        if any(n.name == GREASED_ONCE and self._scope[n] is True for n in self._relied_on):
            return "never"
        interval = values.get("relubrication_interval")
        if interval and interval.unit == "h" and interval.bound != "at_most":
            return interval.value or None
        return None

    @np.errstate(all="ignore")
    def notices(self) -> list[Notice]:
        scope = self._scope
        return [
            *(name.note for name in self._relied_on if name.note),
            *(rule.note for rule in self._outcomes if rule.note),
            *(
                Notice(level=note.level, code=note.code, text=filled(note.text, scope))
                for note in self.method.notes
                if note.when.evaluate(scope) is True
            ),
        ]

    @np.errstate(all="ignore")
    def holding(self, remarks: Sequence[Remark]) -> list[str]:
        """The texts of those of the method's remarks that hold for this kit."""
        scope = self._scope
        return [filled(one.text, scope) for one in remarks if one.when.evaluate(scope) is True]


def value_of(name: Name, scope: KitScope) -> Value | None:
    """None if nothing is known of it."""
    number, bound = shown_end(scope[name])
    if number is None:
        return None
    low, high = both_ends(scope[name]) or (None, None)
    bound = "estimate" if scope.is_estimate(name) else bound
    return Value(value=number, unit=name.unit, bound=bound, title=name.title, low=low, high=high)
