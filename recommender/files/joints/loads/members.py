"""The members of a table of load cases as joints: each one's load, its type, and its push."""

import heapq
from collections.abc import Iterator, Mapping
from typing import Any

from recommender.files.columns import Column
from recommender.files.joints.joint_columns import (
    CASE,
    DIRECTION,
    LOAD_FACTOR,
    MEMBER,
    UNIT,
)
from recommender.files.joints.joint_rows import row_fields
from recommender.files.joints.loads.cases import CaseReader, Member
from recommender.files.joints.loads.layout import Layout
from recommender.files.joints.loads.sums import Force
from recommender.files.tables.table import Table
from recommender.model.inputs.fields import ACROSS
from recommender.model.inputs.written.compound_figures import signed_ends
from recommender.model.messages.choices import means
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import warning
from recommender.model.messages.sentences import say

_Fields = dict[str, Any]
_CASES_KEPT = 24
_ALL_POSITIVE = warning(
    "no_negative_force",
    say(
        "has no negative force, so no load is taken to reverse. If its forces are sizes with no"
        " sign, set {give:load_type} to alternating."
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
    has_signs = table.source.hints.signs or any(c.least < 0 for m in members for c in m.cases)
    if layout.says_load_type and not (has_signs or "load_type" in defaults):
        table.note(_ALL_POSITIVE)
    for member in members:
        name, first_row = member.name, member.rows[0]
        if not any(case.size for case in member.cases):
            text = f"gives {quoted(name)} no force, so it is left out."
            table.note(warning("member_unloaded", text))
            continue
        read = [(r, row_fields(table, others, said, r)) for r in member.rows] if others else []
        fields = _agreed(table, name, [*read, (first_row, member.fields)]) | {"name": name}
        yield first_row, _loaded(table, member, fields, layout, defaults)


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


def _loaded(
    table: Table, member: Member, fields: _Fields, layout: Layout, defaults: Mapping[str, Any]
) -> _Fields:
    """Where a sign is a guess, the load and its type are the worse of the two readings'."""
    readings = [member.cases, *filter(None, [member.other_reading])]
    forces = max(readings, key=lambda cases: max(case.size for case in cases))
    least, greatest = _ends(forces)
    name, place = quoted(member.name), table.place(member.rows[:1], "load_type")
    if any(low < 0 < high for low, high in map(_ends, readings)):
        if fields.setdefault("load_type", "alternating") != "alternating":
            message = f"contradicts the signs of {name}. Make it alternating."
            table.fault(message, place, code="contradiction")
    elif layout.says_load_type and not means(defaults.get("load_type"), "alternating"):
        fields.setdefault("load_type", "pulsating")
    if fields.get("load_type") == "constant" and least * greatest >= 0 and least != greatest:
        message = f"contradicts the forces of {name}, which vary. Make it pulsating."
        table.fault(message, place, code="contradiction")
    load, governing = max(-least, greatest), max(forces, key=lambda force: force.size)
    envelope = {"least": least, "greatest": greatest, "case": governing.label, **_cases(forces)}
    pushes = [max(0.0, -_ends(cases)[0]) for cases in readings]
    if member.has_gaps:  # a force that is missing may be a push
        envelope["push"] = load
    elif member.other_reading:
        envelope |= {"push": max(pushes), "push_by_signs": pushes}
    return fields | {"radial_load": load, "envelope": envelope}


def _ends(forces: list[Force]) -> tuple[float, float]:
    return min(force.least for force in forces), max(force.greatest for force in forces)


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
