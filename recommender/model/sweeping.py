"""The duties of a sweep: one duty, with each of several values in one field."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from recommender.model.duty import PartialDuty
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
) -> list[JointOrLink]:
    """The duty need not have the field. A value that contradicts the rest of it is refused."""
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
    duties = []
    for value in listed:
        plain = value.item() if hasattr(value, "item") else value  # numpy's numbers too
        one = JointOrLink.of({**fields, field: plain}, f"at the value {quoted(plain)}")
        duties.append(one.read_as(duty) if isinstance(duty, PartialDuty) and duty.notices else one)
    return duties
