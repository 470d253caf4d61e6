"""The names that every rule can read: the duty's fields, and the parts' columns."""

import math
from abc import abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, Protocol

from recommender.catalog.columns import DERIVED_COLUMNS, KnownColumns, stored_as
from recommender.catalog.reserved_names import reserved_names
from recommender.catalog.stock.stock import Stock
from recommender.files.columns import ColumnSpec
from recommender.language.curves import Keyed
from recommender.language.intervals import UNKNOWN, Span
from recommender.language.logic import UNSURE, is_among, reworded
from recommender.language.names import Name, Type, constant
from recommender.language.scope import Scope
from recommender.model.folding import folded
from recommender.model.inputs.fields import DUTY_FIELDS
from recommender.model.kinds import Kinds
from recommender.model.messages.errors import InputError, quoted
from recommender.model.quantities.threads import parse_thread


class Subject(Protocol):
    """One kit, or many as columns."""

    def column(self, name: str, type: Type, default: Any = None) -> Any: ...

    def accessory(self, role: str, name: str, type: Type) -> Any: ...

    def mass(self) -> Any: ...

    @property
    def stock(self) -> Stock: ...


class RuleScope(Scope):
    """What these names read their values from. Their origin is duty, part or kit."""

    __slots__ = ("subject",)
    subject: Subject

    @abstractmethod
    def duty_value(self, field: str) -> Any: ...


def _vet_thread(word: str) -> None:
    if (spelling := parse_thread(word).name) != word:
        raise InputError(f"write the thread {quoted(word)} as '{spelling}'.", code="bad_rule")


UNVERIFIED = constant("unverified", UNSURE, "flag")
# Only a preference is given its value, since no verdict may rest on another maker's method.
LIFE_IS_DISPUTED = Name("life_is_disputed", "part", "flag", lambda _: UNSURE, "life_is_disputed")
# A rule reads a temperature's two ends, and no verdict may depend on the application.
_NOT_FOR_RULES = ("temperature", "application")
_VETS = {"thread": _vet_thread}


def type_of(spec: ColumnSpec) -> Type:
    return (
        "flag" if spec.type == "flag" else "text" if spec.type in ("text", "thread") else "number"
    )


def duty_name(key: str, type: Type, **details: Any) -> Name:
    return Name(
        key, "duty", type, lambda scope: scope.duty_value(key), key, vet=_VETS.get(key), **details
    )


# Known only in a link whose ends differ.
OF_BOTH_ENDS = {
    name: duty_name(name, "number", unit=unit, title=title, symbol=symbol)
    for name, unit, title, symbol in (
        ("link_rate", "/min", "The higher rate of the two ends", "fmax"),
        ("link_life", "h", "The link's life", "Lh"),
    )
}


def part_name(
    spec: ColumnSpec, default: Any = None, synonyms: Mapping[str, Sequence[str]] = {}
) -> Name:
    key, type = stored_as(spec), type_of(spec)
    meant = {folded(other): word for word, others in synonyms.items() for other in others}

    def read(scope: RuleScope) -> Any:
        cells = scope.subject.column(key, type, default)
        return reworded(cells, meant) if meant else cells

    return Name(
        spec.name,
        "part",
        type,
        read,
        key,
        spec.unit,
        spec.title,
        choices=spec.choices,
        vet=_VETS.get(key),
        default=default,
    )


def _accessory_name(role: str, spec: ColumnSpec) -> Name:
    key, type = stored_as(spec), type_of(spec)
    return Name(
        f"{role}_{spec.name}",
        "kit",
        type,
        lambda scope: scope.subject.accessory(role, key, type),
        key=role,
        unit=spec.unit,
        choices=spec.choices,
    )


def _trait_name(trait: str, kinds: Kinds) -> Name:
    having = tuple(kinds.having(trait))
    return Name(
        f"kind_has_{trait}",
        "part",
        "flag",
        lambda scope: is_among(scope.subject.column("kind", "text"), having),
        key="kind",
        title=f"Its kind has a {trait}",
    )


