"""Each right-hand part's left-hand twin: the same maker's, with the same figures and options."""

import numpy as np

from recommender.catalog.arrays import Indices, Mask, alike_rows
from recommender.catalog.codes.spellings import SPELLINGS
from recommender.catalog.columns import Columns
from recommender.files.tables.cells import Values

NO_TWIN = -1
# What may differ between twins. Where several parts are alike, the family and plainness pair them.
_OWN = {
    *("part", "hand", "note", "file", "row", "price", "currency", "source", "family", "plainness"),
    *("on_request [flag]", SPELLINGS),
}


def left_hand_twins(columns: Columns) -> Indices:
    """For each row, its twin's row or `NO_TWIN`."""
    twins = np.full(len(columns["part"]), NO_TWIN)
    rows = np.flatnonzero(columns["method"] != "")
    is_left = columns["hand"][rows] == "left"
    if not is_left.any():
        return twins
    alike = alike_rows([cells[rows] for name, cells in columns.items() if name not in _OWN])
    in_a_family = np.where(columns["is_alone"][rows] == 1, "", columns["family"][rows])
    for group in (alike, alike_rows([alike.astype(float), in_a_family])):  # the closer match wins
        right, left = (
            _in_order(group, columns["plainness"][rows], side) for side in (~is_left, is_left)
        )
        first = np.searchsorted(group[left], group[right])
        count = np.searchsorted(group[left], group[right], side="right") - first
        place = np.arange(len(right)) - np.searchsorted(group[right], group[right])
        found = count > 0
        twins[rows[right[found]]] = rows[left[(first + np.minimum(place, count - 1))[found]]]
    return twins


def _in_order(group: Indices, plainness: Values, side: Mask) -> Indices:
    some = np.flatnonzero(side)
    return some[np.lexsort((plainness[some], group[some]))]
