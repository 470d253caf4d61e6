"""Figures that are read correctly, yet can't be what the user meant."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from recommender.catalog.arrays import Mask
from recommender.catalog.columns import AllowedWords, Columns
from recommender.files.tables.cells import Values
from recommender.files.tables.table import Table
from recommender.model.folding import folded
from recommender.model.kinds import BALL, BUILT_IN_KINDS, SHANK
from recommender.model.messages.errors import Problem, did_you_mean, quoted
from recommender.model.messages.figures import figure
from recommender.model.messages.sentences import say
from recommender.model.messages.ways_out import ColumnMeanings

# Real parts lie well inside these, and a figure that is 1,000 times off lies outside.
_RATING_PER_SQUARE_BORE = (4, 10_000)
_MASS_PER_CUBIC_BORE = (0.001, 3)
# The least outer diameter over the bore. Among the built-in parts, these are 1.44 and 2.06.
_THINNEST_BEARING, _THINNEST_HEAD = 1.25, 1.5

_LEFT_HAND = r"left[- ]hand|linksgewinde|\bLH\b"
# Words in a title or a note that would change a column's meaning, and the header that says so.
_CHANGES_MEANING = {
    "tilt": (r"\btotal\b|gesamt", "tilt, total"),
    "static_rating": (r"\b(?:ultimate|breaking|failure|fracture)\b|bruchlast", "ultimate_load"),
    "thread": (_LEFT_HAND, "thread (left hand)"),
}


_SHANK_COLUMNS = (
    *("thread", "gender", "hand", "left_hand_part", "length", "centre_height", "thread_length"),
    *("shank_diameter", "collar_diameter", "across_flats"),
)
_A_BEARING = re.compile(r"(?:spherical|plain) bearings?\b|gelenklager", re.IGNORECASE)
_A_ROD_END = re.compile(r"rod[- ]?end|gelenkk[oö]pf|heim", re.IGNORECASE)
BY_ITS_SIZES = "a bore and an outer diameter"  # which a rod end has too
_A_HEAD = re.compile(r"head|kopf|d2", re.IGNORECASE)


def why_bearings(table: Table, parts: Columns) -> str:
    """What shows that a table with no `kind` holds bearings, if anything does."""
    titles, outer = " ".join(table.remarks), table.column("head_diameter")
    if parts.keys() & {"kind", *_SHANK_COLUMNS} or _A_ROD_END.search(titles):
        return ""
    if outer and _A_HEAD.search(outer.header):
        return ""
    if _A_BEARING.search(titles):
        return "a title or a note that says so"
    return BY_ITS_SIZES if outer and "bore" in parts else ""


class _TableFigures(NamedTuple):
    """A table's columns. Only its `main` rows, which are no accessories, are reported."""

    table: Table
    parts: Columns
    main: Mask

    def column(self, name: str) -> Values:
        return self.parts.get(name, np.full(len(self.main), np.nan))

    def report(self, name: str, wrong: Mask, message: str, refuse: bool = False) -> None:
        """`message` may hold the first wrong row's {value} and {bore}."""
        rows = np.flatnonzero(wrong & self.main)
        if not len(rows):
            return
        value, bore = self.column(name)[rows[0]], self.column("bore")[rows[0]]
        text = say(message, value=figure(value), bore=figure(bore))
        place = self.table.place(rows, name)
        if refuse:
            self.table.fault_in_rows(text, rows, place, code="out_of_range")
        else:
            self.table.source.warn("implausible_figure", text, place)

    def doubt_size(self, name: str, wrong: Mask, message: str) -> None:
        """Warns of a size, and makes it unknown, so that no check passes on it."""
        self.report(name, wrong, f"{message} Until then, it counts as not given.")
        if name in self.parts:
            self.parts[name][wrong & self.main] = np.nan


@np.errstate(all="ignore")
def vet(table: Table, parts: Columns, main: Mask) -> None:
    """Adds faults to the table, and warnings to its source. A size that can't be is blanked."""
    figures = _TableFigures(table, parts, main)
    _vet_headers(table)
    _vet_bore_against_thread(figures)
    _vet_ratings_and_mass(figures)
    _vet_proportions(figures)
    _refuse_the_impossible(figures)


def _vet_headers(table: Table) -> None:
    for name, (words, header) in _CHANGES_MEANING.items():
        found = table.column(name)
        remark = next((r for r in table.remarks if re.search(words, r, re.IGNORECASE)), None)
        if found and remark and not (found.halved or (name == "thread" and found.unit)):
            message = f'is read as it stands. If {quoted(remark)} applies, head it "{header}".'
            table.source.warn("title_may_apply", message, quoted(found.header))
    codes = table.column("part")
    if codes and re.search(_LEFT_HAND, codes.unit, re.IGNORECASE):
        table.fault(
            'gives a hand. Put that in a column "hand".', quoted(codes.header), code="table_layout"
        )


