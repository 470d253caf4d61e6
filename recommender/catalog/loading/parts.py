"""From a table, or a folder with a catalog.toml, to columns of parts."""

from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from itertools import accumulate
from pathlib import Path

import numpy as np

from recommender.catalog.arrays import (
    fill_missing,
    is_missing,
    length,
    matching,
    names_in,
    repeated,
    stacked,
)
from recommender.catalog.codes.order_codes import part_key
from recommender.catalog.columns import (
    ACCESSORY_KINDS,
    DEFAULTS,
    KIND_IS_OPEN,
    PART,
    Columns,
    KnownColumns,
    no_order_codes,
    stored_as,
)
from recommender.catalog.extra_columns import as_text, extra_columns
from recommender.catalog.loading.amendments import amend
from recommender.catalog.loading.completion import completed, thread_columns, with_left_hand_twins
from recommender.catalog.loading.options import expand
from recommender.catalog.loading.plausibility import BY_ITS_SIZES, misspelt_words, vet, why_bearings
from recommender.catalog.manifest import Cells, Manifest, PartsTable, typed_cells
from recommender.files.columns import ColumnSpec
from recommender.files.documents import read_document
from recommender.files.headers import Headers
from recommender.files.hints import NO_HINTS, Hints, how_to_settle, strictly_if_need_be
from recommender.files.source import PathLike, Source, UploadedFile
from recommender.files.tables.cells import read_values
from recommender.files.tables.table import Table, read_table, tell_of_unused
from recommender.model.limits import PARTS
from recommender.model.messages.errors import InputError, Problem, quoted
from recommender.model.messages.notices import Level

MANIFEST = "catalog.toml"
_TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx")


@dataclass
class LoadedCatalog:
    """One catalogue's parts. Columns `file` and `row` say where each came from."""

    parts: Columns
    specs: dict[str, ColumnSpec]
    tables: list[Table] = field(default_factory=list)
    option_codes: list[str] = field(default_factory=list)
    other_names: dict[str, str] = field(default_factory=dict)  # and the maker that each means
    other_codes: dict[str, str] = field(default_factory=dict)
    is_built_in: bool = False
    edition: str = ""
    note_kinds: dict[str, tuple[Level, str]] = field(default_factory=dict)  # by the note

    @cached_property
    def keys(self) -> list[str]:
        return list(map(part_key, self.parts["part"].tolist()))


def rule_files_named(path: PathLike) -> list[Path]:
    """The rule files that a catalog.toml asks for."""
    if isinstance(path, UploadedFile):
        return []
    path = _manifest_or_table(Path(path))
    if path.suffix.lower() != ".toml":
        return []
    named = Manifest.of(read_document(Source.read(path)), str(path)).rules
    return [path.parent / name for name in ([named] if isinstance(named, str) else named)]


def _manifest_or_table(path: Path) -> Path:
    return path / MANIFEST if path.is_dir() else path


def load_parts(path: PathLike, known: KnownColumns, hints: Hints = NO_HINTS) -> LoadedCatalog:
    loaded, notices = strictly_if_need_be(partial(_with_any_specs, path, known), hints)
    loaded.tables[0].source.notices.extend(notices)
    return loaded


def _with_any_specs(path: PathLike, known: KnownColumns, hints: Hints) -> LoadedCatalog:
    try:
        return _stored(_load(path, known, hints))
    except InputError as error:
        # A header that the first release passed over must not make the file fail now.
        first = {name: spec for name, spec in known.specs.items() if name not in known.later}
        forgiving = {name: replace(known.specs[name], is_forgiving=True) for name in known.later}
        if not forgiving:
            raise
        for specs in (first | forgiving, first):
            with suppress(InputError):
                loaded = _load(path, known._replace(specs=specs), hints)
                if known.later_methods.isdisjoint(loaded.parts["method"].tolist()):
                    return _stored(loaded)
        raise error from None


def _stored(loaded: LoadedCatalog) -> LoadedCatalog:
    keys = {name: stored_as(spec) for name, spec in loaded.specs.items()}
    parts = {keys.get(name, name): column for name, column in loaded.parts.items()}
    return replace(loaded, parts=parts, specs={keys[n]: spec for n, spec in loaded.specs.items()})


