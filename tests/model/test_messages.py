"""A message keeps its quantities and its ways out until one place words it."""

import copy
import pickle

import pytest

from recommender import Duty, InputError, Joint, Recommender, load_machine
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Wording, say
from recommender.model.messages.ways_out import OPTIONS, Option
from recommender.report.report_wording import ReportWording
from recommender.report.terminal.command_wording import CommandWording
from recommender.web.page.controls import PageWording
from tests.support import FAULTS

INCH = CommandWording("inch")


@pytest.mark.parametrize(
    ("quantity", "metric", "inch"),
    [
        (Quantity(4003.39945, "N"), "4003 N", "900 lbf"),
        (Quantity(20, "°C"), "20 °C", "68 °F"),
        (Quantity(-160 / 9, "°C"), "-17.78 °C", "0 °F"),
        (Quantity(100, "N/mm²", high=200), "100 to 200 N/mm²", "14504 to 29008 psi"),
        (Quantity(1200, "N mm"), "1200 N mm", "1200 N mm"),
        (Quantity.as_given(36.5125, "mm"), "36.5125 mm", "1.4375 in"),
        (Quantity.as_given(12, "mm"), "12 mm", "0.4724 in"),
        (Quantity(17000, "N", to_type="down"), "17000 N", "3821 lbf"),  # 3821.75
        (Quantity(10, "mm", to_type="up"), "10 mm", "0.3938 in"),  # 0.393701
        (Quantity.calculated(123456, "h"), "120000 h", "120000 h"),
    ],
)
def test_a_quantity_in_both_units(quantity, metric, inch):
    assert (quantity.written("metric"), quantity.written("inch")) == (metric, inch)


def test_a_users_text_in_a_slot_is_never_read():
    message = say("{name} takes {10 mm}", name="Pin {8 mm} 8 mm {option:catalog}")
    assert INCH.of(message) == "Pin {8 mm} 8 mm {option:catalog} takes 0.3937 in"


@pytest.mark.parametrize(
    "twin", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_copy_keeps_its_notes_and_their_quantities(twin, built_in):
    for model in (Duty, Joint):
        (note,) = twin(model(radial_load="±1000 lbf")).how_read
        assert note == 'radial_load "±1000 lbf" is read as 4448 N, alternating.'
        assert "as 1000 lbf," in INCH.of(note)
    kit = twin(built_in.check("SMC 12", {"radial_load": "100 lbf"}))
    assert any(INCH.of(check.message).startswith("100 lbf, limit") for check in kit.checks)


def test_a_dump_holds_plain_strings(built_in):
    checks = built_in.check("SMC 12", {"radial_load": 100}).model_dump()["checks"]
    assert {type(check["message"]) for check in checks} == {str}


def problem_of(action, *arguments, **more):
    with pytest.raises(InputError) as caught:
        action(*arguments, **more)
    return caught.value.problems[0]


def test_each_front_end_names_its_own_way_out():
    message = problem_of(Recommender, FAULTS / "one-odd-cell.csv").message
    assert message.endswith("set skip_bad_rows.")
    assert CommandWording().of(message).endswith("add --skip-bad-rows.")
    assert PageWording().of(message).endswith('tick "Skip rows with faults".')
    message = problem_of(Duty, radial_load=5, frequency=5).message
    for front_end, name in ((Wording, "swing_angle"), (CommandWording, "--swing-angle")):
        assert f"Give {name} too" in front_end().of(message)
    assert "Give swing angle too" in PageWording().of(message)


def test_a_program_can_paste_the_advice_on_a_column(write):
    path = write("a.csv", "name,Kraft F1 (kN),radial_load\na,1,900")
    message = problem_of(load_machine, path).message
    assert 'columns={"Kraft F1 (kN)": "note"}' in message
    assert load_machine(path, columns={"Kraft F1 (kN)": "note"}).joints[0].radial_load == 900


def test_no_option_names_a_flag_outside_the_command():
    for name in OPTIONS:
        for front_end in (Wording, PageWording, ReportWording):
            text = front_end().of(Option(name, "x"))
            assert "--" not in text
            assert "rodend" not in text


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({}, "missing"),
        ({"radial_load": "5 mm"}, "wrong_unit"),
        ({"radial_load": "5 tons"}, "ambiguous"),
        ({"radial_load": "1,200"}, "ambiguous"),
        ({"radial_load": "much"}, "unreadable_value"),
        ({"radial_load": -1}, "out_of_range"),
        ({"radial_load": 5, "peak_load": 4}, "contradiction"),
        ({"radial_load": 5, "colour": "red"}, "unknown_name"),
    ],
)
def test_a_problem_has_a_code(fields, code):
    assert problem_of(Duty, **fields).code == code


MOMENT = """
[values]
moment = { formula = "radial_load * 12", unit = "N mm", source = "s" }
reach = { formula = "25.4", source = "s" }

[[checks]]
id = "house.moment"
title = "Moment"
require = "moment <= 1"
message = "{moment} N mm from {radial_load} N, {reach} to {reach} mm out, {reach} N mm"
source = "s"
"""


def test_a_users_rule_message_converts_only_whole_units(rodend, write):
    rules = write("house.toml", MOMENT)
    kit = Recommender(rules=rules).check("SMC 12", {"radial_load": 100})
    assert kit.governing.message == "1200 N mm from 100 N, 25.4 to 25.4 mm out, 25.4 N mm"
    assert INCH.of(kit.governing.message) == "1200 N mm from 22.48 lbf, 1 to 1 in out, 25.4 N mm"
