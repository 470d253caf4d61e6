"""The funnel, the graph and one part's standing, put together."""

import numpy as np

from recommender.answers.explaining.funnel import by_family, funnel
from recommender.answers.explaining.graph import GraphBuilder
from recommender.answers.explaining.standing import standing_of
from recommender.answers.explaining.verdicts import verdicts_by_block
from recommender.answers.selecting.selection import Screened
from recommender.model.results.explanation import Explanation
from recommender.model.results.kits import Selection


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
