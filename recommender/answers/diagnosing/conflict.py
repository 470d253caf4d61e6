"""A minimal set of duty fields that no part can meet together.

A field is switched off by giving it its mildest value, and dropping its group's rules once none of
the group is left. Deleting it would not do: it falls back to a default, which can be stricter.
"""

from collections.abc import Collection
from typing import Any

from recommender.engine.duties.conditions import Conditions, steps_of
from recommender.engine.screening import Engine
from recommender.language.functions import Steps
from recommender.model.inputs.duty import Duty
from recommender.model.inputs.fields import (
    ALL_FIELDS,
    CYLINDER,
    GRADES,
    GROUP_OF,
    TINY,
    UNCHECKED,
)
from recommender.model.messages.sentences import Message, listed
from recommender.model.messages.ways_out import FieldName

_SWING = ("swing_angle", "frequency")
_MOTION = (*_SWING, "speed")
_LEFT_OUT = (
    *(*_MOTION, "life", "peak_load", "axial_load", "side_load", "tilt"),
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
    def __init__(self, engine: Engine, duty: Duty) -> None:
        self._engine = engine
        self._duty = duty
        self._steps = steps_of(duty)
        # The load's type only says how to read the load, and has no value that is always mildest.
        self.fields = [
            name
            for name in ALL_FIELDS
            if getattr(duty, name, None) is not None and getattr(duty, name) is not False
            if name not in ("load_type", "replaces")
        ]

    def leaves_a_kit(self, on: Collection[str]) -> bool:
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
        groups = {GROUP_OF.get(name, name) for name in off} - {GROUP_OF.get(name) for name in on}
        return self._leaves_one(duty.model_copy(update=changes), steps, groups)

    def _leaves_one(self, duty: Duty, steps: Steps | None, off: set[str]) -> bool:
        """Whether this milder duty has an answer, without the rules of the groups `off`."""
        return bool(self._engine.screen(Conditions.of(duty, steps=steps), off=off).sure.any())

    def conflict(self) -> list[str]:
        """Fields that alone leave no kit, and leave one when any of them is switched off.

        Those that a duty can't state apart count as one: a swing with its frequency, a piston
        with its pressure, and a life with its motion.
        """
        needed = self.fields
        for name in reversed(self.fields):
            together = next((pair for pair in (_SWING, CYLINDER) if name in pair), (name,))
            rest = [field for field in needed if field not in together]
            is_tied = name in _MOTION and "life" in needed
            if name in needed and not is_tied and not self.leaves_a_kit(rest):
                needed = rest
        return needed


def conflict_in_words(fields: list[str], thing: str) -> str:
    ending = " together." if len(fields) > 1 else "."
    return Message(f"No {thing} passes for ", listed(map(FieldName, fields)), ending)
