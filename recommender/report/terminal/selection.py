"""The answer to `recommend`, on one screen."""

from collections.abc import Iterator
from textwrap import shorten

from recommender.explain import folding
from recommender.model.results import NOT_COVERED, Diagnosis, Kit, Selection
from recommender.report import phrases
from recommender.report.terminal.console import Screen

_SETTLED = 2
_UNWRAPPED = 32


def write_selection(screen: Screen, selection: Selection) -> None:
    write_answer(screen, selection)
    screen.paragraph(f"Duty: {phrases.fields(selection.duty)}")
    screen.paragraph(f"Assumed: {phrases.assumed_in(selection)}", gap=False)
    _write_unverified(screen, selection)
    screen.heading(phrases.tally(selection))
    if selection.eliminated:
        screen.table([">Parts", "Ruled out by", "Nearest miss"], _ruled_out(selection))
    screen.items("Notes", notes_on(selection))
    screen.paragraph(NOT_COVERED, "dim")


def write_answer(screen: Screen, selection: Selection) -> None:
    if kits := selection.recommendations:
        best = "lightest" if selection.minimize == "mass" else "cheapest"
        all_pass = all(kit.verdict == "pass" for kit in (*kits, *selection.other_makers))
        screen.heading(f"The {best} kits that pass{'' if all_pass else ' or are unverified'}")
        _write_kits(screen, selection)
    if selection.diagnosis:
        might_pass = selection.parts_unverified and not selection.parts_passing
        heading = "No kit is proven to pass" if might_pass else "No kit can be recommended"
        write_diagnosis(screen, selection.diagnosis, heading)


def _write_kits(screen: Screen, selection: Selection) -> None:
    ranked = len(selection.recommendations)
    kits = [*selection.recommendations, *selection.other_makers]
    codes = [phrases.order_codes(kit.lines) for kit in kits]
    columns = {
        ">#": [str(rank) if rank <= ranked else " " for rank in range(1, len(kits) + 1)],
        f"{'!' * (max(map(len, codes)) <= _UNWRAPPED)}Order codes": codes,
        ">Mass": [phrases.mass(kit.mass, kit.mass_is_minimum) for kit in kits],
        f">{selection.currency or 'Cost'}": [phrases.money(kit.cost) for kit in kits],
        "!Maker": [kit.maker or phrases.NONE for kit in kits],
        "Check": [kit.governing.title if kit.governing else phrases.NONE for kit in kits],
        ">Used": [phrases.used(k.governing) if k.verdict == "pass" else k.verdict for k in kits],
        ">Life": [phrases.bounded(kit.values.get("life")) for kit in kits],
        ">Grease": [phrases.interval(kit) for kit in kits],
    }
    columns = {name: cells for name, cells in columns.items() if set(cells) != {phrases.NONE}}
    widths = (
        max(map(len, map(screen.units.text, [n[1:], *cells]))) for n, cells in columns.items()
    )
    if sum(width + 2 for width in widths) > screen.width + 1:
        columns.pop("Check", None)
    rows = list(zip(*columns.values(), strict=True))
    if selection.other_makers:
        rows.insert(ranked, ("", f"{phrases.OTHER_MAKERS}:"))
    screen.table(list(columns), rows)


def write_diagnosis(screen: Screen, diagnosis: Diagnosis, heading: str) -> None:
    screen.heading(heading)
    screen.paragraph(diagnosis.summary, gap=False)
    screen.items("What would settle them", diagnosis.unverified[:_SETTLED])
    screen.items("Any one of these works", (f"{r.message} ({r.part})" for r in diagnosis.repairs))


def _write_unverified(screen: Screen, selection: Selection) -> None:
    if not selection.unverified:
        return
    by_mass = selection.minimize == "mass"
    last = [getattr(kit, selection.minimize) for kit in selection.recommendations[-1:]]
    is_ahead = last and all(getattr(k, selection.minimize) < last[0] for k in selection.unverified)
    heading = f"{'Lighter' if by_mass else 'Cheaper'}, but unverified" if is_ahead else "Unverified"
    screen.heading(f"{heading} (`rodend check` says what would settle each)")
    starts = [
        (
            k.part,
            phrases.mass(k.mass, k.mass_is_minimum) if by_mass else phrases.money(k.cost),
            k.maker,
        )
        for k in selection.unverified
    ]
    widths = (
        max(len(screen.units.text(cell)) + 2 for cell in c) for c in zip(*starts, strict=True)
    )
    room = max(screen.width - sum(widths) - 1, _UNWRAPPED)
    doubts = (
        shorten(screen.units.text(_doubts(kit)), room, placeholder=" …")
        for kit in selection.unverified
    )
    screen.table(["", ">", "", ""], ((*s, d) for s, d in zip(starts, doubts, strict=True)))


def _doubts(kit: Kit) -> str:
    first, *others = (check for check in kit.checks if check.verdict == "unverified")
    if others or not phrases.figures(first):
        return ", ".join(check.title for check in (first, *others))
    return f"{first.title}: {phrases.figures(first)}"


def _ruled_out(selection: Selection) -> Iterator[tuple[str, str, str]]:
    for title, same in folding.by_title(selection.eliminated, selection.assumed).items():
        one = min(same, key=lambda one: (not one.nearest, one.utilisation or float("inf")))
        miss = f"{one.nearest}: {one.message}" if one.nearest else ""
        if title == folding.NOT_ASKED_FOR:
            miss = folding.defaults_in_words(same, selection.assumed)
        yield f"{sum(one.count for one in same):,}", title, miss


def notes_on(selection: Selection) -> list[str]:
    """Each note once, after the parts that it is about."""
    kits = [*selection.recommendations, *selection.other_makers]
    parts_of: dict[str, list[str]] = {}
    for kit in kits:
        doubt = [f"Unverified. {_doubts(kit)}."] if kit.verdict == "unverified" else []
        for note in (*doubt, *kit.notes):
            if note not in selection.notes:
                parts_of.setdefault(note, []).append(kit.part)
    own = (
        note if len(parts) == len(kits) > 1 else f"{', '.join(parts)}: {note}"
        for note, parts in parts_of.items()
    )
    return [*selection.notes, *phrases.least_orders(kits), *own]
