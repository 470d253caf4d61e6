"""For each part, the kit that speaks for it: its best, or the one that gets furthest."""

from dataclasses import replace

import numpy as np

from recommender.assemblies.kit_figures import KitFigures
from recommender.catalog.arrays import Indices
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.screening import Audit, Engine
from recommender.model.results.kits import Objective


def representatives(engine: Engine, audit: Audit, minimize: Objective) -> Indices:
    if not audit.kits.fitted:
        return np.arange(len(audit.kits))
    order = _best_first(engine, audit, minimize)
    return order[np.unique(audit.kits.parts[order], return_index=True)[1]]


def _best_first(engine: Engine, audit: Audit, minimize: Objective) -> Indices:
    """The kits by their part, and then from the one that speaks for it."""
    count = len(audit.kits)
    stopped_at, sure = np.full(count, len(audit.outcomes)), np.ones(count, bool)
    for number, rule in reversed(list(enumerate(audit.outcomes))):
        if rule.reads_kit:
            passes, fails = audit.masks(rule)
            stopped_at[fails] = number
            sure &= passes
    figures = KitFigures(engine, Kits(audit.kits.parts, audit.kits.fitted, sure))
    place = np.argsort(figures.sorted(np.arange(count), minimize))
    return np.lexsort((place, ~sure, -stopped_at, audit.kits.parts))


def kits_with(engine: Engine, conditions: Conditions, row: int, minimize: Objective) -> Kits:
    """All of a part's kits, whatever their verdict, from the one that speaks for it."""
    (audit,) = engine.audit(conditions, np.array([row]))
    kits = replace(audit.kits, sure=audit.passes())
    return kits.only(_best_first(engine, audit, minimize)) if len(kits) > 1 else kits


def kit_for(
    engine: Engine, conditions: Conditions, row: int, minimize: Objective = "mass"
) -> OneKit:
    return kits_with(engine, conditions, row, minimize).one(engine.catalog, 0)
