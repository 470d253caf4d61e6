"""A workbook names a built-in number format by its id alone (ECMA-376 part 1, 18.8.30)."""

import io
import zipfile

import pytest
import xlsxwriter

from recommender.files.columns import Cell, Shown, Unreadable
from recommender.files.source import Source
from recommender.files.workbooks.archive import sheets
from recommender.files.workbooks.number_formats import A_DATE

_GENERAL = b'<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'


def read_back(value: float | str, format_id: int) -> Cell:
    """The id is written straight into the XML, since writers spell out some of the formats."""
    plain, changed = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(plain) as book:
        book.add_worksheet().write(0, 0, value)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(changed, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name == "xl/styles.xml":
                assert content.count(_GENERAL) == 1
                content = content.replace(_GENERAL, b'<xf numFmtId="%d" fontId="0"/>' % format_id)
            target.writestr(name, content)
    (sheet,) = sheets(Source("a.xlsx", changed.getvalue()))
    return sheet.cells[1][1]


@pytest.mark.parametrize("format_id", [0, 1, 2, 3, 4, 11, 12, 13, 37, 38, 39, 40, 41, 43, 48, 49])
def test_a_plain_number_keeps_all_its_digits(format_id: int) -> None:
    assert read_back(1234.567, format_id) == 1234.567


@pytest.mark.parametrize("format_id", [9, 10])
def test_a_percentage_is_read_as_it_shows(format_id: int) -> None:
    assert read_back(0.25, format_id) == Shown(25, "", "%", "0.25")


@pytest.mark.parametrize("format_id", [5, 6, 7, 8, 42, 44])
def test_money_keeps_its_sign(format_id: int) -> None:
    assert read_back(12.5, format_id) == Shown(12.5, "$", "", "$12.5")


@pytest.mark.parametrize(
    "format_id",
    [
        *(14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 47),
        *(27, 36, 50, 58),  # the ends of the Chinese, Japanese and Korean ranges
        *(71, 81),  # and of the Thai one
    ],
)
def test_a_date_or_a_time_is_never_read_as_a_number(format_id: int) -> None:
    assert read_back(45359, format_id) == Unreadable("45359", A_DATE)


def test_a_duration_is_read_in_hours() -> None:
    assert read_back(1.5, 46) == Shown(36, "", "h", "36 h")


@pytest.mark.parametrize("format_id", [7, 9, 14, 46])
def test_text_is_unchanged(format_id: int) -> None:
    assert read_back("3/8", format_id) == "3/8"
