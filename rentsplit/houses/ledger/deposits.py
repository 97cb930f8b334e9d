"""Ticking the deposit's buy-outs and payouts as paid. They stay outside the balances."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.tenancy.deposits import BuyOut, Payout

from ..access.roles import name_of, organises
from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked_as
from ..models import Deposit, Owner
from ..timeline.deposits import deposit_account
from .events import DepositTicked


def may_tick(one: BuyOut | Payout, by: Owner) -> bool:
    return organises(by) or by.pk in one.parties


def tick(by: Owner, values: Mapping[str, Any]) -> None:
    """`values` are those of a `TickInput`. A tick holds for the amount of that moment."""
    with locked_as(by, ended_too=True) as state:
        account = deposit_account(state)
        parties = tuple(state.member_called(values[name], name) if name in values else None for name in ("from", "to"))
        due: list[BuyOut | Payout] = [*account.buy_outs, *(account.payouts if account.came_back else ())]
        if not (found := [one for one in due if one.parties == parties]):
            raise BadInput.at("to", _("The deposit has no such payment. Look at who gets what."))
        if not may_tick(found[0], by):
            raise WrongMoment("forbidden", _("Only those whom it concerns, or the organiser, can tick this."))
        ticked = [one for one in due if (values["paid"] if one in found else account.is_paid(one))]
        if ticked != [one for one in due if account.is_paid(one)]:
            rows = [{"parties": one.parties, "amount": one.total} for one in ticked]
            Deposit.objects.update_or_create(house=state.house, defaults={"ticked": rows})
            record(state.house, DepositTicked(name_of(by), state.names[parties[1] or 0], values["paid"]))
