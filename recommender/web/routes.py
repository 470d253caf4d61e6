"""The routes under /v1."""

from collections.abc import Callable
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response

from recommender.api import Recommender
from recommender.cad import kernel
from recommender.files.documents import read_document
from recommender.files.hints import Cases
from recommender.files.source import Source, UploadedFile
from recommender.model.bundled import bundled
from recommender.model.inputs.fields import DUTY_FIELDS, END_FIELDS, LINK_FIELDS, Signs
from recommender.model.messages.errors import InputError
from recommender.model.messages.figures import INCH_UNITS, UnitSystem
from recommender.model.results.explanation import Explanation, LinkExplanation, Options
from recommender.model.results.kits import Kit, RankedKit, Selection, Step
from recommender.model.results.links import Link, LinkSelection
from recommender.model.results.lookups import Equivalents, PartList, PartSheet, ReplacementList
from recommender.model.results.revisions import OrderComparison
from recommender.model.results.what_if import Margins, SweepPoint
from recommender.model.version import VERSION
from recommender.report.pictures.charts import frontier_picture
from recommender.report.pictures.drawing import drawing
from recommender.report.pictures.link_sketch import link_sketch
from recommender.report.pictures.overlay import overlay
from recommender.report.sheets.blank_tables import blank_table
from recommender.report.sheets.results import tabs_of
from recommender.report.sheets.writing import as_csv_file, as_xlsx
from recommender.web import bodies, readings
from recommender.web.geometry.routes import add_geometry_routes
from recommender.web.machine_routes import add_machine_routes
from recommender.web.own_files import Recommenders
from recommender.web.page.replies import as_json
from recommender.web.refusals import refusal
from recommender.web.running.work_queues import RETRY_SECONDS, WorkQueue

_JSON, _CSV, _HTML, _SVG = "application/json", "text/csv", "text/html", "image/svg+xml"
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_STEP, _ZIP = "model/step", "application/zip"
_QUEUE, _READERS = 1_000, 8


def _file(*media_types: str) -> dict[str, Any]:
    return {
        "response_class": Response,
        "responses": {200: {"content": {m: {} for m in media_types}}},
    }


