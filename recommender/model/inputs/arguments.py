"""Checks on the arguments of the library's calls."""

from numbers import Integral

from recommender.model.messages.errors import InputError, quoted

Figure = float | str | None  # a number in its default unit, or text with its own
_SURELY_A_FRACTION = 0.1  # nobody types 0.02 for a gap of 0.02%
_MOST = 10**9


def read_count(value: object, field: str, least: int) -> int:
    """As a plain int, which numpy's are not."""
    if (
        isinstance(value, bool)
        or not isinstance(value, Integral)
        or not least <= int(value) <= _MOST
    ):
        message = f"must be a whole number from {least} up, not {quoted(value)}."
        raise InputError(message, field=field, code="out_of_range")
    return int(value)


def require_flag(value: object, field: str) -> None:
    if not isinstance(value, bool):
        raise InputError(
            f"must be true or false, not {quoted(value)}.", field=field, code="unreadable_value"
        )


def require_seconds(value: object, field: str) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value < _MOST:
        raise InputError("must be a number of seconds above 0.", field=field, code="out_of_range")


def read_gap(value: object) -> float:
    """A share, from a fraction such as 0.02 or a text such as "2%"."""
    text = "" if isinstance(value, bool) else str(value).strip()
    try:
        share = float(text.removesuffix("%").replace(",", ".")) / (100 if "%" in text else 1)
    except ValueError:
        share = -1
    if not 0 <= share < 1:
        message = f"must be a share below 100%, such as 2% or 0.02, not {quoted(value)}."
        raise InputError(message, field="gap", code="out_of_range")
    if isinstance(value, str) and "%" not in text and share > _SURELY_A_FRACTION:
        message = f"{quoted(value)} could be {share:g}% or {share * 100:g}%. Write it with a %."
        raise InputError(message, field="gap", code="ambiguous")
    return share
