"""Sentences about a house over time."""

from collections.abc import Callable, Iterator
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.problem.types import Setup, Share
from rentsplit.tenancy.changes import Change, ChangeKind
from rentsplit.tenancy.periods import DAY, due_in
from rentsplit.tenancy.statements import Line, Statement

from .labels import bundle_name
from .summary import Write

WriteDay = Callable[[date], str]


def says_period(setup: Setup) -> bool:
    """Whether the house has told us its period. Until then "a month" would be a guess."""
    return bool(setup.rooms) and bool(setup.period != "month" or setup.first_day or setup.bills or setup.due_day)


def known_period(setup: Setup) -> str | None:
    return setup.period if says_period(setup) else None


def each(period: str | None, amount: str) -> str:
    """``$600 a month``, or the bare amount where the period is not known."""
    messages = {"month": _("%(amount)s a month"), "week": _("%(amount)s a week"), "stay": _("%(amount)s for the stay")}
    return messages[period] % {"amount": amount} if period else amount


def per_period(setup: Setup, amount: str) -> str:
    return each(known_period(setup), amount)


def with_period(setup: Setup, write: Write) -> Write:
    """`write` for amounts that recur."""
    return lambda amount: per_period(setup, write(amount))


def period_label(setup: Setup) -> str:
    """For under a large amount."""
    labels = {"month": _("per month"), "week": _("per week"), "stay": _("for your stay")}
    return labels[setup.period] if says_period(setup) else ""


def period_note(setup: Setup) -> str:
    """For under a table of amounts."""
    if not says_period(setup):
        return ""
    return {
        "month": _("Amounts are per month."),
        "week": _("Amounts are per week."),
        "stay": _("Amounts are for the whole stay. Whoever stays fewer nights pays only for their own."),
    }[setup.period]


def terms_of(setup: Setup, write: Write, day: WriteDay) -> list[str]:
    """The dates, the payment, the bills and the deposit, as an agreement states them."""
    return list(_terms(setup, write, day)) if setup.rooms else []


def told(change: Change, room: str | None, write: Write, day: WriteDay) -> str:
    words = {"name": change.name, "room": room, "day": day(change.day), "count": change.heads}
    words |= {"rent": write(change.rent or 0), "last": day(change.day - DAY)}
    match change.kind:
        case ChangeKind.LEAVE:
            message = _("%(name)s leaves. Last day: %(last)s.")
        case ChangeKind.ARRIVE if change.rent is None:
            message = _("%(name)s has %(room)s from %(day)s.")
        case ChangeKind.ARRIVE:
            message = _("%(name)s has %(room)s from %(day)s, for %(rent)s.")
        case ChangeKind.MOVE:
            message = _("%(name)s moves to %(room)s on %(day)s.")
        case ChangeKind.HEADS:
            message = ngettext(
                "From %(day)s, %(name)s pays for %(count)d person.",
                "From %(day)s, %(name)s pays for %(count)d people.",
                change.heads or 1,
            )
        case ChangeKind.RENT if change.how == "percent":
            message = _("From %(day)s the rent is %(rent)s. Every share changes by the same percentage.")
        case ChangeKind.RENT if change.how == "head":
            message = _("From %(day)s the rent is %(rent)s. The difference is split per person.")
        case ChangeKind.RENT:
            message = _("From %(day)s the rent is %(rent)s. Every share changes by the same amount.")
        case _:
            words["total"] = write(sum(bill.amount for bill in change.bills))
            message = _("From %(day)s the bills come to %(total)s.")
    return message % words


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
    return "\n".join([*lines, *filter(None, [how_to_pay(setup, due_in(setup, period), day)])])


def how_to_pay(setup: Setup, due: date | None, day: WriteDay) -> str:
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
        yield _("The first night is %(first)s, and the last is %(last)s.") % days
    elif setup.first_day and setup.last_day:
        yield _("The tenancy runs from %(first)s to %(last)s.") % days
    elif setup.first_day:
        yield _("The tenancy begins on %(first)s.") % days
    for person in setup.people:
        if person.first_day or person.last_day:
            first, last = person.first_day or setup.first_day, person.last_day or setup.last_day
            message = _("%(name)s stays from %(first)s to %(last)s.") if last else _("%(name)s stays from %(first)s.")
            yield message % {"name": person.name, "first": first and day(first), "last": last and day(last)}
    if setup.pay_to:
        yield _("The rent is paid to %(whom)s.") % {"whom": setup.pay_to}
    if setup.due_day:
        yield {
            "month": _("It is due by day %(day)d of each rent month."),
            "week": _("It is due by day %(day)d of each rent week."),
            "stay": _("It is due by day %(day)d of the stay."),
        }[setup.period] % {"day": setup.due_day}
    for bill in setup.bills:
        message = (
            _("%(bill)s: %(amount)s, split by rent.")
            if bill.by == "rent"
            else _("%(bill)s: %(amount)s, split per person.")
        )
        yield message % {"bill": bill.name, "amount": per_period(setup, write(bill.amount))}
    if setup.deposit:
        yield _("The deposit is %(amount)s.") % {"amount": write(setup.deposit)}
