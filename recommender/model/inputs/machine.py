"""Many joints, bought together."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field

from recommender.model.inputs.arguments import read_gap
from recommender.model.inputs.base import CrossCheckedModel, InputModel, quantity
from recommender.model.inputs.duty import Duty, carried_by_thread, overridden
from recommender.model.inputs.fields import ENDS, LINK_FIELDS, MATING, SIGNS, Signs
from recommender.model.inputs.geometry.body import Geometry
from recommender.model.inputs.geometry.legs import WishboneLeg
from recommender.model.inputs.link_duty import SAME_LOAD, JointOrLink
from recommender.model.inputs.written.dotted_ends import with_nested_ends
from recommender.model.kinds import BUILT_IN_KINDS, SHANK
from recommender.model.limits import JOINTS, MOST_PIECES
from recommender.model.messages.choices import means
from recommender.model.messages.errors import InputError, Problem, quoted
from recommender.model.messages.notices import Notice, Text, distinct, texts, unrated_note, warning
from recommender.model.quantities.dates import parse_lead_time
from recommender.model.quantities.numbers import EITHER
from recommender.model.quantities.threads import parse_thread
from recommender.model.quantities.units import parse_quantity

SIGNS_ASSUMED = "signs_assumed"  # the code of the warning on a table whose signs are a guess
OF_A_SHANK = (
    "thread",
    "gender",
    "hand",
    "lock_nut",
    "side_load",
    "exposed_thread",
    "cetop",
    "rod_grade",
)


def _read_count(value: object) -> int:
    number = parse_quantity(value, "pcs", marks=EITHER)
    if number % 1 or not 1 <= number <= MOST_PIECES:
        raise InputError(
            f"must be a whole number from 1 to {MOST_PIECES:,}, not {quoted(value)}.",
            code="out_of_range",
        )
    return int(number)


def _read_label(value: object) -> object:
    if isinstance(value, bool) or not isinstance(value, int | str):
        return value
    return " ".join(str(value).split()) or None


def _read_money(value: object) -> float:
    amount = parse_quantity(value, "", marks=EITHER)
    if amount < 0:
        raise InputError(f"can't be negative, as {quoted(value)} is.", code="out_of_range")
    return amount


_BELOW_ITS_CASES = (
    "is checked for its duty, which is milder than its load cases. Correct the duty, or the cases."
)
_Count = Annotated[int, BeforeValidator(_read_count, json_schema_input_type=int | str)]
_Label = Annotated[str | None, BeforeValidator(_read_label)]
_LeadTime = Annotated[
    int | date, BeforeValidator(parse_lead_time, json_schema_input_type=int | str)
]
_Money = Annotated[float, BeforeValidator(_read_money, json_schema_input_type=float | str)]


class InputFile(InputModel):
    """A file that was read, by its name alone, and the digest of its bytes."""

    name: str = Field(max_length=1000)
    sha256: str = Field(pattern="^[0-9a-f]{64}$")


class LoadCase(InputModel):
    """The ends of a member's force in one case, in N. A pull is positive."""

    name: str
    least: float
    greatest: float


class Envelope(InputModel):
    """The ends of a member's force over its load cases, in N, and the case with the largest."""

    least: float
    greatest: float
    case: str
    cases: tuple[LoadCase, ...] = Field(default=(), description="Of very many, only the largest.")
    case_count: int = Field(default=0, ge=0)
    push: float | None = Field(
        default=None, description="The greatest push that it may be, if a sign or a force is open."
    )
    push_by_signs: tuple[float, ...] = Field(
        default=(),
        max_length=len(SIGNS),
        description="If its signs are a guess: its push if a pull is positive, and if a push is.",
    )

    @property
    def greatest_push(self) -> float:
        return max(0.0, -self.least) if self.push is None else self.push

    @property
    def greatest_pull(self) -> float:
        """Where a sign or a force is open, the pull may be the largest force of either sign."""
        return max(0.0, self.greatest) if self.push is None else max(-self.least, self.greatest)


