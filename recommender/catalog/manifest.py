"""The shape of a catalog.toml."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from recommender.files.columns import ColumnSpec
from recommender.model.inputs.base import InputModel
from recommender.model.messages.choices import parse_choice, parse_flag
from recommender.model.messages.errors import InputError, did_you_mean
from recommender.model.messages.notices import Level
from recommender.model.messages.sentences import say
from recommender.model.quantities.threads import parse_thread
from recommender.model.quantities.units import parse_quantity

Identifier = Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9_]*$", max_length=60)]
Cells = dict[str, Any]


class ExtraColumn(InputModel):
    """A column beyond the standard ones, as a catalogue or a rule file declares it."""

    type: Literal["number", "flag", "text"] = "number"
    unit: str = ""
    title: str = ""
    aliases: list[str] = Field(default_factory=list)
    choices: list[str] = Field(default_factory=list)

    @model_validator(mode="after")
    def _only_text_has_choices(self) -> Self:
        if self.choices and self.type != "text":
            raise InputError('need type = "text". Add it, or remove them.', field="choices")
        return self

    def spec(self, name: str) -> ColumnSpec:
        return ColumnSpec(name, self.type, self.title or name, self.unit, tuple(self.aliases))


class PartsTable(InputModel):
    file: str
    source: str = ""
    constants: Cells = Field(default_factory=dict)
    options: list[str] = Field(default_factory=list)
    designation: str = Field(default="", max_length=200)
    examples_only: bool = False  # known too poorly to be offered, though they can be checked
    variant: bool = False  # a version of a plainer table, which wins a tie


class Choice(InputModel):
    """One value of an option. The first of an option's choices is the plain one."""

    name: str
    code: str = Field(default="", max_length=40)
    where: Cells = Field(default_factory=dict)
    not_with: dict[str, str] = Field(default_factory=dict)
    set: Cells = Field(default_factory=dict)
    take: dict[str, str] = Field(default_factory=dict)
    file: str = ""
    key: list[str] = Field(default_factory=lambda: ["size"])
    add: list[str] = Field(default_factory=list)


class Amendment(InputModel):
    """A change to, or a note on, the order codes that match."""

    where: Cells = Field(default_factory=dict)
    combines: list[str] = Field(default_factory=list)  # options, of which a code must have two
    set: Cells = Field(default_factory=dict)
    take: dict[str, str] = Field(default_factory=dict)  # columns, each filled from another
    like: Cells = Field(default_factory=dict)  # the parts to take from, if not each from itself
    key: list[str] = Field(default_factory=lambda: ["size"])  # what such a part has in common
    blank: list[str] = Field(default_factory=list)  # columns whose figure can't be trusted
    also_written: list[Annotated[str, Field(max_length=200)]] = Field(default_factory=list)
    note: str = ""
    level: Level = "warning"  # of the note


class Manifest(InputModel):
    maker: str = ""
    other_names: list[str] = Field(default_factory=list)  # of the maker
    other_codes: dict[str, str] = Field(default_factory=dict)  # how a code may start, and does here
    method: str = ""
    rules: str | list[str] = Field(default_factory=list)
    source: str = ""
    edition: str = ""  # for a report's title block, if it is not the source
    constants: Cells = Field(default_factory=dict)
    headers: dict[str, str] = Field(default_factory=dict)
    columns: dict[Identifier, ExtraColumn] = Field(default_factory=dict)
    tables: list[PartsTable] = Field(default_factory=list)
    options: dict[Identifier, Annotated[list[Choice], Field(min_length=1)]] = Field(
        default_factory=dict
    )
    amendments: list[Amendment] = Field(default_factory=list)
    errata: list[Amendment] = Field(default_factory=list)

    @model_validator(mode="after")
    def _names_a_maker(self) -> Self:
        if self.other_names and not self.maker:
            raise InputError("is needed with other_names. Name it.", field="maker", code="missing")
        return self

    @property
    def note_kinds(self) -> dict[str, tuple[Level, str]]:
        """The level and the code of each line of its notes."""
        sections = {"amendment": self.amendments, "erratum": self.errata}
        return {
            line: (entry.level, code)
            for code, entries in sections.items()
            for entry in entries
            for line in entry.note.split("\n")
        }

    @property
    def option_codes(self) -> list[str]:
        """What an option or a table adds to an order code."""
        endings = [table.designation.rpartition("}")[2] for table in self.tables]
        return [choice.code for choices in self.options.values() for choice in choices] + endings


def spec_named(name: str, specs: Mapping[str, ColumnSpec]) -> ColumnSpec:
    if name not in specs:
        way_out = say("Declare it under [columns], or give the rule file that does {option:rules}.")
        hint = did_you_mean(name, specs)
        raise InputError(
            f"there is no such column.{hint} " + way_out, field=name, code="unknown_name"
        )
    return specs[name]


def typed_cells(cells: Cells, specs: Mapping[str, ColumnSpec]) -> Cells:
    """Values from a TOML table, in their columns' own types and units."""
    return {name: _typed(value, spec_named(name, specs)) for name, value in cells.items()}


def typed_conditions(where: Cells, specs: Mapping[str, ColumnSpec]) -> Cells:
    """As `typed_cells`, for conditions, which may also be lists and ranges. Threads are text."""
    typed: Cells = {}
    for name, wanted in where.items():
        spec = spec_named(name, specs)
        if isinstance(wanted, dict) and spec.type == "number" and wanted.keys() <= {"from", "to"}:
            typed[name] = {end: _typed(value, spec) for end, value in wanted.items()}
        else:
            listed = wanted if isinstance(wanted, list) else [wanted]
            typed[name] = [_typed(value, spec) for value in listed]
        if spec.type == "thread":  # numpy would take a parsed one for several values
            typed[name] = [str(thread) for thread in typed[name]]
    return typed


def _typed(value: object, spec: ColumnSpec) -> object:
    try:
        if spec.type == "flag":
            return float(parse_flag(value))
        if spec.type == "thread":
            return parse_thread(value)
        if spec.type != "text":
            number = parse_quantity(value, spec.unit)
            if spec.sign != "any" and (number < 0 or (spec.sign == "positive" and not number)):
                raise InputError(
                    f"must be {spec.sign}. Leave it out if it is not known.", code="out_of_range"
                )
            return number
        if not isinstance(value, str):
            raise InputError("must be text. Put it in quotes.", code="unreadable_value")
        return parse_choice(value, spec.choices, spec.way_out) if spec.choices else value
    except InputError as error:
        raise error.of_field(spec.name) from None
