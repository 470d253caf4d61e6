"""Users' own rules."""

import pytest

from recommender import Recommender
from tests.support import EXAMPLE_1, EXAMPLES, FAULTS, TWO_MAKERS, check_named, refusal


def house(require, more=""):
    return (
        f'[[checks]]\nid = "house.x"\ntitle = "X"\nsource = "us"\nrequire = """{require}"""\n{more}'
    )


def value(name, formula):
    return f'[values.{name}]\nformula = "{formula}"\nsource = "us"\n'


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            house("statc_rating > 1"),
            "house.x: statc_rating is not a known name. Did you mean static_rating?",
        ),
        (house("bore > 1"), "Write duty_bore or part_bore"),
        (house("mass"), "true or false is needed"),
        (house("load_type == 'alternate'"), "Did you mean alternating?"),
        (house("part_thread == 'M12x1.75'"), "as 'M12'"),
        (house("mass ^ 2 > 1"), "write **"),
        (house("__import__('os').system('x')"), "a rule can't use"),
        (house("[m for m in mass]"), "a rule can't use"),
        (house("open('x')"), "open is not a known name"),
        (house("'a' * 999999999 == 'b'"), "a number is needed"),
        (house("-" * 500 + "1 < 2"), "nested"),
        (house("(" * 900 + "1" + ")" * 900), "not an expression"),
        (house("1" + " + 1" * 600), "2,000 characters"),
        (house("true") + house("true"), "house.x: this id is also in"),
        (house("true").replace('source = "us"\n', ""), "house.x, source: is needed"),
        (house("true").replace("house.x", "thk.x"), "the id must be like"),
        (house("true", 'methods = ["thx"]'), "Did you mean thk?"),
        (value("a", "b") + value("b", "a"), "a -> b -> a is a cycle"),
        ("".join(value(f"v{n}", f"v{n + 1}") for n in range(500)), "deep"),
        (
            '[constants."thk.fs_alternate"]\nvalue = 1\nsource = "us"',
            "Did you mean fs_alternating?",
        ),
        ('[charts.c]\npoints = [[1, 2], [2, 1]]\nsource = "us"', "must rise"),
        ('[constants.fs_constant]\nvalue = 9\nsource = "us"', 'name it "thk.fs_constant"'),
        (house("method == 'hirschman'"), "Did you mean hirschmann?"),
        (house("static_rating >= 30", 'unit = "kN"'), "compares in N, not kN"),
        ('method = "thk"', "exists already"),
        ('method = "new"', "no check reads the radial load"),
        ("a = " + "[" * 5000, "nested too deeply"),
        ("a" + ".a" * 100_000 + " = 1", "nested too deeply"),
    ],
    ids=lambda text: text[-40:],
)
def test_a_faulty_rule_file_is_refused_with_its_place(write, text, words):
    message = refusal(Recommender, rules=write("ours.toml", text))
    assert words in message
    assert "ours.toml" in message


def test_values_that_double_at_each_step_take_no_time(write):
    chain = "".join(value(f"v{n}", f"v{n + 1} + v{n + 1}") for n in range(30)) + value(
        "v30", "mass"
    )
    recommender = Recommender(rules=write("ours.toml", house("v0 > 0") + chain))
    assert check_named(recommender.check("SMC 12", EXAMPLE_1), "house.x").value == 92 * 2**30
    assert recommender.working("SMC 12", EXAMPLE_1)[-1].title


def test_house_rules_add_checks_and_override_a_constant():
    recommender = Recommender(rules=EXAMPLES / "house-rules.toml")
    best, *_ = recommender.recommend(EXAMPLE_1 | TWO_MAKERS).recommendations
    assert best.part == "SMC 16"  # 9186 h ≥ 8750 h
    kit = recommender.check("PHS 10", {"radial_load": 2200})
    assert (kit.verdict, kit.values["permissible_load"].value) == ("pass", 13200 / 6)
    assert "fs_alternating is not the built-in one" in kit.notes[0]
    assert (
        "gives no life"
        in check_named(recommender.check("POS 12", EXAMPLE_1), "life_margin").message
    )


def test_a_printed_chart_can_be_supplied(write):
    text = '[charts."hirschmann.b3_lubricated"]\npoints = [[5, 1], [15, 3]]\nsource = "made up"'
    b3 = Recommender(rules=write("b3.toml", text)).check("SMC 10", EXAMPLE_1).values["b3"]
    assert (b3.value, b3.bound) == (pytest.approx(10000 / 1200 / 5), "exact")


NEW_MAKER = """
method = "acme"
[columns.neck_area]
unit = "mm²"
[[checks]]
id = "acme.neck"
title = "Neck"
require = "peak_load / neck_area <= 120"
source = "made up"
[[checks]]
id = "acme.heat"
title = "Heat"
require = "duty_temperature_max <= 200"
source = "made up"
[[examples]]
title = "wrong on purpose"
source = "made up"
part = { neck_area = 10 }
duty = { radial_load = 1201 }
verdict = "pass"
"""


def test_a_new_maker_needs_only_a_table_and_a_rule_file(write):
    table = write("acme.csv", "part,method,neck_area,mass\nA1,acme,10,5\nA2,acme,20,9\nA3,acme,,1")
    recommender = Recommender(table, write("acme.toml", NEW_MAKER), builtin=False)
    selection = recommender.recommend({"radial_load": 1500, "temperature": 150})
    assert [kit.part for kit in selection.recommendations] == ["A2"]
    assert "does not give neck_area" in selection.unverified[0].governing.message
    assert recommender.test_rules()[-1].differences == ["the verdict is fail, not pass"]
    for silent_on in ({"speed": 5}, {"axial_load": 0.001}, {"temperature": -5}, {"tilt": 1}):
        assert recommender.check("A2", {"radial_load": 1} | silent_on).verdict == "unverified"


