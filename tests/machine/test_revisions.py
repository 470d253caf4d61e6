"""Keeping, fixing and comparing a machine's parts. All machines and prices are made up."""

import json
import random

import pytest

from recommender import Recommender, load_machine
from tests.machine.test_machine import every_order, recommender_for, small_case
from tests.support import DATA, FAULTS, refusal

CORNER = {"safety_factor": 2, "gender": "male", "system": "metric", "tilt": 8}
LEVER = {"name": "lever", "quantity": 2, "radial_load": 2000, "thread": "M10", "lock_nut": True}
PIVOT = {"name": "pivot", "radial_load": 9000, "kind": "bearing", "bore": 12}


def corner(letter):
    machine = load_machine(FAULTS / f"corner-{letter}.csv", CORNER)
    return {"joints": machine.joints, "limits": {"tube_sizes": 2}, "revision": letter.upper()}


@pytest.fixture(scope="module")
def first_corner(built_in):
    return built_in.optimize(corner("a"), "mass")


@pytest.mark.parametrize("seed", range(48))
def test_keeping_equals_trying_every_order(write, seed):
    parts, nuts, offers, machine = small_case(seed)
    recommender, rng = recommender_for(write, parts, nuts, offers), random.Random(seed)
    names = [rng.choice(parts)["part"] for _ in machine["joints"]]
    lone = [{"radial_load": 1, "safety_factor": 3, "fixed_part": name} for name in names]
    plenty = recommender_for(write, parts, nuts, [(*offer[:5], None) for offer in offers])
    earlier = plenty.optimize({"joints": lone}, "mass")
    orders = [
        (sum(part != name for part, name in zip(chosen, names, strict=True)), mass, cost)
        for chosen, mass, cost in every_order(parts, offers, machine)
    ]
    for minimize, key in (("mass", lambda o: o), ("cost", lambda o: (o[0], o[2], o[1]))):
        bill = recommender.optimize(machine, minimize, keep=earlier)
        assert bill.status == ("optimal" if orders else "infeasible")
        if orders:
            changed = len(names) - len(bill.keeping.kept)
            assert (changed, bill.mass, bill.cost) == min(orders, key=key)
            least = min(order[1 if minimize == "mass" else 2] for order in orders)
            extra = getattr(bill.keeping, f"extra_{minimize}")
            assert extra == pytest.approx(getattr(bill, minimize) - least)


def test_one_changed_load_leaves_the_other_links_as_they_were(built_in, first_corner):
    bill = built_in.optimize(corner("b"), "mass", keep=first_corner.model_dump(mode="json"))
    pairs = list(zip(first_corner.joints, bill.joints, strict=True))
    (touched,) = (new.name for old, new in pairs if old.duty != new.duty)
    assert all(old.lines == new.lines for old, new in pairs if new.name != touched)
    assert [change.joint for change in bill.changes] == [touched]
    assert len(bill.keeping.kept) == len(pairs)
    page = built_in.report_on(bill)
    assert '<th>Revision</th><td colspan="3">B</td>' in page
    assert "Kept from revision A" in page


@pytest.mark.parametrize(
    "more",
    [
        {"tubes": "E235 20x2"},
        {"body": "rod"},
        {"kind": "clevis"},
        {"hand": "right"},
        {"end_a": {"tilt": 10}, "end_b": {"maintenance_free": True}},
    ],
)
def test_a_link_that_no_search_would_pick_is_kept_and_cut_anew(built_in, more):
    link = {"name": "rod", "radial_load": 2000, "length": 300, **more}
    earlier = built_in.optimize({"joints": [link]}, "mass")
    lighter = link | {"radial_load": 300, "length": 280, "tubes": None}
    bill = built_in.optimize({"joints": [lighter]}, "mass", keep=earlier)
    assert bill.joints[0].lines == earlier.joints[0].lines
    assert bill.cut_list[0].cut_length == pytest.approx(earlier.cut_list[0].cut_length - 20)
    assert bill.keeping.extra_mass > 0


