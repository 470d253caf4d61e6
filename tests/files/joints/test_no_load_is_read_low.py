"""A load is read right, or else there is a warning or a refusal. All forces are made up."""

import json
import math
import random
import re
import shlex

import pytest

from recommender import Duty, load_machine
from recommender.files.hints import NO_HINTS, with_load_choices
from recommender.files.joints.machine_files import read_machine
from recommender.files.source import Source
from tests.support import FAULTS, as_command, refusal

LBF = 4.448222


def loads(machine):
    return [joint.radial_load for joint in machine.joints]


def warnings(machine):
    return {n.code: n.text for n in machine.all_notices() if n.level == "warning"}


def read(text, cases=None, signs=None):
    hints = with_load_choices(NO_HINTS, cases, signs)
    return read_machine(Source("loads.csv", text.encode(), hints=hints))


@pytest.mark.parametrize(
    ("name", "expected", "warning"),
    [
        ("two-row-components.xlsx", [5196], None),
        ("prefixed-components.csv", [5196, 500], None),
        ("components-in-rows.csv", [5000, 500], None),
        ("adams.csv", [5000], None),
        ("steady-alternating.csv", [7000, 700], "parts_added"),
        ("total-row.csv", [5000, 5000], "no_negative_force"),
        ("total-column.csv", [5000, 5000], "no_negative_force"),
        ("unit-in-row-label.csv", [19000, 22000], None),
        ("side-load-as-case.csv", [1900], None),
        ("safety-factor-row.csv", [1900, 3000], None),
        ("load-factor-row.csv", [5700, 6600], "factors_applied"),
        ("summary-rows.csv", [1900, 3000], None),
        ("missing-force.csv", [1900, 3000], "force_missing"),
        ("tbd.csv", [400, 3000], "force_missing"),
        ("scaled-unit.csv", [1900], None),
        ("design-load.csv", [3800, 6000], None),
        ("min-max-per-case.xlsx", [1900], None),
        ("block-per-case.csv", [1900, 3000], None),
        ("time-series.csv", [2500, 4100], None),
        ("brackets.csv", [3000 * LBF, 300 * LBF], None),
    ],
)
def test_a_table_that_could_be_read_low(name, expected, warning):
    machine = load_machine(FAULTS / name)
    assert loads(machine) == pytest.approx(expected, rel=1e-4)
    assert list(warnings(machine)) == ([warning] if warning else [])


@pytest.mark.parametrize(
    ("name", "field", "value"),
    [
        ("side-load-as-case.csv", "side_load", 600),
        ("safety-factor-row.csv", "safety_factor", 3),
        ("half-swing.csv", "swing_angle", 30),
        ("brackets.csv", "load_type", "alternating"),
    ],
)
def test_what_is_no_case_gets_its_own_field(name, field, value):
    assert getattr(load_machine(FAULTS / name).joints[0], field) == value


@pytest.mark.parametrize(
    ("name", "flags_followed", "expected"),
    [
        ("fea-axial.csv", 1, [5200, 4400]),
        ("french.csv", 2, [1900, 3000]),
        ("achieved-factor.csv", 1, [2000, 4000]),
    ],
)
def test_following_the_advice_gives_the_right_load(name, flags_followed, expected):
    offered = re.findall(r'--column ("[^"]+")', refusal(load_machine, FAULTS / name))
    columns = dict(shlex.split(flag)[0].split("=") for flag in offered[:flags_followed])
    assert loads(load_machine(FAULTS / name, columns=columns)) == expected


NO_EVIDENCE = "Member,Alpha (N),Beta (N)\nRod,3000,4000"


