"""Look-ups as terminal text."""

from collections.abc import Sequence
from itertools import groupby

from recommender.model.messages.notices import shortened
from recommender.model.messages.sentences import Message, joined
from recommender.model.results.lookups import (
    ExampleResult,
    FileReading,
    GridReading,
    PartList,
    PartSheet,
    PartSummary,
    RuleInfo,
)
from recommender.report import phrases
from recommender.report.terminal.console import Screen, TableColumn

_MOST_TABLES = 2

_HOW_TO_READ_SOURCES = (
    'A source names a catalogue or a standard. "From a reprint" and "second-hand" mean that the'
    ' standard was read in someone else\'s copy, and "from memory" that no copy has confirmed the'
    ' figure. "Reading" and "judgement" mark what is this project\'s own.'
)


def write_sheet(screen: Screen, sheet: PartSheet) -> None:
    screen.heading(f"{sheet.part}: {sheet.maker} {sheet.kind}".replace("  ", " "))
    about = [f"Family {sheet.family}", sheet.method and f"{sheet.method} method", sheet.source]
    screen.paragraph(". ".join(filter(None, about)), gap=False)
    rows = [
        (p.title, phrases.property_value(p))
        for p in sheet.properties.values()
        if p.value is not False
    ]
    if sheet.price is not None:
        rows.append(("Price", phrases.price(sheet.price, sheet.currency)))
    screen.table([], rows or [("Nothing more is known.", "")], gap=True)
    if sheet.tilt:
        screen.heading("Tilt each side of centre")
        screen.table(
            [],
            (
                (m, "unknown" if a is None else phrases.number(a, "°"))
                for m, a in sheet.tilt.items()
            ),
        )
    for section in dict.fromkeys(fact.section for fact in sheet.facts):
        screen.heading(section)
        own = [fact for fact in sheet.facts if fact.section == section]
        for source, facts in groupby(own, key=lambda fact: fact.source):
            screen.table([], ((fact.title, phrases.limits(fact)) for fact in facts))
            screen.paragraph(f" From {source}", "dim", gap=False)
    if sheet.accessories:
        screen.heading("Accessories that fit")
        screen.table(
            ["", "", ">"], ((a.part, a.kind, phrases.mass(a.mass)) for a in sheet.accessories)
        )
    screen.notices(sheet.notices)


def write_parts(screen: Screen, found: PartList) -> None:
    screen.heading(phrases.counted(found.total, "part"))
    columns: list[TableColumn[PartSummary]] = [
        ("Part", lambda part: part.part),
        ("Maker", lambda part: part.maker),
        ("Kind", lambda part: part.gender or part.kind),
        (">Bore", lambda part: phrases.number(part.bore, "mm")),
        ("!Thread", lambda part: phrases.thread(part.thread, part.hand)),
        (">Rating", _rating),
        (">Mass", lambda part: phrases.mass(part.mass)),
        (">Price", lambda part: phrases.price(part.price)),
    ]
    screen.columns(columns, found.parts)
    if len(found.parts) < found.total:
        screen.paragraph(
            f"The first {len(found.parts):,} are shown. Filter them, or use --format csv."
        )
    screen.notices(found.notices)


def _rating(part: PartSummary) -> str:
    if part.ultimate_load and not part.static_rating:
        return phrases.number(part.ultimate_load, "N") + " ult."
    return phrases.number(part.static_rating, "N")


def write_rules(screen: Screen, rules: Sequence[RuleInfo]) -> None:
    screen.paragraph(_HOW_TO_READ_SOURCES)
    for method, some in groupby(rules, key=lambda rule: rule.method):
        screen.heading(f"Method {method}" if method else "For every method")
        for rule in some:
            unit = f" [{rule.unit}]" if rule.unit else ""
            screen.paragraph(joined(": ", [rule.id, rule.title]) + unit)
            rows = [
                ("when", rule.when),
                ("require" if rule.kind == "check" else rule.kind, rule.formula),
            ]
            screen.table(
                ["!", ""], ((k.ljust(9), v) for k, v in (*rows, ("source", rule.source)) if v)
            )


def write_examples(screen: Screen, results: Sequence[ExampleResult]) -> None:
    rows = (
        ("pass" if r.passed else "fail", joined("\n  ", [f"{r.file}: {r.title}", *r.differences]))
        for r in results
    )
    screen.table(["!", ""], rows)
    screen.paragraph(f"{sum(r.passed for r in results)} of {len(results)} worked examples hold.")


def _write_grid(screen: Screen, grid: GridReading) -> None:
    rows = [["", *grid.taken_as, ""], *([str(r.number), *r.cells, r.taken_as] for r in grid.rows)]
    screen.table([">Row", *(f" {header}" for header in grid.headers), "Taken as"], rows, gap=True)
    if grid.rows_left_out or grid.columns_left_out:
        more = f"{grid.rows_left_out:,} more rows and {grid.columns_left_out:,} more columns"
        screen.paragraph(f" It has {more}.", "dim", gap=False)


def write_readings(screen: Screen, readings: Sequence[FileReading]) -> None:
    things = {"duty": "field", "machine": "joint", "joint list": "joint", "rules": "check"}
    is_brief = len(readings) > _MOST_TABLES
    for reading in readings:
        count = phrases.counted(reading.count, things.get(reading.kind, "row"))
        title = f"{reading.file}: {reading.kind}, {count}"
        if is_brief:
            screen.paragraph(title, gap=False)
            continue
        screen.heading(title)
        if used := [c for c in reading.columns if c.read_as]:
            screen.table(
                ["Column", "Read as", "Unit", "First value"],
                ((c.header, c.read_as or "", c.unit, c.example) for c in used),
            )
        if reading.grid and any(c.read_as in ("member", "case") for c in reading.columns):
            _write_grid(screen, reading.grid)
        if unused := [c.header for c in reading.columns if not c.read_as]:
            screen.paragraph(f"Not used: {', '.join(unused)}")
    defaults = {pair: None for reading in readings for pair in reading.defaults.items()}
    if defaults:
        said = joined(", ", (f"{name} " + value for name, value in defaults))
        screen.paragraph(Message("Where it is silent: ", said, "."))
    notices = [notice for reading in readings for notice in reading.notices]
    shown = shortened(notices)
    screen.notices(shown)
    if is_brief or len(shown) < len(notices):
        screen.paragraph("--format json has all of it.", "dim")
