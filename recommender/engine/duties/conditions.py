"""A duty as rules read it, with its defaults filled in and recorded."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from recommender.engine.duties.cylinders import assumed_for_a_cylinder, standard_thread
from recommender.language.functions import Steps
from recommender.language.intervals import UNKNOWN, span
from recommender.language.names import Name, unknown_of
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import ALL_FIELDS, DUTY_FIELDS, ROOM_TEMPERATURE
from recommender.model.kinds import BALL, BUILT_IN_KINDS, DEFAULT_KIND, SHANK, Kinds
from recommender.model.results.kits import Assumed
from recommender.rulebook.vocabulary import OF_BOTH_ENDS

_NEGLIGIBLE_LOAD = 1e-6
_MOST_STEPS_SUMMED = 8
_UNKNOWN = {name: unknown_of(about.type) for name, about in ALL_FIELDS.items()}
_SEARCH_DEFAULTS = {"kind": DEFAULT_KIND, "hand": "right", "clearance": "normal"}

# "search" fills in a kind and a hand, and leaves out options that nobody asked for. "browse" does
# only the second, and "check" neither.
Purpose = Literal["search", "browse", "check"]


@dataclass(frozen=True)
class Conditions:
    """Each part meets the `wildcard_field` with its own value, which tries all values at once."""

    values: dict[str, Any]
    assumed: Assumed
    wildcard_field: str = ""
    other_end: "Conditions | None" = None  # of a link whose ends differ. These are then end a's
    # Whether each rule's gate is open, as `in_play` has found.
    open_gates: dict[object, bool] = field(default_factory=dict, init=False, compare=False)
    # The values of names that read no part, which all its scopes share.
    own_values: dict[Name, Any] = field(default_factory=dict, init=False, compare=False)
    # For a link's second end.
    of_other_hand: dict[Any, "Conditions"] = field(default_factory=dict, init=False, compare=False)
    # Each like part's opinion, by its row, since the kits of one answer share like parts.
    opinions: dict[int, Any] = field(default_factory=dict, init=False, compare=False)

    @property
    def sides(self) -> "list[Conditions]":
        """Those of each end that has its own."""
        return [self, self.other_end] if self.other_end else [self]

    def states(self, field: str) -> bool:
        is_never = field == "relubrication" and self.values["never_regreased"]
        return is_never or (field not in self.assumed and self.values[field] is not _UNKNOWN[field])

    @cached_property
    def at_each_step(self) -> tuple[float, list[tuple[float, "Conditions"]]]:
        """The largest load's share, and each lighter one's with `radial_load` set to it.

        Many loads are put in a few bands, each of which stands for the range of its loads.
        """
        levels, which = np.unique(self.values["load_steps"].levels, return_inverse=True)
        levels = np.maximum(levels, _NEGLIGIBLE_LOAD)
        shares = np.bincount(which, self.values["load_steps"].shares)
        shares = shares / shares.sum()
        bands = np.array_split(np.arange(len(levels) - 1), _MOST_STEPS_SUMMED - 1)
        loads = ((shares[b].sum(), span(levels[b[0]], levels[b[-1]])) for b in bands if len(b))
        return shares[-1].item(), [
            (share.item(), replace(self, values=self.values | {"radial_load": load}))
            for share, load in loads
        ]

    @classmethod
    def of(
        cls,
        duty: PartialDuty,
        purpose: Purpose = "search",
        steps: Steps | None = None,
        kinds: Kinds = BUILT_IN_KINDS,
    ) -> "Conditions":
        """`steps` stand for the duty's own, for a caller that has worked them out already."""
        stated = {name: value for name in DUTY_FIELDS if (value := getattr(duty, name)) is not None}
        defaults: Assumed = {"load_type": "alternating", "axial_load": 0.0}
        has_no_shank = kinds.lacks(duty.kind, SHANK)
        if not has_no_shank:
            defaults["side_load"] = 0.0
        if purpose != "check":
            defaults |= _SEARCH_DEFAULTS if purpose == "search" else {"clearance": "normal"}
        if purpose == "search":
            defaults |= assumed_for_a_cylinder(duty, kinds)
        if has_no_shank:
            defaults.pop("hand", None)
        if duty.tilt is not None and not kinds.lacks(duty.kind, BALL):
            defaults["mounting"] = "spacers"
        assumed = {name: value for name, value in defaults.items() if name not in stated}
        values = _UNKNOWN | {"mounting": "spacers", "side_load": 0.0} | assumed | stated
        values |= _loads(duty, steps or steps_of(duty), assumed)
        values |= _temperatures(duty, assumed) | _motion(duty, assumed)
        # To a maker's method, these are spacers like any others.
        values["high_misalignment"] = duty.mounting == "high-misalignment"
        if values["high_misalignment"]:
            values["mounting"] = "spacers"
            if duty.replaces and duty.bore and not duty.old_bore:  # the old ball's, and no bolt's
                values |= {"old_bore": duty.bore, "bore": _UNKNOWN["bore"]}
        values["never_regreased"] = duty.relubrication == "never"
        if values["never_regreased"]:
            values["relubrication"] = _UNKNOWN["relubrication"]
        values |= {"searching": purpose != "check", "in_link": False, "hand_is_open": False}
        values |= dict.fromkeys(OF_BOTH_ENDS, UNKNOWN) | {"kits_wanted": 1.0}
        values |= {"preferred_system": duty.usual_system, "states_a_size": _states_a_size(duty)}
        return cls(values, assumed)


