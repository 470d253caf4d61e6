"""From a list of installed parts to an order, with what became of each line."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from recommender.catalog.prices.purchases import Purchase, by_supplier
from recommender.engine.screening import Engine
from recommender.files.file_notices import for_each_result
from recommender.files.source import Source
from recommender.model.inputs.machine import OF_A_SHANK
from recommender.model.kinds import FORK, SHANK
from recommender.model.messages.errors import quoted
from recommender.model.messages.notices import Notice, distinct, info, texts, warning
from recommender.model.messages.sentences import first_few, listed
from recommender.model.quantities.money import as_number
from recommender.model.results.lookups import (
    Equivalent,
    LineStatus,
    ListLine,
    Replacement,
    ReplacementList,
)
from recommender.worn.buying import Bought, Need, bought_together
from recommender.worn.installed import Installed, read_installed
from recommender.worn.sources import Finder, Item, SourceFinder, Sources

_NAMES_SHOWN = 5
_ALL_WEAKER = warning(
    "only_weaker", "Each part that fits is much weaker, so none is picked. Check them under a load."
)
_ALL_LACKING = warning(
    "only_lesser",
    "Each part that fits lacks something that this one has, such as needing no grease, so none is"
    " picked. Get a quote for its own code, or look it up alone to see what differs.",
)
_NOTHING_FITS = warning("no_replacement", "No part has its pin and thread, and meets the duty.")
_NOT_RATED = warning(
    "replacement_not_rated",
    "Its replacement is in no table, and fits by its code's pattern. Its ratings are not known.",
)
_WITHOUT_A_PIN = warning("pin_not_ordered", "Its replacement is the fork alone. Order a pin too.")
_NOT_PROVEN = info("order_not_proven", "Time ran out, so a cheaper order may be possible.")
# These are about finding another part, and say nothing to someone who buys the same again.
_ON_REPLACING = (
    "code_decoded",
    "pattern",
    "size_unsettled",
    "interface_unsettled",
    "beyond_the_tables",
)


def replacement_list(
    source: Source, engine: Engine, shared: dict[str, Any], find: Finder
) -> ReplacementList:
    """`shared` are duty fields for every line."""
    parts = read_installed(source, engine)
    wanted = [part for part in parts if part.is_a_joint and part.quantity and not part.question]
    finder, found, counts = SourceFinder(engine, find), dict[str, Sources](), Counter[str]()
    for part in wanted:
        counts[_key(part)] += part.quantity
        if _key(part) not in found:
            found[_key(part)] = finder.sources(part, _fields_for(part, shared, engine))
    needs = {key: Need(sources, counts[key]) for key, sources in found.items()}
    bought = bought_together(list(needs.values()))
    outcomes = {
        key: _Outcome(engine, need, item, bought, _needed_alike(need, needs))
        for (key, need), item in zip(needs.items(), bought.items, strict=True)
    }
    of_rows = {part.row: outcomes[_key(part)] for part in wanted}
    lines = [of_rows[p.row].line(p) if p.row in of_rows else _left_out(p) for p in parts]
    unpriced = Counter[Item]()
    for outcome in outcomes.values():
        if outcome.item and outcome.status in ("no price", "short of stock"):
            unpriced[outcome.item] += outcome.need.quantity
    purchases = [
        *bought.purchases.items(),
        *((i, Purchase(n, n, None)) for i, n in unpriced.items()),
    ]
    others = [part.text for part in parts if not part.is_a_joint]
    notices = [
        *_on_the_order(engine, bought, list(outcomes.values()), others),
        *for_each_result(source.notices, [source.name]),
    ]
    return ReplacementList(
        lines=[_as_released(line) for line in lines if line.status != "not a joint"],
        all_lines=lines,
        currency=engine.prices.currency,
        order=by_supplier(
            purchase.as_line(item.part, item.maker, rated=item.row is not None)
            for item, purchase in purchases
        ),
        cost=as_number(sum(one.total for _, one in purchases)) if bought.purchases else None,
        passed_over=others,
        notices=distinct(notices),
        warnings=texts(source.notices),
    )


def _key(part: Installed) -> str:
    return repr((part.text, part.own_code, part.measured, part.features))


def _fields_for(part: Installed, shared: dict[str, Any], engine: Engine) -> dict[str, Any]:
    """A thread that is given for the whole list is not that of its bearings."""
    if engine.catalog.kinds.lacks(part.kind, SHANK):
        shared = {name: value for name, value in shared.items() if name not in OF_A_SHANK}
    return shared | part.measured


def _needed_alike(need: Need, needs: dict[str, Need]) -> int:
    """On all the lines with its old part, which would share their price breaks."""
    itself = need.sources.itself
    if itself is None:
        return need.quantity
    return sum(other.quantity for other in needs.values() if other.sources.itself == itself)


def _line_for(part: Installed, status: LineStatus, notices: list[Notice], **more: Any) -> ListLine:
    return ListLine(
        row=part.row,
        where=part.where,
        code=part.text,
        quantity=part.quantity,
        extra=part.extra,
        status=status,
        notices=distinct([*part.notices, *notices]),
        **more,
    )


def _left_out(part: Installed) -> ListLine:
    if part.question:
        return _line_for(part, "needs an answer", [part.question])
    return _line_for(part, "none wanted" if part.is_a_joint else "not a joint", [])


def _as_released(line: ListLine) -> Replacement:
    return Replacement(**{name: getattr(line, name) for name in Replacement.model_fields})


class _Outcome:
    """What became of the lines that have one need. `item` is what the order has for them."""

    def __init__(
        self, engine: Engine, need: Need, item: Item | None, bought: Bought, needed_alike: int
    ) -> None:
        self.need = need
        self._kinds = engine.catalog.kinds
        self._purchase = bought.purchases[item] if item else None
        self._needed_alike = needed_alike
        sources = need.sources
        self.status: LineStatus
        if item:
            self.status = "bought again" if item == sources.itself else "replaced"
        elif sources.quoted:
            self.status, item = "short of stock", sources.quoted[0]
        elif sources.closest:
            self.status, item = "no price", sources.closest[0]
        else:
            self.status = "needs an answer"
        self.item = item
        self.is_itself = item is not None and item == sources.itself

    def line(self, part: Installed) -> ListLine:
        answer, (new, replacement) = self.need.sources.answer, self._replacement()
        offer = self._purchase.offer if self._purchase else None
        if self.is_itself and part.own_code and not (answer and answer.readings):
            part = replace(part, text=part.own_code)  # its words were not needed
        return _line_for(
            part,
            self.status,
            list(self._notices(part)),
            interface=answer.interface if answer else None,
            decoded=bool(answer and answer.decoded),
            replacement=replacement,
            buy=self.item.part if self.item else None,
            buys_old=self.is_itself,
            supplier=offer.supplier if offer else None,
            **self._prices(new, part.quantity),
        )

    def _replacement(self) -> tuple[Item | None, Equivalent | None]:
        """What is bought in its place. If it is bought again, the best that could have been."""
        sources = self.need.sources
        if self.item and self.item in sources.others:
            return self.item, sources.others[self.item]
        rivals = {item: item.purchase(self._needed_alike) for item in sources.others}
        if priced := [item for item, purchase in rivals.items() if purchase.offer]:
            cheapest = min(priced, key=lambda item: rivals[item].total)
            return cheapest, sources.others[cheapest]
        return sources.closest or (None, None)

    def _priced(self, item: Item | None) -> Purchase | None:
        if item is None or item == self.item:
            return self._purchase if item else None
        purchase = item.purchase(self._needed_alike)
        return purchase if purchase.offer else None

    def _prices(self, new_item: Item | None, quantity: int) -> dict[str, float]:
        old, new = self._priced(self.need.sources.itself), self._priced(new_item)
        prices = {}
        if old and old.offer:
            prices["old_price"] = old.offer.price
        if new and new.offer:
            prices |= {"new_price": new.offer.price, "total": new.offer.price * quantity}
        if old and new:
            prices["saving"] = round((old.total / old.needed - new.total / new.needed) * quantity)
        return {name: as_number(amount) for name, amount in prices.items()}

    def _notices(self, part: Installed) -> Iterator[Notice]:
        answer, fault = self.need.sources.answer, self.need.sources.fault
        if self.status == "short of stock":
            assert self.item
            text = f"No supplier has {self.need.quantity} of {self.item.part}"
            is_alone = not self.item.purchase(self.need.quantity).offer
            yield warning(
                "stock_short", f"{text}{'' if is_alone else ' beside the earlier lines'}."
            )
        if fault and not self.is_itself:
            yield fault
        if answer is None:
            return
        for notice in answer.notices:
            is_idle = self.is_itself and (notice.code in _ON_REPLACING or not answer.readings)
            if notice.text not in answer.general_notes and not is_idle:
                yield notice
        if self.item and not self.is_itself:
            if self.item.row is None:
                yield _NOT_RATED
            if self._kinds.has(part.kind, FORK):
                yield _WITHOUT_A_PIN
        elif not self.item and not answer.unsettled:
            yield _why_none(answer.equivalents)

    @property
    def general(self) -> list[Notice]:
        """What any such code would get."""
        answer = self.need.sources.answer
        notices = [n for n in answer.notices if n.text in answer.general_notes] if answer else []
        return [n for n in notices if not (self.is_itself and n.code == "old_ratings_unknown")]


def _why_none(equivalents: Sequence[Equivalent]) -> Notice:
    if equivalents and all(one.much_weaker for one in equivalents):
        return _ALL_WEAKER
    return _ALL_LACKING if any(one.is_usable for one in equivalents) else _NOTHING_FITS


def _on_the_order(
    engine: Engine, bought: Bought, outcomes: list[_Outcome], others: list[str]
) -> Iterator[Notice]:
    for outcome in outcomes:
        if outcome.item and outcome.status == "short of stock":
            part = outcome.item.part
            yield info("stock_short", f"{part} is short of stock, so it has no price.").about(part)
    for item in bought.purchases:
        if item.row is not None:
            doubts = engine.prices.doubts(item.row)
            yield from (one.after(f"{item.part}: ").about(item.part) for one in doubts)
    if others:
        names = listed(first_few([quoted(name) for name in others], _NAMES_SHOWN))
        yield warning(
            "lines_passed_over", f"Passed over {len(others)} of the lines, as no joint: {names}."
        )
    if not bought.is_proven:
        yield _NOT_PROVEN
    for outcome in outcomes:
        yield from outcome.general
    yield from (*engine.prices.notices(), *engine.notices)
