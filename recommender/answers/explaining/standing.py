"""The answer to "why not this part?"."""

from collections.abc import Sequence

import numpy as np

from recommender.answers.selecting.practice import Pool
from recommender.answers.selecting.ranking import leaders, rankable
from recommender.answers.selecting.search import Search
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import joined, sentence
from recommender.model.quantities.money import money_text
from recommender.model.results.explanation import Placing, Standing
from recommender.model.results.kits import Kit, Selection
from recommender.model.results.links import Link, LinkSelection


def standing_of(
    search: Search,
    rows: Sequence[int],
    selection: Selection | LinkSelection,
    allow_unverified: bool,
) -> Placing:
    assembly, candidates, minimize = search.assembly, search.candidates, selection.minimize
    row, with_parts = rows[0], assembly.with_parts(candidates.conditions, rows, minimize)
    is_own, noun = candidates.parts == with_parts.parts.item(0), assembly.nouns.candidate
    own = search._replace(candidates=with_parts).judged(with_parts.choice(0))
    if search.practice.wishes and len(rows) == 1:  # which may want another kit or body for it
        own = search.best_of(Pool(candidates, is_own & search.narrowed.left.mask)) or own

    def answer(standing: Standing, message: str, rank: int | None = None) -> Placing:
        fields = {"part": own.part, "standing": standing, "rank": rank, noun: own}
        return assembly.placing_model.model_validate(
            fields | {"message": f"{own.label} " + message}
        )

    deciding = (check for check in own.all_checks if check.verdict == own.verdict)
    causes = joined(" ", dict.fromkeys(sentence(f"{c.title}: " + c.message) for c in deciding))
    if own.verdict == "fail":
        return answer("ruled-out", "is ruled out. " + causes)
    if own.verdict == "unverified" and not allow_unverified:
        return answer("unverified", "is unverified. " + causes)
    if row not in candidates.engine.catalog.main_parts:
        return answer("unranked", "is known only from a worked example, so no search offers it.")
    status = "passes" if own.verdict == "pass" else "is unverified"
    if getattr(own, minimize) is None:
        lacking = "mass" if minimize == "mass" else "price"
        return answer("unranked", f"{status}, but its {noun} has no {lacking} to rank it by.")
    for turn in search.narrowed.kept:
        if (is_own & turn.before.mask).any() and not (is_own & turn.meeting.mask).any():
            return answer("passed-over", f"{status}, but " + turn.wish.reason + ".")
    ordered = candidates.sorted(rankable(*search.narrowed.left))
    firsts = leaders(candidates, ordered)
    design = candidates.designs(np.flatnonzero(is_own)[:1])
    places = np.flatnonzero(np.isin(candidates.designs(firsts), design))
    if not len(places):
        return answer("unranked", f"{status}, but the search does not offer it.")
    place = places.item(0)
    leader = search.verified(firsts.item(place))
    if (leader.part, leader.maker) != (own.part, own.maker):
        message = f"{status}, but {leader.part} stands for its size at number {place + 1}: "
        return answer("alternative", message + _why_ahead(leader, own, minimize) + ".", place + 1)
    if place < len(selection.recommendations):
        return answer("recommended", f"{status}, and is number {place + 1}.", place + 1)
    last = selection.recommendations[-1]
    message = f"{status}, but is number {place + 1}. {last.part} is ahead: "
    return answer("lower", message + _why_ahead(last, own, minimize) + ".", place + 1)


def _why_ahead(ahead: Kit | Link, kit: Kit | Link, minimize: str) -> str:
    """The first of the ranking's keys on which the two differ."""
    by_mass = by_cost = ""
    if ahead.mass is not None and kit.mass is not None and ahead.mass < kit.mass:
        by_mass = joined(" against ", [Quantity(ahead.mass, "g"), Quantity(kit.mass, "g")])
    if ahead.cost is not None and kit.cost is not None and ahead.cost < kit.cost:
        by_cost = f"{money_text(ahead.cost)} against {money_text(kit.cost, kit.currency)}"
    first, second = (by_mass, by_cost) if minimize == "mass" else (by_cost, by_mass)
    if first:
        return first
    if kit.mass_is_minimum and not ahead.mass_is_minimum:
        return "its whole mass is known"
    if ahead.verdict != kit.verdict:
        return "it is verified"
    tie = f"they tie on {minimize}, and the plainer kit, then the designation, decides"
    return second or tie
