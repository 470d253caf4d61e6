"""What `recommend` and `check` return. Masses are in grams."""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, Protocol

from pydantic import BaseModel, Field

from recommender.model.messages.notices import Notice, Result, Text, WithNotices, distinct, texts
from recommender.model.results.tabular import Tabular

Verdict = Literal["pass", "fail", "unverified"]
Bound = Literal["exact", "at_least", "at_most", "estimate"]
Objective = Literal["mass", "cost"]
Assumed = dict[str, float | str]

NOT_COVERED = (
    "No method covers shock, dirt, corrosion, a rod end's stud or the bracket. This is a"
    " catalogue calculation and does not replace a test."
)


class Check(Result):
    """One rule's verdict on one kit. Where a figure is a range, its deciding end is given."""

    rule: str
    title: str
    verdict: Verdict
    value: float | None = None
    bound: Bound = Field(default="exact", description="How the true value relates to `value`.")
    comparison: Literal["<=", "<", ">=", ">"] | None = None
    limit: float | None = None
    unit: str = ""
    utilisation: float | None = Field(
        default=None, description="The share used: above 1 is too much."
    )
    message: Text
    source: str
    settle: Text = Field(default="", description="What would settle it. `message` ends with this.")
    finding: Text = Field(default="", description="`message`, less what would settle it.")


class Value(Result):
    value: float
    unit: str
    bound: Bound
    title: str
    low: float | None = Field(default=None, description="With `high`, both ends of a range.")
    high: float | None = None


class Line(Result):
    part: str
    maker: str = ""
    role: str = Field(description="The part's kind: rod-end, bearing, lock-nut and so on.")
    quantity: int
    least_order: int | None = Field(
        default=None, description="How many must be bought for the kit's price, if that is more."
    )
    pack_size: int | None = Field(default=None, description="If that price is for whole packs.")


class SecondOpinion(Result):
    """What another maker's method gives for its part of the same size and sliding pair."""

    part: str
    maker: str
    verdict: Verdict = Field(description="Under that maker's own checks alone.")
    life: Value | None
    disputes_life: bool = Field(description="It fails the life that the duty needs.")


class Kit(WithNotices, Tabular):
    """A rod end or another joint, with the accessories that the duty calls for."""

    part: str
    maker: str
    description: str = Field(default="", description="What the part is, in words.")
    family: str
    method: str
    verdict: Verdict
    mass: float | None
    mass_is_minimum: bool
    cost: float | None
    currency: str | None
    lines: list[Line]
    checks: list[Check]
    values: dict[str, Value]
    relubrication: float | Literal["never"] | None = Field(
        default=None, description="The hours between greasings that its life rests on."
    )
    governing: Check | None = Field(description="The worst verdict, then the most used up.")
    alternatives: list[str] = Field(description="Other passing parts of this family and size.")
    assumed: Assumed
    bolted_to: Text = Field(
        default="", description="The pin, and any rod, that its verdict rests on."
    )
    how_to_fit: Text = Field(default="", description="In a line or two. `advice` has more.")
    drop_in: bool | None = Field(default=None, description="For the part that it `replaces`.")
    second_opinions: list[SecondOpinion] = Field(default_factory=list)
    advice: list[Text] = Field(description="Fitting and lubrication.")
    extra: dict[str, str] = Field(
        default_factory=dict, description="The catalogue's columns that `extra` names, as text."
    )

    # These three are a link's too, so that code which takes either needs no test of which it has.

    @property
    def kits(self) -> "list[Kit]":
        return [self]

    @property
    def label(self) -> str:
        return self.part

    @property
    def all_checks(self) -> list[Check]:
        return self.checks

    def _listed(self) -> Iterable[BaseModel]:
        return self.checks


class RankedKit(Result):
    """A kit that passes, with no working and no warnings."""

    part: str
    maker: str
    mass: float | None
    mass_is_minimum: bool
    cost: float | None
    currency: str | None
    lines: list[Line]
    extra: dict[str, str] = Field(
        default_factory=dict, description="The catalogue's columns that `extra` names, as text."
    )


class Elimination(Result):
    """The parts that a rule was the first to rule out."""

    rule: str
    title: str
    count: int
    nearest: str | None = Field(description="The nearest miss. Null for a plain yes-or-no fit.")
    message: Text | None = Field(description="How the nearest miss missed.")
    utilisation: float | None = Field(default=None, description="That of the nearest miss.")


