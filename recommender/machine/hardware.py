"""The rest of the job: the bolts and spacers to buy, and what to grease."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from recommender.assemblies.assembly import AnyAssembly
from recommender.assemblies.candidates import Candidate
from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.screening import Engine
from recommender.model.messages.figures import bolt_size
from recommender.model.results.bill import Greasing, Hardware, JointChoice
from recommender.model.results.kits import Kit

_STEP = 0.5  # mm


class Fastener(NamedTuple):
    """A bolt or a spacer. Its fields are those of `Hardware`."""

    kind: str
    diameter: float
    grade: str | None = None
    plain_shank: float | None = None
    height: float | None = None


def pieces_for(
    assembly: AnyAssembly, conditions: Conditions, choice: Candidate, ends: int
) -> list[Fastener]:
    """Of one joint or link. A wishbone's leg has only the first of its `ends`."""
    return [
        piece
        for slot, kit in list(choice.kits.items())[:ends]
        for piece in _of_a_kit(assembly.engine, assembly.conditions_in(slot, conditions, kit), kit)
    ]


def _of_a_kit(engine: Engine, conditions: Conditions, kit: OneKit) -> Iterator[Fastener]:
    """A higher spacer bends the bolt more, so it is rounded up only if the kit still passes."""

    def value(name: str) -> Any:
        return engine.scope(conditions, kit)[engine.method_of(kit.row).value_named(name)]

    def size(name: str) -> float | None:
        found = value(name)
        return round(found, 6) if isinstance(found, float) and math.isfinite(found) else None

    diameter, ring = size("pin_diameter"), kit.catalog.cell("ring_width", kit.row)
    if not (diameter and value("has_pin") is True and value("is_in_a_bracket") is True):
        return
    least_height = size("spacer_height")
    if least_height and ring and not conditions.states("clevis_width"):
        wider = {"clevis_width": ring + 2 * _rounded_up(least_height)}
        with_steps = replace(conditions, values=conditions.values | wider)
        if engine.verdict(with_steps, kit) == "pass":
            conditions = with_steps
    shank = size("least_plain_shank")
    grade = value("grade_to_buy") if value("checks_pin") is True else None
    yield Fastener("bolt", diameter, grade, shank and _rounded_up(shank))
    height = size("spacer_to_buy")
    if conditions.values["high_misalignment"]:
        yield from [Fastener("high-misalignment spacer", diameter, height=height)] * 2
    elif height:
        yield from [Fastener("spacer", diameter, height=height)] * 2


def _rounded_up(size: float) -> float:
    return math.ceil(round(size / _STEP, 6)) * _STEP


def hardware_list(
    joints: Sequence[JointChoice], pieces: Iterable[list[Fastener]], builds: int
) -> list[Hardware]:
    """`pieces` has those of each joint. Alike ones are added up."""
    counts: dict[Fastener, Counter[str]] = {}
    for joint, some in zip(joints, pieces, strict=True):
        for piece in some:
            counts.setdefault(piece, Counter())[joint.name] += joint.quantity * builds
    found = [
        Hardware(
            **piece._asdict(),
            size=bolt_size(piece.diameter),
            quantity=by_joint.total(),
            joints=list(by_joint),
        )
        for piece, by_joint in counts.items()
    ]
    return sorted(found, key=lambda h: (h.kind, h.diameter, h.plain_shank or h.height or 0))


def greasing_of(engine: Engine, joint: JointChoice, ends: Sequence[Kit]) -> Iterator[Greasing]:
    """A part counts unless its table calls it maintenance-free."""
    catalog = engine.catalog
    alike = Counter((end.part, end.maker, end.relubrication) for end in ends)
    for (part, maker, interval), count in alike.items():
        if catalog.cell("maintenance_free", catalog.find(part, maker)) != 1:
            quantity = count * joint.quantity
            yield Greasing(joint=joint.name, part=part, quantity=quantity, interval=interval)
