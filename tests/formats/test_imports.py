"""Splitwise's and spliit's exports give their own balances, or a refusal with the cure."""

import random
from collections import Counter
from datetime import date
from fractions import Fraction

import pytest

from rentsplit.formats.imports import read_export
from rentsplit.money.currency import Currency
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from tests.ledger.exports import BALANCES, HEADINGS, ROWS, SPLITWISE, expense, spliit


def read(source, code="USD"):
    export = read_export(source, Currency.of(code))
    sums = Counter()
    for record in export.records:
        assert sum(record.nets.values()) == 0
        sums.update(record.nets)
    assert {name: sums[name] for name in export.balances} == export.balances
    return export


def gist(export):
    return [(record.day, record.name, record.cost, record.payer, record.payment) for record in export.records]


def redated(*days):
    text = SPLITWISE
    for old, new in zip(("2026-09-01", "2026-09-14", "2026-10-02"), days, strict=True):
        text = text.replace(old, new)
    return text


@pytest.mark.parametrize(
    "source",
    [
        SPLITWISE,
        HEADINGS + ROWS,
        "Note: does not include group expenses\n\n" + SPLITWISE,
        SPLITWISE.replace("\n", "\r\n").encode("utf-8-sig"),
        SPLITWISE.replace(",", "\t").replace("Pan\t", "Pan,").encode("utf-16"),
        SPLITWISE.replace(",", ";").replace("Pan;", "Pan,").replace(".", ",").replace("1240,50", "1.240,5"),
        SPLITWISE.replace("Date,Description,Category,Cost,Currency", "Datum,Beschreibung,Kategorie,Kosten,Währung")
        .replace("Total balance", "Gesamtbilanz")
        .replace("Payment", "Zahlung"),
        SPLITWISE.replace(",0.00", ","),
        redated("9/1/26", "9/14/26", "10/2/26"),
        redated("01/09/2026", "14/09/2026", "02/10/2026"),
        redated("1.9.2026", "14.9.2026", "2.10.2026"),
    ],
)
def test_every_way_to_save_a_splitwise_export_gives_the_same(source):
    export = read(source)
    assert export.balances == BALANCES
    assert gist(export) == [
        (date(2026, 9, 1), "Power", 10000, "Ana", False),
        (date(2026, 9, 14), "Pan, large", 124050, "Ben", False),
        (date(2026, 10, 2), "", 2000, "Cy", True),
    ]


@pytest.mark.parametrize(
    ("row", "cost", "payer", "note"),
    [
        ("Gas,General,,USD,-5.00,5.00,0.00", 500, "Ben", ""),
        ("Refund,General,-9.00,USD,-6.00,3.00,3.00", -900, "Ana", ""),
        ("Sofa,General,90.00,USD,10.00,20.00,-30.00", 9000, "Ben", "several of you"),
        ("Total balance,General,9.00,USD,6.00,-3.00,-3.00", 900, "Ana", ""),
    ],
)
def test_the_payer_and_the_cost_come_from_the_peoples_columns(row, cost, payer, note):
    export = read(f"{HEADINGS}2026-09-01,{row}\n")
    assert [(record.cost, record.payer) for record in export.records] == [(cost, payer)]
    assert note in export.notes[-1]


def test_what_changes_no_balance_is_left_out_and_named():
    more = (
        "2026-10-03,Mine,General,5.00,USD,0,0,0\n2026-10-04,Trip,Taxi,8,EUR,4,-4,0\n2026-10-05,x,Payment,4,EUR,-4,4,0\n"
    )
    export = read(SPLITWISE + more)
    assert (export.balances, len(export.records)) == (BALANCES, 3)
    assert "1 row changes no balance" in export.notes[0] and "EUR" in export.notes[1]


def test_half_yen_are_rounded_once_in_the_balances():
    export = read(HEADINGS + "2026-09-01,Rice,General,101.00,JPY,50.50,-50.50,0.00\n" * 10, "JPY")
    assert export.balances == {"Ana": 505, "Ben": -505}


