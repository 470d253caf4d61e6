"""A link gets all that a joint does, and a new kind of part needs no Python."""

import pytest

from recommender import Recommender, load_machine
from recommender.rulebook.rules import Rule
from tests.support import EXAMPLE_1, FAULTS, check_named, refusal

END = {"lock_nut": True, "hand": "right"}
TOLD = [
    {"radial_load": 2000, "replaces": "SA10T/K", "maintenance_free": True},
    {"radial_load": "400 kg", "thread": "M10", "gender": "male", "sealed": True},
    EXAMPLE_1 | {"hand": "right"},
    {"radial_load": 900, "tilt": 25, "mounting": "high-misalignment", "hand": "right"},
]


def told(result):
    return {(notice.level, notice.code, notice.text) for notice in result.notices}


@pytest.mark.parametrize("duty", TOLD)
def test_a_links_end_is_told_all_that_a_joint_is(built_in, duty):
    duty = duty | END | {"load_cycles": 100_000, "rod_grade": "8.8"}
    links = built_in.link(duty | {"length": 400})
    assert links.recommendations
    for link in links.offered:
        name = f"{link.maker} {link.part}"
        joint, checked = (
            built_in.check(name, duty),
            built_in.check_link(name, duty | {"length": 400}),
        )
        assert told(joint) <= told(link) | told(links)
        assert told(joint) <= told(checked)
        end = link.ends[0]
        assert (end.drop_in, link.drop_in) == (joint.drop_in, joint.drop_in)
        assert (end.second_opinions, end.advice) == (joint.second_opinions, joint.advice)


def test_a_link_says_that_its_end_is_narrower(rodend):
    flags = ("--replaces", "SA10T/K", "--radial-load", "2kN", "--maintenance-free")
    shown = " ".join(rodend("link", *flags, "--length", 400)[1].split())
    assert "no sure drop-in for SA10T/K" in shown and "5 mm narrower" in shown


def test_a_link_has_an_undisputed_choice(built_in):
    found = built_in.link(EXAMPLE_1 | {"length": 300})
    assert any(one.disputes_life for one in found.recommendations[0].ends[0].second_opinions)
    assert not any(one.disputes_life for one in found.undisputed.ends[0].second_opinions)
    assert "undisputed_kit" in [notice.code for notice in found.notices]


@pytest.mark.parametrize(
    ("duty", "hint"),
    [
        ({"radial_load": 900, "thread": "M11x1"}, "No catalogue that is loaded has a M11"),
        ({"radial_load": 900, "bore": 0.375}, 'For inches, write "0.375 in"'),
    ],
)
def test_a_link_gets_the_hints(built_in, duty, hint):
    assert hint in built_in.recommend(duty).diagnosis.summary
    assert hint in built_in.link(duty | {"length": 300}).diagnosis.summary


@pytest.mark.parametrize(("method", "maker"), [("fluro", "FLURO"), ("thk", "THK")])
def test_a_link_rule_for_one_method_holds_for_its_ends_alone(built_in, write, method, maker):
    text = (FAULTS / "one-makers-link-rule.toml").read_text().replace("fluro", method)
    own, duty = Recommender(rules=write("rule.toml", text)), {"radial_load": 3000, "length": 400}
    before = {
        (link.maker, link.part): link.mass for link in built_in.link(duty, 99).recommendations
    }
    links = own.link(duty, 99).recommendations
    assert {maker, "Hirschmann"} <= {link.maker for link in links}
    for link in links:
        is_held = link.maker == maker and link.body.construction != "rod"
        assert (check_named(link, "house.wall") is not None) == is_held
        assert not is_held or link.body.wall >= 2
        assert link.maker == maker or link.mass == before.get((link.maker, link.part), link.mass)
    funnel = own.explain_link(duty).funnel
    assert funnel[-1].remaining == own.link(duty).parts_passing


def test_a_links_margin_is_the_most_that_any_of_its_checks_uses(built_in):
    duty = {"radial_load": 3000, "length": 400, "system": "metric"}
    passing = [one for one in built_in.margins(duty).parts if one.verdict == "pass"]
    assert len(passing) == built_in.link(duty).parts_passing
    for margin in passing[::25]:
        link = built_in.check_link(f"{margin.maker} {margin.part}", duty)
        assert margin.mass == pytest.approx(link.mass, abs=0.002)
        assert margin.utilisation == pytest.approx(link.governing.utilisation)


@pytest.mark.parametrize(
    ("part", "standing"), [("GAXS 8", "recommended"), ("SMC 20", "lower"), ("POS 5", "ruled-out")]
)
def test_why_not_this_end(built_in, part, standing):
    duty = {"radial_load": 3000, "length": 400, "system": "metric"}
    answer = built_in.explain_link(duty, graph=False, part=part).part
    assert (answer.standing in (standing, "alternative"), answer.link.part) == (True, part)
    assert (answer.standing == "ruled-out") == (answer.link.verdict == "fail")


