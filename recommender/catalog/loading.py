"""From a table, or a folder with a catalog.toml, to columns of parts."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import accumulate
from pathlib import Path

import numpy as np

from recommender.catalog.amendments import amend
from recommender.catalog.arrays import (
    fill_missing,
    is_missing,
    length,
    matching,
    names_in,
    repeated,
    stacked,
)
from recommender.catalog.columns import ACCESSORY_KINDS, Columns, KnownColumns, stored_as
from recommender.catalog.completion import completed, thread_columns, with_left_hand_twins
from recommender.catalog.manifest import Cells, Manifest, TableEntry, typed_cells
from recommender.catalog.options import expand
from recommender.catalog.order_codes import part_key
from recommender.catalog.plausibility import misspelt_words, vet, why_bearings
from recommender.files.cells import read_values
from recommender.files.columns import ColumnSpec
from recommender.files.documents import read_document
from recommender.files.headers import Headers
from recommender.files.source import PathLike, Source
from recommender.files.table import Table, read_table
from recommender.model.errors import InputError, Problem, did_you_mean, quoted
from recommender.model.limits import PARTS

MANIFEST = "catalog.toml"
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")


@dataclass
class Loaded:
    """One catalogue's parts. Columns `file` and `row` say where each came from."""

    parts: Columns
    specs: dict[str, ColumnSpec]
    tables: list[Table] = field(default_factory=list)
    option_codes: list[str] = field(default_factory=list)
    other_names: dict[str, str] = field(default_factory=dict)  # and the maker that each means
    other_codes: dict[str, str] = field(default_factory=dict)
    is_built_in: bool = False

    @cached_property
    def keys(self) -> list[str]:
        return list(map(part_key, self.parts["part"].tolist()))


def rule_files_named(path: PathLike) -> list[Path]:
    """Those that a catalog.toml asks for."""
    path = _manifest_or_table(Path(path))
    if path.suffix.lower() != ".toml":
        return []
    named = Manifest.of(read_document(Source.read(path)), str(path)).rules
    return [path.parent / name for name in ([named] if isinstance(named, str) else named)]


def _manifest_or_table(path: Path) -> Path:
    return path / MANIFEST if path.is_dir() else path


def load_parts(path: PathLike, known: KnownColumns) -> Loaded:
    try:
        return _stored(_load(Path(path), known))
    except InputError as error:
        # A header that the first release passed over must not make the file fail now.
        first = {name: spec for name, spec in known.specs.items() if name not in known.later}
        forgiving = {name: replace(known.specs[name], is_forgiving=True) for name in known.later}
        for specs in (first | forgiving, first) if forgiving else ():
            with suppress(InputError):
                loaded = _load(Path(path), known._replace(specs=specs))
                if known.later_methods.isdisjoint(loaded.parts["method"].tolist()):
                    return _stored(loaded)
        raise error from None


def _stored(loaded: Loaded) -> Loaded:
    keys = {name: stored_as(spec) for name, spec in loaded.specs.items()}
    parts = {keys.get(name, name): column for name, column in loaded.parts.items()}
    return replace(loaded, parts=parts, specs={keys[n]: spec for n, spec in loaded.specs.items()})


def _load(path: Path, known: KnownColumns) -> Loaded:
    loaded = _read(_manifest_or_table(path), known)
    if problems := list(misspelt_words(loaded.parts, known.allowed_words)):
        raise InputError(*problems)
    return loaded


def _read(path: Path, known: KnownColumns) -> Loaded:
    if path.suffix.lower() != ".toml":
        parts, table = _read_parts(path, Headers(list(known.specs.values())), {})
        return Loaded(completed(parts), known.specs, [table])
    document = read_document(Source.read(path))
    try:
        return _load_manifest(Manifest.of(document), path.parent, known)
    except InputError as error:
        placed = (p if p.place else replace(p, place=str(path)) for p in error.problems)
        raise InputError(*placed) from None


def parts_from_cells(cells: Cells, specs: Mapping[str, ColumnSpec]) -> Loaded:
    """A catalogue of one part, for a rule file's worked example."""
    typed = typed_cells({"part": "example", **cells}, specs)
    parts = completed({name: repeated(value, 1) for name, value in typed.items()})
    return _stored(Loaded(parts, dict(specs)))


