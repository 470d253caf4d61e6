"""The kits that pass at each joint."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from recommender.answers.top_links import ScreenedLinks
from recommender.assemblies.candidates import Ranking
from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.subjects import NO_PART
from recommender.engine.screening import Engine
from recommender.machine.clock import Clock
from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.link_shortlist import shortlist
from recommender.machine.problem.whole_links import StockRows, link_options
from recommender.model.inputs.duty import Duty
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.inputs.machine import Machine
from recommender.model.results.kits import Objective

SHARED_BY_A_LINK = ("thread", "gender")


_Interned = dict[tuple[object, ...], KitChoice]


class Candidates(NamedTuple):
    """For each joint: its duty, what the rules read, and its options from the lightest."""

    duties: list[JointOrLink]
    conditions: list[Conditions]
    options: list[list[KitChoice]]
    stock: StockRows
    cut_short: list[int]  # links whose options may lack the best


def candidates(
    engine: Engine, machine: Machine, clock: Clock, minimize: Objective, pareto: bool
) -> Candidates:
    duties = _duties(machine, clock)
    found = Candidates(duties, [], [], StockRows(engine.catalog, engine.prices), [])
    interned: _Interned = {}
    known: dict[tuple[object, ...], tuple[Conditions, list[KitChoice]]] = {}
    for joint, duty in zip(machine.joints, duties, strict=True):
        key = (duty, joint.same_part, joint.quantity) if duty.length else (duty, bool(joint.link))
        if key not in known and duty.length:
            clock.check()
            links = ScreenedLinks.of(engine, duty).links
            pairs, bodies, is_exact = shortlist(links, joint, machine, minimize, pareto)
            known[key] = links.conditions, link_options(links, pairs, bodies, found.stock, clock)
            if not is_exact:
                found.cut_short.append(len(found.options))
        elif key not in known:
            conditions = Conditions.of(duty)
            if joint.link and duty.hand is None:
                assumed = {name: v for name, v in conditions.assumed.items() if name != "hand"}
                conditions = replace(
                    conditions, values=conditions.values | {"hand": None}, assumed=assumed
                )
            known[key] = conditions, _options(engine, conditions, interned, clock)
        found.conditions.append(known[key][0])
        found.options.append(known[key][1])
    for joints in machine.groups("same_part").values():
        has_links = any(duties[index].length for index in joints)
        if len({_asked_for(duties[index]) for index in joints}) > 1 and not has_links:
            _pool_options(engine, found, joints, interned, clock)
    return found


def _pool_options(
    engine: Engine, found: Candidates, joints: list[int], interned: _Interned, clock: Clock
) -> None:
    """Lets all joints of a `same_part` group take an option that any of them asks for."""
    offered = {option.part for joint in joints for option in found.options[joint]}
    for joint in joints:
        values = found.conditions[joint].values | {"searching": False}
        conditions = found.conditions[joint] = replace(found.conditions[joint], values=values)
        options = _options(engine, conditions, interned, clock)
        found.options[joint] = [option for option in options if option.part in offered]


def _asked_for(duty: Duty) -> tuple[object, ...]:
    return bool(duty.thread), duty.cetop, duty.inner_ring, duty.sealed, duty.stainless


def _duties(machine: Machine, clock: Clock) -> list[JointOrLink]:
    """A thread or a gender that is stated at one end of a link holds for both."""
    fields = [joint.stated() for joint in clock.paced(machine.joints)]
    for ends in machine.groups("link").values():
        for end, other in (ends, ends[::-1]):
            shared = {k: v for k, v in fields[other].items() if k in SHARED_BY_A_LINK}
            fields[end] = shared | fields[end]
    return [
        JointOrLink.of(stated).read_as(joint)
        for stated, joint in zip(clock.paced(fields), machine.joints, strict=True)
    ]


def _options(
    engine: Engine, conditions: Conditions, interned: _Interned, clock: Clock
) -> list[KitChoice]:
    clock.check()
    catalog, kits = engine.catalog, engine.passing(conditions)
    ranking = Ranking(engine, kits, "mass")
    order = ranking.sorted(np.arange(len(kits)))
    columns: list[Iterable[Any]] = [
        kits.parts[order].tolist(),
        *(
            zip(rows[order].tolist(), counts[order].tolist(), strict=True)
            for rows, counts in kits.fitted.values()
        ),
    ]
    options = []
    for index, (part, *fitted) in zip(
        clock.paced(order.tolist()), zip(*columns, strict=True), strict=True
    ):
        key = (part, *(line for line in fitted if line[0] != NO_PART))
        if key not in interned:
            kit, mass = kits.one(catalog, index), ranking.mass[index]
            interned[key] = KitChoice(
                kit,
                tuple(kit.lines()),
                None if np.isnan(mass) else int(mass),
                kit.mass_is_minimum(),
                (catalog.cell("thread", kit.row), catalog.cell("gender", kit.row)),
                catalog.cell("hand", kit.row) == "left",
            )
        options.append(interned[key])
    return options
