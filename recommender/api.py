"""`Recommender`, which joins the catalogues, the rules, the search and the explanations."""

import copy
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, Any

from recommender.answers.sequence import Answers
from recommender.assemblies.by_duty import length_in
from recommender.catalog.extra_columns import extra_names
from recommender.engine import versions
from recommender.engine.setup import Inputs, ReadyEngine, set_up
from recommender.files.hints import LoadColumnNames, hints_of, with_load_choices
from recommender.files.in_memory import TableLike, as_table
from recommender.files.source import PathLike, Source, log_notices
from recommender.model.inputs.arguments import (
    Figure,
    read_count,
)
from recommender.model.inputs.duty import Duty, PartialDuty
from recommender.model.inputs.frames import as_fields
from recommender.model.messages.choices import means
from recommender.model.messages.notices import texts
from recommender.model.results.kits import Application, Kit, Objective, RankedKit, Selection, Step
from recommender.model.results.tabular import ResultList

if TYPE_CHECKING:
    from recommender.cad.exports import CadFile
    from recommender.machine.revisions.saved_bills import SavedBill
    from recommender.model.inputs.link_duty import LinkDuty
    from recommender.model.inputs.machine import Machine
    from recommender.model.results.bill import BillOfMaterials
    from recommender.model.results.explanation import Explanation, LinkExplanation, Options
    from recommender.model.results.forces import Forces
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
    from recommender.model.results.revisions import OrderComparison
    from recommender.model.results.what_if import Margins, SweepPoint

_Paths = Iterable[PathLike] | PathLike
_Fields = Mapping[str, Any]


