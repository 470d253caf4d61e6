"""The bodies that a duty allows, and the stock that each is made of."""

import math
from typing import Any, NamedTuple, get_args

from recommender.catalog.prices.offers import Offer, Prices
from recommender.catalog.stock.names import insert_name, rod_name
from recommender.catalog.stock.stock import Stock
from recommender.catalog.stock.tables import Row
from recommender.model.inputs.link_duty import JointOrLink
from recommender.model.messages.errors import InputError
from recommender.model.results.links import Construction


class BodyChoice(NamedTuple):
    construction: Construction
    tube: Row  # with its material's figures, and empty for a rod

    @property
    def figures(self) -> dict[str, Any]:
        return self.tube | {"construction": self.construction}


class StockItem(NamedTuple):
    """A tube or a rod, by the metre, or an insert, by the piece."""

    name: str
    role: str
    priced_as: tuple[str, ...]  # the names under which a price list may have it, closest first

    def offers(self, prices: Prices) -> list[Offer]:
        return prices.of_stock(*self.priced_as)


def allowed_bodies(stock: Stock, duty: JointOrLink) -> list[BodyChoice]:
    """Those of one construction are neighbours. An unknown tube or material is refused."""
    tubes = list(stock.tubes.values())
    if duty.tubes:
        named = (tube for name in duty.tubes for tube in stock.require_tubes(name))
        tubes = list({tube["part"]: tube for tube in named}.values())
    if duty.materials:
        materials = set(map(stock.material_named, duty.materials))
        tubes = [tube for tube in tubes if tube["material"] in materials]
        if not tubes:
            message = "leave none of the tubes that are named or stocked. Give others, or none."
            raise InputError(message, field="materials", code="contradiction")
    tubes.sort(key=lambda tube: (tube["outer_diameter"], tube["wall"], tube["part"]))
    bodies = []
    for construction in [duty.body] if duty.body else get_args(Construction):
        if construction != "rod":
            bodies += [BodyChoice(construction, tube) for tube in tubes]
        elif not (duty.tubes or duty.materials):
            bodies.append(BodyChoice("rod", {}))
    return bodies


def stock_of(body: BodyChoice, thread: str, hands: tuple[str, str], grade: str) -> list[StockItem]:
    """The tube or the rod, and then any inserts."""
    if body.construction == "rod":
        name = rod_name(thread, grade)
        return [StockItem(name, "rod", (name, rod_name(thread)))]
    tube = body.tube["part"]
    items = [StockItem(tube, "tube", (tube,))]
    if body.construction == "welded":
        for hand in hands:
            names = tuple(insert_name(thread, h, t) for t in (tube, "") for h in (hand, None))
            items.append(StockItem(names[0], "insert", names))
    return items


def price_of_one(item: StockItem, prices: Prices) -> float:
    """In millionths, for a metre or a piece at the least order, or NaN."""
    offers = [offer for offer in item.offers(prices) if offer.bought(1)]
    best = min(offers, key=lambda offer: (offer.min_quantity, offer.price), default=None)
    return float(best.price) if best else math.nan
