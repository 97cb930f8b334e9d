import json
import random
from decimal import Decimal

import pytest
from babel import Locale, localedata

from rentsplit.money.amounts import decimal_mark_of, read_amount, write_amount
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue
from rentsplit.problem import limits
from tests.needs import ROOT

CASES = ROOT.parent / "shared" / "cases" / "amounts.json"


def read(text, code="USD", rent=None, mark=None):
    currency = Currency.of(code)
    scale = None if rent is None else rent * currency.whole
    return currency.plain(read_amount(text, currency, scale=scale, decimal_mark=mark))


def refusal(text, code="USD", **context):
    with pytest.raises(BadValue) as caught:
        read(text, code, **context)
    return str(caught.value)


def test_shared_cases_give_their_answers():
    if not CASES.exists():
        pytest.skip("the shared cases are not beside this checkout")
    for case in json.loads(CASES.read_text(encoding="utf-8")):
        if case["amount"] is None:
            assert case["text"] in refusal(case["text"], case["currency"])
        else:
            assert read(case["text"], case["currency"]) == case["amount"], case


@pytest.mark.parametrize(
    ("text", "code", "amount"),
    [
        ("740", "USD", "740.00"),
        ("0", "USD", "0.00"),
        ("-0", "USD", "0.00"),
        ("+40", "USD", "40.00"),
        ("2,340.75", "USD", "2340.75"),
        ("2.340,75", "USD", "2340.75"),
        ("2,340", "USD", "2340.00"),
        ("2.340", "EUR", "2340.00"),
        ("2.340.000", "EUR", "2340000.00"),
        ("23,4", "EUR", "23.40"),
        ("0,500", "EUR", "0.50"),
        ("2340.500", "EUR", "2340.50"),
        ("2\u2009340,7", "EUR", "2340.70"),
        ("2\u3000340", "EUR", "2340.00"),
        ("2’340.–", "CHF", "2340.00"),
        ("Fr. 2'340.--", "CHF", "2340.00"),
        ("Fr.50", "CHF", "50.00"),
        ("2.340,- €", "EUR", "2340.00"),
        ("2.340.-", "EUR", "2340.00"),
        ("4 500:-", "SEK", "4500.00"),
        ("4 500 kr", "SEK", "4500.00"),
        ("Rs.12,34,567/-", "INR", "1234567.00"),
        ("S/.50", "PEN", "50.00"),
        ("$.50", "USD", "0.50"),
        ("-.5", "USD", "-0.50"),
        ("usd 70", "USD", "70.00"),
        ("$70 USD", "USD", "70.00"),
        ("US$70", "USD", "70.00"),
        ("$70", "CAD", "70.00"),
        ("$ 700.000", "CLP", "700000"),
        ("70 euros", "EUR", "70.00"),
        ("1 700,00 zł", "PLN", "1700.00"),
        ("$-70", "USD", "-70.00"),
        ("–70", "USD", "-70.00"),
        ("($1,070.25)", "USD", "-1070.25"),
        (" $ (70.00) ", "USD", "-70.00"),
        ("￥９２，０００", "JPY", "92000"),
        ("92,000円", "JPY", "92000"),
        ("١٬٢٣٤٫٥", "EGP", "1234.50"),
        ("\u200f٣٥٠٫١٢٥\xa0د.ك.\u200f", "KWD", "350.125"),
        ("۱۲۰۰", "EUR", "1200.00"),
        ("१,२०,०००", "INR", "120000.00"),
        ("\u200e-70", "ILS", "-70.00"),
        ("1 200,125", "TND", "1200.125"),
    ],
)
def test_amounts_are_read_as_people_type_them(text, code, amount):
    assert read(text, code) == amount


