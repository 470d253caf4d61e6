"""Whatever the input, a parser gives a value or an `InputError`, within time and memory."""

import io
import os
import subprocess
import sys
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recommender import Duty, InputError, Recommender, load_machine
from recommender.model.inputs.fields import DUTY_FIELDS
from recommender.model.quantities.threads import parse_thread
from recommender.model.quantities.units import parse_quantity
from tests.cli.test_command import COMMAND
from tests.files.tables.test_tables import workbook
from tests.rulebook.test_rule_files import house
from tests.support import DATA, EXAMPLES, ROOT

EFFORT = int(os.environ.get("FUZZ_EFFORT", "1"))


def jumbles(words):
    pieces = st.sampled_from([*words.split(), " "])
    return st.lists(pieces | pieces | st.characters(), max_size=9).map("".join)


NUMBERS = jumbles("0 1 12 200 999999999999 . , ' / - + e ½ ² ٣ kN in ° % nan inf ±")
THREADS = jumbles('M MF # 0 1 3 8 10 12 .19 1.25 , / - x " UN UNF UNC LH L 6g 2A mm')
EXPRESSIONS = jumbles(
    "mass tilt_limit life load_steps maker makers moving 0 1 1e308 'a' + - * / ** < <= == ( ) ,"
    " min( sqrt( given( mean( between( b2_lubricated( unknown [ ] . j"
).map(lambda text: text.replace(".", " if ").replace("j", " else "))


@settings(max_examples=500 * EFFORT)
@given(NUMBERS, st.sampled_from(["N", "mm", "°C", ""]))
def test_numbers_and_units(text, unit):
    with suppress(InputError):
        assert abs(parse_quantity(text, unit)) < 1e17


@settings(max_examples=500 * EFFORT)
@given(THREADS)
def test_threads(text):
    try:
        thread = parse_thread(text)
    except InputError:
        return
    assert parse_thread(thread.name) == thread._replace(hand=None)


@settings(max_examples=150 * EFFORT)
@given(
    st.dictionaries(
        st.sampled_from(list(DUTY_FIELDS)),
        st.recursive(
            NUMBERS | st.floats() | st.integers() | st.booleans() | st.none(),
            lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.just("load"), inner),
            max_leaves=2,
        ),
        max_size=2,
    )
)
def test_duties(built_in, fields):
    with suppress(InputError):
        kit = built_in.check(
            "SMC 12", Duty(**{"radial_load": 1, "speed": 1, "load_type": "constant"} | fields)
        )
        assert kit.model_dump_json()


@settings(max_examples=100 * EFFORT)
@given(EXPRESSIONS)
def test_expressions(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "fuzz.toml"
    path.write_bytes(house(f"{text} <= 1").encode(errors="replace"))
    with suppress(InputError):
        recommender = Recommender(EXAMPLES / "catalogue.csv", path, builtin=False)
        assert "house.x" in recommender.report({"radial_load": 1}, "XH 12") or recommender.rules()


SAMPLES = [
    *(path.read_bytes() for path in sorted(DATA.glob("*.[ct]??"))),
    (EXAMPLES / "joints.csv").read_bytes(),
    workbook([["part", "bore", "price"], ["A", 5, 1.5]]),
]
EDITS = st.tuples(
    st.floats(0, 1),
    st.integers(0, 12),
    st.binary(max_size=3)
    | st.sampled_from([b'"', b",", b";", b"\n", b"(", b"-", b"e999", b"\xe2\x82\xac"]),
)


@settings(max_examples=80 * EFFORT)
@given(st.sampled_from(SAMPLES), st.lists(EDITS, min_size=1, max_size=4))
def test_tables(built_in, tmp_path_factory, data, edits):
    for place, cut, inserted in edits:
        at = int(place * len(data))
        data = data[:at] + inserted + data[at + cut :]
    path = tmp_path_factory.getbasetemp() / "fuzz.csv"
    path.write_bytes(data)
    for kind in (None, "catalogue", "price list"):
        with suppress(InputError):
            assert built_in.validate(path, kind)[0].columns
    with suppress(InputError):
        assert load_machine(path).joints


def rewritten(change):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook([["part", "bore"], ["A", 5]]))) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in old.namelist():
            new.writestr(
                name, change(old.read(name)) if name.endswith("sheet1.xml") else old.read(name)
            )
    return file.getvalue()


def sparse(path):
    with path.open("wb") as file:
        file.truncate(200_000_001)


OVER_THE_LIMIT = {
    "200 MB": ("a.csv", sparse),
    "once unpacked": (
        "a.xlsx",
        lambda p: p.write_bytes(rewritten(lambda xml: xml + b" " * 200_000_000)),
    ),
    "stray cells": (
        "a.xlsx",
        lambda p: p.write_bytes(rewritten(lambda xml: xml.replace(b'"B2"', b'"XFD1048576"'))),
    ),
    "1,000,000 rows": ("a.csv", lambda p: p.write_text("part,bore\n" + "A,1\n" * 1_000_001)),
    "5,000 rows": ("a.csv", lambda p: p.write_text("name,radial_load\n" + "a,1\n" * 5_001)),
    "500 columns": ("a.csv", lambda p: p.write_text("part,bore" + ",x" * 600)),
    "2,000 characters": ("a.toml", lambda p: p.write_text(house("1 < " + "9" * 2_000))),
    "1 MB": ("a.toml", lambda p: p.write_text(house("true") + " " * 1_000_000)),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap needs Linux")
@pytest.mark.parametrize("words", OVER_THE_LIMIT)
def test_input_over_a_limit_is_refused_under_a_cap(tmp_path, words):
    name, make = OVER_THE_LIMIT[words]
    make(tmp_path / name)
    capped = ["sh", "-c", 'ulimit -v 1000000; ulimit -t 30; exec "$@"', "-", *COMMAND]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(
        [*capped, "validate", tmp_path / name],
        capture_output=True,
        text=True,
        cwd=ROOT,
        env=environment,
    )
    assert done.returncode == 2, done.stderr
    assert words in done.stderr
