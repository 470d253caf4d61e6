"""Paths, duties and small helpers that the tests share."""

from pathlib import Path

import pytest
from hypothesis import strategies as st

from recommender import Duty, InputError, Recommender
from recommender.engine.duties.conditions import Conditions
from recommender.report.terminal.command_wording import CommandWording

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
DATA = ROOT / "tests" / "data"
FAULTS = DATA / "faults"  # made up, most after a real user's file

EXAMPLE_1 = {
    "radial_load": 1200,
    "load_type": "alternating",
    "swing_angle": 30,
    "frequency": 120,
    "temperature": 50,
    "life": 7000,
    "gender": "male",
    "lock_nut": True,
}
UNCHECKED_MATING = {"pin_grade": "unchecked", "rod_grade": "unchecked"}  # the maker's method alone
TWO_MAKERS = {"makers": "Hirschmann,THK"}
TOO_MUCH_FOR_M8 = {"radial_load": 9000, "thread": "M8", "gender": "male"}


def with_two_makers(**files):
    """Hirschmann and THK with the metric accessories, for answers that are worked out by hand."""
    folders = [ROOT / "catalogs" / name for name in ("automotion", "hirschmann", "thk")]
    return Recommender(folders, builtin=False, **files)


def flags(duty):
    return [
        word
        for name, value in duty.items()
        for word in [f"--{name.replace('_', '-')}", *([] if value is True else [str(value)])]
    ]


def refusal(action, *arguments, **more):
    """The error's text, as the command words it."""
    with pytest.raises(InputError) as caught:
        action(*arguments, **more)
    return as_command(caught.value.text)


def as_command(text):
    return CommandWording().of(text)


def check_named(kit, name):
    return next((c for c in kit.checks if name in (c.rule, c.rule.partition(".")[2])), None)


def figures(recommender, part):
    return {name: found.value for name, found in recommender.show(part).properties.items()}


_SOMETIMES = {
    "safety_factor": [1.5, 4],
    "side_load": [20, 300],
    "exposed_thread": [0, 8, 25],
    "gender": ["male", "female"],
    "hand": ["left"],
    "thread": ["M8", "M12", "M10x1.25", "M20x1.5", "M36x2"],
    "bore": [6, 10, 16],
    "bore_min": [8],
    "kind": ["bearing"],
    "maintenance_free": [True],
    "stainless": [True],
    "sealed": [True],
    "lock_nut": [True],
    "cetop": [True],
    "clearance": ["reduced", "increased"],
    "inner_ring": ["hard-chromed", "stainless"],
    "max_width": [15, 24],
    "max_head_diameter": [26, 50],
    "max_length": [70],
    "max_mass": [60, 300],
    "max_clearance": [20, 40],
    "temperature": [-45, -25, -5, 79, 80, 115, 140, 180],
}


@st.composite
def duties(draw, most_extras=4):
    load = draw(st.sampled_from([150, 400, 1200, 2500, 5000, 9000, 20000, 60000]))
    load_type = draw(st.sampled_from(["constant", "pulsating", "alternating"]))
    duty = {"radial_load": load + draw(st.integers(0, 99)), "load_type": load_type}
    swing = {"swing_angle": draw(st.sampled_from([4, 30, 120])), "frequency": 60}
    duty |= draw(st.sampled_from([{}, swing, swing | {"life": 2000}, {"speed": 200}]))
    duty |= draw(st.sampled_from([{}, {}, {"axial_load": load * 0.15}, {"peak_load": load * 2}]))
    if draw(st.booleans()):
        duty["tilt"] = draw(st.sampled_from([5, 7.5, 11, 13.5, 20]))
        duty["mounting"] = draw(st.sampled_from(["clevis", "spacers", "shaft"]))
    for name in draw(st.lists(st.sampled_from(list(_SOMETIMES)), max_size=most_extras)):
        duty[name] = draw(st.sampled_from(_SOMETIMES[name]))
    if duty.get("kind") == "bearing":
        duty.pop("side_load", None)
    return duty


def survivors(recommender, duty):
    kits = recommender._engine.screen(Conditions.of(Duty(**duty)))
    return set(kits.parts.tolist()), set(kits.parts[kits.sure].tolist())
