"""A link: the slots `end_a` and `end_b`, and a body between them."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import replace

import numpy as np

from recommender.assemblies.assembly import Assembly, Nouns
from recommender.assemblies.candidates import Candidate, Candidates
from recommender.assemblies.link.bodies import allowed_bodies
from recommender.assemblies.link.body_screening import NO_BODY
from recommender.assemblies.link.candidates import LinkCandidates
from recommender.assemblies.link.conditions import (
    link_conditions,
    of_named_kinds,
    of_one_hand,
    with_hand,
    with_separate_ends,
)
from recommender.assemblies.link.differing_ends import DifferingEnds
from recommender.assemblies.link.ends import (
    Ends,
    ends_with,
    screened_ends,
    screened_side,
    side_with,
)
from recommender.assemblies.link.judging import whole_link
from recommender.assemblies.link.links import Links
from recommender.catalog.arrays import matching
from recommender.engine.duties.conditions import Conditions, Purpose
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.screening import Engine
from recommender.engine.tally import RuledOut, Tally
from recommender.language.functions import Steps
from recommender.model.inputs.duty import PartialDuty
from recommender.model.inputs.fields import END_B, LINK_FIELDS
from recommender.model.inputs.link_duty import JointOrLink, LinkDuty
from recommender.model.results.explanation import EndAnswer, LinkExplanation
from recommender.model.results.kits import Kit, Objective
from recommender.model.results.links import Link, LinkSelection

_NEVER_OFF = {"lock_nut", "kind"}  # which every link has
_OTHER_HAND = {"right": "left", "left": "right"}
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

    def duties_of_sides(self, duty: PartialDuty, conditions: Conditions) -> list[PartialDuty]:
        assert isinstance(duty, JointOrLink)
        duties = duty.at_each_end() if duty.end_a or duty.end_b else [duty, duty]
        return list(duties[: len(conditions.sides)])

    def screen(
        self,
        conditions: Conditions,
        minimize: Objective,
        tally: Tally | None = None,
        off: Set[str] = frozenset(),
    ) -> Candidates:
        sides = []
        for links in self._links_of_sides(conditions, tally, off):
            fails_none = (links.table.standing >= links.table.unverified)[links.table.group]
            side = LinkCandidates(links, minimize, *np.nonzero(fails_none))
            sides.append(side.only(np.flatnonzero(~side.is_needless)))
        candidates = DifferingEnds.of(*sides) if conditions.other_end else sides[0]
        if tally is not None:
            stops = (stop for stop in candidates.body_stops() if stop.fails)
            tally.add(RuledOut(stop.rule, len(stop.parts), stop.miss_of(0)) for stop in stops)
        return candidates

    def _links_of_sides(
        self, conditions: Conditions, tally: Tally | None = None, off: Set[str] = frozenset()
    ) -> Iterator[Links]:
        """The tally is of the first end."""
        bodies, off = allowed_bodies(self.engine.catalog.stock, conditions), off - _NEVER_OFF
        for place, side in enumerate(conditions.sides):
            of_ends = [item for item in side.values.items() if item[0] not in LINK_FIELDS]
            key = repr((of_ends, sorted(off), place, len(conditions.sides)))
            if tally is not None or key not in self._ends:
                if conditions.other_end is None:
                    self._ends[key] = screened_ends(self.engine, side, tally, off)
                else:
                    own_tally = None if place else tally
                    self._ends[key] = screened_side(self.engine, side, place > 0, own_tally, off)
            yield Links(self.engine, side, self._ends[key], bodies, "length" in off)

    def every_pass(self, conditions: Conditions, minimize: Objective = "mass") -> Candidates:
        sides = []
        for links in self._links_of_sides(conditions):
            passes = (links.table.standing == links.table.passing)[links.table.group]
            cells = np.nonzero(passes & links.ends.sure[:, None])
            sides.append(LinkCandidates(links, minimize, *cells))
        self._ends.clear()  # a machine has too many duties to keep them
        return DifferingEnds.of(*sides) if conditions.other_end else sides[0]

    def with_parts(
        self, conditions: Conditions, rows: Sequence[int], minimize: Objective
    ) -> Candidates:
        """Where the ends differ and only end a is named, end b is the best that goes with it."""
        engine, row = self.engine, rows[0]
        kinds = [engine.catalog.cell("kind", one) for one in rows]
        if len(set(kinds)) > 1:
            conditions = with_separate_ends(conditions)
        conditions = of_named_kinds(conditions, kinds, engine.catalog.kinds)
        if len(rows) == 1 and conditions.other_end is None:
            return self._tried(conditions, conditions, ends_with(engine, conditions, row), minimize)
        conditions = with_separate_ends(conditions)
        if len(rows) > 1 and len({engine.catalog.cell("hand", one) for one in rows}) == 1:
            conditions = of_one_hand(conditions)
        if len(rows) == 1:
            if found := self._with_any_other_end(conditions, row, minimize):
                return found
            twins = ends_with(engine, conditions, row)
            rows = row, next((r for kits in twins[:2] if (r := kits.parts.item(0)) != row), row)
        hands = {engine.catalog.cell("hand", one) for one in rows}
        a, b = (
            self._tried(conditions, side, side_with(engine, side, one, len(hands) > 1), minimize)
            for side, one in zip(conditions.sides, rows, strict=True)
        )
        return DifferingEnds.of_two_parts(a, b)

    def _tried(
        self, conditions: Conditions, side: Conditions, ends: Ends, minimize: Objective
    ) -> LinkCandidates:
        """These ends with each body that goes with them, from the best."""
        bodies = allowed_bodies(self.engine.catalog.stock, conditions)
        links = Links(self.engine, side, ends, bodies)
        cells = np.nonzero(links.table.standing[links.table.group] != NO_BODY)
        return LinkCandidates(links, minimize, *cells).best_first()

    def _with_any_other_end(
        self, conditions: Conditions, row: int, minimize: Objective
    ) -> Candidates | None:
        """Those with this part at end a, and at end b a part that a search would offer."""
        assert conditions.other_end
        engine, cell = self.engine, self.engine.catalog.cell
        is_opposite = conditions.values["hand_is_open"] and cell("gender", row) != "female"
        hand = _OTHER_HAND.get(cell("hand", row)) if is_opposite else cell("hand", row)
        of_b = conditions.other_end.values
        searching = {"searching": True, "hand": hand, "clearance": of_b["clearance"] or "normal"}
        kits = engine.screen(replace(conditions.other_end, values=of_b | searching))
        shank = {name: cell(name, row) for name in ("thread", "gender")}
        kits = kits.only(matching(engine.catalog.columns, shank)[kits.parts])
        if not len(kits):
            return None
        at_a = side_with(engine, conditions, row, is_opposite)
        at_b = Ends(kits, kits, np.full(len(kits), is_opposite))
        a = self._tried(conditions, conditions, at_a, minimize)
        return DifferingEnds.of_two_parts(
            a, self._tried(conditions, conditions.other_end, at_b, minimize)
        )

    def why_unranked(self, candidates: Candidates) -> str:
        if candidates.minimize == "mass":
            return "Links pass, but none has a mass to rank by. Add masses to the catalogue."
        return _UNPRICED

    def conditions_in(self, slot: str, conditions: Conditions, kit: OneKit) -> Conditions:
        if slot != END_B:
            return conditions
        own = conditions.sides[-1]
        if conditions.other_end and not own.values["hand_is_open"]:
            return own
        hand = kit.catalog.cell("hand", kit.row)
        return own if hand == own.values["hand"] else with_hand(own, hand)

    def _put_together(
        self, conditions: Conditions, choice: Candidate, kits: Mapping[str, Kit]
    ) -> Link:
        return whole_link(self.engine, conditions, choice, list(kits.values()))
