"""All rule files, checked and compiled into methods."""

import ast
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from recommender.catalog.columns import ACCESSORY_KINDS, DERIVED_COLUMNS, PART_COLUMNS
from recommender.files.columns import ColumnSpec
from recommender.language.names import Expression, Name
from recommender.model.errors import InputError, Problem, did_you_mean
from recommender.model.fields import GROUP_OF
from recommender.rulebook.namespace import Namespace, located
from recommender.rulebook.rule_files import Loaded, lineages
from recommender.rulebook.rules import Comparison, Fitting, Method, Remark, Rule
from recommender.rulebook.schema import AccessoryEntry, CheckEntry, ValueEntry
from recommender.rulebook.vocabulary import Vocabulary, type_of

_GROUP_READ = GROUP_OF | {"moving": "motion", "rotating": "motion"}


class Rulebook:
    def __init__(self, files: Sequence[Loaded]) -> None:
        self.files = files
        self._lines = lineages(files)
        self._shared = [file for file in files if not file.rules.method]
        self.method_names = [m for m, line in self._lines.items() if not line[-1].rules.abstract]
        self._specs = _column_specs(files)
        self._specs["method"] = replace(self._specs["method"], choices=tuple(self.method_names))
        roles = {entry.role for file in files for entry in file.rules.accessories}
        self._vocabulary = Vocabulary(self._specs.values(), sorted(roles))
        self._values = {name for file in files if file.rules.method for name in file.rules.values}
        self._methods: dict[str, Method] = {}
        self._check_references()
        # Tests compile the built-in methods. Only those in use need it at every start.
        if not all(file.built_in for file in files):
            for name in self.method_names:
                self.method(name)

    @cached_property
    def extra_columns(self) -> list[ColumnSpec]:
        standard = {spec.name for spec in (*PART_COLUMNS, *DERIVED_COLUMNS)}
        return [spec for name, spec in self._specs.items() if name not in standard]

    def method(self, name: str) -> Method:
        if name not in self._methods:
            self._methods.setdefault(name, self._link(name))
        return self._methods[name]

    def _check_references(self) -> None:
        seen: dict[str, Loaded] = {}
        for file in self.files:
            method = file.rules.method
            for entry in file.rules.checks:
                with located(file, entry.id):
                    prefix, _, own = entry.id.rpartition(".")
                    if prefix != method if method else (not prefix or prefix in self._lines):
                        raise InputError(f'the id must be like "{method or "house"}.{own}".')
                    if entry.id in seen:
                        raise InputError(f"this id is also in {seen[entry.id].name}. Rename one.")
                    seen[entry.id] = file
                    self._require_methods(entry.methods)
            for name, _ in file.definitions():
                with located(file, name):
                    self._require_methods(name.split(".")[:-1])
                    if not method and not _is_mentioned(name, file):
                        self._refuse_idle_override(name)

    def _refuse_idle_override(self, name: str) -> None:
        for method, line in self._lines.items():
            if name in dict(line[-1].definitions()):
                raise InputError(f'nothing reads this. To override, name it "{method}.{name}".')

    def _require_methods(self, names: Sequence[str]) -> None:
        for name in names:
            if name not in self._lines:
                hint = did_you_mean(name, self._lines, f"Use {', '.join(self.method_names)}.")
                raise InputError(f"{name} is not a method.{hint}")

    def _link(self, method: str) -> Method:
        line = self._lines[method]
        space = Namespace(line, self.files, self._vocabulary, self._specs, self._values)
        first, *others = self._shared
        files = [first, *line, *others]
        rules = self._rules(space, method, [first], self._own_checks(line), others)
        definitions = list(space.definitions(self._shared))
        reported = []
        for (entry, file), name in definitions:
            if isinstance(entry, ValueEntry) and entry.report:
                with located(file, name.name):
                    reported.append((space.expression(file, entry.report, "flag"), name))
        return Method(
            method,
            line[-1].rules.title or method,
            part_rules=tuple(rule for rule in rules if not rule.reads_kit),
            kit_rules=tuple(rule for rule in rules if rule.reads_kit),
            reported=tuple(reported),
            notes=tuple(_remarks(space, files, "notes")),
            advice=tuple(_remarks(space, files, "advice")),
            fittings=tuple(
                _fitting(space, f, entry) for f in files for entry in f.rules.accessories
            ),
            defined=tuple((name, space.is_of_method(name)) for _, name in definitions),
            symbols={name: s for file in files for name, s in file.rules.symbols.items()},
        )

    @staticmethod
    def _own_checks(line: Sequence[Loaded]) -> list[tuple[Loaded, CheckEntry]]:
        """A method's checks, then those inherited that it does not replace by name."""
        checks: dict[str, tuple[Loaded, CheckEntry]] = {}
        for file in reversed(line):
            for entry in file.rules.checks:
                checks.setdefault(entry.id.rpartition(".")[2], (file, entry))
        return list(checks.values())

    def _rules(
        self,
        space: Namespace,
        method: str,
        before: Sequence[Loaded],
        own: Sequence[tuple[Loaded, CheckEntry]],
        after: Sequence[Loaded],
    ) -> list[Rule]:
        lineage = {file.rules.method for file in self._lines[method]}
        first, last = (
            [(file, entry) for file in files for entry in file.rules.checks]
            for files in (before, after)
        )
        rules: list[Rule] = []
        covered: set[str] = set()
        problems: list[Problem] = []
        for file, entry in (*first, *own, *last):
            if entry.methods and lineage.isdisjoint(entry.methods):
                continue
            try:
                rule = _rule(space, file, entry, method)
            except InputError as error:
                problems += error.problems
                continue
            if entry.fallback and _topics(rule.when, rule.require) <= covered:
                continue
            if file.rules.method and file is not self._lines[method][0]:
                topics = _topics(rule.require) | set(entry.groups or ())
                covered |= {"life"} if "life" in topics else topics
            rules.append(rule)
        if "load" not in covered and not problems:
            message = "no check reads the radial load, so any part would pass. Add one."
            problems.append(Problem(message, method, self._lines[method][-1].name))
        if problems:
            raise InputError(*dict.fromkeys(problems))
        return rules


