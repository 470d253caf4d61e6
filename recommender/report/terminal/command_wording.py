"""The command's words for a message's ways out, which are its flags."""

from collections.abc import Iterable

from recommender.model.messages.sentences import Wording
from recommender.model.messages.ways_out import OPTIONS, FieldName

_OPTIONS = {
    "catalog": "with --catalog",
    "rules": "with --rules",
    "rule_file": "add --rules {}",
    "estimated_charts": "try the estimated charts (--rules estimated-charts)",
    "prices": "Give --prices FILE, or the built-in list that --help names.\n`rodend "
    "parts -o prices.csv` writes a blank one, and `rodend examples DIR` a "
    "made-up one.",
    "rate": "--rate {}=0.92",
    "skip_bad_rows": " To go on without such rows, add --skip-bad-rows.",
    "find_part": "`rodend parts` lists them, and `rodend equivalents` reads other makers' codes.",
    "link": "Run `rodend link`, or leave it out for one joint.",
    "cases": "--cases {}",
    "signs": "--signs {}",
    "template": " You can also fill in the table that `rodend template {0} -o {0}.xlsx` writes.",
    "list_rules": "`rodend rules`",
    "sellers_rating": "with --static-rating or --ultimate-load",
    "rolling_ratings": "with `rodend check`, --static-rating, --dynamic-rating and --method ball",
    "measurements": "\nSuch as --bore 10 --thread M10 --gender male, or --bore 20 --kind bearing.",
}


class CommandWording(Wording):
    options = OPTIONS | _OPTIONS

    def field(self, field: FieldName) -> str:
        if not field.to_give:
            return field.name
        flag, dot, own = field.name.partition(".")
        return f"--{flag.replace('_', '-')}" + (f" {own}=…" if dot else "")

    def column_meanings(self, pairs: Iterable[tuple[str, str]]) -> str:
        flags = (f"--column {_for_a_shell(f'{name}={meant}')}" for name, meant in pairs)
        return f"add {' '.join(flags)}"

    def load_columns(self, headers: Iterable[str]) -> str:
        return f"add --load-columns {_for_a_shell(','.join(headers))}"


def _for_a_shell(text: str) -> str:
    text = "".join(character if character.isprintable() else " " for character in text)
    if set(text) & set('"$`\\!'):
        return "'" + text.replace("'", "'\\''") + "'"
    return f'"{text}"'
