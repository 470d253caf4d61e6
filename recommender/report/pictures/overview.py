"""The explanation graph, grouped to tens of nodes, and as DOT and Mermaid."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from recommender.answers.explaining import folding
from recommender.model.inputs.field_words import value_in_words
from recommender.model.messages.figures import UnitSystem
from recommender.model.messages.sentences import Message, Wording, joined
from recommender.model.messages.ways_out import FieldName
from recommender.model.results.explanation import Explanation, LinkExplanation, Stage
from recommender.model.results.kits import Kit, SearchResult
from recommender.model.results.links import Link
from recommender.report import gathering, phrases
from recommender.report.report_wording import ReportWording
from recommender.report.terminal.command_wording import CommandWording
from recommender.report.terminal.console import printable

NodeKind = Literal["field", "rule", "fail", "unverified", "passed-over", "pass", "kit", "accessory"]
COLOURS: dict[NodeKind, str] = {
    "field": "#eef1f5",
    "rule": "#e2ecfa",
    "fail": "#fbe9e7",
    "unverified": "#fdf3d7",
    "passed-over": "#eef1f5",
    "pass": "#e0f2e6",
    "kit": "#e0f2e6",
    "accessory": "#eef1f5",
}


_STOPPED = {"fail": "ruled out", "unverified": "unverified", "passed-over": "passed over"}


class Node(NamedTuple):
    id: str  # made here, so that no user's text is ever an identifier
    kind: NodeKind
    lines: list[str]


class Overview:
    def __init__(self, explanation: Explanation | LinkExplanation, wording: Wording) -> None:
        self._wording = wording
        self.nodes: list[Node] = []
        self.edges: list[tuple[Node, Node, str]] = []
        selection = explanation.selection
        previous, left = None, selection.parts_total
        for verdict in _STOPPED:
            stages = (stage for stage in explanation.funnel if stage.verdict == verdict)
            for title, same in folding.by_title(stages, selection.assumed).items():
                rule = self._rule(title, same, selection)
                if previous:
                    self.edges.append((previous, rule, f"{left:,} left"))
                previous, left = rule, left - sum(stage.count for stage in same)
        passing = self.add("pass", f"{left:,} pass", phrases.families(explanation.passing))
        if previous:
            self.edges.append((previous, passing, f"{left:,} left"))
        best: Sequence[Kit | Link] = selection.recommendations
        for rank, kit in enumerate(best, 1):
            figures = [phrases.mass(kit.mass, kit.mass_is_minimum), kit.verdict]
            node = self.add("kit", f"{rank}. {kit.part}", joined(", ", figures))
            self.edges.append((passing, node, ""))
            main_roles = (kit.lines[0].role, "insert")
            for line in (line for line in kit.lines if line.role not in main_roles):
                self.edges.append(
                    (node, self._shared("accessory", phrases.order_codes([line]), line.role), "")
                )

    def _rule(self, title: str, stages: list[Stage], selection: SearchResult) -> Node:
        count, verdict = sum(stage.count for stage in stages), stages[0].verdict
        summary = f"{count:,} {_STOPPED[verdict]}"
        if title == folding.NOT_ASKED_FOR:
            rule = self.add("rule", title, "the search's defaults")
            group = self.add(verdict, summary, folding.defaults_in_words(stages, selection.assumed))
        else:
            ids = ", ".join(stage.rule for stage in stages)
            rule = self.add("rule", title, "" if isinstance(self._wording, ReportWording) else ids)
            for name in dict.fromkeys(name for stage in stages for name in stage.fields):
                value = value_in_words(name, (selection.assumed | selection.duty)[name])
                if name not in selection.duty:
                    value += " (assumed)"
                self.edges.append(
                    (self._shared("field", Message(FieldName(name)), value), rule, "")
                )
            groups = sorted((g for s in stages for g in s.families), key=lambda g: -g.count)
            misses = {one.rule: one.utilisation for one in selection.eliminated if one.utilisation}
            near = min(stages, key=lambda stage: misses.get(stage.rule, float("inf")))
            summary += f": {phrases.families(groups)}"
            group = self.add(verdict, summary, f"{near.nearest}: " + near.message)
        self.edges.append((rule, group, ""))
        return rule

    def add(self, kind: NodeKind, *lines: str) -> Node:
        self.nodes.append(Node(f"n{len(self.nodes)}", kind, self._shown(lines)))
        return self.nodes[-1]

    def _shown(self, lines: tuple[str, ...]) -> list[str]:
        return [printable(self._wording.of(line)).replace("\n", " ") for line in lines]

    def _shared(self, kind: NodeKind, *lines: str) -> Node:
        same = (
            node for node in self.nodes if (node.kind, node.lines) == (kind, self._shown(lines))
        )
        return next(same, None) or self.add(kind, *lines)


def _with_warnings(explanation: Explanation | LinkExplanation, units: UnitSystem) -> Overview:
    """For a graph that stands alone, with no report around it to tell them."""
    overview = Overview(explanation, CommandWording(units))
    if warnings := gathering.warnings_among(gathering.of_explanation(explanation)):
        overview.add("unverified", "Warnings", *warnings)
    return overview


def as_dot(explanation: Explanation | LinkExplanation, units: UnitSystem) -> str:
    overview = _with_warnings(explanation, units)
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


def as_mermaid(explanation: Explanation | LinkExplanation, units: UnitSystem) -> str:
    overview = _with_warnings(explanation, units)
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
