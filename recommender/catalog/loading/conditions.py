"""The parts that a `where` or a `like` of a catalog.toml picks."""

from collections.abc import Mapping

import numpy as np

from recommender.catalog.arrays import Mask, matching
from recommender.catalog.columns import Columns
from recommender.catalog.manifest import Cells, typed_conditions
from recommender.files.columns import ColumnSpec


def meeting(parts: Columns, where: Cells, specs: Mapping[str, ColumnSpec]) -> Mask:
    """The rows that meet conditions as they are written, in parts that are not yet `completed`."""
    conditions = typed_conditions(where, specs)
    # Such parts still hold parsed threads, and a condition's threads are text.
    threads = {
        name: np.array([str(cell) for cell in parts[name].tolist()], object)
        for name in conditions
        if name in parts and specs[name].type == "thread"
    }
    return matching(parts | threads, conditions)
