"""Where a table of load cases has its members, its cases and its forces."""

import re
from typing import NamedTuple

from recommender.files.columns import Cell, Column
from recommender.files.header_words import words_of
from recommender.files.headers import less_its_unit, says_each_side
from recommender.files.hints import read_column_as
from recommender.files.joints.joint_columns import (
    CASE,
    CASE_LOAD,
    COMPONENT,
    COMPRESSION,
    LEAST_LOAD,
    LOAD_FACTOR,
    LOADS,
    MEMBER,
    NAME,
    TENSION,
    UNIT,
)
from recommender.files.joints.loads.labels import A_LOAD_FACTOR, axis_in
from recommender.files.joints.loads.named_columns import take_named_loads
from recommender.files.tables.bare_numbers import (
    declared_force_unit,
    force_units_in,
    has_bare_numbers,
)
from recommender.files.tables.cell_text import cell_text, is_figures, text_at
from recommender.files.tables.load_names import is_known_case
from recommender.files.tables.table import Table
from recommender.model.inputs.fields import ACROSS, DUTY_FIELDS
from recommender.model.messages.errors import quoted
from recommender.model.messages.sentences import say
from recommender.model.messages.ways_out import ColumnMeanings
from recommender.model.quantities.units import is_said_for, scale_between

_OTHER_LOADS = ("load_steps", "cylinder_bore", "cylinder_pressure")
_NO_FORCE = words_of(
    "factor multiplier ratio moment torque mx my mz item material allowable capacity rating"
)
_TIME = frozenset({"time", "zeit", "t", "s", "sec", "ms", "frame", "step"})
_MULTIPLIED = re.compile(
    r"[x×*] ?\(?1(?:0 ?(?:\^|\*\*|e)? ?[2-6²³]|[., ]?00+)|'000|thousand|tausend"
    r"|(?:\bk?N|daN|lbf?) ?[x×*] ?10\b",
    re.I,
)
# What a case's name may say without being a slip for a duty field.
_CASE_WORDS = frozenset({"load", "force", "case", "max", "min", "lateral", "side", "static"})
_UNIT_AT_END = re.compile(r"\s*(?:[(\[][^()\[\]]*[)\]]|[_ ,/]+(?:in )?\w+)$")


_SCALED_UNIT = re.compile(r"[(\[][^()\[\]]*[\d²³⁴⁶] ?(?:k?N|daN|lbf?)[)\]]")
_MARKED_T = re.compile(r"[\d.,]+ ?T")
_ACCOUNTING = re.compile(r"\(([\d.,' ]+)\)|([\d.,]+)-")
_NOT_YET_KNOWN = frozenset({"tbd", "tbc", "tba", "?", "??", "???", "offen", "nan"})


class Layout(NamedTuple):
    """With no `key`, each of the `loads` is a member. With no `case`, each is a case."""

    key: Column | None
    case: Column | None
    loads: list[Column]
    says_load_type: bool
    declared: list[Column]  # those whose meaning is known, or was given by the user
    awaited: set[tuple[Column, int]]  # the cells that say "TBD", by their codes


def layout_of(table: Table) -> Layout | None:
    """Gives the table's unknown columns their meaning if they are loads. None for a joint list."""
    _name_the_first_column(table)
    if table.source.hints.load_columns:
        take_named_loads(table)
    member, case = table.column(MEMBER.name), table.column(CASE.name)
    key = member or table.column(NAME.name)
    loads = [column for name in LOADS if (column := table.column(name))]
    named = [column for column in table.columns if column.spec in (CASE_LOAD, COMPONENT)]
    unknown = [column for column in table.columns if column.spec is None]
    signed = any(column.spec in (TENSION, COMPRESSION, LEAST_LOAD) for column in loads)
    is_wide = not loads and not any(map(table.column, _OTHER_LOADS))
    if is_wide and not (key or case or table.column("link")):
        _ask_for_the_names(table, unknown)
        return None
    if is_wide and not (member or case or named or len(unknown) > 1):
        return None
    if not (is_wide or member or case or named or signed or table.column("direction")):
        return None
    key = key or table.column("link")
    if key and case and is_wide and not named and _is_a_members_forces(key, case):
        key.spec, key = None, None
        unknown = [column for column in table.columns if column.spec is None]
    if not key and not (case and is_wide):
        advice = read_column_as(unknown[0].header if unknown else "HEADER", "member")
        message = say('names no members. Add a column "member", or {advice}.', advice=advice)
        table.fault(message, code="table_layout")
        table.raise_faults()
    if key:
        key.spec = MEMBER
        if len(table.rows) and not names_in(key)[0]:
            table.fault("is empty. Name the member.", table.place([0], MEMBER.name), code="missing")
    # Naming a column says that it is a force, and not how it combines with the others.
    declared = loads if table.source.hints.load_columns else [*loads, *named]
    if factor := next((c for c in unknown if A_LOAD_FACTOR.fullmatch(c.header)), None):
        factor.spec = LOAD_FACTOR

    # Beside a column of loads, only what is plainly another force of the member can be one.
    named += [
        column
        for column in unknown
        if (is_wide or (member and is_said_for(column.unit_seen, "N")))
        and _takes_as_load(column, is_member=key is None)
    ]
    awaited = {
        (column, code)
        for column in (*loads, *named)
        for code, cell in enumerate(column.cells)
        if cell_text(cell).casefold() in _NOT_YET_KNOWN
    }
    for column in (*loads, *named):
        column.cells = list(map(_as_a_force, column.cells))
    _give_units(table, [*loads, *named], case or key)
    _vet_units(table, [*loads, *named], case or key)
    if not (loads or named or table.problems or unknown or table.column("axial_load")):
        table.fault('has no forces. Add a column such as "force (N)".', code="missing")
    has_signs = not table.column(COMPONENT.name) and bool(case or signed or len(loads + named) > 1)
    return Layout(key, case, [*loads, *named], has_signs, declared, awaited)


