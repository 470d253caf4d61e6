"""What requests and replies carry, around the library's own models."""

from typing import Annotated, Any, Literal

from pydantic import ConfigDict, Field, StrictBool, StrictFloat, StrictInt, create_model

from recommender.model.inputs.base import InputModel
from recommender.model.inputs.duty import Duty, PartialDuty
from recommender.model.inputs.fields import DUTY_FIELDS, LOAD_FIELDS
from recommender.model.inputs.link_duty import LinkDuty
from recommender.model.inputs.machine import Machine
from recommender.model.limits import MOST_PIECES, SWEEP_VALUES
from recommender.model.messages.errors import Problem
from recommender.model.messages.figures import UnitSystem
from recommender.model.messages.notices import Notice, Result, Text, WithNotices
from recommender.model.results.bill import BillOfMaterials
from recommender.model.results.kits import Application, Objective
from recommender.model.results.lookups import ColumnReading, GridReading
from recommender.web.own_files import OwnFiles, SentFile

_DUTY = {"radial_load": "1.2 kN", "load_type": "alternating", "thread": "M12", "lock_nut": True}
_Duty = Annotated[Duty, Field(examples=[_DUTY])]
_Part = Annotated[str, Field(max_length=200, examples=["SMC 12"])]
_Title = Annotated[str, Field(max_length=300, description="For the title block.")]


class _Body(InputModel):
    model_config = ConfigDict(defer_build=False)  # FastAPI warns of a model that is not yet built

    files: OwnFiles | None = Field(default=None, description="They hold for this request only.")

    def arguments(self) -> dict[str, Any]:
        return {name: value for name, value in self if name != "files"}


class OrderBody(BillOfMaterials):
    model_config = ConfigDict(defer_build=False)

    files: OwnFiles | None = Field(default=None, description="Those that it was optimised with.")
    units: UnitSystem = "metric"
    project: _Title = ""
    author: _Title = ""
    verbose: StrictBool = Field(default=False, description="The report works out every check.")


class _SavedBill(BillOfMaterials):
    model_config = ConfigDict(defer_build=False, title="SavedBill")


class CompareBody(_Body):
    old: _SavedBill = Field(description="A reply of /v1/optimize, from any release.")
    new: _SavedBill


class Caps(InputModel):
    max_body_bytes: int = Field(gt=0)
    max_order_bytes: int = Field(gt=0, description="The body of /v1/order.")
    max_top: int = Field(gt=0)
    max_time_limit: float = Field(gt=0)
    max_solves: int = Field(ge=0)


class TopBody(_Body):
    duty: _Duty
    top: StrictInt = Field(default=5, ge=1, description="The server caps it: see /v1/setup.")
    minimize: Objective = "mass"


class SearchBody(TopBody):
    allow_unverified: StrictBool = False


_Quantity = Annotated[
    StrictInt, Field(ge=1, le=MOST_PIECES, description="Kits to buy, for price breaks and stock.")
]


class RecommendBody(SearchBody):
    quantity: _Quantity = 1


class RankBody(TopBody):
    quantity: _Quantity = 1


_LinkDuty = Annotated[LinkDuty, Field(examples=[{"radial_load": "3 kN", "length": 400}])]


class LinkBody(SearchBody):
    duty: _LinkDuty


class MarginsBody(_Body):
    duty: _Duty
    minimize: Objective = "mass"


class LinkMarginsBody(MarginsBody):
    duty: _LinkDuty


class SweepBody(_Body):
    duty: dict[str, Any] = Field(
        description="It need not have the field. With a length, it is a link's.", examples=[_DUTY]
    )
    field: _Title = Field(description="The duty field to vary.", examples=["radial_load"])
    values: list[Any] = Field(max_length=SWEEP_VALUES, examples=[["1 kN", "2 kN", "5 kN"]])
    minimize: Objective = "mass"


class _SellersFigures(_Body):
    """For a part that is in no table."""

    static_rating: float | _Title | None = Field(default=None, description="The seller's figure.")
    ultimate_load: float | _Title | None = Field(default=None, description="The seller's figure.")
    dynamic_rating: float | _Title | None = Field(default=None, description="It needs a method.")
    method: _Title | None = Field(default=None, examples=["ball", "roller"])
    figures: dict[_Title, float | _Title] | None = Field(
        default=None, max_length=50, description="Its other columns, such as limiting_speed."
    )


class LinkCheckBody(_SellersFigures):
    part: _Part
    duty: _LinkDuty
    minimize: Objective = "mass"


class LinkExplainBody(LinkBody):
    part: _Part | None = None
    graph: StrictBool = Field(default=True, description="False leaves out the large graph.")


class LinkReportBody(LinkBody):
    part: _Part | None = None
    units: UnitSystem = "metric"
    project: _Title = ""
    author: _Title = ""


class LinkSketchBody(LinkCheckBody):
    units: UnitSystem = "metric"


class _PartBody(SearchBody):
    part: _Part | None = None


class ReportBody(_PartBody):
    units: UnitSystem = "metric"
    project: _Title = ""
    author: _Title = ""


class DrawingBody(_Body):
    part: _Part
    duty: _Duty | None = Field(default=None, description="To show a load across the shank.")
    old: _Part | None = Field(default=None, description="To draw both outlines over each other.")
    units: UnitSystem = "metric"


