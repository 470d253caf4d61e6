"""`rank`, `sweep` and `margins` say what `recommend`, `link` and `check` say."""

import csv
import io
import json
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from recommender import Duty, Recommender
from tests.support import EXAMPLE_1, EXAMPLES, duties, flags, refusal

OBJECTIVES = st.sampled_from(["mass", "cost"])


def summary(kits):
    return [(k.part, k.maker, k.mass, k.mass_is_minimum, k.cost, k.lines) for k in kits]


@given(duties(), st.integers(1, 8), OBJECTIVES)
def test_rank_gives_the_kits_of_recommend(priced, duty, top, minimize):
    ranked = priced.rank(duty, top, minimize)
    assert summary(ranked) == summary(priced.recommend(duty, top, minimize).recommendations)


def test_rank_checks_its_winners_a_second_time(built_in, monkeypatch):
    monkeypatch.setattr(built_in._engine, "verdict", lambda *_: "fail")
    with pytest.raises(RuntimeError, match="failed its check"):
        built_in.rank(EXAMPLE_1)


def test_rank_stops_early_in_a_large_catalogue_and_misses_nothing(write, monkeypatch):
    """Made-up parts, with ties, shared sizes, and masses that are missing or only a minimum."""
    monkeypatch.setattr("recommender.engine.screening._SLICE_ROWS", 16)
    monkeypatch.setattr("recommender.engine.screening._LONG_RUN", 16)
    rng = random.Random(1)
    rows = [
        f"P{n},rod-end,{rng.choice('ABCDEFGH')},{rng.choice([8, 10, 12])},"
        f"{rng.randrange(2, 40) * 1000},"
        f"{rng.choice(['', *range(20, 60)])},{int(n % 37 == 0)}"
        for n in range(300)
    ]
    header = "part,kind,family,bore (mm),static_rating (N),mass (g),mass_is_minimum\n"
    own = Recommender(write("parts.csv", header + "\n".join(rows)), builtin=False)
    assert len(own._engine.slices) == 19
    for load in range(300, 14_000, 450):
        for top in (1, 5, 30):
            duty = {"radial_load": load, "safety_factor": 3}
            assert summary(own.rank(duty, top)) == summary(own.recommend(duty, top).recommendations)
    assert len(own.rank({"radial_load": 300, "safety_factor": 3})) == 5


@pytest.mark.parametrize(
    ("field", "values"),
    [
        ("radial_load", [200, "1.2 kN", "900 lbf", 1e6]),
        ("life", np.array([100, 7000, 40_000])),
        ("tilt", range(0, 25, 6)),
        ("gender", ["male", "female"]),
    ],
)
@pytest.mark.parametrize("minimize", ["mass", "cost"])
def test_a_sweep_gives_the_first_kit_of_each_search(priced, field, values, minimize):
    points = priced.sweep(EXAMPLE_1, field, values, minimize)
    for point, value in zip(points, np.array(values, object).tolist(), strict=True):
        best = priced.recommend(EXAMPLE_1 | {field: value}, 1, minimize).recommendations
        assert summary([point.kit] if point.kit else []) == summary(best)
        assert [point.part] == ([kit.part for kit in best] or [None])
        assert not best or point.kit.notices == best[0].notices


def test_a_sweep_of_lengths_gives_links(built_in):
    duty = {"radial_load": "3 kN", "system": "metric"}
    too_short, usual = built_in.sweep(duty, "length", [20, "0.4 m"])
    assert (too_short.part, usual.value, usual.part) == (None, 400, "GAXSW 8")
    assert usual.link.body.stock == "E235 14x1.5"


@pytest.mark.parametrize(
    ("duty", "field", "values", "words"),
    [
        (EXAMPLE_1, "radial_lod", [1], "Did you mean radial_load?"),
        (EXAMPLE_1, "life", "100, 200", "must be a list"),
        (EXAMPLE_1, "life", [], "from 1 to 200"),
        (EXAMPLE_1, "life", np.array(5), "must be a list"),
        (EXAMPLE_1, "life", np.array([[1, 2]]), "at the value"),
        (EXAMPLE_1, "life", range(1, 10**9), "from 1 to 200"),
        (EXAMPLE_1, "life", [100, "3 kN"], 'at the value "3 kN"'),
        ({"peak_load": 500}, "radial_load", [400, 600], "is below the largest load"),
        ({"load_steps": "2kN@1; 3kN@1"}, "radial_load", [400], "can't be given with"),
    ],
)
def test_a_bad_sweep_is_refused(built_in, duty, field, values, words):
    assert words in refusal(built_in.sweep, duty, field, values)