def test_with_no_evidence_a_warning_gives_each_choice_and_its_load(rodend, write):
    text = as_command(warnings(read(NO_EVIDENCE))["cases_assumed"])
    assert "5000 N as components (--cases components), or 7000 N added" in text
    for cases, load in (("separate", 4000), ("components", 5000), ("added", 7000)):
        machine = read(NO_EVIDENCE, cases)
        assert (loads(machine), "cases_assumed" in warnings(machine)) == ([load], False)
        assert f"--cases {cases}" in text
    out = rodend(
        "optimize", write("a.csv", NO_EVIDENCE), "--minimize", "mass", "--cases", "components"
    )[1]
    assert "5000 N" in out


def test_parts_that_are_whole_cases_can_be_said_so():
    assert loads(read("Member,Dead (N),Live (N)\nRod,300,400", "separate")) == [400]


def test_a_force_in_a_note_is_told():
    table = "Member,Bump (N),Kerb (N),Note\nToe,-150,1900,up to 9 kN on a kerb"
    assert "9 kN" in warnings(read(table))["note_unused"]


def test_validate_shows_how_each_row_and_column_was_taken(built_in, rodend):
    (reading,) = built_in.validate(FAULTS / "summary-rows.csv")
    assert reading.grid.taken_as == ["member", *["a load case"] * 3]
    taken = [row.taken_as for row in reading.grid.rows]
    assert taken == [*["a joint"] * 2, *["a summary, not used"] * 3, "a note"]
    assert "a total" in rodend("validate", FAULTS / "total-row.csv")[1]


@pytest.mark.parametrize(
    "fields",
    [
        {"cylinder_bore": 50, "cylinder_pressure": "3.000 psi"},
        {"radial_load": "1.500 lbf"},
        {"radial_load": "1.500 kg"},
        {"radial_load": 9, "swing_angle": 9, "frequency": "1.200 /h"},
        {"radial_load": 9, "load_type": "constant", "speed": 9, "life": "1.500 days"},
    ],
)
def test_what_could_be_a_thousand_times_more_is_asked(fields):
    assert "could mean" in refusal(Duty.of, fields)


def test_another_columns_point_settles_no_load():
    assert '"12.500" could mean' in refusal(load_machine, FAULTS / "point-thousands.csv")
    assert "unit on some loads only" in refusal(Duty.of, {"load_steps": "2@20; 6kN@80"})


@pytest.mark.parametrize(
    ("field", "written", "value"),
    [
        ("frequency", "2 s", 30),
        ("max_length", "1 ft", 304.8),
        ("life", "3 years at 40 h/week", 6240),
        ("life", "8 years two shifts", 8 * 52 * 5 * 16),
    ],
)
def test_workshop_figures(field, written, value):
    moving = {"radial_load": 9, "load_type": "constant", "swing_angle": 9, "frequency": 9}
    assert getattr(Duty.of(moving | {field: written}), field) == pytest.approx(value)


WORDS = {
    "en": ("Member", "Load case", "Force", ["Bump", "Braking", "1.5g corner", "Kerb", "LC5"]),
    "de": ("Stab", "Lastfall", "Kraft", ["Bremsen", "Kurve", "Einfedern", "Fall 4", "Bordstein"]),
}
TOGETHER = {
    "components": [
        ["Fx", "Fy", "Fz"],
        ["Bump X", "Bump Y"],
        ["Horizontal", "Vertical"],
        ["U", "V"],
    ],
    "added": [["Dead", "Live"], ["Steady", "Alternating"], ["Wind", "Snow"], ["Pump", "Spool"]],
}
UNITS = {"N": 1, "kN": 1000, "daN": 10, "lbf": LBF, "kgf": 9.80665}


