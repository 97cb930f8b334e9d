"""Sentences about a house over time."""

import re
from collections.abc import Callable, Iterable, Iterator
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.money.currency import Write
from rentsplit.money.periods import period_name
from rentsplit.problem.types import Setup, Share
from rentsplit.tenancy.periods import DAY
from rentsplit.tenancy.statements import Line, Statement

from .labels import bundle_name

WriteDay = Callable[[date], str]


def known_period(setup: Setup) -> str | None:
    """None until the house has told us its period, since "a month" would be a guess."""
    told = setup.period != "month" or setup.first_day or setup.bills or setup.due_day
    return setup.period if setup.rooms and told else None


def each(period: str | None, amount: str) -> str:
    """``$600 a month``, or the bare amount where the period is not known."""
    messages = {
        "month": _("%(amount)s a month"),
        "week": _("%(amount)s a week"),
        "fortnight": _("%(amount)s a fortnight"),
        "four-weeks": _("%(amount)s every four weeks"),
        "quarter": _("%(amount)s a quarter"),
        "stay": _("%(amount)s for the stay"),
    }
    return messages[period] % {"amount": amount} if period else amount


def per_period(setup: Setup, amount: str) -> str:
    return each(known_period(setup), amount)


def with_period(setup: Setup, write: Write) -> Write:
    """`write` for amounts that recur."""
    return lambda amount: per_period(setup, write(amount))


def period_label(setup: Setup) -> str:
    """For under a large amount."""
    if not known_period(setup):
        return ""
    return _("for your stay") if setup.period == "stay" else period_name(setup.period)


def period_note(setup: Setup) -> str:
    """For under a table of amounts."""
    if not known_period(setup):
        return ""
    if setup.by_nights:
        return _("Each guest’s amount is for their own nights.")
    return {
        "month": _("Amounts are per month."),
        "week": _("Amounts are per week."),
        "fortnight": _("Amounts are per fortnight."),
        "four-weeks": _("Amounts are per four weeks."),
        "quarter": _("Amounts are per quarter."),
        "stay": _("Amounts are for the whole stay. Whoever stays fewer nights pays only for their own."),
    }[setup.period]


def terms_of(setup: Setup, write: Write, day: WriteDay) -> list[str]:
    """The dates, the payment, the bills and the deposit, as an agreement states them."""
    return list(_terms(setup, write, day))


def altered(first_day: date, day: WriteDay) -> str:
    return _("This alters past statements, from %(day)s on.") % {"day": day(first_day)}


def duration(setup: Setup, days: int, of: int) -> str:
    if setup.period == "stay":
        message = ngettext("%(days)d of %(all)d night", "%(days)d of %(all)d nights", of)
    else:
        message = ngettext("%(days)d of %(all)d day", "%(days)d of %(all)d days", of)
    return message % {"days": days, "all": of}


def parts_of(line: Line) -> list[tuple[str, int]]:
    empty = [(_("Empty rooms"), line.empty_rooms)] if line.empty_rooms else []
    return [(_("Rent"), line.rent), *empty, *line.bills]


def statement_message(statement: Statement, setup: Setup, write: Write, day: WriteDay) -> str:
    """Plain text for a group chat."""
    period = statement.period
    lines = [_("To pay for %(first)s to %(last)s") % {"first": day(period.first_day), "last": day(period.last_day)}]
    for line in statement.lines:
        short = f" ({duration(setup, line.days, period.length)})" if line.days < period.length else ""
        message = _("%(name)s gets %(amount)s") if line.total < 0 else _("%(name)s pays %(amount)s")
        lines.append("• " + message % {"name": line.person.name, "amount": write(abs(line.total))} + short)
    lines.append(_("Total: %(total)s") % {"total": write(statement.total)})
    return "\n".join([*lines, *filter(None, [how_to_pay(setup, statement, day)])])


def names_in(text: str, names: Iterable[str]) -> bool:
    """Whether the text begins with one of these names, as ``Ana, account 123`` does."""
    return any(re.match(rf"{re.escape(name)}\s*($|[,;:(])", text, re.IGNORECASE) for name in names)


