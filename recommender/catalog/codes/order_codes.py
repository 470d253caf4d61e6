"""Finding an order code however it is written."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate

from recommender.catalog.codes.spellings import spellings_of

_DASHES = str.maketrans("–—−‑", "----")
# A point or a stroke between two figures is part of a size, unless a seal's 2RS follows.
_SEPARATORS = re.compile(r"[-_():]|(?<!\d)[./]|[./](?!\d)|[./](?=2[lrt]s)")


def part_key(designation: str) -> str:
    """Two parts of one maker must differ in this, and so in more than case and spacing."""
    key = "".join(designation.casefold().split())
    return key if key.isascii() else key.translate(_DASHES)


def loose_key(designation: str) -> str:
    """What is left of a code whatever its case, spaces, hyphens and decimal mark."""
    key = part_key(designation)
    return key if key.isalnum() else _SEPARATORS.sub("", key.replace(",", ".").replace("×", "x"))


class OrderCodes:
    """A user's code goes before a built-in one, and a code as it is printed before a near one."""

    def __init__(
        self,
        names: Sequence[str],
        makers: Sequence[str],
        users: Mapping[str, int],
        twins: Mapping[str, list[int]],
        built_in: Sequence[int],
        other_names: Mapping[str, str],
        other_codes: Mapping[str, str],
        newest: set[int],
        spellings: Mapping[int, str],
    ) -> None:
        """`users` has a row for each `part_key` of the user's, and `twins` all its rows if it has
        several. `other_names` and `other_codes` map what people also write to what is printed.
        The `newest` built-in rows give way even to a user's code that is loosely written."""
        self.newest, self._spellings = newest, spellings
        self._names, self._makers = names, makers
        self._users, self._twins, self._built_in = users, twins, built_in
        self._other_names = other_names
        self._other_codes = {loose_key(old): loose_key(new) for old, new in other_codes.items()}

    def rows(self, written: str, maker: str | None = None) -> list[int]:
        """The parts that it could mean. It may have a maker's name before or after it."""
        for found in self._candidates(written):
            if own := [row for row in found if maker in (None, self._makers[row])]:
                return own
        for named, code in self.with_maker(loose_key(written)):
            if maker in (None, named) and (own := self.rows(code, named)):
                exact = [row for row in own if part_key(self._names[row]) in part_key(written)]
                return exact or own
        return []

    def holding(self, text: str) -> dict[int, bool]:
        """The parts whose code holds this text, and whether each starts with it."""
        key = loose_key(text)
        searches = [(None, key), *self.with_maker(key)]
        return {
            row: code.startswith(wanted)
            for maker, wanted in searches
            for code, rows in self.by_loose_key.items()
            if wanted in code
            for row in rows
            if maker in (None, self._makers[row])
        }

    def shared(self) -> set[int]:
        """The parts that their own code does not find alone."""
        counts = Counter(self._built_in_keys)
        rivals = [
            row
            for row, key in zip(self._built_in, self._built_in_keys, strict=False)
            if counts[key] > 1 or (self._users and part_key(self._names[row]) in self._users)
        ]
        rivals += [row for rows in self._twins.values() for row in rows]
        return {row for row in rivals if self.rows(self._names[row]) != [row]}

    def with_maker(self, key: str) -> Iterator[tuple[str, str]]:
        """Each way of reading a loose key as a maker's name and a code."""
        for size in self._name_sizes:
            for name, code in ((key[:size], key[size:]), (key[-size:], key[:-size])):
                if code and name in self._maker_by_key:
                    yield self._maker_by_key[name], code

    def maker_called(self, name: str) -> str | None:
        return self._maker_by_key.get(loose_key(name))

    def printed_starts(self, key: str) -> Iterator[str]:
        """A loose key that starts in an older or another way, as it is printed now."""
        for old, new in self._other_codes.items():
            if key.startswith(old) and not key[len(old) : len(old) + 1].isalpha():
                yield new + key[len(old) :]

    @cached_property
    def by_loose_key(self) -> dict[str, list[int]]:
        rows = [*self._built_in, *self._users.values(), *self._all_twins()]
        return _indexed((loose_key(self._names[row]), row) for row in rows)

    def _candidates(self, written: str) -> Iterator[list[int]]:
        exact, loose = part_key(written), loose_key(written)
        if exact in self._users:
            yield self._twins.get(exact) or [self._users[exact]]
        built_in = self._built_in_by_key.get(loose, [])
        if self._users and not self.newest.isdisjoint(built_in):
            yield [row for row in self.by_loose_key[loose] if row not in built_in]
        if any(part_key(self._names[row]) == exact for row in built_in):
            # People leave hyphens out, but one that they write and only one part has decides.
            yield [r for r in built_in if _hyphens(exact) <= _hyphens(part_key(self._names[r]))]
        for key in (loose, *self.printed_starts(loose)):
            yield (self.by_loose_key if self._users else self._built_in_by_key).get(key, [])
        spelled = self._by_spelling.get(loose, [])
        yield [row for row in spelled if row not in self.newest]
        yield spelled

    @cached_property
    def _by_spelling(self) -> dict[str, list[int]]:
        return _indexed(
            (key, row)
            for row, templates in self._spellings.items()
            for key in {loose_key(c) for one in templates.split("\n") for c in spellings_of(one)}
            if key
        )

    @cached_property
    def _built_in_keys(self) -> list[str]:
        # Every answer needs these, and one long text is several times quicker than many short ones.
        return loose_key("\0".join(self._names[row] for row in self._built_in)).split("\0")

    @cached_property
    def _built_in_by_key(self) -> dict[str, list[int]]:
        return _indexed(zip(self._built_in_keys, self._built_in, strict=False))

    def _all_twins(self) -> Iterator[int]:
        return (row for key, rows in self._twins.items() for row in rows if row != self._users[key])

    @cached_property
    def _maker_by_key(self) -> dict[str, str]:
        makers = set(self._makers) - {""}
        names = {other: name for other, name in self._other_names.items() if name in makers}
        return {loose_key(name): maker for name, maker in names.items()} | {
            loose_key(maker): maker for maker in sorted(makers)
        }

    @cached_property
    def _name_sizes(self) -> list[int]:
        return sorted({len(key) for key in self._maker_by_key if key}, reverse=True)


def _indexed(keyed: Iterable[tuple[str, int]]) -> dict[str, list[int]]:
    index = defaultdict(list)
    for key, row in keyed:
        index[key].append(row)
    return dict(index)


def _hyphens(key: str) -> set[int]:
    return set(accumulate(map(len, key.split("-")[:-1])))
