"""An end's fields may be written as a table under `end_a`, or one by one as `end_a.speed`."""

from collections.abc import Mapping
from typing import Any

from recommender.model.inputs.fields import ENDS


def with_nested_ends(fields: Mapping[str, Any]) -> dict[str, Any]:
    """A dotted field lies over the end's table, and with null it drops the field from there."""
    nested: dict[str, Any] = {}
    dotted: dict[str, dict[str, Any]] = {}
    for name, value in fields.items():
        end, dot, own = name.partition(".")
        if dot and end in ENDS:
            dotted.setdefault(end, {})[own] = value
        else:
            nested[name] = value
    for end, own_fields in dotted.items():
        table = nested.get(end) or {}
        if isinstance(table, Mapping):  # any other value is refused by the model
            merged = {**table, **own_fields}
            nested[end] = {name: value for name, value in merged.items() if value is not None}
    return nested


def with_dotted_ends(fields: Mapping[str, Any]) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in with_nested_ends(fields).items():
        if name in ENDS and isinstance(value, Mapping):
            flat |= {f"{name}.{own}": one for own, one in value.items()}
        else:
            flat[name] = value
    return flat