def _load(path: PathLike, known: KnownColumns, hints: Hints) -> LoadedCatalog:
    loaded = _read(path, known, hints)
    if problems := list(misspelt_words(loaded.parts, known.allowed_words)):
        raise InputError(*problems)
    return loaded


def _read(given: PathLike, known: KnownColumns, hints: Hints) -> LoadedCatalog:
    path = given if isinstance(given, UploadedFile) else _manifest_or_table(Path(given))
    if isinstance(path, UploadedFile) or path.suffix.lower() != ".toml":
        source = Source.read(path, hints=hints)
        parts, table = _read_parts(source, Headers(list(known.specs.values())), {})
        return LoadedCatalog(completed(parts), known.specs, [table], edition=Path(source.name).name)
    document = read_document(Source.read(path))
    try:
        return _load_manifest(Manifest.of(document), path.parent, known, hints)
    except InputError as error:
        placed = (p if p.place else replace(p, place=str(path)) for p in error.problems)
        raise InputError(*placed) from None


def parts_from_cells(cells: Cells, specs: Mapping[str, ColumnSpec]) -> LoadedCatalog:
    """A catalogue of one part, for a rule file's worked example."""
    typed = typed_cells({"part": "example", **cells}, specs)
    parts = completed({name: repeated(value, 1) for name, value in typed.items()})
    return _stored(LoadedCatalog(parts, dict(specs)))


def _load_manifest(
    manifest: Manifest, folder: Path, known: KnownColumns, hints: Hints
) -> LoadedCatalog:
    specs = _specs_of(manifest, known)
    headers = Headers(list(specs.values()), manifest.headers)
    entries = _table_entries(manifest, folder)
    shared = {name: value for name in ("maker", "method") if (value := getattr(manifest, name))}
    bases, tables, problems = [], [], list[Problem]()
    variants = accumulate(entry.variant for entry in entries)
    for entry, variant in zip(entries, variants, strict=True):
        constants = typed_cells(shared | manifest.constants | entry.constants, specs)
        constants["source"] = ", ".join(filter(None, (manifest.source, entry.source)))
        constants["is_example"] = float(entry.examples_only)
        constants["plainness"] = float(variant if entry.variant else 0)
        try:
            source = Source.read(folder / entry.file, hints=hints)
            base, table = _read_parts(source, headers, constants)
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
        source = Source.read(folder / name, hints=hints._replace(skip_bad_rows=False))
        values, table = _read_columns(source, headers)
        table.raise_faults()
        tables.append(table)
        return values

    if any(entry.options for entry in entries):
        table_of_row = np.repeat(np.arange(len(bases)), [length(base) for base in bases])
        parts = expand(parts, table_of_row, manifest, specs, read_option_file)
    for amendment in (*manifest.amendments, *manifest.errata):
        amend(parts, amendment, manifest, specs)
    other_names = dict.fromkeys(manifest.other_names, manifest.maker)
    return LoadedCatalog(
        completed(parts),
        specs,
        tables,
        manifest.option_codes,
        other_names,
        manifest.other_codes,
        edition=manifest.edition or manifest.source or manifest.maker or folder.name,
        note_kinds=manifest.note_kinds,
    )


def _specs_of(manifest: Manifest, known: KnownColumns) -> dict[str, ColumnSpec]:
    """The known columns, with one for each of its options and those that it declares."""
    own = {
        option: ColumnSpec(option, "text", f"Option: {option}", is_of_an_option=True)
        for option in manifest.options
    }
    taken_by_options = {
        column
        for choices in manifest.options.values()
        for c in choices
        for column in c.take.values()
    }
    for name, column in manifest.columns.items():
        own[name] = replace(
            column.spec(name),
            choices=tuple(column.choices),
            is_of_an_option=name in taken_by_options,
        )
    taken = known.specs.keys() - known.later
    return known.specs | {name: spec for name, spec in own.items() if name not in taken}


