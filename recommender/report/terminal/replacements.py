"""Replacements as terminal text, on one screen."""

from collections.abc import Sequence

from recommender.lookup.old_part import described
from recommender.model.lookups import Equivalent, Equivalents, Replacement, ReplacementList
from recommender.report import phrases
from recommender.report.terminal.console import Screen

_MOST_ROWS, _LEAST_OTHERS = 9, 3


def write_equivalents(screen: Screen, found: Equivalents) -> None:
    name = " ".join(filter(None, (found.maker, found.part))) or "the part that you measured"
    screen.heading(f"In place of {name}")
    screen.paragraph(f"A {described(found.interface.model_dump() | found.original)}.", gap=False)
    if len(found.readings) > 1:
        screen.items(
            "The code could be",
            (
                described(one.interface.model_dump() | {"ring_width": one.ring_width})
                + f" ({one.maker})" * bool(one.maker)
                for one in found.readings
            ),
        )
    firsts = _one_of_each_family(found.equivalents)
    others = [one for one in firsts if not one.drop_in]
    drop_ins = [one for one in firsts if one.drop_in][: _MOST_ROWS - len(others[:_LEAST_OTHERS])]
    others = others[: _MOST_ROWS - len(drop_ins)]
    shared = "pin" if found.interface.kind == "bearing" else "pin and thread"
    _write_group(screen, "Drop-in", drop_ins, found)
    _write_group(screen, "Perhaps" if found.unsettled else f"Same {shared} only", others, found)
    if more := len(found.equivalents) - len(drop_ins) - len(others):
        screen.paragraph(f"And {more:,} more. -o FILE.csv lists them all.", "dim")
    elif not found.equivalents and not found.unsettled:
        screen.paragraph(f"No other part has that {shared}.")
    screen.items("Notes", found.notes)


def _one_of_each_family(equivalents: Sequence[Equivalent]) -> list[Equivalent]:
    firsts: dict[tuple[str, str, bool], Equivalent] = {}
    for one in equivalents:
        firsts.setdefault((one.maker, one.family, one.drop_in), one)
    return list(firsts.values())


def _write_group(
    screen: Screen, title: str, some: Sequence[Equivalent], found: Equivalents
) -> None:
    if not some:
        return
    columns = {
        "!Part": [one.part for one in some],
        "!Maker": [one.maker or phrases.NONE for one in some],
        f">{found.currency or 'Price'}": [phrases.money(one.price) for one in some],
        "!Verdict": [one.kit.verdict if one.kit else phrases.NONE for one in some],
        "What differs": [_differences(one) for one in some],
    }
    screen.heading(title)
    screen.columns(columns)


def _differences(one: Equivalent) -> str:
    check = one.kit.governing if one.kit and one.kit.verdict != "pass" else None
    return "; ".join([check.title, *one.cautions] if check else one.cautions)


def write_replacement_list(screen: Screen, found: ReplacementList) -> None:
    lines = found.lines
    chosen = [line.replacement for line in lines]
    screen.heading(
        f"{sum(map(bool, chosen))} of {phrases.counted(len(lines), 'part')} can be replaced"
    )
    screen.columns(
        {
            "Where": [line.where or phrases.NONE for line in lines],
            "Installed": [line.code for line in lines],
            ">Qty": [str(line.quantity) for line in lines],
            "Replacement": [f"{one.maker} {one.part}".strip() if one else "none" for one in chosen],
            "Fit": [phrases.fit(line) for line in lines],
            f">{found.currency or 'Cost'}": [phrases.money(line.total) for line in lines],
        }
    )
    own = (
        text if line.code in text else f"{line.code}: {text}"
        for line in lines
        if (text := _about(line))
    )
    decoded = [line.code for line in lines if line.decoded and line.replacement]
    measure = (
        f"Read from the code's pattern, so measure first: {', '.join(dict.fromkeys(decoded))}."
    )
    screen.items("Notes", [*dict.fromkeys(own), *[measure] * bool(decoded), *found.notes])


def _about(line: Replacement) -> str:
    if line.replacement is None:
        return next(iter(line.notes), "no part has its pin and thread.")
    return "; ".join(line.replacement.cautions)
