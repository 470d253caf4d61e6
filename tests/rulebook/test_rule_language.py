"""Charts, tables, sums, estimates, choices and fits in a user's own method."""

import pytest

from recommender import Recommender
from tests.support import as_command, refusal

METHOD = """method = "x"
checks = [{ id = "x.a", title = "A", require = "peak_load <= 1e9", source = "us" }]
"""
FALLING = 'charts.c = { points = [[10, 4], [20, 2]], falling = true, source = "us" }'
FROM = 'tables.c = { steps_from = [[10, 1], [20, 2], [30, 5]], otherwise = [0, 1], source = "us" }'
COLUMNS = 'tables.t = { columns = ["b", "c"], steps = [[10, 1, 7], [20, 2, 8]], source = "us" }'


def method(write, text, table="part,method,pairing\nA,x,steel"):
    return Recommender(write("a.csv", table), write("a.toml", METHOD + text), builtin=False)


def value(formula, more=""):
    rest = f'report = "true", source = "us"{more}'
    return f'\nvalues.v = {{ title = "V", formula = "{formula}", {rest} }}'


@pytest.mark.parametrize(
    ("curve", "at", "expected"),
    [
        (FALLING, "15", (3, "exact", None)),
        (FALLING, "5", (4, "at_least", None)),
        (FALLING, "25", (2, "at_most", None)),
        (FALLING, "between(10, 15)", (3, "at_least", 4)),
        (FROM, "20", (2, "exact", None)),
        (FROM, "19.99", (1, "exact", None)),
        (FROM, "9", (0, "at_least", 1)),
        (FROM, "1e9", (5, "exact", None)),
        (FROM, "between(12, 25)", (1, "at_least", 2)),
        (COLUMNS, "10", (7, "exact", None)),
        (COLUMNS, "11", (8, "exact", None)),
    ],
)
def test_a_curve_is_read(write, curve, at, expected):
    found = method(write, curve + value(f"c({at})")).check("A", {"radial_load": 1}).values["v"]
    assert (found.value, found.bound, found.high) == expected


def test_a_sum_over_load_steps(write):
    recommender = method(write, value("sum_over_steps(radial_load ** 2)"))
    duty = {"load_steps": "10@1; 20@2; 10@1"}
    assert recommender.check("A", duty).values["v"].value == 250
    assert recommender.working("A", duty)[-1].numbers == "0.5 × 400 + 0.5 × 100"


def test_a_users_chart_keeps_a_later_functions_name(write):
    chart = 'charts.sum_over_steps = { points = [[1, 9]], source = "us" }'
    kit = method(write, chart + value("sum_over_steps(1)")).check("A", {"radial_load": 1})
    assert kit.values["v"].value == 9


def test_a_formula_marked_as_an_estimate(write):
    kit = method(write, value("2", ", estimate = true")).check("A", {"radial_load": 1})
    assert kit.values["v"].bound == "estimate"


CHOICES = 'columns.pairing = { type = "text", choices = ["steel", "bronze"] }'


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (CHOICES.replace("steel", "steels"), 'row 2, pairing: the x method does not know "steel"'),
        (CHOICES + value("1 if pairing == 'bronce' else 2"), "Did you mean bronze?"),
        (FALLING.replace("[20, 2]", "[20, 5]"), "must fall"),
        (FALLING.replace(" falling = true,", ""), "add falling = true"),
        (COLUMNS.replace("[20, 2, 8]", "[20, 2]"), "2 values, one for each column"),
        (value("2", ', assumes = "greasing"'), "not a duty field"),
        ('fits = [{ source = "us", items = [{ title = "T", limits = "z9" }] }]', "fixed = "),
    ],
)
def test_a_slip_is_refused(write, text, words):
    assert words in refusal(method, write, text)


def test_a_makers_fit_replaces_the_general_one(write):
    fits = 'fits = [{ source = "page 9", items = [{ title = "Shaft h7", limits = "h7" }] }]'
    sheet = method(write, fits, "part,method,bore\nA,x,12").show("A")
    assert [(f.title, f.lower, f.upper) for f in sheet.facts] == [("Shaft h7", -18, 0)]


def test_one_bad_example_does_not_stop_the_rest(write):
    example = '{{ title = "T", source = "us", part = "{}", duty = {{ {} = 1 }}, verdict = "pass" }}'
    cases = (("B", "radial_load"), ("A", "radial_laod"), ("A", "radial_load"))
    text = f"examples = [{', '.join(example.format(*case) for case in cases)}]"
    *_, no_part, bad_duty, good = method(write, text).test_rules()
    assert "--catalog" in as_command(no_part.differences[0])
    assert "Did you mean radial_load?" in bad_duty.differences[0]
    assert good.passed


def test_a_forgotten_file_is_named_by_its_flag(write):
    assert "--rules" in refusal(Recommender, write("a.csv", "part,method\nA,acme"))
    selection = Recommender(rules=write("a.toml", METHOD)).recommend({"radial_load": 1})
    assert list(map(as_command, selection.notes)) == [
        "No part uses the method x. Give its parts with --catalog."
    ]
