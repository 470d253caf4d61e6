"""What makes a table's joints whole links: a length, or the coordinates of both ends."""

import math
import re
from typing import Any

from recommender.files.columns import Column, ColumnSpec
from recommender.files.header_words import spelled_out, words_of
from recommender.files.headers import less_its_unit
from recommender.files.joints.joint_columns import COORDINATES, JOINT_COLUMNS, MEMBER
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.table import Table
from recommender.model.inputs.fields import LINK_FIELDS, PULL_AND_PUSH
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import say
from recommender.model.quantities.units import converts

_ENDS = {
    "first": "1|a|i|p1|(?:end|point|node)[1ai]|start|from|in|inner|inboard|ib|chassis|innen",
    "second": "2|b|j|p2|(?:end|point|node)[2bj]|end|to|out|outer|outboard|ob|upright|wheel|aussen",
}
_ONLY_OF_A_LINK = LINK_FIELDS.keys() - set(PULL_AND_PUSH)
_A_SIZE = re.compile(r'[\d"] ?[x×] ?[.,]?\d', re.IGNORECASE)
_COORDINATE = {
    spec: re.compile(f"{axis}(?:{_ENDS[end]})|(?:{_ENDS[end]}){axis}")
    for spec in COORDINATES
    for end, _, axis in [spec.name.split("_")]
}


def find_link_columns(table: Table, has_a_length: bool) -> None:
    """Gives coordinates their meaning. In a table with no lengths, "Body" is no link's field."""
    found: dict[ColumnSpec, Column] = {}
    for column in table.columns:
        if column.spec is None and (not column.unit_seen or converts(column.unit_seen, "mm")):
            label = re.sub(r"[\W_]", "", spelled_out(less_its_unit(column.header)[0]))
            found |= {spec: column for spec, name in _COORDINATE.items() if name.fullmatch(label)}
    if len(found) >= 4:  # fewer are more likely the components of a force
        unit = next((column.unit_seen for column in found.values() if column.unit_seen), "")
        for spec, column in found.items():
            column.spec, column.unit = spec, column.unit_seen or unit
    given = [table.column(spec.name) for spec in COORDINATES]
    for first, second in zip(given[:3], given[3:], strict=True):
        if (first is None) != (second is None):
            lone: Any = first or second
            message = "has no like column for the link's other end. Add it."
            table.fault(message, quoted(lone.header), code="missing")
    has_links = has_a_length or table.column("length") or any(given)
    for column in table.columns:
        if has_links and _names_tubes(column) and not table.column("tubes"):
            column.spec = next(spec for spec in JOINT_COLUMNS if spec.name == "tubes")
        elif not has_links and column.spec and column.spec.name in _ONLY_OF_A_LINK:
            column.spec, column.unit_seen = None, column.unit


def _names_tubes(column: Column) -> bool:
    """A column headed "Tube" may name the members too, so its cells must be sizes."""
    cells = list(filter(None, map(cell_text, column.cells)))
    is_free = column.spec in (None, MEMBER) and "tube" in words_of(column.header)
    return is_free and bool(cells) and all(map(_A_SIZE.search, cells))


def with_length(fields: dict[str, Any]) -> dict[str, Any]:
    """A row's fields, with the distance between its two ends in place of their coordinates."""
    names = [spec.name for spec in COORDINATES]
    rest = {name: value for name, value in fields.items() if name not in names}
    axes = [(fields.get(a), fields.get(b)) for a, b in zip(names[:3], names[3:], strict=True)]
    axes = [ends for ends in axes if ends != (None, None)]
    if not axes:
        return rest
    if any(None in ends for ends in axes):
        raise InputError("lacks a coordinate. Give both ends in full.", code="missing")
    length = math.dist(*zip(*axes, strict=True))
    if not math.isclose(rest.setdefault("length", round(length, 3)), length, rel_tol=0.01):
        message = say(
            "has ends that are {apart} apart, which is not its length. Keep one.",
            apart=Quantity(length, "mm"),
        )
        raise InputError(message, code="contradiction")
    return rest
