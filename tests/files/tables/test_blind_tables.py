"""Made-up tables, written by a model that had not seen the reader, with what each means."""

import pytest

from recommender import Recommender, load_machine
from tests.support import DATA, figures, refusal

LBF = 4.44822
BLIND = DATA / "blind"


def settled(read, columns):
    """Any `columns` must be what the first attempt asks for."""
    if columns:
        message = refusal(read, {})
        assert all(f'--column "{header}={name}"' in message for header, name in columns.items())
    return read(columns)


@pytest.mark.parametrize(
    ("number", "columns", "loads"),
    [
        (1, {}, [2400, 6100, 5200, 1400]),
        (2, {}, [load * LBF for load in (380, 410, 1100, 1350, 310)]),
        (3, {}, [load * LBF for load in (1400, 1400, 450)]),
        (4, {"Axial force [kN]": "radial_load (kN)"}, [4800, 3300]),
        (5, {}, [5285, 2042]),
        (6, {"Winkel [°]": "tilt (°)"}, [3100, 6200]),
    ],
)
def test_a_students(number, columns, loads):
    path = BLIND / f"student-{number}.csv"
    machine = settled(lambda columns: load_machine(path, columns=columns), columns)
    assert [joint.radial_load for joint in machine.joints] == pytest.approx(loads, rel=1e-3)


@pytest.mark.parametrize(
    ("number", "price", "currency", "warning"),
    [
        (1, 4.85, "GBP", ""),
        (2, 5.5, "USD", ""),
        (3, 3.502, "EUR", "taken off each price"),
        (4, 6.2, "CAD", ""),
    ],
)
def test_a_buyers(number, price, currency, warning):
    found = Recommender(prices=BLIND / f"buyer-{number}.csv")
    assert (found.show("PHS 10").price, found.show("PHS 10").currency) == (price, currency)
    assert warning in " ".join(found.warnings)


def test_each_price_break_of_a_column_holds_from_its_quantity():
    found = Recommender(prices=BLIND / "buyer-4.csv")
    joint = {"radial_load": 900, "gender": "female"}
    costs = [found.optimize({"builds": n, "joints": [joint]}).cost for n in (2, 10, 50)]
    assert costs == [12.4, 54, 230]


@pytest.mark.parametrize(
    ("number", "columns", "part", "name", "value"),
    [
        (1, {}, "XA 10 C", "static_rating", 12500),
        (
            2,
            {"B Ball Bore +.0015 -.0005": "bore (in)", "W Ball Width": "ring_width (in)"},
            "XM-4",
            "ultimate_load",
            5260 * LBF,
        ),
        (3, {"Type": "part"}, "XF10", "static_rating", 14500),
        (4, {}, "XBRM-10", "static_rating", None),  # which of two it is, is only asked
        (5, {}, "XP10L", "static_rating", 1350 * 9.80665),
    ],
)
def test_a_distributors(number, columns, part, name, value):
    path = BLIND / f"distributor-{number}.csv"
    found = settled(lambda columns: Recommender(path, builtin=False, columns=columns), columns)
    assert figures(found, part).get(name) == (value and pytest.approx(value, rel=1e-4))
