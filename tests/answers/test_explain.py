"""Explanations must be true."""

import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from recommender import Duty, Recommender
from recommender.assemblies.kit_of_a_part import kit_for
from recommender.engine.duties.conditions import Conditions
from recommender.model.inputs.fields import GROUP_OF
from recommender.model.inputs.load_steps import LoadStep
from tests import naive
from tests.support import DATA, EXAMPLE_1, TOO_MUCH_FOR_M8, UNCHECKED_MATING, as_command, duties


def changed(duty, changes):
    return {name: value for name, value in (duty | changes).items() if value is not None}


@settings(max_examples=6)
@given(duties(), st.integers(0, 99))
def test_the_graph_cites_just_the_rules_that_a_part_fails(made_up, duty, seed):
    explanation = made_up.explain(duty)
    graph, engine, conditions = explanation.graph, made_up._engine, Conditions.of(Duty(**duty))
    late = [p for stage in explanation.funnel[3:] for g in stage.families for p in g.parts[:2]]
    rows = random.Random(seed).sample(engine.catalog.main_parts, 10)
    for part in [*late, *map(engine.catalog.label, rows)]:
        kit = engine.judge(conditions, kit_for(engine, conditions, engine.catalog.find(part)))
        cited = {
            graph.nodes[r]["label"]: e for r, _, e in graph.in_edges(f"part:{part}", data=True)
        }
        checks = [c for c in kit.checks if c.verdict == kit.verdict != "pass"]
        assert cited.keys() == {check.rule for check in checks}
        for check in (c for c in checks if c.comparison):
            edge = cited[check.rule]
            assert [edge["value"], edge["limit"]] == pytest.approx([check.value, check.limit])


@settings(max_examples=25)
@given(duties())
def test_the_funnel_adds_up_and_agrees_with_the_search(made_up, duty):
    explanation = made_up.explain(duty, graph=False)
    groups = [g for stage in explanation.funnel for g in stage.families] + explanation.passing
    parts = [part for group in groups for part in group.parts]
    assert len(parts) == len(set(parts)) == explanation.selection.parts_total
    failed = [(s.rule, s.count) for s in explanation.funnel if s.verdict == "fail"]
    assert failed == [(one.rule, one.count) for one in explanation.selection.eliminated]


def test_the_graph_runs_from_fields_to_accessories(two_makers):
    explanation = two_makers.explain(EXAMPLE_1)
    graph = explanation.graph
    edge = graph.edges["rule:hirschmann.life", "part:SMC 10"]
    assert (round(edge["value"]), edge["limit"]) == (6379, 7000)
    assert graph.edges["rule:fit.gender", "part:PHS 8"]["value"] == "female"
    assert graph.has_edge("field:life", "rule:hirschmann.life")
    assert nx.has_path(graph, "part:SMC 12", "accessory:R3670.R012")
    loaded = nx.node_link_graph(explanation.model_dump(mode="json"), edges="edges")
    assert set(loaded.edges) == set(graph.edges)


@pytest.mark.parametrize(
    ("duty", "part", "words"),
    [
        (
            {"thread": "M20x1.5 LH", "stainless": True, "lock_nut": True},
            "SMLRC 20",
            "no stainless left-hand M20x1.5 nut",
        ),
        ({"sealed": True, "temperature": 115}, "SMC 12", "washers stop at 110 °C"),
    ],
)
def test_accessories_are_explained(two_makers, duty, part, words):
    explanation = two_makers.explain({"radial_load": 2000} | duty, part)
    assert words in explanation.part.message
    assert any(
        words in e.get("message", "")
        for *_, e in explanation.graph.in_edges(f"part:{part}", data=True)
    )


@pytest.mark.parametrize(
    ("part", "standing", "words"),
    [
        ("SMC 12", "recommended", "number 1"),
        ("SMC 10", "ruled-out", "at most 6379 h"),
        ("SMCP 12", "unverified", "at least 4724 h"),
        ("SMXC 12", "alternative", "plainer"),
        ("SMC 20", "lower", "382 g against 392 g"),
    ],
)
def test_why_not_this_one(two_makers, part, standing, words):
    answer = two_makers.explain(EXAMPLE_1, part, graph=False).part
    assert answer.standing == standing
    assert words in answer.message


@pytest.mark.parametrize(
    ("duty", "conflict", "repairs"),
    [
        (
            TOO_MUCH_FOR_M8 | {"load_type": "alternating"},
            ["radial_load", "thread", "gender"],
            [
                ({"gender": "female"}, "SFXCP 8"),
                ({"thread": "M10"}, "SMXCP 10"),
                ({"radial_load": 8000}, "SMXCP 8"),
            ],
        ),
        (
            {"radial_load": 2000, "tilt": 12, "mounting": "clevis"},
            ["tilt", "mounting"],
            [({"mounting": "spacers"}, "SFC 4"), ({"tilt": 10.9}, "SMC 30")],
        ),
    ],
)
def test_conflict_and_repairs(two_makers, duty, conflict, repairs):
    diagnosis = two_makers.recommend(duty | UNCHECKED_MATING).diagnosis
    assert diagnosis.conflict == conflict
    assert [(repair.changes, repair.part) for repair in diagnosis.repairs] == repairs


def test_unverified_parts_are_mentioned_first():
    recommender = Recommender([DATA / "inch-catalogue.csv"], builtin=False)
    diagnosis = recommender.recommend({"radial_load": "785 lbf"}).diagnosis
    assert diagnosis.summary.startswith("4 parts are only unverified")
    assert "Give a safety_factor" in diagnosis.unverified[0]
    assert diagnosis.repairs[0].changes == {"safety_factor": 3}


