"""From a list of installed parts to an order: for each, itself again or a replacement."""

from collections import Counter
from collections.abc import Callable
from typing import Any, NamedTuple

from recommender.answers.replacing.old_part import OldPart
from recommender.assemblies.kit_of_a_part import kit_for
from recommender.catalog.identity import unrated_key
from recommender.catalog.prices.offers import Offer
from recommender.catalog.prices.purchases import Purchase, by_supplier, cheapest_purchase
from recommender.engine.duties.conditions import Conditions
from recommender.engine.screening import Engine
from recommender.files.file_notices import for_each_result
from recommender.files.source import Source
from recommender.lookup.installed_parts import Installed, read_installed
from recommender.lookup.parts import rows_that_fit
from recommender.model.inputs.duty import Duty, PartialDuty
from recommender.model.inputs.fields import MATING, PRACTICE
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import Notice, distinct, texts, warning
from recommender.model.messages.sentences import first_few, joined, listed, without
from recommender.model.quantities.money import as_number
from recommender.model.results.lookups import Equivalent, Equivalents, Replacement, ReplacementList

Finder = Callable[[str, dict[str, Any]], Equivalents]
_NAMES_SHOWN = 5
_ALL_WEAKER = warning(
    "only_weaker", "Each part that fits is much weaker, so none is picked. Check them under a load."
)


class _Item(NamedTuple):
    """Something to buy. `row` is None for a code that is in no table."""

    part: str
    maker: str
    row: int | None
    offers: tuple[Offer, ...]

    def purchase(self, needed: int) -> Purchase:
        """With no offer, if there is no price or too little stock."""
        return cheapest_purchase(self.offers, needed) or Purchase(needed, needed, None)


class _Choice(NamedTuple):
    """`old` is the installed part, if it serves and can be bought. `new` is `best` as an item."""

    answer: Equivalents
    old: _Item | None
    best: Equivalent | None
    new: _Item | None
    bought: _Item | None


def replacement_list(
    source: Source, engine: Engine, shared: dict[str, Any], find: Finder
) -> ReplacementList:
    """A row that can't be read gets a note, so that one odd code doesn't stop the list."""
    parts, others = read_installed(source, engine)
    needs = Counter[str]()
    for part in parts:
        needs[_key(part)] += part.quantity
    choices: dict[str, _Choice | Notice] = {}
    lines, general, wanted = [], list[Notice](), Counter[_Item]()
    for part in parts:
        if (key := _key(part)) not in choices:
            choices[key] = _choice(engine, part, needs[key], shared | part.measured, find)
        choice = choices[key]
        lines.append(_line(part, choice, needs[key]))
        if isinstance(choice, _Choice):
            general += [n for n in choice.answer.notices if n.text in choice.answer.general_notes]
            if choice.bought:
                wanted[choice.bought] += part.quantity
    purchases = {item: item.purchase(needed) for item, needed in wanted.items()}
    totals = [purchase.total for purchase in purchases.values() if purchase.offer]
    on_the_file = for_each_result(source.notices, [source.name])
    return ReplacementList(
        lines=lines,
        currency=engine.prices.currency,
        order=by_supplier(
            purchase.as_line(item.part, item.maker, rated=item.row is not None)
            for item, purchase in purchases.items()
        ),
        cost=as_number(sum(totals)) if totals else None,
        passed_over=others,
        notices=distinct([*_order_notices(engine, purchases, others), *general, *on_the_file]),
        warnings=texts(source.notices),
    )


def _key(part: Installed) -> str:
    return repr((part.text, part.measured))


def _choice(
    engine: Engine, part: Installed, needed: int, duty: dict[str, Any], find: Finder
) -> _Choice | Notice:
    """The old part is bought again, unless a drop-in costs less."""
    try:
        answer = find(part.text, duty)
    except InputError as error:
        why = joined(" ", (problem.message for problem in error.problems))
        return warning(error.problems[0].code, without(why, "measurements"))
    old = _itself(engine, part.text, PartialDuty.of(duty))
    old = old if old and old.purchase(needed).offer else None
    best = _best(engine, answer, needed)
    new = _item_for(engine, best) if best else None
    if old and best and new:
        rival = new.purchase(needed)
        is_better = best.drop_in and rival.offer and rival.total < old.purchase(needed).total
        return _Choice(answer, old, best, new, new if is_better else old)
    return _Choice(answer, old, best, new, old or new)


