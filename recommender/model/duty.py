"""What one joint must do and fit."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, StringConstraints, create_model

from recommender.model.base import CrossCheckedModel, quantity
from recommender.model.compound_figures import in_plain_fields
from recommender.model.errors import InputError, Problem, quoted
from recommender.model.fields import (
    CYLINDER,
    DUTY_FIELDS,
    LOAD_FIELDS,
    RIVALS,
    DeclaredFields,
    DutyField,
)
from recommender.model.load_steps import LoadStep, read_steps
from recommender.model.numbers import figure
from recommender.model.threads import parse_thread
from recommender.model.words import means, parse_choice, parse_flag

BORE_TOLERANCE = 0.01
_BAR_PER_MPA = 10


def _read_names(value: object) -> object:
    if isinstance(value, str):
        value = [name.strip() for name in re.split("[,;]", value) if name.strip()]
    return None if value in ([], ()) else value


_Flag = Annotated[bool, BeforeValidator(lambda value: value is not None and parse_flag(value))]
_Names = Annotated[
    tuple[str, ...] | None,
    BeforeValidator(_read_names, json_schema_input_type=list[str] | str | None),
]
_Steps = Annotated[
    tuple[LoadStep, ...], BeforeValidator(read_steps, json_schema_input_type=list[LoadStep] | str)
]
_Code = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
_Thread = Annotated[str, BeforeValidator(lambda value: parse_thread(value).name)]


def _validated(name: str, field: DutyField) -> Any:
    """The field's type, with what reads it as people write it."""
    if field.choices:
        read = BeforeValidator(lambda value: parse_choice(value, field.choices))
        return Annotated[Literal[field.choices], read] | None
    if field.word:
        number = quantity(field.unit, field.least, field.most).func
        read = BeforeValidator(
            lambda value: field.word if means(value, field.word) else number(value),  # type: ignore[call-arg]
            json_schema_input_type=float | str,
        )
        return Annotated[float | Literal[field.word], read] | None
    if field.type == "number":
        return Annotated[float, quantity(field.unit, field.least, field.most)] | None
    by_type = {"flag": _Flag, "list": _Names, "steps": _Steps | None, "text": _Code | None}
    return _Thread | None if name == "thread" else by_type[field.type]


def _described(field: DutyField) -> Any:
    unit = f". A bare number is in {field.unit}" if field.unit else ""
    return Field(
        default=False if field.type == "flag" else None,
        description=f"{field.help}{unit}.",
        examples=[field.example] if field.example else None,
    )


if TYPE_CHECKING:

    class _Fields(CrossCheckedModel, DeclaredFields): ...

else:
    _Fields = create_model(
        "_Fields",
        __base__=CrossCheckedModel,
        **{
            name: (_validated(name, field), _described(field))
            for name, field in DUTY_FIELDS.items()
        },
    )


