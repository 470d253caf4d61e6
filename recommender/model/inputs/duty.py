"""What one joint must do and fit."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, StringConstraints, create_model

from recommender.model.inputs.base import CrossCheckedModel, quantity
from recommender.model.inputs.fields import (
    ALL_FIELDS,
    CYLINDER,
    DUTY_FIELDS,
    ENDS,
    GRADES,
    LOAD_FIELDS,
    RIVALS,
    DeclaredFields,
    DutyField,
)
from recommender.model.inputs.load_steps import LoadStep, read_steps
from recommender.model.inputs.written.compound_figures import (
    REVERSING,
    cycles_in,
    in_plain_fields,
    reverses,
)
from recommender.model.inputs.written.dotted_ends import with_nested_ends
from recommender.model.inputs.written.inch_units import is_typed_in_inches, preferring_inches
from recommender.model.kinds import BUILT_IN_KINDS, SHANK, Kinds
from recommender.model.messages.choices import means, parse_choice, parse_flag
from recommender.model.messages.errors import InputError, Problem, quoted
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, info, texts
from recommender.model.messages.sentences import say
from recommender.model.messages.ways_out import FieldName
from recommender.model.quantities.threads import parse_thread

BORE_TOLERANCE = 0.01
_BAR_PER_MPA = 10
_SAY_MORE = (*REVERSING, "thread", "life")
_NO_LOAD = say("is needed. Give {give:radial_load}, as in 1.2kN, or give {give:load_steps}.")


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


def _read_tubes(value: object) -> object:
    """The comma in 16x1,5 is a decimal mark."""
    if isinstance(value, str):
        value = re.sub(r"(?<=\d),(?=\d+\s*(?:mm)?\s*(?:[,;]|$))", ".", value)
    return _read_names(value)


def _read_materials(value: object) -> object:
    """TOML and JSON give 4130 as a number."""
    if isinstance(value, list | tuple):
        return _read_names([_read_grade(one) for one in value])
    return _read_names(_read_grade(value))


def _read_grade(value: object) -> object:
    """TOML and JSON give 8.8 as a number."""
    return f"{value:g}" if isinstance(value, int | float) and not isinstance(value, bool) else value


def _spelled_as_one_of(choices: tuple[str, ...], value: object) -> object:
    """Any other word may be a rule file's, so it is held against those later."""
    return next((choice for choice in choices if means(value, choice)), value)


def validated_type(name: str, field: DutyField) -> Any:
    """The field's type, with what reads it as people write it."""
    if field.is_open:
        read = BeforeValidator(lambda value: _spelled_as_one_of(field.choices, value))
        return Annotated[_Code, read, Field(examples=list(field.choices))] | None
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
    if name in GRADES:
        return (
            Annotated[_Code, BeforeValidator(_read_grade, json_schema_input_type=str | float)]
            | None
        )
    if read_list := {"tubes": _read_tubes, "materials": _read_materials}.get(name):
        reader = BeforeValidator(read_list, json_schema_input_type=list[str] | str | None)
        return Annotated[tuple[str, ...] | None, reader]
    by_type = {"flag": _Flag, "list": _Names, "steps": _Steps | None, "text": _Code | None}
    return _Thread | None if name == "thread" else by_type[field.type]


def _described(field: DutyField) -> Any:
    unit = f". A bare number is in {field.unit}" if field.unit else ""
    return Field(
        default=False if field.type == "flag" else None,
        description=f"{field.help}{unit}.",
        examples=[field.example] if field.example else None,
    )


def model_fields_of(fields: Mapping[str, DutyField]) -> dict[str, Any]:
    """Declared fields, as pydantic's `create_model` takes them."""
    return {
        name: (validated_type(name, field), _described(field)) for name, field in fields.items()
    }


if TYPE_CHECKING:

    class _Fields(CrossCheckedModel, DeclaredFields): ...

else:
    _Fields = create_model("_Fields", __base__=CrossCheckedModel, **model_fields_of(DUTY_FIELDS))


class _Writing(NamedTuple):
    """How a duty's figures were written."""

    notices: list[Notice]
    texts: dict[str, str]
    is_in_inches: bool = False


