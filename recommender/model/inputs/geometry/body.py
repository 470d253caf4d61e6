"""One rigid body, with its points, links, loads and travels, as a user writes it."""

from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field, StrictBool, StrictInt

from recommender.model.inputs.base import InputModel
from recommender.model.limits import BODY_LINKS, BODY_LOADS, BODY_POINTS, TRAVELS
from recommender.model.messages.errors import InputError, quoted


def _read_name(value: object) -> object:
    """TOML and JSON give a name such as 1 as a number."""
    is_number = isinstance(value, int) and not isinstance(value, bool)
    return " ".join(str(value).split()) if is_number or isinstance(value, str) else value


def _read_figures(value: object) -> object:
    """One number stands for a list of one, and "0, 0, 500" for a list of three."""
    if isinstance(value, str):
        value = [piece.strip() for piece in value.split(";" if ";" in value else ",")]
    figures = value if isinstance(value, list | tuple) else [value]
    for figure in figures:
        if isinstance(figure, bool) or not isinstance(figure, int | float | str):
            message = f"{quoted(figure)} is not a number. Write a list, such as [0, 250]."
            raise InputError(message, code="unreadable_value")
        if not isinstance(figure, str) and not abs(figure) <= 1e12:
            raise InputError("must be finite numbers, no larger than 1e12.", code="out_of_range")
    return figures


_Name = Annotated[str, Field(min_length=1, max_length=100), BeforeValidator(_read_name)]
# Each is a number in the file's unit, or text with its own.
Figures = Annotated[tuple[float | str, ...], BeforeValidator(_read_figures)]


class BodyLink(InputModel):
    model_config = ConfigDict(serialize_by_alias=True)

    name: _Name
    fixed: _Name = Field(alias="from", description="The fixed point.")
    moving: _Name = Field(alias="to", description="The point that moves with the body.")
    wishbone: _Name | None = Field(default=None, description="On two legs welded at one ball.")
    on: _Name | None = Field(default=None, description="The wishbone that carries its `to`.")
    share: StrictInt = Field(default=1, ge=1, le=100, description="Like links divide the force.")
    ends_only: StrictBool = Field(default=False, description="Two joints, and no tube.")
    from_bolt: Figures | None = Field(default=None, description="Its direction, as drawn.")
    to_bolt: Figures | None = None


class LoadRow(InputModel):
    """The rows of one case are added."""

    case: _Name
    at: _Name | None = None
    force: Figures | None = None
    moment: Figures | None = Field(default=None, description="In N·m, right-handed.")


class Travel(InputModel):
    link: _Name | None = None
    point: _Name | None = None
    along: Figures | None = None
    range: Figures | None = Field(default=None, description="From the drawing.")
    angle: Figures | None = Field(default=None, description="Anticlockwise, about the pivot.")


class Geometry(InputModel):
    length_unit: _Name = "mm"
    force_unit: _Name = "N"
    pivot: _Name | None = Field(default=None, description="A planar body's hinge.")
    points: dict[_Name, Figures] = Field(min_length=1)
    links: tuple[BodyLink, ...] = Field(min_length=1)
    loads: tuple[LoadRow, ...] = Field(min_length=1)
    travel: tuple[Travel, ...] = ()

    def __init__(self, /, **data: Any) -> None:
        limits = {"points": BODY_POINTS, "links": BODY_LINKS, "loads": BODY_LOADS}
        for field, most in (limits | {"travel": TRAVELS}).items():
            if isinstance(rows := data.get(field), list | tuple | dict) and len(rows) > most:
                message = f"has {len(rows):,} entries, over the limit of {most:,}. Remove some."
                raise InputError(message, field=field, code="too_large")
        super().__init__(**data)
        if len(self.points) < len(data["points"]):
            message = "has two names that differ only in their spaces. Keep one."
            raise InputError(message, field="points", code="duplicate")

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(load.case for load in self.loads))
