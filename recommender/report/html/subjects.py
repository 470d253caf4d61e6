"""What a report says beyond its result: the part's data and the working."""

from datetime import date
from typing import NamedTuple

from recommender.engine.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.engine.subjects import NO_PART, Fitted, OneKit
from recommender.engine.working.steps import working
from recommender.lookup.parts import part_sheet
from recommender.model.bill import BillOfMaterials, JointChoice
from recommender.model.duty import Duty
from recommender.model.errors import InputError
from recommender.model.explanation import Explanation
from recommender.model.lookups import PartSheet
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
                raise InputError(message, field=field)
        return cls(project, author, date.today().isoformat(), engine.catalog.editions)


class ReportedPart(NamedTuple):
    """The part that a calculation report is about."""

    kit: Kit
    sheet: PartSheet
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
        kit = engine.judge(conditions, one)
        kit = kit.model_copy(update={"notes": [*dict.fromkeys([*chosen.notes, *kit.notes])]})
    return ReportedPart(kit, part_sheet(engine, row), steps)


def appendices_of(engine: Engine, bill: BillOfMaterials) -> list[Appendix]:
    found: dict[str, Appendix] = {}
    for joint in (joint for joint in bill.joints if joint.governing and joint.duty):
        assert joint.governing
        if (key := repr((joint.lines, joint.duty))) not in found:
            kit, conditions = _kit_of(engine, joint), Conditions.of(Duty.of(joint.duty), "check")
            steps = working(engine.method_of(kit.row), conditions, kit, joint.governing.rule)
            found[key] = Appendix([], steps)
        found[key].joints.append(joint)
    return list(found.values())


def _kit_of(engine: Engine, joint: JointChoice) -> OneKit:
    row = engine.catalog.find_main(f"{joint.maker} {joint.part}".strip())
    fittings = engine.method_of(row).fittings
    roles = {fitting.kind: fitting.role for fitting in fittings}
    fitted = {fitting.role: Fitted(NO_PART, 0) for fitting in fittings}
    for line in (line for line in joint.lines if line.role in roles):
        fitted[roles[line.role]] = Fitted(engine.catalog.find(line.part, line.maker), line.quantity)
    return OneKit(engine.catalog, row, fitted)