class StepBody(_Body):
    part: _Part
    duty: dict[str, Any] | None = Field(
        default=None, description="It gives the kit and the tilt. With a length, the whole link."
    )
    minimize: Objective = "mass"


class TableBody(_Body):
    file: SentFile
    kind: Literal["catalogue", "price list", "joint list", "parts list"]


class ExplainBody(_PartBody):
    graph: StrictBool = Field(
        default=True, description="False leaves out the large node-link graph."
    )


class CheckBody(_Body):
    part: _Part
    duty: _Duty
    minimize: Objective = "mass"


class RatedCheckBody(_SellersFigures, CheckBody):
    pass


class ReplacementsBody(_Body):
    file: SentFile = Field(description="A list of installed parts.")
    duty: PartialDuty | None = Field(default=None, description="What each replacement must meet.")


class EquivalentsBody(_Body):
    part: Annotated[str, Field(max_length=200, examples=["SA10T/K"])] = ""
    duty: PartialDuty | None = Field(
        default=None, description="What was measured, and any load to judge each replacement under."
    )


class OptionsBody(_Body):
    duty: PartialDuty = Field(default_factory=PartialDuty, examples=[{"gender": "male"}])
    minimize: Objective = "mass"
    allow_unverified: StrictBool = False


class ReadBody(_Body):
    duty: dict[str, Any] = Field(examples=[{"radial_load": "785 lbf"}])
    part: _Part | None = None
    replacing: _Part | None = Field(
        default=None, description="An old part's code. Then the duty needs no load."
    )
    is_link: StrictBool = Field(default=False, description="The duty is a whole link's.")


class OptimizeBody(_Body):
    machine: Machine = Field(examples=[{"joints": [{"name": "tie rod", "quantity": 2, **_DUTY}]}])
    minimize: Objective = "cost"
    time_limit: StrictFloat | None = Field(
        default=None, gt=0, description="Seconds: 30, or the server's cap if lower."
    )
    pareto: StrictBool = False
    gap: StrictFloat | _Title = Field(
        default=0, description='Stop once the order is proven within this share, such as "2%".'
    )
    keep: _SavedBill | None = Field(
        default=None, description="An earlier reply, to change as little as possible."
    )


class _Paging(InputModel):
    model_config = ConfigDict(defer_build=False)

    search: str = Field(
        default="", max_length=200, description="Only order codes that hold this text."
    )
    all_options: bool = False
    offset: int = Field(default=0, ge=0, le=10**9)
    limit: int = Field(default=100, ge=0, le=1000)


_filters: dict[str, Any] = {
    name: (str | None, Field(default=None, description=field.help))
    for name, field in DUTY_FIELDS.items()
    if name not in LOAD_FIELDS
}
PartsQuery: Any = create_model("PartsQuery", __base__=_Paging, **_filters)


class Fault(Result):
    field: str = Field(description="A dotted path, such as duty.radial_load.")
    place: str = Field(description="The joint, or the row and column of an upload.")
    message: Text
    code: str = Field(description="What kind of fault it is, such as missing or wrong_unit.")

    @classmethod
    def of(cls, problem: Problem) -> "Fault":
        return cls(**vars(problem))


class Refusal(Result):
    code: str = Field(description="That of the first fault.")
    detail: list[Fault]


class Reading(WithNotices):
    duty: dict[str, Any] | None = Field(description="In the default units, or null if unreadable.")
    faults: list[Fault]


_InInches = Annotated[
    list[int],
    Field(default_factory=list, description="The places of the joints that were in inch units."),
]


class TableReading(Result):
    count: int
    columns: list[ColumnReading]
    grid: GridReading | None = Field(default=None, description="For a table of joints or loads.")
    choices: dict[str, str] = Field(description="What a column could be read as, and its unit.")
    warnings: list[Text] = Field(description="The texts of `notices`.")
    notices: list[Notice]
    faults: list[Fault]
    machine: dict[str, Any] | None = Field(description="For a joint list with no faults.")
    in_inches: _InInches
    needs_safety_factor: bool = Field(
        default=False, description="A catalogue names no maker's method, and no safety factor."
    )


class Upload(Result):
    machine: dict[str, Any]
    warnings: list[Text]
    in_inches: _InInches


class FieldInfo(Result):
    type: str
    help: str
    unit: str
    example: str
    choices: list[str]


class InchUnit(Result):
    """A metric figure is one in this unit, times the factor, plus the offset."""

    unit: str
    factor: float
    offset: float


class Setup(Result):
    """What a front end needs to draw its form."""

    version: str
    data_version: str
    has_prices: bool
    has_cad: bool = Field(description="Whether /v1/step can make models.")
    caps: Caps
    fields: dict[str, FieldInfo]
    link_fields: dict[str, FieldInfo] = Field(description="What a link has beside those.")
    end_fields: list[str] = Field(description="Those that each end of a link may have alone.")
    applications: dict[str, Application]
    example_machine: dict[str, Any]
    inch_units: dict[str, InchUnit] = Field(description="By the metric unit.")


class Health(Result):
    status: str


class Readiness(Result):
    status: Literal["ok", "stale"] = Field(description="Stale, if changed files were refused.")
    data_version: str = Field(description="Of the data in service.")
    faults: list[str] = Field(description="Why the changed files were refused.")
