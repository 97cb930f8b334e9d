"""The front page's house to play with: what the engine says for each worth of the attic."""

import json
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.responses.drawing import Floor, floors_of
from rentsplit.responses.locale import money
from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from rentsplit.splits.split import Split

RENT, YOU = 2400, 1
WORTHS = range(700, 1301, 30)
FIRST = WORTHS.index(1000)
# Where a rent has more digits than in dollars.
_LARGER = {
    10: "BDT CZK DKK DOP EGP ETB GHS HKD INR LSL MAD MUR MXN NAD NOK NPR PHP RUB SEK THB TRY TWD UAH UYU ZAR",
    100: "ALL AMD DZD HUF ISK JPY KES KZT LKR PKR RSD XAF XOF",
    1000: "ARS CLP COP CRC IQD KRW MNT NGN PYG TZS UGX UZS",
    10_000: "IDR IRR LBP VND",
}


@dataclass(frozen=True)
class Step:
    worth: str
    floors: list[Floor]
    outcome: str


def steps(currency: Currency) -> list[Step]:
    """Every answer is in whole units, so it holds in any currency and at any multiple of the amounts."""
    unit = currency.whole * next((times for times, codes in _LARGER.items() if currency.code in codes), 1)
    names = _("Attic"), _("Garden room"), _("Box room")
    found = []
    for worth in WORTHS:
        solved = _answer(worth)
        rooms = tuple(replace(room, name=name) for room, name in zip(solved.setup.rooms, names, strict=True))
        shares = tuple(replace(share, room_part=share.room_part * unit) for share in solved.shares)
        split = Split(replace(solved.setup, currency=currency, rooms=rooms), shares)
        words = {"room": names[shares[YOU].room or 0], "rent": money(shares[YOU].rent, currency)}
        outcome = _("You get “%(room)s” for %(rent)s.") % words
        found.append(Step(money(worth * unit, currency), floors_of(split, own=YOU), outcome))
    return found


def for_script(steps: list[Step]) -> str:
    def beds(step: Step) -> list[tuple[object, ...]]:
        return [(bed.who, bed.amount, bed.colour, bed.own) for floor in step.floors for (bed,) in floor]

    shown = [{"worth": step.worth, "outcome": step.outcome, "beds": beds(step)} for step in steps]
    return json.dumps(shown, separators=(",", ":"))


def problem(worth: int) -> dict[str, Any]:
    """What the attic gains, the other two rooms lose."""
    less = (worth - 1000) // 2
    bids = {"Ana": [910, 890, 600], "You": [worth, 740 - less, 660 - less], "Cy": [820, 800, 780]}
    people = [{"name": name, "bids": amounts} for name, amounts in bids.items()]
    return {"currency": "JPY", "rent": RENT, "rooms": [{"name": name} for name in "abc"], "people": people}


@cache
def _answer(worth: int) -> Split:
    return solve(*read_problem(problem(worth)))