def _name_the_first_column(table: Table) -> None:
    """Where its header is not known, by what stands beside it."""
    first, *rest = table.columns
    if first.spec is not None:
        return
    is_alone = bool(rest) and all(column.spec in (None, CASE_LOAD) for column in rest)
    words = words_of(first.header)
    if table.column(CASE.name):
        if not (is_figures(first) or table.column(MEMBER.name) or table.column(NAME.name)):
            first.spec = MEMBER
    elif words and words <= _TIME:
        first.spec = CASE
    elif is_alone and is_figures(first):
        is_a_sweep = is_known_case(first.header) and not _is_in_force_units(first)
        if is_a_sweep and all(map(_is_in_force_units, rest)):
            first.spec = CASE  # such as a crank's angle
    elif is_alone and all(map(is_figures, rest)):
        cases_across = sum(is_known_case(label_of(column)) for column in rest)
        cases_down = sum(map(is_known_case, set(names_in(first))))
        if cases_across > max(1, len(rest) / 2) and not (cases_down or is_known_case(first.header)):
            first.spec = MEMBER


def _is_in_force_units(column: Column) -> bool:
    units = {
        column.unit_seen or cell_text(cell).lstrip("+-−±0123456789., ") for cell in column.cells
    }
    return all(is_said_for(unit, "N") for unit in units)


def _ask_for_the_names(table: Table, unknown: list[Column]) -> None:
    """For a table in words that are not known, whose forces can be told by their figures."""
    texts = [column for column in unknown if not is_figures(column)]
    if not texts or len(texts) == len(unknown):
        return
    one, *others = (column.header for column in texts)
    either: list[tuple[tuple[str, str], ...]]
    if others:
        either = [((one, "member"), (others[0], "case")), ((one, "case"), (others[0], "member"))]
    else:
        either = [((one, "member"),), ((one, "case"),)]
    message = say(
        "does not say which column names the members. If {one} does, {as_members}. If it names the"
        " load cases, {as_cases}.",
        one=quoted(one),
        as_members=ColumnMeanings(either[0]),
        as_cases=ColumnMeanings(either[1]),
    )
    table.fault(message, code="table_layout")
    table.raise_faults()


def _is_a_members_forces(key: Column, case: Column) -> bool:
    """Whether it is a member called "Strut" or "Link", and not a column of members' numbers."""
    has_a_row_a_case = len(case.cells) == len(case.codes)
    is_a_heading = key.header.casefold() in ("member", "name", "element", "element id")
    return is_figures(key) and not is_a_heading and (has_a_row_a_case or is_said_for(key.unit, "N"))


def _takes_as_load(column: Column, is_member: bool) -> bool:
    name = label_of(column)
    words, is_force = words_of(name), is_said_for(column.unit_seen, "N")
    if words & _NO_FORCE or (column.unit_seen and not is_force):
        return False
    fields = [s for s in column.guesses if s.name in DUTY_FIELDS and s.name not in LOADS]
    if _is_in_force_units(column):
        fields = [spec for spec in fields if spec.unit == "N"]

    may_be_a_field = column.is_near_a_name and fields and not words <= _CASE_WORDS
    is_member_name = is_member and bool(words & {"rod", "arm", "link", "strut"})
    if may_be_a_field and not (is_member_name or is_known_case(name) or axis_in(name)):
        return False
    has_figures = any(any(map(str.isdigit, cell_text(cell))) for cell in column.cells)
    if not (has_figures or is_force):
        return False
    column.spec, column.unit = CASE_LOAD, column.unit_seen or column.unit
    column.is_each_side = says_each_side(column.header)
    return True


