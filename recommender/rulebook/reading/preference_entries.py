"""The applications and the preferences of all rule files, with a user's laid over the built-in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from recommender.model.messages.errors import InputError, did_you_mean
from recommender.rulebook.reading.rule_files import LoadedRules, located
from recommender.rulebook.reading.schema import ApplicationEntry, CheckEntry, PreferenceEntry

_BUILT_IN = "practice."  # how the id of each built-in preference starts


@dataclass(frozen=True)
class WrittenPreference:
    """`file_of` has the file that gave each key, whose names that key's formula reads."""

    entry: PreferenceEntry
    file_of: Mapping[str, LoadedRules]

    @property
    def is_for_links(self) -> bool:
        return any(file.is_for_links for file in self.file_of.values())

    @cached_property
    def as_check(self) -> CheckEntry:
        """Its condition on the part."""
        return CheckEntry.of(self.entry.model_dump(include={"id", "title", "source", "require"}))


def applications_of(files: Sequence[LoadedRules]) -> dict[str, ApplicationEntry]:
    found: dict[str, ApplicationEntry] = {}
    for file in files:
        for name, entry in file.rules.applications.items():
            with located(file, f"applications, {name}"):
                if entry.like and name in found:
                    raise InputError("exists already, so it takes no `like`.", code="bad_rule")
                _require_among([entry.like] if entry.like else [], found, "an earlier application")
            found[name] = entry
    return found


def written_preferences(
    files: Sequence[LoadedRules], applications: Mapping[str, ApplicationEntry]
) -> list[WrittenPreference]:
    """In the order in which they narrow the parts."""
    found: dict[str, WrittenPreference] = {}
    for file in files:
        for entry in file.rules.preferences:
            with located(file, entry.id):
                _require_among(entry.applications, applications, "an application")
                if entry.id.startswith(_BUILT_IN) and not file.built_in:
                    _require_among([entry.id], found, "a built-in preference")
                if entry.id in found:
                    found[entry.id] = _changed(found[entry.id], entry, file)
                else:
                    found[entry.id] = _new(entry, file)
                if entry.before:
                    _require_among([entry.before], found, "an earlier preference")
                    found = _moved(found, entry.id, entry.before)
    return list(found.values())


def _new(entry: PreferenceEntry, file: LoadedRules) -> WrittenPreference:
    if not entry.title or not (entry.require or entry.passes_with):
        message = "needs a title, and either require or passes_with. Add them."
        raise InputError(message, code="bad_rule")
    return WrittenPreference(entry, dict.fromkeys(PreferenceEntry.model_fields, file))


def _changed(
    old: WrittenPreference, entry: PreferenceEntry, file: LoadedRules
) -> WrittenPreference:
    keys = set(entry.model_fields_set) - {"require", "passes_with"}
    if entry.require or entry.passes_with:  # either takes the place of both
        keys |= {"require", "passes_with"}
    merged = old.entry.model_copy(update={key: getattr(entry, key) for key in keys})
    return WrittenPreference(merged, {**old.file_of, **dict.fromkeys(keys, file)})


def _moved(
    found: Mapping[str, WrittenPreference], moved: str, before: str
) -> dict[str, WrittenPreference]:
    order = [name for name in found if name != moved or name == before]
    order.insert(order.index(before), moved)
    return {name: found[name] for name in order}


def _require_among(names: Sequence[str], known: Mapping[str, object], sort: str) -> None:
    for name in names:
        if name not in known:
            hint = did_you_mean(name, known, "Check its spelling.")
            raise InputError(f"{name} is not {sort}.{hint}", code="bad_rule")
