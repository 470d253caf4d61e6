"""The shape of a rule file."""

from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import Field, StrictFloat, model_validator

from recommender.catalog.manifest import ExtraColumn, Identifier
from recommender.model.base import InputModel
from recommender.model.errors import InputError
from recommender.model.results import Bound, Verdict

_Said = Annotated[str, Field(min_length=1)]
_MethodName = Annotated[str, Field(pattern=r"^[a-z][a-z0-9-]*$", max_length=60)]
# A name with a method in front, as in "acme.load_factor", overrides that method's own.
_Defined = Annotated[str, Field(pattern=r"^([a-z][a-z0-9-]*\.)?[A-Za-z][A-Za-z0-9_]*$")]
_Points = list[tuple[StrictFloat, StrictFloat]]


class Definition(InputModel):
    source: _Said
    title: str = ""
    symbol: str = ""
    unit: str = ""
    note: str = ""
    settle: str = ""


class ConstantEntry(Definition):
    value: StrictFloat | tuple[StrictFloat, StrictFloat]

    @model_validator(mode="after")
    def _rising(self) -> Self:
        if isinstance(self.value, tuple) and self.value[0] > self.value[1]:
            raise InputError("must be [low, high]. Swap them.", field="value")
        return self


class TableEntry(Definition):
    steps: _Points = Field(default_factory=list)
    keys: dict[str, StrictFloat] = Field(default_factory=dict)
    otherwise: tuple[StrictFloat, StrictFloat] | None = None

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if bool(self.steps) == bool(self.keys):
            raise InputError("needs either steps or keys. Give one of them.")
        if any(a >= b for (a, _), (b, _) in pairwise(self.steps)):
            raise InputError("must be in rising order. Sort them.", field="steps")
        if self.otherwise and self.otherwise[0] > self.otherwise[1]:
            raise InputError("must be [low, high]. Swap them.", field="otherwise")
        return self


class ChartEntry(Definition):
    points: Annotated[_Points, Field(min_length=1)]
    scale: Annotated[StrictFloat, Field(gt=0)] = 1.0
    estimate: bool = False

    @model_validator(mode="after")
    def _rising(self) -> Self:
        if any(x >= u or y > v for (x, y), (u, v) in pairwise(self.points)):
            raise InputError("must rise from left to right. Check their order.", field="points")
        return self


class ValueEntry(Definition):
    formula: str
    report: str = ""


class ColumnEntry(ExtraColumn):
    default: bool | float | None = None
    synonyms: dict[str, list[str]] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.synonyms and self.type != "text":
            raise InputError('need type = "text". Add it, or remove them.', field="synonyms")
        return self


class CheckEntry(InputModel):
    id: Annotated[str, Field(pattern=r"^[A-Za-z][\w-]*(\.[\w-]+)?$", max_length=120)]
    title: _Said
    source: _Said
    require: str
    when: str = "true"
    unverified_when: str = ""
    unit: str = ""
    utilisation: bool = True
    groups: list[str] | None = None
    methods: list[str] = Field(default_factory=list)
    message: str = ""
    settle: str = ""
    note: str = ""
    fallback: bool = False


class RemarkEntry(InputModel):
    text: _Said
    when: str = "true"


class AccessoryEntry(InputModel):
    role: Identifier
    kind: str
    quantity: Annotated[int, Field(ge=1, le=100)] = 1
    when: str
    fits: str
    source: _Said


class ExampleEntry(InputModel):
    title: _Said
    source: _Said
    part: str | dict[str, Any]
    duty: dict[str, Any]
    verdict: Verdict | None = None
    checks: dict[str, Verdict] = Field(default_factory=dict)
    values: dict[str, StrictFloat] = Field(default_factory=dict)
    bounds: dict[str, Bound] = Field(default_factory=dict)
    tolerance: Annotated[StrictFloat, Field(ge=0, le=0.1)] = 0.002

    @model_validator(mode="after")
    def _expects_something(self) -> Self:
        if not (self.verdict or self.checks or self.values or self.bounds):
            raise InputError("expects nothing. Give a verdict, checks or values.")
        return self


class RuleFile(InputModel):
    method: _MethodName | None = None
    extends: _MethodName | None = None
    abstract: bool = False
    title: str = ""
    document: str = ""
    symbols: dict[str, str] = Field(default_factory=dict)
    columns: dict[Identifier, ColumnEntry] = Field(default_factory=dict)
    constants: dict[_Defined, ConstantEntry] = Field(default_factory=dict)
    tables: dict[_Defined, TableEntry] = Field(default_factory=dict)
    charts: dict[_Defined, ChartEntry] = Field(default_factory=dict)
    values: dict[_Defined, ValueEntry] = Field(default_factory=dict)
    checks: list[CheckEntry] = Field(default_factory=list)
    notes: list[RemarkEntry] = Field(default_factory=list)
    advice: list[RemarkEntry] = Field(default_factory=list)
    hints: list[RemarkEntry] = Field(default_factory=list)
    accessories: list[AccessoryEntry] = Field(default_factory=list)
    examples: list[ExampleEntry] = Field(default_factory=list)