def _states_a_size(duty: PartialDuty) -> bool:
    """A cylinder's standard thread says no more than the cylinder does."""
    return bool(
        duty.bore
        or duty.old_bore
        or duty.replaces
        or duty.thread not in (None, standard_thread(duty))
    )


def steps_of(duty: PartialDuty) -> Steps | None:
    if not duty.load_steps:
        return None
    return Steps(*np.array([(step.load, step.share) for step in duty.load_steps]).T)


def _loads(duty: PartialDuty, steps: Steps | None, assumed: Assumed) -> dict[str, Any]:
    largest = steps.levels.max().item() if steps else duty.largest_load
    if largest is None:
        # An unfinished duty: a part passes if there is some load under which it would.
        largest = (duty.axial_load or 0) * 10 or _NEGLIGIBLE_LOAD
        largest = min(largest, duty.peak_load or largest)
    elif duty.peak_load is None:
        assumed["peak_load"] = largest
    total = steps.shares.sum() if steps else 1
    if min(abs(total - 1), abs(total / 100 - 1)) > 0.001:
        assumed["load_steps"] = f"shares count relative to their sum, {total:g}"
    return {
        "radial_load": largest,
        "largest_step": largest,
        "load_steps": steps or Steps(np.array([largest]), np.array([100.0])),
        "peak_load": duty.peak_load or largest,
    }


def _temperatures(duty: PartialDuty, assumed: Assumed) -> dict[str, Any]:
    low, high = duty.temperature_min, duty.temperature_max
    if duty.temperature is not None:
        low = high = duty.temperature
    elif low is None and high is None:
        low = high = assumed["temperature"] = ROOM_TEMPERATURE
    elif low is None and high is not None:
        low = assumed["temperature_min"] = min(high, ROOM_TEMPERATURE)
    elif high is None and low is not None:
        high = assumed["temperature_max"] = max(low, ROOM_TEMPERATURE)
    return {"temperature_min": low, "temperature_max": high}


def _motion(duty: PartialDuty, assumed: Assumed) -> dict[str, Any]:
    moving = bool(duty.speed or (duty.swing_angle and duty.frequency))
    if not moving:
        assumed["motion"] = "static"
    values: dict[str, Any] = {"moving": moving, "rotating": duty.speed is not None}
    return values if moving else values | {"life": _UNKNOWN["life"]}
