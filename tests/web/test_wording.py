"""A program is told of fields, and the page gets its own sentences in both units."""

import base64

import pytest
from fastapi.testclient import TestClient

from recommender import create_app
from tests.support import FAULTS, ROOT

AS_THE_PAGE = {"Rodend-Wording": "page"}
TOO_MUCH = {"radial_load": "50 kN", "makers": "Hirschmann", "gender": "male", "thread": "M12"}


@pytest.fixture(scope="module")
def client(built_in):
    return TestClient(create_app(built_in))


def with_catalogue(name):
    content = base64.b64encode((FAULTS / name).read_bytes()).decode()
    return {"duty": {"radial_load": 5}, "files": {"catalogs": [{"name": name, "content": content}]}}


@pytest.mark.parametrize(
    ("body", "code", "words"),
    [
        ({"duty": {"radial_load": 5}, "minimize": "cost"}, "missing", "Give one in prices."),
        ({"duty": {}}, "missing", "or give load_steps."),
        ({"duty": {"radial_load": 5, "makers": "Acme"}}, "unknown_name", "in catalogs"),
        (with_catalogue("one-odd-cell.csv"), "unreadable_value", "set skip_bad_rows"),
        (with_catalogue("inch-unstated.csv"), "missing_unit", "set columns={"),
        (with_catalogue("same-code.csv"), "duplicate", "built-in hirschmann/smc.csv"),
    ],
)
def test_a_refusal_has_a_code_and_names_no_flag_or_folder(client, body, code, words):
    reply = client.post("/v1/recommend", json=body)
    (fault,) = reply.json()["detail"]
    assert (reply.json()["code"], fault["code"]) == (code, code)
    assert words in fault["message"]
    assert not any(text in reply.text for text in ("--", "rodend ", str(ROOT)))


def test_the_page_gets_a_repair_in_both_units(client):
    reply = client.post("/v1/recommend", json={"duty": TOO_MUCH}, headers=AS_THE_PAGE).json()
    assert {
        "metric": "Lower radial load to 17000 N",
        "inch": "Lower radial load to 3821 lbf",  # 3821.75
    } in [repair["message"] for repair in reply["diagnosis"]["repairs"]]


def test_a_bill_of_the_last_release_still_downloads_with_its_notes(client):
    machine = {"joints": [{"radial_load": "100 lbf", "makers": "THK"}], "notes": ["Mind this"]}
    bill = client.post("/v1/optimize", json={"machine": machine, "minimize": "mass"}).json()
    del bill["notices"], bill["joints"][0]["governing"]["finding"]
    report = client.post("/v1/order?format=html", json=bill | {"units": "inch"}).text
    assert "Mind this" in report
    assert "<td>100 lbf, limit" in report
