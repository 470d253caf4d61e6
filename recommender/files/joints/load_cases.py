"""A table of load cases, in any of its layouts, as each member's envelope of force."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from recommender.files.columns import Column, ColumnSpec
from recommender.files.header_words import words_of
from recommender.files.headers import says_each_side
from recommender.files.hints import read_column_as
from recommender.files.joints.joint_columns import (
    CASE,
    CASE_LOAD,
    COMPONENT,
    COMPRESSION,
    LEAST_LOAD,
    MEMBER,
    NAME,
    TENSION,
    UNIT,
)
from recommender.files.tables.bare_numbers import declared_force_unit, has_bare_numbers
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.cells import has_plus_minus
from recommender.files.tables.table import Table
from recommender.model.errors import quoted
from recommender.model.fields import ACROSS, DUTY_FIELDS
from recommender.model.messages import first_few, listed, say
from recommender.model.units import is_said_for

_LOADS = ("radial_load", "peak_load", TENSION.name, COMPRESSION.name, LEAST_LOAD.name)
_OTHER_LOADS = ("load_steps", "cylinder_bore", "cylinder_pressure")
# These add up to a force, so the largest of them is too little, and they must not pass for cases.
_COMPONENT = re.compile(
    r"[fmrp]?[xyz]\d?|horiz(?:ontal)?|vert(?:ical)?|lat(?:eral)?|long(?:itudinal)?|shear|normal"
)
_ADDED = frozenset(
    {"mean", "amplitude", "ampl", "preload", "range", "moment", "torque", "component"}
)
_NO_FORCE = frozenset({"factor", "multiplier", "ratio", "total", "sum"})
_MULTIPLIED = re.compile(
    r"[x×*] ?\(?1(?:0 ?(?:\^|\*\*|e)? ?[2-6²³]|[., ]?00+)|'000|thousand|tausend", re.I
)
# What a case's name may say without being a slip for a duty field.
_CASE_WORDS = frozenset({"load", "force", "case", "max", "min", "lateral", "side", "static"})
_UNIT_AT_END = re.compile(r"\s*(?:[(\[][^()\[\]]*[)\]]|[_ ,/]+(?:in )?\w+)$")


class Force(NamedTuple):
    """One cell: whose it is, in which case, and its ends in N with tension positive."""

    member: str
    case: str
    row: int
    least: float
    greatest: float


class Layout(NamedTuple):
    """With no `key`, each of the `loads` is a member. With no `case`, each is a case."""

    key: Column | None
    case: Column | None
    loads: list[Column]
    says_load_type: bool = True


def layout_of(table: Table) -> Layout | None:
    """Gives the table's unknown columns their meaning if they are loads. None for a joint list."""
    member, case = table.column(MEMBER.name), table.column(CASE.name)
    key = member or table.column(NAME.name)
    loads = [column for name in _LOADS if (column := table.column(name))]
    named = [column for column in table.columns if column.spec in (CASE_LOAD, COMPONENT)]
    unknown = [column for column in table.columns if column.spec is None]
    signed = any(column.spec in (TENSION, COMPRESSION, LEAST_LOAD) for column in loads)
    is_wide = not loads and not any(map(table.column, _OTHER_LOADS))
    if is_wide and not (member or case or named or len(unknown) > 1):
        return None
    if not (is_wide or member or case or named or signed or table.column("direction")):
        return None
    key = key or table.column("link")
    if (
        key
        and case
        and is_wide
        and key.header.casefold() not in ("member", "name")
        and _is_figures(key)
    ):
        key.spec, key = None, None  # a member called "Strut" or "Link", and not a column of names
        unknown = [column for column in table.columns if column.spec is None]
    if not key and not (case and is_wide):
        if is_wide:
            return None
        advice = read_column_as(unknown[0].header if unknown else "HEADER", "member")
        message = say('names no members. Add a column "member", or {advice}.', advice=advice)
        table.fault(message, code="table_layout")
        table.raise_faults()
    if key:
        key.spec = MEMBER
        if len(table.rows) and not _names(key)[0]:
            table.fault("is empty. Name the member.", table.place([0], MEMBER.name), code="missing")
    if is_wide:
        named += [c for c in unknown if _takes_as_load(table, c, is_member=key is None)]
    _give_units(table, [*loads, *named], case or key)
    if not (loads or named or table.problems or unknown or table.column("axial_load")):
        table.fault('has no forces. Add a column such as "force (N)".', code="missing")
    has_signs = not table.column(COMPONENT.name) and bool(case or signed or len(loads + named) > 1)
    if key and not case:
        for name, count in Counter(
            cell_text(key.cells[code]).casefold() for code in key.codes
        ).items():
            if count > 1:
                way_out = 'Give each its own, or add a column "case".'
                table.fault(
                    f"{quoted(name)} names {count} rows. {way_out}",
                    quoted(key.header),
                    code="duplicate",
                )
    return Layout(key, case, [*loads, *named], has_signs)


