"""Where expressions find their values."""

from typing import Any, Protocol

from recommender.engine.conditions import Conditions
from recommender.engine.names import Name, Type


class Subject(Protocol):
    """One kit, or many as columns."""

    def column(self, name: str, type: Type, default: Any = None) -> Any: ...

    def accessory(self, role: str, name: str, type: Type) -> Any: ...

    def mass(self) -> Any: ...


class Scope(dict[Name, Any]):
    """Works each name out on first use, and so holds just what the rules relied on."""

    __slots__ = ("conditions", "off_curve", "subject")

    def __init__(self, conditions: Conditions, subject: Subject) -> None:
        self.conditions = conditions
        self.subject = subject
        self.off_curve: set[Name] = set()  # charts and tables that were read beyond their figures

    def __missing__(self, name: Name) -> Any:
        value = self[name] = name.read(self)
        return value

    def duty_value(self, field: str) -> Any:
        if field == self.conditions.own:
            return self.subject.column(field, "text" if field == "thread" else "number")
        return self.conditions.values[field]
