"""Stating what was assumed changes nothing, and each repair works over the duty as it was typed."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recommender import InputError, LinkDuty, PartialDuty
from tests.support import as_command, duties

AIR = {"cylinder_bore": 63, "cylinder_pressure": 6}
MOVING = {"swing_angle": 30, "frequency": 60}
STATABLE = [
    *("kind", "gender", "thread", "hand", "load_type", "peak_load", "temperature"),
    *("temperature_min", "temperature_max", "pin_grade", "rod_grade", "pin_support"),
]
_DETAILS = [{}, MOVING, {"stainless": True}, {"tilt": 8}, {"lock_nut": True}, {"safety_factor": 3}]
CYLINDERS = st.builds(
    lambda bore, pressure, more: {"cylinder_bore": bore, "cylinder_pressure": pressure} | more,
    st.sampled_from([12, 20, 32, 50, 63, 70, 100, 125]),
    st.sampled_from([4, 6, 10, 160]),
    st.sampled_from([*_DETAILS, {"gender": "female"}, {"maintenance_free": True}]),
)
LINKS = st.builds(
    lambda load, length, push, more: {"radial_load": load, "length": length} | push | more,
    st.integers(100, 9000),
    st.sampled_from([200, 450, 900]),
    st.sampled_from([{}, {"compression": 0}, {"compression": 80}]),
    st.sampled_from([*_DETAILS, {"body": "rod"}, {"temperature_max": 60}]),
)


def search(recommender, duty):
    return (recommender.link if "length" in duty else recommender.recommend)(duty, top=1)


def first(recommender, duty):
    found = search(recommender, duty).recommendations
    return found and [(line.part, line.maker) for line in found[0].lines]


@pytest.mark.parametrize("some", [duties(2), CYLINDERS, LINKS], ids=["joint", "cylinder", "link"])
@settings(max_examples=20)
@given(data=st.data())
def test_stating_what_was_assumed_changes_nothing(built_in, some, data):
    duty = data.draw(some)
    answer, taken = search(built_in, duty), {}
    for name in answer.assumed.keys() & STATABLE if answer.recommendations else []:
        with suppress(InputError):  # such as a link's hands, "right and left on a tube"
            (LinkDuty if "length" in duty else PartialDuty).of(duty | {name: answer.assumed[name]})
            taken[name] = answer.assumed[name]
    before = first(built_in, duty)
    for stated in (taken, *({name: value} for name, value in taken.items())):
        assert first(built_in, duty | stated) == before, stated


@pytest.mark.parametrize(
    "detail", [{"gender": "female"}, {"bore": 16}, {"kind": "rod-end"}, {"thread": "M16x1.5"}]
)
def test_a_true_detail_keeps_a_cylinders_thread(built_in, detail):
    answer = built_in.recommend(AIR | detail)
    sheets = [built_in.show(f"{kit.maker} {kit.part}").properties for kit in answer.offered]
    assert {(one["thread"].value, one["gender"].value) for one in sheets} == {("M16x1.5", "female")}
    assert "cylinder_thread" not in [notice.code for notice in answer.notices]


@pytest.mark.parametrize(
    "change", [{"cylinder_pressure": 16}, {"cylinder_bore": "2.5 in"}, {"gender": "male"}]
)
def test_an_unknown_rod_gets_a_question(built_in, change):
    duty = AIR | change
    for result in (built_in.recommend(duty), built_in.optimize({"joints": [duty]}, "mass")):
        (told,) = [notice for notice in result.notices if notice.code == "cylinder_thread"]
        assert (told.level, "--thread" in as_command(told.text)) == ("warning", True)


@pytest.mark.parametrize("duty", [AIR, AIR | {"thread": "M12"}, AIR | {"bore": 16}])
def test_a_cylinders_options_are_what_each_choice_gives(built_in, duty):
    fields = built_in.options(duty).fields
    for name, values in (("thread", ["M16x1.5", "M12"]), ("bore", [12, 16]), ("gender", ["male"])):
        for option in (one for one in fields[name] if one.value in values):
            assert option.count == built_in.options(duty | {name: option.value}).count


def repairs_of(recommender, duty):
    found = search(recommender, duty).diagnosis.repairs
    assert found
    return found


@pytest.mark.parametrize("more", [{}, {"gender": "female"}, {"system": "metric"}, {"bore": 16}])
def test_no_repair_changes_a_piston_or_drops_its_thread_unsaid(built_in, more):
    duty = AIR | {"max_head_diameter": 30} | more
    for repair in repairs_of(built_in, duty):
        figures = built_in.show(repair.part).properties
        assert "cylinder_bore" not in repair.changes
        assert figures["gender"].value == "female"
        assert figures["thread"].value == "M16x1.5" or "adapter" in repair.message


TYPED = [
    {"radial_load": "±4 kN", "thread": "M6", "life": 50} | MOVING,
    {"radial_load": "+1/-9 kN", "thread": "M8 LH female", "life": 500} | MOVING,
    {"radial_load": "12 kN", "thread": "M8 LH female"},
    {"radial_load": 2000, "load_type": "constant", "bore": 8, "life": "400 million cycles"}
    | {"swing_angle": "±20", "frequency": "1 s", "maintenance_free": True},
    {"radial_load": 900, "load_type": "constant", "bore": 8, "life": "1 million cycles"}
    | {"swing_angle": 90, "frequency": 900, "makers": "FLURO"},
    {"radial_load": 900, "peak_load": "±12 kN", "thread": "M8", "life": 20} | MOVING,
    {"radial_load": "12 kN", "replaces": "SA8T/K", "drop_in": True},
    {"load_steps": "2kN@20; 9kN@80", "thread": "M8 LH"},
    {"radial_load": "±5 kN", "thread": "M8 male", "length": 400, "life": 10} | MOVING,
    {"radial_load": 2200, "length": 150, "tubes": "6061-T6 bar 12", "thread": "M8"},
    AIR | {"max_head_diameter": 30},
]


@pytest.mark.parametrize("duty", TYPED)
def test_each_repair_works_over_the_duty_as_typed_and_as_read(built_in, duty):
    answer = search(built_in, duty)
    of_machine = built_in.optimize({"joints": [duty]}, "mass").diagnosis.repairs
    for repair in [*repairs_of(built_in, duty), *of_machine]:
        typed, read = (search(built_in, one | repair.changes) for one in (duty, answer.duty))
        assert typed.duty == read.duty, repair
        assert repair.part.endswith(typed.recommendations[0].part), repair


def test_a_lower_frequency_keeps_a_life_in_cycles(built_in):
    (changes,) = [r.changes for r in repairs_of(built_in, TYPED[4]) if "frequency" in r.changes]
    assert changes["life"] * changes["frequency"] * 60 == pytest.approx(1e6)


def test_a_life_in_cycles_is_read_before_or_after_its_period():
    life, period = {"life": "1800 cycles"}, {"frequency": "2 s"}
    assert PartialDuty.of(life | period).life == PartialDuty.of(period | life).life == 1


@pytest.mark.parametrize(
    ("duty", "field", "value"),
    [(TYPED[0], "radial_load", 300), (TYPED[2], "thread", "M16"), (TYPED[4], "frequency", 30)],
)
def test_each_step_of_a_sweep_can_be_tried(built_in, duty, field, value):
    (point,) = built_in.sweep(duty, field, [value])
    tried, whole = built_in.recommend(duty | point.changes), built_in.recommend(duty)
    assert tried.recommendations[0].part == point.part
    for name in ("load_type", "hand", "gender"):
        assert tried.duty.get(name) == whole.duty.get(name)


def test_no_repair_guts_a_figure_while_another_works(built_in):
    duty = {"radial_load": 20000, "load_type": "alternating", "thread": "M6", "life": 5000} | MOVING
    for repair in repairs_of(built_in, duty):
        figures = repair.changes.keys() & {"radial_load", "life", *MOVING}
        assert all(repair.changes[name] >= duty[name] / 4 for name in figures)
    (only,) = repairs_of(built_in, {"radial_load": 2e7})
    assert only.changes["radial_load"] < 2e7 / 4


def test_assumed_cycles_are_among_a_links_repairs(built_in):
    assert {"load_cycles"} in [repair.changes.keys() for repair in repairs_of(built_in, TYPED[9])]
