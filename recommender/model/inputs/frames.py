"""The values and rows of data frames, with no import of their libraries."""

from collections.abc import Mapping
from typing import Any


def plain_value(value: Any) -> Any:
    """numpy's numbers as Python's."""
    return value.tolist() if hasattr(value, "tolist") else value


def is_empty(value: Any) -> bool:
    """None, NaN, or pandas' NA or NaT."""
    if value is None or type(value).__name__ == "NAType":
        return True
    return not isinstance(value, list) and bool(value != value)


def as_fields(duty: Any) -> Any:
    """A pandas Series as a dict, less its empty cells. None is no fields, and all else stays."""
    if duty is None:
        return {}
    if isinstance(duty, Mapping) or not (hasattr(duty, "index") and hasattr(duty, "items")):
        return duty
    values = ((name, plain_value(value)) for name, value in duty.items())
    return {name: value for name, value in values if not is_empty(value)}
