"""The top k links for one duty."""

from typing import NamedTuple

import numpy as np

from recommender.answers.selecting.choice import best_places, first_places, require_agreement
from recommender.assemblies.link.bodies import allowed_bodies
from recommender.assemblies.link.body_screening import NO_BODY
from recommender.assemblies.link.candidates import Links
from recommender.assemblies.link.conditions import link_conditions
from recommender.assemblies.link.eliminations import body_eliminations
from recommender.assemblies.link.ends import ends_with, screened_ends
from recommender.assemblies.link.judging import OneLink, judge_link
from recommender.catalog.arrays import Indices, Mask, alike_rows
from recommender.catalog.catalog import Catalog
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.engine.tally import Tally
from recommender.files.tables.cells import Values
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.results.kits import Objective
from recommender.model.results.links import Link, LinkSelection

_MOST_UNVERIFIED = 5
_MOST_FOR_THE_SOLVER = 40


class ScreenedLinks(NamedTuple):
    """One duty's pass over the ends and the bodies, which its selection and explanations share."""

    duty: JointOrLink
    links: Links
    tally: Tally

    @classmethod
    def of(cls, engine: Engine, duty: JointOrLink) -> "ScreenedLinks":
        bodies = allowed_bodies(engine.catalog.stock, duty)
        conditions, tally = link_conditions(duty), Tally(engine)
        ends = screened_ends(engine, conditions, tally)
        return cls(duty, Links(engine, conditions, ends, bodies), tally)


class Ranked(NamedTuple):
    """Links from the best down: for each pair of ends, its best body of each construction."""

    pair: Indices
    body: Indices
    sure: Mask
    objective: Values
    design: Indices
    is_vague: Mask  # it is ranked by a mass that is only a minimum

    def only(self, which: Mask | Indices) -> "Ranked":
        return Ranked(*(column[which] for column in self))  # type: ignore[arg-type]

    def eligible(self, sure: bool | None) -> "Ranked":
        """Those that pass, those that are unverified, or with None both."""
        kept = np.ones(len(self.pair), bool) if sure is None else self.sure == sure
        # A link of known mass stands for its size.
        has_a_stand_in = np.isin(self.design, self.design[kept & ~self.is_vague])
        return self.only(kept & ~(self.is_vague & has_a_stand_in))


def ranked(links: Links, minimize: Objective) -> Ranked:
    """Those that pass, and those that are unverified."""
    found, catalog = links.standings, links.engine.catalog
    of_bodies, of_ends = links.of_bodies(minimize), links.of_ends(minimize)
    is_ranked, is_passing = ~np.isnan(of_bodies), found.standing == found.passing
    pairs, bodies = [np.empty(0, np.intp)], [np.empty(0, np.intp)]
    for construction in range(links.constructions.max(initial=-1) + 1):
        for is_of_standing in (is_passing, ~is_passing):
            allowed = is_ranked & is_of_standing & (links.constructions == construction)
            pairs.append(np.flatnonzero(allowed.any(axis=1)[found.group] & ~np.isnan(of_ends)))
            best = np.where(allowed, of_bodies, np.inf).argmin(axis=1)
            bodies.append(best[found.group[pairs[-1]]])
    pair, body = np.concatenate(pairs), np.concatenate(bodies)
    group = found.group[pair]
    passes = links.ends.sure[pair] & is_passing[group, body]
    objective = of_ends[pair] + of_bodies[group, body]
    design = _designs(catalog, links.ends.first.parts)[pair]
    vague = (links.sides[0].mass_is_minimum | links.sides[1].mass_is_minimum)[pair]
    places = (place[pair] for place in links.places)
    order = np.lexsort([objective, ~passes, vague, *places, body][::-1])
    return Ranked(pair, body, passes, objective, design, vague & (minimize == "mass")).only(order)


def _designs(catalog: Catalog, rows: Indices) -> Indices:
    """A number that ends share unless they differ in maker, pin, gender or need of grease."""
    names = ("maker", "bore", "gender", "maintenance_free")
    columns = [catalog.columns[name][rows] for name in names if name in catalog.columns]
    # Of a part with no family, too little is known to call it like another.
    return alike_rows([*columns, np.where(catalog.columns["is_alone"][rows] == 1, rows, -1)])


