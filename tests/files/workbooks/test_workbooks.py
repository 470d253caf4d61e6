"""A workbook gives what it shows, or a message, and nothing else."""

import csv
import io
import random
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter

from recommender import InputError, Recommender, load_machine
from tests.support import EXAMPLES, FAULTS, refusal


def loads(path, name="radial_load"):
    return [getattr(joint, name) for joint in load_machine(path).joints]


@pytest.mark.parametrize(
    ("file", "name", "expected", "warning"),
    [
        ("merged-block", "axial_load", [900, 900], ""),
        ("unit-in-format", "radial_load", [12500], ""),
        ("attributes-reordered", "radial_load", [12000], ""),
        ("hidden-sheet", "radial_load", [9000], 'hidden sheet "Rev A" is not read'),
        ("hidden-row", "radial_load", [1000, 5], "row 3: is hidden"),
    ],
)
def test_a_users_workbook_is_read(caplog, file, name, expected, warning):
    assert loads(FAULTS / f"{file}.xlsx", name) == expected
    assert warning in caplog.text


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("formula-prefixed", "cell C2: holds a formula that has not been calculated"),
        ("formula-never-calculated", "save it again"),
        ("huge-duration", "cell D2"),
        ("twelve-wide-sheets", "all sheets together"),
    ],
)
def test_a_users_workbook_is_refused(file, words):
    assert words in refusal(load_machine, FAULTS / f"{file}.xlsx")


def formatted(tmp_path, value, code, header="radial_load", more=()):
    book = openpyxl.Workbook()
    headers = {"name": "a", header: value, **dict(more)}
    headers.setdefault("radial_load", 1)
    for row in (list(headers), list(headers.values())):
        book.active.append(row)
    book.active["B2"].number_format = code
    book.save(tmp_path / "joints.xlsx")
    return tmp_path / "joints.xlsx"


@pytest.mark.parametrize(
    ("value", "code", "newtons"),
    [
        (12.5, '"± "0.0" kN"', 12500),
        (12.5, '0.0" t"', 12.5 * 9806.65),
        (12.5, '"ca. "0.0\\ \\k\\N', 12500),
        (12.5, '"kN "0.0', 12500),
        (12.5, '0.0" kN max."', 12500),
        (12.5, 'General" kN"', 12500),
        (12.5, '[Blue]0.0" kN";[Red]-0.0" kN";"-"', 12500),
        (12500, '0.0," kN"', 12500),
        (12500, '[>=1000]0.0," kN";0" N"', 12500),
        (12.5, '[>=1000]0" N";0.0" kN"', 12500),
        (12500, "#,##0.00_);(#,##0.00)", 12500),
        (12500, "0.00E+00", 12500),
        (12500, "#\\ ##0", 12500),
        ("12.5", '@" kN"', 12500),
    ],
)
def test_a_format_that_can_be_placed(tmp_path, value, code, newtons):
    assert loads(formatted(tmp_path, value, code)) == [pytest.approx(newtons)]


@pytest.mark.parametrize(
    "code",
    [
        *('0.0" MN"', '0.0" kN each"', '"2 x "0.0', '"min. "0.0" kN"', '0.0"k"', "0.0,", "0%"),
        *(";;;", '"see note"', '0" kN "0', '"-"0', "[h]:mm", "[$€-407]0.0", '0.0" mm"'),
    ],
)
def test_a_format_that_cannot_is_never_read_bare(tmp_path, code):
    assert 'row 2, "radial_load"' in refusal(load_machine, formatted(tmp_path, 12.5, code))


def test_a_sign_in_a_format_keeps_its_meaning(tmp_path):
    assert loads(formatted(tmp_path, 8, '"±"0"°"', "tilt"), "tilt") == [8]
    assert loads(formatted(tmp_path, 12, '"M"0', "thread"), "thread") == ["M12"]
    steady = formatted(tmp_path, 5, '"±"0', more={"load_type": "constant"})
    assert "contradicts" in refusal(load_machine, steady)


