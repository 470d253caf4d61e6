"""A report's words for a message's ways out. Its reader can't change the input."""

from recommender.model.messages.sentences import Wording
from recommender.model.messages.ways_out import OPTIONS, FieldName

_OPTIONS = {
    "catalog": "as a catalogue",
    "rules": "as a rule file",
    "estimated_charts": "try the estimated charts",
    "cases": 'the choice "{}"',
    "signs": 'the choice "{}"',
}


class ReportWording(Wording):
    options = OPTIONS | _OPTIONS

    def field(self, field: FieldName) -> str:
        return field.name.replace("_", " ").replace(".", " ")