def test_no_grease_wins_a_tie(write):
    table = "part,bore,thread,gender,static_rating,mass,maintenance_free\n"
    table += "A,8,M8,male,9000,30,no\nB,8,M8,male,9000,30,yes\nC,8,M8,male,9000,30,no"
    recommender = Recommender(write("parts.csv", table), builtin=False)
    duty = {"radial_load": 500, "safety_factor": 3}
    assert recommender.rank(duty)[0].part == "B"
    assert recommender.optimize({"joints": [duty]}, "mass").joints[0].part == "B"


def test_a_kept_part_that_passes_stays_against_the_application_with_a_warning(built_in):
    joint = {"name": "gate", "radial_load": 400}
    earlier = built_in.optimize({"joints": [joint]}, "mass")
    bill = built_in.optimize({"joints": [joint | {"application": "rough"}]}, "mass", keep=earlier)
    assert bill.joints[0].part == earlier.joints[0].part
    assert bill.keeping.extra_mass < 0
    assert any(note.startswith("gate keeps") for note in bill.notes)


def test_a_part_that_no_longer_passes_is_changed_and_the_check_is_named(two_makers):
    joint = {"name": "arm", "radial_load": 500, "gender": "male"}
    earlier = two_makers.optimize({"joints": [joint]}, "mass")
    heavier = {"joints": [joint | {"radial_load": 20000}]}
    (change,) = two_makers.optimize(heavier, "mass", keep=earlier).changes
    failed = two_makers.check(change.old, {"radial_load": 20000}).governing
    assert f'fails "{failed.title}"' in change.reason
    assert "radial_load went from 500 N to 20000 N" in change.reason


def test_a_fixed_part_is_the_only_one_tried(built_in):
    link = {"name": "rod", "radial_load": 500, "length": 300, "fixed_part": "SA 12 C"}
    stainless = {"name": "eye", "radial_load": 500, "fixed_part": "SMLC 12", "same_part": "g"}
    joints = [link, stainless, {"radial_load": 300, "hand": "left", "same_part": "g"}]
    bill = built_in.optimize({"joints": joints}, "mass")
    assert [joint.part for joint in bill.joints] == ["SA 12 C", "SMLC 12", "SMLC 12"]


def test_a_fixed_part_that_fails_names_its_check(built_in, write):
    table = write("joints.csv", "name,radial_load (N),fixed part\narm,90000,SMC 6")
    bill = built_in.optimize(load_machine(table), "mass")
    (joint,) = bill.diagnosis.joints
    assert built_in.check("SMC 6", {"radial_load": 90000}).governing.title in joint.summary
    assert [repair.changes for repair in bill.diagnosis.repairs] == [{"fixed_part": None}]
    unknown = {"joints": [LEVER | {"fixed_part": "SMC 1O"}]}
    assert 'joint "lever"' in refusal(built_in.optimize, unknown, "mass")


@pytest.mark.parametrize(
    ("limit", "part"),
    [(None, "PHS 10"), (40, "PHS 10"), ("3 weeks", "GIS 10"), ("2026-01-03", "GIS 10"), (1, None)],
)
def test_a_limit_on_lead_time(limit, part):
    recommender = Recommender(prices=FAULTS / "dealer-b.csv", as_of="2026-01-01")
    joint = {"radial_load": 500, "thread": "M10", "gender": "female"}
    bill = recommender.optimize({"joints": [joint], "limits": {"lead_time": limit}})
    assert [line.part for line in bill.order] == ([part] if part else [])
    if part is None:
        assert [repair.changes for repair in bill.diagnosis.repairs] == [{"lead_time": 2}]


