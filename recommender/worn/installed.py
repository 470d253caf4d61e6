"""The rows of a list of installed parts."""

import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from recommender.answers.replacing.old_part import on_an_aside
from recommender.catalog.columns import no_order_codes
from recommender.catalog.descriptions import contradicts, features_in, hand_in, hand_in_an_aside
from recommender.catalog.identity import unrated_key
from recommender.catalog.manifest import Cells
from recommender.engine.screening import Engine
from recommender.files.columns import Column
from recommender.files.hints import read_column_as
from recommender.files.source import Source
from recommender.files.stopping import stop_if_abandoned
from recommender.files.tables.cell_text import text_at
from recommender.files.tables.cells import read_values
from recommender.files.tables.table import Table
from recommender.lookup.validation import reading_of
from recommender.model.inputs.fields import MATING
from recommender.model.kinds import BUILT_IN_KINDS, SHANK
from recommender.model.messages.errors import quoted
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import say
from recommender.model.quantities.sales_units import sales_unit
from recommender.model.results.lookups import FileReading
from recommender.worn.columns import depths, in_other_tables, like_quantities, read_list
from recommender.worn.row_texts import CodeReader, Naming, RowTexts

_OF_THE_THREAD = re.compile(r"thread|gewinde|\blht\b", re.IGNORECASE)
_NO_COUNT = re.compile(r"[-−–(] ?\d.*|\d*[.,]\d?[1-9](?!\d).*|\d*[.,][1-9]0|\D+|\d+ ?[+x×*] ?\d.*")
_FEATURES = {"maintenance_free": "needs grease", "stainless": "is not stainless"}
_COUNTED_ONCE = warning("quantity_assumed", "It has no quantity, so 1 is taken. Fill it in.")


@dataclass
class Installed:
    """`text` is a code, or words that describe the part. `measured` is from its other columns."""

    row: int
    where: str
    text: str
    extra: dict[str, str]
    is_a_joint: bool
    quantity: int = 1
    own_code: str = ""  # from its column of codes, whether or not anything reads it
    kind: str | None = None
    measured: Cells = field(default_factory=dict)
    features: list[str] = field(default_factory=list)  # that its words ask for
    question: Notice | None = None  # until it is answered, nothing is bought
    notices: list[Notice] = field(default_factory=list)

    def ask(self, code: str, text: str) -> None:
        self.question = self.question or warning(code, text)


def read_installed(source: Source, engine: Engine) -> list[Installed]:
    """Every row, in the list's order."""
    return _read(source, engine)[0]


def reading_of_a_list(source: Source, engine: Engine) -> FileReading:
    return reading_of(_read(source, engine)[1], "parts list")


def _read(source: Source, engine: Engine) -> tuple[list[Installed], Table]:
    codes = CodeReader(engine)
    table = read_list(source, codes.names_a_part)
    rows = range(len(table.rows))
    texts = [_texts_in(table, row) for row in rows]
    is_elsewhere = list(in_other_tables(table))
    parts = []
    for row in rows:
        stop_if_abandoned()
        naming = codes.naming(texts[row], has_a_bore=bool(_cell(table, "bore", row)))
        parts.append(_part(table, row, naming, texts[row], engine))
    if not (table.column("part") or table.column("description") or any(p.text for p in parts)):
        table.problems.append(no_order_codes(table))
    table.raise_faults()
    for part, is_other in zip(parts, is_elsewhere, strict=True):
        if is_other and part.is_a_joint and codes.kind_in(part.text):
            part.ask(
                "in_another_table", "It is in a table with other columns. Move it to the first."
            )
        elif is_other:
            part.is_a_joint = False
    written = [_cell(table, "quantity", row) for row in rows]
    values = _values(table, parts, written)
    _count(table, parts, [cells.get("quantity") for cells in values], written)
    for row, part in enumerate(parts):
        if part.is_a_joint:
            part.measured = {name: values[row][name] for name in MATING if name in values[row]}
            part.kind = part.measured.get("kind") or codes.kind_in(part.text)
            _heed_its_words(part, texts[row], codes)
            _vet_bore(table, row, part, codes)
    table.raise_faults()
    return parts, table


def _cell(table: Table, name: str, row: int) -> str:
    column = table.column(name)
    return text_at(column, row) if column else ""


def _texts_in(table: Table, row: int) -> RowTexts:
    return RowTexts(
        _cell(table, "maker", row),
        _cell(table, "part", row),
        _cell(table, "description", row),
        [text_at(c, row) for c in table.columns if c.spec is None],
        [text_at(c, row) for c in table.columns if c.spec and c.spec.is_remark],
    )


def _part(table: Table, row: int, naming: Naming, texts: RowTexts, engine: Engine) -> Installed:
    def is_extra(column: Column) -> bool:
        return column.spec is None or column.spec.name not in ("where", "quantity")

    is_quoted = texts.part and engine.prices.of_unrated(unrated_key(texts.part, engine.patterns))
    return Installed(
        row=table.rows.item(row),
        where=_cell(table, "where", row),
        text=naming.text,
        extra={column.header: text_at(column, row) for column in table.columns if is_extra(column)},
        is_a_joint=naming.is_a_joint or bool(is_quoted and not naming.is_surely_none),
        own_code=texts.part,
    )