def _vet_bore_against_thread(figures: _TableFigures) -> None:
    table, main = figures.table, figures.main
    bore = figures.column("bore")
    too_small = bore < figures.column("thread_diameter") / 8
    bare = [c for c in table.columns if c.spec and c.spec.unit == "mm" and not c.unit]
    too_small &= not any(problem.code == "missing_unit" for problem in table.problems)
    if (too_small & main).sum() * 2 > main.sum() and table.column("bore") in bare:
        # One table has one unit of length, so all are asked about at once.
        advice = ColumnMeanings(tuple((c.header, f"{c.spec.name} (in)") for c in bare if c.spec))
        question = say(
            "have no unit, and a bore of {bore} mm is far too small for its thread. For inches,"
            ' write each header like "bore (in)", or {advice}.',
            bore=figure(bore[too_small][0]),
            advice=advice,
        )
        table.fault(question, ", ".join(quoted(c.header) for c in bare), code="missing_unit")
    else:
        message = (
            "{value} mm is far too small for its thread."
            ' For inches, write the header as "bore (in)".'
        )
        figures.report("bore", too_small, message, refuse=True)


def _vet_ratings_and_mass(figures: _TableFigures) -> None:
    bore = figures.column("bore")
    for name, unit, size, (low, high) in (
        ("static_rating", "N", bore**2, _RATING_PER_SQUARE_BORE),
        ("dynamic_rating", "N", bore**2, _RATING_PER_SQUARE_BORE),
        ("ultimate_load", "N", bore**2, _RATING_PER_SQUARE_BORE),
        ("mass", "g", bore**3, _MASS_PER_CUBIC_BORE),
    ):
        ratio = figures.column(name) / size
        for wrong, way in ((ratio < low, "low"), (ratio > high, "high")):
            cause = f"{{value}} {unit} looks 1,000 times too {way} for a {{bore}} mm bore."
            figures.report(name, wrong, f"{cause} Check the unit.")


def _vet_proportions(figures: _TableFigures) -> None:
    column, report = figures.column, figures.report
    bore = column("bore")
    doubt = figures.doubt_size
    for name in ("head_diameter", "ball_diameter"):
        message = "{value} mm is no larger than the {bore} mm bore. Check the unit."
        doubt(name, column(name) <= bore, message)
    has_a_head = np.isin(column("kind"), BUILT_IN_KINDS.having(SHANK, BALL))
    thinnest = np.where(has_a_head, _THINNEST_HEAD, _THINNEST_BEARING) * bore
    doubt(
        "head_diameter",
        column("head_diameter") < thinnest,
        "{value} mm leaves no room for a ball and its housing round the {bore} mm bore. Check"
        " that it is the outer diameter.",
    )
    for name in ("ring_width", "housing_width", "length"):
        message = "{value} mm is tiny for a {bore} mm bore. Check the unit."
        doubt(name, column(name) < bore / 8, message)
    too_long = column("thread_length") >= column("centre_height")
    report("thread_length", too_long, "{value} mm is no less than the centre height. Check both.")
    shortest = column("head_diameter") + np.nan_to_num(column("thread_length"))
    doubt(
        "length",
        column("length") < 0.95 * shortest,
        "{value} mm has no room for its head and its thread. If it is from the ball's centre, head"
        ' it "centre_height".',
    )
    no_wall = (column("shank_diameter") <= column("thread_diameter")) & (
        column("gender") == "female"
    )
    report("shank_diameter", no_wall, "{value} mm leaves no wall round the thread. Check it.")


def _refuse_the_impossible(figures: _TableFigures) -> None:
    column, report = figures.column, figures.report
    for name in ("tilt", "tilt_clevis", "tilt_shaft"):
        report(
            name,
            column(name) > 90,
            "{value}° is above 90°. Give it each side of centre.",
            refuse=True,
        )
    above = column("static_rating") > column("ultimate_load")
    report("static_rating", above, "{value} N is above the ultimate load. Check both.", refuse=True)
    swapped = column("temperature_min") > column("temperature_max")
    report(
        "temperature_min",
        swapped,
        "{value} °C is above {field:temperature_max}. Swap them.",
        refuse=True,
    )


def misspelt_words(parts: Columns, allowed: Sequence[AllowedWords]) -> Iterator[Problem]:
    methods = set(parts["method"].tolist()) if allowed else ()
    for method, column, choices, synonyms in allowed:
        if method in methods and column in parts:
            rows = np.flatnonzero(parts["method"] == method)
            first_rows = dict(zip(parts[column][rows[::-1]].tolist(), rows[::-1], strict=True))
            for word, row in first_rows.items():
                if isinstance(word, str) and folded(word) not in map(folded, choices + synonyms):
                    hint = did_you_mean(word, choices, f"Use {', '.join(choices)}.")
                    place = f"{parts['file'][row]}, row {parts['row'][row]:.0f}"
                    message = f"the {method} method does not know {quoted(word)}.{hint}"
                    yield Problem(message, column, place, code="unknown_name")