def test_a_unit_in_a_conditional_format_is_refused(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column(0, 0, ["radial_load", 12])
        shown = book.add_format({"num_format": '0" kN"'})
        sheet.conditional_format("A2:A9", {"type": "no_blanks", "format": shown})
    assert "conditional" in refusal(load_machine, tmp_path / "a.xlsx")


def merged(tmp_path, rows, *areas):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for area in areas:
        book.active.merge_cells(area)
    book.save(tmp_path / "a.xlsx")
    return tmp_path / "a.xlsx"


def test_merges(tmp_path):
    header = ["radial_load", "axial_load"]
    assert "Unmerge" in refusal(
        load_machine, merged(tmp_path, [[*header, "qty"], [9, None, 1]], "A2:B2")
    )
    assert loads(merged(tmp_path, [header, [900, 5], []], "A2:A3", "B2:B3")) == [900]


@pytest.mark.parametrize("units_row", [1, 2])
def test_a_merged_unit_holds_for_each_of_its_columns(tmp_path, units_row):
    rows = [["Joint", "Radial load", "Axial load"], ["a", 5, 0.9]]
    rows.insert(units_row - 1, [None, "[kN]"])
    path = merged(tmp_path, rows, f"B{units_row}:C{units_row}")
    assert (loads(path), loads(path, "axial_load")) == ([5000], [900])


@pytest.mark.parametrize("look", [{"font_script": 1}, {"font_strikeout": True}])
def test_a_raised_or_struck_figure_does_not_join_the_number(tmp_path, look):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "radial_load")
        sheet.write_rich_string(1, 0, "17", book.add_format(look), "1")
    assert "row 2" in refusal(load_machine, tmp_path / "a.xlsx")


def test_the_rest_of_an_uncalculated_array_is_not_read_as_zero(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["radial_load", "axial_load"])
        sheet.write_column(1, 0, [1000, 4000])
        sheet.write_array_formula("B2:B3", "{=A2:A3*0.2}", value=200)
    assert "cell B3: holds a formula" in refusal(load_machine, tmp_path / "a.xlsx")


def test_a_duration_is_read_in_hours(tmp_path):
    more = {"load_type": "constant", "speed": 5}
    assert loads(formatted(tmp_path, 125, "[h]:mm", "life", more), "life") == [3000]


@pytest.mark.parametrize(
    ("code", "currency"),
    [
        ("#,##0.00\\ [$zł-415]", "PLN"),
        ('0.00" kr"', "kr"),
        ("[$R$-416] 0.00", "BRL"),
        ("[$$-1009]0.00", "CAD"),
        ('#,##0",-"', None),
    ],
)
def test_a_price_in_a_currency_format(tmp_path, code, currency):
    book = openpyxl.Workbook()
    for row in (["part", "price"], ["PHS 12", 30]):
        book.active.append(row)
    book.active["B2"].number_format = code
    book.save(tmp_path / "a.xlsx")
    sheet = Recommender(prices=tmp_path / "a.xlsx").show("PHS 12")
    assert (sheet.price, sheet.currency) == (30, currency)


HEADER, *ROWS = csv.reader((EXAMPLES / "joints.csv").read_text().splitlines())
LOAD = HEADER.index("radial_load (kN)")
# What is stored for one kN, and how it is shown.
LOAD_FORMATS = [
    (1, "0.0"),
    (1, '0.0" kN"'),
    (1000, '0" N"'),
    (1000, '"max. "#,##0" N";[Red]-0" N"'),
    (1000, '0.0," kN"'),
    (100, '0" daN"'),
    (1000, '0" Newton (est.)"'),
]


def plan(seed):
    """The example joint list's cells and formats, with runs of like cells merged at random."""
    rng = random.Random(seed)
    top = rng.choice([0, 2])
    cells = {(0, 0): ("Joints of the packer", None)} if top else {}
    cells |= {(top, column): (text, None) for column, text in enumerate(HEADER)}
    merges = []
    for column in range(len(HEADER)):
        start = 0
        for index, row in enumerate(ROWS):
            value, code = float(row[column]) if row[column][:1].isdigit() else row[column], None
            if column == LOAD:
                scale, code = rng.choice(LOAD_FORMATS[: 6 + (seed % 8 == 0)])
                value = round(value * scale, 6)
                value = f"={value}*1" if seed % 7 == 0 and index == 0 else value
            cells[top + 1 + index, column] = value, code
            if (
                ROWS[index + 1 :][:1]
                and ROWS[index + 1][column] == row[column]
                and rng.random() < 0.7
            ):
                continue
            if index > start and row[column]:
                merges.append((top + 1 + start, column, top + 1 + index, column))
            start = index + 1
    return cells, merges, rng.choice([None, top + 3]), rng.choice([None, 1]), rng.random() < 0.5


