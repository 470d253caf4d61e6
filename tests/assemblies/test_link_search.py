"""The search for links: against trying every end with every body, and its explanations."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recommender import Recommender, load_machine
from tests.support import DATA, EXAMPLES, check_named, flags, refusal

PUSH_ROD = {"radial_load": "3 kN", "length": 400, "system": "metric"}
TUBES = ["E235 10x1", "E235 12x3", "E235 14x1.5", "E235 20x1.5", "E235 25x2"]
SMALL = {"families": "POS, PHS", "bore_min": 5, "bore_max": 12, "makers": "THK"}


@pytest.fixture(scope="module")
def priced():
    return Recommender(prices=EXAMPLES / "prices.csv")


@settings(max_examples=15)
@given(
    duty=st.fixed_dictionaries(
        {
            "radial_load": st.sampled_from([60, 300, 900, 2000]),
            "length": st.sampled_from([90, 150, 400, 900]),
            "load_type": st.sampled_from(["constant", "pulsating", "alternating"]),
        },
        optional={
            "adjustment": st.sampled_from([2, 8]),
            "load_cycles": st.sampled_from([1e3, 3e6]),
            "hand": st.sampled_from(["right", "left"]),
            "speed": st.just(600),
        },
    ),
    on_a_rod=st.booleans(),
    minimize=st.sampled_from(["mass", "cost"]),
)
def test_the_search_equals_trying_every_end_with_every_body(priced, duty, on_a_rod, minimize):
    bodies = [{"body": "rod"}]
    if not on_a_rod:
        bodies = [
            {"body": body, "tubes": [tube]} for body in ("welded", "tapped") for tube in TUBES
        ]
    best = {}
    for part in priced.parts(SMALL | {"hand": duty.get("hand", "right")}).parts:
        for body in bodies if (part.gender == "female") == on_a_rod else bodies[:1]:
            link = priced.check_link(part.part, SMALL | duty | body, minimize)
            if link.verdict == "pass":
                figure = getattr(link, minimize)
                best[part.bore] = min(figure, best.get(part.bore, figure))
    allowed = {"body": "rod"} if on_a_rod else {"tubes": TUBES}
    found = priced.explain_link(SMALL | duty | allowed, 3, minimize, graph=False) if best else None
    if found:
        figures = [getattr(link, minimize) for link in found.selection.recommendations]
        assert figures == pytest.approx(sorted(best.values())[:3], abs=0.003)
        counted = sum(stage.count for stage in found.funnel) + found.selection.parts_passing
        assert counted == found.selection.parts_total
    else:
        assert not screened(priced, SMALL | duty | allowed).sure.any()


def screened(recommender, duty):
    """With no diagnosis, which takes a while."""
    link = recommender._answers.link()
    return link.screen(link.conditions(recommender.read_link(duty)), "mass")


def test_the_funnel_and_the_graph_have_the_bodys_rules(built_in):
    found = built_in.explain_link(PUSH_ROD)
    failed = {stage.rule: stage.count for stage in found.funnel if stage.verdict == "fail"}
    assert failed == {one.rule: one.count for one in found.selection.eliminated}
    assert found.funnel[-1].remaining == found.selection.parts_passing
    edge = found.graph.edges["rule:link.buckling", "part:GIS 8"]
    assert (edge["verdict"], edge["value"]) == ("fail", 6000)
    assert found.graph.nodes["part:GIS 8"]["verdict"] == "fail"
    assert found.graph.has_edge("field:length", "rule:link.buckling")


def test_a_short_link_is_told_the_shortest_length(built_in):
    duty = PUSH_ROD | {"length": 40, "makers": "Hirschmann"}
    diagnosis = built_in.link(duty).diagnosis
    (shortest,) = (r.changes["length"] for r in diagnosis.repairs if "length" in r.changes)
    assert f"The shortest that works is {shortest:g} mm" in diagnosis.summary
    assert "length" in diagnosis.conflict
    assert screened(built_in, duty | {"length": shortest}).sure.any()
    assert not screened(built_in, duty | {"length": shortest * 0.98}).sure.any()


@pytest.mark.parametrize(
    ("duty", "conflict"),
    [
        ({"length": 1500, "tubes": "10x1", "makers": "THK"}, {"tubes"}),
        ({"length": 300, "adjustment": 90, "makers": "THK"}, {"adjustment"}),
        ({"length": 300, "body": "rod", "hand": "left", "makers": "THK"}, {"body", "hand"}),
    ],
)
def test_repairs_work(built_in, duty, conflict):
    duty = {"radial_load": 500, **duty}
    diagnosis = built_in.link(duty).diagnosis
    assert conflict <= set(diagnosis.conflict)
    assert diagnosis.repairs
    for repair in diagnosis.repairs:
        assert built_in.link(duty | repair.changes).recommendations[0].part == repair.part


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"side_load": 5}, "only pulls and pushes"),
        ({"axial_load": 5}, "along the pin"),
        ({"exposed_thread": 0}, "follows from a link's length"),
        ({"kind": "bearing"}, "need a shank"),
        ({"replaces": "GE 20 ES"}, "need a shank"),
        ({"rod_grade": "unchecked"}, "a link's body"),
        ({"tubes": "17x1.1"}, "The nearest are"),
        ({"materials": "oak"}, "not a known material"),
        ({"compression": 3100}, "above the peak load"),
        ({"compression": 900, "load_type": "pulsating"}, "Make --load-type alternating"),
        ({"compression": 0, "load_type": "alternating"}, "pushes too"),
        ({"tension": 3100}, "above the peak load"),
        ({"tension": 900, "compression": 900}, "peak load"),
        ({"tension": 900, "load_type": "pulsating"}, "alternating"),
        ({"tension": 0, "load_type": "alternating"}, "pulls too"),
        ({"length": None}, "Give --length"),
    ],
)
def test_what_no_link_can_have_is_refused(built_in, more, words):
    assert words in refusal(built_in.link, PUSH_ROD | more)


def test_a_length_is_never_ignored(built_in):
    assert "rodend link" in refusal(built_in.recommend, PUSH_ROD)


@pytest.mark.parametrize("written", ["14x1,5", "Ø14 x 1.5 mm", "e235 14X1.5", "14x1.5, 10x1"])
def test_a_tube_is_found_as_people_write_it(built_in, written):
    link = built_in.check_link("SMXC 8", PUSH_ROD | {"tubes": written})
    assert link.body.stock == "E235 14x1.5"


def test_what_is_assumed(built_in):
    tie = built_in.check_link("SFC 10", {"radial_load": 500, "length": 300, "compression": 0})
    wanted = {"load_type": "pulsating", "rod_grade": "4.6", "load_cycles": 50_000}
    assert wanted.items() <= tie.assumed.items()
    assert check_named(tie, "mating.rod_fatigue")
    moving = built_in.check_link("SMC 10", PUSH_ROD | {"swing_angle": 10, "frequency": 30})
    assert moving.assumed["load_cycles"] == 2000 * 60 * 30


def test_a_cylinder_gives_only_its_load(built_in):
    duty = {"cylinder_bore": 32, "cylinder_pressure": 6, "length": 300}
    assert built_in.link(duty, top=1).recommendations[0].thread != "M10x1.25"
    assert check_named(built_in.check_link("SFC 8", duty), "mating.rod_fatigue")


def test_a_stainless_link_has_a_stainless_body(built_in):
    duty = {"radial_load": 300, "length": 200, "stainless": True}
    bodies = {(one.body.construction, one.body.material) for one in built_in.link(duty).offered}
    assert bodies == {("rod", "A2-70"), ("tapped", "1.4404"), ("welded", "1.4404")}
    assert built_in.check_link("SFRC 10", duty | {"rod_grade": "8.8"}).verdict == "fail"


def test_a_users_own_stock_and_prices(write):
    """All made up."""
    metals = "material,metal,modulus (GPa),density (kg/m3),yield,ultimate,stainless\n"
    metals += "Shop,steel,200,7900,400,600,yes"
    tubes = "Tube,Material,OD (mm),Wall (mm)\nBar 14,Shop,14,7"
    prices = "part,price\nBar 14,20\nSMXC 8,10\nSMLXC 8,11\nR3670.R008,1\nR3670.L008,2"
    own = Recommender(
        [write("tubes.csv", tubes), write("metals.csv", metals)], prices=write("p.csv", prices)
    )
    (link,) = own.link({"radial_load": 2000, "length": 400}, minimize="cost").recommendations
    assert (link.body.construction, link.body.cut_length) == ("tapped", 346)
    assert link.body.mass == pytest.approx(153.94 * 346 * 0.0079, rel=1e-4)
    assert link.cost == pytest.approx(24 + 0.346 * 20)
    assert "not a known material" in refusal(Recommender, write("tubes.csv", tubes))


def test_an_unpriced_insert_leaves_no_cost(write):
    rows = "part,price\nE235 14x1.5,10\nSMXC 8,10\nSMLXC 8,11\nR3670.R008,1\nR3670.L008,2"
    duty = PUSH_ROD | {"tubes": "14x1.5"}
    assert Recommender(prices=write("p.csv", rows)).check_link("SMXC 8", duty).cost is None
    rows += "\ninsert M8,3\ninsert M8 LH,4"
    link = Recommender(prices=write("p.csv", rows)).check_link("SMXC 8", duty)
    assert link.cost == pytest.approx(24 + 3.38 + 3 + 4)


HOUSE = """
applies_to = "link"
constants."link.assumed_cycles" = { value = 2e6, source = "Our standard" }
[[checks]]
id = "house.wall"
title = "Least wall"
when = "not is_rod"
require = "body_wall >= 2"
source = "Our standard"
"""


def test_house_rules_change_constants_and_add_checks(write):
    best = Recommender(rules=write("a.toml", HOUSE)).link(PUSH_ROD).recommendations[0]
    assert (best.assumed["load_cycles"], best.body.wall >= 2) == (2e6, True)


@pytest.mark.parametrize("format", ["table", "json", "csv", "html", "dot", "mermaid"])
def test_the_command_writes_each_format(rodend, format):
    status, out, _ = rodend("link", *flags(PUSH_ROD), "--format", format)
    assert (status, "E235 14x1.5" in out) == (0, True)


def test_the_report_has_the_sketch_and_the_working(built_in):
    page = built_in.report_link(PUSH_ROD, "SMXC 8")
    wanted = ("cut to 338 mm", "It adjusts from 390 mm to 410 mm", "M8, left-hand", "Slenderness")
    assert all(words in page for words in (*wanted, "No whole link has been tested"))


@pytest.mark.parametrize(
    ("tube", "area", "share"), [("E235 14x1.5", 58.905, 1), ("6061-T6 bar 14", 103.67, 0.6)]
)
def test_an_uneven_reversal_has_a_smaller_stress_range(built_in, tube, area, share):
    duty = {"radial_load": 2500, "length": 300, "tubes": tube}
    for pull, push in ((2500, 100), (100, 2500), (2500, 2500)):
        link = built_in.check_link("EA 8", duty | {"tension": pull, "compression": push})
        expected = (pull + share * push) / area
        assert link.values["tube_stress_range"].value == pytest.approx(expected, rel=1e-4)


def test_a_tables_extremes_give_the_pull_and_the_push(built_in):
    bill = built_in.optimize(load_machine(DATA / "faults" / "uneven-reversal.csv"), "mass")
    (stay,) = bill.joints
    assert (stay.duty.get("tension", 2500), stay.duty["compression"]) == (2500, 100)
    assert stay.whole_link.verdict == "pass"


def test_stainless_stock_is_offered_only_when_it_is_asked_for(built_in):
    duty = {"radial_load": 500, "length": 300, "thread": "M8 male"}
    asked = [{}, {"stainless": True}, {"materials": "1.4404"}, {"tubes": "1.4404 bar 12"}]
    links = [built_in.link(duty | more, top=30).offered for more in asked]
    has_it = [any(link.body.material == "1.4404" for link in some) for some in links]
    assert has_it == [False, True, True, True]


@pytest.mark.parametrize(("cycles", "is_checked"), [(300, False), (301, True)])
def test_aluminium_tires_from_300_cycles(built_in, cycles, is_checked):
    duty = {"radial_load": 500, "length": 300, "tubes": "6061-T6 bar 14", "load_cycles": cycles}
    assert bool(check_named(built_in.check_link("EA 8", duty), "link.fatigue")) == is_checked


def test_a_house_rule_sets_the_factor_for_a_grave_failure(built_in, write):
    rules = write("grave.toml", 'constants."link.fatigue_factor" = { value = 1.35, source = "Us" }')
    careful = built_in.extended(rules=[rules])
    tube, rod = PUSH_ROD | {"tubes": "E235 14x1.5"}, PUSH_ROD | {"body": "rod"}
    limit = check_named(careful.check_link("EA 8", tube), "link.fatigue").limit
    assert limit == pytest.approx(36 / 1.35 * 40 ** (1 / 3))
    usual, lower = (
        check_named(one.check_link("EI 8", rod).ends[0], "rod_fatigue").limit
        for one in (built_in, careful)
    )
    assert lower / usual == pytest.approx(1.15 / 1.35)


def test_a_part_that_is_made_on_request_has_its_twin(built_in):
    assert built_in.check_link("GAXSW 10 MS", PUSH_ROD).hands == ["right", "left"]


def test_a_users_rules_for_links_can_carry_examples(built_in, write):
    example = (
        'applies_to = "link"\n[[examples]]\ntitle = "Ours"\nsource = "Made up"\npart = "EA 8"\n'
        'duty = { radial_load = 800, length = 270, tubes = "6061-T6 bar 14" }\n'
        "values = { body_length = 200 }"
    )
    results = built_in.extended(rules=[write("ours.toml", example)]).test_rules()
    (wrong,) = [result for result in results if not result.passed]
    assert wrong.differences == ["body_length is 219, not 200"]


def test_what_would_settle_a_link_is_not_about_a_needlessly_thin_body(built_in):
    duty = {"radial_load": 750, "load_type": "alternating", "length": 300, "makers": "THK"}
    found = built_in.link(duty | {"swing_angle": 20, "frequency": 300, "life": 5000})
    (doubt,) = found.diagnosis.unverified
    assert ", Life: " in doubt


def test_a_pull_and_a_push_that_never_reverse_get_a_warning(built_in):
    duty = PUSH_ROD | {"tension": 3000, "compression": 3000, "load_type": "pulsating"}
    for result in (built_in.link(duty, top=1), built_in.check_link("EA 8", duty)):
        assert "never_reverses" in [n.code for n in result.notices if n.level == "warning"]
