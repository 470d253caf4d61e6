"""A catalog.toml's conditions pick parts by their threads, however those are spelt."""

import numpy as np
import pytest

from recommender.catalog.loading.conditions import meeting
from recommender.files.columns import ColumnSpec
from recommender.model.quantities.threads import parse_thread

SPECS = {"thread": ColumnSpec("thread", "thread")}


@pytest.mark.parametrize(
    ("wanted", "rows"),
    [("m12 x 1.75", [0]), ("M12 LH", [1]), (["M12", "3/8 UNF"], [0, 3]), ("M16", [])],
)
def test_a_thread_picks_its_rows(wanted: str | list[str], rows: list[int]) -> None:
    threads = [parse_thread("M12"), parse_thread("M12 left"), None, parse_thread("3/8-24")]
    parts = {"thread": np.fromiter(threads, object)}
    assert np.flatnonzero(meeting(parts, {"thread": wanted}, SPECS)).tolist() == rows
    assert parts["thread"].tolist() == threads


def test_no_row_has_a_thread_in_a_table_without_them() -> None:
    assert not meeting({"bore": np.array([12.0])}, {"thread": "M12"}, SPECS).any()
