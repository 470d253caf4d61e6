"""The way out of any table that can't be followed: the user names its columns of forces."""

import re
from collections.abc import Iterator, Sequence

from recommender.files.columns import Column
from recommender.files.headers import less_its_unit, says_each_side
from recommender.files.joints.joint_columns import (
    CASE,
    CASE_LOAD,
    COMPONENT,
    LOADS,
    MEMBER,
    NAME,
    NOTE,
)
from recommender.files.joints.loads.labels import A_LOAD_FACTOR, may_be_a_capacity
from recommender.files.tables.cell_text import cell_text, is_figures
from recommender.files.tables.table import Table
from recommender.model.folding import folded
from recommender.model.inputs.fields import ACROSS
from recommender.model.messages.errors import InputError, did_you_mean, quoted
from recommender.model.messages.notices import info, warning
from recommender.model.messages.sentences import first_few, listed
from recommender.model.quantities.units import is_said_for

_NAMES_SHOWN = 12
_FORCES = (*LOADS, CASE_LOAD.name, COMPONENT.name)


def take_named_loads(table: Table) -> None:
    """Makes the named columns forces, finds the members and the cases, and leaves out the rest."""
    named = list(_columns_called(table, table.source.hints.load_columns))
    for column in _along_the_member(named):
        if is_said_for(own_unit := less_its_unit(column.header)[1], "N"):
            column.unit = own_unit  # without a legend that stands in other brackets
        if not _is_known_as(column, _FORCES):
            unit = column.unit_seen or column.unit
            column.spec, column.unit, column.unit_seen = CASE_LOAD, unit, unit
            column.is_each_side = says_each_side(column.header)
    unknown = [c for c in table.columns if not (c.spec or A_LOAD_FACTOR.fullmatch(c.header))]
    _find_members_and_cases(table, unknown)
    other_forces = [c for c in table.columns if _is_known_as(c, _FORCES) and c not in named]
    left_out = [*(column for column in unknown if column.spec is None), *other_forces]
    for column in left_out:
        column.spec = NOTE
    if left_out:
        names = listed(first_few((quoted(column.header) for column in left_out), _NAMES_SHOWN))
        # A length, a factor or a side load that is left out could turn a fail into a pass.
        level = warning if any(map(is_figures, left_out)) else info
        table.note(level("column_unused", f"takes {names} as notes, which change no check."))


def likely_loads(columns: Sequence[Column]) -> tuple[str, ...]:
    """The headers that are known as a force or are in a unit of force, and have one."""
    forces = [
        column
        for column in columns
        if is_said_for(column.unit or column.unit_seen, "N") or _is_known_as(column, _FORCES)
        if any(re.search("[1-9]", cell_text(cell)) for cell in column.cells)
        if not may_be_a_capacity(column.header)
    ]
    return tuple(column.header for column in _along_the_member(forces))


def _along_the_member(forces: list[Column]) -> list[Column]:
    """Beside other forces an axial one is along the pin. Alone, it is a frame's word for these."""
    others = [column for column in forces if not _is_known_as(column, ACROSS)]
    return others or [column for column in forces if _is_known_as(column, ["axial_load"])]


def _is_known_as(column: Column, names: Sequence[str]) -> bool:
    return column.spec is not None and column.spec.name in names


def _columns_called(table: Table, names: Sequence[str]) -> Iterator[Column]:
    """A name may leave out its header's unit, and a header may hold a comma."""
    by_name: dict[str, list[Column]] = {}
    for column in table.columns:
        for name in {column.header, less_its_unit(column.header)[0]}:
            by_name.setdefault(_key(name), []).append(column)
    for pieces in (re.split("[,;]", name) for name in names):
        while pieces:
            count = len(pieces)
            while count and _key(" ".join(pieces[:count])) not in by_name:
                count -= 1
            if count:
                yield from by_name[_key(" ".join(pieces[:count]))]
            elif pieces[0].strip():
                raise _no_such_column(table, pieces[0].strip())
            pieces = pieces[max(count, 1) :]


def _key(name: str) -> str:
    return folded(re.sub("[,;]", " ", name))


def _no_such_column(table: Table, name: str) -> InputError:
    headers = [column.header for column in table.columns]
    hint = did_you_mean(name, headers)
    shown = listed(first_few(map(quoted, headers), _NAMES_SHOWN))
    message = f"{quoted(name)} is no header. Row {table.header_row} has {shown}.{hint}"
    return InputError(message, field="load_columns", place=table.source.name, code="unknown_name")


def _find_members_and_cases(table: Table, unknown: list[Column]) -> None:
    """If a member's name repeats, one more column tells its rows apart."""
    key = table.column(MEMBER.name) or table.column(NAME.name) or table.column("link")
    texts = [column for column in unknown if not is_figures(column)]
    if key is None and (key := _likely_names(table, unknown, texts)):
        key.spec = MEMBER
    elif key is None and unknown and not table.column(CASE.name):
        unknown[0].spec = CASE  # such as a crank's angle
    if key is None or table.column(CASE.name) or len(key.cells) == len(key.codes):
        return

    def rows_told_apart(column: Column) -> tuple[int, bool]:
        return len(set(zip(key.codes, column.codes, strict=True))), column in texts

    if others := [column for column in unknown if column is not key]:
        case = max(others, key=rows_told_apart)
        if rows_told_apart(case)[0] > len(key.cells):
            case.spec = CASE


def _likely_names(table: Table, unknown: list[Column], texts: list[Column]) -> Column | None:
    """The first column with no unit, or the first of text if that has a name for each row."""
    case = table.column(CASE.name)
    if case and len(case.cells) == len(case.codes) and not texts:
        return None  # each row is a case, so each force's column is a member
    if not case and texts and len(texts[0].cells) == len(texts[0].codes):
        return texts[0]
    return next((column for column in unknown if not column.unit_seen), None)
