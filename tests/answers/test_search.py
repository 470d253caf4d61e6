import json
import random
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from recommender import Recommender
from tests import naive
from tests.support import (
    DATA,
    EXAMPLE_1,
    ROOT,
    TWO_MAKERS,
    UNCHECKED_MATING,
    duties,
    refusal,
    survivors,
)

CASES = json.loads((DATA / "top5.json").read_text())["cases"]


def codes(selection):
    return [[line.part for line in kit.lines] for kit in selection.recommendations]


@pytest.mark.parametrize("case", CASES, ids=range(len(CASES)))
def test_reference_top_five(two_makers, case):
    selection = two_makers.recommend(TWO_MAKERS | UNCHECKED_MATING | case["duty"])
    assert [kit.mass for kit in selection.recommendations] == case["masses"]
    # Kits of equal mass may differ. These lose a tie, or give way to their X housing.
    differing = [kit for kit in case["kits"] if sorted(kit) not in map(sorted, codes(selection))]
    greased = {"PHS 8", "PHS 14", "SMC 5", "SMC 6", "SMC 8"}
    assert {kit[0] for kit in differing} <= {"SFC 8.2RS", "SMCP 5", *greased}


def test_what_stands_under_the_first_example(two_makers):
    selection = two_makers.recommend(EXAMPLE_1)
    best = selection.recommendations[0]
    assert (best.governing.rule, best.alternatives) == ("hirschmann.life", ["SMXC 12", "SMRC 12"])
    assert best.governing.utilisation == pytest.approx(7000 / 7327, rel=1e-3)
    assert selection.assumed["hand"] == "right"
    assert [kit.part for kit in selection.unverified][:3] == ["NOS 8T", "POS 8", "SMCP 8"]
    life = next(one for one in selection.eliminated if one.rule == "hirschmann.life")
    assert (life.nearest, life.message) == ("SMC 10", "at most 6379 h, needs 7000 h")
    ruled_out = sum(one.count for one in selection.eliminated)
    assert ruled_out + selection.parts_passing + selection.parts_unverified == selection.parts_total


@given(duties(), st.sampled_from(["mass", "cost"]), st.integers(1, 9))
def test_the_top_k_equals_a_brute_force_search(two_makers_priced, duty, minimize, top):
    found = two_makers_priced.recommend(duty, top, minimize).recommendations
    assert [getattr(kit, minimize) for kit in found] == pytest.approx(
        naive.top(duty, minimize, top)
    )


def verdicts(recommender, duty):
    nodes = recommender.explain(duty).nodes
    return {node["label"]: node["verdict"] for node in nodes if node["kind"] == "part"}


@given(duties(most_extras=3))
def test_every_verdict_equals_the_naive_one(two_makers, duty):
    expected = {}
    for kit in naive.kits(duty):
        if expected.get(kit["part"]) != "pass":
            expected[kit["part"]] = "pass" if kit["passes"] else "unverified"
    found = verdicts(two_makers, duty)
    assert {p: v for p, v in found.items() if v != "fail" and p[0] != "R"} == expected


@given(duties(most_extras=2), st.floats(1, 4), st.floats(0, 10))
def test_more_load_or_tilt_never_helps(made_up, duty, factor, more_tilt):
    if "life" in duty:  # Schaeffler's formula holds only from a least pv, up to a greatest
        duty = duty | {"makers": "FLURO, Hirschmann, RBC, SKF, THK, Made-up Co"}
    heavier = duty | {name: duty[name] * factor for name in duty if name.endswith("_load")}
    possible, passing = survivors(made_up, duty)
    for harder in (heavier, duty | {"tilt": duty.get("tilt", 0) + more_tilt}):
        still_possible, still_passing = survivors(made_up, harder)
        assert still_possible <= possible
        assert still_passing <= passing


@pytest.fixture(scope="module")
def shuffled(tmp_path_factory):
    folder = shutil.copytree(ROOT / "catalogs", tmp_path_factory.mktemp("shuffled") / "catalogs")
    for path in sorted(folder.glob("[aht]*/*.csv")):
        header, *rows = path.read_text(encoding="utf-8").splitlines()
        random.Random(1).shuffle(rows)
        path.write_text("\n".join([header, *rows]), encoding="utf-8")
    return Recommender(
        [folder / name for name in ("thk", "automotion", "hirschmann")], builtin=False
    )


@given(duties())
def test_the_order_of_rows_changes_nothing(two_makers, shuffled, duty):
    assert shuffled.warnings == ()
    assert shuffled.recommend(duty) == two_makers.recommend(duty)


def test_unverified_kits_rank_only_on_request(two_makers):
    kits = two_makers.recommend(EXAMPLE_1, allow_unverified=True).recommendations
    assert (kits[0].part, kits[0].verdict) == ("NOS 8T", "unverified")


def test_a_kit_of_known_mass_goes_first(two_makers):
    duty = {"radial_load": 1000, "sealed": True, "families": "SFC", "thread": "M10"}
    (kit,) = two_makers.recommend(duty).recommendations
    assert (kit.part, kit.mass, kit.lines[1].quantity) == ("SFC 10", 82, 2)
    assert "SFC 10.2RS" in kit.alternatives
    assert "The seal is by Automotion" in kit.notes[0]


def test_check_leaves_out_the_defaults_of_the_search(two_makers):
    assert two_makers.check("SMLC 12 C3 IR", {"radial_load": 1000}).verdict == "pass"
    assert two_makers.check("SMLC 12", {"radial_load": 1000, "hand": "right"}).verdict == "fail"


def test_parts_with_no_mass_or_price_are_counted(write):
    recommender = Recommender(prices=write("prices.csv", "part,price\nSMC 12,9"))
    selection = recommender.recommend({"radial_load": 1000}, minimize="cost")
    assert codes(selection) == [["SMC 12"]]
    assert selection.without_price == selection.parts_passing - 1
    # These families' printed masses are set aside by their errata.
    misprinted = recommender.recommend({"radial_load": 1000, "families": "REM; REF"})
    large = recommender.recommend({"radial_load": 1000, "thread": "M72x4"})
    assert selection.without_mass == misprinted.parts_passing + large.without_mass > 0

    nothing = recommender.recommend({"radial_load": 1000, "gender": "female"}, minimize="cost")
    assert "price" in nothing.diagnosis.summary


def test_cost_needs_a_price_list(two_makers):
    assert "rodend examples" in refusal(two_makers.recommend, EXAMPLE_1, minimize="cost")


def test_sixteen_threads_give_the_answers_of_one(built_in):
    fresh, jobs = Recommender(), [case["duty"] for case in CASES[:32]]
    with ThreadPoolExecutor(16) as pool:
        assert list(pool.map(fresh.recommend, jobs)) == [built_in.recommend(d) for d in jobs]