def written_table(rng, how):
    """Known forces in a random layout, language, unit and style, and each member's true load."""
    member, case, force, cases = WORDS[rng.choice(list(WORDS))]
    labels = (
        rng.sample(cases, rng.randint(2, 4)) if how == "separate" else rng.choice(TOGETHER[how])
    )
    unit, delimiter = rng.choice(list(UNITS)), rng.choice(",;\t")
    is_comma = delimiter != "," and rng.random() < 0.5 and unit != "lbf"
    signs = (1,) if how == "added" else (1, -1)
    names = rng.sample(["Toe link", "Push rod", "Upper fore", "Drag link", "Stay"], 3)
    figures = {
        n: [rng.choice(signs) * rng.randint(1001, 99999) / 100 for _ in labels] for n in names
    }
    figures[names[0]][0] = abs(figures[names[0]][0]) * signs[-1]
    has_brackets, is_in_title = rng.random() < 0.2, rng.random() < 0.3

    def cell(number):
        text = f"({-number:.2f})" if number < 0 and has_brackets else f"{number:.2f}"
        return text.replace(".", ",") if is_comma else text

    def head(name):
        return name if is_in_title else rng.choice(["{} ({})", "{} [{}]"]).format(name, unit)

    layouts = [
        [[member, *map(head, labels)], *([n, *map(cell, own)] for n, own in figures.items())],
        [
            [case, *map(head, names)],
            *([label, *(cell(figures[n][i]) for n in names)] for i, label in enumerate(labels)),
        ],
        [
            [member, case, head(force)],
            *([n, label, cell(figures[n][i])] for n in names for i, label in enumerate(labels)),
        ],
    ]
    if labels[0] in ("U", "Pump"):
        layouts = layouts[:1]  # under a heading that calls them cases, they would be cases
    rows = [[f"Forces in {unit}"]] if is_in_title else []
    combine = {"separate": max, "components": lambda sizes: math.hypot(*sizes), "added": sum}[how]
    true = [combine([abs(one) * UNITS[unit] for one in own]) for own in figures.values()]
    return "\n".join(delimiter.join(row) for row in [*rows, *rng.choice(layouts)]), true


def test_ordinary_tables_are_read_right_and_quietly():
    rng, quiet = random.Random(1), 0
    for _ in range(200):
        text, true = written_table(rng, "separate")
        machine = read(text)
        assert loads(machine) == pytest.approx(true, rel=1e-5), text
        quiet += not warnings(machine)
    assert quiet >= 180


@pytest.mark.parametrize("how", list(TOGETHER))
def test_forces_that_act_together_are_never_read_low_in_silence(how):
    rng = random.Random(2)
    for _ in range(150):
        text, true = written_table(rng, how)
        machine = read(text)
        is_right = loads(machine) == pytest.approx(true, rel=1e-5)
        assert is_right or "cases_assumed" in warnings(machine), text
        assert loads(read(text, how)) == pytest.approx(true, rel=1e-5), text


@pytest.mark.parametrize(
    ("text", "load"),
    [
        ("member,Fx (N),Fy (N),Fz (N)\na,3000,4000,0", 5000),
        ("member,case,Fx (N),Fy (N)\na,bump,3000,4000", 5000),
        ("member,Mean (N),Amplitude (N)\na,2000,3000", 5000),
        ("member,Long (N),Lat (N),Vert (N)\na,200,300,600", 700),
        ("Forces in kN\nmember,bump,brake,Load factor\na,4,-3,1.5", 6000),
    ],
)
def test_what_acts_together_is_put_together(text, load):
    assert loads(read(text)) == [load]


TABLES = FAULTS.parent / "load-tables"
TRUE_LOADS = json.loads((TABLES / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", TRUE_LOADS)
def test_a_table_written_with_no_sight_of_the_reader(name):
    """Made up and model-written. Each is read right, or else is warned of or refused."""
    if name[6:8] in ("03", "14", "17", "29"):
        assert "--column" in refusal(load_machine, TABLES / name)
    elif name[6:8] == "12":
        assert "could mean" in refusal(load_machine, TABLES / name)
    elif name[6:8] == "28":
        assert "1,5" in warnings(load_machine(TABLES / name))["note_unused"]
    else:
        true = sorted(TRUE_LOADS[name].values())
        assert sorted(loads(load_machine(TABLES / name))) == pytest.approx(true, rel=0.005)
