import pytest

from rentsplit.money.currency import Currency


@pytest.mark.parametrize(
    ("currency", "locale", "amount", "text"),
    [
        (Currency.of("USD"), "en_US", -120050, "-$1,200.50"),
        (Currency.of("EUR"), "de_DE", 120050, "1.200,50\xa0€"),
        (Currency.of("JPY"), "en_US", 85000, "¥85,000"),
        (Currency.of("KWD"), "en_US", 1350125, "KWD1,350.125"),
        (Currency.of("CHF"), "de_CH", 123456789000, "CHF\xa01’234’567’890"),
        (Currency.of("CLF"), "de_CH", 12345678, "CLF\xa01’234.5678"),
    ],
)
def test_amounts_are_written_as_the_reader_would(currency, locale, amount, text):
    assert currency.format(amount, locale) == text


def test_a_stored_count_of_decimals_outlasts_new_currency_data():
    assert Currency("JPY", 2).format(85050, "en_US") == "¥850.50"
