"""What could be bought for one line: the old part itself, or another that fits."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

from recommender.answers.replacing.old_part import OldPart
from recommender.assemblies.kit_of_a_part import kit_for
from recommender.catalog.descriptions import contradicts
from recommender.catalog.identity import FEATURES, identify, unrated_key
from recommender.catalog.manifest import Cells
from recommender.catalog.prices.offers import Offer
from recommender.catalog.prices.purchases import Purchase, cheapest_purchase
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.lookup.parts import rows_that_fit
from recommender.model.inputs.duty import Duty, PartialDuty
from recommender.model.inputs.fields import MATING, PRACTICE
from recommender.model.kinds import FORK
from recommender.model.messages.errors import InputError
from recommender.model.messages.notices import Notice, warning
from recommender.model.messages.sentences import joined, without
from recommender.model.results.lookups import Equivalent, Equivalents
from recommender.worn.installed import Installed

Finder = Callable[[str, dict[str, Any]], Equivalents]
_MOST_UNRATED = 2_000  # quoted codes that are read by their patterns, as each takes a while
_ONLY_UNKNOWN = ("unknown_part", "missing")  # faults that buying the same code again gets round


class Item(NamedTuple):
    """Something to buy. `row` is None for a code that is in no table."""

    part: str
    maker: str
    row: int | None
    offers: tuple[Offer, ...]

    def purchase(self, needed: int) -> Purchase:
        """With no offer, if there is no price or too little stock."""
        return cheapest_purchase(self.offers, needed) or Purchase(needed, needed, None)


class Sources(NamedTuple):
    """`itself` is the installed part, if it serves and is quoted.

    `others` are the quoted parts that may take its place, closest first. `closest` is for when
    nothing is quoted.
    """

    answer: Equivalents | None = None
    fault: Notice | None = None
    itself: Item | None = None
    others: Mapping[Item, Equivalent | None] = {}
    closest: tuple[Item, Equivalent] | None = None

    @property
    def quoted(self) -> list[Item]:
        return [self.itself, *self.others] if self.itself else list(self.others)


class SourceFinder:
    def __init__(self, engine: Engine, find: Finder) -> None:
        self._engine = engine
        self._find = find

    def sources(self, part: Installed, fields: dict[str, Any]) -> Sources:
        """A row that can't be read gets a fault, so that one odd code doesn't stop the list."""
        try:
            answer = self._find(part.text, fields)
        except InputError as error:
            code, why = error.problems[0].code, joined(" ", (p.message for p in error.problems))
            is_only_unknown = code in _ONLY_UNKNOWN and not _asks_more(fields)
            itself = self._unrated(part.own_code, part.text) if is_only_unknown else None
            return Sources(fault=warning(code, without(why, "measurements")), itself=itself)
        duty = PartialDuty.of(fields)
        old = OldPart.of(self._engine, part.text, duty)
        itself = self._itself(part, old, duty)
        usable = {self._item_for(one): one for one in answer.equivalents if self._serves(one, part)}
        if answer.unsettled or (itself and self._engine.catalog.kinds.has(part.kind, FORK)):
            usable = {}  # a fork may have been quoted with its pin
        drop_ins = {item: one for item, one in usable.items() if one.drop_in}
        others: dict[Item, Equivalent | None] = {
            item: one
            for item, one in (drop_ins if drop_ins or itself else usable).items()
            if item.offers
        }
        if not (itself or old.is_as_coded or answer.unsettled or _asks_more(fields)):
            others |= dict.fromkeys(self._unrated_that_fit(old, part))
        return Sources(answer, None, itself, others, next(iter(usable.items()), None))

    def _serves(self, one: Equivalent, part: Installed) -> bool:
        if not one.is_usable or one.passed_over or one.loses_a_feature:
            return False
        catalog = self._engine.catalog
        return all(catalog.cell(name, catalog.find(one.part, one.maker)) for name in part.features)

    def _item(self, row: int) -> Item:
        catalog, offers = self._engine.catalog, self._engine.prices.offers(row)
        return Item(catalog.names[row], catalog.cell("maker", row), row, tuple(offers))

    def _item_for(self, one: Equivalent) -> Item:
        return self._item(self._engine.catalog.find(one.part, one.maker))

    def _unrated(self, *codes: str) -> Item | None:
        """The first of these codes that is quoted and in no table, as its quote spells it."""
        for key in (unrated_key(code, self._engine.patterns) for code in codes if code):
            if offers := self._engine.prices.of_unrated(key):
                return Item(self._quoted_codes[key], "", None, tuple(offers))
        return None

    def _itself(self, part: Installed, old: OldPart, duty: PartialDuty) -> Item | None:
        """The old part, unless the duty asks for what it is not known to give."""
        engine, row, asks_more = self._engine, old.identity.row, _asks_more(duty.stated())
        if old.identity.meanings and not old.is_as_coded:
            return None
        if row is None:
            return None if asks_more else self._unrated(old.words.code, part.text, part.own_code)
        duty = duty.model_copy(update={"drop_in": False})
        if duty.has_loads:
            conditions = Conditions.of(Duty.of(duty.stated()), "check")
            serves = engine.verdict(conditions, kit_for(engine, conditions, row)) == "pass"
        else:
            serves = not asks_more or row in rows_that_fit(engine, duty, every_option=True)
        item = self._item(row) if serves and engine.prices.offers(row) else None
        return item or (self._unrated(part.own_code) if serves else None)

    @cached_property
    def _quoted_codes(self) -> dict[str, str]:
        return self._engine.prices.codes_in_no_table()

    @cached_property
    def _quoted_meanings(self) -> dict[str, Cells]:
        catalog, patterns = self._engine.catalog, self._engine.patterns
        codes = islice(self._quoted_codes.values(), _MOST_UNRATED)
        unlisted = (code for code in codes if not catalog.codes.rows(code))
        return {code: identify(code, catalog, patterns).agreed for code in unlisted}

    def _unrated_that_fit(self, old: OldPart, part: Installed) -> Iterator[Item]:
        """For a line that only describes its part: the quoted codes whose patterns say the same."""
        mating = ("kind", "bore") if old.is_housed else MATING
        features = [*part.features, *(name for name in FEATURES if old.old.get(name))]
        sizes = {name: old.old[name] for name in ("series", "ring_width") if name in old.old}
        for code, cells in self._quoted_meanings.items():
            is_known = all(name in cells for name in mating) and all(map(cells.get, features))
            fits = is_known and not contradicts(cells, old.settled | sizes)
            if fits and old.identity.row is None and (item := self._unrated(code)):
                yield item


def _asks_more(fields: dict[str, Any]) -> bool:
    """Than that a part fits."""
    return bool(fields.keys() - {*MATING, *PRACTICE, "drop_in"})
