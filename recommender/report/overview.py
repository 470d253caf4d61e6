"""The explanation graph, grouped to tens of nodes, and as DOT and Mermaid."""

import re
from typing import Literal, NamedTuple

from recommender.model.explanation import Explanation
from recommender.report import phrases
from recommender.report.console import printable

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
    def __init__(self, explanation: Explanation) -> None:
        self.nodes: list[Node] = []
        self.edges: list[tuple[Node, Node, str]] = []
        selection = explanation.selection
        values = selection.assumed | selection.duty
        previous, left = None, ""
        for stage in explanation.funnel:
            rule = self._add("rule", stage.title, stage.rule)
            for name in stage.fields:
                value = phrases.field_value(name, values[name]) + " (assumed)" * (
                    name not in selection.duty
                )
                self.edges.append((self._shared("field", name, value), rule, ""))
            outcome = "ruled out" if stage.verdict == "fail" else "unverified"
            summary = f"{stage.count:,} {outcome}: {phrases.families(stage.families)}"
            group = self._add(stage.verdict, summary, f"{stage.nearest}: {stage.message}")
            self.edges.append((rule, group, ""))
            if previous:
                self.edges.append((previous, rule, left))
            previous, left = rule, f"{stage.remaining:,} left"
        passing = self._add(
            "pass", f"{selection.parts_passing:,} pass", phrases.families(explanation.passing)
        )
        if previous:
            self.edges.append((previous, passing, left))
        for rank, kit in enumerate(selection.recommendations, 1):
            figures = [phrases.mass(kit.mass, kit.mass_is_minimum), kit.verdict]
            node = self._add("kit", f"{rank}. {kit.part}", ", ".join(figures))
            self.edges.append((passing, node, ""))
            for line in kit.lines[1:]:
                self.edges.append(
                    (node, self._shared("accessory", phrases.order_codes([line]), line.role), "")
                )

    def _add(self, kind: NodeKind, *lines: str) -> Node:
        self.nodes.append(
            Node(f"n{len(self.nodes)}", kind, [printable(n).replace("\n", " ") for n in lines])
        )
        return self.nodes[-1]

    def _shared(self, kind: NodeKind, *lines: str) -> Node:
        same = (node for node in self.nodes if (node.kind, node.lines) == (kind, list(lines)))
        return next(same, None) or self._add(kind, *lines)


def as_dot(explanation: Explanation) -> str:
    overview = Overview(explanation)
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


def as_mermaid(explanation: Explanation) -> str:
    overview = Overview(explanation)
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
