"""An application picks among the parts that pass, and changes nothing else."""

import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recommender import Duty, Recommender, load_machine
from recommender.model.quantities.threads import parse_thread
from tests.support import DATA, EXAMPLE_1, as_command, duties, figures, flags, refusal

APPLICATIONS = st.sampled_from(["machine", "rough", "race", "structure"])
GATE = {"radial_load": "40 kg"}
FEW_PARTS = {"makers": "THK"}


def searched(recommender, duty, **more):
    return (recommender.link if "length" in duty else recommender.recommend)(duty, **more)


def checked(recommender, one, duty):
    check = recommender.check_link if "length" in duty else recommender.check
    return check(f"{one.maker} {one.part}", duty)


def pin_of(one):
    return one.kits[0].values["pin_diameter"].value


def codes(result):
    return [notice.code for notice in result.notices if notice.code.startswith("practice.")]


@st.composite
def links(draw):
    duty = {"radial_load": draw(st.integers(100, 9000)), "length": draw(st.integers(150, 1200))}
    extras = [{}, {"compression": 0}, {"swing_angle": 30, "frequency": 40}, {"tilt": 9}]
    return duty | draw(st.sampled_from([*extras, {"compression": 80}, {"adjustment": 5}]))


@pytest.mark.parametrize(("name", "least"), [("practice", 50), ("practice-untuned", 24)])
def test_the_size_is_one_that_an_engineer_would_accept(built_in, name, least):
    in_range = 0
    for case in json.loads((DATA / f"{name}.json").read_text())["cases"]:
        for first in searched(built_in, case["duty"], top=1).recommendations:
            known = figures(built_in, f"{first.maker} {first.part}")
            size = parse_thread(known["thread"]).diameter if "thread" in known else known["bore"]
            low, high = case["thread_mm"]
            in_range += low - 0.06 <= size <= high + 0.06
    assert in_range >= least


@given(st.one_of(duties(), duties(), links()), APPLICATIONS, st.sampled_from(["mass", "cost"]))
def test_it_changes_no_verdict_and_loses_no_answer(priced, duty, application, minimize):
    plain = searched(priced, duty, top=2, minimize=minimize)
    stated = duty | {"application": application}
    found = searched(priced, stated, top=2, minimize=minimize)
    assert bool(found.recommendations) == bool(plain.recommendations)
    for field in ("parts_passing", "parts_unverified", "eliminated"):
        assert getattr(found, field) == getattr(plain, field)
    assert found.usual is None
    assert plain.passed_over is None
    if plain.recommendations:
        assert (found.passed_over or found.recommendations[0]).lines == plain.recommendations[
            0
        ].lines
    if application == "machine" and plain.recommendations:
        assert (plain.usual or plain.recommendations[0]).lines == found.recommendations[0].lines
    for one in found.recommendations:
        assert checked(priced, one, duty).verdict == "pass"
    if "length" not in duty:
        ranked = priced.rank(stated, 2, minimize)
        assert [kit.lines for kit in ranked] == [kit.lines for kit in found.recommendations]
        for one in found.recommendations:
            assert checked(priced, one, stated).checks == checked(priced, one, duty).checks


def naive_machine(recommender, duty):
    """The table of preferences for a machine, a part at a time, with a check for each change."""
    load, moves = duty["radial_load"], "frequency" in duty
    steps = ((150, 6), (500, 8), (1800, 10), (math.inf, max(12, 0.13 * load**0.5 + 2.8)))
    least_pin = next(pin for most, pin in steps if load <= most)
    cycles = max(2e6, 8000 * 60 * duty.get("frequency", 0))

    def passes_with(**changes):
        return lambda kit: recommender.check(kit.part, duty | changes).verdict == "pass"

    wishes = [
        (lambda kit: pin_of(kit) >= least_pin, math.inf),
        (passes_with(load_cycles=cycles), math.inf),
        (passes_with(peak_load=2 * load), math.inf),
        *([(passes_with(life=4000), 3)] if moves else []),
        (lambda kit: figures(recommender, kit.part)["maintenance_free"], 2),
        (lambda kit: pin_of(kit) not in (14, 15, 17, 18, 22), 2),
        *([(passes_with(tilt=duty["tilt"] + 1), 2)] if "tilt" in duty else []),
    ]
    kits = (recommender.check(one.part, duty) for one in recommender.parts(FEW_PARTS).parts)
    left = [kit for kit in kits if kit.verdict == "pass" and kit.lines[0].role == "rod-end"]
    for meets, worth in wishes:
        meeting = list(filter(meets, left))
        if meeting and min(k.mass for k in meeting) <= worth * min(k.mass for k in left):
            left = meeting
    return min((kit.mass for kit in left), default=None)


