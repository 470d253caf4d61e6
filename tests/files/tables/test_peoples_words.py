"""Headers, units and quotes as people have them. All tables are made up."""

import json
import re
import shlex

import pytest

from recommender import Duty, Recommender, load_machine
from tests.support import FAULTS, as_command, figures, refusal


def own(path, **more):
    return Recommender(path, builtin=False, **more)


def near(fields):
    return {k: v if isinstance(v, str) else pytest.approx(v, rel=1e-4) for k, v in fields.items()}


def flags_in(message):
    return shlex.split(
        " ".join(re.findall(r"""--column (?:"[^"]*"|'[^']*')""", as_command(message)))
    )


@pytest.mark.parametrize(
    ("said", "plain", "note"),
    [
        ({"radial_load": "400 kg"}, {"radial_load": 3923}, "3923 N"),
        ({"radial_load": "2 tonnes"}, {"radial_load": 19613}, "19613 N"),
        ({"radial_load": "7,250 lbs"}, {"radial_load": 32250}, ""),
        ({"radial_load": "+2/-5 kN"}, {"radial_load": 5000, "load_type": "alternating"}, "5000 N"),
        ({"radial_load": "±3kN"}, {"radial_load": 3000, "load_type": "alternating"}, "3000 N"),
        ({"swing_angle": "±20", "frequency": 5}, {"swing_angle": 40}, "40°"),
        ({"swing_angle": 9, "frequency": "1/day"}, {"frequency": 1 / 1440}, "day and night"),
        ({"swing_angle": 9, "frequency": "90 cycles per hour"}, {"frequency": 1.5}, ""),
        ({"speed": 5, "life": "20 years", "load_type": "constant"}, {"life": 175200}, "175200 h"),
        (
            {"speed": 50, "life": "10 million cycles", "load_type": "constant"},
            {"life": 3333.3},
            "3333 h",
        ),
        ({"speed": 50, "life": "300,000 cycles", "load_type": "constant"}, {"life": 100}, "100 h"),
        ({"bore": "Ø20"}, {"bore": 20}, ""),
        ({"thread": "3/8-24 LHT"}, {"thread": "3/8-24", "hand": "left"}, ""),
        ({"thread": "M12 female"}, {"thread": "M12", "gender": "female"}, ""),
    ],
)
def test_a_figure_as_it_is_said(two_makers, said, plain, note):
    duty = Duty(**{"radial_load": 100} | said)
    assert {name: getattr(duty, name) for name in plain} == near(plain)
    for result in (two_makers.recommend(duty), two_makers.check("SMC 12", duty)):
        assert note in " ".join(result.notes)


@pytest.mark.parametrize(
    ("said", "words"),
    [
        ({"radial_load": "2 tons"}, "1000 kg or 2000 lb. Which"),
        ({"radial_load": "-2 kN"}, "without a sign"),
        ({"radial_load": "+12.000/-15.000 N"}, "could mean 12 or 12000"),
        ({"radial_load": "+15.000"}, "could mean 15 or 15000"),
        ({"radial_load": "1.500 daN"}, "could mean 1.5 or 1500"),
        ({"life": "10.000 Stunden"}, "could mean 10 or 10000"),
        ({"radial_load": "1.200 kg"}, "could mean 1.2 or 1200"),
        ({"radial_load": "+2/-5 kN", "load_type": "pulsating"}, "changes its sign"),
        ({"swing_angle": 9, "frequency": "30 strokes a minute"}, "there and back. Which"),
        ({"life": "1e6 cycles"}, "needs frequency or speed"),
        ({"thread": "M12 female", "gender": "male"}, "is female, but gender is male"),
        ({"cylinder_bore": 50, "cylinder_pressure": 6}, "can't be given with cylinder_bore"),
    ],
)
def test_a_doubtful_figure_gets_a_question(said, words):
    assert words in refusal(Duty, **{"radial_load": 100} | said)


