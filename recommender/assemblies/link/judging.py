"""Judging one link, rule by rule. It uses no columns and no solver, so it also checks both."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from recommender.assemblies.candidates import Candidate, StockItem
from recommender.assemblies.link.bodies import BodyChoice, price_of_one, stock_of
from recommender.engine.duties.conditions import Conditions
from recommender.engine.one_kit.checks import governing, worst
from recommender.engine.one_kit.findings import Findings
from recommender.engine.scopes.in_play import duty_scope
from recommender.engine.scopes.subjects import NO_PART, OneKit
from recommender.engine.screening import Engine
from recommender.model.inputs.fields import END_B, ENDS
from recommender.model.messages.notices import Notice, distinct
from recommender.model.messages.sentences import joined, say
from recommender.model.quantities.money import as_number
from recommender.model.results.kits import Assumed, Check, Kit, Line, Value
from recommender.model.results.links import Body, Insert, Link
from recommender.rulebook.link_names import BODY, OTHER_END
from recommender.rulebook.rules import Method

_OF_THE_ROD = ("mating.rod", "mating.rod_fatigue")
GOES_TOGETHER = "body."  # the start of the id of a rule that is worth showing only if it fails
# Each end has its share in these, so where the ends differ they are the mean of the two sides'.
_OF_BOTH_ENDS = ("body_length", "cut_length", "body_mass", "length_min", "length_max")
_DEPTHS = ("tapping_depth", "drilling_depth")


class OneLink(NamedTuple):
    """A link as its rules see it, with twins for ends. Two ends that differ make two of these."""

    first: OneKit
    second: OneKit
    body: BodyChoice
    is_opposite: bool
    other_end_fits: bool | None = True

    @property
    def subject(self) -> OneKit:
        """The first end, with the figures of the body and of the other end."""
        nut = self.second.fitted.get("lock_nut")
        has_nut = nut is not None and nut.row != NO_PART
        other = {
            "is_opposite": self.is_opposite,
            "fits": self.other_end_fits,
            "nut": self.second.accessory("lock_nut", "thickness", "number") if has_nut else 0.0,
        }
        return self.first._replace(uncatalogued_roles={BODY: self.body.figures, OTHER_END: other})

    def method(self, engine: Engine) -> Method:
        return engine.rulebook.link_method(engine.catalog.cell("method", self.first.row))


def sides_of(conditions: Conditions, choice: Candidate) -> list[OneLink]:
    """One for each of the conditions' `sides`."""
    kits = first, second = list(choice.kits.values())
    if conditions.other_end is None:
        return [OneLink(first, second, choice.body, first.row != second.row)]
    hands, *shanks = (
        {first.catalog.cell(name, kit.row) for kit in kits} for name in ("hand", "thread", "gender")
    )
    fits = all(len(values) == 1 for values in shanks)
    return [OneLink(kit, kit, choice.body, len(hands) > 1, fits) for kit in kits]


def whole_link(
    engine: Engine, conditions: Conditions, choice: Candidate, ends: Sequence[Kit]
) -> Link:
    """The body's checks, together with the ends as they were judged."""
    (first, second), cell = ends, engine.catalog.cell
    sides = [
        engine.findings(link.method(engine), own, link.subject)
        for own, link in zip(conditions.sides, sides_of(conditions, choice), strict=True)
    ]
    values_of_sides = [side.values() for side in sides]
    values = _merged_values(values_of_sides)
    sizes = {name: value.value for name, value in values.items() if value.bound == "exact"}
    thread, grade = cell("thread", choice.first.row), rod_grade(engine, conditions)
    hands = cell("hand", choice.first.row), cell("hand", choice.kits[END_B].row)
    items = stock_of(choice.body, thread or "of its thread", hands, grade)
    body = _body(choice, hands, items, sizes, grade)
    masses = [first.mass, second.mass, body.mass]
    checks = _checks(sides, ends if body.construction == "rod" else [])
    # Its depths suit both ends.
    deeper = max(sides, key=lambda side: cell("thread_length", side.kit.row) or 0)
    own = [notice.about(first.part) for side in sides for notice in side.notices()]
    return Link(
        part=first.part,
        maker=first.maker,
        verdict=worst([*(side.verdict for side in sides), first.verdict, second.verdict]),
        mass=None if None in masses else round(sum(mass or 0 for mass in masses), 6),
        mass_is_minimum=first.mass_is_minimum or second.mass_is_minimum,
        cost=cost_of(engine, ends, items, body),
        currency=engine.prices.currency,
        ends=[first, second],
        ends_differ=len(sides) > 1,
        thread=thread,
        hands=list(hands),
        body=body,
        body_starts=_body_starts(values_of_sides) if body.length else [],
        length=conditions.values["length"],
        length_min=sizes.get("length_min"),
        length_max=sizes.get("length_max"),
        values=values,
        assumed=_assumed(ends[: len(sides)], sides),
        checks=checks,
        governing=governing([*checks, *first.checks, *second.checks]),
        lines=_merged([*first.lines, *second.lines, *map(_line, items)]),
        bolted_to=_where_it_is_bolted(first.bolted_to, second.bolted_to),
        how_to_fit=joined(
            " ",
            [
                _how_each_is_fitted(first.how_to_fit, second.how_to_fit),
                *dict.fromkeys(t for side in sides for t in side.holding(side.method.how_to_fit)),
            ],
        ),
        drop_in=first.drop_in and second.drop_in,
        advice=deeper.holding(deeper.method.advice),
        notices=distinct([*own, *_notices_of_ends(first, second, len(sides) > 1)]),
    )


