"""The doubts about a user's files, as each result that rests on those files tells them."""

import os
from collections.abc import Collection, Iterable, Sequence

from recommender.files.digests import bare_name
from recommender.model.messages.notices import Notice, shortened, warning
from recommender.model.messages.sentences import Message, Piece
from recommender.model.messages.ways_out import Option

_MOST = 20
_TOLD_WITH_ITS_PARTS = "price_may_be_for_several"  # and not with results that lack those parts


def for_each_result(notices: Sequence[Notice], paths: Collection[str]) -> list[Notice]:
    """The warnings and the rows that were skipped, but no more than a result has room for."""
    warnings = [n for n in notices if n.level == "warning" and n.code != _TOLD_WITH_ITS_PARTS]
    skipped = shortened(notice for notice in notices if notice.code == "row_skipped")
    ordered = [*warnings, *(warning(notice.code, notice.text) for notice in skipped)]
    kept = [
        notice.model_copy(update={"text": without_folders(notice.text, paths)})
        for notice in ordered[:_MOST]
    ]
    if others := ordered[_MOST:]:
        text = f"There are {len(others):,} more warnings on your files. `validate` lists them."
        kept.append(warning("more_on_files", text))
    return kept


def without_folders(text: str, paths: Iterable[str]) -> Message:
    """A result must not show where a server keeps its files."""
    folders = {path.rpartition(os.sep)[0] for path in paths} - {""}
    pieces: list[Piece] = []
    for piece in Message(text).pieces:
        if isinstance(piece, Option):
            piece = piece._replace(argument=bare_name(piece.argument))
        elif isinstance(piece, str):
            for folder in sorted(folders, key=len, reverse=True):
                piece = piece.removeprefix(folder + os.sep)
        pieces.append(piece)
    return Message(*pieces)
