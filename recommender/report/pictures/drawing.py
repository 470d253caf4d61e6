"""A part to scale: a face view, and a section through its ring. Only known sizes are drawn."""

import math
from collections.abc import Iterator
from typing import Any

from markupsafe import Markup

from recommender.model.kinds import BALL, FORK, STUD
from recommender.model.messages.figures import UnitSystem, unit_in, value_in
from recommender.model.results.kits import Kit, Value
from recommender.model.results.lookups import PartSheet
from recommender.model.results.part_sizes import Pin, tabled_sizes, tabled_words
from recommender.report import phrases
from recommender.report.pictures.dimensions import across, upright
from recommender.report.pictures.outline_drawing import dimensioned
from recommender.report.pictures.outlines import outline_of
from recommender.report.pictures.svg import (
    ACCENT,
    BODY,
    CENTRE,
    FAINT,
    HOLE,
    INK,
    PIN,
    RING,
    arrow,
    line,
    picture,
    tag,
    text,
)
from recommender.report.report_wording import ReportWording

_WIDTH, _HEIGHT, _MIDDLE, _LEFT = 520, 250, 122.0, 52.0
_SPACER = {"fill": "#fbf1dc", "stroke": "#7a5200", "stroke_width": 1.1}
_BRACKET = {"fill": "none", "stroke": FAINT, "stroke_width": 1.0, "stroke_dasharray": "4 2"}
_LOAD = "#b3261e"


def drawing(sheet: PartSheet, kit: Kit | None = None, units: UnitSystem = "metric") -> Markup:
    """With a kit, it also shows the pin and its spacers, and any load across the shank."""
    sizes, title = tabled_sizes(sheet), f"{sheet.part} to scale, in {unit_in(units, 'mm')}"
    if outline := outline_of(sheet):
        return picture(
            _WIDTH, _HEIGHT, title, dimensioned(sheet, outline, units, _WIDTH, _HEIGHT), 14
        )
    if BALL not in sheet.traits or not {"bore", "head_diameter"} <= sizes.keys():
        has_a_shape = not {BALL, STUD, FORK}.isdisjoint(sheet.traits)
        why = "Its table gives too few dimensions" if has_a_shape else "No shape is known"
        words = text(_WIDTH / 2, 35, f"{why} for a drawing.", fill=FAINT)
        return picture(_WIDTH, 60, f"No drawing of {sheet.part}", [words], 14)
    pin = Pin.of(kit, sizes) if kit else None
    views = _Views(sheet, sizes, units, pin)
    shapes = [*views.face(), *views.section()]
    if kit and {"transverse_load", "shank_lever"} <= kit.values.keys():
        shapes += views.bending(kit.values["transverse_load"], kit.values["shank_lever"])
    return picture(_WIDTH, _HEIGHT, title, shapes, 14)


