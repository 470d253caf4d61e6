"""The top k for one duty, with what is shown beside them."""

from collections import defaultdict
from typing import Any

import numpy as np

from recommender.answers.rolling import rolling_for
from recommender.answers.selecting.missed_wishes import notices_on, on_missing, preferences_given_up
from recommender.answers.selecting.ranking import best, leaders, rankable, shortlist
from recommender.answers.selecting.search import Search
from recommender.assemblies.candidates import Candidates, Trial, first_places
from recommender.catalog.arrays import Indices
from recommender.model.inputs.applications import USUAL_APPLICATION
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import Message, say
from recommender.model.results.kits import Kit
from recommender.model.results.links import Link
from recommender.rulebook.rules import rules_of_undisputed

_MOST_UNVERIFIED = 5
_FIRST_TRIED = 50
_MOST_OTHERS = 6
_MOST_ALTERNATIVES = 20


def select(search: Search, top: int) -> Any:
    """The assembly's own kind of selection, with no diagnosis yet."""
    assembly, candidates = search.assembly, search.candidates
    engine, conditions = candidates.engine, candidates.conditions
    everything = np.ones(len(candidates), bool)
    before, eligible = search.practice.eligible
    pool = rankable(*search.narrowed.left)
    chosen = best(candidates, pool, top)
    doubtful = _would_have_ranked(search, chosen, top)
    given_up = preferences_given_up(search.practice, search.narrowed)
    # A link's design spans families, whose parts would not fit its body.
    alternatives = {} if assembly.has_body else _alternatives(candidates, chosen)
    recommendations = [search.verified(i, alternatives.get(i, ())) for i in chosen.tolist()]
    undisputed, on_disputes = None, []
    kits = (kit for one in recommendations for kit in one.kits)
    if any(opinion.disputes_life for kit in kits for opinion in kit.second_opinions):
        undisputed = _best_undisputed(search)
        # An application tells of it as a preference that was given up.
        on_disputes = [] if search.duty.application else [_on_disputes(undisputed, search)]
    assumed = conditions.assumed.copy()
    for one in recommendations:
        assumed |= one.assumed
    passing, in_all = candidates.part_count(candidates.sure), candidates.part_count(eligible)
    rolling = rolling_for(engine, conditions, has_a_pass=passing > 0)
    others = map(search.verified, _best_of_other_varieties(candidates, pool, chosen))
    return assembly.selection_model(
        duty=search.duty.stated(),
        minimize=candidates.minimize,
        currency=engine.prices.currency,
        assumed=assumed,
        recommendations=recommendations,
        unverified=list(map(search.verified, doubtful.tolist())),
        undisputed=undisputed,
        eliminated=engine.eliminations(search.tally, conditions),
        diagnosis=None,
        parts_total=len(engine.catalog.main_parts),
        parts_passing=passing,
        parts_unverified=candidates.part_count(everything) - passing,
        without_mass=in_all - candidates.part_count(eligible & before.has("mass")),
        without_price=in_all - candidates.part_count(eligible & before.has("cost")),
        given_up=given_up,
        rolling=rolling,
        notices=[
            *engine.notices_on_a_search(),
            *(*notices_on(given_up), *on_disputes),
        ],
        **(_passed_over(search) if search.duty.application else _usual(search, chosen)),
        **{assembly.nouns.others: list(others)},
    )


def _usual(search: Search, chosen: Indices) -> dict[str, Any]:
    """The best for a machine, and why that is not the first, unless it is."""
    if not len(chosen):
        return {}
    practice = search.practice.standing_in(USUAL_APPLICATION)
    narrowed = practice.narrowed()
    if missed := practice.first_missed(narrowed, search.candidates, chosen.item(0)):
        return {"usual": search.best_of(narrowed.left), "missed_preference": missed.stated()}
    return {}


def _passed_over(search: Search) -> dict[str, Any]:
    everything = search.practice.eligible
    if (index := everything.best()) is None:
        return {}
    missed = search.practice.first_missed(search.narrowed, everything.candidates, index)
    if not (missed and (judged := search.best_of(everything))):
        return {}
    judged = judged.noting(on_missing([missed], judged.part))
    return {"passed_over": judged, "missed_preference": missed.stated()}


