import csv
import io
import json
import os
import subprocess
import sys
from html.parser import HTMLParser

import openpyxl
import pytest

from recommender.engine.screening import Engine
from tests.support import EXAMPLE_1, EXAMPLES, TOO_MUCH_FOR_M8, TWO_MAKERS, flags

PRICES = ("--prices", EXAMPLES / "prices.csv")
COMMAND = [sys.executable, "-c", "import sys, recommender.cli.main as m; sys.exit(m.main())"]
HOSTILE = ["<script>", 'a"]-->b', "=1+1", "[bold]x\x1b[2J"]


def test_the_first_example_reads_in_80_columns(rodend):
    status, out, err = rodend("recommend", *flags(EXAMPLE_1 | TWO_MAKERS), "--verbose")
    assert (status, err) == (0, "")
    assert " ".join(out.splitlines()[2].split()) == (
        "1 SMC 12 + R3670.R012 102 g Hirschmann Life 96% ≥ 7327 h 56 h"
    )
    assert all(words in out for words in ("Assumed:", "Lighter, but unverified", "SMC 10: at most"))
    assert max(map(len, out.splitlines())) <= 80


def test_flags_override_the_duty_file(rodend):
    arguments = ("--no-lock-nut", "--load-steps", "1kN@50; 1.3kN@50", "--format", "json")
    duty = json.loads(rodend("recommend", EXAMPLES / "duty.toml", *arguments)[1])["duty"]
    assert (duty["life"], duty["load_steps"][1]["load"]) == (7000, 1300)
    assert not duty.keys() & {"radial_load", "lock_nut"}


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["recommend", *flags(TOO_MUCH_FOR_M8)], 1, "Change thread to M10"),
        (["check", "smc12", *flags(EXAMPLE_1)], 0, "1200 N, limit 5950 N"),
        (["check", "SMCP 12", *flags(EXAMPLE_1)], 1, "unverified"),
        (["explain", *flags(EXAMPLE_1 | TWO_MAKERS)], 0, "Nearest SMC 35: no right-hand M36x2 nut"),
        (["explain", "--part", "SMC 10", *flags(EXAMPLE_1)], 0, "SMC 10 is ruled out"),
        (
            ["optimize", EXAMPLES / "joints.csv", "--builds", 5, "--per-part-number", 25, *PRICES],
            0,
            "Up a size",
        ),
        (
            ["optimize", EXAMPLES / "machine.toml", "--budget", 5, "--time-limit", 600, *PRICES],
            1,
            "needs a budget of",
        ),
        (["show", "R3631.012"], 0, "110 °C"),
        (["parts", "--bore", 7], 1, "0 parts"),
        (["rules", "--method", "thk"], 0, "static_rating / cbrt(rate)"),
        (["--version"], 0, "rodend 0."),
        ([], 0, "equivalents"),
    ],
)
def test_exit_status_and_output(rodend, arguments, status, words):
    found, out, _ = rodend(*arguments)
    assert found == status
    assert words in out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["recommend", "--radial-load", "-5"], "radial_load"),
        (["recommend", "--radial-laod", "5"], "--radial-load"),
        (["recommend", "--radial-load", "5", "--radial-load", "6"], "given twice"),
        (["recommend", "--radial-load", "5", "--minimize", "cost"], "--prices FILE"),
        (["recommend", "--radial-load", "5", "--top", "0"], "top"),
        (["recommend", "--radial-load", "5", "--format", "dot"], "format"),
        (["recommend", "--radial-load", "5", "-o", "a.pdf"], "table, json, csv, xlsx, html"),
        (["recommend", "--radial-load", "5", "-o", "a.md"], "table, json, csv, xlsx, html"),
        (["show", "PB 5", "--format", "csv", "-o", "a.xlsx"], "table, json, csv, xlsx"),
        (["check", "SFC 8 CETOP", "--radial-load", "5"], "SFC 8 meets CETOP"),
        (["show", "SFCP 10 C 2"], "SFCP 10 has no C2"),
        (["show", "SFC 6.2RS"], "SFC 6 has no 2RS"),
        (["recommend", "--radial-load", "5", "--kind", "bearing", "--side-load", "1"], "a rod end"),
        (["recommend", "missing.toml"], "missing.toml: can't be read"),
        (["check", "SMC 13", "--radial-load", "5"], 'No part is called "SMC 13"'),
        (["check", "R3670.R012", "--radial-load", "5"], "is an accessory"),
        (["show", "SMC 12", "-o", "no/such/folder.txt"], "existing folder"),
        (["show", "SMC 12", "--rules", "estimated-chart"], "Did you mean estimated-charts?"),
    ],
)
def test_bad_input_gets_status_2_and_two_lines_at_most(rodend, arguments, words):
    status, out, err = rodend(*arguments)
    assert (status, out) == (2, "")
    assert words in err
    assert len(err.splitlines()) <= 2


@pytest.mark.parametrize("format", ["table", "json", "csv", "html"])
@pytest.mark.parametrize(
    "command", [["recommend", EXAMPLES / "duty.toml"], ["optimize", EXAMPLES / "machine.toml"]]
)
def test_made_up_prices_say_so_in_every_format(rodend, command, format):
    assert "made up" in rodend(*command, *PRICES, "--format", format)[1]


