"""A small table of units. Pint would add half a second, and reads 60 rpm as 6.28 Hz."""

import math
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from recommender.model.limits import LARGEST_NUMBER
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.figures import POUND, POUND_FORCE
from recommender.model.quantities.numbers import (
    EITHER,
    POINT,
    TYPED,
    Marks,
    parse_number,
    plain_text,
    split_quantity,
)


class Scale(NamedTuple):
    factor: float
    offset: float = 0.0

    @property
    def decimals(self) -> int:
        """To round a converted figure to. A rate such as one a year needs more."""
        return 9 if self.factor >= 0.001 else 15


class Dimension(NamedTuple):
    name: str
    usual: str
    scales: Mapping[str, Scale]


def _dimension(name: str, usual: str, table: Mapping[str, float | Scale]) -> Dimension:
    scales = {
        spelling: scale if isinstance(scale, Scale) else Scale(scale)
        for spellings, scale in table.items()
        for spelling in spellings.split()
    }
    return Dimension(name, usual, scales)


DIMENSIONS = (
    _dimension(
        "force",
        "N, kN, lbf or kgf",
        {
            "n newton newtons": 1,
            "dan": 10,
            "kn kilonewton kilonewtons": 1000,
            "lbf lb lbs lbsf pound pounds": POUND_FORCE,
            "kip kips": 1000 * POUND_FORCE,
            "kgf kp": 9.80665,
            "t tf tonne tonnes": 9806.65,
        },
    ),
    _dimension(
        "length",
        "mm, µm or in",
        {
            "mm millimetre millimetres millimeter millimeters": 1,
            "cm": 10,
            "m": 1000,
            "μm um micron microns": 0.001,
            "in inch inches zoll \" ''": 25.4,
            "ft foot feet": 304.8,
            "thou": 0.0254,
        },
    ),
    _dimension(
        "mass",
        "g, kg, lb or oz",
        {"g gram grams gramm": 1, "kg": 1000, "lb lbs pound pounds": POUND, "oz": POUND / 16},
    ),
    _dimension(
        "temperature",
        "C, F or K",
        {
            "°c c degc celsius": 1,
            "°f f degf fahrenheit": Scale(5 / 9, -32 * 5 / 9),
            "k kelvin": Scale(1, -273.15),
        },
    ),
    _dimension("angle", "deg or rad", {"° deg degree degrees grad": 1, "rad": 180 / math.pi}),
    _dimension(
        "rate",
        "rpm, /min or Hz",
        {
            "rpm /min 1/min min-1 min^-1 cpm cycles/min rev/min r/min u/min": 1,
            "hz /s 1/s cycles/s rev/s rps": 60,
            "/h 1/h cycles/h rev/h": 1 / 60,
            "/day 1/day cycles/day rev/day": 1 / 60 / 24,
            "/week 1/week cycles/week": 1 / 60 / 24 / 7,
            "/year 1/year cycles/year": 1 / 60 / 24 / 365,
        },
    ),
    _dimension("time", "h", {"h hr hrs hour hours std stunden": 1}),
    _dimension(
        "stress",
        "MPa, bar or psi",
        {
            "mpa n/mm2": 1,
            "gpa": 1000,
            "bar": 0.1,
            "kpa": 0.001,
            "psi": POUND_FORCE / 25.4**2,
            "ksi": 1000 * POUND_FORCE / 25.4**2,
        },
    ),
    _dimension(
        "density",
        "g/cm³ or kg/m³",
        {"g/cm3 kg/dm3 g/cc": 1, "kg/m3": 0.001, "lb/in3": POUND / 2.54**3},
    ),
    _dimension("count", "pcs", {"pcs pc piece pieces ea each stk st stück off x": 1}),
)
# Units that stand for a dimension only by custom, so that a result says how it read them.
_BY_CUSTOM = {
    "force": _dimension("force", "", {"kg kgs kilo kilos": 9.80665}).scales,
    "time": _dimension(
        "time",
        "",
        {
            "day days tag tage": 24,
            "week weeks wochen": 24 * 7,
            "month months monate": 24 * 365 / 12,
            "year years yr yrs jahr jahre": 24 * 365,
        },
    ).scales,
}
_WEIGHT = re.compile(r"(?<![a-z])(?:kgs?|kilos?|t|tonnes?)\b(?!f)", re.IGNORECASE)
_QUESTIONS = {
    re.compile(
        r"(?:short|long|us|metric)?tons?f?"
    ): "could be 1000 kg or 2000 lb. Which is it? Write tonnes, or lbf.",
    re.compile(
        r"(?:strokes?|hübe).*|spm"
    ): "could count one way, or there and back. Which is it? Give whole cycles, as in 30/min.",
}
_PER = re.compile(
    r"(?:(?:cycles?|times|swings?|oscillations?|revs?|revolutions?)? ?(?:/|\bper ?|\ban? |\bpro ))"
    r" ?(?:(s)(?:ec(?:ond)?)?|(min)(?:ute)?|(h)(?:r|our)?|(day)|(week)|(year))"
)
_SPELLING = str.maketrans(
    {"º": "°", "˚": "°", "²": "2", "³": "3", "⁻": "-", "¹": "1", "℃": "°c", "℉": "°f"}
)
_LIKE_THOUSANDS = re.compile(r"\d\d?\.\d{3}|\d{3}\.\d00")
# Up to a daN, a day, a piece, a psi, and one a minute.
_SMALL_UNITS = (("N", 10), ("h", 24), ("pcs", 1), ("MPa", 0.01), ("rpm", 1))
_THOUSANDS_OF = re.compile(r"[x×*]?(?:10\^?3|1[.,]?000|1e3)[·*]?(n|lbf?)")
_TOLERANCE_SIGN = re.compile(r"\s*(±|\+/?-)")


