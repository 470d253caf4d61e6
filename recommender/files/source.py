"""A file's bytes, within the size limit, and its text encoding."""

import codecs
import logging
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from recommender.files.columns import Cell
from recommender.files.digests import note_file
from recommender.files.hints import NO_HINTS, Cases, Hints, with_load_choices
from recommender.model.inputs.fields import Signs
from recommender.model.limits import FILE_BYTES
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import Notice, distinct, info, shortened, warning
from recommender.model.messages.sentences import Message

PathLike = str | os.PathLike[str]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [
    *(f"cp{page}" for page in (1252, 1250, 1251, 1253, 1254, 1257, 932, 949, 950)),
    "gbk",
]
# Western text has no run of accented letters and signs, and no sign in the middle of a word.
_NOT_WESTERN = re.compile(r"[^\x00-\x7f\xa0]{4}|[À-ÿ]{3}|[A-Za-z][£¥¨¯³¹¼¾¿]+[a-z]|\ufffd")
_UTF_8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]")
_ACCENTED_WORD = re.compile(rb"[A-Za-z]{0,30}[\x80-\xff][A-Za-z\x80-\xff]{0,30}")
# Where cp1252 has rare signs, DOS, Mac and Asian pages have their letters.
_OTHER_PAGES_LETTER = re.compile(rb"[A-Za-z][\x81-\x8f\x94\x99-\x9f][a-z]|[\x81-\x8f][\x80-\xff]")
_LATIN_PAGES = (1252, 1250, 1254, 1257)
_SAMPLE = 100_000


@dataclass(frozen=True)
class UploadedFile(os.PathLike[str]):
    """A table that is already in memory. Its name only labels it, and is never opened."""

    name: str
    data: bytes
    limit: int = FILE_BYTES
    columns: Mapping[str, str] = field(default_factory=dict)
    cases: Cases | None = None
    signs: Signs | None = None
    load_columns: Sequence[str] = ()
    constants: Mapping[str, float] = field(default_factory=dict)

    def __fspath__(self) -> str:
        return self.name

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class MemoryTable(UploadedFile):
    """A program's own rows, with the header first. Its `data` is only for its digest."""

    rows: Sequence[Sequence[Cell]] = ()


@dataclass(frozen=True)
class Source:
    """A file's name, as messages give it, and its content. Reading it may add `notices`."""

    name: str
    data: bytes
    limit: int = FILE_BYTES  # on what it may unpack to
    notices: list[Notice] = field(default_factory=list)
    hints: Hints = NO_HINTS
    rows: Sequence[Sequence[Cell]] = ()  # of a table from memory

    @classmethod
    def read(cls, path: PathLike, limit: int = FILE_BYTES, hints: Hints = NO_HINTS) -> "Source":
        if isinstance(path, MemoryTable):
            note_file(path.name, path.data)
            return cls(path.name, path.data, hints=hints, rows=path.rows)
        if isinstance(path, UploadedFile):
            own = hints._replace(columns=path.columns, constants=path.constants)
            own = with_load_choices(own, path.cases, path.signs, path.load_columns)
            note_file(path.name, path.data)
            return cls(path.name, path.data, path.limit, hints=own)
        name = os.fspath(path)
        try:
            with Path(path).open("rb") as file:
                too_large = os.fstat(file.fileno()).st_size > limit
                data = b"" if too_large else file.read(limit + 1)
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or "not a valid path"
            raise InputError(
                f"can't be read ({cause.lower()}). Check the path.",
                place=name,
                code="unreadable_file",
            ) from None
        if too_large or len(data) > limit:
            raise InputError(
                f"is over the limit of {limit // 10**6} MB. Split it.", place=name, code="too_large"
            )
        note_file(name, data)
        return cls(name, data, hints=hints)

    def warn(self, code: str, message: str, place: str = "") -> None:
        """Records a doubt that could change the choice."""
        self.notices.append(warning(code, self._placed(message, place)))

    def inform(self, code: str, message: str, place: str = "") -> None:
        """Records how something was read."""
        self.notices.append(info(code, self._placed(message, place)))

    def _placed(self, message: str, place: str) -> str:
        return Message(f"{self.name}, {place}: " if place else f"{self.name}: ", message)

    def encoding(self) -> str:
        """An encoding in which the whole file decodes."""
        marked = next((name for mark, name in _MARKS if self.data.startswith(mark)), None)
        odd, even = self.data[1:_SAMPLE:2].count(0), self.data[:_SAMPLE:2].count(0)
        if marked is None and odd + even > len(self.data[:_SAMPLE]) / 10:
            marked = "utf-16-le" if odd >= even else "utf-16-be"
        if self._decodes(marked or "utf-8"):
            return marked or "utf-8"
        guess = None if marked else self._code_page()
        if guess is None or not self._decodes(guess):
            raise InputError(
                "is not text in a known encoding. Save it as UTF-8.", code="unreadable_file"
            )
        return guess

    def _decodes(self, encoding: str) -> bool:
        try:
            self.data.decode(encoding)
        except UnicodeError:
            return False
        return True

    def _code_page(self) -> str | None:
        # Detection is unreliable on short files, so it is asked only when the usual page fails.
        if not _NOT_WESTERN.search(self.data.decode("cp1252", "replace")):
            if _UTF_8_LETTER.search(self.data):
                self.inform(
                    "encoding", "mixes UTF-8 with another encoding, so some names may look wrong."
                )
            elif word := _doubtful_word(self.data):
                self.inform(
                    "encoding",
                    f"read as code page cp1252, which gives {quoted(word)}."
                    " If names look wrong, save it as UTF-8.",
                )
            return "cp1252"
        from charset_normalizer import from_bytes

        best = from_bytes(self.data, cp_isolation=_CODE_PAGES).best()
        guess = best.encoding if best else "cp1252"
        self.inform(
            "encoding", f"read as code page {guess}. If names look wrong, save it as UTF-8."
        )
        return guess


def _doubtful_word(data: bytes) -> str:
    """A word that another Latin code page would spell with other letters."""
    for word in dict.fromkeys(_ACCENTED_WORD.findall(data)):
        western, *others = (word.decode(f"cp{page}", "replace") for page in _LATIN_PAGES)
        has_rival = any(other != western and other.isalpha() for other in others)
        if (has_rival and western not in "Øøà") or _OTHER_PAGES_LETTER.search(word):
            return str(western)
    return ""


def log_notices(notices: Iterable[Notice]) -> None:
    """Each record's one argument is the text, which a handler may word for its own reader."""
    for notice in shortened(distinct(notices)):
        level = {"notice_level": notice.level}
        logging.getLogger("recommender").warning("%s", notice.text, extra=level)


@contextmanager
def opened(path: PathLike, hints: Hints = NO_HINTS) -> Iterator[Source]:
    """A source whose warnings are logged once it has been read."""
    source = Source.read(path, hints=hints)
    yield source
    log_notices(source.notices)
