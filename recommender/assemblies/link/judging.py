"""Judging one link, rule by rule. It uses no columns and no solver, so it also checks both."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from recommender.assemblies.candidates import Candidate, StockItem
from recommender.assemblies.link.bodies import BodyChoice, price_of_one, stock_of
from recommender.engine.duties.conditions import Conditions
from recommender.engine.one_kit.checks import governing, worst
from recommender.engine.scopes.in_play import duty_scope
from recommender.engine.scopes.subjects import NO_PART, OneKit
from recommender.engine.screening import Engine
from recommender.model.messages.notices import distinct
from recommender.model.quantities.money import as_number
from recommender.model.results.kits import Kit, Line
from recommender.model.results.links import Body, Insert, Link
from recommender.rulebook.link_names import BODY, OTHER_END
from recommender.rulebook.rules import Method

END_A, END_B = "end_a", "end_b"  # the slots beside the body
_OF_THE_ROD = ("mating.rod", "mating.rod_fatigue")
GOES_TOGETHER = "body."  # the start of the id of a rule that is worth showing only if it fails


class OneLink(NamedTuple):
    first: OneKit
    second: OneKit
    body: BodyChoice

    @property
    def subject(self) -> OneKit:
        """The first end, as the link's rules see it."""
        nut = self.second.fitted.get("lock_nut")
        has_nut = nut is not None and nut.row != NO_PART
        other = {
            "is_opposite": self.first.row != self.second.row,
            "nut": self.second.accessory("lock_nut", "thickness", "number") if has_nut else 0.0,
        }
        return self.first._replace(uncatalogued_roles={BODY: self.body.figures, OTHER_END: other})

    @property
    def choice(self) -> Candidate:
        return Candidate({END_A: self.first, END_B: self.second}, self.body)

    @property
    def hands(self) -> tuple[str, str]:
        cell = self.first.catalog.cell
        return cell("hand", self.first.row), cell("hand", self.second.row)

    def method(self, engine: Engine) -> Method:
        return engine.rulebook.link_method(engine.catalog.cell("method", self.first.row))


def whole_link(
    engine: Engine, conditions: Conditions, link: OneLink, first: Kit, second: Kit
) -> Link:
    """The body's checks, together with the ends as they were judged."""
    found = engine.findings(link.method(engine), conditions, link.subject)
    values = found.values()
    sizes = {name: value.value for name, value in values.items() if value.bound == "exact"}
    assumed, thread = first.assumed | found.assumed(), engine.catalog.cell("thread", link.first.row)
    grade = rod_grade(engine, conditions)
    items = stock_of(link.body, thread or "of its thread", link.hands, grade)
    body = _body(link, items, sizes, grade)
    masses = [first.mass, second.mass, body.mass]
    checks = [
        check
        for check in found.checks()
        if check.verdict != "pass" or not check.rule.startswith(GOES_TOGETHER)
    ]
    if link.body.construction == "rod":
        checks += [c for c in first.checks if c.rule.removeprefix("built-in-") in _OF_THE_ROD]
    own = [notice.about(first.part) for notice in found.notices()]
    return Link(
        part=first.part,
        maker=first.maker,
        verdict=worst([found.verdict, first.verdict, second.verdict]),
        mass=None if None in masses else round(sum(mass or 0 for mass in masses), 6),
        mass_is_minimum=first.mass_is_minimum or second.mass_is_minimum,
        cost=_cost(engine, (first, second), items, body),
        currency=engine.prices.currency,
        ends=[first, second],
        thread=thread,
        hands=list(link.hands),
        body=body,
        length=conditions.values["length"],
        length_min=sizes.get("length_min"),
        length_max=sizes.get("length_max"),
        values=values,
        assumed=assumed,
        checks=checks,
        governing=governing([*checks, *first.checks, *second.checks]),
        lines=_merged([*first.lines, *second.lines, *map(_line, items)]),
        bolted_to=first.bolted_to,
        how_to_fit=first.how_to_fit,
        drop_in=first.drop_in and second.drop_in,
        advice=found.holding(found.method.advice),
        notices=distinct([*own, *first.notices, *second.notices]),
    )


def rod_grade(engine: Engine, conditions: Conditions) -> str:
    """The stated grade of a threaded rod, or the one that the rules assume."""
    name = engine.rulebook.method(engine.catalog.runs[0][0]).value_named("grade_of_rod")
    return str(duty_scope(conditions)[name])


def _body(link: OneLink, items: Sequence[StockItem], sizes: dict[str, float], grade: str) -> Body:
    tube, cell = link.body.tube, link.first.catalog.cell
    inserts = []
    if "insert_length" in sizes:
        inserts = [
            Insert(
                part=item.name,
                thread=cell("thread", link.first.row),
                hand=hand,
                length=sizes["insert_length"],
                head_length=sizes["insert_head"],
                head_diameter=tube["outer_diameter"],
                plug_diameter=round(tube["outer_diameter"] - 2 * tube["wall"], 6),
            )
            for item, hand in zip(items[1:], link.hands, strict=True)
        ]
    can_be_cut = sizes.get("cut_length", 0) > 0
    return Body(
        construction=link.body.construction,
        stock=items[0].name,
        material=tube.get("material", grade),
        outer_diameter=tube.get("outer_diameter") or cell("thread_diameter", link.first.row),
        wall=tube.get("wall"),
        cut_length=sizes["cut_length"] if can_be_cut else None,
        length=sizes["body_length"] if can_be_cut else None,
        mass=sizes.get("body_mass") if can_be_cut else None,
        inserts=inserts,
    )


def _cost(
    engine: Engine, ends: Sequence[Kit], items: Sequence[StockItem], body: Body
) -> float | None:
    if body.cut_length is None or any(end.cost is None for end in ends):
        return None
    by_the_metre, *inserts = (price_of_one(item, engine.prices) for item in items)
    of_body = by_the_metre * body.cut_length / 1000 + sum(inserts)
    if math.isnan(of_body):
        return None
    return round(sum(end.cost or 0 for end in ends) + as_number(round(of_body)), 6)


def _line(item: StockItem) -> Line:
    return Line(part=item.name, role=item.role, quantity=1)


def _merged(lines: Sequence[Line]) -> list[Line]:
    """Each part once, with its whole quantity."""
    merged: dict[tuple[str, str], Line] = {}
    for line in lines:
        if earlier := merged.get((line.part, line.maker)):
            quantity = earlier.quantity + line.quantity
            merged[line.part, line.maker] = line.model_copy(update={"quantity": quantity})
        else:
            merged[line.part, line.maker] = line
    return list(merged.values())
