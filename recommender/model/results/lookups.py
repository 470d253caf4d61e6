"""What the look-ups return."""

from collections.abc import Iterable
from typing import Literal

from pydantic import BaseModel, Field

from recommender.model.messages.notices import Notice, Result, Text, WithNotices
from recommender.model.results.bill import OrderLine
from recommender.model.results.kits import Kit
from recommender.model.results.tabular import Tabular

PropertyValue = bool | float | str | None


class PartSummary(Result):
    """Lengths are in mm, ratings in N, tilt in degrees and mass in g."""

    part: str
    maker: str
    kind: str
    family: str
    bore: float | None
    thread: str | None
    hand: str | None
    gender: str | None
    static_rating: float | None
    dynamic_rating: float | None
    ultimate_load: float | None
    tilt: float | None
    mass: float | None
    price: float | None


class PartList(WithNotices, Tabular):
    total: int
    currency: str | None
    parts: list[PartSummary]

    def _listed(self) -> Iterable[BaseModel]:
        return self.parts


class Property(Result):
    title: str
    value: PropertyValue
    unit: str


class Fact(Result):
    """A fit, a tolerance or a clearance, with its limits in µm, or a piece of advice."""

    section: str
    title: str
    lower: float | None
    upper: float | None
    text: str
    source: str


class PartSheet(WithNotices, Tabular):
    part: str
    maker: str
    kind: str
    traits: list[str] = Field(default_factory=list, description="Its kind's, such as shank.")
    family: str
    method: str | None
    source: str | None
    properties: dict[str, Property]
    tilt: dict[str, float | None] = Field(description="Degrees each side, for each mounting.")
    facts: list[Fact]
    accessories: list[PartSummary]
    price: float | None
    currency: str | None

    def _listed(self) -> Iterable[BaseModel]:
        return self.properties.values()


class Difference(Result):
    name: str
    title: str
    unit: str
    original: float | None
    value: float | None


class Equivalent(Result):
    part: str
    maker: str
    family: str
    drop_in: bool = Field(description="It also has the old part's width and centre height.")
    price: float | None
    differences: list[Difference]
    cautions: list[Text] = Field(description="What differs, in words.")
    kit: Kit | None = Field(description="Its checks, if a load is given.")
    much_weaker: bool = Field(default=False, description="A list never picks such a part.")
    passed_over: bool = Field(default=False, description="The application prefers another.")
    loses_a_feature: bool = Field(
        default=False,
        description="Such as being stainless or maintenance-free. A list never picks such a part.",
    )

    @property
    def is_usable(self) -> bool:
        return not self.much_weaker and (self.kit is None or self.kit.verdict == "pass")


class Interface(Result):
    """What a part mates with. Null is not known."""

    kind: str | None
    gender: str | None
    hand: str | None
    bore: float | None
    thread: str | None
    series: str | None


class CodeReading(Result):
    """One thing that a code could mean. An empty `maker` is many makers."""

    maker: str
    interface: Interface
    ring_width: float | None
    source: str
    evidence: Literal["table", "maker table", "dealer table", "maker text", "second-hand"]


class Equivalents(WithNotices, Tabular):
    part: str
    maker: str | None = Field(description="Null unless a table has the part.")
    interface: Interface
    decoded: bool = Field(description="The interface came from a pattern, and not from a table.")
    readings: list[CodeReading]
    unsettled: list[str] = Field(description="What of the interface must still be given.")
    measure: list[str] = Field(description="What to measure, to be sure of a decoded interface.")
    original: dict[str, float | None]
    equivalents: list[Equivalent] = Field(description="Closest first.")
    currency: str | None
    general_notes: list[Text] = Field(description="Those of `notes` that any such code would get.")

    def _listed(self) -> Iterable[BaseModel]:
        return self.equivalents


class Replacement(WithNotices):
    """One row of a list of installed parts."""

    row: int
    where: str
    code: str
    quantity: int
    interface: Interface | None = None
    decoded: bool = False
    replacement: Equivalent | None = Field(
        default=None, description="The cheapest drop-in, or else the closest part."
    )
    total: float | None = Field(default=None, description="The replacement's price for this line.")
    old_price: float | None = Field(default=None, description="Of one, if the old part is quoted.")
    new_price: float | None = Field(default=None, description="Of one, at this list's quantity.")
    saving: float | None = Field(
        default=None, description="The old part's outlay on this line, less the replacement's."
    )
    buy: str | None = Field(default=None, description="The code that is in the order.")
    buys_old: bool = False


LineStatus = Literal[
    "bought again",
    "replaced",
    "no price",
    "short of stock",
    "needs an answer",
    "none wanted",
    "not a joint",
]


class ListLine(Replacement):
    """Any row of a list, with what became of it."""

    status: LineStatus
    supplier: str | None = Field(default=None, description="Of `buy`, if it has a price.")
    extra: dict[str, str] = Field(description="The row's own cells, but for where and quantity.")


class ReplacementList(WithNotices, Tabular):
    lines: list[Replacement] = Field(description="Those that are joints.")
    all_lines: list[ListLine] = Field(default_factory=list, description="In the list's order.")
    currency: str | None
    warnings: list[Text]
    order: list[OrderLine] = Field(default_factory=list, description="By supplier.")
    cost: float | None = Field(default=None, description="Of the order's lines that have a price.")
    passed_over: list[str] = Field(default_factory=list, description="Lines for other things.")

    def _listed(self) -> Iterable[BaseModel]:
        return self.all_lines


class RuleInfo(Result):
    id: str
    kind: Literal["check", "value", "constant", "curve", "accessory", "preference"]
    method: str | None = Field(description="Null for a rule that holds for every method.")
    title: str
    when: str | None
    formula: str
    unit: str
    source: str


class ExampleResult(Result):
    file: str
    title: str
    source: str
    passed: bool
    differences: list[Text]


class ColumnReading(Result):
    header: str
    read_as: str | None
    unit: str
    example: Text


class GridRow(Result):
    number: int = Field(description="In the file.")
    cells: list[str]
    taken_as: str


class GridReading(Result):
    """The top left of a table of joints or loads, with what each row and column was taken as."""

    headers: list[str]
    taken_as: list[str]
    rows: list[GridRow]
    rows_left_out: int
    columns_left_out: int


class FileReading(Result):
    """How a file was understood."""

    file: str
    kind: Literal[
        "catalogue",
        "price list",
        "joint list",
        "duty",
        "machine",
        "rules",
        "stock table",
        "parts list",
    ]
    count: int = Field(description="Its rows, joints, fields or checks.")
    columns: list[ColumnReading]
    grid: GridReading | None = None
    defaults: dict[str, Text] = Field(default_factory=dict, description="Where it is silent.")
    warnings: list[Text] = Field(description="The texts of `notices`.")
    notices: list[Notice] = Field(default_factory=list)
