"""A machine's report and workbook, as a checker and a buyer use them."""

import hashlib
import io
import re

import openpyxl
import pytest

from recommender import BillOfMaterials, Recommender, load_machine
from recommender.report.sheets.results import tabs_of
from recommender.report.sheets.writing import as_csv, as_xlsx
from tests.report.html.test_reports import words_of
from tests.support import EXAMPLES

LINKS = """Member,Length (mm),Braking (N),Cornering (N)
upper <b>,320,-2400,1800
lower,320,-2400,1800
toe link,350,900,-1300
"""


@pytest.fixture(scope="module")
def bill(priced):
    return priced.optimize(load_machine(EXAMPLES / "machine.toml"))


def said(page):
    return " ".join(words_of(page).split())


def sheets(page):
    return [said(f"<div {one}") for one in page.split('<div class="sheet"')[1:]]


def test_each_joint_has_its_duty_and_every_check(priced, bill):
    found = sheets(priced.report_on(bill))
    for joint, sheet in zip(bill.joints, found, strict=True):
        kit = priced.check(f"{joint.maker} {joint.part}", joint.duty, "cost")
        assert joint.name in sheet
        assert f"radial load {joint.duty['radial_load']:g} N" in sheet
        assert ("Life" in sheet) or "life" not in kit.values
        for check in kit.checks:
            assert check.title in sheet
            assert not check.comparison or check.finding in sheet
            assert check.utilisation is None or f" {round(check.utilisation * 100)}%" in sheet


def test_what_the_joints_share_stands_once(priced, bill):
    page = priced.report_on(bill)
    sources = re.findall(r'<li id="source-\d+">(.*?)</li>', page)
    assert len(sources) == len(set(sources)) > 30
    assert all(page.count(f">{source}<") == 1 for source in sources if len(source) > 70)
    symbols = re.findall(r"<tr><td>(<math.*?</math></td><td>[^<]*)", page)
    assert len(symbols) == len(set(symbols)) > 10


def test_it_names_its_terms_its_files_and_every_warning(priced, bill):
    text = said(priced.report_on(bill))
    assert "Builds 5" in text
    assert "25.00 EUR per part number, 40.00 EUR per supplier" in text
    for name in ("machine.toml", "prices.csv"):
        assert (
            f"{name} SHA-256 {hashlib.sha256((EXAMPLES / name).read_bytes()).hexdigest()}" in text
        )
    assert str(EXAMPLES) not in bill.model_dump_json(include={"inputs"})
    assert all(notice.text[:25] in text for notice in bill.notices)


def test_only_the_files_that_were_asked_for_are_named():
    own = Recommender(
        EXAMPLES / "catalogue.csv", [EXAMPLES / "house-rules.toml", "estimated-charts"]
    )
    bill = own.optimize({"joints": [{"radial_load": 500}]}, "mass")
    names = {file.name for file in bill.inputs}
    assert names == {"catalogue.csv", "house-rules.toml", "estimated-charts.toml"}


def test_links_have_their_sketch_cut_length_and_load_cases(built_in, write):
    machine = load_machine(write("links.csv", LINKS), {"system": "metric"})
    limited = machine.of(dict(machine) | {"limits": {"tube_sizes": 2, "mass": "5 kg"}})
    bill = built_in.optimize(limited, "mass")
    page = built_in.report_on(bill)
    shared, toe = sheets(page)
    assert "upper <b>; lower" in shared
    assert "upper <b>" not in page
    assert "Braking 900 N; Cornering -1300 N (governs)" in re.sub(r" ([;.])", r"\1", toe)
    assert f"Cut to {bill.joints[2].whole_link.body.cut_length:g} mm" in toe
    assert page.count("<svg") == 2
    assert "mass at most 5000 g, tube sizes at most 2" in said(page)
    sent_back = BillOfMaterials.model_validate_json(bill.model_dump_json())
    assert sheets(built_in.report_on(sent_back, units="inch")) == sheets(
        built_in.report_on(bill, units="inch")
    )


def test_of_very_many_load_cases_the_largest_are_listed(built_in, write):
    rows = "".join(f"arm,case {n},{n * 10 - 45}\n" for n in range(100))
    machine = load_machine(write("loads.csv", "Member,Load case,Force (N)\n" + rows))
    (sheet,) = sheets(built_in.report_on(built_in.optimize(machine, "mass")))
    assert all(words in sheet for words in ("case 0 -45 N", "case 99 945 N (governs)", "of 100"))
    assert "case 50 " not in sheet


def test_the_workbooks_totals_are_formulas_with_their_values_stored(bill):
    data = as_xlsx(tabs_of(bill))
    formulas, values = (
        openpyxl.load_workbook(io.BytesIO(data), data_only=d) for d in (False, True)
    )
    last = len(bill.order) + 1
    assert [cell.value for cell in formulas["Order"][1]][3:6] == ["bought", "unit_price", "total"]
    for row, line in enumerate(bill.order, 2):
        assert formulas["Order"][f"F{row}"].value == f"=D{row}*E{row}"
        assert values["Order"][f"F{row}"].value == pytest.approx(line.bought * line.unit_price)
    totals, stored = (dict(book["Totals"].values) for book in (formulas, values))
    assert totals["cost"] == f"=SUM(Order!F2:F{last})+B6"
    assert [cell.value for cell in formulas["Totals"][6]] == ["overheads", bill.overheads]
    assert totals["saving"] == f"={bill.alone.cost}-B5"
    assert totals["mass of one machine (g)"] == "=SUMPRODUCT(Joints!B2:B13,Joints!E2:E13)"
    joints = list(values["Joints"].values)[1:]
    assert stored["mass of one machine (g)"] == sum(row[1] * row[4] for row in joints)
    assert stored["cost"] == bill.cost
    assert "=" not in as_csv(tabs_of(bill))


def test_a_sheet_says_what_ties_its_joint_to_others(built_in):
    joints = [
        {"name": "in", "radial_load": 900, "link": "tie", "same_part": "small"},
        {"name": "out", "radial_load": 900, "link": "tie"},
    ]
    text = said(built_in.report_on(built_in.optimize({"joints": joints}, "mass")))
    assert "out is an end of the link “tie”" in text
    assert "It shares its part with the rest of “small”" in text


@pytest.mark.parametrize(
    ("duty", "least", "greatest", "is_milder"),
    [
        ({"load_type": "pulsating", "length": 400, "compression": 0}, -3000, -1500, True),
        ({"load_type": "pulsating", "length": 400, "compression": 3000}, -3000, -1500, False),
        ({"load_type": "pulsating"}, -100, 3000, True),
        ({}, 0, 3100, True),
        ({}, -3000, 100, False),
    ],
)
def test_a_duty_below_its_load_cases_is_warned_of(built_in, duty, least, greatest, is_milder):
    envelope = {"least": least, "greatest": greatest, "case": "bump"}
    bill = built_in.optimize(
        {"joints": [duty | {"radial_load": 3000, "envelope": envelope}]}, "mass"
    )
    assert ("below_load_cases" in [notice.code for notice in bill.notices]) == is_milder


def test_sums_of_money_are_shown_to_the_cent(priced):
    bill = priced.optimize({"joints": [{"radial_load": 2000, "length": 333}]})
    assert round(bill.cost, 2) != bill.cost
    assert f"{bill.cost:.2f} EUR" in said(priced.report_on(bill))
