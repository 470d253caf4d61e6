"""Replacements as terminal text, on one screen."""

from collections.abc import Sequence

from recommender.model.kinds import BUILT_IN_KINDS, STUD
from recommender.model.messages.notices import distinct
from recommender.model.messages.sentences import joined
from recommender.model.results.kits import of_kits
from recommender.model.results.lookups import Equivalent, Equivalents, ListLine, ReplacementList
from recommender.report import gathering, phrases
from recommender.report.terminal.bill import write_order
from recommender.report.terminal.console import Screen, TableColumn

_MOST_ROWS, _LEAST_OTHERS, _MOST_WEAK = 9, 3, 2


def write_equivalents(screen: Screen, found: Equivalents) -> None:
    name = " ".join(filter(None, (found.maker, found.part))) or "the part that you measured"
    screen.heading(f"In place of {name}")
    screen.paragraph(phrases.old_part(found), gap=False)
    if len(found.readings) > 1:
        screen.items("The code could be", map(phrases.code_reading, found.readings))
    firsts = _one_of_each_family(found.equivalents)
    weak = [one for one in firsts if one.much_weaker][:_MOST_WEAK]
    firsts = [one for one in firsts if not one.much_weaker]
    others = [one for one in firsts if not one.drop_in]
    drop_ins = [one for one in firsts if one.drop_in][: _MOST_ROWS - len(others[:_LEAST_OTHERS])]
    others = others[: _MOST_ROWS - len(drop_ins)]
    shared = "pin and thread" if found.interface.thread or found.interface.gender else "pin"
    if BUILT_IN_KINDS.has(found.interface.kind, STUD):
        shared = "stud and thread"
    _write_group(screen, "Drop-in", drop_ins, found)
    _write_group(screen, "Perhaps" if found.unsettled else f"Same {shared} only", others, found)
    weak = weak[: _MOST_ROWS - len(drop_ins) - len(others)]
    _write_group(screen, "Much weaker", weak, found)
    if more := len(found.equivalents) - len(drop_ins) - len(others) - len(weak):
        screen.paragraph(f"And {more:,} more. -o FILE.csv lists them all.", "dim")
    elif not found.equivalents and not found.unsettled:
        screen.paragraph(f"No other part has that {shared}.")
    judged = [one.kit for one in (*drop_ins, *others, *weak) if one.kit]
    screen.notices(of_kits(judged, found.notices))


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
    columns: list[TableColumn[Equivalent]] = [
        ("!Part", lambda one: one.part),
        ("!Maker", lambda one: one.maker or phrases.NONE),
        (f">{found.currency or 'Price'}", lambda one: phrases.price(one.price)),
        ("!Verdict", lambda one: one.kit.verdict if one.kit else phrases.NONE),
        ("What differs", _differences),
    ]
    screen.heading(title)
    screen.columns(columns, some)


def _differences(one: Equivalent) -> str:
    check = one.kit.governing if one.kit and one.kit.verdict != "pass" else None
    return joined("; ", [check.title, *one.cautions] if check else one.cautions)


def write_replacement_list(screen: Screen, found: ReplacementList) -> None:
    screen.heading(phrases.statuses(found))
    columns: list[TableColumn[ListLine]] = [
        (">Row", lambda line: str(line.row)),
        ("Where", lambda line: line.where or phrases.NONE),
        ("Installed", lambda line: line.code),
        (">Qty", lambda line: str(line.quantity)),
        ("!Status", lambda line: line.status),
        ("Buy", phrases.to_buy),
        ("Fit", phrases.fit),
    ]
    screen.columns(columns, found.all_lines)
    if rivalled := [line for line in found.all_lines if line.saving is not None]:
        prices: list[TableColumn[ListLine]] = [
            ("Installed", lambda line: line.code),
            (">Each", lambda line: phrases.money(line.old_price)),
            ("Cheapest drop-in", _chosen),
            (">Each", lambda line: phrases.money(line.new_price)),
            (">Saving", lambda line: phrases.money(line.saving)),
        ]
        screen.heading("What a replacement saves on each line")
        screen.columns(prices, rivalled)
    if found.cost is not None:
        write_order(screen, found)
        screen.paragraph(phrases.order_total(found))
    screen.notices(distinct([*gathering.of_lines(found.all_lines), *found.notices]))


def _chosen(line: ListLine) -> str:
    one = line.replacement
    return f"{one.maker} {one.part}".strip() if one else phrases.NONE
