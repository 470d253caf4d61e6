"""The ways out that a message may offer, as data. Each front end has its own words for them."""

from typing import NamedTuple

# For a program. One that starts with a space or a line break is a sentence of its own.
OPTIONS = {
    "catalog": "in catalogs",
    "rules": "in rules",
    "rule_file": "add {} to rules",
    "estimated_charts": 'try the estimated charts ("estimated-charts" in rules, or '
    "estimated_charts over HTTP)",
    "prices": "Give one in prices.",
    "rate": 'rates={{"{}": 0.92}}',
    "skip_bad_rows": " To go on without such rows, set skip_bad_rows.",
    "find_part": "`parts` lists them, and `equivalents` reads other makers' codes.",
    "link": "Ask `link` for it, or leave it out for one joint.",
    "cases": 'cases="{}"',
    "signs": 'signs="{}"',
    "template": ' You can also fill in the template "{0}", which the command and '
    "/v1/template/{0} give.",
    "list_rules": "`Recommender.rules`",
    "sellers_rating": "as static_rating or ultimate_load",
    "rolling_ratings": 'with static_rating, dynamic_rating and method="ball" or "roller"',
    "measurements": "",
}


class Option(NamedTuple):
    """A way out that lies beside the duty, by its key in `OPTIONS`."""

    name: str
    argument: str = ""


class FieldName(NamedTuple):
    """A duty field or a column. The command names its flag if the user is `to_give` it."""

    name: str
    to_give: bool = False


class ColumnMeanings(NamedTuple):
    """The advice to say what headers mean, as pairs of a header and its meaning."""

    pairs: tuple[tuple[str, str], ...]


class LoadColumns(NamedTuple):
    """The advice to say that only these headers are forces."""

    headers: tuple[str, ...]
