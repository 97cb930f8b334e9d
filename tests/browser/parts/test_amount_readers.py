"""The script's reader of amounts against the server's: it may know less, but must never read otherwise."""

import json
import random
from pathlib import Path

import pytest

from rentsplit.money.amounts import decimal_mark_of, read_amount
from rentsplit.money.currency import Currency
from rentsplit.money.errors import BadValue

CASES = Path(__file__).parents[4] / "shared" / "cases" / "amounts.json"
CURRENCIES = {"USD": 2, "EUR": 2, "JPY": 0, "KWD": 3, "INR": 2, "CHF": 2}
READ = """async (forms) => {
    const { readAmounts, signsOf } = await import("/static/js/amounts.js");
    return forms.map(([texts, code, digits, scale]) => readAmounts(texts, { digits, scale, signs: signsOf(code) }));
}"""


@pytest.fixture
def script(phone):
    page = phone()
    page.goto("/")
    return lambda forms: page.evaluate(READ, forms)


def server(texts, code, digits, scale):
    currency = Currency(code, digits)
    amounts = []
    for text in texts:
        try:
            amounts.append(read_amount(text, currency, scale=scale, decimal_mark=decimal_mark_of(texts, currency)))
        except BadValue:
            amounts.append(None)
    return amounts


def agreed(script, forms):
    """How many amounts the script read. Each of them must be the server's."""
    count = 0
    for form, amounts in zip(forms, script(forms), strict=True):
        for ours, theirs in zip(amounts, server(*form), strict=True):
            assert ours in (None, theirs), form
            count += ours is not None
    return count


def spelling(rng):
    """An amount in some country's notation, now and then half typed or mistyped."""
    text = f"{rng.randrange(10 ** rng.randint(1, 8)):,}" + rng.choice(["", "", ".", ".5", ".50", ".125", ".500"])
    text = text.translate({44: rng.choice(["", ",", ".", " ", "’", "\u202f"]), 46: rng.choice(".,.,٫")})
    text = rng.choice([""] * 9 + ["-", "−", "$", "€ ", "-$", "₹", "¥", "("]) + text
    text += rng.choice([""] * 12 + [" €", "usd", " CHF", "k", "-", ",-", ")", "万", "/mo", "+50"])
    if rng.random() < 0.2:
        zero = ord(rng.choice("０٠۰०"))
        text = text.translate({48 + digit: zero + digit for digit in range(10)})
    at = rng.randrange(len(text) + 1)
    return rng.choice([text] * 4 + [text[:at], text[:at] + rng.choice("0., '-e٠") + text[at:]])


def test_generated_spellings_are_read_as_the_server_reads_them_or_not_at_all(script):
    rng = random.Random(0)
    forms = []
    for _ in range(4000):
        code, digits = rng.choice(list(CURRENCIES.items()))
        forms.append([[spelling(rng) for _ in range(rng.randint(1, 3))], code, digits, 10 ** rng.randint(3, 8)])
    assert agreed(script, forms) > 2000


def test_the_shared_spellings_are_read_as_the_server_reads_them_or_not_at_all(script):
    if not CASES.exists():
        pytest.skip("The shared cases are absent.")
    cases = json.loads(CASES.read_text())
    forms = [[[case["text"]], case["currency"], CURRENCIES.get(case["currency"], 2), 10**6] for case in cases]
    assert agreed(script, forms) > len(cases) / 3


def test_any_country_s_notation_is_read_on_any_phone(script):
    texts = ["1.234,50", "1,234.50", "1 234,50 €", "€1,234.5", "１２３４．５０", "١٢٣٤٫٥"]
    assert script([[[text, "950.00"], "EUR", 2, 285000] for text in texts]) == [[123450, 95000]] * len(texts)
    assert script([[["$1,200", "950.00"], "USD", 2, 285000]]) == [[120000, 95000]]
