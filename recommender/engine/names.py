"""What a name in an expression stands for."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from recommender.engine.intervals import UNKNOWN, Span
from recommender.engine.logic import UNSURE
from recommender.files.columns import ColumnSpec
from recommender.model.fields import DUTY_FIELDS

if TYPE_CHECKING:
    from recommender.engine.expressions import Expression
    from recommender.engine.scope import Scope

Type = Literal["number", "flag", "text", "list", "steps", "curve"]
Origin = Literal["duty", "part", "kit", "constant", "curve", "value"]


@dataclass(frozen=True, eq=False)
class Name:
    """`key` is the duty field or column behind it. `read` gives its value in a scope."""

    name: str
    origin: Origin
    type: Type
    read: Callable[["Scope"], Any]
    key: str = ""
    unit: str = ""
    title: str = ""
    symbol: str = ""
    source: str = ""
    choices: tuple[str, ...] = ()
    settle: str = ""  # what would make it exact
    note: str = ""  # told to whoever relies on it
    estimate: bool = False
    default: Any = None  # for a column that a table leaves out
    printed: str = ""  # a constant's or a curve's figures, for listing
    formula: "Expression | None" = None
    curve: Any = None
    uses: frozenset["Name"] = field(default_factory=frozenset)


def unknown_of(type: Type) -> Any:
    return {"number": UNKNOWN, "flag": UNSURE}.get(type)


def type_of(spec: ColumnSpec) -> Type:
    return (
        "flag" if spec.type == "flag" else "text" if spec.type in ("text", "thread") else "number"
    )


def constant(name: str, value: Any, type: Type = "number", **details: Any) -> Name:
    return Name(name, "constant", type, lambda _: value, **details)


def duty_name(key: str, type: Type, **details: Any) -> Name:
    return Name(key, "duty", type, lambda scope: scope.duty_value(key), key, **details)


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
    """The names that every rule can read: the duty's fields, and the parts' columns."""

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
