"""`Recommender`, which joins the catalogues, the rules, the search and the explanations."""

import copy
import time
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from recommender.answers.replacing import comparisons as replacing
from recommender.answers.selecting.quick_ranking import best_kit, ranked_kits
from recommender.answers.selecting.selection import Screened, select
from recommender.assemblies.kit_of_a_part import kit_for
from recommender.engine.duties.conditions import Conditions
from recommender.engine.duties.cylinders import notices_on_a_cylinder
from recommender.engine.duties.duty_names import with_known_names
from recommender.engine.scopes.subjects import OneKit
from recommender.engine.setup import Inputs, set_up
from recommender.files.hints import LoadColumnNames, hints_of, with_load_choices
from recommender.files.source import PathLike, Source, log_notices
from recommender.model.caching import cached_property
from recommender.model.inputs.arguments import (
    Figure,
    read_gap,
    require_count,
    require_flag,
    require_seconds,
)
from recommender.model.inputs.duty import Duty, PartialDuty
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import texts
from recommender.model.messages.sentences import say
from recommender.model.results.kits import Diagnosis, Kit, Objective, RankedKit, Selection, Step

if TYPE_CHECKING:
    from recommender.answers.options import OptionSearch
    from recommender.assemblies.link.candidates import Links
    from recommender.cad.exports import CadFile
    from recommender.model.inputs.link_duty import JointOrLink, LinkDuty
    from recommender.model.inputs.machine import Machine
    from recommender.model.results.bill import BillOfMaterials
    from recommender.model.results.explanation import Explanation, LinkExplanation, Options
    from recommender.model.results.links import Link, LinkSelection
    from recommender.model.results.lookups import (
        Equivalents,
        ExampleResult,
        FileReading,
        PartList,
        PartSheet,
        ReplacementList,
        RuleInfo,
    )
    from recommender.model.results.what_if import Margins, SweepPoint

_Paths = Iterable[PathLike] | PathLike
_Fields = Mapping[str, Any]
_AnyDuty = TypeVar("_AnyDuty", bound=PartialDuty)


