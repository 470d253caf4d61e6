"""The top k kits with no working, for callers that rank again and again."""

from recommender.engine.conditions import Conditions
from recommender.engine.judging import cost_of, lines_of, mass_of
from recommender.engine.screening import Engine
from recommender.engine.subjects import OneKit
from recommender.model.results import Kit, Objective, RankedKit
from recommender.search.choice import require_agreement
from recommender.search.ranking import Ranking


def best_kits(
    engine: Engine, conditions: Conditions, top: int, minimize: Objective
) -> list[OneKit]:
    """Those that `select` recommends. They are yet to be checked a second time."""
    ranking = Ranking(engine, engine.screen(conditions), minimize)
    chosen = ranking.best(ranking.rankable(ranking.kits.sure), top)
    return [ranking.kits.one(engine.catalog, index) for index in chosen.tolist()]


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
