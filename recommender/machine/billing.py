"""From a solution to the bill that users see."""

import timeit
from collections import Counter
from dataclasses import replace
from typing import Any

from recommender.engine.screening import Engine
from recommender.machine.clock import Clock
from recommender.machine.problem.candidates import Candidates, KitChoice
from recommender.machine.problem.statement import Plan
from recommender.machine.verification import faults
from recommender.model.bill import BillOfMaterials, JointChoice, OrderLine, Totals
from recommender.model.machine import Machine
from recommender.model.money import as_number
from recommender.model.results import Kit, of_kits

_KITS_A_DUTY = 2
_LISTING = 0.2  # a joint's line in the bill, as a share of judging a kit


def totals(plan: Plan) -> dict[str, Any]:
    has_mass = all(option.mass is not None for option in plan.choices)
    return {
        "mass": plan.measures["mass"] / 1000 if has_mass else None,
        "cost": None if plan.measures["unpriced"] else as_number(plan.measures["budget"]),
        "part_numbers": plan.measures["part_numbers"],
    }


def billing_seconds(engine: Engine, found: Candidates) -> float:
    """About how long `billed` will take, from how long one kit takes to judge."""

    def judge() -> None:
        # A copy of the conditions, since they keep what judging has worked out.
        engine.judge(replace(found.conditions[0]), found.options[0][0].kit)

    different = len(set(map(id, found.conditions)))
    kits = min(len(found.conditions), _KITS_A_DUTY * different) + len(found.conditions) * _LISTING
    return kits * min(timeit.repeat(judge, repeat=3, number=1))


def billed(
    empty: BillOfMaterials,
    engine: Engine,
    machine: Machine,
    found: Candidates,
    plan: Plan,
    alone: Plan | None,
    clock: Clock,
) -> BillOfMaterials:
    """The bill `empty`, filled in with the plan and checked."""
    catalog = engine.catalog
    judged: dict[tuple[int, KitChoice], Kit] = {}
    kits = []
    for conditions, option in zip(found.conditions, plan.choices, strict=True):
        clock.left()  # to tell of progress: an order that was found is always finished
        if (key := (id(conditions), option)) not in judged:
            judged[key] = engine.judge(conditions, option.kit)
        kits.append(judged[key])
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
            relubrication=kit.relubrication,
            bolted_to=kit.bolted_to,
            alone=catalog.label(own.part),
            upsized=users[option.part] > 1 and _is_larger(option, own),
            assumed=kit.assumed,
            duty=joint.stated(),
            envelope=joint.envelope.model_dump() if joint.envelope else None,
        )
        for name, joint, kit, option, own in zip(
            machine.names, machine.joints, kits, plan.choices, (alone or plan).choices, strict=True
        )
    ]
    order = [
        OrderLine(
            part=catalog.names[part],
            maker=catalog.cell("maker", part),
            supplier=purchase.offer.supplier if purchase.offer else None,
            needed=purchase.needed,
            bought=purchase.bought,
            unit_price=as_number(purchase.offer.price) if purchase.offer else None,
            total=as_number(purchase.total) if purchase.offer else None,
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
            "order": sorted(
                order, key=lambda line: (line.supplier is None, line.supplier or "", line.part)
            ),
            "alone": Totals(**totals(alone)) if alone else None,
            "saving": as_number(comparable.measures["budget"] - cost) if comparable else None,
        }
    ).noting(last=of_kits(list(judged.values()), empty.notices)[len(empty.notices) :])
    if wrong := list(faults(engine, machine, bill, kits)):
        raise RuntimeError(f"The order failed its check: {'; '.join(wrong)}.")
    return bill


def _is_larger(option: KitChoice, other: KitChoice) -> bool:
    cell = option.kit.catalog.cell
    size, other_size = (cell("size", o.part) or cell("bore", o.part) or 0 for o in (option, other))
    return bool(size > other_size)
