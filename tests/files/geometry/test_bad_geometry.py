"""Bad input gets a message that names it. All figures are made up."""

import pytest
from hypothesis import given as for_all
from hypothesis import settings
from hypothesis import strategies as st

from recommender import InputError
from recommender.files.geometry.machines import machine_of_geometry
from recommender.files.geometry.reading import forces_in
from tests.statics.cases import given

CORNER = "push rod on the upper wishbone"


def changed(body, path, value):
    *outer, last = path
    part = body
    for key in outer:
        part = part[key]
    part[last] = value
    return body


@pytest.mark.parametrize(
    ("name", "path", "value", "said"),
    [
        ("trapdoor", ("links", 0, "to"), "lugg", 'link "cylinder", to: no point is called "lugg"'),
        ("trapdoor", ("points", "wall"), [400, 0], 'link "cylinder": has no length'),
        ("trapdoor", ("points", "lug"), [400, 0, 0], 'point "lug": has 3 number'),
        ("trapdoor", ("points", "lug"), [400, float("nan")], "finite"),
        ("trapdoor", ("points", "lug"), [400, True], "is not a number"),
        ("trapdoor", ("links", 0, "end_only"), True, "Did you mean ends_only"),
        ("trapdoor", ("links", 0, "radial_load"), 5, "give peak_load"),
        ("trapdoor", ("links", 0, "peak_load"), 700, "below the largest load, 780.4 N"),
        ("trapdoor", ("loads", 0, "at"), "wall", "must move with the body"),
        ("trapdoor", ("loads", 0, "at"), None, "is needed with a force"),
        ("trapdoor", ("loads", 0, "force"), [0, 0], "give no link any force"),
        ("trapdoor", ("travel", 0, "link"), "ram", 'no link is called "ram"'),
        ("trapdoor", ("travel", 0, "range"), [5, 5], "two equal ends"),
        ("trapdoor", ("travel",), [{"link": "cylinder", "range": [0, 1]}] * 7, "limit of 6"),
        ("trapdoor", ("loads",), [{"case": n, "moment": 1} for n in range(501)], "limit of 500"),
        ("trapdoor", ("force_unit",), "mm", "not a unit of force"),
        ("trapdoor", ("travels",), [], "Did you mean travel"),
        ("trapdoor", ("points",), "points.csv", "opened only beside a file"),
        (CORNER, ("links", 0, "wishbone"), None, 'wishbone "upper": is on 1 link'),
        (CORNER, ("links", 5, "on"), "top", 'no wishbone is "top"'),
        (CORNER, ("links", 5, "name"), "tie rod", "names 2 links"),
        (CORNER, ("links", 4, "from_bolt"), [0, 1, 0], "must point across"),
        (CORNER, ("links", 0, "to_bolt"), [0, 0, 1], "differs between its legs"),
        (CORNER, ("links", 0, "body"), "tapped", "must be welded"),
        (CORNER, ("loads", 0, "at"), "push rod outer", "is on a wishbone"),
        (CORNER, ("pivot",), "wheel centre", "is for a planar body"),
        ("front corner", ("frequency",), 10, "needs a motion"),
    ],
)
def test_a_fault_is_named(name, path, value, said):
    with pytest.raises(InputError) as refusal:
        machine_of_geometry(changed(given(name), path, value))
    assert said in str(refusal.value)


def paths_in(part, path=()):
    keys = part if isinstance(part, dict) else range(len(part)) if isinstance(part, list) else ()
    for key in keys:
        yield (*path, key)
        yield from paths_in(part[key], (*path, key))


ODD = [
    None,
    True,
    0,
    -1,
    1e12,
    1e-12,
    10**400,
    "",
    "x",
    "1,5",
    "lug",
    [],
    [0, 0],
    [[1]],
    {},
    {"a": 2},
]
ADDED = [(key,) for key in ("defaults", "balls", "corner", "joints", "limits", "end_a", "tilt")]
ADDED += [("links", 0, key) for key in ("end_a", "end_b", "thread", "share", "quantity", "life")]


@settings(max_examples=300)
@for_all(st.sampled_from(["trapdoor", CORNER]), st.sampled_from(ODD), st.data())
def test_no_value_gives_a_traceback(name, value, data):
    path = data.draw(st.sampled_from([*ADDED, *paths_in(given(name))]))
    try:
        machine_of_geometry(changed(given(name), path, value))
    except InputError as error:
        assert str(error)


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        (("links", 0, "peak_load"), 3000, 'Write "3000 lbf" or "3000 N"'),
        (("links", 0, "peak_load"), "3,000", 'link "cylinder", peak_load'),
        (("links", 0, "end_a"), {"bore": 0.5}, 'Write "0.5 in" or "0.5 mm"'),
        (("links", 0, "end_b.max_width"), 1, "end_b.max_width"),
        (("defaults",), {"peak_load": 3000}, "defaults, peak_load"),
        (("clevis_width",), 1.5, "clevis_width"),
        (("joints",), [{"radial_load": 500}], "joint 1, radial_load"),
    ],
)
def test_a_dutys_bare_figure_is_not_guessed_beside_other_units(path, value, said):
    body = given("trapdoor") | {"length_unit": "in", "force_unit": "lbf"}
    with pytest.raises(InputError) as caught:
        machine_of_geometry(changed(body, path, value))
    assert said in str(caught.value)


def test_a_dutys_figure_with_its_unit_is_taken_beside_other_units():
    body = given("trapdoor") | {"force_unit": "lbf", "safety_factor": 2}
    machine = machine_of_geometry(changed(body, ("links", 0, "peak_load"), "30000 lbf"))
    assert machine.joints[0].peak_load == pytest.approx(133_447, abs=1)


@pytest.mark.parametrize(
    ("cases", "is_warned"),
    [(("dead", "live"), True), (("dead", "dead"), False), (("bump", "brake"), False)],
)
def test_cases_that_sound_like_parts_of_one_load_are_warned_of(cases, is_warned):
    body = given("trapdoor")
    body["loads"] = [body["loads"][0] | {"case": case} for case in cases]
    assert ("cases_not_added" in [one.code for one in forces_in(body).notices]) == is_warned
