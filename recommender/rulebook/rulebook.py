"""All rule files, checked and compiled into methods."""

import ast
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from recommender.catalog.columns import ACCESSORY_KINDS
from recommender.catalog.lookups import OwnFits, require_known
from recommender.catalog.reserved_names import reserved_names
from recommender.language.names import Expression, Name
from recommender.model.inputs.applications import USUAL_APPLICATION
from recommender.model.inputs.fields import GROUP_OF
from recommender.model.messages.errors import InputError, Problem, did_you_mean
from recommender.rulebook.limiting import as_fallback
from recommender.rulebook.namespace import Namespace, Shared, notice_of
from recommender.rulebook.preferences import Preference, compiled_preference
from recommender.rulebook.reading.declared_columns import known_columns, known_kinds
from recommender.rulebook.reading.name_clashes import new_kind_names, new_method_names, renamed
from recommender.rulebook.reading.preference_entries import applications_of, written_preferences
from recommender.rulebook.reading.rule_files import (
    BASE_METHOD,
    LINK,
    LoadedRules,
    lineages,
    located,
)
from recommender.rulebook.reading.schema import AccessoryEntry, CheckEntry, RemarkEntry, ValueEntry
from recommender.rulebook.rules import Comparison, Fitting, Method, Note, Remark, Rule, RulePicker
from recommender.rulebook.templates import plain
from recommender.rulebook.vocabulary import Vocabulary

_GROUP_READ = GROUP_OF | {
    "moving": "motion",
    "rotating": "motion",
    "never_regreased": "relubrication",
    "high_misalignment": "tilt",
    "largest_step": "load",
    "link_rate": "motion",
    "link_life": "life",
}
_UNDISPUTED = CheckEntry(
    id="undisputed", title="Undisputed", require="not life_is_disputed", source="Like parts"
)


