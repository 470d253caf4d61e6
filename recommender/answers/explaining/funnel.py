"""The catalogue narrowing rule by rule, with each part counted once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from recommender.answers.explaining.folding import default_behind
from recommender.answers.explaining.passing_over import PassedOver
from recommender.answers.explaining.verdicts import (
    BlockVerdicts,
    fields_behind,
    stated_fields_behind,
)
from recommender.assemblies.candidates import BodyStop
from recommender.catalog.arrays import Indices, Mask
from recommender.catalog.catalog import Catalog
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.engine.tally import NearMiss
from recommender.model.results.explanation import FamilyGroup, Stage
from recommender.model.results.kits import SearchResult
from recommender.rulebook.rules import Rule

_Share = tuple[Rule, BlockVerdicts, Indices]


def by_family(catalog: Catalog, rows: Indices) -> list[FamilyGroup]:
    """The largest families first, and their plainest parts first."""
    rows = rows[np.argsort(catalog.columns["plainness"][rows], kind="stable")]
    parts: dict[str, list[str]] = defaultdict(list)
    for family, row in zip(catalog.columns["family"][rows].tolist(), rows.tolist(), strict=True):
        # Parts with no family would each make a group of one.
        alone = catalog.cell("is_alone", row)
        parts[(catalog.cell("maker", row) or "other") if alone else family].append(
            catalog.label(row)
        )
    ordered = sorted(parts.items(), key=lambda item: (-len(item[1]), item[0]))
    return [FamilyGroup(family=name, count=len(names), parts=names) for name, names in ordered]


class _Stopped(NamedTuple):
    """The parts that one rule is the first to fail, or to leave unverified."""

    parts: Indices
    nearest: NearMiss
    fields: list[str]


def funnel(
    engine: Engine,
    conditions: Conditions,
    blocks: Sequence[BlockVerdicts],
    stops: Sequence[BodyStop],
    passed_over: Sequence[PassedOver],
    selection: SearchResult,
) -> list[Stage]:
    stages, remaining = [], selection.parts_total
    counted = np.empty(0, np.intp)
    for failed in (True, False):
        found = list(_by_own_rules(engine, conditions, blocks, selection, failed))
        counted = np.concatenate([counted, *(one.parts for one in found)])
        for stop in (stop for stop in stops if stop.fails == failed):
            # A part that is doubted in its slot is not counted again for its body.
            if len(places := np.flatnonzero(~np.isin(stop.parts, counted))):
                fields = stated_fields_behind(stop.rule, selection.duty)
                found.append(_Stopped(stop.parts[places], stop.miss_of(places.item(0)), fields))
        for parts, nearest, fields in found:
            rule, check = nearest.rule, engine.check_missed(nearest, conditions)
            remaining -= len(parts)
            stages.append(
                Stage(
                    rule=rule.id,
                    title=rule.title,
                    source=rule.source,
                    fields=fields,
                    verdict="fail" if failed else "unverified",
                    count=len(parts),
                    remaining=remaining,
                    nearest=engine.catalog.label(nearest.kit.row),
                    message=check.message if check else "",
                    families=by_family(engine.catalog, parts),
                    is_default=bool(default_behind(rule.id, selection.assumed)),
                )
            )
    for wish, parts, best in passed_over:
        remaining -= len(parts)
        stages.append(
            Stage(
                rule=wish.preference.id,
                title=wish.preference.title,
                source=wish.preference.source,
                fields=["application"],
                verdict="passed-over",
                count=len(parts),
                remaining=remaining,
                nearest=engine.catalog.label(best),
                message=wish.reason,
                families=by_family(engine.catalog, parts),
            )
        )
    return stages


def _by_own_rules(
    engine: Engine,
    conditions: Conditions,
    blocks: Sequence[BlockVerdicts],
    selection: SearchResult,
    failed: bool,
) -> Iterator[_Stopped]:
    nearest_of = {one.rule: one.nearest for one in selection.eliminated if failed}
    shares: dict[str, list[_Share]] = defaultdict(list)
    for block in blocks:
        for rule, first in _first_to(block.fails if failed else block.doubts):
            shares[rule.id].append((rule, block, first))
    for rule_id in sorted(shares, key=engine.position.__getitem__):
        parts = np.concatenate([block.kits.parts[first] for _, block, first in shares[rule_id]])
        rule, block, index = _nearest(engine.catalog, shares[rule_id], nearest_of.get(rule_id))
        nearest = NearMiss(rule, block.kits.one(engine.catalog, index))
        yield _Stopped(parts, nearest, fields_behind(rule, selection.duty, conditions))


def _first_to(masks: dict[Rule, Mask]) -> Iterator[tuple[Rule, Indices]]:
    taken: Mask | np.bool_ = np.False_
    for rule, mask in masks.items():
        if len(first := np.flatnonzero(mask & ~taken)):
            yield rule, first
        taken = taken | mask


def _nearest(
    catalog: Catalog, shares: list[_Share], wanted: str | None
) -> tuple[Rule, BlockVerdicts, int]:
    """The miss by the least, or for a yes-or-no rule the lightest part that fails fewest."""
    row = catalog.find(wanted) if wanted else None
    found = []
    for rule, block, first in shares:
        parts = block.kits.parts[first]
        keys = (
            parts != row,
            block.failures[first],
            np.nan_to_num(catalog.columns["mass"][parts], nan=np.inf),
            catalog.columns["plainness"][parts],
            catalog.name_rank[parts],
        )
        best = np.lexsort(keys[::-1])[0]
        found.append(([key[best] for key in keys], (rule, block, int(first[best]))))
    return min(found, key=lambda candidate: candidate[0])[1]
