"""The deposit, and the furniture after it."""

from rest_framework.request import Request

from rentsplit.houses.models import Member
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.deposits import deposit_account, enter_deposit
from rentsplit.houses.timeline.furniture import divide_furniture
from rentsplit.tenancy.schema import DepositInput, FurnitureInput

from .. import presenting
from ..callers import AsEither, AsOrganiser
from ..routes import Data, Route, operation
from ..serializers.houses import NewHouse
from .serializers import Deposit
from .statements import TAG, reader_of

_NOT_YET = "`no_result`: no split stands. `no_deposit`: the set-up needs a `deposit`."


class OneDeposit(Route):
    ended_too = True

    @operation(TAG, "read_deposit", {200: Deposit}, conflicts=_NOT_YET)
    def get(self, caller: AsEither) -> Data:
        """Read the deposit.

        Each person's stake, who buys whom out, and at the end who gets what.
        """
        return _account(caller.state, reader_of(caller))

    @operation(TAG, "enter_deposit", {200: Deposit}, body=DepositInput, conflicts=_NOT_YET)
    def put(self, caller: AsOrganiser, values: Data) -> Data:
        """Enter how the deposit was paid, and what came back.

        One person's deductions come off their stake. The rest of what is missing goes by stake.
        """
        enter_deposit(caller.state.house, values)
        return _account(caller.state.fresh(), None)


class Furniture(Route):
    @operation(
        TAG,
        "divide_furniture",
        {201: NewHouse},
        body=FurnitureInput,
        counts="create",
        conflicts="`furniture_begun`: it is being divided already.",
    )
    def post(self, request: Request, caller: AsOrganiser, values: Data) -> Data:
        """Divide the furniture.

        Makes a house without rooms for the same people. They find its join token with the deposit.
        """
        made = divide_furniture(caller.state.house, values["extras"])
        return presenting.keys(request, made.house, made.organiser_token)


def _account(state: HouseState, reader: Member | None) -> Data:
    account = deposit_account(state, reader)
    return {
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