def _is_figures(column: Column) -> bool:
    return all(cell_text(cell).lstrip("+-−±/ ")[:1] in "0123456789" for cell in column.cells)


def _takes_as_load(table: Table, column: Column, is_member: bool) -> bool:
    words = words_of(_label(column))
    own = words - {"force", "load", "f"}
    is_component = bool(own) and all(map(_COMPONENT.fullmatch, own))
    if words & _NO_FORCE:
        return False
    if is_component or words & _ADDED:
        unit = column.unit_seen or declared_force_unit(table) or "N"
        way_out = 'Give "min force" and "max force".'
        if is_component:
            as_part = read_column_as(column.header, COMPONENT.name, unit)
            way_out = say("If their resultant acts along the member, {advice}.", advice=as_part)
        message = say(
            "looks like one component of a force, which is less than the whole. {way_out}"
            " If it is a load case, {as_case}.",
            way_out=way_out,
            as_case=read_column_as(column.header, CASE_LOAD.name, unit),
        )
        table.fault(message, quoted(column.header), code="ambiguous")
        column.spec = ColumnSpec("note", "text", is_remark=True)
        return False
    is_force = is_said_for(column.unit_seen, "N")
    fields = [s for s in column.guesses if s.name in DUTY_FIELDS and s.name not in _LOADS]
    may_be_a_field = column.is_near_a_name and fields and not words <= _CASE_WORDS
    is_member_name = is_member and bool(words & {"rod", "arm", "link", "strut"})
    has_figures = any(any(map(str.isdigit, cell_text(cell))) for cell in column.cells)
    if (
        (may_be_a_field and not is_member_name)
        or not has_figures
        or (column.unit_seen and not is_force)
    ):
        return False
    column.spec, column.unit = CASE_LOAD, column.unit_seen or column.unit
    column.is_each_side = says_each_side(column.header)
    return True


def _give_units(table: Table, loads: list[Column], corner: Column | None) -> None:
    """One unit, in the first header or in a title, serves all of them."""
    in_corner = corner.unit if corner and is_said_for(corner.unit, "N") else ""
    of_all = in_corner or _unit_in_a_column(table)
    shared = of_all or declared_force_unit(table)
    across = [column for name in ACROSS if (column := table.column(name))]
    if of_all:
        for column in (*loads, *across):
            column.unit = column.unit or of_all
            if column.unit.casefold() != of_all.casefold() and not in_corner:
                message = f"is in {column.unit}, but the column of units says {of_all}. Keep one."
                table.fault(message, quoted(column.header), code="contradiction")
    if title := next(filter(_MULTIPLIED.search, table.remarks), None):
        table.fault(
            f"says {quoted(title)}. Give the forces in N or kN, and remove the multiplier.",
            code="ambiguous",
        )
    bare = [c for c in loads if not c.unit and has_bare_numbers(c)]
    lacking = [c for c in bare if not (shared or c.header.casefold() in DUTY_FIELDS)]
    for column in bare:
        column.unit = shared or "N"
    if lacking and corner and corner.spec:
        message = say(
            "the forces have no unit. Put it in the headers, or {advice}, with kN or lbf in place"
            " of N if need be.",
            advice=read_column_as(corner.header, corner.spec.name, "N"),
        )
        headers = ", ".join(quoted(column.header) for column in lacking[:4])
        table.fault(message, headers, code="missing_unit")