class Joint(JointOrLink):
    """With a `length`, it is a whole link."""

    name: _Label = Field(
        default=None, description="Unique in the machine.", examples=["tie rod, inner"]
    )
    quantity: _Count = Field(default=1, description="In one machine.")
    link: _Label = Field(
        default=None, description="Two ends get one thread and gender, and opposite hands."
    )
    same_part: _Label = Field(default=None, description="Joints with one label get one order code.")
    fixed_part: _Label = Field(
        default=None, description="Only this order code. A link's `tubes` fix its body."
    )
    envelope: Envelope | None = Field(default=None, description="Where its load came from.")
    leg: WishboneLeg | None = Field(default=None, description="It is a leg of a wishbone.")

    def _problems(self) -> Iterator[Problem]:
        yield from super()._problems()
        is_welded = self.length and self.body == "welded" and self.hand
        if self.leg and (self.end_a or self.end_b or not is_welded):
            message = "needs a length, a welded body, a hand and no end_a or end_b. Restore those."
            yield Problem(message, "leg", code="contradiction")

    @property
    def peak(self) -> float:
        return self.peak_load or self.largest_load or 0.0

    @property
    def push(self) -> float:
        """The push that a link is checked for."""
        return self.peak if self.compression is None else self.compression

    def pushed_with(self, push: float) -> Self:
        """A link with this push, or with its peak load as the push where the two can't differ."""
        is_alternating = self.load_type == "alternating"
        if push > 0:  # of a peak that is above the load cases, the direction is not known
            is_own = is_alternating and self.peak_load is None and push <= self.peak
        else:
            is_own = not is_alternating
        return self.model_copy(update={"compression": push if is_own else None})

    def push_under(self, signs: Signs) -> float | None:
        """A link's lower push, if its table's signs were known to be these."""
        pushes = (
            dict(zip(SIGNS, self.envelope.push_by_signs, strict=False)) if self.envelope else {}
        )
        if self.length is None or signs not in pushes:
            return None
        push = self.pushed_with(pushes[signs]).push
        return push if push < self.push * (1 - SAME_LOAD) else None

    @property
    def is_below_its_cases(self) -> bool:
        """Whether its duty was changed to less than the load cases that it came from."""
        if self.envelope is None:
            return False
        least, greatest = self.envelope.least, self.envelope.greatest
        if self.peak < max(-least, greatest) * (1 - SAME_LOAD):
            return True
        if self.push < min(self.envelope.push_by_signs or [-least]) * (1 - SAME_LOAD):
            return True
        if self.tension is not None and self.tension < greatest * (1 - SAME_LOAD):
            return True
        return least < 0 < greatest and self.load_type not in (None, "alternating")


class Limits(InputModel):
    budget: _Money | None = Field(default=None, description="For the whole order, with overheads.")
    mass: Annotated[float, quantity("g")] | None = Field(
        default=None, description="One machine, in g."
    )
    part_numbers: _Count | None = Field(default=None, description="Accessories count too.")
    suppliers: _Count | None = None
    tube_sizes: _Count | None = Field(default=None, description="Kinds of tube and threaded rod.")
    lead_time: _LeadTime | None = Field(
        default=None, description="Days, or the date by which all parts must be there."
    )

    @property
    def need_prices(self) -> bool:
        return (self.budget, self.suppliers, self.lead_time) != (None, None, None)


class Overheads(InputModel):
    per_part_number: _Money = 0.0
    per_supplier: _Money = 0.0


def _read_gap(value: object) -> float:
    try:
        return read_gap(value)
    except InputError as error:  # the model names the field itself
        raise InputError(*(replace(problem, field="") for problem in error.problems)) from None


class SearchSettings(InputModel):
    """How the command and the page search for a machine's order, unless they are told otherwise."""

    minimize: Literal["mass", "cost"] | None = None
    time_limit: float | None = Field(default=None, gt=0, description="In seconds.")
    gap: Annotated[float, BeforeValidator(_read_gap, json_schema_input_type=float | str)] | None = (
        None
    )
    pareto: bool | None = None


