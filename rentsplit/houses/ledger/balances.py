"""Who is owed what, and who should pay whom."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

from django.db.models import Sum

from rentsplit.tenancy import settling
from rentsplit.tenancy.dues import Due, owed, posted
from rentsplit.tenancy.periods import DAY
from rentsplit.tenancy.settling import Transfer

from ..access.roles import sees_all
from ..models import Owner, Posting
from ..state import HouseState


@dataclass(frozen=True)
class Balances:
    day: date
    amounts: dict[int, int]  # by member, positive for those who are owed: whoever lives there, and any other's but 0
    transfers: list[Transfer]
    dues: list[Due]  # the rents and fixed bills that are in them

    def own(self, member: int) -> "Balances":
        return Balances(
            self.day,
            {member: self.amounts.get(member, 0)},
            [one for one in self.transfers if member in (one.payer, one.payee)],
            [due for due in self.dues if member == due.payer or due.parts.get(member)],
        )


def week_ahead(state: HouseState) -> date:
    """The day that all pages look to, so that paying early does not reverse their advice. It holds one due day."""
    return state.house.today + (6 if state.setup.period == "week" else 7) * DAY


def balances(state: HouseState, day: date | None = None, reader: Owner | None = None) -> Balances:
    """By default a week ahead. A `reader` who has left gets their own."""
    state.require_standing()
    day = day or week_ahead(state)
    coming = state.timeline.after(min(day, state.house.today))
    people = (one for spell in coming for one in spell.split.setup.people if not (one.vacant or one.is_gone(day)))
    here = {person.id for person in people}
    stored = Posting.objects.filter(member__in=list(state.names), day__lte=day).values_list("member")
    sums = Counter(dict(stored.annotate(Sum("amount"))))
    dues = posted(state.timeline, day)
    sums.update(owed(dues))
    amounts = {member: sums[member] for member in state.names if sums[member] or member in here}
    found = Balances(day, amounts, settling.transfers(amounts), dues)
    return found if reader is None or sees_all(reader) else found.own(reader.pk)
