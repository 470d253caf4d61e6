"""Figures that say more than one number, such as ±3 kN or a life in cycles, as plain fields."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from recommender.model.inputs.fields import ALL_FIELDS
from recommender.model.messages.choices import means
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, info
from recommender.model.messages.sentences import Message, joined, say
from recommender.model.messages.ways_out import FieldName
from recommender.model.quantities.numbers import EITHER, plain_text, split_quantity
from recommender.model.quantities.units import how_read, parse_quantity, without_tolerance_sign

REVERSING = ("radial_load", "peak_load", "axial_load", "side_load")
_SIGNED_PAIR = re.compile(
    r"(?P<one>[-+]? ?[\d.,][^/]*?) ?(?:/|\.\.\.?|…| to ) ?(?P<other>[-+] ?[\d.,].*|0)"
)
_CYCLES = re.compile(
    r"(?P<number>[\d.,' ]*\d(?:e\+?\d+)?) ?(?P<scale>k|thousand|m|mio\.?|million)? ?"
    r"(?:cycles?|oscillations?|swings?|rev(?:olution)?s?|zyklen|lastwechsel)",
    re.IGNORECASE,
)
_PERIOD = re.compile(
    r"(?:every )?([\d.,]+) ?(?:s|secs?|seconds?)(?: (?:per|a) cycle|/cycle)?", re.I
)
_WORKING_LIFE = re.compile(
    r"(?P<span>[\d.,]+ ?(?:years?|yrs?|months?|weeks?)),? (?:at |of |in |with |@ ?)?"
    r"(?:(?P<hours>[\d.,]+) ?h(?:ours?|rs?)? ?(?:/|per |an? ) ?(?P<each>day|week|year)"
    r"|(?P<shifts>one|single|two|double|three|[123])[ -]shifts?)",
    re.IGNORECASE,
)
_HOURS_IN = {"day": 24, "week": 24 * 365 / 52, "year": 24 * 365}
_SHIFTS = {"one": 1, "single": 1, "two": 2, "double": 2, "three": 3, "1": 1, "2": 2, "3": 3}
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*")


def needs_its_duty(name: str, text: str) -> bool:
    """Whether the figure says more than one number can, or needs another field to be read."""
    text = plain_text(text)
    if name in REVERSING:
        return bool(_SIGNED_PAIR.fullmatch(text))
    if name == "swing_angle":
        return without_tolerance_sign(text) != text
    if name == "load_cycles":
        return bool(_CYCLES.fullmatch(text) or _CYCLES.fullmatch(f"{text} cycles"))
    if name == "frequency":
        return bool(_PERIOD.fullmatch(text))
    return name == "life" and bool(_CYCLES.fullmatch(text) or _WORKING_LIFE.fullmatch(text))


def in_plain_fields(said: Mapping[str, Any]) -> tuple[dict[str, Any], list[Notice]]:
    """The fields with each such figure as one number, and a notice on how each was read."""
    fields, notices = dict(said), []
    # A life in cycles needs the frequency, which may itself be a compound figure.
    for name, text in sorted(said.items(), key=lambda item: item[0] == "life"):
        if isinstance(text, str) and name in ALL_FIELDS and len(text) < 100:
            try:
                how = _read(fields, name, plain_text(text))
            except InputError as error:
                raise error.of_field(name) from None
            if how:
                reading = Message(FieldName(name), f" {quoted(text)} is read as ", how, ".")
                notices.append(info("figure_read", reading))
    return fields, notices


def reverses(text: object) -> bool:
    """Whether a load is written with both signs, which makes it alternating."""
    with suppress(InputError):
        least, greatest = signed_ends(text) if isinstance(text, str) else (0, 0)
        return least < 0 < greatest
    return False


def cycles_in(life: object) -> float | None:
    """The count, for a life that is written in cycles."""
    cycles = _CYCLES.fullmatch(plain_text(life)) if isinstance(life, str) else None
    return _count_of(cycles) if cycles else None


def signed_ends(text: str) -> tuple[float, float]:
    """The least and greatest force of `-3 kN`, `±3 kN` or `+2/-5 kN`, in N."""
    text = plain_text(text)
    if pair := _SIGNED_PAIR.fullmatch(text):
        units = [split_quantity(end)[1] for end in pair.groups()]
        ends = [parse_quantity(end, "N", units[1] or units[0], EITHER) for end in pair.groups()]
        return min(ends), max(ends)
    size = parse_quantity(without_tolerance_sign(text), "N")
    return (size, size) if without_tolerance_sign(text) == text else (-abs(size), abs(size))


def _read(fields: dict[str, Any], name: str, text: str) -> str:
    field, unsigned = ALL_FIELDS[name], without_tolerance_sign(text)
    if name in REVERSING and (unsigned != text or needs_its_duty(name, text)):
        return _signed_load(fields, name, text)
    if name == "swing_angle" and unsigned != text:
        fields[name] = 2 * parse_quantity(unsigned, field.unit)
        return Message(Quantity(fields[name], field.unit), " from end to end")
    if name == "life" and (cycles := _CYCLES.fullmatch(text)):
        return _life_in_cycles(fields, cycles)
    if name == "life" and (working := _WORKING_LIFE.fullmatch(text)):
        return _working_life(fields, working)
    if name == "frequency" and (period := _PERIOD.fullmatch(text)):
        fields[name] = 60 / max(parse_quantity(period[1], ""), 1e-9)
        return Message("the time of one whole cycle, so ", Quantity(fields[name], "cycles/min"))
    if name == "load_cycles" and (
        cycles := _CYCLES.fullmatch(text) or _CYCLES.fullmatch(f"{text} cycles")
    ):
        fields[name] = _count_of(cycles)
    if field.each_side:
        fields[name] = unsigned
    if field.unit == "mm":
        fields[name] = text.lstrip("Øø⌀ ")
    with suppress(InputError):  # the field's own validator reports it, along with any other fault
        if how := how_read(text if field.type == "steps" else split_quantity(text)[1], field.unit):
            if field.type == "steps":
                return f"forces, {how}"
            return joined(", ", [Quantity(parse_quantity(text, field.unit), field.unit), how])
    return ""


def _signed_load(fields: dict[str, Any], name: str, text: str) -> str:
    least, greatest = signed_ends(text)
    fields[name], stated = max(-least, greatest), fields.get("load_type")
    how = joined(", ", [Quantity(fields[name], "N"), how_read(text, "N")])
    if least < 0 < greatest:
        if stated and not means(stated, "alternating"):
            raise InputError(
                quoted(text) + say(" changes its sign, so make {give:load_type} alternating."),
                code="contradiction",
            )
        fields["load_type"] = "alternating"
        return how + ", alternating"
    if least != greatest and stated and means(stated, "constant"):
        raise InputError(
            quoted(text) + say(" varies, so {field:load_type} can't be constant."),
            code="contradiction",
        )
    return how


def _working_life(fields: dict[str, Any], said: re.Match[str]) -> str:
    """As in "3 years at 40 h/week" or "8 years two shifts"."""
    if said["shifts"]:
        a_day = 8 * _SHIFTS[said["shifts"].casefold()]
        hours, each, how = 5.0 * a_day, "week", f"{a_day} h on five days a week"
    else:
        hours, each = parse_quantity(said["hours"], "h"), said["each"].casefold()
        how = f"{hours:g} h in every {each}"
    if hours > _HOURS_IN[each]:
        raise InputError(f"has more hours than a {each} does. Correct it.", code="out_of_range")
    fields["life"] = round(parse_quantity(said["span"], "h") * hours / _HOURS_IN[each], 6)
    return Message(Quantity(fields["life"], "h"), ", at ", how)


def _count_of(cycles: re.Match[str]) -> float:
    digits, scale = cycles["number"], (cycles["scale"] or "").casefold()
    if not scale and _THOUSANDS.fullmatch(digits):  # cycles are whole
        digits = re.sub(r"\D", "", digits)
    return parse_quantity(digits, "") * (1e6 if scale[:1] == "m" else 1e3 if scale else 1)


def _life_in_cycles(fields: dict[str, Any], said: re.Match[str]) -> str:
    pace = fields.get("frequency") or fields.get("speed")
    if not pace:
        raise InputError(
            say("in cycles needs frequency or speed. Give {give:frequency}, or give hours."),
            code="missing",
        )
    count = _count_of(said)
    try:
        a_minute = max(parse_quantity(pace, "cycles/min"), 1e-12)
    except InputError:
        del fields["life"]  # the pace's own validator refuses the duty
        return ""
    fields["life"] = count / a_minute / 60
    return Message(Quantity(fields["life"], "h"), ", at ", Quantity(a_minute, "a minute"))
