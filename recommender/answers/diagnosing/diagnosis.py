"""What to say when nothing can be recommended."""

from collections.abc import Iterator, Sequence

import numpy as np

from recommender.answers.diagnosing.conflict import ConflictSearch, conflict_in_words, group_of
from recommender.answers.diagnosing.repairs import RepairSearch
from recommender.answers.options import OptionSearch
from recommender.answers.replacing.rated_parts import RATED_PART
from recommender.answers.selecting.ranking import leaders
from recommender.answers.selecting.search import Search
from recommender.catalog.arrays import Mask
from recommender.engine.screening import Engine
from recommender.model.inputs.duty import Duty
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import joined, say
from recommender.model.results.kits import Diagnosis, Repair, SearchResult

_CANDIDATES_READ = 5
_DEFAULTS = ("kind", "hand", "clearance", "temperature")
_SMALLEST_PIN = 1.6


def diagnose(option_search: OptionSearch, search: Search, selection: SearchResult) -> Diagnosis:
    assembly, duty, candidates = search.assembly, search.duty, search.candidates
    engine, conditions, nouns = candidates.engine, candidates.conditions, assembly.nouns
    if selection.parts_passing:
        summary = assembly.why_unranked(candidates)
        return Diagnosis(summary=summary, unverified=[], conflict=[], groups=[], repairs=[])
    conflicts = ConflictSearch(assembly, duty)
    if not conflicts.leaves_a_pass(()):  # a default is the cause, so it is treated as if stated
        defaults = {
            name: value
            for name, value in conditions.assumed.items()
            if name in _DEFAULTS and (name != "hand" or value == conditions.values["hand"])
        }
        duty = assembly.duty_model.of(defaults | duty.stated()).read_as(duty)
        conflicts = ConflictSearch(assembly, duty)
    fields = conflicts.conflict()
    if fields:
        cause = conflict_in_words(fields, nouns.passing)
    else:
        last = selection.eliminated[-1].title if selection.eliminated else "an unverified check"
        cause = f"No duty field is the cause: the last parts stop at {last!r}."
    repairs = RepairSearch(assembly, option_search, duty, selection.minimize).repairs()
    sentences = [cause, *_on_the_shortest_length(duty, repairs)]
    # Settling a part that has no mass or price to rank by would not get it recommended.
    doubtful = ~candidates.sure & candidates.has(selection.minimize)
    doubtful = doubtful if doubtful.any() or repairs else ~candidates.sure
    count = selection.parts_unverified if assembly.has_body else candidates.part_count(doubtful)
    if count:
        sentences.insert(
            0, nouns.many_unverified.format(count) if count > 1 else nouns.one_unverified
        )
    elif len(candidates):
        names = candidates.named(~doubtful)
        sentences.append(f"Unverified, and with no {selection.minimize} to rank by: {names}.")
    return Diagnosis(
        summary=joined(" ", [*sentences, _hint(engine, duty), *engine.hints(conditions)]),
        unverified=_what_would_settle(search, doubtful),
        conflict=fields,
        groups=list(dict.fromkeys(map(group_of, fields))),
        repairs=repairs,
    )


def _on_the_shortest_length(duty: Duty, repairs: Sequence[Repair]) -> Iterator[str]:
    for repair in repairs:
        if (
            list(repair.changes) == ["length"]
            and repair.changes["length"] > duty.stated()["length"]
        ):
            shortest = Quantity(repair.changes["length"], "mm", digits=6, to_type="up")
            text = "It is too short for its ends. The shortest that works is {shortest}."
            yield say(text, shortest=shortest)


def _hint(engine: Engine, duty: Duty) -> str:
    if duty.thread and duty.thread not in engine.catalog.distinct("thread"):
        return say(
            "No catalogue that is loaded has a {thread} thread: add one {option:catalog}.",
            thread=duty.thread,
        )
    if duty.bore and duty.bore < _SMALLEST_PIN:
        return f'The bore is in mm. For inches, write "{duty.bore:g} in".'
    return ""


def _what_would_settle(search: Search, doubtful: Mask) -> list[str]:
    candidates = search.candidates
    # Or the lightest would always be the thinnest body, whose doubts another body has not.
    nearer = doubtful & ~candidates.is_doubted_twice
    ordered = candidates.sorted(np.flatnonzero(nearer if nearer.any() else doubtful))
    settling: dict[str, str] = {}
    for one in map(search.verified, leaders(candidates, ordered)[:_CANDIDATES_READ].tolist()):
        rated = [notice.text for notice in one.notices if notice.code == RATED_PART]
        for check in one.all_checks:
            if check.verdict == "unverified":
                text = joined(" ", [f"{one.label}, {check.title}: " + check.message, *rated[:1]])
                if settling.setdefault(check.settle, text) is text:
                    rated = []
    return list(settling.values())