def test_a_cylinder_gives_the_load(two_makers):
    cylinder = {"cylinder_bore": 50, "cylinder_pressure": "16 MPa"}  # 1963.5 mm² at 16 N/mm²
    found = two_makers.recommend(cylinder)
    plain = two_makers.recommend({"radial_load": 31416, "gender": "female"})
    assert [k.part for k in found.recommendations] == [k.part for k in plain.recommendations]
    assert "gives 31416 N" in found.notes[0]
    diagnosis = two_makers.recommend(cylinder | {"thread": "M8"}).diagnosis
    assert diagnosis.conflict == ["cylinder_bore", "cylinder_pressure", "thread"]
    assert any("cylinder_pressure" in repair.changes for repair in diagnosis.repairs)
    assert "is needed with cylinder_bore" in refusal(Duty, cylinder_bore=50)


@pytest.mark.parametrize(
    ("name", "part", "expected"),
    [
        ("long-headers", "QI 12", {"dynamic_rating": 10800, "static_rating": 25500}),
        ("short-headers", "QX8", {"head_diameter": 33.02, "ball_diameter": 23.876, "tilt": 12}),
        ("thread-with-gender", "QK 20", {"thread": "M20x1.5", "gender": "female", "hand": "right"}),
        ("thousands-lbs", "QX8", {"ultimate_load": 32249.6}),
    ],
)
def test_a_catalogue_in_its_own_words(name, part, expected):
    found = own(FAULTS / f"{name}.csv")
    read = figures(found, part)
    assert {name: read[name] for name in expected} == near(expected)
    assert found.show(part).maker == ("Made-up Co" if name == "short-headers" else "")


@pytest.mark.parametrize(
    ("header", "meaning"),
    [
        ("Maximum Static Radial Load (LBF)", "static_rating"),
        ("Ult. Static Radial Load Cap. lbs", "ultimate_load"),
        ("staticLoadRating_kN", "static_rating"),
        ("Static axial load rating (kN)", None),
        ("Axial: static load (kN)", None),
        ("Static load rating, stud (kN)", None),
        ("Load rating (kN)", None),
        ("Weight per 100 (kg)", None),
    ],
)
def test_only_words_that_leave_the_meaning_are_passed_over(built_in, write, header, meaning):
    path = write("parts.csv", f'Rod End Number,bore,"{header}"\nA,10,12')
    (reading,) = built_in.validate(path, "catalogue")
    assert [column.read_as for column in reading.columns] == ["part", "bore", meaning]


def test_a_header_that_could_be_two_columns_is_asked_about(write):
    (warning,) = own(write("parts.csv", "part,bore,Load rating (kN)\nA,10,12")).warnings
    assert flags_in(warning)[1::2] == [
        "Load rating (kN)=static_rating (kN)",
        "Load rating (kN)=dynamic_rating (kN)",
    ]
    assert "gender" not in refusal(load_machine, write("j.csv", "radial_load,vendor\n900,Acme"))


def test_a_loosely_matched_header_never_makes_a_file_fail(write):
    found = own(write("parts.csv", "part,bore,Max static load\nA,10,see page 3"))
    assert "static_rating" not in figures(found, "A")
    assert any("only columns with exact names" in warning for warning in found.warnings)


@pytest.mark.parametrize(
    ("name", "part", "expected"),
    [
        ("size-keyed", "M8", {"static_rating": 12000, "ring_width": 12}),
        ("inch-unstated", "QX8", {"bore": 12.7, "ring_width": 15.748, "head_diameter": 33.02}),
    ],
)
def test_one_message_has_the_flags_that_settle_a_file(rodend, name, part, expected):
    path = FAULTS / f"{name}.csv"
    status, _, message = rodend("validate", path)
    assert (status, len(message.splitlines())) == (2, 1)
    out = rodend("show", part, "--catalog", path, *flags_in(message), "--format", "json")[1]
    read = json.loads(out)["properties"]
    assert {name: read[name]["value"] for name in expected} == pytest.approx(expected)