def how_to_pay(setup: Setup, statement: Statement, day: WriteDay) -> str:
    """True for every reader, also for the housemate who gets the money."""
    message = _("%(name)s pays %(bill)s for all, and each part of it goes into the balances.")
    bills = [message % {"name": name, "bill": bill} for bill, name in statement.bill_payers]
    return " ".join(filter(None, [_how_to_pay_the_rent(setup, statement, day), *bills]))


def _how_to_pay_the_rent(setup: Setup, statement: Statement, day: WriteDay) -> str:
    due = statement.period.due if setup.due_day else None
    if statement.payer:
        message = _("%(name)s pays the landlord for all on %(day)s, and each part goes into the balances.")
        return message % {"name": statement.payer, "day": day(statement.period.due)}
    if names_in(setup.pay_to, (person.name for person in setup.people)):
        message = _("Everyone else pays %(whom)s by %(day)s.") if due else _("Everyone else pays %(whom)s.")
        return message % {"whom": setup.pay_to, "day": due and day(due)}
    if setup.pay_to and due:
        return _("Pay %(whom)s by %(day)s.") % {"whom": setup.pay_to, "day": day(due)}
    if due:
        return _("Pay by %(day)s.") % {"day": day(due)}
    return _("Pay %(whom)s.") % {"whom": setup.pay_to} if setup.pay_to else ""


def advert(setup: Setup, share: Share, first_day: date, write: Write, day: WriteDay, *, bills: bool) -> str:
    """A notice to copy. It names nobody."""
    room, rent = share.room or 0, share.rent
    words = {"room": bundle_name(setup, share), "day": day(first_day), "rent": per_period(setup, write(rent))}
    shared = setup.rooms[room].beds > 1 and not share.whole
    message = (
        _("Bed free from %(day)s: %(room)s, %(rent)s.") if shared else _("Room free from %(day)s: %(room)s, %(rent)s.")
    )
    lines = [message % words, setup.rooms[room].note, _("Bills come on top.") if bills else ""]
    return "\n".join(filter(None, lines))


def _terms(setup: Setup, write: Write, day: WriteDay) -> Iterator[str]:
    days = {"first": setup.first_day and day(setup.first_day), "last": setup.last_day and day(setup.last_day)}
    if setup.period == "stay" and setup.first_day and setup.last_day:
        days["last"] = day(setup.last_day + DAY)
        yield _("Arrival is on %(first)s, and departure on %(last)s.") % days
    elif setup.first_day and setup.last_day:
        yield _("The tenancy runs from %(first)s to %(last)s.") % days
    elif setup.first_day:
        yield _("The tenancy runs from %(first)s.") % days
    if setup.first_day and setup.periods_from and setup.period != "stay":
        yield _("Rent periods are counted from %(day)s.") % {"day": day(setup.periods_from)}
    for person in setup.people:
        if person.first_day or person.last_day:
            first, last = person.first_day or setup.first_day, person.last_day or setup.last_day
            message = _("%(name)s stays from %(first)s to %(last)s.") if last else _("%(name)s stays from %(first)s.")
            if not first:
                message = _("%(name)s leaves. Last day: %(last)s.")
            elif last and setup.period == "stay":
                message, last = _("%(name)s arrives on %(first)s, and departs on %(last)s."), last + DAY
            yield message % {"name": person.name, "first": first and day(first), "last": last and day(last)}
    if setup.pay_to:
        yield _("The rent is paid to %(whom)s.") % {"whom": setup.pay_to}
    if setup.due_day:
        messages = {
            "month": _("It is due by day %(day)d of each rent month."),
            "week": _("It is due by day %(day)d of each rent week."),
            "stay": _("It is due by day %(day)d of the stay."),
        }
        yield messages.get(setup.period, _("It is due by day %(day)d of each period.")) % {"day": setup.due_day}
    for bill in setup.bills:
        message = {
            "head": _("%(bill)s: %(amount)s, split per person."),
            "use": _("%(bill)s: %(amount)s, split among those who are not away."),
            "rent": _("%(bill)s: %(amount)s, split by rent."),
        }[bill.by]
        yield message % {"bill": bill.name, "amount": per_period(setup, write(bill.amount))}
    if setup.deposit:
        yield _("The deposit is %(amount)s.") % {"amount": write(setup.deposit)}