def by_openpyxl(path, cells, merges, hidden_row, hidden_column, has_old_sheet):
    book = openpyxl.Workbook()
    sheet = book.active
    for (row, column), (value, code) in cells.items():
        sheet.cell(row + 1, column + 1, value or None).number_format = code or "General"
    for top, left, bottom, right in merges:
        sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    if hidden_row:
        sheet.row_dimensions[hidden_row + 1].hidden = True
    sheet.column_dimensions["B"].hidden = bool(hidden_column)
    if has_old_sheet:
        old = book.create_sheet("Old", 0)
        old.append([*HEADER, "axial_load"])
        old.append(["stale", 1, 99])
        old.sheet_state, book.active = "hidden", 1
    book.save(path)


def by_xlsxwriter(path, cells, merges, hidden_row, hidden_column, has_old_sheet):
    with xlsxwriter.Workbook(path) as book:
        old = book.add_worksheet("Old") if has_old_sheet else None
        sheet = book.add_worksheet()
        sheet.activate()
        if old:
            old.write_row(0, 0, [*HEADER, "axial_load"])
            old.write_row(1, 0, ["stale", 1, 99])
            old.hide()
        covered = {(row, area[1]) for area in merges for row in range(area[0] + 1, area[2] + 1)}
        for area in merges:
            sheet.merge_range(*area, "", book.add_format())
        for place, (value, code) in cells.items():
            if place not in covered:
                sheet.write(*place, value, book.add_format({"num_format": code or "General"}))
        sheet.set_row(hidden_row or 0, options={"hidden": bool(hidden_row)})
        sheet.set_column(1, 1, options={"hidden": bool(hidden_column)})


def reworded(path, change):
    file = io.BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            xml = old.read(name).decode()
            new.writestr(name, change(xml) if "worksheets/sheet" in name else xml)
    path.write_bytes(file.getvalue())


def without_addresses(xml):
    """For each cell that follows the one before it, or starts its row."""
    expected = None

    def shortened(found):
        nonlocal expected
        is_next = found[1] == "A" or found.groups() == expected
        expected = chr(ord(found[1]) + 1), found[2]
        return "<c" if is_next else found[0]

    return re.sub(r'<c r="([A-Z])(\d+)"', shortened, xml)


def with_prefixes(xml):
    return re.sub(r"<(/?)(?=[a-z])", r"<\1x:", xml).replace("xmlns=", "xmlns:x=")


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("save", [by_openpyxl, by_xlsxwriter])
def test_the_example_saved_in_many_ways(tmp_path, save, seed):
    path = tmp_path / "joints.xlsx"
    save(path, *plan(seed))
    reworded(path, [str, without_addresses, with_prefixes][seed % 3])
    try:
        assert load_machine(path) == load_machine(EXAMPLES / "joints.csv")
    except InputError as error:
        assert seed % 7 == 0 or (seed % 8 == 0 and "(est." in str(error)), str(error)
    else:
        assert seed % 7


def test_zeros_that_outlived_a_new_save_are_doubted(tmp_path, caplog):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.calc_on_load = False
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["radial_load", "axial_load"])
        sheet.write_row(1, 0, [1000, "=A2*0.8"])
    assert loads(tmp_path / "a.xlsx", "axial_load") == [0]
    assert "only formulas that give 0" in caplog.text


def test_a_value_and_a_stale_text_are_never_joined():
    assert "cell B2: holds both" in refusal(load_machine, FAULTS / "stale-text.xlsx")


def test_a_workbook_is_found_under_any_name():
    assert len(loads(FAULTS / "other-workbook-name.xlsx")) == 1


@pytest.mark.parametrize(("code", "is_refused"), [("0&quot; kN&quot;", True), ("0.0", False)])
def test_a_unit_in_an_x14_conditional_format_is_refused(tmp_path, code, is_refused):
    rule = (
        '<extLst><ext><x14:conditionalFormattings><x14:conditionalFormatting><x14:cfRule type="'
        f'expression"><xm:f>1</xm:f><x14:dxf><numFmt numFmtId="170" formatCode="{code}"/></x14:dxf>'
        "</x14:cfRule><xm:sqref>B2:B9</xm:sqref></x14:conditionalFormatting>"
        "</x14:conditionalFormattings></ext></extLst></worksheet>"
    )
    path = formatted(tmp_path, 12, "General")
    with zipfile.ZipFile(path) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    with zipfile.ZipFile(path, "w") as new:
        for name, data in parts.items():
            new.writestr(name, data.replace(b"</worksheet>", rule.encode()))
    if is_refused:
        assert "conditional" in refusal(load_machine, path)
    else:
        assert loads(path) == [12]
