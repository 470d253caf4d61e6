"""Users' catalogues, price lists and joint lists, as they save them."""

import csv
import datetime
import io
import re

import openpyxl
import pytest

from recommender import Recommender, load_machine
from tests.support import DATA, EXAMPLES, FAULTS, figures, refusal


def only(path, **more):
    return Recommender([path], builtin=False, **more)


def workbook(rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def test_an_inch_catalogue():
    recommender = only(DATA / "inch-catalogue.csv")
    found = figures(recommender, "EX-M5")
    assert (found["bore"], found["thread"]) == (7.9375, "5/16-24")
    assert (round(found["ultimate_load"]), round(found["mass"], 2)) == (12455, 31.75)
    assert figures(recommender, "EX-ML6")["hand"] == "left"
    assert "tilt" not in figures(recommender, "EX-M8")
    assert (recommender.parts().total, recommender.warnings) == (5, ())
    best = recommender.recommend({"radial_load": "785 lbf", "safety_factor": 4}).recommendations[0]
    assert (best.part, best.method) == ("EX-M6", "generic")


def test_a_german_catalogue():
    recommender = only(DATA / "metric-catalogue.csv")
    expected = {"thread": "M10x1.25", "static_rating": 14000, "dynamic_rating": 9800, "mass": 77}
    assert figures(recommender, "BSP 10").items() >= (expected | {"tilt": 13}).items()
    assert recommender.parts().total == 3


def test_a_quotation():
    recommender = Recommender(prices=[DATA / "prices.csv"])
    assert [recommender.show(f"SMC {size}").price for size in (12, 50, 14)] == [12.4, 1204, None]
    (warning,) = recommender.warnings
    assert 'row 9: "XYZ 99"' in warning
    joint = {"radial_load": 100, "families": "SMC", "bore": 12, "quantity": 9}
    bill = recommender.optimize({"joints": [joint]})
    assert (bill.currency, bill.order[0].bought, bill.cost) == ("EUR", 10, 109)


def test_a_joint_list(built_in):
    machine = load_machine(DATA / "joints.txt")
    push_rod, inner, outer = machine.joints
    assert (round(push_rod.radial_load), push_rod.temperature, push_rod.quantity) == (3492, 40, 4)
    assert inner.radial_load == outer.radial_load == 2400
    ends = [figures(built_in, j.part) for j in built_in.optimize(machine, "mass").joints[1:]]
    assert sorted((e["gender"], e["thread"], e["hand"]) for e in ends) == [
        ("male", "M12", "left"),
        ("male", "M12", "right"),
    ]


def test_symbols_with_no_units_are_refused():
    message = refusal(only, DATA / "no-units.csv")
    assert '"C0 (kN)"' in message
    assert '"Weight (kg)"' in message


def as_text(rows, delimiter=",", encoding="utf-8", newline="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=newline).writerows(rows)
    return text.getvalue().encode(encoding)


def each_cell(rows, change):
    return [rows[0], *([change(cell) for cell in row] for row in rows[1:])]


def german(cell):
    return cell.replace(".", ",") if re.fullmatch(r"[\d.]+( \w+)?", cell) else cell


def typed(cell):
    return float(cell) if re.fullmatch(r"[\d.]+", cell) else cell or None


def with_units_row(rows):
    names, units = zip(*(header.partition(" (")[::2] for header in rows[0]), strict=True)
    return [names, [unit.rstrip(")") for unit in units], *rows[1:]]


SAVED_AS = {
    "mark": lambda rows: as_text(rows, encoding="utf-8-sig", newline="\r\n"),
    "utf-16 tabs": lambda rows: as_text(rows, "\t", "utf-16"),
    "german": lambda rows: as_text(each_cell(rows, german), ";", "cp1252"),
    "quoted commas": lambda rows: as_text(each_cell(rows, german)),
    "titles": lambda rows: as_text([["Rod ends, 2026"], [], *rows, [], ["* Subject to change"]]),
    "gaps": lambda rows: as_text([["", *line] for row in rows for line in (row, [""] * len(row))]),
    "units row": lambda rows: as_text(with_units_row(rows)),
    "capitals": lambda rows: as_text([[h.upper().replace("_", " ") for h in rows[0]], *rows[1:]]),
    "full width": lambda rows: as_text([[h.replace("(", "（") for h in rows[0]], *rows[1:]]),
    "dashes": lambda rows: as_text(each_cell(rows, lambda cell: f" {cell or '–'} ")),
    "header again": lambda rows: as_text([*rows[:3], rows[0], *rows[3:]]),
    "xlsx": lambda rows: workbook([["Title"], *each_cell(rows, typed)]),
    "xlsx of text": workbook,
}


@pytest.mark.parametrize("save", SAVED_AS.values(), ids=SAVED_AS)
def test_an_ordinary_file_reads_as_the_clean_one(write, save):
    def saved(name):
        rows = list(csv.reader((EXAMPLES / name).read_text().splitlines()))
        return write(name, save(rows))

    clean, other = only(EXAMPLES / "catalogue.csv"), only(saved("catalogue.csv"))
    assert other.parts() == clean.parts()
    assert all(other.show(p.part) == clean.show(p.part) for p in clean.parts().parts)
    assert load_machine(saved("joints.csv")) == load_machine(EXAMPLES / "joints.csv")


@pytest.mark.parametrize(
    ("header", "cell", "name", "expected"),
    [
        ("Static load rating C0 [kN]", "14", "static_rating", 14000),
        ("C₀ in kN", "14", "static_rating", 14000),
        ("static_rating_kN", "14", "static_rating", 14000),
        ("C0", "14 kN", "static_rating", 14000),
        ("static_rating", "14 000*", "static_rating", 14000),
        ("C (mm)", "10.5", "housing_width", 10.5),
        ("D", "26", "head_diameter", 26),
        ("Total misalignment (deg)", "26", "tilt", 13),
        ("Kippwinkel ±", "13", "tilt", 13),
        ("Weight each ≈ g", "77", "mass", 77),
        ("Gewicht/kg", "0.077", "mass", 77),
        ("rostfrei", "ja", "stainless", True),
    ],
)
def test_a_header(write, header, cell, name, expected):
    recommender = only(write("parts.csv", f"part;d;{header}\nA;10;{cell}"))
    assert figures(recommender, "A")[name] == expected


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('part,static_rating\nA,"1,200"', 'row 2, "static_rating": "1,200" could mean 1.2 or 1200'),
        ("part;static_rating\nA;14.000", "could mean 14 or 14000"),
        ("part,static_rating,mass\nA,1,200,50\nB,900,40", "row 2: has more cells"),
        ("part,static_rating,mass\nA,1,200,\nB,900,40", "row 2: has more cells"),
        ("part,thread\nA,Oct-32", 'row 2, "thread": "Oct-32" looks like a date'),
        ("part,bore (in)\nA,8-Mar", "looks like a date"),
        ("part,static_rating (g)\nA,2", '"g" is not a unit of force'),
        ("Series K (kN)\npart,static_rating\nA,14", "could be N or kN"),
        ("part,thread (fine)\nA,M10", '"M10 fine" is not a thread'),
        ("part,bore,C0,price\n,mm,kN,€/100\nA,10,14,850", 'a column "per"'),
        ("part,Head dia,mass (lb)\nA,1,0.1", "could be mm or in"),
        ("part,bore,thread\nA,0.375,3/8-24", "far too small for its thread"),
        ("part,thread,hand\nA,M8 LH,right", "contradicts"),
        ("part,mass,mass\nA,1,2", "Keep one"),
        ("part,mass\nA,1\na,2", "is also in"),
        ("part,bore,mass\n,5,1", 'row 2, "part": is empty'),
        ("part,mass\nA,-1", "must be above 0"),
        ("part,method\nA,hirschman", "Did you mean hirschmann?"),
        ("part,static_rating,ultimate_load\nA,9,5", "above the ultimate load"),
        ('part,mass\n"A,1\nB,2', "unclosed quote"),
        ("part,bore\nA,max. 10", "only an upper limit"),
        ("", "has no header row"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused(write, text, words):
    message = refusal(only, write("parts.csv", text))
    assert words in message
    assert "parts.csv" in message


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("part,Thread (left hand)\nA,M10", {"hand": "left"}),
        ("Part No. Right Hand,Part No. Left Hand,Thread\nB,A,3/8-24", {"hand": "left"}),
        ("Dimensions in inches\npart,Bore\nA,3/8", {"bore": 9.525}),
        ('part,Bore (in),C0 (kN)\nA,3/8,"1,200"', {"static_rating": 1_200_000}),
        ("part,bore,C0,tilt\n,mm,kN,total deg\nA,10,14,26", {"tilt": 13}),
        ("Typ;d;Tragzahlen;\n;;dyn. C;stat. C0\n;mm;kN;kN\nA;10;9;14", {"static_rating": 14000}),
        (
            "Part,Bore,Total,Ball\nNo.,mm,misalignment,width\nA,10,26,14",
            {"tilt": 13, "ring_width": 14},
        ),
    ],
)
def test_a_makers_layout(write, text, expected):
    assert figures(only(write("parts.csv", text)), "A").items() >= expected.items()


def test_a_title_that_changes_a_meaning_is_pointed_out(write):
    text = "Angles are total and loads ultimate\npart,tilt,static_rating\nA,22,9000"
    tilt, rating = only(write("parts.csv", text)).warnings
    assert '"tilt, total"' in tilt
    assert '"ultimate_load"' in rating
    footnoted = write("prices.csv", "Artikel;Preis\nSMC 12;850\nPreise je 100 Stück")
    assert 'a column "per"' in refusal(Recommender, prices=footnoted)


def test_a_unit_in_a_number_format_counts(tmp_path):
    book = openpyxl.Workbook()
    for row in (["part", "temperature_max", "price"], ["A", 212, 5], ["B", 90, 6]):
        book.active.append(row)
    book.active["B2"].number_format, book.active["C2"].number_format = '0 "°F"', "#,##0.00 [$€-407]"
    book.save(tmp_path / "parts.xlsx")
    sheet = only(tmp_path / "parts.xlsx").show("A")
    assert (sheet.properties["temperature_max"].value, sheet.currency) == (100, "EUR")
    book.active["C3"].number_format = '"$"#,##0.00'
    book.save(tmp_path / "parts.xlsx")
    assert "mix currencies" in refusal(only, tmp_path / "parts.xlsx")


def test_one_cell_settles_the_decimal_mark_of_the_file(write):
    recommender = only(write("parts.csv", "part;static_rating;mass\nA;14.000;7,5"))
    assert figures(recommender, "A")["static_rating"] == 14000


def test_all_faults_are_reported_at_once(write):
    text = "part,mass,thread,gender\nA,x,M8,male\nB,1,M9x9,male\nC,1,M8,both"
    assert re.findall(r"row (\d)", refusal(only, write("parts.csv", text))) == ["2", "3", "4"]


def test_nothing_is_dropped_in_silence(write):
    text = "part,bore,static_rating,colour\nA,10,14,red\nB,10,14000000,\nSee overleaf"
    warnings = "\n".join(only(write("parts.csv", text)).warnings)
    for words in ('"colour": this column', "row 4: skipped", "too low", "too high"):
        assert words in warnings


@pytest.mark.parametrize(
    ("cell", "words"),
    [(datetime.date(2026, 3, 8), "looks like a date"), ("#REF!", "cell B2"), ("=1+1", "cell B2")],
)
def test_a_workbook_cell_that_is_not_what_was_typed(write, cell, words):
    assert words in refusal(only, write("parts.xlsx", workbook([["part", "bore"], ["A", cell]])))


def test_a_cell_merged_down_holds_for_each_row(tmp_path):
    book = openpyxl.Workbook()
    for row in (["name", "radial_load", "axial_load"], ["a", 900, 50], ["b", 800]):
        book.active.append(row)
    book.active.merge_cells("C2:C3")
    book.save(tmp_path / "joints.xlsx")
    assert [j.axial_load for j in load_machine(tmp_path / "joints.xlsx").joints] == [50, 50]


@pytest.mark.parametrize("name", ["凹罕傍圭".encode("gbk"), "Süd".encode() + b"\xe4"])
def test_a_doubtful_encoding_is_never_silent(write, name):
    (warning,) = only(write("parts.csv", b"part,bore\n" + name + b",5")).warnings
    assert "names" in warning


def test_a_cyrillic_code_page(write):
    text = "part;bore;note\nШарнир 10;10;Наконечник шарнирный с внутренней резьбой"
    assert only(write("parts.csv", text, "cp1251")).parts().parts[0].part == "Шарнир 10"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,radial_load,axail load\na,5,1", "Did you mean axial_load?"),
        ("name,Load\na,5", "could be N or kN"),
        ("name,radial_load\na,5\nb", 'row 3, "radial_load": is needed'),
        ("name,radial_load,life\na,5,9", 'row 2, "life": needs motion'),
        ("name,radial_load,qty\na,5,1.5", "whole number"),
    ],
)
def test_faults_in_a_joint_list(write, text, words):
    assert words in refusal(load_machine, write("joints.csv", text))


