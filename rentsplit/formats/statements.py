"""A period's statement as plain data and as a spreadsheet."""

from typing import Any

from django.utils.translation import gettext as _

from rentsplit.tenancy.statements import Statement, Stint

from .exports import as_text, csv_file


def statement_answer(statement: Statement) -> dict[str, Any]:
    plain = statement.currency.plain
    return {
        "first_day": statement.period.first_day,
        "last_day": statement.period.last_day,
        "days": statement.period.length,
        "currency": statement.currency.code,
        "total": plain(statement.total),
        "lines": [
            {
                "person": line.person.name,
                "total": plain(line.total),
                "rent": plain(line.rent),
                "empty_rooms": plain(line.empty_rooms),
                "bills": [{"name": name, "amount": plain(amount)} for name, amount in line.bills],
                "days": line.days,
                "stints": [stint_answer(stint) for stint in line.stints],
            }
            for line in statement.lines
        ],
    }


def stint_answer(stint: Stint) -> dict[str, Any]:
    rent = stint.split.setup.currency.plain(stint.share.rent)
    return {"room": stint.room, "first_day": stint.first_day, "last_day": stint.known_end, "rent": rent}


def statement_csv(statement: Statement) -> bytes:
    """A row per person, and a column per bill."""
    period, plain = statement.period, statement.currency.plain
    bills = list(dict.fromkeys(name for line in statement.lines for name, _amount in line.bills))
    heading = [_("Person"), _("First day"), _("Last day"), _("Days"), _("Rent"), _("Empty rooms")]
    rows: list[list[object]] = [[*heading, *map(as_text, bills), _("Total"), _("Currency")]]
    for line in statement.lines:
        amounts = [line.rent, line.empty_rooms, *(dict(line.bills).get(name, 0) for name in bills), line.total]
        about = [as_text(line.person.name), period.first_day, period.last_day, line.days]
        rows.append([*about, *map(plain, amounts), statement.currency.code])
    return csv_file(rows)
