"""A duty's bare number, in a geometry file that has units of its own."""

import re
from collections.abc import Iterator, Mapping

from recommender.model.inputs.fields import ANY_FIELD, ENDS
from recommender.model.inputs.geometry.body import Geometry
from recommender.model.messages.errors import InputError
from recommender.model.quantities.units import scale_between

_A_BARE_NUMBER = re.compile(r"[-+±]?\s*[\d.,'_ ]*\d\.?(?:e[-+]?\d+)?", re.IGNORECASE)


def require_units(fields: Mapping[str, object], geometry: Geometry) -> None:
    """Such a number could be in the file's unit or in the field's, so neither is guessed."""
    own_units = {"N": geometry.force_unit, "mm": geometry.length_unit}
    for name, value, usual in _bare_figures(fields):
        own = own_units.get(usual)
        if own and _differs(own, usual):
            message = (
                f'could be in {own}, as the geometry is, or in {usual}. Write "{value} {own}" or'
                f' "{value} {usual}".'
            )
            raise InputError(message, field=name, code="ambiguous")


def _bare_figures(fields: Mapping[str, object]) -> Iterator[tuple[str, str, str]]:
    """Each one's field, its text, and that field's unit. A zero is the same in any unit."""
    for name, value in fields.items():
        if name in ENDS and isinstance(value, Mapping):
            yield from _bare_figures({f"{name}.{field}": one for field, one in value.items()})
        elif name in ANY_FIELD and isinstance(value, int | float | str):
            text = str(value).strip()
            if _A_BARE_NUMBER.fullmatch(text) and re.search("[1-9]", text):
                yield name, text, ANY_FIELD[name].unit


def _differs(own: str, usual: str) -> bool:
    try:
        return scale_between(own, usual).factor != 1
    except InputError:
        return False  # a unit that is not known is refused where the body is read
