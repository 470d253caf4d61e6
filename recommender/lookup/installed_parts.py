"""Reading a list of installed parts."""

import re
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any

from recommender.catalog.columns import MAKER, NOTE, PART, PART_COLUMNS, no_order_codes
from recommender.catalog.descriptions import contradicts, hand_in
from recommender.catalog.identity import description_of, identify, is_code
from recommender.catalog.manifest import Cells
from recommender.engine.screening import Engine
from recommender.files.columns import ColumnSpec, words
from recommender.files.headers import Headers
from recommender.files.hints import read_column_as
from recommender.files.joints.joint_columns import QUANTITY
from recommender.files.source import Source
from recommender.files.stopping import stop_if_abandoned
from recommender.files.tables.cell_text import text_at
from recommender.files.tables.cells import read_values
from recommender.files.tables.table import Table, read_table, tell_of_unused
from recommender.model.inputs.fields import MATING
from recommender.model.kinds import BUILT_IN_KINDS, SHANK
from recommender.model.limits import JOINTS
from recommender.model.messages.errors import quoted
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import say

_WORDS = ColumnSpec("description", "text", aliases=words("item description, beschreibung"))
_COLUMNS = (
    _WORDS,
    replace(PART, aliases=("replaces", "installed", "old part", "current part", *PART.aliases)),
    ColumnSpec("where", "text", aliases=words("location, position, pos, joint, place, einbauort")),
    ColumnSpec("level", "text", aliases=words("bom level, lvl, stufe, ebene")),
    QUANTITY,
    *(spec for spec in PART_COLUMNS if spec.name in MATING),
    MAKER,
    NOTE,
)
_OF_THE_THREAD = re.compile(r"thread|gewinde|\blht\b", re.IGNORECASE)


@dataclass
class Installed:
    """`text` is a code, or words that describe the part. `measured` is from its other columns."""

    row: int
    where: str
    text: str
    quantity: int
    measured: Cells
    notices: list[Notice] = field(default_factory=list)


class _CodeReader:
    """Reads the texts of one list. It keeps each reading, since several checks need the same."""

    def __init__(self, engine: Engine) -> None:
        self._catalog, self._patterns = engine.catalog, engine.patterns
        self._identity = cache(partial(identify, catalog=self._catalog, patterns=self._patterns))
        self._description = cache(
            partial(description_of, catalog=self._catalog, patterns=self._patterns)
        )

    def text_of(self, row: dict[str, Any]) -> str:
        """Its code, unless that is a firm's own number and a description says more."""
        code = " ".join(filter(None, (row.get("maker"), row.get("part"))))
        if "description" not in row or self._is_known(code):
            return code
        said = self._description(row["description"])
        return str(row["description"]) if said.used or said.is_something_else or not code else code

    def is_something_else(self, row: dict[str, Any], text: str) -> bool:
        """Whether the row is for no kind of joint."""
        if rows := self._catalog.codes.rows(text):
            return rows[0] in self._catalog.accessories
        if "bore" in row or self._is_known(text):
            return False
        # A maker's name is a word too, but does not make its code another thing.
        own = text if text == row.get("description") else row.get("part", "")
        return self._description(own).is_something_else

    def coded(self, text: str) -> Cells:
        """What the code in this text says of its part."""
        is_whole = is_code(text, self._catalog, self._patterns)
        code = text if is_whole else self._description(text).code or text
        return self._identity(code).agreed

    def _is_known(self, code: str) -> bool:
        if self._catalog.codes.rows(code):
            return True
        identity = self._identity(code)
        return bool(identity.meanings or identity.notices or self._description(code).code)


def read_installed(source: Source, engine: Engine) -> tuple[list[Installed], list[str]]:
    """Its joints, and the lines that are for other things."""
    table = read_table(
        source, Headers(_COLUMNS), JOINTS, "part description", strict=True, template="worn"
    )
    codes = _CodeReader(engine)
    parts, others = [], []
    assemblies: dict[int, int] = {}  # how many there are of each one above this row, by its level
    for index, row in enumerate(_rows(table)):
        stop_if_abandoned()
        measured = {name: row[name] for name in MATING if name in row}
        text, quantity = codes.text_of(row), int(row.get("quantity", 1))
        level = _depth(row.get("level", ""))
        assemblies = {above: count for above, count in assemblies.items() if above < level}
        times = assemblies[max(assemblies)] if assemblies else 1
        if codes.is_something_else(row, text):
            others.append(text)
            assemblies[level] = times * quantity
            continue
        part = Installed(
            table.rows.item(index), row.get("where", ""), text, times * quantity, measured
        )
        if times > 1:
            told = f"Its quantity is {quantity} in each of {times} assemblies, so {part.quantity}."
            part.notices.append(warning("quantity_multiplied", told))
        _heed_remarks(part, _remarks(table, index, text), codes)
        _vet_bore(table, index, part, codes)
        parts.append(part)
    table.raise_faults()
    return parts, others


def _rows(table: Table) -> list[dict[str, Any]]:
    values = {name: cells.tolist() for name, cells in read_values(table).items()}
    if not values.keys() & {"part", "description"}:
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


def _depth(level: str) -> int:
    """From 2, or from 1.3 or ..2 as some programs write it."""
    if re.fullmatch(r"\.*\d{1,2}", level):
        return int(level.lstrip("."))
    return level.count(".") + 1 if level else 0


def _remarks(table: Table, index: int, text: str) -> list[str]:
    columns = (
        c for c in table.columns if c.spec in (None, _WORDS) or (c.spec and c.spec.is_remark)
    )
    return [cell for c in columns if (cell := text_at(c, index)) != text]


def _heed_remarks(part: Installed, remarks: list[str], codes: _CodeReader) -> None:
    remark = next((one for one in remarks if hand_in(one) == "left"), None)
    if remark is None or "hand" in part.measured:
        return
    coded = codes.coded(part.text)
    if coded.get("hand") == "left" or BUILT_IN_KINDS.lacks(coded.get("kind"), SHANK):
        return
    if _OF_THE_THREAD.search(remark):
        part.measured["hand"] = "left"
        text = f"It is taken as left-hand, since its row says {quoted(remark)}. Check that."
    else:
        text = f'Its row says {quoted(remark)}. If its thread is left-hand, add a column "hand".'
    part.notices.append(warning("hand_in_remark", text))


def _vet_bore(table: Table, index: int, part: Installed, codes: _CodeReader) -> None:
    column, bore = table.column("bore"), part.measured.get("bore")
    if column and bore and contradicts(codes.coded(part.text), {"bore": bore}):
        message = say(
            "is not the bore of {code}. Correct it, or if this column is no bore, {advice}.",
            code=quoted(part.text),
            advice=read_column_as(column.header, "note"),
        )
        table.fault(message, table.place([index], "bore"), code="contradiction")
