"""A link: the slots `end_a` and `end_b`, and a body between them."""

from collections.abc import Mapping, Set

import numpy as np

from recommender.assemblies.assembly import Assembly, Nouns
from recommender.assemblies.candidates import Candidate, Candidates
from recommender.assemblies.link.body_screening import NO_BODY
from recommender.assemblies.link.candidates import LinkCandidates
from recommender.assemblies.link.conditions import link_conditions, with_hand
from recommender.assemblies.link.ends import Ends, ends_with, screened_ends
from recommender.assemblies.link.judging import END_A, END_B, OneLink, whole_link
from recommender.assemblies.link.links import Links
from recommender.engine.duties.conditions import Conditions, Purpose
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.screening import Engine
from recommender.engine.tally import RuledOut, Tally
from recommender.language.functions import Steps
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import LINK_FIELDS
from recommender.model.inputs.link_duty import JointOrLink, LinkDuty
from recommender.model.results.explanation import EndAnswer, LinkExplanation
from recommender.model.results.kits import Kit, Objective
from recommender.model.results.links import Link, LinkSelection

_NEVER_OFF = {"lock_nut", "kind"}  # which every link has
_UNPRICED = (
    "Links pass, but none has a price for all that it is made of. Price tubes and threaded rod by"
    ' the metre, and inserts by the piece, as in "E235 14x1.5", "threaded rod M8" and "insert M8".'
)


class LinkAssembly(Assembly[Link, LinkSelection, LinkExplanation]):
    nouns = Nouns(
        candidate="link",
        passing="link",
        others="other_bodies",
        one_unverified="1 part makes only an unverified link, which might pass.",
        many_unverified="{} parts make only an unverified link, which might pass.",
    )
    has_body = True
    duty_model = LinkDuty
    placing_model = EndAnswer
    selection_model = LinkSelection
    explanation_model = LinkExplanation

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        self._ends: dict[str, Ends] = {}  # a search for repairs tries many bodies on the same ends

    def conditions(
        self, duty: PartialDuty, purpose: Purpose = "search", steps: Steps | None = None
    ) -> Conditions:
        assert isinstance(duty, JointOrLink)
        return link_conditions(duty, purpose, steps, self.engine.catalog.kinds)

    def screen(
        self,
        conditions: Conditions,
        minimize: Objective,
        tally: Tally | None = None,
        off: Set[str] = frozenset(),
    ) -> Candidates:
        of_ends = [item for item in conditions.values.items() if item[0] not in LINK_FIELDS]
        key = repr((of_ends, sorted(off)))
        if tally is not None or key not in self._ends:
            self._ends[key] = screened_ends(self.engine, conditions, tally, off - _NEVER_OFF)
        links = Links(self.engine, conditions, self._ends[key], without_length="length" in off)
        if tally is not None:
            stops = (stop for stop in links.stops() if stop.fails)
            tally.add(RuledOut(stop.rule, len(stop.parts), stop.miss_of(0)) for stop in stops)
        fails_none = (links.table.standing >= links.table.unverified)[links.table.group]
        return LinkCandidates(links, minimize, *np.nonzero(fails_none))

    def every_pass(self, conditions: Conditions, minimize: Objective = "mass") -> Candidates:
        links = Links(self.engine, conditions, screened_ends(self.engine, conditions))
        passes = (links.table.standing == links.table.passing)[links.table.group]
        return LinkCandidates(links, minimize, *np.nonzero(passes & links.ends.sure[:, None]))

    def with_part(self, conditions: Conditions, row: int, minimize: Objective) -> Candidates:
        links = Links(self.engine, conditions, ends_with(self.engine, conditions, row))
        table = links.table
        pairs, columns = np.nonzero(table.standing[table.group] != NO_BODY)
        tried, cells = (
            LinkCandidates(links, minimize, pairs, columns),
            (table.group[pairs], columns),
        )
        is_unverified = (tried.standing >= table.unverified) & (tried.standing < table.passing)
        figures = (tried.objective, tried.figure("mass"), table.mass[cells], table.miss[cells])
        keys = [
            -np.where(is_unverified, table.unverified, tried.standing),
            *(np.nan_to_num(figure, nan=np.inf) for figure in figures),
            *(slot.places[pairs] for slot in links.slots.values()),
        ]
        order = np.lexsort(keys[::-1])
        return LinkCandidates(links, minimize, pairs[order], columns[order])

    def why_unranked(self, candidates: Candidates) -> str:
        if candidates.minimize == "mass":
            return "Links pass, but none has a mass to rank by. Add masses to the catalogue."
        return _UNPRICED

    def _conditions_in(self, slot: str, conditions: Conditions, kit: OneKit) -> Conditions:
        if slot == END_B:
            return with_hand(conditions, kit.catalog.cell("hand", kit.row))
        return conditions

    def _put_together(
        self, conditions: Conditions, choice: Candidate, kits: Mapping[str, Kit]
    ) -> Link:
        link = OneLink(choice.kits[END_A], choice.kits[END_B], choice.body)
        return whole_link(self.engine, conditions, link, kits[END_A], kits[END_B])
