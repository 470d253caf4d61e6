"""Getting a model from Python, the command and the service. The shop's parts are made up."""

import io
import zipfile

from fastapi.testclient import TestClient

from recommender import Recommender, create_app
from recommender.cad import kernel
from tests.support import refusal

SHOP = "part,bore,ring_width,head_diameter,centre_height,thread,gender\n"


def test_the_command_the_service_and_python_give_the_same_bytes(built_in, rodend, tmp_path):
    status, _, _ = rodend("show", "GAS 10", "-o", tmp_path / "a.step")
    sent = TestClient(create_app(built_in)).post("/v1/step", json={"part": "GAS 10"})
    assert status == 0
    assert (tmp_path / "a.step").read_bytes() == sent.content == built_in.step("GAS 10")
    assert b"FLURO GAS 10 housing, M10 right-hand" in sent.content


def test_assumed_sizes_are_named_and_text_stays_text(write):
    code = "X');#1=é"
    shop = Recommender(write("a.csv", f'{SHOP}"{code}",10,14,28,48,M10,male'))
    model = shop.step(code)
    assert "housing_width 10.5 mm" in model.notices[0].text
    assert b"housing_width 10.5 mm" in model.partition(b"ENDSEC;")[0]
    assert rb"X\X2\0027\X0\)\X2\003B\X0\#1=\X2\00E9\X0\ ball" in model


def test_too_few_or_impossible_sizes_are_refused(write):
    shop = Recommender(write("a.csv", f"{SHOP}A,10,,28,,M10,male\nB,10,14,28,12,M10,male"))
    assert "ring_width and centre_height" in refusal(shop.step, "A")
    assert "too large for its centre_height" in refusal(shop.step, "B")


def test_a_machine_has_a_file_for_each_distinct_kit_and_link(built_in):
    joints = [{"radial_load": 900}, {"radial_load": 900}, {"radial_load": 900, "length": 300}]
    bill = built_in.optimize({"joints": joints}, "mass")
    assert len(zipfile.ZipFile(io.BytesIO(built_in.step(bill))).namelist()) == 2


def test_without_the_kernel_the_way_out_is_given(built_in, monkeypatch):
    monkeypatch.setattr(kernel, "is_installed", lambda: False)
    assert "[cad]" in refusal(built_in.step, "GAS 10")
    assert not TestClient(create_app(built_in)).get("/v1/setup").json()["has_cad"]


def test_a_misprinted_mass_cannot_win(built_in):
    assert not built_in.recommend({"radial_load": 9, "families": "REM"}).recommendations
    assert built_in.show("EAL 70-2RS M72x4").properties.get("mass") is None
    assert built_in.show("EA 70-2RS").properties["mass"].value == 8200