@settings(max_examples=10)
@given(
    st.integers(50, 9000),
    st.sampled_from(["pulsating", "alternating"]),
    st.sampled_from([{}, {"swing_angle": 20, "frequency": 10}, {"tilt": 12.5}]),
)
def test_it_agrees_with_checking_each_part_for_each_preference(built_in, load, load_type, more):
    duty = {"radial_load": load, "load_type": load_type, "hand": "right", **more, **FEW_PARTS}
    best = built_in.rank(duty | {"application": "machine"}, 1)
    assert [kit.mass for kit in best] == list(filter(None, [naive_machine(built_in, duty)]))


@settings(max_examples=8)
@given(links())
def test_a_link_passes_with_what_its_application_changes(built_in, duty):
    found = built_in.link(duty | {"application": "rough"}, top=2)
    given_up = {one.rule for one in found.given_up}
    peak = {"peak_load": 2.5 * duty["radial_load"]}
    peak |= {"compression": 2.5 * duty["compression"]} if "compression" in duty else {}
    changes = {"practice.rough_peak": peak, "practice.rough_cycles": {"load_cycles": 1e5}}
    for link in found.recommendations:
        body = {"body": link.body.construction}
        body |= {} if link.body.construction == "rod" else {"tubes": [link.body.stock]}
        for rule in changes.keys() - given_up:
            assert checked(built_in, link, duty | body | changes[rule]).verdict == "pass"
        if "practice.stout_body" not in given_up:
            assert link.body.wall is None or link.body.wall >= 2


@pytest.mark.parametrize(
    ("application", "load", "pin"),
    [
        *(("machine", 150, 6), ("machine", 151, 8), ("machine", 500, 8), ("machine", 501, 10)),
        *(("machine", 1800, 10), ("machine", 1801, 12), ("machine", 10_000, 16)),
        *(("rough", 500, 8), ("rough", 501, 12), ("rough", 2200, 12), ("rough", 2201, 16)),
        *(("rough", 40_000, 29), ("race", 50, 3), ("race", 51, 4.7), ("race", 120, 4.7)),
        *(("race", 121, 6), ("structure", 2000, 8), ("structure", 2001, 10)),
    ],
)
def test_the_least_pin(built_in, application, load, pin):
    kit = built_in.check("GIS 2", {"radial_load": load, "application": application})
    (said,) = (n.text for n in kit.notices if n.code == f"practice.{application}_pin")
    assert f"pin is {pin} mm or more" in said


def test_an_inch_pin_within_a_twentieth_meets_the_least_size(built_in):
    duty = {"radial_load": 1000, "application": "machine", "system": "inch"}
    assert "practice.machine_pin" not in codes(built_in.check("HM6", duty))  # 9.525 for 10
    assert "practice.machine_pin" in codes(built_in.check("HM5", duty))


@pytest.mark.parametrize("size", [{"thread": "M4"}, {"bore": 4}, {"replaces": "POS 4"}])
def test_a_stated_size_is_not_argued_with(built_in, size):
    found = built_in.recommend({"radial_load": 100, "application": "machine", **size})
    assert found.given_up == []
    assert pin_of(found.recommendations[0]) == 4


