"""What the user says that a row or column is, over whatever the reader would guess."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from rentsplit.money.errors import quote
from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import name_key

from .cells import Position, Sheet, column_letters
from .labels import AMONG_PEOPLE, AMONG_ROOMS, Kind

Chosen = Mapping[Position, Kind]


@dataclass(frozen=True)
class Choices:
    """Roles by row and by column. Each is named by its heading, its number or letter, or as ``#5`` for the fifth."""

    columns: Mapping[str, str] = field(default_factory=dict)
    rows: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    percent: bool | None = None  # whether bids are percentages of the rent; None lets the table say


def roles_for(*, is_row: bool, flip: bool) -> tuple[Kind, ...]:
    roles = AMONG_PEOPLE if is_row != flip else AMONG_ROOMS
    return roles if is_row else (*roles, Kind.NAMES)


def resolve(choices: Choices, sheet: Sheet, *, flip: bool) -> Chosen:
    chosen = {}
    for where, is_row, given in (("columns", False, choices.columns), ("rows", True, choices.rows)):
        roles = roles_for(is_row=is_row, flip=flip)
        texts = _texts(sheet, is_row=is_row) if given else {}
        for name, role in given.items():
            if role.strip().lower() not in roles:
                message = _("“%(role)s” is no role for “%(name)s”. Use one of: %(roles)s.")
                raise BadInput.at(
                    where, message % {"role": quote(role), "name": quote(name), "roles": ", ".join(roles)}
                )
            chosen[is_row, _find(where, name.strip(), texts)] = Kind(role.strip().lower())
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
