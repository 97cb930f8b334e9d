"""Who organises."""

from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses.access.owners import member_by_token
from rentsplit.houses.members.matters import ask_to_appoint
from rentsplit.houses.members.organiser import hand_on, say_who_organises
from rentsplit.houses.models import House

from ..callers import AsMember, Caller, Role
from ..parsing import read_body
from ..repeats import KEY, KEY_REUSED, once, repeatable
from ..routes import Route, operation, show
from ..serializers.houses import MemberInput
from . import serializers as shapes
from .motions import asked
from .views import TAG

_NOT_JOINED = "`not_taken`: they have not joined."


class Organiser(Route):
    @operation(TAG, "read_organiser", {200: shapes.Organiser})
    def get(self, request: Request, caller: Caller) -> Response:
        """Read who organises."""
        return show(shapes.Organiser, _described(caller.state.house))

    @operation(TAG, "hand_on", {200: shapes.Organiser}, token=Role.ORGANISER, body=MemberInput, conflicts=_NOT_JOINED)
    def put(self, request: Request, caller: Caller) -> Response:
        """Hand the organiser's role on.

        That member's personal token becomes good for the organiser's routes. The organiser's token ends.
        """
        hand_on(caller.owner, read_body(request, MemberInput)["person"])
        return show(shapes.Organiser, _described(caller.state.fresh().house))


class OrganiserClaim(Route):
    @operation(
        TAG,
        "claim_as_organiser",
        {201: shapes.OrganiserClaim},
        token=Role.ORGANISER,
        body=shapes.OrganiserClaimInput,
        parameters=[KEY],
        conflicts=f"`taken`: send that member's token. `organised`: another member organises. {KEY_REUSED}",
    )
    @repeatable
    def post(self, request: Request, caller: Caller) -> Response:
        """Say which member the organiser is.

        That member's personal token becomes good for the organiser's routes. The organiser's token goes on working,
        and reads no bid.
        """
        body = read_body(request, shapes.OrganiserClaimInput)
        shown = member_by_token(body.get("token") or caller.token)

        def claim() -> tuple[House, Response]:
            token = say_who_organises(caller.state.house, body.get("person"), [shown] if shown else [])
            house = caller.state.fresh().house
            return house, show(shapes.OrganiserClaim, {**_described(house), "token": token}, status=201)

        return once(request, claim)


class Appointments(Route):
    @operation(
        TAG, "appoint", {202: shapes.Motion, 204: None}, token=Role.PERSONAL, body=MemberInput, conflicts=_NOT_JOINED
    )
    def post(self, request: Request, caller: AsMember) -> Response:
        """Ask the members to appoint an organiser.

        The motion takes effect once more than half of a settled house has said yes, or after a week if half of those
        who have joined have. The organiser's token then ends.
        """
        name = read_body(request, MemberInput)["person"]
        return asked(ask_to_appoint(caller.member, caller.state, name), caller.member)


def _described(house: House) -> dict[str, object]:
    return {"person": house.organiser and house.organiser.name, "asked": house.organiser_asked}
