"""Starting from the part in hand."""

import csv
import json
import random

import openpyxl
import pytest
from fastapi.testclient import TestClient

from recommender import InputError, Recommender, create_app
from recommender.catalog.codes.order_codes import loose_key
from recommender.catalog.identity import cells_of
from recommender.model.inputs.fields import MATING
from recommender.model.quantities.threads import parse_thread
from tests.support import DATA, EXAMPLES, FAULTS, refusal


def expected_interface(row):
    thread = row["thread"] and parse_thread(row["thread"]).name
    bore = pytest.approx(float(row["bore_mm"]), abs=0.07)
    fields = {name: row[name] for name in ("kind", "gender", "hand")}
    return {name: v for name, v in (fields | {"thread": thread, "bore": bore}).items() if v != ""}


def test_codes_as_people_typed_them(built_in):
    with (DATA / "typed-codes.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    understood = 0
    for row in rows:
        try:
            read = built_in.equivalents(row["typed"]).interface.model_dump()
        except InputError:
            continue
        expected = expected_interface(row)
        said = {name: read[name] for name in expected if read[name] is not None}
        assert said == {name: expected[name] for name in said}, row["typed"]
        understood += said.keys() == expected.keys()
    assert understood >= 0.9 * len(rows)


def test_every_code_finds_itself_however_it_is_written(built_in):
    catalog, chance = built_in._engine.catalog, random.Random(1)
    for row, name in enumerate(catalog.names):
        letters = [chance.choice([c.lower(), c.upper()]) for c in name if c != " "]
        spaced = "".join(c + " " * (c.isalpha() and chance.random() < 0.3) for c in letters)
        maker = catalog.cell("maker", row)
        typed = chance.choice([f"{maker} {spaced}", f"{spaced}-{maker}", f"{maker}{spaced}"])
        assert catalog.find(typed) == row, typed
        assert row in catalog.codes.rows(spaced), spaced


def test_no_pattern_contradicts_a_table(built_in):
    catalog, patterns, compared = built_in._engine.catalog, built_in._engine.patterns, 0
    for row, name in enumerate(catalog.names):
        maker = catalog.cell("maker", row)
        matches = [m for m in patterns.matches(loose_key(name), maker) if not m.entry.refusal]
        if not matches or row in catalog.accessories:
            continue
        compared, table = compared + 1, cells_of(catalog, row)
        # A code with several meanings is shown with each, so one of them must be the table's.
        assert any(
            all(
                m.cells[field] == pytest.approx(table[field], abs=0.07)
                for field in MATING
                if field in m.cells and field in table
            )
            for m in matches
        ), name
    assert compared > 200


@pytest.mark.parametrize(
    ("code", "bore", "thread", "hand"),
    [
        ("XMR8-10", 12.7, "5/8-18", "right"),
        ("KMX12-10", 15.875, "3/4-16", "right"),
        ("MM-8", 12.7, "1/2-20", "right"),
        ("MB-8", 12.7, "1/2-20", "left"),
        ("AM-M8T", 8, None, None),  # no table of it was seen
        ("JMX12", 19.05, "3/4-16", "right"),
    ],
)
def test_codes_that_look_alike(built_in, code, bore, thread, hand):
    found = built_in.equivalents(code)
    assert found.decoded
    assert (found.interface.bore, found.interface.hand) == (pytest.approx(bore), hand)
    assert found.interface.thread == thread
    assert any("may be weaker" in note for note in found.notes)


def test_a_code_with_two_meanings_shows_both_and_a_doubtful_thread_is_not_guessed(built_in):
    assert {one.ring_width for one in built_in.equivalents("GEG20ES").readings} == {20, 25}
    found = built_in.equivalents("AM-16")
    assert (found.interface.thread, found.unsettled) == (None, ["thread"])
    assert not any(one.drop_in for one in found.equivalents)
    assert "does not settle its thread" in refusal(
        built_in.recommend, {"radial_load": 100, "replaces": "AM-16"}
    )


@pytest.mark.parametrize("code", ["SA 204", "60645K471", "left SA10T/K", "M12 SA10T/K", "zzz"])
def test_what_is_not_known_is_asked_for(built_in, code):
    assert "bore, thread and gender" in refusal(built_in.equivalents, code)


def test_a_drop_in_is_told_from_a_part_with_the_same_pin(built_in):
    found = {one.part: one for one in built_in.equivalents("SA10T/K").equivalents}
    # Series K is 14 mm wide at this bore, and series E 9 mm.
    assert (found["SAKB 10 F"].drop_in, found["SA 10 C"].drop_in) == (True, False)
    assert "ring is 5 mm narrower, so it needs spacers" in found["SA 10 C"].cautions
    assert "needs grease, so not maintenance-free" in found["POS 10"].cautions
    fits = [one.drop_in for one in found.values()]
    assert fits == sorted(fits, reverse=True)


def test_measurements_stand_for_a_code(rodend):
    status, _, err = rodend("equivalents", "zzz")
    assert (status, "--bore 10 --thread M10 --gender male" in err) == (2, True)
    measured = ("--bore", 10, "--thread", "M10", "--gender", "male")
    status, out, _ = rodend("equivalents", "zzz", *measured)
    assert (status, "Same pin and thread only" in out, "Drop-in" in out) == (0, True, False)
    assert len(rodend("equivalents", "THK PHS 10")[1].splitlines()) <= 40
    assert "rodend parts" in rodend("recommend", "--thread", "M10")[2]


def test_a_parts_list_gets_the_cheapest_drop_ins(priced, rodend, tmp_path):
    lines = priced.replacement_list(FAULTS / "installed.csv").lines
    assert [bool(line.replacement) for line in lines] == [True, True, True, False]
    assert "Measure it" in lines[3].notes[0]
    for line in lines[:3]:
        others = priced.equivalents(line.code).equivalents
        cheapest = min(
            one.price for one in others if one.drop_in and one.price and not one.loses_a_feature
        )
        assert line.total == pytest.approx(cheapest * line.quantity)
    book = tmp_path / "out.xlsx"
    rodend("equivalents", FAULTS / "installed.csv", "--prices", EXAMPLES / "prices.csv", "-o", book)
    assert "SA10T/K" in list(openpyxl.load_workbook(book).active.values)[1]


def test_replaces_fixes_what_the_duty_leaves_out(built_in):
    duty = {"radial_load": 2000, "replaces": "SIL8T/K"}
    selection = built_in.recommend(duty)
    for kit in selection.recommendations:
        sheet = built_in.show(f"{kit.maker} {kit.part}").properties
        mating = [sheet[name].value for name in ("bore", "thread", "gender", "hand")]
        assert mating == [8, "M8", "female", "left"]
    assert selection.recommendations
    assert any("may be weaker" in note for note in selection.notes)
    assert built_in.recommend(duty | {"hand": "right"}).duty["hand"] == "right"
    bill = built_in.optimize({"joints": [duty]}, "mass")
    assert bill.mass == selection.recommendations[0].mass
    assert any("may be weaker" in note for note in bill.notes)


def test_a_users_pattern_goes_first(write):
    pattern = """
        [[patterns]]
        maker = "Acme"
        code = "QZ{L}{K}"
        means = { kind = "rod-end", gender = "male", series = "K" }
        source = "made up"
    """
    found = Recommender(patterns=write("codes.toml", pattern)).equivalents("acme qzl-12")
    assert (found.interface.thread, found.interface.hand, found.decoded) == ("M12", "left", True)
    broken = write("broken.toml", pattern.replace("{K}", "{Kay}"))
    assert "there is no piece Kay" in refusal(Recommender, patterns=broken)


def test_the_service_gives_what_the_command_does(built_in, rodend):
    client = TestClient(create_app(built_in))
    reply = client.post("/v1/equivalents", json={"part": "GE20ES", "duty": {"radial_load": 900}})
    printed = rodend("equivalents", "GE20ES", "--radial-load", 900, "--format", "json")[1]
    assert reply.json() == json.loads(printed)
    assert client.post("/v1/equivalents", json={"part": "zzz"}).status_code == 422
