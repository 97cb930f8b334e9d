"""Balances, and what helps to settle them."""

from datetime import date
from io import BytesIO

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework.request import Request

from rentsplit.houses.access.roles import sees_all
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.ledger import deposits, paying
from rentsplit.houses.ledger.balances import balances, week_ahead
from rentsplit.houses.ledger.listing import months
from rentsplit.responses.bank_codes import bank_code
from rentsplit.tenancy.entries import DebtorInput, PayDetailsInput, TickInput, TransferInput
from rentsplit.tenancy.schema import DayInput

from ..callers import AsEither, AsMember
from ..parsing import read_query
from ..routes import Data, operation
from . import serializers as shapes
from .entries import NOT_YET, TAG, MoneyRoute


class Balances(MoneyRoute):
    @operation(
        TAG,
        "read_balances",
        {200: shapes.Balances, 400: "`day` is no date."},
        conflicts=NOT_YET,
        parameters=[OpenApiParameter("day", date, description="Default: today.")],
        counts="check",
    )
    def get(self, request: Request, caller: AsEither) -> Data:
        """Read the balances, and how to settle them.

        They add up to 0. Paying one transfer in full leaves the others as they are. A leaver gets their own.
        """
        state, names = caller.state, caller.state.names
        day = read_query(request, DayInput).get("day", state.house.today)
        found = balances(state, day, caller.owner)
        return {
            "day": day,
            "week_ahead": week_ahead(state),
            "balances": [{"person": names[member], "amount": amount} for member, amount in found.amounts.items()],
            "transfers": [{"from": names[a], "to": names[b], "amount": amount} for a, b, amount in found.transfers],
            "months": [month._asdict() for month in months(state)] if sees_all(caller.owner) else [],
        }


class Reminder(MoneyRoute):
    @operation(
        TAG,
        "remind_to_pay",
        body=DebtorInput,
        conflicts=f"{NOT_YET} `owes_nothing`. `not_mailed`: they get no mail, or were reminded within a day.",
    )
    def post(self, caller: AsEither, values: Data) -> None:
        """Mail a reminder to somebody who owes money."""
        paying.remind(caller.owner, values["person"])


class Details(MoneyRoute):
    @operation(TAG, "read_pay_details", {200: shapes.AllPayDetails})
    def get(self, caller: AsEither) -> Data:
        """Read how members want to be paid.

        A leaver gets their own details, and their creditors' while they owe.
        """
        found = paying.details_for(caller.state, caller.owner).items()
        return {"details": [{**vars(one), "person": caller.state.names[pk]} for pk, one in found]}

    @operation(TAG, "save_pay_details", body=PayDetailsInput)
    def put(self, caller: AsMember, values: Data) -> None:
        """Say how you want to be paid.

        The house's history tells that you changed it.
        """
        paying.save_details(caller.member, values)


class BankCode(MoneyRoute):
    @operation(
        TAG,
        "draw_bank_code",
        {(200, "image/svg+xml"): OpenApiResponse(str, "A QR code."), 400: "A bad name or amount."},
        conflicts="`no_code`: it needs a house in euros, and their IBAN.",
        parameters=[OpenApiParameter(name, str, required=True) for name in ("to", "amount")],
    )
    def get(self, request: Request, caller: AsEither) -> HttpResponse:
        """Draw the code that fills in a transfer in a banking app."""
        state = caller.state
        asked = read_query(request, TransferInput, state.setup)
        details = paying.details_for(state, caller.owner).get(state.member_called(asked["to"], "to"))
        if (code := bank_code(details, asked["amount"], state.setup)) is None:
            raise WrongMoment("no_code", _("Such a code needs a house in euros, and the IBAN of whoever is paid."))
        picture = BytesIO()
        code.save(picture, kind="svg", light="#fff", omitsize=True)
        return HttpResponse(picture.getvalue(), content_type="image/svg+xml")


class DepositTick(MoneyRoute):
    @operation(TAG, "tick_deposit", body=TickInput, conflicts=f"{NOT_YET} `no_deposit`.")
    def put(self, caller: AsEither, values: Data) -> None:
        """Tick a buy-out or a payout of the deposit as paid.

        For those whom it concerns, or the organiser. The deposit stays outside the balances.
        """
        deposits.tick(caller.owner, values)