def test_a_default_can_be_the_conflict(write):
    table = write("parts.csv", "part,thread,static_rating,mass\nA,M12 LH,9000,90")
    duty = {"radial_load": 100, "safety_factor": 3}
    diagnosis = Recommender(table, builtin=False).recommend(duty).diagnosis
    assert (diagnosis.conflict, diagnosis.repairs[0].changes) == (["hand"], {"hand": "left"})


def test_inch_duties_get_a_hint(two_makers):
    for fields, words in (({"thread": "3/8-24"}, "--catalog"), ({"bore": 0.375}, '"0.375 in"')):
        summary = two_makers.recommend({"radial_load": 100} | fields).diagnosis.summary
        assert words in as_command(summary)


FIGURES = ("peak_load", "axial_load", "side_load", "life", "tilt", "temperature")
MOTION = {"swing_angle", "frequency", "speed"}


def leaves_a_kit(recommender, duty, on):
    """From every rule's verdict on every kit, where the product sifts with some rules left out."""
    off = duty.keys() - {*on, "load_type"}
    mild = {name: value for name, value in duty.items() if name not in off & {*FIGURES, *MOTION}}
    mild |= {n: v for n, v in (("exposed_thread", 0), ("safety_factor", 1)) if n in off}
    if "radial_load" in off:
        mild["radial_load"] = min(5 * mild.get("axial_load", 0) or 0.001, duty["radial_load"])
    if "mounting" in off and duty["mounting"] == "clevis":
        del mild["mounting"]
    groups = {GROUP_OF[name] for name in off} - {GROUP_OF[name] for name in on}
    conditions = Conditions.of(Duty(**mild | {"lock_nut": "lock_nut" in on}))
    for audit in recommender._engine.audit(conditions):
        active = [rule for rule in audit.outcomes if groups.isdisjoint(rule.groups)]
        if np.all([audit.masks(rule)[0] for rule in active], axis=0).any():
            return True
    return False


@given(duties(most_extras=7))
def test_conflicts_are_minimal_by_field_and_repairs_work(two_makers, duty):
    selection = two_makers.recommend(duty)
    assume(not selection.parts_passing)
    conflict = set(selection.diagnosis.conflict)
    assert not leaves_a_kit(two_makers, duty, conflict)
    for field in conflict - (MOTION if "life" in conflict else set()):
        assert leaves_a_kit(two_makers, duty, conflict - (MOTION if field in MOTION else {field}))
    assert selection.diagnosis.repairs
    for repair in selection.diagnosis.repairs:
        repaired = changed(duty, repair.changes)
        assert repaired["radial_load"] > 0
        assert repaired.get("safety_factor", 1) >= duty.get("safety_factor", 1)
        assert repair.part in [kit["part"] for kit in naive.kits(repaired) if kit["passes"]]


@settings(max_examples=15)
@given(st.just({}) | duties(most_extras=0), st.data())
def test_picking_open_values_never_reaches_a_dead_end(made_up, duty, data):
    options = made_up.options(duty)
    assume(options.count)
    for field in data.draw(st.permutations(list(options.fields)))[:8]:
        for dead in [value for value in options.fields[field] if not value.open][:1]:
            assert dead.rule
            assert made_up.options(duty | {field: dead.value}).count == 0
        if open_values := [value for value in options.fields[field] if value.open]:
            picked = data.draw(st.sampled_from(open_values))
            duty = duty | {field: picked.value}
            options = made_up.options(duty)
            assert options.count == picked.count > 0
    assert made_up.recommend({"radial_load": 1e-6} | duty).recommendations


def test_a_dead_value_names_the_rule_that_blocks_it(two_makers):
    fields = two_makers.options({"radial_load": 9000, "gender": "male"}).fields
    rules = {value.value: value.rule for value in fields["thread"]}
    assert (rules["M10"], rules["M27x2"]) == (None, "fit.gender")
    assert rules["M8"] in ("hirschmann.permissible_load", "thk.strength")
    assert fields["stud"][1].rule == "hirschmann.stud"


@pytest.mark.parametrize(
    ("duty", "conflict"),
    [
        ({"temperature_min": -55, "temperature_max": 25}, ["temperature_min"]),
        ({"temperature_min": -10, "temperature_max": 300}, ["temperature_max"]),
        ({"peak_load": 1e7}, ["peak_load"]),
        ({"tilt": 60, "mounting": "clevis"}, ["tilt"]),
        ({"side_load": 1e6, "axial_load": 10, "exposed_thread": 3}, ["side_load"]),
    ],
)
def test_a_conflict_names_only_the_fields_at_fault(two_makers, duty, conflict):
    assert two_makers.recommend({"radial_load": 1000} | duty).diagnosis.conflict == conflict


@pytest.mark.parametrize(
    ("duty", "changes"),
    [
        ({"speed": 100, "bore": 12, "max_clearance": 20}, {"clearance": "reduced"}),
        ({"tilt": 20}, {"mounting": "shaft"}),
    ],
)
def test_a_repair_may_change_an_assumed_field(two_makers, duty, changes):
    repairs = two_makers.recommend({"radial_load": 500} | duty).diagnosis.repairs
    assert changes in [repair.changes for repair in repairs]


def test_load_steps_are_read_once_however_many_repairs_are_tried(two_makers, monkeypatch):
    duty, read = Duty(load_steps="9kN@1; 4.5kN@3", thread="M8", gender="male"), []
    monkeypatch.setattr(LoadStep, "__init__", lambda *given, **more: read.append(1))
    repair = two_makers.recommend(duty).diagnosis.repairs[-1]
    assert repair.changes["load_steps"] == [{"load": 8000, "share": 1}, {"load": 4000, "share": 3}]
    assert read == []
