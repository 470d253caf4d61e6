"""A price list's net prices, discounts and multipliers."""

import re

import numpy as np

from recommender.catalog.columns import NOTE, PRICE, Columns
from recommender.files.columns import ColumnSpec, Shown
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.table import Table
from recommender.model.messages.errors import quoted
from recommender.model.quantities.money import currency_named

A_DISCOUNT = re.compile(r"disc|rabatt", re.IGNORECASE)
_SAYS_NET = re.compile(r"net|after|discounted|your", re.IGNORECASE)
_A_PERCENTAGE = re.compile(r"\d+(?:[.,]\d+)? ?%?")
DISCOUNT = ColumnSpec("discount", "number", sign="not negative")
MULTIPLIER = ColumnSpec("multiplier", "number", sign="not negative")
_A_NET_PRICE = re.compile(
    r"(?:(?:your|net|discounted|customer) (?:unit )?(?:price|cost)|(?:netto|ihr )preis"
    r"|(?:unit )?price,? \(?after discount\)?)(?: each)?(?: ?[(\[](\S{1,3})[)\]])?",
    re.IGNORECASE,
)
_A_LIST_PRICE = re.compile(r"list|gross|retail|brutto|before disc|msrp|rrp", re.IGNORECASE)
_A_MULTIPLIER = re.compile(r"(?:price |discount |net )?mult(?:iplier|\.)?", re.IGNORECASE)
_SAYS_PERCENT = re.compile(r"%|percent|prozent|\bpct\b", re.IGNORECASE)


def prefer_the_net_price(table: Table) -> None:
    """Beside a list price, or with no other, the price that the buyer pays is the one."""
    price = table.column("price")
    if price and not _A_LIST_PRICE.search(price.header):
        return
    for column in table.columns:
        if column.spec is None and (said := _A_NET_PRICE.fullmatch(column.header)):
            column.spec = PRICE
            units = (said[1] or "", price.unit if price else "")
            column.unit = next(filter(currency_named, units), "")
            if price:
                price.spec = None
            for other in table.columns:
                is_behind_it = _A_LIST_PRICE.search(other.header) or A_DISCOUNT.search(other.header)
                if other.spec is None and is_behind_it:
                    other.spec, other.unit = NOTE, ""
            return


def find_the_discount(table: Table) -> None:
    """It counts if it is plainly a percentage, and the price does not say that it is net."""
    price = table.column("price")
    if price is None or _SAYS_NET.search(price.header):
        return
    for column in table.columns:
        if column.spec is None and _A_MULTIPLIER.fullmatch(column.header):
            filled = [text for cell in column.cells if (text := cell_text(cell))]
            if all(re.fullmatch(r"0?[.,]\d*[1-9]\d*|1(?:[.,]0+)?", text) for text in filled):
                column.cells = [float(cell_text(c).replace(",", ".") or 1) for c in column.cells]
                column.spec, column.unit = MULTIPLIER, ""
        elif column.spec is None and A_DISCOUNT.search(column.header):
            filled = [str(cell).strip() for cell in column.cells if cell_text(cell)]
            is_in_cells = all(
                isinstance(c, Shown) or str(c).endswith("%") for c in column.cells if cell_text(c)
            )
            is_plain = all(_A_PERCENTAGE.fullmatch(text) for text in filled)
            if (
                is_plain
                and (is_in_cells or _SAYS_PERCENT.search(column.header))
                and not table.column(DISCOUNT.name)
            ):
                column.cells = [
                    cell.value if isinstance(cell, Shown) else cell_text(cell).rstrip("% ")
                    for cell in column.cells
                ]
                column.spec, column.unit = DISCOUNT, ""


def take_off_discounts(table: Table, values: Columns) -> None:
    if column := table.column(MULTIPLIER.name):
        values["price"] = np.round(values["price"] * values.pop(MULTIPLIER.name), 9)
        table.source.inform("discount_taken", "multiplies each price.", quoted(column.header))
    discounts = np.nan_to_num(values.pop(DISCOUNT.name, np.zeros(1)))
    if column := table.column(DISCOUNT.name):
        if len(rows := np.flatnonzero((discounts > 0) & (discounts < 1) | (discounts >= 100))):
            message = "may be no percentage, so it is not taken off. Write 40 for 40%."
            table.source.warn("discount_unused", message, table.place(rows, DISCOUNT.name))
            discounts[rows] = 0
        values["price"] = np.round(values["price"] * (1 - discounts / 100), 9)
        table.source.inform("discount_taken", "is taken off each price.", quoted(column.header))