@pytest.mark.parametrize(
    ("typed", "maker"),
    [
        ({"radial_load": "200 lbf"}, "RBC"),
        ({"load_steps": "200 lb@50; 100 lb@50"}, "RBC"),
        ({"radial_load": 900, "length": '14"'}, "RBC"),
        ({"radial_load": 900, "length": "2 ft"}, "RBC"),
        ({"radial_load": 900, "preferred_system": "inch"}, "RBC"),
        ({"radial_load": "200 lbf", "system": "metric"}, "FLURO"),
        ({"radial_load": "0.9 kN", "length": "350 mm"}, "SKF"),
    ],
)
def test_the_units_that_were_typed_choose_the_system(built_in, typed, maker):
    found = searched(built_in, typed | {"application": "race"}, top=1)
    assert found.recommendations[0].maker == maker
    assert searched(built_in, found.duty, top=1).recommendations[0].maker == maker


def test_inch_units_outlast_a_sweep_a_repair_and_a_table(built_in, write, rodend):
    duty = {"radial_load": "200 lbf", "application": "race"}
    for point in built_in.sweep(duty, "radial_load", [500, "300 lbf"]):
        assert point.maker == built_in.rank(duty | point.changes)[0].maker == "RBC"
    command = ("sweep", "--application", "race", "--field", "radial-load", "--format", "json")
    points = json.loads(rodend(*command, "--from", "100 lbf", "--to", "200 lbf", "--steps", 2)[1])
    assert {point["maker"] for point in points} == {"RBC"}
    tight = duty | {"radial_load": "2000 lbf", "max_mass": 25}
    for repair in built_in.recommend(tight).diagnosis.repairs:
        assert built_in.rank(tight | repair.changes)[0].part == repair.part
    for table in ("name,load (lbf)\na,200", "name,load\na,200 lbf", "member,bump (lbf)\na,200"):
        machine = load_machine(write("a.csv", table), {"application": "race"})
        assert built_in.optimize(machine, "mass").joints[0].maker == "RBC"


def test_without_an_application_the_units_add_no_field():
    assert Duty(radial_load="1 kip").stated().keys() == {"radial_load"}


def test_a_cylinder_gets_its_own_series(built_in):
    air = {"cylinder_bore": 40, "cylinder_pressure": 6, "application": "machine"}
    first = built_in.rank(air)[0]
    assert figures(built_in, first.part)["cetop"]
    assert built_in.rank(air | {"thread": "M12x1.25"})[0] == first
    eye = built_in.rank(air | {"cylinder_pressure": 160})[0]
    assert figures(built_in, eye.part)["hydraulic_eye"]


def test_what_is_given_up_names_a_part_that_meets_it(built_in):
    duty = {"radial_load": 300, "swing_angle": 20, "frequency": 5, "makers": "THK,FLURO"}
    found = built_in.recommend(duty | {"application": "machine", "max_head_diameter": 20})
    by_rule = {one.rule: one for one in found.given_up}
    assert by_rule["practice.machine_pin"].part is None
    assert "practice.machine_pin" in codes(found)
    found = built_in.recommend(EXAMPLE_1 | {"application": "machine", "life": 20000})
    (disputed,) = (one for one in found.given_up if one.rule == "practice.undisputed")
    assert not any(
        one.disputes_life
        for one in built_in.check(disputed.part, found.duty).second_opinions
        if disputed.part
    )


def test_it_is_explained_in_the_funnel_the_graph_and_a_parts_standing(built_in):
    found = built_in.explain(GATE | {"application": "machine"}, "GIS 2")
    assert found.part.standing == "passed-over"
    assert found.part.message == "GIS 2 passes, but a machine's pin is 8 mm or more at this load."
    stage = next(stage for stage in found.funnel if stage.rule == "practice.machine_pin")
    assert (stage.verdict, stage.nearest) == ("passed-over", "GIS 2")
    left = sum(group.count for group in found.passing)
    assert found.funnel[-1].remaining == left
    assert left + sum(stage.count for stage in found.funnel) == found.selection.parts_total
    assert found.graph.has_edge("field:application", "rule:practice.machine_pin")
    assert found.graph.has_edge("rule:practice.machine_pin", "part:GIS 2")
    assert found.graph.nodes["part:GIS 2"]["verdict"] == "pass"
    assert codes(found.selection.passed_over) == ["practice.machine_pin"]


def test_it_closes_no_option(built_in):
    plain, stated = (built_in.options(GATE | more) for more in ({}, {"application": "rough"}))
    assert plain == stated
    assert {one.count for one in plain.fields["application"]} == {plain.count}


