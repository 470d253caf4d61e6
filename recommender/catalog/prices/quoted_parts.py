"""What each row of a price list is for: a part, some stock, or a code that is in no table."""

import re
from itertools import islice
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Mask
from recommender.catalog.catalog import Catalog
from recommender.catalog.codes.order_codes import loose_key
from recommender.catalog.codes.patterns import Patterns
from recommender.catalog.columns import Columns
from recommender.catalog.descriptions import hand_in
from recommender.catalog.identity import AS_ITSELF, cells_of, description_of, identify, unrated_key
from recommender.files.stopping import stop_if_abandoned
from recommender.files.tables.table import Table
from recommender.model.messages.errors import quoted

_UNUSED = "so this row is not used."
_ONLY_ITSELF = "so this row is not used, unless a parts list has that very code."
_MOST_READ_IN_WORDS = 2_000  # rows, since each takes far longer than a plain code


class QuotedRows(NamedTuple):
    """`found` has each row's part or else why it has none, and `items` what else it prices.

    `codes` has the code in each row, as it is written there.
    """

    catalog: Catalog
    patterns: Patterns
    found: list[tuple[int | None, str]]
    items: list[str | None]
    codes: list[str | None]


def part_meant(catalog: Catalog, code: str | None, maker: str | None) -> tuple[int | None, str]:
    """A row's part, or else why it has none."""
    rows = catalog.codes.rows(code) if code else []
    if len(rows) == 1 and maker == catalog.cell("maker", rows[0]):
        return rows[0], ""
    if maker and code and rows:
        named = filter(None, map(catalog.codes.maker_called, [maker, *re.split(r"\W+", maker)]))
        if own := [row for name in dict.fromkeys(named) for row in catalog.codes.rows(code, name)]:
            rows = own
        elif all(catalog.cell("is_later", row) for row in rows):  # many makers use such codes
            whose = " and ".join(catalog.cell("maker", row) for row in rows)
            return None, f"{quoted(code)} is known by {whose}, not {quoted(maker)}, {_UNUSED}"
    if code and len(rows) > 1:
        return (
            None,
            f'{catalog.ambiguity(code, rows)} Or add a column "maker". This row is not used.',
        )
    if rows:
        return rows[0], ""
    return None, f"{quoted(code)} is in no catalogue, {_ONLY_ITSELF}" if code else ""


def stock_among(
    catalog: Catalog, names: list[str | None], found: list[tuple[int | None, str]]
) -> list[str | None]:
    """The tube, insert or rod that each row names. Each gets a row below 0 in `found`."""
    items = [
        catalog.stock.priced_item(name) if name and row is None else None
        for name, (row, _) in zip(names, found, strict=True)
    ]
    rows: dict[str, int] = {}
    for index, item in enumerate(items):
        if item:
            found[index] = rows.setdefault(item, -1 - len(rows)), ""
    return items


def read_the_rest(table: Table, values: Columns, rows: QuotedRows) -> None:
    """Finds what it can of the rows that are still unknown, by their patterns and their words."""
    unknown = (index for index, (row, why) in enumerate(rows.found) if row is None and why)
    for index in list(islice(unknown, _MOST_READ_IN_WORDS)):
        stop_if_abandoned()
        name, *notes = (values[c][index] for c in ("part", "note") if c in values)
        if rows.catalog.codes.rows(name):
            continue  # its maker is in doubt
        code = next(filter(None, (_code_in(text, rows) for text in [name, *notes] if text)), "")
        if not code:
            continue
        if code != name:
            text = f"is taken as the price of {quoted(code)}, which its words name."
            table.source.inform("read_from_words", text, table.place([index]))
        if rows.catalog.codes.rows(code):
            maker = values["maker"][index] if "maker" in values else None
            rows.found[index] = part_meant(rows.catalog, code, maker)
        else:
            rows.items[index], rows.codes[index] = unrated_key(code, rows.patterns), code
            rows.found[index] = -1 - len(rows.found) - index, ""
            text = f"{quoted(code)} is in no catalogue, so it can only replace itself, unrated."
            table.source.inform("price_unrated", text, table.place([index]))


def doubt_hands(table: Table, values: Columns, rows: QuotedRows) -> None:
    """Warns where a right-hand code is described as left-hand."""
    notes = values["note"].tolist() if "note" in values else []
    says_left = {note: hand_in(note) == "left" for note in set(notes) if note}
    doubted = [
        index
        for index, ((row, _), note) in enumerate(zip(rows.found, notes, strict=False))
        if says_left.get(note)
        and row is not None
        and row >= 0
        and cells_of(rows.catalog, row).get("hand") == "right"
    ]
    if doubted:
        text = "has a right-hand code, and words that say left. The code is priced. Check it."
        table.source.warn("hand_differs", text, table.place(doubted))


def keep_unknown_codes(rows: QuotedRows, has_no_price: Mask) -> Mask:
    """A code that nothing reads can still be bought as itself. It gives the rows of those."""
    is_unknown = np.zeros(len(rows.found), bool)
    for index, ((row, why_not), code) in enumerate(zip(rows.found, rows.codes, strict=True)):
        if row is None and why_not and code and not has_no_price[index]:
            is_unknown[index], rows.items[index] = True, AS_ITSELF + loose_key(code)
            rows.found[index] = -1 - len(rows.found) - index, why_not
    return is_unknown


def _code_in(text: str, rows: QuotedRows) -> str:
    """Empty if its other words tell of another part, such as a left-hand one."""
    catalog, patterns = rows.catalog, rows.patterns
    said = description_of(text, catalog, patterns)
    if not said.code:
        return ""
    if own := catalog.codes.rows(said.code):
        cells = cells_of(catalog, own[0])
    else:
        cells = identify(said.code, catalog, patterns).agreed
    return said.code if cells and said.agrees_with(cells) else ""