class Recommender:
    """Read-only once built, and safe to share between threads. Bad input raises `InputError`.

    The paths are added to the built-in files, and `builtin=False` drops the built-in parts.
    `columns` maps a table's own headers to known ones, and `rates` converts currencies.
    Doubts about the files are kept in `notices`, with their texts in `warnings`, and are logged to
    the `recommender` logger.
    """

    # What only some calls need is imported by them, which keeps the command quick to start.

    def __init__(
        self,
        catalogs: _Paths = (),
        rules: _Paths = (),
        prices: _Paths = (),
        builtin: bool = True,
        patterns: _Paths = (),
        columns: Mapping[str, str] | None = None,
        skip_bad_rows: bool = False,
        rates: Mapping[str, float | str] | None = None,
    ) -> None:
        hints = hints_of(columns, skip_bad_rows)
        self._set_up(Inputs.of(catalogs, rules, prices, builtin, patterns, hints, rates or {}))
        log_notices(self.notices)

    def _set_up(self, inputs: Inputs) -> None:
        self._inputs = inputs
        self._engine, self.notices, self._files = set_up(inputs)
        self.warnings = tuple(texts(self.notices))
        vars(self).pop("_option_search", None)  # that of the one which this was copied from

    @cached_property
    def _option_search(self) -> "OptionSearch":
        from recommender.answers.options import OptionSearch

        return OptionSearch(self._engine)

    def extended(self, **more: Any) -> "Recommender":
        """Another, with more `catalogs` and `rules`, and `prices` in place of these. It also takes
        `rates` and `skip_bad_rows`. It logs no warnings, as its files may be confidential."""
        other = copy.copy(self)
        other._set_up(self._inputs.extended(**more))
        return other

    @property
    def has_prices(self) -> bool:
        return bool(self._engine.prices)

    def recommend(
        self,
        duty: Duty | _Fields,
        top: int = 5,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
    ) -> Selection:
        """The best kits, one for each family and size, and a diagnosis if none passes."""
        return self._search(self._duty(Duty, duty), top, minimize, allow_unverified)[1]

    def rank(
        self, duty: Duty | _Fields, top: int = 5, minimize: Objective = "mass"
    ) -> list[RankedKit]:
        """The kits that `recommend` gives, sooner, with no working and no warnings."""
        conditions = Conditions.of(self._duty(Duty, duty))
        self._require_search(top, minimize, allow_unverified=False)
        return ranked_kits(self._engine, conditions, top, minimize)

    def sweep(
        self,
        duty: PartialDuty | _Fields,
        field: str,
        values: Iterable[Any],
        minimize: Objective = "mass",
    ) -> "list[SweepPoint]":
        """The best kit at each value of one field. With a `length`, it is the best link."""
        from recommender.model.inputs.sweeping import swept_duties, swept_field
        from recommender.model.results.what_if import SweepPoint

        field = swept_field(field)
        duties = swept_duties(duty, field, values)
        self._require_objective(minimize)
        return [
            SweepPoint.of(field, value, changes, self._best(one, minimize))
            for value, changes, one in duties
        ]

    def margins(self, duty: Duty | _Fields, minimize: Objective = "mass") -> "Margins":
        """Each part that is not ruled out, with the largest share that any of its checks uses."""
        from recommender.answers.explaining.margins import margins_of

        conditions = Conditions.of(self._duty(Duty, duty))
        self._require_objective(minimize)
        return margins_of(self._engine, conditions, minimize)

    def with_sellers_rating(
        self,
        part: str,
        duty: PartialDuty | _Fields,
        static_rating: Figure = None,
        ultimate_load: Figure = None,
    ) -> "Recommender":
        """Another, that also has this part, with the pin and the thread of its code or the duty."""
        if static_rating is None and ultimate_load is None:
            return self
        from recommender.lookup.sellers_rating import sellers_table

        figures = {"static_rating": static_rating, "ultimate_load": ultimate_load}
        given = duty if isinstance(duty, PartialDuty) else PartialDuty.of(duty)
        return self.extended(catalogs=[sellers_table(self._engine, part, given, figures)])

    def check(
        self,
        part: str,
        duty: Duty | _Fields,
        minimize: Objective = "mass",
        static_rating: Figure = None,
        ultimate_load: Figure = None,
    ) -> Kit:
        """One part under its method and what the duty states, without the search's defaults.

        `minimize` decides between accessories, as it does in `recommend`. With a seller's
        `static_rating` or `ultimate_load`, the part needs no table, and the method is the generic.
        """
        checked = self._duty(Duty, duty)
        rated = self.with_sellers_rating(part, checked, static_rating, ultimate_load)
        if rated is not self:
            return rated.check(part, duty, minimize)

        kit = self._engine.judge(*self._kit(part, checked, minimize))
        return replacing.compared(kit, checked, self._engine).noting(checked.notices)

    def working(self, part: str, duty: Duty | _Fields, minimize: Objective = "mass") -> list[Step]:
        """Each formula of `check` in symbols, then numbers, then its result."""
        from recommender.engine.working.steps import working

        conditions, kit = self._kit(part, duty, minimize)
        return working(self._engine.method_of(kit.row), conditions, kit)

    def report(
        self,
        duty: Duty | _Fields,
        part: str | None = None,
        top: int = 5,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
        units: str = "metric",
        project: str = "",
        author: str = "",
    ) -> str:
        """The calculation report for `part`, or for the best kit, as one HTML page."""
        explanation = self.explain(duty, part, top, minimize, allow_unverified, graph=False)
        return self.report_on(explanation, units=units, project=project, author=author)

    def report_on(
        self,
        explanation: "Explanation | BillOfMaterials",
        kit: Kit | None = None,
        units: str = "metric",
        project: str = "",
        author: str = "",
    ) -> str:
        """As `report`, from an explanation in hand and its part's `check`, or from a bill."""
        from recommender.report.html.pages import report_page

        return report_page(self._engine, explanation, kit, units, project, author)

    def explain(
        self,
        duty: Duty | _Fields,
        part: str | None = None,
        top: int = 5,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
        graph: bool = True,
    ) -> "Explanation":
        """Why each part was ruled out. `graph=False` leaves the large graph empty."""
        from recommender.answers.explaining.explanation import explanation_of

        row = None if part is None else self._engine.catalog.find_main(part)
        screened, selection = self._search(self._duty(Duty, duty), top, minimize, allow_unverified)
        return explanation_of(screened, selection, row, allow_unverified, graph)

    def link(
        self,
        duty: Duty | _Fields,
        top: int = 5,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
    ) -> "LinkSelection":
        """The best whole links, which differ in maker, pin, gender or greasing, or a diagnosis."""
        return self._search_links(duty, top, minimize, allow_unverified)[1]

    def read_link(self, duty: PartialDuty | _Fields) -> "LinkDuty":
        """A link's duty as `link` reads it, with its names held against the catalogue and stock."""
        from recommender.model.inputs.link_duty import LinkDuty

        if isinstance(duty, PartialDuty):
            given = LinkDuty.of(duty.stated()).read_as(duty)
        else:
            given = LinkDuty.of(duty)
        # An old part may turn out to be a bearing, which no link can have.
        return LinkDuty.of(self._resolved(given).stated()).read_as(given)

    def check_link(self, part: str, duty: Duty | _Fields, minimize: Objective = "mass") -> "Link":
        """The link with these ends and its best allowed body, whatever its verdict."""
        from recommender.answers.top_links import best_link_with
        from recommender.assemblies.link.judging import judge_link

        checked, row = self.read_link(duty), self._engine.catalog.find_main(part)
        self._require_objective(minimize)
        link = judge_link(self._engine, *best_link_with(self._engine, checked, row, minimize))
        return link.noting(checked.notices)

    def explain_link(
        self,
        duty: Duty | _Fields,
        top: int = 5,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
        graph: bool = True,
    ) -> "LinkExplanation":
        """Which rule, of the ends or of the body, ruled out which part."""
        from recommender.answers.link_explanation import link_explanation

        return link_explanation(*self._search_links(duty, top, minimize, allow_unverified), graph)

    def report_link(
        self,
        duty: Duty | _Fields,
        part: str | None = None,
        top: int = 5,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
        units: str = "metric",
        project: str = "",
        author: str = "",
    ) -> str:
        """The sketch, parts list and working for `part`'s link, or the best, as one HTML page."""

        from recommender.report.html.pages import link_page

        explanation = self.explain_link(duty, top, minimize, allow_unverified, graph=False)
        link = None if part is None else self.check_link(part, duty, minimize)
        return link_page(self._engine, explanation, link, units, project, author)

    def options(
        self,
        partial_duty: PartialDuty | _Fields,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
    ) -> "Options":
        """For each choice, which values still lead to a passing kit. It needs no load."""
        self._require_objective(minimize)
        return self._option_search.options(
            self._duty(PartialDuty, partial_duty), minimize, bool(allow_unverified)
        )

    def optimize(
        self,
        machine: "Machine | _Fields",
        minimize: Objective = "cost",
        time_limit: float = 30,
        pareto: bool = False,
        progress: Callable[[float, float | None], bool | None] | None = None,
        gap: float | str = 0,
        on_order: "Callable[[BillOfMaterials], object] | None" = None,
    ) -> "BillOfMaterials":
        """Kits for all joints at once. `progress` is told the seconds so far and the gap.

        It stops once the order is proven within `gap`, such as 0.02 or "2%". At the time limit, on
        `KeyboardInterrupt`, or when `progress` returns True, it gives the best order so far.
        `on_order` is given that order as it improves, at most twice a second.
        """
        start = time.monotonic()
        from recommender.machine.clock import Clock
        from recommender.machine.notices import notices_on
        from recommender.machine.optimize import bill_for
        from recommender.model.inputs.machine import InputFile, Machine

        checked = Machine.of(machine)
        require_seconds(time_limit, "time_limit")
        enough = read_gap(gap)
        self._require_objective(minimize)
        if not self.has_prices:
            needs = {"pareto": pareto, **checked.limits.model_dump(include={"budget", "suppliers"})}
            for field, value in needs.items():
                if value is not None and value is not False:
                    raise InputError(
                        say("needs a price list. {option:prices}"), field=field, code="missing"
                    )
        joints = (
            self._resolved(joint, f"joint {quoted(name)}")
            for name, joint in zip(checked.names, checked.joints, strict=True)
        )
        inputs = (*checked.inputs, *(InputFile(name=name, sha256=sha) for name, sha in self._files))
        checked = checked.model_copy(update={"joints": tuple(joints), "inputs": inputs})

        notices = notices_on(checked, minimize, self._best, time_limit)

        def finished(bill: "BillOfMaterials") -> "BillOfMaterials":
            return replacing.with_notices(bill, checked, self._engine).noting(notices)

        clock = Clock(time_limit, progress, start)
        tell = (lambda bill: on_order(finished(bill))) if on_order else None
        return finished(
            bill_for(self._engine, checked, minimize, clock, pareto, self._diagnose, enough, tell)
        )

    def show(self, part: str) -> "PartSheet":
        """All that is known of a part or an accessory."""
        from recommender.lookup.parts import part_sheet

        return part_sheet(self._engine, self._engine.catalog.find(part))

    def parts(
        self,
        filters: PartialDuty | _Fields | None = None,
        search: str = "",
        all_options: bool = False,
        offset: int = 0,
        limit: int | None = None,
    ) -> "PartList":
        """The parts that meet a duty's fit fields, and whose designation holds `search`."""
        from recommender.lookup.parts import part_list

        require_count(offset, "offset", 0)
        if limit is not None:
            require_count(limit, "limit", 0)
        window = slice(offset, None if limit is None else offset + limit)
        return part_list(
            self._engine, self._duty(PartialDuty, filters or {}), all_options, search, window
        )

    def equivalents(self, part: str, duty: PartialDuty | _Fields | None = None) -> "Equivalents":
        """Replacements from all makers, closest first, for a code in a table or of a known pattern.

        The duty's bore, thread, hand, gender and kind stand for what was measured. With a load,
        each replacement is judged too.
        """
        from recommender.lookup.equivalents import equivalents_of

        given = PartialDuty.of(duty or {})
        checked = Duty.of(given.stated()) if given.has_loads else given
        found = equivalents_of(self._engine, part, with_known_names(checked, self._engine.catalog))
        return found.noting(given.notices)

    def replacement_list(self, path: PathLike, duty: _Fields | None = None) -> "ReplacementList":
        """For each row of a list of installed parts its best replacement, and then an order."""
        from recommender.lookup.parts_lists import replacement_list

        shared = with_known_names(PartialDuty.of(duty or {}), self._engine.catalog).stated()
        return replacement_list(
            Source.read(path, hints=self._inputs.hints), self._engine, shared, self.equivalents
        )

    def step(self, subject: "str | Kit | Link | BillOfMaterials", tilt: Figure = None) -> "CadFile":
        """The bytes of a STEP file, for a part's code, a kit or a link. A bill gives a zip of them.

        `tilt` turns the balls, but a bill's joints each have their own. It needs the `cad` extra.
        """
        from recommender.cad.subjects import Modeller

        degrees = PartialDuty.of({"tilt": tilt}).tilt or 0.0
        return Modeller(self.show, self.check).file(subject, degrees)

    def rules(self) -> "list[RuleInfo]":
        """Every check, value, constant and chart, with its formula and source."""
        from recommender.lookup.rule_list import rule_list

        return rule_list(self._engine.rulebook)

    def test_rules(self) -> "list[ExampleResult]":
        """Runs the worked examples of every rule file."""
        from recommender.lookup.worked_examples import run_examples

        return list(run_examples(self._engine))

    def validate(
        self,
        path: PathLike,
        kind: str | None = None,
        cases: str | None = None,
        signs: str | None = None,
        load_columns: LoadColumnNames = None,
    ) -> "list[FileReading]":
        """How a file is understood, a table at a time. Its `kind` is guessed unless given."""
        from recommender.lookup.validation import validate

        hints = with_load_choices(self._inputs.hints, cases, signs, load_columns)
        return validate(self._engine, self._inputs._replace(hints=hints), path, kind)

    def _search(
        self, duty: Duty, top: int, minimize: Objective, allow_unverified: bool
    ) -> tuple[Screened, Selection]:
        self._require_search(top, minimize, allow_unverified)
        screened = Screened.of(self._engine, duty, minimize)
        selection = select(screened, top, allow_unverified)
        selection = replacing.with_comparisons(selection, duty, self._engine)
        selection = selection.noting([*duty.notices, *notices_on_a_cylinder(duty)])
        if selection.recommendations and selection.parts_passing:
            return screened, selection
        from recommender.answers.diagnosing.diagnosis import diagnose

        diagnosis = diagnose(self._option_search, screened, selection)
        return screened, selection.model_copy(update={"diagnosis": diagnosis})

    def _search_links(
        self, duty: Duty | _Fields, top: int, minimize: Objective, allow_unverified: bool
    ) -> "tuple[Links, LinkSelection]":
        from recommender.answers.link_diagnosis import diagnose_link
        from recommender.answers.top_links import ScreenedLinks, select_links

        checked = self.read_link(duty)
        self._require_search(top, minimize, allow_unverified)
        screened = ScreenedLinks.of(self._engine, checked)
        selection = select_links(screened, top, minimize, allow_unverified).noting(checked.notices)
        if not (selection.recommendations and selection.parts_passing):
            diagnosis = diagnose_link(self._engine, self._option_search, checked, selection)
            selection = selection.model_copy(update={"diagnosis": diagnosis})
        return screened.links, selection

    def _best(self, duty: "JointOrLink", minimize: Objective) -> "Kit | Link | None":
        from recommender.answers.top_links import best_link

        best: Kit | Link | None
        if duty.length:
            best = best_link(self._engine, self.read_link(duty), minimize)
        else:
            duty = self._resolved(duty)
            kit = best_kit(self._engine, Conditions.of(duty), minimize)
            best = kit and replacing.compared(kit, duty, self._engine)
        return best and best.noting([*duty.notices, *notices_on_a_cylinder(duty)])

    def _diagnose(self, duty: "JointOrLink", minimize: Objective) -> Diagnosis:
        """Why nothing can be chosen at one of a machine's joints."""
        from recommender.answers.diagnosing.diagnosis import diagnose
        from recommender.answers.link_diagnosis import diagnose_link
        from recommender.answers.top_links import ScreenedLinks, select_links

        if duty.length:
            links = select_links(ScreenedLinks.of(self._engine, duty), 1, minimize, False)
            return diagnose_link(self._engine, self._option_search, duty, links)
        screened = Screened.of(self._engine, duty, minimize)
        return diagnose(self._option_search, screened, select(screened, 1, allow_unverified=False))

    def _require_search(self, top: int, minimize: Objective, allow_unverified: bool) -> None:
        require_count(top, "top", 1)
        require_flag(allow_unverified, "allow_unverified")
        self._require_objective(minimize)

    def _kit(
        self, part: str, duty: Duty | _Fields, minimize: Objective
    ) -> tuple[Conditions, OneKit]:
        from recommender.lookup.sellers_rating import require_a_table

        require_a_table(self._engine, part)
        row = self._engine.catalog.find_main(part)
        self._require_objective(minimize)
        conditions = Conditions.of(self._duty(Duty, duty), "check")
        return conditions, kit_for(self._engine, conditions, row, minimize)

    def _duty(self, model: type[_AnyDuty], duty: PartialDuty | _Fields) -> _AnyDuty:
        length = duty.get("length") if isinstance(duty, Mapping) else getattr(duty, "length", None)
        if length is not None:
            raise InputError(
                say("makes it a whole link. {option:link}"), field="length", code="unknown_name"
            )
        if type(duty) is PartialDuty:
            return self._resolved(model.of(duty.stated()).read_as(duty))
        return self._resolved(model.of(duty))

    def _resolved(self, duty: _AnyDuty, place: str = "") -> _AnyDuty:
        try:
            known = with_known_names(duty, self._engine.catalog)
            return replacing.with_its_interface(known, self._engine)
        except InputError as error:
            raise (error.at(place) if place else error) from None

    def _require_objective(self, minimize: object) -> None:
        if minimize not in ("mass", "cost"):
            raise InputError(
                f"{quoted(minimize)} is not mass or cost. Use one.",
                field="minimize",
                code="unknown_name",
            )
        if minimize == "cost" and self._inputs.prices and not self.has_prices:
            message = "cost needs prices, and no row of the price list names a known part with its"
            message += " price. Check its order codes, or minimise mass."
            raise InputError(message, field="minimize", code="missing")
        if minimize == "cost" and not self.has_prices:
            message = say("cost needs a price list, and mass does not. {option:prices}")
            raise InputError(message, field="minimize", code="missing")
