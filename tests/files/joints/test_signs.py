"""No guess at a sign lowers a push. All forces are made up."""

import random

import pytest

from recommender import load_machine
from tests.files.joints.test_no_load_is_read_low import read, warnings
from tests.support import FAULTS, as_command

TOE = "Member,Length (mm),Bump (N),Kerb (N)\nToe,300,-150,1900"


def pushes(machine):
    return [joint.push for joint in machine.joints]


@pytest.mark.parametrize(
    ("title", "signs", "push"),
    [
        ("", None, 1900),
        ("", "tension-positive", 150),
        ("", "compression-positive", 1900),
        ("Compression is positive\n", None, 1900),
        ("Tension is positive\n", None, 1900),
        ("Compression is positive\n", "tension-positive", 150),
    ],
)
def test_only_the_flag_settles_the_signs(title, signs, push):
    machine = read(title + TOE, signs=signs)
    assert (pushes(machine), "signs_assumed" in warnings(machine)) == ([push], signs is None)


@pytest.mark.parametrize("name", ["legend.csv", "title-sign.csv", "footnote-sign.csv"])
def test_a_legend_is_quoted_and_the_strut_is_checked_for_its_push(built_in, name):
    bill = built_in.optimize(load_machine(FAULTS / name, {"system": "metric"}), "mass")
    link = bill.joints[0].whole_link
    buckling = next(check for check in link.checks if check.rule == "link.buckling")
    assert (buckling.verdict, buckling.value >= 6000) == ("pass", True)
    (told,) = [as_command(n.text) for n in bill.notices if "--signs" in as_command(n.text)]
    assert "from 6000 N to 0 N" in told
    assert "may say which" in told


def test_the_warning_says_what_the_flag_would_save(built_in, write):
    path = write("tie.csv", "Member,Qty,Length (mm),Bump (N),Kerb (N)\nStay,2,900,6000,2500")
    guessed = built_in.optimize(load_machine(path), "mass")
    stated = built_in.optimize(load_machine(path, signs="tension-positive"), "mass")
    (told,) = [n.text for n in guessed.notices if n.code == "signs_assumed"]
    saving = guessed.mass - stated.mass
    assert f"save about {saving:.1f} g with --signs tension-positive" in as_command(told)


@pytest.mark.parametrize(
    ("table", "load_type", "push"),
    [
        ("Push (N),Pull (N)\na,900,6000,400", "alternating", 6000),
        ("Push (N),Pull (N)\na,900,400,6000", "alternating", 400),
        ("Max tension (N),Max compression (N)\na,900,2500,-100", "alternating", 100),
        ("Max tension (N),Max compression (N)\na,900,2500,0", "pulsating", 0),
        ("Case,Force (N),T/C\na,900,1,2500,T\na,900,2,100,C", "alternating", 100),
        ("Case,Force (N)\na,900,Tension,2500\na,900,Compression,100", "alternating", 100),
        ("Bump (N),T/C,Brake (N),T/C\na,900,2500,T,100,C", "alternating", 100),
        ("Dead compression (N),Live compression (N)\na,900,2000,3000", "pulsating", 5000),
        ("radial_load,compression (N)\na,900,2500,0", "pulsating", 0),
    ],
)
def test_a_word_on_the_very_column_or_row_settles_it(table, load_type, push):
    machine = read(f"Member,Length (mm),{table}")
    assert (machine.joints[0].load_type, pushes(machine)) == (load_type, [push])
    assert warnings(machine).keys() <= {"no_negative_force", "parts_added"}
    assert "no_negative_force" not in warnings(machine) or not push


@pytest.mark.parametrize(
    "table",
    [
        "Force + tension [N]\na,900,-6000",
        "Force - tension [N]\na,900,6000",
        "Max tension (N),Max compression (N)\na,900,-6000,100",
        "Max tension (N),Max compression (N)\na,900,6000,TBD",
        "Case,Force (N),T/C\na,900,1,6000,\na,900,2,100,T",
        "Bump (N),T/C,Brake (N)\na,900,100,T,6000",
        "Tension (N),Compression (N),Peak load (N)\na,900,100,200,6000",
        "Bump (N),Compression (N)\na,900,6000,100",
        "Push (N),Pull (N)\na,900,-200,6000\nb,900,300,-50",
        "Pull away (N),Brake (N)\na,900,6000,100",
    ],
)
def test_a_word_that_may_be_a_legend_or_a_case_settles_nothing(table):
    assert pushes(read(f"Member,Length (mm),{table}"))[0] == 6000


