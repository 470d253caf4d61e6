"""A report that can be checked from itself alone."""

import html
import io
import math
import re
from datetime import date
from xml.etree import ElementTree

import openpyxl
import pytest

from recommender.model.inputs.fields import DUTY_FIELDS
from recommender.report.sheets.tabs import Tab
from recommender.report.sheets.writing import as_xlsx
from tests.support import EXAMPLE_1

BUSY = {
    "load_steps": "900@1; 1500@3",
    "axial_load": 100,
    "side_load": 40,
    "exposed_thread": 5,
    "tilt": 4,
    "mounting": "clevis",
    "safety_factor": 2,
} | {name: EXAMPLE_1[name] for name in ("load_type", "swing_angle", "frequency", "life")}
PARTS = [
    "SMC 12",
    "SFCP 16",
    "POS 12",
    "GAS 12",
    "GAR12-DO",
    "GIKR12-PW",
    "SA 12 C",
    "SI 20 ES",
    "HMX8",
]
CODE = re.compile(r"between\(|mean\(|least\(|given\(|unbounded|\*\*| @ |--[a-z]|[a-z]_[a-z]")


def words_of(page):
    return html.unescape(re.sub(r"(?s)<style>.*?</style>|<[^>]+>", " ", page))


def on_a_calculator(node):
    """The value of MathML that holds only numbers, worked from its layout."""
    inner = [on_a_calculator(child) for child in node]
    forms = {
        "mfrac": "(({})/({}))",
        "msup": "(({})**({}))",
        "mroot": "(({})**(1/({})))",
        "msqrt": "sqrt({})",
    }
    if node.tag in forms:
        return forms[node.tag].format(*inner)
    return "".join(inner) or node.text.translate(str.maketrans({"×": "*", "−": "-", "π": "pi"}))


@pytest.mark.parametrize("part", PARTS)
@pytest.mark.parametrize("duty", [EXAMPLE_1, BUSY], ids=["plain", "busy"])
def test_the_working_defines_its_symbols_and_adds_up(built_in, part, duty):
    steps, repeated = built_in.working(part, duty), 0
    defined = {"π", "qi", "Fi", "Fi,min"}
    for step in steps:
        assert not CODE.search(f"{step.symbols} {step.numbers}"), step.symbols
        defined |= {given.symbol for given in step.givens} | {step.symbols.partition(" = ")[0]}
        tree = ElementTree.fromstring(step.symbols_mathml)
        below = {id(node[0]) for node in tree.iter("msub")}
        used = [n for n in tree.iter() if n.tag in ("msub", "mi") and id(n) not in below]
        assert {"".join(node.itertext()) for node in used} <= defined
        sum_ = on_a_calculator(ElementTree.fromstring(step.numbers_mathml))
        result = re.fullmatch(r"([\d.e+-]+)\D*2?", step.result)
        if (
            result
            and not step.verdict
            and not re.search("[a-zA-Z]", re.sub("sqrt|pi|min|max", "", sum_))
        ):
            value = eval(sum_, {"sqrt": math.sqrt, "pi": math.pi})
            assert value == pytest.approx(float(result[1]), rel=0.03 if value > 1e5 else 0.004), (
                step
            )
            repeated += 1
    assert repeated


def test_the_report_has_a_title_block_and_no_code(built_in):
    page = built_in.report(BUSY, "SMC 12", project="Gate <1>", author="A. N. Other")
    said = words_of(page)
    wanted = ["Gate <1>", "A. N. Other", date.today().isoformat(), "catalogue GE 1204"]
    assert all(text in said for text in [*wanted, "Calculated", "Checked", "Ball diameter"])
    assert all(tag in page for tag in ("<mfrac>", "<msqrt>", "<msub>"))
    assert [name for name in DUTY_FIELDS if "_" in name and name in said] == []
    assert not re.search(r"between\(|unbounded|--[a-z]", said)


@pytest.mark.parametrize(
    ("part", "applies"), [("SMC 5", True), ("SFC 12", False), ("SMC 12", False)]
)
def test_a_reading_is_shown_only_where_it_applies(built_in, part, applies):
    sources = " ".join(step.source for step in built_in.working(part, {"radial_load": 500}))
    assert ("sizes 2 to 5" in sources) == applies


def test_a_card_says_whether_the_ball_is_stainless_too(built_in):
    said = [
        built_in.check(part, {"radial_load": 9}).description for part in ("SMRC 12", "SMRC 12 IR")
    ]
    assert "hard-chromed, and is not listed as stainless" in said[0]
    assert "The ball is stainless too" in said[1]


def test_text_that_looks_like_rich_text_stays_text():
    book = as_xlsx([Tab("Order", ("part",), [("<r>a & b</r>",)])])
    assert openpyxl.load_workbook(io.BytesIO(book)).active["A2"].value == "<r>a & b</r>"
