"""Every note has a level, and no view hides a warning."""

import html
import re
import tomllib

import pytest

from recommender import Recommender, load_machine
from recommender.model.messages.notices import shortened, warning
from tests.support import EXAMPLES, ROOT, flags

# SKF asks for a rod end's fatigue strength to be confirmed.
SKF_DUTY = {"radial_load": 1200, "load_type": "alternating", "makers": "SKF"}
FATIGUE = "wants the fatigue strength confirmed"


def flat(text):
    return " ".join(html.unescape(text).split())


def test_every_built_in_note_states_its_level():
    def tables(data):
        if isinstance(data, dict):
            yield data
            data = list(data.values())
        if isinstance(data, list):
            for item in data:
                yield from tables(item)

    for path in [*ROOT.glob("rules/**/*.toml"), *ROOT.glob("catalogs/*/*.toml")]:
        document = tomllib.loads(path.read_text(encoding="utf-8"))
        for table in tables(document):
            assert "note" not in table or table.keys() & {"level", "note_level"}, (path, table)
        assert all(note.keys() >= {"level", "code"} for note in document.get("notes", ())), path


def test_notes_are_the_texts_of_the_notices(priced):
    duty = SKF_DUTY | {"radial_load": "±1.2 kN"}
    selection = priced.recommend(duty)
    results = [
        *(selection, selection.recommendations[0], priced.check("SA 17 ES", duty)),
        *(priced.show("GARS 3"), priced.parts(limit=1), priced.equivalents("SA10T/K")),
        priced.optimize({"joints": [duty]}),
    ]
    for result in results:
        assert result.notices
        assert result.notes == [notice.text for notice in result.notices]
    levels = {notice.code: (notice.level, notice.parts) for notice in results[2].notices}
    assert levels["figure_read"] == ("info", ())
    assert levels["skf.confirm_fatigue"] == ("warning", ("SA 17 ES",))
    assert (results[3].notices[0].level, results[3].notices[0].code) == ("detail", "erratum")


@pytest.mark.parametrize(
    ("command", "format"),
    [
        *((["recommend"], format) for format in ("table", "csv", "html")),
        *((["check", "SA 17 ES"], format) for format in ("table", "csv", "html")),
        *((["explain"], format) for format in ("table", "csv", "dot", "mermaid")),
        *((["equivalents", "GAR17-DO"], format) for format in ("table", "csv")),
        *(
            (["optimize", EXAMPLES / "one.csv", "--minimize", "mass"], format)
            for format in ("table", "csv", "html")
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else value[0],
)
def test_a_warning_is_whole_in_every_view(rodend, write, command, format):
    if command[0] == "optimize":
        command = ["optimize", write("one.csv", "name,radial_load\na,1200"), *command[2:]]
    assert FATIGUE in flat(rodend(*command, *flags(SKF_DUTY), "--format", format)[1])


def test_a_report_warns_of_the_other_kits_that_it_ranks(built_in):
    duty = {"radial_load": 1200, "makers": "SKF, FLURO"}
    assert built_in.recommend(duty).recommendations[0].maker == "FLURO"
    assert FATIGUE in flat(built_in.report(duty))


def test_the_terminal_sets_warnings_apart(rodend):
    out = rodend("check", "SA 17 ES", "--radial-load", "±1.2 kN")[1]
    warnings, notes = re.search(r"(?s)\nWarnings\n(.*)\nNotes\n(.*)", out).groups()
    assert FATIGUE in flat(warnings)
    assert "is read as" in notes


def test_only_what_is_no_warning_is_folded(rodend, write):
    rows = "".join(f"X{number},5\n" for number in range(9))
    err = rodend("show", "PB 5", "--prices", write("a.csv", f"part,price\nPB 5,1\n{rows}"))[2]
    assert (err.count("is in no catalogue"), "7 more like this" in err) == (2, True)
    many = [warning("same", f"number {number}") for number in range(9)]
    assert shortened(many) == many


def test_a_users_own_note_is_a_warning_unless_it_says_otherwise(write):
    rules = write("a.toml", '[[notes]]\ntext = "A"\n[[notes]]\ntext = "B"\nlevel = "detail"')
    kit = Recommender(rules=rules).check("SMC 12", {"radial_load": 5})
    assert [(n.text, n.level) for n in kit.notices[-2:]] == [("A", "warning"), ("B", "detail")]


def test_a_load_tables_warning_reaches_the_bill(built_in, write):
    machine = load_machine(write("a.csv", "member,bump (N),brake (N)\na,900,500"))
    levels = {n.code: n.level for n in built_in.optimize(machine, "mass").notices}
    assert (levels["load_cases"], levels["no_negative_force"]) == ("info", "warning")


BUSY = {"radial_load": "±300 lbf", "side_load": 40, "exposed_thread": 2, "lock_nut": True}


@pytest.mark.parametrize(
    "command",
    [
        ["recommend", *flags(BUSY), "--temperature-min", -25],
        ["recommend", "--cylinder-bore", 50, "--cylinder-pressure", 6, "--replaces", "PHS 16"],
        ["recommend", "--radial-load", "90kN", "--bore", 8, "--temperature", 300],
        ["check", "SFC 12", *flags(BUSY), "--bore", 10, "--temperature", 130],
        ["explain", *flags(BUSY), "--part", "GAS 30"],
        ["explain", *flags(BUSY), "--max-mass", 50],
        ["equivalents", "SA10T/K"],
        ["optimize", EXAMPLES / "machine.toml", "--minimize", "mass", "--max-mass", 5],
        ["optimize", EXAMPLES / "machine.toml", "--minimize", "mass"],
        ["parts", "--thread", "M8"],
        ["show", "PHS 10"],
    ],
    ids=lambda command: command[0],
)
def test_in_inches_no_metric_figure_is_left(rodend, command):
    out = rodend(*command, "--units", "inch")[1].partition("\nSources\n")[0]
    without_bolts = re.sub(r"(?<=Bolt )\d+ mm|\d+ mm(?= (?:pin|bolt))", "", flat(out))
    assert re.findall(r".{0,40}\d (?:N|kN|mm|g|°C)\b(?![·/])", without_bolts) == []
