"""The columns of a list of installed parts."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from recommender.catalog.columns import MAKER, NOTE, PART, PART_COLUMNS
from recommender.files.columns import Column, ColumnSpec, words
from recommender.files.headers import Headers
from recommender.files.joints.joint_columns import QUANTITY
from recommender.files.source import Source
from recommender.files.tables.cell_text import cell_text, text_at
from recommender.files.tables.table import Table, read_table
from recommender.model.inputs.fields import MATING
from recommender.model.limits import JOINTS
from recommender.model.messages.errors import quoted
from recommender.model.quantities.sales_units import sales_unit

WORDS = ColumnSpec(
    "description",
    "text",
    aliases=words("item description, beschreibung"),
    later_aliases=words("short text, kurztext, benennung"),
    beside="bom",
)
LEVEL = ColumnSpec("level", "text", aliases=words("bom level, lvl, stufe, ebene"))
LIST_COLUMNS = (
    WORDS,
    replace(PART, aliases=("replaces", "installed", "old part", "current part", *PART.aliases)),
    ColumnSpec("where", "text", aliases=words("location, position, pos, joint, place, einbauort")),
    LEVEL,
    QUANTITY,
    ColumnSpec("unit", "text", aliases=words("uom, unit of measure, mengeneinheit, me")),
    *(spec for spec in PART_COLUMNS if spec.name in MATING),
    MAKER,
    NOTE,
)
_A_QUANTITY = re.compile(
    r"qty|quantit|menge|anzahl|bedarf|\bpcs\b|\bno\.? off|^(?:stk|stck|stück(?:zahl)?|pieces"
    r"|(?:no\.? |number )?(?:required|req'?d|needed)|to (?:order|buy)|how many)\.?$",
    re.IGNORECASE,
)
_NOT_THE_NEED = re.compile(
    r"hand|stock|avail|bestand|lager|min|max|pack|break|spare|reorder|ordered|received|issued",
    re.IGNORECASE,
)
_OUTLINE = re.compile(r"\d{1,4}(?:\.\d{1,4})*")


def read_list(source: Source, names_a_part: Callable[[str], bool]) -> Table:
    """With its columns settled, and its cells not yet read."""
    headers = Headers(LIST_COLUMNS)
    table = read_table(
        source,
        headers,
        JOINTS,
        "part description",
        strict=True,
        template="worn",
        is_a_name=names_a_part,
    )
    renamed = {header.casefold() for header in source.hints.columns}
    bore, unit = table.column("bore"), table.column("unit")
    if bore and bore.header.casefold() == "id" and not bore.unit and "id" not in renamed:
        bore.spec = None  # a row's label
    if unit and unit.header.casefold() == "unit" and "unit" not in renamed and _is_a_place(unit):
        unit.spec = None
    if not table.column(QUANTITY.name):
        needs = [c for c in like_quantities(table) if not _NOT_THE_NEED.search(c.header)]
        if len(needs) == 1:
            needs[0].spec, needs[0].unit = QUANTITY, ""
    _warn_of_other_quantities(table)
    return table


def _warn_of_other_quantities(table: Table) -> None:
    taken = table.column(QUANTITY.name)
    for other in like_quantities(table):
        if taken and not _NOT_THE_NEED.search(other.header):
            text = f"is not used. Each line's quantity is taken from {quoted(taken.header)}."
            table.source.warn("other_quantity", text, quoted(other.header))


def _is_a_place(unit: Column) -> bool:
    """Under "Unit", a plant's list may name the machine."""
    return not any(sales_unit(text) for cell in unit.cells if (text := cell_text(cell)).isalpha())


def like_quantities(table: Table) -> list[Column]:
    return [c for c in table.columns if c.spec is None and _A_QUANTITY.search(c.header)]


def depths(table: Table) -> list[int]:
    """How deep each row is in its assemblies, from a level, or from item numbers such as 1.2."""
    rows = range(len(table.rows))
    if level := table.column(LEVEL.name):
        return [_depth(text_at(level, row)) for row in rows]
    for column in table.columns:
        if column.spec is None or column.spec.name == "where":
            numbers = [text_at(column, row) for row in rows]
            if _is_an_outline(numbers):
                return [number.count(".") for number in numbers]
    return [0] * len(rows)


def _depth(level: str) -> int:
    """From 2, or from 1.3 or ..2 as some programs write it."""
    if re.fullmatch(r"\.*\d{1,2}", level):
        return int(level.lstrip("."))
    return level.count(".") + 1 if level else 0


def _is_an_outline(numbers: list[str]) -> bool:
    """Each number with a point in it stands below the one that it starts with."""
    above: list[str] = []
    for number in numbers:
        *parents, _ = pieces = number.split(".")
        if not _OUTLINE.fullmatch(number) or parents != above[: len(parents)]:
            return False
        above = pieces
    return any("." in number for number in numbers)


def in_other_tables(table: Table) -> Iterator[bool]:
    """For each row, whether it is under a later header that has other columns, or is that one."""
    repeats = iter(sorted(n for n, taken in table.taken_as.items() if taken == "the header again"))
    is_other, repeat = False, next(repeats, None)
    for row, number in enumerate(table.rows.tolist()):
        while repeat is not None and repeat < number:
            is_other, repeat = False, next(repeats, None)
        quantity = table.column(QUANTITY.name)
        is_other |= bool(quantity and _A_QUANTITY.match(text_at(quantity, row)))
        yield is_other
