"""The duties of a sweep: one duty, with each of several values in one field."""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any, NamedTuple

from recommender.model.inputs.duty import PartialDuty, carried_by_thread, whole_changes
from recommender.model.inputs.fields import ANY_FIELD
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.inputs.written.dotted_ends import with_dotted_ends
from recommender.model.inputs.written.inch_units import LOAD_AND_LENGTH
from recommender.model.limits import SWEEP_VALUES
from recommender.model.messages.errors import InputError, did_you_mean, quoted


class SweptDuty(NamedTuple):
    value: Any  # as it was read
    changes: dict[str, Any]
    duty: JointOrLink


def swept_field(field: object) -> str:
    """Its name in a duty, however it is spaced."""
    name = str(field).strip().lstrip("-").replace("-", "_").replace(" ", "_")
    if name not in ANY_FIELD:
        hint = did_you_mean(name, ANY_FIELD, "Use one such as radial_load, life, tilt or length.")
        message = f"{quoted(field)} is not a duty field.{hint}"
        raise InputError(message, field="field", code="unknown_name")
    return name


def swept_duties(
    duty: PartialDuty | Mapping[str, Any], field: str, values: Iterable[Any]
) -> list[SweptDuty]:
    """A value that contradicts the rest of the duty is refused."""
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
    fields = {**duty.stated(), **duty.as_typed} if isinstance(duty, PartialDuty) else duty
    steps = []
    for value in map(_plain, listed):
        changes = whole_changes(fields, {field: value})
        one = JointOrLink.of({**fields, **changes}, f"at the value {quoted(value)}")
        if isinstance(duty, PartialDuty) and duty.notices:
            one = one.read_as(duty)
        read = _as_read(one, field, value)
        changes = whole_changes(fields, {field: read})
        if one.preferred_system and field in LOAD_AND_LENGTH:  # as `read` has no unit
            changes["preferred_system"] = one.preferred_system
        steps.append(SweptDuty(read, changes, one))
    return steps


def _plain(value: Any) -> Any:
    """Numpy's arrays and numbers, as Python's."""
    return value.tolist() if hasattr(value, "tolist") else value


def _as_read(duty: JointOrLink, field: str, given: Any) -> Any:
    dumped = duty.model_dump(mode="json", include={field.partition(".")[0]})
    value = dumped[field] if field in dumped else with_dotted_ends(dumped).get(field)
    if field == "thread" and value:
        return " ".join([value, *carried_by_thread({field: given}).values()])
    return value
