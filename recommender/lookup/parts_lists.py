"""A replacement for each part of a list of installed ones."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from recommender.catalog.columns import MAKER, NOTE, PART, PART_COLUMNS, no_order_codes
from recommender.files.columns import ColumnSpec, words
from recommender.files.headers import Headers
from recommender.files.joints.joint_columns import QUANTITY
from recommender.files.source import Source
from recommender.files.tables.cells import read_values
from recommender.files.tables.table import Table, read_table, tell_of_unused
from recommender.model.errors import InputError
from recommender.model.fields import MATING
from recommender.model.limits import JOINTS
from recommender.model.lookups import Equivalent, Equivalents, Replacement, ReplacementList
from recommender.model.messages import joined, without
from recommender.model.notices import Notice, distinct, texts, warning
from recommender.model.ways_out import Option

_COLUMNS = (
    replace(PART, aliases=("replaces", "installed", "old part", "current part", *PART.aliases)),
    ColumnSpec("where", "text", aliases=words("location, position, pos, joint, place, einbauort")),
    QUANTITY,
    *(spec for spec in PART_COLUMNS if spec.name in MATING),
    MAKER,
    NOTE,
)
Finder = Callable[[str, dict[str, Any]], Equivalents]


def replacement_list(source: Source, find: Finder) -> ReplacementList:
    """A row that can't be read gets a note, so that one odd code doesn't stop the list."""
    table = read_table(source, Headers(_COLUMNS), JOINTS, lone_key="part", strict=True)
    rows = _rows(table)
    found: dict[str, Equivalents | Notice] = {}
    lines, general, currency = [], list[Notice](), None
    for number, row in zip(table.rows.tolist(), rows, strict=True):
        code = " ".join(filter(None, (row.get("maker"), row.get("part"))))
        measured = {name: row[name] for name in MATING if name in row}
        if (key := repr((code, measured))) not in found:
            try:
                found[key] = find(code, measured)
            except InputError as error:
                why = joined(" ", (problem.message for problem in error.problems))
                found[key] = warning(error.problems[0].code, without(why, Option("measurements")))
        answer, quantity = found[key], int(row.get("quantity", 1))
        line = {"row": number, "where": row.get("where", ""), "code": code, "quantity": quantity}
        if isinstance(answer, Notice):
            lines.append(Replacement(**line, notices=[answer]))
        else:
            currency = answer.currency
            general += [one for one in answer.notices if one.text in answer.general_notes]
            lines.append(_replacement(answer, line))
    return ReplacementList(
        lines=lines,
        currency=currency,
        notices=distinct(general),
        warnings=texts(source.notices),
    )


def _rows(table: Table) -> list[dict[str, Any]]:
    values = {name: cells.tolist() for name, cells in read_values(table).items()}
    if "part" not in values:
        table.problems.append(no_order_codes(table))
    table.raise_faults()
    for column in table.columns:
        if column.spec is None:
            tell_of_unused(table.source, column)
    rows = [
        {name: cell for name, cell in zip(values, cells, strict=True) if cell and cell == cell}
        for cells in zip(*values.values(), strict=True)
    ]
    for row in (row for row in rows if "thread" in row):
        row["thread"] = str(row["thread"])
    return rows


def _replacement(answer: Equivalents, line: dict[str, Any]) -> Replacement:
    best = _best(answer)
    is_priced = best is not None and best.price is not None
    return Replacement(
        **line,
        interface=answer.interface,
        decoded=answer.decoded,
        replacement=best,
        total=round((best.price or 0) * line["quantity"], 6) if best and is_priced else None,
        notices=[one for one in answer.notices if one.text not in answer.general_notes],
    )


def _best(answer: Equivalents) -> Equivalent | None:
    """The cheapest drop-in, or else the closest part. None while the interface is in doubt."""
    usable = [one for one in answer.equivalents if one.kit is None or one.kit.verdict == "pass"]
    priced = [one for one in usable if one.drop_in and one.price is not None]
    if answer.unsettled:
        return None
    return min(priced, key=lambda one: one.price or 0) if priced else next(iter(usable), None)