def _table_entries(manifest: Manifest, folder: Path) -> list[PartsTable]:
    """The tables that it names, or else all that lie beside it."""
    entries = manifest.tables or [
        PartsTable(file=path.name)
        for path in sorted(folder.iterdir())
        if path.suffix.lower() in _TABLE_SUFFIXES and not path.name.startswith(("~", "."))
    ]
    if not entries:
        raise InputError(
            "names no table, and has none beside it. Add [[tables]] with a file.", code="missing"
        )
    return entries


def _read_columns(
    source: Source, headers: Headers, needs_codes: bool = False
) -> tuple[Columns, Table]:
    table = read_table(source, headers, PARTS, template="parts")
    if needs_codes and not table.column("part") and (size := table.column("size")):
        size.spec = PART
        source.inform(
            "column_guessed",
            "is taken as the order code, as no other column is.",
            quoted(size.header),
        )
    extra = extra_columns(table)
    for column in (c for c in table.columns if c.spec is None and c not in extra.values()):
        tell_of_unused(source, column, how_to_settle(column))
    if not len(table.rows):
        table.fault("has a header and no parts. Add a row for each part.", code="missing")
    return read_values(table) | as_text(extra), table


def _read_parts(source: Source, headers: Headers, constants: Cells) -> tuple[Columns, Table]:
    parts, table = _read_columns(source, headers, needs_codes=source.hints.by_words)
    source.notices.extend(table.notices)
    if "part" not in parts:
        table.problems.append(no_order_codes(table))
    elif len(unnamed := np.flatnonzero(is_missing(parts["part"]))):
        message = "is empty. Give each part its order code."
        table.fault_in_rows(message, unnamed, table.place(unnamed, "part"), code="missing")
    if "part" in parts and source.hints.skip_bad_rows:
        _skip_repeats(table, parts)
    parts["row"] = table.rows.astype(float)
    for name, value in {**constants, **source.hints.constants, "file": table.source.name}.items():
        fill_missing(parts, name, value)
    _guess_the_kind(table, parts)
    threads = thread_columns(parts)
    _vet_against_threads(table, parts, threads)
    for name in ("kind", "method", "hand", "clearance"):
        own = parts.get(name, threads.get(f"thread_{name}"))
        if own is None or is_missing(own).any():
            table.defaults[name] = str(DEFAULTS[name])
    main = ~matching(parts, {"kind": list(ACCESSORY_KINDS)})
    vet(table, parts | threads, main)
    if not (sound := table.sound_rows()).all():
        parts = {name: column[sound] for name, column in parts.items()}
    return with_left_hand_twins(parts), table


def _guess_the_kind(table: Table, parts: Columns) -> None:
    if why := why_bearings(table, parts):
        fill_missing(parts, "kind", "bearing")
        text = f"is read as bearings, since it has {why}, and no thread or shank."
        if why == BY_ITS_SIZES:
            parts[stored_as(KIND_IS_OPEN)] = np.ones(len(table.rows))
            text += " A search for rod ends takes them in too."
        way_out = ' If they are rod ends, add a column "kind" that says rod-end.'
        table.source.warn("kind_guessed", text + way_out)


def _vet_against_threads(table: Table, parts: Columns, threads: Columns) -> None:
    """A thread such as "M12 LH" must agree with the columns for hand and gender."""
    for name in (name for name in ("hand", "gender") if threads and name in parts):
        carried, stated = threads[f"thread_{name}"], parts[name]
        clash = np.flatnonzero((carried != stated) & ~is_missing(carried) & ~is_missing(stated))
        if len(clash):
            message = f"contradicts the thread's own {name}. Keep one."
            table.fault_in_rows(message, clash, table.place(clash, name), code="contradiction")


def _skip_repeats(table: Table, parts: Columns) -> None:
    """Nothing tells which of two rows with one code is right, so both are faulty."""
    makers = parts["maker"].tolist() if "maker" in parts else [None] * len(table.rows)
    keys = [
        (code and part_key(code), maker) for code, maker in zip(parts["part"], makers, strict=True)
    ]
    counts = Counter(keys)
    if len(rows := np.flatnonzero([bool(key[0]) and counts[key] > 1 for key in keys])):
        message = "repeats an order code. Rename or remove one of them."
        table.fault_in_rows(message, rows, table.place(rows, "part"), code="duplicate")