def _load_manifest(manifest: Manifest, folder: Path, known: KnownColumns) -> Loaded:
    own = {option: ColumnSpec(option, "text", f"Option: {option}") for option in manifest.options}
    for name, column in manifest.columns.items():
        own[name] = replace(column.spec(name), choices=tuple(column.choices))
    taken = known.specs.keys() - known.later
    specs = known.specs | {name: spec for name, spec in own.items() if name not in taken}
    headers = Headers(list(specs.values()), manifest.headers)
    entries = manifest.tables or [
        TableEntry(file=path.name)
        for path in sorted(folder.iterdir())
        if path.suffix.lower() in _TABLE_SUFFIXES and not path.name.startswith(("~", "."))
    ]
    if not entries:
        raise InputError("names no table, and has none beside it. Add [[tables]] with a file.")
    shared = {name: value for name in ("maker", "method") if (value := getattr(manifest, name))}
    bases, tables, problems = [], [], list[Problem]()
    variants = accumulate(entry.variant for entry in entries)
    for entry, variant in zip(entries, variants, strict=True):
        constants = typed_cells(shared | manifest.constants | entry.constants, specs)
        constants["source"] = ", ".join(filter(None, (manifest.source, entry.source)))
        constants["is_example"] = float(entry.examples_only)
        constants["plainness"] = float(variant * entry.variant)
        try:
            base, table = _read_parts(folder / entry.file, headers, constants)
        except InputError as error:
            problems += error.problems
        else:
            bases.append(base)
            tables.append(table)
    if problems:
        raise InputError(*problems)
    parts = {name: stacked(bases, name) for name in names_in(bases)}

    @cache
    def read_option_file(name: str) -> Columns:
        values, table = _read_columns(folder / name, headers)
        table.raise_faults()
        tables.append(table)
        return values

    if any(entry.options for entry in entries):
        table_of_row = np.repeat(np.arange(len(bases)), [length(base) for base in bases])
        parts = expand(parts, table_of_row, manifest, specs, read_option_file)
    for amendment in (*manifest.amendments, *manifest.errata):
        amend(parts, amendment, manifest, specs)
    other_names = dict.fromkeys(manifest.other_names, manifest.maker)
    return Loaded(
        completed(parts), specs, tables, manifest.option_codes, other_names, manifest.other_codes
    )


def _read_columns(path: Path, headers: Headers) -> tuple[Columns, Table]:
    table = read_table(Source.read(path), headers, PARTS)
    names = [spec.name for spec in headers.specs]
    for column in table.columns:
        if column.spec is None:
            hint = did_you_mean(column.header, names, "If it should be, give it a column's name.")
            table.source.warn(f"this column is not used.{hint}", quoted(column.header))
    if not len(table.rows):
        table.fault("has a header and no parts. Add a row for each part.")
    return read_values(table), table


def _read_parts(path: Path, headers: Headers, constants: Cells) -> tuple[Columns, Table]:
    parts, table = _read_columns(path, headers)
    if "part" not in parts:
        table.fault('has no column of order codes. Add one with the header "part".')
    elif len(unnamed := np.flatnonzero(is_missing(parts["part"]))):
        table.fault("is empty. Give each part its order code.", table.place(unnamed, "part"))
    parts["row"] = table.rows.astype(float)
    for name, value in (constants | {"file": table.source.name}).items():
        fill_missing(parts, name, value)
    if why := why_bearings(table, parts):
        fill_missing(parts, "kind", "bearing")
        table.source.warn(
            f"is read as bearings, since it has {why}, and no thread or shank."
            ' If they are rod ends, add a column "kind" that says rod-end.'
        )
    threads = thread_columns(parts)
    if threads and "hand" in parts:
        carried, stated = threads["thread_hand"], parts["hand"]
        clash = np.flatnonzero((carried != stated) & ~is_missing(carried) & ~is_missing(stated))
        if len(clash):
            table.fault("contradicts the thread's own hand. Keep one.", table.place(clash, "hand"))
    main = ~matching(parts, {"kind": list(ACCESSORY_KINDS)})
    vet(table, parts | threads, main)
    table.raise_faults()
    return with_left_hand_twins(parts), table
