"""A price's dates, unit and lead time. All prices are made up."""

from datetime import date

import openpyxl
import pytest

from recommender import Recommender
from recommender.model.quantities.dates import days_in
from tests.support import FAULTS, refusal


def price(path, part, **more):
    return Recommender(prices=path, **more).show(part).price


@pytest.mark.parametrize(
    ("file", "part", "expected"),
    [
        ("uom-pack.csv", "HM6", 9.5),
        ("uom-pack.csv", "HF6", 10.25),
        ("uom-per-hundred.csv", "HM6", 9.5),
        ("your-price.csv", "HM6", 9.5),
        ("before-after.csv", "SA 10 E", 18),
        ("multiplier.csv", "HM6", 9.5),
    ],
)
def test_the_price_is_what_the_buyer_pays_for_one(file, part, expected):
    assert price(FAULTS / file, part) == expected


def test_a_pack_is_bought_whole(write):
    found = Recommender(prices=FAULTS / "uom-pack.csv").replacement_list(
        write("l.csv", "part\nHM6")
    )
    assert (found.order[0].bought, found.cost) == (10, 95)


@pytest.mark.parametrize("unit", ["BOX", "kg", "M"])
def test_an_offer_in_an_unknown_unit_is_left_out_with_a_warning(write, unit):
    recommender = Recommender(prices=write("p.csv", f"part,price,UOM\nHM6,9,{unit}\nHF6,8,EA"))
    assert [recommender.show(part).price for part in ("HM6", "HF6")] == [None, 8]
    assert [notice.code for notice in recommender.notices] == ["unit_unknown"]


def test_each_does_not_settle_a_title_that_says_per_100(write):
    path = write("p.csv", "Prices per 100\npart,price,UOM\nHM6,950,EA")
    assert "per 100" in refusal(Recommender, prices=path)


@pytest.mark.parametrize(
    ("day", "expected"),
    [("2021-12-31", 4), ("2022-01-01", None), (date(2026, 1, 1), 7.5), ("2028-01-01", None)],
)
def test_an_offer_holds_only_between_its_dates(day, expected):
    assert price(FAULTS / "expired-price.csv", "PHS 12", as_of=day) == expected


@pytest.mark.parametrize(
    ("written", "other", "holds"),
    [
        ("03.08.2030", "", True),
        ("03/08/2030", "", False),  # which may be in March
        ("03/08/2030", "31/12/2030", True),
        ("08/03/2030", "12/31/2030", True),
        ("3 Aug 2030", "", True),
        ("soon", "", False),
    ],
)
def test_a_date_is_read_as_its_column_shows(write, written, other, holds):
    path = write("p.csv", f"part,price,Gültig bis\nHM6,9,{written}\nHF6,8,{other}")
    assert price(path, "HM6", as_of="2030-06-01") == (9 if holds else None)


def test_a_workbooks_date_is_a_date(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["part", "price", "valid until"])
    book.active.append(["HM6", 9, date(2030, 6, 1)])
    book.save(path := tmp_path / "p.xlsx")
    assert [price(path, "HM6", as_of=f"2030-06-0{day}") for day in (1, 2)] == [9, None]


def test_a_day_that_is_no_date_is_refused():
    assert "2026-03-31" in refusal(Recommender, as_of="03/04/2026")


@pytest.mark.parametrize(
    ("written", "days"),
    [
        *[("2 Tage", 2), ("6 Wochen", 42), ("2 wks", 14), ("stock", 0), ("ab Lager", 0)],
        *[("3-4 weeks ARO", 28), ("5 working days", 7), ("48 h", 2), ("on request", None)],
    ],
)
def test_lead_times(written, days):
    assert days_in(written) == days


def test_a_price_list_replaces_that_suppliers_catalogue(write):
    duty, files = {"radial_load": 2000, "safety_factor": 3}, {"builtin": False}
    today = Recommender(FAULTS / "shop.csv", prices=FAULTS / "shop-today.csv", **files)
    assert [(k.part, k.cost) for k in today.rank(duty, minimize="cost")] == [("SH 10", 3.3)]
    sold_out = write("shop.csv", (FAULTS / "shop.csv").read_text().replace("EUR,9", "EUR,0"))
    restocked = Recommender(sold_out, prices=FAULTS / "shop-today.csv", **files)
    assert [kit.part for kit in restocked.rank(duty)] == ["SH 10"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("part;price;Lieferzeit KW\nPHS 10;9;14", "lead_time_unread"),
        ("Quote 17 - valid until 2020-03-31\npart;price\nPHS 10;9", "price_out_of_date"),
        ("part;price;Zuschlag\nPHS 10;9;2", "term_unused"),
        ("part;price;Availability\nPHS 10;9;sold out", "term_unused"),
    ],
)
def test_a_term_that_is_not_applied_is_warned_of(write, text, code):
    found = Recommender(prices=write("q.csv", text)).replacement_list(
        write("l.csv", "part\nPHS 10")
    )
    assert code in [one.code for one in found.notices if one.level == "warning"]
    assert found.order[0].lead_time is None
