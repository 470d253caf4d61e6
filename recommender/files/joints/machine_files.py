"""Machine files: TOML, JSON, a table with one joint a row, or a table of load cases."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from recommender.files.columns import Column
from recommender.files.digests import bare_name, digest_of
from recommender.files.documents import is_document, is_geometry, read_document
from recommender.files.header_words import words_of
from recommender.files.headers import Headers, less_its_unit
from recommender.files.hints import how_to_settle, read_column_as
from recommender.files.joints.joint_columns import COORDINATES, JOINT_COLUMNS, UNIT
from recommender.files.joints.joint_rows import is_in_inches, row_fields, taken_aside
from recommender.files.joints.link_columns import find_link_columns, with_length
from recommender.files.joints.loads.labels import A_LOAD_FACTOR
from recommender.files.joints.loads.layout import Layout, layout_of
from recommender.files.joints.loads.link_pushes import (
    warn_of_guessed_signs,
    with_its_pull,
    with_its_push,
)
from recommender.files.joints.loads.members import members_as_joints
from recommender.files.joints.loads.named_columns import likely_loads
from recommender.files.source import PathLike, Source
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.cells import CellReader
from recommender.files.tables.table import Table, read_table
from recommender.model.inputs.applications import BUILT_IN_APPLICATIONS
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import DOTTED_FIELDS, ENDS, LINK_FIELDS, PULL_AND_PUSH
from recommender.model.inputs.machine import InputFile, Joint, Machine, with_defaults
from recommender.model.inputs.written.dotted_ends import with_nested_ends
from recommender.model.inputs.written.inch_units import preferring_inches
from recommender.model.limits import JOINTS, LOAD_CASE_ROWS
from recommender.model.messages.choices import means
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import Notice, info, shortened, warning
from recommender.model.messages.sentences import Message, first_few, listed, say
from recommender.model.messages.ways_out import FieldName, LoadColumns
from recommender.model.quantities.units import parse_quantity

_Fields = dict[str, Any]
_NAMES_SHOWN = 6
_RUNNING_LOADS = ("radial_load", "load_steps", "cylinder_bore")
_OF_A_RESULT = frozenset({"bearing", "rod", "end", "heim", "spherical"})
_A_FORCE = re.compile(r"\d[\d.,]* ?(?:k?N|daN|lbf)\b(?![·/-]| ?m)")
_A_FACTOR = re.compile(r"(?:multiply|factor|faktor)\D{0,20}[1-9]|\bx ?[1-9]\.\d", re.IGNORECASE)
_PEAK_ONLY = info(
    "peak_is_load", "gives only a greatest load, so that is taken as the radial load too."
)


def read_machine(
    source: Source, defaults: Mapping[str, Any] = {}, path: PathLike | None = None
) -> Machine:
    """`defaults` are duty fields for each joint that does not state its own.

    A geometry's table of points is looked for beside `path`.
    """
    machine = _machine_in(source, defaults, path)
    own = InputFile(name=bare_name(source.name), sha256=digest_of(source.data))
    machine = machine.model_copy(update={"inputs": (*machine.inputs, own)})
    return machine.noting(shortened(source.notices))


def _machine_in(source: Source, defaults: Mapping[str, Any], path: PathLike | None) -> Machine:
    _of_duty(defaults)  # so that a fault in them is told once, and not for each joint
    if not is_document(source):
        joints, table = read_joints(source, defaults)
        machine = Machine.of({"joints": joints}, source.name)
        return machine.noting([*table.notices, *_unused(defaults, joints)])
    fields = read_document(source)
    if is_geometry(fields):
        from recommender.files.geometry.machines import machine_of_geometry

        try:
            return machine_of_geometry(fields, defaults, path)
        except InputError as error:
            raise error.at(source.name) from None
    if defaults and isinstance(own := fields.get("joints"), list):
        fields["joints"] = [with_defaults(j, defaults) if isinstance(j, dict) else j for j in own]
    machine = Machine.of(fields, source.name)
    return machine.noting(_unused(defaults, machine.joints))


def _of_duty(defaults: Mapping[str, Any]) -> PartialDuty:
    own = with_nested_ends(defaults)
    return PartialDuty.of({k: v for k, v in own.items() if k not in (*LINK_FIELDS, *ENDS)})


def _unused(defaults: Mapping[str, Any], joints: Sequence[Joint]) -> list[Notice]:
    given = _of_duty(defaults)
    for_links = []
    if not any(joint.length for joint in joints):
        text = "{field} is for a whole link, and no joint has a {field:length}."
        names = [name for name in (*LINK_FIELDS, *ENDS) if name in with_nested_ends(defaults)]
        for_links = [warning("default_unused", say(text, field=FieldName(name))) for name in names]
    return for_links + [
        warning(
            "default_unused",
            Message(
                FieldName(name),
                f" {quoted(defaults.get(name, value))} holds for no joint, as each has its own.",
            ),
        )
        for name, value in given.stated().items()
        if all(getattr(joint, name) != getattr(given, name) for joint in joints)
    ]


def read_joints(source: Source, defaults: Mapping[str, Any] = {}) -> tuple[list[Joint], Table]:
    table = _table_in(source)
    forces = likely_loads(table.columns)
    if forces and not source.hints.load_columns:
        table.other_way_out = partial(_on_naming_the_forces, source, forces, defaults)
    return _joints_in(table, defaults), table


def _table_in(source: Source) -> Table:
    headers = Headers(JOINT_COLUMNS)
    return read_table(source, headers, LOAD_CASE_ROWS, "name member", strict=True, template="loads")


def _on_naming_the_forces(
    source: Source, forces: tuple[str, ...], defaults: Mapping[str, Any]
) -> str:
    """The advice to name them, if that is seen to work."""
    hints = source.hints._replace(load_columns=forces)
    try:
        _joints_in(_table_in(replace(source, notices=[], hints=hints)), defaults)
    except InputError:
        return ""
    return say("To take only these as forces, {advice}.", advice=LoadColumns(forces))


def _joints_in(table: Table, defaults: Mapping[str, Any]) -> list[Joint]:
    source = table.source
    _free_another_application_column(table)
    find_link_columns(table, "length" in defaults)
    layout = layout_of(table)
    _vet_columns(table, layout)
    said = dict(taken_aside(table))
    reader = CellReader(table)
    used = [c for c in table.columns if c.spec and not c.spec.is_remark]
    values = {column: reader.values(column) for column in used}
    _vet_safety_factors(table, values)
    has_bad_cells = bool(table.problems)
    if layout:
        found = list(members_as_joints(table, layout, values, said, defaults))
    else:
        found = [(row, row_fields(table, values, said, row)) for row in range(len(table.rows))]
    _warn_of_forces_in_notes(table, found)
    if len(found) > JOINTS:
        raise InputError(
            f"is over the limit of {JOINTS:,} rows. Split it.", place=source.name, code="too_large"
        )
    joints, all_in_inches = [], bool(layout) and is_in_inches(table, None)
    for row, own in found:
        try:
            fields = with_defaults(with_length(own), defaults)
        except InputError as error:
            table.add_faults(error, table.place([row]))
            continue
        in_inches = all_in_inches if layout else is_in_inches(table, row)
        if in_inches:
            fields |= preferring_inches(fields)
        if "peak_load" in fields and fields.keys().isdisjoint(_RUNNING_LOADS):
            fields["radial_load"] = fields["peak_load"]
            table.note(_PEAK_ONLY)
        try:
            joint = _joint(fields)
            joints.append(joint.marked_as_in_inches() if in_inches else joint)
        except InputError as error:
            for problem in error.problems:
                # A cell that could not be read is reported already, and is not also "needed".
                if not (has_bad_cells and problem.code == "missing"):
                    place = table.place([row], _column_of(problem.field))
                    table.problems.append(replace(problem, field="", place=place))
    if not found and not table.problems:
        table.fault("has a header and no joints. Add a row for each joint.", code="missing")
    table.raise_faults()
    warn_of_guessed_signs(table, joints)
    _warn_of_missing_lengths(table, joints)
    return joints


def _column_of(field: str) -> str:
    return field if field in DOTTED_FIELDS else field.partition(".")[0]


def _free_another_application_column(table: Table) -> None:
    """A column "Application" may be a load case, or tell where each joint is."""
    column = table.column("application")
    if column is None or column.header.casefold() in map(str.casefold, table.source.hints.columns):
        return
    cells = list(filter(None, map(cell_text, column.cells)))
    if cells and not any(means(cell, name) for cell in cells for name in BUILT_IN_APPLICATIONS):
        column.spec, column.unit_seen = None, column.unit or less_its_unit(column.header)[1]


def _joint(fields: _Fields) -> Joint:
    """A pull or a push for all links may be overruled by a member's load cases."""
    if "envelope" not in fields:
        return Joint.of(fields)
    stated = {}
    for name in fields.keys() & set(PULL_AND_PUSH):
        try:
            stated[name] = parse_quantity(fields[name], "N")
        except InputError as error:
            raise error.of_field(name) from None
    joint = Joint.of({name: value for name, value in fields.items() if name not in stated})
    return with_its_pull(with_its_push(joint, stated.get("compression")), stated.get("tension"))


