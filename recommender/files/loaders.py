"""Loading a duty or a machine from a path."""

from collections.abc import Mapping
from typing import Any

from recommender.files.documents import read_document
from recommender.files.hints import LoadColumnNames, hints_of, with_load_choices
from recommender.files.in_memory import TableLike, as_table
from recommender.files.joints.machine_files import read_machine
from recommender.files.source import PathLike, opened
from recommender.model.inputs.duty import Duty
from recommender.model.inputs.frames import as_fields
from recommender.model.inputs.link_duty import LinkDuty
from recommender.model.inputs.machine import Machine


def load_duty(path: PathLike) -> Duty:
    """A duty from a TOML or JSON file. With a `length`, it is a `LinkDuty`."""
    with opened(path) as source:
        fields = read_document(source)
        return (LinkDuty if "length" in fields else Duty).of(fields, source.name)


def load_machine(
    path: TableLike,
    defaults: Mapping[str, Any] | None = None,
    columns: Mapping[str, str] | None = None,
    cases: str | None = None,
    signs: str | None = None,
    load_columns: LoadColumnNames = None,
) -> Machine:
    """A machine from TOML, JSON, a table with one joint a row, or a table of load cases.
    A table may also be a list of dicts, or a data frame.

    `defaults` are duty fields for each joint that does not state its own. `columns` maps the
    table's own headers to known ones. For a table of load cases, `cases` says whether its forces
    are separate, components or added, and `signs` is tension-positive or compression-positive.
    With `load_columns`, only those headers are forces, and unknown others are notes.
    """
    hints = with_load_choices(hints_of(columns), cases, signs, load_columns)
    table = as_table(path, "joints")
    with opened(table, hints) as source:
        return read_machine(source, as_fields(defaults), table)
