"""A geometry file, split into its body and what it says of the parts and the order."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from recommender.files.digests import bare_name, digest_of
from recommender.files.documents import is_document, read_document
from recommender.files.geometry.bare_figures import require_units
from recommender.files.geometry.corners import CARRIERS, corner_links, points_by_role
from recommender.files.geometry.forces import forces_of
from recommender.files.geometry.linkages import within
from recommender.files.geometry.point_tables import read_points
from recommender.files.source import PathLike, Source
from recommender.model.inputs.fields import ALL_FIELDS, DOTTED_FIELDS, ENDS
from recommender.model.inputs.geometry.body import Geometry
from recommender.model.inputs.machine import InputFile
from recommender.model.messages.choices import parse_choice
from recommender.model.messages.errors import InputError, did_you_mean, quoted
from recommender.model.messages.notices import Notice, info
from recommender.model.quantities.units import scale_between
from recommender.model.results.forces import Forces

_Fields = dict[str, Any]
_OF_A_DUTY = frozenset({*ALL_FIELDS, *ENDS, *DOTTED_FIELDS})
_OF_A_JOINT = _OF_A_DUTY | {"quantity", "same_part", "fixed_part"}
_OF_A_LINK = ("name", "from", "to", "wishbone", "on", "share", "ends_only", "from_bolt", "to_bolt")
_OF_THE_ORDER = ("builds", "limits", "overheads", "revision", "settings", "joints")
_OTHERS = ("corner", "defaults", "balls", "format")


class GeometryFile(NamedTuple):
    geometry: Geometry
    link_duties: list[_Fields]  # in the order of the links
    ball_duties: dict[str, _Fields]  # by wishbone
    defaults: _Fields
    order: _Fields  # those of a machine file
    inputs: list[InputFile]  # any table of points
    notices: list[Notice]


def forces_in(given: PathLike | Mapping[str, Any]) -> Forces:
    if not isinstance(given, str | os.PathLike):
        file = read_geometry(given)
        return forces_of(file.geometry).noting(last=file.notices)
    source = Source.read(given)
    if not is_document(source):
        message = 'is not TOML or JSON. Name a table in a geometry file, as points = "points.csv".'
        raise InputError(message, place=source.name, code="unreadable_file")
    document = read_document(source)
    with within(source.name):
        file = read_geometry(document, given)
        return forces_of(file.geometry).noting(last=[*source.notices, *file.notices])


def read_geometry(document: Mapping[str, Any], path: PathLike | None = None) -> GeometryFile:
    """A table of points is looked for beside `path`. A dict or an upload may open no file."""
    fields = _table(document, "")
    _require_known(fields, {*Geometry.model_fields, *_OF_THE_ORDER, *_OTHERS, *_OF_A_DUTY})
    defaults = _table(fields.get("defaults", {}), "defaults")
    with within("defaults"):
        _require_known(defaults, _OF_A_JOINT)
    for name in fields.keys() & _OF_A_DUTY:
        if defaults.setdefault(name, fields[name]) != fields[name]:
            raise InputError("is also in the defaults. Keep one.", field=name, code="duplicate")
    body = {name: fields[name] for name in Geometry.model_fields if name in fields}
    inputs, notices = [], []
    other_names: dict[str, str] = {}
    if isinstance(body.get("points"), str):
        source = _table_of_points(body["points"], path)
        body["points"], other_names = _points_in(source, body.get("length_unit"))
        inputs.append(InputFile(name=bare_name(source.name), sha256=digest_of(source.data)))
        notices += source.notices
    links = _tables(body.get("links", []), "links")
    if "corner" in fields:
        by_role = points_by_role(map(str, _table(body.get("points", {}), "points")))
        links = _laid_over(corner_links(by_role, _carrier(fields["corner"])), links)
        other_names |= by_role
        notices += _on_the_roles(by_role)
    for number, link in enumerate(links, 1):
        with within(f"link {quoted(link['name'])}" if "name" in link else f"link {number}"):
            _require_known(link, {*_OF_A_LINK, *_OF_A_JOINT})
    body["links"] = [{k: v for k, v in link.items() if k in _OF_A_LINK} for link in links]
    geometry = Geometry.of(_with_whole_names(body, other_names))
    duties = [{k: v for k, v in link.items() if k not in _OF_A_LINK} for link in links]
    order = {name: fields[name] for name in _OF_THE_ORDER if name in fields}
    balls = _ball_duties(fields.get("balls", {}), geometry)
    file = GeometryFile(geometry, duties, balls, defaults, order, inputs, notices)
    for place, duty in _duties_in(file):
        with within(place):
            require_units(duty, geometry)
    return file


def _duties_in(file: GeometryFile) -> Iterator[tuple[str, Mapping[str, Any]]]:
    yield "defaults", file.defaults
    for link, duty in zip(file.geometry.links, file.link_duties, strict=True):
        yield f"link {quoted(link.name)}", duty
    for label, duty in file.ball_duties.items():
        yield f"ball {quoted(label)}", duty
    joints = file.order.get("joints")
    for number, joint in enumerate(joints if isinstance(joints, list | tuple) else (), 1):
        if isinstance(joint, Mapping):
            yield f"joint {number}", joint


def _table(value: object, field: str) -> _Fields:
    if not isinstance(value, Mapping):
        message = "must be a table of fields and their values."
        raise InputError(message, field=field, code="unreadable_value")
    return {str(name): item for name, item in value.items()}


def _tables(value: object, field: str) -> list[_Fields]:
    if not isinstance(value, list | tuple):
        message = f"must be a list. Start each entry with [[{field}]]."
        raise InputError(message, field=field, code="unreadable_value")
    return [_table(one, field) for one in value]


def _require_known(fields: _Fields, known: set[str] | frozenset[str]) -> None:
    for name in fields:
        if name not in known:
            hint = did_you_mean(name, known, "Check its spelling, or remove it.")
            raise InputError(f"there is no field {quoted(name)}.{hint}", code="unknown_name")


def _carrier(corner: object) -> str:
    try:
        return parse_choice(corner, CARRIERS)
    except InputError as error:
        raise error.of_field("corner") from None


def _table_of_points(name: str, path: PathLike | None) -> Source:
    if not isinstance(path, str | PurePath):
        message = (
            f"names the table {quoted(name)}, which is opened only beside a file on your own"
            " computer. Write the points under [points] instead."
        )
        raise InputError(message, field="points", code="unreadable_file")
    return Source.read(Path(path).parent / name)


def _points_in(source: Source, stated_unit: object) -> tuple[_Fields, dict[str, str]]:
    file_unit = str(stated_unit or "mm")
    try:
        factor = scale_between(file_unit, "mm").factor
    except InputError as error:
        raise error.of_field("length_unit") from None
    table = read_points(source, file_unit)
    if stated_unit is None and any(scale_between(u, "mm").factor != 1 for u in table.units):
        message = "is needed for the travels, as the table of points is not in mm. Add it."
        raise InputError(message, field="length_unit", code="missing")
    points = {name: [figure / factor for figure in at] for name, at in table.points.items()}
    return points, table.short_names


def _laid_over(corner: list[_Fields], own: list[_Fields]) -> list[_Fields]:
    """An entry with the name of one of the corner's links adds to that link."""
    for link in corner:
        if same := next((one for one in own if one.get("name") == link["name"]), None):
            link |= same
            own = [one for one in own if one is not same]
    return [*corner, *own]


