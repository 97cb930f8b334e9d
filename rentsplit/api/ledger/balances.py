"""Balances, and what helps to settle them."""

from datetime import date
from io import BytesIO

from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses.access.roles import sees_all
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.ledger import deposits, paying
from rentsplit.houses.ledger.balances import balances, week_ahead
from rentsplit.houses.ledger.listing import months
from rentsplit.problem.reading import read_values
from rentsplit.responses.bank_codes import bank_code
from rentsplit.tenancy.entries import DebtorInput, PayDetailsInput, TickInput, TransferInput
from rentsplit.tenancy.schema import DayInput

from ..callers import AsMember, Caller, Role
from ..parsing import read_body
from ..routes import operation, show
from ..serializers.errors import Error
from ..timeline.statements import EITHER
from . import serializers as shapes
from .entries import NOT_YET, TAG, MoneyRoute


class Balances(MoneyRoute):
    @operation(
        TAG,
        "read_balances",
        {200: shapes.Balances, 400: OpenApiResponse(Error, "`day` is no date.")},
        token=EITHER,
        conflicts=NOT_YET,
        parameters=[OpenApiParameter("day", date, description="Default: today.")],
        counts="check",
    )
    def get(self, request: Request, caller: Caller) -> Response:
        """Read the balances, and how to settle them.

        They add up to 0. Paying one transfer in full leaves the others as they are. A leaver gets their own.
        """
        state, names = caller.state, caller.state.names
        day = read_values(DayInput, {"day": request.query_params.get("day")}).get("day", state.house.today)
        found = balances(state, day, caller.owner)
        answer = {
            "day": day,
            "week_ahead": week_ahead(state),
            "balances": [{"person": names[member], "amount": amount} for member, amount in found.amounts.items()],
            "transfers": [{"from": names[a], "to": names[b], "amount": amount} for a, b, amount in found.transfers],
            "months": [month._asdict() for month in months(state)] if sees_all(caller.owner) else [],
        }
        return show(shapes.Balances, answer, state.currency)


class Reminder(MoneyRoute):
    @operation(
        TAG,
        "remind_to_pay",
        {204: None},
        token=EITHER,
        body=DebtorInput,
        conflicts=f"{NOT_YET} `owes_nothing`. `not_mailed`: they get no mail, or were reminded within a day.",
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Mail a reminder to somebody who owes money."""
        paying.remind(caller.owner, read_body(request, DebtorInput)["person"])
        return Response(status=204)


class Details(MoneyRoute):
    @operation(TAG, "read_pay_details", {200: shapes.AllPayDetails}, token=EITHER)
    def get(self, request: Request, caller: Caller) -> Response:
        """Read how members want to be paid.

        A leaver gets their own details, and their creditors' while they owe.
        """
        found = paying.details_for(caller.state, caller.owner).items()
        return show(
            shapes.AllPayDetails, {"details": [{**vars(one), "person": caller.state.names[pk]} for pk, one in found]}
        )

    @operation(TAG, "save_pay_details", {204: None}, token=Role.PERSONAL, body=PayDetailsInput)
    def put(self, request: Request, caller: AsMember) -> Response:
        """Say how you want to be paid.

        The house's history tells that you changed it.
        """
        paying.save_details(caller.member, read_body(request, PayDetailsInput))
        return Response(status=204)


class BankCode(MoneyRoute):
    @operation(
        TAG,
        "draw_bank_code",
        {
            (200, "image/svg+xml"): OpenApiResponse(str, "A QR code."),
            400: OpenApiResponse(Error, "A bad name or amount."),
        },
        token=EITHER,
        conflicts="`no_code`: it needs a house in euros, and their IBAN.",
        parameters=[OpenApiParameter(name, str, required=True) for name in ("to", "amount")],
    )
    def get(self, request: Request, caller: Caller) -> HttpResponse:
        """Draw the code that fills in a transfer in a banking app."""
        state = caller.state
        asked = read_values(
            TransferInput, {name: request.query_params.get(name) for name in ("to", "amount")}, setup=state.setup
        )
        details = paying.details_for(state, caller.owner).get(state.member_called(asked["to"], "to"))
        if (code := bank_code(details, asked["amount"], state.setup)) is None:
            raise WrongMoment("no_code", _("Such a code needs a house in euros, and the IBAN of whoever is paid."))
        picture = BytesIO()
        code.save(picture, kind="svg", light="#fff", omitsize=True)
        return HttpResponse(picture.getvalue(), content_type="image/svg+xml")


class DepositTick(MoneyRoute):
    @operation(TAG, "tick_deposit", {204: None}, token=EITHER, body=TickInput, conflicts=f"{NOT_YET} `no_deposit`.")
    def put(self, request: Request, caller: Caller) -> Response:
        """Tick a buy-out or a payout of the deposit as paid.

        For those whom it concerns, or the organiser. The deposit stays outside the balances.
        """
        deposits.tick(caller.owner, read_body(request, TickInput))
        return Response(status=204)