def test_every_rule_is_listed_with_a_formula_and_a_source(built_in):
    rules = {(rule.id, rule.kind): rule for rule in built_in.rules()}
    assert all(rule.formula and rule.source for rule in rules.values())
    assert rules["hirschmann.pv", "check"].source.endswith("Fig. 14")
    assert rules["thk.fs_pulsating", "constant"].formula == "3 to 5"
    assert len({rule.method for rule in rules.values()} - {None}) == 16


def method_with(write, require, when="true"):
    check = '[[checks]]\nid = "x.{}"\ntitle = "T"\nsource = "s"\nrequire = "{}"\nwhen = "{}"\n'
    text = 'method = "x"\n' + check.format("a", "peak_load <= static_rating", "true")
    rules = write("x.toml", text + check.format("b", require, when))
    table = write("x.csv", "part,method,kind,static_rating\nA,x,bearing,9000")
    return Recommender(table, rules, builtin=False)


HOT, COLD, AXIAL = {"temperature": 150}, {"temperature": -30}, {"axial_load": 10}
TURNING, SWINGING = {"speed": 5}, {"swing_angle": 9, "frequency": 5}
LASTING = TURNING | {"life": 5, "load_type": "constant"}


@pytest.mark.parametrize(
    ("require", "when", "duty", "verdict"),
    [
        (
            "peak_load <= 9000 * (1 if duty_temperature_max <= 120 else 0.8)",
            "true",
            HOT,
            "unverified",
        ),
        ("peak_load <= 9000 * (1 - duty_temperature_max / 5000)", "true", HOT, "unverified"),
        ("min(duty_temperature_max, 200) <= 200", "true", HOT, "unverified"),
        ("duty_temperature_max >= 0", "true", HOT, "unverified"),
        ("duty_temperature_max <= 200 or peak_load < 500", "true", HOT, "unverified"),
        ("duty_temperature_max <= 120", "duty_temperature_max < 130", HOT, "unverified"),
        ("duty_temperature_max <= 200", "true", HOT, "pass"),
        ("peak_load < 500 and 200 > duty_temperature_max", "true", HOT, "pass"),
        ("duty_temperature_max <= 200", "true", COLD, "unverified"),
        (
            "peak_load <= 9000 * (1 if duty_temperature_min >= 0 else 0.5)",
            "true",
            COLD,
            "unverified",
        ),
        ("-40 <= duty_temperature_min <= 500", "true", COLD, "pass"),
        ("peak_load <= (4000 if axial_load > 0 else 9000)", "true", AXIAL, "unverified"),
        ("peak_load + 0 * axial_load <= 9000", "true", AXIAL, "unverified"),
        ("peak_load + 2 * axial_load <= static_rating", "true", AXIAL, "pass"),
        ("peak_load <= (4000 if moving else 9000)", "true", TURNING, "unverified"),
        ("peak_load <= 4000", "moving", TURNING, "unverified"),
        ("speed <= 50", "rotating", TURNING, "pass"),
        ("speed <= 50", "rotating", SWINGING, "unverified"),
        ("speed <= 50", "given(speed)", SWINGING, "unverified"),
        ("frequency <= 50", "given(frequency)", TURNING, "unverified"),
        ("not given(speed) or speed <= 50", "true", SWINGING, "unverified"),
        ("not rotating or speed <= 50", "moving", TURNING, "pass"),
        ("duty_temperature_max - duty_temperature_min <= 100", "true", HOT, "unverified"),
        ("duty_temperature_max - duty_temperature_min <= 100", "true", COLD, "unverified"),
        ("atan(axial_load / radial_load) <= 80", "axial_load > 0", AXIAL, "pass"),
        ("peak_load <= static_rating / cbrt(rate)", "moving", SWINGING, "pass"),
        (
            "rate <= 9 and peak_load <= (4000 if given(duty_life) else 9000)",
            "moving",
            LASTING,
            "unverified",
        ),
    ],
)
def test_reading_a_field_is_not_limiting_it(write, require, when, duty, verdict):
    assert (
        method_with(write, require, when).check("A", {"radial_load": 100} | duty).verdict == verdict
    )


def test_a_derating_sets_no_highest_temperature():
    recommender = Recommender(FAULTS / "derated.csv", FAULTS / "derated.toml")
    assert recommender.check("A", {"radial_load": 1000, "temperature": 500}).verdict == "unverified"


def test_a_permissible_load_in_another_unit_is_not_taken_for_newtons(write):
    rules = """method = "x"
    values.permissible_load = { formula = "static_rating / 1000", unit = "kN", source = "us" }
    checks = [{ id = "x.a", title = "A", require = "peak_load <= 9000", source = "us" }]"""
    table = "part,method,gender,thread,centre_height,thread_length,C0 (N)\nA,x,male,M10,48,29,9000"
    recommender = Recommender(write("a.csv", table), write("a.toml", rules), builtin=False)
    fatigue = check_named(recommender.check("A", {"radial_load": 9, "side_load": 1}), "fatigue")
    assert (fatigue.verdict, fatigue.limit) == ("unverified", None)