def test_an_unknown_application_is_refused(built_in):
    assert "Did you mean machine?" in refusal(built_in.rank, GATE | {"application": "machnie"})
    assert built_in.recommend(GATE | {"application": "Race"}).duty["application"] == "race"


def test_every_view_says_what_it_cost_or_what_is_usual(built_in, rodend):
    said = " ".join(rodend("recommend", *flags(GATE), "--application", "machine")[1].split())
    assert "GIS 2 passes and is 29 g lighter, but a machine's pin is 8 mm or more" in said
    lines = rodend("recommend", *flags(GATE))[1].splitlines()
    assert (lines[2].split()[:3], lines[3].split()[:3]) == (["1", "GIS", "2"], ["→", "NOS", "8T"])
    assert "Say what it is for: --application machine, rough, race or structure." in lines
    assert "The usual choice is NOS 8T" in built_in.report(GATE)
    report = built_in.report(GATE | {"application": "machine", "max_head_diameter": 20})
    assert "<b>Application:</b> machine" in report
    assert "Preferences given up: A machine&#39;s least pin" in report


def test_a_machine_settles_each_joint_alone_and_says_what_a_limit_would_allow(priced):
    joints = [{"radial_load": load, "application": "machine"} for load in (100, 400)]
    bill = priced.optimize({"joints": joints}, "mass")
    assert [j.part for j in bill.joints] == [priced.rank(joint)[0].part for joint in joints]
    found = priced.optimize({"joints": joints, "limits": {"mass": 20}}, "mass").diagnosis
    assert found.conflict == ["mass", "application"]
    assert "Without the application, an order is possible." in found.summary
    found = priced.optimize({"joints": joints, "limits": {"mass": 2}}, "mass").diagnosis
    assert found.conflict == ["mass"]
    assert "without the application either" in found.summary


def test_a_machine_tells_what_a_joint_gave_up_and_keeps_to_priced_parts(write):
    recommender = Recommender(prices=write("p.csv", "part,price (EUR)\nGAS 5,3\n"))
    joint = {"name": "flap", "radial_load": 200, "application": "machine"}
    bill = recommender.optimize({"joints": [joint], "limits": {"budget": 10}}, "mass")
    assert bill.joints[0].part == "GAS 5"
    assert bill.joints[0].given_up[0].rule == "practice.machine_pin"
    assert any(note.startswith("flap: Preference given up") for note in bill.notes)


def test_a_replacement_under_a_load_follows_it(built_in):
    duty = {"radial_load": 800}
    assert not figures(built_in, built_in.equivalents("POS 10", duty).equivalents[0].part)[
        "maintenance_free"
    ]
    found = built_in.equivalents("POS 10", duty | {"application": "machine"}).equivalents
    assert found[0].drop_in
    assert figures(built_in, found[0].part)["maintenance_free"]
    greased = next(one for one in found if "practice.no_grease" in codes(one.kit))
    assert greased.passed_over


HOUSE = """
[applications.marine]
title = "Marine"
like = "machine"

[[preferences]]
id = "house.maker"
title = "Our maker"
applications = ["marine"]
require = "maker == 'Hirschmann'"
reason = "our boats get Hirschmann's parts"
before = "practice.system"
source = "made up"

[[preferences]]
id = "house.waves"
title = "Waves"
applications = ["marine"]
passes_with = { radial_load = "20 * radial_load", pin_support = "'single'" }
reason = "a joint bears a wave"
source = "made up"

[[preferences]]
id = "practice.no_grease"
when = "false"
source = "made up"

[[preferences]]
id = "practice.race_pin"
require = "part_bore >= 12"
reason = "our pins are 12 mm or more"
source = "made up"
"""


def test_house_rules_change_preferences_and_add_an_application(write):
    house = Recommender(rules=write("house.toml", HOUSE))
    assert house.applications["marine"].title == "Marine"
    first = house.recommend(GATE | {"application": "marine"}).recommendations[0]
    assert first.maker == "Hirschmann"
    harsher = {"radial_load": "800 kg", "pin_support": "single"}
    assert house.check(first.part, harsher).verdict == "pass"
    assert "practice.no_grease" not in codes(
        house.check("GAS 8", GATE | {"application": "machine"})
    )
    assert pin_of(house.recommend(GATE | {"application": "race"}).recommendations[0]) == 12
    assert {"house.waves", "practice.peak"} <= {rule.id for rule in house.rules()}