def _grade_table(column: str, symbol: str, unit: str) -> Name:
    """A column of the table of grades, which a rule calls with a grade's name."""

    def read(scope: RuleScope) -> Keyed:
        return _keyed(scope.subject.stock, column)

    return Name(
        f"grade_{column}",
        "curve",
        "curve",
        read,
        unit=unit,
        title=f"Each grade's {column.replace('_', ' ')}",
        symbol=symbol,
        source="The table of grades, built in from reprints of ISO 898-1, ISO 3506-1 and SAE J429",
        printed="by the grade",
        curve=Keyed({}, UNKNOWN),
    )


@lru_cache(maxsize=64)
def _keyed(stock: Stock, column: str) -> Keyed:
    return Keyed({name: row[column] for name, row in stock.grades.items()}, UNKNOWN)


_GRADE_TABLES = (
    _grade_table("yield", "yield strength", "N/mm²"),
    _grade_table("ultimate", "tensile strength", "N/mm²"),
    _grade_table("large_over", "size over which it is weaker", "mm"),
    _grade_table("large_yield", "yield strength when large", "N/mm²"),
    _grade_table("large_ultimate", "tensile strength when large", "N/mm²"),
    _grade_table("rolled_curve", "rolled curve", ""),
    _grade_table("stainless", "being stainless", ""),
)


class Vocabulary:
    def __init__(
        self,
        columns: KnownColumns,
        roles: Iterable[str],
        kinds: Kinds,
        users_names: Collection[str] = (),
    ) -> None:
        """A later built-in name that is among `users_names` keeps only its prefixed form."""
        self.specs = {spec.name: spec for spec in DERIVED_COLUMNS} | columns.specs
        self._roles = list(roles)
        duty = {
            key: duty_name(key, field.type, unit=field.unit, choices=field.choices)
            for key, field in DUTY_FIELDS.items()
            if key not in _NOT_FOR_RULES
        }
        duty["kind"] = duty_name("kind", "text", choices=kinds.searchable)
        traits = {trait for kind in kinds.values() for trait in kind.traits}
        of_kinds = [_trait_name(trait, kinds) for trait in sorted(traits)]
        flags = (
            "moving",
            "rotating",
            "searching",
            "never_regreased",
            "high_misalignment",
            "in_link",
            "states_a_size",
        )
        duty |= {key: duty_name(key, "flag") for key in flags}
        duty["largest_step"] = duty_name(
            "largest_step", "number", unit="N", title="Largest load step", symbol="Fi,max"
        )
        duty["kits_wanted"] = duty_name("kits_wanted", "number", title="Kits to buy")
        duty |= OF_BOTH_ENDS
        parts = {key: part_name(spec) for key, spec in self.specs.items()}
        later_fields = duty.keys() - reserved_names("fields")
        later_columns = columns.later | (
            parts.keys() - columns.specs.keys() - reserved_names("columns")
        )
        bare_duty = {k: n for k, n in duty.items() if k not in later_fields or k not in users_names}
        bare_parts = {
            k: n for k, n in parts.items() if k not in later_columns or k not in users_names
        }
        # A bare `bore` could be either, and a wrong guess would go unnoticed. `life` is a result.
        self.ambiguous = bare_duty.keys() & bare_parts.keys()
        bare = bare_duty | bare_parts
        others = (*_GRADE_TABLES, *of_kinds, LIFE_IS_DISPUTED)
        self._names = {
            **{key: name for key, name in bare.items() if key not in {*self.ambiguous, "life"}},
            **{f"duty_{key}": name for key, name in duty.items()},
            **{f"part_{key}": name for key, name in parts.items()},
            **{one.name: one for one in others if one.name not in users_names},
            "pi": constant("pi", math.pi, symbol="π"),
            "true": constant("true", True, "flag"),
            "false": constant("false", False, "flag"),
            "unverified": UNVERIFIED,
            "unknown": constant("unknown", UNKNOWN),
            "unbounded": constant("unbounded", Span(0.0, math.inf)),
            "kit_mass": Name(
                "kit_mass", "kit", "number", lambda scope: scope.subject.mass(), unit="g"
            ),
        }

    def get(self, name: str) -> Name | None:
        if name not in self._names:
            for role in self._roles:
                spec = self.specs.get(name.removeprefix(f"{role}_"))
                if spec and name.startswith(f"{role}_"):
                    self._names[name] = _accessory_name(role, spec)
        return self._names.get(name)

    def all_names(self) -> Mapping[str, Name]:
        return self._names
