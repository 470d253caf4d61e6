"""Saying how a user's file was understood."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from recommender.catalog.catalog import Catalog
from recommender.catalog.manifest import Manifest
from recommender.catalog.prices.offers import Prices
from recommender.catalog.prices.price_lists import PRICE_COLUMNS
from recommender.catalog.stock.tables import StockTable, read_stock_table
from recommender.engine.duties.conditions import Conditions
from recommender.engine.duties.duty_names import known_kind
from recommender.engine.screening import Engine
from recommender.engine.setup import Inputs, load_catalog, rulebook_for
from recommender.files.columns import ColumnSpec
from recommender.files.documents import is_document, is_geometry, read_document
from recommender.files.headers import Headers
from recommender.files.joints.joint_columns import JOINT_COLUMNS
from recommender.files.joints.machine_files import read_joints, read_machine
from recommender.files.source import PathLike, Source, UploadedFile
from recommender.files.tables.cell_text import cell_text, text_at
from recommender.files.tables.cells import CellReader
from recommender.files.tables.table import Table
from recommender.files.tables.table_top import read_table_top
from recommender.model.inputs.base import InputModel
from recommender.model.inputs.duty import Duty
from recommender.model.inputs.fields import ALL_FIELDS
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.inputs.machine import Machine
from recommender.model.messages.choices import parse_choice
from recommender.model.messages.errors import InputError
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import texts
from recommender.model.messages.sentences import Message
from recommender.model.results.lookups import ColumnReading, FileReading, GridReading, GridRow
from recommender.rulebook.reading.rule_files import built_in_files, read_rule_file
from recommender.rulebook.reading.schema import RuleFile
from recommender.rulebook.rulebook import Rulebook

KINDS = ("catalogue", "price list", "joint list", "duty", "machine", "rules")
_NEEDS = {
    "price list": {"price", "pack_price", "line_price"},
    "joint list": {"radial_load", "load_steps", "peak_load", "cylinder_bore"}
    | {"member", "case", "tension", "compression"},
}
_ROWS_SHOWN, _COLUMNS_SHOWN = 15, 12
_OF_AN_OFFER = {
    "supplier": "the file's name",
    "min_quantity": "1",
    "pack_size": "1",
    "stock": "any number",
}


def validate(engine: Engine, inputs: Inputs, path: PathLike, kind: str | None) -> list[FileReading]:
    """One reading for each table in the file. Raises `InputError` with all of its faults."""
    known, hints = engine.rulebook.columns, inputs.hints
    is_folder = not isinstance(path, UploadedFile) and Path(path).is_dir()
    if is_folder or (kind is None and read_stock_table(path, hints)):
        kind = "catalogue"
    kind = (
        parse_choice(kind, KINDS)
        if kind
        else _kind_of(Source.read(path, hints=hints), Headers([*known.specs.values()]))
    )
    if kind == "catalogue":
        given = [file.name for file in engine.rulebook.given if file not in built_in_files()]
        loaded = load_catalog(path, rulebook_for([path], given).columns, hints)
        if isinstance(loaded, StockTable):
            return [reading_of(loaded.table, "stock table")]
        Prices(Catalog([loaded]), loaded.tables, [], hints, inputs.rates)
        return [reading_of(table, kind, table.defaults) for table in loaded.tables]
    if kind == "price list":
        prices = Prices(engine.catalog, [], [path], hints, inputs.rates)
        prices.tables[0].source.notices.extend(prices.notices())
        return [reading_of(prices.tables[0], kind)]
    source = Source.read(path, hints=hints)
    columns: list[ColumnReading] = []
    if kind == "joint list":
        joints, table = read_joints(source)
        Machine.of({"joints": joints}, source.name)
        source.notices.extend(table.notices)
        reading = reading_of(table, kind, _assumed_by_any(engine, joints, source.name))
        return [reading.model_copy(update={"count": len(joints), "grid": _grid(table)})]
    defaults: dict[str, str] = {}
    if kind == "machine":
        joints = list(read_machine(source, path=path).joints)
        count, defaults = len(joints), _assumed_by_any(engine, joints, source.name)
    elif kind == "rules":
        file = read_rule_file(path)
        Rulebook([*(other for other in engine.rulebook.given if other.name != file.name), file])
        count = len(file.rules.checks)
    else:
        duty = JointOrLink.of(read_document(source), source.name)
        stated, defaults = duty.stated(), _assumed_by_any(engine, [duty], source.name)
        source.notices.extend(duty.notices)
        columns = [
            ColumnReading(
                header=name, read_as=name, unit="", example=_shown(value, ALL_FIELDS[name].unit)
            )
            for name, value in stated.items()
        ]
        count = len(columns)
    return [_reading(source, kind, count, columns, defaults)]


def _grid(table: Table) -> GridReading:
    """Any row that is no plain data is among those shown."""
    columns, numbers = table.columns[:_COLUMNS_SHOWN], table.rows.tolist()
    cells = {number: said[:_COLUMNS_SHOWN] for number, said in table.set_aside.items()}
    usual = max(Counter(table.taken_as.values()).items(), key=lambda pair: pair[1], default=("", 0))
    for row, number in enumerate(numbers):
        if row < _ROWS_SHOWN or table.taken_as.get(number, "") not in ("", usual[0]):
            cells[number] = [text_at(column, row) for column in columns]
    rows = [
        GridRow(
            number=number, cells=cells[number], taken_as=table.taken_as.get(number) or "a joint"
        )
        for number in sorted(cells)[: 3 * _ROWS_SHOWN]
    ]
    return GridReading(
        headers=[column.header for column in columns],
        taken_as=[c.taken_as or (c.spec.name if c.spec else "not used") for c in columns],
        rows=rows,
        rows_left_out=len(numbers) + len(table.set_aside) - len(rows),
        columns_left_out=len(table.columns) - len(columns),
    )


def _assumed_by_any(engine: Engine, duties: Sequence[Duty], place: str) -> dict[str, str]:
    """It also refuses a kind that no rule file has, which reading the duty alone can't."""
    try:
        for duty in (duty for duty in duties if duty.kind is not None):
            known_kind(duty, engine.catalog)
    except InputError as error:
        raise error.at(place) from None
    conditions = (Conditions.of(duty, kinds=engine.catalog.kinds) for duty in duties)
    assumed = {name: value for one in conditions for name, value in one.assumed.items()}
    assumed |= {"peak_load": "the largest load"} if "peak_load" in assumed else {}
    units = {name: field.unit for name, field in ALL_FIELDS.items()}
    return {name: _shown(value, units.get(name, "")) for name, value in assumed.items()}