class PartialDuty(_Fields):
    """A duty that is still being filled in. `None` means not stated, so a default applies."""

    # A slot, so that two duties are equal however their figures were written.
    __slots__ = ("_writing",)

    def __init__(self, /, **data: Any) -> None:
        data = with_nested_ends(data)
        fields, notices = in_plain_fields(data)
        if is_in_inches := is_typed_in_inches(data):
            fields |= preferring_inches(data)
        super().__init__(**_with_what_the_thread_says(fields))
        typed = {name: data[name] for name in _SAY_MORE if isinstance(data.get(name), str)}
        object.__setattr__(self, "_writing", _Writing(notices, typed, is_in_inches))

    @property
    def _written(self) -> _Writing:
        return getattr(self, "_writing", _Writing([], {}))

    @property
    def as_typed(self) -> Mapping[str, str]:
        """The texts that may say more than their own field, such as "±2 kN" or "M8 LH"."""
        return self._written.texts

    @property
    def usual_system(self) -> str:
        """The system of the parts that an application prefers."""
        return self.preferred_system or ("inch" if self._written.is_in_inches else "metric")

    @property
    def notices(self) -> list[Notice]:
        """How each figure that was not given plainly was read."""
        notices = self._written.notices
        if self.cylinder_bore and self.cylinder_pressure and self.largest_load:
            text = say(
                "The full area of a {bore} piston at {pressure} gives {force}.",
                bore=Quantity(self.cylinder_bore, "mm"),
                pressure=Quantity(self.cylinder_pressure, "bar"),
                force=Quantity(self.largest_load, "N"),
            )
            return [*notices, info("cylinder_force", text)]
        return notices

    @property
    def how_read(self) -> list[str]:
        """The texts of `notices`."""
        return texts(self.notices)

    # Pydantic copies and pickles only the fields.
    def __copy__(self) -> Self:
        return super().__copy__().read_as(self)

    def __deepcopy__(self, memo: dict[int, Any] | None = None) -> Self:
        return super().__deepcopy__(memo).read_as(self)

    def __getstate__(self) -> dict[Any, Any]:
        return super().__getstate__() | {"_writing": self._written}

    def __setstate__(self, state: dict[Any, Any]) -> None:
        super().__setstate__(state)
        object.__setattr__(self, "_writing", state.get("_writing", self._written))

    def read_as(self, earlier: "PartialDuty") -> Self:
        """Takes over the notes of the duty that this one was just made from."""
        object.__setattr__(self, "_writing", earlier._written)
        return self

    def marked_as_in_inches(self) -> Self:
        """For a duty whose figures were converted before it was made."""
        object.__setattr__(self, "_writing", self._written._replace(is_in_inches=True))
        return self

    def stated(self) -> dict[str, Any]:
        """The fields that say something, as plain data from which the duty can be rebuilt."""
        return self.model_dump(mode="json", include={*ALL_FIELDS, *ENDS}, exclude_defaults=True)

    @property
    def has_loads(self) -> bool:
        return any(getattr(self, name) is not None for name in LOAD_FIELDS)

    @property
    def largest_load(self) -> float | None:
        if self.cylinder_bore and self.cylinder_pressure:
            return math.pi / 4 * self.cylinder_bore**2 * self.cylinder_pressure / _BAR_PER_MPA
        return max(step.load for step in self.load_steps) if self.load_steps else self.radial_load

    def problems_with_its_kind(self, kinds: Kinds) -> Iterator[Problem]:
        if self.side_load and kinds.lacks(self.kind, SHANK):
            message = say(
                "needs a rod end, as a {kind} has no shank. Count it in {give:radial_load}.",
                kind=self.kind or "",
            )
            yield Problem(message, "side_load", code="contradiction")

    def _problems(self) -> Iterator[Problem]:
        return self._problems_between_fields()

    def _problems_between_fields(self) -> Iterator[Problem]:
        for ones, others in RIVALS:
            rivals = [name for name in others if getattr(self, name) is not None]
            if rivals and getattr(self, ones[0]) is not None:
                yield Problem(
                    say(
                        "can't be given with {rival}. Keep one of them.", rival=FieldName(rivals[0])
                    ),
                    ones[0],
                    code="contradiction",
                )
        if self.load_steps is not None:
            loads = {step.load for step in self.load_steps}
            if not any(loads):
                yield Problem(
                    "needs a step with a load above 0.", "load_steps", code="out_of_range"
                )
            if self.load_type == "constant" and len(loads) > 1:
                message = say(
                    "constant contradicts unequal {field:load_steps}. Use pulsating or alternating."
                )
                yield Problem(message, "load_type", code="contradiction")
        largest = self.largest_load
        if self.peak_load and largest and self.peak_load < largest:
            message = say(
                "is below the largest load, {load}. Raise it, or leave it out.",
                load=Quantity(largest, "N"),
            )
            yield Problem(message, "peak_load", code="contradiction")
        yield from self.problems_with_its_kind(BUILT_IN_KINDS)
        if self.cylinder_rod and self.cylinder_bore and self.cylinder_rod >= self.cylinder_bore:
            message = say("must be less than {field:cylinder_bore}. Give the piston first.")
            yield Problem(message, "cylinder_rod", code="contradiction")
        if self.clevis_width and self.pin_support == "single":
            message = say("is for a clevis, and {field:pin_support} is single. Keep one of them.")
            yield Problem(message, "clevis_width", code="contradiction")
        for low, high in (("temperature_min", "temperature_max"), ("bore_min", "bore_max")):
            least, most = getattr(self, low), getattr(self, high)
            if least is not None and most is not None and least > most:
                yield Problem(
                    say("is above {high}. Swap them.", high=FieldName(high)),
                    low,
                    code="contradiction",
                )


