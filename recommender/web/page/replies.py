"""Replies as the page gets them: with its sentences, so that it words nothing itself.

Each result gains `shown`, which holds its figures in words. A text that depends on the units
becomes `{"metric": ..., "inch": ...}`, so that a change of units needs no new search.
"""

from collections.abc import Callable, Mapping
from typing import Any

from pydantic import BaseModel
from pydantic_core import to_json
from starlette.requests import HTTPConnection

from recommender.catalog.describing import described
from recommender.model.messages.errors import Problem
from recommender.model.messages.notices import distinct
from recommender.model.messages.sentences import Message, capitalised, joined
from recommender.model.results.bill import (
    BillOfMaterials,
    Cut,
    FrontierPoint,
    Greasing,
    Hardware,
    JointChoice,
    OrderLine,
    Totals,
)
from recommender.model.results.forces import Forces
from recommender.model.results.kits import Check, Kit, Line, Selection
from recommender.model.results.links import Link, LinkSelection
from recommender.model.results.lookups import Equivalent, Equivalents, ListLine, ReplacementList
from recommender.model.results.revisions import Change
from recommender.model.results.what_if import Margin, SweepPoint
from recommender.report import (
    bill_phrases,
    force_phrases,
    gathering,
    link_phrases,
    phrases,
    practice_phrases,
    what_if,
)
from recommender.web.bodies import Fault
from recommender.web.page.controls import PageWording

WORDING_HEADER = "rodend-wording"
_METRIC, _INCH = PageWording("metric"), PageWording("inch")

_Phrases = dict[str, Any]


def as_json(reply: object, request: HTTPConnection) -> bytes:
    """For whoever asked: the page, or else a program."""
    return to_json(_for_the_page(reply) if request.headers.get(WORDING_HEADER) == "page" else reply)


