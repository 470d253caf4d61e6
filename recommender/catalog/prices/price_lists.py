"""Reading a price list."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path

import numpy as np

from recommender.catalog.arrays import Mask, fill_missing, is_missing, repeated
from recommender.catalog.catalog import Catalog
from recommender.catalog.codes.patterns import Patterns
from recommender.catalog.columns import CURRENCY, MAKER, NOTE, PART, PRICE, Columns, no_order_codes
from recommender.catalog.prices.discounts import (
    A_DISCOUNT,
    find_the_discount,
    prefer_the_net_price,
    take_off_discounts,
)
from recommender.catalog.prices.price_breaks import give_each_break_a_row
from recommender.catalog.prices.quoted_parts import (
    QuotedRows,
    doubt_hands,
    keep_unknown_codes,
    part_meant,
    read_the_rest,
    stock_among,
)
from recommender.catalog.prices.terms import TERM_COLUMNS, Terms
from recommender.files.columns import Column, ColumnSpec, words
from recommender.files.digests import bare_name
from recommender.files.headers import Headers
from recommender.files.hints import Hints, how_to_settle, read_column_as, strictly_if_need_be
from recommender.files.source import PathLike, Source
from recommender.files.tables.cell_text import cell_text
from recommender.files.tables.cells import Values, read_values
from recommender.files.tables.table import Table, read_table, tell_of_unused
from recommender.model.limits import TABLE_ROWS
from recommender.model.messages.errors import quoted
from recommender.model.messages.sentences import say
from recommender.model.quantities.money import HIGHEST_PRICE, currency_named


def _count(name: str, aliases: str, beside: str = "") -> ColumnSpec:
    return ColumnSpec(name, "count", aliases=words(aliases), beside=beside, sign="not negative")


def _price_of_several(name: str, aliases: str) -> ColumnSpec:
    beside = "price cost per net ex excl vat"
    return replace(PRICE, name=name, aliases=(), later_aliases=words(aliases), beside=beside)


# The price of several, and the column that says of how many.
_DIVIDED_BY = {"pack_price": "pack_size", "line_price": "min_quantity"}


PRICE_COLUMNS = (
    PART,
    PRICE,
    MAKER,
    ColumnSpec("supplier", "text", aliases=words("vendor, distributor, lieferant, händler")),
    CURRENCY,
    _count(
        "min_quantity",
        "min qty, minimum quantity, minimum qty, moq, min order, min order qty, minimum order"
        " quantity, from qty, from quantity, price break, mindestmenge, ab menge, staffel,"
        " staffelmenge, quantity, qty, menge",
        "order ordered quoted break",
    ),
    _count(
        "pack_size",
        "pack, pack qty, pack quantity, verpackungseinheit, vpe, ve",
        "per quantity size pcs pieces units",
    ),
    _count(
        "stock", "in stock, stock qty, available, bestand, lagerbestand, lager", "quantity level"
    ),
    _count("per", "price per, price unit, preiseinheit, pe"),
    replace(
        NOTE,
        later_aliases=words(
            "description, item description, beschreibung, text, uom, unit of measure"
        ),
    ),
    _price_of_several("pack_price", "pack price, pack cost"),
    _price_of_several(
        "line_price",
        "line total, line cost, total, amount, extended, extension, subtotal, gesamtpreis, betrag,"
        " gesamt, summe, positionspreis",
    ),
)
# What `rodend parts` writes beside the prices, to help whoever fills them in.
DESCRIPTIVE_COLUMNS = (
    *("maker", "kind", "family", "bore (mm)", "thread", "hand", "gender", "static_rating (N)"),
    *("dynamic_rating (N)", "ultimate_load (N)", "tilt (deg)", "mass (g)"),
)

_DISCOUNT_UNUSED = (
    "this column is not used. The prices are before any discount. To count it, give the net prices."
)
_BEARS_ON_AN_OFFER = re.compile(r"availability|verfügbarkeit|surcharge|zuschlag", re.IGNORECASE)
_TERM_UNUSED = (
    'this column is not used. Put a surcharge into the price, and availability under "stock" or'
    ' "lead time".'
)
_PER_MANY = re.compile(r"(?:\bper|\bpro|\bje|[€$£] ?/) ?(?:10+\b|1[.,]000|hundred|thousand)", re.I)
_FOR_SEVERAL = re.compile(
    r"\b(?:(?:per|pro|je) )?(?:pack|box|bag|set)(?:ung)? (?:of|zu|à) \d+"
    r"|\b(?:per|pro|je) (?:pack|box|bag|set|pair|paar|dozen|(?!1\b)\d+)\w*"
    r"|\b(?!1\b)\d+[- ]?(?:pack|pk|pcs|pieces)\b|\bpair\b",
    re.IGNORECASE,
)
_PRICE_PER = re.compile(
    r"(?:net |list |unit )?(?:price|cost|preis) ?(?:per|pro|je|/) ?(10+)\b", re.I
)
_DESCRIPTIONS = ("description", "item description", "beschreibung")
_NOT_WHOLE = re.compile(r"\d*[.,]\d\d?(?!\d)")
_FOR_ONE = re.compile(r"unit|each|\bea\b|piece|\bpcs?\b|stück|\bstk?\b|einzel", re.IGNORECASE)
_A_BREAK = re.compile(r"min|moq|from|break|\bab\b|staffel", re.IGNORECASE)


def read_price_list(
    path: PathLike, catalog: Catalog, hints: Hints, patterns: Patterns
) -> tuple[Columns, Table]:
    """Column `index` has each offer's row of the table."""
    (offers, table), notices = strictly_if_need_be(partial(_read, path, catalog, patterns), hints)
    table.source.notices.extend(notices)
    return offers, table


