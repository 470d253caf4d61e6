"""The shape of a rule file."""

import re
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import Field, StrictFloat, model_validator

from recommender.catalog.lookups import FactEntry
from recommender.catalog.manifest import ExtraColumn, Identifier
from recommender.model.inputs.base import InputModel
from recommender.model.inputs.fields import DUTY_FIELDS
from recommender.model.messages.errors import InputError, did_you_mean
from recommender.model.messages.notices import Level
from recommender.model.results.kits import Bound, Verdict

_Said = Annotated[str, Field(min_length=1)]
_MethodName = Annotated[str, Field(pattern=r"^[a-z][a-z0-9-]*$", max_length=60)]
# A name with a method in front, as in "acme.load_factor", overrides that method's own.
_Defined = Annotated[str, Field(pattern=r"^([a-z][a-z0-9-]*\.)?[A-Za-z][A-Za-z0-9_]*$")]


class Definition(InputModel):
    source: _Said
    title: str = ""
    symbol: str = ""
    unit: str = ""
    note: str = ""
    note_level: Level = "warning"
    settle: str = ""


class ConstantEntry(Definition):
    value: StrictFloat | tuple[StrictFloat, StrictFloat]

    @model_validator(mode="after")
    def _rising(self) -> Self:
        if isinstance(self.value, tuple) and self.value[0] > self.value[1]:
            raise InputError("must be [low, high]. Swap them.", field="value", code="bad_rule")
        return self


_Rows = list[Annotated[list[StrictFloat], Field(min_length=2)]]


class _Figures(Definition):
    """With `columns`, each row holds a value for each, and each is a definition of its own."""

    columns: list[_Defined] = Field(default_factory=list)

    def _require_width(self, field: str, rows: Iterable[list[float]], keys: int) -> None:
        count = len(self.columns) or 1
        if any(len(row) != keys + count for row in rows):
            wanted = f"{count} values, one for each column" if self.columns else "one value"
            raise InputError(
                f"needs {wanted} in each row. Check them.", field=field, code="bad_rule"
            )

    def by_name(self, name: str) -> Iterator[tuple[str, Self]]:
        for index, column in enumerate(self.columns):
            yield column, self.model_copy(update={"columns": [], **self._column(index)})
        if not self.columns:
            yield name, self

    @abstractmethod
    def _column(self, index: int) -> dict[str, Any]: ...


def _narrowed(rows: _Rows, index: int) -> _Rows:
    return [[row[0], row[1 + index]] for row in rows]


class TableEntry(_Figures):
    steps: _Rows = Field(default_factory=list)
    steps_from: _Rows = Field(default_factory=list)
    keys: dict[str, StrictFloat | list[StrictFloat]] = Field(default_factory=dict)
    otherwise: tuple[StrictFloat, StrictFloat] | None = None

    @property
    def keyed(self) -> dict[str, list[float]]:
        return {key: row if isinstance(row, list) else [row] for key, row in self.keys.items()}

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if sum(map(bool, (self.steps, self.steps_from, self.keys))) != 1:
            raise InputError(
                "needs either steps, steps_from or keys. Give one of them.", code="bad_rule"
            )
        self._require_width("keys", self.keyed.values(), 0)
        for field, rows in (("steps", self.steps), ("steps_from", self.steps_from)):
            self._require_width(field, rows, 1)
            if any(one[0] >= other[0] for one, other in pairwise(rows)):
                raise InputError(
                    "must be in rising order. Sort them.", field=field, code="bad_rule"
                )
        if self.otherwise and self.otherwise[0] > self.otherwise[1]:
            raise InputError("must be [low, high]. Swap them.", field="otherwise", code="bad_rule")
        return self

    def _column(self, index: int) -> dict[str, Any]:
        return {
            "steps": _narrowed(self.steps, index),
            "steps_from": _narrowed(self.steps_from, index),
            "keys": {key: row[index] for key, row in self.keyed.items()},
        }


class ChartEntry(_Figures):
    points: Annotated[_Rows, Field(min_length=1)]
    falling: bool = False
    scale: Annotated[StrictFloat, Field(gt=0)] = 1.0
    estimate: bool = False

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        self._require_width("points", self.points, 1)
        for (x, *before), (u, *after) in pairwise(self.points):
            pairs = zip(*((after, before) if self.falling else (before, after)), strict=True)
            if x >= u or any(low > high for low, high in pairs):
                way, other = ("fall", "") if self.falling else ("rise", ", or add falling = true")
                message = f"must {way} from left to right. Check their order{other}."
                raise InputError(message, field="points", code="bad_rule")
        return self

    def _column(self, index: int) -> dict[str, Any]:
        return {"points": _narrowed(self.points, index)}


class CaseEntry(InputModel):
    when: str
    then: str


class _Cases(InputModel):
    cases: Annotated[list[CaseEntry], Field(min_length=1)]
    otherwise: str


def _bracketed(text: str) -> str:
    """So that a condition within one case can't take in the next case."""
    return f"({text})" if re.search(r"\bif\b", text) else text


