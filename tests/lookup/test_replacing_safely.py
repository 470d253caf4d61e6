"""A replacement is no trap, and a list ends in an order. Prices and shops are made up."""

import openpyxl
import pytest

from recommender import Recommender
from tests.support import FAULTS, as_command, check_named, refusal

LBF = 4.448222


def codes(result):
    return [notice.code for notice in result.notices]


@pytest.mark.parametrize(
    ("old", "weak", "words"),
    [
        ("ME8", "CMHD8", ["82% lower than the old ultimate", "plastic", "good only to 51.67"]),
        ("SAKB 10 F", "GAOW 10", ["dynamic rating 68% lower"]),  # 3100 N against 9800 N
    ],
)
def test_a_much_weaker_part_comes_after_all_others(built_in, old, weak, words):
    found = built_in.equivalents(old).equivalents
    one = next(one for one in found if one.part == weak)
    assert one.much_weaker
    assert all(word in "; ".join(one.cautions) for word in words)
    assert [e.much_weaker for e in found] == sorted(e.much_weaker for e in found)


def test_a_cheap_weak_part_is_not_picked(write):
    shop = Recommender(prices=write("q.csv", "part,unit price\nCMHD8,1"))
    (line,) = shop.replacement_list(write("l.csv", "part,qty\nME8,1")).lines
    assert line.buy != "CMHD8"


@pytest.mark.parametrize(
    ("code", "height"), [("SA35T/K", 140), ("SA40T/K", 150), ("TSM 35 C", 140)]
)
def test_a_large_end_has_its_own_makers_height(built_in, code, height):
    assert built_in.equivalents(code).original["centre_height"] == height


def test_where_makers_differ_the_height_is_asked_for(built_in):
    found = built_in.equivalents("POS35")
    assert "size_unsettled" in codes(found)
    assert not any(one.drop_in for one in found.equivalents)
    measured = built_in.equivalents("POS35", {"old_height": 125, "drop_in": True})
    assert "GAS 35" in [one.part for one in measured.equivalents]


def test_a_rival_meaning_is_told_in_a_list_too(built_in, write):
    assert "code_has_rival" in codes(built_in.equivalents("GEG 40 ES"))
    (line,) = built_in.replacement_list(write("l.csv", "part,qty\nSA 50 ES-2RS,1")).lines
    assert "code_has_rival" in codes(line)


def test_each_makers_best_comes_first(built_in):
    makers = [one.maker for one in built_in.equivalents("SA10T/K").equivalents if one.drop_in]
    assert set(makers[: len(set(makers))]) == set(makers) > {"Hirschmann", "FLURO"}


def test_a_like_rating_is_no_difference(built_in):
    found = built_in.equivalents("GE30-DO").equivalents
    assert (
        next(one for one in found if one.part == "GE 30 ES").cautions.count(
            "static rating 0% lower"
        )
        == 0
    )


@pytest.mark.parametrize(
    ("text", "interface"),
    [
        ("SI10-1T/K", ("female", 10, None, "right")),
        ("SA8P/K", ("male", 8, "M8", "right")),
        ("PHS 10 LH", ("female", 10, "M10", "left")),
        ("SKF SIKAC 12 M Italy", ("female", 12, "M12", "right")),
        ("Rod end, male, M8 LH, SA8T/K, zinc", ("male", 8, "M8", "left")),
        ("Gelenkkopf M10x1,25 Innengewinde, Bohrung 10 mm", ("female", 10, "M10x1.25", "right")),
        ("Heim joint 1/2 bore, 5/8-18 male left hand", ("male", 12.7, "5/8-18", "left")),
        ("Rod end 6mm ID, M8 male, for toe links", ("male", 6, "M8", "right")),
        ("Gelenkkopf M8 Außengewinde links", ("male", 8, "M8", "left")),
        ("Rod end with nut, M6 female", ("female", 6, "M6", "right")),
    ],
)
def test_a_part_is_found_in_words(built_in, text, interface):
    found = built_in.equivalents(text).interface
    assert (found.gender, found.bore, found.thread, found.hand) == interface


@pytest.mark.parametrize(
    "text",
    [
        "PHS 10 or PHS 12",
        "Rod end M8 male or female",
        "Jam nut for PHS 10",
        "PHS 10 QZ",
        "Rod end M8 male 10mm",
        "Rod end 5/16-24 x 1/4 male",
        "Rod end M8 male with stud",
        "Gelenkkopf SA 12 T/K links",
        "M8 rod end",
    ],
)
def test_words_that_settle_nothing_are_refused(built_in, text):
    assert "Measure it" in refusal(built_in.equivalents, text)


def test_lists_as_people_keep_them(built_in):
    def lines(name):
        return built_in.replacement_list(FAULTS / name).lines

    assert [line.interface.bore for line in lines("line-id.csv")] == [25, 30, 16]
    as_a_bore = Recommender(columns={"ID": "bore (mm)"})
    assert '--column "ID=note"' in refusal(as_a_bore.replacement_list, FAULTS / "line-id.csv")
    assert all(one.buy and "read_from_words" in codes(one) for one in lines("code-in-words.csv"))
    assert [line.quantity for line in lines("nested-bom.csv")] == [12]
    assert [line.quantity for line in lines("parts-list.md")] == [4]
    right, left = lines("remark-left-hand.csv")
    assert (right.interface.hand, left.interface.hand) == ("right", "left")
    assert "hand_in_remark" in codes(left)


