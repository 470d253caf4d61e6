"""From a solution to the bill that users see."""

import timeit
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

from recommender.answers.selecting.missed_wishes import notices_on
from recommender.assemblies.by_duty import assembly_for
from recommender.assemblies.link.legs import as_leg, with_its_bending
from recommender.catalog.catalog import Catalog
from recommender.catalog.prices.purchases import by_supplier
from recommender.engine.screening import Engine
from recommender.machine.clock import Clock
from recommender.machine.hardware import Fastener, greasing_of, hardware_list, pieces_for
from recommender.machine.problem.choices import KitChoice
from recommender.machine.problem.joint_options import JointOptions
from recommender.machine.problem.statement import Plan
from recommender.machine.verification import faults
from recommender.model.inputs.machine import Envelope, Machine
from recommender.model.messages.notices import Notice
from recommender.model.messages.sentences import first_few, listed
from recommender.model.quantities.money import as_number
from recommender.model.results.bill import BillOfMaterials, Cut, JointChoice, Totals
from recommender.model.results.kits import Kit, of_kits
from recommender.model.results.links import Link

_NAMES_SHOWN = 6
_KITS_A_DUTY = 2
_FIRST_TIME = 1.5  # a kit takes longer when the engine has kept nothing of it
_LISTING = 0.2  # a joint's line in the bill, as a share of judging a kit


def totals(plan: Plan) -> dict[str, Any]:
    has_mass = all(option.mass is not None for option in plan.choices)
    return {
        "mass": plan.measures["mass"] / 1000 if has_mass else None,
        "cost": None if plan.measures["unpriced"] else as_number(plan.measures["budget"]),
        "part_numbers": plan.measures["part_numbers"],
    }


def billing_seconds(engine: Engine, found: JointOptions) -> float:
    """About how long `billed` will take, from how long one kit takes to judge."""
    choice = found.options[0][0].choice

    def judge() -> object:
        # A copy of the conditions, since they keep what judging has worked out.
        assert choice
        return engine.judge(replace(found.conditions[0]), choice.first).governing

    different = len(set(map(id, found.conditions)))
    kits = min(len(found.conditions), _KITS_A_DUTY * different) + len(found.conditions) * _LISTING
    return kits * _FIRST_TIME * min(timeit.repeat(judge, repeat=3, number=1))


