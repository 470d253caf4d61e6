"""The ways in which a file could be cut into rows and cells."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from recommender.files.columns import Cell
from recommender.files.source import Source
from recommender.files.workbooks.sheets import Sheet
from recommender.model.messages.errors import InputError

Row = Sequence[Cell]
_MARKDOWN_RULE = re.compile(r"^\|(?: ?:?-+:? ?\|)+\r?$", re.MULTILINE)


class Grid(NamedTuple):
    """A text file under one delimiter, or one sheet of a workbook."""

    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""
    sheet: Sheet = Sheet()


def grids(source: Source) -> list[Grid]:
    if source.rows:
        return [Grid(partial(iter, source.rows))]
    if source.data.startswith(b"PK\x03\x04"):
        from recommender.files.workbooks.archive import sheets

        return [Grid(sheet.rows, sheet=sheet) for sheet in sheets(source)]
    if source.data.startswith(b"\xd0\xcf\x11\xe0"):
        message = "is an old or password-protected workbook. Save it as plain xlsx or CSV."
        raise InputError(message, code="unreadable_file")
    encoding = source.encoding()
    start = source.data[:200_000].decode(encoding, "ignore")
    if _MARKDOWN_RULE.search(start):
        return [Grid(partial(_markdown_rows, source, encoding), delimiter="|")]
    declared = re.match(r'"?sep=(.)', start)
    delimiters = [declared[1]] if declared else [d for d in ",;\t|" if d in start] or [","]
    return [Grid(partial(_text_rows, source, encoding, d), delimiter=d) for d in delimiters]


def _markdown_rows(source: Source, encoding: str) -> Iterator[Row]:
    for line in map(str.strip, io.TextIOWrapper(io.BytesIO(source.data), encoding)):
        cells = line.removeprefix("|").removesuffix("|").split("|")
        yield [] if _MARKDOWN_RULE.match(line) else [cell.strip(" `") for cell in cells]


def _text_rows(source: Source, encoding: str, delimiter: str) -> Iterator[Row]:
    text = io.TextIOWrapper(io.BytesIO(source.data), encoding, newline="")
    try:
        # Strict, because an unclosed quote would otherwise swallow the rows after it.
        reader = csv.reader(text, delimiter=delimiter, skipinitialspace=True, strict=True)
    except ValueError:
        raise InputError(
            "has a sep= line that can't be used. Remove it.", code="unreadable_file"
        ) from None
    try:
        yield from reader
    except csv.Error as error:
        raise InputError(
            f"can't be split into cells ({error}). Look for an unclosed quote on or above it.",
            place=f"line {reader.line_num}",
            code="unreadable_file",
        ) from None
