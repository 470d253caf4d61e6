"""Why a body's forces can't be found, in words."""

from collections.abc import Sequence

from recommender.model.inputs.geometry.body import Geometry, Travel
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import Message, joined, listed, say
from recommender.statics.analysis import Analysis, analysed
from recommender.statics.determinacy import MechanismError, RedundancyError
from recommender.statics.linkage import Linkage
from recommender.statics.travel import DeadPointError
from recommender.statics.vectors import Array


def analysed_or_refused(geometry: Geometry, linkage: Linkage) -> Analysis:
    try:
        return analysed(linkage)
    except MechanismError as error:
        raise InputError(_on_a_mechanism(error, linkage.is_planar), field="links") from None
    except RedundancyError as error:
        names = [linkage.bars[number].name for number in error.bars]
        raise InputError(_on_redundancy(error.surplus, names), field="links") from None
    except DeadPointError as error:
        message = _on_a_dead_point(geometry.travel, error.travel)
        raise InputError(message, field="travel", code="out_of_range") from None


def name_of(travel: Travel) -> str:
    if travel.angle:
        return "angle"
    return f"travel of {travel.point}" if travel.point else f"stroke of {travel.link}"


def direction_text(direction: Array) -> str:
    return f"[{', '.join(f'{round(part, 3) + 0.0:g}' for part in direction.tolist())}]"


def _on_a_mechanism(error: MechanismError, is_planar: bool) -> str:
    count = 2 if is_planar else 3
    if error.through is None:
        motion = Message("slide along ", direction_text(error.direction[:count]))
    else:
        parts = (Quantity(round(part, 1), "mm") for part in error.through[:count].tolist())
        axis = "" if is_planar else f"{direction_text(error.direction)} through "
        motion = Message("turn about ", axis, "the point (", joined(", ", parts), ")")
    return say(
        "leave the body a mechanism, with {count}. It can {motion}. Add or move a link to stop"
        " that.",
        count="1 free motion" if error.freedoms == 1 else f"{error.freedoms} free motions",
        motion=motion,
    )


def _on_redundancy(surplus: int, names: Sequence[str]) -> str:
    return say(
        "are redundant, with {count} more than statics can solve among {names}. Their forces depend"
        " on their stiffness. Remove a link, or give two like links as one with share = 2.",
        count=str(surplus),
        names=listed(map(quoted, names)),
    )


def _on_a_dead_point(travels: Sequence[Travel], gone: Array) -> str:
    places = (
        Message(Quantity(value, "°" if travel.angle else "mm"), " in the ", name_of(travel))
        for travel, value in zip(travels, gone.tolist(), strict=True)
    )
    return say(
        "meets a dead point, or is out of reach, by {places}. Shorten it, or move a link.",
        places=listed(places),
    )
