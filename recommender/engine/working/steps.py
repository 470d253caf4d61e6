"""The working of a kit's checks, rendered from the expressions that were evaluated."""

from collections.abc import Collection, Iterator

import numpy as np

from recommender.engine.duties.conditions import Conditions
from recommender.engine.one_kit.checks import check_of
from recommender.engine.one_kit.wording import in_words
from recommender.engine.scopes.kit_scope import KitScope
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.working import notation
from recommender.engine.working.formulas import Formulas
from recommender.language.functions import Steps
from recommender.language.names import Expression, Name
from recommender.model.inputs.fields import ALL_FIELDS
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Message, capitalised, joined
from recommender.model.results.kits import Given, Step
from recommender.rulebook.rules import Method, Rule

_READING = "Reading:"  # in a source, as rule files write it
_STEPS_LISTED = 50
_OF_STEPS = "The load steps Fi, and their shares of the time qi"


def working(
    method: Method, conditions: Conditions, kit: OneKit, only: Collection[str] = ()
) -> list[Step]:
    """Each check, or `only` those with these ids, after the values that it rests on."""
    writer = _StepWriter(method, conditions, kit)
    with np.errstate(all="ignore"):
        rules = [rule for rule in method.rules if not only or rule.id in only]
        steps = [step for rule in rules for step in writer.check(rule)]
        return steps if only else [*steps, *writer.reported()]


class _StepWriter:
    def __init__(self, method: Method, conditions: Conditions, kit: OneKit) -> None:
        self._method = method
        self._scope = KitScope(conditions, kit)
        self._formulas = Formulas(self._scope, method.symbols)
        self._shown: set[Name] = set()

    def check(self, rule: Rule) -> Iterator[Step]:
        outcome = rule.evaluate(self._scope)
        if outcome is None or (outcome.holds is True and not rule.comparison):
            return
        yield from self._values_in(rule.require)
        check = check_of(rule, outcome, self._scope)
        yield self._step(
            rule.require,
            None,
            name=rule.id,
            title=rule.title,
            result=check.finding or "no figure",
            verdict=check.verdict,
            source=self._source(rule.source, rule.reading_when),
        )

    def reported(self) -> Iterator[Step]:
        for wanted, name in self._method.reported:
            if wanted.evaluate(self._scope) is True:
                yield from self._value(name)

    def _values_in(self, expression: Expression) -> Iterator[Step]:
        for name in self._formulas.names_in(expression):
            yield from self._value(name)

    def _value(self, name: Name) -> Iterator[Step]:
        if name.formula is None or name in self._shown or self._formulas.is_inlined(name):
            return
        own = self._formulas.stands_for(name)
        is_repeat = own in self._shown
        self._shown |= {name, own}
        if is_repeat or own.formula is None:
            return
        yield from self._values_in(own.formula)
        if name.type == "number":
            result = in_words(self._scope[name], name.unit, is_rough=name.unit != "cycles")
            yield self._step(
                own.formula,
                self._formulas.symbol(name),
                name=name.name,
                title=_title(name),
                result=result + " (estimate)" if self._scope.is_estimate(name) else result,
                verdict=None,
                source=self._source(own.source, own.reading_when),
            )

    def _step(self, formula: Expression, left: notation.Written | None, **said: object) -> Step:
        symbols, numbers = (self._formulas.written(formula, each) for each in (False, True))
        symbols = notation.joined([left, "=", symbols], 0) if left else symbols
        read = self._formulas.names_in(formula)
        names = dict.fromkeys(self._formulas.stands_for(n) if n.formula else n for n in read)
        return Step.model_validate(
            said
            | {
                "symbols": symbols.text,
                "numbers": numbers.text,
                "symbols_mathml": notation.as_math(symbols),
                "numbers_mathml": notation.as_math(numbers),
                "givens": [given for name in names if (given := self._given(name))],
            }
        )

    def _given(self, name: Name) -> Given | None:
        """What a formula reads that no step works out."""
        if name.origin == "value" or (name.origin == "constant" and not name.source):
            return None
        symbol, title, value = self._formulas.symbol(name), _title(name), self._scope[name]
        shown = name.printed if name.type == "curve" else in_words(value, name.unit, is_rough=False)
        if isinstance(value, float) and abs(value) < 1e5:
            shown = Message(Quantity.as_given(value, name.unit))
        elif name.type == "steps" and len(value.levels) == 1:
            symbol, title = notation.symbol(self._formulas.radial), "Radial load"
            shown = Message(Quantity.as_given(value.levels[0], "N"))
        elif name.type == "steps":
            symbol, title = notation.symbol("Fi"), _OF_STEPS
            shown = _steps_in_words(value)
        return Given(
            symbol=symbol.text,
            mathml=notation.as_math(symbol),
            title=title,
            value=shown,
            origin={"kit": "part", "duty": "duty", "part": "part"}.get(name.origin, "method"),
            source=name.source,
        )

    def _source(self, source: str, reading_when: Expression | None) -> str:
        if reading_when and reading_when.evaluate(self._scope) is False:
            return source.partition(_READING)[0].rstrip(",. ")
        return source


def _steps_in_words(steps: Steps) -> str:
    pairs = zip(steps.levels[:_STEPS_LISTED], steps.shares / steps.shares.sum(), strict=False)
    said = [Message(Quantity.as_given(load, "N"), f" for {share:.4g}") for load, share in pairs]
    more = len(steps.levels) - _STEPS_LISTED
    return joined(", ", [*said, f"and {more:,} more" if more > 0 else ""])


def _title(name: Name) -> str:
    if name.origin == "duty" and name.key in ALL_FIELDS:
        return ALL_FIELDS[name.key].help.partition(",")[0]
    plain = name.name.replace("_", " ")
    starts_with_a_symbol = len(plain.split()[0]) <= 3  # whose case matters
    return name.title or (plain if starts_with_a_symbol else capitalised(plain))
