"""The members of a table of load cases as joints: each one's load, its type, and its push."""

import heapq
import re
from collections.abc import Iterator, Mapping
from typing import Any

from recommender.files.columns import Column
from recommender.files.joints.joint_columns import (
    CASE,
    COMPONENT,
    COMPRESSION,
    DIRECTION,
    LOAD_FACTOR,
    MEMBER,
    TENSION,
    UNIT,
)
from recommender.files.joints.joint_rows import row_fields
from recommender.files.joints.load_cases import CaseReader
from recommender.files.joints.load_cells import sign_convention
from recommender.files.joints.load_layout import Layout
from recommender.files.joints.load_sums import Force
from recommender.files.tables.table import Table
from recommender.model.compound_figures import signed_ends
from recommender.model.errors import InputError, quoted
from recommender.model.fields import ACROSS
from recommender.model.messages import say
from recommender.model.notices import warning
from recommender.model.ways_out import Option
from recommender.model.words import means

_Fields = dict[str, Any]
_CASES_KEPT = 24
_PUSH = "greatest push"  # among a member's fields, until it is known to be a link
_A_PUSH = re.compile(r"(?<![a-z])(?:comp|push)|druck|^c$", re.IGNORECASE)
_ALL_POSITIVE = warning(
    "no_negative_force",
    say(
        "has no negative force, so no load is taken to reverse. If its forces are sizes with no"
        " sign, set {give:load_type} to alternating."
    ),
)
_SIGNS_ASSUMED = warning(
    "signs_assumed",
    say(
        "is taken to give a pull as positive, which decides what may buckle. Confirm that with"
        " {pull}, or else use {push}.",
        pull=Option("signs", "tension-positive"),
        push=Option("signs", "compression-positive"),
    ),
)


def members_as_joints(
    table: Table,
    layout: Layout,
    values: dict[Column, Any],
    said: dict[tuple[Column, int], str],
    defaults: Mapping[str, Any],
) -> Iterator[tuple[int, _Fields]]:
    """Each with the row in which it starts."""
    members = CaseReader(table, layout).members(values, _pairs(table, layout, said))
    others = {
        column: cells
        for column, cells in values.items()
        if column not in layout.loads
        and column.spec not in (MEMBER, CASE, DIRECTION, UNIT, LOAD_FACTOR)
    }
    has_pushes = any(case.least < 0 for member in members for case in member.cases)
    if layout.says_load_type and not (
        has_pushes or sign_convention(table) or "load_type" in defaults
    ):
        table.note(_ALL_POSITIVE)
    plain = (column for column in layout.loads if column.spec not in (COMPRESSION, COMPONENT))
    are_signed = _says_signs(table) or any((values[column] < 0).any() for column in plain)
    for name, rows, cases, own in members:
        if not any(case.size for case in cases):
            text = f"gives {quoted(name)} no force, so it is left out."
            table.note(warning("member_unloaded", text))
            continue
        read = [(row, row_fields(table, others, said, row)) for row in rows] if others else []
        fields = _agreed(table, name, [*read, (rows[0], own)]) | {"name": name}
        fields = _loaded(table, rows[0], cases, fields, layout, defaults)
        least = fields["envelope"]["least"]
        is_known = are_signed or least < 0 or (least == 0 and table.column(COMPRESSION.name))
        if is_known and not _has_unsigned_push(cases):
            fields[_PUSH] = max(0.0, -least)
        yield rows[0], fields


def _says_signs(table: Table) -> bool:
    return bool(
        sign_convention(table) or table.column(DIRECTION.name) or table.column(TENSION.name)
    )


def with_its_push(fields: _Fields, table: Table) -> _Fields:
    """A member with a length takes its push from its forces, where their signs tell it."""
    push = fields.pop(_PUSH, None)
    if push is None or "length" not in fields:
        return fields
    if not (_says_signs(table) or table.column(COMPRESSION.name)):
        table.note(_SIGNS_ASSUMED)
    reverses = fields.get("load_type") == "alternating"
    if (push > 0) != reverses or (reverses and "peak_load" in fields):
        return fields  # the push is then the peak load
    return {"compression": push} | fields


def _pairs(
    table: Table, layout: Layout, said: dict[tuple[Column, int], str]
) -> dict[tuple[Column, int], tuple[float, float]]:
    """The cells that give both ends of a force."""
    pairs = {}
    for (column, row), text in said.items():
        try:
            if column in layout.loads:
                pairs[column, row] = signed_ends(text)
        except InputError as error:
            table.add_faults(error, f"{table.place([row])}, {quoted(column.header)}")
    return pairs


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
    return any(force.least > 0 and _A_PUSH.search(force.label) for force in forces)


def _loaded(
    table: Table,
    row: int,
    forces: list[Force],
    fields: _Fields,
    layout: Layout,
    defaults: Mapping[str, Any],
) -> _Fields:
    least, greatest = min(f.least for f in forces), max(f.greatest for f in forces)
    name = quoted(fields["name"])
    governing = max(forces, key=lambda force: force.size)
    if least < 0 < greatest or (len(forces) > 1 and _has_unsigned_push(forces)):
        if fields.setdefault("load_type", "alternating") != "alternating":
            message = f"contradicts the signs of {name}. Make it alternating."
            table.fault(message, table.place([row], "load_type"), code="contradiction")
    elif layout.says_load_type and not means(defaults.get("load_type"), "alternating"):
        fields.setdefault("load_type", "pulsating")
    if fields.get("load_type") == "constant" and least * greatest >= 0 and least != greatest:
        message = f"contradicts the forces of {name}, which vary."
        table.fault(
            f"{message} Make it pulsating.",
            table.place([row], "load_type"),
            code="contradiction",
        )
    envelope = {"least": least, "greatest": greatest, "case": governing.label, **_cases(forces)}
    return fields | {"radial_load": max(-least, greatest), "envelope": envelope}


def _cases(forces: list[Force]) -> _Fields:
    """For a report, in the table's order. Of very many, the largest and the two extremes stay."""
    places = range(len(forces))
    kept = {
        *heapq.nlargest(_CASES_KEPT, places, key=lambda place: forces[place].size),
        min(places, key=lambda place: forces[place].least),
        max(places, key=lambda place: forces[place].greatest),
    }
    cases = [
        {"name": force.label, "least": force.least, "greatest": force.greatest}
        for force in map(forces.__getitem__, sorted(kept))
    ]
    return {"cases": cases, "case_count": len(forces)}
