"""Which of a row's cells names its part, and whether that part is a joint."""

from functools import cache, partial
from typing import NamedTuple

from recommender.catalog.identity import description_of, identify, is_code
from recommender.catalog.manifest import Cells
from recommender.engine.screening import Engine


class RowTexts(NamedTuple):
    """`others` are the cells of the columns that mean nothing else."""

    maker: str
    part: str
    description: str
    others: list[str]
    notes: list[str]

    @property
    def code(self) -> str:
        return " ".join(filter(None, (self.maker, self.part)))


class Naming(NamedTuple):
    """`text` is a code, or words that describe the part."""

    text: str
    is_a_joint: bool = True
    is_surely_none: bool = False  # it names a nut, say, and not just nothing that is known


class CodeReader:
    """Reads the texts of one list. It keeps each reading, since several checks need the same."""

    def __init__(self, engine: Engine) -> None:
        self._catalog, self._patterns = engine.catalog, engine.patterns
        self._identity = cache(partial(identify, catalog=self._catalog, patterns=self._patterns))
        self._description = cache(
            partial(description_of, catalog=self._catalog, patterns=self._patterns)
        )

    def naming(self, row: RowTexts, has_a_bore: bool) -> Naming:
        """Its code, unless that is a firm's own number and another cell says more."""
        if self._is_known(row.code):
            return self._by_its_code(row.code)
        own = [text for text in (row.description, row.part) if text]
        if other := next((t for t in own if self._description(t).names_another_thing), None):
            return Naming(row.description or other, has_a_bore, is_surely_none=not has_a_bore)
        texts = [text for text in (row.description, *row.others) if text]
        whole_codes = [note for note in row.notes if self._is_a_code(note)]
        for text in (*texts, *whole_codes):
            if self._is_a_code(text):
                return self._by_its_code(text)
            if self._description(text).code:
                return Naming(text)
        for text in (*texts, row.part):
            said = self._description(text)
            if said.used:
                return Naming(row.code if text == row.part else text)
            if said.names_another_thing and not has_a_bore:
                return Naming(text, is_a_joint=False, is_surely_none=True)
        # A maker's name is a word too, but does not make its code another thing.
        if not has_a_bore and (other := next(filter(self._names_no_joint, own), None)):
            return Naming(row.description if other == row.description else row.code, False)
        return Naming(row.code or row.description)

    def names_a_part(self, text: str) -> bool:
        """As a footnote does not, even one with a code in it."""
        if text.endswith(".") or not text[:1].isalnum():
            return False
        said = self._description(text)
        return (
            self._is_a_code(text) or text.startswith(said.code or "\n") or "thread" in said.stated
        )

    def coded(self, text: str) -> Cells:
        """What the code in this text says of its part."""
        return self._identity(self.code_in(text) or text).agreed

    def code_in(self, text: str) -> str:
        return text if self._is_a_code(text) else self._description(text).code

    def kind_in(self, text: str) -> str | None:
        kind: str | None = self.coded(text).get("kind") or self._description(text).stated.get(
            "kind"
        )
        return kind

    def _by_its_code(self, code: str) -> Naming:
        rows = self._catalog.codes.rows(code)
        is_an_accessory = bool(rows) and rows[0] in self._catalog.accessories
        return Naming(code, not is_an_accessory, is_an_accessory)

    def _names_no_joint(self, text: str) -> bool:
        return self._description(text).is_something_else

    def _is_a_code(self, text: str) -> bool:
        return any(map(str.isdigit, text)) and is_code(text, self._catalog, self._patterns)

    def _is_known(self, code: str) -> bool:
        if self._catalog.codes.rows(code):
            return True
        identity = self._identity(code)
        return bool(identity.meanings or identity.notices or self._description(code).code)
