"""For every part that is not ruled out, the largest share that any check uses."""

from collections.abc import Iterator

import numpy as np

from recommender.answers.explaining.verdicts import shown_ends
from recommender.answers.selecting.choice import first_places
from recommender.assemblies.candidates import Ranking
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.scopes.in_play import in_play
from recommender.engine.screening import Engine
from recommender.language.logic import sides
from recommender.model.limits import MARGINS
from recommender.model.quantities.money import as_number
from recommender.model.results.kits import Objective
from recommender.model.results.what_if import Margin, Margins


def margins_of(engine: Engine, conditions: Conditions, minimize: Objective) -> Margins:
    whole = Ranking(engine, engine.screen(conditions), minimize)
    ordered = whole.sorted(np.arange(len(whole.kits)))
    # A part is spoken for by a kit that passes, if it has one.
    sure_first = ordered[np.argsort(~whole.kits.sure[ordered], kind="stable")]
    best = ordered[np.isin(ordered, sure_first[first_places(whole.kits.parts[sure_first])])]
    listed = best[:MARGINS].tolist()
    in_order = sorted(listed)
    used = dict(zip(in_order, _most_used(engine, conditions, whole.kits, in_order), strict=True))
    parts = []
    for index in listed:
        row, mass, cost = whole.kits.parts[index], whole.mass[index], whole.cost[index]
        parts.append(
            Margin(
                part=engine.catalog.names[row],
                maker=engine.catalog.cell("maker", row),
                verdict="pass" if whole.kits.sure[index] else "unverified",
                mass=None if np.isnan(mass) else mass / 1000,
                cost=None if np.isnan(cost) else as_number(round(cost)),
                utilisation=used[index][0],
                check=used[index][1],
            )
        )
    return Margins(parts=parts, left_out=len(best) - len(parts), currency=engine.prices.currency)


def _most_used(
    engine: Engine, conditions: Conditions, kits: Kits, which: list[int]
) -> Iterator[tuple[float | None, str]]:
    """For each of these kits, that share and its check's title."""
    for section, own in engine.by_section(kits.only(np.array(which, np.intp))):
        scope, rows = section.scope(own, conditions), np.arange(len(own))
        most, titles = np.full(len(own), -np.inf), np.full(len(own), "", object)
        with np.errstate(all="ignore"):
            for rule in in_play(section.method, conditions):
                outcome = rule.evaluate(scope) if rule.has_utilisation else None
                if outcome is None or rule.comparison is None:
                    continue
                need, room = (outcome.value, outcome.limit)
                if not rule.comparison.is_ceiling:
                    need, room = room, need
                need, room = shown_ends(need, rows, True), shown_ends(room, rows, False)
                is_more = sides(rule.applies(scope))[1] & (room > 0) & (need / room > most)
                most[is_more], titles[is_more] = (need / room)[is_more], rule.title
        for share, title in zip(most.tolist(), titles.tolist(), strict=True):
            yield share if title else None, title
