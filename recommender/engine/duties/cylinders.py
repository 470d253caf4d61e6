"""What a cylinder's rod says of the end that screws on to it."""

import math
import tomllib
from functools import cache
from typing import Any

from recommender.model.bundled import bundled
from recommender.model.inputs.duty import PartialDuty
from recommender.model.kinds import SHANK, Kinds
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import say
from recommender.model.quantities.threads import parse_thread
from recommender.model.results.kits import Assumed

_SAME_SIZE = 0.01  # mm
_THREAD_UNKNOWN = warning(
    "cylinder_thread",
    say(
        "The thread on this cylinder's rod is not known, so the part may not screw on to it."
        " Give {give:thread} and {give:gender}."
    ),
)


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((bundled("catalogs") / "stock" / "cylinders.toml").read_text("utf-8"))


def is_above_air_pressure(pressure: object) -> bool:
    return isinstance(pressure, float) and bool(pressure > _table()["highest_pressure"])


def standard_thread(duty: PartialDuty) -> str | None:
    """That of a standard air cylinder with the duty's piston, if there is one."""
    if not (duty.cylinder_bore and duty.cylinder_pressure):
        return None
    if not is_above_air_pressure(duty.cylinder_pressure):
        for piston, thread in _table()["threads"].items():
            if abs(float(piston) - duty.cylinder_bore) <= _SAME_SIZE:
                return str(thread)
    return None


def assumed_for_a_cylinder(duty: PartialDuty, kinds: Kinds) -> Assumed:
    """A female end, of an air cylinder's own thread, unless a stated field contradicts that."""
    if kinds.lacks(duty.kind, SHANK) or duty.gender == "male":
        return {}
    if is_above_air_pressure(duty.cylinder_pressure):
        return {"gender": "female"}
    thread = standard_thread(duty)
    is_allowed = duty.thread in (None, thread) and duty.system != "inch"
    if thread and is_allowed and parse_thread(thread).diameter <= (duty.cylinder_rod or math.inf):
        return {"thread": thread, "gender": "female"}
    return {"gender": "female"} if duty.cylinder_rod else {}


def notices_on_a_cylinder(duty: PartialDuty, kinds: Kinds) -> list[Notice]:
    """For a search of joints that may give any thread."""
    is_settled = duty.thread or "thread" in assumed_for_a_cylinder(duty, kinds)
    is_settled = is_settled or kinds.lacks(duty.kind, SHANK)
    is_a_link = getattr(duty, "length", None)
    return [_THREAD_UNKNOWN] if duty.cylinder_bore and not (is_settled or is_a_link) else []
