"""Money as whole millionths of the currency's unit, so that sums are exact."""

import re

MILLIONTHS = 1_000_000
HIGHEST_PRICE = 1e9

_SIGNS = {
    sign: code
    for code, *signs in map(
        str.split,
        (
            *("EUR € EURO", "USD $ US$", "GBP £", "JPY ¥ 円", "CHF FR. SFR.", "PLN ZŁ", "CZK KČ"),
            *("HUF FT", "RON LEI", "BGN ЛВ.", "RUB ₽", "UAH ₴", "TRY ₺", "INR ₹", "KRW ₩"),
            *("ILS ₪", "THB ฿", "BRL R$", "ZAR R", "CAD C$ CA$", "AUD A$ AU$", "kr KR KR."),
        ),
    )
    for sign in signs
}
_CODES = (
    "AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY KRW"
    " MXN MYR NOK NZD PHP PKR PLN RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR"
)
_NAMES = _SIGNS | {code: code for code in _CODES.split()}
_ANY = "|".join(re.escape(name) for name in sorted(_NAMES, key=len, reverse=True))
_PER_PIECE = r"(?: ?(?:/|per |pro )? ?(?:each|ea|pcs?|piece|stk|st|stück)\.?)?"
_CURRENCY = re.compile(rf"({_ANY}){_PER_PIECE}", re.IGNORECASE)
_AMOUNT = re.compile(rf"({_ANY})? ?(.*?)(?:[.,]-+)? ?({_ANY})?{_PER_PIECE}", re.IGNORECASE)


def currency_named(text: str) -> str | None:
    """The ISO code for a code or a sign."""
    match = _CURRENCY.fullmatch(text.strip())
    return _NAMES.get(match[1].upper()) if match else None


def split_currency(text: str) -> tuple[str, list[str]]:
    """`"12,40 €"` as `("12,40", ["€"])`."""
    match = _AMOUNT.fullmatch(text) if len(text) <= 80 else None
    return (match[2], [sign for sign in (match[1], match[3]) if sign]) if match else (text, [])


def agreed_currencies(written: set[str]) -> set[str]:
    """The codes meant. `$`, `¥` and `kr` are each several, so a code beside them decides."""
    codes = {currency_named(name) or name.upper() for name in written - {"$", "¥"}}
    if "$" in written and not codes & {"AUD", "CAD", "HKD", "MXN", "NZD", "SGD", "TWD"}:
        codes.add("USD")
    if "¥" in written and "CNY" not in codes:
        codes.add("JPY")
    return codes - {"kr"} if codes & {"DKK", "ISK", "NOK", "SEK"} else codes


def as_number(millionths: int) -> float:
    return millionths / MILLIONTHS


def money_text(amount: float, currency: str | None = None) -> str:
    """At least two decimals, and more only for a price below a cent."""
    whole, _, decimals = f"{amount:.6f}".partition(".")
    return f"{whole}.{decimals.rstrip('0').ljust(2, '0')} {currency or ''}".rstrip()