def test_a_rule_that_all_methods_share_runs_once(monkeypatch):
    runs, evaluate = [], Rule.evaluate
    monkeypatch.setattr(
        Rule, "evaluate", lambda rule, scope: runs.append(rule.id) or evaluate(rule, scope)
    )
    Recommender().rank({"radial_load": 3000, "thread": "M10", "pin_grade": "10.9"}, top=1)
    # Once over all the parts, and once more for the winner alone.
    assert (runs.count("fit.thread"), runs.count("mating.pin")) == (2, 2)


# A made-up kind, with a made-up method and made-up parts.
EYE_RULES = """
method = "eye"
title = "Made-up eyes"

[kinds.swivel-eye]
title = "swivel eye"
traits = ["shank", "pin", "swivel"]

[kinds.bush]
title = "plain bush"
traits = ["pin"]

[values.permissible_load]
unit = "N"
cases = [
  { when = "load_type == 'constant'", then = "static_rating" },
  { when = "kind_has_swivel", then = "static_rating / 4" },
]
otherwise = "static_rating / 2"
source = "Made up"

[[checks]]
id = "eye.load"
title = "Load on the eye"
require = "peak_load <= permissible_load"
unit = "N"
source = "Made up"
"""
EYES = """\
part,kind,method,thread,gender,bore,ring_width,centre_height,thread_length,static_rating (N),mass
EYE 8,swivel-eye,eye,M8,male,8,8,42,24,4000,20
EYE 10,swivel-eye,eye,M10,male,10,9,48,28,8000,40
EYE 12,swivel-eye,eye,M12,male,12,10,54,32,12000,60
BUSH 10,bush,eye,,,10,9,,,4000,5
"""


@pytest.fixture
def with_eyes(write):
    return Recommender(write("eyes.csv", EYES), write("eye.toml", EYE_RULES))


def test_a_new_kind_is_searched_checked_and_explained(with_eyes):
    duty = {"radial_load": 1500, "kind": "Swivel eye", "lock_nut": True}
    found = with_eyes.explain(duty, "EYE 8")
    first, second = found.selection.recommendations
    assert (first.part, second.part, first.lines[1].role) == ("EYE 10", "EYE 12", "lock-nut")
    assert (check_named(first, "eye.load").limit, bool(check_named(first, "pin"))) == (2000, True)
    assert first.description.startswith("Male swivel eye, thread M10.")
    assert "1500 N, limit 1000 N" in found.part.message
    assert "EYE 10" in with_eyes.report(duty)
    kinds = {one.value: one.open for one in with_eyes.options(duty).fields["kind"]}
    wanted = {"rod-end": True, "bearing": False, "swivel-eye": True, "bush": False}
    assert kinds.items() >= wanted.items()
    assert "EYE" not in str([kit.part for kit in with_eyes.rank({"radial_load": 1500}, 500)])


def test_a_new_kind_goes_into_links_and_machines_by_its_traits(with_eyes, write):
    table = "name,radial_load,kind,hand,length\na,1500,bush,,\nb,500,swivel-eye,right,300"
    bill = with_eyes.optimize(load_machine(write("joints.csv", table)), "mass")
    assert [joint.part for joint in bill.joints] == ["BUSH 10", "EYE 8"]
    assert "hand" not in bill.joints[0].assumed
    bush = {"radial_load": 100, "kind": "bush"}
    assert "need a shank" in refusal(with_eyes.link, bush | {"length": 300})
    assert "has no shank" in refusal(with_eyes.recommend, bush | {"side_load": 5})
    assert "has no model" in refusal(with_eyes.step, "EYE 8")


def test_a_kind_that_no_file_has_is_refused(built_in, write):
    assert "Did you mean bearing?" in refusal(built_in.rank, {"radial_load": 9, "kind": "baering"})
    assert "not one of" in refusal(
        built_in.validate, write("a.csv", "name,radial_load,kind\na,9,x")
    )
    taken = write("taken.toml", '[kinds.bearing]\ntitle = "mine"')
    assert "is built in" in refusal(Recommender, rules=taken)


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ('cases = [{ when = "moving", then = "1" }]', "otherwise: is needed"),
        ('formula = "1"\notherwise = "2"', "Keep one"),
        ('cases = [{ when = "moving" }]\notherwise = "2"', "then: is needed"),
    ],
)
def test_a_table_of_cases_must_be_whole(write, value, words):
    path = write("a.toml", f'[values.factor]\nsource = "Ours"\n{value}')
    assert words in refusal(Recommender, rules=path)
