"""Running the service: live data, its log, its metrics, and stopping. All prices are made up."""

import json
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress

import httpx
import pytest
from fastapi.testclient import TestClient
from prometheus_client.parser import text_string_to_metric_families

from recommender import Recommender, create_app
from recommender.files.stopping import is_abandoned
from recommender.web.running.live_data import LiveData
from tests.serving import served
from tests.support import EXAMPLES

RANK = {"duty": {"radial_load": 987, "thread": "M10", "makers": "THK"}, "minimize": "cost"}
VERSION = "Rodend-Data-Version"


def prices(each):
    return f"part,price\nPOS 10,{each}\nPHS 10,{each}\n"


def until(condition):
    """The long wait only ends a test that would otherwise hang."""
    end = time.monotonic() + 120
    while time.monotonic() < end:
        with suppress(httpx.TransportError):
            if condition():
                return
        time.sleep(0.05)
    raise AssertionError("It never happened.")


@contextmanager
def command(folder, *flags, **environment):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    start = [sys.executable, "-c", "import sys, recommender.cli.main as m; sys.exit(m.main())"]
    environment = os.environ | environment | {"RODEND_PORT": str(port)}
    with (folder / "out").open("w") as out, (folder / "err").open("w") as err:
        process = subprocess.Popen(
            [*start, "serve", *flags], env=environment, stdout=out, stderr=err
        )
    try:
        # A new connection each time, so that both workers get requests.
        headers, address = {"Connection": "close"}, f"http://127.0.0.1:{port}"
        with httpx.Client(
            base_url=address, headers=headers, timeout=120, trust_env=False
        ) as client:
            until(lambda: client.get("/healthz"))
            yield client, process
    finally:
        process.terminate()
        process.wait(60)


def test_prices_change_under_load_with_two_workers(tmp_path, write):
    path, replies, done = write("prices.csv", prices(1)), [], threading.Event()
    settings = {"RODEND_PRICES": str(path), "RODEND_WORKERS": "2", "RODEND_WATCH": "1"}
    with command(tmp_path, "--log-requests", **settings) as (client, _):

        def load():
            while not done.is_set():
                try:
                    replies.append(client.post("/v1/rank", json=RANK))
                except httpx.TransportError as error:
                    replies.append(error)

        def log():
            text = (tmp_path / "out").read_text().rpartition("\n")[0]
            return [line for line in map(json.loads, text.splitlines()) if "rank" in line["route"]]

        def both_workers_serve(version):
            return len({one["worker"] for one in log() if one["data_version"] == version}) == 2

        clients = [threading.Thread(target=load) for _ in range(3)]
        for one in clients:
            one.start()
        price_of = {}
        try:
            for each in (1, 2, 3):
                write("new.csv", prices(each)).replace(path)
                price_of[version := Recommender(prices=path).data_version] = each
                until(lambda: both_workers_serve(version))
        finally:
            done.set()
            for one in clients:
                one.join()
        until(lambda: len(log()) == len(replies))
        families = text_string_to_metric_families(client.get("/metrics").text)
    for reply in replies:
        assert [kit["cost"] for kit in reply.json()] == [price_of[reply.headers[VERSION]]] * 2
    samples = [one for family in families for one in family.samples]
    counts = [one for one in samples if one.name == "rodend_requests_total"]
    assert [one.value for one in counts if one.labels["route"] == "/v1/rank"] == [len(replies)]
    assert {key for line in log() for key in line} == {
        *("time", "method", "route", "status", "duration_ms", "data_version", "worker")
    }


def test_a_file_is_taken_once_it_is_quiet_and_a_faulty_one_is_not(write, caplog):
    path = write("prices.csv", prices(1))
    data = LiveData(Recommender(prices=path))
    client = TestClient(create_app(data))

    def price_after(looks):
        for _ in range(looks):
            data.look()
        return client.post("/v1/rank", json=RANK).json()[0]["cost"]

    for digits in ("2", "22", "222"):  # it is still being written
        write("prices.csv", prices(digits))
        assert price_after(3) == 1
    assert price_after(2) == 222
    for fault, cause in (
        (lambda: write("prices.csv", prices("x")), "rows 2, 3"),
        (path.unlink, "read"),
    ):
        fault()
        assert price_after(5) == 222
        ready = client.get("/readyz")
        assert (ready.status_code, ready.json()["status"]) == (200, "stale")
        assert ready.json()["faults"][0].startswith("prices.csv")
        assert cause in ready.text
        assert cause in caplog.messages[-1]
    write("prices.csv", prices(3))
    assert price_after(5) == 3
    assert client.get("/readyz").json() == {
        "status": "ok",
        "data_version": Recommender(prices=path).data_version,
        "faults": [],
    }


