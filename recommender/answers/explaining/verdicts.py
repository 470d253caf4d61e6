"""Every rule's verdict on every part, from which the funnel and the graph are drawn."""

import ast
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from recommender.assemblies.kit_of_a_part import representatives
from recommender.catalog.arrays import Indices, Mask
from recommender.engine.duties.conditions import Conditions
from recommender.engine.kits import Kits
from recommender.engine.screening import Audit, Engine
from recommender.files.tables.cells import Values
from recommender.language.intervals import raw_ends
from recommender.language.logic import Labels, Maybe
from recommender.model.inputs.fields import END_A, GROUP_OF, PULL_AND_PUSH
from recommender.model.results.kits import Objective
from recommender.rulebook.rules import Rule

_OF_NO_FIELD = {"in_link", "link_rate", "link_life"}


class BlockVerdicts(NamedTuple):
    """The parts of one audit, each by the kit that speaks for it."""

    audit: Audit
    chosen: Indices
    kits: Kits
    fails: dict[Rule, Mask]
    doubts: dict[Rule, Mask]  # only for parts that fail nothing
    failures: Indices  # how many rules each part fails

    def figures(self, rule: Rule, which: Mask, failed: bool) -> tuple[list[Any], list[Any]]:
        """The value and the limit that the rule compared, for each of these parts."""
        outcome, rows = self.audit.outcomes[rule], self.chosen[which]
        if rule.comparison:
            high = rule.comparison.is_ceiling != failed
            return _numbers(outcome.value, rows, high), _numbers(outcome.limit, rows, not high)
        tree = rule.require.tree
        last = (
            tree.values[-1]
            if isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.And)
            else tree
        )
        if isinstance(last, ast.Compare) and rule.require.terms[last.left].type == "text":
            value, limit = (
                _texts(rule.require.terms[side].evaluate(self.audit.scope), rows)
                for side in (last.left, last.comparators[0])
            )
            return value, limit
        return [False if failed else None] * len(rows), [True] * len(rows)


def verdicts_by_block(
    engine: Engine, conditions: Conditions, minimize: Objective
) -> Iterator[BlockVerdicts]:
    for audit in engine.audit(conditions):
        chosen = representatives(engine, audit, minimize)
        masks = {rule: [mask[chosen] for mask in audit.masks(rule)] for rule in audit.outcomes}
        fails = {rule: failed for rule, (_, failed) in masks.items() if failed.any()}
        failures = np.sum([np.zeros(len(chosen), np.intp), *fails.values()], axis=0)
        doubts = {
            rule: doubted
            for rule, (passed, _) in masks.items()
            if type(audit.outcomes[rule].holds) is Maybe
            and (doubted := ~passed & (failures == 0)).any()
        }
        kits = audit.kits.only(chosen)
        sure = (failures == 0) & ~np.any([np.zeros(len(chosen), bool), *doubts.values()], axis=0)
        yield BlockVerdicts(
            audit, chosen, Kits(kits.parts, kits.fitted, sure), fails, doubts, failures
        )


def fields_behind(rule: Rule, stated: Mapping[str, Any], conditions: Conditions) -> list[str]:
    """The stated fields that a rule reads, and the defaults that it is about."""
    if "searching" in rule.fields:  # it is about what was not asked for
        return []
    read = {GROUP_OF.get(field, "motion") for field in rule.fields - _OF_NO_FIELD}
    return _end_a_if_read(stated, read) + [
        field
        for field, group in GROUP_OF.items()
        if (field in stated and group in read)
        or (field in conditions.assumed and group in rule.groups and group != "load")
    ]


def stated_fields_behind(rule: Rule, stated: Mapping[str, Any]) -> list[str]:
    """For a body's rule. A pull or a push that is not stated is the load."""
    read = {GROUP_OF.get(field, field) for field in rule.fields}
    if any(name in read and name not in stated for name in PULL_AND_PUSH):
        read.add("load")
    own = [name for name in stated if GROUP_OF.get(name, name) in read]
    return _end_a_if_read(stated, read) + own


def _end_a_if_read(stated: Mapping[str, Any], groups: Collection[str]) -> list[str]:
    return [END_A] if any(GROUP_OF[name] in groups for name in stated.get(END_A, ())) else []


def shown_ends(figure: Any, rows: Indices, prefer_high: bool) -> Values:
    """For each of these rows, the end of its range that a check would show, or NaN."""
    low, high = (
        end[rows] if isinstance(end, np.ndarray) else np.full(len(rows), end)
        for end in raw_ends(figure)
    )
    first, second = (high, low) if prefer_high else (low, high)
    shown = np.where(np.isfinite(first), first, second)
    tells_nothing = (low == 0) & (high == np.inf)
    return np.where(np.isfinite(shown) & ~tells_nothing, shown, np.nan)


def _numbers(figure: Any, rows: Indices, prefer_high: bool) -> list[Any]:
    shown = shown_ends(figure, rows, prefer_high).tolist()
    return [number if number == number else None for number in shown]


def _texts(text: Any, rows: Indices) -> list[Any]:
    if type(text) is Labels:
        words = [*text.words, None]
        return [words[code] for code in text.codes[rows].tolist()]
    return [", ".join(text) if isinstance(text, tuple) else text] * len(rows)
