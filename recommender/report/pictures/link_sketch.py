"""A link as a shop would sketch it: to scale, and broken in the middle if it is long."""

from collections.abc import Iterator, Sequence
from typing import Any

from markupsafe import Markup

from recommender.model.messages.figures import Quantity, UnitSystem
from recommender.model.messages.sentences import Message, Wording, say
from recommender.model.results.links import Link
from recommender.model.results.lookups import PartSheet
from recommender.model.results.part_sizes import tabled_sizes
from recommender.report import link_phrases
from recommender.report.pictures.outlines import Outline, outline_of
from recommender.report.pictures.svg import (
    ACCENT,
    BODY,
    CENTRE,
    FAINT,
    HOLE,
    INK,
    RING,
    arrow,
    line,
    picture,
    tag,
    text,
)
from recommender.report.report_wording import ReportWording

_WIDTH, _HEIGHT, _AXIS, _MARGIN = 760, 270, 128.0, 8.0
_TALLEST, _LONGEST_END = 78, 250  # in pixels
_STOCK = {"fill": "#eef1f5", "stroke": INK, "stroke_width": 1.3}
_INSERT = {"fill": "#f3dfb8", "stroke": "#7a5200", "stroke_width": 1.0}
_NUT = {"fill": "#c3ccd8", "stroke": INK, "stroke_width": 1.1}
_HIDDEN: dict[str, Any] = {"stroke_dasharray": "4 3", "stroke_width": 0.7}
_NEEDED = {"head_diameter", "centre_height", "thread_diameter"}


def link_sketch(link: Link, ends: Sequence[PartSheet], units: UnitSystem = "metric") -> Markup:
    sizes = list(map(tabled_sizes, ends))
    outlines = list(map(outline_of, ends))
    is_known = (
        outline or own.keys() >= _NEEDED for own, outline in zip(sizes, outlines, strict=True)
    )
    if not all(is_known) or link.body.length is None:
        words = text(_WIDTH / 2, 35, "Its sizes do not allow a sketch.", fill=FAINT)
        return picture(_WIDTH, 60, f"No sketch of {link_phrases.title(link)}", [words], 14)
    sketch = _Sketch(link, sizes, outlines, ReportWording(units))
    return picture(_WIDTH, _HEIGHT, link_phrases.title(link), sketch.shapes(), 14)


def _room_for_its_head(sizes: dict[str, float], outline: Outline | None) -> float:
    """The diameter of a circle about its ball or pin that holds all but its shank."""
    if outline is None:
        return sizes["head_diameter"]
    return 2 * max(-outline.bounds.left, outline.bounds.high)


