"""A built-in method or kind gives its name up to a user's that may have had it first."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from recommender.catalog.columns import ACCESSORY_KINDS
from recommender.catalog.reserved_names import reserved_names
from recommender.model.inputs.fields import DUTY_FIELDS
from recommender.rulebook.reading.rule_files import LoadedRules


def new_method_names(files: Sequence[LoadedRules]) -> dict[str, str]:
    built_in, users = (
        {f.rules.method for f in files if f.built_in is side and f.rules.method}
        for side in (True, False)
    )
    return {name: f"built-in-{name}" for name in (built_in & users) - reserved_names("methods")}


def new_kind_names(files: Sequence[LoadedRules]) -> dict[str, str]:
    built_in, users = (
        {name for f in files if f.built_in is side for name in f.rules.kinds}
        for side in (True, False)
    )
    shared = (built_in & users) - reserved_names("kinds") - set(ACCESSORY_KINDS)
    return {name: f"built-in-{name}" for name in shared}


def renamed(file: LoadedRules, names: Mapping[str, str]) -> LoadedRules:
    """A built-in file, with these methods under their new names."""

    def qualified(name: str) -> str:
        method, point, rest = name.partition(".")
        return f"{names.get(method, method)}.{rest}" if point else name

    if not (names and file.built_in):
        return file
    rules = file.rules
    changes: dict[str, Any] = {
        "method": names.get(rules.method or "", rules.method),
        "extends": names.get(rules.extends or "", rules.extends),
        "checks": [c.model_copy(update={"id": qualified(c.id)}) for c in rules.checks],
    }
    for section in ("constants", "tables", "charts", "values"):
        changes[section] = {qualified(n): entry for n, entry in getattr(rules, section).items()}
    return replace(file, rules=rules.model_copy(update=changes))


def shadowed_names(files: Sequence[LoadedRules]) -> list[str]:
    """The later duty fields and columns to which the user's files give a meaning of their own."""
    columns = {n: entry for f in files if f.built_in for n, entry in f.rules.columns.items()}
    fields = DUTY_FIELDS.keys() - reserved_names("fields")
    found = []
    for file in (file for file in files if not file.built_in):
        found += [name for name, _ in file.definitions if name in fields]
        for name, own in file.rules.columns.items():
            other = columns.get(name, own)
            if name in fields or (own.type, own.unit) != (other.type, other.unit):
                found.append(name)
    return list(dict.fromkeys(found))
