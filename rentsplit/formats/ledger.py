"""The lines of a house's money, and all of them as a file."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency

from .exports import as_text, csv_file


class Line(NamedTuple):
    """An expense, a payment, or a rent or bill that posted itself. Members are given by their ids."""

    kind: str
    id: int
    day: date
    name: str
    amount: int
    payer: int
    parts: Mapping[int, int]
    payee: int | None = None
    first_day: date | None = None
    last_day: date | None = None
    maker: int | None = None
    removed: bool = False

    @property
    def place(self) -> tuple[date, int]:
        return self.day, self.id

    def net(self, member: int) -> int:
        """What it adds to their balance."""
        return self.amount * (member == self.payer) - self.parts.get(member, 0)


def ledger_csv(lines: Sequence[Line], names: Mapping[int, str], currency: Currency, only: int | None = None) -> bytes:
    """A column for each person, or `only` for one, which adds up to their balance."""
    named = {member for line in lines for member in (line.payer, *line.parts)}
    members = [only] if only else [member for member in names if member in named]
    kinds = {"expense": _("Expense"), "payment": _("Payment"), "rent": _("Rent"), "bill": _("Fixed bill")}
    headings = [_("Day"), _("Kind"), _("What"), _("Amount"), _("Currency"), _("Paid by"), _("Paid to")]
    headings += [_("First day"), _("Last day"), _("Entered by")]
    cells = {member: as_text(name) for member, name in names.items()}
    rows: list[Sequence[object]] = [[*headings, *(cells[member] for member in members)]]
    for line in lines:
        maker = cells.get(line.maker or 0, _("The organiser")) if line.id > 0 else ""
        what = [line.day, kinds[line.kind], as_text(line.name), currency.plain(line.amount), currency.code]
        about = [cells[line.payer], cells.get(line.payee or 0), line.first_day, line.last_day, maker]
        rows.append([*what, *about, *(currency.plain(line.net(member)) for member in members)])
    return csv_file(rows)
