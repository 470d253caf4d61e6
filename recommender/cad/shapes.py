"""Plain shapes, in mm, that any kernel could build.

The origin is the centre of the ball or the pin. The shank runs along x, and the bore along z.
"""

from typing import Literal, NamedTuple

Point = tuple[float, float]
HAIR = 0.01  # mm, which keeps two faces from touching along a line


class Arc(NamedTuple):
    """In an outline, a corner that is reached by an arc."""

    to: Point
    through: Point


class Turned(NamedTuple):
    """Each corner of the outline is a place along the axis, and a radius."""

    axis: Literal["x", "z"]
    start: Point
    corners: tuple[Point | Arc, ...]


class Prism(NamedTuple):
    """Along x its corners are (y, z), and along y they are (z, x)."""

    axis: Literal["x", "y"]
    corners: tuple[Point, ...]
    start: float
    end: float


class Solid(NamedTuple):
    name: str
    blank: Turned | Prism
    cuts: tuple[Turned | Prism, ...] = ()


class Placed(NamedTuple):
    """`facing` is -1 if its own x runs backwards. `tilt` is in degrees about x."""

    solid: Solid
    x: float = 0.0
    facing: int = 1
    tilt: float = 0.0


class SolidModel(NamedTuple):
    """`remarks` say what was assumed, and what is left out."""

    name: str
    pieces: tuple[Placed, ...]
    remarks: tuple[str, ...]


def turned(axis: Literal["x", "z"], *outline: Point) -> Turned:
    distinct = list(dict.fromkeys(outline))
    return Turned(axis, distinct[0], tuple(distinct[1:]))


def sleeve(start: float, end: float, inner: float, outer: float) -> Turned:
    """Along x, by its diameters."""
    return turned("x", (start, inner / 2), (end, inner / 2), (end, outer / 2), (start, outer / 2))


def about_a_sphere(radius: float, half: list[Point]) -> Turned:
    """A ring along z that is alike on both sides. `half` starts on the sphere, which joins them."""
    other = [(-along, out) for along, out in reversed(half)]
    return Turned("z", other[0], (*other[1:], Arc(half[0], (0, radius)), *half[1:]))
