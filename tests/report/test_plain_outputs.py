"""Drawings, models and reports hold just what they should. All parts are made up."""

import re
from xml.etree import ElementTree

from recommender import Recommender
from recommender.report.pictures.drawing import drawing
from tests.support import FAULTS


def test_a_control_character_leaves_a_drawing_well_formed():
    sheet = Recommender(FAULTS / "control-char.csv").show("AB\x01 10")
    assert "AB\ufffd 10" in "".join(
        ElementTree.fromstring(drawing(sheet, None, "metric")).itertext()
    )


def test_names_in_a_model(built_in, write):
    assert b"nut nut" not in built_in.step(
        built_in.check("HM6", {"radial_load": 9, "lock_nut": True})
    )
    table = (FAULTS / "control-char.csv").read_text().replace("\x01", "\U0001d400")
    assert b"AB\\X4\\0001D400\\X0\\ 10" in Recommender(write("a.csv", table)).step(
        "AB\U0001d400 10"
    )


def test_a_machines_report_has_the_cycles_that_were_used_and_no_empty_step(built_in):
    moving = {"swing_angle": 10, "frequency": 160, "life": 2000, "load_type": "alternating"}
    joints = [{"radial_load": 900, **moving}, {"radial_load": 900, "load_cycles": 12345}]
    bill = built_in.optimize({"joints": joints}, "mass")
    page = built_in.report_on(bill, project="Press", verbose=True)
    words = " ".join(re.sub("<[^>]+>", " ", page).split())
    assert "19200000 cycles" in words  # 60 × 160 × 2000
    assert "19000000" not in words
    assert "N = N " not in words
    assert "<h1>Press</h1>" in page
