"""A link's duty as the rules read it."""

from collections.abc import Sequence
from dataclasses import replace

from recommender.engine.duties.conditions import Conditions, Purpose
from recommender.language.functions import Steps
from recommender.model.inputs.fields import ACROSS, CYLINDER, LINK_FIELDS
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.kinds import DEFAULT_KIND, SHANK, Kinds

_KIND_IS_FREE = "kind_is_free"


def link_conditions(
    duty: JointOrLink, purpose: Purpose, steps: Steps | None, kinds: Kinds
) -> Conditions:
    """For the first end and the body. Where the ends' duties differ, it holds the second's too."""
    if not (duty.end_a or duty.end_b):
        return _of_like_ends(duty, purpose, steps, kinds)
    duties = duty.at_each_end()
    first, second = (_of_like_ends(one, purpose, steps, kinds) for one in duties)
    if duties[0] == duties[1]:
        return first
    # The load repeats as often as the faster end moves, and so it does at the other end's pin.
    if rates := [rate for one in duties if (rate := one.speed or one.frequency)]:
        shared = {"link_rate": max(rates)} | ({"link_life": duty.life} if duty.life else {})
        first, second = (replace(one, values=one.values | shared) for one in (first, second))
    return replace(first, other_end=second)


def with_separate_ends(conditions: Conditions) -> Conditions:
    """For two parts that need not be twins, even under one duty."""
    if conditions.other_end:
        return conditions
    return replace(conditions, other_end=replace(conditions))


def of_one_hand(conditions: Conditions) -> Conditions:
    """For two named parts of one hand, which say as much as a stated hand does."""
    return replace(
        conditions,
        values=conditions.values | {"hand_is_open": False},
        other_end=conditions.other_end and of_one_hand(conditions.other_end),
    )


def of_named_kinds(conditions: Conditions, named: Sequence[str], kinds: Kinds) -> Conditions:
    """For named ends. Where a check's duty states no kind, any kind with a shank can be an end."""
    own, *others = named
    if others and conditions.other_end:
        other_end = of_named_kinds(conditions.other_end, others, kinds)
        conditions = replace(conditions, other_end=other_end)
    if conditions.values.get(_KIND_IS_FREE) and kinds.has(own, SHANK):
        return replace(conditions, values=conditions.values | {"kind": own})
    return conditions


def _of_like_ends(
    duty: JointOrLink, purpose: Purpose, steps: Steps | None, kinds: Kinds
) -> Conditions:
    """For an end, as a joint with a lock nut, and for the body."""
    # A cylinder gives a link its load, and neither a thread nor a pardon from fatigue.
    changes: dict[str, object] = {"lock_nut": True, **dict.fromkeys((*CYLINDER, "cylinder_rod"))}
    if duty.cylinder_bore:
        changes["radial_load"] = duty.largest_load
    of_end = Conditions.of(duty.model_copy(update=changes), purpose, steps, kinds)
    values = of_end.values | {"in_link": True, "hand_is_open": duty.hand is None}
    values |= {name: value for name in LINK_FIELDS if (value := getattr(duty, name)) is not None}
    assumed = {name: value for name, value in of_end.assumed.items() if name not in ACROSS}
    if "hand" in assumed:
        assumed["hand"] = "right and left on a tube"
    if 0 in (duty.tension, duty.compression) and duty.load_type is None:
        values["load_type"] = assumed["load_type"] = "pulsating"
    if duty.compression is None:
        values["compression"] = assumed["compression"] = values["peak_load"]
    if duty.tension is None:
        values["tension"] = values["peak_load"]
        if values["load_type"] == "alternating":  # no other load's checks read it
            assumed["tension"] = values["tension"]
    values[_KIND_IS_FREE] = purpose == "check" and duty.kind is None
    return Conditions(values | {"kind": duty.kind or DEFAULT_KIND}, assumed)


def with_hand(conditions: Conditions, hand: str | None) -> Conditions:
    """The second end's conditions. They are made once, since they cache their own values."""
    if hand not in conditions.of_other_hand:
        conditions.of_other_hand[hand] = replace(
            conditions, values=conditions.values | {"hand": hand}
        )
    return conditions.of_other_hand[hand]
