"""Machine files: TOML, JSON, a table with one joint a row, or a table of load cases."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from recommender.files.columns import Column
from recommender.files.documents import is_document, read_document
from recommender.files.headers import Headers
from recommender.files.hints import how_to_settle, read_column_as
from recommender.files.joints import load_cases
from recommender.files.joints.joint_columns import (
    CASE,
    COMPONENT,
    DIRECTION,
    JOINT_COLUMNS,
    MEMBER,
    UNIT,
)
from recommender.files.joints.link_columns import find_link_columns, with_length
from recommender.files.joints.load_cases import Force, Layout
from recommender.files.source import Source
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.cells import CellReader, has_plus_minus
from recommender.files.tables.table import Table, read_table
from recommender.model.compound_figures import needs_its_duty, signed_ends
from recommender.model.duty import PartialDuty
from recommender.model.errors import InputError, quoted
from recommender.model.fields import ACROSS, ALL_FIELDS, LINK_FIELDS
from recommender.model.limits import JOINTS, LOAD_CASE_ROWS
from recommender.model.machine import Joint, Machine, with_defaults
from recommender.model.messages import Message, say
from recommender.model.notices import Notice, info, warning
from recommender.model.ways_out import FieldName
from recommender.model.words import means

_Fields = dict[str, Any]
_PUSH = "greatest push"  # among a member's fields, until it is known to be a link
_A_PUSH = re.compile(r"(?<![a-z])(?:comp|push)|druck|^c$", re.IGNORECASE)
_ALL_POSITIVE = warning(
    "no_negative_force",
    say(
        "has no negative force, so no load is taken to reverse. If its forces are sizes with no"
        " sign, set {give:load_type} to alternating."
    ),
)
_PEAK_ONLY = info(
    "peak_is_load", "gives only a greatest load, so that is taken as the radial load too."
)


def read_machine(source: Source, defaults: Mapping[str, Any] = {}) -> Machine:
    """`defaults` are duty fields for each joint that does not state its own."""
    _of_duty(defaults)  # so that a fault in them is told once, and not for each joint
    if not is_document(source):
        joints, table = read_joints(source, defaults)
        machine = Machine.of({"joints": joints}, source.name)
        return machine.noting([*table.notices, *_unused(defaults, joints)])
    fields = read_document(source)
    if defaults and isinstance(own := fields.get("joints"), list):
        fields["joints"] = [with_defaults(j, defaults) if isinstance(j, dict) else j for j in own]
    machine = Machine.of(fields, source.name)
    return machine.noting(_unused(defaults, machine.joints))


def _of_duty(defaults: Mapping[str, Any]) -> PartialDuty:
    return PartialDuty.of({k: v for k, v in defaults.items() if k not in LINK_FIELDS})


def _unused(defaults: Mapping[str, Any], joints: Sequence[Joint]) -> list[Notice]:
    given = _of_duty(defaults)
    for_links = []
    if not any(joint.length for joint in joints):
        text = "{field} is for a whole link, and no joint has a {field:length}."
        names = [name for name in LINK_FIELDS if name in defaults]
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
    table = read_table(source, Headers(JOINT_COLUMNS), LOAD_CASE_ROWS, "name member", strict=True)
    find_link_columns(table, "length" in defaults)
    layout = load_cases.layout_of(table)
    _vet_columns(table, layout)
    said = dict(_taken_aside(table))
    reader = CellReader(table)
    used = [c for c in table.columns if c.spec and not c.spec.is_remark]
    values = {column: reader.values(column) for column in used}
    has_bad_cells = bool(table.problems)
    if layout:
        found = list(_members(table, layout, values, said, defaults))
    else:
        found = [(row, _row(table, values, said, row)) for row in range(len(table.rows))]
    if len(found) > JOINTS:
        raise InputError(
            f"is over the limit of {JOINTS:,} rows. Split it.", place=source.name, code="too_large"
        )
    joints = []
    for row, own in found:
        try:
            fields = with_defaults(with_length(own), defaults)
        except InputError as error:
            table.add_faults(error, table.place([row]))
            continue
        if "peak_load" in fields and not fields.keys() & {
            "radial_load",
            "load_steps",
            "cylinder_bore",
        }:
            fields["radial_load"] = fields["peak_load"]
            table.note(_PEAK_ONLY)
        try:
            joints.append(Joint.of(_as_a_link(fields)))
        except InputError as error:
            for problem in error.problems:
                # A cell that could not be read is reported already, and is not also "needed".
                if not (has_bad_cells and problem.code == "missing"):
                    place = table.place([row], problem.field.partition(".")[0])
                    table.problems.append(replace(problem, field="", place=place))
    if not found and not table.problems:
        table.fault("has a header and no joints. Add a row for each joint.", code="missing")
    table.raise_faults()
    return joints, table


def _as_a_link(fields: _Fields) -> _Fields:
    """A member with a length takes its push from its forces, where their signs tell it."""
    push = fields.pop(_PUSH, None)
    is_steady = fields.get("load_type") != "alternating"
    if push is None or "length" not in fields or (push > 0) == is_steady:
        return fields  # the push is then the peak load
    if "peak_load" in fields and push > 0:  # which may come either way
        return fields
    return {"compression": push} | fields


def _vet_columns(table: Table, layout: Layout | None) -> None:
    for column in table.columns:
        place = quoted(column.header)
        if column.spec is None:  # unlike in a catalogue, leaving it out could turn a fail to a pass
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


def _taken_aside(table: Table) -> Iterator[tuple[tuple[Column, int], str]]:
    """Cells such as +2/-5 kN, which are not one number. Each is given with its column's unit."""
    for column in (c for c in table.columns if c.spec and c.spec.type == "number"):
        assert column.spec
        name = "radial_load" if column.spec.may_reverse else column.spec.name
        for code, cell in enumerate(column.cells):
            text = cell_text(cell)
            whole = f"{text} {column.unit}".strip() if text[-1:].isdigit() else text
            whole = (
                f"±{whole.lstrip('±')}"
                if column.is_each_side and whole and name == "swing_angle"
                else whole
            )
            if isinstance(cell, str | float) and needs_its_duty(name, whole):
                if name == "radial_load" and whole[-1].isdigit() and not column.by_own_name:
                    message = f"{quoted(text)} has no unit. Add one, as in +2/-5 kN."
                    table.fault(message, quoted(column.header), code="missing_unit")
                column.cells[code] = ""
                yield from (
                    ((column, int(row)), whole) for row in (column.codes == code).nonzero()[0]
                )
        if not any(map(cell_text, column.cells)) and name == "life":
            column.unit = ""


