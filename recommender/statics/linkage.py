"""A body, its links, its loads and its travels, as they are drawn."""

from typing import NamedTuple

from recommender.statics.vectors import Array, unit


class Wishbone(NamedTuple):
    """Two legs that are welded at one ball, and turn about the line through their fixed ends."""

    name: str
    front: Array
    rear: Array
    ball: Array

    @property
    def axis(self) -> Array:
        return unit(self.rear - self.front)


class Bar(NamedTuple):
    """A link, from a fixed point to a moving one. A bolt that is None gets the default."""

    name: str
    fixed: Array
    moving: Array
    share: int = 1
    leg_of: Wishbone | None = None
    on: Wishbone | None = None
    fixed_bolt: Array | None = None
    moving_bolt: Array | None = None


class BodyLoad(NamedTuple):
    """It moves with its point and keeps its direction. The moment is in N·mm."""

    case: int
    point: Array
    force: Array
    moment: Array


class Stroke(NamedTuple):
    """A link's length changes."""

    low: float
    high: float
    bar: int


class Lift(NamedTuple):
    """A link takes whatever length moves the body's point along a direction."""

    low: float
    high: float
    bar: int
    point: Array
    along: Array


class Opening(NamedTuple):
    """A link takes whatever length turns a planar body anticlockwise, by so many degrees."""

    low: float
    high: float
    bar: int


class Slide(NamedTuple):
    """The fixed end of some links slides, as on a steering rack."""

    low: float
    high: float
    bars: tuple[int, ...]
    along: Array


Drive = Stroke | Lift | Opening | Slide


class Linkage(NamedTuple):
    """Every point has three coordinates. A planar body lies in z = 0."""

    bars: tuple[Bar, ...]
    loads: tuple[BodyLoad, ...]
    drives: tuple[Drive, ...] = ()
    is_planar: bool = False
    pivot: Array | None = None

    @property
    def freedoms(self) -> list[int]:
        """Which of Fx, Fy, Fz, Mx, My and Mz must balance."""
        return [0, 1, 5] if self.is_planar else [0, 1, 2, 3, 4, 5]

    @property
    def case_count(self) -> int:
        return 1 + max(load.case for load in self.loads)