class PartialDuty(_Fields):
    """A duty that is still being filled in. `None` means not stated, so a default applies."""

    # A slot, so that two duties are equal however their figures were written.
    __slots__ = ("_how_read",)

    def __init__(self, /, **data: Any) -> None:
        fields, notes = in_plain_fields(data)
        super().__init__(**_with_what_the_thread_says(fields))
        object.__setattr__(self, "_how_read", notes)

    @property
    def how_read(self) -> list[str]:
        """Notes on each figure that was not given plainly."""
        notes: list[str] = getattr(self, "_how_read", [])
        if self.cylinder_bore and self.cylinder_pressure and self.largest_load:
            piston = (
                f"{figure(self.cylinder_bore)} mm piston at {figure(self.cylinder_pressure)} bar"
            )
            return [*notes, f"The full area of a {piston} gives {figure(self.largest_load)} N."]
        return notes

    def read_as(self, earlier: "PartialDuty") -> Self:
        """Takes over the notes of the duty that this one was just made from."""
        object.__setattr__(self, "_how_read", getattr(earlier, "_how_read", []))
        return self

    def stated(self) -> dict[str, Any]:
        """The fields that say something, as plain data from which the duty can be rebuilt."""
        return self.model_dump(mode="json", include=set(DUTY_FIELDS), exclude_defaults=True)

    @property
    def has_loads(self) -> bool:
        return any(getattr(self, name) is not None for name in LOAD_FIELDS)

    @property
    def largest_load(self) -> float | None:
        if self.cylinder_bore and self.cylinder_pressure:
            return math.pi / 4 * self.cylinder_bore**2 * self.cylinder_pressure / _BAR_PER_MPA
        return max(step.load for step in self.load_steps) if self.load_steps else self.radial_load

    def _problems(self) -> Iterator[Problem]:
        for ones, others in RIVALS:
            rivals = [name for name in others if getattr(self, name) is not None]
            if rivals and getattr(self, ones[0]) is not None:
                yield Problem(f"can't be given with {rivals[0]}. Keep one of them.", ones[0])
        if self.load_steps is not None:
            loads = {step.load for step in self.load_steps}
            if not any(loads):
                yield Problem("needs a step with a load above 0.", "load_steps")
            if self.load_type == "constant" and len(loads) > 1:
                message = "constant contradicts unequal load_steps. Use pulsating or alternating."
                yield Problem(message, "load_type")
        largest = self.largest_load
        if self.peak_load and largest and self.peak_load < largest:
            message = f"is below the largest load, {figure(largest)} N. Raise it, or leave it out."
            yield Problem(message, "peak_load")
        if self.side_load and self.kind == "bearing":
            message = "needs a rod end, as a bearing has no shank. Count it in radial_load."
            yield Problem(message, "side_load")
        for low, high in (("temperature_min", "temperature_max"), ("bore_min", "bore_max")):
            least, most = getattr(self, low), getattr(self, high)
            if least is not None and most is not None and least > most:
                yield Problem(f"is above {high}. Swap them.", low)


class Duty(PartialDuty):
    """What one joint must do and fit. A number may be text with its own unit, as in "1.2 kN"."""

    def _problems(self) -> Iterator[Problem]:
        yield from super()._problems()
        if (self.cylinder_bore is None) != (self.cylinder_pressure is None):
            given, missing = CYLINDER if self.cylinder_bore else CYLINDER[::-1]
            yield Problem(f"is needed with {given}. Give both, or neither.", missing)
        elif self.largest_load is None and self.load_steps is None:
            yield Problem("is needed. Give it, as in 1.2kN, or give load_steps.", "radial_load")
        if self.speed is None and (self.swing_angle is None) != (self.frequency is None):
            missing, given = (
                ("frequency", "swing_angle") if self.swing_angle else ("swing_angle", "frequency")
            )
            yield Problem(f"is needed with {given}. Give both, or neither.", missing)
        elif self.life and not (self.speed or self.frequency):
            yield Problem("needs motion. Give swing_angle and frequency, or speed.", "life")
        elif self.life and self.load_type is None:
            message = "is needed with life. Give constant, pulsating or alternating."
            yield Problem(message, "load_type")


def carried_by_thread(fields: Mapping[str, Any]) -> dict[str, str]:
    """The hand and gender in a text such as "M12 LH female"."""
    try:
        thread = parse_thread(fields.get("thread")) if fields.get("thread") else None
    except InputError:
        return {}  # the field's own validator reports it, along with any other fault
    return {name: v for name in ("hand", "gender") if (v := getattr(thread, name, None))}


def _with_what_the_thread_says(data: dict[str, Any]) -> dict[str, Any]:
    carried = carried_by_thread(data)
    for name, value in carried.items():
        if data.get(name) and not means(data[name], value):
            said = f"{value}-hand" if name == "hand" else value
            message = f"{quoted(data['thread'])} is {said}, but {name} is {data[name]}. Drop one."
            raise InputError(message, field="thread")
    return data | carried


def overridden(fields: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`fields` with `changes` on top, less whatever said the same thing another way."""
    kept = dict(fields)
    if "temperature" in kept and changes.keys() & {"temperature_min", "temperature_max"}:
        kept["temperature_min"] = kept["temperature_max"] = kept["temperature"]
    for pair in RIVALS:
        for ones, others in (pair, pair[::-1]):
            if changes.keys() & set(ones):
                kept = {name: value for name, value in kept.items() if name not in others}
    return {**kept, **changes}