def test_a_changed_rule_or_catalogue_is_taken_up(write):
    rule = (
        '[[checks]]\nid = "house.mass"\ntitle = "Light"\nrequire = "mass < {}"\nsource = "Made up"'
    )
    table = "part,bore,static_rating,mass\nA,10,9000,{}"
    data = LiveData(Recommender(write("c.csv", table.format(50)), write("r.toml", rule.format(60))))
    verdicts = []
    for name, text in (("r.toml", rule.format(40)), ("c.csv", table.format(30))):
        write(name, text)
        for _ in range(5):
            data.look()
        verdicts.append(data().check("A", {"radial_load": 10, "safety_factor": 3}).verdict)
    assert verdicts == ["fail", "pass"]


@pytest.mark.parametrize("workers", ["1", "2"])
def test_sigterm_gives_a_solves_best_order_so_far(tmp_path, workers):
    joints = [{"radial_load": 500 + 170 * n, "lock_nut": True, "quantity": 2} for n in range(120)]
    machine = {"builds": 3, "overheads": {"per_part_number": 25}, "joints": joints}
    body = {"machine": machine, "time_limit": 60, "pareto": True}
    flags = ["--prices", str(EXAMPLES / "prices.csv"), "--workers", workers]
    with (
        command(tmp_path, *flags) as (client, process),
        client.stream("POST", "/v1/optimize/stream", json=body) as reply,
    ):
        lines = reply.iter_lines()
        next(lines)
        process.send_signal(signal.SIGTERM)
        last = json.loads(list(lines)[-1])
    assert (last["is_final"], len(last["bill"]["joints"])) == (True, 120)
    assert "Traceback" not in (tmp_path / "err").read_text()


def test_a_sweep_stops_with_its_client(built_in, monkeypatch):
    answers, points, is_gone = type(built_in._answers), [], threading.Event()
    best = answers.best

    def counted(*arguments):
        points.append(arguments)
        if len(points) == 2:
            is_gone.wait()
            until(is_abandoned.get())
        return best(*arguments)

    monkeypatch.setattr(answers, "best", counted)
    body = {"duty": {"radial_load": 900}, "field": "length", "values": list(range(300, 500))}
    with (
        served(create_app(built_in)) as root,
        httpx.Client(base_url=root, trust_env=False) as client,
    ):
        with pytest.raises(httpx.ReadTimeout):
            client.post("/v1/sweep", json=body, timeout=httpx.Timeout(60, read=1))
        is_gone.set()
        assert client.post("/v1/sweep", json=body | {"values": [300]}, timeout=120).is_success
    assert len(points) <= 3


def test_another_sites_page_may_ask_for_wording_and_read_the_version(built_in):
    origin = {"Origin": "https://shop.example"}
    client = TestClient(create_app(built_in, allow_origins=[origin["Origin"]]))
    asked = {
        "Access-Control-Request-Method": "POST",
        "Access-Control-Request-Headers": "rodend-wording",
    }
    assert client.options("/v1/rank", headers=origin | asked).status_code == 200
    refused = client.post("/v1/rank", json={}, headers=origin)
    assert VERSION in refused.headers["Access-Control-Expose-Headers"]
    assert refused.headers[VERSION] == built_in.data_version


def test_the_log_and_the_metrics_hold_no_path_or_query(built_in, caplog):
    client = TestClient(create_app(built_in, log_requests=True))
    with caplog.at_level("INFO", "rodend.requests"):
        for path in ("/v1/parts/SMC 12", "/v1/drawing?part=SMC 12&side_load=77", "/SMC"):
            client.get(path)
    own = [json.loads(one.message) for one in caplog.records if one.name == "rodend.requests"]
    assert [line["route"] for line in own] == [
        "/v1/parts/{designation:path}",
        "/v1/drawing",
        "other",
    ]
    assert "SMC" not in client.get("/metrics").text
