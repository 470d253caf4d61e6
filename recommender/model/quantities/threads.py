"""Metric and unified threads, from the spellings people use."""

import re
from fractions import Fraction
from typing import Literal, NamedTuple

from recommender.model.messages.errors import InputError, quoted
from recommender.model.quantities.numbers import plain_text

Hand = Literal["right", "left"]


def _table(text: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in text.split())


# ISO 261 coarse pitches, and ASME B1.1 threads per inch.
_COARSE = _table(
    "1.6:0.35 2:0.4 2.5:0.45 3:0.5 3.5:0.6 4:0.7 5:0.8 6:1 7:1 8:1.25 10:1.5 12:1.75 14:2 16:2"
    " 18:2.5 20:2.5 22:2.5 24:3 27:3 30:3.5 33:3.5 36:4 39:4 42:4.5 45:4.5 48:5 52:5 56:5.5"
    " 60:5.5 64:6"
)
_UNIFIED = {
    "F": _table(
        "#0:80 #1:72 #2:64 #3:56 #4:48 #5:44 #6:40 #8:36 #10:32 #12:28 1/4:28 5/16:24 3/8:24"
        " 7/16:20 1/2:20 9/16:18 5/8:18 3/4:16 7/8:14 1:12 9/8:12 5/4:12 11/8:12 3/2:12"
    ),
    "C": _table(
        "#1:64 #2:56 #3:48 #4:40 #5:40 #6:32 #8:32 #10:24 #12:24 1/4:20 5/16:18 3/8:16 7/16:14"
        " 1/2:13 9/16:12 5/8:11 3/4:10 7/8:9 1:8 9/8:7 5/4:7 11/8:6 3/2:6"
    ),
}
_NUMBERED = {f"#{number}": 0.060 + 0.013 * number for number in (0, 1, 2, 3, 4, 5, 6, 8, 10, 12)}

_HAND = re.compile(
    r"[ ,(-]*(?<![A-Z])(?:(?P<left>L[./]?H[.T]?|LEFT|LINKS|LI|L)|R[./]?H[.T]?|RIGHT|RECHTS|RE|R)"
    r"(?:[ -]?HAND(?:ED)?)?(?![A-Z])\)?"
)
_GENDER = re.compile(
    r"[ ,(-]*(?<![A-Z])(?:(?P<female>FEMALE|INTERNAL|INNEN(?:GEWINDE)?|IG)"
    r"|MALE|EXTERNAL|AUSSEN(?:GEWINDE)?|AG)(?![A-Z])[),]?"
)
_METRIC = re.compile(
    r"(?P<m>MF?)? ?(?P<size>[0-9]+(?:\.[0-9]+)?)(?: ?MM)?"
    r"(?: ?(?P<by>[X*-]) ?P?(?P<pitch>[0-9]*\.?[0-9]+)(?: ?MM)?)?(?:[ -]+(?:[3-8] ?[EFGH]){1,2})?"
)
_INCH = re.compile(
    r"(?:(?P<numbered>#|NO\.?) ?)?(?P<size>(?:[0-9]+[ -])?[0-9]+/[1-9][0-9]*|[0-9]*\.?[0-9]+)"
    r"(?P<inch> ?(?:\"|''|IN(?:CH)?))?(?: ?[X-] ?(?P<count>[0-9]+)(?: ?TPI)?)?"
    r"(?:[ -]*(?P<unified>UNJ?(?:(?P<series>[FC])|EF|S)?))?(?:[ -]+[123][AB])?"
)


class Thread(NamedTuple):
    """`name` is the one spelling of this diameter and pitch, both in mm."""

    name: str
    diameter: float
    pitch: float
    hand: Hand | None = None
    gender: str | None = None

    def __str__(self) -> str:
        return " ".join(filter(None, (self.name, self.hand, self.gender)))


def parse_thread(value: object) -> Thread:
    if isinstance(value, str) and len(value) <= 60:
        text = plain_text(value).upper()
        hand: Hand | None = None
        gender = None
        if found := _GENDER.search(text):
            gender = "female" if found["female"] else "male"
            text = (text[: found.start()] + text[found.end() :]).strip()
        if found := _HAND.search(text):
            hand = "left" if found["left"] else "right"
            text = (text[: found.start()] + text[found.end() :]).strip()
        text = text.removesuffix("THREAD").strip(" ,").replace(",", ".")
        if thread := _metric(text) or _unified(text):
            return thread._replace(hand=hand, gender=gender)
    raise InputError(
        f"{quoted(value)} is not a thread. Write it like M12, M12x1.25 or 3/8-24.",
        code="unreadable_value",
    )


def _metric(text: str) -> Thread | None:
    match = _METRIC.fullmatch(text)
    if match is None or not (match["m"] or match["by"] in ("X", "*")):
        return None
    diameter = float(match["size"])
    coarse = float(_COARSE.get(f"{diameter:g}", 0))
    if not match["pitch"] and (match["m"] == "MF" or not coarse):
        raise InputError(f"{quoted(text)} needs its pitch. Write it like M12x1.25.", code="missing")
    pitch = float(match["pitch"] or coarse)
    if not (1 <= diameter <= 500 and 0.2 <= pitch <= (coarse or min(diameter / 4, 8))):
        if match["m"]:
            raise InputError(
                f"{quoted(text)} has no such pitch. Write it like M12x1.25.", code="unknown_name"
            )
        return None
    name = f"M{diameter:g}" if pitch == coarse else f"M{diameter:g}x{pitch:g}"
    return Thread(name, diameter, pitch)


def _unified(text: str) -> Thread | None:
    match = _INCH.fullmatch(text)
    size = _unified_size(match) if match else None
    if match is None or size is None:
        return None
    standard = int(_UNIFIED.get(match["series"], {}).get(size, 0))
    count = int(match["count"] or standard)
    # 1-14 is sold as UNF too, from before the series took 12 threads.
    if standard and count != standard and (size, count) != ("1", 14):
        raise InputError(
            f"{quoted(text)} contradicts itself: that size has {standard} threads per inch in"
            f" UN{match['series']}. Leave out one of the two.",
            code="contradiction",
        )
    inches = _NUMBERED.get(size) or float(Fraction(size))
    if not (4 <= count <= 80 and inches <= 6 and inches * count >= 4):
        return None
    whole, part = (0, size) if size in _NUMBERED else divmod(Fraction(size), 1)
    name = " ".join(str(piece) for piece in (whole, part) if piece)
    return Thread(f"{name}-{count}", round(inches * 25.4, 6), 25.4 / count)


def _unified_size(match: re.Match[str]) -> str | None:
    """The size as the tables above spell it: `#10`, `3/8` or `5/4`."""
    size = match["size"]
    if match["numbered"] or (
        size.isdigit() and not match["inch"] and (int(size) > 4 or int(match["count"] or 0) >= 40)
    ):
        return f"#{size}" if f"#{size}" in _NUMBERED else None
    inches = sum((Fraction(piece) for piece in re.split("[ -]", size)), Fraction())
    if "." in size:
        for name, diameter in _NUMBERED.items():
            if abs(diameter - inches) < 0.0006:
                return name
    nearest = Fraction(round(inches * 32), 32)
    return str(nearest) if abs(nearest - inches) < 0.0006 else None
