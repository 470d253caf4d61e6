import json
import runpy
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from fastapi.testclient import TestClient

from recommender import create_app
from tests.serving import served
from tests.support import DATA, EXAMPLE_1, EXAMPLES, TOO_MUCH_FOR_M8, flags

MACHINE = {"joints": [{"radial_load": 1000, "bore": 8}]}


@pytest.fixture(scope="module")
def client(priced):
    return TestClient(create_app(priced))


@pytest.mark.parametrize("duty", [EXAMPLE_1, TOO_MUCH_FOR_M8])
@pytest.mark.parametrize(
    ("verb", "part"), [("recommend", {}), ("explain", {}), ("check", {"part": "SMC 12"})]
)
def test_the_api_the_command_and_the_service_agree(priced, client, rodend, verb, part, duty):
    expected = getattr(priced, verb)(duty=duty, **part).model_dump(mode="json")
    reply = client.post(f"/v1/{verb}", json={"duty": duty, **part})
    printed = rodend(
        verb, *part.values(), *flags(duty), "--prices", EXAMPLES / "prices.csv", "--format", "json"
    )
    assert reply.status_code == 200
    assert reply.json() == json.loads(printed[1]) == expected


@pytest.mark.parametrize(
    ("path", "body", "field"),
    [
        ("recommend", {"duty": {"radial_load": "5 mm"}}, "duty.radial_load"),
        ("recommend", {"duty": {"radial_load": 5, "life": 5}}, "duty.life"),
        ("recommend", {"duty": {"radial_load": 5}, "top": 51}, "top"),
        ("recommend", {"duty": {"radial_load": 5}, "rules": ["x.toml"]}, "rules"),
        ("recommend", {}, "duty"),
        ("check", {"duty": {"radial_load": 5}, "part": "nope"}, "part"),
        ("options", {"duty": {"thread": "M0"}}, "duty.thread"),
        ("optimize", {"machine": MACHINE, "time_limit": 61}, "time_limit"),
        (
            "optimize",
            {"machine": {"joints": [{"radial_load": -1}]}},
            "machine.joints.0.radial_load",
        ),
    ],
)
def test_bad_input_names_the_field(client, path, body, field):
    reply = client.post(f"/v1/{path}", json=body)
    assert (reply.status_code, reply.json()["detail"][0]["field"]) == (422, field)


@pytest.mark.parametrize(
    "body",
    [
        "{",
        "[" * 100_000,
        '{"duty": {"radial_load": NaN}}',
        '{"duty": {"\\ud800": 1}}',
        '{"duty": {"radial_load": 1, "makers": "\\ud800"}}',
        b"\xff",
        "[]",
    ],
    ids=range(7),
)
@pytest.mark.parametrize("path", ["recommend", "read"])
def test_a_broken_body_is_no_server_error(client, path, body):
    reply = client.post(f"/v1/{path}", content=body, headers={"Content-Type": "application/json"})
    assert reply.status_code in (400, 422) or reply.json()["faults"]


def test_a_large_body_is_refused_even_without_its_length(client):
    for content in (b" " * 2_000_001, iter([b" " * 1_500_000] * 2)):
        assert client.post("/v1/recommend", content=content).status_code == 413


def test_an_order_has_a_larger_cap_of_its_own(built_in):
    client = TestClient(create_app(built_in, max_body_bytes=1000))
    machine = {"joints": [{"radial_load": 900, "length": 300}] * 20}
    bill = client.post("/v1/optimize", json={"machine": machine, "minimize": "mass"}).json()
    for _ in range(2):  # the first must give up its turn
        assert client.post("/v1/order?format=csv", json=bill).status_code == 200
    most = client.get("/v1/setup").json()["caps"]["max_order_bytes"]
    assert client.post("/v1/order", content=b" " * (most + 1)).status_code == 413


def test_parts(client):
    assert (
        client.get("/v1/parts", params={"thread": "M12 LH", "makers": "THK"}).json()["total"] == 6
    )
    assert client.get("/v1/parts/smc12").json()["properties"]["bore"]["value"] == 12
    assert client.get("/v1/parts/a/b").status_code == 404


