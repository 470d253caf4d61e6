"""Tables that are hard to follow are read right, or refused with advice that works. Made up."""

import json
import re
import shlex

import openpyxl
import pytest

from recommender import Recommender, load_machine
from tests.files.joints.test_no_load_is_read_low import loads, read, warnings
from tests.support import FAULTS, as_command, refusal

BY_MASS = ("--minimize", "mass", "--system", "metric")


def advice_in(text, flag):
    return [shlex.split(one)[0] for one in re.findall(rf'{flag} ("[^"]+")', text)]


def test_a_link_with_no_length_is_warned_of():
    told = warnings(load_machine(FAULTS / "blank-length.csv"))["length_missing"]
    assert '"Toe link"' in told and "Push rod" not in told
    assert "length_missing" in warnings(read("name,radial_load,length\na,900,\nb,900,300"))


def test_sections_have_their_own_members_and_cases_do_not():
    machine = load_machine(FAULTS / "sections.csv")
    assert (machine.names, loads(machine)) == (["Pushrod, FRONT", "Pushrod, REAR"], [3000, 6000])
    text = (
        (FAULTS / "sections.csv").read_text().replace("FRONT", "Case A").replace("REAR", "Case B")
    )
    assert loads(read(text)) == [6000]


def test_a_capacity_among_the_loads_is_warned_of_with_a_way_out():
    path = FAULTS / "capacity-as-load.csv"
    (named,) = advice_in(as_command(warnings(load_machine(path))["capacity_as_load"]), "-columns")
    (joint,) = load_machine(path, load_columns=named).joints
    assert (joint.radial_load, joint.push) == (3000, 3000)


def test_forces_with_no_member_get_a_question():
    assert "Which member bears these?" in refusal(load_machine, FAULTS / "tyre-forces.csv")
    assert loads(load_machine(FAULTS / "tyre-forces.csv", cases="components")) == [3000]


def test_a_probe_and_its_total_are_one_joint():
    machine = load_machine(FAULTS / "ansys-probe.csv")
    assert (machine.names, loads(machine)) == (["Joint Probe"], [5000])


@pytest.mark.parametrize(
    ("name", "row", "expected"),
    [
        ("french-links.csv", 1, {"Poussoir": (3400, 420), "Direction": (1900, 350)}),
        ("nastran.csv", 1, {"101": (5210, None), "102": (2250, None)}),
        ("sap2000.csv", 2, {"B1": (12400, None), "B2": (8100, None)}),
        ("joints-cycles.csv", 1, {"Flap drive rod": (2400, 650), "Guide rail link": (800, 1200)}),
    ],
)
def test_a_refusal_names_its_header_row_and_its_advice_works(name, row, expected):
    text = refusal(load_machine, FAULTS / name)
    assert f"Row {row} was taken as the header" in text
    assert "rodend template loads" in text
    (named,) = advice_in(text, "--load-columns")
    joints = load_machine(FAULTS / name, load_columns=named).joints
    assert {joint.name: (joint.radial_load, joint.length) for joint in joints} == expected


def test_a_column_with_no_header_can_be_named(write):
    assert "coordinates" in refusal(load_machine, FAULTS / "unnamed-column.csv")
    path = write("a.csv", "member,,bump (N),kerb (N)\na,front,100,-300")
    assert "column 2=note" in advice_in(refusal(load_machine, path), "--column")
    assert loads(load_machine(path, columns={"column 2": "note"})) == [300]


WIDE = 'Teil,Werkstoff,Hub (mm),"A, left (N)",B (kN),Euler (N),Side load (N)\na,St,5,100,-2,9000,50'


@pytest.mark.parametrize("named", ["A, left,B", ["A, left (N)", "b"], "A, left;B (kN),Side load"])
def test_only_the_named_columns_are_forces(write, named):
    machine = load_machine(write("a.csv", WIDE), load_columns=named)
    assert [(j.name, j.radial_load, j.side_load) for j in machine.joints] == [("a", 2000, 50)]
    assert '"Hub (mm)" and "Euler (N)"' in warnings(machine)["column_unused"]


def test_a_name_that_is_no_header_is_refused(write):
    text = refusal(load_machine, write("a.csv", WIDE), load_columns="Eular (N)")
    assert '"Eular (N)" is no header' in text and "Did you mean Euler (N)?" in text
    assert "must list headers" in refusal(load_machine, write("a.csv", WIDE), load_columns=[3])


def test_named_components_are_still_put_together(write):
    path = write("a.csv", "Rod,Fx (N),Fy (N),Remark 7\na,300,400,1")
    assert loads(load_machine(path, load_columns="Fx,Fy")) == [500]


