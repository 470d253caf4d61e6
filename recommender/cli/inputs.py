"""From flags and files to a duty or a machine."""

import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from recommender.model.inputs.fields import ALL_FIELDS, END_FIELDS, ENDS
from recommender.model.messages.errors import InputError, Problem, quoted

if TYPE_CHECKING:
    from recommender.model.inputs.duty import PartialDuty
    from recommender.model.inputs.machine import Machine

_AnyDuty = TypeVar("_AnyDuty", bound="PartialDuty")
_NEXT_PAIR = re.compile(r"[,;\s]+(?=[A-Za-z][\w-]*=)")
_WITHOUT_A_LOAD = (
    "\nWith no load, `rodend parts` lists what fits, and `rodend equivalents` replaces a part."
)


def stated(flags: dict[str, Any]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for name, value in flags.items():
        if name in ENDS:
            fields |= _of_an_end(name, value or ())
            continue
        if isinstance(value, list):
            if ALL_FIELDS[name].type in ("list", "steps"):
                value = ["; ".join(value)] if len(value) > 1 else value
            if len(set(value)) > 1:
                raise InputError("is given twice. Keep one.", field=name, code="duplicate")
            value = value[0] if value else None
        if value is not None:
            fields[name] = value
    return fields


def _of_an_end(end: str, given: Iterable[str]) -> dict[str, str]:
    """One flag may hold several pairs, as in "swing_angle=30, frequency=60"."""
    fields: dict[str, str] = {}
    for pair in (pair for text in given for pair in _NEXT_PAIR.split(text)):
        name, has_a_value, value = (piece.strip() for piece in pair.partition("="))
        name = name.lstrip("-").replace("-", "_")
        if not has_a_value and name in END_FIELDS and END_FIELDS[name].type == "flag":
            value = "yes"
        if not (name and value):
            message = f"{quoted(pair)} is not FIELD=VALUE. Write it like speed=140."
            raise InputError(message, field=end, code="unreadable_value")
        if fields.setdefault(f"{end}.{name}", value) != value:
            raise InputError("is given twice. Keep one.", field=f"{end}.{name}", code="duplicate")
    return fields


def _with_other_commands(problem: Problem) -> Problem:
    if (problem.field, problem.code) == ("radial_load", "missing"):
        return replace(problem, message=problem.message + _WITHOUT_A_LOAD)
    return problem


def fields_from(path: Path | None, flags: dict[str, Any]) -> dict[str, Any]:
    """The file's fields with the flags on top, not yet checked."""
    if path is None:
        return stated(flags)
    from recommender.files.documents import read_document
    from recommender.files.source import opened
    from recommender.model.inputs.duty import overridden

    with opened(path) as source:
        return overridden(read_document(source), stated(flags))


def duty_from(path: Path | None, flags: dict[str, Any], model: type[_AnyDuty]) -> _AnyDuty:
    changes = stated(flags)
    if path is None:
        try:
            return model.of(changes)
        except InputError as error:
            raise InputError(*map(_with_other_commands, error.problems)) from None
    fields = fields_from(path, flags)
    try:
        return model.of(fields)
    except InputError as error:
        raise InputError(
            *(replace(p, place="" if p.field in changes else str(path)) for p in error.problems)
        ) from None


def machine_from(
    machine: "Machine", own: dict[str, str | None], **sections: dict[str, str | None]
) -> "Machine":
    """The file's machine, with the flags' `own` fields, limits and overheads on top."""
    fields: dict[str, Any] = dict(machine) | {k: v for k, v in own.items() if v is not None}
    for section, flags in sections.items():
        fields[section] = dict(fields[section]) | {k: v for k, v in flags.items() if v is not None}
    return machine.of(fields)