class _Views:
    def __init__(
        self, sheet: PartSheet, sizes: dict[str, float], units: UnitSystem, pin: Pin | None
    ) -> None:
        self._pin = pin
        self._units = units
        self._wording = ReportWording(units)
        self._sizes = sizes
        self._words = tabled_words(sheet)
        head = sizes["head_diameter"]
        self._width = sizes.get("overall_width") or sizes.get("ring_width")
        tallest = max(
            head, sizes["bore"], sizes.get("collar_diameter", 0), sizes.get("thread_diameter", 0)
        )
        self._scale = min(
            140 / tallest, 300 / sizes.get("length", head), 76 / (self._width or 1e-9)
        )
        if pin and self._width:
            self._scale = min(
                self._scale, 112 / (self._width + 2 * pin.spacer_height + pin.diameter)
            )
        self._centre = _LEFT + self._px("head_diameter") / 2

    def _px(self, name: str) -> float:
        return self._sizes.get(name, 0) * self._scale

    def _label(self, size: float) -> str:
        return f"{value_in(self._units, size, 'mm'):.4g}"

    def face(self) -> Iterator[Markup]:
        radius, centre, right = (
            self._px("head_diameter") / 2,
            self._centre,
            _LEFT + self._px("length"),
        )
        if "length" in self._sizes and "thread_diameter" in self._sizes:
            yield from self._shank(right)
        for name, style in (
            ("head_diameter", BODY),
            ("ball_diameter", RING),
            ("ring_face_diameter", RING),
            ("bore", HOLE),
        ):
            if name in self._sizes:
                yield tag("circle", cx=centre, cy=_MIDDLE, r=self._px(name) / 2, **style)
        yield line(_LEFT - 6, _MIDDLE, max(right, centre + radius) + 6, _MIDDLE, **CENTRE)
        yield line(centre, _MIDDLE - radius - 6, centre, _MIDDLE + radius + 6, **CENTRE)
        yield from _upright(
            _LEFT - 22, centre, radius, f"Ø{self._label(self._sizes['head_diameter'])}"
        )
        if "length" in self._sizes:
            yield from _across(_LEFT, right, _HEIGHT - 22, self._label(self._sizes["length"]))
        if {"length", "centre_height"} <= self._sizes.keys():
            yield from _across(
                centre,
                centre + self._px("centre_height"),
                26,
                self._label(self._sizes["centre_height"]),
            )

    def _shank(self, right: float) -> Iterator[Markup]:
        thread = self._px("thread_diameter") / 2
        is_female = self._words.get("gender") == "female"
        half = (self._px("shank_diameter") / 2 or thread) if is_female else thread
        yield _box(self._centre, right, half, BODY)
        if collar := self._px("collar_diameter") / 2:
            yield _box(right - self._px("collar_length"), right, collar, BODY)
        start = right - self._px("thread_length")
        root = thread if is_female else thread - 0.61 * self._px("thread_pitch")
        hidden: dict[str, Any] = {"stroke_dasharray": "4 3"} if is_female else {}
        yield line(
            start, _MIDDLE - thread, start, _MIDDLE + thread, INK, stroke_width=0.8, **hidden
        )
        for side in (-root, root):
            yield line(
                start, _MIDDLE + side, right, _MIDDLE + side, INK, stroke_width=0.8, **hidden
            )
        label = phrases.thread(self._words.get("thread"), self._words.get("hand"))
        yield text(right - 6, _MIDDLE - max(half, collar) - 8, label, "end", fill=ACCENT)

    def bending(self, load: Value, lever: Value) -> Iterator[Markup]:
        centre, radius = self._centre, self._px("head_diameter") / 2
        yield line(centre, _MIDDLE - radius - 20, centre, _MIDDLE - 6, _LOAD, stroke_width=2.4)
        yield arrow(centre, _MIDDLE, 0, -2, _LOAD)
        label = f"Q {self._wording.of(phrases.bounded(load))}"
        yield text(centre + 6, _MIDDLE - radius - 7, label, "start", fill=_LOAD, font_weight=600)
        y = _MIDDLE + radius + 18
        ends = [centre + size * self._scale for size in (lever.value, lever.high or lever.value)]
        for x in (centre, *ends):
            yield line(x, _MIDDLE, x, y + 4, _LOAD, stroke_width=0.8, stroke_dasharray="3 2")
        yield line(centre, y, ends[-1], y, _LOAD, stroke_width=1.2)
        yield arrow(centre, y, 1, 0, _LOAD) + arrow(ends[-1], y, -1, 0, _LOAD)
        label = f"L {self._wording.of(phrases.bounded(lever, shows_unit=False))}"
        yield text((centre + ends[-1]) / 2, y - 4, label, fill=_LOAD, font_weight=600)

    def section(self) -> Iterator[Markup]:
        centre, bore = 432.0, self._px("bore") / 2
        label = f"Ø{self._label(self._sizes['bore'])}"
        if self._width is None:
            yield from _upright(centre, self._centre, bore, label)
            return
        housing, ring, whole = (
            self._px("housing_width") / 2,
            self._px("ring_width") / 2,
            self._width * self._scale / 2,
        )
        if housing:
            yield _box(centre - housing, centre + housing, self._px("head_diameter") / 2, BODY)
            yield from _across(
                centre - housing, centre + housing, 26, self._label(self._sizes["housing_width"])
            )
        ball = self._px("ball_diameter") / 2
        face = math.sqrt(ball**2 - ring**2) if ball > ring else bore
        if whole > ring:
            yield _box(centre - whole, centre + whole, max(face, bore), RING)
        arcs = f"A {ball:.2f} {ball:.2f} 0 0 1" if ball > ring else "L"
        left, right, top, bottom = (
            f"{v:.2f}" for v in (centre - ring, centre + ring, _MIDDLE - face, _MIDDLE + face)
        )
        yield tag(
            "path",
            d=f"M {left} {top} {arcs} {right} {top} V {bottom} {arcs} {left} {bottom} Z",
            **RING,
        )
        yield _box(centre - whole, centre + whole, bore, HOLE)
        if self._pin:
            yield from self._pin_and_spacers(self._pin, centre, whole)
        yield line(centre - whole - 6, _MIDDLE, centre + whole + 6, _MIDDLE, **CENTRE)
        yield from _across(centre - whole, centre + whole, _HEIGHT - 22, self._label(self._width))
        yield from _upright(_WIDTH - 8, centre + whole, bore, label)

    def _pin_and_spacers(self, pin: Pin, centre: float, ring: float) -> Iterator[Markup]:
        """`ring` is half its width, in pixels."""
        radius, neck = pin.diameter * self._scale / 2, pin.spacer_diameter * self._scale / 2
        gap = ring + pin.spacer_height * self._scale
        cheek = max(3 * radius, neck + 6)
        if pin.diameter < self._sizes["bore"] * 0.9:  # the spacers then line the bore
            yield _box(centre - ring, centre + ring, self._px("bore") / 2, _SPACER)
        for side in (-1, 1):
            if pin.spacer_height:
                left, right = sorted((centre + side * ring, centre + side * gap))
                yield _box(left, right, neck, _SPACER)
            if side < 0 or pin.cheeks == 2:
                left, right = sorted((centre + side * gap, centre + side * (gap + radius)))
                yield _box(left, right, cheek, _BRACKET)
        yield _box(centre - gap - radius - 3, centre + gap + radius + 3, radius, PIN)
        label = f"pin Ø{self._label(pin.diameter)}"
        if pin.spacer_height:
            label += f", spacers {self._label(pin.spacer_height)}"
        yield text(_WIDTH - 4, _HEIGHT - 3, label, "end", fill=PIN["stroke"], font_size=13)


def _box(left: float, right: float, half: float, style: dict[str, object]) -> Markup:
    return tag(
        "rect", x=left, y=_MIDDLE - half, width=max(right - left, 0.0), height=2 * half, **style
    )


def _across(left: float, right: float, y: float, label: str) -> Iterator[Markup]:
    return across(left, right, y, label, _MIDDLE)


def _upright(x: float, reach: float, half: float, label: str) -> Iterator[Markup]:
    return upright(_MIDDLE - half, _MIDDLE + half, x, label, reach)
