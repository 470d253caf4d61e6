"""Numbers as people write them."""

import re
import unicodedata
from fractions import Fraction
from typing import Literal

from recommender.model.messages.errors import InputError, quoted

DecimalMark = Literal[".", ","]
# Which marks may be the decimal one. A number such as 1,200 is read only if these agree.
Marks = frozenset[DecimalMark]
POINT: Marks = frozenset({"."})
COMMA: Marks = frozenset({","})
EITHER: Marks = POINT | COMMA
TYPED: Marks = frozenset()  # no evidence, but a point is taken as decimal

_LONGEST = 80
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
_PLAIN = str.maketrans(
    {"−": "-", "–": "-", "‑": "-", "⁄": "/", "’": "'", "″": '"', "”": '"', "“": '"', "×": "x"}
)
_FRACTION = r"(?:[0-9]+[ -])?[0-9]+ ?/ ?[0-9]+"
_DECIMAL = r"[.,]?[0-9](?:[0-9.,']|[ ](?=[0-9]{3}(?![0-9/])))*(?:[eE][-+]?[0-9]+)?"
_QUANTITY = re.compile(rf"(?P<number>[-+]? ?(?:{_FRACTION}|{_DECIMAL})) ?(?P<unit>.*)")
_READINGS: dict[DecimalMark, re.Pattern[str]] = {
    mark: re.compile(
        rf"(?P<whole>[0-9]*|[1-9][0-9]{{0,2}}(?P<by>[{other} '])[0-9]{{3}}(?:(?P=by)[0-9]{{3}})*)"
        rf"(?:[{mark}](?P<part>[0-9]*))?(?P<power>[eE][-+]?[0-9]+)?"
    )
    for mark, other in zip(sorted(EITHER), ".,", strict=True)
}


def plain_text(text: str) -> str:
    """Text with typographic signs, fractions and spaces replaced by their keyboard forms."""
    if not text.isascii():
        text = _VULGAR_FRACTION.sub(lambda c: " " + unicodedata.normalize("NFKC", c[0]), text)
        text = text.translate(_PLAIN)
    return " ".join(text.split())


def split_quantity(text: str) -> tuple[str, str]:
    """`"1.2 kN"` as `("1.2", "kN")`."""
    match = _QUANTITY.fullmatch(plain_text(text)) if len(text) <= _LONGEST else None
    if match is None:
        raise InputError(
            f"{quoted(text)} is not a number. Write it like 1200 or 1.2.", code="unreadable_value"
        )
    return match["number"], match["unit"]


def _readings(number: str) -> dict[DecimalMark, float]:
    sign = -1 if number.startswith("-") else 1
    digits = number.lstrip("+- ")
    found: dict[DecimalMark, float] = {}
    for mark, pattern in _READINGS.items():
        if match := pattern.fullmatch(digits):
            whole = re.sub(r"\D", "", match["whole"])
            found[mark] = sign * float(f"0{whole}.{match['part'] or 0}{match['power'] or ''}")
    return found


def decimal_mark_shown(number: str) -> Marks:
    """The decimal mark that this number proves its writer to use, if it proves one."""
    readings = _readings(number)
    return frozenset(readings) if len(readings) == 1 else frozenset()


def parse_number(number: str, marks: Marks = TYPED) -> float:
    """The value of the number half of `split_quantity`."""
    if "/" in number:
        return _fraction(number)
    readings = _readings(number)
    values = set(readings.values())
    if not values:
        raise InputError(
            f"{quoted(number)} is not a number. Write it like 1200 or 1.2.", code="unreadable_value"
        )
    if len(values) == 1:
        return values.pop()
    if len(marks) == 1:
        return readings[next(iter(marks))]
    if not marks and "," not in number:
        return readings["."]
    small, large = sorted(values, key=abs)
    decimal = f"{small:g}" if len(f"{small:g}".partition(".")[2]) != 3 else f"{small:.4f}"
    raise InputError(
        f"{quoted(number)} could mean {small:g} or {large:g}. Write {large:g} or {decimal}.",
        code="ambiguous",
    )


def _fraction(number: str) -> float:
    sign = -1 if number.startswith("-") else 1
    *whole, top, bottom = (int(piece) for piece in re.findall("[0-9]+", number))
    if bottom not in (2, 4, 8, 16, 32, 64) or (whole and top >= bottom) or top > 4 * bottom:
        raise InputError(
            f"{quoted(number)} is not an inch fraction. Give one number.", code="unreadable_value"
        )
    return sign * float(sum(whole) + Fraction(top, bottom))