class Duty(PartialDuty):
    """What one joint must do and fit. A number may be text with its own unit, as in "1.2 kN"."""

    def _problems(self) -> Iterator[Problem]:
        yield from super()._problems()
        if (self.cylinder_bore is None) != (self.cylinder_pressure is None):
            given, missing = CYLINDER if self.cylinder_bore else CYLINDER[::-1]
            yield _needed_with(given, missing)
        elif self.largest_load is None and self.load_steps is None:
            yield Problem(_NO_LOAD, "radial_load", code="missing")
        yield from self._problems_with_its_motion()

    def _problems_with_its_motion(self) -> Iterator[Problem]:
        if self.speed is None and (self.swing_angle is None) != (self.frequency is None):
            missing, given = (
                ("frequency", "swing_angle") if self.swing_angle else ("swing_angle", "frequency")
            )
            yield _needed_with(given, missing)
        elif self.life and not (self.speed or self.frequency):
            yield Problem(
                say("needs motion. Give {give:swing_angle} and {give:frequency}, or {give:speed}."),
                "life",
                code="missing",
            )
        elif self.life and self.load_type is None:
            message = say(
                "is needed with life. Give {give:load_type} as constant, pulsating or alternating."
            )
            yield Problem(message, "load_type", code="missing")


def _needed_with(given: str, missing: str) -> Problem:
    message = say(
        "is needed with {given}. Give {missing} too, or neither.",
        given=FieldName(given),
        missing=FieldName(missing, to_give=True),
    )
    return Problem(message, missing, code="missing")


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
            raise InputError(message, field="thread", code="contradiction")
    return data | carried


def whole_changes(typed: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`changes`, with whatever else the texts that they replace said.

    So the result means the same over a duty as it was `typed`, and over the duty as it was read.
    """
    kept: dict[str, Any] = {}
    carried = carried_by_thread(typed)
    if carried and changes.keys() & {"thread", *carried}:
        kept |= carried | {"thread": parse_thread(typed["thread"]).name}
        kept |= carried_by_thread(changes)
    if any(name in changes and reverses(typed.get(name)) for name in REVERSING):
        kept["load_type"] = "alternating"
    if is_typed_in_inches(typed) and not is_typed_in_inches({**typed, **changes}):
        kept |= preferring_inches({**typed, **changes})
    rate = changes.get("frequency") or changes.get("speed")
    if isinstance(rate, int | float) and (cycles := cycles_in(typed.get("life"))):
        kept["life"] = cycles / rate / 60
    return {**changes, **{name: value for name, value in kept.items() if name not in changes}}


def overridden(fields: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`fields` with `changes` on top, less whatever said the same thing another way."""
    kept, changes = with_nested_ends(fields), with_nested_ends(changes)
    for end in ENDS:
        if isinstance(kept.get(end), Mapping) and isinstance(changes.get(end), Mapping):
            changes[end] = overridden(kept[end], changes[end])
    if "temperature" in kept and changes.keys() & {"temperature_min", "temperature_max"}:
        kept["temperature_min"] = kept["temperature_max"] = kept["temperature"]
    for pair in RIVALS:
        for ones, others in (pair, pair[::-1]):
            if changes.keys() & set(ones):
                kept = {name: value for name, value in kept.items() if name not in others}
    return {**kept, **changes}
