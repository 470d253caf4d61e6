"""The drawing of a ball joint or a clevis: its outline, with the sizes that it is fitted by."""

from collections.abc import Iterator

from markupsafe import Markup

from recommender.model.kinds import ANGLE, FORK
from recommender.model.messages.figures import UnitSystem, value_in
from recommender.model.results.lookups import PartSheet
from recommender.model.results.part_sizes import tabled_sizes, tabled_words
from recommender.report import phrases
from recommender.report.pictures.dimensions import across, upright
from recommender.report.pictures.outlines import Outline
from recommender.report.pictures.svg import ACCENT, CENTRE, PIN, line, text

_LEFT, _RIGHT, _TOP, _BOTTOM = 76, 100, 44, 62  # margins for the dimensions, in pixels


def dimensioned(
    sheet: PartSheet, outline: Outline, units: UnitSystem, width: float, height: float
) -> Iterator[Markup]:
    sizes, words, whole = tabled_sizes(sheet), tabled_words(sheet), outline.bounds
    room = width - _LEFT - _RIGHT, height - _TOP - _BOTTOM
    scale = min(room[0] / (whole.right - whole.left), room[1] / (whole.high - whole.low))
    x = _LEFT + room[0] / 2 - scale * (whole.left + whole.right) / 2
    y = _TOP + room[1] / 2 + scale * (whole.low + whole.high) / 2
    left, right = x + scale * whole.left, x + scale * whole.right
    top, bottom = y - scale * whole.high, y - scale * whole.low

    def label(size: float) -> str:
        return f"{value_in(units, size, 'mm'):.4g}"

    def along(start: float, end: float, at: float) -> Iterator[Markup]:
        return across(x + scale * start, x + scale * end, at, label(end - start), y)

    def up(low: float, high: float, at: float, reach: float) -> Iterator[Markup]:
        return upright(y - scale * high, y - scale * low, at, label(high - low), reach)

    yield from outline.painted(x, y, scale)
    yield line(left - 6, y, right + 6, y, **CENTRE)
    yield line(x, top - 6, x, bottom + 6, **CENTRE)
    yield from along(0, sizes["centre_height"], bottom + 26)
    yield from along(whole.left, whole.right, bottom + 52)
    thread = phrases.thread(words.get("thread"), words.get("hand"))
    yield text(right + 10, y - 6, thread, "start", fill=ACCENT)
    if FORK in sheet.traits:
        yield from along(0, sizes["slot_depth"], top - 14)
        for name, gap in (("slot_width", 20), ("fork_width", 46)):
            yield from up(-sizes[name] / 2, sizes[name] / 2, left - gap, left)
        yield text(x - 8, top - 10, f"pin Ø{label(sizes['bore'])}", "end", fill=PIN["stroke"])
        return
    seat, tip = sizes["stud_shoulder_height"], sizes["stud_shoulder_height"] + sizes["stud_length"]
    stud = "stud " + words.get("thread_of_stud", f"Ø{label(sizes['bore'])}")
    if ANGLE in sheet.traits:
        yield from up(0, seat, left - 20, x)
        yield from up(seat, tip, left - 20, x)
        yield text(x, top - 12, stud, fill=PIN["stroke"])
    else:
        yield from along(-seat, 0, bottom + 26)
        yield text(left, y - scale * sizes["bore"] - 10, stud, fill=PIN["stroke"])