def _read(
    path: PathLike, catalog: Catalog, patterns: Patterns, hints: Hints
) -> tuple[Columns, Table]:
    specs = [s for s in PRICE_COLUMNS if hints.by_words or s.name not in _DIVIDED_BY]
    source = Source.read(path, hints=hints)
    # A term's own name may be that of a released list's other column, so only hints use those.
    specs += [term for term in TERM_COLUMNS if term.name in hints.columns.values()]
    table = read_table(source, Headers(specs), TABLE_ROWS, lone_key="part", template="prices")
    _settle_the_codes(table, catalog)
    prefer_the_net_price(table)
    give_each_break_a_row(table, next(spec for spec in specs if spec.name == "min_quantity"))
    per = _per_in_the_header(table) if hints.by_words else None
    find_the_discount(table)
    terms = Terms.taken_from(table)
    values = read_values(table)
    values |= {"per": np.full(len(table.rows), per)} if per else {}
    totals = _price_each(table, values)
    take_off_discounts(table, values)
    names = values["part"].tolist() if "part" in values else []
    makers = values["maker"].tolist() if "maker" in values else [None] * len(names)
    found = [part_meant(catalog, *pair) for pair in zip(names, makers, strict=False)]
    items = stock_among(catalog, names, found)
    is_cut_stock = np.array([bool(item and catalog.stock.is_cut(item)) for item in items], bool)
    quoted_rows = QuotedRows(catalog, patterns, found, items, list(names))
    read_the_rest(table, values, quoted_rows)
    doubt_hands(table, values, quoted_rows)
    holds = terms.apply(values, hints.as_of or date.today(), is_cut_stock) if names else True
    if totals is not None:
        _vet_line_totals(table, values, totals)
    _vet_columns(table, values)

    remarks = table.remarks + [
        n for n, (row, _) in zip(names, found, strict=True) if n and row is None
    ]
    lacks_per = np.isnan(values.get("per", np.full(len(table.rows), np.nan)))
    says_per = table.column("per") or per or (values.get("per", np.ones(1)) > 1).all()
    if not says_per and (remark := next(filter(_PER_MANY.search, remarks), None)):
        table.fault(
            f'says {quoted(remark)}. Give prices each, or add a column "per".', code="ambiguous"
        )
    if "part" in values and "price" in values:
        _vet_prices(table, values)
    sound = table.sound_rows()
    table.meant |= {name: values[name] for name in values.keys() & {"price", "lead_time"}}
    unknown = keep_unknown_codes(quoted_rows, np.isnan(values["price"]))
    values["row"] = np.array([row for row, _ in found], float)
    values["code"] = np.array(quoted_rows.codes, object)
    values["is_unknown"] = unknown
    values["index"] = np.arange(len(sound), dtype=float)
    values["stock_item"] = np.array(items, object)
    priced = ~np.isnan(values["price"]) & sound & holds
    for index, (_, why_not) in enumerate(found):
        if why_not:
            table.source.inform("price_unused", why_not, table.place([index]))
    fill_missing(values, "supplier", Path(bare_name(source.name)).stem)
    _spell_suppliers_alike(values)
    _doubt_prices_of_several(table, values, lacks_per)
    if "stock" in values:
        _share_stock(values)
    return {name: cells[priced & ~np.isnan(values["row"])] for name, cells in values.items()}, table


