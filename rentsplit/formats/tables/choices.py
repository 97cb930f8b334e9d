"""What the caller knows and says about a table, over whatever the reader would guess."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import name_key

from .cells import Position, Sheet, column_letters
from .labels import AMONG_PEOPLE, AMONG_ROOMS, Kind, beds_in

Chosen = Mapping[Position, str]  # a `Kind`, or a room with so many beds: ``2-beds``


@dataclass(frozen=True)
class Givens:
    currency: Currency
    write: Callable[[int], str]  # for the amounts in messages
    rent: int | None = None  # else the table states it, or the bids all add up to it less `common_rent`
    rent_period: str | None = None
    common_rent: int = 0
    flip: bool = False  # rooms go down and people across
    every_bid: bool = True  # else a person whose bids are all empty has not bid, as for open rents
    columns: Mapping[str, str] = field(default_factory=dict)  # roles by heading, by letter, or as ``#5`` for the fifth
    rows: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    percent: bool | None = None  # whether bids are percentages of the rent; None lets the table say
    accept: Collection[str] = ()  # of `TOPICS`


def roles_for(*, is_row: bool, flip: bool) -> tuple[Kind, ...]:
    roles = AMONG_PEOPLE if is_row != flip else AMONG_ROOMS
    return roles if is_row else (*roles, Kind.NAMES)


def resolve(givens: Givens, sheet: Sheet) -> Chosen:
    chosen = {}
    for where, is_row, given in (("columns", False, givens.columns), ("rows", True, givens.rows)):
        roles = roles_for(is_row=is_row, flip=givens.flip)
        texts = _texts(sheet, is_row=is_row) if given else {}
        for name, typed in given.items():
            role = typed.strip().lower().replace(" ", "-")
            if (Kind.ROOM if beds_in(role) else role) not in roles:
                words = {"role": quote(typed), "name": quote(name), "roles": ", ".join(roles)}
                raise BadInput.at(where, _("“%(role)s” is no role for “%(name)s”. Use one of: %(roles)s.") % words)
            chosen[is_row, _find(where, name.strip(), texts)] = role
    return chosen


def _texts(sheet: Sheet, *, is_row: bool) -> dict[int, set[str]]:
    """The words that each row or column could be known by."""
    texts: dict[int, set[str]] = {}
    for number, row in sheet.rows.items():
        for column, cell in row.items():
            known = texts.setdefault(number if is_row else column, set())
            if len(known) < 8 and any(map(str.isalpha, cell.text[:400])):
                known.add(name_key(cell.text[:400]))
    return texts


def _find(where: str, name: str, texts: Mapping[int, set[str]]) -> int:
    wanted = name_key(name[:400])
    position = re.fullmatch(r"#([0-9]{1,9})", name)
    places = str if where == "rows" else column_letters
    for fits in (
        lambda number: int(position[1]) == number if position else wanted in texts[number],
        lambda number: places(number) == name.upper(),
        lambda number: len(wanted) > 2 and any(wanted in text for text in texts[number]),
    ):
        if len(found := list(filter(fits, texts))) == 1:
            return found[0]
        if found:
            break
    if where == "rows":
        message = _("“%(name)s” is not exactly one of the table’s rows. Give the row’s number.")
    else:
        message = _("“%(name)s” is not exactly one of the table’s columns. Give the column’s letter.")
    raise BadInput.at(where, message % {"name": quote(name)})
