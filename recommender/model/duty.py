"""What one joint must do and fit."""

import re
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from recommender.model.base import CrossCheckedModel, InputModel, quantity
from recommender.model.errors import InputError, Problem, quoted
from recommender.model.fields import DUTY_FIELDS, RIVALS
from recommender.model.numbers import figure
from recommender.model.threads import Hand, parse_thread
from recommender.model.units import parse_quantity, without_tolerance_sign
from recommender.model.words import parse_choice, parse_flag

ABSOLUTE_ZERO = -273.15
BORE_TOLERANCE = 0.01


def _read_share(value: object) -> float:
    share = parse_quantity(value, "%")
    if share <= 0:
        raise InputError(f"must be above 0, not {quoted(value)}.")
    return share


class LoadStep(InputModel):
    """A radial load, and its share of the running time. Shares count relative to their sum."""

    load: Annotated[float, quantity("N", 0)]
    share: Annotated[float, BeforeValidator(_read_share, json_schema_input_type=float | str)]


def _read_steps(value: object) -> object:
    if not isinstance(value, str):
        return value
    steps = [re.split("[@:]", step) for step in value.split(";" if ";" in value else ",")]
    if any(len(step) != 2 for step in steps):
        raise InputError(f"{quoted(value)} is not a list of steps. Write it like 2kN@20; 6kN@80.")
    return [{"load": load, "share": share} for load, share in steps]


def _read_names(value: object) -> object:
    if isinstance(value, str):
        value = [name.strip() for name in re.split("[,;]", value) if name.strip()]
    return None if value in ([], ()) else value


def _choice(name: str) -> BeforeValidator:
    return BeforeValidator(lambda value: parse_choice(value, DUTY_FIELDS[name].choices))


def _described(name: str, default: bool | None = None) -> Any:
    field = DUTY_FIELDS[name]
    unit = f". A bare number is in {field.unit}" if field.unit else ""
    examples = [field.example] if field.example else None
    return Field(default=default, description=f"{field.help}{unit}.", examples=examples)


_Force = Annotated[float, quantity("N")]
_Length = Annotated[float, quantity("mm")]
_Temperature = Annotated[float, quantity("°C", ABSOLUTE_ZERO)]
_Flag = Annotated[bool, BeforeValidator(lambda value: value is not None and parse_flag(value))]
_Names = Annotated[
    tuple[str, ...] | None,
    BeforeValidator(_read_names, json_schema_input_type=list[str] | str | None),
]
_Steps = Annotated[
    tuple[LoadStep, ...], BeforeValidator(_read_steps, json_schema_input_type=list[LoadStep] | str)
]
_Thread = Annotated[str, BeforeValidator(lambda value: parse_thread(value).name)]
_LoadType = Annotated[Literal["constant", "pulsating", "alternating"], _choice("load_type")]
_Mounting = Annotated[Literal["clevis", "spacers", "shaft"], _choice("mounting")]
_Clearance = Annotated[Literal["reduced", "normal", "increased"], _choice("clearance")]
_InnerRing = Annotated[Literal["hard-chromed", "stainless"], _choice("inner_ring")]


class PartialDuty(CrossCheckedModel):
    """A duty that is still being filled in. `None` means not stated, so a default applies."""

    radial_load: _Force | None = _described("radial_load")
    load_steps: _Steps | None = _described("load_steps")
    peak_load: _Force | None = _described("peak_load")
    axial_load: Annotated[float, quantity("N", 0)] | None = _described("axial_load")
    load_type: _LoadType | None = _described("load_type")
    safety_factor: Annotated[float, quantity("", 1)] | None = _described("safety_factor")
    swing_angle: Annotated[float, quantity("°", most=360)] | None = _described("swing_angle")
    frequency: Annotated[float, quantity("cycles/min")] | None = _described("frequency")
    speed: Annotated[float, quantity("rpm")] | None = _described("speed")
    life: Annotated[float, quantity("h")] | None = _described("life")
    temperature: _Temperature | None = _described("temperature")
    temperature_min: _Temperature | None = _described("temperature_min")
    temperature_max: _Temperature | None = _described("temperature_max")
    tilt: Annotated[float, quantity("°", 0, 90)] | None = _described("tilt")
    mounting: _Mounting | None = _described("mounting")
    kind: Annotated[Literal["rod-end", "bearing"], _choice("kind")] | None = _described("kind")
    bore: _Length | None = _described("bore")
    bore_min: Annotated[float, quantity("mm", 0)] | None = _described("bore_min")
    bore_max: _Length | None = _described("bore_max")
    thread: _Thread | None = _described("thread")
    gender: Annotated[Literal["male", "female"], _choice("gender")] | None = _described("gender")
    hand: Annotated[Hand, _choice("hand")] | None = _described("hand")
    maintenance_free: _Flag = _described("maintenance_free", False)
    stainless: _Flag = _described("stainless", False)
    sealed: _Flag = _described("sealed", False)
    lock_nut: _Flag = _described("lock_nut", False)
    stud: _Flag = _described("stud", False)
    cetop: _Flag = _described("cetop", False)
    clearance: _Clearance | None = _described("clearance")
    inner_ring: _InnerRing | None = _described("inner_ring")
    max_width: _Length | None = _described("max_width")
    max_head_diameter: _Length | None = _described("max_head_diameter")
    max_length: _Length | None = _described("max_length")
    max_mass: Annotated[float, quantity("g")] | None = _described("max_mass")
    max_clearance: Annotated[float, quantity("µm", 0)] | None = _described("max_clearance")
    makers: _Names = _described("makers")
    families: _Names = _described("families")

    def __init__(self, /, **data: Any) -> None:
        if isinstance(data.get("tilt"), str):
            data["tilt"] = without_tolerance_sign(data["tilt"])
        super().__init__(**_with_hand_of_thread(data))

    def stated(self) -> dict[str, Any]:
        """The fields that say something, as plain data from which the duty can be rebuilt."""
        return self.model_dump(mode="json", include=set(DUTY_FIELDS), exclude_defaults=True)

    @property
    def largest_load(self) -> float | None:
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
        for low, high in (("temperature_min", "temperature_max"), ("bore_min", "bore_max")):
            least, most = getattr(self, low), getattr(self, high)
            if least is not None and most is not None and least > most:
                yield Problem(f"is above {high}. Swap them.", low)


class Duty(PartialDuty):
    """What one joint must do and fit. A number may be text with its own unit, as in "1.2 kN"."""

    def _problems(self) -> Iterator[Problem]:
        yield from super()._problems()
        if self.radial_load is None and self.load_steps is None:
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


def _with_hand_of_thread(data: dict[str, Any]) -> dict[str, Any]:
    try:
        carried = parse_thread(data["thread"]).hand if data.get("thread") else None
        stated = data.get("hand") and parse_choice(data["hand"], DUTY_FIELDS["hand"].choices)
    except InputError:
        return data  # the field's own validator reports it, along with any other fault
    if carried and stated and carried != stated:
        message = f"{quoted(data['thread'])} is {carried}-hand, but hand is {stated}. Drop one."
        raise InputError(message, field="thread")
    return {**data, "hand": carried} if carried else data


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