def test_text_is_made_to_fit_and_twins_are_told_apart():
    export = read(f'{HEADINGS.replace("Cy", "ana")}2026-09-01,"a\x1b\nb{"c" * 300}",General,3,USD,2,-1,-1\n')
    assert list(export.balances) == ["Ana (1)", "Ben", "ana (3)"]
    assert export.records[0].name.startswith("a bcc") and len(export.records[0].name) <= limits.NOTE_LENGTH


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (SPLITWISE.replace("USD", "EUR"), ["in EUR", "in USD", "Correct the currency"]),
        (SPLITWISE + "2026-10-04,Trip,Taxi,8,EUR,4,-4,0\n", ["EUR (from row 9)", "delete their rows"]),
        (SPLITWISE.replace("66.67", "66.00"), ["row 3", "-0.67"]),
        (SPLITWISE.replace("66.67", "lots"), ["Row 3, column 6", "“lots”"]),
        (SPLITWISE.replace(ROWS.splitlines()[0], ""), ["total in row 7", "Ana -573.58", "-640.25"]),
        (SPLITWISE[: SPLITWISE.index("620.25,0")], ["row 4", "not to 0"]),
        (SPLITWISE[: SPLITWISE.index("Payment")], ["Row 5", "no currency"]),
        (SPLITWISE.replace("-33.34", "-33,34"), ["Row 3", "more cells"]),
        (redated("soon", "2026-09-14", "2026-10-02"), ["Row 3", "“soon”"]),
        (redated("2026-09-01", "2026-02-30", "2026-10-02"), ["Row 4", "no date"]),
        (redated("9/1/2026", "9/2/2026", "10/2/2026"), ["Row 3", "two dates"]),
        (HEADINGS + "2026-09-01,Total balance, , ,USD,0.00,0.00,0.00\n", ["nothing"]),
        ("Date,Description,Category,Currency,Cost,Is Reimbursement,Ana\n2026-09-01,x,y,USD,5,No,5", ["as JSON"]),
        (HEADINGS + "2026-09-01,x,y,2,USD,1,-1,\n" * (2 * limits.ENTRIES), ["25000 entries"]),
        ("x" * (limits.FILE_BYTES + 1), ["2 MB"]),
        (ROWS, ["neither"]),
        ("Name,Attic\nAna,5\n", ["neither"]),
        (b"PK\x03\x04\x00\xff\xfe", ["neither"]),
        ('{"rent": 5}', ["neither"]),
        ('{"a":' * 5000, ["neither"]),
        (spliit(expense(900))[:-20], ["cut off"]),
        (spliit(expense(900), currency="€"), ["in €", "in USD"]),
        (spliit(expense(900), currencyCode="CAD"), ["in CAD", "in USD"]),
        (spliit(expense(900), expense(9.5)), ["Expense 2 (Power)"]),
        (spliit(expense(900, payer="z")), ["Expense 1 (Power)"]),
        (spliit(expense(900, way="BY_MOOD")), ["Expense 1 (Power)"]),
        (spliit(expense(900, shares={"a": 0}, way="BY_SHARES")), ["Expense 1 (Power)"]),
        (spliit(expense(900, paidFor=[])), ["Expense 1 (Power)"]),
        (spliit(None), ["Expense 1"]),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_a_faulty_export_is_refused_with_the_place_and_the_cure(source, words):
    with pytest.raises(BadInput) as refusal:
        read(source)
    message = refusal.value.errors["text"][0]
    assert [word for word in words if word not in message] == [], message


@pytest.mark.parametrize(
    ("one", "balances"),
    [
        (expense(900, shares={"a": 1, "b": 500, "c": 1}), [600, -300, -300]),
        (expense(900, shares={"b": 200, "c": 100}, way="BY_SHARES"), [900, -600, -300]),
        (expense(1000, "b", {"a": 2500, "b": 5000, "c": 2500}, "BY_PERCENTAGE"), [-250, 500, -250]),
        (expense(1000, "c", {"a": 123, "b": 877}, "BY_AMOUNT"), [-123, -877, 1000]),
        (expense(-900), [-600, 300, 300]),
        (expense(-900, shares={"b": -800, "c": -100}, way="BY_AMOUNT"), [-900, 800, 100]),
        # FNV-1a of "a" is 0xe40c292c, which leaves 1 when divided by 3: the second of them takes the spare cent.
        (expense(1000, id="a"), [667, -334, -333]),
    ],
)
def test_spliits_ways_of_dividing(one, balances):
    assert list(read(spliit(one)).balances.values()) == balances


def test_a_reimbursement_in_spliit_is_a_payment_to_each_who_got_it():
    export = read(spliit(expense(900, "b", isReimbursement=True)))
    assert export.balances == {"Ana": -300, "Ben": 600, "Cy": -300}
    assert gist(export) == [(date(2026, 9, 1), "", 300, "Ben", True)] * 2


def test_spliits_days_are_those_of_utc():
    export = read(spliit(expense(900.0, expenseDate="2026-08-31T20:00:00-04:00")))
    assert gist(export) == [(date(2026, 9, 1), "Power", 900, "Ana", False)]


def test_spliit_counts_hundredths_of_a_yen_unless_it_knows_the_currency():
    assert read(spliit(expense(90000), currency="¥"), "JPY").balances["Ana"] == 600
    assert read(spliit(expense(900), currency="¥", currencyCode="JPY"), "JPY").balances["Ana"] == 600


def test_an_older_spliit_export_is_rounded_once_in_the_balances():
    rng = random.Random(25)
    for _case in range(60):
        exact, expenses = Counter(), []
        for _expense in range(rng.randint(1, 30)):
            shares = {who: rng.randint(1, 3) for who in rng.sample("abcde", rng.randint(1, 4))}
            amount, payer = rng.randint(1, 9999), rng.choice("abcde")
            expenses.append(expense(amount, payer, shares, "BY_SHARES"))
            exact[payer] += amount
            exact.subtract({who: Fraction(amount * share, sum(shares.values())) for who, share in shares.items()})
        found = read(spliit(*expenses, names="abcde")).balances
        assert all(abs(found[who] - exact[who]) < 1 for who in exact)
        if not sum(map(round, exact.values())) and all(one.denominator != 2 for one in exact.values()):
            assert found == {who: round(amount) for who, amount in exact.items()}
