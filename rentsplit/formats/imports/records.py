"""What every export is turned into: what each expense or payment did to each person's balance."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput, TooLarge
from rentsplit.problem.names import clean_text, name_key
from rentsplit.tenancy.apportioning import rounded

FIELD = "text"
FINE = 10**9  # readers count in these parts of a minor unit, since other programs keep half yen and thirds of cents
_NO_TEXT = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Record:
    """An expense or a payment."""

    day: date
    name: str
    cost: int
    payer: str
    nets: Mapping[str, int]  # what each paid less their part; they add up to 0
    payment: bool = False  # from the payer to the one other person of `nets`


@dataclass(frozen=True)
class Export:
    program: str
    balances: dict[str, int]  # of everybody who has a part in a record, in the export's order
    records: list[Record]  # in minor units
    notes: list[str]


def in_minor_units(program: str, people: Sequence[str], fine: Sequence[Record], notes: list[str]) -> Export:
    """Round each record so that the balances are the export's exact ones, rounded once."""
    if len(fine) > limits.ENTRIES or sum(len(record.nets) for record in fine) > limits.IMPORTED_PARTS:
        raise too_long()
    short: Counter[str] = Counter()  # what rounding has taken from each so far
    balances: Counter[str] = Counter()
    records = []
    for record in fine:
        nets = {name: net // FINE for name, net in record.nets.items()}
        short.update(rests := {name: net % FINE for name, net in record.nets.items() if net % FINE})
        for name in sorted(rests, key=short.__getitem__, reverse=True)[: -sum(nets.values())]:
            nets[name] += 1
            short[name] -= FINE
        balances.update(nets)
        records.append(replace(record, cost=(record.cost + FINE // 2) // FINE, nets=nets))
    drift = rounded([Fraction(short[name], FINE) for name in people], 0)
    if any(drift):
        at = max(range(len(records)), key=lambda at: (not records[at].payment, len(records[at].nets), at))
        nets = Counter(records[at].nets)
        nets.update(missed := {name: units for name, units in zip(people, drift, strict=True) if units})
        balances.update(missed)
        records[at] = replace(records[at], nets=nets, payment=records[at].payment and len(nets) == 2)
    named = {record.payer for record in records}.union(balances)
    return Export(program, {name: balances[name] for name in people if name in named}, records, notes)


def tidy(text: str, most: int = limits.NOTE_LENGTH) -> str:
    """Nobody can retype another program's text, so it is cut to fit and never refused."""
    return clean_text(_NO_TEXT.sub(" ", text[:most]), 3 * most)[:most].strip()


def distinct(names: Iterable[str]) -> list[str]:
    """With a number behind those that are alike, or empty."""
    clean = [tidy(name, limits.NAME_LENGTH - 10) for name in names]
    if len(clean) > limits.HOUSE_PEOPLE:
        message = _("This export has more than %(most)d people, which is more than a house can have.")
        raise TooLarge.at(FIELD, message % {"most": limits.HOUSE_PEOPLE})
    while True:
        keys = Counter(["", *map(name_key, clean)])
        if max(keys.values()) == 1:
            return clean
        clean = [
            f"{name[: limits.NAME_LENGTH - 10]} ({at})".strip() if keys[name_key(name)] > 1 else name
            for at, name in enumerate(clean, 1)
        ]


def is_in_range(day: date) -> bool:
    return limits.YEARS[0] <= day.year <= limits.YEARS[1]


def refusal(message: str) -> BadInput:
    return BadInput.at(FIELD, message)


def not_an_export() -> BadInput:
    return refusal(_("This is neither Splitwise’s CSV nor spliit’s JSON. Export the group again, and use that file."))


def too_long() -> BadInput:
    message = _("This has over %(most)d entries or %(parts)d parts. Enter what each of you owes as an expense instead.")
    return TooLarge.at(FIELD, message % {"most": limits.ENTRIES, "parts": limits.IMPORTED_PARTS})


def other_currency(theirs: str, ours: Currency) -> BadInput:
    message = _(
        "This export is in %(theirs)s, but the house is in %(ours)s. Nothing is converted here. "
        "Correct the currency of whichever is wrong, and import it again."
    )
    return refusal(message % {"theirs": quote(theirs), "ours": ours.code})
