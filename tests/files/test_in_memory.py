"""Tables from memory, a shop's own columns and quantities, and notebooks. All data is made up."""

import csv
import json
import sqlite3
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest

from recommender import Recommender, load_machine
from tests.support import EXAMPLES, FAULTS, refusal

DUTY = {"radial_load": 2000, "safety_factor": 3}
PARTS = [
    {"part": "A", "bore": 10, "static_rating": 20000.5, "mass": 1.234, "url": "u/a", "margin": 0.4},
    {"part": "B", "bore": 12, "static_rating": 30000, "mass": 90, "url": None, "margin": 0.3},
]
PRICES = [
    {"part": "A", "price": Decimal("4.125"), "min_quantity": 1, "stock": 60},
    {"part": "A", "price": Decimal("3.000"), "min_quantity": 50, "stock": None},
    {"part": "B", "price": Decimal("3.500"), "min_quantity": 1, "stock": None},
]


def shop(parts=PARTS, prices=PRICES, **more):
    return Recommender(parts, prices=prices, builtin=False, **more)


def from_sqlite(rows):
    connection = sqlite3.connect(":memory:")
    connection.row_factory = sqlite3.Row
    pd.DataFrame(rows).map(lambda v: float(v) if isinstance(v, Decimal) else v).to_sql(
        "t", connection, index=False
    )
    return connection.execute("SELECT * FROM t")


@pytest.mark.parametrize(
    "table",
    [
        list,
        iter,
        pd.DataFrame,
        lambda rows: pd.DataFrame(rows).convert_dtypes().set_index("part"),
        pl.DataFrame,
        lambda rows: [pl.DataFrame(rows)],
        from_sqlite,
    ],
)
def test_any_table_gives_the_same_answer(table):
    kits = shop(table(PARTS), table(PRICES), extra="url").rank(DUTY)
    assert [(k.part, k.mass, k.cost, k.extra) for k in kits] == [
        ("A", 1.234, 4.125, {"url": "u/a"}),
        ("B", 90, 3.5, {"url": ""}),
    ]


def test_a_table_gets_the_messages_of_its_file(write):
    text = "part,bore,static_rating\nA,10,5 kg/m\nB,x,1"
    in_memory = refusal(Recommender, list(csv.DictReader(text.splitlines())))
    path = write("parts.csv", text)
    assert in_memory == refusal(Recommender, path).replace(str(path), "catalogs")


@pytest.mark.parametrize("table", [5, {"part": ["A"]}, [{"part": "A"}, 3], pd.DataFrame(), b"a"])
def test_what_is_no_table_is_refused(table):
    assert refusal(Recommender, table).startswith("catalogs")


def test_machines_and_lists_from_frames(built_in):
    assert load_machine(pd.read_csv(EXAMPLES / "joints.csv")) == load_machine(
        EXAMPLES / "joints.csv"
    )
    found = built_in.replacement_list(pl.read_csv(FAULTS / "worn.csv"))
    assert found.lines == built_in.replacement_list(FAULTS / "worn.csv").lines


def test_a_series_is_a_duty(built_in):
    frame = pd.DataFrame(
        [{"radial_load": 900, "thread": "M10"}, {"radial_load": 500, "length": 300}]
    )
    (_, joint), (_, link) = frame.iterrows()
    plain = {"radial_load": 900, "thread": "M10"}
    assert built_in.rank(joint) == built_in.rank(plain)
    assert built_in.options(joint) == built_in.options(plain)
    assert built_in.equivalents("PHS 10", joint) == built_in.equivalents("PHS 10", plain)
    assert built_in.sweep(link, "length", [400])[0].link.length == 400
    assert "finite" in refusal(built_in.rank, plain | {"peak_load": float("nan")})


def test_only_the_named_columns_come_back():
    assert "u/a" not in shop().recommend(DUTY).model_dump_json()
    kit = shop(extra=["URL"]).check("A", DUTY)
    assert kit.extra == {"URL": "u/a"}
    assert "Did you mean url" in refusal(shop, extra=["urll"]).replace('"', "")


@pytest.mark.parametrize(
    ("quantity", "expected"),
    [(49, [("B", 3.5), ("A", 4.125)]), (50, [("A", 3), ("B", 3.5)]), (61, [("B", 3.5)])],
)
def test_a_quantity_gives_its_break_and_its_stock(quantity, expected):
    ranked = shop().rank(DUTY, minimize="cost", quantity=quantity)
    whole = shop().recommend(DUTY, minimize="cost", quantity=quantity).recommendations
    assert [(k.part, k.cost) for k in ranked] == [(k.part, k.cost) for k in whole] == expected


def test_a_shortage_is_told_or_rules_the_part_out():
    assert (
        "No supplier has 61 of A." in shop().recommend(DUTY, quantity=61).recommendations[0].notes
    )
    stocked = shop([part | {"stock": 5} for part in PARTS], ())
    assert [len(stocked.rank(DUTY, quantity=n)) for n in (5, 6, 1)] == [2, 0, 2]
    assert "quantity" in refusal(stocked.rank, DUTY, quantity=0)


def test_the_version_follows_the_data_and_not_its_folder(write, tmp_path):
    (tmp_path / "other").mkdir()
    one, same = (write(name, "part,price\nPHS 10,1") for name in ("p.csv", "other/p.csv"))
    recommender = Recommender(prices=one)
    assert recommender.data_version == Recommender(prices=same).data_version
    assert recommender.refreshed() is recommender
    write("p.csv", "part,price\nPHS 10,2")
    later = recommender.refreshed()
    assert later.data_version != recommender.data_version
    assert [r.show("PHS 10").price for r in (recommender, later)] == [1, 2]


def test_new_prices_read_no_catalogue(monkeypatch):
    first = shop([part | {"maker": "M", "stock": 9} for part in PARTS])
    monkeypatch.setattr("recommender.engine.setup.load_catalog", None)
    sold_out = first.extended(prices=[{"part": "A", "price": 1, "supplier": "M", "stock": 0}])
    assert [[kit.part for kit in r.rank(DUTY)] for r in (sold_out, first)] == [["B"], ["A", "B"]]


def test_a_price_list_that_has_lost_its_rows_replaces_no_prices(write):
    recommender = Recommender(prices=write("p.csv", "part,price\nPHS 10,1"))
    write("p.csv", "part,price\n")
    assert "p.csv" in refusal(recommender.refreshed)


def test_a_count_may_come_from_numpy():
    found = shop().recommend(DUTY, np.int64(1), quantity=np.int64(2))
    assert json.loads(found.model_dump_json()) == json.loads(
        shop().recommend(DUTY, 1, quantity=2).model_dump_json()
    )