def test_bad_rows_are_skipped_on_request_but_never_in_a_joint_list(rodend, write):
    assert "--skip-bad-rows" in refusal(own, FAULTS / "one-odd-cell.csv")
    found = own(FAULTS / "one-odd-cell.csv", skip_bad_rows=True)
    assert [part.part for part in found.parts().parts] == ["QB 20"]
    assert "row 3" in found.warnings[0]
    many = "part,static_rating\nA,900\n" + "".join(f"B{n},-{n}\n" for n in range(1, 700))
    assert own(write("many.csv", many), skip_bad_rows=True).parts().total == 1
    joints = write("joints.csv", "name,radial_load\na,900\nb,lots")
    assert rodend("optimize", joints, "--minimize", "mass", "--skip-bad-rows")[0] == 2


@pytest.mark.parametrize(
    ("text", "price", "currency", "warning"),
    [
        (FAULTS / "quote.csv", 7, "EUR", "Total"),
        (FAULTS / "unit-usd.csv", 7, "USD", ""),
        ("All prices in CAD,\nPart,Unit price\nPHS 12,$4.12", 4.12, "CAD", ""),
        ("Part,Price per 100 (EUR)\nPHS 12,412.00", 4.12, "EUR", ""),
        ("Part,Qty,Unit price (EUR),Total (EUR)\nPHS 12,200,412,824", 412, "EUR", "total is 824"),
        ("Part,Price (EUR),UOM\nPHS 12,41.20,box of 10", 4.12, "EUR", ""),
        (FAULTS / "cost-pp.csv", 14, "USD", "2 Pack"),
        (FAULTS / "piece.csv", 14, "EUR", "the line of 2"),
        ("Part,Pack qty,Price per pack\nPHS 12,5,$30.00", 6, "USD", "divided by pack_size"),
        ("Part,Qty,Line total (GBP)\nPHS 12,4,30\n,Subtotal,30\n,VAT 20%,6", 7.5, "GBP", "divided"),
        ('Pos,Part,Each (EUR)\n1,PHS 12,7\n,Grand total,"1,007.00"', 7, "EUR", "Grand total"),
    ],
)
def test_a_quote(write, text, price, currency, warning):
    found = Recommender(prices=write("quote.csv", text) if isinstance(text, str) else text)
    sheet = found.show("PHS 12")
    assert (sheet.price, sheet.currency) == (price, currency)
    assert warning in " ".join(found.warnings)


def test_two_currencies_need_a_rate_and_every_output_gives_it(rodend, write):
    prices = ("--prices", FAULTS / "two-currencies.csv")
    assert "--rate USD=0.92" in rodend("show", "PHS 12", *prices)[2]
    joints = write("joints.csv", "radial_load,thread,gender\n900,M12,female")
    search = ("recommend", "--radial-load", 900, "--minimize", "cost")
    for command in (("show", "PHS 12"), search, ("optimize", joints)):
        for format in ("table", "json", "csv", "html")[: 3 if "show" in command else 4]:
            out = rodend(*command, *prices, "--rate", "USD=0.92", "--format", format)[1]
            assert "6.44" in out
            assert "1 USD = 0.92 EUR" in out
    assert "convert into" in refusal(Recommender, prices=FAULTS / "unit-usd.csv", rates={"USD": 1})
    unclear = write("unclear.csv", "part,price\nPHS 12,$7\nSFC 12,9 EUR\nSMC 12,8")
    assert "row 4" in refusal(Recommender, prices=unclear, rates={"USD": 0.92})


def test_validate_fits_a_screen_and_gives_its_defaults(rodend, write):
    unknown = "".join(f"X{n},1\n" for n in range(300))
    out = rodend("validate", write("prices.csv", f"part,price\nPHS 12,7\n{unknown}"))[1]
    assert len(out.splitlines()) < 24
    assert "298 more like this" in " ".join(out.split())
    assert "kind rod-end" in rodend("validate", FAULTS / "long-headers.csv")[1]


def test_a_new_name_keeps_the_headers_unit(write):
    path = write("parts.csv", "part,bore,Load rating (kN)\nA,10,12")
    found = own(path, columns={"Load rating (kN)": "static_rating"})
    assert figures(found, "A")["static_rating"] == 12000
