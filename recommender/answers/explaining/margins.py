"""For every part that is not ruled out, the largest share that any check uses."""

import numpy as np

from recommender.answers.explaining.verdicts import shown_ends
from recommender.assemblies.candidates import Candidates, first_places
from recommender.catalog.arrays import Indices
from recommender.engine.one_kit.checks import outcomes_of
from recommender.language.logic import sides
from recommender.model.limits import MARGINS
from recommender.model.quantities.money import as_number
from recommender.model.results.what_if import Margin, Margins


def margins_of(candidates: Candidates) -> Margins:
    catalog = candidates.engine.catalog
    ordered = candidates.sorted(np.arange(len(candidates)))
    # A part is spoken for by a candidate that passes, if it has one.
    sure_first = ordered[np.argsort(~candidates.sure[ordered], kind="stable")]
    best = ordered[np.isin(ordered, sure_first[first_places(candidates.parts[sure_first])])]
    listed = best[:MARGINS]
    masses, costs = (candidates.figure(name)[listed].tolist() for name in ("mass", "cost"))
    parts = [
        Margin(
            part=catalog.names[candidates.parts[index]],
            maker=catalog.cell("maker", candidates.parts[index]),
            verdict="pass" if candidates.sure[index] else "unverified",
            mass=None if np.isnan(mass) else mass / 1000,
            cost=None if np.isnan(cost) else as_number(round(cost)),
            utilisation=share if title else None,
            check=title,
        )
        for index, mass, cost, share, title in zip(
            listed.tolist(), masses, costs, *_most_used(candidates, listed), strict=True
        )
    ]
    currency = candidates.engine.prices.currency
    return Margins(parts=parts, left_out=len(best) - len(parts), currency=currency)


@np.errstate(all="ignore")
def _most_used(candidates: Candidates, which: Indices) -> tuple[list[float], list[str]]:
    """For each of these candidates, the largest share of a limit, and that check's title."""
    most, titles = np.full(len(which), -np.inf), np.full(len(which), "", object)
    for places, rules, scope in candidates.rules_over(which):
        rows = np.arange(len(places))
        measured = [rule for rule in rules if rule.has_utilisation and rule.comparison]
        for rule, outcome in outcomes_of(measured, scope).items():
            assert rule.comparison
            need, room = outcome.value, outcome.limit
            if not rule.comparison.is_ceiling:
                need, room = room, need
            need, room = shown_ends(need, rows, True), shown_ends(room, rows, False)
            is_more = sides(rule.applies(scope))[1] & (room > 0) & (need / room > most[places])
            most[places[is_more]], titles[places[is_more]] = (need / room)[is_more], rule.title
    return most.tolist(), titles.tolist()
