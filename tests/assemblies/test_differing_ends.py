"""Links whose two ends have their own duties."""

import json
from itertools import product
from math import pi

import pytest
from fastapi.testclient import TestClient
from hypothesis import given, settings
from hypothesis import strategies as st

from recommender import create_app, load_machine
from tests.support import check_named, figures, refusal

SMALL = {"makers": "THK", "families": "POS, NOS-T, PHS", "bore_min": 6, "bore_max": 10}
TUBES = ["E235 14x1.5", "6061-T6 bar 14"]
ROD = {"radial_load": 600, "length": 300, "system": "metric"}
ENDS = {"end_a": {"speed": 60}, "end_b": {"swing_angle": 30, "frequency": 60}}
CRANK = ROD | ENDS
TWO_MAKES = ROD | {"end_a": {"makers": "FLURO"}, "end_b": {"makers": "THK"}}
AT_AN_END = [
    {},
    {"speed": 200},
    {"swing_angle": 30, "frequency": 20},
    {"maintenance_free": True},
    {"maintenance_free": False},
    {"pin_support": "single"},
    {"tilt": 9, "mounting": "spacers"},
    {"bore": 8},
    {"max_width": 12},
]


def every_pair(recommender, duty, minimize):
    """The best figure of each design at end a, by checking each pair of parts on each body."""
    hands = [duty["hand"]] * 2 if "hand" in duty else ["right", "left"]
    parts = [recommender.parts(SMALL | {"hand": hand}).parts for hand in hands]
    pairs = [(a, b) for a, b in product(*parts) if a.gender == b.gender == "male"]
    pairs += [(a, b) for a, b in product(parts[0], repeat=2) if a.gender == b.gender == "female"]
    best = {}
    for a, b in pairs:
        if a.thread != b.thread:
            continue
        bodies = [{"tubes": [tube]} for tube in TUBES] if a.gender == "male" else [{"body": "rod"}]
        if ("body" in duty) != (a.gender == "female"):
            continue
        for body in bodies:
            link = recommender.check_link(f"{a.part} + {b.part}", duty | body, minimize)
            if link.verdict == "pass":
                design = (a.bore, figures(recommender, a.part)["maintenance_free"])
                figure = getattr(link, minimize)
                best[design] = min(figure, best.get(design, figure))
    return sorted(best.values())


@settings(max_examples=25)
@given(
    duty=st.fixed_dictionaries(
        {
            "radial_load": st.sampled_from([100, 300, 700, 1200]),
            "length": st.sampled_from([150, 400]),
            "load_type": st.sampled_from(["constant", "pulsating", "alternating"]),
        },
        optional={"adjustment": st.just(2), "hand": st.just("right")},
    ),
    ends=st.lists(st.sampled_from(AT_AN_END), min_size=2, max_size=2, unique_by=str),
    body=st.sampled_from([{"tubes": TUBES}, {"tubes": TUBES}, {"body": "rod"}]),
    minimize=st.sampled_from(["mass", "cost"]),
)
def test_the_search_equals_trying_every_pair(priced, duty, ends, body, minimize):
    duty = SMALL | duty | body | {"end_a": ends[0], "end_b": ends[1]}
    found = priced.link(duty, 4, minimize).recommendations
    expected = every_pair(priced, duty, minimize)[:4]
    print("EXP", len(expected))
    assert [getattr(link, minimize) for link in found] == pytest.approx(expected, abs=0.011)


def test_the_lengths_and_the_mass_take_each_ends_own_sizes(built_in):
    duty = TWO_MAKES | {"tubes": "6061-T6 bar 14"}
    link = built_in.check_link("EA 8 + POS 8 L", duty)
    sizes = [figures(built_in, code) for code in ("EA 8", "POS 8 L")]
    nut = 5
    nearest = [one["centre_height"] - one["thread_length"] + nut for one in sizes]
    furthest = [one["centre_height"] - 2 * 8 for one in sizes]
    assert nearest[0] != nearest[1]
    body = 300 - (sum(nearest) + sum(furthest)) / 2
    assert link.body.cut_length == pytest.approx(body)
    lengths = (body + sum(nearest), body + sum(furthest))
    assert (link.length_min, link.length_max) == pytest.approx(lengths)
    bar = 2.7e-3 * pi / 4 * 14**2 * body
    assert link.mass == pytest.approx(bar + sizes[0]["mass"] + sizes[1]["mass"] + 2 * 4, abs=0.01)
    assert link.hands == ["right", "left"]


