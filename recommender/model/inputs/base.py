"""The base of every input model, and the one place where pydantic's errors are translated."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator

from recommender.model.inputs.frames import as_fields
from recommender.model.messages.errors import InputError, Problem, did_you_mean, quoted
from recommender.model.messages.figures import Quantity
from recommender.model.quantities.units import parse_quantity


class InputModel(BaseModel):
    """A frozen model that refuses unknown fields, and raises `InputError`."""

    # Any limit on length also makes pydantic refuse text that is not whole Unicode.
    model_config = ConfigDict(
        frozen=True, extra="forbid", defer_build=True, allow_inf_nan=False, str_max_length=1_000_000
    )

    def __init__(self, /, **data: Any) -> None:
        try:
            super().__init__(**data)
        except ValidationError as error:
            raise InputError(*translate(error.errors(), type(self).model_fields)) from None

    @classmethod
    def of(cls, value: object, place: str = "") -> Self:
        """The model itself, or one made from a plain dict that was found at `place`."""
        if isinstance(value, cls):
            return value
        value = value if value is None else as_fields(value)
        if not isinstance(value, Mapping):
            raise InputError(
                f"{quoted(value)} is not a table of fields and their values.",
                code="unreadable_value",
            )
        try:
            return cls(**{str(name): item for name, item in value.items()})
        except InputError as error:
            raise (error.at(place) if place else error) from None


class CrossCheckedModel(InputModel):
    """A model whose fields must also agree with one another."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if problems := list(self._problems()):
            raise InputError(*problems)
        return self

    @abstractmethod
    def _problems(self) -> Iterator[Problem]: ...


def translate(errors: Iterable[Mapping[str, Any]], fields: Iterable[str] = ()) -> Iterator[Problem]:
    """Pydantic's error records as problems, with fields named by their dotted paths."""
    errors = list(errors)
    for error in errors:
        path = [str(piece) for piece in error["loc"]]
        cause = error.get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            for problem in cause.problems:
                yield replace(problem, field=".".join(filter(None, [*path, problem.field])))
        elif error["type"] == "extra_forbidden":
            hint = did_you_mean(path[-1], fields, "Check its spelling, or remove it.")
            name = quoted(".".join(path)).strip('"')
            yield Problem(f"there is no such field.{hint}", name, code="unknown_name")
        elif error["type"] == "missing":
            yield Problem("is needed. Add it.", ".".join(path), code="missing")
        elif not (error["type"] == "too_short" and len(errors) > 1):  # an echo of a bad item
            yield Problem(_in_plain_words(error), ".".join(path))


def _in_plain_words(error: Mapping[str, Any]) -> str:
    if error["type"] in ("model_type", "model_attributes_type", "dict_type"):
        return "must be a table of fields and their values."
    if error["type"] in ("tuple_type", "list_type"):
        return "must be a list."
    if error["type"] == "too_short":
        return f"needs at least {error['ctx']['min_length']}."
    return f"{error['msg'].replace('Input should', 'must')}."


def quantity(unit: str, least: float | None = None, most: float | None = None) -> BeforeValidator:
    """Reads a number or text into `unit`. With no `least`, it must be above zero."""

    def read(value: object) -> float:
        number = parse_quantity(value, unit)
        if least is None and number <= 0:
            way_out = (
                "Give its size, without a sign." if number else "An optional field may be left out."
            )
            raise InputError(
                f"must be above 0, not {quoted(value)}. {way_out}", code="out_of_range"
            )
        if least is not None and number < least:
            raise InputError(
                f"must be at least {Quantity(least, unit).written()}, not {quoted(value)}.",
                code="out_of_range",
            )
        if most is not None and number > most:
            raise InputError(
                f"must be at most {Quantity(most, unit).written()}, not {quoted(value)}.",
                code="out_of_range",
            )
        return number

    return BeforeValidator(read, json_schema_input_type=float | str)
