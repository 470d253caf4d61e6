"""What a wheel carries ready read is the same as its files, and is never used once they change."""

import json

import numpy as np
import pytest

from recommender.catalog.loading.packing import packed, unpacked
from recommender.engine.setup import built_in_catalogs, precompile
from recommender.files import precompiled


@pytest.mark.parametrize("index", range(8))
def test_a_packed_catalogue_comes_back_the_same(index):
    loaded = built_in_catalogs()[index]
    again = unpacked(json.loads(json.dumps(packed(loaded))))
    assert {**vars(again), "parts": None, "keys": None} == {
        **vars(loaded),
        "parts": None,
        "keys": None,
    }
    assert again.parts.keys() == loaded.parts.keys()
    for name, column in loaded.parts.items():
        np.testing.assert_array_equal(again.parts[name], column, strict=True)


def test_it_is_not_used_once_a_file_has_changed(tmp_path, monkeypatch, write):
    built_in_catalogs()
    monkeypatch.setattr(precompiled, "FOLDER", tmp_path)
    monkeypatch.setattr(precompiled, "bundled", lambda _: tmp_path / "data")
    monkeypatch.setattr(precompiled, "_digest", precompiled._digest.__wrapped__)
    (tmp_path / "data").mkdir()
    write("data/table.csv", "part,static_rating\nA,17000")
    precompile(tmp_path)
    assert precompiled.precompiled("rules")["thk.toml"]["method"] == "thk"
    write("data/table.csv", "part,static_rating\nA,11000")
    assert precompiled.precompiled("rules") is None
