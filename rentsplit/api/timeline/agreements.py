"""Agreeing to the split that stands."""

from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.agreements import agree, agreements

from ..callers import AsMember, Caller, Role
from ..parsing import read_body
from ..rounds.results import TAG
from ..routes import Route, operation, show
from .agreement_serializers import AgreeInput, Agreement

_NONE = "`no_result`: no split stands."


class Agreements(Route):
    @operation(TAG, "read_agreement", {200: Agreement}, conflicts=_NONE)
    def get(self, request: Request, caller: Caller) -> Response:
        """See who has agreed.

        Whoever accepted the proposal that a split came from has agreed to it.
        """
        return _agreement(caller.state)

    @operation(
        TAG,
        "agree",
        {200: Agreement},
        token=Role.PERSONAL,
        body=AgreeInput,
        conflicts=f"{_NONE} `changed`: another stands. `no_share`: you have no share in it.",
    )
    def put(self, request: Request, caller: AsMember) -> Response:
        """Agree to the split that stands.

        Everyone sees it, and the agreement carries the date. To take it back, propose a change.
        """
        seen, own = read_body(request, AgreeInput).get("split"), caller.state.standing_of(caller.member)
        # The answer names today's split, and a newcomer agrees to that of their first day.
        agree(caller.member, own.version if own and seen == caller.state.require_standing().version else seen)
        return _agreement(caller.state)


def _agreement(state: HouseState) -> Response:
    standing = state.require_standing()
    found = agreements(standing)
    people = [{"person": person.name, "agreed_at": at} for person, at in found.people]
    return show(Agreement, {"split": standing.version, "everyone": not found.awaited, "people": people})
