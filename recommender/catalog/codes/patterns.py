"""Reading an order code by its pattern, for parts that are in no table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from recommender.catalog.codes.order_codes import loose_key
from recommender.catalog.columns import PART_COLUMNS
from recommender.catalog.manifest import Cells, Identifier, typed_cells
from recommender.files.documents import read_document
from recommender.files.source import PathLike, Source
from recommender.model.bundled import bundled
from recommender.model.inputs.base import InputModel
from recommender.model.limits import RULE_FILE_BYTES
from recommender.model.messages.errors import InputError, did_you_mean, quoted
from recommender.model.messages.notices import Level

_MEANINGS = (
    *("kind", "gender", "hand", "bore", "thread", "series", "centre_height"),
    *("maintenance_free", "stainless", "sealed"),
)
_SPECS = {spec.name: spec for spec in PART_COLUMNS if spec.name in _MEANINGS}
_TOKEN = re.compile(r"\{(\w+)\}|\(([^()]*)\)|\[([^][]*)\]|([^][(){}]+)|(.)")
_FIGURES = "figures"  # a piece that takes any number, and means nothing
_LONGEST, _MOST_PIECES = 80, 12

# For each text that may stand at a place, what it means. None takes any figures.
_Piece = Mapping[str, Sequence[Cells]] | None


class PatternEntry(InputModel):
    maker: str = ""  # or many makers use it
    code: str | list[str]
    means: Cells = Field(default_factory=dict)
    like: str = ""  # a family whose sizes it has
    note: str = ""
    level: Level = "warning"  # of the note
    refusal: str = ""  # why the code, though known, leads to no part
    source: Annotated[str, Field(min_length=1)]
    evidence: Literal["maker table", "dealer table", "maker text", "second-hand"] = "second-hand"


class PatternFile(InputModel):
    other_names: dict[str, list[str]] = Field(default_factory=dict)
    pieces: dict[Identifier, dict[str, Cells | list[Cells]]] = Field(default_factory=dict)
    patterns: list[PatternEntry] = Field(default_factory=list)


class PatternMatch(NamedTuple):
    entry: PatternEntry
    cells: Cells


class Patterns:
    """A user's patterns go before the built-in ones, and may use their pieces."""

    def __init__(self, paths: Sequence[PathLike] = ()) -> None:
        self._users = [_compiled(paths, _built_in().pieces)] if paths else []

    def matches(self, key: str, maker: str | None = None) -> list[PatternMatch]:
        """The meanings of a loose key. With a maker, only its own patterns and the shared ones."""
        for group in (*self._users, _built_in()):
            found = [
                PatternMatch(entry, means | cells)
                for entry, means, pieces in group.patterns
                if maker is None or loose_key(entry.maker) in ("", loose_key(maker))
                for cells in _meanings(key[:_LONGEST], pieces)
            ]
            if own := [one for one in found if maker and one.entry.maker] or found:
                return own
        return []

    def is_users(self, key: str) -> bool:
        """Whether a user's own pattern reads this loose key."""
        own = (pieces for group in self._users for _, _, pieces in group.patterns)
        return any(True for pieces in own for _ in _meanings(key[:_LONGEST], pieces))

    def maker_names(self) -> dict[str, str]:
        """Each maker by the loose key of each of its names."""
        return {key: m for group in (_built_in(), *self._users) for key, m in group.makers.items()}


class _Compiled(NamedTuple):
    pieces: dict[str, _Piece]
    patterns: list[tuple[PatternEntry, Cells, list[_Piece]]]
    makers: dict[str, str]


@cache
def _built_in() -> _Compiled:
    folder = bundled("catalogs") / "codes"
    return _compiled([folder / "pieces.toml", folder / "patterns.toml"], {_FIGURES: None})


def _compiled(paths: Sequence[PathLike], known: Mapping[str, _Piece]) -> _Compiled:
    compiled = _Compiled(dict(known), [], {})
    for path in paths:
        document = read_document(Source.read(Path(path), RULE_FILE_BYTES))
        try:
            _add(compiled, PatternFile.of(document))
        except InputError as error:
            raise error.at(str(path)) from None
    return compiled


def _add(compiled: _Compiled, file: PatternFile) -> None:
    for name, piece in file.pieces.items():
        compiled.pieces[name] = {
            loose_key(text): list(map(_typed, cells if isinstance(cells, list) else [cells]))
            for text, cells in piece.items()
        }
    for entry in file.patterns:
        for code in [entry.code] if isinstance(entry.code, str) else entry.code:
            try:
                pieces = list(_pieces_of(code, compiled.pieces))
                if len(pieces) > _MOST_PIECES:
                    raise InputError(
                        f"has over {_MOST_PIECES} pieces. Simplify it.", code="too_large"
                    )
                compiled.patterns.append((entry, _typed(entry.means), pieces))
            except InputError as error:
                raise error.at(f"pattern {quoted(code)}") from None
        if entry.maker:
            compiled.makers[loose_key(entry.maker)] = entry.maker
    for maker, others in file.other_names.items():
        compiled.makers.update(dict.fromkeys(map(loose_key, others), maker))


def _typed(cells: Cells) -> Cells:
    if unknown := next((name for name in cells if name not in _SPECS), None):
        hint = did_you_mean(unknown, _SPECS, f"Use {', '.join(_SPECS)}.")
        raise InputError(
            f"is not something that a code can say.{hint}", field=unknown, code="unknown_name"
        )
    typed: dict[str, Any] = typed_cells(cells, _SPECS)
    if thread := typed.get("thread"):
        typed |= {"thread": thread.name} | ({"hand": thread.hand} if thread.hand else {})
    return typed


def _pieces_of(code: str, known: Mapping[str, _Piece]) -> Iterator[_Piece]:
    for name, either, optional, text, stray in _TOKEN.findall(code):
        if stray:
            raise InputError(f"has a stray {stray}. Close each bracket, and don't nest them.")
        if name and name not in known:
            hint = did_you_mean(name, known, "Define it under [pieces].")
            raise InputError(f"there is no piece {name}.{hint}", code="unknown_name")
        texts = [*optional.split("|"), ""] if optional else (either or text).split("|")
        # The figures around it keep a point that starts a piece, as in 12.1.
        yield known[name] if name else {loose_key(f"0{one}")[1:]: [{}] for one in texts}


def _meanings(key: str, pieces: Sequence[_Piece]) -> Iterator[Cells]:
    if not pieces:
        if not key:
            yield {}
        return
    first, *rest = pieces
    if first is None:
        figures = len(key) - len(key.lstrip("0123456789"))
        if figures:
            yield from _meanings(key[figures:], rest)
        return
    for text, meanings in first.items():
        has_leading_zero = key[:1] == "0" and text[:1] > "0" and text[:1].isdigit()  # as in 08
        size = len(text) + 1 if has_leading_zero else len(text)
        if key[size - len(text) : size] == text:
            yield from (one | more for more in _meanings(key[size:], rest) for one in meanings)
