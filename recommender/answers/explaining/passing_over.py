"""The parts that pass, and that an application's preferences pass over."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from recommender.answers.selecting.search import Search
from recommender.answers.selecting.wishes import Wish
from recommender.catalog.arrays import Indices


class PassedOver(NamedTuple):
    """The parts whose last candidate one wish passes over. `best` is the one that ranks first."""

    wish: Wish
    parts: Indices
    best: int


def parts_passed_over(search: Search) -> Iterator[PassedOver]:
    candidates = search.candidates
    for turn in search.narrowed.kept:
        still_there = np.isin(
            candidates.parts, candidates.parts[turn.meeting.mask & candidates.sure]
        )
        if len(gone := np.flatnonzero(turn.before.mask & candidates.sure & ~still_there)):
            best = candidates.parts.item(candidates.sorted(gone).item(0))
            yield PassedOver(turn.wish, np.unique(candidates.parts[gone]), best)
