"""A plain answer fits one screen, and --help is in groups."""

import json
import re

import pytest

from tests.support import EXAMPLE_1, EXAMPLES, TOO_MUCH_FOR_M8, flags

DUTIES = [
    EXAMPLE_1,
    TOO_MUCH_FOR_M8,
    {"radial_load": "3 kN"},
    {"radial_load": "12 kN", "side_load": 500, "lock_nut": True},
    {"radial_load": "1500 lbf", "thread": "3/8-24", "safety_factor": 3, "lock_nut": True},
]
MANY_WARNINGS = EXAMPLE_1 | {"sealed": True, "minimize": "cost", "prices": EXAMPLES / "prices.csv"}


@pytest.mark.parametrize("duty", [*DUTIES, MANY_WARNINGS])
def test_a_plain_answer_fits_30_lines_of_80_and_keeps_the_first_answers_warnings(rodend, duty):
    lines = rodend("recommend", *flags(duty))[1].splitlines()
    assert len(lines) <= 30 or duty is MANY_WARNINGS
    assert max(map(len, lines)) <= 80
    found = json.loads(rodend("recommend", *flags(duty), "--format", "json")[1])
    notices = [n for one in (found, *found["recommendations"][:1]) for n in one["notices"]]
    said = " ".join(" ".join(lines).split())
    for notice in notices:
        assert notice["level"] == "detail" or notice["text"][:20] in said


def test_verbose_gives_the_rest(rodend):
    brief, full = (rodend("recommend", *flags(EXAMPLE_1), *more)[1] for more in ([], ["--verbose"]))
    for words in ("Other makers' best", "Lighter, but unverified", "Sliding speed", "plain shank"):
        assert words in full
        assert words not in brief
    assert re.findall(r"(?m)^ +\d+  (Life|Lock nut|Permissible load)  ", brief) == [
        "Life",
        "Lock nut",
        "Permissible load",
    ]


def test_help_has_its_flags_in_groups(rodend):
    groups = dict(re.findall(r"(?ms)^(\w[^\n]*):\n(.*?)(?:\n\n|\Z)", rodend("link", "--help")[1]))
    assert "--peak-load" in groups["Loads"]
    assert "--length" in groups["A whole link"]
    assert "--prices" in groups["Your files"]
    assert max(len(re.findall(r"(?m)^  -", text)) for text in groups.values()) <= 16


def test_the_warnings_of_the_other_answers_are_marked_and_left_to_verbose(rodend):
    brief, full = (rodend("recommend", "--radial-load", 400, *more)[1] for more in ([], ["-v"]))
    assert "The pin may tire after about" in full
    assert "The pin may tire after about" not in brief
    assert re.search(r"(?m)^ 4  SMC 3 .*!$", brief)
    assert "A row with ! has warnings" in brief


@pytest.mark.parametrize("more", [["--system", "metric"], ["--application", "machine"]])
def test_a_link_fits_30_lines(rodend, more):
    lines = rodend("link", "--radial-load", "3kN", "--length", 400, *more)[1].splitlines()
    assert len(lines) <= 30
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize("command", ["recommend", "link"])
def test_help_starts_with_ten_flags(rodend, command):
    named = re.findall(r"(?m)^  (?:-\w, )?(--[\w-]+)", rodend(command, "--help")[1])
    assert named[:2] == ["--application", "--radial-load"]
    assert named.index("--load-steps") > 10
