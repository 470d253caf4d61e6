"""Units, numbers, threads and duties, as people type them."""

import pint
import pytest

from recommender import Duty, load_duty
from recommender.model.quantities.units import DIMENSIONS, parse_quantity
from tests.support import EXAMPLE_1, refusal


@pytest.mark.parametrize(
    ("field", "typed", "expected"),
    [
        ("radial_load", "1.2kN", 1200),
        ("radial_load", "1,2 KN", 1200),
        ("radial_load", "2 400 N", 2400),
        ("radial_load", "1'200", 1200),
        ("radial_load", "1,200.5", 1200.5),
        ("radial_load", "1.200,5", 1200.5),
        ("radial_load", "785 lbs", 3491.854),
        ("radial_load", "1.2e3", 1200),
        ("radial_load", "1.200 kN", 1200),
        ("radial_load", "850.125", 850.125),
        ("bore", "3/8 in", 9.525),
        ("bore", '1 1/4"', 31.75),
        ("bore", "1¼″", 31.75),
        ("temperature", "176 F", 80),
        ("temperature", "−20 °C", -20),
        ("temperature", "293.15 K", 20),
        ("speed", "2 Hz", 120),
        ("speed", "60 min⁻¹", 60),
        ("tilt", "±8°", 8),
        ("max_mass", "0,047 kg", 47),
        ("max_clearance", "0.04 mm", 40),
    ],
)
def test_a_quantity(field, typed, expected):
    assert getattr(Duty(**{"radial_load": 1, field: typed}), field) == pytest.approx(expected)


def test_the_unit_table_agrees_with_pint():
    registry = pint.UnitRegistry()
    for base, spellings in {
        "N": {"kN": "kN", "daN": "daN", "lbf": "lbf", "kip": "kip", "kgf": "kgf"},
        "mm": {"cm": "cm", "m": "m", "µm": "um", "in": "inch", "thou": "thou"},
        "g": {"kg": "kg", "lb": "lb", "oz": "oz"},
        "degC": {"F": "degF", "K": "kelvin"},
        "deg": {"rad": "rad"},
        "MPa": {"psi": "psi", "ksi": "ksi", "GPa": "GPa"},
        "g/cm**3": {"kg/m3": "kg/m**3"},
        "1/min": {"Hz": "1/s"},
    }.items():
        for ours, theirs in spellings.items():
            expected = registry.Quantity(37, theirs).to(base).magnitude
            assert parse_quantity(f"37 {ours}", base.replace("**", "")) == pytest.approx(expected)
    assert len(DIMENSIONS) == 10  # a new one needs a row above


@pytest.mark.parametrize(
    ("typed", "thread", "hand"),
    [
        ("M 12", "M12", None),
        ("M12x1.75", "M12", None),
        ("m12x1,25", "M12x1.25", None),
        ("M12 × 1.25", "M12x1.25", None),
        ("12 x 1.25", "M12x1.25", None),
        ("M12x1.25-6g LH", "M12x1.25", "left"),
        ("M12-6g", "M12", None),
        ("M6 x 1.0 MM", "M6", None),
        ("5/8-18 (L/H)", "5/8-18", "left"),
        (".625-18L", "5/8-18", "left"),
        ('5/8"-18 Left Hand', "5/8-18", "left"),
        ("#10-32", "#10-32", None),
        ("10-32 RH", "#10-32", "right"),
        (".1900-32", "#10-32", None),
        ("3/4-16 UNF-3A LH", "3/4-16", "left"),
        ("1/2 UNF", "1/2-20", None),
        ("1-1/4-12", "1 1/4-12", None),
    ],
)
def test_a_thread(typed, thread, hand):
    duty = Duty(radial_load=1, thread=typed)
    assert (duty.thread, duty.hand) == (thread, hand)


