"""What `link` and `check_link` return. Lengths are in mm, and masses in grams."""

from collections.abc import Iterable
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from recommender.model.inputs.geometry.legs import WishboneLeg
from recommender.model.messages.notices import Result, Text, WithNotices
from recommender.model.results.kits import Assumed, Check, Kit, Line, SearchResult, Value, Verdict
from recommender.model.results.tabular import Tabular

Construction = Literal["welded", "tapped", "rod"]


class Insert(Result):
    """A threaded plug of the tube's metal, to buy or turn, and weld into one end."""

    part: str
    thread: str
    hand: str
    length: float
    head_length: float
    head_diameter: float = Field(description="The tube's outside.")
    plug_diameter: float = Field(description="The tube's bore.")


class Body(Result):
    """A size that rests on a figure which the ends' table lacks is null."""

    # One schema for reading and writing, as generated clients know it by the name Body.
    model_config = ConfigDict(json_schema_serialization_defaults_required=False)

    construction: Construction
    stock: str = Field(description="The tube or the threaded rod, as a price list names it.")
    material: str = Field(description="For a rod, its grade.")
    outer_diameter: float | None
    wall: float | None = Field(description="Null for a rod.")
    cut_length: float | None
    length: float | None = Field(description="With the inserts' heads.")
    mass: float | None = Field(description="With its inserts.")
    inserts: list[Insert]
    tapping_depth: float | None = Field(default=None, description="At each end, if it is tapped.")
    drilling_depth: float | None = Field(default=None, description="At each end of a solid bar.")
    tap_drill: float | None = Field(default=None, description="The drill's diameter, for a bar.")


class Link(WithNotices, Tabular):
    """Two rod ends, their lock nuts and a body."""

    part: str = Field(description="The first end's order code.")
    maker: str
    verdict: Verdict = Field(description="The worst of the ends' and the body's.")
    mass: float | None
    mass_is_minimum: bool
    cost: float | None
    currency: str | None
    ends: list[Kit] = Field(description="Two kits. Of opposite hands, the right-hand one is first.")
    ends_differ: bool = Field(default=False, description="They are a and b, and need not be twins.")
    thread: str | None
    hands: list[str] = Field(description="Of each end.")
    body: Body
    body_starts: list[float] = Field(
        default_factory=list, description="From each ball's centre to the body, as it is made."
    )
    length: float = Field(description="Between the balls' centres, as it is made.")
    length_min: float | None
    length_max: float | None
    checks: list[Check] = Field(description="The body's. Each end has its own.")
    values: dict[str, Value]
    governing: Check | None = Field(description="Of the ends' checks and the body's.")
    lines: list[Line] = Field(description="All that one link is made of.")
    assumed: Assumed
    bolted_to: Text
    how_to_fit: Text = Field(default="", description="Of its ends, in a line or two.")
    drop_in: bool | None = Field(
        default=None, description="Of its ends, for the part they replace."
    )
    advice: list[Text] = Field(description="How to put it together.")
    leg: WishboneLeg | None = Field(
        default=None, description="It is a wishbone's leg, whose lines hold only its first end."
    )

    @property
    def kits(self) -> list[Kit]:
        return self.ends[:1] if self.leg else self.ends

    @property
    def starts(self) -> list[float]:
        """As `body_starts`, which a link that an earlier release saved does not have."""
        return self.body_starts or [(self.length - (self.body.length or 0)) / 2] * 2

    @property
    def label(self) -> str:
        other = f" + {self.ends[1].part}" if self.ends_differ else ""
        return f"{self.part}{other} on {self.body.stock}"

    @property
    def all_checks(self) -> list[Check]:
        """The body's, and then those of each end that is not the first one's twin."""
        ends = self.ends if self.ends_differ else self.ends[:1]
        return [*self.checks, *(check for end in ends for check in end.checks)]

    def _listed(self) -> Iterable[BaseModel]:
        return self.all_checks


class LinkSelection(SearchResult, Tabular):
    """A part is counted as passing if some link with it does."""

    recommendations: list[Link]
    other_bodies: list[Link] = Field(
        description="The best link of each construction that is not recommended."
    )
    unverified: list[Link] = Field(description="The best few that would have ranked.")
    undisputed: Link | None = Field(
        default=None,
        description="Where a recommended link's life is disputed, the best link whose life is not.",
    )
    usual: Link | None = Field(
        default=None, description="With no application, the best for a machine, if it is another."
    )
    passed_over: Link | None = Field(
        default=None, description="With an application, the best that passes, if it is another."
    )

    @property
    def offered(self) -> list[Link]:
        return [*self.recommendations, *self.other_bodies]

    @property
    def shown(self) -> list[Link]:
        """Those that are offered, and then the usual choice."""
        return [*self.offered, *filter(None, [self.usual])]

    def _listed(self) -> Iterable[BaseModel]:
        return self.recommendations
