"""Ball joints and clevises in codes, descriptions, repairs, orders and pictures."""

import pytest

from recommender import Recommender, load_machine
from tests.support import refusal

KINDS = ("angle-joint", "inline-joint", "clevis")


@pytest.mark.parametrize(
    ("written", "part"),
    [
        ("DIN 71802-13-M8-CS", "DIN 71802 CS 13 M8"),
        ("din71802 cs13", "DIN 71802 CS 13 M8"),
        ("DIN 71802 AS 13", "DIN 71802 CS 13 M8"),
        ("DIN 71802-13-M8L-CS", "DIN 71802 CS 13 M8 LH"),
        ("DIN 71802-16-M12-C", "DIN 71802 C 16 M12"),
        ("DIN 71802-19-M14-CS", "DIN 71802 CS 19 M14x2"),
        ("CS 19 M14x1,5", "DIN 71802 CS 19 M14x1.5"),
        ("AS13", "AS 13"),
        ("A-AS 16-1", "AS 16-1"),
        ("DIN 71752 G 10x20", "DIN 71752-G10x20"),
        ("G 10×40 LH", "DIN 71752-G10x40LH"),
        ("DIN 71751-A12x24", "DIN 71752-G12x24"),
        ("DIN 71752-10-20-M10", "DIN 71752-G10x20"),
        ("G10x20 M10x1.25", "FK 10X20FG"),
        ("DIN 71752 G 25x50", "FK 25X50"),
        ("THK BL10D", "BL 10D"),
        ("BL 5DA", "AL 5D"),
    ],
)
def test_a_code_is_read_as_dealers_write_it(built_in, written, part):
    assert built_in.show(written).part == part


def test_a_code_that_leaves_the_thread_open_is_asked_about(built_in):
    assert "CS 16 M10 or FLURO DIN 71802 CS 16 M12" in refusal(built_in.show, "DIN 71802 CS 16")
    assert "riveted" in refusal(built_in.equivalents, "DIN 71802 BS 13")


@pytest.mark.parametrize(
    ("text", "kind", "thread", "bore"),
    [
        ("Gabelkopf M10", "clevis", "M10", 10),
        ("Rod clevis M27x2 with pin", "clevis", "M27x2", None),
        ("Clevis rod end M24x2", "clevis", "M24x2", 25),
        ("GABELKOPF DIN 71752 G10x20 M10", "clevis", "M10", 10),
        ("Festo SG-M12x1,25", "clevis", "M12x1.25", 12),
        ("WINKELGELENK DIN 71802 AS13 M8", "angle-joint", "M8", 8),
        ("Angle joint M6 with stud", "angle-joint", "M6", 6),
        ("In-line ball joint M8", "inline-joint", "M8", 8),
        ("Ball joint rod end M8 male", "rod-end", "M8", 8),
        ("Rod end M10 male, same as 10", "rod-end", "M10", 10),
        ("SA10T/K ball joint", "rod-end", "M10", 10),
        ("PHS 10 with clevis pin", "rod-end", "M10", 10),
    ],
)
def test_a_description_names_its_kind(built_in, text, kind, thread, bore):
    if bore is None:  # the tables have two pins for this thread
        assert "does not give its bore" in refusal(built_in.equivalents, text)
        return
    found = built_in.equivalents(text)
    interface = found.interface
    assert (interface.kind, interface.thread, interface.bore) == (kind, thread, bore)
    assert found.equivalents


def test_a_list_passes_over_their_loose_pieces(built_in, write):
    others = ["Clevis pin 10x40", "Clevis bracket", "ES-Bolzen für Gabelkopf M10", "PC 10"]
    others += ["Clevis for PHS 10", "Ball joint stud M8"]
    rows = "\n".join(f"{text};1" for text in ["Gabelkopf M10", *others])
    found = built_in.replacement_list(write("worn.csv", f"Description;Qty\n{rows}"))
    assert ([line.buy for line in found.lines], found.passed_over) == (["DIN 71752-G10x20"], others)


def test_a_drop_in_shares_the_sizes_of_its_kind(built_in):
    fits = {one.part: one.drop_in for one in built_in.equivalents("G 10x20").equivalents}
    assert fits == {"FK 10X20": True, "FK 10X40": False, "DIN 71752-G10x40": False}
    duty = {"radial_load": 100, "replaces": "G 10x40", "drop_in": True}
    assert {kit.part for kit in built_in.rank(duty)} == {"DIN 71752-G10x40", "FK 10X40"}


