"""The scope in which rules see one duty, and one kit or many."""

from typing import Any

from recommender.engine.conditions import Conditions
from recommender.rulebook.vocabulary import RuleScope, Subject


class KitScope(RuleScope):
    __slots__ = ("conditions",)

    def __init__(self, conditions: Conditions, subject: Subject) -> None:
        super().__init__()
        self.conditions = conditions
        self.subject = subject

    def duty_value(self, field: str) -> Any:
        if field == self.conditions.own:
            return self.subject.column(field, "text" if field == "thread" else "number")
        return self.conditions.values[field]
