"""How half-finished input is understood. Its faults are expected, so they come with a 200."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from recommender.catalog.columns import DEFAULT_METHOD, PART_COLUMNS
from recommender.catalog.prices.price_lists import PRICE_COLUMNS
from recommender.catalog.prices.terms import TERM_COLUMNS
from recommender.files.documents import is_document, is_geometry, read_document
from recommender.files.joints.joint_columns import JOINT_COLUMNS
from recommender.files.joints.machine_files import read_machine
from recommender.files.source import Source, UploadedFile
from recommender.lookup.validation import headers_read
from recommender.model.inputs.duty import Duty, PartialDuty
from recommender.model.inputs.fields import LOAD_FIELDS
from recommender.model.inputs.link_duty import LinkDuty
from recommender.model.inputs.machine import with_defaults
from recommender.model.messages.errors import InputError, Problem
from recommender.model.messages.notices import shortened, texts
from recommender.model.results.lookups import FileReading
from recommender.web import bodies
from recommender.web.own_files import Recommenders
from recommender.worn.columns import LIST_COLUMNS

_SPECS = {
    "catalogue": PART_COLUMNS,
    "price list": (*PRICE_COLUMNS, *TERM_COLUMNS),
    "joint list": JOINT_COLUMNS,
    "parts list": LIST_COLUMNS,
}
_MOST_SHOWN = 50
_DEFAULTS_WITH_A_BOX = ("safety_factor", "application")


def _faults(problems: Iterable[Problem]) -> list[bodies.Fault]:
    return [bodies.Fault.of(problem) for problem in problems][:_MOST_SHOWN]


def of_duty(recommenders: Recommenders, body: bodies.ReadBody) -> bodies.Reading:
    if body.is_link:
        return _of_link(recommenders, body)
    duty, notices = None, []
    try:
        recommender, partial = recommenders.of(body.files), PartialDuty.of(body.duty)
        if body.replacing is not None:
            recommender.equivalents(body.replacing, partial)
        elif partial.kind or partial.replaces or partial.makers or partial.families:
            unloaded = {k: v for k, v in partial.stated().items() if k not in LOAD_FIELDS}
            recommender.parts(unloaded, limit=0)
        duty, notices = partial.stated(), partial.notices
        if body.replacing is None:
            Duty.of(duty)
        if body.part is not None:
            recommender.check(body.part, duty)
    except InputError as error:
        return bodies.Reading(duty=duty, faults=_faults(error.problems), notices=notices)
    return bodies.Reading(duty=duty, faults=[], notices=notices)


def _of_link(recommenders: Recommenders, body: bodies.ReadBody) -> bodies.Reading:
    try:
        duty = LinkDuty.of(body.duty)
        recommender = recommenders.of(body.files)
        recommender.read_link(duty)
        if body.part is not None:
            recommender.check_link(body.part, duty)
    except InputError as error:
        return bodies.Reading(duty=None, faults=_faults(error.problems), notices=[])
    return bodies.Reading(duty=duty.stated(), faults=[], notices=duty.notices)


def of_machine(upload: UploadedFile) -> bodies.Upload:
    source = Source.read(upload)
    machine = read_machine(source)
    fields = machine.model_dump(mode="json", exclude_defaults=True)
    if notices := machine.all_notices():
        fields |= {"notes": texts(notices), "notices": notices}
    in_inches = [place for place, j in enumerate(machine.joints) if j.usual_system == "inch"]
    return bodies.Upload(machine=fields, warnings=texts(source.notices), in_inches=in_inches)


def _before_its_defaults(source: Source) -> dict[str, Any]:
    """A sound machine file's joints, apart from the defaults that the page has a box for."""
    document = read_document(source)
    if "defaults" not in document or is_geometry(document):
        return {}
    others = dict(document["defaults"])
    in_boxes = {name: others.pop(name) for name in _DEFAULTS_WITH_A_BOX if name in others}
    joints = [with_defaults(joint, others) for joint in document["joints"]]
    return {"joints": joints, "defaults": in_boxes}


def _needs_a_safety_factor(reading: FileReading) -> bool:
    """The generic method passes no part without one."""
    examples = {column.read_as: column.example for column in reading.columns}
    is_generic = DEFAULT_METHOD in (reading.defaults.get("method"), examples.get("method"))
    return reading.kind == "catalogue" and is_generic and not examples.get("default_safety_factor")


def of_table(recommenders: Recommenders, body: bodies.TableBody, limit: int) -> bodies.TableReading:
    upload, specs = body.file.upload(limit), _SPECS[body.kind]
    found: dict[str, Any] = {
        "machine": None,
        "columns": [],
        "count": 0,
        "notices": [],
        "faults": [],
    }
    found["choices"] = {spec.name: spec.unit for spec in specs}
    try:
        if body.kind == "joint list":
            read = of_machine(upload)
            found |= {"machine": read.machine, "in_inches": read.in_inches}
        if body.kind == "joint list" and is_document(source := Source.read(upload)):
            found["machine"] |= _before_its_defaults(source)
        else:
            (reading,) = recommenders.of(body.files).validate(upload, body.kind)
            found |= dict(reading) | {"notices": shortened(reading.notices)}
            found["needs_safety_factor"] = _needs_a_safety_factor(reading)
    except InputError as error:
        found["faults"] = _faults(error.problems)
        with suppress(InputError):
            found["columns"] = headers_read(Source.read(upload), specs)
    return bodies.TableReading.model_validate(found | {"warnings": texts(found["notices"])})
