"""What a report says beyond its result: the part's data and the working."""

from datetime import date
from typing import NamedTuple

import numpy as np

from recommender.engine.checks import check_of
from recommender.engine.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.engine.subjects import OneKit
from recommender.engine.working.steps import working
from recommender.lookup.parts import part_sheet
from recommender.model.bill import BillOfMaterials, JointChoice
from recommender.model.duty import Duty
from recommender.model.errors import InputError
from recommender.model.explanation import Explanation
from recommender.model.lookups import PartSheet, Property
from recommender.model.messages import Message
from recommender.model.results import Kit, Step
from recommender.search.best_kit import kit_for

_LONGEST_TITLE = 300


class TitleBlock(NamedTuple):
    project: str
    author: str
    date: str
    editions: list[str]

    @classmethod
    def of(cls, engine: Engine, project: str, author: str) -> "TitleBlock":
        for field, text in (("project", project), ("author", author)):
            if not isinstance(text, str) or len(text) > _LONGEST_TITLE:
                message = f"must be text of at most {_LONGEST_TITLE} characters."
                raise InputError(message, field=field, code="unreadable_value")
        return cls(project, author, date.today().isoformat(), engine.catalog.editions)


class ReportedPart(NamedTuple):
    """The part that a calculation report is about."""

    kit: Kit
    sheet: PartSheet
    data: list[Property]  # less what only tells of the part's other versions
    steps: list[Step]


class Appendix(NamedTuple):
    """The working of the check that governs some joints with one kit and duty."""

    joints: list[JointChoice]
    steps: list[Step]


def subject_of(engine: Engine, explanation: Explanation, kit: Kit | None) -> ReportedPart | None:
    selection = explanation.selection
    asked = kit or (explanation.part.kit if explanation.part else None)
    chosen = asked or next(iter(selection.recommendations), None)
    if chosen is None:
        return None
    row = engine.catalog.find(chosen.part, chosen.maker)
    conditions = Conditions.of(Duty.of(selection.duty), "check")
    one = kit_for(engine, conditions, row, selection.minimize)
    steps = working(engine.method_of(row), conditions, one)
    if kit is None:
        kit = engine.judge(conditions, one).noting(chosen.notices)
    sheet, specs = part_sheet(engine, row), engine.catalog.specs.values()
    of_options = {spec.name for spec in specs if spec.is_of_an_option}
    data = [
        found
        for name, found in sheet.properties.items()
        if found.value is not False and name not in of_options
    ]
    return ReportedPart(kit, sheet, data, steps)


def with_checks_repeated(engine: Engine, bill: BillOfMaterials) -> BillOfMaterials:
    """A bill that came back as JSON has only sentences, so its checks' figures are found again."""
    joints = []
    for joint in bill.joints:
        if joint.governing and joint.duty and not isinstance(joint.governing.message, Message):
            conditions = Conditions.of(Duty.of(joint.duty), "check")
            kit = _kit_of(engine, conditions, joint)
            rules = (r for r in engine.method_of(kit.row).rules if r.id == joint.governing.rule)
            again = next((check_of(rule, conditions, kit) for rule in rules), None)
            joint = joint.model_copy(update={"governing": again or joint.governing})
        joints.append(joint)
    return bill.model_copy(update={"joints": joints})


def appendices_of(engine: Engine, bill: BillOfMaterials) -> list[Appendix]:
    found: dict[str, Appendix] = {}
    for joint in (joint for joint in bill.joints if joint.governing and joint.duty):
        assert joint.governing
        if (key := repr((joint.lines, joint.duty))) not in found:
            conditions = Conditions.of(Duty.of(joint.duty), "check")
            kit = _kit_of(engine, conditions, joint)
            steps = working(engine.method_of(kit.row), conditions, kit, joint.governing.rule)
            found[key] = Appendix([], steps)
        found[key].joints.append(joint)
    return list(found.values())


def _kit_of(engine: Engine, conditions: Conditions, joint: JointChoice) -> OneKit:
    """The joint's kit, with each accessory in its role. A line alone does not say which."""
    catalog = engine.catalog
    row = catalog.find_main(f"{joint.maker} {joint.part}".strip())
    wanted = {catalog.find(line.part, line.maker): line.quantity for line in joint.lines}
    (audit,) = engine.audit(conditions, np.array([row]))
    kits = [audit.kits.one(catalog, index) for index in range(len(audit.kits))]
    return next((kit for kit in kits if dict(kit.lines()) == wanted), kits[0])
