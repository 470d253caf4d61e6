"""The words for a sweep, and for why the first kit won."""

from collections.abc import Sequence
from itertools import groupby

from recommender.answers.explaining.folding import main_causes
from recommender.model.inputs.field_words import value_in_words
from recommender.model.messages.notices import Notice, distinct
from recommender.model.messages.sentences import Message, joined, listed, say
from recommender.model.results.kits import Kit, SearchResult, Selection
from recommender.model.results.links import Link, LinkSelection
from recommender.model.results.what_if import SweepPoint
from recommender.report import link_phrases, phrases

NOTHING = "nothing passes"


def title(best: Kit | Link | None) -> str:
    if best is None:
        return NOTHING
    return link_phrases.title(best) if isinstance(best, Link) else phrases.order_codes(best.lines)


def value(point: SweepPoint) -> str:
    return phrases.NONE if point.value is None else value_in_words(point.field, point.value)


def _steps(points: Sequence[SweepPoint]) -> list[list[SweepPoint]]:
    """The runs of neighbouring values that have one answer."""

    def answer(point: SweepPoint) -> object:
        return point.best and [(line.part, line.maker) for line in point.best.lines]

    return [list(run) for _, run in groupby(points, answer)]


def notices(points: Sequence[SweepPoint]) -> list[Notice]:
    """Each once for a step, as it is worded for the most used kit that has it."""
    found: list[Notice] = []
    for step in _steps(points):
        told: set[str] = set()
        for point in sorted(step, key=_used, reverse=True):
            new = [n for n in point.best.notices if n.code not in told] if point.best else []
            placed = Message("At ", value(point), f", {point.part}: ")
            found += [notice.after(placed) if notice.parts else notice for notice in new]
            told |= {notice.code for notice in new}
    return distinct(found)


def _used(point: SweepPoint) -> float:
    return (point.best and point.best.governing and point.best.governing.utilisation) or 0.0


def why_it_won(selection: Selection | LinkSelection) -> str:
    """Of the first recommendation: how far ahead it is, and what stopped most of the others."""
    offered: Sequence[Kit | Link] = selection.recommendations
    if not offered:
        return ""
    by_mass = selection.minimize == "mass"
    sentences = [_standing(selection, is_sure=offered[0].verdict == "pass")]
    if len(offered) > 1:
        first, second = (getattr(one, selection.minimize) for one in offered[:2])
        lead = round(second - first, 2)
        ahead = phrases.mass(lead) if by_mass else phrases.money(lead, selection.currency)
        more = (
            Message("weighs " if by_mass else "costs ", ahead, " more") if lead else "ties with it"
        )
        sentences.append(say("The next, {part}, {more}.", part=_named(offered[1]), more=more))
    if causes := main_causes(selection):
        counts = [f"{cause.title} ({cause.parts:,})" for cause in causes]
        sentences.append(Message("Others are ruled out by ", listed(counts), "."))
    return joined(" ", sentences)


def _named(one: Kit | Link) -> str:
    return link_phrases.first_end(one) if isinstance(one, Link) else one.part


def _standing(selection: SearchResult, is_sure: bool) -> str:
    by_mass = selection.minimize == "mass"
    unranked = selection.without_mass if by_mass else selection.without_price
    among = "those that pass" if is_sure else "those that are not ruled out"
    if selection.duty.get("application"):
        among += ", suit the application" if unranked else " and suit the application"
    if unranked:
        among += " and have a mass" if by_mass else " and have a price"
    return f"It is the {'lightest' if by_mass else 'cheapest'} of {among}."
