"""A part that is in no table here, as a catalogue of one row with its seller's figure."""

import csv
import io
from collections.abc import Mapping
from typing import NamedTuple

from recommender.answers.replacing.old_part import OldPart
from recommender.answers.sequence import ends_named
from recommender.catalog.identity import FEATURES, identify
from recommender.catalog.manifest import typed_cells
from recommender.catalog.reserved_names import reserved_names
from recommender.engine.screening import Engine
from recommender.files.source import UploadedFile
from recommender.model.inputs.arguments import Figure
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import MATING
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.messages.choices import parse_choice
from recommender.model.messages.errors import InputError, did_you_mean, quoted
from recommender.model.messages.sentences import listed, say
from recommender.model.messages.ways_out import Option
from recommender.model.quantities.units import parse_quantity

_FROM_ITS_CODE = ("ring_width", "centre_height", *FEATURES)
_HAVE_THEIR_OWN_NAME = (
    *(
        "bore",
        "thread_diameter",
        "thread_pitch",
        "static_rating",
        "ultimate_load",
        "dynamic_rating",
    ),
)
_ROLLING = ("-ball", "-roller")
_BY_A_METHOD = (
    "Its ratings are the seller's, as you gave them. It is judged by the {} method, which is not"
    " the seller's own."
)
_WHOSE = (
    "Its rating is the seller's figure, as you gave it, and no maker's method is behind it. Its"
    " pin and thread are from its code. Ask the seller whether it breaks at that load."
)


class SellersFigures(NamedTuple):
    """`others` are further columns of a catalogue, such as limiting_speed or thread_length."""

    static_rating: Figure
    ultimate_load: Figure
    dynamic_rating: Figure
    method: str | None
    others: Mapping[str, Figure]


def sellers_table(
    engine: Engine, named: str, duty: PartialDuty, figures: SellersFigures
) -> UploadedFile:
    """Of a link's two ends, the figures are for each that is in no table."""
    rows = [_row(engine, *part, figures) for part in _sellers_parts(engine, named, duty).items()]
    text = io.StringIO()
    writer = csv.DictWriter(text, list({name: None for row in rows for name in row}))
    writer.writeheader()
    writer.writerows(rows)
    return UploadedFile("The seller's figure", text.getvalue().encode())


def _row(
    engine: Engine, code: str, duty: PartialDuty, figures: SellersFigures
) -> dict[str, object]:
    part = OldPart.of(engine, code, duty)
    if part.lacking:
        message = f"{quoted(code)} does not settle its {listed(part.lacking)}. Measure and give it."
        raise InputError(message, field="part", code="ambiguous")
    cells = {name: part.old[name] for name in _FROM_ITS_CODE if name in part.old}
    cells = {"part": code, **cells, **part.settled, "note": _WHOSE}
    cells |= {name: part.identity.agreed[name] for name in MATING if name in part.identity.agreed}
    for name in ("static_rating", "ultimate_load", "dynamic_rating"):
        if (figure := getattr(figures, name)) is not None:
            cells[name] = _force(name, figure)
    if method := _method(engine, figures):
        cells |= {"method": method, "note": _BY_A_METHOD.format(method)}
    cells = {name: value for name, value in cells.items() if name not in figures.others}
    cells |= _other_cells(engine, figures.others)
    return {name: _written(name, value) for name, value in cells.items()}


def _sellers_parts(engine: Engine, named: str, duty: PartialDuty) -> dict[str, PartialDuty]:
    """Each code, with the duty of the place where the part is."""
    if not (isinstance(duty, JointOrLink) and duty.length):
        return {named: duty}
    codes = ends_named(engine.catalog, named)
    unknown = [place for place, code in enumerate(codes) if not engine.catalog.codes.rows(code)]
    parts: dict[str, PartialDuty] = {}
    for place in unknown or [len(codes) - 1]:
        own = duty.at_each_end()[place]
        if place and own.hand is None and own.gender != "female":
            own = own.model_copy(update={"hand": "left"})
        parts.setdefault(codes[place], own)
    return parts


def _method(engine: Engine, figures: SellersFigures) -> str | None:
    """A method may go by the last word of its name, as ball does for automotion-ball."""
    names = engine.rulebook.method_names
    if figures.static_rating is None and figures.ultimate_load is None:
        message = say("is needed too. Give {give:static_rating}, as the seller prints it.")
        raise InputError(message, field="static_rating", code="missing")
    if figures.method is None:
        if figures.dynamic_rating is not None:
            message = say("is needed with a dynamic rating. Give {give:method} as ball or roller.")
            raise InputError(message, field="method", code="missing")
        return None
    rolling = (name for name in reserved_names("methods") if name.endswith(_ROLLING))
    by_word = {name.rpartition("-")[2]: name for name in sorted(rolling)}
    try:
        method = parse_choice(figures.method, [*by_word, *names])
    except InputError as error:
        raise error.of_field("method") from None
    return method if method in names else by_word[method]


def _other_cells(engine: Engine, others: Mapping[str, Figure]) -> dict[str, object]:
    numbers = {n: s for n, s in engine.rulebook.columns.specs.items() if s.type == "number"}
    for name in others:
        if name in _HAVE_THEIR_OWN_NAME:
            message = f"can't hold {name}. Give it by its own name, or in the part's code."
            raise InputError(message, field="figures", code="contradiction")
        if name not in numbers:
            hint = did_you_mean(name, numbers, "Name one such as limiting_speed or thread_length.")
            message = f"{quoted(name)} is no figure of a part.{hint}"
            raise InputError(message, field="figures", code="unknown_name")
    cells = typed_cells(dict(others), numbers)
    return {f"{n} ({numbers[n].unit})" if numbers[n].unit else n: v for n, v in cells.items()}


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
