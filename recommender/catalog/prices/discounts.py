"""A price list's column of discounts."""

import re

import numpy as np

from recommender.catalog.columns import Columns
from recommender.files.columns import ColumnSpec, Shown
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.table import Table
from recommender.model.messages.errors import quoted

A_DISCOUNT = re.compile(r"disc|rabatt", re.IGNORECASE)
_SAYS_NET = re.compile(r"net|after|discounted|your", re.IGNORECASE)
_A_PERCENTAGE = re.compile(r"\d+(?:[.,]\d+)? ?%?")
DISCOUNT = ColumnSpec("discount", "number", sign="not negative")


def find_the_discount(table: Table) -> None:
    """It counts if it is plainly a percentage, and the price does not say that it is net."""
    price = table.column("price")
    if price is None or _SAYS_NET.search(price.header):
        return
    for column in table.columns:
        if column.spec is None and A_DISCOUNT.search(column.header):
            filled = [str(cell).strip() for cell in column.cells if cell_text(cell)]
            is_in_cells = all(
                isinstance(c, Shown) or str(c).endswith("%") for c in column.cells if cell_text(c)
            )
            is_plain = all(_A_PERCENTAGE.fullmatch(text) for text in filled)
            if (
                is_plain
                and (is_in_cells or "%" in column.header)
                and not table.column(DISCOUNT.name)
            ):
                column.cells = [
                    cell.value if isinstance(cell, Shown) else cell_text(cell).rstrip("% ")
                    for cell in column.cells
                ]
                column.spec, column.unit = DISCOUNT, ""


def take_off_discounts(table: Table, values: Columns) -> None:
    discounts = np.nan_to_num(values.pop(DISCOUNT.name, np.zeros(1)))
    if column := table.column(DISCOUNT.name):
        if len(rows := np.flatnonzero((discounts > 0) & (discounts < 1) | (discounts >= 100))):
            message = "may be no percentage, so it is not taken off. Write 40 for 40%."
            table.source.warn("discount_unused", message, table.place(rows, DISCOUNT.name))
            discounts[rows] = 0
        values["price"] = np.round(values["price"] * (1 - discounts / 100), 9)
        table.source.inform("discount_taken", "is taken off each price.", quoted(column.header))
