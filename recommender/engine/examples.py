"""Running the worked examples that rule files carry."""

import math
from collections.abc import Iterator

from recommender.engine.schema import ExampleEntry
from recommender.model.numbers import figure
from recommender.model.results import Kit


def differences(example: ExampleEntry, kit: Kit) -> Iterator[str]:
    """Each way in which the result is not what the example expects."""
    if example.verdict and kit.verdict != example.verdict:
        yield f"the verdict is {kit.verdict}, not {example.verdict}"
    verdicts = {check.rule: check.verdict for check in kit.checks}
    for rule, expected in example.checks.items():
        found = verdicts.get(rule if "." in rule else f"{kit.method}.{rule}", "not applied")
        if found != expected:
            yield f"{rule} is {found}, not {expected}"
    for name in {**example.values, **example.bounds}:
        value = kit.values.get(name)
        if value is None:
            yield f"{name} has no value. Only a value with a title is reported"
            continue
        number = example.values.get(name, value.value)
        if not math.isclose(value.value, number, rel_tol=example.tolerance):
            yield f"{name} is {figure(value.value)}, not {figure(number)}"
        if value.bound != example.bounds.get(name, value.bound):
            yield f"{name} is {value.bound}, not {example.bounds[name]}"
