"""A minimal set of duty fields that no part can meet together.

A field is switched off by giving it its mildest value, and dropping its group's rules once none of
the group is left. Deleting it would not do: it falls back to a default, which can be stricter.
"""

from collections.abc import Collection
from typing import Any

from recommender.assemblies.assembly import AnyAssembly
from recommender.engine.duties.conditions import steps_of
from recommender.model.inputs.duty import Duty
from recommender.model.inputs.fields import (
    ALL_FIELDS,
    ANY_FIELD,
    CYLINDER,
    DOTTED_FIELDS,
    ENDS,
    GRADES,
    GROUP_OF,
    LINK_FIELDS,
    PRACTICE,
    PULL_AND_PUSH,
    TINY,
    UNCHECKED,
    undotted,
)
from recommender.model.messages.sentences import Message, listed
from recommender.model.messages.ways_out import FieldName

_SWING = ("swing_angle", "frequency")
_MOTION = (*_SWING, "speed")
_PAIRS = (_SWING, CYLINDER, *(tuple(f"{end}.{name}" for name in _SWING) for end in ENDS))
_LEFT_OUT = (
    *(*_MOTION, "life", "peak_load", "axial_load", "side_load", "tilt"),
    *("cylinder_rod", "clevis_width"),
    *("temperature", "temperature_min", "temperature_max"),
)
_MILDEST: dict[str, Any] = dict.fromkeys(_LEFT_OUT) | {
    "exposed_thread": 0.0,
    "safety_factor": 1.0,
    "relubrication": TINY,
    "load_cycles": 1.0,
    "pin_support": "double",
    **dict.fromkeys(GRADES, UNCHECKED),
}
_RADIAL_TO_AXIAL = 5  # the least that every method allows


class ConflictSearch:
    def __init__(self, assembly: AnyAssembly, duty: Duty) -> None:
        self._assembly = assembly
        self._duty = duty
        self._steps = steps_of(duty)
        # The load's type only says how to read the load, and has no value that is always mildest.
        self.fields = [
            name
            for name in ANY_FIELD
            if (value := _value_of(duty, name)) is not None and value is not False
            if name not in ("load_type", "replaces", *PRACTICE)
        ]

    def leaves_a_pass(self, on: Collection[str]) -> bool:
        duty, steps = self._duty, self._steps
        off = [name for name in self.fields if name not in on]
        changes = {name: _MILDEST[name] for name in off if name in _MILDEST}
        if "mounting" in off and duty.mounting == "clevis":
            changes["mounting"] = None
        if "bore" in off and duty.mounting == "high-misalignment":
            changes["bore"] = None
        if {"radial_load", "load_steps", *CYLINDER} & set(off):
            least = _RADIAL_TO_AXIAL * (duty.axial_load or 0) if "axial_load" in on else TINY
            changes |= {"radial_load": min(least, duty.largest_load or least), "load_steps": None}
            changes |= dict.fromkeys(CYLINDER)
            steps = None
        groups = set(map(group_of, off)) - {GROUP_OF.get(undotted(name)) for name in on}
        if self._assembly.has_body:
            changes |= self._mildest_for_a_body(groups) | self._without_at_an_end(off, on)
        conditions = self._assembly.conditions(duty.model_copy(update=changes), steps=steps)
        return bool(self._assembly.screen(conditions, "mass", off=groups).sure.any())

    def _mildest_for_a_body(self, off: Collection[str]) -> dict[str, Any]:
        """The length has no mildest value, so its rules are left out. A rod is never unchecked."""
        grades = self._assembly.engine.catalog.stock.grades_like(None, self._duty.stainless)
        mildest: dict[str, Any] = dict.fromkeys([*LINK_FIELDS.keys() - {"length"}, "hand"])
        mildest |= {"compression": 0.0, "tension": 0.0, "stainless": False, "rod_grade": grades[-1]}
        changes = {name: value for name, value in mildest.items() if name in off}
        if not set(PULL_AND_PUSH).isdisjoint(off):  # a force of 0 would change the assumed type
            changes["load_type"] = self._duty.load_type or "alternating"
        return changes

    def _without_at_an_end(self, off: Collection[str], on: Collection[str]) -> dict[str, Any]:
        """A field that is on elsewhere keeps its rules, so here it must lose its value."""
        elsewhere = {undotted(name) for name in on if name in DOTTED_FIELDS}
        changes = {name: _unset(name) for name in off if name in elsewhere}
        for end in ENDS:
            if own := getattr(self._duty, end):
                here = (undotted(name) for name in off if name.startswith(f"{end}."))
                changes[end] = own.model_copy(update={name: _MILDEST.get(name) for name in here})
        return changes

    def conflict(self) -> list[str]:
        """Fields that leave no pass together. Drop any one, and something meets the others.

        Fields that a duty can't state apart count as one: a swing with its frequency, a piston
        with its pressure, and a life with its motion.
        """
        needed = self.fields
        for name in reversed(self.fields):
            together = next((pair for pair in _PAIRS if name in pair), (name,))
            rest = [field for field in needed if field not in together]
            is_tied = undotted(name) in _MOTION and "life" in needed
            if name in needed and not is_tied and not self.leaves_a_pass(rest):
                needed = rest
        return needed


def _value_of(duty: Duty, name: str) -> object:
    end, _, own = name.rpartition(".")
    return getattr(getattr(duty, end, None) if end else duty, own, None)


def _unset(name: str) -> Any:
    return _MILDEST.get(name, False if ALL_FIELDS[name].type == "flag" else None)


def group_of(field: str) -> str:
    return GROUP_OF.get(undotted(field), field)


def conflict_in_words(fields: list[str], thing: str) -> str:
    ending = " together." if len(fields) > 1 else "."
    return Message(f"No {thing} passes for ", listed(map(FieldName, fields)), ending)
