"""What a machine's report says of each joint, and what it says once for them all."""

from collections.abc import Sequence
from typing import NamedTuple

from recommender.assemblies.joint import JointAssembly
from recommender.assemblies.link.assembly import LinkAssembly
from recommender.assemblies.link.legs import as_leg, with_its_bending
from recommender.engine.screening import Engine
from recommender.engine.working.steps import working
from recommender.model.inputs.duty import Duty
from recommender.model.results.bill import BillOfMaterials, JointChoice
from recommender.model.results.kits import Check, Given, Kit, Step, Value
from recommender.model.results.links import Link
from recommender.report.html.subjects import ReportedLink, kit_in, link_in, reported_link
from recommender.report.link_phrases import all_checks
from recommender.rulebook.rules import rules_of_life


class JointSheet(NamedTuple):
    """The joints that have one kit and one duty.

    It is judged again here, since a bill that came back as JSON has one check and no working.
    """

    joints: list[JointChoice]
    judged: Kit | Link
    checks: list[Check]
    steps: list[Step]  # of the governing check and any required life, or of every check
    link: ReportedLink | None = None

    @property
    def ends(self) -> dict[str, Kit]:
        """The kit, or a link's ends where they differ, each under the words that tell it apart."""
        if isinstance(self.judged, Link) and self.judged.ends_differ:
            return dict(zip((", end a", ", end b"), self.judged.ends, strict=True))
        return {"": self.judged.kits[0]}

    def life(self, end: Kit) -> Value | None:
        """The end's life, unless a check already shows that."""
        return None if "life" in self.joints[0].duty else end.values.get("life")

    @property
    def givens(self) -> list[Given]:
        return list({(g.symbol, g.title): g for s in self.steps for g in s.givens}.values())


class Symbol(NamedTuple):
    """`value` is given only for a method's constant or table, which is the same wherever used."""

    mathml: str
    title: str
    value: str
    source: str
    sheets: list[int]


def sheets_of(engine: Engine, bill: BillOfMaterials, verbose: bool) -> list[JointSheet]:
    found: dict[str, JointSheet] = {}
    for joint in bill.joints:
        if joint.duty:  # which a bill from the first release lacks
            key = repr((joint.lines, joint.duty, joint.whole_link and joint.whole_link.leg))
            if key not in found:
                found[key] = _sheet(engine, joint, verbose)
            found[key].joints.append(joint)
    return list(found.values())


def _sheet(engine: Engine, joint: JointChoice, verbose: bool) -> JointSheet:
    if joint.whole_link:
        conditions, choice = link_in(engine, joint.whole_link, joint.duty)
        link = LinkAssembly(engine).judge(conditions, choice)
        reported = reported_link(engine, link, joint.duty, () if verbose else _worked(engine, link))
        if (leg := joint.whole_link.leg) and link.verdict == "pass":
            link = with_its_bending(as_leg(engine, conditions, choice, link, leg))
        steps = [step for one in reported.workings for step in one.steps]
        return JointSheet([], link, all_checks(link), steps, reported)
    conditions = JointAssembly(engine).conditions(Duty.of(joint.duty), "check")
    one = kit_in(engine, conditions, joint)
    kit = engine.judge(conditions, one)
    steps = working(
        engine.method_of(one.row), conditions, one, () if verbose else _worked(engine, kit)
    )
    return JointSheet([], kit, kit.checks, steps)


def _worked(engine: Engine, judged: Kit | Link) -> set[str]:
    """The ids of the governing check, and of those of a required life."""
    methods = (engine.rulebook.method(kit.method) for kit in judged.kits)
    of_life = {rule.id for method in methods for rule in rules_of_life(method)}
    return {judged.governing.rule if judged.governing else "", *of_life}


def symbols_of(sheets: Sequence[JointSheet]) -> list[Symbol]:
    """Each once, with the numbers of the sheets that use it. The tables and constants come last."""
    found: dict[tuple[str, ...], Symbol] = {}
    for number, sheet in enumerate(sheets, 1):
        for given in sheet.givens:
            value = given.value if given.origin == "method" else ""
            symbol = Symbol(given.mathml, given.title, value, given.source, [])
            found.setdefault(symbol[:-1], symbol).sheets.append(number)
    return sorted(found.values(), key=lambda symbol: bool(symbol.value))


def sources_of(sheets: Sequence[JointSheet]) -> dict[str, int]:
    """The number by which each source is cited."""
    cited = (
        one.source
        for sheet in sheets
        for some in (sheet.checks, sheet.steps, sheet.givens)
        for one in some
        if not isinstance(one, Check) or one.comparison
    )
    return {source: number for number, source in enumerate(dict.fromkeys(filter(None, cited)), 1)}
