"""The routes under /v1."""

import asyncio
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response
from pydantic_core import to_json

from recommender.api import Recommender
from recommender.files.bundled import bundled
from recommender.files.documents import read_document
from recommender.files.joints import read_machine
from recommender.files.source import Source
from recommender.model.bill import BillOfMaterials
from recommender.model.duty import Duty, PartialDuty
from recommender.model.errors import InputError, Problem
from recommender.model.explanation import Explanation, Options
from recommender.model.fields import DUTY_FIELDS, LOAD_FIELDS
from recommender.model.lookups import Equivalents, PartList, PartSheet
from recommender.model.results import Kit, Selection, Step
from recommender.model.version import VERSION
from recommender.report.drawing import drawing
from recommender.report.html import bill_page
from recommender.report.overlay import overlay
from recommender.report.pictures import frontier_picture
from recommender.report.spreadsheets import as_csv, as_xlsx
from recommender.report.tables import tabs_of
from recommender.report.unit_systems import System, Units
from recommender.web import bodies
from recommender.web.refusals import refusal
from recommender.web.work_queues import WorkQueue

_JSON, _HTML, _SVG = "application/json", "text/html", "image/svg+xml"
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_BILL_FORMATS: dict[str, tuple[str, Callable[[BillOfMaterials], str | bytes]]] = {
    "xlsx": (_XLSX, lambda bill: as_xlsx(tabs_of(bill))),
    "csv": ("text/csv", lambda bill: as_csv(tabs_of(bill))),
    "html": (_HTML, bill_page),
    "svg": (_SVG, frontier_picture),
}
_USUAL_SECONDS, _RETRY_SECONDS, _QUEUE = 30, 5, 1_000


def _file(*media_types: str) -> dict[str, Any]:
    return {
        "response_class": Response,
        "responses": {200: {"content": {m: {} for m in media_types}}},
    }


