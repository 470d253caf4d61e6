"""One sequence for any assembly: resolve, screen, prefer, rank, judge, annotate, diagnose."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar, cast

from recommender.answers.replacing.comparisons import Comparer, fill_from_old_part
from recommender.answers.rolling import ROLLING, notices_on_rolling
from recommender.answers.selecting.missed_wishes import notices_on, on_missing, preferences_given_up
from recommender.answers.selecting.practice import Practice, leading
from recommender.answers.selecting.quick_ranking import ranked_kits
from recommender.answers.selecting.ranking import best_among
from recommender.answers.selecting.search import Search
from recommender.answers.selecting.selection import select
from recommender.assemblies.assembly import AnyAssembly, Assembly, Explained, Judged, Selected
from recommender.assemblies.by_duty import assembly_for, length_in
from recommender.assemblies.joint import JointAssembly
from recommender.catalog.catalog import Catalog
from recommender.catalog.prices.offers import Prices
from recommender.engine.duties.cylinders import notices_on_a_cylinder
from recommender.engine.duties.duty_names import with_known_names
from recommender.engine.screening import Engine
from recommender.engine.tally import Tally
from recommender.model.caching import cached_property
from recommender.model.inputs.arguments import read_count, require_flag
from recommender.model.inputs.duty import Duty, PartialDuty
from recommender.model.inputs.fields import LINK_FIELDS
from recommender.model.inputs.frames import as_fields
from recommender.model.limits import MOST_PIECES
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import joined, say
from recommender.model.results.kits import Diagnosis, Kit, Objective, RankedKit
from recommender.model.results.links import Link

if TYPE_CHECKING:
    from recommender.answers.options import OptionSearch
    from recommender.assemblies.link.assembly import LinkAssembly
    from recommender.model.results.explanation import Options
    from recommender.model.results.what_if import Margins, SweepPoint

Given = PartialDuty | Mapping[str, Any]  # a duty as a caller gives it
_AnyDuty = TypeVar("_AnyDuty", bound=PartialDuty)


class Answers:
    """Threads can share it. What only some calls need is imported by them, for a quick start."""

    def __init__(self, engine: Engine, has_price_list: bool) -> None:
        self.engine = engine
        self._has_price_list = has_price_list

    def with_prices(self, prices: Prices) -> "Answers":
        return Answers(self.engine.with_prices(prices), self._has_price_list)

    def for_quantity(self, quantity: int) -> "Answers":
        """For a caller who buys so many kits at once."""
        quantity = read_count(quantity, "quantity", 1)
        if quantity > MOST_PIECES:
            raise InputError(
                f"must be at most {MOST_PIECES:,}.", field="quantity", code="out_of_range"
            )
        return self if quantity == 1 else self.with_prices(self.engine.prices.for_kits(quantity))

    def joint(self) -> JointAssembly:
        return JointAssembly(self.engine)

    def link(self) -> "LinkAssembly":
        from recommender.assemblies.link.assembly import LinkAssembly

        return LinkAssembly(self.engine)

    @cached_property
    def _option_search(self) -> "OptionSearch":
        from recommender.answers.options import OptionSearch

        return OptionSearch(self.engine)

    def read(self, model: type[_AnyDuty], duty: Given) -> _AnyDuty:
        """The duty as this model, resolved."""
        if LINK_FIELDS.keys().isdisjoint(model.model_fields) and length_in(duty) is not None:
            message = say("makes it a whole link. {option:link}")
            raise InputError(message, field="length", code="unknown_name")
        if isinstance(duty, PartialDuty) and not isinstance(duty, model):
            return self.resolved(model.of(duty.stated()).read_as(duty))
        return self.resolved(model.of(duty))

    def spelled(self, duty: _AnyDuty) -> _AnyDuty:
        """With its names as the catalogue and the rules spell them."""
        return with_known_names(duty, self.engine.catalog, self.engine.rulebook)

    def resolved(self, duty: _AnyDuty, place: str = "") -> _AnyDuty:
        """As it is spelled, with what any old part settles."""
        try:
            return fill_from_old_part(self.spelled(duty), self.engine)
        except InputError as error:
            raise (error.at(place) if place else error) from None

    def recommend(
        self,
        assembly: Assembly[Any, Selected, Any],
        duty: Given,
        top: int,
        minimize: Objective,
        allow_unverified: bool,
    ) -> Selected:
        selection: Selected = self._selected(assembly, duty, top, minimize, allow_unverified)[1]
        return selection

    def explain(
        self,
        assembly: Assembly[Any, Any, Explained],
        duty: Given,
        part: str | None,
        top: int,
        minimize: Objective,
        allow_unverified: bool,
        graph: bool,
    ) -> Explained:
        from recommender.answers.explaining.explanation import explanation_of

        rows = [] if part is None else rows_named(assembly, part)
        search, selection = self._selected(assembly, duty, top, minimize, allow_unverified)
        explanation: Explained = explanation_of(search, selection, rows, allow_unverified, graph)
        return explanation

    def _selected(
        self,
        assembly: AnyAssembly,
        given: Given,
        top: int,
        minimize: Objective,
        allow_unverified: bool,
    ) -> tuple[Search, Any]:
        duty = self.read(assembly.duty_model, given)
        top = read_count(top, "top", 1)
        require_flag(allow_unverified, "allow_unverified")
        self.require_objective(minimize)
        search = self._search(assembly, duty, minimize, allow_unverified)
        selection = select(search, top)
        selection = selection.noting([*self._on_the_duty(duty), *search.comparer.on_the_old_part])
        if not (selection.recommendations and selection.parts_passing):
            selection = selection.model_copy(
                update={"diagnosis": self._diagnosis(search, selection)}
            )
        return search, selection.noting(self._on_rolling(search, selection))

    def _on_rolling(self, search: Search, selection: Any) -> list[Notice]:
        return notices_on_rolling(self.engine, search.candidates.conditions, selection)

    def _search(
        self, assembly: AnyAssembly, duty: Duty, minimize: Objective, allow_unverified: bool = False
    ) -> Search:
        tally = Tally()
        candidates = assembly.screen(assembly.conditions(duty), minimize, tally)
        return Search.over(assembly, duty, candidates, tally, allow_unverified)

    def _diagnosis(self, search: Search, selection: Any) -> Diagnosis:
        from recommender.answers.diagnosing.diagnosis import diagnose

        return diagnose(self._option_search, search, selection)

    def _on_the_duty(self, duty: PartialDuty) -> list[Notice]:
        return [*duty.notices, *notices_on_a_cylinder(duty, self.engine.catalog.kinds)]

    def diagnose(self, duty: Duty, minimize: Objective) -> Diagnosis:
        """Why nothing can be chosen for a resolved duty."""
        search = self._search(assembly_for(self.engine, duty), duty, minimize)
        selection = select(search, 1)
        diagnosis = self._diagnosis(search, selection)
        notices = self._on_rolling(search, selection.model_copy(update={"diagnosis": diagnosis}))
        summary = joined(" ", [diagnosis.summary, *(n.text for n in notices if n.code == ROLLING)])
        return diagnosis.model_copy(update={"summary": summary})

    def best(self, duty: Duty, minimize: Objective) -> Kit | Link | None:
        """The first that `recommend` gives for a resolved duty, with nothing beside it."""
        assembly = assembly_for(self.engine, duty)
        search = Search.over(assembly, duty, leading(assembly, duty, minimize, top=1))
        for index in best_among(*search.narrowed.left, 1):
            given_up = notices_on(preferences_given_up(search.practice, search.narrowed))
            return search.verified(index).noting(self._on_the_duty(duty), given_up)
        return None

    def rank(self, duty: Given, top: int, minimize: Objective) -> list[RankedKit]:
        joint, read = self.joint(), self.read(Duty, duty)
        top = read_count(top, "top", 1)
        self.require_objective(minimize)
        practice = Practice(joint, read, leading(joint, read, minimize, top))
        return ranked_kits(*practice.narrowed().left, top)

    def sweep(
        self, duty: Given, field: str, values: Any, minimize: Objective
    ) -> "list[SweepPoint]":
        from recommender.model.inputs.sweeping import swept_duties, swept_field
        from recommender.model.results.what_if import SweepPoint

        field = swept_field(field)
        duties = swept_duties(as_fields(duty), field, values)
        self.require_objective(minimize)
        return [
            SweepPoint.of(field, value, changes, self.best(self.resolved(one), minimize))
            for value, changes, one in duties
        ]

    def margins(self, duty: Given, minimize: Objective) -> "Margins":
        from recommender.answers.explaining.margins import margins_of

        assembly = assembly_for(self.engine, duty)
        conditions = assembly.conditions(self.read(assembly.duty_model, duty))
        self.require_objective(minimize)
        return margins_of(assembly.screen(conditions, minimize))

    def options(self, duty: Given, minimize: Objective, allow_unverified: bool) -> "Options":
        self.require_objective(minimize)
        return self._option_search.options(self.read(PartialDuty, duty), minimize, allow_unverified)

    def check(
        self, assembly: Assembly[Judged, Any, Any], part: str, given: Given, minimize: Objective
    ) -> Judged:
        duty = self.read(assembly.duty_model, given)
        practice = self.with_part(assembly, part, duty, minimize)
        candidates, index = practice.chosen()
        conditions, choice = candidates.conditions, candidates.choice(index)
        judged = assembly.judge(conditions, choice, Comparer(duty, self.engine).compared)
        missed = on_missing(practice.missed_by(candidates, index), judged.part)
        return cast(
            Judged, judged.noting([*duty.notices, *_on_the_other_end(judged, part), *missed])
        )

    def with_part(
        self, assembly: AnyAssembly, part: str, duty: Duty, minimize: Objective
    ) -> Practice:
        """The candidates with this part, under a resolved duty and no search's defaults."""
        rows = rows_named(assembly, part)
        self.require_objective(minimize)
        candidates = assembly.with_parts(assembly.conditions(duty, "check"), rows, minimize)
        return Practice(assembly, duty, candidates)

    def require_objective(self, minimize: object) -> None:
        if minimize not in ("mass", "cost"):
            raise InputError(
                f"{quoted(minimize)} is not mass or cost. Use one.",
                field="minimize",
                code="unknown_name",
            )
        if minimize == "cost" and self._has_price_list and not self.engine.prices:
            message = "cost needs prices, and no row of the price list names a known part with its"
            message += " price. Check its order codes, or minimise mass."
            raise InputError(message, field="minimize", code="missing")
        if minimize == "cost" and not self.engine.prices:
            message = say("cost needs a price list, and mass does not. {option:prices}")
            raise InputError(message, field="minimize", code="missing")


def rows_named(assembly: AnyAssembly, part: str) -> list[int]:
    """A link's two ends may be named as "A + B"."""
    catalog = assembly.engine.catalog
    names = ends_named(catalog, part) if assembly.has_body else [part]
    return [catalog.find_main(name) for name in names]


def ends_named(catalog: Catalog, part: str) -> list[str]:
    if isinstance(part, str) and part.count(" + ") == 1 and not catalog.codes.rows(part):
        return [name.strip() for name in part.split(" + ")]
    return [part]


def _on_the_other_end(judged: Kit | Link, named: str) -> list[Notice]:
    if not (isinstance(judged, Link) and judged.ends_differ) or " + " in named:
        return []
    first, second = (end.part for end in judged.ends)
    text = f"Only end a was named, so {second} was chosen for end b."
    text += f' To check your own, name both, as "{first} + CODE".'
    return [warning("other_end_chosen", text)]