def _values(table: Table, parts: list[Installed], quantities: list[str]) -> list[dict[str, Any]]:
    """A line for something else, such as 2.5 m of tube, may hold what no joint's could."""
    is_other = np.array([not part.is_a_joint for part in parts], bool)
    for column in table.columns:
        if column.spec and column.spec.name in MATING:
            column.blank(is_other)
        elif column.spec and column.spec.name == "quantity":
            is_plain = np.array([text.isdigit() for text in quantities], bool)
            is_no_count = np.array([bool(_NO_COUNT.fullmatch(text)) for text in quantities], bool)
            column.blank(is_no_count | (is_other & ~is_plain))
    values = {name: cells.tolist() for name, cells in read_values(table).items()}
    table.raise_faults()
    rows = [
        {name: cells[row] for name, cells in values.items() if _is_given(cells[row])}
        for row in range(len(parts))
    ]
    for row in (row for row in rows if "thread" in row):
        row["thread"] = str(row["thread"])
    return rows


def _is_given(value: object) -> bool:
    return value is not None and value == value


def _count(
    table: Table, parts: list[Installed], quantities: list[float | None], written: list[str]
) -> None:
    """Sets each part's quantity, with its packs and the assemblies that it is in multiplied out."""
    may_have_one = bool(table.column("quantity") or like_quantities(table))
    assemblies: dict[int, int] = {}  # how many there are of each one above this row, by its level
    for row, (part, depth) in enumerate(zip(parts, depths(table), strict=True)):
        assemblies = {above: count for above, count in assemblies.items() if above < depth}
        times = assemblies[max(assemblies)] if assemblies else 1
        read = quantities[row]
        quantity = 1 if read is None else int(read)
        part.quantity = times * quantity
        if not part.is_a_joint:
            assemblies[depth] = part.quantity
            part.quantity = 0 if read is None and written[row] else part.quantity
        elif read is None and written[row]:
            part.quantity = 0
            part.ask(
                "quantity_unread", f"{quoted(written[row])} is no quantity. Say how many to buy."
            )
        else:
            if read is None and may_have_one:
                part.notices.append(_COUNTED_ONCE)
            if times > 1:
                told = (
                    f"Its quantity is {quantity} in each of {times} assemblies, so {part.quantity}."
                )
                part.notices.append(warning("quantity_multiplied", told))
            _count_its_unit(part, _cell(table, "unit", row))


def _count_its_unit(part: Installed, written: str) -> None:
    unit = sales_unit(written)
    if unit and unit.is_a_pack:
        told = (
            f"Its unit {quoted(written)} is {unit.pieces} pieces, so {part.quantity * unit.pieces}."
        )
        part.notices.append(warning("quantity_multiplied", told))
        part.quantity *= unit.pieces
    elif unit is None or unit.pieces > 1 or unit.is_a_length:
        part.ask("unit_unknown", f"Its unit is {quoted(written)}. Give its quantity in pieces.")


def _heed_its_words(part: Installed, texts: RowTexts, codes: CodeReader) -> None:
    coded = codes.coded(part.text)
    part.features = features_in(f"{part.text}; {texts.description}")
    for name in (name for name in part.features if coded.get(name) == 0):
        part.ask(
            "contradiction",
            f"Its words say {name.replace('_', '-')}, but {codes.code_in(part.text)}"
            f" {_FEATURES[name]}. Correct the code, or the words.",
        )
    stated, own = part.measured.get("hand"), coded.get("hand")
    if stated and own and stated != own:
        text = (
            f"It is taken as {stated}-hand, as its column says, but {codes.code_in(part.text)} is"
            f" {own}-hand. Check that."
        )
        part.notices.append(warning("hand_differs", text))
    remarks = (
        text for text in (texts.description, *texts.others, *texts.notes) if text != part.text
    )
    remark = next((one for one in remarks if hand_in(one) == "left"), None)
    if remark is None or "hand" in part.measured:
        return
    if coded.get("hand") == "left" or BUILT_IN_KINDS.lacks(coded.get("kind"), SHANK):
        return
    if aside := hand_in_an_aside(remark, BUILT_IN_KINDS):
        part.ask("hand_in_remark", on_an_aside(aside))
    elif _OF_THE_THREAD.search(remark):
        part.measured["hand"] = "left"
        text = f"It is taken as left-hand, since its row says {quoted(remark)}. Check that."
        part.notices.append(warning("hand_in_remark", text))
    elif coded.get("hand") or not hand_in(part.text):
        text = f'Its row says {quoted(remark)}. If its thread is left-hand, add a column "hand".'
        part.notices.append(warning("hand_in_remark", text))


def _vet_bore(table: Table, index: int, part: Installed, codes: CodeReader) -> None:
    column, bore = table.column("bore"), part.measured.get("bore")
    if column and bore and contradicts(codes.coded(part.text), {"bore": bore}):
        message = say(
            "is not the bore of {code}. Correct it, or if this column is no bore, {advice}.",
            code=quoted(part.text),
            advice=read_column_as(column.header, "note"),
        )
        table.fault(message, table.place([index], "bore"), code="contradiction")
