"""The routes for a geometry."""

import base64
import json

import pytest
from fastapi.testclient import TestClient

from recommender import create_app
from tests.statics.cases import given


@pytest.fixture(scope="module")
def client(built_in):
    return TestClient(create_app(built_in))


def test_the_forces_and_their_pictures(client):
    link = client.post("/v1/forces", json={"geometry": given("trapdoor")}).json()["links"]
    assert link["cylinder"]["push"] == pytest.approx(780.37, abs=0.01)
    for name, count in (("trapdoor", 1 + 1), ("corner in bump and steer", 3 + 2)):
        reply = client.post("/v1/forces/pictures", json={"geometry": given(name)}).json()
        assert len(reply["pictures"]) == count


def test_a_mechanism_is_refused(client):
    reply = client.post("/v1/forces", json={"geometry": given("corner without its tie rod")})
    assert reply.status_code == 422 and "turn about" in reply.text


def test_a_request_opens_no_file_of_the_server(client, write):
    table = write("points.csv", "name,x,y\nhinge,0,0\nwall,0,-400\nlug,400,0\n")
    body = given("trapdoor", points=str(table))
    file = {"name": "door.json", "content": base64.b64encode(json.dumps(body).encode()).decode()}
    for path, sent in (
        ("forces", {"geometry": body}),
        ("table", {"file": file, "kind": "joint list"}),
    ):
        assert "opened only beside a file" in client.post(f"/v1/{path}", json=sent).text