NEW = '[[preferences]]\nid = "house.x"\ntitle = "X"\nsource = "made up"\nreason = "x"\n'


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (NEW, "either require or passes_with"),
        (NEW + 'require = "true"\nwhen = "part_bore > 3"', "`when` may read only the duty"),
        (NEW + 'require = "true"\napplications = ["machin"]', "Did you mean machine?"),
        (NEW + "passes_with = { lief = 3 }", "Did you mean life?"),
        (NEW + 'require = "true"\nworth = 0.5', "house.x"),
        (NEW.replace("house.x", "practice.peek") + 'require = "true"', "mean practice.peak?"),
        ('[applications.x]\ntitle = "X"\nlike = "x"', "not an earlier application"),
        ('method = "m"\n' + NEW + 'require = "true"', "Use two files"),
    ],
)
def test_a_faulty_preference_is_refused_with_its_place(write, text, said):
    message = refusal(Recommender, rules=write("house.toml", text))
    assert said in message
    assert "house.toml" in message


def test_a_change_that_no_duty_could_have_is_refused(write):
    house = Recommender(rules=write("house.toml", NEW + "passes_with = { tilt = 200 }"))
    assert "house.x, passes_with" in refusal(house.recommend, GATE | {"application": "race"})


def test_a_users_own_names_win_over_those_of_the_practice(write):
    table = (
        "part,bore,thread,static_rating (N),mass,Application,On request\nA,8,M8,9000,1,gates,ask"
    )
    rules = '[constants.application]\nvalue = 2\nsource = "x"\n[[checks]]\nid = "practice.peak"\n'
    rules += 'title = "X"\nrequire = "application > 1"\nsource = "x"'
    own = Recommender(write("a.csv", table), write("a.toml", rules))
    assert own.recommend(GATE | {"safety_factor": 3}).recommendations[0].part == "A"
    loads = write("b.csv", "member,Bump (N),Brake application (N)\na,100,900")
    assert load_machine(loads).joints[0].radial_load == 900
    loads = write("c.csv", "member,Application (N),Release (N)\na,500,-20")
    assert load_machine(loads).joints[0].radial_load == 500
    places = write("d.csv", "Application,Load (N)\nsteering,500")
    assert "Application=note" in refusal(load_machine, places)


@pytest.mark.parametrize(
    ("part", "more", "said", "unsaid"),
    [
        ("GASW 8", {}, ["Clamp the ball", "h7 pin", "Don't grease"], "washer"),
        ("GASW 8", {"pin_support": "single"}, ["capture washer"], "circlip"),
        ("FLURO GE 10 E", {}, ["h6 pin", "bored to M7", "circlip", "Grease it before"], "thread"),
        ("GE10-UK", {}, ["bored to K7"], "Grease it"),
        ("SSCP 10", {}, ["bored to M7"], "K7"),
        ("SA 10 E", {}, ["Grease it before"], "Regrease"),
        ("SA 20 ES", {"swing_angle": 20, "frequency": 5}, ["Regrease it every 40 h."], "Don't"),
        ("HM6", {}, ["a close-fitting bolt"], "h7"),
    ],
)
def test_how_to_fit_it(built_in, part, more, said, unsaid):
    text = as_command(built_in.check(part, GATE | more).how_to_fit)
    assert [words for words in said if words not in text] == []
    assert unsaid not in text


def test_nobody_is_asked_to_weld_aluminium(built_in):
    duty = {"radial_load": "450 lbf", "length": "14 in", "application": "race"}
    found = built_in.link(duty)
    bodies = {(link.body.construction, link.body.material) for link in found.recommendations}
    assert ("welded", "6061-T6") not in bodies
    asked = built_in.link(duty | {"materials": "6061-T6"}).recommendations[0]
    assert asked.body.construction == "welded"
