"""An engine from the built-in files and a user's."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from recommender.catalog.arrays import length
from recommender.catalog.catalog import Catalog
from recommender.catalog.codes.patterns import Patterns
from recommender.catalog.columns import KnownColumns
from recommender.catalog.extra_columns import require_extra_columns
from recommender.catalog.loading.packing import packed, unpacked
from recommender.catalog.loading.parts import MANIFEST, LoadedCatalog, load_parts, rule_files_named
from recommender.catalog.loading.shared_codes import with_families_taken, without_users_codes
from recommender.catalog.prices.currencies import Rates
from recommender.catalog.prices.offers import Prices
from recommender.catalog.reserved_names import reserved_names
from recommender.catalog.stock.stock import Stock
from recommender.catalog.stock.tables import StockTable, read_stock_table
from recommender.engine.screening import Engine
from recommender.files.digests import bare_name, noting_files
from recommender.files.file_notices import for_each_result
from recommender.files.hints import Hints
from recommender.files.in_memory import TableLike, as_tables
from recommender.files.precompiled import precompiled, write_precompiled
from recommender.files.source import PathLike, UploadedFile
from recommender.files.tables.table import Table
from recommender.model.bundled import bundled
from recommender.model.kinds import BUILT_IN_KINDS
from recommender.model.limits import PARTS
from recommender.model.messages.errors import InputError, Problem
from recommender.model.messages.notices import Notice, info, warning
from recommender.model.messages.sentences import first_few, listed, say
from recommender.model.messages.ways_out import Option
from recommender.rulebook.reading.name_clashes import shadowed_names
from recommender.rulebook.reading.rule_files import (
    built_in_documents,
    built_in_files,
    read_rule_file,
)
from recommender.rulebook.rulebook import Rulebook

_CODES_NAMED = 3
_OF_A_PART = frozenset({"bore", "thread", "static_rating", "ultimate_load", "dynamic_rating"})


class Inputs(NamedTuple):
    catalogs: list[PathLike]
    rules: list[PathLike]
    prices: list[PathLike]
    builtin: bool
    patterns: list[PathLike]
    hints: Hints
    rates: Rates

    @classmethod
    def of(cls, *given: Any) -> "Inputs":
        """Each list of paths or tables may also be a single one, or None."""
        inputs = cls(*given)
        return inputs._replace(
            catalogs=as_tables(inputs.catalogs, "catalogs"),
            prices=as_tables(inputs.prices, "prices"),
            rules=_listed(inputs.rules),
            patterns=_listed(inputs.patterns),
        )

    def extended(
        self,
        catalogs: TableLike = (),
        rules: Iterable[PathLike] = (),
        prices: TableLike = (),
        rates: Rates | None = None,
        skip_bad_rows: bool = False,
    ) -> "Inputs":
        own_prices = as_tables(prices, "prices")
        return self._replace(
            catalogs=self.catalogs + as_tables(catalogs, "catalogs"),
            rules=self.rules + [one for one in _listed(rules) if one not in self.rules],
            prices=own_prices or self.prices,
            rates=rates or ({} if own_prices else self.rates),
            hints=self.hints._replace(skip_bad_rows=skip_bad_rows or self.hints.skip_bad_rows),
        )

    def has_the_parts_of(self, other: "Inputs") -> bool:
        return self._replace(prices=other.prices, rates=other.rates) == other


def _listed(paths: Iterable[PathLike] | PathLike | None) -> list[PathLike]:
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths or ())


class Unpriced(NamedTuple):
    """All that no price list changes. `read` has each file's path and digest."""

    engine: Engine
    tables: list[Table]  # of the user's parts
    on_files: list[Notice]
    on_names: list[Notice]
    read: list[tuple[str, str]]


class ReadyEngine(NamedTuple):
    engine: Engine
    notices: tuple[Notice, ...]  # on the files
    read: list[tuple[str, str]]  # the path and the digest of each file that was asked for
    unpriced: Unpriced

    @property
    def files(self) -> list[tuple[str, str]]:
        return [(bare_name(path), digest) for path, digest in self.read]