def _column_specs(files: Sequence[Loaded]) -> dict[str, ColumnSpec]:
    specs = {spec.name: spec for spec in (*PART_COLUMNS, *DERIVED_COLUMNS)}
    for file in files:
        for name, entry in file.rules.columns.items():
            known = specs.setdefault(name, entry.spec(name))
            with located(file, name):
                if (type_of(known), known.unit) != (entry.type, entry.unit):
                    sort = f"{type_of(known)} in {known.unit}" if known.unit else type_of(known)
                    raise InputError(f"is already a column, a {sort}. Match that, or rename it.")
                wanted = {"flag": bool, "number": float}.get(entry.type)
                if entry.default is not None and type(entry.default) is not wanted:
                    raise InputError(f"its default does not suit a {entry.type} column.")
    return specs


def _is_mentioned(name: str, file: Loaded) -> bool:
    text = file.rules.model_dump_json(exclude={"constants", "tables", "charts", "examples"})
    return re.search(rf"\b{re.escape(name)}\b", text) is not None


def _fields_read(*expressions: Expression) -> set[str]:
    return {name.key for e in expressions for name in e.uses if name.origin == "duty"}


def _groups_read(*expressions: Expression) -> set[str]:
    return {_GROUP_READ[key] for key in _fields_read(*expressions) if key in _GROUP_READ}


def _topics(*expressions: Expression) -> set[str]:
    """As the groups, but a rule on heat says nothing of cold."""
    ends = _fields_read(*expressions) & {"temperature_min", "temperature_max"}
    return _groups_read(*expressions) - {"temperature"} | ends


def _rule(space: Namespace, file: Loaded, entry: CheckEntry, method: str) -> Rule:
    with located(file, entry.id):
        when = space.expression(file, entry.when, "flag")
        require = space.expression(file, entry.require, "flag")
        message = space.template(file, entry.message) if entry.message else None
        compared = require.tree.left if isinstance(require.tree, ast.Compare) else None
        own_unit = require.names[compared.id].unit if isinstance(compared, ast.Name) else ""
        if entry.unit and own_unit not in ("", entry.unit):
            raise InputError(f"it compares in {own_unit}, not {entry.unit}. Convert its limit.")
        for group in entry.groups or ():
            if group not in GROUP_OF.values():
                hint = did_you_mean(group, GROUP_OF.values(), "Use load, motion or a duty field.")
                raise InputError(f"{group} is not a group.{hint}")
    uses: frozenset[Name] = when.uses | require.uses
    inferred = sorted(_groups_read(when, require) - {"load_type"})
    return Rule(
        id=f"{method}.{entry.id.rpartition('.')[2]}" if file.rules.method else entry.id,
        title=entry.title,
        source=file.cite(entry.source),
        when=when,
        require=require,
        comparison=Comparison.within(require),
        unit=entry.unit,
        has_utilisation=entry.utilisation,
        groups=tuple(inferred if entry.groups is None else entry.groups),
        fields=frozenset(_fields_read(when, require)),
        reads_kit=any(name.origin == "kit" for name in uses),
        estimate=any(name.estimate for name in require.uses),
        message=message,
        settle=" ".join(entry.settle.split()),
        note=" ".join(entry.note.split()),
    )


def _remarks(space: Namespace, files: Sequence[Loaded], section: str) -> Iterator[Remark]:
    for file in files:
        for entry in getattr(file.rules, section):
            with located(file, section):
                when = space.expression(file, entry.when, "flag")
                text = space.template(file, entry.text)
            yield Remark(when, text)


def _fitting(space: Namespace, file: Loaded, entry: AccessoryEntry) -> Fitting:
    with located(file, f"accessories, {entry.role}"):
        if entry.kind not in ACCESSORY_KINDS:
            raise InputError(f"{entry.kind} is not one of {', '.join(ACCESSORY_KINDS)}.")
        when, fits = (space.expression(file, text, "flag") for text in (entry.when, entry.fits))
        if _fields_read(fits) or any(name.origin in ("part", "kit") for name in when.uses):
            raise InputError("`when` may read only the duty, and `fits` only the parts.")
    return Fitting(entry.role, entry.kind, entry.quantity, when, fits, file.cite(entry.source))
