"""The joints and whole links that a body's forces ask for."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from recommender.files.geometry.linkages import within
from recommender.model.inputs.duty import PartialDuty, overridden
from recommender.model.inputs.fields import CYLINDER, END_B, ENDS, PULL_AND_PUSH
from recommender.model.inputs.machine import Joint, with_defaults
from recommender.model.inputs.written.dotted_ends import with_nested_ends
from recommender.model.messages.choices import means
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import say
from recommender.model.results.forces import BallForces, End, Forces, LinkForces

_Fields = dict[str, Any]
END_NAMES: dict[End, str] = {"from": "fixed end", "to": "moving end"}
_FOUND = ("radial_load", "load_steps", "axial_load", "side_load", "length", "speed")
# What a leg says of its service, and not of its rod end, holds for the ball too.
_OF_THE_SERVICE = (
    *("application", "safety_factor", "frequency", "life", "load_cycles", "load_type"),
    *("temperature", "temperature_min", "temperature_max", "stainless", "quantity"),
)
_LEAST_SWING = 0.1  # degrees, for an end that hardly turns while its load still repeats
_CASES_KEPT = 20


class BodyJoints(NamedTuple):
    """Makes the joints, and adds to `notices` whatever it had to decide."""

    forces: Forces
    defaults: Mapping[str, Any]
    notices: list[Notice]

    def of_link(self, name: str, own: _Fields) -> Iterator[Joint]:
        link = self.forces.links[name]
        with within(f"link {quoted(name)}"):
            fields = overridden(self.defaults, own)
            _refuse_what_is_found(fields)
            ends = [_at_an_end(fields, end) for end in ENDS]
            shared = with_defaults({"length": link.length} | own, self.defaults)
            shared = {k: v for k, v in with_nested_ends(shared).items() if k not in ENDS}
            loads = self._loads(name, link, fields)
            if link.ends_only:
                joints = list(self._two_joints(name, link, own, ends, loads))
            elif link.wishbone:
                if not means(own.get("body", "welded"), "welded"):
                    message = "must be welded in a wishbone. Leave it out."
                    raise InputError(message, field="body", code="contradiction")
                joints = [self._leg(name, link, overridden(shared, ends[0]) | loads)]
            else:
                joints = [self._whole_link(name, link, shared | loads, ends)]
            for joint in map(Joint.of, joints):
                yield joint.model_copy(update={"quantity": joint.quantity * link.share})

    def _loads(self, name: str, link: LinkForces, fields: _Fields) -> _Fields:
        stated = PartialDuty.of({k: fields[k] for k in ("load_type", "peak_load") if k in fields})
        pull, push = link.pull, link.push
        if not (pull or push):
            pull = push = self._for_no_force(name)
        load_type = self._load_type(name, stated.load_type, reverses=bool(pull and push))
        loads: _Fields = {"radial_load": max(pull, push), "load_type": load_type}
        # Which way a stated peak or a stated reversal acts is not known, so it is taken both ways.
        if not stated.peak_load and (load_type != "alternating" or (pull and push)):
            loads |= {"tension": pull, "compression": push}
        return loads | {"envelope": _envelope(link)}

    def _for_no_force(self, name: str) -> float:
        greatest = max(max(one.pull, one.push) for one in self.forces.links.values())
        if not greatest:
            raise InputError("give no link any force. Add a case that does.", field="loads")
        text = say(
            "No case loads {name}, so it is sized for the greatest force in any link, {force} each"
            " way. Add a case that loads it.",
            name=quoted(name),
            force=Quantity(greatest, "N"),
        )
        self.notices.append(warning("link_unloaded", text))
        return greatest

    def _load_type(self, name: str, stated: str | None, reverses: bool) -> str:
        if reverses and stated not in (None, "alternating"):
            text = f"The load on {quoted(name)} reverses, so it is alternating, and not {stated}."
            self.notices.append(warning("load_reverses", text))
        elif stated == "constant" and (self.forces.travel or len(self.forces.cases) > 1):
            text = "The loads vary with the case or the travel, so they are not taken as constant."
            self.notices.append(warning("load_varies", text))
            return "pulsating"
        return "alternating" if reverses else stated or "pulsating"

    def _motion(self, fields: _Fields, swing: float, tilt: float) -> _Fields:
        """A swing or a tilt that is stated counts only where it is the greater."""
        stated = PartialDuty.of({k: fields[k] for k in ("swing_angle", "tilt") if k in fields})
        found = {}
        if tilt := max(_rounded_up(tilt), stated.tilt or 0):
            found["tilt"] = tilt
        if fields.get("frequency") or stated.swing_angle:
            if not (self.forces.travel or stated.swing_angle):
                message = "needs a motion. Add a travel, or give swing_angle."
                raise InputError(message, field="frequency", code="missing")
            found["swing_angle"] = max(_rounded_up(swing), stated.swing_angle or 0, _LEAST_SWING)
        return found

    def _two_joints(
        self, name: str, link: LinkForces, own: _Fields, ends: list[_Fields], loads: _Fields
    ) -> Iterator[_Fields]:
        loads = {k: v for k, v in loads.items() if k not in PULL_AND_PUSH}
        for (end, title), at_the_end in zip(END_NAMES.items(), ends, strict=True):
            stated = {k: v for k, v in overridden(own, at_the_end).items() if k not in ENDS}
            fields = with_defaults(stated, self.defaults)
            motion = self._motion(fields, link.swing[end], link.tilt[end])
            yield fields | loads | motion | {"name": f"{name}, {title}"}

    def _leg(self, name: str, link: LinkForces, fields: _Fields) -> _Fields:
        """Only its fixed end is a rod end, so it is checked as if both ends were that one."""
        leg = {"wishbone": link.wishbone, "bending": link.bending}
        motion = self._motion(fields, link.swing["from"], link.tilt["from"])
        hand = PartialDuty.of({k: fields[k] for k in ("thread", "hand") if k in fields}).hand
        made = {"name": name, "leg": leg, "body": "welded", "hand": hand or "right"}
        return fields | motion | made

    def _whole_link(
        self, name: str, link: LinkForces, fields: _Fields, ends: list[_Fields]
    ) -> _Fields:
        motions = [
            self._motion(overridden(fields, own), link.swing[end], link.tilt[end])
            for end, own in zip(END_NAMES, ends, strict=True)
        ]
        shared = {k: v for k, v in fields.items() if k not in ("swing_angle", "tilt")}
        if motions[0] == motions[1] and not any(ends):
            return shared | motions[0] | {"name": name}
        own_ends = {k: own | motion for k, own, motion in zip(ENDS, ends, motions, strict=True)}
        return shared | {k: v for k, v in own_ends.items() if v} | {"name": name}

    def of_ball(self, label: str, own: _Fields, legs: Mapping[str, _Fields]) -> Joint:
        """`legs` has each leg's own fields, by its name."""
        ball, name = self.forces.balls[label], ball_name(label)
        with within(f"ball {quoted(label)}"):
            _refuse_what_is_found(own)
            service = [{k: leg[k] for k in _OF_THE_SERVICE if k in leg} for leg in legs.values()]
            at_the_ball = [
                _at_an_end(overridden(self.defaults, leg), END_B) for leg in legs.values()
            ]
            defaults = overridden(self.defaults, _agreed(service, own) | _agreed(at_the_ball, own))
            defaults = {k: v for k, v in defaults.items() if k not in ("kind", "peak_load")}
            fields = with_defaults({"kind": "bearing"} | own, defaults)
            load_type = PartialDuty.of({"load_type": fields.get("load_type")}).load_type
            loads = self._ball_loads(name, ball, legs)
            loads["load_type"] = self._load_type(name, load_type, ball.reverses)
            motion = self._motion(fields, ball.swing, ball.tilt)
            return Joint.of(
                loads | fields | motion | {"name": name, "load_type": loads["load_type"]}
            )

    def _ball_loads(self, name: str, ball: BallForces, legs: Mapping[str, _Fields]) -> _Fields:
        """A peak on a leg raises the ball's loads in the same ratio."""
        ratio = 1.0
        for leg, own in legs.items():
            peak = PartialDuty.of({"peak_load": overridden(self.defaults, own).get("peak_load")})
            link = self.forces.links[leg]
            ratio = max(ratio, (peak.peak_load or 0) / (max(link.pull, link.push) or math.inf))
        radial = ball.radial_load or ball.axial_load or self._for_no_force(name)
        loads: _Fields = {"radial_load": radial}
        if ball.axial_load:
            loads["axial_load"] = ball.axial_load * ratio
        if ratio > 1:
            loads["peak_load"] = radial * ratio
        return loads


