"""The explanation graph, grouped to tens of nodes, and as DOT and Mermaid."""

import re
from typing import Literal, NamedTuple

from recommender.explain import folding
from recommender.model.explanation import Explanation, Stage
from recommender.model.results import Selection
from recommender.report import phrases
from recommender.report.terminal.console import printable
from recommender.report.unit_systems import Units

NodeKind = Literal["field", "rule", "fail", "unverified", "pass", "kit", "accessory"]
COLOURS: dict[NodeKind, str] = {
    "field": "#eef1f5",
    "rule": "#e2ecfa",
    "fail": "#fbe9e7",
    "unverified": "#fdf3d7",
    "pass": "#e0f2e6",
    "kit": "#e0f2e6",
    "accessory": "#eef1f5",
}


class Node(NamedTuple):
    id: str  # made here, so that no user's text is ever an identifier
    kind: NodeKind
    lines: list[str]


class Overview:
    def __init__(self, explanation: Explanation, units: Units, in_words: bool = False) -> None:
        """`in_words` is for a reader who knows no field's name and no rule's id."""
        self._units = units
        self._in_words = in_words
        self.nodes: list[Node] = []
        self.edges: list[tuple[Node, Node, str]] = []
        selection = explanation.selection
        previous, left = None, selection.parts_total
        for verdict in ("fail", "unverified"):
            stages = (stage for stage in explanation.funnel if stage.verdict == verdict)
            for title, same in folding.by_title(stages, selection.assumed).items():
                rule = self._rule(title, same, selection)
                if previous:
                    self.edges.append((previous, rule, f"{left:,} left"))
                previous, left = rule, left - sum(stage.count for stage in same)
        passing = self._add(
            "pass", f"{selection.parts_passing:,} pass", phrases.families(explanation.passing)
        )
        if previous:
            self.edges.append((previous, passing, f"{left:,} left"))
        for rank, kit in enumerate(selection.recommendations, 1):
            figures = [phrases.mass(kit.mass, kit.mass_is_minimum), kit.verdict]
            node = self._add("kit", f"{rank}. {kit.part}", ", ".join(figures))
            self.edges.append((passing, node, ""))
            for line in kit.lines[1:]:
                self.edges.append(
                    (node, self._shared("accessory", phrases.order_codes([line]), line.role), "")
                )

    def _rule(self, title: str, stages: list[Stage], selection: Selection) -> Node:
        count, verdict = sum(stage.count for stage in stages), stages[0].verdict
        summary = f"{count:,} {'ruled out' if verdict == 'fail' else 'unverified'}"
        if title == folding.NOT_ASKED_FOR:
            rule = self._add("rule", title, "the search's defaults")
            group = self._add(
                verdict, summary, folding.defaults_in_words(stages, selection.assumed)
            )
        else:
            rule = self._add(
                "rule", title, "" if self._in_words else ", ".join(stage.rule for stage in stages)
            )
            for name in dict.fromkeys(name for stage in stages for name in stage.fields):
                value = phrases.field_value(name, (selection.assumed | selection.duty)[name])
                value += " (assumed)" * (name not in selection.duty)
                self.edges.append(
                    (
                        self._shared("field", name, value),
                        rule,
                        "",
                    )
                )
            groups = sorted((g for s in stages for g in s.families), key=lambda g: -g.count)
            misses = {one.rule: one.utilisation for one in selection.eliminated if one.utilisation}
            near = min(stages, key=lambda stage: misses.get(stage.rule, float("inf")))
            summary += f": {phrases.families(groups)}"
            group = self._add(verdict, summary, f"{near.nearest}: {near.message}")
        self.edges.append((rule, group, ""))
        return rule

    def _add(self, kind: NodeKind, *lines: str) -> Node:
        self.nodes.append(Node(f"n{len(self.nodes)}", kind, self._shown(lines)))
        return self.nodes[-1]

    def _shown(self, lines: tuple[str, ...]) -> list[str]:
        if self._in_words:
            lines = tuple(phrases.in_plain_words(line) for line in lines)
        return [printable(self._units.text(line)).replace("\n", " ") for line in lines]

    def _shared(self, kind: NodeKind, *lines: str) -> Node:
        same = (
            node for node in self.nodes if (node.kind, node.lines) == (kind, self._shown(lines))
        )
        return next(same, None) or self._add(kind, *lines)


def as_dot(explanation: Explanation, units: Units) -> str:
    overview = Overview(explanation, units)
    lines = [
        "digraph explanation {",
        '  rankdir=LR; node [shape=box, style="rounded,filled", fontname="Helvetica"];',
    ]
    for node in overview.nodes:
        escaped = (
            n.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for n in node.lines
        )
        label = "\\n".join(escaped)
        lines.append(f'  {node.id} [label="{label}", fillcolor="{COLOURS[node.kind]}"];')
    lines += [f'  {a.id} -> {b.id} [label="{label}"];' for a, b, label in overview.edges]
    chain = "; ".join(node.id for node in overview.nodes if node.kind in ("rule", "pass"))
    return "\n".join([*lines, f"  {{rank=same; {chain}}}", "}", ""])


def as_mermaid(explanation: Explanation, units: Units) -> str:
    overview = Overview(explanation, units)
    lines = ["flowchart TD"]
    for node in overview.nodes:
        # Anything that Mermaid could read as syntax, Markdown or HTML becomes a character code.
        escaped = (
            re.sub(r"[^\w ,.:+/°()-]|--|(?<!\w)_|_(?!\w)", _codes, line) for line in node.lines
        )
        lines.append(f'  {node.id}["{"<br/>".join(escaped)}"]:::{node.kind}')
    lines += [
        f"  {a.id} -->{f'|{label}|' if label else ''} {b.id}" for a, b, label in overview.edges
    ]
    lines += [
        f"  classDef {kind} fill:{colour},stroke:#8a94a3,color:#16202c"
        for kind, colour in COLOURS.items()
    ]
    return "\n".join([*lines, ""])


def _codes(match: re.Match[str]) -> str:
    return "".join(f"#{ord(character)};" for character in match[0])
