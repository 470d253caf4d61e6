"""A geometry file as a machine, and whether a machine still matches its geometry."""

from collections.abc import Iterator, Mapping
from typing import Any

from recommender.files.documents import is_geometry
from recommender.files.geometry.forces import forces_of
from recommender.files.geometry.joints import END_NAMES, BodyJoints, ball_name
from recommender.files.geometry.linkages import within
from recommender.files.geometry.reading import read_geometry
from recommender.files.source import PathLike
from recommender.model.inputs.duty import overridden
from recommender.model.inputs.link_duty import SAME_LOAD
from recommender.model.inputs.machine import Joint, Machine, with_defaults
from recommender.model.messages.errors import quoted
from recommender.model.messages.notices import Notice, distinct, info, warning
from recommender.model.messages.sentences import listed, say
from recommender.model.quantities.units import is_imperial
from recommender.model.results.forces import Forces, LinkForces

_SAME_SIZE = 0.05  # mm or degrees


def machine_and_forces(given: Machine | Mapping[str, Any]) -> tuple[Machine, Forces | None]:
    """The forces are found again, so that a report never rests on figures that were sent in."""
    if isinstance(given, Mapping) and is_geometry(given):
        given = machine_of_geometry(given)
    machine = Machine.of(given)
    with within("geometry"):
        return machine, forces_of(machine.geometry) if machine.geometry else None


def machine_of_geometry(
    document: Mapping[str, Any], defaults: Mapping[str, Any] = {}, path: PathLike | None = None
) -> Machine:
    """`defaults` go before the file's own, and a link's fields before both."""
    file = read_geometry(document, path)
    geometry, shared = file.geometry, overridden(file.defaults, defaults)
    forces = forces_of(geometry)
    maker = BodyJoints(forces, shared, list(file.notices))
    duties = {link.name: own for link, own in zip(geometry.links, file.link_duties, strict=True)}
    joints = [joint for name, own in duties.items() for joint in maker.of_link(name, own)]
    for label in forces.balls:
        legs = {link.name: duties[link.name] for link in geometry.links if link.wishbone == label}
        joints.append(maker.of_ball(label, file.ball_duties.get(label, {}), legs))
    if is_imperial(geometry.length_unit) or is_imperial(geometry.force_unit):
        joints = list(map(_preferring_inches, joints))
    others = file.order.get("joints", [])
    if isinstance(others, list | tuple):
        others = [
            *joints,
            *(with_defaults(j, shared) if isinstance(j, dict) else j for j in others),
        ]
    fields = file.order | {"joints": others, "geometry": geometry, "inputs": file.inputs}
    return Machine.of(fields).noting(
        [*distinct(maker.notices), *_on_stalling(forces, joints), *_on_wear(forces, joints)]
    )


def _preferring_inches(joint: Joint) -> Joint:
    if joint.application and not joint.preferred_system:
        joint = joint.model_copy(update={"preferred_system": "inch"})
    return joint.marked_as_in_inches()


def _on_stalling(forces: Forces, joints: list[Joint]) -> list[Notice]:
    peaks = {joint.name: joint.peak_load for joint in joints}
    names = [
        quoted(name)
        for name, link in forces.links.items()
        if link.ends_only and not peaks[f"{name}, {END_NAMES['from']}"]
    ]
    if not names:
        return []
    text = say(
        "The ends of {names} are sized for holding the loads. A cylinder that stalls, or a gas"
        " spring, can push harder: give its full force as {give:peak_load}.",
        names=listed(names),
    )
    return [warning("may_stall", text)]


def _on_wear(forces: Forces, joints: list[Joint]) -> list[Notice]:
    ends = (end for joint in joints for end in joint.at_each_end())
    if not forces.travel or any(end.frequency for end in ends):
        return []
    text = "The swings count only with {give:frequency}. Give that and {give:life} to check wear."
    return [info("swing_unused", say(text))]


def notices_beside(machine: Machine, forces: Forces) -> list[Notice]:
    """The forces' own, and a warning where a joint was changed after the geometry gave it."""
    joints = dict(zip(machine.names, machine.joints, strict=True))
    names = [quoted(name) for name in _changed(joints, forces)]
    notices = list(forces.notices)
    if names:
        text = say(
            "The order no longer follows the geometry, as these are missing, of another length, or"
            " checked for less: {names}. Open the geometry again.",
            names=listed(names),
        )
        notices.insert(0, warning("differs_from_geometry", text))
    if any(joint.leg for joint in machine.joints):
        on_legs = (
            "A wishbone's leg is checked as a link with two ends, and bought with one end and one"
            " insert. Its tube reaches the ball's centre, to be trimmed. The ball's housing and"
            " the welds to it are not sized."
        )
        notices.append(info("wishbone_legs", on_legs))
    return notices


def _changed(joints: Mapping[str, Joint], forces: Forces) -> Iterator[str]:
    for name, link in forces.links.items():
        if link.ends_only:
            for end, title in END_NAMES.items():
                joint = joints.get(f"{name}, {title}")
                if not (joint and _bears(joint, max(link.pull, link.push), link.tilt[end])):
                    yield f"{name}, {title}"
        elif not (name in joints and _is_the_link(joints[name], link)):
            yield name
    for label, ball in forces.balls.items():
        joint = joints.get(ball_name(label))
        bears_it = joint and _bears(joint, ball.radial_load, ball.tilt)
        if not (joint and bears_it and _covers(joint.axial_load or 0, ball.axial_load)):
            yield ball_name(label)


def _covers(checked: float, found: float) -> bool:
    return checked >= found * (1 - SAME_LOAD)


def _bears(joint: Joint, load: float, tilt: float) -> bool:
    return _covers(joint.peak, load) and (joint.tilt or 0) >= tilt - _SAME_SIZE


def _is_the_link(joint: Joint, link: LinkForces) -> bool:
    tilts = [link.tilt["from"], link.tilt["from" if link.wishbone else "to"]]
    ends = zip(joint.at_each_end(), tilts, strict=True)
    return (
        abs((joint.length or 0) - link.length) <= _SAME_SIZE
        and _covers(joint.push, link.push)
        and all(_bears(end, max(link.pull, link.push), tilt) for end, tilt in ends)
    )