def test_a_manifest_gives_constants_and_maps_headers(write):
    write("table.csv", "Typ;Tragkraft\nA;14")
    text = (
        'maker = "Acme"\n[constants]\ngender = "male"\n[headers]\nTragkraft = "static_rating (kN)"'
    )
    (part,) = only(write("catalog.toml", text).parent).parts().parts
    assert (part.maker, part.gender, part.static_rating) == ("Acme", "male", 14000)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("part,price\nSMC 12,$0.0049", 0.0049),
        ('part;Preis (€);PE\nSMC 12;"18,-";100', 0.18),
        ("part,price,stock\nSMC 12,5,0\nSMC 12,7,9", 7),
        ("part,price,moq\nSMC 12,5,10\nSMC 12,4,50", 5),
    ],
)
def test_the_price_of_one(write, text, expected):
    assert Recommender(prices=write("prices.csv", text)).show("SMC 12").price == expected


def test_mixed_currencies_are_refused(write):
    euros, pounds = write("a.csv", "part,price\nSMC 8,5 €"), write("b.csv", "part,price\nSMC 6,£4")
    assert "mix currencies" in refusal(Recommender, prices=[euros, pounds])
    assert "mix currencies" in refusal(
        Recommender, prices=write("c.csv", "part,price (EUR)\nSMC 8,$5")
    )


