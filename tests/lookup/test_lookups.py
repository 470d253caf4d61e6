import pytest

from recommender import Recommender
from tests.support import refusal


def limits(sheet):
    return {fact.title: (fact.lower, fact.upper) for fact in sheet.facts}


def test_show(built_in):
    sheet = built_in.show("SMCP 12")
    assert sheet.tilt == {"clevis": pytest.approx(7.98, abs=0.005), "spacers": 13, "shaft": 13}
    assert [a.part for a in sheet.accessories] == [
        "R3630.012",
        "R3631.012",
        "R3670.R012",
        "R3671.R012",
    ]
    assert limits(sheet)["Shaft h7, normal load"] == (-18, 0)
    assert limits(built_in.show("SSC 12"))["Housing M7"] == (-21, 0)  # its outer diameter is 30
    assert "58.8" in built_in.show("SFCP 50").notes[0]


def test_a_users_part_gets_the_look_ups_of_its_series(write):
    text = "part,method,kind,series,bore,head_diameter\nA,ldk,bearing,GE..ES,20,35"
    found = limits(Recommender(write("parts.csv", text)).show("A"))
    assert (found["Radial, group normal"], found["Bore"]) == ((40, 82), (-10, 0))
    assert found["Outer diameter"] == (-11, 0)


def test_parts_filters_without_a_load(built_in):
    found = built_in.parts({"thread": "M12", "gender": "male", "hand": "right", "makers": "thk"})
    assert [part.part for part in found.parts] == ["NOS 12T", "POS 12"]
    assert "is not a filter" in refusal(built_in.parts, {"radial_load": 5})


def test_the_list_of_parts_serves_as_a_price_list(rodend, tmp_path):
    path = tmp_path / "prices.csv"
    assert rodend("parts", "-o", path)[0] == 0
    text = path.read_text().replace("\nSMC 12,,", "\nSMC 12,9.5,")
    path.write_text(text.replace("\nR3670.R012,,", "\nR3670.R012,0.25,"))
    recommender = Recommender(prices=path)
    (kit,) = recommender.recommend(
        {"radial_load": 5, "lock_nut": True}, minimize="cost"
    ).recommendations
    assert (kit.cost, recommender.warnings) == (9.75, ())
    assert recommender.validate(path)[0].kind == "price list"


def test_equivalents_say_what_differs(two_makers):
    found = two_makers.equivalents("PHS 10", {"radial_load": 2000})
    by_part = {one.part: one for one in found.equivalents}
    assert set(by_part) == {
        "NHS 10T",
        *(f"SF{h}C{p} 10" for h in ("", "X", "R") for p in ("", "P")),
    }
    differences = {d.name: (d.original, d.value) for d in by_part["SFC 10"].differences}
    assert (differences["head_diameter"], differences["mass"]) == ((26, 28), (72, 78))
    assert "may bind" in by_part["SFC 10"].cautions[0]
    assert (found.equivalents[-1].part, found.equivalents[-1].kit.verdict) == ("NHS 10T", "fail")
    assert "differently" in found.notes[0]
