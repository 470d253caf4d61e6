"""Duty and machine files: TOML, JSON, or a table with one joint a row."""

import math
import re
from dataclasses import replace
from typing import Any

from recommender.files.cells import has_plus_minus, read_values
from recommender.files.columns import CellType, ColumnSpec, words
from recommender.files.documents import is_document, read_document
from recommender.files.headers import Headers
from recommender.files.source import Source
from recommender.files.table import Table, read_table
from recommender.model.errors import InputError, did_you_mean, quoted
from recommender.model.fields import DUTY_FIELDS
from recommender.model.limits import JOINTS
from recommender.model.machine import Joint, Machine

_REVERSING = ("radial_load", "peak_load", "axial_load", "side_load")
_TYPES: dict[str, CellType] = {"number": "number", "flag": "flag"}
JOINT_COLUMNS = (
    ColumnSpec("name", "text", aliases=words("joint, joint name, bezeichnung, gelenk, position")),
    *(
        ColumnSpec(
            name,
            "thread" if name == "thread" else _TYPES.get(field.type, "text"),
            unit=field.unit,
            aliases=words(field.headers),
            symbols=words(field.symbol),
            choices=field.choices,
            each_side=field.each_side,
            word=field.word,
            may_reverse=name in _REVERSING,
        )
        for name, field in DUTY_FIELDS.items()
    ),
    ColumnSpec("quantity", "count", aliases=words("qty, count, menge, anzahl, stück, stückzahl")),
    ColumnSpec("link", "text", aliases=words("stange, koppel")),
    ColumnSpec("same_part", "text", aliases=words("gleichteil")),
    ColumnSpec(
        "note",
        "text",
        aliases=words("notes, comment, comments, remark, remarks, bemerkung"),
        is_remark=True,
    ),
)


def read_machine(source: Source) -> Machine:
    fields = read_document(source) if is_document(source) else {"joints": read_joints(source)[0]}
    return Machine.of(fields, source.name)


def read_joints(source: Source) -> tuple[list[dict[str, Any]], Table]:
    table = read_table(source, Headers(JOINT_COLUMNS), JOINTS, lone_key="name", strict=True)
    for column in table.columns:
        if column.spec is None:  # unlike in a catalogue, leaving it out could turn a fail to a pass
            hint = did_you_mean(column.header, DUTY_FIELDS, 'Remove it, or name it "note".')
            table.fault(f"is not a duty field.{hint}", quoted(column.header))
        elif column.spec.name == "load_steps" and column.unit not in ("", "N"):
            table.fault(
                "takes its units in the cells, as in 2kN@20; 6kN@80.", quoted(column.header)
            )
    values = {name: cells.tolist() for name, cells in read_values(table).items() if name != "note"}
    has_bad_cells = bool(table.problems)
    joints = []
    reversing = [column for column in table.columns if column.spec and column.spec.may_reverse]
    for row in range(len(table.rows)):
        fields = {name: cells[row] for name, cells in values.items() if _is_given(cells[row])}
        fields |= {name: DUTY_FIELDS[name].word for name in fields if fields[name] == math.inf}
        reverses = any(has_plus_minus(column.cells[column.codes[row]]) for column in reversing)
        if reverses and fields.setdefault("load_type", "alternating") != "alternating":
            message = "contradicts a load that is written with ±. Make it alternating."
            table.fault(message, table.place([row], "load_type"))
        if thread := fields.get("thread"):
            fields["thread"] = f"{thread.name} {thread.hand or ''}"
        try:
            joints.append(Joint.of(fields).model_dump(mode="json", exclude_defaults=True))
        except InputError as error:
            for problem in error.problems:
                # A cell that could not be read is reported already, and is not also "needed".
                if not (has_bad_cells and re.match("is needed|needs", problem.message)):
                    place = table.place([row], problem.field.partition(".")[0])
                    table.problems.append(replace(problem, field="", place=place))
    if not len(table.rows):
        table.fault("has a header and no joints. Add a row for each joint.")
    table.raise_faults()
    return joints, table


def _is_given(value: object) -> bool:
    return value is not None and value == value