def _unit_in_a_column(table: Table) -> str:
    column = table.column(UNIT.name)
    units = set(filter(None, map(cell_text, column.cells))) if column else set()
    if column and len(units) > 1:
        table.fault(
            "has several units. Write each in its force's cell.",
            quoted(column.header),
            code="wrong_unit",
        )
    return min(units, default="")


def _label(column: Column) -> str:
    has_unit = column.unit_seen and column.header.rstrip(")] ").endswith(column.unit_seen)
    return _UNIT_AT_END.sub("", column.header) if has_unit else column.header


def forces(
    table: Table, layout: Layout, sizes: dict[Column, Any], pairs: dict[tuple[Column, int], Any]
) -> Iterator[Force]:
    """`sizes` has each load column's numbers, and `pairs` the cells that gave two ends."""
    whose, cases = _names(layout.key), _names(layout.case)
    direction = table.column("direction")
    for row in range(len(table.rows)):
        parts = [sizes[c].item(row) for c in layout.loads if c.spec is COMPONENT]
        if whose and (resultant := math.hypot(*(part for part in parts if part == part))):
            yield Force(whose[row], "".join(cases[row : row + 1]), row, -resultant, resultant)
        for column in (column for column in layout.loads if column.spec is not COMPONENT):
            size = sizes[column].item(row)
            ends = pairs.get((column, row)) or (size, size)
            if ends[0] != ends[0]:
                continue
            largest = max(map(abs, ends))
            if column.is_each_side or has_plus_minus(column.cells[column.codes[row]]):
                ends = (-largest, largest)
            elif column.spec in (TENSION, COMPRESSION) and ends[0] == ends[1]:
                ends = (largest if column.spec is TENSION else -largest,) * 2
            elif direction and sizes[direction][row] == "compression" and ends[0] > 0:
                ends = (-largest, -largest)
            own = [] if layout.key is None or (cases and len(layout.loads) == 1) else [column]
            case = ", ".join(filter(None, [*cases[row : row + 1], *map(_label, own)]))
            yield Force(whose[row] if whose else _label(column), case, row, *ends)


def tells_push_from_pull(table: Table, layout: Layout, sizes: dict[Column, Any]) -> bool:
    """Whether a positive force is known to be a pull, and is not just a size."""
    if table.column("direction") or table.column(TENSION.name):
        return True
    plain = (column for column in layout.loads if column.spec not in (COMPRESSION, COMPONENT))
    return any((sizes[column] < 0).any() for column in plain)


def _names(column: Column | None) -> list[str]:
    """A name that is left out is the one above, as in a pivot table."""
    if column is None:
        return []
    names: list[str] = []
    for code in column.codes.tolist():
        names.append(cell_text(column.cells[code]) or (names[-1] if names else ""))
    return names


def members(table: Table, layout: Layout) -> dict[str, list[int]]:
    """Each one's rows, under its name as it is first spelled."""
    if layout.key is None:
        return {_label(column): list(range(len(table.rows))) for column in layout.loads}
    spelling: dict[str, str] = {}
    rows: dict[str, list[int]] = defaultdict(list)
    for row, name in enumerate(_names(layout.key)):
        rows[spelling.setdefault(name.casefold(), name)].append(row)
    return rows


def summary(layout: Layout) -> str:
    text = "is read as load cases: each force is a joint's radial load."
    if wide := [_label(column) for column in layout.loads if column.spec is CASE_LOAD]:
        text += (
            f" Its {'load cases' if layout.key else 'members'} are {listed(first_few(wide, 8))}."
        )
    return text