def _vet_columns(table: Table, values: Columns) -> None:
    """Tells of the columns that are missing, and of those that are not used."""
    if "part" not in values:
        table.problems.append(no_order_codes(table))
    unused = [c for c in table.columns if c.spec is None and c.header not in DESCRIPTIVE_COLUMNS]
    if "price" not in values:
        likely = next((c.header for c in unused if PRICE in c.guesses), "HEADER")
        message = say(
            'has no column "price". Give the price of one, with a row for each price break, or'
            ' {advice}. For prices per 100, also add a column "per" that holds 100.',
            advice=read_column_as(likely, "price"),
        )
        table.fault(message, code="missing")
    for column in unused:
        if A_DISCOUNT.search(column.header):
            table.source.warn("discount_unused", _DISCOUNT_UNUSED, quoted(column.header))
        elif _BEARS_ON_AN_OFFER.search(column.header):
            table.source.warn("term_unused", _TERM_UNUSED, quoted(column.header))
        else:
            tell_of_unused(table.source, column, how_to_settle(column) if column.guesses else "")


def _spell_suppliers_alike(values: Columns) -> None:
    """Names that differ only in case are one supplier, as it is first spelt."""
    spelling: dict[str, str] = {}
    names = values["supplier"].tolist()
    values["supplier"][:] = [name and spelling.setdefault(name.casefold(), name) for name in names]


def _settle_the_codes(table: Table, catalog: Catalog) -> None:
    """Of two columns that could hold the order codes, it is the one in which parts are found.

    A line of something else, such as 1.5 m of tube, may have a quantity that no part could.
    """

    def is_known(column: Column) -> Mask:
        return np.array([bool(catalog.codes.rows(cell_text(c))) for c in column.cells], bool)[
            column.codes
        ]

    codes, quantity = table.column("part"), table.column("min_quantity")
    described = [c for c in table.columns if c.header.casefold() in _DESCRIPTIONS]
    if codes is None and described and not any(PART in c.guesses for c in table.columns):
        codes = described[0]
        codes.spec = PART
    rivals = [c for c in table.columns if c.spec is None and c.is_near_a_name and PART in c.guesses]
    if codes and rivals and not is_known(codes).any():
        best = max(rivals, key=lambda column: int(is_known(column).sum()))
        if is_known(best).any():
            codes.spec, best.spec, codes = NOTE, PART, best
    if codes and quantity:
        is_broken = np.array([bool(_NOT_WHOLE.match(cell_text(c))) for c in quantity.cells], bool)
        if is_broken.any():
            quantity.blank(is_broken[quantity.codes] & ~is_known(codes))


def _per_in_the_header(table: Table) -> float | None:
    if table.column("price") or table.column("per"):
        return None
    for column in table.columns:
        if column.spec is None and (found := _PRICE_PER.match(column.header)):
            column.spec = PRICE
            column.unit = column.unit_seen if currency_named(column.unit_seen) else ""
            return float(found[1])
    return None


def _vet_line_totals(table: Table, values: Columns, totals: Values) -> None:
    each = values["price"] / np.fmax(values.get("per", 1), 1)
    expected = each * values.get("min_quantity", np.nan)
    if len(rows := np.flatnonzero(abs(expected - totals) > 0.02 * totals + 0.01)):
        table.source.warn(
            "total_differs",
            f"times the quantity is {expected[rows[0]]:.2f}, but the line's total is"
            f' {totals[rows[0]]:.2f}. If the price is for several, add a column "per".',
            table.place(rows, "price"),
        )


def _price_each(table: Table, values: Columns) -> Values | None:
    """Where only a pack's or a line's price is given, it is shared among its pieces.

    It gives the lines' totals, where those stand beside a price and so can check it.
    """
    beside_a_price = None
    for name, count in _DIVIDED_BY.items():
        column, totals = table.column(name), values.pop(name, None)
        if totals is not None and name == "line_price" and "price" in values:
            beside_a_price = totals
        if column is None or totals is None or "price" in values:
            continue
        if count not in values:
            table.fault(
                f'is for several. Add a column "{count}" with how many.',
                quoted(column.header),
                code="missing",
            )
        # A quantity beside a pack may count packs or pieces.
        if name == "line_price" and (values.get("pack_size", np.ones(1)) > 1).any():
            table.fault(
                'is for packs or pieces. Add a column "unit price".',
                quoted(column.header),
                code="ambiguous",
            )
        counts = values.get(count, np.ones(len(totals)))
        if count in values and len(rows := np.flatnonzero(~(counts > 0) & ~np.isnan(totals))):
            table.fault_in_rows(
                "is empty. Say how many the price is for.",
                rows,
                table.place(rows, count),
                code="missing",
            )
        values["price"], values["per"], column.spec = totals, counts, PRICE
        table.source.inform(
            "price_divided", f"is divided by {count}, for the price of one.", quoted(column.header)
        )
    return beside_a_price


