"""Figures that say more than one number, such as ±3 kN or a life in cycles, as plain fields."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from recommender.model.inputs.fields import ALL_FIELDS, ENDS
from recommender.model.messages.choices import means
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, info, warning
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
_DIAMETER = r"[Øø⌀]? ?(?P<{0}>\d+(?:[.,]\d+)?) ?(?P<{0}_unit>mm|in|inch|inches|\"|'')?"
_PISTON_AND_ROD = re.compile(_DIAMETER.format("piston") + " ?/ ?" + _DIAMETER.format("rod"))
_THICKEST_ROD = 0.75  # of its piston. Above that, a pair of inch figures may be one fraction
_IN_YEARS = re.compile(r"[\d.,]+ ?(?:years?|yrs?|jahre?|months?|monate)", re.IGNORECASE)
_PERIOD = re.compile(
    r"(?:every )?([\d.,]+) ?(?:s|secs?|seconds?)(?: (?:per|a) cycle|/cycle)?", re.I
)
_WORKING_LIFE = re.compile(
    r"(?P<span>[\d.,]+ ?(?:years?|yrs?|months?|weeks?)),? (?:at |of |in |with |@ ?)?"
    r"(?:(?P<hours>[\d.,]+) ?h(?:ours?|rs?)? ?(?:/|per |an? ) ?(?P<each>day|week|year)"
    r"|(?P<shifts>one|single|two|double|three|[123])[ -]shifts?)",
    re.IGNORECASE,
)
_NEVER_AT_REST = warning(
    "life_day_and_night",
    say(
        "The life is read as slow motion, day and night, for all that time. If it rests between"
        " strokes, give the {give:frequency} while it moves, and the {give:life} in cycles."
    ),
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
    if name == "cylinder_bore":
        return bool(_as_piston_and_rod(text))
    if name == "life" and _IN_YEARS.fullmatch(text):
        return True
    if name == "frequency":
        return bool(_PERIOD.fullmatch(text))
    return name == "life" and bool(_CYCLES.fullmatch(text) or _WORKING_LIFE.fullmatch(text))


def in_plain_fields(said: Mapping[str, Any]) -> tuple[dict[str, Any], list[Notice]]:
    """The fields with each such figure as one number, and a notice on how each was read."""
    fields, notices = dict(said), []
    for end in (end for end in ENDS if isinstance(said.get(end), Mapping)):
        try:
            fields[end], of_end = in_plain_fields(said[end])
        except InputError as error:
            named = (replace(one, field=f"{end}.{one.field}") for one in error.problems)
            raise InputError(*named) from None
        notices += [notice.after(Message(FieldName(end), ": ")) for notice in of_end]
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
    if _is_slow_for_years(said.get("life"), fields):
        notices.append(_NEVER_AT_REST)
    return fields, notices


def _paces(fields: Mapping[str, Any]) -> list[object]:
    """The frequency or the speed, or those of a link's ends."""
    own = fields.get("frequency") or fields.get("speed")
    ends = [end if isinstance(end := fields.get(name), Mapping) else {} for name in ENDS]
    return list(filter(None, (end.get("frequency") or end.get("speed") or own for end in ends)))


def _highest_pace(fields: Mapping[str, Any]) -> float:
    return max(parse_quantity(pace, "cycles/min") for pace in _paces(fields))


def _is_slow_for_years(life: object, fields: Mapping[str, Any]) -> bool:
    if not (isinstance(life, str) and _paces(fields) and _IN_YEARS.fullmatch(plain_text(life))):
        return False
    try:
        return _highest_pace(fields) < 1
    except InputError:
        return False  # the pace's own validator refuses the duty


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
    if name == "cylinder_bore" and (both := _as_piston_and_rod(text)):
        return _piston_and_rod(fields, both)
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


def _as_piston_and_rod(text: str) -> re.Match[str] | None:
    """None for a true inch fraction, such as 3/4 in."""
    said = _PISTON_AND_ROD.fullmatch(text)
    if said and _is_in_inches(said) and said["piston"].isdigit() and said["rod"].isdigit():
        return said if int(said["piston"]) > int(said["rod"]) else None
    return said


def _is_in_inches(said: re.Match[str]) -> bool:
    return said["rod_unit"] not in (None, "mm")


def _piston_and_rod(fields: dict[str, Any], said: re.Match[str]) -> str:
    shared_unit = said["rod_unit"] or said["piston_unit"] or ""
    piston, rod = (
        parse_quantity(f"{said[name]} {said[f'{name}_unit'] or shared_unit}", "mm")
        for name in ("piston", "rod")
    )
    if rod >= piston or (_is_in_inches(said) and rod > _THICKEST_ROD * piston):
        message = say(
            "{said} is not clearly a piston and its rod, as 80/45 is. Give the piston alone, as in"
            " 80 or 1 1/4 in, and the rod as {give:cylinder_rod}.",
            said=quoted(said[0]),
        )
        raise InputError(message, code="ambiguous")
    if fields.get("cylinder_rod") and parse_quantity(fields["cylinder_rod"], "mm") != rod:
        message = say("gives another rod than {field:cylinder_rod} does. Keep one.")
        raise InputError(message, code="contradiction")
    fields |= {"cylinder_bore": piston, "cylinder_rod": rod}
    return Message("a piston of ", Quantity(piston, "mm"), " with a rod of ", Quantity(rod, "mm"))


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
    if not _paces(fields):
        raise InputError(
            say("in cycles needs frequency or speed. Give {give:frequency}, or give hours."),
            code="missing",
        )
    count = _count_of(said)
    try:
        a_minute = max(_highest_pace(fields), 1e-12)
    except InputError:
        del fields["life"]  # the pace's own validator refuses the duty
        return ""
    fields["life"] = count / a_minute / 60
    return Message(Quantity(fields["life"], "h"), ", at ", Quantity(a_minute, "a minute"))
