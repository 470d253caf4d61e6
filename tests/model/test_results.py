"""Every result reads back from its JSON, and shows itself briefly."""

import pandas as pd
import polars as pl
import pytest

from recommender import Recommender
from tests.support import EXAMPLE_1, EXAMPLES, FAULTS

LINK = {"radial_load": 900, "length": 300}
MACHINE = {"joints": [EXAMPLE_1, LINK]}
CALLS = {
    "recommend": (EXAMPLE_1,),
    "explain": (EXAMPLE_1, "SMC 10"),
    "check": ("SMC 10", EXAMPLE_1),
    "link": (LINK,),
    "check_link": ("SMC 10", LINK),
    "explain_link": (LINK,),
    "optimize": (MACHINE, "mass"),
    "options": ({},),
    "margins": (EXAMPLE_1,),
    "show": ("SMC 10",),
    "parts": ({"thread": "M8"},),
    "equivalents": ("PHS 10",),
    "replacement_list": (FAULTS / "erp.csv",),
    "forces": (EXAMPLES / "suspension.toml",),
    "rank": (EXAMPLE_1,),
    "sweep": (EXAMPLE_1, "life", [100, 1e9]),
}


@pytest.mark.parametrize("method", CALLS)
def test_a_result(priced, method):
    result = getattr(priced, method)(*CALLS[method])
    for one in result if isinstance(result, list) else [result]:
        for strict in (False, True):
            assert type(one).model_validate_json(one.model_dump_json(), strict=strict) == one
    assert len(repr(result)) == len(str(result)) < 900
    assert "<td>" in result._repr_html_()
    rows = result.rows()
    assert {type(cell) for row in rows for cell in row.values()} <= {
        str,
        int,
        float,
        bool,
        type(None),
    }
    assert len(pd.DataFrame(rows)) == len(rows) > 0


def test_a_selections_rows_are_its_kits(priced):
    selection = priced.recommend(EXAMPLE_1)
    frame = pl.DataFrame(selection.rows())
    assert frame["mass"].to_list() == [kit.mass for kit in selection.recommendations]
    assert "Warning: The prices are made up" in selection._repr_html_()


def test_users_text_stays_text_in_a_notebook():
    part = {"part": "<b>A</b>", "bore": 10, "static_rating": 9000, "mass": 1}
    kits = Recommender([part], builtin=False).rank({"radial_load": 10, "safety_factor": 3})
    assert "&lt;b&gt;A" in kits._repr_html_()