def test_an_offer_with_no_lead_time_is_not_in_time(priced):
    bill = priced.optimize({"joints": [LEVER], "limits": {"lead_time": 365}}, "mass")
    assert "no lead time" in bill.diagnosis.summary


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0", "0.3.0"])
def test_each_releases_bill_can_be_kept_and_compared(priced, release):
    path = DATA / "saved-bills" / f"{release}.json"
    saved = json.loads(path.read_text(encoding="utf-8"))
    link = [{"name": "rod", "radial_load": 1500, "length": 300}][: len(saved["joints"]) - 2]
    bill = priced.optimize({"joints": [LEVER, PIVOT, *link]}, keep=path)
    assert [joint.part for joint in bill.joints] == [joint["part"] for joint in saved["joints"]]
    assert bill.keeping.kept == [joint["name"] for joint in saved["joints"]]
    other = priced.optimize({"joints": [LEVER | {"fixed_part": "GAS 10"}, PIVOT | {"name": "new"}]})
    found = priced.compare(path, other)
    lever, added, removed = found.changes[:3]
    assert (lever.old, lever.new[:6]) == ("SMC 10 + R3670.R010", "GAS 10")
    assert ("not known" in lever.reason) == ("duty" not in saved["joints"][0])
    assert (added.changed, removed.changed, removed.joint) == (["added"], ["removed"], "pivot")
    assert found.mass_change == pytest.approx(other.mass - saved["mass"])
    assert found.cost_change == pytest.approx(other.cost - saved["cost"])


def test_a_code_with_no_maker_means_what_it_meant_then(built_in, write):
    text = (DATA / "saved-bills" / "0.1.0.json").read_text(encoding="utf-8")
    saved = json.loads(text.replace("SMC 10", "GAS 10"))  # the user's own, before FLURO's came
    machine = {"joints": [{"name": "lever", "radial_load": 500, "safety_factor": 3}]}
    assert built_in.optimize(machine, "mass", keep=saved).keeping.kept == []
    own = Recommender(write("own.csv", "part,bore,static_rating,mass\nGAS 10,10,9000,99"))
    assert own.optimize(machine, "mass", keep=saved).joints[0].mass == 99


def test_the_commands(rodend, write, tmp_path):
    old, new = tmp_path / "old.json", tmp_path / "new.json"
    for path, load, more in ((old, 900, []), (new, 1000, ["--keep", old])):
        table = write("joints.csv", f"name,radial_load (N),thread\narm,{load},M10\nflap,500,M8")
        rodend("optimize", table, "--minimize", "mass", "--revision", path.stem, "-o", path, *more)
    status, out, _ = rodend("compare", old, new)
    assert (status, out.splitlines()[0]) == (0, "1 joint changed, from revision old to new")
    assert "900 N to 1000 N" in out
    assert rodend("compare", old, new, "--format", "csv")[1].splitlines()[1].startswith("arm,")


@pytest.mark.parametrize("text", ["name,load", "{}", '{"joints": [{"radial_load": 1}]}', "[]", "{"])
def test_a_file_that_is_no_bill_is_refused(built_in, write, text):
    path = write("order.json", text)
    assert refusal(built_in.compare, path, path).startswith(str(path))


def test_a_link_that_outgrows_its_stock_is_changed(built_in):
    link = {"name": "rod", "radial_load": 3000, "system": "metric"}
    earlier = built_in.optimize({"joints": [link | {"length": 300}]}, "mass")
    bill = built_in.optimize({"joints": [link | {"length": 500}]}, "mass", keep=earlier)
    assert (bill.status, bill.keeping.kept) == ("optimal", [])


def test_a_fixed_part_that_is_unusual_says_nothing_of_other_parts(built_in):
    joint = {
        "radial_load": 500,
        "application": "machine",
        "safety_factor": 2,
        "fixed_part": "PHS 10",
    }
    given_up = built_in.optimize({"joints": [joint]}, "mass").joints[0].given_up
    assert given_up
    assert all(one.message.startswith("Its fixed part is not the usual") for one in given_up)


@pytest.mark.parametrize("envelope", [{"x": 1}, {"least": "a", "greatest": 1, "case": "c"}])
def test_a_saved_bill_with_a_broken_envelope_is_refused(built_in, first_corner, envelope):
    saved = first_corner.model_dump(mode="json")
    saved["joints"][0]["envelope"] = envelope
    assert '"joints.0" is missing or faulty' in refusal(built_in.compare, saved, first_corner)