class ValueEntry(Definition):
    """It has a `formula`, or else `cases`, of which the first that holds gives the value."""

    formula: str
    report: str = ""
    reading_when: str = ""
    estimate: bool = False
    assumes: str = ""

    @model_validator(mode="before")
    @classmethod
    def _with_its_cases_as_a_formula(cls, fields: Any) -> Any:
        if not isinstance(fields, dict) or fields.keys().isdisjoint({"cases", "otherwise"}):
            return fields
        if "formula" in fields:
            raise InputError(
                "can't stand beside cases. Keep one.", field="formula", code="bad_rule"
            )
        table = _Cases.of({key: fields[key] for key in _Cases.model_fields if key in fields})
        rows = [f"{_bracketed(one.then)} if {_bracketed(one.when)} else" for one in table.cases]
        others = {key: value for key, value in fields.items() if key not in _Cases.model_fields}
        return others | {"formula": " ".join([*rows, _bracketed(table.otherwise)])}

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.assumes and self.assumes not in DUTY_FIELDS:
            hint = did_you_mean(self.assumes, DUTY_FIELDS, "Name one.")
            raise InputError(
                f"{self.assumes} is not a duty field.{hint}", field="assumes", code="bad_rule"
            )
        return self


class ColumnEntry(ExtraColumn):
    default: bool | float | None = None
    synonyms: dict[str, list[str]] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.synonyms and self.type != "text":
            raise InputError(
                'need type = "text". Add it, or remove them.', field="synonyms", code="bad_rule"
            )
        return self


class KindEntry(InputModel):
    """`Kind` says what each key means."""

    title: _Said
    traits: list[Identifier] = Field(default_factory=list)
    names: list[_Said] = Field(default_factory=list)
    width: Identifier = "ring_width"
    gender: Literal["", "male", "female"] = ""
    suits: str = ""


class RemarkEntry(InputModel):
    text: _Said
    when: str = "true"


class CheckEntry(InputModel):
    id: Annotated[str, Field(pattern=r"^[A-Za-z][\w-]*(\.[\w-]+)?$", max_length=120)]
    title: _Said
    source: _Said
    require: str
    when: str = "true"
    unverified_when: str = ""
    reading_when: str = ""
    unit: str = ""
    utilisation: bool = True
    groups: list[str] | None = None
    methods: list[str] = Field(default_factory=list)
    message: str = ""
    settle: str = ""
    settle_when: list[RemarkEntry] = Field(default_factory=list)
    note: str = ""
    note_level: Level = "warning"
    fallback: bool = False


class ApplicationEntry(InputModel):
    """With `like`, it also has all the preferences of that application."""

    title: _Said
    text: str = ""
    like: str = ""


class PreferenceEntry(InputModel):
    """With the id of an earlier one, it changes only the keys that it gives."""

    id: Annotated[str, Field(pattern=r"^[A-Za-z][\w-]*\.[\w-]+$", max_length=120)]
    source: _Said
    title: str = ""
    reason: str = ""
    applications: list[str] = Field(default_factory=list)
    when: str = "true"
    require: str = ""
    passes_with: dict[str, StrictFloat | str] = Field(default_factory=dict)
    worth: Annotated[StrictFloat, Field(ge=1)] | None = None
    before: str = ""

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.require and self.passes_with:
            message = "can't stand beside passes_with. Make them two preferences."
            raise InputError(message, field="require", code="bad_rule")
        if (self.require or self.passes_with) and not self.reason:
            message = 'is needed. Say what is preferred, as in "a pin is 12 mm or more".'
            raise InputError(message, field="reason", code="bad_rule")
        return self


class NoteEntry(RemarkEntry):
    level: Level = "warning"
    code: Annotated[str, Field(pattern=r"^[\w.-]+$", max_length=120)] = "note"


class FitsEntry(InputModel):
    when: str = "true"
    items: Annotated[list[FactEntry], Field(min_length=1)]
    source: _Said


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
            raise InputError("expects nothing. Give a verdict, checks or values.", code="bad_rule")
        return self


class RuleFile(InputModel):
    method: _MethodName | None = None
    extends: _MethodName | None = None
    abstract: bool = False
    applies_to: Literal["part", "link"] = "part"
    title: str = ""
    document: str = ""
    symbols: dict[str, str] = Field(default_factory=dict)
    kinds: dict[_MethodName, KindEntry] = Field(default_factory=dict)
    columns: dict[Identifier, ColumnEntry] = Field(default_factory=dict)
    constants: dict[_Defined, ConstantEntry] = Field(default_factory=dict)
    tables: dict[_Defined, TableEntry] = Field(default_factory=dict)
    charts: dict[_Defined, ChartEntry] = Field(default_factory=dict)
    values: dict[_Defined, ValueEntry] = Field(default_factory=dict)
    checks: list[CheckEntry] = Field(default_factory=list)
    applications: dict[_MethodName, ApplicationEntry] = Field(default_factory=dict)
    preferences: list[PreferenceEntry] = Field(default_factory=list)
    notes: list[NoteEntry] = Field(default_factory=list)
    advice: list[RemarkEntry] = Field(default_factory=list)
    hints: list[RemarkEntry] = Field(default_factory=list)
    bolted_to: list[RemarkEntry] = Field(default_factory=list)
    how_to_fit: list[RemarkEntry] = Field(default_factory=list)
    fits: list[FitsEntry] = Field(default_factory=list)
    accessories: list[AccessoryEntry] = Field(default_factory=list)
    examples: list[ExampleEntry] = Field(default_factory=list)