def _warn_of_missing_lengths(table: Table, joints: Sequence[Joint]) -> None:
    if not (table.column("length") or any(table.column(spec.name) for spec in COORDINATES)):
        return
    names = [quoted(j.name or f"joint {n}") for n, j in enumerate(joints, 1) if j.length is None]
    if names:
        text = (
            f"gives no length for {listed(first_few(names, _NAMES_SHOWN))}. A row with none gets"
            " one rod end, and no second end or body. For a whole link, fill it in."
        )
        table.note(warning("length_missing", text))


def _vet_columns(table: Table, layout: Layout | None) -> None:
    for column in table.columns:
        place = quoted(column.header)
        if column.spec is None and A_LOAD_FACTOR.fullmatch(column.header):
            message = say(
                "is not read in a joint list. Once the loads are multiplied by it, {leave}.",
                leave=read_column_as(column.header, "note"),
            )
            table.fault(message, place, code="unknown_name")
        elif column.spec is None:
            column.guesses = tuple(spec for spec in column.guesses if not table.column(spec.name))
            # Unlike in a catalogue, leaving it out could turn a fail to a pass.
            message = say(
                "is not a duty field. {settle} If it does not matter, {leave}.",
                settle=how_to_settle(column),
                leave=read_column_as(column.header, "note"),
            )
            table.fault(message, place, code="unknown_name")
        elif column.spec is UNIT and not layout:
            table.fault(
                "is not read in a joint list. Put each unit in its header or its cell.",
                place,
                code="wrong_unit",
            )
        elif column.spec.name == "load_steps" and column.unit not in ("", "N"):
            table.fault(
                "takes its units in the cells, as in 2kN@20; 6kN@80.", place, code="wrong_unit"
            )
        elif layout and layout.key and column.spec.name == "name":
            message = say(
                "names joints, and so does {other}. To leave it out, {leave}.",
                other=quoted(layout.key.header),
                leave=read_column_as(column.header, "note"),
            )
            table.fault(message, place, code="duplicate")
        elif column.spec.name == "axial_load" and layout and not layout.loads:
            message = say(
                "is along the pin here. For the force along a member, {advice}.",
                advice=read_column_as(column.header, "radial_load", column.unit or "N"),
            )
            table.fault(message, place, code="ambiguous")


