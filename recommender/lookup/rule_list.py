"""Listing the rules."""

from collections.abc import Iterator, Sequence

from recommender.answers.rolling import ROLLING_VALUES
from recommender.model.results.lookups import RuleInfo
from recommender.rulebook.preferences import Preference
from recommender.rulebook.rulebook import Rulebook
from recommender.rulebook.rules import Method


def rule_list(rulebook: Rulebook) -> list[RuleInfo]:
    """Rules for every method come first, and each only once."""
    methods = [*map(rulebook.method, rulebook.method_names)]
    methods.append(rulebook.link_method(methods[0].name))
    found = [info for method in methods for info in _of_method(method, rulebook.preferences)]
    shared = {info.id: info for info in found if info.method is None}
    preferences = map(_of_preference, rulebook.preferences)
    return [*shared.values(), *preferences, *(info for info in found if info.method)]


def _of_preference(preference: Preference) -> RuleInfo:
    applications = f"for {', '.join(preference.applications) or 'any application'}"
    when = "" if preference.when.text == "true" else f": {preference.when.text}"
    changes = ", ".join(f"{name} = {one.text}" for name, one in preference.changes.items())
    worth = f", worth {preference.worth:g}" if preference.worth else ""
    return RuleInfo(
        id=preference.id,
        kind="preference",
        method=None,
        title=preference.title,
        when=applications + when,
        formula=(preference.require or f"passes with {changes}") + worth,
        unit="",
        source=preference.source,
    )


def _of_method(method: Method, preferences: Sequence[Preference]) -> Iterator[RuleInfo]:
    name = method.name
    for rule in method.rules:
        yield RuleInfo(
            id=rule.id,
            kind="check",
            method=name if rule.id.startswith(f"{name}.") else None,
            title=rule.title,
            when=None if rule.when.text == "true" else rule.when.text,
            formula=rule.require.text
            + (f", else unverified when {rule.doubt.text}" if rule.doubt else ""),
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
    read += [rule.uses for rule in method.preferred.values()]
    read += [one.uses for p in preferences for one in (p.when, *p.changes.values())]
    read += [value.uses | {value} for value in map(method.value_named, ROLLING_VALUES)]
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
