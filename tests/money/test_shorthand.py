import pytest

from rentsplit.money.amounts import looks_like_amount, period_of, read_amount
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue


def read(text, code="USD", **context):
    currency = Currency.of(code)
    return currency.plain(read_amount(text, currency, **context))


@pytest.mark.parametrize(
    ("text", "code", "amount"),
    [
        ("850/mo", "USD", "850.00"),
        ("$1,200 / month", "USD", "1200.00"),
        ("$850 a month", "USD", "850.00"),
        ("£650 pcm", "GBP", "650.00"),
        ("£650PCM", "GBP", "650.00"),
        ("650 p/m", "GBP", "650.00"),
        ("450,- € mtl.", "EUR", "450.00"),
        ("450 €/Monat", "EUR", "450.00"),
        ("450 euros par mois", "EUR", "450.00"),
        ("25 000 руб. в месяц", "RUB", "25000.00"),
        ("月8万円", "JPY", "80000"),
        ("3000元/月", "CNY", "3000.00"),
        ("1.2k", "USD", "1200.00"),
        ("$1.25K/mo", "USD", "1250.00"),
        ("1,2 k€", "EUR", "1200.00"),
        ("0.875k", "USD", "875.00"),
        ("-2k", "USD", "-2000.00"),
        ("13万", "JPY", "130000"),
        ("８．５万円", "JPY", "85000"),
        ("8万5000円", "JPY", "85000"),
        ("8万5,000", "JPY", "85000"),
        ("8万5千", "JPY", "85000"),
        ("85만 5천원", "KRW", "855000"),
        ("₹1.5 lakh", "INR", "150000.00"),
        ("25 тыс. руб.", "RUB", "25000.00"),
        ("500 kr", "SEK", "500.00"),
        ("500 Kč", "CZK", "500.00"),
        (" $ -   ", "USD", "0.00"),
        ("-   €", "EUR", "0.00"),
        ("550+50", "USD", "600.00"),
        ("=550 + 50 + 0.5", "USD", "600.50"),
        ("$1,200 + $50/mo", "USD", "1250.00"),
        ("1k+50", "USD", "1050.00"),
    ],
)
def test_periods_shorthand_and_sums_are_read(text, code, amount):
    assert read(text, code) == amount
    assert looks_like_amount(text, Currency.of(code))


@pytest.mark.parametrize(
    "text",
    [
        *("1,200k", "1k2", "1万2", "5千8万", "1.5万5000", "1.234567k", ".5k", "2 mil", "5kk", "k", "/mo", "850/room"),
        *("€ -", "$ --", "550+", "550++50", "550+-50", "-550+50", "550+5%", "550+bills", "550+€5", "1.200+0.5"),
        "9999999999+9999999999",
    ],
)
def test_what_only_resembles_them_is_refused(text):
    with pytest.raises(BadValue):
        read(text)


@pytest.mark.parametrize(("text", "period"), [("£100 pw", "week"), ("100/wk", "week"), ("9k p.a.", "year")])
def test_another_period_is_refused_and_never_converted(text, period):
    assert period_of(text) == period
    with pytest.raises(BadValue, match=f"is per {period}, but the rent is per month"):
        read(text, "GBP")
    assert read(text, "GBP", period=period) in ("100.00", "9000.00")


def test_a_sum_of_two_periods_is_refused():
    with pytest.raises(BadValue, match="per week"):
        read("500/mo + 20/wk")