@pytest.mark.parametrize(
    ("asked", "loads"),
    [
        (["--values", "100,200,300"], [100, 200, 300]),
        (["--values", "1,5 kN; 2 kN", "--values", "3kN"], [1500, 2000, 3000]),
        (["--from", "1kN", "--to", "2000", "--steps", 3], [1000, 1500, 2000]),
    ],
)
def test_the_command_reads_values_and_ranges(rodend, asked, loads):
    status, out, _ = rodend("sweep", "--field", "radial-load", *asked, "--format", "json")
    assert (status, [point["value"] for point in json.loads(out)]) == (0, loads)


@pytest.mark.parametrize(
    "asked",
    [
        *(["--values", text] for text in ("1,200", "1,000,2,000", "1,500,2,500", "1,5kN,7kN")),
        ["--from", "1"],
        [],
    ],
)
def test_the_command_refuses_values_that_it_might_misread(rodend, asked):
    status, _, err = rodend("sweep", "--field", "radial-load", *asked)
    assert status == 2
    assert "Put ; between" in err or "both --from and --to" in err


def test_each_load_spectrum_is_one_value(rodend):
    spectra = ["--values", "2kN@20; 6kN@80", "--values", "3kN@20, 9kN@80"]
    points = json.loads(rodend("sweep", "--field", "load-steps", *spectra, "--format", "json")[1])
    loads = [[step["load"] for step in point["value"]] for point in points]
    assert loads == [[2000, 6000], [3000, 9000]]


def test_a_sweep_of_threads_shows_and_keeps_the_hand(built_in):
    points = built_in.sweep({"radial_load": 1000}, "thread", ["M12", "M12 LH"])
    assert [point.value for point in points] == ["M12", "M12 left"]
    left = {"radial_load": 1000, "thread": "M10 LH"}
    for duty in (left, Duty(**left)):
        assert built_in.sweep(duty, "thread", ["M12"])[0].part == points[1].part != points[0].part


def test_a_sweep_says_once_what_holds_at_every_value(rodend):
    asked = ["--field", "radial-load", "--values", "1kN; 20kN", "--prices", EXAMPLES / "prices.csv"]
    assert rodend("sweep", *asked)[1].count("The prices are made up") == 1


def test_a_sweep_shows_its_warnings_in_every_format(rodend):
    asked = ["sweep", *flags(EXAMPLE_1), "--field", "life", "--values", "7000; 1e9"]
    table = rodend(*asked)[1]
    assert "At 7000 h, GASW 8: Its life is disputed" in table
    assert "nothing passes" in table
    first, second = csv.DictReader(io.StringIO(rodend(*asked, "--format", "csv")[1]))
    assert (first["life (h)"], first["part"], second["part"]) == ("7000", "GASW 8", "")
    assert "Its life is disputed" in first["notes"]


@given(duties(), OBJECTIVES)
def test_a_margin_is_the_most_that_any_check_of_the_part_uses(priced, duty, minimize):
    margins, found = priced.margins(duty, minimize), priced.recommend(duty, minimize=minimize)
    verdicts = [part.verdict for part in margins.parts]
    assert verdicts.count("pass") == found.parts_passing
    assert verdicts.count("unverified") == found.parts_unverified
    for part in margins.parts[:: len(margins.parts) // 6 + 1]:
        kit = priced.check(f"{part.maker} {part.part}", duty, minimize)
        used = [check.utilisation for check in kit.checks if check.utilisation is not None]
        assert (part.verdict, part.cost) == (kit.verdict, kit.cost)
        assert part.mass == pytest.approx(kit.mass, abs=0.001)
        assert part.utilisation == pytest.approx(max(used, default=None))
