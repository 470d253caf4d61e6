"""The page's words for a message's ways out, which are its boxes and buttons."""

from collections.abc import Iterable

from recommender.model.messages.sentences import Wording
from recommender.model.messages.ways_out import OPTIONS, FieldName

_OPTIONS = {
    "catalog": 'under "Your files"',
    "rules": "to the server as it starts",
    "rule_file": "give the server {}",
    "estimated_charts": 'switch on "Estimated charts"',
    "prices": 'Add a quote under "Your files".',
    "rate": 'the exchange rate "{}=0.92"',
    "skip_bad_rows": ' To go on without such rows, tick "Skip rows with faults".',
    "find_part": '"Replace a part" reads other makers\' codes.',
    "link": 'Use the tab "Whole link".',
    "cases": '"{}" under "Its forces are"',
    "signs": '"{}" under "Signs"',
    "template": ' You can also fill in the blank table under "Template".',
    "list_rules": "The list of rules",
    "rolling_ratings": 'in a catalogue under "Your files", with the method automotion-ball',
    "sellers_rating": 'in a catalogue under "Your files"',
}


class PageWording(Wording):
    options = OPTIONS | _OPTIONS

    def field(self, field: FieldName) -> str:
        return field.name.replace("_", " ").replace(".", " ")

    def column_meanings(self, pairs: Iterable[tuple[str, str]]) -> str:
        said = (f'"{name}" as {meant.replace("_", " ")}' for name, meant in pairs)
        return f"read {' and '.join(said)} in the table"

    def load_columns(self, headers: Iterable[str]) -> str:
        return f'type {", ".join(headers)} under "Columns of forces"'
