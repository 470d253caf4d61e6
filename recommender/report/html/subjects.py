"""What a report says beyond its result: the part's data and the working."""

from collections.abc import Collection
from datetime import date
from typing import Any, NamedTuple

import numpy as np

from recommender.assemblies.builds import row_in_a_bill
from recommender.assemblies.candidates import Candidate
from recommender.assemblies.joint import JointAssembly
from recommender.assemblies.kit_of_a_part import kit_for
from recommender.assemblies.link.assembly import LinkAssembly
from recommender.assemblies.link.bodies import BodyChoice
from recommender.assemblies.link.conditions import of_named_kinds, with_separate_ends
from recommender.assemblies.link.judging import sides_of
from recommender.engine.duties.conditions import Conditions
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.screening import Engine
from recommender.engine.working.steps import working
from recommender.lookup.parts import part_sheet
from recommender.model.inputs.duty import Duty
from recommender.model.inputs.fields import ENDS
from recommender.model.inputs.link_duty import LinkDuty
from recommender.model.messages.errors import InputError
from recommender.model.results.bill import JointChoice
from recommender.model.results.explanation import Explanation
from recommender.model.results.kits import Kit, Step
from recommender.model.results.links import Link
from recommender.model.results.lookups import PartSheet, Property

_LONGEST_TITLE = 300


class TitleBlock(NamedTuple):
    project: str
    author: str
    date: str
    editions: list[str]
    revision: str | None = None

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


def subject_of(engine: Engine, explanation: Explanation, kit: Kit | None) -> ReportedPart | None:
    selection = explanation.selection
    asked = kit or (explanation.part.kit if explanation.part else None)
    chosen = asked or next(iter(selection.recommendations), None)
    if chosen is None:
        return None
    row = engine.catalog.find(chosen.part, chosen.maker)
    conditions = JointAssembly(engine).conditions(Duty.of(selection.duty), "check")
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


class Working(NamedTuple):
    title: str
    steps: list[Step]


class ReportedLink(NamedTuple):
    link: Link
    sheets: list[PartSheet]  # of each end
    workings: list[Working]


def reported_link(
    engine: Engine, link: Link, duty: dict[str, Any], only: Collection[str] = ()
) -> ReportedLink:
    """With the working of every check, or `only` of those with these ids."""
    conditions, choice = link_in(engine, link, duty)
    sides = list(zip(conditions.sides, sides_of(conditions, choice), link.ends, strict=False))
    workings = []
    for name, (own, one, end) in zip("ab", sides, strict=False):
        of_body = f"the body, as if both ends were {end.part}" if link.ends_differ else "the body"
        of_end = f"end {name}" if link.ends_differ else "each end"
        workings += [
            Working(of_body, working(one.method(engine), own, one.subject, only)),
            Working(
                f"{of_end}, by {end.part}'s method",
                working(engine.method_of(one.first.row), own, one.first, only),
            ),
        ]
    sheets = [part_sheet(engine, kit.row) for kit in choice.kits.values()]
    return ReportedLink(link, sheets, workings)


def link_in(engine: Engine, link: Link, duty: dict[str, Any]) -> tuple[Conditions, Candidate]:
    """A result's link as the rules see it."""
    conditions = LinkAssembly(engine).conditions(LinkDuty.of(duty), "check")
    if link.ends_differ:
        conditions = with_separate_ends(conditions)
    kinds = [end.lines[0].role for end in link.ends]
    conditions = of_named_kinds(conditions, kinds, engine.catalog.kinds)
    of_ends = conditions, conditions.sides[-1]
    kits = (kit_in(engine, own, end) for own, end in zip(of_ends, link.ends, strict=True))
    is_rod = link.body.construction == "rod"
    tube = {} if is_rod else engine.catalog.stock.require_tubes(link.body.stock)[0]
    body = BodyChoice(link.body.construction, tube)
    return conditions, Candidate(dict(zip(ENDS, kits, strict=True)), body)


def kit_in(engine: Engine, conditions: Conditions, joint: JointChoice | Kit) -> OneKit:
    """The joint's kit, with each accessory in its role. A line alone does not say which."""
    catalog = engine.catalog
    row = row_in_a_bill(catalog, joint.part, joint.maker)
    if row is None or row in catalog.accessories:
        row = catalog.find_main(f"{joint.maker} {joint.part}".strip())
    wanted = {row_in_a_bill(catalog, line.part, line.maker): line.quantity for line in joint.lines}
    (audit,) = engine.audit(conditions, np.array([row]))
    kits = [audit.kits.one(catalog, index) for index in range(len(audit.kits))]
    return next((kit for kit in kits if dict(kit.lines()) == wanted), kits[0])
