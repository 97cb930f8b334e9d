"""What is about to change for one member, or has lately, and what it costs them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from django.utils.translation import gettext as _

from rentsplit.houses.timeline.changes import may_take_back
from rentsplit.houses.timeline.deposits import Account
from rentsplit.houses.timeline.statements import RECENT, Notice, notices
from rentsplit.houses.timeline.vacancies import vacancies_of
from rentsplit.problem.types import Setup
from rentsplit.responses.locale import day, money, per_period
from rentsplit.tenancy.changes import Away, BillChange, Change, Rent

from ..timeline.outlooks import told
from ..visitors import AsMember

_END_IN_SIGHT = timedelta(days=60)


@dataclass(frozen=True)
class Item:
    """One row of ``home/coming.html``."""

    day: date
    ahead: bool
    text: str
    cost: str = ""
    who: str = ""
    icon: str = "calendar"  # where it is about nobody
    href: str = ""
    action: str = ""


def coming(me: AsMember, deposit: Account | None) -> list[Item]:
    """`deposit` is their own part of it."""
    state, today, last_day = me.state, me.state.house.today, me.state.setup.last_day
    items = list(_buy_outs(me, deposit))
    if _lives_on(me):
        found = notices(state, me.member)
        items += [*(item for notice in found for item in _changes(me, notice)), *_empty_rooms(me, found)]
        if last_day and last_day - today <= _END_IN_SIGHT and state.setup.period != "stay":
            items.append(Item(last_day, True, _("The tenancy ends on %(day)s.") % {"day": day(last_day)}))
    return sorted(items, key=lambda item: item.day)


def taken_back_on_me(me: AsMember) -> set[int]:
    """The changes whose rows lead to taking them back. House has a list of all the others."""
    found = notices(me.state, me.member) if _lives_on(me) else []
    return {change.id for notice in found for change in notice.changes if _is_theirs(me, change)}


def _lives_on(me: AsMember) -> bool:
    state = me.state
    return bool(state.standing) and not me.member.ended and state.house.today <= (state.setup.last_day or date.max)


def _is_theirs(me: AsMember, change: Change) -> bool:
    return (change.member == me.member.pk or isinstance(change, Rent | BillChange)) and may_take_back(change, me.member)


def _changes(me: AsMember, notice: Notice) -> Iterator[Item]:
    """What several changes of one day cost together has a row of its own."""
    state, alone = me.state, len(notice.changes) == 1
    ahead, cost = notice.day > state.house.today, _cost(state.setup, notice)
    for change in notice.changes:
        item = Item(notice.day, ahead, told(state.setup, change, short=True), cost * alone, change.name)
        yield (
            replace(item, href=me.to("take-back", change.id), action=_("Take back")) if _is_theirs(me, change) else item
        )
    if cost and not alone:
        yield Item(notice.day, ahead, cost, icon="money")


def _cost(setup: Setup, notice: Notice) -> str:
    if notice.before and not notice.after and all(one.member != notice.before.person.id for one in notice.changes):
        return _("From then on you have no room here.")
    if not (notice.more and notice.before and notice.after):
        return ""
    if notice.after.rent == notice.before.rent and notice.after.empty_rooms > notice.before.empty_rooms:
        message = _("While the room is empty, you pay %(after)s instead of %(before)s.")
    elif all(isinstance(one, Away) for one in notice.changes):
        message = _("For those days only, you pay at a rate of %(after)s instead of %(before)s.")
    else:
        message = _("In all, you then pay %(after)s instead of %(before)s.")
    before, after = (money(line.total, setup.currency) for line in (notice.before, notice.after))
    return message % {"after": per_period(after, setup), "before": before}


def _empty_rooms(me: AsMember, said: list[Notice]) -> Iterator[Item]:
    """Those that no notice tells of. They cost something each day, so they count as still to come."""
    state = me.state
    for vacancy in vacancies_of(state):
        cost = next((amount for person, amount in vacancy.empty_day if person.id == me.member.pk), None)
        if cost is not None and all(notice.day != vacancy.first_day for notice in said):
            text = _("%(room)s is free from %(day)s") % {"room": vacancy.room, "day": day(vacancy.first_day)}
            note = _("Each empty day costs you %(amount)s.") % {"amount": money(cost, state.currency)}
            yield Item(vacancy.first_day, True, text, note, icon="key", href=me.to("house") + "#free")


def _buy_outs(me: AsMember, deposit: Account | None) -> Iterator[Item]:
    today = me.state.house.today
    for one in deposit.buy_outs if deposit else ():
        if deposit and not deposit.is_paid(one) and (me.member.ended or one.day > today - RECENT):
            words = {"day": day(one.day), "buyer": one.buyer.name, "seller": one.seller.name}
            text = _("On %(day)s, %(buyer)s pays %(seller)s %(amount)s for their part of the deposit.")
            yield Item(
                one.day,
                one.day >= today,
                text % (words | {"amount": money(one.amount, me.state.currency)}),
                icon="lock",
            )
