"""Tables of load cases. All forces are made up."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from recommender import load_machine
from recommender.files.joints.machine_files import read_machine
from recommender.files.source import Source
from tests.support import FAULTS, refusal


def joints(text, **defaults):
    machine = read_machine(Source("loads.csv", text.encode()), defaults)
    return {j.name: (pytest.approx(j.radial_load, abs=0.5), j.load_type) for j in machine.joints}


@pytest.mark.parametrize("name", ["load-cases-wide.csv", "load-cases-long.csv"])
def test_a_table_of_load_cases_is_the_whole_job(rodend, name):
    flags = ("--minimize", "mass", "--safety-factor", 2, "--gender", "male")
    status, out, _ = rodend("optimize", FAULTS / name, *flags, "--format", "json")
    toe, push = json.loads(out)["joints"]
    shared = {"safety_factor": 2, "gender": "male"}
    assert toe["duty"] == {"radial_load": 1900, "load_type": "alternating"} | shared
    assert push["duty"] == {"radial_load": 3000, "load_type": "pulsating"} | shared
    assert (status, toe["envelope"]["case"], push["envelope"]["case"]) == (0, "kerb", "bump")
    assert "1900 N  alternating  kerb" in rodend("optimize", FAULTS / name, *flags)[1]


def test_a_greatest_load_alone_is_the_load():
    machine = load_machine(FAULTS / "max-load-only.csv")
    assert [joint.radial_load for joint in machine.joints] == [2000, 5000]


FORCES = st.lists(st.integers(-9000, 9000).filter(bool), min_size=3, max_size=3)


@given(st.lists(FORCES, min_size=1, max_size=4))
def test_every_layout_gives_the_same_joints(forces):
    rows = dict(zip(["Toe link", "Push rod", "Strut", "ARB"], forces, strict=False))
    cases = ["Bump", "Brake", "Corner 1.5g"]
    expected = {
        name: (max(map(abs, own)), "alternating" if min(own) < 0 < max(own) else "pulsating")
        for name, own in rows.items()
    }
    cells = [(name, c, f) for name, own in rows.items() for c, f in zip(cases, own, strict=True)]
    layouts = [
        [["Forces in N"], ["case", *rows], *zip(cases, *rows.values(), strict=True)],
        [["member", *(f"{c} (N)" for c in cases)], *([n, *own] for n, own in rows.items())],
        [["member", "load case", "force (N)"], *cells],
        [["case", "member", "force_kN"], *([c, n, f"{f / 1000:.4f}"] for n, c, f in cells[::-1])],
        [
            ["Member", "Case", "Force (N)", "T/C"],
            *([n, c, abs(f), "T" if f > 0 else "C"] for n, c, f in cells),
        ],
        [
            ["Link", "Max tension (N)", "Max compression (N)"],
            *([n, max(*own, 0), max(-min(own), 0)] for n, own in rows.items()),
        ],
        [
            ["joint", "Min force [N]", "Max force [N]"],
            *([n, min(f), max(f)] for n, f in rows.items()),
        ],
    ]
    for layout in layouts:
        assert joints("\n".join(",".join(map(str, row)) for row in layout)) == expected, layout


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("member,bump,brake\na,1,2", '--column "member=member (N)"'),
        ("Forces in N\nname,bump,brake,safty factor\na,900,800,3", "Did you mean safety_factor"),
        ("member,bump (N),brake (N),stroke (mm)\na,900,800,3", "is not a duty field"),
        ("member,bump (N),brake (N),extra\na,900,800,3", "have no unit"),
        ("name,radial_load,kerb (N)\na,900,8000", "is not a duty field"),
        ("member,case,force (N),thread\na,1,900,M8\na,2,800,M10", "differs from another row"),
        ("member,case,force (N),load_type\na,1,900,constant\na,2,-800,", "contradicts the signs"),
        ("member,case,axial force (N)\na,1,900", '"axial force (N)=radial_load (N)"'),
        ("Loads in N x 1000\nmember,bump,brake\na,3,-2", "remove the multiplier"),
        ("name,radial_load,Load factor\na,4,1.5", "Once the loads are multiplied"),
        ("member,case,force (N),Allowable (N)\na,1,900,5000", "is not a duty field"),
        ("member,bump (N),brake (N)\nToe,1,2\ntoe,3,4", "names 2 rows"),
        ("member,case,force (N),unit\na,1,2,kN", "the column of units says kN"),
        ("name,radial_load\na,-900", "without a sign"),
        (",bump,brake\na,1,2", 'head the first column "member" or "case"'),
    ],
)
def test_what_could_lose_a_load_is_refused(text, words):
    assert words in refusal(joints, text)


def test_defaults_fill_only_what_a_joint_leaves_open(write):
    text = (
        "name,radial_load,thread,kind,replaces,safety_factor\n"
        "a,900,M8 LH,,,\nb,900,,bearing,,4\nc,900,,,PHS 10,"
    )
    defaults = {"hand": "right", "gender": "male", "safety_factor": 2, "load_steps": "1@1;2@1"}
    a, b, c = load_machine(write("joints.csv", text), defaults).joints
    assert (a.hand, a.gender, a.safety_factor, a.load_steps) == ("left", "male", 2, None)
    assert (b.hand, b.gender, b.safety_factor, c.gender) == (None, None, 4, None)
    one_way = "member,a (N),b (N)\nx,100,300"
    assert joints(one_way, load_type="alternating") == {"x": (300, "alternating")}
    assert joints("member,a (N),b (N)\nx,-100,300", load_type="constant")["x"][1] == "alternating"


def test_workshop_figures_in_a_joint_list(built_in, write):
    text = (
        "Location,Load (kg),Swing,Frequency,Life,load_type\n"
        "a,400,±20,30/min,1.8 million cycles,pulsating\nb,+2/-5 kN,10,2 per hour,2 years,"
    )
    machine = load_machine(write("joints.csv", text))
    a, b = machine.joints
    assert (round(a.radial_load), a.swing_angle, a.life) == (3923, 40, 1000)
    assert (b.radial_load, b.load_type, b.life) == (5000, "alternating", 17520)
    notes = " ".join(built_in.optimize(machine, "mass").notes)
    assert all(words in notes for words in ("9.81 N", "day and night", "end to end", "1000 h"))


@pytest.mark.parametrize(
    ("text", "load"),
    [
        ("member,case,force (N)\na,Tension,1000\na,Compression,5000", 5000),
        ("member,case,force (N)\na,max_tension,1000\na,max_compression,5000", 5000),
        ("member,case,force (N),side_load (N)\na,1,1000,50\na,2,5000,-50", 5000),
        ("member,Pull (N),Push (N)\na,1000,5000", 5000),
        ("member,bump ± (N),brake (N)\na,3000,100", 3000),
        ("member,case,force,unit\na,bump,3,kN\na,brake,-1,kN", 3000),
        ("member,force_component (N),force_component (N)\na,3000,-4000", 5000),
    ],
)
def test_other_ways_of_saying_that_a_load_reverses(text, load):
    assert joints(text) == {"a": (load, "alternating")}


def test_a_default_that_holds_for_no_joint_is_told():
    machine = load_machine(FAULTS / "load-cases-long.csv", {"radial_load": "9 kN"})
    assert any("holds for no joint" in note for note in machine.notes)


def test_a_side_load_takes_the_tables_unit_and_counts_in_a_row_with_no_force(write):
    text = "member,case,force,side_load,unit\na,bump,2,0.1,kN\na,kerb,,3,kN"
    (joint,) = load_machine(write("loads.csv", text)).joints
    assert (joint.radial_load, joint.side_load) == (2000, 3000)
