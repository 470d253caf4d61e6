"""Tables of points, and the corner that their names settle."""

import json

import openpyxl
import pytest
from pytest import approx

from recommender import InputError, load_machine
from tests.statics.cases import CASES

CASE = CASES["front corner"]
POINTS = CASE["input"]["points"]
SHORT = ["UCA_F", "UCA_R", "UBJ", "lwbFore", "LWB aft", "Front LBJ", "Toe rack", "TR hub"]
SHORT += ["Push/pull I", "Pushrod O", "contact patch"]


def rows(names=POINTS, between=",", cell="{}"):
    pairs = zip(names, POINTS.values(), strict=True)
    return [f"{name},{cell.format(between.join(map(str, at)))}" for name, at in pairs]


@pytest.fixture
def corner(write):
    def file(lines, table="points.csv", **more):
        if lines:
            write(table, "\n".join(lines))
        body = {"points": table, "corner": "upright", "loads": CASE["input"]["loads"]}
        return write("corner.json", json.dumps(body | more))

    return file


def under_headings():
    inner = ["Upper F", "Upper R", "", "Lower F", "Lower R", "", "Tie rod", "", "PR", "", ""]
    outer = ["", "", "Upper", "", "", "Lower", "", "Tie rod", "", "PR", "contact patch"]
    lines = ["Front corner", "Name,x,y,z", "Inboard", *rows(inner), "Outboard:", *rows(outer)]
    return [line for line in lines if not line.startswith(",")]


def assert_agrees(found):
    forces = {name: link.forces["static"] for name, link in found.links.items()}
    assert forces == approx({k: v["forces"]["static"] for k, v in CASE["expect"].items()}, abs=0.01)


@pytest.mark.parametrize(
    "lines",
    [
        ["name,x,y,z", *rows()],
        ["Hardpoint,X [mm],Y [mm],Z [mm]", *rows(SHORT)],
        ['Point,"x,y,z"', *rows(between=", ", cell='"({})"')],
        ["name;x;y;z", *(row.replace(",", ";").replace(".", ",") for row in rows())],
        ["No,z,x,y,Name", *(f"1,{z},{x},{y},{name}" for name, (x, y, z) in POINTS.items())],
        under_headings(),
    ],
)
def test_a_table_gives_the_reference_corner(built_in, corner, lines):
    assert_agrees(built_in.forces(corner(lines)))


def test_the_template_is_refused_until_it_is_filled_in(built_in, corner, rodend, tmp_path):
    path, file = tmp_path / "points.xlsx", corner([], "points.xlsx")
    assert rodend("template", "points", "-o", path)[0] == 0
    with pytest.raises(InputError, match='row 2: "upper front" has no coordinates'):
        built_in.forces(file)
    book = openpyxl.load_workbook(path)
    for name, *cells in book.active.iter_rows(min_row=2):
        for cell, value in zip(cells, POINTS.get(name.value, ()), strict=False):
            cell.value = value
    book.save(path)
    assert_agrees(built_in.forces(file))
    assert [one.name for one in load_machine(file).inputs] == ["points.xlsx", "corner.json"]


def test_a_tables_unit_holds(built_in, corner):
    file = corner(["name,x (in),y (in),z (in)", *rows()], length_unit="mm")
    assert built_in.forces(file).links["push rod"].length == approx(400 * 25.4, rel=1e-4)


@pytest.mark.parametrize(
    ("lines", "said"),
    [
        (["name,x,y,z", *rows()[1:]], "none is named as the corner's upper front"),
        (["name,x,y,z", *rows()[1:], "damper upper front,1,2,3"], "none is named"),
        (["name,x,y,z", *rows(), "UBJ,1,2,3"], '"upper outer" and "UBJ" could each be'),
        (["name,x,y,z", *rows(), "rear UCA fore,1,2,3"], "could be upper front or upper rear"),
        (["name,x,y,z", *rows(), rows()[0]], 'row 13: "upper front" is given twice'),
        (["name,x,y,z", *rows(), "cg,1,,3"], "row 13: lacks a coordinate"),
        (["name,x,y,z", *rows(), "cg,1,5,2,3"], "more cells than the header"),
        (["name,x,y,z,x,y,z", *rows()], "several sets"),
        (["All in inches", "name,x,y,z", *rows()], "Set length_unit"),
        (["name,x,y,z,unit", *(f"{row},m" for row in rows())], "Set length_unit"),
        (["name,x (in),y (in),z (in)", *rows()], "length_unit: is needed"),
        (rows(), "needs a header"),
    ],
)
def test_a_point_is_never_guessed(built_in, corner, lines, said):
    with pytest.raises(InputError) as refusal:
        built_in.forces(corner(lines))
    assert said in str(refusal.value)
