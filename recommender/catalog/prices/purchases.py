"""Buying one part under its offers, and the line of an order that says so."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from recommender.catalog.prices.offers import Offer
from recommender.model.quantities.money import as_number
from recommender.model.results.bill import OrderLine


class Purchase(NamedTuple):
    needed: int
    bought: int
    offer: Offer | None

    @property
    def total(self) -> int:
        return self.offer.price * self.bought if self.offer else 0

    def as_line(self, part: str, maker: str, **more: Any) -> OrderLine:
        return OrderLine(
            part=part,
            maker=maker,
            supplier=self.offer.supplier if self.offer else None,
            needed=self.needed,
            bought=self.bought,
            unit_price=as_number(self.offer.price) if self.offer else None,
            total=as_number(self.total) if self.offer else None,
            lead_time=self.offer.lead_time if self.offer else None,
            **more,
        )


def cheapest_purchase(
    offers: Sequence[Offer], needed: int, among: Collection[str] | None = None
) -> Purchase | None:
    """The cheapest way to cover a need, or None if these suppliers can't."""
    if not offers:
        return Purchase(needed, needed, None)
    ways = (
        Purchase(needed, bought, offer)
        for offer in offers
        if (among is None or offer.supplier in among) and (bought := offer.bought(needed))
    )
    return min(ways, key=lambda way: (way.total, way.bought), default=None)


def by_supplier(lines: Iterable[OrderLine]) -> list[OrderLine]:
    """Those with no price come last."""
    return sorted(lines, key=lambda line: (line.supplier is None, line.supplier or "", line.part))
