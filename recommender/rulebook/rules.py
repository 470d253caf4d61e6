"""Rules, ready to evaluate."""

import ast
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from recommender.catalog.lookups import OwnFits
from recommender.language.expressions import ORDERINGS
from recommender.language.logic import UNSURE, Truth, both, either, negate
from recommender.language.names import Evaluate, Expression, KeyOf, Name
from recommender.language.scope import Scope
from recommender.model.messages.notices import Level, Notice
from recommender.rulebook.duty_keys import duty_key
from recommender.rulebook.templates import Template

_SIGNS: dict[type, Any] = {ast.LtE: "<=", ast.Lt: "<", ast.GtE: ">=", ast.Gt: ">"}


class Outcome(NamedTuple):
    """`value` and `limit` are None unless the rule is a single comparison of numbers."""

    holds: Truth
    value: Any = None
    limit: Any = None


@dataclass(frozen=True, eq=False)
class Remark:
    """A text that is told where `when` holds."""

    when: Expression
    text: Template


class Comparison(NamedTuple):
    value: Evaluate
    sign: Any
    limit: Evaluate
    test: Any

    @classmethod
    def within(cls, expression: Expression) -> "Comparison | None":
        match expression.tree:
            case ast.Compare(left, [op], [right]) if type(op) in _SIGNS:
                value, limit = (expression.terms[side].evaluate for side in (left, right))
                return cls(value, _SIGNS[type(op)], limit, ORDERINGS[type(op)])
        return None

    @property
    def is_ceiling(self) -> bool:
        return bool(self.sign[0] == "<")


@dataclass(frozen=True, eq=False)
class Rule:
    id: str
    title: str
    source: str
    when: Expression
    require: Expression
    comparison: Comparison | None
    doubt: Expression | None  # where it holds, missing `require` is unverified and no fail
    reading_when: Expression | None
    unit: str
    has_utilisation: bool
    groups: tuple[str, ...]
    fields: frozenset[str]  # the duty fields that it reads
    inputs: frozenset[str]  # and also those that decide if it applies, or is in doubt
    reads_kit: bool
    may_be_estimate: bool
    message: Template | None
    settle: str
    settle_when: tuple[Remark, ...]  # the first that holds takes the place of `settle`
    is_of_method: bool  # it is the maker's, and not one for every method
    note: Notice | None
    unless: tuple[Evaluate, ...] = ()  # for a fallback, when the method's own checks apply

    @property
    def is_of_life(self) -> bool:
        """Whether it is the maker's check of the life that the duty needs."""
        return self.is_of_method and self.id.endswith(".life")

    @cached_property
    def uses(self) -> frozenset[Name]:
        expressions = (self.when, self.require, self.doubt)
        return frozenset().union(*(one.uses for one in expressions if one))

    @cached_property
    def key_of(self) -> KeyOf | None:
        return None if self.unless else duty_key(self.uses)

    @cached_property
    def reads_told(self) -> frozenset[Name]:
        return frozenset(name for name in self.uses if name.is_told)

    @cached_property
    def formulas(self) -> Hashable:
        """Equal for the rules of different methods that give each part the same outcome."""
        return self.when, self.require, self.doubt, self.unless, self.groups, self.has_utilisation

    @cached_property
    def gate(self) -> Evaluate | None:
        """The start of `when`, if only the duty decides it."""
        return _gate(self.when)

    def applies(self, scope: Scope) -> Truth:
        applies = self.when.evaluate(scope)
        if applies is not False:
            for covered in self.unless:
                applies = both(applies, negate(covered(scope)))
        return applies

    def evaluate(self, scope: Scope) -> Outcome | None:
        """None if the rule applies to none of the scope's parts."""
        applies = self.applies(scope)
        if applies is False:
            return None
        value = limit = None
        if self.comparison:
            value, limit = self.comparison.value(scope), self.comparison.limit(scope)
            holds = self.comparison.test(value, limit)
        else:
            holds = self.require.evaluate(scope)
        if self.doubt and holds is not True:
            holds = either(holds, both(self.doubt.evaluate(scope), UNSURE))
        return Outcome(holds if applies is True else either(negate(applies), holds), value, limit)