class Machine(CrossCheckedModel):
    builds: _Count = Field(default=1, description="Machines to buy for.")
    limits: Limits = Field(default_factory=Limits)
    overheads: Overheads = Field(default_factory=Overheads)
    joints: tuple[Joint, ...] = Field(min_length=1)
    revision: _Label = Field(default=None, description="For the report's title block.")
    defaults: dict[str, Any] = Field(
        default_factory=dict, description="Duty fields for each joint that does not state its own."
    )
    settings: SearchSettings = Field(
        default_factory=SearchSettings,
        description="For the command and the page. A call has its own.",
    )
    notes: tuple[Text, ...] = Field(default=(), description="Told with the result.")
    notices: tuple[Notice, ...] = Field(default=(), description="The levels of those notes.")
    inputs: tuple[InputFile, ...] = Field(
        default=(), description="The files that it was read from."
    )
    geometry: Geometry | None = Field(default=None, description="Where its forces came from.")

    def __init__(self, /, **data: Any) -> None:
        joints = data.get("joints")
        if isinstance(joints, list | tuple) and len(joints) > JOINTS:
            raise InputError(
                f"are over the limit of {JOINTS:,}. Split them.", field="joints", code="too_large"
            )
        if isinstance(joints, list | tuple):
            if isinstance(shared := data.get("defaults"), Mapping) and shared:
                joints = [with_defaults(j, shared) if isinstance(j, Mapping) else j for j in joints]
            data["joints"] = [
                Joint.of(j.stated()).read_as(j)
                if isinstance(j, Duty) and not isinstance(j, Joint)
                else j
                for j in joints
            ]
        try:
            super().__init__(**data)
        except InputError as error:
            raise InputError(*(_by_name(problem, joints) for problem in error.problems)) from None

    def __eq__(self, other: object) -> bool:
        """Whichever files they came from, and whatever was noted of those."""
        return isinstance(other, Machine) and self._content() == other._content()

    def __hash__(self) -> int:
        return hash(self._content())

    def _content(self) -> tuple[object, ...]:
        return self.builds, self.limits, self.overheads, self.joints, self.revision

    @property
    def names(self) -> list[str]:
        return [joint.name or f"joint {number}" for number, joint in enumerate(self.joints, 1)]

    def all_notices(self) -> list[Notice]:
        """Its notes with their levels, and how its joints' figures were read."""
        own = distinct([*self.notices, *map(unrated_note, self.notes)])
        read = [notice for joint in self.joints for notice in joint.notices]
        below = [
            warning("below_load_cases", f"{name} {_BELOW_ITS_CASES}")
            for name, joint in zip(self.names, self.joints, strict=True)
            if joint.is_below_its_cases
        ]
        return distinct([*own, *read, *below])

    def noting(self, notices: Sequence[Notice]) -> Self:
        """A copy, with more notes."""
        more = {"notes": (*self.notes, *texts(notices)), "notices": (*self.notices, *notices)}
        return self.model_copy(update=more)

    def groups(self, field: str) -> dict[str, list[int]]:
        """The joints under each `link` or `same_part` label, whatever its case."""
        spelling: dict[str, str] = {}
        found: dict[str, list[int]] = {}
        for index, joint in enumerate(self.joints):
            if label := getattr(joint, field):
                found.setdefault(spelling.setdefault(label.casefold(), label), []).append(index)
        return found

    def _problems(self) -> Iterator[Problem]:
        for name, count in Counter(self.names).items():
            if count > 1:
                yield Problem(
                    f"{quoted(name)} names {count} joints. Give each its own.",
                    "name",
                    code="duplicate",
                )
        for label, ends in self.groups("link").items():
            if any(self.joints[end].length for end in ends):
                message = f"{quoted(label)} is on a whole link, which has both its ends. Drop it."
                yield Problem(message, "link", code="contradiction")
            elif len(ends) != 2:
                message = f"{quoted(label)} is on {len(ends)} joint(s). Put it on exactly two."
                yield Problem(message, "link", code="contradiction")
            elif any(BUILT_IN_KINDS.lacks(self.joints[end].kind, SHANK) for end in ends):
                yield Problem(
                    f"{quoted(label)} has a bearing for an end. Use rod ends.",
                    "link",
                    code="contradiction",
                )


def with_defaults(joint: Mapping[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    """The joint's fields, and each default of which it says nothing, in any way."""
    settled = set(carried_by_thread(joint))
    if joint.get("replaces"):
        settled |= set(MATING)
    kind = next((name for name in BUILT_IN_KINDS if means(joint.get("kind"), name)), None)
    if BUILT_IN_KINDS.lacks(kind, SHANK):
        settled |= set(OF_A_SHANK)
    if not (joint.get("length") or defaults.get("length")):
        settled |= {*LINK_FIELDS, *ENDS}
    shared = with_nested_ends(defaults)
    if carried := carried_by_thread(defaults):
        shared |= carried | {"thread": parse_thread(defaults["thread"]).name}
    return overridden({k: v for k, v in shared.items() if k not in settled}, joint)


def _by_name(problem: Problem, joints: Any) -> Problem:
    found = re.match(r"joints\.(\d+)", problem.field)
    joint = joints[int(found[1])] if found and isinstance(joints, list | tuple) else None
    if isinstance(joint, Mapping) and joint.get("name"):
        return replace(problem, place=f"joint {quoted(joint['name'])}")
    return problem