class Repair(Result):
    changes: dict[str, Any] = Field(description="Each field's new value, or null to drop it.")
    part: str
    message: Text


class Diagnosis(Result):
    """Why nothing passes, and what to change."""

    summary: Text
    unverified: list[Text] = Field(description="What would settle the parts that might pass.")
    conflict: list[str] = Field(description="Duty fields that no part can meet together.")
    groups: list[str] = Field(description="The groups of rules that those fields belong to.")
    repairs: list[Repair]


class Application(Result):
    title: str
    text: str = Field(description="What it is for.")


class StatedPreference(Result):
    """One of an application's preferences, as it reads for this duty."""

    rule: str
    title: str
    reason: Text = Field(description="What is preferred, as a clause.")


class GivenUp(StatedPreference):
    """A preference that would have left nothing, or only what is far heavier or dearer."""

    part: str | None = Field(description="A part that passes and would meet it, if there is one.")
    message: Text


class Rolling(Result):
    """The least ratings to ask of a rod end with a ball bearing, in N, for the radial load."""

    dynamic_rating: float
    static_rating: float
    end: str | None = Field(description="a or b, in a link whose ends differ.")
    message: Text


class SearchResult(WithNotices):
    """What a search for joints and a search for links both tell."""

    duty: dict[str, Any]
    minimize: Objective
    currency: str | None
    assumed: Assumed
    eliminated: list[Elimination]
    diagnosis: Diagnosis | None
    parts_total: int = Field(description="Those in the catalogue, less accessories.")
    parts_passing: int
    parts_unverified: int
    without_mass: int = Field(description="Eligible parts that have no mass.")
    without_price: int = Field(description="Eligible parts that have no fully priced kit.")
    missed_preference: StatedPreference | None = Field(
        default=None,
        description="The first that `passed_over` misses. With `usual`, the first that the first"
        " recommendation misses.",
    )
    given_up: list[GivenUp] = Field(default_factory=list)
    rolling: Rolling | None = Field(
        default=None, description="With a life, where it rotates or no plain part passes."
    )


class Selection(SearchResult, Tabular):
    recommendations: list[Kit]
    unverified: list[Kit] = Field(description="The best few that would have ranked.")
    other_makers: list[Kit] = Field(
        default_factory=list, description="The best kit of each maker that is not recommended."
    )
    undisputed: Kit | None = Field(
        default=None,
        description="Where a recommended kit's life is disputed, the best kit whose life is not.",
    )
    usual: Kit | None = Field(
        default=None, description="With no application, the best for a machine, if it is another."
    )
    passed_over: Kit | None = Field(
        default=None, description="With an application, the best that passes, if it is another."
    )

    @property
    def offered(self) -> list[Kit]:
        return [*self.recommendations, *self.other_makers]

    @property
    def shown(self) -> list[Kit]:
        """Those that are offered, and then the usual choice."""
        return [*self.offered, *filter(None, [self.usual])]

    def _listed(self) -> Iterable[BaseModel]:
        return self.recommendations


class Given(Result):
    """A symbol that a formula reads, and that no step works out."""

    symbol: str
    mathml: str
    title: str
    value: Text
    origin: str = Field(description="duty, part or method.")
    source: str


class Step(Result):
    """One line of working: the formula in symbols, then in numbers, then its result."""

    name: str
    title: str
    symbols: str
    numbers: str
    result: Text
    verdict: Verdict | None
    source: str
    symbols_mathml: str = ""
    numbers_mathml: str = ""
    givens: list[Given] = Field(default_factory=list)


class _Offered(Protocol):
    @property
    def part(self) -> str: ...
    @property
    def notices(self) -> list[Notice]: ...


def of_kits(kits: Sequence[_Offered], general: Sequence[Notice] = ()) -> list[Notice]:
    """The general notices, and then the kits' own, each after the parts that it is about."""
    told = set(texts(general))
    parts_of: dict[str, list[str]] = {}
    for kit in kits:
        for notice in kit.notices:
            parts_of.setdefault(notice.text, []).append(kit.part)
    gathered = list(general)
    for notice in distinct(notice for kit in kits for notice in kit.notices):
        parts = list(dict.fromkeys(parts_of[notice.text]))
        if notice.text not in told:
            is_of_all = not notice.parts or len(parts) == len({kit.part for kit in kits}) > 1
            named = notice if is_of_all else notice.after(f"{', '.join(parts)}: ")
            gathered.append(named.about(*parts))
    return gathered
