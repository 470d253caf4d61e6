"""Finding a code however it is written, and codes that two makers or a user have too."""

import shutil

import pytest

from recommender import Recommender
from tests.support import ROOT, as_command, refusal

LOAD = {"radial_load": 900}


@pytest.mark.parametrize(
    ("written", "maker", "part"),
    [
        ("THK PHS6", "THK", "PHS 6"),
        ("GE60ES2RS-SKF", "SKF", "GE 60 ES-2RS"),
        ("GE 60 ES-2RS /SKF/", "SKF", "GE 60 ES-2RS"),
        ("GE 20 DO", "Schaeffler", "GE20-DO"),
        ("ina gikr 12 pw", "Schaeffler", "GIKR12-PW"),
        ("GIKFR 12 PB", "Schaeffler", "GIKR12-PB"),
        ("GIHR-K 70 DO", "Schaeffler", "GIHRK70-DO"),
        ("RBC Heim HM-6", "RBC", "HM6"),
        ("gi 10x1.25", "FLURO", "GI 10x1,25"),
        ("SFC 10-2RS", "Hirschmann", "SFC 10.2RS"),
        ("SKF GE 10 E", "SKF", "GE 10 E"),
        ("GE10E (FLURO)", "FLURO", "GE 10 E"),
        ("GE20-LO", "Schaeffler", "GE20-LO"),
    ],
)
def test_a_code_is_found(built_in, written, maker, part):
    sheet = built_in.show(written)
    assert (sheet.maker, sheet.part) == (maker, part)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ("GE 10 E", "could be FLURO GE 10 E or SKF GE 10 E"),
        ("GE 20 LO", "could be FLURO GE 20 LO or Schaeffler GE20-LO"),
        ("SKF GE 20 DO", "GE20-DO is by Schaeffler"),
        ("SMC 1.2", "No part is called"),
        ("ACME 10", "--catalog"),
    ],
)
def test_a_code_is_never_guessed(built_in, written, words):
    assert words in refusal(built_in.show, written)


def test_a_maker_has_other_names(built_in):
    kits = built_in.recommend(LOAD | {"makers": "INA, heim"}, top=50).recommendations
    assert {kit.maker for kit in kits} == {"Schaeffler", "RBC"}
    bill = built_in.optimize({"joints": [LOAD | {"makers": "INA"}]}, "mass")
    assert bill.order[0].maker == "Schaeffler"


def test_results_tell_two_makers_parts_apart(built_in):
    duty = LOAD | {"kind": "bearing", "bore": 10, "families": "GE-E, GE..ES"}
    explanation = built_in.explain(duty)
    kits = explanation.selection.recommendations
    assert {(kit.maker, kit.part) for kit in kits} == {("FLURO", "GE 10 E"), ("SKF", "GE 10 E")}
    assert {"kit:FLURO GE 10 E", "kit:SKF GE 10 E"} <= {node["id"] for node in explanation.nodes}
    assert "GE 10 E" in built_in.report(duty)
    joints = [duty | {"makers": maker} for maker in ("SKF", "FLURO")]
    assert len(built_in.optimize({"joints": joints}, "mass").order) == 2


def test_a_price_needs_its_maker_where_a_code_is_shared(write):
    rows = "GE 10 E,,1\nGE 12 E,SKF GmbH,2\nFLURO GE 8 E,,3\nGE 20 ES,LDK,4\nSMC 12,our store,5"
    recommender = Recommender(prices=write("a.csv", f"part,maker,price\n{rows}"))
    parts = recommender.parts().parts
    assert {(p.maker, p.part, p.price) for p in parts if p.price} == {
        ("SKF", "GE 12 E", 2),
        ("FLURO", "GE 8 E", 3),
        ("Hirschmann", "SMC 12", 5),
    }
    assert ["FLURO GE 10 E or SKF" in w or 'not "LDK"' in w for w in recommender.warnings] == [1, 1]


@pytest.mark.parametrize(("maker", "keeps_built_in"), [("", True), ("Acme", True), ("skf", False)])
def test_a_users_code_wins_over_a_later_built_in_one(write, maker, keeps_built_in):
    table = write("a.csv", f"part,maker,static_rating,price\nSI 12 E,{maker},9000,")
    recommender = Recommender(table, prices=write("b.csv", "part,price\nSI 12 E,7"))
    kit = recommender.check("SI 12 E", LOAD)
    assert (kit.method, kit.cost, recommender.warnings) == ("generic", 7, ())
    assert "means your part" in kit.notes[-1]
    assert (recommender.check("SKF SI 12 E", LOAD).method == "skf") is keeps_built_in


def test_codes_that_differ_only_by_a_hyphen_stay_apart(write):
    recommender = Recommender(write("a.csv", "part,mass\nA-1,1\nA1,2\nSMC-12,3"))
    assert [recommender.show(code).part for code in ("a-1", "a 1", "SMC-12", "SMC 12")] == [
        *("A-1", "A1", "SMC-12", "SMC 12")
    ]
    assert "is also in" in refusal(Recommender, write("b.csv", "part,mass\nSMC 12,3"))


def test_a_users_method_keeps_its_name(write):
    rules = """method = "schaeffler"
    checks = [{ id = "schaeffler.life", title = "T", require = "peak_load <= 5", source = "us" }]"""
    table = write("a.csv", "part,method\nA,schaeffler")
    recommender = Recommender(table, [write("a.toml", rules), "estimated-charts"])
    own, other = (recommender.check(code, LOAD) for code in ("A", "GAR25-UK"))
    assert (own.method, own.verdict) == ("schaeffler", "fail")
    assert (other.method, other.verdict) == ("built-in-schaeffler", "pass")
    assert "keep yours" in own.notes[-1]
    assert all(result.passed for result in recommender.test_rules())


def test_a_whole_maker_as_a_users_files_gives_the_same_answers(built_in, tmp_path):
    folder = shutil.copytree(ROOT / "catalogs" / "skf", tmp_path / "skf")
    shutil.copy(ROOT / "rules" / "skf.toml", folder / "rules.toml")
    assert f"add --rules {folder / 'rules.toml'}" in as_command(Recommender(folder).warnings[0])
    manifest = folder / "catalog.toml"
    manifest.write_text('rules = "rules.toml"\n' + manifest.read_text(encoding="utf-8"), "utf-8")
    duty = LOAD | {"makers": "SKF"}
    for recommender in (Recommender(folder), Recommender(folder, folder / "rules.toml")):
        own, built = (one.recommend(duty) for one in (recommender, built_in))
        assert [kit.part for kit in own.recommendations] == [k.part for k in built.recommendations]
        assert (own.parts_total, recommender.warnings) == (built.parts_total, ())
