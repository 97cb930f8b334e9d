"""The rent as a table states it: in a cell with its label, or in the cell beside or below the label."""

import re
from collections.abc import Set
from dataclasses import dataclass
from itertools import islice

from rentsplit.money.amounts import is_own_sign
from rentsplit.money.currency import Currency
from rentsplit.money.periods import period_named, split_period, without_period

from . import labels
from . import vocabulary as words
from .cells import EMPTY, MOST_LINES, Cell, Line, Position, Row, Sheet

_REST_OF_AMOUNT = re.compile(r"\d{3}(?!\d)|\d\d(?!\d)")
_NO_AMOUNTS = re.compile(
    r"\d+[-/.]\d+[-/.]\d+|\d+:\d\d|(?<![\d$€£¥.,])(?<!: )20[1-3]\d(?![\d.,]\d| ?[$€£¥])|^\d+ [A-Z][a-z]"
)
_NUMBER = re.compile(r"\d(?:[\d.,'’]|\s(?=\d{3}\b))*(?<=\d)(?: ?[kK万만]\b)?")


@dataclass(frozen=True)
class StatedRent:
    line: Line
    cell: Cell
    period: str | None
    said: str  # all of the statement


def take_rents(sheet: Sheet, rows: dict[int, Row], currency: Currency, settled: Set[Position]) -> list[StatedRent]:
    """Every statement of the rent, taken out of `rows`. Rows and columns whose role is `settled` are not searched."""
    mentions = (
        (number, column)
        for number, row in sheet.rows.items()
        for column, cell in row.items()
        if words.RENT_STEMS.search(cell.text[:400].casefold()) and settled.isdisjoint({(True, number), (False, column)})
    )
    found = []
    for number, column in islice(mentions, 3 * MOST_LINES):
        if column not in rows.get(number, ()) or not (spot := _statement(sheet, rows, number, column, currency)):
            continue
        amount, used = spot
        said = " ".join(rows[row][place].text[:400] for row, place in used[:9])
        period = split_period(amount.text)[1] or period_named(said)
        found.append(StatedRent(Line(True, number, rows[number][column].text), amount, period, said))
        for row, place in used:
            rows[row] = {other: kept for other, kept in rows[row].items() if other != place}
            if not rows[row]:
                del rows[row]
    return found


def _statement(
    sheet: Sheet, rows: dict[int, Row], number: int, column: int, currency: Currency
) -> tuple[Cell, list[tuple[int, int]]] | None:
    """The amount that the cell at this place announces, and the places of all cells that belong to the statement."""
    row = rows[number]
    inside = labels.rent_in(row[column].text)
    if inside is None and not labels.states_the_rent(row[column].text):
        return None
    after = [place for place in row if place > column]
    used = [column]
    if inside is not None:
        amount = Cell(inside, struck=row[column].struck)
    else:
        while after and is_filler(row[after[0]].text, currency):
            used.append(after.pop(0))
        if not after or not row[after[0]].is_figure(currency):
            return _below(rows, number, column, currency)
        used.append(after.pop(0))
        amount = row[used[-1]]
    # "Rent: 2,100" in a file that is split at commas.
    may_be_cut = sheet.split_at_commas and re.fullmatch(r"\D*\d+" if inside else r"\D*\d\d?", amount.text)
    if may_be_cut and after and after[0] == used[-1] + 1 and _REST_OF_AMOUNT.match(row[after[0]].text):
        used.append(after.pop(0))
        joined = f"{amount.text},{row[used[-1]].text}"
        amount = Cell(labels.rent_in(f"Rent {joined}") or joined)
    if not amount.is_figure(currency) or (after and row[after[0]].is_figure(currency)):
        return None  # a rent for each room, such as today's
    while after and is_filler(row[after[0]].text, currency):
        used.append(after.pop(0))
    if used[0] == min(row) and len(after) == 1:
        used += after  # a remark
    return amount, [(number, place) for place in used]


def is_filler(text: str, currency: Currency) -> bool:
    """A cell that holds only a period, a currency or a colon."""
    rest = without_period(text[:80]).strip(" :=")
    return rest in ("", "is") or (len(rest) <= 5 and rest.isalpha() and is_own_sign(rest, currency)) or rest in "$€£¥"


def _below(
    rows: dict[int, Row], number: int, column: int, currency: Currency
) -> tuple[Cell, list[tuple[int, int]]] | None:
    """One amount under the label, be it once or in every row."""
    first = rows.get(number + 1, {}).get(column, EMPTY)
    run = [number + 1]
    while (cell := rows.get(run[-1] + 1, {}).get(column, EMPTY)).is_figure(currency):
        if cell != first or not labels.is_rent_keyword(rows[number][column].text):
            return None
        run.append(run[-1] + 1)
    return (first, [(row, column) for row in (number, *run)]) if first.is_figure(currency) else None


def amounts_in(text: str) -> list[Cell]:
    """The numbers in a remark, but for dates, years, house numbers and single digits."""
    return [Cell(number) for number in _NUMBER.findall(_NO_AMOUNTS.sub(" ", text))[:9] if len(number) > 1]