def test_each_end_is_judged_under_its_own_duty(built_in):
    ends = {"end_a": {"pin_support": "single"}, "end_b": {"tilt": 40}}
    link = built_in.check_link("EA 8 + EAL 8", ROD | ends)
    assert [end.verdict for end in link.ends] == ["pass", "fail"]
    assert link.verdict == "fail"
    single, double = (check_named(end, "mating.pin").utilisation for end in link.ends)
    assert single > double / 2
    ends = {"end_a": ends["end_b"], "end_b": ends["end_a"]}
    swapped = built_in.check_link("EA 8 + EAL 8", ROD | ends)
    assert [end.verdict for end in swapped.ends] == ["fail", "pass"]


def test_the_body_must_bear_the_weaker_end(built_in):
    duty = {"radial_load": 2400, "length": 500, "tubes": "E235 14x1.5", "load_cycles": 20_000}
    alone = [built_in.check_link(code, duty) for code in ("GAXSW 8 MS", "POS 8")]
    both = built_in.check_link("GAXSW 8 MS + POS 8 L", duty | {"end_b": {"makers": "THK"}})
    for rule in ("link.buckling", "link.shank", "link.shank_fatigue"):
        shares = [check_named(link, rule).utilisation for link in alone]
        assert check_named(both, rule).utilisation == pytest.approx(max(shares))


@pytest.mark.parametrize("fast", ["end_a", "end_b"])
def test_the_body_takes_the_higher_rate(built_in, fast):
    slow = {"swing_angle": 10, "frequency": 5}
    link = built_in.link(ROD | slow | {fast: {"speed": 200}}, top=1).recommendations[0]
    assert link.assumed["load_cycles"] == 2000 * 60 * 200
    assert check_named(link, "link.vibration").value == pytest.approx(3 * 200 / 60)


def test_equal_duties_keep_twins(built_in):
    plain = built_in.link(ROD | {"tilt": 5})
    stated = built_in.link(ROD | {"end_a": {"tilt": 5}, "end_b": {"tilt": 5}})
    assert [(link.label, link.mass, link.ends_differ) for link in stated.recommendations] == [
        (link.label, link.mass, False) for link in plain.recommendations
    ]


def test_the_ends_share_a_thread_and_a_gender(built_in):
    for link in built_in.link(TWO_MAKES).offered:
        a, b = (figures(built_in, f"{end.maker} {end.part}") for end in link.ends)
        assert (a["thread"], a["gender"]) == (b["thread"], b["gender"])
        assert [end.maker for end in link.ends] == ["FLURO", "THK"]


def test_practice_holds_at_both_ends(built_in):
    link = built_in.link(TWO_MAKES | {"application": "machine"}, top=1).recommendations[0]
    sheets = [figures(built_in, f"{end.maker} {end.part}") for end in link.ends]
    assert [sheet["maintenance_free"] for sheet in sheets] == [True, True]


def test_a_repair_names_the_end(built_in):
    duty = ROD | {"end_b": {"tilt": 60}}
    diagnosis = built_in.link(duty).diagnosis
    assert "end_b.tilt" in diagnosis.conflict
    assert diagnosis.repairs
    for repair in diagnosis.repairs:
        assert built_in.link(duty | repair.changes, top=1).recommendations


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"end_a": {"radial_load": 900}}, "is the whole link's"),
        ({"end_b": {"life": 900}}, "is the whole link's"),
        ({"end_a": {"sped": 60}}, "speed"),
        ({"end_a": {"swing_angle": 30}}, "frequency"),
        ({"end_a": "fast"}, "end"),
    ],
)
def test_what_no_end_can_have_is_refused(built_in, more, words):
    assert words in refusal(built_in.link, ROD | more)


def test_python_the_command_and_the_service_agree(built_in, rodend):
    expected = built_in.link(CRANK).model_dump(mode="json")
    assert expected["recommendations"][0]["ends_differ"]
    reply = TestClient(create_app(built_in)).post("/v1/link", json={"duty": CRANK})
    printed = rodend(
        *("link", "--radial-load", 600, "--length", 300, "--system", "metric", "--format", "json"),
        *("--end-a", "speed=60", "--end-b", "swing_angle=30", "--end-b", "frequency=60"),
    )
    assert reply.json() == json.loads(printed[1]) == expected


