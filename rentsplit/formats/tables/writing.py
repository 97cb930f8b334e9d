"""A problem as a table that `read_table` reads back."""

import csv
import io
from collections.abc import Sequence

from rentsplit.money.amounts import write_amount
from rentsplit.problem.bidding import spread
from rentsplit.problem.types import Bid, Room, Setup

from . import labels
from .labels import Kind, Label


def write_table(setup: Setup, bids: Sequence[Bid]) -> str:
    """CSV with the rooms, extras, people, bids, budgets and limits per room; and the rent, unless the sums give it.

    The keywords are not translated, because they are the reader's. The rule and the house-wide limits are not part
    of a table.
    """

    def write(amount: int | None) -> str:
        return "" if amount is None else write_amount(amount, setup.currency, "en").replace(",", "")

    # A chore that somebody would pay to do cannot be written as a wage.
    chores = [extra.chore and all(bid.extras[i] <= 0 for bid in bids) for i, extra in enumerate(setup.extras)]
    budgets = any(bid.budget is not None for bid in bids)
    heads = any(person.heads > 1 for person in setup.people)
    extras = [f"{e.name} ({'chore' if chore else 'extra'})" for e, chore in zip(setup.extras, chores, strict=True)]
    rows = [["Name", *map(_room, setup.rooms), *extras, *["Budget"] * budgets, *["Heads"] * heads]]
    for person, bid in zip(setup.people, bids, strict=True):
        amounts = [
            *bid.rooms,
            *(-amount if chore else amount for amount, chore in zip(bid.extras, chores, strict=True)),
        ]
        optional = [write(bid.budget)] * budgets + [str(person.heads)] * heads
        rows.append([_person(person.name), *map(write, amounts), *optional])
    for label, limits in (
        ("Min rent", [room.min_rent for room in setup.rooms]),
        ("Max rent", [room.max_rent for room in setup.rooms]),
    ):
        if any(limit is not None for limit in limits):
            rows.append([label, *map(write, limits)])
    if not setup.rooms or any(spread(setup, bid) != setup.rent for bid in bids):
        rows.insert(0, ["Rent", write(setup.rent)])

    text = io.StringIO()
    if any(mark in cell for row in rows for cell in row for mark in ";|"):
        text.write("sep=,\n")
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _could_be_misread(name: str) -> bool:
    return labels.may_be_total(name) or labels.is_corner(name) or name.startswith(("'", '="', "sep="))


def _room(room: Room) -> str:
    if room.beds > 1:
        return f"{room.name} ({room.beds} beds)"
    plain = labels.room_label(room.name) == Label(Kind.ROOM, room.name) and not _could_be_misread(room.name)
    return room.name if plain else f"{room.name} (room)"


def _person(name: str) -> str:
    plain = labels.person_label(name) == Label(Kind.PERSON, name) and not _could_be_misread(name)
    return name if plain else f"{name} (person)"
