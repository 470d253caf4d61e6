"""The top k kits for one joint."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from recommender.answers.selecting.choice import require_agreement
from recommender.assemblies.candidates import Ranking
from recommender.catalog.arrays import Indices, Mask
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.engine.tally import Tally
from recommender.model.inputs.duty import Duty
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import Message, say
from recommender.model.results.kits import Kit, Objective, Selection

_MOST_UNVERIFIED = 5
_MOST_OTHER_MAKERS = 6
_MOST_ALTERNATIVES = 20


class Screened(NamedTuple):
    """One duty's pass over the catalogue, which its selection and its explanations share."""

    duty: Duty
    conditions: Conditions
    ranking: Ranking
    tally: Tally

    @classmethod
    def of(cls, engine: Engine, duty: Duty, minimize: Objective) -> "Screened":
        conditions, tally = Conditions.of(duty), Tally(engine)
        ranking = Ranking(engine, engine.screen(conditions, tally), minimize)
        return cls(duty, conditions, ranking, tally)


def select(screened: Screened, top: int, allow_unverified: bool) -> Selection:
    duty, conditions, ranking, tally = screened
    engine, kits = ranking.engine, ranking.kits
    everything = np.ones(len(kits), bool)
    eligible = everything if allow_unverified else kits.sure
    pool = ranking.rankable(eligible)
    chosen = ranking.best(pool, top)
    others = _best_of_other_makers(ranking, pool, chosen)
    doubtful = chosen[:0] if allow_unverified else _would_have_ranked(ranking, chosen, top)
    alternatives = _alternatives(ranking, chosen)
    recommendations = [
        _verified(ranking, conditions, index, same_size)
        for index, same_size in zip(chosen.tolist(), alternatives, strict=True)
    ]
    undisputed, on_disputes = None, []
    if any(one.disputes_life for kit in recommendations for one in kit.second_opinions):
        undisputed = _best_undisputed(ranking, conditions)
        on_disputes = [_on_disputes(undisputed, ranking.minimize)]
    passing, candidates = kits.part_count(kits.sure), kits.part_count(eligible)
    assumed = conditions.assumed.copy()
    for kit in recommendations:
        assumed |= kit.assumed
    return Selection(
        duty=duty.stated(),
        minimize=ranking.minimize,
        currency=engine.prices.currency,
        assumed=assumed,
        recommendations=recommendations,
        unverified=[_verified(ranking, conditions, index, []) for index in doubtful.tolist()],
        other_makers=[_verified(ranking, conditions, index, []) for index in others],
        undisputed=undisputed,
        eliminated=tally.eliminations(conditions),
        diagnosis=None,
        parts_total=len(engine.catalog.main_parts),
        parts_passing=passing,
        parts_unverified=kits.part_count(everything) - passing,
        without_mass=candidates - kits.part_count(eligible & ~np.isnan(ranking.mass)),
        without_price=candidates - kits.part_count(eligible & ~np.isnan(ranking.cost)),
        notices=[*engine.notices_on_a_search(), *on_disputes],
    )


def _verified(ranking: Ranking, conditions: Conditions, index: int, others: list[str]) -> Kit:
    engine, kits = ranking.engine, ranking.kits
    kit = engine.judge(conditions, kits.one(engine.catalog, index), others)
    require_agreement(kit.part, kit.verdict, kits.sure[index])
    return kit


def _best_undisputed(ranking: Ranking, conditions: Conditions) -> Kit | None:
    """The best passing kit whose life no other maker's method fails."""
    opinions = ranking.engine.second_opinions
    for index in ranking.sorted(ranking.rankable(ranking.kits.sure)).tolist():
        if not opinions.is_disputed(ranking.kits.parts.item(index), conditions):
            return _verified(ranking, conditions, index, [])
    return None


def _on_disputes(undisputed: Kit | None, minimize: Objective) -> Notice:
    if undisputed is None:
        return warning(
            "all_disputed", "Another maker's method disputes the life of every kit that passes."
        )
    text = say(
        "The {best} kit whose life no other maker disputes is {maker} {part}{mass}.{untried}",
        best="lightest" if minimize == "mass" else "cheapest",
        maker=undisputed.maker,
        part=undisputed.part,
        mass=Message(", at ", Quantity(undisputed.mass, "g")) if undisputed.mass else "",
        untried=""
        if any(one.life for one in undisputed.second_opinions)
        else " No other maker gives a life for a like part.",
    )
    return warning("undisputed_kit", text).about(undisputed.part)


def _best_of_other_makers(ranking: Ranking, pool: Indices, chosen: Indices) -> list[int]:
    number, parts = ranking.engine.catalog.maker_number, ranking.kits.parts
    makers, values = number.take(parts.take(pool)), ranking.objective.take(pool)
    best = np.full(number.max() + 1, np.inf)
    np.minimum.at(best, makers, values)
    best[number.take(parts.take(chosen))] = np.nan
    ordered = ranking.sorted(pool[values == best.take(makers)])
    firsts = np.sort(np.unique(number.take(parts.take(ordered)), return_index=True)[1])
    found: list[int] = ordered[firsts[:_MOST_OTHER_MAKERS]].tolist()
    return found


def _would_have_ranked(ranking: Ranking, chosen: Indices, top: int) -> Indices:
    """The best unverified kits that beat the last one chosen, and their own size's."""
    unsure: Mask = ~ranking.kits.sure
    if not unsure.any():
        return chosen[:0]
    values = ranking.objective
    pool = ranking.rankable(
        unsure & (values < values[chosen[-1]]) if len(chosen) == top else unsure
    )
    for index, design in zip(chosen, ranking.designs(chosen), strict=True):
        pool = pool[(ranking.designs(pool) != design) | (values[pool] < values[index])]
    shortlist = ranking.shortlist(pool, _MOST_UNVERIFIED)
    return shortlist[ranking.leaders(shortlist)]


def _alternatives(ranking: Ranking, chosen: Indices) -> list[list[str]]:
    kits, catalog = ranking.kits, ranking.engine.catalog
    wanted = np.zeros(len(catalog.names), bool)
    wanted[ranking.designs(chosen)] = True
    related = ranking.sorted(
        np.flatnonzero(wanted.take(catalog.design.take(kits.parts)) & kits.sure)
    )
    parts_of: dict[int, dict[int, None]] = defaultdict(dict)
    for design, part in zip(
        ranking.designs(related).tolist(), kits.parts[related].tolist(), strict=True
    ):
        parts_of[design][part] = None
    return [
        [catalog.label(part) for part in parts_of[design] if part != own][:_MOST_ALTERNATIVES]
        for design, own in zip(
            ranking.designs(chosen).tolist(), kits.parts[chosen].tolist(), strict=True
        )
    ]