def _best_undisputed(search: Search) -> Kit | Link | None:
    """The best passing candidate whose life no other maker's method fails.

    It is sought among those that an application leaves, and then further and further back.
    """
    sides = search.candidates.conditions.sides
    trials = [Trial(side, rules_of_undisputed) for side in sides]
    for pool in (search.narrowed.left, *(turn.before for turn in search.narrowed.kept[::-1])):
        candidates = pool.candidates.favouring(trials, may_be_unverified=False)
        ordered = candidates.sorted(rankable(candidates, pool.mask & candidates.sure))
        start = 0
        while start < len(ordered):  # the first few mostly do
            some, start = ordered[start : 4 * start + _FIRST_TRIED], 4 * start + _FIRST_TRIED
            if len(found := some[candidates.meeting(some, trials).surely]):
                return search._replace(candidates=candidates).verified(found.item(0))
    return None


def _on_disputes(undisputed: Kit | Link | None, search: Search) -> Notice:
    noun = search.assembly.nouns.candidate
    if undisputed is None:
        text = f"Another maker's method disputes the life of every {noun} that passes."
        return warning("all_disputed", text)
    is_tried = any(one.life for kit in undisputed.kits for one in kit.second_opinions)
    text = say(
        "The {best} {noun} whose life no other maker disputes is {maker} {part}{mass}.{untried}",
        best="lightest" if search.candidates.minimize == "mass" else "cheapest",
        noun=noun,
        maker=undisputed.maker,
        part=undisputed.label,
        mass=Message(", at ", Quantity(undisputed.mass, "g")) if undisputed.mass else "",
        untried="" if is_tried else " No other maker gives a life for a like part.",
    )
    return warning("undisputed_kit", text).about(undisputed.part)


def _best_of_other_varieties(candidates: Candidates, pool: Indices, chosen: Indices) -> list[int]:
    varieties, values = candidates.varieties(pool), candidates.objective.take(pool)
    least = np.full(varieties.max(initial=0) + 1, np.inf)
    np.minimum.at(least, varieties, values)
    least[candidates.varieties(chosen)] = np.nan
    ordered = candidates.sorted(pool[values == least.take(varieties)])
    found: list[int] = ordered[first_places(candidates.varieties(ordered))[:_MOST_OTHERS]].tolist()
    return found


def _would_have_ranked(search: Search, chosen: Indices, top: int) -> Indices:
    """The best unverified candidates that beat the last one chosen, and their own design's."""
    candidates = search.candidates
    values, unsure = candidates.objective, ~search.practice.eligible.mask
    if not unsure.any():
        return chosen[:0]
    if len(chosen) == top:
        unsure &= values < values[chosen[-1]]
    pool = rankable(candidates, search.practice.might_be_kept(search.narrowed, unsure))
    for index, design in zip(chosen, candidates.designs(chosen), strict=True):
        pool = pool[(candidates.designs(pool) != design) | (values[pool] < values[index])]
    return leaders(candidates, shortlist(candidates, pool, _MOST_UNVERIFIED))


def _alternatives(candidates: Candidates, chosen: Indices) -> dict[int, list[str]]:
    """For each chosen candidate, the other passing parts of its design."""
    designs, passing = candidates.designs(chosen), np.flatnonzero(candidates.sure)
    related = candidates.sorted(passing[np.isin(candidates.designs(passing), designs)])
    parts_of: dict[int, dict[int, None]] = defaultdict(dict)
    for design, part in zip(
        candidates.designs(related).tolist(), candidates.parts[related].tolist(), strict=True
    ):
        parts_of[design][part] = None
    found = {}
    for index, design in zip(chosen.tolist(), designs.tolist(), strict=True):
        others = [part for part in parts_of[design] if part != candidates.parts.item(index)]
        found[index] = list(map(candidates.engine.catalog.label, others[:_MOST_ALTERNATIVES]))
    return found