def _row(
    table: Table, values: dict[Column, Any], said: dict[tuple[Column, int], str], row: int
) -> _Fields:
    fields, reverses = {}, False
    for column, cells in values.items():
        assert column.spec
        name, value = column.spec.name, said.get((column, row), cells.item(row))
        if value is not None and value == value:
            fields[name] = ALL_FIELDS[name].word if value == math.inf else value
        is_signed = column.is_each_side or has_plus_minus(column.cells[column.codes[row]])
        reverses |= column.spec.may_reverse and is_signed and name in fields
    if reverses and fields.setdefault("load_type", "alternating") != "alternating":
        message = "contradicts a load that is written with ±. Make it alternating."
        table.fault(message, table.place([row], "load_type"), code="contradiction")
    return fields | ({"thread": str(fields["thread"])} if "thread" in fields else {})


def _members(
    table: Table,
    layout: Layout,
    values: dict[Column, Any],
    said: dict[tuple[Column, int], str],
    defaults: Mapping[str, Any],
) -> Iterator[tuple[int, _Fields]]:
    pairs = {}
    for (column, row), text in said.items():
        try:
            if column.spec is COMPONENT:
                raise InputError(
                    f"{quoted(text)} is not one number. Give the larger.", code="unreadable_value"
                )
            if column in layout.loads:
                pairs[column, row] = signed_ends(text)
        except InputError as error:
            table.add_faults(error, f"{table.place([row])}, {quoted(column.header)}")
    by_member: dict[str, list[Force]] = defaultdict(list)
    for force in load_cases.forces(table, layout, values, pairs):
        by_member[force.member.casefold()].append(force)
    others = {
        column: cells
        for column, cells in values.items()
        if column not in layout.loads and column.spec not in (MEMBER, CASE, DIRECTION, UNIT)
    }
    table.note(info("load_cases", load_cases.summary(layout)))
    has_signs = any(force.least < 0 for forces in by_member.values() for force in forces)
    are_signed = load_cases.tells_push_from_pull(table, layout, values)
    if layout.says_load_type and not has_signs and "load_type" not in defaults:
        table.note(_ALL_POSITIVE)
    for name, rows in load_cases.members(table, layout).items():
        forces = by_member[name.casefold()]
        if not any(force.least or force.greatest for force in forces):
            table.note(
                warning("member_unloaded", f"gives {quoted(name)} no force, so it is left out.")
            )
            continue
        fields = _agreed(table, name, [(row, _row(table, others, said, row)) for row in rows])
        fields = _loaded(table, forces, fields, layout, defaults) | {"name": name}
        least = fields["envelope"]["least"]
        if not _has_unsigned_push(forces) and (
            are_signed or least < 0 or (least == 0 and table.column("compression"))
        ):
            fields[_PUSH] = max(0.0, -least)
        yield forces[0].row, fields


