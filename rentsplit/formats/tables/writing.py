"""A problem as a table that `read_table` reads back."""

import csv
import io
from collections.abc import Sequence
from dataclasses import replace

from rentsplit.money.amounts import write_amount
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid, Room, Setup

from . import labels
from .bids import Table
from .choices import Choices
from .reader import Reader, Terms
from .reading import Reading
from .sources.text import read_text


def write_table(setup: Setup, bids: Sequence[Bid]) -> str:
    """CSV with the rooms, extras, people and bids; and the rent, unless the sums give it.

    The keywords are not translated, because they are the reader's. The rule, the dates and the house-wide limits are
    not part of a table. Rooms and people are marked as such only if the reader would otherwise misread or doubt them.
    """
    table = Table(setup.currency, setup.rent, setup.rooms, setup.extras, setup.people, tuple(bids))
    if setup.period == "week":
        table = replace(table, period=setup.period)
    plain = _text(table, marked=False)
    terms = Terms(setup.currency, None, None, 0, False, Choices(), setup.currency.plain)
    try:
        again = Reader(read_text(plain, setup.currency), terms, Reading()).read()
    except BadInput:
        return _text(table, marked=True)
    return plain if _gist(again) == _gist(table) else _text(table, marked=True)


def _gist(table: Table) -> tuple[object, ...]:
    return table.rent, [room.name for room in table.rooms], [person.name for person in table.people], table.sums


def _text(table: Table, *, marked: bool) -> str:
    def write(amount: int | None) -> str:
        return "" if amount is None else write_amount(amount, table.currency, "en").replace(",", "")

    rooms, people, bids = table.rooms, table.people, table.bids
    columns = [["Name", *(f"{one.name} (person)" if marked else one.name for one in people)]]
    for index, room in enumerate(rooms):
        cells = (
            "no" if index in one.cannot_take else write(b.rooms[index]) for one, b in zip(people, bids, strict=True)
        )
        columns.append([_heading(room, marked=marked), *cells])
    for index, extra in enumerate(table.extras):
        # A chore that somebody would pay to do cannot be written as a wage.
        chore = extra.chore and all(bid.extras[index] <= 0 for bid in bids)
        amounts = (-bid.extras[index] if chore else bid.extras[index] for bid in bids)
        columns.append([f"{extra.name} ({'chore' if chore else 'extra'})", *map(write, amounts)])
    optional = [
        *(
            [f"{room.name} (whole)", *(write(bid.whole_rooms[index]) if bid.whole_rooms else "" for bid in bids)]
            for index, room in enumerate(rooms)
        ),
        ["Budget", *(write(bid.budget) for bid in bids)],
        ["Strain", *(str(bid.strain or "") for bid in bids)],
        ["Heads", *(str(one.heads) if any(other.heads > 1 for other in people) else "" for one in people)],
        ["Has room", *("" if one.room is None else rooms[one.room].name for one in people)],
        ["Keeps at", *(write(one.rent) for one in people)],
    ]
    rows = [list(row) for row in zip(*columns, *(column for column in optional if any(column[1:])), strict=True)]
    of_rooms = [
        ["Min rent", *(write(room.min_rent) for room in rooms)],
        ["Max rent", *(write(room.max_rent) for room in rooms)],
        ["Size", *(f"{room.size:f}" if room.size else "" for room in rooms)],
        ["Adjust", *(f"{room.adjust:f}%" if room.adjust else "" for room in rooms)],
    ]
    rows += [row for row in of_rooms if any(row[1:])]
    if not rooms or table.period or set(table.full_sums) != {table.rent}:
        rows.insert(0, ["Weekly rent" if table.period else "Rent", write(table.rent)])

    text = io.StringIO()
    if marked or any(mark in cell for row in rows for cell in row for mark in ";|"):
        text.write("sep=,\n")
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _heading(room: Room, *, marked: bool) -> str:
    if room.beds > 1:
        return f"{room.name} ({room.beds} beds)"
    return f"{room.name} (room)" if marked or labels.is_corner(room.name) else room.name