def billed(
    empty: BillOfMaterials,
    engine: Engine,
    machine: Machine,
    found: JointOptions,
    plan: Plan,
    alone: Plan | None,
    clock: Clock,
) -> BillOfMaterials:
    """The bill `empty`, filled in with the plan and checked."""
    catalog = engine.catalog
    judged: dict[tuple[int, KitChoice, object], Kit | Link] = {}
    pieces_of: dict[tuple[int, KitChoice, object], list[Fastener]] = {}
    kits, pieces = [], []
    legs = [joint.leg for joint in machine.joints]
    for duty, conditions, option, leg in zip(
        found.duties, found.conditions, plan.choices, legs, strict=True
    ):
        clock.left()  # to tell of progress: an order that was found is always finished
        if (key := (id(conditions), option, leg)) not in judged:
            assembly = assembly_for(engine, duty)
            assert option.choice
            judged[key] = assembly.judge(conditions, option.choice)
            if leg and isinstance(link := judged[key], Link):
                judged[key] = as_leg(engine, conditions, option.choice, link, leg)
            pieces_of[key] = pieces_for(assembly, conditions, option.choice, len(judged[key].kits))
        kits.append(judged[key])
        pieces.append(pieces_of[key])
    kept = [found.kept.get(index, {}).get(one) for index, one in enumerate(plan.choices)]
    shown = [with_its_bending(kit) if isinstance(kit, Link) else kit for kit in kits]
    users = Counter(option.part for option in plan.choices)
    joints = [
        JointChoice(
            name=name,
            quantity=joint.quantity,
            part=kit.part,
            maker=kit.maker,
            lines=kit.lines,
            mass=kit.mass,
            governing=kit.governing,
            relubrication=_shortest_interval(kit.kits),
            bolted_to=kit.bolted_to,
            alone=catalog.label(own.part),
            upsized=missed is None and users[option.part] > 1 and _is_larger(catalog, option, own),
            assumed=kit.assumed,
            duty=joint.stated(),
            **_load_cases(joint.envelope),
            link=joint.link,
            same_part=joint.same_part,
            fixed_part=joint.fixed_part,
            whole_link=kit if isinstance(kit, Link) else None,
            given_up=given_up,
        )
        for name, joint, kit, option, own, given_up, missed in zip(
            *(machine.names, machine.joints, shown),
            *(plan.choices, (alone or plan).choices, found.given_up, kept),
            strict=True,
        )
    ]
    items, cut = found.stock.items, found.stock.cut
    order = [
        purchase.as_line(
            items[part].name if part in items else catalog.names[part],
            "" if part in items else catalog.cell("maker", part),
            unit="mm" if part in cut else "piece",
        )
        for part, purchase in plan.purchases.items()
    ]
    cost = plan.measures["budget"]
    is_priced = not plan.measures["unpriced"]
    comparable = alone if alone and is_priced and not alone.measures["unpriced"] else None
    bill = empty.model_copy(
        update={
            **totals(plan),
            "mass_is_minimum": any(option.mass_is_minimum for option in plan.choices),
            "overheads": as_number(cost - sum(p.total for p in plan.purchases.values()))
            if is_priced
            else None,
            "suppliers": plan.measures["suppliers"],
            "joints": joints,
            "order": by_supplier(order),
            "cut_list": _cut_list(joints, machine.builds),
            "hardware": hardware_list(joints, pieces, machine.builds),
            "greasing": [
                line
                for joint, kit in zip(joints, kits, strict=True)
                for line in greasing_of(engine, joint, kit.kits)
            ],
            "alone": Totals(**totals(alone)) if alone else None,
            "saving": as_number(comparable.measures["budget"] - cost) if comparable else None,
        }
    )
    of_the_kits = of_kits(list(judged.values()), empty.notices)[len(empty.notices) :]
    of_kept_parts = [
        notice.after(f"{joint.name} keeps {joint.part}. ")
        for joint, missed in zip(joints, kept, strict=True)
        for notice in missed or ()
    ]
    bill = bill.noting(last=[*_on_preferences(joints), *of_kept_parts, *of_the_kits])
    if wrong := list(faults(engine, machine, bill, kits, found.stock)):
        raise RuntimeError(f"The order failed its check: {'; '.join(wrong)}.")
    return bill


def _on_preferences(joints: list[JointChoice]) -> list[Notice]:
    """Each preference that was given up, once, after the joints that gave it up."""
    alike: dict[Notice, list[str]] = {}
    for joint in joints:
        for notice in notices_on(joint.given_up):
            alike.setdefault(notice, []).append(joint.name)
    return [n.after(listed(first_few(names, _NAMES_SHOWN)) + ": ") for n, names in alike.items()]


def _load_cases(envelope: Envelope | None) -> dict[str, Any]:
    if envelope is None:
        return {"envelope": None}
    return {
        "envelope": envelope.model_dump(include={"least", "greatest", "case"}),
        "load_cases": list(envelope.cases),
        "load_case_count": envelope.case_count,
    }


def _cut_list(joints: list[JointChoice], builds: int) -> list[Cut]:
    cuts = [
        Cut(
            name=joint.name,
            stock=link.body.stock,
            construction=link.body.construction,
            cut_length=link.body.cut_length,
            quantity=joint.quantity * builds,
            length=link.length,
        )
        for joint in joints
        if (link := joint.whole_link) and link.body.cut_length
    ]
    return sorted(cuts, key=lambda cut: (cut.stock, -cut.cut_length))


def _is_larger(catalog: Catalog, option: KitChoice, other: KitChoice) -> bool:
    cell = catalog.cell
    size, other_size = (cell("size", o.part) or cell("bore", o.part) or 0 for o in (option, other))
    return bool(size > other_size)


def _shortest_interval(kits: Sequence[Kit]) -> float | Literal["never"] | None:
    """Between greasings, of a link's two ends."""
    intervals = [kit.relubrication for kit in kits if kit.relubrication is not None]
    hours = [interval for interval in intervals if interval != "never"]
    if hours:
        return min(hours)
    return "never" if intervals else None
