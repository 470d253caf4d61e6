"""Reading rule files, and laying methods and overrides over one another."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from recommender.catalog.reserved_names import reserved_names
from recommender.files.documents import read_document
from recommender.files.precompiled import precompiled
from recommender.files.source import PathLike, Source
from recommender.model.bundled import bundled
from recommender.model.limits import DEFINITIONS, RULE_FILE_BYTES
from recommender.model.messages.errors import InputError, Problem, did_you_mean
from recommender.model.messages.sentences import say
from recommender.rulebook.reading.schema import Definition, RuleFile, ValueEntry

BASE_METHOD = "base"
LINK = "link"  # before a constant's name, it overrides one of the built-in rules for links
# A part that doesn't fit is ruled out before its strength is looked at, and its pin's comes last.
_PLACE = {"fit.toml": -1, "mating.toml": 1, "practice_for_links.toml": 1}


@dataclass(frozen=True, eq=False)
class LoadedRules:
    """A rule file, and its name for messages."""

    name: str
    rules: RuleFile
    built_in: bool = False

    @cached_property
    def definitions(self) -> list[tuple[str, Definition]]:
        figures = (*self.rules.tables.items(), *self.rules.charts.items())
        columns = (column for name, entry in figures for column in entry.by_name(name))
        return [*self.rules.constants.items(), *columns, *self.rules.values.items()]

    @property
    def is_for_links(self) -> bool:
        return self.rules.applies_to == "link"

    def cite(self, source: str) -> str:
        return " ".join(f"{self.rules.document}, {source}".removeprefix(", ").split())


class Defined(NamedTuple):
    """A definition, with the file whose names it reads."""

    entry: Definition
    file: LoadedRules


@contextmanager
def located(file: LoadedRules, rule: str) -> Iterator[None]:
    """Gives a fault its file and rule, unless one further in has done so."""
    try:
        yield
    except InputError as error:
        placed = (
            p if p.place else Problem(p.message, rule, file.name, "bad_rule")
            for p in error.problems
        )
        raise InputError(*placed) from None


def built_in_documents() -> dict[str, dict[str, Any]]:
    paths = sorted(
        bundled("rules").glob("*.toml"), key=lambda path: (_PLACE.get(path.name, 0), path)
    )
    return precompiled("rules") or {path.name: _document(path) for path in paths}


@cache
def built_in_files() -> tuple[LoadedRules, ...]:
    return tuple(_checked(one, name, built_in=True) for name, one in built_in_documents().items())


def read_rule_file(path: PathLike) -> LoadedRules:
    """A user's file, or an optional built-in one by its name."""
    optional = {one.stem: one for one in (bundled("rules") / "optional").glob("*.toml")}
    if str(path) in optional and not Path(path).is_file():
        return _checked(_document(optional[str(path)]), str(path), built_in=True)
    if not Path(path).suffix and not Path(path).exists():
        hint = did_you_mean(str(path), optional, "Check the path.")
        raise InputError(
            f"there is no such rule file.{hint}", place=str(path), code="unreadable_file"
        )
    return _checked(_document(Path(path)), str(path))


def _document(path: Path) -> dict[str, Any]:
    return read_document(Source.read(path, RULE_FILE_BYTES))


def _checked(document: dict[str, Any], name: str, built_in: bool = False) -> LoadedRules:
    if sum(len(v) for v in document.values() if isinstance(v, dict | list)) > DEFINITIONS:
        raise InputError(
            f"is over the limit of {DEFINITIONS:,} definitions.", place=name, code="too_large"
        )
    try:
        file = LoadedRules(name, RuleFile.of(document), built_in)
    except InputError as error:
        raise InputError(*(_by_id(p, document) for p in error.problems)).at(name) from None
    if file.is_for_links and (file.rules.method or file.rules.accessories):
        message = "is link, so the file can have no method or accessories. Move them."
        raise InputError(message, field="applies_to", place=name, code="bad_rule")
    if file.is_for_links and not all(isinstance(one.part, str) for one in file.rules.examples):
        message = "must each name a link's end by its order code, as the end needs a twin."
        raise InputError(message, field="examples", place=name, code="bad_rule")
    if file.rules.method and (file.rules.preferences or file.rules.applications):
        message = "can't stand beside preferences, which hold for every maker. Use two files."
        raise InputError(message, field="method", place=name, code="bad_rule")
    defined = Counter([name for name, _ in file.definitions] + list(file.rules.columns))
    if twice := [name for name, count in defined.items() if count > 1]:
        raise InputError(
            "is defined twice. Rename one.", field=twice[0], place=name, code="bad_rule"
        )
    return file


