"""What to say when no link can be recommended: a conflict, and repairs that have been run."""

from typing import Any, cast

from recommender.answers.diagnosing.conflict import ConflictSearch, conflict_in_words
from recommender.answers.diagnosing.repairs import Fields, RepairSearch, nearest_working
from recommender.answers.options import OptionSearch
from recommender.answers.top_links import ranked
from recommender.assemblies.link.bodies import allowed_bodies
from recommender.assemblies.link.candidates import Links
from recommender.assemblies.link.conditions import link_conditions
from recommender.assemblies.link.ends import Ends, screened_ends
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.language.functions import Steps
from recommender.model.inputs.duty import Duty
from recommender.model.inputs.fields import GROUP_OF, HUGE, LINK_FIELDS
from recommender.model.inputs.link_duty import JointOrLink, LinkDuty
from recommender.model.messages.figures import Quantity
from recommender.model.messages.sentences import joined, say
from recommender.model.results.kits import Diagnosis, Objective
from recommender.model.results.links import LinkSelection

_HANDY_LENGTH = 400.0  # mm: room for large ends, and no risk of buckling with them
_LENGTH_STEP, _LENGTH_STEPS = 1.25, 25
_LENGTHS = (20, 3000)  # mm, between which another length is sought
_UNPRICED = (
    "Links pass, but none has a price for all that it is made of. Price tubes and threaded rod by"
    ' the metre, and inserts by the piece, as in "E235 14x1.5", "threaded rod M8" and "insert M8".'
)


def diagnose_link(
    engine: Engine, option_search: OptionSearch, duty: JointOrLink, selection: LinkSelection
) -> Diagnosis:
    if selection.parts_passing:
        summary = _UNPRICED
        if selection.minimize == "mass":
            summary = "Links pass, but none has a mass to rank by. Add masses to the catalogue."
        return Diagnosis(summary=summary, unverified=[], conflict=[], groups=[], repairs=[])
    fields = _LinkConflictSearch(engine, duty).conflict()
    repairs = _LinkRepairSearch(engine, option_search, duty, selection.minimize).repairs()
    sentences = [conflict_in_words(fields, "link") if fields else "No rod end makes a link."]
    for repair in repairs:
        if list(repair.changes) == ["length"] and repair.changes["length"] > (duty.length or 0):
            shortest = Quantity(repair.changes["length"], "mm", digits=6, to_type="up")
            text = "It is too short for its ends. The shortest that works is {shortest}."
            sentences.append(say(text, shortest=shortest))
    if count := selection.parts_unverified:
        parts = "1 part makes" if count == 1 else f"{count} parts make"
        sentences.insert(0, f"{parts} only an unverified link, which might pass.")
    settling: dict[str, str] = {}
    for link in selection.unverified or selection.recommendations:
        for check in (*link.checks, *link.ends[0].checks):
            if check.verdict == "unverified":
                named = f"{link.part} on {link.body.stock}, {check.title}: "
                settling.setdefault(check.settle, named + check.message)
    return Diagnosis(
        summary=joined(" ", sentences),
        unverified=list(settling.values()),
        conflict=fields,
        groups=list(dict.fromkeys(GROUP_OF.get(field, field) for field in fields)),
        repairs=repairs,
    )


class _LinkConflictSearch(ConflictSearch):
    def _leaves_one(self, duty: Duty, steps: Steps | None, off: set[str]) -> bool:
        mildest: dict[str, Any] = dict.fromkeys([*LINK_FIELDS, "hand", "stainless"])
        del mildest["length"]  # which has no mildest value, so its rules are left out
        grades = self._engine.catalog.stock.grades_like(None, duty.stainless)
        mildest |= {"compression": 0.0, "stainless": False, "rod_grade": grades[-1]}
        changes = {name: value for name, value in mildest.items() if name in off}
        if "compression" in off:  # a push of 0 would change the assumed type
            changes["load_type"] = duty.load_type or "alternating"
        milder = cast(JointOrLink, duty.model_copy(update=changes))
        engine, conditions = self._engine, link_conditions(milder)
        ends = screened_ends(engine, conditions, off=off - {"lock_nut", "kind"})
        bodies = allowed_bodies(engine.catalog.stock, milder)
        return bool(Links(engine, conditions, ends, bodies, "length" in off).passing.any())


class _LinkRepairSearch(RepairSearch):
    def __init__(
        self, engine: Engine, option_search: OptionSearch, duty: JointOrLink, minimize: Objective
    ) -> None:
        super().__init__(engine, option_search, duty, minimize)
        self._ends: dict[str, Ends] = {}
        self._assumed |= {"hand": None} | ({"body": None} if duty.adjustment else {})
        if duty.load_cycles is None and duty.life is None:
            self._assumed["load_cycles"] = HUGE

    def _duty(self, fields: Fields) -> LinkDuty:
        if "load_steps" in fields:
            fields = fields | {"load_steps": self._steps_with_top(fields["load_steps"])}
        return LinkDuty.of(fields)

    def _conditions(self, fields: Fields) -> Conditions:
        return link_conditions(self._duty(fields))

    def _links(self, fields: Fields) -> Links:
        duty, conditions = self._duty(fields), self._conditions(fields)
        bodies = allowed_bodies(self._engine.catalog.stock, duty)
        of_ends = {name: value for name, value in fields.items() if name not in LINK_FIELDS}
        key = repr((sorted(of_ends.items()), conditions.values["load_type"]))
        if key not in self._ends:
            self._ends[key] = screened_ends(self._engine, conditions)
        return Links(self._engine, conditions, self._ends[key], bodies)

    def _has_an_answer(self, fields: Fields) -> bool:
        links = self._links(fields)
        passing = links.standings.passing
        return bool((links.ends.sure & links.rankable(self._minimize, passing)).any())

    def _best_part(self, fields: Fields) -> str:
        links = self._links(fields)
        best = ranked(links, self._minimize).eligible(sure=True).pair[0]
        return self._engine.catalog.label(links.ends.first.parts.item(best))

    def _other_values(self, fields: Fields, field: str) -> list[Any]:
        if field == "hand":  # stating one lets in the parts that have no twin
            return ["right"] if self._stated.get("hand") != "right" else [None]
        return super()._other_values(fields, field)

    def _loosest_choice(self, field: str) -> str | float | None:
        return _HANDY_LENGTH if field == "length" else super()._loosest_choice(field)

    def _nearest(self, fields: Fields, field: str) -> Fields | None:
        if field != "length":
            return super()._nearest(fields, field)

        def works(length: float) -> bool:
            return self._works(fields | {"length": length})

        # A link may be too short for its ends, or so long that it buckles.
        stated = self._stated["length"]
        steps = (_LENGTH_STEP**n for step in range(1, _LENGTH_STEPS) for n in (-step, step))
        tries = [float(f"{stated * factor:.3g}") for factor in steps]
        tries = [one for one in (*tries, _HANDY_LENGTH) if _LENGTHS[0] <= one <= _LENGTHS[1]]
        good = next(filter(works, tries), None)
        return None if good is None else fields | {"length": nearest_working(good, stated, works)}
