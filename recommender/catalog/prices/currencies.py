"""One currency for all prices, by the user's rates where they have several."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recommender.catalog.catalog import Catalog
from recommender.files.tables.cell_text import cell_text, text_at
from recommender.files.tables.cells import currencies_written, signs_in
from recommender.files.tables.table import Table
from recommender.model.messages.errors import InputError, quoted
from recommender.model.messages.notices import Notice, info
from recommender.model.messages.sentences import Message
from recommender.model.messages.ways_out import Option
from recommender.model.quantities.money import agreed_currencies, currency_named, split_currency
from recommender.model.quantities.numbers import parse_number, split_quantity

Rates = Mapping[str, float | str]
_IN_A_TITLE = re.compile(
    r"(?i:(?:prices?|preise|amounts)(?: are)? in|currency:?|währung:?) +"
    r"(?:[A-Za-z ]{3,30}\()?([A-Z]{3})\b"
)


class Exchange(NamedTuple):
    """`rates` give what one of each other currency is worth in `currency`."""

    currency: str | None
    rates: dict[str, float]
    found: dict[Table | None, set[str]]  # None stands for the catalogues' constants

    def of_catalogues(self, tables: Sequence[Table]) -> float:
        codes = self.found.get(None, set()).union(*(self.found[table] for table in tables))
        if len(codes) > 1:
            raise InputError(
                "The catalogues mix currencies. Move the prices to a price list.",
                code="contradiction",
            )
        return self.rates.get(min(codes, default=""), 1.0)

    def of_rows(self, table: Table) -> NDArray[np.float64]:
        """Each row's rate, which is NaN where it can't be told."""
        own, price = self.found[table], table.column("price")
        if len(own) < 2 or price is None:
            return np.full(len(table.rows), self.rates.get(min(own, default=""), 1.0))
        column = table.column("currency")
        rates = []
        for row, code in enumerate(price.codes.tolist()):
            beside = {text_at(column, row)} - {""} if column else set()
            written = signs_in(price.cells[code]) | beside or {price.unit} - {""}
            codes = agreed_currencies(written)
            is_clear = len(codes) == 1 and codes <= own
            rates.append(self.rates.get(codes.pop(), 1.0) if is_clear else np.nan)
        return np.array(rates)

    def notices(self) -> list[Notice]:
        return [
            info(
                "exchange_rate",
                f"Prices in {code} are converted at 1 {code} = {rate:g} {self.currency}.",
            )
            for code, rate in self.rates.items()
        ]


def exchange(tables: Sequence[Table], catalog: Catalog, given: Rates) -> Exchange:
    """`tables` are those with prices. A catalog.toml may give its currency as a constant."""
    stated = set(catalog.distinct("currency")) if "price" in catalog.columns else set()
    found: dict[Table | None, set[str]] = {None: agreed_currencies(stated)} if stated else {}
    for table in tables:
        price, currency = table.column("price"), table.column("currency")
        written = currencies_written(price) if price else set()
        written |= set(filter(None, map(cell_text, currency.cells))) if currency else set()
        # A title settles which dollar is meant, or names the currency if nothing else does.
        titled = {code for title in table.remarks for code in _IN_A_TITLE.findall(title)}
        if len(titled) == 1 and currency_named(min(titled)) and written <= {"$", "¥", "kr"}:
            written |= titled if len(agreed_currencies(written | titled)) == 1 else set()
        found[table] = agreed_currencies(written)
    rates, targets = _read_rates(given)
    used = set[str]().union(*found.values())
    codes = (used - rates.keys()) | targets
    if len(codes) > 1:
        where = "; ".join(
            f"{', '.join(sorted(o))} in {t.source.name if t else 'the catalogues'}"
            for t, o in found.items()
            if o
        )
        first, *_, other = sorted(codes)
        raise InputError(
            f"The prices mix currencies: {where}. Convert them to one, or give what one {other} is"
            f" worth in {first}, as in " + Message(Option("rate", other), "."),
            code="contradiction",
        )
    code = next(iter(codes), None)
    if rates and used and (code is None or code in rates):
        example = f"{min(rates)}=0.92{'USD' if min(rates) == 'EUR' else 'EUR'}"
        raise InputError(
            f"names no currency to convert into. Write it like {example}.",
            field="rate",
            code="missing_unit",
        )
    for table in (table for table in tables if not found[table] and not stated):
        if rates:
            message = 'names no currency, so no rate can be applied. Add a column "currency".'
            raise InputError(message, place=table.source.name, code="missing_unit")
        if code:
            table.source.warn(
                "currency_assumed", f"names no currency, so its prices are taken as {code}."
            )
    return Exchange(code, {name: rate for name, rate in rates.items() if name in used}, found)


def _read_rates(given: Rates) -> tuple[dict[str, float], set[str]]:
    if not isinstance(given, Mapping):
        raise InputError(
            'must map each currency to a number, as in {"USD": 0.92}.',
            field="rate",
            code="unreadable_value",
        )
    rates, targets = {}, set[str]()
    for name, value in given.items():
        amount, signs = split_currency(str(value))
        try:
            digits, rest = split_quantity(amount)
            rate = 0.0 if rest else parse_number(digits)
        except InputError as error:
            raise error.of_field("rate") from None
        if not (code := currency_named(str(name))) or not 1e-9 < rate < 1e9:
            message = (
                f"{quoted(f'{name}={value}')} is no currency and rate. Write it like USD=0.92."
            )
            raise InputError(message, field="rate", code="unreadable_value")
        rates[code] = rate
        targets |= agreed_currencies(set(signs))
    return rates, targets
