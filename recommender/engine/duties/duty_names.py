"""The kind, makers, families, grades and stock that a duty names, held against the catalogue."""

from dataclasses import replace
from typing import Any, TypeVar

from recommender.catalog.catalog import Catalog
from recommender.model.folding import folded
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import ENDS, GRADES
from recommender.model.messages.choices import parse_choice
from recommender.model.messages.errors import InputError, did_you_mean, quoted
from recommender.model.messages.sentences import say
from recommender.rulebook.rulebook import Rulebook

_AnyDuty = TypeVar("_AnyDuty", bound=PartialDuty)


def with_known_names(duty: _AnyDuty, catalog: Catalog, rulebook: Rulebook) -> _AnyDuty:
    """The duty with its names as the catalogue and the rules spell them. Others are refused."""

    def known(name: str, column: str, field: str) -> str:
        names = catalog.distinct(column)
        if folded(name) in map(folded, names):
            return name
        if column == "maker" and (maker := catalog.codes.maker_called(name)) in names:
            return str(maker)
        way_out = say(
            " Use one of {names}, or add your own parts {option:catalog}.",
            names=", ".join(names[:20]),
        )
        hint = did_you_mean(name, names[:5000]) or way_out
        raise InputError(
            f"no {column} is called {quoted(name)}." + hint, field=field, code="unknown_name"
        )

    for family in duty.families or ():
        known(family, "family", "families")
    makers = duty.makers and tuple(known(name, "maker", "makers") for name in duty.makers)
    spelled: dict[str, object] = {"makers": makers}
    for field in GRADES:
        if grade := getattr(duty, field):
            spelled[field] = catalog.stock.grade_named(grade, field)
    if duty.kind is not None:
        spelled["kind"] = known_kind(duty, catalog)
    if duty.application is not None:
        try:
            spelled["application"] = parse_choice(duty.application, tuple(rulebook.applications))
        except InputError as error:
            raise error.of_field("application") from None
    for end in ENDS:
        if getattr(duty, end, None):
            spelled[end] = _end_with_known_names(duty, end, catalog, rulebook)
    for tube in getattr(duty, "tubes", None) or ():
        catalog.stock.require_tubes(tube)
    for material in getattr(duty, "materials", None) or ():
        catalog.stock.material_named(material)
    changes = {field: value for field, value in spelled.items() if value != getattr(duty, field)}
    return duty.model_copy(update=changes) if changes else duty


def _end_with_known_names(duty: Any, end: str, catalog: Catalog, rulebook: Rulebook) -> Any:
    own = getattr(duty, end)
    try:
        spelled = with_known_names(duty.at_each_end()[ENDS.index(end)], catalog, rulebook)
    except InputError as error:
        named = (
            replace(one, field=f"{end}.{one.field}") if one.field in own.stated() else one
            for one in error.problems
        )
        raise InputError(*named) from None
    return own.model_copy(update={name: getattr(spelled, name) for name in own.stated()})


def known_kind(duty: PartialDuty, catalog: Catalog) -> str:
    """The duty's kind as its rule file spells it, if the rest of the duty suits that kind."""
    try:
        kind = parse_choice(duty.kind, catalog.kinds.searchable)
    except InputError as error:
        raise error.of_field("kind") from None
    if problems := list(
        duty.model_copy(update={"kind": kind}).problems_with_its_kind(catalog.kinds)
    ):
        raise InputError(*problems)
    return kind