def _kind_of(source: Source, part_headers: Headers) -> str:
    """The kind of file that knows the most of its keys or headers."""
    if is_document(source):
        document = read_document(source)
        models: dict[str, type[InputModel]] = {
            "duty": JointOrLink,
            "machine": Machine,
            "rules": RuleFile,
            "catalogue": Manifest,
        }
        if isinstance(document.get("tables"), list):
            return "catalogue"
        if is_geometry(document):
            return "machine"
        return max(models, key=lambda kind: len(document.keys() & models[kind].model_fields))
    known, seen, failure = {}, set[str](), None
    for kind, headers in (
        ("price list", Headers(PRICE_COLUMNS)),
        ("catalogue", part_headers),
        ("joint list", Headers(JOINT_COLUMNS)),
    ):
        try:
            names = {
                c.spec.name
                for c in read_table_top(source, headers.under(source.hints)).columns
                if c.spec
            }
        except InputError as error:
            failure = error.at(source.name)
            continue
        if kind == "price list" and "price" in names and names & {"supplier", "pack_size"}:
            return kind
        if kind == "joint list" and names & {"member", "case"} and "part" not in seen:
            return kind
        seen |= names
        needs = _NEEDS.get(kind)
        rated = names & {"static_rating", "dynamic_rating", "ultimate_load"}
        known[kind] = (bool(names & needs if needs else rated), len(names))
    if not known and failure:
        raise failure
    return max(known, key=known.__getitem__)


def headers_read(source: Source, specs: Sequence[ColumnSpec]) -> list[ColumnReading]:
    """How the headers alone were read, for a table whose cells have faults."""
    return [
        ColumnReading(
            header=c.header,
            read_as=c.spec.name if c.spec else None,
            unit=c.unit or c.unit_seen,
            example="",
        )
        for c in read_table_top(source, Headers(specs).under(source.hints)).columns
        if c.header
    ]


def reading_of(table: Table, kind: str, defaults: Mapping[str, str] = {}) -> FileReading:
    notices, reader = list(table.source.notices), CellReader(table)
    values = {column: reader.values(column) for column in table.columns if column.spec}
    table.source.notices[:] = notices  # reading the cells again repeats them
    if kind == "price list":
        defaults = {name: value for name, value in _OF_AN_OFFER.items() if not table.column(name)}
    columns = []
    for column in table.columns:
        row = next(
            (i for i, code in enumerate(column.codes) if cell_text(column.cells[code])), None
        )
        example = "" if row is None else text_at(column, row)
        if column.spec and row is not None and not column.spec.is_remark:
            value = table.meant.get(column.spec.name, values[column]).item(row)
            value = column.spec.word if value == math.inf else value
            meant = _shown(bool(value) if column.spec.type == "flag" else value, column.spec.unit)
            example = example if meant == example else f"{example} → " + meant
        unit = column.unit or (column.spec.unit if column.spec else column.unit_seen)
        columns.append(
            ColumnReading(
                header=column.header,
                read_as=column.spec.name if column.spec else None,
                unit=f"{unit}, halved" if column.halved else unit,
                example=example,
            )
        )
    return _reading(table.source, kind, len(table.rows) - len(table.bad_rows), columns, defaults)


def _reading(
    source: Source, kind: str, count: int, columns: list[ColumnReading], defaults: Mapping[str, str]
) -> FileReading:
    fields = {"file": source.name, "kind": kind, "count": count, "columns": columns}
    said = {"defaults": defaults, "notices": source.notices, "warnings": texts(source.notices)}
    return FileReading.model_validate(fields | said)


def _shown(value: object, unit: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return Message(Quantity(value, unit)) if isinstance(value, float) else str(value)
