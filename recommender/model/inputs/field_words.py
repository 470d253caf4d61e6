"""Duty fields and their values, in words."""

from collections.abc import Mapping
from typing import Any

from recommender.model.inputs.fields import ALL_FIELDS
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Message, joined
from recommender.model.messages.ways_out import FieldName

_ITEMS_SHOWN = 40


def value_in_words(name: str, value: Any) -> str:
    """A field's value, as `stated` or `assumed` gives it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        field = ALL_FIELDS.get(name.rpartition(".")[2])  # whichever end it is at
        return Message(Quantity.as_given(value, field.unit if field else ""))
    if isinstance(value, Mapping):  # a link's end
        return Message("(", fields_in_words(value), ")")
    if isinstance(value, list):
        items = [
            item
            if isinstance(item, str)
            else Message(Quantity(item["load"], "N"), f" @ {item['share']:g}")
            for item in value[:_ITEMS_SHOWN]
        ]
        more = len(value) - len(items)
        return joined(" / ", [*items, f"and {more:,} more" if more else ""])
    return str(value)


def fields_in_words(values: Mapping[str, Any]) -> str:
    """As in "radial_load 1200 N, lock_nut"."""
    return joined(
        ", ",
        (
            joined(" ", [FieldName(name), "" if value is True else value_in_words(name, value)])
            for name, value in values.items()
        ),
    )
