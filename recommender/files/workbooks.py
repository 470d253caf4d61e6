"""xlsx workbooks, inspected before they are opened."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook

from recommender.files.columns import Cell, Measured
from recommender.files.headers import is_unit
from recommender.files.source import Source
from recommender.model.errors import InputError

_BYTES_A_CELL = 10
_CELL = rb"<(?:\w+:)?c\s[^<>]*?\br=[\"']"
_COLUMN_LETTERS = re.compile(_CELL + rb"([A-Za-z]+)[^<>]*(?<!/)>")
_ROW_NUMBERS = re.compile(_CELL + rb"[A-Za-z]+(\d{1,12})[^<>]*(?<!/)>")
# The reader gives both of these as empty cells, which would pass for "not given".
_BROKEN = {
    "holds a formula error. Correct it.": re.compile(_CELL + rb"(\w+)[^<>]*\bt=[\"']e[\"']"),
    "holds a formula with no stored result. Open the workbook and save it again.": re.compile(
        _CELL + rb"(\w+)(?![^<>]*\"str\")[^<>]*><f[^<>]*>[^<>]*</f>(?:<v ?/>|<v></v>)?</c>"
    ),
}


_STYLED = re.compile(rb"<(?:\w+:)?c r=\"([A-Z]+)(\d+)\"[^<>]*? s=\"(\d+)\"")
_SHOWN = re.compile(r'"([^"]*)"|\[\$([^]-]*)[^]]*\]|\[[^]]*\]|[_*].|\\(.)|([€$£¥])')
_Units = dict[tuple[int, int], str]


class _Findings(NamedTuple):
    faults: list[tuple[str, str]]
    units: _Units  # by row and column, from 0


class Sheet(NamedTuple):
    name: str
    rows: Callable[[], Iterator[Sequence[Cell]]]
    faults: list[tuple[str, str]]


def sheets(source: Source) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            found = _inspect(archive, source.limit)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
    except InputError:
        raise
    except (
        *(zipfile.BadZipFile, zlib.error, ElementTree.ParseError, CalamineError),
        *(LookupError, EOFError, OSError, RuntimeError, ValueError),
    ):
        raise _damaged() from None
    return [
        Sheet(name, partial(_rows, workbook, name, units, {}), faults)
        for name, (faults, units) in found.items()
    ]


def _damaged() -> InputError:
    return InputError("is not a readable xlsx workbook. Save it again as xlsx or CSV.")


def _inspect(archive: zipfile.ZipFile, limit: int) -> dict[str, _Findings]:
    """Refuses what would exhaust memory, and finds what the reader would lose."""
    if sum(entry.file_size for entry in archive.infolist()) > limit:
        raise InputError(f"is over the limit of {limit / 10**6:g} MB once unpacked. Split it.")
    if archive.testzip() is not None:  # catches an entry that understates its size
        raise _damaged()
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {link.get("Id"): link.get("Target", "").lstrip("/") for link in relations}
    found, unit_of_style = {}, _units_of_styles(archive)
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        path = paths[next((v for key, v in sheet.attrib.items() if key.endswith("}id")), None)]
        xml = archive.read(path if path.startswith("xl/") else f"xl/{path}")
        # The reader allocates the whole rectangle, however few cells are filled.
        columns = max(map(_column_number, set(_COLUMN_LETTERS.findall(xml))), default=0)
        rows = max(map(int, set(_ROW_NUMBERS.findall(xml))), default=0)
        if rows * columns > (most := limit // _BYTES_A_CELL):
            raise InputError(
                f"spans {rows:,} rows by {columns:,} columns, over the limit of {most:,}"
                " cells. Delete stray cells far from the table."
            )
        faults = [
            (cell.decode(), message)
            for message, pattern in _BROKEN.items()
            if b"<f" in xml or b't="e"' in xml
            for cell in pattern.findall(xml)
        ]
        units = {
            (int(row) - 1, _column_number(letters) - 1): unit_of_style[style]
            for letters, row, style in (_STYLED.findall(xml) if unit_of_style else ())
            if style in unit_of_style
        }
        found[sheet.get("name", "")] = _Findings(faults, units)
    return found


def _units_of_styles(archive: zipfile.ZipFile) -> dict[bytes, str]:
    """A format such as `0 "kN"` shows a unit that is not in the cell's value."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles, units = ElementTree.fromstring(archive.read("xl/styles.xml")), {}
    for style in styles.iterfind("{*}numFmts/{*}numFmt"):
        code = style.get("formatCode", "").partition(";")[0]
        shown = "".join(map("".join, _SHOWN.findall(code))).strip()
        # A comma after the digits divides what is shown by 1000, so the unit is not the value's.
        if is_unit(shown) and not re.search(r"[0#],(?![0#])", code):
            units[style.get("numFmtId")] = shown
    return {
        str(number).encode(): units[style.get("numFmtId")]
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if style.get("numFmtId") in units
    }


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = number * 26 + letter - ord("A") + 1
    return number


def _rows(
    workbook: CalamineWorkbook, name: str, units: _Units, kept: dict[str, list[list[Cell]]]
) -> Iterator[Sequence[Cell]]:
    if name not in kept:
        try:
            sheet = workbook.get_sheet_by_name(name)
            rows: list[list[Cell]] = sheet.to_python(skip_empty_area=False)
        except CalamineError:
            raise _damaged() from None
        for (row_index, column), unit in units.items():
            cells = rows[row_index] if row_index < len(rows) else []
            if column < len(cells) and isinstance(cells[column], float):
                cells[column] = Measured(cells[column], unit)
        # A cell merged down a column holds for each of its rows.
        for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
            if left == right and top < len(rows) and left < len(rows[top]):
                for row in rows[top + 1 : bottom + 1]:
                    row[left] = rows[top][left]
        kept[name] = rows
    for row in kept[name]:
        # True would be taken for the number 1.
        yield [str(cell) if isinstance(cell, bool) else cell for cell in row]