def _agreed(table: Table, member: str, rows: list[tuple[int, _Fields]]) -> _Fields:
    """What a member's rows say beside their forces. Of its other loads, the largest counts."""
    fields: _Fields = {}
    for name in ACROSS:
        signed = [own[name] for _, own in rows if isinstance(own.get(name), float)]
        if signed and min(signed) < 0 < max(signed):
            fields["load_type"] = "alternating"
    for row, own in rows:
        for name, value in own.items():
            if name in ACROSS and isinstance(value, float):
                earlier = fields.get(name, 0.0)
                value = max(abs(value), earlier) if isinstance(earlier, float) else value
                fields |= {name: value} if isinstance(earlier, float) else {}
            if fields.setdefault(name, value) != value:
                message = f"differs from another row of {quoted(member)}. Make them alike."
                table.fault(message, table.place([row], name), code="contradiction")
    return fields


def _has_unsigned_push(forces: list[Force]) -> bool:
    """A case that is called compression may give its size with no sign."""
    return any(force.least > 0 and _A_PUSH.search(force.case) for force in forces)


def _loaded(
    table: Table, forces: list[Force], fields: _Fields, layout: Layout, defaults: Mapping[str, Any]
) -> _Fields:
    least, greatest = min(f.least for f in forces), max(f.greatest for f in forces)
    governing = max(forces, key=lambda force: max(-force.least, force.greatest))
    if least < 0 < greatest or (len(forces) > 1 and _has_unsigned_push(forces)):
        if fields.setdefault("load_type", "alternating") != "alternating":
            message = f"contradicts the signs of {quoted(governing.member)}. Make it alternating."
            table.fault(message, table.place([governing.row], "load_type"), code="contradiction")
    elif layout.says_load_type and not means(defaults.get("load_type"), "alternating"):
        fields.setdefault("load_type", "pulsating")
    if fields.get("load_type") == "constant" and least * greatest >= 0 and least != greatest:
        message = f"contradicts the forces of {quoted(governing.member)}, which vary."
        table.fault(
            f"{message} Make it pulsating.",
            table.place([governing.row], "load_type"),
            code="contradiction",
        )
    envelope = {"least": least, "greatest": greatest, "case": governing.case}
    return fields | {"radial_load": max(-least, greatest), "envelope": envelope}