def routes(caps: bodies.Caps) -> APIRouter:
    refusals: dict[int | str, dict[str, Any]] = {
        s: {"model": bodies.Refusal} for s in (400, 404, 413, 422, 503)
    }
    router = APIRouter(prefix="/v1", responses=refusals)
    # Rules hold Python's lock, so more threads in a queue would only take turns.
    quick, slow, for_links, for_sweeps, for_models = (WorkQueue(1, _QUEUE) for _ in range(5))
    # But one user's large file must not hold up another's small one.
    with_files = WorkQueue(_READERS, _QUEUE)

    recommenders = Recommenders(caps.max_body_bytes)

    def own(body: Any) -> Recommender:
        return recommenders.of(body.files)

    def soon(body: Any) -> WorkQueue:
        """Reading a request's own files takes a while, and must not hold up the others."""
        return with_files if body.files else quick

    async def reply(request: Request, queue: WorkQueue, job: Callable[[], object]) -> Response:
        body = await queue.run(lambda: as_json(job(), request), RETRY_SECONDS)
        return Response(body, media_type=_JSON)

    def capped(body: bodies.TopBody) -> dict[str, Any]:
        if body.top > caps.max_top and "top" in body.model_fields_set:
            raise InputError(
                f"must be at most {caps.max_top} on this server.", field="top", code="out_of_range"
            )
        return body.arguments() | {"top": min(body.top, caps.max_top)}

    @router.post("/recommend", response_model=Selection)
    async def recommend(body: bodies.RecommendBody, request: Request) -> Response:
        """The best kits. If none passes, the reply is still 200, with a diagnosis."""
        return await reply(request, soon(body), lambda: own(body).recommend(**capped(body)))

    @router.post("/rank", response_model=list[RankedKit])
    async def rank(body: bodies.RankBody, request: Request) -> Response:
        """The kits of /v1/recommend, sooner, for each click. Check the one that is chosen."""
        return await reply(request, soon(body), lambda: own(body).rank(**capped(body)))

    @router.post("/sweep", response_model=list[SweepPoint])
    async def sweep(body: bodies.SweepBody, request: Request) -> Response:
        """The best kit, or link, at each value of one field."""
        return await reply(request, for_sweeps, lambda: own(body).sweep(**body.arguments()))

    @router.post("/margins", response_model=Margins)
    async def margins(body: bodies.MarginsBody, request: Request) -> Response:
        """Each part that is not ruled out, with the largest share that any of its checks uses."""
        return await reply(request, slow, lambda: own(body).margins(**body.arguments()))

    @router.post("/check", response_model=Kit)
    async def check(body: bodies.RatedCheckBody, request: Request) -> Response:
        """One part under its maker's method."""
        return await reply(request, soon(body), lambda: own(body).check(**body.arguments()))

    @router.post("/working", response_model=list[Step])
    async def working(body: bodies.CheckBody, request: Request) -> Response:
        """Each formula of a check, in symbols, numbers and result."""
        return await reply(request, soon(body), lambda: own(body).working(**body.arguments()))

    @router.post("/link", response_model=LinkSelection)
    async def link(body: bodies.LinkBody, request: Request) -> Response:
        """The best whole links. If none passes, the reply is still 200, with a diagnosis."""
        return await reply(request, for_links, lambda: own(body).link(**capped(body)))

    @router.post("/link/check", response_model=Link)
    async def check_link(body: bodies.LinkCheckBody, request: Request) -> Response:
        """The link with these ends, and its best allowed body."""
        return await reply(request, for_links, lambda: own(body).check_link(**body.arguments()))

    @router.post("/link/explain", response_model=LinkExplanation)
    async def explain_link(body: bodies.LinkExplainBody, request: Request) -> Response:
        """Which rule, of the ends or of the body, ruled out which part."""
        return await reply(request, slow, lambda: own(body).explain_link(**capped(body)))

    @router.post("/link/margins", response_model=Margins)
    async def link_margins(body: bodies.LinkMarginsBody, request: Request) -> Response:
        """Each end that is not ruled out, with the largest share that its best link uses."""
        return await reply(request, slow, lambda: own(body).margins(**body.arguments()))

    @router.post("/link/report", **_file(_HTML))
    async def report_link(body: bodies.LinkReportBody) -> Response:
        """A link's sketch, parts list and working, as one page."""
        page = await slow.run(lambda: own(body).report_link(**capped(body)))
        return Response(page, media_type=_HTML)

    @router.post("/link/sketch", **_file(_SVG))
    async def sketch_link(body: bodies.LinkSketchBody) -> Response:
        """The dimensioned sketch of what /v1/link/check gives."""

        def draw() -> str:
            asked = {name: value for name, value in body.arguments().items() if name != "units"}
            one = own(body).check_link(**asked)
            ends = [own(body).show(f"{end.maker} {end.part}".strip()) for end in one.ends]
            return link_sketch(one, ends, body.units)

        return Response(await for_links.run(draw), media_type=_SVG)

    @router.post("/options", response_model=Options)
    async def options(body: bodies.OptionsBody, request: Request) -> Response:
        """The values of each choice that still lead to a passing kit."""
        asked = (body.duty, body.minimize, body.allow_unverified)
        return await reply(request, soon(body), lambda: own(body).options(*asked))

    @router.post("/equivalents", response_model=Equivalents)
    async def equivalents(body: bodies.EquivalentsBody, request: Request) -> Response:
        """What an order code means, and its replacements, closest first."""
        return await reply(request, soon(body), lambda: own(body).equivalents(body.part, body.duty))

    @router.post("/replacements", response_model=ReplacementList)
    async def replacements(
        body: bodies.ReplacementsBody, request: Request, format: Literal["json", "xlsx"] = "json"
    ) -> Response:
        """From a list of installed parts to an order."""

        def found() -> ReplacementList:
            duty = body.duty.stated() if body.duty else None
            return own(body).replacement_list(body.file.upload(caps.max_body_bytes), duty)

        if format == "json":
            return await reply(request, with_files, found)
        return Response(await with_files.run(lambda: as_xlsx(tabs_of(found()))), media_type=_XLSX)

    @router.post("/read", response_model=bodies.Reading)
    async def read_form(body: bodies.ReadBody, request: Request) -> Response:
        """How a half-typed duty is understood. Its faults come with a 200, being expected."""
        return await reply(request, soon(body), lambda: readings.of_duty(recommenders, body))

    @router.post("/table", response_model=bodies.TableReading)
    async def read_table(body: bodies.TableBody, request: Request) -> Response:
        """How a table is understood, column by column. Its faults come with a 200 too."""
        return await reply(
            request, with_files, lambda: readings.of_table(recommenders, body, caps.max_body_bytes)
        )

    @router.post("/explain", response_model=Explanation)
    async def explain(body: bodies.ExplainBody, request: Request) -> Response:
        """Which rule ruled out which part."""
        return await reply(request, slow, lambda: own(body).explain(**capped(body)))

    @router.post("/report", **_file(_HTML))
    async def report(body: bodies.ReportBody) -> Response:
        """The calculation report, as one page."""
        return Response(await slow.run(lambda: own(body).report(**capped(body))), media_type=_HTML)

    add_geometry_routes(router, recommenders)
    add_machine_routes(router, recommenders, caps)

    @router.post("/compare", response_model=OrderComparison)
    async def compare(body: bodies.CompareBody, request: Request) -> Response:
        """Each joint whose duty, part or margin differs between two bills."""
        return await reply(request, slow, lambda: own(body).compare(body.old, body.new))

    @router.post("/order", **_file(_XLSX, _CSV, _HTML, _SVG, _ZIP))
    async def order(
        bill: bodies.OrderBody, format: Literal["xlsx", "csv", "html", "svg", "zip"] = "xlsx"
    ) -> Response:
        """A reply of /v1/optimize as a file. `svg` charts its frontier, and `zip` has models."""
        title = (bill.units, bill.project, bill.author, bill.verbose)
        writers: dict[str, tuple[str, Callable[[], str | bytes]]] = {
            "xlsx": (_XLSX, lambda: as_xlsx(tabs_of(bill, bill.units))),
            "csv": (_CSV, lambda: as_csv_file(tabs_of(bill, bill.units))),
            "html": (_HTML, lambda: own(bill).report_on(bill, None, *title)),
            "svg": (_SVG, lambda: frontier_picture(bill, bill.units)),
        }
        if format == "zip":
            models = await for_models.run(lambda: bytes(own(bill).step(bill)), RETRY_SECONDS)
            return Response(models, media_type=_ZIP)
        media_type, write = writers[format]
        return Response(await slow.run(write), media_type=media_type)

    upload = {
        "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}
    }

    @router.post("/joints", response_model=bodies.Upload, openapi_extra={"requestBody": upload})
    async def joints(
        request: Request,
        name: Annotated[str, Query(max_length=200)] = "upload",
        cases: Cases | None = None,
        signs: Signs | None = None,
        load_columns: Annotated[str, Query(max_length=2000)] = "",
    ) -> Response:
        """Reads the body as a machine file. `name` only labels messages and marks TOML or JSON."""
        data, limit = await request.body(), 10 * caps.max_body_bytes
        sent = UploadedFile(name, data, limit, {}, cases, signs, [load_columns])
        return await reply(request, with_files, lambda: readings.of_machine(sent))

    @router.get("/parts", response_model=PartList)
    async def parts(query: Annotated[bodies.PartsQuery, Query()], request: Request) -> Response:
        """The parts that meet a duty's fit fields, a page at a time."""
        paging = query.model_dump(exclude_none=True)
        filters = {name: paging.pop(name) for name in DUTY_FIELDS if name in paging}
        return await reply(request, slow, lambda: recommenders.of(None).parts(filters, **paging))

    @router.get("/parts/{designation:path}", response_model=PartSheet)
    async def part(designation: str, request: Request) -> Response:
        """All that is known of one part."""
        try:
            return await reply(request, quick, lambda: recommenders.of(None).show(designation))
        except InputError as error:
            return refusal(request, 404, error.problems)

    @router.get("/drawing", **_file(_SVG))
    async def scale_drawing(
        part: str,
        side_load: str | None = None,
        axial_load: str | None = None,
        exposed_thread: str | None = None,
        lock_nut: str | None = None,
        units: UnitSystem = "metric",
    ) -> Response:
        """A part to scale, with any load across its shank and that load's lever."""
        duty = {
            "radial_load": 1,  # which the drawing does not show
            "side_load": side_load,
            "axial_load": axial_load,
            "exposed_thread": exposed_thread,
            "lock_nut": lock_nut,
        }

        def draw() -> str:
            recommender = recommenders.of(None)
            kit = recommender.check(part, duty)
            return drawing(recommender.show(part), kit, units)

        return Response(await quick.run(draw), media_type=_SVG)

    @router.post("/drawing", **_file(_SVG))
    async def draw_part(body: bodies.DrawingBody) -> Response:
        """A part to scale, under a duty or over an old part."""

        def draw() -> str:
            sheet = own(body).show(body.part)
            if body.old:
                return overlay(own(body).show(body.old), sheet)
            kit = own(body).check(body.part, body.duty) if body.duty else None
            return drawing(sheet, kit, body.units)

        return Response(await soon(body).run(draw), media_type=_SVG)

    @router.post("/step", **_file(_STEP))
    async def step(body: bodies.StepBody) -> Response:
        """A part, its kit or its link as a CAD model. The file's header names what was assumed."""

        def model() -> bytes:
            maker, duty = own(body), body.duty or {}
            if not duty.keys() - {"tilt"}:
                return bytes(maker.step(body.part, duty.get("tilt")))
            if "length" in duty:
                link = maker.check_link(body.part, duty, body.minimize)
                return bytes(maker.step(link, maker.read_link(duty).tilts))
            return bytes(maker.step(maker.check(body.part, duty, body.minimize), duty.get("tilt")))

        return Response(await for_models.run(model, RETRY_SECONDS), media_type=_STEP)

    @router.get("/overlay", **_file(_SVG))
    async def outlines(old: str, new: str) -> Response:
        """Two parts' outlines, drawn over each other."""
        return await draw_part(bodies.DrawingBody(part=new, old=old))

    @router.get("/template/{kind}", **_file(_XLSX, _CSV))
    async def template(
        kind: Literal["loads", "parts", "prices", "worn", "points"],
        format: Literal["xlsx", "csv"] = "xlsx",
    ) -> Response:
        """A blank table to fill in, with an example row."""
        table = await quick.run(lambda: blank_table(kind, format))
        headers = {"Content-Disposition": f'attachment; filename="{kind}.{format}"'}
        return Response(table, headers=headers, media_type=_XLSX if format == "xlsx" else _CSV)

    @router.get("/setup")
    async def setup() -> bodies.Setup:
        """The duty's fields, and this server's caps."""
        recommender = recommenders.of(None)
        example = read_document(Source.read(bundled("examples") / "machine.toml"))
        fields, link_fields = (
            {name: bodies.FieldInfo(**field._asdict()) for name, field in declared.items()}
            for declared in (DUTY_FIELDS, LINK_FIELDS)
        )
        fields["kind"] = fields["kind"].model_copy(update={"choices": recommender.kinds})
        choices = list(recommender.applications)
        fields["application"] = fields["application"].model_copy(update={"choices": choices})
        return bodies.Setup(
            version=VERSION,
            data_version=recommender.data_version,
            has_prices=recommender.has_prices,
            has_cad=kernel.is_installed(),
            caps=caps,
            fields=fields,
            link_fields=link_fields,
            end_fields=list(END_FIELDS),
            applications=recommender.applications,
            example_machine=example,
            inch_units={
                metric: bodies.InchUnit(**scale._asdict()) for metric, scale in INCH_UNITS.items()
            },
        )

    return router