class Rulebook:
    def __init__(self, files: Sequence[LoadedRules]) -> None:
        self.given = files
        self.new_names = new_method_names(files)
        self.new_kind_names = new_kind_names(files)
        self.files = files = [renamed(file, self.new_names) for file in files]
        self._lines = lineages(files)
        self._shared = [file for file in files if not (file.rules.method or file.is_for_links)]
        self._for_links = [file for file in files if file.is_for_links]
        usable = {m: line for m, line in self._lines.items() if not line[-1].rules.abstract}
        self.method_names = list(usable)
        built_in = [file for file in files if file.built_in]
        self.kinds = known_kinds(files)
        self.applications = applications_of(files)
        self._written = written_preferences(files, self.applications)
        self.columns = known_columns(files, usable)
        users = [file for file in files if not file.built_in]
        users_names = {name for f in users for name in (*dict(f.definitions), *f.rules.columns)}
        self._users_checks = {entry.id for file in users for entry in file.rules.checks}
        roles = sorted({entry.role for file in files for entry in file.rules.accessories})
        self._vocabularies = {
            True: Vocabulary(known_columns(built_in, usable), roles, self.kinds),
            False: Vocabulary(self.columns, roles, self.kinds, users_names),
        }
        self._values = {
            name: entry.unit
            for file in (*users, *built_in)
            if file.rules.method
            for name, entry in file.rules.values.items()
        }
        self._compiled = Shared()
        self._methods: dict[str, Method] = {}
        self._link_methods: dict[str, Method] = {}
        self._picked: dict[tuple[str, RulePicker], Method] = {}
        self._check_references()
        # Tests compile the built-in methods. Only those in use need it at every start.
        if not all(file.built_in for file in files):
            for name in self.method_names:
                self.method(name)
                if any(file.is_for_links for file in users):
                    self.link_method(name)
            self.preferences_of(USUAL_APPLICATION)

    @cached_property
    def preferences(self) -> list[Preference]:
        """Those of all applications, in the order in which they narrow the parts."""
        space = self._namespace(BASE_METHOD)
        return [compiled_preference(written, space) for written in self._written]

    def preferences_of(self, application: str) -> list[Preference]:
        line = [application]
        while like := self.applications[line[-1]].like:
            line.append(like)
        return [p for p in self.preferences if not p.applications or {*line} & {*p.applications}]

    def method(self, name: str) -> Method:
        if name not in self._methods:
            self._methods.setdefault(name, self._compile(name))
        return self._methods[name]

    def link_method(self, name: str, picker: RulePicker | None = None) -> Method:
        """The rules for the body of a link whose ends are of this method, or those picked."""
        whole = self._whole_link_method(name)
        if picker and (name, picker) not in self._picked:
            self._picked[name, picker] = replace(whole, kit_rules=picker(whole), reported=())
        return self._picked[name, picker] if picker else whole

    def _whole_link_method(self, name: str) -> Method:
        if name not in self._link_methods:
            space, files = self._namespace(name), self._for_links
            rules = self._rules(space, name, files, [], [])
            preferred = self._preferred(space, name, is_for_links=True)
            method = _method(name, "The link", space, files, files, rules, preferred)
            symbols = self.method(name).symbols | method.symbols
            # In the files' order, since the rules that say what goes together come first.
            own = tuple((defined, False) for defined, is_own in method.defined if not is_own)
            method = replace(
                method, part_rules=(), kit_rules=tuple(rules), symbols=symbols, defined=own
            )
            self._link_methods.setdefault(name, method)
        return self._link_methods[name]

    def _check_references(self) -> None:
        seen: dict[str, LoadedRules] = {}
        for file in self.files:
            method = file.rules.method
            for entry in file.rules.checks:
                if file.built_in and entry.id not in reserved_names("checks"):
                    continue
                with located(file, entry.id):
                    prefix, _, own = entry.id.rpartition(".")
                    if prefix != method if method else (not prefix or self._is_taken(prefix)):
                        raise InputError(
                            f'the id must be like "{method or "house"}.{own}".', code="bad_rule"
                        )
                    if entry.id in seen:
                        raise InputError(
                            f"this id is also in {seen[entry.id].name}. Rename one.",
                            code="bad_rule",
                        )
                    seen[entry.id] = file
                    self._require_methods(entry.methods)
            for name, _ in file.definitions:
                with located(file, name):
                    self._require_methods([m for m in name.split(".")[:-1] if m != LINK])
                    if not (method or file.built_in or _is_mentioned(name, file)):
                        self._refuse_idle_override(name)

    def _is_taken(self, method: str, name: str = "") -> bool:
        """Whether a user's file can't have had this method's name, or this name in it, first."""
        line = self._lines.get(method)
        is_first = method in reserved_names("methods") and name in {
            "",
            *reserved_names("definitions"),
        }
        return bool(line and (is_first or not line[-1].built_in))

    def _refuse_idle_override(self, name: str) -> None:
        for method, line in self._lines.items():
            if name in dict(line[-1].definitions) and self._is_taken(method, name):
                raise InputError(
                    f'nothing reads this. To override, name it "{method}.{name}".', code="bad_rule"
                )

    def _require_methods(self, names: Sequence[str]) -> None:
        for name in names:
            if name not in self._lines:
                hint = did_you_mean(name, self._lines, f"Use {', '.join(self.method_names)}.")
                raise InputError(f"{name} is not a method.{hint}", code="bad_rule")

    def _namespace(self, method: str) -> Namespace:
        line = self._lines[method]
        return Namespace(line, self.files, self._vocabularies, self._values, self._compiled)

    def _compile(self, method: str) -> Method:
        line, space = self._lines[method], self._namespace(method)
        first, *others = self._shared
        rules = self._rules(space, method, [first], self._own_checks(line), others)
        title = line[-1].rules.title or method
        preferred = self._preferred(space, method, is_for_links=False)
        files = [first, *line, *others]
        compiled = _method(method, title, space, files, self._shared, rules, preferred)
        return replace(compiled, undisputed=_rule(space, first, _UNDISPUTED, method))

    def _preferred(self, space: Namespace, method: str, is_for_links: bool) -> dict[str, Rule]:
        return {
            one.entry.id: _rule(space, one.file_of["require"], one.as_check, method)
            for one in self._written
            if one.entry.require and one.is_for_links == is_for_links
        }

    @staticmethod
    def _own_checks(line: Sequence[LoadedRules]) -> list[tuple[LoadedRules, CheckEntry]]:
        """A method's checks, then those inherited that it does not replace by name."""
        checks: dict[str, tuple[LoadedRules, CheckEntry]] = {}
        for file in reversed(line):
            for entry in file.rules.checks:
                checks.setdefault(entry.id.rpartition(".")[2], (file, entry))
        return list(checks.values())

    def _rules(
        self,
        space: Namespace,
        method: str,
        before: Sequence[LoadedRules],
        own: Sequence[tuple[LoadedRules, CheckEntry]],
        after: Sequence[LoadedRules],
    ) -> list[Rule]:
        lineage = {file.rules.method for file in self._lines[method]}
        first, last = (
            [(file, entry) for file in files for entry in file.rules.checks]
            for files in (before, after)
        )
        rules: list[Rule] = []
        own_rules: list[Rule] = []
        reads_load = False
        problems: list[Problem] = []
        for file, entry in (*first, *own, *last):
            if entry.methods and lineage.isdisjoint(entry.methods):
                continue
            try:
                rule = _rule(space, file, entry, method)
            except InputError as error:
                problems += error.problems
                continue
            if file.built_in and rule.id in self._users_checks:
                rule = replace(rule, id=f"built-in-{rule.id}")
            if entry.fallback:
                rules += as_fallback(rule, own_rules)
                continue
            if file.rules.method and file is not self._lines[method][0]:
                own_rules.append(rule)
                groups = _groups_read(rule.require) | set(entry.groups or ())
                reads_load |= "load" in groups and "life" not in groups
            rules.append(rule)
        if own and not problems and not reads_load:
            message = "no check reads the radial load, so any part would pass. Add one."
            problems.append(Problem(message, method, self._lines[method][-1].name, code="bad_rule"))
        if problems:
            raise InputError(*dict.fromkeys(problems))
        return rules


