"""The thread that a standard air cylinder has on its rod."""

import tomllib
from functools import cache
from typing import Any

from recommender.files.bundled import bundled
from recommender.model.duty import PartialDuty
from recommender.model.results import Assumed

_SAME_SIZE = 0.01  # mm
_SAYS_WHAT_FITS = ("thread", "bore", "gender", "kind", "replaces")


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((bundled("catalogs") / "stock" / "cylinders.toml").read_text("utf-8"))


def assumed_for_a_cylinder(duty: PartialDuty) -> Assumed:
    """A female end of the rod's thread, unless the duty itself says what the part must fit."""
    if not (duty.cylinder_bore and duty.cylinder_pressure) or duty.system == "inch":
        return {}
    if any(getattr(duty, field) is not None for field in _SAYS_WHAT_FITS):
        return {}
    if duty.cylinder_pressure <= _table()["highest_pressure"]:
        for piston, thread in _table()["threads"].items():
            if abs(float(piston) - duty.cylinder_bore) <= _SAME_SIZE:
                return {"thread": thread, "gender": "female"}
    return {}