def test_a_warning_on_a_table_is_in_each_form_of_the_order(rodend, tmp_path):
    def written(name):
        rodend("optimize", FAULTS / "two-sheets.xlsx", *BY_MASS, "-o", tmp_path / name)
        return tmp_path / name

    notices = json.loads(written("a.json").read_text())["notices"]
    assert ("warning", "sheet_unread") in [(one["level"], one["code"]) for one in notices]
    assert "Rear" in written("a.html").read_text(encoding="utf-8")
    totals = openpyxl.load_workbook(written("a.xlsx"))["Totals"]
    assert any('sheet "Rear" is not read' in str(value) for _, value in totals.values)


def test_a_warning_on_a_catalogue_is_in_each_result_without_its_folder():
    own = Recommender([FAULTS / "no-room-for-head.csv"])
    duty = {"radial_load": 1000, "safety_factor": 2}
    results = [
        own.recommend(duty),
        own.check("QX8", duty),
        own.link(duty | {"length": 300}),
        own.optimize({"joints": [duty]}, "mass"),
        own.show("QX8"),
        own.parts(search="QX8"),
        own.equivalents("QX8", {"gender": "male"}),
    ]
    for result in results:
        (told,) = [n.text for n in result.notices if n.code == "implausible_figure"]
        assert told.startswith("no-room-for-head.csv, row 2")
    assert "has no room for its head" in own.report(duty)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_each_template_reads_back_with_no_warning(built_in, rodend, tmp_path, ending):
    paths = {kind: tmp_path / f"{kind}.{ending}" for kind in ("loads", "parts", "prices", "worn")}
    for kind, path in paths.items():
        assert rodend("template", kind, "-o", path)[0] == 0
    machine = load_machine(paths["loads"])
    assert [(j.radial_load, j.push, j.length) for j in machine.joints] == [(1900, 600, 350)]
    assert (warnings(machine), built_in.optimize(machine, "mass").status) == ({}, "optimal")
    own = Recommender([paths["parts"]], prices=[paths["prices"]])
    assert own.warnings == ()
    assert own.check("EXAMPLE 10", {"radial_load": 900, "safety_factor": 3}).verdict == "pass"
    assert own.show("GASW 8").price == 9.5
    assert [line.quantity for line in own.replacement_list(paths["worn"]).lines] == [2]


def test_a_workbook_has_drop_downs_and_is_not_written_over(rodend, tmp_path):
    rodend("template", "loads", "-o", tmp_path / "a.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    assert '"male,female"' in [one.formula1 for one in sheet.data_validations.dataValidation]
    status, _, message = rodend("template", "loads", "-o", tmp_path / "a.xlsx")
    assert (status, "is there already" in message) == (2, True)
    assert "Did you mean loads?" in rodend("template", "load")[2]


@pytest.mark.parametrize(("files", "kind"), [("catalogs", "parts"), ("prices", "prices")])
def test_other_tables_offer_their_template(write, files, kind):
    text = refusal(Recommender, **{files: [write("a.csv", "uno,dos\n1,2")]})
    assert f"rodend template {kind}" in text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Forces in N\nMember,Bump,Kerb\na,90,-9\nForces in kN\nb,5,-1", "all blocks one unit"),
        ("Member,Bump (N),Kerb (N)\nFRONT\na,90,-9\nREAR (kN)\nb,5,-1", "all blocks one unit"),
        ("Member,Bump (N x1000),Kerb (N x1000)\na,5,1", "remove the multiplier"),
        ("Forces in kN x 10\nMember,Bump,Kerb\na,5,1", "remove the multiplier"),
        ("Member,Bump (N),Kerb (N)\na,1000 T,500 T", "tonnes or tension"),
        ("Member,Bump,Kerb\na,100,5000", "Row 1 was taken as the header"),
    ],
)
def test_a_unit_that_may_be_another_is_refused(text, words):
    assert words in refusal(read, text)


@pytest.mark.parametrize(
    ("text", "named", "expected"),
    [
        ("Beam,L/C,Node,Fx kN\n1,DL,1,5\n1,DL,2,-5\n2,DL,2,1", "Fx", {"1": 5000, "2": 1000}),
        ("Frame,Output case,Type,P (N)\n7,A,Lin,50\n8,A,Lin,20", "P", {"7": 50, "8": 20}),
        ("Item,Drawing,Work (N),Rev\n1,D1,50,A\n2,D2,20,A", "Work", {"D1": 50, "D2": 20}),
        ("Member,Force (N) [T+ C-]\na,-50", "Force (N) [T+ C-]", {"a": 50}),
    ],
)
def test_named_forces_find_their_members(write, text, named, expected):
    machine = load_machine(write("a.csv", text), load_columns=named)
    assert dict(zip(machine.names, loads(machine), strict=True)) == expected


def test_a_workbook_with_no_answer_keeps_the_warnings(rodend, tmp_path):
    flags = ("--radial-load", "9000kN", "--catalog", FAULTS / "no-room-for-head.csv")
    rodend("recommend", *flags, "-o", tmp_path / "a.xlsx")
    rows = openpyxl.load_workbook(tmp_path / "a.xlsx")["Ruled out"].values
    assert any("has no room for its head" in str(row) for row in rows)
