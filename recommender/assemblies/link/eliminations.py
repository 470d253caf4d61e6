"""For each part that can be an end, the rule that stops the body which gets furthest."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from recommender.assemblies.link.candidates import Links
from recommender.catalog.arrays import Indices
from recommender.model.results.kits import Check, Elimination
from recommender.rulebook.rules import Rule


class Stopped(NamedTuple):
    """The parts that one rule stops, the nearest miss first, each with its furthest link."""

    rule: Rule
    fails: bool
    pairs: Indices
    bodies: Indices


def stopped_by_bodies(links: Links) -> Iterator[Stopped]:
    """First by the rules that fail them, and then by those that leave them unverified."""
    found, parts = links.standings, links.ends.first.parts
    if not len(parts):
        return
    is_furthest = found.standing == found.standing.max(axis=1, keepdims=True)
    distance = np.where(found.standing < found.unverified, found.miss, found.mass)
    distance = np.where(is_furthest, np.nan_to_num(distance, nan=1e300, posinf=1e300), np.inf)
    body, miss = distance.argmin(axis=1)[found.group], distance.min(axis=1)[found.group]
    standing = links.best_standing
    order = np.lexsort((miss, ~links.ends.sure, -standing, parts))
    best = order[np.unique(parts[order], return_index=True)[1]]
    best = best[np.lexsort((links.sides[0].mass[best], miss[best]))]
    for number in np.unique(standing[best]).tolist():
        if number < found.passing:
            pairs = best[standing[best] == number]
            rule = found.rules[number % found.unverified]
            yield Stopped(rule, number < found.unverified, pairs, body[pairs])


def check_on(links: Links, stopped: Stopped, place: int = 0) -> Check:
    """The rule's check on one of those links, which names the tube."""
    link = links.one(stopped.pairs.item(place), stopped.bodies.item(place))
    rule = next(rule for rule in link.method(links.engine).rules if rule.id == stopped.rule.id)
    check = links.engine.check(rule, links.conditions, link.subject)
    assert check
    if not rule.comparison:
        return check
    body = link.body.tube.get("part", "a rod")
    return check.model_copy(update={"message": f"on {body}, " + check.message})


def body_eliminations(links: Links) -> Iterator[Elimination]:
    for stopped in stopped_by_bodies(links):
        if stopped.fails:
            check = check_on(links, stopped)
            yield Elimination(
                rule=check.rule,
                title=check.title,
                count=len(stopped.pairs),
                nearest=links.engine.catalog.label(links.ends.first.parts.item(stopped.pairs[0])),
                message=check.message,
                utilisation=check.utilisation,
            )