@lru_cache(maxsize=1024)
def _key(unit: str) -> str:
    text = plain_text(unit).translate(_SPELLING).casefold().rstrip(".")
    if thousands := _THOUSANDS_OF.fullmatch(text.replace(" ", "")):
        return "kn" if thousands[1] == "n" else "kip"
    rate = _PER.fullmatch(text)
    return f"/{rate[rate.lastindex or 0]}" if rate else text.replace(" ", "")


def dimension_of(unit: str) -> Dimension | None:
    key = _key(unit)
    return next((dimension for dimension in DIMENSIONS if key in dimension.scales), None)


def is_imperial(unit: str) -> bool:
    return _key(unit).startswith(("in", '"', "zoll", "lb", "pound", "oz", "kip"))


def converts(unit: str, to: str) -> bool:
    dimension = dimension_of(to)
    return _key(unit) == _key(to) or (dimension is not None and _key(unit) in dimension.scales)


def is_said_for(unit: str, to: str) -> bool:
    """As `converts`, and also for what only custom allows, such as kg for a force."""
    dimension = dimension_of(to)
    return converts(unit, to) or _key(unit) in _BY_CUSTOM.get(
        dimension.name if dimension else "", ()
    )


def how_read(unit: str, to: str) -> str:
    """What a result should say of a unit that is not strictly one of its dimension."""
    if to == "N" and _WEIGHT.search(unit):
        return "its weight at 9.81 N a kilogram"
    is_calendar = to == "h" and _key(unit) in _BY_CUSTOM["time"]
    is_daily = to in ("rpm", "cycles/min") and _key(unit).endswith(("/day", "/week", "/year"))
    return "running day and night" if is_calendar or is_daily else ""


def scale_between(unit: str, to: str) -> Scale:
    if _key(unit) == _key(to):
        return Scale(1)
    dimension = dimension_of(to)
    if dimension is None:
        way_out = f"Use {to}." if to else "Give a plain number."
        raise InputError(f"{quoted(unit)} is not a unit here. {way_out}", code="wrong_unit")
    source = dimension.scales.get(_key(unit)) or _BY_CUSTOM.get(dimension.name, {}).get(_key(unit))
    if source is None:
        for said, question in _QUESTIONS.items():
            if said.fullmatch(_key(unit)):
                raise InputError(f"{quoted(unit)} {question}", code="ambiguous")
        cause = f"is not a unit of {dimension.name}. Use {dimension.usual}."
        raise InputError(f"{quoted(unit)} {cause}", code="wrong_unit")
    target = dimension.scales[_key(to)]
    return Scale(source.factor / target.factor, (source.offset - target.offset) / target.factor)


def without_tolerance_sign(text: str) -> str:
    """`±13` as `13`, for an angle that is measured each side of centre anyway."""
    sign = _TOLERANCE_SIGN.match(text)
    return text[sign.end() :] if sign else text


def is_small_unit(unit: str) -> bool:
    """Whether nobody gives it to a thousandth, though many write 1200 of it as 1.200."""
    for base, most in _SMALL_UNITS:
        if is_said_for(unit, base):
            return scale_between(unit, base).factor <= most
    return False


def parse_quantity(value: object, unit: str, bare: str = "", marks: Marks = TYPED) -> float:
    """A number, or text with its own unit, in `unit`. A bare number is in `bare`, or `unit`."""
    written = bare or unit
    if isinstance(value, str):
        digits, own_unit = split_quantity(value)
        written = own_unit or written
        # Those who use pounds mark thousands with a comma.
        is_pounds = _key(written).startswith(("lb", "pound", "psi")) and "," in digits
        number = parse_number(digits, POINT if is_pounds and len(marks) != 1 else marks)
        if not marks and _LIKE_THOUSANDS.fullmatch(digits.lstrip("+- ")):
            is_a_mass_in_pounds = is_imperial(written) and converts(unit, "g")
            if is_small_unit(written) and not is_a_mass_in_pounds:
                parse_number(digits, EITHER)  # which asks what is meant
        if "/" in digits and not is_imperial(written):
            raise InputError(
                f"{quoted(value)} is a fraction. Write {digits} in for inches, or a decimal.",
                code="unreadable_value",
            )
    elif isinstance(value, int | float) and not isinstance(value, bool):
        number = value
    else:
        raise InputError(
            f"{quoted(value)} is not a number. Write it like 1200 or 1.2.", code="unreadable_value"
        )
    if not abs(number) <= LARGEST_NUMBER:
        raise InputError("must be a finite number, no larger than 1e12.", code="out_of_range")
    scale = scale_between(written, unit)
    if scale == Scale(1):
        return float(number)
    # Rounded so that 176 F is 80 °C exactly, and lands on the right side of a limit.
    return round(number * scale.factor + scale.offset, scale.decimals)
