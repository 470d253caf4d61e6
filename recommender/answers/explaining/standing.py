"""The answer to "why not this part?"."""

import numpy as np

from recommender.answers.selecting.selection import Screened
from recommender.assemblies.kit_of_a_part import kit_for
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import joined, sentence
from recommender.model.quantities.money import money_text
from recommender.model.results.explanation import PartAnswer, Standing
from recommender.model.results.kits import Kit, Selection


def standing_of(
    screened: Screened, row: int, selection: Selection, allow_unverified: bool
) -> PartAnswer:
    _, conditions, ranking, _ = screened
    engine, kits = ranking.engine, ranking.kits
    kit = engine.judge(conditions, kit_for(engine, conditions, row, selection.minimize))

    def answer(standing: Standing, message: str, rank: int | None = None) -> PartAnswer:
        message = f"{kit.part} " + message
        return PartAnswer(part=kit.part, standing=standing, rank=rank, message=message, kit=kit)

    causes = joined(
        " ", (sentence(f"{c.title}: " + c.message) for c in kit.checks if c.verdict == kit.verdict)
    )
    if kit.verdict == "fail":
        return answer("ruled-out", "is ruled out. " + causes)
    if kit.verdict == "unverified" and not allow_unverified:
        return answer("unverified", "is unverified. " + causes)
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
        message = f"{status}, but {leader.part} stands for its size at number {place + 1}: "
        return answer("alternative", message + why + ".", place + 1)
    if place < len(selection.recommendations):
        return answer("recommended", f"{status}, and is number {place + 1}.", place + 1)
    last = selection.recommendations[-1]
    message = f"{status}, but is number {place + 1}. {last.part} is ahead: "
    return answer("lower", message + _why_ahead(last, kit, selection) + ".", place + 1)


def _why_ahead(ahead: Kit, kit: Kit, selection: Selection) -> str:
    """The first of the ranking's keys on which the two differ."""
    by_mass = by_cost = ""
    if ahead.mass is not None and kit.mass is not None and ahead.mass < kit.mass:
        by_mass = joined(" against ", [Quantity(ahead.mass, "g"), Quantity(kit.mass, "g")])
    if ahead.cost is not None and kit.cost is not None and ahead.cost < kit.cost:
        by_cost = f"{money_text(ahead.cost)} against {money_text(kit.cost, kit.currency)}"
    first, second = (by_mass, by_cost) if selection.minimize == "mass" else (by_cost, by_mass)
    if first:
        return first
    if kit.mass_is_minimum and not ahead.mass_is_minimum:
        return "its whole mass is known"
    if ahead.verdict != kit.verdict:
        return "it is verified"
    tie = f"they tie on {selection.minimize}, and the plainer kit, then the designation, decides"
    return second or tie
