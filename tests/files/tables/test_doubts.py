"""What could be misread is refused, or warned of."""

import pytest

from recommender import Recommender, load_machine
from tests.support import refusal


@pytest.mark.parametrize(
    "second", ["name,axial_load (N),radial_load (N)", "name,radial_load (kN),axial_load (N)"]
)
def test_a_second_header_that_differs_is_refused(write, second):
    path = write("a.csv", f"name,radial_load (N),axial_load (N)\na,1200,100\n{second}\nb,12,1")
    assert "row 3: is a second header" in refusal(load_machine, path)


def test_one_bad_cell_does_not_lose_its_column(write):
    rows = "B,automotion-ball,4000,100\nC,automotion-ball,4000,on request"
    recommender = Recommender(write("a.csv", f"part,method,static_rating,limiting_speed\n{rows}"))
    assert recommender.check("B", {"radial_load": 1000, "speed": 250}).verdict == "fail"
    assert 'row 3, "limiting_speed"' in recommender.warnings[-1]


@pytest.mark.parametrize(
    "table",
    [
        "Part,pack_size,Price\nPHS 12,5,30",
        "Part,Pack,Price,per\nPHS 12,5,30,\nPHS 10,5,30,5",
        "Prices per pack of 5\nPart,Price\nPHS 12,30",
        "Prices per 50\nPart,Price\nPHS 12,30",
        "Part,Price,Note\nPHS 12,30,pack of 5\nPHS 10,6,",
    ],
)
def test_a_price_that_may_be_for_several_says_so(write, table):
    recommender = Recommender(prices=write("a.csv", table))
    notes = {
        part: " ".join(recommender.check(part, {"radial_load": 1}).notes)
        for part in ("PHS 12", "PHS 10")
    }
    assert "may be for" in notes["PHS 12"]
    assert "may be for" not in notes["PHS 10"]


@pytest.mark.parametrize(
    "table",
    [
        "Acme Bearings Ltd\nPart,Bore (mm),C0 (kN)\nA,10,20",
        "Part,Bore (mm),C0 (kN)\nA,10,20\nNote: all bearings are greased.",
        "With a spherical plain bearing\nPart,Bore (mm),Head diameter (mm)\nA,10,28",
    ],
)
def test_a_passing_mention_does_not_make_rod_ends_bearings(write, table):
    assert Recommender(write("a.csv", table), builtin=False).show("A").kind == "rod-end"


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("č. 1", "cp1250"), ("軸", "cp932"), ("Träger", "cp850"), ("Träger", "mac_roman")],
)
def test_a_name_in_another_code_page_gets_a_warning(write, caplog, name, encoding):
    load_machine(write("a.csv", f"name,radial_load\n{name},5", encoding))
    assert "save it as UTF-8" in caplog.text
