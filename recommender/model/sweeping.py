"""The duties of a sweep: one duty, with each of several values in one field."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from recommender.model.duty import PartialDuty, carried_by_thread
from recommender.model.errors import InputError, did_you_mean, quoted
from recommender.model.fields import ALL_FIELDS
from recommender.model.limits import SWEEP_VALUES
from recommender.model.link_duty import JointOrLink


def swept_field(field: object) -> str:
    """Its name in a duty, however it is spaced."""
    name = str(field).strip().lstrip("-").replace("-", "_").replace(" ", "_")
    if name not in ALL_FIELDS:
        hint = did_you_mean(name, ALL_FIELDS, "Use one such as radial_load, life, tilt or length.")
        message = f"{quoted(field)} is not a duty field.{hint}"
        raise InputError(message, field="field", code="unknown_name")
    return name


def swept_duties(
    duty: PartialDuty | Mapping[str, Any], field: str, values: Iterable[Any]
) -> list[tuple[Any, JointOrLink]]:
    """Each value as it was read, with its duty. One that contradicts the rest of it is refused."""
    values = _plain(values)
    if isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        message = 'must be a list, such as [1000, "2 kN"].'
        raise InputError(message, field="values", code="unreadable_value")
    listed = list(islice(values, SWEEP_VALUES + 1))
    if not 1 <= len(listed) <= SWEEP_VALUES:
        message = f"must number from 1 to {SWEEP_VALUES}."
        raise InputError(message, field="values", code="out_of_range")
    if not isinstance(duty, PartialDuty | Mapping):
        duty = PartialDuty.of(duty)  # which says what is wrong with it
    fields = duty.stated() if isinstance(duty, PartialDuty) else duty
    fields = {**carried_by_thread(fields), **fields}  # another thread keeps this one's hand
    duties = []
    for value in map(_plain, listed):
        one = JointOrLink.of({**fields, field: value}, f"at the value {quoted(value)}")
        if isinstance(duty, PartialDuty) and duty.notices:
            one = one.read_as(duty)
        duties.append((_as_read(one, field, value), one))
    return duties


def _plain(value: Any) -> Any:
    """Numpy's arrays and numbers, as Python's."""
    return value.tolist() if hasattr(value, "tolist") else value


def _as_read(duty: JointOrLink, field: str, given: Any) -> Any:
    value = duty.model_dump(mode="json", include={field})[field]
    if field == "thread" and value:
        return " ".join([value, *carried_by_thread({field: given}).values()])
    return value
