"""The funnel, the graph and one part's standing, put together."""

import numpy as np

from recommender.explain.funnel import by_family, funnel
from recommender.explain.graph import GraphBuilder
from recommender.explain.standing import standing_of
from recommender.explain.verdicts import verdicts_by_block
from recommender.model.explanation import Explanation
from recommender.model.results import Selection
from recommender.search.top_kits import Screened


def explanation_of(
    screened: Screened, selection: Selection, row: int | None, allow_unverified: bool, graph: bool
) -> Explanation:
    engine, conditions = screened.ranking.engine, screened.conditions
    blocks = list(verdicts_by_block(engine, conditions, selection.minimize))
    passing = [block.kits.parts[block.kits.sure] for block in blocks]
    builder = GraphBuilder(engine, conditions, selection)
    if graph:
        builder.build(blocks)
    return Explanation(
        selection=selection,
        funnel=list(funnel(engine, conditions, blocks, selection)),
        passing=by_family(engine.catalog, np.concatenate([np.empty(0, np.intp), *passing])),
        part=None if row is None else standing_of(screened, row, selection, allow_unverified),
        nodes=builder.nodes,
        edges=builder.edges,
    )
