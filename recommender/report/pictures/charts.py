"""The elimination graph and the mass-against-cost frontier, as SVG."""

import math
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from recommender.model.messages.figures import UnitSystem, unit_in, value_in
from recommender.model.results.bill import BillOfMaterials
from recommender.model.results.explanation import Explanation, LinkExplanation
from recommender.report import phrases
from recommender.report.pictures.overview import COLOURS, Node, Overview
from recommender.report.pictures.svg import ACCENT, FAINT, line, picture, tag, text
from recommender.report.report_wording import ReportWording

_ROW, _BOX, _CHARACTER = 52, 36, 5.55
# Each kind's left edge and width.
_COLUMNS = {
    "field": (1, 128),
    "rule": (186, 186),
    "pass": (186, 186),
    "fail": (396, 363),
    "unverified": (396, 363),
    "passed-over": (396, 363),
    "kit": (396, 180),
    "accessory": (610, 149),
}


def elimination_picture(explanation: Explanation | LinkExplanation, units: UnitSystem) -> Markup:
    overview = Overview(explanation, ReportWording(units))
    top = _tops(overview)
    shapes = [_edge(a, b, label, top) for a, b, label in overview.edges]
    shapes += [_node(node, top[node.id]) for node in overview.nodes]
    return picture(
        760, max(top.values()) + _BOX + 2, "Which rule ruled out which parts", shapes, 10
    )


def _tops(overview: Overview) -> dict[str, float]:
    """Rules run down the page. Every other node sits beside its first neighbour, or below."""
    top: dict[str, float] = {}
    free: dict[int, float] = {}
    for node in overview.nodes:
        near = [
            top[b.id if a is node else a.id]
            for a, b, _ in overview.edges
            if node in (a, b) and {a.id, b.id} & top.keys()
        ]
        column, on_spine = _COLUMNS[node.kind][0], node.kind in ("rule", "pass")
        top[node.id] = max(free.get(column, 1), 1 if on_spine else min(near, default=1))
        free[column] = top[node.id] + (_ROW if on_spine else _BOX + 6)
    return top


def _edge(source: Node, target: Node, label: str, top: dict[str, float]) -> Markup:
    (left, width), (end, _) = _COLUMNS[source.kind], _COLUMNS[target.kind]
    if left == end:
        x, y = left + width / 2, top[target.id]
        return line(x, top[source.id] + _BOX, x, y, ACCENT) + text(
            x + 6, y - 4, label, "start", fill=FAINT
        )
    start, y1, y2 = left + width, top[source.id] + _BOX / 2, top[target.id] + _BOX / 2
    middle = (start + end) / 2
    path = f"M {start} {y1} C {middle} {y1} {middle} {y2} {end} {y2}"
    return tag("path", d=path, fill="none", stroke="#9aa4b2")


def _node(node: Node, top: float) -> Markup:
    left, width = _COLUMNS[node.kind]
    most = int((width - 12) / _CHARACTER)
    first, second = (
        words if len(words) <= most else f"{words[: most - 1]}…" for words in node.lines
    )
    shapes = (
        tag("title", "\n".join(node.lines)),
        tag(
            "rect",
            x=left,
            y=top,
            width=width,
            height=_BOX,
            rx=4,
            fill=COLOURS[node.kind],
            stroke="#9aa4b2",
        ),
        text(left + 7, top + 15, first, "start", font_weight=600),
        text(left + 7, top + 28, second, "start", fill="#454f5c"),
    )
    return tag("g", Markup().join(shapes))


def frontier_picture(bill: BillOfMaterials, units: UnitSystem = "metric") -> Markup:
    points = [(value_in(units, point.mass or 0, "g"), point.cost or 0) for point in bill.frontier]
    if not points:
        return picture(640, 1, "No frontier", [], 12)
    masses, costs = (_ticks(values) for values in zip(*points, strict=True))

    def at(mass: float, cost: float) -> tuple[float, float]:
        x = 70 + 550 * (mass - masses[0]) / (masses[-1] - masses[0])
        return x, 230 - 215 * (cost - costs[0]) / (costs[-1] - costs[0])

    def shapes() -> Iterator[Markup]:
        for mass in masses:
            x, _ = at(mass, 0)
            yield line(x, 15, x, 230, "#e3e7ec") + text(x, 248, f"{mass:.10g}", fill=FAINT)
        for cost in costs:
            _, y = at(0, cost)
            yield line(70, y, 620, y, "#e3e7ec") + text(
                62, y + 4, f"{cost:.10g}", "end", fill=FAINT
            )
        yield text(345, 270, f"Mass of one machine, {unit_in(units, 'g')}")
        yield text(
            14, 122, f"Cost of the order {bill.currency or ''}", transform="rotate(-90 14 122)"
        )
        spots = [at(*point) for point in points]
        stairs = " ".join(f"H {x:.1f} V {y:.1f}" for x, y in spots)
        yield tag(
            "path", d=f"M {spots[0][0]:.1f} {spots[0][1]:.1f} {stairs}", fill="none", stroke=ACCENT
        )
        for (x, y), (mass, cost), point in zip(spots, points, bill.frontier, strict=True):
            title = tag(
                "title", f"{mass:.6g} {unit_in(units, 'g')}, {cost:.2f}, {phrases.proof(point)}"
            )
            fill = ACCENT if point.status == "optimal" else "#ffffff"
            yield tag("circle", title, cx=x, cy=y, r=4, fill=fill, stroke=ACCENT)
        yield text(620, 11, "● proven   ○ not proven: a longer run may beat it", "end", fill=FAINT)

    return picture(640, 278, "Mass against cost", shapes(), 12)


def _ticks(values: Sequence[float]) -> list[float]:
    """Round numbers that cover the values."""
    low, high = min(values), max(values)
    rough = max(high - low, abs(high) / 100, 0.01) / 5
    decade = 10.0 ** math.floor(math.log10(rough))
    step = next(m * decade for m in (1, 2, 5, 10) if m * decade >= rough)
    return [step * i for i in range(math.floor(low / step), math.floor(high / step) + 2)]
