"""The names that every rule can read: the duty's fields, and the parts' columns."""

import math
from abc import abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any, Protocol

from recommender.files.columns import ColumnSpec
from recommender.language.intervals import UNKNOWN, Span
from recommender.language.logic import UNSURE
from recommender.language.names import Name, Type, constant
from recommender.language.scope import Scope
from recommender.model.errors import InputError, quoted
from recommender.model.fields import DUTY_FIELDS
from recommender.model.threads import parse_thread


class Subject(Protocol):
    """One kit, or many as columns."""

    def column(self, name: str, type: Type, default: Any = None) -> Any: ...

    def accessory(self, role: str, name: str, type: Type) -> Any: ...

    def mass(self) -> Any: ...


class RuleScope(Scope):
    """What these names read their values from. Their origin is duty, part or kit."""

    __slots__ = ("subject",)
    subject: Subject

    @abstractmethod
    def duty_value(self, field: str) -> Any: ...


def _vet_thread(word: str) -> None:
    if (spelling := parse_thread(word).name) != word:
        raise InputError(f"write the thread {quoted(word)} as '{spelling}'.")


_VETS = {"thread": _vet_thread}


def type_of(spec: ColumnSpec) -> Type:
    return (
        "flag" if spec.type == "flag" else "text" if spec.type in ("text", "thread") else "number"
    )


def duty_name(key: str, type: Type, **details: Any) -> Name:
    return Name(
        key, "duty", type, lambda scope: scope.duty_value(key), key, vet=_VETS.get(key), **details
    )


def part_name(spec: ColumnSpec, default: Any = None) -> Name:
    key, type = spec.name, type_of(spec)
    return Name(
        key,
        "part",
        type,
        lambda scope: scope.subject.column(key, type, default),
        key,
        spec.unit,
        spec.title,
        choices=spec.choices,
        vet=_VETS.get(key),
        default=default,
    )


def _accessory_name(role: str, spec: ColumnSpec) -> Name:
    key, type = spec.name, type_of(spec)
    return Name(
        f"{role}_{key}",
        "kit",
        type,
        lambda scope: scope.subject.accessory(role, key, type),
        unit=spec.unit,
        choices=spec.choices,
    )


class Vocabulary:
    def __init__(self, specs: Iterable[ColumnSpec], roles: Iterable[str]) -> None:
        self._specs = {spec.name: spec for spec in specs}
        self._roles = list(roles)
        duty = {
            key: duty_name(key, field.type, unit=field.unit, choices=field.choices)
            for key, field in DUTY_FIELDS.items()
            if key != "temperature"  # a rule reads its two ends
        }
        duty |= {key: duty_name(key, "flag") for key in ("moving", "rotating", "searching")}
        parts = {key: part_name(spec) for key, spec in self._specs.items()}
        # A bare `bore` could be either, and a wrong guess would go unnoticed. `life` is a result.
        self.ambiguous = duty.keys() & parts.keys()
        self._names = {
            **{k: name for k, name in (duty | parts).items() if k not in {*self.ambiguous, "life"}},
            **{f"duty_{key}": name for key, name in duty.items()},
            **{f"part_{key}": name for key, name in parts.items()},
            "pi": constant("pi", math.pi, symbol="π"),
            "true": constant("true", True, "flag"),
            "false": constant("false", False, "flag"),
            "unverified": constant("unverified", UNSURE, "flag"),
            "unknown": constant("unknown", UNKNOWN),
            "unbounded": constant("unbounded", Span(0.0, math.inf)),
            "kit_mass": Name(
                "kit_mass", "kit", "number", lambda scope: scope.subject.mass(), unit="g"
            ),
        }

    def get(self, name: str) -> Name | None:
        if name not in self._names:
            for role in self._roles:
                spec = self._specs.get(name.removeprefix(f"{role}_"))
                if spec and name.startswith(f"{role}_"):
                    self._names[name] = _accessory_name(role, spec)
        return self._names.get(name)

    def all_names(self) -> Mapping[str, Name]:
        return self._names
