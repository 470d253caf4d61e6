"""The words that every format uses for a link."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Message, joined, say
from recommender.model.results.kits import Check, Kit, Line
from recommender.model.results.links import Body, Insert, Link, LinkSelection
from recommender.report import phrases

OTHER_BODIES = "Other bodies' best"
UNTESTED = "No whole link has been tested against this method."
NOT_TESTED = (
    f"{UNTESTED} It does not cover the link's own weight, a foot or a stone, an engine's vibration,"
    " dents, or the quality of the weld."
)


class ListedPart(NamedTuple):
    quantity: int
    part: str
    what: str


def size(millimetres: float | None) -> str:
    """To a tenth of a millimetre, which is as well as a saw cuts."""
    if millimetres is None:
        return phrases.NONE
    return Message(Quantity(millimetres, "mm", digits=6, metric_decimals=1))


def ends(link: Link) -> str:
    first, second = (end.part for end in link.ends)
    if link.leg:
        return first
    return f"2 × {first}" if first == second else f"{first} + {second}"


def first_end(link: Link) -> str:
    """With the second, unless that is its twin."""
    return ends(link) if link.ends_differ else link.part


def makers(link: Link) -> str:
    return ", ".join(dict.fromkeys(end.maker for end in link.ends if end.maker))


def body(link: Link) -> str:
    construction, stock = link.body.construction, link.body.stock
    return stock if construction == "rod" else f"{construction} {stock}"


def title(link: Link) -> str:
    return f"{ends(link)} on {body(link)}"


def lengths(link: Link) -> str:
    if link.leg:
        return Message(size(link.length), " between centres. Trim the tube to the ball's housing.")
    if link.length_min is None or link.length_max is None or link.body.cut_length is None:
        return Message(size(link.length), " between centres.")
    if link.length_max <= link.length_min:
        return Message(size(link.length), " between centres, with no thread to spare.")
    return say(
        "{length} between centres. It adjusts from {least} to {most}.",
        length=size(link.length),
        least=size(link.length_min),
        most=size(link.length_max),
    )


def parts_list(link: Link) -> list[ListedPart]:
    return [ListedPart(line.quantity, line.part, _what(line, link)) for line in link.lines]


def short_parts_list(link: Link) -> list[tuple[str, str]]:
    """A row for each role, with its order codes and what they are."""
    lines_of: dict[str, list[Line]] = {}
    for line in link.lines:
        lines_of.setdefault(line.role, []).append(line)
    rows = []
    for role, lines in lines_of.items():
        whose = " and ".join(dict.fromkeys(line.maker for line in lines))
        name = role.replace("-", " ")
        if sum(line.quantity for line in lines) > 1:
            name += "es" if name.endswith("s") else "s"
        codes, what = phrases.order_codes(lines), f"{whose} {name}".strip()
        if role == "insert":
            codes, what = f"2 inserts, {link.thread}", "To buy or turn, and weld in"
        elif role in ("tube", "rod"):
            what = _what(lines[0], link)
        elif lines[0].part == link.part:
            what += f", {' and '.join(dict.fromkeys(link.hands))}-hand {link.thread or ''}".rstrip()
        rows.append((codes, what))
    return rows


def _what(line: Line, link: Link) -> str:
    if line.role in ("tube", "rod"):
        cut = Message("Cut to ", size(link.body.cut_length))
        return joined(". Each end: ", [cut, drilling(link.body)])
    for insert in link.body.inserts:
        if insert.part == line.part:
            return _insert(insert, link.body.material)
    for end, hand, name in zip(link.ends, link.hands, "ab", strict=True):
        if (end.part, end.maker) == (line.part, line.maker):
            where = f"at end {name}" if link.ends_differ and line.quantity == 1 else ""
            name_of_kind = line.role.replace("-", " ")
            return joined(
                " ", [line.maker, f"{name_of_kind}, {hand}-hand", link.thread or "", where]
            )
    return joined(" ", [line.maker, line.role.replace("-", " ")])


def drilling(body: Body) -> str:
    if body.drilling_depth is None:
        return ""
    return say(
        "drill Ø{drill} × {deep}, tap {tapped} deep",
        drill=size(body.tap_drill),
        deep=size(body.drilling_depth),
        tapped=size(body.tapping_depth),
    )


def _insert(insert: Insert, material: str) -> str:
    return say(
        "Buy or turn: {material}, {length} long, head {head} × Ø{outside}, plug Ø{bore}",
        material=material,
        length=size(insert.length),
        head=size(insert.head_length),
        outside=Quantity(insert.head_diameter, "mm"),
        bore=Quantity(insert.plug_diameter, "mm"),
    )


def heading_of(selection: LinkSelection) -> str:
    if not selection.recommendations:
        might_pass = selection.parts_unverified and not selection.parts_passing
        return "No link is proven to pass" if might_pass else "No link can be recommended"
    best = "lightest" if selection.minimize == "mass" else "cheapest"
    all_pass = all(link.verdict == "pass" for link in selection.offered)
    heading = f"The {best} links that pass{'' if all_pass else ' or are unverified'}"
    return heading + phrases.for_the_application(selection)


def all_checks(link: Link) -> list[Check]:
    """The body's, and then the ends', each once."""
    found: Iterator[Check] = (
        check for checks in (link.checks, *(end.checks for end in link.ends)) for check in checks
    )
    if link.ends_differ:
        found = chain(link.checks, *map(_at_its_end, link.ends, "ab"))
    return list({(check.rule, check.title, check.message): check for check in found}.values())


def _at_its_end(end: Kit, name: str) -> Iterator[Check]:
    return (one.model_copy(update={"title": f"{one.title}, end {name}"}) for one in end.checks)


def doubts(link: Link) -> str:
    titles = (check.title for check in all_checks(link) if check.verdict == "unverified")
    return ", ".join(dict.fromkeys(titles))


def all_advice(link: Link) -> list[str]:
    """The body's, and then the ends'. What holds for one end alone says which."""
    at_a, at_b = (end.advice for end in link.ends)
    shared = [text for text in at_a if text in at_b]
    own = [
        Message(f"End {name}: ", text)
        for name, texts in (("a", at_a), ("b", at_b))
        for text in texts
        if text not in shared
    ]
    return [*link.advice, *shared, *own]
