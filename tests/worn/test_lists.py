"""From a list of worn parts to an order. All prices are made up."""

import io
import random
from itertools import product

import openpyxl
import pytest

from recommender import Recommender
from recommender.report.sheets.results import tabs_of
from recommender.report.sheets.writing import as_xlsx
from tests.support import FAULTS, refusal


@pytest.fixture(scope="module")
def from_two_dealers():
    quotes = [FAULTS / "dealer-a.csv", FAULTS / "dealer-b.csv"]
    return Recommender(prices=quotes).replacement_list(FAULTS / "erp.csv")


def listed(write, lines, quote=None):
    prices = [write("quote.csv", quote)] if quote else []
    return Recommender(prices=prices).replacement_list(write("list.csv", lines))


def statuses(found):
    return [line.status for line in found.all_lines]


def test_a_code_that_is_spelt_two_ways_reaches_its_price_break():
    found = Recommender(prices=FAULTS / "worn-quote.csv").replacement_list(FAULTS / "worn.csv")
    totals = {line.part: (line.bought, line.total) for line in found.order}
    assert totals["SI12T/K"] == (11, 44)
    assert [line.buy for line in found.lines][2::2] == ["SAL8T/K", "PHS 16"]  # the described lines
    assert found.cost == pytest.approx(44 + 12 * 5.5 + 3 * 3.3 + 2 * 8 + 6 * 11)


def test_each_quoted_code_is_bought_as_itself_from_a_named_dealer(from_two_dealers):
    again = {n.extra["Mfr part no"]: n.supplier for n in from_two_dealers.all_lines if n.buys_old}
    of_a = ["KBRM-10", "KALM-08", "BRF 12-00-501", "KA 12-DNR", "SGS-M10x1,25", "SIKAC 16 M"]
    of_a += ["DIN 71802-13-M8-CS", "DIN 71752 G 10x20"]
    of_b = ["AM-6", "60645K141", "GE 25 ES-2RS"]
    assert again == dict.fromkeys(of_a, "dealer-a") | dict.fromkeys(of_b, "dealer-b")
    days = {line.part: line.lead_time for line in from_two_dealers.order}
    assert (days["KBRM-10"], days["BRF 12-00-501"], days["AM-6"]) == (2, 42, 21)


def test_every_line_comes_back_in_order_with_its_own_columns(from_two_dealers):
    numbers = [line.extra["Material"] for line in from_two_dealers.all_lines]
    assert numbers == [str(number) for number in range(100231, 100256)]
    for line in from_two_dealers.all_lines:
        assert line.notices or line.status != "needs an answer"


def test_a_greased_part_never_replaces_a_maintenance_free_one(from_two_dealers, built_in):
    (line,) = (n for n in from_two_dealers.all_lines if n.extra["Mfr part no"] == "PHS 12 EC")
    assert line.status == "no price"  # though the greased PHS 12 is quoted
    assert built_in.show(line.buy).properties["maintenance_free"].value is True


def test_what_many_lines_share_is_said_once(rodend):
    quotes = ["--prices", FAULTS / "dealer-a.csv", "--prices", FAULTS / "dealer-b.csv"]
    _, out, _ = rodend("equivalents", FAULTS / "erp.csv", *quotes)
    assert " ".join(out.split()).count("read from its code's pattern") == 1
    assert out.count("\n ! ") < 15


def test_the_workbook_has_a_sheet_for_each_dealer_and_the_users_columns(from_two_dealers):
    book = openpyxl.load_workbook(io.BytesIO(as_xlsx(tabs_of(from_two_dealers))), data_only=True)
    *rows, total = book["dealer-b"].iter_rows(min_row=2, values_only=True)
    assert [(row[0], row[2]) for row in rows] == [
        *[("60645K141", 6), ("AM-6", 4), ("GE 25 ES-2RS", 4), ("POS 10", 4)]
    ]
    assert total[5] == pytest.approx(6 * 9.2 + 4 * 14 + 4 * 11.9 + 4 * 4.2)
    assert {"Material", "status"} <= {cell.value for cell in book["Replacements"][1]}