def _merged_values(of_sides: Sequence[dict[str, Value]]) -> dict[str, Value]:
    """The first side's, but for the sizes that both ends have a say in."""
    values, other = of_sides[0].copy(), of_sides[-1]
    if len(of_sides) == 1:
        return values
    for name in values.keys() & {*_OF_BOTH_ENDS, *_DEPTHS}:
        if name in other and {values[name].bound, other[name].bound} == {"exact"}:
            both = values[name].value, other[name].value
            merged = max(both) if name in _DEPTHS else sum(both) / 2
            values[name] = values[name].model_copy(update={"value": merged})
        else:
            del values[name]
    return values


def _body_starts(of_sides: Sequence[dict[str, Value]]) -> list[float]:
    ends = ("nearest_body_end", "furthest_body_end")
    return [sum(side[name].value for name in ends) / 2 for side in (of_sides[0], of_sides[-1])]


def _checks(sides: Sequence[Findings], on_a_rod: Sequence[Kit]) -> list[Check]:
    """The worse of each. A rod's own checks are among those of the ends that it screws into."""
    found = [
        check
        for side in sides
        for check in side.checks()
        if check.verdict != "pass" or not check.rule.startswith(GOES_TOGETHER)
    ]
    of_ends = (check for end in on_a_rod for check in end.checks)
    found += [check for check in of_ends if check.rule.removeprefix("built-in-") in _OF_THE_ROD]
    alike: dict[str, list[Check]] = {}
    for check in found:
        alike.setdefault(check.rule, []).append(check)
    return [min(same, key=_how_well_it_does) for same in alike.values()]


def _how_well_it_does(check: Check) -> tuple[int, float]:
    room = abs((check.limit or 0) - (check.value or 0))
    spare = -check.utilisation if check.utilisation is not None else room
    return ("fail", "unverified", "pass").index(check.verdict), spare


def _assumed(ends: Sequence[Kit], sides: Sequence[Findings]) -> Assumed:
    """What only one end assumed is named with that end, as in end_a.motion."""
    first, *others = (end.assumed | side.assumed() for end, side in zip(ends, sides, strict=True))
    if not others:
        return first
    assumed = {name: value for name, value in first.items() if others[0].get(name) == value}
    for end, own in zip(ENDS, (first, *others), strict=True):
        assumed |= {f"{end}.{name}": value for name, value in own.items() if name not in assumed}
    return assumed


def _notices_of_ends(first: Kit, second: Kit, ends_differ: bool) -> list[Notice]:
    """A link goes by its first end's code, so what holds for another second end names that part."""
    if not ends_differ or first.part == second.part:
        return [*first.notices, *second.notices]
    its_own = (notice for notice in second.notices if notice.text not in first.notes)
    return [*first.notices, *(notice.after(f"At end b, {second.part}: ") for notice in its_own)]


def _where_it_is_bolted(at_a: str, at_b: str) -> str:
    return at_a if at_a == at_b else say("at a, {a}; at b, {b}", a=at_a, b=at_b)


def _how_each_is_fitted(at_a: str, at_b: str) -> str:
    return at_a if at_a == at_b else say("End a: {a} End b: {b}", a=at_a, b=at_b)


def rod_grade(engine: Engine, conditions: Conditions) -> str:
    """The stated grade of a threaded rod, or the one that the rules assume."""
    name = engine.rulebook.method(engine.catalog.runs[0][0]).value_named("grade_of_rod")
    side = max(conditions.sides, key=lambda side: bool(side.values["stainless"]))
    return str(duty_scope(side)[name])


def _body(
    link: Candidate,
    hands: Sequence[str],
    items: Sequence[StockItem],
    sizes: dict[str, float],
    grade: str,
) -> Body:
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
            for item, hand in zip(items[1:], hands, strict=True)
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
        **{name: sizes.get(name) for name in ("tapping_depth", "drilling_depth", "tap_drill")},
    )


def cost_of(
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
