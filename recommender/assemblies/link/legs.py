"""A wishbone's leg, which is checked as a link with two ends and bought with one.

Its tube runs on to the ball's centre. So a leg's body is half of the link's, with a tube of half
the link's length added.
"""

from recommender.assemblies.candidates import Candidate, Candidates
from recommender.assemblies.link.bodies import stock_of
from recommender.assemblies.link.judging import cost_of, sides_of
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.files.tables.cells import Values
from recommender.model.inputs.geometry.legs import WishboneLeg
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import say
from recommender.model.results.kits import Check, Line
from recommender.model.results.links import Link

_SETTLE = "Aim the link at the ball, or check the wishbone yourself."


def leg_cut_lengths(candidates: Candidates) -> Values:
    lengths: Values = (candidates.cut_lengths + candidates.conditions.values["length"]) / 2
    return lengths


def leg_mass(candidates: Candidates, index: int) -> float:
    """In milligrams, or NaN."""
    first, second = (s.mass.item(candidates.rows.item(index)) for s in candidates.slots.values())
    of_body = candidates.figure("mass").item(index) - first - second
    tube = _mass_of_a_whole_tube(candidates.engine, candidates.conditions, candidates.choice(index))
    return float(first + (of_body + 1000 * tube) / 2)


def _mass_of_a_whole_tube(engine: Engine, conditions: Conditions, choice: Candidate) -> float:
    link = sides_of(conditions, choice)[0]
    line_mass = engine.scope(conditions, link.subject)[link.method(engine).value_named("line_mass")]
    return float(line_mass * conditions.values["length"])


def as_leg(
    engine: Engine, conditions: Conditions, choice: Candidate, link: Link, leg: WishboneLeg
) -> Link:
    """A link that passes, with the lines, mass and cost of the leg."""
    end, body = link.ends[0], link.body
    assert body.cut_length and body.mass
    body_mass = (body.mass + _mass_of_a_whole_tube(engine, conditions, choice)) / 2
    sizes = {"cut_length": (body.cut_length + link.length) / 2, "mass": body_mass}
    body = body.model_copy(
        update=sizes | {"inserts": body.inserts[:1], "length": link.length - link.starts[0]}
    )
    items = stock_of(choice.body, link.thread or "", (link.hands[0], link.hands[1]), "")[:2]
    return link.model_copy(
        update={
            "leg": leg,
            "body": body,
            "lines": [*end.lines, *(Line(part=i.name, role=i.role, quantity=1) for i in items)],
            "mass": None if end.mass is None else round(end.mass + body_mass, 6),
            "cost": cost_of(engine, [end], items, body),
            "length_min": None,
            "length_max": None,
            "advice": [],
        }
    )


def with_its_bending(link: Link) -> Link:
    """A leg of a wishbone that is bent is unverified, since the rules know only pull and push."""
    if not (link.leg and link.leg.bending):
        return link
    moment = Quantity(link.leg.bending, "N·m", digits=3)
    finding = say("A link bends the wishbone with {moment}, which no rule checks.", moment=moment)
    check = Check(
        rule="geometry.bending",
        title="Bending is unverified",
        verdict="unverified",
        message=finding + f" {_SETTLE}",
        source="Statics",
        settle=_SETTLE,
        finding=finding,
    )
    found = {"verdict": "unverified", "checks": [check, *link.checks], "governing": check}
    return link.model_copy(update=found)
