"""One house, and ways to vary its table."""

import pytest

from rentsplit.formats.tables import Givens, examine
from rentsplit.money.currency import Currency

ROOMS = ["Loft", "Big room", "Nook"]
BIDS = {"Mia": [700, 650, 450], "Noor": [600, 700, 500], "Sam Lee": [640, 610, 550]}
UNEVEN = {"Mia": [700, 650, 480], "Noor": [600, 720, 500], "Sam Lee": [690, 610, 560]}
RENT = 1800


def rows(bids=BIDS, rooms=ROOMS, corner="Name"):
    return [[corner, *rooms], *([name, *amounts] for name, amounts in bids.items())]


def with_column(heading, cells, table=None, at=99):
    return [[*row[:at], cell, *row[at:]] for row, cell in zip(table or rows(), [heading, *cells], strict=True)]


def csv(table=None, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in table or rows())


def read_table(source, currency, **givens):
    reading = examine(source, Givens(currency, currency.plain, **givens))
    if reading.error:
        raise reading.error
    return reading.table


def look(source, rent=None, code="USD", flip=False, **choices):
    currency = Currency.of(code)
    source = csv(source) if isinstance(source, list) else source
    rent = rent and rent * currency.whole
    return examine(source, Givens(currency, currency.plain, rent, flip=flip, **choices))


def read(source, *givens, **choices):
    reading = look(source, *givens, **choices)
    assert reading.error is None, reading.error
    return reading.table


def notes(source, *givens, **choices):
    reading = look(source, *givens, **choices)
    assert reading.error is None
    return " ".join(reading.notes)


def answers(source, *givens, **choices):
    """Those of every question, as field=value."""
    questions = look(source, *givens, **choices).questions
    return [f"{getattr(one.about, 'text', one.about)}={one.value}" for q in questions for one in q.answers]


def gist(source, *givens, **choices):
    """The rooms, the bids by name and the rent, in whole units."""
    table = read(source, *givens, **choices)
    whole = table.currency.whole
    bids = {
        one.name: [amount / whole for amount in bid.rooms] for one, bid in zip(table.people, table.bids, strict=True)
    }
    return [room.name for room in table.rooms], bids, table.rent / whole


HOUSE = (ROOMS, BIDS, RENT)


def refusal(source, *givens, **choices):
    reading = look(source, *givens, **choices)
    if reading.error is None:
        pytest.fail(f"read as {reading.table.body()}")
    return str(reading.error)


either_rent = pytest.mark.parametrize("rent", [None, RENT])