def test_an_upload_is_read_and_its_order_downloads(client):
    machine = client.post("/v1/joints", content=(DATA / "joints.txt").read_bytes()).json()[
        "machine"
    ]
    bill = client.post("/v1/optimize", json={"machine": machine}).json()
    assert bill["status"] == "optimal"
    assert bill["order"][0]["part"] in client.post("/v1/order?format=csv", json=bill).text


def test_cross_origin_access_is_opt_in(built_in, client):
    origin = {"Origin": "https://shop.example"}
    assert "access-control-allow-origin" not in client.get("/healthz", headers=origin).headers
    opened = TestClient(create_app(built_in, allow_origins=[origin["Origin"]]))
    assert (
        opened.get("/healthz", headers=origin).headers["access-control-allow-origin"]
        == origin["Origin"]
    )


def test_a_long_solve_blocks_nothing_else(priced, monkeypatch):
    started, may_end, optimize = threading.Event(), threading.Event(), priced.optimize

    def slowly(*arguments, **more):
        started.set()
        assert may_end.wait(60)
        return optimize(*arguments, **more)

    monkeypatch.setattr(priced, "optimize", slowly)
    with TestClient(create_app(priced)) as client, ThreadPoolExecutor(1) as pool:
        first = pool.submit(client.post, "/v1/optimize", json={"machine": MACHINE})
        assert started.wait(60)
        second = client.post("/v1/optimize", json={"machine": MACHINE})
        others = [client.get("/healthz"), client.post("/v1/recommend", json={"duty": EXAMPLE_1})]
        may_end.set()
        assert (second.status_code, second.headers["Retry-After"]) == (503, "5")
        assert [reply.status_code for reply in (*others, first.result())] == [200, 200, 200]
        assert client.post("/v1/optimize", json={"machine": MACHINE}).status_code == 200


def test_a_solve_stops_when_its_client_goes(priced, monkeypatch):
    stopped = threading.Event()

    def until_told(*arguments, **_):
        for _ in range(600):
            if stopped.wait(0.05) or arguments[-1](0, None):
                stopped.set()
                break

    monkeypatch.setattr(priced, "optimize", until_told)
    with served(create_app(priced)) as address:
        assert httpx.get(f"{address}/healthz", timeout=30, trust_env=False).is_success
        with pytest.raises(httpx.ReadTimeout):
            httpx.post(
                f"{address}/v1/optimize", json={"machine": MACHINE}, timeout=2, trust_env=False
            )
        assert stopped.wait(20)


def test_the_embedding_example():
    client = TestClient(runpy.run_path(str(EXAMPLES / "embed.py"))["app"])
    assert client.get("/actuators/32/rod-end").json() == {"order": ["SFCP 10 CETOP", "R3670.R011"]}
    assert client.get("/actuators/32/rod-end?force=heavy").status_code == 422
    assert client.post("/rod-ends/v1/recommend", json={"duty": EXAMPLE_1}).status_code == 200
    assert client.get("/rod-ends/openapi.json").json()["servers"] == [{"url": "/rod-ends"}]


def test_serve_warns_when_it_leaves_loopback(rodend, monkeypatch):
    hosts = []
    monkeypatch.setattr("uvicorn.run", lambda app, host, **_: hosts.append(host))
    monkeypatch.setattr("recommender.cli.serve_command._require_free", lambda *_: None)
    assert "Warning" not in rodend("serve")[2]
    assert "no log-in" in rodend("serve", "--host", "0.0.0.0")[2]
    assert hosts == ["127.0.0.1", "0.0.0.0"]


def test_schemathesis_finds_no_server_error_and_no_mismatch(priced, tmp_path):
    checks = "not_a_server_error,status_code_conformance,content_type_conformance"
    checks += ",response_schema_conformance"
    with served(create_app(priced, max_time_limit=2)) as address:
        command = [sys.executable, "-c", "from schemathesis.cli import schemathesis as s; s()"]
        command += ["run", f"{address}/openapi.json", "--checks", checks, "--seed", "1"]
        command += ["--max-examples", "8", "--phases", "examples,fuzzing"]
        command += ["--suppress-health-check", "all"]
        done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert done.returncode == 0, done.stdout
