"""Putting a member's forces together, by what their labels say."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from recommender.files.joints.loads.labels import Label
from recommender.model.inputs.fields import ACROSS


class Force(NamedTuple):
    """Its two ends in N, with tension positive."""

    label: str
    least: float
    greatest: float

    @property
    def size(self) -> float:
        return max(-self.least, self.greatest)


class Combined(NamedTuple):
    cases: list[Force]  # which never act together
    across: dict[str, list[Force]]  # by the duty's field


def combined(forces: Sequence[Force], labels: Sequence[Label]) -> Combined:
    by_kind: dict[str, list[Force]] = defaultdict(list)
    groups: dict[object, list[Force]] = defaultdict(list)
    for force, label in zip(forces, labels, strict=True):
        (groups[label.group] if label.kind == "component" else by_kind[label.kind]).append(force)
    cases = [*by_kind["case"], *by_kind["unknown"], *map(resultant, groups.values())]
    amplitudes = [Force(one.label, -one.size, one.size) for one in by_kind["amplitude"]]
    if parts := [*by_kind["part"], *amplitudes]:
        cases = [added([case, *parts]) for case in cases] or [added(parts)]
    is_either_way = bool(groups)  # as a resultant is, whose size a total may repeat
    cases += [resultant([one]) if is_either_way else one for one in by_kind["total"]]
    cases += [_scaled_to(design, cases) for design in by_kind["design"]]
    return Combined(cases, {name: by_kind[name] for name in ACROSS if by_kind[name]})


def resultant(components: Sequence[Force]) -> Force:
    size = math.hypot(*(one.size for one in components))
    return Force(", ".join(one.label for one in components), -size, size)


def added(parts: Sequence[Force]) -> Force:
    """Any part may be absent, so one that relieves another earns no credit."""
    least = sum(min(one.least, 0) for one in parts) or min(one.least for one in parts)
    greatest = sum(max(one.greatest, 0) for one in parts) or max(one.greatest for one in parts)
    return Force(" + ".join(one.label for one in parts), least, greatest)


def _scaled_to(design: Force, cases: Sequence[Force]) -> Force:
    """A design load is a size, which acts as the cases do."""
    if not (largest := max((case.size for case in cases), default=0)):
        return design
    least, greatest = min(case.least for case in cases), max(case.greatest for case in cases)
    return Force(design.label, least / largest * design.size, greatest / largest * design.size)
