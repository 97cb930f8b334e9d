"""Agreeing to the split that stands."""

from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.agreements import agree, agreements

from ..callers import AsMember, Caller
from ..rounds.results import TAG
from ..routes import Data, Route, operation
from .agreement_serializers import AgreeInput, Agreement

_NONE = "`no_result`: no split stands."


class Agreements(Route):
    @operation(TAG, "read_agreement", {200: Agreement}, conflicts=_NONE)
    def get(self, caller: Caller) -> Data:
        """See who has agreed.

        Whoever accepted the proposal that a split came from has agreed to it.
        """
        return _agreement(caller.state)

    @operation(
        TAG,
        "agree",
        {200: Agreement},
        body=AgreeInput,
        conflicts=f"{_NONE} `changed`: another stands. `no_share`: you have no share in it.",
    )
    def put(self, caller: AsMember, values: Data) -> Data:
        """Agree to the split that stands.

        Everyone sees it, and the agreement carries the date. To take it back, propose a change.
        """
        seen, own = values.get("split"), caller.state.standing_of(caller.member)
        # The answer names today's split, and a newcomer agrees to that of their first day.
        agree(caller.member, own.version if own and seen == caller.state.require_standing().version else seen)
        return _agreement(caller.state)


def _agreement(state: HouseState) -> Data:
    standing = state.require_standing()
    found = agreements(standing)
    people = [{"person": person.name, "agreed_at": at} for person, at in found.people]
    return {"split": standing.version, "everyone": not found.awaited, "people": people}
