"""The deposit: whose it is, and who gets what back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from django.db.models import F
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import in_a_row
from rentsplit.problem.reading import find_named
from rentsplit.problem.types import Person
from rentsplit.tenancy.deposits import BuyOut, Deduction, Payout, Stake, first_stakes, handed_on, payouts

from ..access.roles import sees_all
from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked
from ..models import Deposit, House, Member
from ..state import HouseState
from .events import DepositEntered


@dataclass(frozen=True)
class Account:
    deposit: int
    first: list[Stake]  # of the first day: as they were really paid, or else by rent
    as_paid: bool
    stakes: list[Stake]  # once every change has taken effect; in proportion to `first`, if that misses the sum
    buy_outs: list[BuyOut]
    returned: int | None
    deductions: list[tuple[Deduction, Person | None]]
    payouts: list[Payout]  # while nothing has come back, what they would be if all but the deductions did
    furniture: House | None
    paid_in_all: int
    came_back: bool
    ticked: list[dict[str, Any]]

    def is_paid(self, one: BuyOut | Payout) -> bool:
        return {"parties": list(one.parties), "amount": one.total} in self.ticked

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
            paid_in_all=self.deposit,
        )


def deposit_account(state: HouseState, reader: Member | None = None) -> Account:
    """A `reader` who has left gets their own part alone, unless they organise."""
    state.require_standing()
    house, setup, deposit = state.house, state.setup, state.setup.deposit
    if not deposit:
        raise WrongMoment("no_deposit", _("The organiser must first enter the deposit. No bids are lost."))
    row = Deposit.objects.filter(house=house).select_related("furniture").first() or Deposit()
    spells = state.timeline.after(setup.first_day or date.max)
    people = {pk: Person(name, id=pk) for pk, name in state.names.items()}
    paid = [Stake(people[member], amount) for member, amount in row.paid if member in people]
    first = first_stakes(spells[0].split, deposit, paid)
    stakes, buy_outs = handed_on(first, [(spell.day, spell.split.setup.people) for spell in spells])
    deductions = [
        Deduction(one["amount"], one["note"], one["member"] if one["member"] in people else None)
        for one in row.deductions
    ]
    expected = row.returned
    if expected is None and deductions:
        expected = deposit - sum(one.amount for one in deductions)
    returned = expected if (setup.last_day or date.max) < house.today else row.returned
    as_paid = any(stake.amount for stake in paid)
    entered = {stake.person.id: stake.amount for stake in paid}
    shown = [replace(stake, amount=entered.get(stake.person.id, 0)) for stake in first] if as_paid else first
    account = Account(
        deposit,
        shown,
        as_paid=as_paid,
        stakes=stakes,
        buy_outs=buy_outs,
        returned=returned,
        deductions=[(one, people.get(one.member or 0)) for one in deductions],
        payouts=[] if expected is None else payouts(stakes, expected, deductions, people),
        furniture=row.furniture,
        paid_in_all=sum(stake.amount for stake in shown),
        ticked=row.ticked,
        came_back=returned is not None,
    )
    return account.own(reader.pk) if reader and not sees_all(reader) else account


def enter_deposit(house: House, values: Mapping[str, Any], revision: int | None = None) -> None:
    """`values` are those of a `DepositInput`. `revision` is the house's as they were typed."""
    with locked(house) as state:
        if revision not in (None, state.house.revision):
            raise WrongMoment("changed", _("The house was changed meanwhile. Look at it again, then save."))
        account, plain = deposit_account(state), state.currency.plain
        founders = [stake.person for stake in account.first]
        everyone = [*founders, *(stake.person for stake in account.stakes), *(one.seller for one in account.buy_outs)]
        paid = [
            (_id_of(row["person"], founders, f"paid.{index}.person"), row["amount"])
            for index, row in enumerate(values.get("paid", ()))
        ]
        if paid and (total := sum(amount for _id, amount in paid)) != account.deposit:
            message = _("These add up to %(total)s, and the deposit is %(deposit)s. Correct one, or the deposit.")
            raise BadInput.at("paid", message % {"total": plain(total), "deposit": plain(account.deposit)})
        deductions = [
            {
                "amount": row["amount"],
                "note": row.get("note", ""),
                "member": _id_of(row["person"], everyone, f"deductions.{index}.person") if row.get("person") else None,
            }
            for index, row in enumerate(values.get("deductions", ()))
        ]
        if (kept := sum(row["amount"] for row in deductions)) > account.deposit:
            message = _("These add up to %(total)s, which is more than the deposit of %(deposit)s. Lower one.")
            raise BadInput.at("deductions", message % {"total": plain(kept), "deposit": plain(account.deposit)})
        returned = values.get("returned")
        known = {"paid": paid, "returned": returned, "deductions": deductions}
        Deposit.objects.update_or_create(house=state.house, defaults=known)
        House.objects.filter(pk=house.pk).update(revision=F("revision") + 1)
        record(state.house, DepositEntered(returned=None if returned is None else plain(returned)))


def _id_of(name: str, people: Sequence[Person], path: str) -> int | None:
    if (index := find_named(people, name)) is not None:
        return people[index].id
    names = in_a_row(dict.fromkeys(person.name for person in people))
    raise BadInput.at(path, _("Choose one of: %(choices)s.") % {"choices": names})
