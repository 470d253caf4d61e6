"""Resolving the names that rule files use, for one method."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from recommender.language.curves import Bands, Chart, Keyed
from recommender.language.expressions import compile_expression
from recommender.language.functions import FUNCTIONS, LATER_FUNCTIONS, SUM_OVER_STEPS, SUPPOSING
from recommender.language.intervals import UNKNOWN, Span, span
from recommender.language.names import Expression, Name, Type, constant
from recommender.model.limits import EXPRESSION_DEPTH
from recommender.model.messages.errors import InputError, did_you_mean
from recommender.model.messages.notices import Notice
from recommender.model.messages.sentences import Message
from recommender.model.messages.ways_out import FieldName
from recommender.rulebook.duty_keys import duty_key
from recommender.rulebook.link_names import LINK_NAMES
from recommender.rulebook.reading.rule_files import (
    Defined,
    LoadedRules,
    definitions_of,
    located,
    shared_definitions,
)
from recommender.rulebook.reading.schema import (
    ChartEntry,
    CheckEntry,
    ConstantEntry,
    Definition,
    TableEntry,
    ValueEntry,
)
from recommender.rulebook.templates import Template, plain, template_of
from recommender.rulebook.vocabulary import Vocabulary, part_name

_LONGEST_CHAIN = 40


class Shared:
    """What one method has compiled, for the next to reuse where its names mean the same."""

    def __init__(self) -> None:
        self.expressions: dict[tuple[str, Type | None, LoadedRules | None], Expression] = {}
        self.names: dict[tuple[LoadedRules, str], Name] = {}


class Namespace:
    """A method's files see the method's names. Any other file sees its own first."""

    def __init__(
        self,
        line: Sequence[LoadedRules],
        files: Sequence[LoadedRules],
        vocabularies: Mapping[bool, Vocabulary],
        elsewhere: Mapping[str, str],
        shared: Shared,
    ) -> None:
        """`vocabularies` are by whether a file is built in. `elsewhere` holds the values of all
        methods, which a house rule may read, with their units."""
        self._line = line
        self._shared = shared
        self._vocabularies = vocabularies
        self._elsewhere = elsewhere
        self._of_method = {side: definitions_of(line, files, side) for side in (True, False)}
        self._of_file = {
            file: shared_definitions(file, files) for file in files if not file.rules.method
        }
        # The built-in files that hold for every method share their definitions.
        self._of_built_in_files = {
            name: defined
            for file, own in self._of_file.items()
            if file.built_in
            for name, defined in own.items()
        }
        self._made: dict[tuple[LoadedRules, str], Name] = {}
        self._making: list[tuple[LoadedRules, str]] = []

    def expression(self, file: LoadedRules, text: str, wanted: Type | None) -> Expression:
        key = (text, wanted, None if file.built_in else file)
        known = self._shared.expressions.get(key)
        if known and all(self.resolve(file, word) is name for word, name in known.names.items()):
            return known
        expression = compile_expression(text, partial(self.resolve, file), wanted)
        self._shared.expressions[key] = expression
        if expression.depth > EXPRESSION_DEPTH:
            raise InputError(
                f"with its values, is over {EXPRESSION_DEPTH} deep. Simplify it.", code="too_large"
            )
        return expression

    def condition(self, file: LoadedRules, text: str) -> Expression | None:
        return self.expression(file, text, "flag") if text else None

    def template(self, file: LoadedRules, text: str) -> Template:
        return template_of(text, partial(self.resolve, file))

    def definitions(self, shared: Sequence[LoadedRules]) -> Iterator[tuple[Defined, Name]]:
        of_method = self._of_method[True] | self._of_method[False]
        for table in (of_method, *(self._of_file[file] for file in shared)):
            for word, defined in table.items():
                if "." not in word:
                    yield defined, self._defined(word, defined)

    def is_of_method(self, name: Name) -> bool:
        defined = self._of_method[False].get(name.name)
        return defined is not None and self._made.get((defined.file, name.name)) is name

    def resolve(self, file: LoadedRules, word: str) -> Name:
        in_method = file.rules.method is not None
        of_method, vocabulary = self._of_method[file.built_in], self._vocabularies[file.built_in]
        own = of_method if in_method else self._of_file[file]
        if word in own:
            return self._defined(word, own[word])
        if file.is_for_links and word in LINK_NAMES:
            return LINK_NAMES[word]
        for declaring in reversed(self._line if in_method else [file]):
            if word in declaring.rules.columns:
                column = self._column(declaring, word)
                if not file.built_in or column.key == getattr(
                    vocabulary.get(word), "key", column.key
                ):
                    return column
        if name := vocabulary.get(word):
            return name
        if word in vocabulary.ambiguous:
            raise InputError(
                f"{word} could be either. Write duty_{word} or part_{word}.", code="bad_rule"
            )
        if (file.built_in or file.is_for_links) and word in self._of_built_in_files:
            return self._defined(word, self._of_built_in_files[word])
        if word in of_method:
            name = self._defined(word, of_method[word])
            # A built-in rule for all methods wants a figure, whatever a user's means by the name.
            is_alike = name.type == "number" and name.unit in ("", self._elsewhere.get(word))
            if not file.built_in or of_method[word].file.built_in or is_alike:
                return name
        if word in self._elsewhere and not in_method:
            method = self._line[-1].rules.method
            return constant(
                word,
                UNKNOWN,
                settle=Message(f"The {method} method gives no ", FieldName(word), "."),
            )
        if word in (*LATER_FUNCTIONS, SUM_OVER_STEPS, SUPPOSING):
            raise InputError(
                f"{word} is a function. Give it arguments in brackets.", code="bad_rule"
            )
        known = [*own, *vocabulary.all_names(), *self._elsewhere, *FUNCTIONS, SUM_OVER_STEPS]
        if file.is_for_links:
            known += [*LINK_NAMES, *self._of_built_in_files]
        hint = did_you_mean(word, set(known) - {word}, "Define it, or declare it under [columns].")
        raise InputError(f"{word} is not a known name.{hint}", code="bad_rule")

    def _column(self, file: LoadedRules, word: str) -> Name:
        if (file, word) not in self._shared.names:
            spec, entry = self._vocabularies[file.built_in].specs[word], file.rules.columns[word]
            spec = replace(spec, choices=tuple(entry.choices) or spec.choices)
            self._shared.names[file, word] = part_name(spec, entry.default, entry.synonyms)
        return self._shared.names[file, word]

    def _defined(self, word: str, defined: Defined) -> Name:
        key = (defined.file, word)
        if key not in self._made:
            if key in self._making:
                ring = [name for _, name in self._making[self._making.index(key) :]]
                raise InputError(
                    f"{' -> '.join([*ring, word])} is a cycle. Break it.", code="bad_rule"
                )
            self._making.append(key)
            try:
                with located(defined.file, word):
                    if len(self._making) > _LONGEST_CHAIN:
                        raise InputError(
                            f"is over {_LONGEST_CHAIN} values deep. Simplify it.", code="too_large"
                        )
                    self._made[key] = self._shared.names[key] = self._make(word, defined)
            finally:
                self._making.pop()
        return self._made[key]

    def _make(self, word: str, defined: Defined) -> Name:
        entry, file = defined
        known = self._shared.names.get((file, word))
        formula = reading_when = None
        if isinstance(entry, ValueEntry):
            formula = self.expression(file, entry.formula, None)
            reading_when = self.condition(file, entry.reading_when)
        if known and known.formula is formula and known.reading_when is reading_when:
            return known
        described = partial(
            Name,
            word,
            unit=entry.unit,
            title=entry.title,
            symbol=entry.symbol,
            source=file.cite(entry.source),
            settle=plain(entry.settle),
            note=notice_of(entry, word),
        )
        if isinstance(entry, ConstantEntry):
            ends = entry.value if isinstance(entry.value, tuple) else (entry.value,)
            figure, printed = span(ends[0], ends[-1]), " to ".join(f"{end:g}" for end in ends)
            return described("constant", "number", lambda _: figure, printed=printed)
        if isinstance(entry, ValueEntry) and formula:
            if formula.type == "curve":
                raise InputError(
                    "is a chart or a table. Give it an argument in brackets.", code="bad_rule"
                )
            return described(
                origin="value",
                type=formula.type,
                read=formula.evaluate,
                formula=formula,
                uses=formula.uses,
                key_of=duty_key(formula.uses),
                estimate=entry.estimate,
                assumes=entry.assumes,
                reading_when=reading_when,
            )
        assert isinstance(entry, ChartEntry | TableEntry)
        curve = _curve(entry)
        return described(
            origin="curve",
            type="curve",
            read=lambda _: curve,
            curve=curve,
            printed=_printed(entry),
            estimate=isinstance(entry, ChartEntry) and entry.estimate,
        )


def notice_of(entry: Definition | CheckEntry, code: str) -> Notice | None:
    if not entry.note:
        return None
    return Notice(level=entry.note_level, code=code, text=plain(entry.note))


def _curve(entry: ChartEntry | TableEntry) -> Chart | Bands | Keyed:
    if isinstance(entry, ChartEntry):
        return Chart([(x, y) for x, y in entry.points], entry.scale, entry.falling)
    otherwise = Span(*entry.otherwise) if entry.otherwise else UNKNOWN
    if steps := [(key, value) for key, value in entry.steps or entry.steps_from]:
        return Bands(steps, otherwise, starts=bool(entry.steps_from))
    return Keyed({key: value for key, (value,) in entry.keyed.items()}, otherwise)


def _printed(entry: ChartEntry | TableEntry) -> str:
    if isinstance(entry, ChartEntry):
        return ", ".join(f"{y * entry.scale:.4g} at {x:g}" for x, y in entry.points)
    return ", ".join(
        [f"{value:g} up to {top:g}" for top, value in entry.steps]
        + [f"{value:g} from {start:g}" for start, value in entry.steps_from]
        + [f"{value:g} for {key}" for key, (value,) in entry.keyed.items()]
    )
