"""The blank tables that a user fills in, as a workbook or CSV."""

import io
import tomllib
from collections.abc import Sequence
from importlib.resources import files
from typing import NamedTuple

from recommender.model.messages.choices import parse_choice
from recommender.model.messages.errors import InputError
from recommender.report.sheets.tabs import Tab
from recommender.report.sheets.writing import as_csv_file

_ROWS_PREPARED = 5_000


class BlankColumn(NamedTuple):
    header: str
    example: str | float | None = None
    help: str = ""
    choices: Sequence[str] = ()
    is_text: bool = False
    prefilled: Sequence[str] = ()  # a row for each, in place of an example


def blank_table(kind: str, format: str) -> bytes:
    """Its headers and an example row. `format` is csv or xlsx."""
    tables = tomllib.loads(files(__package__).joinpath("blank_tables.toml").read_text("utf-8"))
    try:
        kind = parse_choice(kind, list(tables))
    except InputError as error:
        raise error.at("template") from None
    columns = [BlankColumn(**column) for column in tables[kind]]
    if format == "xlsx":
        return _workbook(kind, columns)
    headers, example = zip(*((one.header, one.example) for one in columns), strict=True)
    rows = [(name, *example[1:]) for name in columns[0].prefilled] or [example]
    return as_csv_file([Tab(kind, headers, rows)])


def _workbook(name: str, columns: Sequence[BlankColumn]) -> bytes:
    """The help shows when a cell is selected, since a second sheet would be warned of as unread."""
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet(name.capitalize())
        bold = book.add_format({"bold": True, "bottom": 1})
        text = book.add_format({"num_format": "@"})
        sheet.freeze_panes(1, 1)
        for number, column in enumerate(columns):
            width = (
                max(len(column.header), len(str(column.example or "")), *map(len, column.prefilled))
                + 3
            )
            sheet.set_column(number, number, width, text if column.is_text else None)
            sheet.write_string(0, number, column.header, bold)
            if column.example is not None:
                sheet.write(1, number, column.example)
            sheet.write_column(1, number, column.prefilled)
            allowed = {"validate": "list", "source": column.choices} if column.choices else {}
            if allowed or column.help:
                prompt = {"validate": "any", "input_message": column.help}
                sheet.data_validation(1, number, _ROWS_PREPARED, number, prompt | allowed)
    return file.getvalue()
