"""What to ask a seller of rolling bearings for, where a plain one is not the part to fit."""

import math
from typing import Any

from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.in_play import duty_scope
from recommender.engine.screening import Engine
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import joined, say
from recommender.model.messages.ways_out import Option
from recommender.model.results.kits import Rolling, SearchResult

ROLLING = "rolling"
ROLLING_VALUES = (
    *(
        "may_roll",
        "spins",
        "rolling_dynamic_rating",
        "rolling_static_rating",
        "needs_a_limiting_speed",
    ),
)  # of rules/rolling.toml
_ASK = (
    "{why} Ask a seller for a rod end with a ball bearing, and ratings of at least {dynamic}"
    " dynamic and {static} static{speed}."
)
_SPINS = (
    "A plain bearing wears fast at this speed, which is a rolling bearing's work. Give {give:life}"
    " to get the ratings to ask a seller for."
)
_ON_THE_AXIAL_LOAD = "The axial load adds to both, by the seller's factors Y and Y0."


def rolling_for(engine: Engine, conditions: Conditions, has_a_pass: bool) -> Rolling | None:
    """For the end that needs the higher rating, if it rotates or no plain part passes there."""
    found = []
    for side, end in zip(conditions.sides, "ab", strict=False):
        is_rotating = side.values["rotating"]
        if _value(engine, side, "may_roll") is not True:
            continue
        if is_rotating or not (has_a_pass or len(engine.passing(side))):
            found.append(_ratings(engine, side, end if conditions.other_end else None))
    return max(found, key=lambda one: one.dynamic_rating, default=None)


def notices_on_rolling(engine: Engine, conditions: Conditions, found: SearchResult) -> list[Notice]:
    """Nothing is said of a swinging end that fails for another cause than its motion."""
    if found.rolling is None:
        is_fast = any(_value(engine, side, "spins") is True for side in conditions.sides)
        return [warning("spins", say(_SPINS))] if is_fast else []
    rotates = any(side.values["rotating"] for side in conditions.sides)
    if rotates or found.diagnosis is None or {"motion", "life"} & {*found.diagnosis.groups}:
        return [warning(ROLLING, found.rolling.message)]
    return []


def _value(engine: Engine, conditions: Conditions, name: str) -> Any:
    method = engine.rulebook.method(engine.catalog.runs[0][0])
    return duty_scope(conditions)[method.value_named(name)]


def _ratings(engine: Engine, conditions: Conditions, end: str | None) -> Rolling:
    values, subject = conditions.values, f"End {end}" if end else "It"
    dynamic, static = (
        float(_value(engine, conditions, f"rolling_{name}_rating"))
        for name in ("dynamic", "static")
    )
    why = f"{subject} rotates, which is a rolling bearing's work."
    if not values["rotating"]:
        why = f"{subject} needs more than any plain bearing here is known to give."
    rate, speed = values["speed" if values["rotating"] else "frequency"], ""
    if _value(engine, conditions, "needs_a_limiting_speed"):
        speed = f", with a limiting speed of {rate:g} a minute"
    sentences = [
        say(_ASK, why=why, speed=speed, dynamic=_rounded_up(dynamic), static=_rounded_up(static)),
        _ON_THE_AXIAL_LOAD if values["axial_load"] else "",
        say("Then check the seller's part {how}.", how=Option("rolling_ratings")),
    ]
    return Rolling(
        dynamic_rating=dynamic, static_rating=static, end=end, message=joined(" ", sentences)
    )


def _rounded_up(rating: float) -> Quantity:
    return Quantity(math.ceil(round(rating, 6)), "N")
