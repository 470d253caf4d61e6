"""Building SVG. Every text and attribute is escaped."""

import re
from collections.abc import Iterable
from typing import Any

from markupsafe import Markup, escape

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
INK, FAINT, ACCENT = "#16202c", "#66717f", "#1b5fb8"
BODY = {"fill": "#dfe5ec", "stroke": INK, "stroke_width": 1.3}
RING = {"fill": "#f6f8fa", "stroke": INK, "stroke_width": 1.1}
HOLE = {"fill": "#ffffff", "stroke": INK, "stroke_width": 1.1}
PIN: dict[str, Any] = {"fill": "#f3dfb8", "stroke": "#7a5200", "stroke_width": 1.1}
CENTRE: dict[str, Any] = {"stroke_dasharray": "10 3 2 3", "stroke_width": 0.6}


def tag(name: str, content: str = "", /, **attributes: object) -> Markup:
    """`stroke_width` is written as `stroke-width`."""
    written = Markup().join(
        Markup(' {}="{}"').format(key.replace("_", "-"), f"{v:.2f}" if isinstance(v, float) else v)
        for key, v in attributes.items()
    )
    whole = Markup("<{0}{1}>{2}</{0}>").format(name, written, escape(content))
    return Markup(_NOT_XML.sub("\ufffd", whole))


def line(x1: float, y1: float, x2: float, y2: float, stroke: str = FAINT, **more: Any) -> Markup:
    return tag("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, **more)


def text(x: float, y: float, words: str, anchor: str = "middle", **more: Any) -> Markup:
    return tag("text", words, x=x, y=y, text_anchor=anchor, **{"fill": INK, **more})


def picture(width: float, height: float, title: str, shapes: Iterable[Markup], font: int) -> Markup:
    return tag(
        "svg",
        Markup().join([tag("title", title), *shapes]),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width:g} {height:g}",
        role="img",
        font_family="Inter, 'Segoe UI', Helvetica, Arial, sans-serif",
        font_size=font,
    )


def arrow(x: float, y: float, dx: int, dy: int, colour: str = ACCENT) -> Markup:
    points = [
        (x, y),
        (x + 7 * dx + 2.2 * dy, y + 7 * dy + 2.2 * dx),
        (x + 7 * dx - 2.2 * dy, y + 7 * dy - 2.2 * dx),
    ]
    return tag("polygon", points=" ".join(f"{a:.2f},{b:.2f}" for a, b in points), fill=colour)
