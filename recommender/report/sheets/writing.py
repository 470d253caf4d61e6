"""Writing CSV and xlsx, in which users' text stays text."""

import csv
import io
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from recommender.report.sheets.tabs import Formula, Tab

_MONEY_HEADERS = {"price", "unit_price", "total", "cost"}
_WIDEST = 60


def as_csv(tabs: Sequence[Tab]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows([_csv_cell(cell) for cell in row] for row in (tabs[0].headers, *tabs[0].rows))
    return text.getvalue()


def as_csv_file(tabs: Sequence[Tab]) -> bytes:
    """CSV with a byte-order mark where it is needed, or Excel would not read it as UTF-8."""
    text = as_csv(tabs)
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, Formula):
        cell = cell.value
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, float):
        return f"{Decimal(f'{cell:.15g}'):f}"
    # A spreadsheet would run a cell that starts like a formula.
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@")) else cell


def as_xlsx(tabs: Sequence[Tab]) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        formats = dict.fromkeys(_MONEY_HEADERS, book.add_format({"num_format": "#,##0.00####"}))
        formats["utilisation"] = book.add_format({"num_format": "0%"})
        for tab in tabs:
            sheet = book.add_worksheet(tab.name)
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(tab.rows), len(tab.headers) - 1)
            for column, header in enumerate(tab.headers):
                sheet.write_string(0, column, header, bold)
                cells = [row[column] for row in tab.rows]
                widths = (len(c) if isinstance(c, str) else 10 for c in (header, *cells))
                sheet.set_column(column, column, min(max(widths) + 3, _WIDEST))
                for number, cell in enumerate(cells, 1):
                    if isinstance(cell, str):
                        sheet.write_string(number, column, cell)  # `write` would run "=1+1"
                    elif isinstance(cell, Formula):
                        style = formats.get(header)
                        sheet.write_formula(number, column, f"={cell.text}", style, cell.value)
                    elif cell is not None:
                        sheet.write(number, column, cell, formats.get(header))
    return file.getvalue()
