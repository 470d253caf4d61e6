"""The bodies that a duty allows, and the stock that each is made of."""

import math
from typing import Any, NamedTuple, get_args

from recommender.assemblies.candidates import StockItem
from recommender.catalog.prices.offers import Prices
from recommender.catalog.stock.names import insert_name, rod_name
from recommender.catalog.stock.stock import Stock, offered_unasked
from recommender.catalog.stock.tables import Row
from recommender.engine.duties.conditions import Conditions
from recommender.model.messages.errors import InputError
from recommender.model.results.links import Construction


class BodyChoice(NamedTuple):
    construction: Construction
    tube: Row  # with its material's figures, and empty for a rod

    @property
    def figures(self) -> dict[str, Any]:
        return self.tube | {"construction": self.construction}


def allowed_bodies(stock: Stock, conditions: Conditions) -> list[BodyChoice]:
    """Bodies of one construction are neighbours. An unknown tube or material is refused."""
    tubes = list(stock.tubes.values())
    body, tube_names, material_names = map(conditions.values.get, ("body", "tubes", "materials"))
    is_asked_for = any(side.values["stainless"] for side in conditions.sides)
    may_be_stainless = is_asked_for or bool(material_names)
    if tube_names:
        named = (one for name in tube_names for one in stock.require_tubes(name, may_be_stainless))
        tubes = list({tube["part"]: tube for tube in named}.values())
    elif not may_be_stainless:
        tubes = offered_unasked(tubes)
    if material_names:
        materials = set(map(stock.material_named, material_names))
        tubes = [tube for tube in tubes if tube["material"] in materials]
        if not tubes:
            message = "leave none of the tubes that are named or stocked. Give others, or none."
            raise InputError(message, field="materials", code="contradiction")
    tubes.sort(key=lambda tube: (tube["outer_diameter"], tube["wall"], tube["part"]))
    bodies = []
    for construction in [body] if body else get_args(Construction):
        if construction != "rod":
            bodies += [BodyChoice(construction, tube) for tube in tubes]
        elif not (tube_names or material_names):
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
