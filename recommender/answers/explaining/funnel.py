"""The catalogue narrowing rule by rule, with each part counted once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from recommender.answers.explaining.folding import default_behind
from recommender.answers.explaining.verdicts import BlockVerdicts, fields_behind
from recommender.catalog.arrays import Indices, Mask
from recommender.catalog.catalog import Catalog
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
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


def funnel(
    engine: Engine, conditions: Conditions, blocks: Sequence[BlockVerdicts], selection: SearchResult
) -> Iterator[Stage]:
    nearest_of = {one.rule: one.nearest for one in selection.eliminated}
    remaining = selection.parts_total
    for failed in (True, False):
        shares: dict[str, list[_Share]] = defaultdict(list)
        for block in blocks:
            for rule, first in _first_to(block.fails if failed else block.doubts):
                shares[rule.id].append((rule, block, first))
        for rule_id in sorted(shares, key=engine.position.__getitem__):
            rows = np.concatenate([block.kits.parts[first] for _, block, first in shares[rule_id]])
            remaining -= len(rows)
            wanted = nearest_of.get(rule_id) if failed else None
            rule, block, index = _nearest(engine.catalog, shares[rule_id], wanted)
            kit = block.kits.one(engine.catalog, index)
            check = engine.check(rule, conditions, kit)
            yield Stage(
                rule=rule_id,
                title=rule.title,
                source=rule.source,
                fields=fields_behind(rule, selection.duty, conditions),
                verdict="fail" if failed else "unverified",
                count=len(rows),
                remaining=remaining,
                nearest=engine.catalog.label(kit.row),
                message=check.message if check else "",
                families=by_family(engine.catalog, rows),
                is_default=bool(default_behind(rule_id, selection.assumed)),
            )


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