def _gate(when: Expression) -> Evaluate | None:
    """Where the result is false, so is `when`."""
    first = when.tree
    while isinstance(first, ast.BoolOp) and isinstance(first.op, ast.And):
        first = first.values[0]
    words = (node.id for node in ast.walk(first) if isinstance(node, ast.Name))
    names = {when.names[word] for word in words if word in when.names}
    origins = {used.origin for name in names for used in (name, *name.uses)}
    if "duty" in origins and origins <= {"duty", "value", "constant"}:
        return when.terms[first].evaluate
    if isinstance(first, ast.Name):
        (name,) = names
        if name.formula and not name.is_told:
            return _gate(name.formula)
    return None


@dataclass(frozen=True, eq=False)
class Note(Remark):
    level: Level
    code: str


class Fitting(NamedTuple):
    """When a kit needs an accessory of one kind, and which of them fit which part."""

    role: str
    kind: str
    quantity: int
    when: Expression
    fits: Expression
    source: str


@dataclass(frozen=True, eq=False)
class Method:
    """Everything that judges one maker's parts: fit rules, its own, accessories, house rules."""

    name: str
    title: str
    part_rules: tuple[Rule, ...]
    kit_rules: tuple[Rule, ...]
    reported: tuple[tuple[Expression, Name], ...]
    notes: tuple[Note, ...]
    advice: tuple[Remark, ...]
    hints: tuple[Remark, ...]  # for when nothing passes
    bolted_to: tuple[Remark, ...]
    how_to_fit: tuple[Remark, ...]
    preferred: Mapping[str, Rule]  # each preference that is a condition on the part, by its id
    fits: tuple[tuple[Expression, OwnFits], ...]
    fittings: tuple[Fitting, ...]
    defined: tuple[tuple[Name, bool], ...]  # and whether each is the method's own
    symbols: dict[str, str]
    undisputed: Rule | None = None

    @cached_property
    def life(self) -> Name | None:
        """The value that is its life in hours, if it has one."""
        found = (name for name, is_own in self.defined if is_own and name.name == "life")
        return next((name for name in found if (name.type, name.unit) == ("number", "h")), None)

    @cached_property
    def told(self) -> frozenset[Name]:
        """The names that a result tells of, if it relies on them."""
        read = [rule.uses for rule in self.rules]
        read += [wanted.uses | name.uses | {name} for wanted, name in self.reported]
        return frozenset(name for name in frozenset().union(*read) if name.is_told)

    def value_named(self, word: str) -> Name:
        """A value of the built-in files for every method, whatever a user's own calls so."""
        return next(name for name, is_own in self.defined if name.name == word and not is_own)

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        return self.part_rules + self.kit_rules


# It picks a few of a method's rules, to run on parts that are screened already. It is hashable.
RulePicker = Callable[[Method], tuple[Rule, ...]]


@dataclass(frozen=True)
class RulesReading:
    """The rules whose outcome may change with these duty fields."""

    fields: frozenset[str]

    def __call__(self, method: Method) -> tuple[Rule, ...]:
        return tuple(r for r in method.rules if r.unless or not self.fields.isdisjoint(r.inputs))


@dataclass(frozen=True)
class RuleOfPreference:
    id: str

    def __call__(self, method: Method) -> tuple[Rule, ...]:
        return (method.preferred[self.id],) if self.id in method.preferred else ()


def rules_of_life(method: Method) -> tuple[Rule, ...]:
    return tuple(rule for rule in method.rules if rule.is_of_life)


def rules_of_undisputed(method: Method) -> tuple[Rule, ...]:
    """The one rule that no other maker disputes the part's life. A link's body has none."""
    return (method.undisputed,) if method.undisputed else ()