def _vet_prices(table: Table, values: Columns) -> None:
    fill_missing(values, "per", 1.0)
    price = values["price"] = values["price"] / np.maximum(values["per"], 1)
    if len(rows := np.flatnonzero(is_missing(values["part"]) & ~np.isnan(price))):
        table.fault_in_rows(
            "is empty. Name the part on every row.", rows, table.place(rows, "part"), code="missing"
        )
    if len(rows := np.flatnonzero(price > HIGHEST_PRICE)):
        table.fault_in_rows(
            "is above 1e9. Check its separators.",
            rows,
            table.place(rows, "price"),
            code="out_of_range",
        )
    if len(rows := np.flatnonzero(price == 0)):
        message = "is 0, so the part counts as free. Leave it empty if it is not known."
        table.source.warn("price_is_zero", message, table.place(rows, "price"))
    if len(rows := np.flatnonzero(abs(np.round(price, 6) - price) > 1e-12 * (1 + price))):
        table.source.inform(
            "price_rounded", "is rounded to six decimals.", table.place(rows, "price")
        )


def _doubt_prices_of_several(table: Table, values: Columns, is_open: Mask) -> None:
    """On the rows that have no `per`, a price may well be for more than one."""
    values["doubt"] = repeated(None, len(is_open))
    for wholes in _suspected_wholes(table, values):
        is_used = ~(values["is_unknown"] | np.isnan(values["price"] + values["row"]))
        doubted = is_open & is_used & ~is_missing(wholes)
        if len(rows := np.flatnonzero(doubted)):
            way_out = 'If so, add a column "per" that holds that number. If not, say "unit price".'
            message = f"is taken as the price of one, but may be for {wholes[rows[0]]}. {way_out}"
            table.source.warn("price_may_be_for_several", message, table.place(rows, "price"))
            values["doubt"][rows] = [
                f"Its price is taken as for one, but may be for {whole}. {way_out}"
                for whole in wholes[rows]
            ]


def _suspected_wholes(table: Table, values: Columns) -> Iterator[Values]:
    """For each sign of it, what each row's price may be for."""
    price, pack, quantity = map(table.column, ("price", "pack_size", "min_quantity"))
    if price is None or _FOR_ONE.search(f"{price.header} {price.unit}"):
        return
    count = len(values["price"])
    for texts in (values.get("note", [None] * count), [" ".join(table.remarks)] * count):
        said = {text: _FOR_SEVERAL.search(text or "") for text in set(texts)}
        wholes = {text: found and f"several ({quoted(found[0])})" for text, found in said.items()}
        yield np.array([wholes[text] for text in texts], object)
    if pack and (price.header, pack.header) != ("price", "pack_size"):
        yield _wholes("the pack", values["pack_size"], values["pack_size"] > 1)
    if quantity and not (_A_BREAK.search(quantity.header) or table.column("line_price")):
        yield _wholes("the line", values["min_quantity"], _is_no_price_break(values))


def _wholes(whole: str, counts: Values, doubted: Mask) -> Values:
    wholes = repeated(None, len(counts))
    wholes[doubted] = [f"{whole} of {count:g}" for count in counts[doubted]]
    return wholes


def _is_no_price_break(values: Columns) -> Mask:
    """Rows for several, but for those of a part whose price falls as the quantity rises."""
    rungs: dict[str, list[tuple[float, float]]] = defaultdict(list)
    names = values["part"].tolist()
    for name, *rung in zip(names, values["min_quantity"], values["price"], strict=True):
        rungs[name].append(tuple(rung))
    falling = {name for name, found in rungs.items() if max(found)[1] < min(found)[1]}
    is_alone = np.array([name not in falling for name in names], bool)
    doubted: Mask = (values["min_quantity"] > 1) & is_alone
    return doubted


def _share_stock(values: Columns) -> None:
    """Stock that is given on one price break holds for that supplier's other breaks."""
    keys = list(zip(values["row"].tolist(), values["supplier"].tolist(), strict=True))
    least: dict[tuple[float, str], float] = {}
    for key, stock in zip(keys, values["stock"].tolist(), strict=True):
        if stock == stock:
            least[key] = min(stock, least.get(key, stock))
    shared = np.array([least.get(key, np.nan) for key in keys])
    values["stock"] = np.where(np.isnan(values["stock"]), shared, values["stock"])
