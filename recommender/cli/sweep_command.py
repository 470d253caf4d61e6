"""`sweep`."""

import re
from typing import Annotated, Any

import typer

from recommender.cli import flags
from recommender.cli.inputs import fields_from
from recommender.cli.outputs import Destination
from recommender.model.inputs.fields import ANY_FIELD
from recommender.model.limits import SWEEP_VALUES
from recommender.model.messages.errors import InputError, quoted

_COMMA_IN_DIGITS = re.compile(r"\d,\d")
_LEAST_SERIES = 3
_BARE_NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?")


@flags.command(flags.TABLES, links=True)
def sweep(
    duty_file: flags.DutyFile = None,
    *,
    field: Annotated[str, typer.Option(help="The duty field to vary, such as radial-load.")],
    values: Annotated[
        list[str] | None, typer.Option(metavar="LIST", help='Such as "1kN; 2kN; 5kN".')
    ] = None,
    start: Annotated[str | None, typer.Option("--from", help="Or the first of a range.")] = None,
    end: Annotated[str | None, typer.Option("--to", help="The last of that range.")] = None,
    steps: Annotated[
        int, typer.Option(min=2, max=SWEEP_VALUES, help="How many values the range has.")
    ] = 10,
    minimize: flags.Minimize = "mass",
    files: flags.Files,
    destination: Destination,
    **fields: Any,
) -> int:
    """Show the best kit, or link, at each value of one field."""
    from recommender.model.inputs.sweeping import swept_field
    from recommender.model.inputs.written.inch_units import is_typed_in_inches, preferring_inches
    from recommender.report.terminal.sweep import write_sweep

    name = swept_field(field)
    tried: list[Any]
    if values and start is None and end is None:
        tried = [value for text in values for value in _listed(name, text)]
    elif not values and start is not None and end is not None:
        tried = _evenly_spaced(name, start, end, steps)
    else:
        raise InputError("Give either --values, or both --from and --to.", code="missing")
    objective: Any = minimize
    duty = fields_from(duty_file, fields)
    if is_typed_in_inches({name: start}):  # since the range's values have no unit
        duty |= preferring_inches(duty)
    points = files.recommender().sweep(duty, name, tried, objective)
    destination.send(points, write_sweep)
    return int(not any(point.part for point in points))


def _listed(field: str, text: str) -> list[str]:
    if ANY_FIELD[field].type == "steps":
        return [text]  # whose own steps have ; or , between them
    separator = next((one for one in (";", ", ") if one in text), ",")
    if separator == "," and _COMMA_IN_DIGITS.search(text) and not _is_a_series(text.split(",")):
        message = f"a comma in {quoted(text)} may be part of a figure. Put ; between the values."
        raise InputError(message, field="values", code="ambiguous")
    return [value.strip() for value in text.split(separator) if value.strip()]


def _is_a_series(pieces: list[str]) -> bool:
    """5,10,15 rises or falls all the way, which the pieces of 1,500,2,500 and 1,5,2,5 do not."""
    if len(pieces) < _LEAST_SERIES or not all(map(_BARE_NUMBER.fullmatch, pieces)):
        return False
    numbers = [float(piece) for piece in pieces]
    rising = sorted(set(numbers))
    return numbers in (rising, rising[::-1])


def _evenly_spaced(field: str, start: str, end: str, steps: int) -> list[float]:
    from recommender.model.quantities.units import parse_quantity

    if ANY_FIELD[field].type != "number":
        message = f"{field} is not a number, so it has no range. Give --values."
        raise InputError(message, field="field", code="contradiction")
    ends = []
    for flag, text in (("--from", start), ("--to", end)):
        try:
            ends.append(parse_quantity(text, ANY_FIELD[field].unit))
        except InputError as error:
            raise error.at(flag) from None
    first, last = ends
    return [float(f"{first + (last - first) * step / (steps - 1):.12g}") for step in range(steps)]
