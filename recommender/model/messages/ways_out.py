"""The options that a message may offer, in the words of each front end."""

import json
from typing import Literal, NamedTuple

# A "program" is Python or HTTP. A "report" is read by someone who can't change the input.
FrontEnd = Literal["program", "command", "page", "report"]


class _Words(NamedTuple):
    program: str
    command: str
    page: str
    report: str | None = None  # as for a program


# One that starts with a space or a line break is a sentence of its own, which may be left out.
OPTIONS = {
    "catalog": _Words("in catalogs", "with --catalog", 'under "Your files"', "as a catalogue"),
    "rules": _Words("in rules", "with --rules", "to the server as it starts", "as a rule file"),
    "rule_file": _Words("add {} to rules", "add --rules {}", "give the server {}"),
    "estimated_charts": _Words(
        'try the estimated charts ("estimated-charts" in rules, or estimated_charts over HTTP)',
        "try the estimated charts (--rules estimated-charts)",
        'switch on "Estimated charts"',
        "try the estimated charts",
    ),
    "prices": _Words(
        "Give one in prices.",
        "Give --prices FILE, or the built-in list that --help names.\n"
        "`rodend parts -o prices.csv` writes a blank one, and `rodend examples DIR` a made-up one.",
        'Add a quote under "Your files".',
    ),
    "rate": _Words('rates={{"{}": 0.92}}', "--rate {}=0.92", 'the exchange rate "{}=0.92"'),
    "skip_bad_rows": _Words(
        " To go on without such rows, set skip_bad_rows.",
        " To go on without such rows, add --skip-bad-rows.",
        ' To go on without such rows, tick "Skip rows with faults".',
    ),
    "find_part": _Words(
        "`parts` lists them, and `equivalents` reads other makers' codes.",
        "`rodend parts` lists them, and `rodend equivalents` reads other makers' codes.",
        '"Replace a part" reads other makers\' codes.',
    ),
    "link": _Words(
        "Ask `link` for it, or leave it out for one joint.",
        "Run `rodend link`, or leave it out for one joint.",
        'Use the tab "Whole link".',
    ),
    "cases": _Words('cases="{}"', "--cases {}", '"{}" under "Its forces are"', 'the choice "{}"'),
    "signs": _Words('signs="{}"', "--signs {}", '"{}" under "Signs"', 'the choice "{}"'),
    "template": _Words(
        ' You can also fill in the template "{0}", which the command and /v1/template/{0} give.',
        " You can also fill in the table that `rodend template {0} -o {0}.xlsx` writes.",
        ' You can also fill in the blank table under "Template".',
    ),
    "list_rules": _Words("`Recommender.rules`", "`rodend rules`", "The list of rules"),
    "sellers_rating": _Words(
        "as static_rating or ultimate_load",
        "with --static-rating or --ultimate-load",
        'in a catalogue under "Your files"',
    ),
    "measurements": _Words(
        "", "\nSuch as --bore 10 --thread M10 --gender male, or --bore 20 --kind bearing.", ""
    ),
}


class Option(NamedTuple):
    """A way out that lies beside the duty, by its key in `OPTIONS`."""

    name: str
    argument: str = ""

    def written(self, front_end: FrontEnd) -> str:
        words = OPTIONS[self.name]
        own: str | None = getattr(words, front_end)
        return (words.program if own is None else own).format(self.argument)


class FieldName(NamedTuple):
    """A duty field or a column. The command names its flag if the user is `to_give` it."""

    name: str
    to_give: bool = False

    def written(self, front_end: FrontEnd) -> str:
        if front_end in ("page", "report"):
            return self.name.replace("_", " ")
        if front_end == "command" and self.to_give:
            return f"--{self.name.replace('_', '-')}"
        return self.name


class ColumnMeanings(NamedTuple):
    """The advice to say what headers mean, as pairs of a header and its meaning."""

    pairs: tuple[tuple[str, str], ...]

    def written(self, front_end: FrontEnd) -> str:
        if front_end == "command":
            flags = (f"--column {_for_a_shell(f'{name}={meant}')}" for name, meant in self.pairs)
            return f"add {' '.join(flags)}"
        if front_end == "page":
            said = (f'"{name}" as {meant.replace("_", " ")}' for name, meant in self.pairs)
            return f"read {' and '.join(said)} in the table"
        return f"set columns={json.dumps(dict(self.pairs), ensure_ascii=False)}"


class LoadColumns(NamedTuple):
    """The advice to say that only these headers are forces."""

    headers: tuple[str, ...]

    def written(self, front_end: FrontEnd) -> str:
        if front_end == "command":
            return f"add --load-columns {_for_a_shell(','.join(self.headers))}"
        if front_end == "page":
            return f'type {", ".join(self.headers)} under "Columns of forces"'
        return f"set load_columns={json.dumps(self.headers, ensure_ascii=False)}"


def _for_a_shell(text: str) -> str:
    text = "".join(character if character.isprintable() else " " for character in text)
    if set(text) & set('"$`\\!'):
        return "'" + text.replace("'", "'\\''") + "'"
    return f'"{text}"'
