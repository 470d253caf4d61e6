"""What to say when nothing can be recommended."""

from itertools import islice

import numpy as np

from recommender.answers.diagnosing.conflict import ConflictSearch, conflict_in_words
from recommender.answers.diagnosing.repairs import RepairSearch
from recommender.answers.options import OptionSearch
from recommender.answers.selecting.selection import Screened
from recommender.assemblies.candidates import Ranking
from recommender.catalog.arrays import Mask
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.model.inputs.duty import Duty
from recommender.model.inputs.fields import GROUP_OF
from recommender.model.messages.sentences import joined, listed, say
from recommender.model.results.kits import Diagnosis, Selection

_KITS_READ = 5
_KITS_COMPARED = 20_000
_DEFAULTS = ("kind", "hand", "clearance", "temperature")
_SMALLEST_PIN = 1.6


def diagnose(option_search: OptionSearch, screened: Screened, selection: Selection) -> Diagnosis:
    duty, conditions, ranking, _ = screened
    engine = ranking.engine
    if selection.parts_passing:
        summary = f"Only {_named(ranking, ranking.kits.sure)} can pass, {_lack(ranking)}"
        return Diagnosis(summary=summary, unverified=[], conflict=[], groups=[], repairs=[])
    search = ConflictSearch(engine, duty)
    if not search.leaves_a_kit(()):  # a default is the cause, so it is treated as if stated
        defaults = {name: value for name, value in conditions.assumed.items() if name in _DEFAULTS}
        duty = Duty.of(defaults | duty.stated()).read_as(duty)
        search = ConflictSearch(engine, duty)
    fields = search.conflict()
    if not fields:
        last = selection.eliminated[-1].title if selection.eliminated else "an unverified check"
        cause = f"No duty field is the cause: the last parts stop at {last!r}."
    else:
        cause = conflict_in_words(fields, "part")
    repairs = RepairSearch(engine, option_search, duty, selection.minimize).repairs()
    # Settling a part that has no mass or price to rank by would not get it recommended.
    doubtful = ~ranking.kits.sure & ~np.isnan(ranking.objective)
    doubtful = doubtful if doubtful.any() or repairs else ~ranking.kits.sure
    if count := ranking.kits.part_count(doubtful):
        subject = "1 part is" if count == 1 else f"{count} parts are"
        cause = f"{subject} only unverified, and might pass. " + cause
    elif len(ranking.kits):
        names = _named(ranking, ~doubtful)
        cause += f" Unverified, and with no {selection.minimize} to rank by: {names}."
    return Diagnosis(
        summary=joined(" ", [cause, _hint(engine, duty), *engine.hints(conditions)]),
        unverified=_what_would_settle(ranking, doubtful, conditions),
        conflict=fields,
        groups=list(dict.fromkeys(GROUP_OF[field] for field in fields)),
        repairs=repairs,
    )


def _lack(ranking: Ranking) -> str:
    """What keeps kits that pass from being ranked, for the kit that lacks least."""
    catalog, kits = ranking.engine.catalog, ranking.kits
    prices = ranking.engine.prices

    def lacking(index: int) -> list[str]:
        return [
            catalog.label(row)
            for row, count in kits.one(catalog, index).lines()
            if np.isnan(
                catalog.columns["mass"][row]
                if ranking.minimize == "mass"
                else prices.unit_prices(count)[row]
            )
        ]

    order = Ranking(ranking.engine, kits, "mass").sorted(np.flatnonzero(kits.sure))
    names = min(map(lacking, order[:_KITS_COMPARED].tolist()), key=len)
    subject = f"{listed(names)} {'has' if len(names) == 1 else 'have'}"
    if ranking.minimize == "mass":
        return f"without a mass to rank by: {subject} none. Add masses to the catalogue."
    return f"without a price for the whole kit: {subject} no price. Add prices, or minimise mass."


def _named(ranking: Ranking, which: Mask) -> str:
    rows = dict.fromkeys(ranking.kits.parts[which].tolist())
    names = [ranking.engine.catalog.label(row) for row in islice(rows, _KITS_READ)]
    return listed([*names, f"{len(rows) - len(names)} more"] if len(rows) > len(names) else names)


def _hint(engine: Engine, duty: Duty) -> str:
    if duty.thread and duty.thread not in engine.catalog.distinct("thread"):
        return say(
            "No catalogue that is loaded has a {thread} thread: add one {option:catalog}.",
            thread=duty.thread,
        )
    if duty.bore and duty.bore < _SMALLEST_PIN:
        return f'The bore is in mm. For inches, write "{duty.bore:g} in".'
    return ""


def _what_would_settle(ranking: Ranking, doubtful: Mask, conditions: Conditions) -> list[str]:
    engine = ranking.engine
    ordered = ranking.sorted(np.flatnonzero(doubtful))
    settling: dict[str, str] = {}
    for index in ordered[ranking.leaders(ordered)[:_KITS_READ]].tolist():
        kit = engine.judge(conditions, ranking.kits.one(engine.catalog, index))
        for check in kit.checks:
            if check.verdict == "unverified":
                settling.setdefault(check.settle, f"{kit.part}, {check.title}: " + check.message)
    return list(settling.values())
