"""A link's duty as the rules read it."""

from dataclasses import replace

from recommender.engine.duties.conditions import Conditions, Purpose
from recommender.language.functions import Steps
from recommender.model.inputs.fields import ACROSS, CYLINDER, LINK_FIELDS
from recommender.model.inputs.kinds import DEFAULT_KIND, Kinds
from recommender.model.inputs.link_duty import JointOrLink


def link_conditions(
    duty: JointOrLink, purpose: Purpose, steps: Steps | None, kinds: Kinds
) -> Conditions:
    """For the first end, as a joint with a lock nut, and for the body."""
    # A cylinder gives a link its load, and neither a thread nor a pardon from fatigue.
    changes: dict[str, object] = {"lock_nut": True, **dict.fromkeys(CYLINDER)}
    if duty.cylinder_bore:
        changes["radial_load"] = duty.largest_load
    of_end = Conditions.of(duty.model_copy(update=changes), purpose, steps, kinds)
    values = of_end.values | {"in_link": True, "hand_is_open": duty.hand is None}
    values |= {name: value for name in LINK_FIELDS if (value := getattr(duty, name)) is not None}
    assumed = {name: value for name, value in of_end.assumed.items() if name not in ACROSS}
    if "hand" in assumed:
        assumed["hand"] = "right and left on a tube"
    if duty.compression is None:
        values["compression"] = assumed["compression"] = values["peak_load"]
    elif duty.compression == 0 and duty.load_type is None:
        values["load_type"] = assumed["load_type"] = "pulsating"
    return Conditions(values | {"kind": duty.kind or DEFAULT_KIND}, assumed)


def with_hand(conditions: Conditions, hand: str) -> Conditions:
    """The second end's conditions. They are made once, since they cache their own values."""
    if hand not in conditions.of_other_hand:
        conditions.of_other_hand[hand] = replace(
            conditions, values=conditions.values | {"hand": hand}
        )
    return conditions.of_other_hand[hand]
