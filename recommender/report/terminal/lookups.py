"""Look-ups as terminal text."""

from collections.abc import Sequence
from itertools import groupby

from recommender.files.hints import folded_warnings
from recommender.model.lookups import (
    ExampleResult,
    FileReading,
    PartList,
    PartSheet,
    RuleInfo,
)
from recommender.model.numbers import figure
from recommender.report import phrases
from recommender.report.terminal.console import Screen

_MOST_TABLES = 2


def write_sheet(screen: Screen, sheet: PartSheet) -> None:
    screen.heading(f"{sheet.part}: {sheet.maker} {sheet.kind}".replace("  ", " "))
    about = [f"Family {sheet.family}", sheet.method and f"{sheet.method} method", sheet.source]
    screen.paragraph(". ".join(filter(None, about)), gap=False)
    rows = [
        (p.title, phrases.property_value(p))
        for p in sheet.properties.values()
        if p.value is not False
    ]
    rows += [("Price", phrases.money(sheet.price, sheet.currency))] * (sheet.price is not None)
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
    screen.items("Notes and errata", sheet.notes)


def write_parts(screen: Screen, found: PartList) -> None:
    screen.heading(phrases.counted(found.total, "part"))
    priced = any(part.price is not None for part in found.parts)
    if found.parts:
        screen.table(
            ["Part", "Maker", "Kind", ">Bore", "!Thread", ">Rating", ">Mass", *[">Price"] * priced],
            (
                (
                    p.part,
                    p.maker,
                    p.gender or p.kind,
                    phrases.number(p.bore, "mm"),
                    f"{p.thread or phrases.NONE}{' LH' * (p.hand == 'left')}",
                    f"{figure(p.ultimate_load)} N ult."
                    if p.ultimate_load and not p.static_rating
                    else phrases.number(p.static_rating, "N"),
                    phrases.mass(p.mass),
                    *[phrases.money(p.price)] * priced,
                )
                for p in found.parts
            ),
        )
    if len(found.parts) < found.total:
        screen.paragraph(
            f"The first {len(found.parts):,} are shown. Filter them, or use --format csv."
        )
    screen.items("Notes", found.notes)


def write_rules(screen: Screen, rules: Sequence[RuleInfo]) -> None:
    for method, some in groupby(rules, key=lambda rule: rule.method):
        screen.heading(f"Method {method}" if method else "For every method")
        for rule in some:
            unit = f" [{rule.unit}]" if rule.unit else ""
            screen.paragraph(f"{rule.id}{': ' * bool(rule.title)}{rule.title}{unit}")
            rows = [
                ("when", rule.when),
                ("require" if rule.kind == "check" else rule.kind, rule.formula),
            ]
            screen.table(
                ["!", ""], ((k.ljust(9), v) for k, v in (*rows, ("source", rule.source)) if v)
            )


def write_examples(screen: Screen, results: Sequence[ExampleResult]) -> None:
    rows = (
        ("pass" if r.passed else "fail", "\n  ".join([f"{r.file}: {r.title}", *r.differences]))
        for r in results
    )
    screen.table(["!", ""], rows)
    screen.paragraph(f"{sum(r.passed for r in results)} of {len(results)} worked examples hold.")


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
        if unused := [c.header for c in reading.columns if not c.read_as]:
            screen.paragraph(f"Not used: {', '.join(unused)}")
    defaults = {pair: None for reading in readings for pair in reading.defaults.items()}
    if defaults:
        said = ", ".join(f"{name} {value}" for name, value in defaults)
        screen.paragraph(f"Where it is silent: {said}.")
    warnings = [warning for reading in readings for warning in reading.warnings]
    if len(readings) == 1:
        warnings = [w.removeprefix(f"{readings[0].file}, ") for w in warnings]
    shown = folded_warnings(warnings)
    screen.items("Warnings", shown)
    if is_brief or len(shown) < len(warnings):
        screen.paragraph("--format json has all of it.", "dim")