def select_links(
    screened: ScreenedLinks, top: int, minimize: Objective, allow_unverified: bool
) -> LinkSelection:
    duty, links, tally = screened
    engine, kits = links.engine, links.ends.first
    in_order = ranked(links, minimize)
    pool = in_order.eligible(None if allow_unverified else True)
    chosen = _chosen(pool, top)
    recommendations = _verified(links, chosen)
    doubtful = chosen.only(np.empty(0, np.intp))
    if not allow_unverified:
        doubtful = _would_have_ranked(in_order.eligible(sure=False), chosen, top)
    eligible = links.possible if allow_unverified else links.passing
    least = links.standings.unverified if allow_unverified else links.standings.passing
    passing, candidates = kits.part_count(links.passing), kits.part_count(eligible)
    assumed = links.conditions.assumed.copy()
    for link in recommendations:
        assumed |= link.assumed
    priced = eligible & links.rankable("cost", least) if minimize == "cost" else eligible
    return LinkSelection(
        duty=duty.stated(),
        minimize=minimize,
        currency=engine.prices.currency,
        assumed=assumed,
        recommendations=recommendations,
        other_bodies=_verified(links, _of_other_constructions(links, pool, chosen)),
        unverified=_verified(links, doubtful),
        eliminated=[*tally.eliminations(links.conditions), *body_eliminations(links)],
        diagnosis=None,
        parts_total=len(engine.catalog.main_parts),
        parts_passing=passing,
        parts_unverified=kits.part_count(links.possible) - passing,
        without_mass=candidates - kits.part_count(eligible & links.rankable("mass", least)),
        without_price=candidates - kits.part_count(priced) if engine.prices else candidates,
        notices=engine.notices_on_a_search(),
    )


def _chosen(pool: Ranked, top: int) -> Ranked:
    """One link for each design of end. What is not shortlisted can't be among them."""
    leaders = first_places(pool.design)[:top]
    near = np.arange(min(leaders.max(initial=0), _MOST_FOR_THE_SOLVER))
    shortlist = pool.only(np.union1d(leaders, near))
    return shortlist.only(best_places(shortlist.design, top))


def _of_other_constructions(links: Links, pool: Ranked, chosen: Ranked) -> Ranked:
    def constructions(some: Ranked) -> Indices:
        return links.constructions[links.standings.group[some.pair], some.body]

    others = pool.only(~np.isin(constructions(pool), constructions(chosen)))
    return others.only(first_places(constructions(others)))


def _would_have_ranked(unsure: Ranked, chosen: Ranked, top: int) -> Ranked:
    """The best unverified links that beat the last one chosen, and their own size's."""
    if len(chosen.pair) == top:
        unsure = unsure.only(unsure.objective < chosen.objective[-1])
    for design, objective in zip(chosen.design, chosen.objective, strict=True):
        unsure = unsure.only((unsure.design != design) | (unsure.objective < objective))
    return unsure.only(first_places(unsure.design)[:_MOST_UNVERIFIED])


def _verified(links: Links, some: Ranked) -> list[Link]:
    judged = []
    for pair, body, sure in zip(some.pair.tolist(), some.body.tolist(), some.sure, strict=True):
        link = judge_link(links.engine, links.conditions, links.one(pair, body))
        require_agreement(link.part, link.verdict, sure)
        judged.append(link)
    return judged


def best_link(engine: Engine, duty: JointOrLink, minimize: Objective) -> Link | None:
    """The first that `select_links` recommends."""
    links = ScreenedLinks.of(engine, duty).links
    return next(
        iter(_verified(links, _chosen(ranked(links, minimize).eligible(sure=True), 1))), None
    )


def best_link_with(
    engine: Engine, duty: JointOrLink, row: int, minimize: Objective
) -> tuple[Conditions, OneLink]:
    """This part with its best allowed body. If all fail, that is the one which gets furthest."""
    bodies = allowed_bodies(engine.catalog.stock, duty)
    conditions = link_conditions(duty, "check")
    links = Links(engine, conditions, ends_with(engine, conditions, row), bodies)
    found = links.standings
    pair, body = np.nonzero(found.standing[found.group] != NO_BODY)
    cell = found.group[pair], body
    standing = found.standing[cell]
    is_unverified = (standing >= found.unverified) & (standing < found.passing)
    figures = [
        links.of_ends(name)[pair] + links.of_bodies(name)[cell] for name in (minimize, "mass")
    ]
    keys = [
        -np.where(is_unverified, found.unverified, standing),
        *(np.nan_to_num(one, nan=np.inf) for one in (*figures, found.mass[cell], found.miss[cell])),
        *(place[pair] for place in links.places),
    ]
    best = np.lexsort(keys[::-1])[0]
    return conditions, links.one(pair.item(best), body.item(best))
