"""The whole explanation as nodes and edges: fields, rules, parts, kits and accessories."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from recommender.answers.explaining.passing_over import PassedOver
from recommender.answers.explaining.verdicts import (
    BlockVerdicts,
    fields_behind,
    stated_fields_behind,
)
from recommender.assemblies.candidates import BodyStop
from recommender.catalog.arrays import Mask
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.model.results.kits import Check, Kit, Selection
from recommender.model.results.links import Link, LinkSelection
from recommender.rulebook.rules import Rule

Record = dict[str, Any]


class GraphBuilder:
    def __init__(
        self, engine: Engine, conditions: Conditions, selection: Selection | LinkSelection
    ) -> None:
        self._engine = engine
        self._catalog = engine.catalog
        self._duty = selection.duty
        self._conditions = conditions
        best: Sequence[Kit | Link] = selection.recommendations
        self._rank = {
            engine.catalog.find(kit.part, kit.maker): rank for rank, kit in enumerate(best, 1)
        }
        self._nodes: dict[str, Record] = {}
        self.edges: list[Record] = []

    @property
    def nodes(self) -> list[Record]:
        return list(self._nodes.values())

    def build(self, blocks: Sequence[BlockVerdicts], stops: Sequence[BodyStop]) -> None:
        for field, value in self._duty.items():
            self._node("field", field, value=value, assumed=False)
        for block in blocks:
            ids = self._parts(block)
            for failed, masks in ((True, block.fails), (False, block.doubts)):
                for rule, mask in masks.items():
                    self._verdicts(block, ids, rule, mask, failed)
            for index in np.flatnonzero(block.failures == 0).tolist():
                self._kit(block, ids[index], index)
        for stop in stops:
            fields = stated_fields_behind(stop.rule, self._duty)
            for place, row in enumerate(stop.parts.tolist()):
                if check := self._engine.check_missed(stop.miss_of(place), self._conditions):
                    self._body_check(row, check, fields)

    def pass_over(self, passed_over: Sequence[PassedOver]) -> None:
        for wish, parts, _ in passed_over:
            preference = wish.preference
            rule = self._node(
                "rule", preference.id, title=preference.title, source=preference.source
            )
            self.edges.append({"source": "field:application", "target": rule})
            edge = {"source": rule, "verdict": "passed-over", "message": str(wish.reason)}
            edge_to = (f"part:{self._catalog.label(row)}" for row in parts.tolist())
            figures = {"unit": "", "value": None, "limit": None}
            self.edges += [{**edge, **figures, "target": target} for target in edge_to]

    def _body_check(self, row: int, check: Check, fields: Sequence[str]) -> None:
        """What a body's rule says of the part. `fields` are the stated ones that the rule reads."""
        if f"rule:{check.rule}" not in self._nodes:
            self.edges += [{"source": f"field:{f}", "target": f"rule:{check.rule}"} for f in fields]
        rule = self._node("rule", check.rule, title=check.title, source=check.source)
        figures = check.model_dump(include={"verdict", "unit", "value", "limit", "message"})
        self.edges.append({"source": rule, "target": f"part:{self._catalog.label(row)}", **figures})

    def _node(self, kind: str, label: str, **details: Any) -> str:
        # The prefix keeps a part that is named like a rule from being that rule.
        key = f"{kind}:{label}"
        self._nodes.setdefault(key, {"id": key, "kind": kind, "label": label, **details})
        return key

    def _parts(self, block: BlockVerdicts) -> list[str]:
        verdicts = np.where(block.kits.sure, "pass", np.where(block.failures, "fail", "unverified"))
        names = map(self._catalog.label, block.kits.parts.tolist())
        families = self._catalog.columns["family"][block.kits.parts]
        return [
            self._node("part", name, family=family, verdict=verdict)
            for name, family, verdict in zip(names, families, verdicts.tolist(), strict=True)
        ]

    def _rule(self, rule: Rule) -> str:
        is_new = f"rule:{rule.id}" not in self._nodes
        key = self._node("rule", rule.id, title=rule.title, source=rule.source)
        if not is_new:
            return key
        for field in fields_behind(rule, self._duty, self._conditions):
            value = self._conditions.assumed.get(field)
            source = self._node("field", field, value=value, assumed=True)
            self.edges.append({"source": source, "target": key})
        return key

    def _verdicts(
        self, block: BlockVerdicts, ids: list[str], rule: Rule, mask: Mask, failed: bool
    ) -> None:
        shared = {
            "source": self._rule(rule),
            "verdict": "fail" if failed else "unverified",
            "unit": rule.unit,
        }
        with np.errstate(all="ignore"):
            values, limits = block.figures(rule, mask, failed)
        for index, value, limit in zip(np.flatnonzero(mask).tolist(), values, limits, strict=True):
            edge = {**shared, "target": ids[index], "value": value, "limit": limit}
            # The figures alone don't tell these stories.
            if (rule.reads_kit and rule.message) or not failed:
                check = self._engine.check(
                    rule, self._conditions, block.kits.one(self._catalog, index)
                )
                edge["message"] = str(check.message) if check else ""
            self.edges.append(edge)

    def _kit(self, block: BlockVerdicts, part: str, index: int) -> None:
        main, *accessories = block.kits.one(self._catalog, index).lines()
        name = self._catalog.label(main.row)
        verdict = self._nodes[part]["verdict"]
        kit = self._node("kit", name, verdict=verdict, rank=self._rank.get(main.row))
        self.edges.append({"source": part, "target": kit})
        for row, quantity in accessories:
            role = self._catalog.cell("kind", row)
            accessory = self._node("accessory", self._catalog.label(row), role=role)
            self.edges.append({"source": kit, "target": accessory, "quantity": quantity})