def _by_id(problem: Problem, document: dict[str, Any]) -> Problem:
    """Names a check or a preference by its id, and not by its position."""
    section, _, rest = problem.field.partition(".")
    position, _, field = rest.partition(".")
    has_ids = section in ("checks", "preferences") and position.isdigit()
    check = document[section][int(position)] if has_ids else {}
    if isinstance(check, dict) and isinstance(check.get("id"), str):
        return replace(problem, field=field, place=check["id"])
    return problem


def lineages(files: Sequence[LoadedRules]) -> dict[str, list[LoadedRules]]:
    """For each method, the files that make it up, from the base method down to its own."""
    by_method: dict[str, LoadedRules] = {}
    for file in files:
        if file.rules.extends and not file.rules.method:
            raise InputError(
                "is needed with extends. Name it.", field="method", place=file.name, code="bad_rule"
            )
        if file.rules.method and by_method.setdefault(file.rules.method, file) is not file:
            message = f"{file.rules.method} exists already. Give it a new name, and use extends."
            raise InputError(message, field="method", place=file.name, code="bad_rule")
    found = {}
    for method, file in by_method.items():
        line = [file]
        while line[0].rules.method != BASE_METHOD:
            parent = line[0].rules.extends or BASE_METHOD
            if parent not in by_method or by_method[parent] in line:
                others = did_you_mean(parent, by_method.keys() - {parent}, "Name another method.")
                message = f"{parent} is not a method that this one can extend.{others}"
                raise InputError(message, field="extends", place=line[0].name, code="bad_rule")
            line.insert(0, by_method[parent])
        found[method] = line
    return found


def definitions_of(
    line: Sequence[LoadedRules], files: Sequence[LoadedRules], for_built_in: bool
) -> dict[str, Defined]:
    """A method's names: each file of its lineage, and then any overrides of that file.

    A user's method may have used a name before a method that it extends did. Each then keeps its
    own meaning, so the built-in files and the user's see different tables.
    """
    defined: dict[str, Defined] = {}
    is_old = all(file.rules.method in reserved_names("methods") for file in line if file.built_in)
    replaceable = reserved_names("definitions")
    if not is_old:
        replaceable |= reserved_names("second_definitions")
    later: set[str] = set()
    for ancestor in line:
        own = {n: Defined(e, ancestor) for n, e in ancestor.definitions if "." not in n}
        if ancestor.built_in:
            later |= own.keys() - replaceable
        elif for_built_in:
            own = {name: one for name, one in own.items() if name not in later}
        else:
            for column in later.intersection(ancestor.rules.columns):
                defined.pop(column, None)
        defined |= own
        for file in files:
            for name, entry in file.definitions:
                method, _, word = name.rpartition(".")
                if method == ancestor.rules.method:
                    defined[word] = Defined(_override(word, entry, file, defined), file)
    return defined


def shared_definitions(file: LoadedRules, files: Sequence[LoadedRules]) -> dict[str, Defined]:
    """The definitions of a file with no method. Any file may override a link's constants."""
    defined = {name: Defined(entry, file) for name, entry in file.definitions}
    has_link_constants = file.built_in and file.is_for_links and file.rules.constants
    if has_link_constants and all(one.rules.method != LINK for one in files):
        constants = {name: defined[name] for name in file.rules.constants}
        for other in files:
            for name, entry in other.definitions:
                prefix, _, word = name.rpartition(".")
                if prefix == LINK:
                    defined[word] = Defined(_override(word, entry, other, constants), other)
    return defined


def _override(
    name: str, entry: Definition, file: LoadedRules, known: dict[str, Defined]
) -> Definition:
    alike = [key for key, old in known.items() if type(old.entry) is type(entry)]
    if name not in alike:
        hint = did_you_mean(name, alike) or say(
            " {option:list_rules} shows what can be overridden."
        )
        raise InputError(
            "the method has nothing of this name and sort." + hint,
            field=name,
            place=file.name,
            code="bad_rule",
        )
    old = known[name].entry
    if entry.unit and entry.unit != old.unit:
        message = f"is in {old.unit or 'no unit'}, not {entry.unit}. Convert it."
        raise InputError(message, field=name, place=file.name, code="bad_rule")
    kept = {key: getattr(entry, key) or getattr(old, key) for key in ("title", "symbol", "unit")}
    note = f"{name} is not the built-in one: {Path(file.name).name} sets it ({entry.source})."
    if isinstance(entry, ValueEntry) and isinstance(old, ValueEntry):
        kept["assumes"] = entry.assumes or old.assumes
    if not file.built_in:
        kept |= {"note": note, "note_level": "warning"}
    return entry.model_copy(update=kept)
