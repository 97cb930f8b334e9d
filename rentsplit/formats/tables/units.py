"""What a table's amounts are in: money or percent of the rent, and per which period."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from statistics import median_low

from django.utils.translation import gettext as _

from rentsplit.money.errors import quote
from rentsplit.money.periods import MONTH, period_name, period_named, split_period
from rentsplit.problem.errors import BadInput

from . import labels
from . import vocabulary as words
from .bids import Table
from .cells import Line, refusal
from .grid import Grid, Side, lines_of
from .labels import BID_ON, Kind

_PERCENT = re.compile(r"(\d{1,3}(?:[.,]\d{1,13})?)\s?[%％]?")
_IN_MONEY = (*BID_ON, Kind.WHOLE_ROOM, Kind.BUDGET, Kind.KEEPS_AT)


def percent_lines(grid: Grid, who: Side, what: Side, corner: str, chosen: bool | None) -> list[Line]:
    """The lines that hold percentages. If only some rooms do, those are marked as in doubt."""
    people, rooms = lines_of(who, Kind.PERSON), lines_of(what, Kind.ROOM)
    if chosen is False or not people or not rooms:
        return []
    marked = [
        line
        for line in lines_of(what, *_IN_MONEY)
        if labels.mentions(words.PERCENT_WORDS, line.text)
        or all(grid.cell(person, line).text.endswith(("%", "％")) for person in people)
    ]
    if chosen or labels.mentions(words.PERCENT_WORDS, corner):
        return list(dict.fromkeys([*lines_of(what, *BID_ON), *marked]))
    if set(rooms) <= set(marked):
        return marked
    for line in marked:
        if not what[line].certain:
            reason = _("It holds percentages (%), but other bids are money.")
            what[line] = replace(what[line], kind=Kind.ASIDE, reason=reason, offers=(Kind.ASIDE, what[line].kind))
    return []


def turn_into_money(grid: Grid, who: Side, what: Side, lines: Sequence[Line], rent: int | None) -> None:
    """Put amounts in place of the percentages of `rent`, to the nearest minor unit."""
    if rent is None:
        raise BadInput.at("rent", _("Give the rent: the bids are percentages (%) of it."))
    for person in lines_of(who, Kind.PERSON):
        for line in lines:
            text = grid.cell(person, line).text
            if not (found := _PERCENT.fullmatch(text)):
                if not grid.rules_out(person, line) and not grid.is_blank(person, line):
                    grid.complain(_("“%(text)s” is not a percentage.") % {"text": quote(text)}, person, line)
                continue
            percent = Fraction(Decimal(found[1].replace(",", ".")))
            amount = grid.currency.decimal(round(rent * percent / 100))
            grid.put(person, line, replace(grid.cell(person, line), text=str(amount), number=amount))
    grid.finish()


def one_period(grid: Grid, who: Side, what: Side, others: Iterable[tuple[str | None, str]]) -> str | None:
    """The one period that the cells, the headings and `others` name, if any. Each of `others` comes with its place."""
    found = {period: place for period, place in others if period}
    rows, columns = lines_of(who, Kind.PERSON, Kind.MIN_RENT, Kind.MAX_RENT), lines_of(what, *_IN_MONEY)
    for column in columns:
        if period := heading_period(what, column):
            found.setdefault(period, str(column))
        for row in rows:
            if (period := split_period(text := grid.cell(row, column).text[:100])[1]) and period not in found:
                found[period] = f"{row}, {column} (“{quote(text)}”)"
    if len(found) > 1:
        (one, here), (other, there), *_more = found.items()
        message = _("The periods are mixed: %(one)s in %(here)s, but %(other)s in %(there)s. Convert them to one.")
        raise refusal(message % {"one": period_name(one), "here": here, "other": period_name(other), "there": there})
    return next(iter(found), None)


def heading_period(what: Side, line: Line) -> str | None:
    """``Attic (pw)`` and ``Weekly budget`` name a period; a chore called ``Weekly shop`` does not."""
    named = what[line].kind in BID_ON
    return period_named(" ".join(re.findall(r"[(\[].*|/.*|\bper .*", line.text[:400])) if named else line.text[:400])


def check_budgets(table: Table) -> None:
    """Budgets that name no period, beside amounts that are not per month, must at least be of the same size."""
    budgets = [bid.budget * len(table.bids) for bid in table.bids if bid.budget is not None]
    period, rent = table.period, table.rent
    if budgets and rent > 0 and period not in (None, MONTH) and not rent < 2 * median_low(budgets) < 8 * rent:
        message = _(
            "Some amounts are %(period)s, but the rent, bids and budgets are too far apart to be all for that period. "
            "Convert them to one."
        )
        raise refusal(message % {"period": period_name(period or "")})
