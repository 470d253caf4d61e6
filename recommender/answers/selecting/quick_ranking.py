"""The top k kits with no working, for callers that rank again and again."""

import numpy as np

from recommender.answers.selecting.choice import require_agreement
from recommender.assemblies.candidates import Ranking
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.one_kit.judging import cost_of, lines_of, mass_of
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.screening import Engine
from recommender.model.results.kits import Kit, Objective, RankedKit


def best_kits(
    engine: Engine, conditions: Conditions, top: int, minimize: Objective
) -> list[OneKit]:
    """Those that `select` recommends. They are yet to be checked a second time."""
    if minimize == "mass" and engine.slices:
        kits = _light_enough(engine, conditions, top)
    else:
        kits = engine.passing(conditions)
    ranking = Ranking(engine, kits, minimize)
    chosen = ranking.best(ranking.rankable(ranking.kits.sure), top)
    return [ranking.kits.one(engine.catalog, index) for index in chosen.tolist()]


def _light_enough(engine: Engine, conditions: Conditions, top: int) -> Kits:
    """Screens from the lightest part up, until no part that is left could be among the `top`."""
    kits = Kits.joined([])
    for least_mass, section in engine.slices:
        if len(kits) >= top and _holds_the_top(Ranking(engine, kits, "mass"), top, least_mass):
            break
        if len(found := engine.passing(conditions, [section])):
            kits = Kits.joined([kits, found])
    return kits


def _holds_the_top(ranking: Ranking, top: int, below: float) -> bool:
    """Whether `top` families and sizes have a kit under this mass, and the rest can't displace it.

    A kit whose mass is only a minimum gives way to any of its size whose mass is known.
    """
    ahead = ranking.designs(np.flatnonzero(ranking.mass < np.rint(below * 1000)))
    return len(set(ahead.tolist())) >= top and not ranking.mass_is_minimum.any()


def ranked_kits(
    engine: Engine, conditions: Conditions, top: int, minimize: Objective
) -> list[RankedKit]:
    ranked = []
    for kit in best_kits(engine, conditions, top, minimize):
        part = engine.catalog.names[kit.row]
        require_agreement(part, engine.verdict(conditions, kit), is_sure=True)
        ranked.append(
            RankedKit(
                part=part,
                maker=engine.catalog.cell("maker", kit.row),
                mass=mass_of(kit),
                mass_is_minimum=kit.mass_is_minimum(),
                cost=cost_of(kit, engine.prices),
                currency=engine.prices.currency,
                lines=lines_of(kit, engine.prices),
            )
        )
    return ranked


def best_kit(engine: Engine, conditions: Conditions, minimize: Objective) -> Kit | None:
    for kit in best_kits(engine, conditions, 1, minimize):
        judged = engine.judge(conditions, kit)
        require_agreement(judged.part, judged.verdict, is_sure=True)
        return judged
    return None
