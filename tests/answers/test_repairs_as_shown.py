"""A repair works when its figure is typed as it is shown, in either system of units."""

import re

import pytest

from recommender.model.quantities.units import parse_quantity
from recommender.report.terminal.command_wording import CommandWording
from tests.support import EXAMPLE_1, EXAMPLES

ONE_MAKER = {"makers": "Hirschmann", "gender": "male", "thread": "M12"}
DUTIES = [
    ONE_MAKER | {"radial_load": "50 kN"},
    ONE_MAKER | {"radial_load": 3000, "peak_load": 50000},
    ONE_MAKER | {"load_steps": "9kN@20; 60kN@80"},
    ONE_MAKER | {"radial_load": 1000, "side_load": 1200},
    ONE_MAKER | {"radial_load": 1000, "side_load": 600},
    ONE_MAKER | {"radial_load": 3000, "axial_load": 1400},
    ONE_MAKER | {"radial_load": 1000, "temperature": 400},
    ONE_MAKER | {"radial_load": 1000, "temperature_min": -150},
    ONE_MAKER | {"radial_load": 1000, "tilt": 50},
    ONE_MAKER | {"radial_load": 1000, "max_mass": 3},
    ONE_MAKER | {"radial_load": 1000, "max_length": 7, "max_width": 2},
    ONE_MAKER | {"radial_load": 1000, "max_head_diameter": 9},
    ONE_MAKER | {"radial_load": 1000, "bore_min": 17},
    ONE_MAKER | {"radial_load": 1000, "bore_max": 3},
    ONE_MAKER | {"cylinder_bore": 300, "cylinder_pressure": 9},
    ONE_MAKER | EXAMPLE_1 | {"life": 90000, "relubrication": 5000},
    {"radial_load": 1000, "kind": "bearing", "bore": 107},
    {"radial_load": 1000, "kind": "bearing", "bore": 298},
    {"radial_load": 1000, "bore": 22.3},
]
FIGURE = re.compile(r"(?:(\w+) to (?:a top of )?|every )(-?[\d.]+(?:°| [^ ,]+))", re.IGNORECASE)


def as_typed(repair, duty, units):
    """The changes, with each number as the user reads it."""
    changes = dict(repair.changes)
    for field, text in FIGURE.findall(CommandWording(units).of(repair.message)):
        if field == "load_steps":
            top = max(step["load"] for step in changes[field])
            scale = parse_quantity(text, "N") / top
            changes[field] = [step | {"load": step["load"] * scale} for step in changes[field]]
        elif field != "thread":
            changes[field or "relubrication"] = text
    assert not any(isinstance(value, float) for value in changes.values()), repair.message
    return {name: value for name, value in (duty | changes).items() if value is not None}


@pytest.mark.parametrize("duty", DUTIES, ids=lambda duty: ",".join(list(duty)[-2:]))
def test_each_repair_of_a_joint(built_in, duty):
    repairs = built_in.recommend(duty).diagnosis.repairs
    assert any(FIGURE.search(repair.message) for repair in repairs)
    for repair in repairs:
        for units in ("metric", "inch"):
            typed = as_typed(repair, duty, units)
            assert built_in.recommend(typed, top=1).recommendations, (repair.message, typed)


@pytest.mark.parametrize("units", ["metric", "inch"])
def test_the_repair_of_a_machines_mass(rodend, units):
    command = ("optimize", EXAMPLES / "machine.toml", "--minimize", "mass", "--units", units)
    (mass,) = re.findall(r"a mass of (\S+ \w+)", rodend(*command, "--max-mass", 5)[1])
    assert rodend(*command, "--max-mass", mass)[0] == 0