def _vet_safety_factors(table: Table, values: dict[Column, Any]) -> None:
    """A column of the factors that were achieved is no requirement."""
    column = table.column("safety_factor")
    if column is None or column.header.casefold() in map(str.casefold, table.source.hints.columns):
        return
    factors = {factor for factor in values[column].tolist() if factor == factor}
    if len(factors) > 1 and words_of(column.header) & _OF_A_RESULT:
        message = say(
            "may be the factor that was achieved. If it is the one that is needed, {use}. If not,"
            " {leave}, and give {give:safety_factor}.",
            use=read_column_as(column.header, "safety_factor"),
            leave=read_column_as(column.header, "note"),
        )
        table.fault(message, quoted(column.header), code="ambiguous")


def _warn_of_forces_in_notes(table: Table, joints: list[tuple[int, _Fields]]) -> None:
    """A note is never read as a load, so one that names a higher force, or a factor, is told."""
    loads = {
        row: own["radial_load"] for row, own in joints if isinstance(own.get("radial_load"), float)
    }
    least = min(loads.values(), default=0.0)
    notes = [(text, least) for text in table.remarks]
    for column in (c for c in table.columns if c.spec and c.spec.is_remark):
        cells = (cell_text(column.cells[code]) for code in column.codes.tolist())
        notes += [(text, loads.get(row, least)) for row, text in enumerate(cells) if text]
    for text, load in dict.fromkeys(notes):
        forces = []
        for written in _A_FORCE.findall(text):
            with suppress(InputError):
                forces.append(parse_quantity(written, "N"))
        if max(forces, default=0) > load or _A_FACTOR.search(text):
            told = f"says {quoted(text)}, which is not used. Check that its loads hold that."
            table.note(warning("note_unused", told))