@pytest.mark.parametrize(
    ("text", "code", "reason"),
    [
        ("nan", "USD", "not an amount"),
        ("-inf", "USD", "not an amount"),
        ("-", "USD", "not an amount"),
        ("1/2", "USD", "not an amount"),
        ("(-5)", "USD", "not an amount"),
        ("(5", "USD", "not an amount"),
        ("1_000", "USD", "not an amount"),
        ("1.2E+03", "USD", "scientific"),
        ("7.1234", "USD", "too many decimals"),
        ("1.200,505", "EUR", "too many decimals"),
        ("7.5", "JPY", "too many decimals"),
        ("10000000001", "USD", "too large"),
        ("£70", "EUR", "currency is EUR"),
        ("70 EUR", "USD", "currency is USD"),
        ("CA$70", "USD", "currency is USD"),
        ("R$70", "USD", "currency is USD"),
        ("$70", "BRL", "currency is BRL"),
        ("50¢", "USD", "currency is USD"),
        ("70 kr", "EUR", "no sign for EUR"),
        ("30%", "USD", "no sign for USD"),
        ("1.2m", "USD", "no sign for USD"),
        ("5K", "MMK", "no sign for MMK"),
        ("5²", "USD", "no sign for USD"),
        ("5½", "USD", "no sign for USD"),
        ("\u202e051", "USD", "no sign for USD"),
        ("<500", "USD", "no sign for USD"),
        ("5..", "USD", "no sign for USD"),
        ("1٠5", "USD", "two scripts"),
        ("50-", "USD", "dash"),
        ("50 €-", "EUR", "dash"),
        ("–.50", "CHF", "unclear"),
        ("-,50", "EUR", "unclear"),
        ("₹.500", "INR", "unclear"),
        ("USD.50", "USD", "unclear"),
        ("12 50", "USD", "marks or spaces"),
        ("12'50", "EUR", "marks or spaces"),
        ("12,34.50", "USD", "marks or spaces"),
        ("1,200,50", "USD", "marks or spaces"),
        ("1.2.2024", "EUR", "marks or spaces"),
        ("1, 200", "USD", "marks or spaces"),
        ("0 200", "USD", "marks or spaces"),
        ("1,200 000", "USD", "marks or spaces"),
    ],
)
def test_unclear_amounts_are_refused_by_name(text, code, reason):
    message = refusal(text, code)
    assert reason in message
    assert text.lstrip("\u202e") in message


@pytest.mark.parametrize("text", ["", "  ", "\u200b", None])
def test_nothing_is_never_zero(text):
    assert refusal(text) == "Type an amount."


def test_a_line_break_or_tab_is_not_grouping():
    assert "not an amount" in refusal("1\n200")
    assert "not an amount" in refusal("1\t200")


@pytest.mark.parametrize(
    ("text", "code", "rent", "mark", "amount"),
    [
        ("1.200", "EUR", 3000, None, "1200.00"),
        ("1.200", "EUR", 3000, ",", "1200.00"),
        ("25,000", "USD", 0, None, "25000.00"),
        ("-1,200", "USD", -3000, None, "-1200.00"),
        ("900.000", "EUR", 3000, ".", "900.00"),
        ("1,200", "KWD", None, ",", "1.200"),
        ("1,200", "KWD", None, ".", "1200.000"),
        ("350.125", "KWD", 1000, None, "350.125"),
    ],
)
def test_the_table_and_the_rent_settle_a_mark_before_three_digits(text, code, rent, mark, amount):
    assert read(text, code, rent, mark) == amount


@pytest.mark.parametrize(
    ("text", "code", "rent", "mark", "readings"),
    [
        ("333.333", "EUR", 1000, None, ("333333", "333.333")),
        ("333.333", "EUR", 1000, ",", ("333333", "333.333")),
        ("333.333", "EUR", 1000, ".", ("333333", "333.333")),
        ("500.000", "EUR", 1000, None, ("500000", "or 500.")),
        ("1,200", "EUR", 3000, ",", ("1200", "or 1.2.")),
        ("1,200", "EUR", 3000, ".,", ("1200", "or 1.2.")),
        ("1,200", "KWD", 3000, None, ("1200", "or 1.2.")),
        ("1,234", "KWD", None, ".,", ("1234", "or 1.2340.")),
    ],
)
def test_a_mark_that_nothing_settles_is_refused_with_both_readings(text, code, rent, mark, readings):
    message = refusal(text, code, rent=rent, mark=mark)
    assert all(reading in message for reading in readings)


