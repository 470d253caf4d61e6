"""The answer to "why not this part?"."""

import numpy as np

from recommender.model.explanation import PartAnswer, Standing
from recommender.model.money import money_text
from recommender.model.numbers import with_unit
from recommender.model.results import Kit, Selection
from recommender.search.best_kit import kit_for
from recommender.search.top_kits import Screened


def standing_of(
    screened: Screened, row: int, selection: Selection, allow_unverified: bool
) -> PartAnswer:
    _, conditions, ranking, _ = screened
    engine, kits = ranking.engine, ranking.kits
    kit = engine.judge(conditions, kit_for(engine, conditions, row, selection.minimize))

    def answer(standing: Standing, message: str, rank: int | None = None) -> PartAnswer:
        message = f"{kit.part} {message}"
        return PartAnswer(part=kit.part, standing=standing, rank=rank, message=message, kit=kit)

    causes = [
        f"{c.title}: {c.message.rstrip('.')}." for c in kit.checks if c.verdict == kit.verdict
    ]
    if kit.verdict == "fail":
        return answer("ruled-out", f"is ruled out. {' '.join(causes)}")
    if kit.verdict == "unverified" and not allow_unverified:
        return answer("unverified", f"is unverified. {' '.join(causes)}")
    if row not in engine.catalog.main_parts:
        return answer("unranked", "is known only from a worked example, so no search offers it.")
    status = "passes" if kit.verdict == "pass" else "is unverified"
    if getattr(kit, selection.minimize) is None:
        lacking = "mass" if selection.minimize == "mass" else "price"
        return answer("unranked", f"{status}, but its kit has no {lacking} to rank it by.")
    ordered = ranking.sorted(ranking.rankable(kits.sure | allow_unverified))
    leaders = ordered[ranking.leaders(ordered)]
    place = int(np.flatnonzero(ranking.designs(leaders) == engine.catalog.design[row])[0])
    leader = engine.judge(conditions, kits.one(engine.catalog, int(leaders[place])))
    if (leader.part, leader.maker) != (kit.part, kit.maker):
        why = _why_ahead(leader, kit, selection)
        message = f"{status}, but {leader.part} stands for its size at number {place + 1}: {why}."
        return answer("alternative", message, place + 1)
    if place < len(selection.recommendations):
        return answer("recommended", f"{status}, and is number {place + 1}.", place + 1)
    last = selection.recommendations[-1]
    message = f"{status}, but is number {place + 1}. {last.part} is ahead: "
    return answer("lower", f"{message}{_why_ahead(last, kit, selection)}.", place + 1)


def _why_ahead(ahead: Kit, kit: Kit, selection: Selection) -> str:
    reasons = {
        "mass": ahead.mass is not None
        and kit.mass is not None
        and ahead.mass < kit.mass
        and f"{with_unit(ahead.mass, 'g')} against {with_unit(kit.mass, 'g')}",
        "cost": ahead.cost is not None
        and kit.cost is not None
        and ahead.cost < kit.cost
        and f"{money_text(ahead.cost)} against {money_text(kit.cost, kit.currency)}",
    }
    return (
        reasons.pop(selection.minimize)
        or (kit.mass_is_minimum and not ahead.mass_is_minimum and "its whole mass is known")
        or (ahead.verdict != kit.verdict and "it is verified")
        or next(iter(reasons.values()))
        or f"they tie on {selection.minimize}, and the plainer kit, then the designation, decides"
    )