def test_the_answer_fits_a_terminal(rodend):
    out = rodend(
        *("link", "--radial-load", 600, "--length", 300, "--application", "machine"),
        *("--end-a", "makers=Schaeffler", "--end-b", "makers=FLURO"),
    )[1]
    assert max(map(len, out.splitlines())) <= 80


MACHINES = {
    "rods.toml": """
[[joints]]
name = "rod"
radial_load = 600
length = 300
system = "metric"
end_a = { speed = 60 }
end_b.swing_angle = 30
end_b.frequency = 60
""",
    "rods.csv": (
        "name,radial load (N),length (mm),system,end_a.speed (rpm),end_b.swing_angle,"
        "end_b.frequency\nrod,600,300,metric,60,30,60\n"
    ),
}


@pytest.mark.parametrize("name", MACHINES)
def test_a_machines_link_may_have_its_ends(built_in, write, name):
    bill = built_in.optimize(load_machine(write(name, MACHINES[name])), "mass")
    best = built_in.link(CRANK, top=1).recommendations[0]
    assert (bill.status, bill.mass) == ("optimal", pytest.approx(best.mass, abs=0.01))
    ordered = {line.part for line in bill.order}
    assert {end.part for end in bill.joints[0].whole_link.ends} <= ordered


@pytest.mark.parametrize("most", [3, 9])
def test_an_order_keeps_each_ends_wish_within_its_limits(priced, most):
    ends = {"end_a": {"maintenance_free": True}, "end_b": {"max_width": 12}}
    duty = SMALL | ROD | ends | {"tubes": TUBES, "hand": "right"}
    bill = priced.optimize({"joints": [duty], "limits": {"part_numbers": most}})
    a, b = (figures(priced, end.part) for end in bill.joints[0].whole_link.ends)
    assert (bill.status, a["maintenance_free"], b["ring_width"] <= 12) == ("optimal", True, True)
    assert len(bill.order) <= most


def test_the_older_link_label_still_ties_two_joints(built_in):
    joints = [
        {"name": "a", "radial_load": 300, "link": "rod", "gender": "male", "system": "metric"},
        {"name": "b", "radial_load": 6000, "link": "rod"},
    ]
    bill = built_in.optimize({"joints": joints}, "mass")
    a, b = (figures(built_in, f"{joint.maker} {joint.part}") for joint in bill.joints)
    assert a["thread"] == b["thread"]


def test_the_report_and_its_sketch_show_both_ends(built_in):
    page = built_in.report_link(TWO_MAKES, "EA 8 + POS 8 L")
    sketch = page[page.index("<svg") : page.index("</svg>")]
    assert all(code in sketch for code in ("EA 8", "POS 8 L"))
    assert all(words in page for words in ("End a", "End b", "FLURO", "THK"))


def test_advice_for_one_end_says_which(built_in):
    page = built_in.report_link(ROD | {"end_b": {"tilt": 5}}, "EA 10 + GALSW 10")
    assert "<li>End a: Grease it when fitting it" in page
    assert "<li>End b: Do not grease it.</li>" in page


def test_a_bill_has_the_greasing_of_either_end(built_in):
    greased = {"swing_angle": 30, "frequency": 60, "families": "GAR-DO", "relubrication": 8}
    joint = ROD | {"end_a": {"maintenance_free": True}, "end_b": greased}
    joint |= {"life": 3000, "load_type": "alternating"}
    bill = built_in.optimize({"joints": [joint]}, "mass")
    assert bill.joints[0].relubrication == 8
    assert "The life, end b, rests on" in built_in.report_on(bill)


@pytest.mark.parametrize("code", ["EA 8", "EAL 8"])
def test_two_named_ends_of_one_hand_are_checked_as_such(built_in, code):
    link = built_in.check_link(f"{code} + {code}", ROD)
    stated = built_in.check_link(code, ROD | {"hand": link.hands[0]})
    assert (link.verdict, link.mass) == ("pass", stated.mass)
    assert "link.one_hand" in [notice.code for notice in link.notices]
    assert "✓ pass" in built_in.report_link(ROD, f"{code} + {code}")


def test_a_field_that_both_ends_replace_gets_a_warning(built_in):
    for duty, count in ((CRANK | {"speed": 900}, 1), (ROD | {"speed": 9, "end_a": {"tilt": 3}}, 0)):
        codes = [notice.code for notice in built_in.link(duty, top=1).notices]
        assert codes.count("unused_field") == count