def test_any_suppliers_name_makes_a_sheet(write):
    quote = "part,price,supplier\nPHS 10,1,Order\nPHS 12,1,=a/b: [c]" + "x" * 40
    found = listed(write, "part\nPHS 10\nPHS 12", quote)
    names = openpyxl.load_workbook(io.BytesIO(as_xlsx(tabs_of(found)))).sheetnames
    assert names[3:] == ["=a b   c " + "x" * 16, "Order (2)"]


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("quantity-needed.csv", [("PHS10", 12)]),
        ("qty-installed.xlsx", [("THK POS10", 4), ("THK POS10", 2), ("THK PHS12", 2)]),
        ("dotted-bom.csv", [("POS 10", 12)]),
        ("id-column.csv", [("Rod end, female, M10x1.25", 2)]),
        ("line-id-label.csv", [("SA 10 E", 4), ("PHS 12", 2)]),
        ("part-name.csv", [("Rod end SI10T/K", 6)]),
        ("spec-column.csv", [("SKF SA 10 E", 4)]),
        ("stock-number.csv", [("Rod end SA 10 E", 6)]),
        ("other-lines.csv", [("SA 10 E", 4)]),
        ("two-tables.md", [("SA 10 E", 4)]),
    ],
)
def test_codes_and_quantities_are_found_where_people_put_them(built_in, file, expected):
    found = built_in.replacement_list(FAULTS / file)
    assert [(line.code, line.quantity) for line in found.lines] == expected
    assert all(line.replacement for line in found.lines)


def test_an_id_is_no_bore(built_in):
    assert built_in.replacement_list(FAULTS / "id-column.csv").lines[0].interface.bore == 10


def test_a_quantity_is_never_guessed_in_silence(write):
    rows = ["PHS 10,,", "PHS 10,0,", "PHS 10,-2,", "PHS 10,1.5,", "PHS 10,A/R,", "PHS 10,2,PK10"]
    rows += ["PHS 10,2,BOX"]
    found = listed(write, "\n".join(["Part,Qty,UoM", *rows]), "part,price\nPHS 10,1")
    asks = "needs an answer"
    assert statuses(found) == ["bought again", "none wanted", *[asks] * 3, "bought again", asks]
    assert found.all_lines[0].notices[0].code == "quantity_assumed"
    assert [line.needed for line in found.order] == [1 + 20]


def test_a_part_that_is_short_is_not_swapped_for_an_unpriced_one():
    recommender = Recommender(prices=FAULTS / "short-stock.csv", rates={"USD": 0.9})
    line = recommender.replacement_list(FAULTS / "short-list.csv").all_lines[0]
    assert (line.status, line.buy) == ("short of stock", "PHS 10")
    assert "No supplier has 12" in line.notes[0]


def test_lines_share_a_suppliers_stock(write):
    found = listed(write, "part,qty\nPHS10,3\nTHK PHS 10,3", "part,price,stock\nPHS 10,1,4")
    assert statuses(found) == ["bought again", "short of stock"]


@pytest.mark.parametrize("file", ["no-grease-word.csv", "hand-in-aside.csv"])
def test_words_that_leave_the_part_in_doubt_make_the_line_ask(built_in, file):
    found = built_in.replacement_list(FAULTS / file)
    assert set(statuses(found)) == {"needs an answer"}
    assert found.order == []


def test_a_lists_thread_is_not_its_bearings(built_in):
    found = built_in.replacement_list(FAULTS / "mixed-list.csv", {"thread": "M8", "hand": "right"})
    assert [line.interface.thread for line in found.lines] == [None, "M8"]
    assert all(line.replacement for line in found.lines)


def test_more_names_and_sizes_are_recognised(built_in):
    assert "does not give its gender" in refusal(built_in.equivalents, "ROD EYE STAINLESS")
    assert built_in.equivalents("ball linkage, female M5").interface.thread == "M5"
    assert built_in.equivalents("PHSOM5").interface.gender == "male"
    assert built_in.equivalents("PHSOML8").interface.hand == "left"
    assert any("stop at a bore of 100 mm" in n for n in built_in.equivalents("GE140ES").notes)