def _as_a_force(cell: Cell) -> Cell:
    """An accountant's (300) is -300, and TBD is a gap."""
    if not isinstance(cell, str):
        return cell
    if negative := _ACCOUNTING.fullmatch(cell):
        return f"-{negative[1] or negative[2]}"
    return "" if cell.casefold() in _NOT_YET_KNOWN else cell


def _give_units(table: Table, loads: list[Column], corner: Column | None) -> None:
    """One unit, in the first header or in a title, serves all of them."""
    in_corner = corner.unit if corner and is_said_for(corner.unit, "N") else ""
    of_all = in_corner or _unit_in_a_column(table)
    shared = of_all or declared_force_unit(table)
    rows = [less_its_unit(name)[1] for name in set(names_in(corner))]
    if not shared and rows and all(is_said_for(unit, "N") for unit in rows):
        shared = "N"  # and each row's own unit then takes its place
    across = [column for name in ACROSS if (column := table.column(name))]
    if of_all:
        for column in (*loads, *across):
            column.unit = column.unit or of_all
            if column.unit.casefold() != of_all.casefold() and not in_corner:
                message = f"is in {column.unit}, but the column of units says {of_all}. Keep one."
                table.fault(message, quoted(column.header), code="contradiction")
    scaled = [c.header for c in loads if not c.unit and _SCALED_UNIT.search(c.header)]
    scaled += filter(_MULTIPLIED.search, (column.header for column in loads))
    if title := next(filter(_MULTIPLIED.search, table.remarks), None) or next(iter(scaled), None):
        table.fault(
            f"says {quoted(title)}. Give the forces in N or kN, and remove the multiplier.",
            code="ambiguous",
        )
    bare = [c for c in loads if not c.unit and has_bare_numbers(c)]
    lacking = [c for c in bare if not (shared or c.header.casefold() in DUTY_FIELDS)]
    for column in bare:
        column.unit = shared or "N"
    if lacking and corner and corner.spec and not scaled:
        message = say(
            "the forces have no unit. Put it in the headers, or {advice}, with kN or lbf in place"
            " of N if need be.",
            advice=read_column_as(corner.header, corner.spec.name, "N"),
        )
        if {column.header.casefold() for column in lacking} <= {"x", "y", "z"}:
            message = "may be the coordinates of points, which give no load. If not, " + message
        headers = ", ".join(quoted(column.header) for column in lacking[:4])
        table.fault(message, headers, code="missing_unit")


def _vet_units(table: Table, loads: list[Column], corner: Column | None) -> None:
    """Refuses a block whose title has a unit of its own, and a T that may be tonnes or tension."""
    titles = [" ".join(cells) for cells in table.set_aside.values() if sum(map(bool, cells)) == 1]
    for row, name in enumerate(names_in(corner)):
        if not any(text_at(column, row) for column in loads):
            titles.append(name)
    in_use = {scale_between(c.unit, "N").factor for c in loads if is_said_for(c.unit, "N")}
    for title in titles:
        if (
            any({scale_between(unit, "N").factor} != in_use for unit in force_units_in(title))
            and in_use
        ):
            message = f"says {quoted(title)} below other forces. Give all blocks one unit."
            table.fault(message, code="contradiction")
    for column in loads:
        if marked := next(filter(_MARKED_T.fullmatch, map(cell_text, column.cells)), None):
            message = (
                f'{quoted(marked)} may be tonnes or tension. Write "tonnes", or move the T to a'
                ' column "T/C" on its right.'
            )
            table.fault(message, quoted(column.header), code="ambiguous")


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


def label_of(column: Column) -> str:
    return without_its_unit(column.header, column.unit_seen)


def without_its_unit(text: str, unit: str) -> str:
    has_unit = unit and text.rstrip(")] ").endswith(unit)
    return _UNIT_AT_END.sub("", text) if has_unit else text


def names_in(column: Column | None) -> list[str]:
    """A name that is left out is the one above, as in a pivot table."""
    if column is None:
        return []
    names: list[str] = []
    for code in column.codes.tolist():
        names.append(cell_text(column.cells[code]) or (names[-1] if names else ""))
    return names
