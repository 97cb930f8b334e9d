"""Entering how the deposit was paid and what came back, and going on to the furniture."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import in_a_row, name_key
from rentsplit.problem.types import Person
from rentsplit.splits.intake import read_setup

from ..events.recording import record
from ..locking import locked
from ..models import Deposit, House
from ..setup.founding import NewHouse, create_house
from .deposits import deposit_account
from .events import DepositEntered, FurnitureListed


def enter_deposit(house: House, values: Mapping[str, Any]) -> None:
    """`values` are those of a `DepositInput`."""
    with locked(house) as state:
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
        record(state.house, DepositEntered(returned=None if returned is None else plain(returned)))


def divide_furniture(house: House, things: Sequence[Mapping[str, Any]]) -> NewHouse:
    """A house without rooms for the same people, which their pages here then lead to."""
    with locked(house) as state:
        setup = state.setup
        people = [{"name": person.name} for person in setup.people if not person.vacant]
        body = {"name": setup.name, "currency": setup.currency.code, "rent": 0, "rooms": [], "people": people}
        if not things:
            raise BadInput.at("extras", _("Name at least one thing to share out."))
        made = create_house(read_setup({**body, "extras": list(things)}), state.house.time_zone)
        Deposit.objects.update_or_create(house=state.house, defaults={"furniture": made.house})
        record(state.house, FurnitureListed())
    return made


def _id_of(name: str, people: Sequence[Person], path: str) -> int | None:
    for person in people:
        if name_key(person.name) == name_key(name):
            return person.id
    names = in_a_row(dict.fromkeys(person.name for person in people))
    raise BadInput.at(path, _("Choose one of: %(choices)s.") % {"choices": names})
