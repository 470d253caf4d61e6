"""Stopping at a gap, and the best order so far."""

import json

import pytest
from fastapi.testclient import TestClient

from recommender import create_app, load_machine
from tests.support import EXAMPLES, refusal


@pytest.fixture(scope="module")
def machine():
    return load_machine(EXAMPLES / "machine.toml")


@pytest.fixture(scope="module")
def optimum(priced, machine):
    return priced.optimize(machine).cost


@pytest.mark.parametrize(("gap", "share"), [("60%", 0.6), (0.1, 0.1), ("1 %", 0.01)])
def test_an_order_is_truly_within_the_gap_that_it_claims(priced, machine, optimum, gap, share):
    bill = priced.optimize(machine, gap=gap)
    assert 1 - optimum / bill.cost <= bill.gap + 1e-12 <= share
    assert (bill.status == "optimal") == (bill.gap == 0)
    assert share < 0.6 or bill.cost > optimum  # so it did stop


@pytest.mark.parametrize("gap", [2, "100%", -0.1, "some", True, None, float("nan")])
def test_a_gap_that_is_no_share_is_refused(priced, machine, gap):
    assert "such as 2% or 0.02" in refusal(priced.optimize, machine, gap=gap)


def test_each_order_so_far_is_whole_and_no_better_than_it_claims(
    priced, machine, optimum, monkeypatch
):
    monkeypatch.setattr("recommender.machine.interim._PAUSE", 0)
    monkeypatch.setattr("recommender.machine.interim._SHARE_OF_THE_TIME", float("inf"))
    orders = []
    assert priced.optimize(machine, on_order=orders.append).cost == optimum
    assert len(orders) > 1
    assert [one.cost for one in orders] == sorted((one.cost for one in orders), reverse=True)
    for order in orders:
        assert (len(order.joints), order.status) == (12, "feasible")
        assert order.cost * (1 - order.gap) <= optimum + 1e-6
        assert any(notice.level == "warning" for notice in order.notices)


def test_a_typed_gap_that_may_be_a_percentage_is_refused(priced, machine):
    assert "could be 0.5% or 50%" in refusal(priced.optimize, machine, gap="0.5")


def test_the_command_takes_a_gap(rodend):
    files = (EXAMPLES / "machine.toml", "--prices", EXAMPLES / "prices.csv")
    assert "status: feasible" in rodend("optimize", *files, "--gap", "60%")[1]


def test_the_service_streams_its_orders(priced, machine, optimum):
    client, body = TestClient(create_app(priced)), {"machine": machine.model_dump(mode="json")}
    lines = list(map(json.loads, client.post("/v1/optimize/stream", json=body).iter_lines()))
    assert [line["is_final"] for line in lines] == [False] * (len(lines) - 1) + [True]
    assert lines[0]["bill"]["cost"] > lines[-1]["bill"]["cost"] == optimum
    assert client.post("/v1/optimize/stream", json=body | {"gap": "2"}).status_code == 422