def _item(engine: Engine, row: int) -> _Item:
    catalog = engine.catalog
    return _Item(catalog.names[row], catalog.cell("maker", row), row, (*engine.prices.offers(row),))


def _item_for(engine: Engine, equivalent: Equivalent) -> _Item:
    return _item(engine, engine.catalog.find(equivalent.part, equivalent.maker))


def _itself(engine: Engine, text: str, duty: PartialDuty) -> _Item | None:
    """The old part, unless the duty asks for what it is not known to give."""
    part = OldPart.of(engine, text, duty)
    row, duty = part.identity.row, duty.model_copy(update={"drop_in": False})
    asks_more = bool(duty.stated().keys() - {*MATING, *PRACTICE, "drop_in"})
    if not part.is_as_coded or (row is None and asks_more):
        return None
    if row is None:
        code = part.words.code or text
        return _Item(
            code, "", None, (*engine.prices.of_unrated(unrated_key(code, engine.patterns)),)
        )
    if duty.has_loads:
        conditions = Conditions.of(Duty.of(duty.stated()), "check")
        serves = engine.judge(conditions, kit_for(engine, conditions, row)).verdict == "pass"
    else:
        serves = not asks_more or row in rows_that_fit(engine, duty, every_option=True)
    return _item(engine, row) if serves else None


def _best(engine: Engine, answer: Equivalents, needed: int) -> Equivalent | None:
    """The cheapest drop-in, or else the closest part. None while the interface is in doubt."""
    if answer.unsettled:
        return None
    usable = [one for one in answer.equivalents if one.is_usable and not one.passed_over]
    priced = []
    for one in (one for one in usable if one.drop_in and one.price is not None):
        purchase = _item_for(engine, one).purchase(needed)
        if purchase.offer:
            priced.append((purchase.total, one))
    return min(priced, key=lambda pair: pair[0])[1] if priced else next(iter(usable), None)


def _line(part: Installed, choice: _Choice | Notice, needed: int) -> Replacement:
    """`needed` is for all the lines with its code, which share their price breaks."""
    line = Replacement(row=part.row, where=part.where, code=part.text, quantity=part.quantity)
    if isinstance(choice, Notice):
        return line.noting([*part.notices, choice])
    answer = choice.answer
    old, new = (item.purchase(needed) if item else None for item in (choice.old, choice.new))
    found: dict[str, Any] = {
        "interface": answer.interface,
        "decoded": answer.decoded,
        "replacement": choice.best,
        "buy": choice.bought.part if choice.bought else None,
        "buys_old": choice.old is not None and choice.bought is choice.old,
    }
    if old and old.offer:
        found["old_price"] = as_number(old.offer.price)
    if new and new.offer:
        found["new_price"] = as_number(new.offer.price)
        found["total"] = as_number(new.offer.price * part.quantity)
        if old:
            found["saving"] = as_number(round((old.total - new.total) * part.quantity / needed))
    notices = [*part.notices, *(n for n in answer.notices if n.text not in answer.general_notes)]
    if not choice.bought and answer.equivalents and all(e.much_weaker for e in answer.equivalents):
        notices.append(_ALL_WEAKER)
    return line.model_copy(update=found).noting(notices)


def _order_notices(
    engine: Engine, purchases: dict[_Item, Purchase], others: list[str]
) -> list[Notice]:
    notices = []
    for item, purchase in purchases.items():
        if item.offers and not purchase.offer:
            text = f"No supplier has {purchase.needed} of {item.part}, so it has no price."
            notices.append(warning("stock_short", text).about(item.part))
        if item.row is not None:
            doubts = engine.prices.doubts(item.row)
            notices += [one.after(f"{item.part}: ").about(item.part) for one in doubts]
    if others:
        names = listed(first_few([quoted(name) for name in others], _NAMES_SHOWN))
        text = f"Passed over {len(others)} of the lines, as no joint: {names}."
        notices.append(warning("lines_passed_over", text))
    return notices