@pytest.mark.parametrize(
    ("fields", "start"),
    [
        ({"radial_load": -1}, "radial_load: must be above 0"),
        ({"radial_load": float("nan")}, "radial_load: must be a finite"),
        ({"radial_load": "nan"}, "radial_load:"),
        ({"radial_load": True}, "radial_load:"),
        ({"radial_load": None}, "radial_load: is needed"),
        ({"radial_load": "5 mm"}, 'radial_load: "mm" is not a unit of force'),
        ({"radial_load": "1,200"}, 'radial_load: "1,200" could mean 1.2 or 1200'),
        ({"radial_load": "1.200 N"}, 'radial_load: "1.200" could mean'),
        ({"life": "7.000", "speed": 1}, 'life: "7.000" could mean'),
        ({"radial_load": "1-2 kN"}, "radial_load:"),
        ({"axail_load": 5}, "axail_load: there is no such field. Did you mean axial_load?"),
        ({"life": 100}, "life: needs motion"),
        ({"life": 100, "speed": 5}, "load_type: is needed with life"),
        ({"swing_angle": 10}, "frequency: is needed"),
        ({"swing_angle": "±200", "frequency": 1}, "swing_angle:"),
        ({"speed": 5, "frequency": 5}, "speed: can't be given with"),
        ({"peak_load": 999}, "peak_load: is below"),
        ({"safety_factor": 0.9}, "safety_factor: must be at least 1"),
        ({"bore": "3/8"}, 'bore: "3/8" is a fraction'),
        ({"thread": "M12 LH", "hand": "right"}, "thread:"),
        ({"thread": "M12x30"}, "thread:"),
        ({"thread": "12"}, "thread:"),
        ({"thread": "1/2-13 UNF"}, "thread:"),
        ({"temperature": 5, "temperature_max": 9}, "temperature:"),
        ({"temperature_min": 50, "temperature_max": 9}, "temperature_min:"),
        ({"radial_load": None, "load_steps": "1@1; 2@1", "load_type": "constant"}, "load_type:"),
        ({"lock_nut": "maybe"}, "lock_nut:"),
        ({"makers": "Hirshman"}, 'makers: no maker is called "Hirshman". Did you mean Hirschmann?'),
    ],
)
def test_bad_input_gets_one_line_that_names_the_field(built_in, fields, start):
    message = refusal(built_in.recommend, {"radial_load": 1000} | fields)
    assert message.startswith(start)
    assert "\n" not in message


@pytest.mark.parametrize(
    ("fields", "assumed"),
    [
        ({}, {"temperature": 20, "load_type": "alternating", "motion": "static"}),
        ({"temperature_max": 90}, {"temperature_min": 20}),
        ({"temperature_max": -5}, {"temperature_min": -5}),
        ({"temperature_min": 90}, {"temperature_max": 90}),
        ({"tilt": 3}, {"mounting": "spacers"}),
    ],
)
def test_defaults_are_listed(built_in, fields, assumed):
    assert built_in.check("SMC 12", {"radial_load": 1} | fields).assumed.items() >= assumed.items()


def test_a_duty_survives_its_own_dump():
    duty = Duty(**EXAMPLE_1, thread="M12 LH", makers="THK, Hirschmann")
    assert Duty(**duty.model_dump(mode="json")) == duty


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("duty.toml", 'radial_load = 5\r\ntemperature = "104 °F"'),
        ("duty.json", '{"radial_load": 5, "temperature": "104 °F"}'),
    ],
)
def test_a_duty_file_in_any_encoding(write, name, text, encoding):
    assert load_duty(write(name, text, encoding)) == Duty(radial_load=5, temperature=40)


def test_faults_in_a_duty_file(write):
    assert "given twice" in refusal(load_duty, write("a.json", '{"tilt": 1, "tilt": 2}'))
    assert "line 1" in refusal(load_duty, write("b.toml", "radial_load = 1.2 kN"))
    assert "Upgrade" in refusal(load_duty, write("c.toml", "format = 2"))
