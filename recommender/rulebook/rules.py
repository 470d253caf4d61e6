"""Rules, ready to evaluate."""

import ast
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from recommender.catalog.lookups import OwnFits
from recommender.language.expressions import ORDERINGS
from recommender.language.logic import UNSURE, Truth, both, either, negate
from recommender.language.names import Evaluate, Expression, Name
from recommender.language.scope import Scope
from recommender.model.notices import Level, Notice
from recommender.rulebook.templates import Template

_SIGNS: dict[type, Any] = {ast.LtE: "<=", ast.Lt: "<", ast.GtE: ">=", ast.Gt: ">"}


class Outcome(NamedTuple):
    """`value` and `limit` are None unless the rule is a single comparison of numbers."""

    holds: Truth
    value: Any = None
    limit: Any = None


class Remark(NamedTuple):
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
    def gate(self) -> Evaluate | None:
        """The start of `when`, if only the duty decides it. Where it is false, so is `when`."""
        tree = self.when.tree
        first = (
            tree.values[0]
            if isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.And)
            else tree
        )
        words = (node.id for node in ast.walk(first) if isinstance(node, ast.Name))
        names = {self.when.names[word] for word in words if word in self.when.names}
        origins = {used.origin for name in names for used in (name, *name.uses)}
        is_of_duty = "duty" in origins and origins <= {"duty", "value", "constant"}
        return self.when.terms[first].evaluate if is_of_duty else None

    def evaluate(self, scope: Scope) -> Outcome | None:
        """None if the rule applies to none of the scope's parts."""
        applies = self.when.evaluate(scope)
        if applies is not False:
            for covered in self.unless:
                applies = both(applies, negate(covered(scope)))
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


class Note(NamedTuple):
    when: Expression
    text: Template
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
    fits: tuple[tuple[Expression, OwnFits], ...]
    fittings: tuple[Fitting, ...]
    defined: tuple[tuple[Name, bool], ...]  # and whether each is the method's own
    symbols: dict[str, str]

    @cached_property
    def life(self) -> Name | None:
        """The value that is its life in hours, if it has one."""
        found = (name for name, is_own in self.defined if is_own and name.name == "life")
        return next((name for name in found if (name.type, name.unit) == ("number", "h")), None)

    def value_named(self, word: str) -> Name:
        """A value of the built-in files for every method, whatever a user's own calls so."""
        return next(name for name, is_own in self.defined if name.name == word and not is_own)

    @property
    def rules(self) -> tuple[Rule, ...]:
        return self.part_rules + self.kit_rules
