"""Quotes and catalogues as people have them. All are made up."""

import pytest

from recommender import Recommender, load_machine
from tests.support import FAULTS, refusal


@pytest.mark.parametrize(
    ("name", "cost", "supplier"), [("discount", 7.2, "B"), ("bracket-price", 7, "bracket-price")]
)
def test_the_price_that_is_paid_counts(name, cost, supplier):
    bill = Recommender(prices=FAULTS / f"{name}.csv").optimize(
        load_machine(FAULTS / "one-joint.csv")
    )
    assert (bill.cost, bill.order[0].supplier) == (cost, supplier)


@pytest.mark.parametrize(
    ("name", "part", "price", "currency"),
    [
        ("german-quote.csv", "SMC 10", 12.5, "EUR"),
        ("canadian.csv", "SMC 10", 12.5, "CAD"),
        ("cut-stock.csv", "PHS 10", 6.1, "USD"),
    ],
)
def test_a_quote_is_read(name, part, price, currency):
    sheet = Recommender(prices=FAULTS / name).show(part)
    assert (sheet.price, sheet.currency) == (price, currency)


def test_a_struck_price_is_told():
    assert "struck out" in " ".join(Recommender(prices=FAULTS / "struck-price.xlsx").warnings)


def test_a_list_with_no_known_part_says_so():
    found = Recommender(prices=FAULTS / "no-known-part.csv")
    assert "names a known part" in refusal(found.recommend, {"radial_load": 9}, minimize="cost")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("breaking-loads.csv", 'head it "ultimate_load"'),
        ("centre-length.csv", "no room for its head and its thread"),
        ("twice-listed.csv", "repeats an order code"),
    ],
)
def test_a_doubtful_catalogue_loads_with_a_warning(name, words):
    assert words in " ".join(Recommender(FAULTS / name, skip_bad_rows=True).warnings)


@pytest.mark.parametrize("kind", ["rod-end", "bearing"])
def test_a_table_that_does_not_show_its_kind_serves_either(kind):
    own = Recommender(FAULTS / "old-rod-ends.csv", builtin=False)
    (kit,) = own.recommend({"radial_load": 900, "safety_factor": 4, "kind": kind}).recommendations
    assert "fit.kind_open" in [notice.code for notice in kit.notices]


def test_a_users_family_keeps_its_name():
    duty = {"radial_load": 900, "safety_factor": 4, "families": "GAS"}
    kits = Recommender(FAULTS / "old-family.csv").recommend(duty).recommendations
    assert [kit.part for kit in kits] == ["X 10"]
