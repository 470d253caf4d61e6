"""The service as other programs and other systems meet it."""

import base64
import importlib
import mimetypes
import os
import subprocess
import sys

import pytest
from fastapi.testclient import TestClient

from recommender import create_app
from tests.serving import served
from tests.support import ROOT

GENERATOR = ROOT / ".venv" / "generator"


@pytest.fixture(scope="module")
def client(priced):
    return TestClient(create_app(priced))


def sent(name, text):
    return {"name": name, "content": base64.b64encode(text.encode()).decode()}


def test_schema_titles_are_unique(client):
    titles = [
        s["title"] for s in client.get("/openapi.json").json()["components"]["schemas"].values()
    ]
    assert len(titles) == len(set(titles))


@pytest.mark.skipif(not GENERATOR.is_dir(), reason="make test installs the client generator")
def test_a_generated_client_gets_answers(client, priced, tmp_path, monkeypatch):
    (tmp_path / "openapi.json").write_bytes(client.get("/openapi.json").content)
    (tmp_path / "config.json").write_text('{"post_hooks": []}')
    command = "generate --path openapi.json --config config.json --meta none --output-path made"
    run = subprocess.run(
        [sys.executable, "-m", "openapi_python_client", *command.split()],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(GENERATOR)},
        capture_output=True,
        text=True,
        check=True,
    )
    assert "Unable to" not in run.stderr
    monkeypatch.syspath_prepend(tmp_path)
    made, models = importlib.import_module("made"), importlib.import_module("made.models")
    duty = {"radial_load": "1.2 kN", "thread": "M12", "makers": "THK", "gender": "male"}

    def call(name, model, **body):
        route = importlib.import_module(f"made.api.default.{name}_v1_{name}_post")
        return route.sync(client=made.Client(address), body=model.from_dict(body))

    with served(create_app(priced)) as address:
        best = call("recommend", models.RecommendBody, duty=duty).recommendations[0]
        assert best.part == "POS 12"
        assert call("check", models.CheckBody, part="POS 12", duty=duty).verdict == "pass"
        bill = call("optimize", models.OptimizeBody, machine={"joints": [duty]}, minimize="mass")
        assert (bill.status, bill.joints[0].part) == ("optimal", "POS 12")


def test_head_and_scripts_where_the_system_calls_them_text(client, monkeypatch):
    mimetypes.init()
    monkeypatch.setitem(mimetypes.types_map, ".js", "text/plain")
    assert client.get("/static/main.js").headers["content-type"].startswith("text/javascript")
    assert [client.head(path).status_code for path in ("/", "/healthz")] == [200, 200]
    assert "://" not in client.get("/docs").text


def test_a_downloaded_csv_is_marked_as_utf_8(client):
    files = {"prices": [sent("quote.csv", "part,price,supplier\nPHS 12,7,Müller")]}
    body = {"machine": {"joints": [{"radial_load": 900}]}, "files": files}
    bill = client.post("/v1/optimize", json=body).json()
    assert client.post("/v1/order?format=csv", json=bill).content.startswith(b"\xef\xbb\xbf")


def test_a_requests_files_are_its_own(client, write, monkeypatch):
    def price(**files):
        body = {"part": "PHS 12", "duty": {"radial_load": 900}, "files": files}
        return client.post("/v1/check", json=body).json().get("cost")

    shared = price()
    quotes = [[sent("quote.csv", f"part,price\nPHS 12,{amount}")] for amount in (1, 2, 1)]
    assert [*(price(prices=quote) for quote in quotes), price()] == [1, 2, 1, shared]
    # A name is only a label, even if the server has such a file or a built-in list.
    monkeypatch.chdir(write("catalog.toml", "maker = 'x'").parent)
    assert price(prices=[sent("schaeffler-2012", "part,price\nPHS 12,3")]) == 3
    assert price(catalogs=[sent("catalog.toml", "part,bore\nA,8")]) == shared
    bad = {"duty": {"radial_load": 9}, "files": {"prices": [{"name": "q", "content": "?"}]}}
    assert "is not base64" in client.post("/v1/recommend", json=bad).text


def test_two_files_of_one_name_keep_their_currencies(client):
    rows = ("SMC 12,100,USD", "SMC 10,10,EUR")
    files = {"prices": [sent("quote.csv", f"part,price,currency\n{row}") for row in rows]}
    reply = client.post("/v1/recommend", json={"duty": {"radial_load": 9}, "files": files})
    assert "mix currencies" in reply.text
    body = (
        b'{"duty": {"radial_load": 9}, "files": {"prices": [{"name": "a", "content": "\\ud800"}]}}'
    )
    headers = {"Content-Type": "application/json"}
    assert client.post("/v1/recommend", content=body, headers=headers).status_code == 422
