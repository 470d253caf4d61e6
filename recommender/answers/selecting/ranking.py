"""The best candidates in order, without sorting them all."""

import numpy as np

from recommender.answers.selecting.choice import best_places
from recommender.assemblies.candidates import Candidates, first_places
from recommender.catalog.arrays import Indices, Mask

_MOST_FOR_THE_SOLVER = 40  # beside the best of each design


def rankable(candidates: Candidates, eligible: Mask) -> Indices:
    """The eligible candidates that can stand for their design.

    One whose mass is only a minimum gives way to any of its design whose mass is known.
    """
    pool = np.flatnonzero(eligible & candidates.has(candidates.minimize))
    if candidates.minimize == "mass" and (vague := candidates.mass_is_minimum.take(pool)).any():
        designs = candidates.designs(pool)
        has_a_known_mass = np.bincount(designs, ~vague) > 0
        pool = pool[~(vague & has_a_known_mass[designs])]
    return pool


def leaders(candidates: Candidates, ordered: Indices) -> Indices:
    """The first of each design."""
    return ordered[first_places(candidates.designs(ordered))]


def shortlist(candidates: Candidates, pool: Indices, count: int) -> Indices:
    """The pool's best in order, as many as it takes to hold `count` designs.

    Whatever is left out ranks below all of these, so it can't be among the top `count`.
    """
    values, size = candidates.objective.take(pool), 8 * count
    while True:
        is_whole = size >= len(pool)
        near = pool if is_whole else pool[values <= np.partition(values, size)[size]]
        ordered = candidates.sorted(near)
        firsts = first_places(candidates.designs(ordered))
        if len(firsts) >= count:
            return ordered[: firsts[count - 1] + 1]
        if is_whole:
            return ordered
        size *= 4


def best(candidates: Candidates, pool: Indices, top: int) -> Indices:
    """The solver's choice of `top` candidates from the pool, one for each design."""
    ordered = shortlist(candidates, pool, top)
    near = np.arange(min(len(ordered), _MOST_FOR_THE_SOLVER))
    offered = ordered[np.union1d(first_places(candidates.designs(ordered)), near)]
    return offered[best_places(candidates.designs(offered), top)]


def best_among(candidates: Candidates, eligible: Mask, top: int) -> list[int]:
    found: list[int] = best(candidates, rankable(candidates, eligible), top).tolist()
    return found