def set_up(inputs: Inputs, unpriced: Unpriced | None = None) -> ReadyEngine:
    """With `unpriced`, only the price lists are read."""
    unpriced = unpriced or _without_prices(inputs)
    engine = unpriced.engine
    with noting_files() as read:
        prices = Prices(
            engine.catalog,
            unpriced.tables,
            inputs.prices,
            inputs.hints,
            inputs.rates,
            engine.patterns,
        )
    on_files = [*unpriced.on_files, *(n for table in prices.tables for n in table.source.notices)]
    read = _asked_for([*unpriced.read, *read], inputs)
    paths = [*(path for path, _ in read), *(os.fspath(one) for one in inputs.catalogs)]
    told = [*for_each_result(on_files, paths), *unpriced.on_names]
    catalog = engine.catalog
    if prices.has_limited_stock:  # a shop's price list is newer than its catalogue
        catalog = catalog.with_stock(prices.stock_from(catalog.columns["maker"]))
    if catalog is not engine.catalog:
        engine = Engine(catalog, engine.rulebook, prices, patterns=engine.patterns)
    return ReadyEngine(engine.with_prices(prices, told), tuple(on_files), read, unpriced)


def _asked_for(read: Sequence[tuple[str, str]], inputs: Inputs) -> list[tuple[str, str]]:
    """Of the built-in files, only those that were asked for by name are not always there."""
    by_name = {str(path) for path in (*inputs.rules, *inputs.prices)}
    folders = tuple(f"{bundled(folder)}{os.sep}" for folder in ("catalogs", "rules"))
    return [
        (path, digest)
        for path, digest in dict.fromkeys(read)
        if not path.startswith(folders) or by_name & {path, Path(path).stem}
    ]


def _without_prices(inputs: Inputs) -> Unpriced:
    with noting_files() as read:
        rulebook = rulebook_for(inputs.catalogs, inputs.rules)
        loaded = _load_catalogs(inputs.catalogs, rulebook.columns, inputs.hints)
        catalog, shared_codes = _catalog_of(loaded, rulebook, inputs.builtin)
        patterns = Patterns(inputs.patterns)
    tables = [table for one in loaded if isinstance(one, LoadedCatalog) for table in one.tables]
    require_extra_columns(inputs.hints.extra, tables)
    of_stock = (one.table for one in loaded if isinstance(one, StockTable))
    on_files = [notice for table in (*tables, *of_stock) for notice in table.source.notices]
    for path, one in zip(inputs.catalogs, loaded, strict=True):
        if isinstance(one, LoadedCatalog):
            on_files += _forgotten_rules(path, one, rulebook)
    engine = Engine(catalog, rulebook, Prices.none(catalog), patterns=patterns)
    on_names = list(_notices_on_names(rulebook, shared_codes, inputs.builtin))
    return Unpriced(engine, tables, on_files, on_names, read)


def _catalog_of(
    loaded: Sequence[LoadedCatalog | StockTable], rulebook: Rulebook, builtin: bool
) -> tuple[Catalog, Sequence[str]]:
    """With the user's codes that a built-in part has too."""
    own = [one for one in loaded if isinstance(one, LoadedCatalog)]
    if sum(length(one.parts) for one in own) > PARTS:
        raise InputError(
            f"are over the limit of {PARTS:,} parts. Use fewer.", field="catalogs", code="too_large"
        )
    if not own and not builtin:
        raise InputError(
            "are needed without the built-in parts. Give one.", field="catalogs", code="missing"
        )
    if not (loaded or rulebook.new_names or rulebook.kinds != BUILT_IN_KINDS):
        return _built_in_catalog(), []
    built_in, shared_codes = without_users_codes(built_in_catalogs() if builtin else [], own)
    renamed = (with_families_taken(_with_new_names(one, rulebook), own) for one in built_in)
    stock = Stock([one for one in loaded if isinstance(one, StockTable)])
    return Catalog([*renamed, *own], stock, rulebook.kinds), shared_codes


def rulebook_for(catalogs: Sequence[PathLike], rules: Sequence[PathLike]) -> Rulebook:
    """The rule files that the catalogues name go first, and none is read twice."""
    given = set(map(os.path.realpath, rules))
    named = {os.path.realpath(path): path for one in catalogs for path in rule_files_named(one)}
    paths = [*(path for real, path in named.items() if real not in given), *rules]
    if not paths:
        return _built_in_rulebook()
    return Rulebook([*built_in_files(), *map(read_rule_file, paths)])


@cache
def _built_in_rulebook() -> Rulebook:
    return Rulebook(built_in_files())


def built_in_catalogs() -> tuple[LoadedCatalog, ...]:
    """The built-in catalogues. A wheel's are unpacked each time, which saves memory."""
    ready = precompiled("catalogs")
    return _read_from_their_files() if ready is None else tuple(map(unpacked, ready))