def test_an_empty_compression_is_none_with_a_warning():
    machine = read("Member,Length (mm),Tension (N),Compression (N)\na,900,2500,\nb,900,100,50")
    assert (pushes(machine), '"a"' in warnings(machine)["push_missing"]) == ([0, 50], True)


def test_a_push_for_all_links_never_lowers_the_tables_own(write):
    path = write("a.csv", "Member,Length (mm),Bump (N),Kerb (N)\na,300,900,400\nb,300,-900,-400")
    assert pushes(load_machine(path, {"compression": 0}, signs="tension-positive")) == [0, 900]


LEGENDS = [
    *("", "Signs: (-) compression / (+) tension", "Signs: (+) compression / (-) tension"),
    *("Sign convention: C = + T = -", "Tension is positive", "Compression is positive"),
    *("Negative = tension", "Zug positiv", "Note: positive values are compressive"),
    *("* minus means the member is pushed", "+ve tension"),
]
CASES = ["Bump", "Brake", "Corner", "Pull away", "Push start", "Compression stroke", "LC5"]
FORCE_HEADERS = ["Force (N)", "Load [N]", "Force + tension [N]", "Force - tension [N]"]


def signed_table(rng):
    """Links under a random convention, with a legend that may say anything, and the true forces."""
    cases = rng.sample(CASES, rng.randint(1, 4))
    true = {
        name: [rng.choice([1, -1]) * rng.randint(1, 60) * 100 for _ in cases]
        for name in rng.sample(["Toe link", "Push rod", "Pull rod", "Tie", "Strut"], 2)
    }
    written = rng.choice([lambda force: force, lambda force: -force, abs])
    header = "Force - tension [N]" if written(1) < 0 else rng.choice(FORCE_HEADERS[:2])
    header = rng.choice([header, FORCE_HEADERS[2] if written(-1) < 0 else header])
    wide = [["Member", "Length (mm)", *(f"{case} (N)" for case in cases)]]
    wide += [[name, 700, *map(written, forces)] for name, forces in true.items()]
    long, marked = [["Member", "Length (mm)", "Case", header]], []
    for name, forces in true.items():
        for case, force in zip(cases, forces, strict=True):
            long.append([name, 700, case, written(force)])
            marked.append([name, 700, case, written(force), rng.choice(["", "TC"[force < 0]])])
    marked.insert(0, ["Member", "Length (mm)", "Case", "Force (N)", "T/C"])
    across = [["Case", *(f"{name} (N)" for name in true)], ["Length (mm)", 700, 700]]
    across += [[case, *(written(own[i]) for own in true.values())] for i, case in enumerate(cases)]
    rows = [[rng.choice(LEGENDS)], *rng.choice([wide, long, marked, across]), [rng.choice(LEGENDS)]]
    return "\n".join(",".join(map(str, row)) for row in rows), list(true.values())


def test_no_legend_or_convention_lowers_a_push():
    rng = random.Random(3)
    for _ in range(400):
        text, true = signed_table(rng)
        joints = read(text).joints
        assert [joint.length for joint in joints] == [700, 700], text
        for joint, forces in zip(joints, true, strict=True):
            assert joint.push >= -min(forces), text
            assert joint.radial_load == max(map(abs, forces)), text


def test_no_link_from_such_a_table_fails_under_its_true_push(built_in):
    rng = random.Random(4)
    for _ in range(12):
        text, true = signed_table(rng)
        bill = built_in.optimize(read(text), "mass", time_limit=600)
        for joint, forces in zip(bill.joints, true, strict=True):
            link, load, push = joint.whole_link, max(map(abs, forces)), max(0, -min(forces))
            duty = {"radial_load": load, "length": 700, "compression": push}
            duty["load_type"] = "alternating" if 0 < push < load else "pulsating"
            duty["body"] = link.body.construction
            duty["tubes"] = None if duty["body"] == "rod" else [link.body.stock]
            again = built_in.check_link(f"{link.maker} {link.part}", duty)
            assert again.verdict != "fail", text


def test_a_stated_push_that_no_signs_allow_gives_way_to_the_largest_force(write):
    path = write("loads.csv", "Member,Length (mm),Bump (N),Brake (N)\nMix,400,-3000,500")
    assert pushes(load_machine(path, {"compression": 0})) == [3000]
