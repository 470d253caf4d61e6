"""One row of a joint list as a duty's fields."""

import math
from collections.abc import Iterator
from typing import Any

from recommender.files.columns import Column
from recommender.files.joints.joint_columns import CASE_LOAD, COMPONENT, COORDINATES, LOADS, UNIT
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.cells import has_plus_minus
from recommender.files.tables.table import Table
from recommender.model.inputs.fields import ANY_FIELD, undotted
from recommender.model.inputs.written.compound_figures import needs_its_duty
from recommender.model.inputs.written.inch_units import LOAD_AND_LENGTH, has_an_inch_unit
from recommender.model.messages.errors import quoted

_LOAD_OR_LENGTH = {
    *LOAD_AND_LENGTH,
    *LOADS,
    *(spec.name for spec in (CASE_LOAD, COMPONENT, UNIT, *COORDINATES)),
}


def taken_aside(table: Table) -> Iterator[tuple[tuple[Column, int], str]]:
    """Cells such as +2/-5 kN, which are not one number. Each is given with its column's unit."""
    for column in (c for c in table.columns if c.spec and c.spec.type == "number"):
        assert column.spec
        name = "radial_load" if column.spec.may_reverse else undotted(column.spec.name)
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


def row_fields(
    table: Table, values: dict[Column, Any], said: dict[tuple[Column, int], str], row: int
) -> dict[str, Any]:
    fields, reverses = {}, False
    for column, cells in values.items():
        assert column.spec
        name, value = column.spec.name, said.get((column, row), cells.item(row))
        if value is not None and value == value:
            fields[name] = ANY_FIELD[name].word if value == math.inf else value
        is_signed = column.is_each_side or has_plus_minus(column.cells[column.codes[row]])
        reverses |= column.spec.may_reverse and is_signed and name in fields
    if reverses and fields.setdefault("load_type", "alternating") != "alternating":
        message = "contradicts a load that is written with ±. Make it alternating."
        table.fault(message, table.place([row], "load_type"), code="contradiction")
    return fields | {name: str(v) for name, v in fields.items() if undotted(name) == "thread"}


def is_in_inches(table: Table, row: int | None) -> bool:
    """Whether a row's load or length is in inch units. With no row, it is asked of them all."""
    for column in (c for c in table.columns if c.spec and c.spec.name in _LOAD_OR_LENGTH):
        cells = column.cells if row is None else [column.cells[column.codes[row]]]
        for text in filter(None, map(cell_text, cells)):
            has_own_unit = not text[-1].isdigit()
            if has_an_inch_unit(text if has_own_unit else f"{text} {column.unit}"):
                return True
    return False
