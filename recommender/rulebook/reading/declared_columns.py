"""The kinds of part and the columns that rule files declare, on top of the standard ones."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from recommender.catalog.columns import (
    ACCESSORY_KINDS,
    DERIVED_COLUMNS,
    PART_COLUMNS,
    AllowedWords,
    KnownColumns,
)
from recommender.catalog.reserved_names import reserved_names
from recommender.model.kinds import ACCESSORY, Kind, Kinds
from recommender.model.messages.errors import InputError
from recommender.rulebook.reading.name_clashes import new_kind_names
from recommender.rulebook.reading.rule_files import LoadedRules, located
from recommender.rulebook.vocabulary import type_of


def known_kinds(files: Sequence[LoadedRules]) -> Kinds:
    """A user's kind takes the name of a later built-in one, which gets a new name."""
    kinds, new_names = Kinds(), new_kind_names(files)
    for file in sorted(files, key=lambda file: not file.built_in):
        for name, entry in file.rules.kinds.items():
            with located(file, f"kinds, {name}"):
                if not file.built_in and name in {*reserved_names("kinds"), *ACCESSORY_KINDS}:
                    raise InputError("is built in. Give yours another name.", code="bad_rule")
                if not file.built_in and ACCESSORY in entry.traits:
                    message = f"can't be an accessory. Use {', '.join(ACCESSORY_KINDS)}."
                    raise InputError(message, code="bad_rule")
            kinds[new_names.get(name, name) if file.built_in else name] = Kind.of(
                entry.model_dump()
            )
    return kinds


def known_columns(
    files: Sequence[LoadedRules], methods: Mapping[str, Sequence[LoadedRules]]
) -> KnownColumns:
    """`methods` has the files that make up each method that a part may name."""
    specs = {spec.name: spec for spec in (*PART_COLUMNS, *DERIVED_COLUMNS)}
    specs["method"] = replace(specs["method"], choices=tuple(methods))
    specs["kind"] = replace(specs["kind"], choices=tuple(known_kinds(files)))
    later = {spec.name for spec in DERIVED_COLUMNS} - reserved_names("columns")
    derived = {spec.name: spec for spec in DERIVED_COLUMNS}
    for file in sorted(files, key=lambda file: not file.built_in):
        for name, entry in file.rules.columns.items():
            if file.built_in and name not in reserved_names("columns"):
                later.add(name)
            elif name in later:
                later.remove(name)
                del specs[name]
            known = specs.setdefault(name, entry.spec(name))
            with located(file, name):
                if (type_of(known), known.unit) != (entry.type, entry.unit):
                    sort = f"{type_of(known)} in {known.unit}" if known.unit else type_of(known)
                    raise InputError(
                        f"is already a column, a {sort}. Match that, or rename it.", code="bad_rule"
                    )
                wanted = {"flag": bool, "number": float}.get(entry.type)
                if entry.default is not None and type(entry.default) is not wanted:
                    raise InputError(
                        f"its default does not suit a {entry.type} column.", code="bad_rule"
                    )
    specs = {name: spec for name, spec in specs.items() if spec is not derived.get(name)}
    built_in = {file.rules.method or "" for file in files if file.built_in}
    later_methods = built_in.intersection(methods) - reserved_names("methods")
    allowed = tuple(_allowed_words([file for file in files if not file.rules.method], methods))
    return KnownColumns(specs, frozenset(later & specs.keys()), frozenset(later_methods), allowed)


def _allowed_words(
    shared: Sequence[LoadedRules], methods: Mapping[str, Sequence[LoadedRules]]
) -> Iterator[AllowedWords]:
    for method, line in methods.items():
        columns = {n: entry for f in (*shared, *line) for n, entry in f.rules.columns.items()}
        for name, entry in columns.items():
            if entry.choices:
                synonyms = tuple(word for others in entry.synonyms.values() for word in others)
                yield AllowedWords(method, name, tuple(entry.choices), synonyms)