@pytest.mark.parametrize(
    ("installed", "cheaper"),
    [
        ("SIKB 10 F", "SFIK 10 FG"),  # plastic
        ("rod end M10 female", "SFIK 10 FG"),
        ("DIN 71802 CS 13 M8", "DIN 71802 C 13 M8"),  # with no safety clip
        ("DIN 71752 G 10x20 Edelstahl", "FK 10X20"),
        ("Gabelkopf M10x40", "FK 10X20"),
        ("Winkelgelenk M10 links", "BL 10BD"),
    ],
)
def test_a_lesser_part_is_not_bought_for_being_cheaper(write, installed, cheaper):
    found = listed(write, f"part\n{installed}", f"part,price\n{cheaper},1")
    assert found.lines[0].buy != cheaper
    assert found.cost is None


def test_a_fine_thread_in_words_is_not_read_as_coarse(built_in):
    assert "words differ" in refusal(built_in.equivalents, "DIN 71752 G10x20 Feingewinde")
    assert "thread" in refusal(built_in.equivalents, "Gelenkkopf M10 Innengewinde Feingewinde")


@pytest.mark.parametrize("seed", range(8))
def test_the_order_is_the_cheapest_of_every_choice(write, seed):
    rng, codes = random.Random(seed), ["PHS 10", "SFG10", "SIKAC 10 M"]  # greased drop-ins
    offers = {
        code: [(rng.randint(5, 9), 1, rng.choice([1, 5])), (rng.randint(2, 6), 10, 1)]
        for code in codes
    }
    needs = [rng.randint(1, 7) for _ in codes]

    def cost(choice):
        wanted = {
            c: sum(n for n, own in zip(needs, choice, strict=True) if own == c) for c in choice
        }
        return sum(
            min(price * -(-max(n, least) // pack) * pack for price, least, pack in offers[code])
            for code, n in wanted.items()
        )

    quote = [f"{code},{p},{least},{pack}" for code in codes for p, least, pack in offers[code]]
    found = listed(
        write,
        "\n".join(["part,qty", *map("{},{}".format, codes, needs)]),
        "\n".join(["part,price,min_quantity,pack_size", *quote]),
    )
    assert found.cost == min(map(cost, product(codes, repeat=3)))


@pytest.mark.parametrize(
    "words",
    [
        "Kontermutter für PHS 10",
        "Schutzkappe für Gelenkkopf PHS 10",
        "Faltenbalg PHS 10",
        "Distanzhülsen für PHS 10",
        "Schraube für Gelenkkopf M10",
    ],
)
def test_a_german_accessory_is_no_joint_and_prices_none(write, words):
    assert statuses(listed(write, f"Benennung;Menge\n{words};2\nPHS 12;1"))[0] == "not a joint"
    quote = write("quote.csv", f"part;price\n{words};0,10\nPHS 12;9")
    assert Recommender(prices=quote).show("PHS 10").price is None


def test_a_german_joint_with_its_nut_is_still_a_joint(write):
    found = listed(write, "Benennung;Menge\nGelenkkopf mit Kontermutter, PHS 10;2")
    assert statuses(found) != ["not a joint"]


@pytest.mark.parametrize("header", ["Stk", "Required", "Needed", "To order", "Stückzahl"])
def test_other_names_for_the_quantity_are_read(write, header):
    assert listed(write, f"part,{header}\nPHS 10,7").all_lines[0].quantity == 7


def test_a_second_quantity_is_warned_of(write):
    found = listed(write, "part,qty,To order\nPHS 10,2,7")
    assert "other_quantity" in [one.code for one in found.notices]


@pytest.mark.parametrize("quantity", ["2+2", "2 x 4"])
def test_a_sum_for_a_quantity_is_asked_about_on_its_own_line(write, quantity):
    found = listed(write, f"part,qty\nPHS 10,{quantity}\nPHS 12,1", "part,price\nPHS 12,9")
    assert statuses(found) == ["needs an answer", "bought again"]


@pytest.mark.parametrize("words", ["Gelenkkopf PHS 10 li.", "POS10 / POS10L"])
def test_a_line_with_two_hands_is_asked_about(write, words):
    quote = "part,price\nPHS 10,1\nPOS 10,1\nPOS 10L,1"
    assert statuses(listed(write, f"part,qty\n{words},2", quote)) == ["needs an answer"]


def test_a_hand_that_the_code_contradicts_is_warned_of(write):
    found = listed(write, "part,hand\nPHS 10,left", "part,price,note\nPHS 10,1,rod end LH")
    assert "hand_differs" in [one.code for one in found.all_lines[0].notices]
    assert "hand_differs" in [one.code for one in found.notices]
