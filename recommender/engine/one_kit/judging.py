"""A judged kit as a result: the rules' findings, with its parts, mass and cost."""

import math
from collections.abc import Iterator, Sequence

from recommender.catalog.describing import description
from recommender.catalog.prices.offers import Prices
from recommender.engine.one_kit.checks import governing
from recommender.engine.one_kit.findings import Findings
from recommender.engine.one_kit.second_opinions import on_a_dispute
from recommender.engine.scopes.subjects import OneKit
from recommender.model.messages.figures import Quantity
from recommender.model.messages.notices import Notice, distinct, warning
from recommender.model.messages.sentences import joined, say
from recommender.model.quantities.money import as_number
from recommender.model.results.kits import Kit, Line, SecondOpinion


def as_kit(
    found: Findings,
    prices: Prices,
    general: Sequence[Notice],
    alternatives: list[str],
    opinions: list[SecondOpinion],
) -> Kit:
    """`general` are the notices that are told with every result."""
    kit, catalog = found.kit, found.kit.catalog
    part, cost = catalog.names[kit.row], cost_of(kit, prices)
    checks, values = found.checks(), found.values()
    own = [*(one for row, _ in kit.lines() for one in catalog.notices(row)), *found.notices()]
    if cost is not None:
        own += _doubts_on_prices(kit, prices)
        general = [*prices.notices(), *general]
    elif prices.has_limited_stock:
        own += _on_shortages(kit, prices)
    disputes = on_a_dispute(values.get("life"), found.verdict, opinions)
    relubrication = found.relubrication(values)
    kind = catalog.kinds[catalog.cell("kind", kit.row)]
    return Kit(
        part=part,
        maker=catalog.cell("maker", kit.row),
        description=description(lambda name: catalog.cell(name, kit.row), kind),
        family=catalog.cell("family", kit.row),
        method=found.method.name,
        verdict=found.verdict,
        mass=mass_of(kit),
        mass_is_minimum=kit.mass_is_minimum(),
        cost=cost,
        currency=prices.currency,
        lines=lines_of(kit, prices),
        checks=checks,
        values=values,
        relubrication=relubrication,
        governing=governing(checks),
        alternatives=alternatives,
        assumed=found.assumed(),
        bolted_to=joined(", ", found.holding(found.method.bolted_to)),
        how_to_fit=joined(
            " ", [*found.holding(found.method.how_to_fit), _on_regreasing(relubrication)]
        ),
        second_opinions=opinions,
        extra=catalog.extra(kit.row),
        advice=found.holding(found.method.advice),
        notices=distinct(
            [*(one.about(part) for one in own), *general, *(one.about(part) for one in disputes)]
        ),
    )


def _on_regreasing(hours: float | str | None) -> str:
    if not isinstance(hours, float):
        return ""
    return say("Regrease it every {hours}.", hours=Quantity(hours, "h", digits=2, to_type="down"))


def mass_of(kit: OneKit) -> float | None:
    masses = [(kit.catalog.cell("mass", row), count) for row, count in kit.lines()]
    if any(mass is None for mass, _ in masses):
        return None
    return round(float(sum(mass * count for mass, count in masses)), 6)


def cost_of(kit: OneKit, prices: Prices) -> float | None:
    cost = sum(prices.unit_prices(count).item(row) * count for row, count in kit.lines())
    return None if math.isnan(cost) else as_number(round(cost))


def lines_of(kit: OneKit, prices: Prices) -> list[Line]:
    return [_line(kit, *line, prices) for line in kit.lines()]


def _line(kit: OneKit, row: int, count: int, prices: Prices) -> Line:
    least, pack = prices.least_order(row, count) if prices else (count, 1)
    return Line(
        part=kit.catalog.names[row],
        maker=kit.catalog.cell("maker", row),
        role=kit.catalog.cell("kind", row),
        quantity=count,
        least_order=least if least > count * prices.kits else None,
        pack_size=pack if pack > 1 else None,
    )


def _on_shortages(kit: OneKit, prices: Prices) -> Iterator[Notice]:
    for row, count in kit.lines():
        if prices.offers(row) and math.isnan(prices.unit_prices(count).item(row)):
            text = f"No supplier has {count * prices.kits:,} of {kit.catalog.names[row]}."
            yield warning("stock_short", text)


def _doubts_on_prices(kit: OneKit, prices: Prices) -> Iterator[Notice]:
    for row, _ in kit.lines():
        whose = "" if row == kit.row else f"{kit.catalog.names[row]}: "
        yield from (doubt.after(whose) for doubt in prices.doubts(row))
