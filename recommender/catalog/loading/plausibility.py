"""Figures that are read correctly, yet can't be what the user meant."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from recommender.catalog.arrays import Mask
from recommender.catalog.columns import AllowedWords, Columns
from recommender.files.tables.cells import Values
from recommender.files.tables.table import Table
from recommender.model.errors import Problem, did_you_mean, quoted
from recommender.model.folding import folded
from recommender.model.messages import say
from recommender.model.quantities import figure
from recommender.model.ways_out import ColumnMeanings

# Real parts lie well inside these, and a figure that is 1,000 times off lies outside.
_RATING_PER_SQUARE_BORE = (4, 10_000)
_MASS_PER_CUBIC_BORE = (0.001, 3)


# Words in a title or a note that would change a column's meaning, and the header that says so.
_CHANGES_MEANING = {
    "tilt": (r"\btotal\b|gesamt", "tilt, total"),
    "static_rating": (r"\b(?:ultimate|breaking|failure|fracture)\b|bruchlast", "ultimate_load"),
    "thread": (r"left[- ]hand|linksgewinde|\bLH\b", "thread (left hand)"),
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


@np.errstate(all="ignore")
def vet(table: Table, parts: Columns, main: Mask) -> None:
    """Adds faults to the table, and warnings to its source."""

    def column(name: str) -> Values:
        return parts.get(name, np.full(len(main), np.nan))

    def report(name: str, wrong: Mask, message: str, refuse: bool = False) -> None:
        if len(rows := np.flatnonzero(wrong & main)):
            text = say(message, value=figure(column(name)[rows[0]]), bore=figure(bore[rows[0]]))
            if refuse:
                table.fault_in_rows(text, rows, table.place(rows, name), code="out_of_range")
            else:
                table.source.warn("implausible_figure", text, table.place(rows, name))

    for name, (words, header) in _CHANGES_MEANING.items():
        found = table.column(name)
        remark = next((r for r in table.remarks if re.search(words, r, re.IGNORECASE)), None)
        if found and remark and not (found.halved or (name == "thread" and found.unit)):
            message = f'is read as it stands. If {quoted(remark)} applies, head it "{header}".'
            table.source.warn("title_may_apply", message, quoted(found.header))
    if (codes := table.column("part")) and re.search(
        _CHANGES_MEANING["thread"][0], codes.unit, re.I
    ):
        table.fault(
            'gives a hand. Put that in a column "hand".', quoted(codes.header), code="table_layout"
        )
    bore = column("bore")
    too_small = bore < column("thread_diameter") / 8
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
        report("bore", too_small, message, refuse=True)
    for name, unit, size, (low, high) in (
        ("static_rating", "N", bore**2, _RATING_PER_SQUARE_BORE),
        ("dynamic_rating", "N", bore**2, _RATING_PER_SQUARE_BORE),
        ("ultimate_load", "N", bore**2, _RATING_PER_SQUARE_BORE),
        ("mass", "g", bore**3, _MASS_PER_CUBIC_BORE),
    ):
        ratio = column(name) / size
        for wrong, way in ((ratio < low, "low"), (ratio > high, "high")):
            cause = f"{{value}} {unit} looks 1,000 times too {way} for a {{bore}} mm bore."
            report(name, wrong, f"{cause} Check the unit.")
    for name in ("head_diameter", "ball_diameter"):
        report(
            name,
            column(name) <= bore,
            "{value} mm is no larger than the {bore} mm bore. Check the unit.",
        )
    for name in ("ring_width", "housing_width", "length"):
        report(
            name,
            column(name) < bore / 8,
            "{value} mm is tiny for a {bore} mm bore. Check the unit.",
        )
    too_long = column("thread_length") >= column("centre_height")
    report("thread_length", too_long, "{value} mm is no less than the centre height. Check both.")
    shortest = column("head_diameter") + column("thread_length") * (column("gender") == "male")
    report(
        "length",
        column("length") < 0.95 * shortest,
        "{value} mm has no room for its head and its thread. If it is from the ball's centre, head"
        ' it "centre_height".',
    )
    no_wall = (column("shank_diameter") <= column("thread_diameter")) & (
        column("gender") == "female"
    )
    report("shank_diameter", no_wall, "{value} mm leaves no wall round the thread. Check it.")
    for name in ("tilt", "tilt_clevis", "tilt_shaft"):
        report(name, column(name) > 90, "{value}° is above 90°. Give it each side of centre.", True)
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