class _Sketch:
    """A place along the link is a side, 0 or 1, and a distance in mm inward from that ball."""

    def __init__(
        self,
        link: Link,
        sizes: Sequence[dict[str, float]],
        outlines: Sequence[Outline | None],
        wording: Wording,
    ) -> None:
        self._link, self._sizes, self._outlines, self._wording = link, sizes, outlines, wording
        head = max(map(_room_for_its_head, sizes, outlines))
        height = max(one["centre_height"] for one in sizes)
        self._outside, self._body_ends = link.body.outer_diameter or 0, link.starts
        self._nut = link.values["thicker_nut"].value
        insert = link.body.inserts[0].length if link.body.inserts else 0
        reach = head / 2 + max(height + self._nut, max(self._body_ends) + insert)
        whole = (_WIDTH - 2 * _MARGIN) / (link.length + head)
        self._scale = max(whole, min(_TALLEST / max(head, self._outside), _LONGEST_END / reach))
        self._scale = min(self._scale, 1.25 * _TALLEST / max(head, self._outside))
        self._is_broken = self._scale > whole
        self._half = min(
            _WIDTH / 2 - _MARGIN - head / 2 * self._scale, link.length / 2 * self._scale
        )

    def _x(self, side: int, distance: float) -> float:
        from_the_middle = self._half - distance * self._scale
        return _WIDTH / 2 + (from_the_middle if side else -from_the_middle)

    def _box(self, one: float, other: float, across: float, style: dict[str, Any]) -> Markup:
        height = across * self._scale
        left, width = min(one, other), abs(other - one)
        return tag("rect", x=left, y=_AXIS - height / 2, width=width, height=height, **style)

    def shapes(self) -> Iterator[Markup]:
        is_rod = self._link.body.construction == "rod"
        if is_rod:
            yield from self._stock()
        for side in (0, 1):
            yield from self._end(side, is_rod)
        if not is_rod:
            yield from self._stock()
        for side in (0, 1):
            yield from self._insert(side)
        yield line(self._x(0, 0) - 45, _AXIS, self._x(1, 0) + 45, _AXIS, **CENTRE)
        yield from self._labels()

    def _cut_end(self, side: int) -> float:
        inserts = self._link.body.inserts
        return self._body_ends[side] + (inserts[0].head_length if inserts else 0)

    def _stock(self) -> Iterator[Markup]:
        left, right = (self._x(side, self._cut_end(side)) for side in (0, 1))
        yield self._box(left, right, self._outside, _STOCK)
        half = self._outside * self._scale / 2
        bore = half - (self._link.body.wall or 0) * self._scale
        if self._link.body.wall and bore > 0:
            for y in (_AXIS - bore, _AXIS + bore):
                yield line(left, y, right, y, INK, **_HIDDEN)
        if self._is_broken:
            middle, top, bottom = _WIDTH / 2, _AXIS - half - 6, _AXIS + half + 6
            corners = (
                (middle - 1, top),
                (middle + 9, top),
                (middle + 1, bottom),
                (middle - 9, bottom),
            )
            yield tag(
                "polygon", points=" ".join(f"{x:.1f},{y:.1f}" for x, y in corners), fill="#ffffff"
            )
            for shift in (0, 10):
                yield line(middle - 1 + shift, top, middle - 9 + shift, bottom, INK)

    def _end(self, side: int, is_female: bool) -> Iterator[Markup]:
        sizes, centre, body_end = self._sizes[side], self._x(side, 0), self._body_ends[side]
        thread = sizes["thread_diameter"]
        shank = sizes.get("shank_diameter", 1.5 * thread) if is_female else thread
        if outline := self._outlines[side]:
            yield from outline.painted(centre, _AXIS, self._scale, facing=-1 if side else 1)
        else:
            yield self._box(centre, self._x(side, sizes["centre_height"]), shank, BODY)
            for name, style in (("head_diameter", BODY), ("ball_diameter", RING), ("bore", HOLE)):
                if name in sizes:
                    radius = sizes[name] * self._scale / 2
                    yield tag("circle", cx=centre, cy=_AXIS, r=radius, **style)
        start = sizes["centre_height"] if is_female else body_end - self._nut
        yield self._box(self._x(side, start), self._x(side, start + self._nut), 1.7 * thread, _NUT)
        if is_female:
            yield self._box(
                self._x(side, body_end),
                self._x(side, sizes["centre_height"]),
                thread,
                {"fill": "none", "stroke": INK, **_HIDDEN},
            )

    def _insert(self, side: int) -> Iterator[Markup]:
        for insert in self._link.body.inserts[side : side + 1]:
            start, cut = self._x(side, self._body_ends[side]), self._x(side, self._cut_end(side))
            inner = self._x(side, self._body_ends[side] + insert.length)
            yield self._box(cut, inner, insert.plug_diameter, _INSERT | _HIDDEN)
            yield self._box(start, cut, insert.head_diameter, _INSERT)

    def _labels(self) -> Iterator[Markup]:
        link, said = self._link, self._wording.of
        yield from self._dimension([0, 0], 28, said(link_phrases.lengths(link)))
        cut = Message(link.body.stock, ", cut to ", link_phrases.size(link.body.cut_length))
        yield from self._dimension([self._cut_end(0), self._cut_end(1)], 64, said(cut))
        for side, (end, hand) in enumerate(zip(link.ends, link.hands, strict=True)):
            x, anchor = (_WIDTH - _MARGIN, "end") if side else (_MARGIN, "start")
            name = f"End {'ab'[side]}: {end.part}" if link.ends_differ else end.part
            yield text(x, 200, name, anchor, font_weight=600)
            yield text(x, 218, f"{link.thread}, {hand}-hand", anchor, fill=ACCENT)
        for insert in link.body.inserts[:1]:
            words = say(
                "Each insert: {length} long, head {head} × Ø{outside}, plug Ø{bore}. ",
                length=link_phrases.size(insert.length),
                head=link_phrases.size(insert.head_length),
                outside=Quantity(insert.head_diameter, "mm"),
                bore=Quantity(insert.plug_diameter, "mm"),
            )
            yield text(_WIDTH / 2, 242, said(words), fill=_INSERT["stroke"])
        if drilling := link_phrases.drilling(link.body):
            yield text(_WIDTH / 2, 242, said("Each end: " + drilling + "."), fill=_INSERT["stroke"])
        depth = link_phrases.size(link.values["link_engagement"].value)
        yield text(
            _WIDTH / 2, 262, said(Message("Screw each end in at least ", depth, ".")), fill=FAINT
        )

    def _dimension(self, distances: list[float], y: float, label: str) -> Iterator[Markup]:
        left, right = (self._x(side, distance) for side, distance in enumerate(distances))
        for x, inward in ((left, 1), (right, -1)):
            yield line(x, _AXIS, x, y - 5, stroke_width=0.5)
            yield arrow(x, y, inward, 0)
        yield line(left, y, right, y, ACCENT, stroke_width=0.8)
        yield text(_WIDTH / 2, y - 7, label, fill=ACCENT)