@pytest.mark.parametrize(
    "command",
    [
        ["check", "SMC 12", "--radial-load", 5],
        ["explain", "--radial-load", 5],
        ["show", "PB 5"],
        ["equivalents", "POS 8"],
        ["rules"],
        ["validate", EXAMPLES / "joints.csv"],
    ],
    ids=lambda command: command[0],
)
def test_csv_and_xlsx_hold_the_same_rows(rodend, command, tmp_path):
    rows = list(csv.reader(io.StringIO(rodend(*command, "--format", "csv")[1])))
    rodend(*command, "-o", tmp_path / "out.xlsx")
    sheet = list(openpyxl.load_workbook(tmp_path / "out.xlsx").active.values)
    assert [row[0] for row in rows] == [row[0] for row in sheet]
    assert len(rows) > 2


def test_examples_are_copied_and_never_overwritten(rodend, tmp_path):
    assert rodend("examples", tmp_path / "new")[0] == 0
    assert (tmp_path / "new" / "prices.csv").read_bytes() == (EXAMPLES / "prices.csv").read_bytes()
    (tmp_path / "new" / "duty.toml").write_text("mine")
    assert rodend("examples", tmp_path / "new")[0] == 2
    assert (tmp_path / "new" / "duty.toml").read_text() == "mine"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text, self.links = [], "", []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def test_the_report_is_whole_and_self_contained(rodend):
    page = Page(rodend("recommend", *flags(EXAMPLE_1 | TWO_MAKERS), "--format", "html")[1])
    assert (page.tags.count("svg"), page.links) == (2, ["data:,"])
    for words in (
        "Pperm=C0×b2×b4",
        "17000×1×0.35",
        "Fig. 14",
        "Ø32",
        "ungreased",
        "does not replace a test",
    ):
        assert words in page.text


@pytest.fixture
def hostile(write):
    rows = [["part", "maker", "static_rating", "mass", "price", "bore", "head_diameter"]]
    rows += [[name, name, 9000, 10 + n, 5, 8, 24] for n, name in enumerate(HOSTILE)]
    csv.writer(text := io.StringIO()).writerows(rows)
    return "--no-builtin", "--catalog", write("parts.csv", text.getvalue())


def test_users_text_stays_text(rodend, hostile):
    def output(format):
        return rodend(
            "explain", "--radial-load", 100, "--safety-factor", 3, *hostile, "--format", format
        )[1]

    page = Page(output("html"))
    assert "script" not in page.tags
    assert all(name in page.text for name in HOSTILE[:3])
    assert "[bold]x" in output("table")
    assert "\x1b" not in output("table")
    assert {f"part:{name}" for name in HOSTILE} <= {
        node["id"] for node in json.loads(output("json"))["nodes"]
    }
    assert r'[label="2. a\"]-->b\n' in output("dot")
    assert '["1. #60;script#62;<br/>' in output("mermaid")
    assert '["2. a#34;#93;#45;#45;#62;b<br/>' in output("mermaid")


def test_the_drawn_graph_has_tens_of_nodes(rodend):
    assert 20 < rodend("explain", *flags(EXAMPLE_1), "--format", "dot")[1].count("fillcolor") < 60


def test_the_order_has_real_numbers_and_users_text_is_no_formula(rodend, write, hostile, tmp_path):
    joints = write("joints.csv", "name,radial_load,safety_factor,families,qty\n=A1,100,3,=1+1,4")
    rodend("optimize", joints, *hostile, "-o", tmp_path / "order.xlsx")
    book = openpyxl.load_workbook(tmp_path / "order.xlsx")
    assert [cell.value for cell in book["Order"][2]][:6] == ["=1+1", "=1+1", 4, 4, 5, "=D2*E2"]
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value in ("=1+1", "=A1")} == {"s"}
    assert "\n'=1+1,'=1+1,4" in rodend("optimize", joints, *hostile, "--format", "csv")[1]


def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, "show", "PB 5"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_terminal_that_is_not_utf_8():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = subprocess.run(
        [*COMMAND, "recommend", *flags(EXAMPLE_1)], capture_output=True, env=environment
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert ">= 7327 h" in done.stdout.decode("ascii")


def test_a_failed_write_leaves_the_old_file(rodend, write, monkeypatch):
    path = write("out.txt", "old")

    def disk_full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("pathlib.Path.replace", disk_full)
    status, _, err = rodend("show", "PB 5", "-o", path)
    assert (status, path.read_text(), list(path.parent.iterdir())) == (2, "old", [path])
    assert "no space left" in err


def test_help_imports_nothing_heavy():
    code = "import sys, recommender.cli.main as m; m.main(['--help']); print(*sys.modules)"
    modules = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True
    ).stdout.split()
    assert "typer" in modules
    assert not {"numpy", "pydantic", "ortools", "networkx"} & set(modules)


@pytest.mark.parametrize(
    "command", [["recommend"], ["check", "SMC 12"], ["explain", "--part", "SMC 20"]]
)
def test_a_report_screens_the_catalogue_once(rodend, monkeypatch, command):
    runs, screen = [], Engine.screen
    monkeypatch.setattr(Engine, "screen", lambda *given: runs.append(1) or screen(*given))
    assert "Calculation report" in rodend(*command, *flags(EXAMPLE_1), "--format", "html")[1]
    assert len(runs) == 1


def test_a_table_too_wide_for_the_screen_cuts_no_figure_short(rodend):
    duty = {"radial_load": 1178, "thread": "M16x1.5", "gender": "female", "lock_nut": True}
    duty |= {"swing_angle": 30, "frequency": 20, "life": 4000, "load_type": "alternating"}
    out = rodend("recommend", *flags(duty))[1]
    assert all(words in out for words in ("218 g", "Grease", "Used"))
