"""What one member is to pay, to whom and by when; and what every page about money knows."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby
from typing import Any

from django.http import HttpRequest
from django.utils import timezone

from rentsplit.houses.ledger.balances import Balances, balances
from rentsplit.houses.ledger.entries import latest_id, may_alter
from rentsplit.houses.models import Entry
from rentsplit.houses.state import HouseState
from rentsplit.tenancy.changes import Payer
from rentsplit.tenancy.dues import Due, dues, owed
from rentsplit.tenancy.periods import DAY, next_due
from rentsplit.wording.tenancy import names_in

from ..forms.fields import Form
from ..visitors import AsMember, AsOwner

JUST = "entered"  # in the query string: the entry that the page tells of, and offers to undo
_LATELY = timedelta(minutes=10)
_LONGEST_PERIOD = 100 * DAY


@dataclass(frozen=True)
class Next:
    """A member's next due day."""

    day: date
    own: int  # their part of what nobody pays for all, which goes straight to the landlord
    has_bills: bool  # among that
    for_all: list[Due]  # what they themselves pay for all
    to_housemates: int  # their part of what others pay for all, less the others' parts of what they do
    payees: list[int]  # whom that day leaves in credit


def money_context(request: HttpRequest, visitor: AsOwner) -> dict[str, Any]:
    state = visitor.state
    state.require_standing()
    return visitor.context | {
        "names": state.names,
        "you": visitor.reader.pk if visitor.reader else None,
        "just": _just_entered(request, visitor),
    }


def due_context(request: HttpRequest, me: AsMember) -> dict[str, Any]:
    """What ``home/due.html`` draws."""
    state, member = me.state, me.member
    if not (state.standing and state.setup.rooms):
        return {}
    own = balances(state, reader=member).own(member.pk)
    pay_to, coming = state.setup.pay_to, None if member.ended else _next_for(state, member.pk)
    leaving = (name for pk, name in state.names.items() if state.setup.index_of(pk) is None)
    due = {
        "balance": own.amounts[member.pk],
        "transfers": own.transfers,
        "rent": (rent := rent_in(own, member.pk, state)),
        "overdue": _overdue(own, member.pk, state, rent[1] if rent else 0),
        "seen": own.transfers and latest_id(state.house),
        "next": coming,
        "next_is_in": coming and coming.day <= own.day,
        "pay_to": "" if member.outside or names_in(pay_to, [member.name, *leaving]) else pay_to,
        "needs_payer": not member.outside and _needs_payer(state),
    }
    return money_context(request, me) | {"due": due}


def rent_in(found: Balances, member: int, state: HouseState) -> tuple[date, int] | None:
    """A due day in the week ahead, and how much of the member's debt is for that day."""
    soon = [due for due in found.dues if due.day >= state.house.today]
    part = sum(due.parts.get(member, 0) for due in soon if due.payer != member)
    return (soon[0].day, min(part, -found.amounts[member])) if part > 0 > found.amounts.get(member, 0) else None


def _overdue(found: Balances, member: int, state: HouseState, coming: int) -> date | None:
    """The last due day that has passed, if they owe their part of it beside what is `coming`, and paid nobody since."""
    past = [due for due in found.dues if due.day < state.house.today and due.payer != member]
    part = sum(due.parts.get(member, 0) for due in past if due.day == past[-1].day)
    if not 0 < part <= -found.amounts[member] - coming:
        return None
    paid = state.house.entries.filter(payer=member, payee__isnull=False, removed=False, day__gte=past[-1].day - 7 * DAY)
    return None if paid.exists() else past[-1].day


def _next_for(state: HouseState, member: int) -> Next | None:
    timeline, today = state.timeline, state.house.today
    spells = (one for one in timeline.after(today) if one.split.setup.index_of(member) is not None)
    if state.setup.first_day is None or (spell := next(spells, None)) is None:
        return None
    person = spell.split.setup.people[spell.split.setup.index_of(member) or 0]
    arrival = max(spell.day, person.first_day or state.setup.first_day)
    # A newcomer's first due day may lie before they arrive.
    coming = dues(timeline, max(today, arrival - _LONGEST_PERIOD), max(today, arrival) + _LONGEST_PERIOD)
    for day, grouped in groupby(coming, key=lambda due: due.day):
        of_day = list(grouped)
        if mine := [due for due in of_day if due.parts.get(member) or due.payer == member]:
            own = [due for due in mine if due.payer is None]
            sums = owed([due for due in of_day if due.payer])
            return Next(
                day,
                sum(due.parts[member] for due in own),
                any(due.name for due in own),
                [due for due in mine if due.payer == member],
                -sums[member],
                list(+sums),
            )
    return None


def _needs_payer(state: HouseState) -> bool:
    """Whether the payer's role has ended by the next due day, and the house has not yet said what comes after."""
    due = next_due(state.setup, state.house.today)
    named = [one.member for one in state.timeline.changes if isinstance(one, Payer) and one.day <= due]
    return due >= state.house.today and any(named[-1:]) and state.timeline.on(due).household.payer_of(due) is None


def _just_entered(request: HttpRequest, visitor: AsOwner) -> Entry | None:
    if (number := Form(request.GET).number(JUST)) is None:
        return None
    fresh = visitor.state.house.entries.filter(pk=number, revision=1, at__gt=timezone.now() - _LATELY)
    return entry if (entry := fresh.first()) and may_alter(entry, visitor.owner) else None
