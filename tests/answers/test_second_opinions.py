"""Other makers' like parts, each by its own method."""

import pytest

from tests.support import EXAMPLE_1, UNCHECKED_MATING, flags

GREASED = EXAMPLE_1 | {"relubrication": 40}


def test_each_opinion_is_that_parts_own_check(built_in):
    bare = {name: GREASED[name] for name in GREASED.keys() - {"lock_nut", "gender"}}
    kits = built_in.recommend(GREASED | {"makers": "FLURO"}).recommendations
    kits = [built_in.check("GAS 8", GREASED), *kits]
    assert {one.part for one in kits[0].second_opinions} >= {"GAKR8-PB", "SMC 8", "SAKAC 8 M"}
    for kit in kits:
        makers = [one.maker for one in kit.second_opinions]
        assert sorted(set(makers) - {"FLURO"}) == makers
        for opinion in kit.second_opinions:
            own = built_in.check(f"{opinion.maker} {opinion.part}", bare | UNCHECKED_MATING)
            assert (opinion.verdict, opinion.life) == (own.verdict, own.values.get("life"))
            bores = [built_in.show(one.part).properties["bore"].value for one in (kit, own)]
            assert bores[0] == pytest.approx(bores[1], abs=0.1)


def test_a_dispute_is_a_warning_with_both_figures_and_the_verdict_stays(built_in):
    kit = built_in.check("GAS 8", GREASED)
    (notice,) = (notice for notice in kit.notices if notice.code == "life_disputed")
    other = built_in.check("GAKR8-PB", GREASED).values["life"].value
    assert (kit.verdict, notice.level, other < 7000) == ("pass", "warning", True)
    assert all(words in notice.text for words in ("12746 h", f"{other:.0f} h (GAKR8-PB)"))


def test_the_answer_names_the_lightest_undisputed_kit(built_in, rodend):
    selection = built_in.recommend(GREASED, top=1)
    everything = built_in.recommend(GREASED, top=30).recommendations
    lightest = next(
        kit for kit in everything if not any(one.disputes_life for one in kit.second_opinions)
    )
    assert (selection.undisputed.part, selection.undisputed.mass) == (lightest.part, lightest.mass)
    out = " ".join(rodend("recommend", *flags(GREASED))[1].split())
    assert f"no other maker disputes is {lightest.maker} {lightest.part}" in out


def test_with_no_life_nothing_is_disputed(built_in):
    selection = built_in.recommend({"radial_load": 3000, "thread": "M10", "makers": "FLURO"})
    assert selection.undisputed is None
    assert selection.recommendations[0].second_opinions


def test_a_bill_keeps_the_warning(built_in):
    bill = built_in.optimize({"joints": [GREASED]}, "mass")
    assert "life_disputed" in [notice.code for notice in bill.notices]
