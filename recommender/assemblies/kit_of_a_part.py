"""For each part, the kit that speaks for it: its best, or the one that gets furthest."""

import numpy as np

from recommender.assemblies.kit_figures import KitFigures
from recommender.catalog.arrays import Indices
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.screening import Audit, Engine
from recommender.model.results.kits import Objective


def representatives(engine: Engine, audit: Audit, minimize: Objective) -> Indices:
    count = len(audit.kits)
    if not audit.kits.fitted:
        return np.arange(count)
    stopped_at, sure = np.full(count, len(audit.outcomes)), np.ones(count, bool)
    for number, rule in reversed(list(enumerate(audit.outcomes))):
        if rule.reads_kit:
            passes, fails = audit.masks(rule)
            stopped_at[fails] = number
            sure &= passes
    figures = KitFigures(engine, Kits(audit.kits.parts, audit.kits.fitted, sure))
    place = np.argsort(figures.sorted(np.arange(count), minimize))
    order = np.lexsort((place, ~sure, -stopped_at, audit.kits.parts))
    return order[np.unique(audit.kits.parts[order], return_index=True)[1]]


def kit_for(
    engine: Engine, conditions: Conditions, row: int, minimize: Objective = "mass"
) -> OneKit:
    (audit,) = engine.audit(conditions, np.array([row]))
    return audit.kits.one(engine.catalog, int(representatives(engine, audit, minimize)[0]))
