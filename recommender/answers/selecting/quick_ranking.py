"""The top k kits with no working, for callers that rank again and again."""

from recommender.answers.selecting.choice import require_agreement
from recommender.answers.selecting.ranking import best_among
from recommender.assemblies.candidates import Candidates
from recommender.catalog.arrays import Mask
from recommender.engine.one_kit.judging import cost_of, lines_of, mass_of
from recommender.model.results.kits import RankedKit


def ranked_kits(candidates: Candidates, eligible: Mask, top: int) -> list[RankedKit]:
    """The kits that `select` recommends, each checked a second time."""
    engine, conditions, ranked = candidates.engine, candidates.conditions, []
    for index in best_among(candidates, eligible, top):
        kit = candidates.choice(index).first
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
                extra=engine.catalog.extra(kit.row),
            )
        )
    return ranked