def _for_the_page(value: object) -> object:
    if isinstance(value, Message):
        metric, inch = _METRIC.of(value), _INCH.of(value)
        return metric if metric == inch else {"metric": metric, "inch": inch}
    if isinstance(value, BaseModel):
        fields = dict(value)
        if phrases_of := _PHRASES.get(type(value)):
            fields["shown"] = phrases_of(value)
        return _for_the_page(fields)
    if isinstance(value, Mapping):
        return {key: _for_the_page(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_for_the_page(item) for item in value]
    return value


def _of_kit(kit: Kit) -> _Phrases:
    greasing = phrases.greasing(kit)
    return {
        "title": phrases.order_codes(kit.lines),
        "description": f"{kit.description} It is to be {greasing}."
        if greasing
        else kit.description,
        "mass": phrases.mass(kit.mass, kit.mass_is_minimum),
        "cost": phrases.money(kit.cost, kit.currency),
        "least_orders": phrases.least_orders([kit]),
        "life": phrases.bounded(kit.values.get("life")),
        "greasing": greasing,
        "doubts": phrases.doubts(kit),
        "second_opinions": list(map(phrases.second_opinion, kit.second_opinions)),
    }


def _of_selection(selection: Selection) -> _Phrases:
    return {"heading": phrases.heading_of(selection), **_of_a_search(selection)}


def _of_a_search(selection: Selection | LinkSelection) -> _Phrases:
    return {
        "tally": phrases.tally(selection),
        "assumed": phrases.assumed_in(selection),
        "why": what_if.why_it_won(selection),
        "why_usual": practice_phrases.why_usual(selection),
        "cost_of_practice": practice_phrases.what_it_cost(selection),
    }


def _of_link(link: Link) -> _Phrases:
    return {
        "title": link_phrases.title(link),
        "makers": link_phrases.makers(link),
        "lengths": link_phrases.lengths(link),
        "mass": phrases.mass(link.mass, link.mass_is_minimum),
        "cost": phrases.money(link.cost, link.currency),
        "parts": [part._asdict() for part in link_phrases.parts_list(link)],
        "checks": link_phrases.all_checks(link),
        "doubts": link_phrases.doubts(link),
    }


def _of_links(selection: LinkSelection) -> _Phrases:
    return {
        "heading": link_phrases.heading_of(selection),
        **_of_a_search(selection),
        "not_tested": link_phrases.NOT_TESTED,
    }


def _of_margin(margin: Margin) -> _Phrases:
    figures = [phrases.mass(margin.mass), phrases.money(margin.cost)]
    said = [f"{margin.maker} {margin.part}".strip(), *(f for f in figures if f != phrases.NONE)]
    label = joined(", ", [*said, f"{margin.check} {phrases.used(margin)}", margin.verdict])
    return {"label": label, "strain": phrases.strain(margin)}


def _of_sweep_point(point: SweepPoint) -> _Phrases:
    return {
        "value": what_if.value(point),
        "title": what_if.title(point.best),
        "mass": phrases.mass(point.mass),
        "cost": phrases.money(point.cost),
    }


def _of_bill(bill: BillOfMaterials) -> _Phrases:
    return {
        "status": phrases.status(bill),
        "mass": phrases.mass(bill.mass, bill.mass_is_minimum),
        "cost": phrases.money(bill.cost, bill.currency),
        "overheads": phrases.money(bill.overheads),
        "saving": phrases.money(abs(bill.saving or 0), bill.currency),
        "frontier": phrases.frontier_extent(bill),
        "no_application": practice_phrases.on_missing_applications(bill),
        "keeping": bill_phrases.keeping(bill),
        "on_hardware": bill_phrases.ON_HARDWARE,
    }


def _of_a_list(found: ReplacementList) -> _Phrases:
    return {
        "total": phrases.order_total(found),
        "statuses": phrases.statuses(found),
        "notices": distinct([*gathering.of_lines(found.all_lines), *found.notices]),
    }


def _of_a_change(change: Change) -> _Phrases:
    return {
        "parts": bill_phrases.parts(change),
        "margin": bill_phrases.margin(change),
        "mass": bill_phrases.more_mass(change.mass_change),
        "cost": bill_phrases.more_money(change.cost_change),
    }


def _of_totals(totals: Totals) -> _Phrases:
    return {"mass": phrases.mass(totals.mass), "cost": phrases.money(totals.cost)}


def _of_equivalents(found: Equivalents) -> _Phrases:
    return {
        "old_part": capitalised(described(found.interface.model_dump() | found.original)),
        "readings": list(map(phrases.code_reading, found.readings)),
    }


def _of_forces(forces: Forces) -> _Phrases:
    return {
        "heading": force_phrases.heading(forces),
        "summary": force_phrases.summary(forces)._asdict(),
        "on_angles": force_phrases.ON_ANGLES if forces.travel else "",
        "details": [table._asdict() for table in force_phrases.details(forces)],
    }


def _of_fault(fault: Fault) -> _Phrases:
    field = fault.field.removeprefix("duty.").removeprefix("machine.")
    return {"text": Problem(fault.message, field, fault.place).text}


_PHRASES: dict[type, Callable[[Any], _Phrases]] = {
    Kit: _of_kit,
    Line: lambda line: {"order_code": phrases.order_codes([line])},
    Check: lambda check: {"used": phrases.used(check), "strain": phrases.strain(check)},
    Margin: _of_margin,
    SweepPoint: _of_sweep_point,
    Selection: _of_selection,
    Link: _of_link,
    LinkSelection: _of_links,
    Cut: lambda cut: {"cut_length": link_phrases.size(cut.cut_length)},
    BillOfMaterials: _of_bill,
    Totals: _of_totals,
    FrontierPoint: lambda point: _of_totals(point) | {"proof": phrases.proof(point)},
    JointChoice: lambda joint: {
        "order_codes": phrases.order_codes(joint.lines),
        "greasing": phrases.greasing(joint),
    },
    Change: _of_a_change,
    Hardware: lambda one: {"to_buy": bill_phrases.hardware(one), "for": bill_phrases.used_at(one)},
    Greasing: lambda one: {"how_often": bill_phrases.how_often(one)},
    ReplacementList: _of_a_list,
    ListLine: lambda line: {
        **{
            name: phrases.money(getattr(line, name))
            for name in ("old_price", "new_price", "saving")
        },
        "fit": phrases.fit(line),
        "buy": phrases.to_buy(line),
    },
    OrderLine: lambda line: {
        "part": phrases.ordered_part(line),
        "needed": phrases.amount(line, line.needed),
        "bought": phrases.amount(line, line.bought),
        "unit_price": phrases.unit_price(line),
        "total": phrases.money(line.total),
        "lead_time": bill_phrases.lead_time(line),
    },
    Equivalents: _of_equivalents,
    Equivalent: lambda one: {
        "price": phrases.price(one.price),
        "cautions": list(map(capitalised, one.cautions)),
    },
    Fault: _of_fault,
    Forces: _of_forces,
}
