"""A price list with a column for each price break, such as 1-9, 10-49 and 50+."""

import re

import numpy as np

from recommender.catalog.columns import PRICE
from recommender.files.columns import Column, ColumnSpec
from recommender.files.tables.table import Table
from recommender.model.quantities.money import currency_named

_BREAK = re.compile(
    r"(?:(?:price|preis|qty) ?)?(?:(\d+) ?(?:[-–] ?\d+|\+)|(?:ab|from|≥|>=) ?(\d+))"
    r"(?: ?(?:pcs|off|stk|stück)\.?)?(?: ?[(\[]?(\S{1,3}?)[)\]]?)?",
    re.IGNORECASE,
)


def give_each_break_a_row(table: Table, quantity: ColumnSpec) -> None:
    found = {c: said for c in table.columns if not c.spec and (said := _BREAK.fullmatch(c.header))}
    signs = {said[3] or "" for said in found.values()}
    if len(found) < 2 or len(signs) > 1 or table.column("price") or table.column(quantity.name):
        return
    if (sign := signs.pop()) and not currency_named(sign):
        return
    starts = np.cumsum([0, *(len(column.cells) for column in found)])
    price = Column(" / ".join(column.header for column in found), PRICE, sign)
    price.cells = [cell for column in found for cell in column.cells]
    price.codes = np.column_stack(
        [c.codes + n for c, n in zip(found, starts, strict=False)]
    ).ravel()
    least = Column("price break", quantity, cells=[said[1] or said[2] for said in found.values()])
    least.codes = np.tile(np.arange(len(found), dtype=np.int32), len(table.rows))
    others = [column for column in table.columns if column not in found]
    for column in others:
        column.codes = np.repeat(column.codes, len(found))
    table.rows, table.columns = np.repeat(table.rows, len(found)), [*others, price, least]
