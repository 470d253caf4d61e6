"""Running the worked examples that rule files carry."""

import math
from collections.abc import Iterator

from recommender.answers.sequence import Answers
from recommender.assemblies.kit_of_a_part import kit_for
from recommender.catalog.catalog import Catalog
from recommender.catalog.loading.parts import parts_from_cells
from recommender.catalog.prices.offers import Prices
from recommender.engine.duties.conditions import Conditions
from recommender.engine.duties.duty_names import with_known_names
from recommender.engine.screening import Engine
from recommender.engine.setup import built_in_catalogs
from recommender.model.inputs.duty import Duty
from recommender.model.messages.errors import InputError
from recommender.model.messages.figures import figure
from recommender.model.messages.sentences import say
from recommender.model.results.kits import Kit
from recommender.model.results.links import Link
from recommender.model.results.lookups import ExampleResult
from recommender.rulebook.reading.rule_files import LINK, LoadedRules, built_in_files
from recommender.rulebook.reading.schema import ExampleEntry
from recommender.rulebook.rulebook import Rulebook


def run_examples(engine: Engine) -> Iterator[ExampleResult]:
    """A built-in example runs on the built-in files alone, since it shows the maker's figures."""
    built_in, plain = Catalog(built_in_catalogs()), Rulebook(built_in_files())
    for file in (file for file in engine.rulebook.given if file.rules.examples):
        own = engine
        if file.built_in:
            book = plain if file in plain.given else Rulebook([*plain.given, file])
            own = Engine(built_in, book, Prices(built_in, [], []))
        for example in file.rules.examples:
            try:
                wrong = list(_differences(example, _judged(example, file, own)))
            except InputError as error:
                wrong = ["it can't be run: " + problem.text for problem in error.problems]
            yield ExampleResult(
                file=file.name,
                title=example.title,
                source=file.cite(example.source),
                passed=not wrong,
                differences=wrong,
            )


def _judged(example: ExampleEntry, file: LoadedRules, engine: Engine) -> Kit | Link:
    if file.is_for_links:
        answers = Answers(engine, has_price_list=False)
        return answers.check(answers.link(), str(example.part), example.duty, "mass")
    method, book = file.rules.method, engine.rulebook
    if isinstance(example.part, str):
        row = engine.catalog.find_main(example.part)
        if method and engine.catalog.cell("method", row) == book.new_names.get(method):
            raise InputError(
                example.part + say(" is only built in. Give your own {option:catalog}."),
                code="unknown_part",
            )
    else:
        cells = ({"method": method} if method else {}) | example.part
        catalog, row = (
            Catalog([parts_from_cells(cells, book.columns.specs)], engine.catalog.stock),
            0,
        )
        engine = Engine(catalog, book, Prices(catalog, [], []))
    duty = with_known_names(Duty.of(example.duty), engine.catalog, engine.rulebook)
    conditions = Conditions.of(duty, "check")
    return engine.judge(conditions, kit_for(engine, conditions, row))


def _differences(example: ExampleEntry, judged: Kit | Link) -> Iterator[str]:
    """Each way in which the result is not what the example expects."""
    if example.verdict and judged.verdict != example.verdict:
        yield f"the verdict is {judged.verdict}, not {example.verdict}"
    verdicts = {check.rule: check.verdict for check in judged.checks}
    prefix = judged.method if isinstance(judged, Kit) else LINK
    for rule, expected in example.checks.items():
        found = verdicts.get(rule if "." in rule else f"{prefix}.{rule}", "not applied")
        if found != expected:
            yield f"{rule} is {found}, not {expected}"
    for name in {**example.values, **example.bounds}:
        value = judged.values.get(name)
        if value is None:
            yield f"{name} has no value. Only a value with a title is reported"
            continue
        number = example.values.get(name, value.value)
        if not math.isclose(value.value, number, rel_tol=example.tolerance):
            yield f"{name} is {figure(value.value)}, not {figure(number)}"
        if value.bound != example.bounds.get(name, value.bound):
            yield f"{name} is {value.bound}, not {example.bounds[name]}"
