"""A part that is in no table here, as a catalogue of one row with its seller's figure."""

import csv
import io

from recommender.answers.replacing.old_part import OldPart
from recommender.catalog.identity import FEATURES, identify
from recommender.engine.screening import Engine
from recommender.files.source import UploadedFile
from recommender.model.inputs.arguments import Figure
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import MATING
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.sentences import listed, say
from recommender.model.messages.ways_out import Option
from recommender.model.quantities.units import parse_quantity

_FROM_ITS_CODE = ("ring_width", "centre_height", *FEATURES)
_WHOSE = (
    "Its rating is the seller's figure, as you gave it, and no maker's method is behind it. Its"
    " pin and thread are from its code. Ask the seller whether it breaks at that load."
)


def sellers_table(
    engine: Engine, code: str, duty: PartialDuty, figures: dict[str, Figure]
) -> UploadedFile:
    part = OldPart.of(engine, code, duty)
    if part.lacking:
        message = f"{quoted(code)} does not settle its {listed(part.lacking)}. Measure and give it."
        raise InputError(message, field="part", code="ambiguous")
    cells = {name: part.old[name] for name in _FROM_ITS_CODE if name in part.old}
    cells = {"part": code, **cells, **part.settled, "note": _WHOSE}
    cells |= {name: part.identity.agreed[name] for name in MATING if name in part.identity.agreed}
    for name, figure in figures.items():
        if figure is not None:
            cells[name] = _force(name, figure)
    text = io.StringIO()
    row = [_written(name, value) for name, value in cells.items()]
    csv.writer(text).writerows([list(cells), row])
    return UploadedFile("The seller's figure", text.getvalue().encode())


def _written(name: str, value: object) -> object:
    if name in FEATURES:
        return "yes" if value else "no"
    # With four decimals, no figure looks like thousands.
    return f"{value:.4f}" if isinstance(value, float) else value


def _force(name: str, figure: str | float) -> float:
    try:
        force = float(parse_quantity(figure, "N"))
    except InputError as error:
        problem = error.problems[0]
        raise InputError(problem.message, field=name, code=problem.code) from None
    if not force > 0:
        raise InputError("must be above 0.", field=name, code="out_of_range")
    return force


def require_a_table(engine: Engine, code: object) -> None:
    """Refuses a code that only a pattern reads, and says how it can be checked."""
    if not isinstance(code, str) or engine.catalog.codes.rows(code):
        return
    if identify(code, engine.catalog, engine.patterns).meanings:
        message = say(
            "No part is called {code} in any table here, so it has no rating. Give the load that"
            " its seller prints, {how}. {close}",
            code=quoted(code),
            how=Option("sellers_rating"),
            close=engine.catalog.near_miss(code) or "Or look for a replacement.",
        )
        raise InputError(message, field="part", code="unknown_part")
