"""The funnel, the graph and one part's standing, put together."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from recommender.answers.explaining.funnel import by_family, funnel
from recommender.answers.explaining.graph import GraphBuilder
from recommender.answers.explaining.passing_over import parts_passed_over
from recommender.answers.explaining.standing import standing_of
from recommender.answers.explaining.verdicts import BlockVerdicts, verdicts_by_block
from recommender.answers.selecting.search import Search
from recommender.catalog.arrays import Indices
from recommender.model.results.kits import Selection
from recommender.model.results.links import LinkSelection


def explanation_of(
    search: Search,
    selection: Selection | LinkSelection,
    rows: Sequence[int],
    allow_unverified: bool,
    graph: bool,
) -> Any:
    """The assembly's own kind of explanation."""
    candidates = search.candidates
    engine, conditions, stops = candidates.engine, candidates.conditions, candidates.body_stops()
    passing = np.unique(candidates.parts[candidates.sure])
    with_no_body = np.concatenate([passing[:0], *(stop.parts for stop in stops if stop.fails)])
    blocks = [
        _with_bodies(block, with_no_body, passing)
        for block in verdicts_by_block(engine, conditions, selection.minimize)
    ]
    passed_over = list(parts_passed_over(search))
    preferred = np.unique(candidates.parts[candidates.sure & search.narrowed.left.mask])
    builder = GraphBuilder(engine, conditions, selection)
    if graph:
        builder.build(blocks, stops)
        builder.pass_over(passed_over)
    return search.assembly.explanation_model(
        selection=selection,
        funnel=funnel(engine, conditions, blocks, stops, passed_over, selection),
        passing=by_family(engine.catalog, preferred),
        part=standing_of(search, rows, selection, allow_unverified) if rows else None,
        nodes=builder.nodes,
        edges=builder.edges,
    )


def _with_bodies(block: BlockVerdicts, with_no_body: Indices, passing: Indices) -> BlockVerdicts:
    """A part that passes in its slot may still have no body that does."""
    has_no_body = np.isin(block.kits.parts, with_no_body)
    return block._replace(
        kits=replace(block.kits, sure=np.isin(block.kits.parts, passing)),
        doubts={rule: mask & ~has_no_body for rule, mask in block.doubts.items()},
        failures=block.failures + has_no_body,
    )