def _method(
    method: str,
    title: str,
    space: Namespace,
    files: Sequence[LoadedRules],
    shared: Sequence[LoadedRules],
    rules: Sequence[Rule],
    preferred: Mapping[str, Rule],
) -> Method:
    """`shared` are those of its `files` that hold for every method."""
    definitions = list(space.definitions(shared))
    is_for_links = files[0].is_for_links
    reported = []
    for (entry, file), name in definitions:
        if isinstance(entry, ValueEntry) and entry.report and file.is_for_links == is_for_links:
            with located(file, name.name):
                reported.append((space.expression(file, entry.report, "flag"), name))
    return Method(
        method,
        title,
        part_rules=tuple(rule for rule in rules if not rule.reads_kit),
        kit_rules=tuple(rule for rule in rules if rule.reads_kit),
        reported=tuple(reported),
        notes=tuple(_notes(space, files)),
        advice=tuple(_remarks(space, files, "advice")),
        hints=tuple(_remarks(space, files, "hints")),
        bolted_to=tuple(_remarks(space, files, "bolted_to")),
        how_to_fit=tuple(_remarks(space, files, "how_to_fit")),
        preferred=preferred,
        fits=tuple(_fits(space, files)),
        fittings=tuple(_fitting(space, f, entry) for f in files for entry in f.rules.accessories),
        defined=tuple((name, space.is_of_method(name)) for _, name in definitions),
        symbols={name: s for file in files for name, s in file.rules.symbols.items()},
    )


def _is_mentioned(name: str, file: LoadedRules) -> bool:
    text = file.rules.model_dump_json(exclude={"constants", "tables", "charts", "examples"})
    return re.search(rf"\b{re.escape(name)}\b", text) is not None


def _fields_read(*expressions: Expression) -> set[str]:
    return {name.key for e in expressions for name in e.uses if name.origin == "duty"}


def _groups_read(*expressions: Expression) -> set[str]:
    return {_GROUP_READ[key] for key in _fields_read(*expressions) if key in _GROUP_READ}


