"""Who organises."""

from rentsplit.houses.access.owners import member_by_token
from rentsplit.houses.members.matters import ask_to_appoint
from rentsplit.houses.members.organiser import hand_on, say_who_organises
from rentsplit.houses.models import House

from ..callers import AsMember, AsOrganiser, Caller
from ..repeats import Repeatable
from ..routes import Data, Route, operation
from ..serializers.houses import MemberInput
from . import serializers as shapes
from .motions import motion_for
from .views import TAG

_NOT_JOINED = "`not_taken`: they have not joined."


class Organiser(Route):
    @operation(TAG, "read_organiser", {200: shapes.Organiser})
    def get(self, caller: Caller) -> Data:
        """Read who organises."""
        return _described(caller.state.house)

    @operation(TAG, "hand_on", {200: shapes.Organiser}, body=MemberInput, conflicts=_NOT_JOINED)
    def put(self, caller: AsOrganiser, values: Data) -> Data:
        """Hand the organiser's role on.

        That member's personal token becomes good for the organiser's routes. The organiser's token ends.
        """
        hand_on(caller.owner, values["person"])
        return _described(caller.state.fresh().house)


class OrganiserClaim(Route):
    @operation(
        TAG,
        "claim_as_organiser",
        {201: shapes.OrganiserClaim},
        body=shapes.OrganiserClaimInput,
        conflicts="`taken`: send that member's token. `organised`: another member organises.",
    )
    def post(self, caller: AsOrganiser, values: Data) -> Repeatable:
        """Say which member the organiser is.

        That member's personal token becomes good for the organiser's routes. The organiser's token goes on working,
        and reads no bid.
        """
        shown = member_by_token(values.get("token") or caller.token)

        def claim() -> tuple[House, Data]:
            token = say_who_organises(caller.state.house, values.get("person"), [shown] if shown else [])
            house = caller.state.fresh().house
            return house, {**_described(house), "token": token}

        return claim


class Appointments(Route):
    @operation(TAG, "appoint", {202: shapes.Motion, 204: None}, body=MemberInput, conflicts=_NOT_JOINED)
    def post(self, caller: AsMember, values: Data) -> Data | None:
        """Ask the members to appoint an organiser.

        The motion takes effect once more than half of a settled house has said yes, or after a week if half of those
        who have joined have. The organiser's token then ends.
        """
        return motion_for(ask_to_appoint(caller.member, caller.state, values["person"]), caller.member)


def _described(house: House) -> Data:
    return {"person": house.organiser and house.organiser.name, "asked": house.organiser_asked}