def ball_name(wishbone: str) -> str:
    return f"{wishbone} ball"


def _refuse_what_is_found(fields: _Fields) -> None:
    for own in (fields, *(_at_an_end(fields, end) for end in ENDS)):
        for name in sorted(own.keys() & {*_FOUND, *PULL_AND_PUSH, *CYLINDER}):
            message = say(
                "can't be given, as the geometry settles the length, loads and motion. For a higher"
                " force, such as a stalled cylinder's, give {give:peak_load}."
            )
            raise InputError(message, field=name, code="contradiction")


def _at_an_end(fields: _Fields, end: str) -> _Fields:
    own = with_nested_ends(fields).get(end) or {}
    if not isinstance(own, Mapping):
        raise InputError("must be a table of fields and their values.", field=end)
    return {str(name): value for name, value in own.items()}


def _agreed(of_legs: list[_Fields], own: _Fields) -> _Fields:
    """What either leg says, where the ball says nothing of its own."""
    found: _Fields = {}
    for leg in of_legs:
        for name in leg.keys() - own.keys():
            if found.setdefault(name, leg[name]) != leg[name]:
                message = "differs between its legs. Give the ball its own, under [balls]."
                raise InputError(message, field=name, code="contradiction")
    return found


def _rounded_up(degrees: float) -> float:
    return math.ceil(round(degrees * 100, 2)) / 100


def _envelope(link: LinkForces) -> _Fields:
    largest = sorted(link.ranges, key=lambda case: -max(map(abs, link.ranges[case])))
    return {
        "least": min(low for low, _ in link.ranges.values()),
        "greatest": max(high for _, high in link.ranges.values()),
        "case": largest[0],
        "cases": [
            {"name": case, "least": low, "greatest": high}
            for case, (low, high) in link.ranges.items()
            if case in largest[:_CASES_KEPT]
        ],
        "case_count": len(largest),
    }
