"""Names, and the compiled expressions that both read them and define them."""

import ast
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from recommender.language.intervals import UNKNOWN
from recommender.language.logic import UNSURE

Type = Literal["number", "flag", "text", "list", "steps", "curve"]
# It takes a scope, of whichever kind the maker of the names evaluates them in.
Evaluate = Callable[[Any], Any]
# From all the inputs, by their keys, it picks those that one result depends on.
KeyOf = Callable[[Mapping[str, Any]], Hashable]
GREASED_ONCE = "is_greased_once"  # the flag that says that a life rests on the first greasing


@dataclass(frozen=True, eq=False)
class Name:
    """`origin` is constant, curve or value, or else the kind of input, whose own name is `key`.

    For an accessory's column, `key` is the accessory's role.
    """

    name: str
    origin: str
    type: Type
    read: Evaluate
    key: str = ""
    unit: str = ""
    title: str = ""
    symbol: str = ""
    source: str = ""
    choices: tuple[str, ...] = ()
    vet: Callable[[str], None] | None = None  # refuses a word that it could never equal
    settle: str = ""  # what would make it exact
    note: Any = None  # a notice, told to whoever relies on it
    estimate: bool = False  # it is one itself, whatever it reads
    assumes: str = ""  # the input that it stands in for, where that is left out
    default: Any = None  # for an input that is left out
    printed: str = ""  # a constant's or a curve's figures, for listing
    formula: "Expression | None" = None
    reading_when: "Expression | None" = None  # where the reading in its source applies
    curve: Any = None
    uses: frozenset["Name"] = field(default_factory=frozenset)
    key_of: KeyOf | None = None  # for a value that is worth keeping between scopes

    @cached_property
    def is_reported(self) -> bool:
        """Whether a result lists its value."""
        return self.origin == "value" and self.type == "number" and bool(self.title)

    @cached_property
    def is_told(self) -> bool:
        """Whether a result that relies on it says so in any way."""
        is_assumed = self.assumes or self.default is not None
        return bool(self.is_reported or self.note or is_assumed or self.name == GREASED_ONCE)

    @cached_property
    def reads_told(self) -> frozenset["Name"]:
        return frozenset(used for used in self.uses if used.is_told)

    @cached_property
    def kept_by(self) -> Literal["subject", "duty", "key", None]:
        """What its value may be kept with between scopes: the one thing that it reads, or a key."""
        origins = {used.origin for used in (self, *self.uses)} - {"value", "constant"}
        is_silent = not (self.is_told or self.reads_told)
        if is_silent and "duty" not in origins:
            return "subject"
        if is_silent and origins == {"duty"}:
            return "duty"
        return "key" if self.key_of else None

    @cached_property
    def may_read_an_estimate(self) -> bool:
        return any(used.estimate for used in self.uses)


class Term(NamedTuple):
    type: Type
    evaluate: Evaluate
    depth: int = 1


@dataclass(frozen=True, eq=False)
class Expression:
    """`terms` holds every node's own closure, so the working shows what was evaluated."""

    text: str
    tree: ast.expr
    names: dict[str, Name]
    terms: dict[ast.expr, Term]
    type: Type
    evaluate: Evaluate
    depth: int
    uses: frozenset[Name]


def unknown_of(type: Type) -> Any:
    return {"number": UNKNOWN, "flag": UNSURE}.get(type)


def constant(name: str, value: Any, type: Type = "number", **details: Any) -> Name:
    return Name(name, "constant", type, lambda _: value, **details)
