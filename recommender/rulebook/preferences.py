"""Preferences, ready to evaluate. They pick among the parts that pass, and change no verdict."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from recommender.language.names import Expression, Name
from recommender.model.inputs.fields import ALL_FIELDS, PRACTICE
from recommender.model.messages.errors import InputError, did_you_mean
from recommender.rulebook.namespace import Namespace
from recommender.rulebook.reading.preference_entries import WrittenPreference
from recommender.rulebook.reading.rule_files import located
from recommender.rulebook.templates import NamedValue, Template

_CHANGEABLE = {
    name: field.type
    for name, field in ALL_FIELDS.items()
    if field.type in ("number", "flag", "text") and name not in (*PRACTICE, "replaces")
}


@dataclass(frozen=True, eq=False)
class Preference:
    """All that is here reads only the duty.

    With no `changes`, it is a condition on the part, which each method has as a rule with this id.
    With them, a part must also pass with those duty fields.
    """

    id: str
    title: str
    source: str
    applications: tuple[str, ...]  # none, if it holds for all
    is_for_links: bool
    when: Expression
    reason: Template
    worth: float | None
    require: str
    changes: Mapping[str, Expression]


def compiled_preference(written: WrittenPreference, space: Namespace) -> Preference:
    entry, file_of = written.entry, written.file_of
    with located(file_of["when"], entry.id):
        when = space.expression(file_of["when"], entry.when, "flag")
        _require_only_the_duty("when", when.uses)
    with located(file_of["reason"], entry.id):
        reason = space.template(file_of["reason"], entry.reason)
        named = (piece.name for piece in reason if isinstance(piece, NamedValue))
        _require_only_the_duty("reason", (one for name in named for one in (name, *name.uses)))
    changes = {}
    with located(file_of["passes_with"], entry.id):
        for field, formula in entry.passes_with.items():
            if field not in _CHANGEABLE:
                hint = did_you_mean(field, _CHANGEABLE, "Name one such as life or peak_load.")
                message = f"{field} is not a duty field that passes_with can change.{hint}"
                raise InputError(message, code="bad_rule")
            changes[field] = space.expression(
                file_of["passes_with"], str(formula), _CHANGEABLE[field]
            )
            _require_only_the_duty("passes_with", changes[field].uses)
    return Preference(
        id=entry.id,
        title=entry.title,
        source=file_of["source"].cite(entry.source),
        applications=tuple(entry.applications),
        is_for_links=written.is_for_links,
        when=when,
        reason=reason,
        worth=entry.worth,
        require=entry.require,
        changes=changes,
    )


def _require_only_the_duty(key: str, names: Iterable[Name]) -> None:
    if of_parts := sorted(name.name for name in names if name.origin in ("part", "kit")):
        message = f"`{key}` may read only the duty, and reads {of_parts[0]}. Put that in `require`."
        raise InputError(message, code="bad_rule")
