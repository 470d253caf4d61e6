"""Listing the rules, and running their worked examples."""

from collections.abc import Iterator

from recommender.catalog.catalog import Catalog
from recommender.catalog.loading import part_specs, parts_from_cells
from recommender.catalog.prices import Prices
from recommender.engine.conditions import Conditions
from recommender.engine.examples import differences
from recommender.engine.rule_files import Loaded, built_in_files
from recommender.engine.rulebook import Rulebook
from recommender.engine.schema import ExampleEntry
from recommender.engine.screening import Engine
from recommender.model.duty import Duty
from recommender.model.errors import InputError
from recommender.model.lookups import ExampleResult, RuleInfo
from recommender.search.best_kit import kit_for


def rule_list(rulebook: Rulebook) -> list[RuleInfo]:
    """Rules for every method come first, and each only once."""
    found = [info for name in rulebook.method_names for info in _of_method(rulebook, name)]
    shared = {info.id: info for info in found if info.method is None}
    return [*shared.values(), *(info for info in found if info.method)]


def _of_method(rulebook: Rulebook, name: str) -> Iterator[RuleInfo]:
    method = rulebook.method(name)
    for rule in method.rules:
        yield RuleInfo(
            id=rule.id,
            kind="check",
            method=name if rule.id.startswith(f"{name}.") else None,
            title=rule.title,
            when=None if rule.when.text == "true" else rule.when.text,
            formula=rule.require.text,
            unit=rule.unit,
            source=rule.source,
        )
    for fitting in method.fittings:
        yield RuleInfo(
            id=f"{fitting.role}.{fitting.kind}",
            kind="accessory",
            method=None,
            title=f"{fitting.quantity} × {fitting.kind}",
            when=fitting.when.text,
            formula=fitting.fits.text,
            unit="",
            source=fitting.source,
        )
    read = [rule.when.uses | rule.require.uses for rule in method.rules]
    read += [value.uses | {value} for _, value in method.reported]
    read += [fitting.fits.uses for fitting in method.fittings]
    used = frozenset().union(*read)
    for defined, is_own in method.defined:
        if defined in used:
            yield RuleInfo.model_validate(
                {
                    "id": f"{name}.{defined.name}" if is_own else defined.name,
                    "kind": defined.origin,
                    "method": name if is_own else None,
                    "title": defined.title,
                    "when": None,
                    "formula": defined.formula.text if defined.formula else defined.printed,
                    "unit": defined.unit,
                    "source": defined.source,
                }
            )


def run_examples(
    built_in: Catalog, everything: Catalog, rulebook: Rulebook
) -> Iterator[ExampleResult]:
    """A built-in example runs on the built-in files alone, since it shows the maker's figures."""
    for file in (file for file in rulebook.files if file.rules.examples):
        catalog, book = everything, rulebook
        if file.built_in:
            catalog, book = built_in, Rulebook(list(dict.fromkeys([*built_in_files(), file])))
        for example in file.rules.examples:
            try:
                wrong = list(_differences(example, file, catalog, book))
            except InputError as error:
                raise error.at(f"{file.name}, example {example.title!r}") from None
            yield ExampleResult(
                file=file.name,
                title=example.title,
                source=file.cite(example.source),
                passed=not wrong,
                differences=wrong,
            )


def _differences(
    example: ExampleEntry, file: Loaded, catalog: Catalog, book: Rulebook
) -> Iterator[str]:
    if isinstance(example.part, str):
        row = catalog.find_main(example.part)
    else:
        method = {"method": file.rules.method} if file.rules.method else {}
        specs = part_specs(book.extra_columns, book.method_names)
        catalog, row = Catalog([parts_from_cells(method | example.part, specs)]), 0
    engine = Engine(catalog, book, Prices(catalog, [], []))
    conditions = Conditions.of(Duty.of(example.duty), "check")
    return differences(example, engine.judge(conditions, kit_for(engine, conditions, row)))
