"""The makers and families that a duty names, held against the catalogue."""

from typing import TypeVar

from recommender.catalog.catalog import Catalog
from recommender.model.duty import PartialDuty
from recommender.model.errors import InputError, did_you_mean, quoted
from recommender.model.folding import folded

_AnyDuty = TypeVar("_AnyDuty", bound=PartialDuty)


def with_known_names(duty: _AnyDuty, catalog: Catalog) -> _AnyDuty:
    """With each maker under the catalogue's own name for it."""

    def known(name: str, column: str, field: str) -> str:
        names = catalog.distinct(column)
        if folded(name) in map(folded, names):
            return name
        if column == "maker" and (maker := catalog.codes.maker_called(name)) in names:
            return str(maker)
        way_out = f"Use one of {', '.join(names[:20])}, or add your own parts with --catalog."
        message = (
            f"no {column} is called {quoted(name)}.{did_you_mean(name, names[:5000], way_out)}"
        )
        raise InputError(message, field=field)

    for family in duty.families or ():
        known(family, "family", "families")
    makers = duty.makers and tuple(known(name, "maker", "makers") for name in duty.makers)
    if makers == duty.makers:
        return duty
    return duty.model_copy(update={"makers": makers}).read_as(duty)
