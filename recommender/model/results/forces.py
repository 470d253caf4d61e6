"""What `forces` returns. Units are N, mm, N·m and degrees, and a pull is positive."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from recommender.model.messages.notices import Result, WithNotices
from recommender.model.results.tabular import Row, Tabular, flat


def _as_a_tuple(value: object) -> object:
    """JSON has only lists, which a strict reading would refuse."""
    return tuple(value) if isinstance(value, list) else value


Vector = Annotated[tuple[float, float, float], BeforeValidator(_as_a_tuple)]
_Range = Annotated[tuple[float, float], BeforeValidator(_as_a_tuple)]
End = Literal["from", "to"]

BODY_NOT_COVERED = (
    "The body and the links are taken as rigid, with no friction, shock or weight of their own."
    " The pivot, a ball's housing and a wishbone's welds are not sized."
)


class Extreme(Result):
    """Where a link's greatest pull or push arises."""

    case: str
    travel: list[float] = Field(description="How far each travel has gone.")


class LinkForces(Result):
    """Each force is that of one link, where several share it."""

    length: float = Field(description="As drawn.")
    forces: dict[str, float] = Field(description="By case, as drawn.")
    pull: float = Field(description="The greatest, over all cases and the whole travel.")
    push: float
    swing: dict[End, float] = Field(description="About each bolt, from end to end.")
    tilt: dict[End, float]
    pull_at: Extreme | None
    push_at: Extreme | None
    ranges: dict[str, _Range] = Field(description="By case, over the travel.")
    points: dict[End, str]
    bolts: dict[End, Vector] = Field(description="The directions that the angles rest on.")
    direction: Vector = Field(description="The force on the body for a pull of 1 N, as drawn.")
    acts_at: str = Field(description="Its `to`, or the ball of the wishbone that it is on.")
    share: int
    ends_only: bool
    wishbone: str | None
    bending: float | None = Field(description="Of a leg's wishbone, which makes it unverified.")


class BallForces(Result):
    """The greatest loads on a wishbone's ball, across its bolt and along it."""

    radial_load: float
    axial_load: float
    reverses: bool
    swing: float
    tilt: float


class PivotForces(Result):
    point: str
    forces: dict[str, Vector] = Field(description="On the body, by case, as drawn.")
    greatest: float = Field(description="Over all cases and the whole travel.")


class AppliedLoad(Result):
    case: str
    at: str | None
    force: Vector
    moment: Vector


class Balance(Result):
    """One case's sums as drawn, with moments about the origin. The two sides cancel."""

    case: str
    load_force: Vector
    load_moment: Vector
    held_force: Vector = Field(description="Of the links and the pivot.")
    held_moment: Vector


class TravelForces(Result):
    """By link, the least and greatest force at each value, over all cases and other travels."""

    name: str
    unit: Literal["mm", "°"]
    values: list[float] = Field(min_length=2)
    least: dict[str, list[float]]
    greatest: dict[str, list[float]]


class Forces(WithNotices, Tabular):
    links: dict[str, LinkForces] = Field(min_length=1)
    balls: dict[str, BallForces] = Field(description="By wishbone.")
    pivot: PivotForces | None
    is_planar: bool
    points: dict[str, Vector] = Field(min_length=1, description="Those in use, as drawn.")
    loads: list[AppliedLoad]
    balance: list[Balance]
    travel: list[TravelForces]
    furthest: dict[str, Vector] = Field(
        description="With one travel, where each moving point is at its far end."
    )

    def rows(self) -> list[Row]:
        """One for each link."""
        return [
            {"name": name}
            | flat(link)
            | {f"swing_{end}": angle for end, angle in link.swing.items()}
            | {f"tilt_{end}": angle for end, angle in link.tilt.items()}
            for name, link in self.links.items()
        ]

    @property
    def cases(self) -> list[str]:
        return [one.case for one in self.balance]