def test_validate_tells_each_kind_of_file(built_in):
    kinds = {path.name: built_in.validate(path)[0].kind for path in EXAMPLES.glob("*.[ct]*")}
    assert kinds == {
        "catalogue.csv": "catalogue",
        "duty.toml": "duty",
        "house-rules.toml": "rules",
        "joints.csv": "joint list",
        "machine.toml": "machine",
        "prices.csv": "price list",
        **dict.fromkeys(("stewart.toml", "suspension.toml", "trapdoor.toml"), "machine"),
    }
    column = built_in.validate(DATA / "metric-catalogue.csv")[0].columns[4]
    assert (column.header, column.read_as, column.example) == (
        "C0 [kN]",
        "static_rating",
        "11,5 → 11500 N",
    )


@pytest.mark.parametrize(
    ("name", "page"), [("Řídicí tyč", "cp1250"), ("Bağlantı", "cp1254"), ("Traukė", "cp1257")]
)
def test_a_name_in_another_latin_code_page_is_right_or_doubted(write, name, page):
    recommender = only(write("parts.csv", f"part;bore\n{name};10", page))
    assert recommender.parts().parts[0].part == name or "UTF-8" in recommender.warnings[0]


def test_german_needs_no_warning(write):
    text = "part;Ø;note\nKopf;10;Größe für 20 °C, ± 5 µm"
    assert [w for w in only(write("parts.csv", text, "cp1252")).warnings if "UTF" in w] == []