@pytest.mark.parametrize("code", ["AS13", "AS-13", "BL 10D", "BL-10D", "CS13", "G10x20"])
@pytest.mark.parametrize("maker", ["", "THK", "Acme"])
def test_a_users_part_keeps_its_code(write, code, maker):
    table = f"part,maker,bore,thread,gender,static_rating\n{code},{maker},7,M7,male,9000"
    recommender = Recommender([write("own.csv", table)])
    for written in (code, code.replace("-", "").replace(" ", "")):
        assert recommender.show(written).properties["bore"].value == 7


def test_a_users_pattern_keeps_its_code(write):
    text = 'format = 1\n[[patterns]]\ncode = "AS13"\nsource = "Made up"\n'
    text += 'means = { kind = "bearing", bore = 13 }'
    found = Recommender(patterns=[write("codes.toml", text)]).equivalents("AS13")
    assert (found.interface.kind, found.interface.bore) == ("bearing", 13)


def test_a_users_kind_keeps_its_name(write):
    rules = write("own.toml", '[kinds.clevis]\ntitle = "yoke"\ntraits = ["shank"]')
    table = write("own.csv", "part,kind,thread,gender,static_rating,mass\nY,clevis,M8,male,9000,99")
    recommender, duty = Recommender([table], [rules]), {"radial_load": 100, "safety_factor": 3}
    assert [kit.part for kit in recommender.rank(duty | {"kind": "clevis"})] == ["Y"]
    assert recommender.rank(duty | {"kind": "built-in-clevis"})[0].part.endswith(("4X8", "4x8"))


def test_a_new_kind_is_searched_only_when_it_is_asked_for(built_in):
    duty = {"radial_load": 100}
    assert {kit.lines[0].role for kit in built_in.rank(duty, 1000)} == {"rod-end"}
    for kind, word in zip(KINDS, ("Winkelgelenk", "straight ball joint", "fork"), strict=True):
        assert {kit.lines[0].role for kit in built_in.rank(duty | {"kind": word}, 99)} == {kind}


@pytest.mark.parametrize(
    ("duty", "kinds"),
    [
        ({"stud": True, "tilt": 15}, {"angle-joint"}),
        ({"stud": True, "kind": "rod-end"}, {"angle-joint", "inline-joint"}),
        ({"thread": "M20", "gender": "female"}, {"clevis"}),
        ({"thread": "M20", "gender": "female", "tilt": 2}, set()),
        ({"kind": "clevis", "tilt": 14}, {"rod-end", "angle-joint"}),
        ({"stud": True, "length": 250}, {"angle-joint", "inline-joint"}),
    ],
)
def test_another_kind_that_would_pass_is_a_repair(built_in, duty, kinds):
    duty |= {"radial_load": 500}
    search = built_in.link if "length" in duty else built_in.recommend
    repairs = [r for r in search(duty).diagnosis.repairs if "kind" in r.changes]
    assert {repair.changes["kind"] for repair in repairs} == kinds
    for repair in repairs:
        assert search(duty | repair.changes).recommendations[0].part == repair.part


@pytest.mark.parametrize("kind", KINDS)
def test_each_is_explained_offered_reported_and_drawn(built_in, kind):
    duty = {"radial_load": 800, "kind": kind, "lock_nut": True}
    explanation = built_in.explain(duty)
    first = explanation.selection.recommendations[0]
    assert explanation.funnel[0].rule == "fit.kind"
    threads = {one.value for one in built_in.options(duty).fields["thread"] if one.open}
    assert built_in.show(first.part).properties["thread"].value in threads
    assert f"{first.part} to scale" in built_in.report(duty)
    assert "do not allow a sketch" not in built_in.report_link(duty | {"length": 250})


def test_an_order_buys_each_fork_its_pin(priced, write):
    rows = "name,quantity,radial_load,kind,thread,lock_nut,length\nfork,4,900,clevis,M10,yes,\n"
    rows += "lever,2,400,angle-joint,,yes,\ntie,1,300,clevis,M10,,200"
    bill = priced.optimize(load_machine(write("joints.csv", rows)), "cost")
    needed = {priced.show(line.part).kind: line.needed for line in bill.order if line.maker}
    assert bill.status == "optimal"
    assert (needed["clevis"], needed["clevis-pin"], needed["angle-joint"]) == (6, 6, 2)
