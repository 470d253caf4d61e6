"""From a geometry to its order and its report. The prices are made up."""

import json
import math

import pytest
from pytest import approx

from recommender import BillOfMaterials, load_machine
from tests.statics.cases import given
from tests.support import EXAMPLES

BENT = "push rod on the upper wishbone"
NARROWED = {"makers": "FLURO", "tubes": "16x1.5, 18x1", "application": "race"}


@pytest.fixture(scope="module")
def bill(priced):
    return priced.optimize(given(BENT, defaults=NARROWED), "cost", time_limit=600)


def joint_of(bill, name):
    return next(joint for joint in bill.joints if joint.name == name)


def test_a_leg_is_bought_with_one_end_and_a_tube_to_the_ball(bill, priced):
    joint = joint_of(bill, "lower front")
    leg, body, end = joint.whole_link, joint.whole_link.body, joint.whole_link.ends[0]
    assert [(line.role, line.quantity) for line in joint.lines] == [
        *(("rod-end", 1), ("lock-nut", 1), ("tube", 1), ("insert", 1))
    ]
    (insert,) = body.inserts
    assert body.cut_length == approx(340.83 - leg.starts[0] - insert.head_length, abs=0.01)
    assert next(c.cut_length for c in bill.cut_list if c.name == joint.name) == body.cut_length
    assert sum(h.kind == "bolt" and h.quantity for h in bill.hardware) == 4 + 2 * 2 + 2

    whole = priced.check_link(leg.part, joint.duty | {"tubes": [body.stock]}).body
    per_mm = math.pi * (body.outer_diameter - body.wall) * body.wall * 0.00785
    one_insert = (whole.mass - per_mm * whole.cut_length) / 2
    assert joint.mass == approx(end.mass + one_insert + per_mm * body.cut_length, rel=1e-3)


def test_the_legs_of_a_bent_wishbone_are_unverified_in_every_format(bill, priced, rodend, write):
    assert bill.unverified_joints == ["upper front", "upper rear"]
    report = priced.report_on(BillOfMaterials.model_validate_json(bill.model_dump_json()))
    assert "but 2 legs unverified" in report and "= 11.4 N·m" in report
    assert report.count("? unverified") == 4  # each leg's sheet, and its check
    file = write("corner.json", json.dumps(given(BENT, defaults=NARROWED)))
    status, out, _ = rodend("optimize", file, "--minimize", "mass", "--time-limit", 600)
    assert status == 1 and "Bending is unverified" in out


def test_an_order_with_legs_can_be_kept(bill, priced):
    again = priced.optimize(given(BENT, defaults=NARROWED), "cost", time_limit=600, keep=bill)
    assert (again.changes, again.cost) == ([], bill.cost)


def test_the_report_lets_a_checker_repeat_the_balance(built_in):
    bill = built_in.optimize(load_machine(EXAMPLES / "trapdoor.toml"), "mass", time_limit=600)
    report = built_in.report_on(bill)
    for figure in ("0, -400 mm", "-0.7071, -0.7071", "-554.8 N", "-156.92 N·m", ">156.92 N·m"):
        assert figure in report
    assert "175.4 lbf" in built_in.report_on(bill, units="inch")


def test_a_joint_that_left_its_geometry_is_warned_of(built_in):
    machine = load_machine(EXAMPLES / "trapdoor.toml")
    fields = machine.model_dump(mode="json", exclude_defaults=True)
    fields["joints"][0] |= {"radial_load": 500, "envelope": None}
    first = built_in.optimize(fields, "mass", time_limit=600).notices[0]
    assert first.code == "differs_from_geometry" and '"cylinder, fixed end".' in first.text


@pytest.mark.parametrize("format", ["table", "json", "csv", "html"])
def test_the_command_keeps_a_users_text_as_text(rodend, write, format):
    text = json.dumps(given("trapdoor")).replace("cylinder", "=<b>x").replace("lug", "<i>")
    status, out, _ = rodend("forces", write("door.json", text), "--format", format)
    assert status == 0 and "780." in out
    assert format != "html" or not ("<b>x" in out or "<i>" in out)
    assert format != "csv" or "\n=" not in out