def test_any_number_of_note_columns(built_in, write):
    assert built_in.validate(FAULTS / "two-notes.csv")[0].count == 1
    text = "part,Note 1,Note 2,remarks\nA,oiled,,spare"
    assert only(write("parts.csv", text)).show("A").notes == ["oiled", "spare"]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ((FAULTS / "bearing-table-no-kind.csv").read_text(), "bearing"),
        ("Spherical plain bearings\npart,bore,static_rating\nA,20,9e4", "bearing"),
        ("Rod ends with a plain bearing\npart,d,D\nA,20,50", "rod-end"),
        ("part,d,D,thread\nA,20,50,M20", "rod-end"),
        ("part,bore,head_diameter\nA,20,50", "rod-end"),
    ],
)
def test_a_table_with_no_kind(built_in, write, text, kind):
    path = write("parts.csv", text)
    assert {part.kind for part in only(path).parts().parts} == {kind}
    assert ("read as bearings" in str(built_in.validate(path)[0].warnings)) is (kind == "bearing")


@pytest.mark.parametrize(
    ("text", "cost", "is_doubted"),
    [
        ((FAULTS / "pack-price.csv").read_text(), 150, True),
        ((FAULTS / "line-price.csv").read_text(encoding="utf-8"), 28, True),
        ("Part,Pack Quantity,Price,per\nPHS 12,5,30,5", 30, False),
        ("Part,Pack Quantity,Unit price\nPHS 12,5,30", 150, False),
        ("Part,Qty,Price\nPHS 12,1,14\nPHS 12,10,12", 28, False),
        ("Part,Qty,Price\nPHS 12,1,14\nPHS 12,10,120", 28, True),
    ],
)
def test_a_price_that_may_be_for_several(write, text, cost, is_doubted):
    recommender = Recommender(prices=write("prices.csv", text))
    bill = recommender.optimize(load_machine(FAULTS / "two-joints.csv"))
    kit = recommender.check("PHS 12", {"radial_load": 1})
    assert bill.cost == cost
    for said in (bill.notes, kit.notes, recommender.warnings):
        assert ('"per"' in " ".join(said)) is is_doubted


def test_a_first_price_break_above_the_need(rodend):
    duty = ("--radial-load", 900, "--thread", "M12", "--gender", "female", "--minimize", "cost")
    status, out, _ = rodend("recommend", *duty, "--prices", FAULTS / "first-break-above-one.csv")
    assert (status, "7.00" in out, "least order at these prices is 5 × PHS 12" in out) == (
        0,
        True,
        True,
    )