def _rule(space: Namespace, file: LoadedRules, entry: CheckEntry, method: str) -> Rule:
    with located(file, entry.id):
        when = space.expression(file, entry.when, "flag")
        require = space.expression(file, entry.require, "flag")
        doubt = space.condition(file, entry.unverified_when)
        reading_when = space.condition(file, entry.reading_when)
        message = space.template(file, entry.message) if entry.message else None
        settle_when = tuple(_remark(space, file, one) for one in entry.settle_when)
        compared = require.tree.left if isinstance(require.tree, ast.Compare) else None
        own_unit = require.names[compared.id].unit if isinstance(compared, ast.Name) else ""
        if entry.unit and own_unit not in ("", entry.unit):
            raise InputError(
                f"it compares in {own_unit}, not {entry.unit}. Convert its limit.", code="bad_rule"
            )
        for group in entry.groups or ():
            if group not in GROUP_OF.values():
                hint = did_you_mean(group, GROUP_OF.values(), "Use load, motion or a duty field.")
                raise InputError(f"{group} is not a group.{hint}", code="bad_rule")
    uses: frozenset[Name] = when.uses | require.uses | (doubt.uses if doubt else set())
    inferred = sorted(_groups_read(when, require) - {"load_type"})
    return Rule(
        id=f"{method}.{entry.id.rpartition('.')[2]}" if file.rules.method else entry.id,
        title=entry.title,
        source=file.cite(entry.source),
        when=when,
        require=require,
        comparison=Comparison.within(require),
        doubt=doubt,
        reading_when=reading_when,
        unit=entry.unit,
        has_utilisation=entry.utilisation,
        groups=tuple(inferred if entry.groups is None else entry.groups),
        fields=frozenset(_fields_read(when, require)),
        inputs=frozenset(name.key for name in uses if name.origin == "duty"),
        reads_kit=any(name.origin == "kit" for name in uses),
        may_be_estimate=any(name.estimate for name in require.uses),
        message=message,
        settle=plain(entry.settle),
        settle_when=settle_when,
        is_of_method=file.rules.method is not None,
        note=notice_of(entry, entry.id),
    )


def _notes(space: Namespace, files: Sequence[LoadedRules]) -> Iterator[Note]:
    entries = (entry for file in files for entry in file.rules.notes)
    for entry, remark in zip(entries, _remarks(space, files, "notes"), strict=True):
        yield Note(remark.when, remark.text, entry.level, entry.code)


def _remarks(space: Namespace, files: Sequence[LoadedRules], section: str) -> Iterator[Remark]:
    for file in files:
        for entry in getattr(file.rules, section):
            with located(file, section):
                remark = _remark(space, file, entry)
            yield remark


def _remark(space: Namespace, file: LoadedRules, entry: RemarkEntry) -> Remark:
    return Remark(space.expression(file, entry.when, "flag"), space.template(file, entry.text))


def _fits(space: Namespace, files: Sequence[LoadedRules]) -> Iterator[tuple[Expression, OwnFits]]:
    for file in files:
        for entry in file.rules.fits:
            with located(file, "fits"):
                when = space.expression(file, entry.when, "flag")
                require_known(entry.items)
            yield when, OwnFits(entry.items, file.cite(entry.source))


def _fitting(space: Namespace, file: LoadedRules, entry: AccessoryEntry) -> Fitting:
    with located(file, f"accessories, {entry.role}"):
        if entry.kind not in ACCESSORY_KINDS:
            raise InputError(
                f"{entry.kind} is not one of {', '.join(ACCESSORY_KINDS)}.", code="bad_rule"
            )
        when, fits = (space.expression(file, text, "flag") for text in (entry.when, entry.fits))
        if _fields_read(fits) or any(name.origin in ("part", "kit") for name in when.uses):
            message = "`when` may read only the duty, and `fits` only the parts."
            raise InputError(message, code="bad_rule")
        for name in fits.uses:
            if name.origin == "kit" and name.key != entry.role:
                raise InputError(
                    f"`fits` reads {name.name}, but sees only the part and its own {entry.role}."
                    " Compare accessories in a [[checks]] entry.",
                    code="bad_rule",
                )
    return Fitting(entry.role, entry.kind, entry.quantity, when, fits, file.cite(entry.source))
