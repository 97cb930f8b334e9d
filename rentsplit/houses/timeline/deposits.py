"""The deposit: whose it is, and who gets what back."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from django.utils.translation import gettext as _

from rentsplit.problem.types import Person
from rentsplit.tenancy.deposits import BuyOut, Deduction, Household, Payout, Stake, first_stakes, handed_on, payouts

from ..errors import WrongMoment
from ..models import Deposit, House, Member
from ..snapshots import load_places
from ..state import HouseState
from .statements import split_on


@dataclass(frozen=True)
class Account:
    deposit: int
    first: list[Stake]  # of the first day
    as_paid: bool  # and not by rent
    stakes: list[Stake]  # once every change has taken effect
    buy_outs: list[BuyOut]
    returned: int | None
    deductions: list[tuple[Deduction, Person | None]]
    payouts: list[Payout]  # none until something has come back or been deducted
    furniture: House | None

    def own(self, member_id: int) -> "Account":
        """What concerns one member, and nothing of what came after them."""
        return replace(
            self,
            first=[stake for stake in self.first if stake.person.id == member_id],
            stakes=[stake for stake in self.stakes if stake.person.id == member_id],
            buy_outs=[one for one in self.buy_outs if member_id in (one.buyer.id, one.seller.id)],
            returned=None,
            deductions=[(one, person) for one, person in self.deductions if one.member == member_id],
            payouts=[payout for payout in self.payouts if payout.person.id == member_id],
            furniture=None,
        )


def deposit_account(state: HouseState, reader: Member | None = None) -> Account:
    """A `reader` who has left gets their own part alone."""
    state.require_standing()
    house, deposit = state.house, state.setup.deposit
    if not deposit:
        raise WrongMoment("no_deposit", _("The organiser must first enter the deposit. No bids are lost."))
    row = Deposit.objects.filter(house=house).select_related("furniture").first() or Deposit()
    first_day = state.setup.first_day or date.max
    split = split_on(house, first_day)
    paid = dict(row.paid)
    first = first_stakes(split, deposit, paid)
    people = {pk: Person(name, id=pk) for pk, name in house.members.values_list("pk", "name")}
    households = _households_after(state, first_day, people)
    stakes, buy_outs = handed_on(first, [Household(None, split.setup.people), *households])
    deductions = [
        Deduction(one["amount"], one["note"], one["member"] if one["member"] in people else None)
        for one in row.deductions
    ]
    returned = row.returned
    if returned is None and deductions:
        returned = deposit - sum(one.amount for one in deductions)
    account = Account(
        deposit,
        first,
        as_paid=all(paid.get(stake.person.id, 0) == stake.amount for stake in first),
        stakes=stakes,
        buy_outs=buy_outs,
        returned=returned,
        deductions=[(one, people.get(one.member or 0)) for one in deductions],
        payouts=[] if returned is None else payouts(stakes, returned, deductions, people),
        furniture=row.furniture,
    )
    return account.own(reader.pk) if reader and reader.ended else account


def furniture_of(house: House) -> House | None:
    """The house in which its furniture is divided."""
    return House.objects.filter(pk__in=Deposit.objects.filter(house=house).values("furniture")).first()


def _households_after(state: HouseState, day: date, people: dict[int, Person]) -> Iterator[Household]:
    nobody, found = Person("", vacant=True), {person.id for person in state.setup.people if not person.vacant}
    later = state.house.standings.filter(first_day__gt=day).values_list("first_day", "places")
    for first_day, places in later:
        holders = [None if one.vacant and one.member not in found else one.member for one in load_places(places)]
        yield Household(first_day, [people.get(pk or 0, nobody) for pk in holders])