class Recommender:
    """Read-only once built, and safe to share between threads. Bad input raises `InputError`.

    The paths are added to the built-in files, and `builtin=False` drops the built-in parts.
    A catalogue or a price list may also be a list of dicts, or a data frame. `extra` names the
    catalogue's columns that each kit repeats. `data_version` is a digest of all of the data.
    `columns` maps a table's own headers to known ones, and `rates` converts currencies.
    `as_of` is the day on which prices must hold, which is otherwise the day of loading.
    Doubts about the files are kept in `notices`, with their texts in `warnings`, and are logged to
    the `recommender` logger.
    """

    # What only some calls need is imported by them, which keeps the command quick to start.

    def __init__(
        self,
        catalogs: TableLike = (),
        rules: _Paths = (),
        prices: TableLike = (),
        builtin: bool = True,
        patterns: _Paths = (),
        columns: Mapping[str, str] | None = None,
        skip_bad_rows: bool = False,
        rates: Mapping[str, float | str] | None = None,
        as_of: date | str | None = None,
        extra: Iterable[str] | str = (),
    ) -> None:
        hints = hints_of(columns, skip_bad_rows, as_of)._replace(extra=extra_names(extra))
        inputs = Inputs.of(catalogs, rules, prices, builtin, patterns, hints, rates or {})
        self._take(inputs, set_up(inputs))
        log_notices(self.notices)

    def _take(self, inputs: Inputs, ready: ReadyEngine) -> None:
        self._inputs, self._ready = inputs, ready
        self._engine, self.notices = ready.engine, ready.notices
        self.data_version = versions.data_version(inputs, ready)
        self.warnings = tuple(texts(self.notices))
        self._answers = Answers(self._engine, has_price_list=bool(inputs.prices))

    def extended(self, **more: Any) -> "Recommender":
        """Another, with more `catalogs` and `rules`, and `prices` in place of these. It also takes
        `rates` and `skip_bad_rows`. It logs no warnings, as its files may be confidential."""
        other, inputs = copy.copy(self), self._inputs.extended(**more)
        unpriced = self._ready.unpriced if inputs.has_the_parts_of(self._inputs) else None
        other._take(inputs, set_up(inputs, unpriced))
        return other

    def refreshed(self) -> "Recommender":
        """Another, from its files as they are today, or this one if nothing has changed."""
        ready = versions.refreshed(self._inputs, self._ready)
        if ready is self._ready:
            return self
        other = copy.copy(self)
        other._take(self._inputs, ready)
        return other

    @property
    def paths(self) -> list[str]:
        """The files that it was made from, with those that a catalog.toml names."""
        return versions.paths_read(self._inputs, self._ready)

    @property
    def has_prices(self) -> bool:
        return bool(self._engine.prices)

    @property
    def kinds(self) -> list[str]:
        """The kinds of part that a duty may ask for, with any that the rule files add."""
        return list(self._engine.catalog.kinds.searchable)

    @property
    def applications(self) -> dict[str, Application]:
        """What a duty may say that a part is for, with any that the rule files add."""
        entries = self._engine.rulebook.applications
        return {name: Application(title=e.title, text=e.text) for name, e in entries.items()}

    def recommend(
        self,
        duty: Duty | _Fields,
        top: int = 5,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
        quantity: int = 1,
    ) -> Selection:
        """The best kits, one for each family and size, and a diagnosis if none passes.

        A kit's cost is that of one, at the price break for `quantity` kits.
        """
        answers = self._answers.for_quantity(quantity)
        return answers.recommend(answers.joint(), duty, top, minimize, allow_unverified)

    def rank(
        self, duty: Duty | _Fields, top: int = 5, minimize: Objective = "mass", quantity: int = 1
    ) -> ResultList[RankedKit]:
        """The kits that `recommend` gives, sooner, with no working and no warnings."""
        return ResultList(self._answers.for_quantity(quantity).rank(duty, top, minimize))

    def sweep(
        self,
        duty: PartialDuty | _Fields,
        field: str,
        values: Iterable[Any],
        minimize: Objective = "mass",
    ) -> "ResultList[SweepPoint]":
        """The best kit at each value of one field. With a `length`, it is the best link."""
        return ResultList(self._answers.sweep(duty, field, values, minimize))

    def margins(self, duty: Duty | _Fields, minimize: Objective = "mass") -> "Margins":
        """Each part that is not ruled out, with the largest share that any of its checks uses.

        With a `length`, that is of the part's best link.
        """
        return self._answers.margins(duty, minimize)

    def with_sellers_rating(
        self,
        part: str,
        duty: PartialDuty | _Fields,
        static_rating: Figure = None,
        ultimate_load: Figure = None,
        dynamic_rating: Figure = None,
        method: str | None = None,
        figures: Mapping[str, Figure] | None = None,
    ) -> "Recommender":
        """Another, that also has this part, with the pin and the thread of its code or the duty."""
        given = (static_rating, ultimate_load, dynamic_rating, method)
        if given == (None,) * len(given) and not figures:
            return self
        from recommender.lookup.sellers_rating import SellersFigures, sellers_table

        if not isinstance(duty, PartialDuty):
            duty = self.read_link(duty) if length_in(duty) else PartialDuty.of(duty)
        table = sellers_table(self._engine, part, duty, SellersFigures(*given, figures or {}))
        return self.extended(catalogs=[table])

    def check(
        self,
        part: str,
        duty: Duty | _Fields,
        minimize: Objective = "mass",
        static_rating: Figure = None,
        ultimate_load: Figure = None,
        dynamic_rating: Figure = None,
        method: str | None = None,
        figures: Mapping[str, Figure] | None = None,
    ) -> Kit:
        """One part under its method and what the duty states, without the search's defaults.

        `minimize` decides between accessories, as it does in `recommend`. With a seller's
        `static_rating` or `ultimate_load`, the part needs no table. Its `method` is the generic,
        unless you name one such as "ball" or "roller". `figures` are its other columns.
        """
        from recommender.lookup.sellers_rating import require_a_table

        checked = self._answers.read(Duty, duty)
        ratings = (static_rating, ultimate_load, dynamic_rating)
        rated = self.with_sellers_rating(part, checked, *ratings, method, figures)
        require_a_table(rated._engine, part)
        return rated._answers.check(rated._answers.joint(), part, duty, minimize)

    def working(self, part: str, duty: Duty | _Fields, minimize: Objective = "mass") -> list[Step]:
        """Each formula of `check` in symbols, then numbers, then its result."""
        from recommender.engine.working.steps import working
        from recommender.lookup.sellers_rating import require_a_table

        answers = self._answers
        require_a_table(self._engine, part)
        practice = answers.with_part(answers.joint(), part, answers.read(Duty, duty), minimize)
        candidates, index = practice.chosen()
        kit = candidates.choice(index).first
        return working(self._engine.method_of(kit.row), candidates.conditions, kit)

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
        verbose: bool = False,
    ) -> str:
        """As `report`, from an explanation in hand and its part's `check`, or from a bill.

        With `verbose`, a bill's report has the working of every check.
        """
        from recommender.report.html.pages import report_page

        return report_page(self._engine, explanation, kit, units, project, author, verbose)

    def explain(
        self,
        duty: Duty | _Fields,
        part: str | None = None,
        top: int = 5,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
        graph: bool = True,
        quantity: int = 1,
    ) -> "Explanation":
        """Why each part was ruled out. `graph=False` leaves the large graph empty."""
        answers = self._answers.for_quantity(quantity)
        return answers.explain(answers.joint(), duty, part, top, minimize, allow_unverified, graph)

    def link(
        self,
        duty: Duty | _Fields,
        top: int = 5,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
    ) -> "LinkSelection":
        """The best whole links, which differ in maker, pin, gender or greasing, or a diagnosis."""
        answers = self._answers
        return answers.recommend(answers.link(), duty, top, minimize, allow_unverified)

    def read_link(self, duty: PartialDuty | _Fields) -> "LinkDuty":
        """A link's duty as `link` reads it, with its names held against the catalogue and stock."""
        from recommender.model.inputs.link_duty import LinkDuty

        return self._answers.read(LinkDuty, duty)

    def check_link(
        self,
        part: str,
        duty: Duty | _Fields,
        minimize: Objective = "mass",
        static_rating: Figure = None,
        ultimate_load: Figure = None,
        dynamic_rating: Figure = None,
        method: str | None = None,
        figures: Mapping[str, Figure] | None = None,
    ) -> "Link":
        """The link with these ends and its best allowed body, whatever its verdict.

        Two ends that differ are named as "A + B". A seller's figures are as in `check`.
        """
        ratings = (static_rating, ultimate_load, dynamic_rating)
        rated = self.with_sellers_rating(part, self.read_link(duty), *ratings, method, figures)
        return rated._answers.check(rated._answers.link(), part, duty, minimize)

    def explain_link(
        self,
        duty: Duty | _Fields,
        top: int = 5,
        minimize: Objective = "mass",
        allow_unverified: bool = False,
        graph: bool = True,
        part: str | None = None,
    ) -> "LinkExplanation":
        """Which rule, of the ends or of the body, ruled out which part."""
        answers = self._answers
        return answers.explain(answers.link(), duty, part, top, minimize, allow_unverified, graph)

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
        return self._answers.options(partial_duty, minimize, bool(allow_unverified))

    def optimize(
        self,
        machine: "Machine | _Fields",
        minimize: Objective = "cost",
        time_limit: float = 30,
        pareto: bool = False,
        progress: Callable[[float, float | None], bool | None] | None = None,
        gap: float | str = 0,
        on_order: "Callable[[BillOfMaterials], object] | None" = None,
        keep: "SavedBill | None" = None,
    ) -> "BillOfMaterials":
        """Kits for all joints at once. `progress` is told the seconds so far and the gap.

        It stops once the order is proven within `gap`, such as 0.02 or "2%". At the time limit, on
        `KeyboardInterrupt`, or when `progress` returns True, it gives the best order so far.
        `on_order` is given that order as it improves, at most twice a second.

        `keep` is an earlier bill, its JSON as a dict, or its file. As few joints as possible then
        change their parts, and only then is the order minimised.
        """
        start = time.monotonic()
        from recommender.machine.request import Request, optimised

        request = Request(minimize, time_limit, pareto, gap, progress, on_order, keep, start)
        return optimised(self._answers, machine, self._ready.files, request)

    def forces(self, geometry: PathLike | _Fields) -> "Forces":
        """Each link's force, swing and tilt, from a geometry file or its fields as a dict."""
        from recommender.files.geometry.reading import forces_in

        return forces_in(geometry)

    def compare(self, old: "SavedBill", new: "SavedBill") -> "OrderComparison":
        """Each joint whose duty, part or margin differs between two bills, of any release."""
        from recommender.machine.revisions.comparing import compared
        from recommender.machine.revisions.saved_bills import read_bill

        return compared(self._answers, read_bill(old, "old"), read_bill(new, "new"))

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

        offset = read_count(offset, "offset", 0)
        if limit is not None:
            limit = read_count(limit, "limit", 0)
        window = slice(offset, None if limit is None else offset + limit)
        return part_list(
            self._engine,
            self._answers.read(PartialDuty, as_fields(filters)),
            all_options,
            search,
            window,
        )

    def equivalents(self, part: str, duty: PartialDuty | _Fields | None = None) -> "Equivalents":
        """Replacements from all makers, closest first, for a code in a table or of a known pattern.

        The duty's bore, thread, hand, gender and kind stand for what was measured. With a load,
        each replacement is judged too.
        """
        from recommender.lookup.equivalents import equivalents_of

        given = PartialDuty.of(as_fields(duty))
        checked = Duty.of(given.stated()) if given.has_loads else given
        found = equivalents_of(self._engine, part, self._answers.spelled(checked))
        return found.noting(given.notices)

    def replacement_list(self, path: TableLike, duty: _Fields | None = None) -> "ReplacementList":
        """For each row of a list of installed parts its best replacement, and then an order."""
        from recommender.worn.listing import replacement_list

        shared = self._answers.spelled(PartialDuty.of(as_fields(duty))).stated()
        source = Source.read(as_table(path, "parts list"), hints=self._inputs.hints)
        return replacement_list(source, self._engine, shared, self.equivalents)

    def step(
        self, subject: "str | Kit | Link | BillOfMaterials", tilt: Figure | Sequence[Figure] = None
    ) -> "CadFile":
        """The bytes of a STEP file, for a part's code, a kit or a link. A bill gives a zip of them.

        `tilt` turns the balls, and may be a pair for a link's ends. A bill's joints each have their
        own. It needs the `cad` extra.
        """
        from recommender.cad.subjects import Modeller

        tilts = tilt if isinstance(tilt, list | tuple) and tilt else [tilt]
        degrees = [PartialDuty.of({"tilt": one}).tilt or 0.0 for one in tilts]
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
        path: TableLike,
        kind: str | None = None,
        cases: str | None = None,
        signs: str | None = None,
        load_columns: LoadColumnNames = None,
    ) -> "list[FileReading]":
        """How a file is understood, a table at a time. Its `kind` is guessed unless given."""
        from recommender.lookup.validation import validate

        path = as_table(path, "table")
        hints = with_load_choices(self._inputs.hints, cases, signs, load_columns)
        if means(kind, "parts list"):
            from recommender.worn.installed import reading_of_a_list

            return [reading_of_a_list(Source.read(path, hints=hints), self._engine)]
        return validate(self._engine, self._inputs._replace(hints=hints), path, kind)
