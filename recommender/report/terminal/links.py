"""The answer to `link`, one checked link, and why the others lost, as terminal text."""

from collections.abc import Sequence
from typing import Any

from recommender.model.inputs.field_words import fields_in_words
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import joined
from recommender.model.results.explanation import LinkExplanation
from recommender.model.results.links import Link, LinkSelection
from recommender.report import gathering, link_phrases, phrases
from recommender.report.terminal.console import Screen, TableColumn
from recommender.report.terminal.kit import write_checks, write_funnel, write_sources
from recommender.report.terminal.ranking import write_brief_end, write_how_to_fit, write_ranking
from recommender.report.terminal.selection import (
    on_least_orders,
    write_diagnosis,
    write_ruled_out,
)

_UNVERIFIED_SHOWN = 3


def write_links(screen: Screen, selection: LinkSelection) -> None:
    _write_answer(screen, selection)
    if selection.unverified:
        screen.heading("Unverified (--part says what would settle one)")
        rows = (
            (link.part, link_phrases.body(link), phrases.mass(link.mass), link_phrases.doubts(link))
            for link in selection.unverified[:_UNVERIFIED_SHOWN]
        )
        screen.table(["!", "!", ">", ""], rows)
    write_ruled_out(screen, selection)
    screen.paragraph(link_phrases.NOT_TESTED, "dim")


def write_links_briefly(screen: Screen, selection: LinkSelection) -> None:
    first = selection.recommendations[:1]
    if first:
        screen.heading(link_phrases.heading_of(selection))
        write_ranking(screen, _columns(selection), selection)
        screen.heading("To make the first")
        screen.table(["!", ""], link_phrases.short_parts_list(first[0]))
        _write_fitting(screen, first[0])
    if selection.diagnosis:
        write_diagnosis(screen, selection.diagnosis, "No link can be recommended")
    of_orders = on_least_orders(first, "cost") if selection.minimize == "cost" else []
    screen.notices([*_on_the_unverified(first), *gathering.of_the_first(selection), *of_orders])
    write_brief_end(screen, selection, link_phrases.UNTESTED)


def write_link_explanation(screen: Screen, explanation: LinkExplanation) -> None:
    write_funnel(screen, explanation, explanation.selection)
    _write_answer(screen, explanation.selection)


def _write_answer(screen: Screen, selection: LinkSelection) -> None:
    if selection.recommendations:
        screen.heading(link_phrases.heading_of(selection))
        write_ranking(screen, _columns(selection), selection, "Other bodies")
        screen.heading("To make the first")
        _write_making(screen, selection.recommendations[0])
    if selection.diagnosis:
        write_diagnosis(screen, selection.diagnosis, "No link can be recommended")
    links = selection.shown
    of_orders = on_least_orders(links, selection.minimize)
    screen.notices([*_on_the_unverified(links), *gathering.of_selection(selection), *of_orders])
    screen.paragraph("Duty: " + fields_in_words(selection.duty))
    screen.paragraph("Assumed: " + phrases.assumed_in(selection), gap=False)


def _on_the_unverified(links: Sequence[Link]) -> list[Notice]:
    return [
        warning("unverified", f"{link.part}: Unverified. {link_phrases.doubts(link)}.")
        for link in links
        if link.verdict == "unverified"
    ]


def _columns(selection: LinkSelection) -> list[TableColumn[Link]]:
    return [
        ("!Ends", link_phrases.first_end),
        ("!Body", link_phrases.body),
        (">Cut to", lambda link: link_phrases.size(link.body.cut_length)),
        (">Mass", lambda link: phrases.mass(link.mass, link.mass_is_minimum)),
        (f">{selection.currency or 'Cost'}", lambda link: phrases.money(link.cost)),
        ("!Maker", lambda link: link_phrases.makers(link) or phrases.NONE),
        ("!Drop-in", phrases.drop_in),
        ("Check", lambda link: link.governing.title if link.governing else phrases.NONE),
        (
            ">Used",
            lambda link: phrases.used(link.governing) if link.verdict == "pass" else link.verdict,
        ),
    ]


def _write_making(screen: Screen, link: Link) -> None:
    rows = ((str(count), part, what) for count, part, what in link_phrases.parts_list(link))
    screen.table([">", "!", ""], rows)
    _write_fitting(screen, link)


def _write_fitting(screen: Screen, link: Link) -> None:
    screen.paragraph(link_phrases.lengths(link), gap=False)
    write_how_to_fit(screen, "Bolt each end to: ", link)


def write_link(screen: Screen, link: Link, duty: dict[str, Any]) -> None:
    screen.heading(f"{link_phrases.title(link)}: {link.verdict}")
    facts = [phrases.mass(link.mass, link.mass_is_minimum), phrases.money(link.cost, link.currency)]
    screen.paragraph(joined(", ", (fact for fact in facts if fact != phrases.NONE)), gap=False)
    _write_making(screen, link)
    sources = write_checks(screen, link_phrases.all_checks(link))
    screen.heading("Values")
    screen.table([], ((value.title, phrases.bounded(value)) for value in link.values.values()))
    screen.paragraph("Duty: " + fields_in_words(duty))
    screen.paragraph("Assumed: " + fields_in_words(link.assumed), gap=False)
    screen.notices(link.notices, phrases.least_orders([link]))
    screen.items("Advice", link.advice)
    write_sources(screen, sources)
    screen.paragraph(link_phrases.NOT_TESTED, "dim")