@pytest.mark.parametrize(
    ("texts", "mark"),
    [
        (["1.200", "900", "", "any"], None),
        (["1.200", "12,5"], ","),
        (["1,200", "0.125"], "."),
        (["1.200.000"], ","),
        (["450,-"], ","),
        (["1 200"], None),
        (["12,5", "12.5"], ".,"),
    ],
)
def test_only_clear_amounts_show_the_decimal_mark(texts, mark):
    assert decimal_mark_of(texts, Currency.of("EUR")) == mark


@pytest.mark.parametrize(
    ("amount", "code", "locale", "text"),
    [
        (120050, "USD", "en_US", "1,200.50"),
        (-120050, "EUR", "de-DE", "-1.200,50"),
        (12000000, "INR", "en_IN", "1,20,000.00"),
        (85000, "JPY", "ja", "85,000"),
        (1085000, "JPY", "ja", "1,085,000"),
        (350000, "KWD", "ar_KW", "350"),
        (350500, "KWD", "en", "350.5"),
        (350125, "KWD", "en", "350.1250"),
        (1350125, "KWD", "en", "1,350.125"),
    ],
)
def test_forms_show_amounts_in_the_readers_locale(amount, code, locale, text):
    assert write_amount(amount, Currency.of(code), locale) == text


def some_amount(rng):
    step = rng.choice([1, 10, 1000])
    return rng.choice([1, 1, -1]) * min(rng.randrange(10 ** rng.randint(1, 12)) // step * step, limits.AMOUNT)


@pytest.mark.slow
def test_what_a_form_shows_is_read_back_in_any_locale_and_context():
    rng = random.Random(6)
    currencies = [Currency.of(code) for code in ("USD", "JPY", "KWD", "CLF")]
    locales = ["de_CH", "fr", "hi", "ar_EG", "fa", *rng.sample(sorted(localedata.locale_identifiers()), 60)]
    for locale in locales:
        for _ in range(100):
            amount, currency = some_amount(rng), rng.choice(currencies)
            text = write_amount(amount, currency, locale, short=rng.random() < 0.5)
            own_mark = decimal_mark_of([write_amount(1234567890, currency, locale)], currency)
            mark = rng.choice([None, ".", ","] if currency.digits else [None, own_mark])
            context = {"scale": rng.choice([None, some_amount(rng)]), "decimal_mark": mark}
            assert read_amount(text, currency, **context) == amount, (locale, text)


AT_HOME = """en_US:USD en_GB:GBP de_DE:EUR de_AT:EUR fr_FR:EUR nl_NL:EUR es_ES:EUR pt_PT:EUR fi_FI:EUR de_CH:CHF
fr_CH:CHF sv_SE:SEK nb_NO:NOK da_DK:DKK pl_PL:PLN cs_CZ:CZK hu_HU:HUF ru_RU:RUB uk_UA:UAH tr_TR:TRY pt_BR:BRL es_MX:MXN
es_CL:CLP es_PE:PEN fr_CA:CAD en_ZA:ZAR hi_IN:INR bn_BD:BDT ja_JP:JPY ko_KR:KRW zh_CN:CNY vi_VN:VND id_ID:IDR th_TH:THB
he_IL:ILS ar_EG:EGP ar_KW:KWD ar_TN:TND fa_IR:IRR"""


@pytest.mark.parametrize("pair", AT_HOME.split())
def test_amounts_as_a_country_prints_them_are_read_back(pair):
    name, code = pair.split(":")
    locale, currency, rng = Locale.parse(name), Currency.of(code), random.Random(pair)
    mark = decimal_mark_of([write_amount(1234567890, currency, locale)], currency)
    for _ in range(50):
        amount = some_amount(rng)
        text = currency.format(amount, locale)
        assert Decimal(read(text, code, mark=mark)) == currency.decimal(amount), text
