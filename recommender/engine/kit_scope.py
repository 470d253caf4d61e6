"""The scope in which rules see one duty, and one kit or many."""

from collections.abc import Sequence
from typing import Any

from recommender.engine.conditions import Conditions
from recommender.language.names import Evaluate, Name
from recommender.rulebook.vocabulary import RuleScope, Subject


class KitScope(RuleScope):
    __slots__ = ("_step_scopes", "conditions")

    def __init__(self, conditions: Conditions, subject: Subject) -> None:
        super().__init__()
        self.conditions = conditions
        self.subject = subject
        self._step_scopes: list[tuple[float, KitScope]] | None = None

    def duty_value(self, field: str) -> Any:
        if field == self.conditions.own:
            return self.subject.column(field, "text" if field == "thread" else "number")
        return self.conditions.values[field]

    def for_each_step(self) -> Sequence[tuple[float, "KitScope"]]:
        """A scope for each load step, with its share of the time. This one serves the largest."""
        top_share, lighter = self.conditions.at_each_step
        if self._step_scopes is None:
            self._step_scopes = [(share, KitScope(own, self.subject)) for share, own in lighter]
        return [(top_share, self), *self._step_scopes]

    def blank(self) -> "KitScope":
        return KitScope(self.conditions, self.subject)

    def relied_on(self, evaluate: Evaluate) -> "KitScope":
        """A fresh scope that holds only what this reads."""
        scope = self.blank()
        evaluate(scope)
        for _, step in scope._step_scopes or ():
            scope |= {name: value for name, value in step.items() if name not in scope}
            scope.off_curve |= step.off_curve
        return scope

    def is_estimate(self, name: Name) -> bool:
        """Whether it rests on an estimate for this kit, and not only in a branch not taken."""
        if name.estimate or not name.may_read_an_estimate:
            return name.estimate
        return any(used.estimate for used in self.relied_on(name.read))