def routes(recommender: Recommender, caps: bodies.Caps) -> APIRouter:
    refusals: dict[int | str, dict[str, Any]] = {
        s: {"model": bodies.Refusal} for s in (400, 404, 413, 422, 503)
    }
    router = APIRouter(prefix="/v1", responses=refusals)
    # Rules hold Python's lock, so more threads in a queue would only take turns.
    quick, slow, solver = (
        WorkQueue(1, _QUEUE),
        WorkQueue(1, _QUEUE),
        WorkQueue(caps.max_solves, caps.max_solves),
    )

    async def reply(queue: WorkQueue, job: Callable[[], object]) -> Response:
        return Response(await queue.run(lambda: to_json(job()), _RETRY_SECONDS), media_type=_JSON)

    def capped(body: bodies.RecommendBody) -> dict[str, Any]:
        if body.top > caps.max_top and "top" in body.model_fields_set:
            raise InputError(f"must be at most {caps.max_top} on this server.", field="top")
        return dict(body) | {"top": min(body.top, caps.max_top)}

    @router.post("/recommend", response_model=Selection)
    async def recommend(body: bodies.RecommendBody) -> Response:
        """The best kits. If none passes, the reply is still 200, with a diagnosis."""
        return await reply(quick, lambda: recommender.recommend(**capped(body)))

    @router.post("/check", response_model=Kit)
    async def check(body: bodies.CheckBody) -> Response:
        """One part under its maker's method."""
        return await reply(quick, lambda: recommender.check(**dict(body)))

    @router.post("/working", response_model=list[Step])
    async def working(body: bodies.CheckBody) -> Response:
        """Each formula of a check, in symbols, numbers and result."""
        return await reply(quick, lambda: recommender.working(**dict(body)))

    @router.post("/options", response_model=Options)
    async def options(body: bodies.OptionsBody) -> Response:
        """The values of each choice that still lead to a passing kit."""
        return await reply(quick, lambda: recommender.options(body.duty, body.minimize))

    @router.post("/equivalents", response_model=Equivalents)
    async def equivalents(body: bodies.EquivalentsBody) -> Response:
        """What an order code means, and its replacements, closest first."""
        return await reply(quick, lambda: recommender.equivalents(body.part, body.duty))

    @router.post("/read", response_model=bodies.Reading)
    async def read_form(body: bodies.ReadBody) -> Response:
        """How a half-typed duty is understood. Its faults come with a 200, being expected."""
        return await reply(quick, lambda: _reading(recommender, body))

    @router.post("/explain", response_model=Explanation)
    async def explain(body: bodies.ExplainBody) -> Response:
        """Which rule ruled out which part."""
        return await reply(slow, lambda: recommender.explain(**capped(body)))

    @router.post("/report", **_file(_HTML))
    async def report(body: bodies.ReportBody) -> Response:
        """The calculation report, as one page."""
        return Response(
            await slow.run(lambda: recommender.report(**capped(body))), media_type=_HTML
        )

    @router.post("/optimize", response_model=BillOfMaterials)
    async def optimize(body: bodies.OptimizeBody, request: Request) -> Response:
        """A whole machine's bill of materials."""
        seconds = body.time_limit or min(_USUAL_SECONDS, caps.max_time_limit)
        if seconds > caps.max_time_limit:
            raise InputError(
                f"must be at most {caps.max_time_limit:g} on this server.", field="time_limit"
            )
        # The body has been read, so the next message says that the client has gone.
        gone = asyncio.ensure_future(request.receive())
        solve = partial(recommender.optimize, body.machine, body.minimize, seconds, body.pareto)
        try:
            return await reply(solver, lambda: solve(lambda *_: gone.done()))
        finally:
            gone.cancel()

    @router.post("/order", **_file(*(media_type for media_type, _ in _BILL_FORMATS.values())))
    async def order(
        bill: bodies.OrderBody, format: Literal["xlsx", "csv", "html", "svg"] = "xlsx"
    ) -> Response:
        """A reply of /v1/optimize as a file. `svg` is the chart of its frontier."""
        media_type, write = _BILL_FORMATS[format]
        return Response(await slow.run(lambda: write(bill)), media_type=media_type)

    upload = {
        "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}
    }

    @router.post("/joints", response_model=bodies.Upload, openapi_extra={"requestBody": upload})
    async def joints(
        request: Request, name: Annotated[str, Query(max_length=200)] = "upload"
    ) -> Response:
        """Reads the body as a machine file. `name` only labels messages and marks TOML or JSON."""
        source = Source(name, await request.body(), limit=10 * caps.max_body_bytes)

        def read() -> bodies.Upload:
            machine = read_machine(source).model_dump(mode="json", exclude_defaults=True)
            return bodies.Upload(machine=machine, warnings=source.warnings)

        return await reply(slow, read)

    @router.get("/parts", response_model=PartList)
    async def parts(query: Annotated[bodies.PartsQuery, Query()]) -> Response:
        """The parts that meet a duty's fit fields, a page at a time."""
        paging = query.model_dump(exclude_none=True)
        filters = {name: paging.pop(name) for name in DUTY_FIELDS if name in paging}
        return await reply(slow, lambda: recommender.parts(filters, **paging))

    @router.get("/parts/{designation:path}", response_model=PartSheet)
    async def part(designation: str) -> Response:
        """All that is known of one part."""
        try:
            return await reply(quick, lambda: recommender.show(designation))
        except InputError as error:
            return refusal(404, error.problems)

    @router.get("/drawing", **_file(_SVG))
    async def scale_drawing(
        part: str,
        side_load: str | None = None,
        axial_load: str | None = None,
        exposed_thread: str | None = None,
        lock_nut: str | None = None,
        units: System = "metric",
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
            kit = recommender.check(part, duty) if side_load or axial_load else None
            return drawing(recommender.show(part), kit, Units(units))

        return Response(await quick.run(draw), media_type=_SVG)

    @router.get("/overlay", **_file(_SVG))
    async def outlines(old: str, new: str) -> Response:
        """Two parts' outlines, drawn over each other."""
        drawn = await quick.run(lambda: overlay(recommender.show(old), recommender.show(new)))
        return Response(drawn, media_type=_SVG)

    @router.get("/setup")
    async def setup() -> bodies.Setup:
        """The duty's fields, and this server's caps."""
        example = read_document(Source.read(bundled("examples") / "machine.toml"))
        fields = {name: bodies.FieldInfo(**field._asdict()) for name, field in DUTY_FIELDS.items()}
        return bodies.Setup(
            version=VERSION,
            has_prices=recommender.has_prices,
            caps=caps,
            fields=fields,
            example_machine=example,
        )

    return router


def _reading(recommender: Recommender, body: bodies.ReadBody) -> bodies.Reading:
    duty, problems = None, tuple[Problem, ...]()
    try:
        duty = PartialDuty.of(body.duty).stated()
        if body.replacing is not None:
            recommender.equivalents(body.replacing, duty)
            return bodies.Reading(duty=duty, faults=[])
        if "replaces" in duty:
            unloaded = {name: value for name, value in duty.items() if name not in LOAD_FIELDS}
            try:
                recommender.parts(unloaded, limit=0)
            except InputError:
                duty = None
                raise
        Duty.of(duty)
        if body.part is not None:
            recommender.check(body.part, duty)
    except InputError as error:
        problems = error.problems
    return bodies.Reading(duty=duty, faults=[bodies.Fault(**asdict(p)) for p in problems])