@cache
def _read_from_their_files() -> tuple[LoadedCatalog, ...]:
    manifests = sorted(bundled("catalogs").glob(f"*/{MANIFEST}"))
    loaded = [load_parts(path, _built_in_rulebook().columns) for path in manifests]
    for path, one in zip(manifests, loaded, strict=True):
        is_newest = path.parent.name not in reserved_names("third_catalogues")
        is_first = np.isin(one.parts["maker"], list(reserved_names("makers")))
        one.parts["is_later"] = (~is_first | is_newest).astype(float)
        one.parts["is_newest"] = np.full(len(is_first), float(is_newest))
        # Messages name these files, and must not show where the package was built or installed.
        short = {
            file: "built-in " + "/".join(Path(file).parts[-2:]) for file in set(one.parts["file"])
        }
        one.parts["file"] = np.array([short[file] for file in one.parts["file"]], object)
    return tuple(replace(one, tables=[], is_built_in=True) for one in loaded)


@cache
def _built_in_catalog() -> Catalog:
    return Catalog(built_in_catalogs())


def precompile(folder: Path) -> None:
    """Writes the built-in files into `folder`, ready read, for a wheel's build."""
    write_precompiled(folder, "catalogs", list(map(packed, _read_from_their_files())))
    write_precompiled(folder, "rules", built_in_documents())


def _load_catalogs(
    paths: Iterable[PathLike], known: KnownColumns, hints: Hints
) -> list[LoadedCatalog | StockTable]:
    loaded, problems = [], list[Problem]()
    for path in paths:
        try:
            loaded.append(load_catalog(path, known, hints))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return loaded


def load_catalog(path: PathLike, known: KnownColumns, hints: Hints) -> LoadedCatalog | StockTable:
    """Parts are tried first, so that a large catalogue is read only once."""
    try:
        loaded = load_parts(path, known, hints)
    except InputError:
        if stock := read_stock_table(path, hints):
            return stock
        raise
    # A table of tubes has order codes too, but nothing else that makes a part.
    if _OF_A_PART.isdisjoint(loaded.parts) and set(loaded.parts["method"]) == {"generic"}:
        return read_stock_table(path, hints) or loaded
    return loaded


def _with_new_names(loaded: LoadedCatalog, rulebook: Rulebook) -> LoadedCatalog:
    parts = loaded.parts.copy()
    for column, names in (("method", rulebook.new_names), ("kind", rulebook.new_kind_names)):
        for old, new in names.items():
            parts[column] = np.where(parts[column] == old, new, parts[column])
    return replace(loaded, parts=parts)


def _forgotten_rules(path: PathLike, loaded: LoadedCatalog, rulebook: Rulebook) -> list[Notice]:
    """Warns of a rule file beside a catalogue that was not given, so a built-in method is used."""
    if isinstance(path, UploadedFile):
        return []
    beside = (Path(path) if Path(path).is_dir() else Path(path).parent) / "rules.toml"
    is_given = any(os.path.realpath(f.name) == os.path.realpath(beside) for f in rulebook.files)
    if is_given or not beside.is_file():
        return []
    methods = rulebook.columns.later_methods.intersection(loaded.parts["method"].tolist())
    if not methods:
        return []
    text = say(
        "{path}: its parts are judged by the built-in {method} method."
        " To use the rule file beside it, {advice}.",
        path=str(path),
        method=min(methods),
        advice=Option("rule_file", str(beside)),
    )
    return [warning("rules_not_given", text)]


def _notices_on_names(
    rulebook: Rulebook, shared_codes: Sequence[str], builtin: bool
) -> Iterator[Notice]:
    if builtin:
        for old, new in sorted(rulebook.new_names.items()):
            yield info(
                "method_renamed",
                f"Your method {old} has a built-in one's name. Your parts keep yours, and the"
                f" built-in parts keep theirs, shown as {new}.",
            )
    if shared_codes:
        yield info(
            "codes_shared",
            "Your catalogue shares order codes with the built-in parts:"
            f" {listed(first_few(shared_codes, _CODES_NAMED))}. Such a code means your part, which"
            " replaces a built-in one by the same maker.",
        )
    if names := shadowed_names(rulebook.given):
        text = f"In your rule files, these built-in names keep your meaning: {', '.join(names)}."
        yield info("names_shadowed", text)
