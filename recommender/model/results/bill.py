"""What `optimize` returns."""

from collections.abc import Iterable
from typing import Any, Literal, Self

from pydantic import BaseModel, Field, model_validator

from recommender.model.inputs.machine import InputFile, LoadCase
from recommender.model.messages.notices import Result, Text, WithNotices
from recommender.model.results.forces import Forces
from recommender.model.results.kits import Assumed, Check, Diagnosis, GivenUp, Line, Objective
from recommender.model.results.links import Construction, Link
from recommender.model.results.revisions import Change, Keeping
from recommender.model.results.tabular import Tabular

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


class JointChoice(Result):
    name: str
    quantity: int
    part: str
    maker: str = ""
    lines: list[Line] = Field(min_length=1, description="For one joint.")
    mass: float | None = Field(description="Of one kit.")
    governing: Check | None
    relubrication: float | Literal["never"] | None = Field(
        default=None, description="The hours between greasings that its life rests on."
    )
    bolted_to: Text = Field(
        default="", description="The pin, and any rod, that it was checked with."
    )
    alone: str = Field(description="What it would get if chosen alone.")
    upsized: bool = Field(description="It went up a size to share a part with another joint.")
    assumed: Assumed
    duty: dict[str, Any] = Field(default_factory=dict, description="What it was chosen for.")
    envelope: dict[str, float | str] | None = Field(
        default=None, description="From a table of load cases: `least`, `greatest` and `case`."
    )
    load_cases: list[LoadCase] = Field(
        default_factory=list, description="As they were read. Of very many, only the largest."
    )
    load_case_count: int = 0
    link: str | None = Field(default=None, description="The label that ties it to another end.")
    same_part: str | None = Field(default=None, description="The label of those with its code.")
    fixed_part: str | None = Field(default=None, description="The code that it was held to.")
    whole_link: Link | None = Field(default=None, description="For a joint with a `length`.")
    given_up: list[GivenUp] = Field(default_factory=list, description="Of its application.")

    @model_validator(mode="after")
    def _has_a_whole_envelope(self) -> Self:
        """A saved bill may have been edited."""
        if self.envelope or self.load_cases:
            ends = self.envelope or {}
            has_forces = all(isinstance(ends.get(end), float) for end in ("least", "greatest"))
            if not (has_forces and "case" in ends):
                raise ValueError("its envelope needs a least and a greatest force, and a case")
        return self


class Cut(Result):
    """The pieces to cut for one of a machine's links. Lengths are in mm."""

    name: str
    stock: str
    construction: Construction
    cut_length: float
    quantity: int = Field(description="For all builds.")
    length: float = Field(description="The link's, between centres.")


class OrderLine(Result):
    part: str
    maker: str = ""
    supplier: str | None
    needed: int
    bought: int
    unit_price: float | None
    total: float | None
    unit: Literal["piece", "mm"] = Field(
        default="piece", description="What is counted and priced. Tube and rod go by the mm."
    )
    rated: bool = Field(default=True, description="False for a code that is in no table.")
    lead_time: int | None = Field(default=None, description="In days, if the price list gives it.")


class Hardware(Result):
    """Bolts or spacers of one size, which are in no order line. Lengths are in mm."""

    kind: Literal["bolt", "spacer", "high-misalignment spacer"]
    size: str = Field(description='Of the bolt, in its own system, as in "8 mm" or "3/8 in".')
    diameter: float = Field(description="Of the bolt.")
    grade: str | None = Field(default=None, description="A bolt's least, unless it is unchecked.")
    plain_shank: float | None = Field(
        default=None, description="A bolt's least, with each cheek half as thick as the bolt."
    )
    height: float | None = Field(default=None, description="A spacer's.")
    quantity: int = Field(description="For all builds.")
    joints: list[str]


class Greasing(Result):
    """A joint's part that needs grease."""

    joint: str
    part: str
    quantity: int = Field(description="In one machine.")
    interval: float | Literal["never"] | None = Field(
        description="The hours between greasings that its life rests on, if it has a life."
    )


class Totals(Result):
    mass: float | None
    cost: float | None
    part_numbers: int


class FrontierPoint(Totals):
    status: Status = Field(description="`optimal` if it is proven that no order beats it.")
    parts: list[str] = Field(description="The part at each joint.")


class MachineRepair(Result):
    joint: str | None = Field(description="The joint to change, or null for a limit.")
    changes: dict[str, Any]
    part: str | None
    message: Text


class JointDiagnosis(Diagnosis):
    name: str


class MachineDiagnosis(Result):
    summary: Text
    conflict: list[str] = Field(description="Limits, groups and stock that clash.")
    repairs: list[MachineRepair]
    joints: list[JointDiagnosis] = Field(description="The joints that nothing fits.")


class BillOfMaterials(WithNotices, Tabular):
    status: Status
    minimize: Objective
    builds: int
    currency: str | None
    limits: dict[str, float] = Field(default_factory=dict, description="Those that were set.")
    overhead_rates: dict[str, float] = Field(
        default_factory=dict, description="`per_part_number` and `per_supplier`, where set."
    )
    inputs: list[InputFile] = Field(
        default_factory=list, description="The files of joints, parts, prices and rules."
    )
    gap: float | None = Field(
        default=None, description="The optimum is at most this fraction better."
    )
    mass: float | None = Field(default=None, description="Of one machine.")
    mass_is_minimum: bool = False
    cost: float | None = Field(default=None, description="Of the whole order, with overheads.")
    overheads: float | None = None
    part_numbers: int = 0
    suppliers: int = 0
    joints: list[JointChoice] = Field(default_factory=list)
    order: list[OrderLine] = Field(default_factory=list)
    cut_list: list[Cut] = Field(default_factory=list, description="By stock, for whole links.")
    alone: Totals | None = Field(
        default=None, description="With each joint chosen alone, and no limits."
    )
    saving: float | None = Field(default=None, description="The cost of `alone`, less `cost`.")
    frontier: list[FrontierPoint] = Field(default_factory=list)
    frontier_is_complete: bool = False
    diagnosis: MachineDiagnosis | None = None
    revision: str | None = None
    hardware: list[Hardware] = Field(default_factory=list)
    greasing: list[Greasing] = Field(default_factory=list)
    changes: list[Change] = Field(default_factory=list, description="From the bill that it keeps.")
    keeping: Keeping | None = Field(default=None, description="With `keep`.")
    forces: Forces | None = Field(default=None, description="For a machine from a geometry.")

    @property
    def unverified_joints(self) -> list[str]:
        """The legs of any wishbone that is bent. All other joints pass."""
        return [j.name for j in self.joints if j.whole_link and j.whole_link.verdict != "pass"]

    def _listed(self) -> Iterable[BaseModel]:
        return self.joints