QUOTE = """Part,Unit price,Currency,Supplier,Pack,Min qty
SA10T/K,3.10,EUR,Dealer,10,1
PHS12,4.20,EUR,Dealer,1,1
PHS12,4.00,EUR,Dealer,1,5
GE20ES,5.00,EUR,Dealer,1,1
"Spherical bearing GE 20 E, steel",4.50,EUR,Other,1,1
Rod end GASW 10 LH,0.10,EUR,Other,1,1
"""
WORN = """Part number,Description,Qty
100-1,"Rod end SA10T/K, zinc",4
PHS12,,2
PHS12,,3
GE20ES,,3
100-2,Hex bolt M8x30,8
SA 12 C,,1
"""


def test_a_list_and_a_quote_give_an_order(write, rodend, tmp_path):
    quote, worn = write("quote.csv", QUOTE), write("worn.csv", WORN)
    found = Recommender(prices=quote).replacement_list(worn)
    assert [(o.supplier, o.part, o.bought, o.total, o.rated) for o in found.order[:3]] == [
        ("Dealer", "PHS 12", 5, 20, True),
        ("Dealer", "SA10T/K", 10, 31, False),
        ("Other", "GE 20 E", 3, 13.5, True),
    ]
    assert (found.cost, found.order[3].total, found.passed_over) == (64.5, None, ["Hex bolt M8x30"])
    bearing = found.lines[3]
    assert (bearing.old_price, bearing.new_price, bearing.saving) == (5, 4.5, 1.5)
    assert "Total 64.50 EUR, without 1 line" in rodend("equivalents", worn, "--prices", quote)[1]
    rodend("equivalents", worn, "--prices", quote, "-o", tmp_path / "a.xlsx")
    assert openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=True)["Totals"]["B2"].value == 64.5


def test_an_old_part_that_fails_under_the_load_is_not_bought_again(write):
    shop = Recommender(prices=write("quote.csv", QUOTE))
    found = shop.replacement_list(
        write("l.csv", "part,qty\nPHS12,1\nSA10T/K,1"), {"radial_load": 6000}
    )
    assert [line.buys_old for line in found.lines] == [False, False]


@pytest.mark.parametrize(("load", "verdict"), [(2900, "pass"), (3100, "fail")])
def test_a_sellers_rating_is_judged_by_the_generic_method(built_in, load, verdict):
    duty = {"radial_load": f"{load} lbf", "safety_factor": 3}
    kit = built_in.check("JMX10", duty, static_rating="9000 lbf")
    assert (kit.verdict, kit.method) == (verdict, "generic")
    assert "seller's figure" in " ".join(kit.notes)
    assert "5/8 in pin" in as_command(kit.bolted_to)


def test_a_breaking_load_needs_a_factor_of_four(built_in):
    duty = {"radial_load": "2900 lbf", "safety_factor": 3}
    kit = built_in.check("JMX10", duty, ultimate_load=9000 * LBF)
    assert kit.verdict == "unverified"
    assert check_named(kit, "safety_factor").verdict == "unverified"
    assert "--static-rating" in refusal(built_in.check, "JMX10", duty)


def test_drop_in_marks_or_keeps(built_in):
    duty = {"replaces": "PHS 16", "radial_load": 3000}
    marks = {kit.part: kit.drop_in for kit in built_in.recommend(duty, top=20).recommendations}
    assert (marks["EI 16"], marks["PHS 16"]) == (False, True)
    kept = built_in.recommend(duty | {"drop_in": True}, top=20).recommendations
    assert {built_in.show(f"{k.maker} {k.part}").properties["ring_width"].value for k in kept} == {
        21
    }
    assert "needs the old part" in refusal(built_in.recommend, {"radial_load": 9, "drop_in": True})


SHOP = """part,bore,thread,gender,static_rating,mass,ring_width,stock{}
A10,10,M10,male,20000,50,14,0{}
B10,10,M10,male,20000,60,14,7{}
"""


def test_a_shops_catalogue_says_what_opens_it_and_what_is_sold_out(write):
    shop = Recommender(write("a.csv", SHOP.format("", "", "")), builtin=False)
    (male, _) = shop.options({}).fields["gender"]
    assert (male.open, male.needs) == (False, "safety_factor")
    text = SHOP.format(",default_safety_factor", ",4", ",4")
    shop = Recommender(write("b.csv", text), builtin=False)
    assert shop.options({}).fields["gender"][0].open
    found = shop.recommend({"radial_load": 1000})
    assert [kit.part for kit in found.recommendations] == ["B10"]
    assert [(one.rule, one.count) for one in found.eliminated] == [("fit.stock", 1)]
    assert shop.check("B10", {"radial_load": 5100}).verdict == "fail"


def test_a_stock_column_of_words_still_opens(write):
    shop = Recommender(
        write("a.csv", SHOP.format("", "", "").replace(",7", ",plenty")), builtin=False
    )
    assert shop.show("B10").part == "B10"


def test_stainless_in_the_words_is_a_feature_to_keep(built_in):
    found = built_in.equivalents("Rod end, stainless, M8 male").equivalents
    assert built_in.show(f"{found[0].maker} {found[0].part}").properties["stainless"].value
    assert any("not stainless" in one.cautions for one in found)
