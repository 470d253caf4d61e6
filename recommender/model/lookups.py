"""What the look-ups return."""

from typing import Literal

from pydantic import Field

from recommender.model.results import Kit, Result

Cell = bool | float | str | None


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


class PartList(Result):
    total: int
    currency: str | None
    parts: list[PartSummary]
    notes: list[str]


class Property(Result):
    title: str
    value: Cell
    unit: str


class Fact(Result):
    """A fit, a tolerance or a clearance, with its limits in µm, or a piece of advice."""

    section: str
    title: str
    lower: float | None
    upper: float | None
    text: str
    source: str


class PartSheet(Result):
    part: str
    maker: str
    kind: str
    family: str
    method: str | None
    source: str | None
    properties: dict[str, Property]
    tilt: dict[str, float | None] = Field(description="Degrees each side, for each mounting.")
    facts: list[Fact]
    accessories: list[PartSummary]
    price: float | None
    currency: str | None
    notes: list[str]


class Difference(Result):
    name: str
    title: str
    unit: str
    original: float | None
    value: float | None


class Equivalent(Result):
    part: str
    maker: str
    differences: list[Difference]
    cautions: list[str]
    kit: Kit | None = Field(description="Its checks, if a duty is given.")


class Equivalents(Result):
    part: str
    original: dict[str, float | None]
    equivalents: list[Equivalent]
    notes: list[str]


class RuleInfo(Result):
    id: str
    kind: Literal["check", "value", "constant", "curve", "accessory"]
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
    differences: list[str]


class ColumnReading(Result):
    header: str
    read_as: str | None
    unit: str
    example: str


class FileReading(Result):
    """How a file was understood."""

    file: str
    kind: Literal["catalogue", "price list", "joint list", "duty", "machine", "rules"]
    count: int = Field(description="Its rows, joints, fields or checks.")
    columns: list[ColumnReading]
    warnings: list[str]
