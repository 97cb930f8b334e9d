"""The deposit, and the furniture after it."""

from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses.models import Member
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.deposits import deposit_account, enter_deposit
from rentsplit.houses.timeline.furniture import divide_furniture
from rentsplit.tenancy.schema import DepositInput, FurnitureInput

from .. import presenting
from ..callers import Caller, Role
from ..parsing import read_body
from ..routes import Route, operation, show
from ..serializers.houses import NewHouse
from .serializers import Deposit
from .statements import EITHER, TAG, reader_of

_NOT_YET = "`no_result`: no split stands. `no_deposit`: the set-up needs a `deposit`."


class OneDeposit(Route):
    ended_too = True

    @operation(TAG, "read_deposit", {200: Deposit}, token=EITHER, conflicts=_NOT_YET)
    def get(self, request: Request, caller: Caller) -> Response:
        """Read the deposit.

        Each person's stake, who buys whom out, and at the end who gets what.
        """
        return _account(caller.state, reader_of(caller))

    @operation(TAG, "enter_deposit", {200: Deposit}, token=Role.ORGANISER, body=DepositInput, conflicts=_NOT_YET)
    def put(self, request: Request, caller: Caller) -> Response:
        """Enter how the deposit was paid, and what came back.

        One person's deductions come off their stake. The rest of what is missing goes by stake.
        """
        enter_deposit(caller.state.house, read_body(request, DepositInput, caller.state.setup))
        return _account(caller.state.fresh(), None)


class Furniture(Route):
    @operation(
        TAG,
        "divide_furniture",
        {201: NewHouse},
        token=Role.ORGANISER,
        body=FurnitureInput,
        counts="create",
        conflicts="`furniture_begun`: it is being divided already.",
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Divide the furniture.

        Makes a house without rooms for the same people. They find its join token with the deposit.
        """
        things = read_body(request, FurnitureInput, caller.state.setup)["extras"]
        made = divide_furniture(caller.state.house, things)
        return show(NewHouse, presenting.keys(request, made.house, made.organiser_token), status=201)


def _account(state: HouseState, reader: Member | None) -> Response:
    account = deposit_account(state, reader)
    data = {
        **vars(account),
        "paid": [{**vars(stake), "person": stake.person.name} for stake in account.first],
        "stakes": [{**vars(stake), "person": stake.person.name} for stake in account.stakes],
        "buy_outs": [
            {**vars(one), "buyer": one.buyer.name, "seller": one.seller.name, "paid": account.is_paid(one)}
            for one in account.buy_outs
        ],
        "deductions": [{**vars(one), "person": person and person.name} for one, person in account.deductions],
        "payouts": [
            {**vars(one), "person": one.person.name, "total": one.total, "paid": account.is_paid(one)}
            for one in account.payouts
        ],
        "furniture": account.furniture and {**vars(account.furniture), "id": account.furniture.public_id},
    }
    return show(Deposit, data, state.currency)