def _on_the_roles(by_role: Mapping[str, str]) -> list[Notice]:
    said = [f"{quoted(name)} as {role}" for role, name in by_role.items() if name.lower() != role]
    return [info("corner_points", f"The corner takes {', '.join(said)}.")] if said else []


def _with_whole_names(body: _Fields, other_names: Mapping[str, str]) -> _Fields:
    """A point may also be named without its heading, or by its role in the corner."""
    if not other_names:
        return body

    def renamed(row: _Fields) -> _Fields:
        names = {key: row.get(key) for key in ("from", "to", "at", "point", "pivot")}
        return row | {
            key: other_names.get(name, name)
            for key, name in names.items()
            if isinstance(name, str) and name not in body["points"]
        }

    lists = (field for field in ("links", "loads", "travel") if field in body)
    return renamed(body) | {f: list(map(renamed, _tables(body[f], f))) for f in lists}


def _ball_duties(given: object, geometry: Geometry) -> dict[str, _Fields]:
    labels = [link.wishbone for link in geometry.links if link.wishbone]
    duties = {}
    for label, duty in _table(given, "balls").items():
        if label not in labels:
            hint = did_you_mean(label, labels, "Remove it.")
            message = f"no wishbone is {quoted(label)}.{hint}"
            raise InputError(message, field="balls", code="unknown_name")
        with within(f"ball {quoted(label)}"):
            duties[label] = _table(duty, "")
            _require_known(duties[label], _OF_A_JOINT)
    return duties
