"""Making, reading, editing and deleting a house."""

from rest_framework.request import Request

from rentsplit.houses import models
from rentsplit.houses.ledger.matters import ask_to_delete
from rentsplit.houses.locking import locked
from rentsplit.houses.rounds.lifecycle import cancel_round, open_new_round
from rentsplit.houses.setup import founding
from rentsplit.houses.setup.editing import edit_house
from rentsplit.houses.setup.founding import create_house, set_time_zone
from rentsplit.houses.state import HouseState
from rentsplit.infra import throttle
from rentsplit.problem.reading import write_setup
from rentsplit.splits.intake import read_edit, read_setup
from rentsplit.tenancy.schema import RoundInput

from .. import presenting
from ..callers import AsOrganiser, Caller
from ..members.motions import motion_for
from ..members.serializers import Motion
from ..parsing import body_of, read_body
from ..repeats import Repeatable
from ..routes import Data, Route, operation
from ..serializers.houses import Edited, House, Management, NewHouse
from .serializers import EditInput, HouseInput

TAG = "Houses"
_EDIT_CONFLICTS = (
    "`would_restart`: it needs a new round, so send `restart`. `solving`: wait for the result. "
    "`changed`: the house was edited since `revision`."
)


class Houses(Route):
    @operation(TAG, "create_house", {201: NewHouse}, body=HouseInput, counts="check")
    def post(self, request: Request) -> Repeatable:
        """Make a house.

        The body is that of `solve/` without bids and budgets. A set-up that no bids could make work is refused now,
        and not after everyone has bid.
        """
        throttle.require(request, "create")
        body = body_of(request)
        setup = read_setup(body, shape=HouseInput)
        throttle.spend(request, "create")
        return lambda: founded(request, create_house(setup, body.get("time_zone") or ""))


class OneHouse(Route):
    @operation(TAG, "read_house", {200: House})
    def get(self, request: Request, caller: Caller) -> Data:
        """Read a house.

        Its set-up, what each bid must add up to, and who has bid. `pay_to` is empty unless a member's or the
        organiser's token is sent.
        """
        return presenting.house(request, caller.state) | {"pay_to": caller.setup.pay_to}

    @operation(TAG, "replace_house", {200: Edited}, body=EditInput, conflicts=_EDIT_CONFLICTS, counts="check")
    def put(self, request: Request, caller: AsOrganiser) -> Data:
        """Replace the set-up.

        A field that is left out returns to its default. To rename a row, keep its `id`. Spellings, notes, dates,
        bills and the deposit can change at any time. Once somebody has bid,
        any other change starts a new round, and only with `restart`.
        """
        return _edit(request, caller.state, partly=False)

    @operation(TAG, "edit_house", {200: Edited}, body=EditInput, conflicts=_EDIT_CONFLICTS, counts="check")
    def patch(self, request: Request, caller: AsOrganiser) -> Data:
        """Change part of the set-up.

        As `PUT`, but a field that is left out stays as it is. A list is replaced whole.
        """
        return _edit(request, caller.state, partly=True)

    @operation(TAG, "delete_house", {204: None, 202: Motion})
    def delete(self, caller: AsOrganiser) -> Data | None:
        """Delete a house.

        Its bids, results and links go with it, for good. Once it has entries or balances, this opens a motion (202):
        everyone's yes deletes it at once, and otherwise a week does, unless somebody who is owed money refuses.
        Any member can refuse if money or a change was entered in the last 30 days.
        """
        return motion_for(ask_to_delete(caller.owner), caller.owner)


class Manage(Route):
    @operation(TAG, "manage_house", {200: Management})
    def get(self, request: Request, caller: AsOrganiser) -> Data:
        """Read a house as its organiser.

        The join token and links again, the members, and the open proposal's id.
        """
        state = caller.state
        return {
            **presenting.keys(request, state.house, caller.token),
            "status": state.status,
            "round": state.round.number,
            "seats": presenting.members(state),
            "setup": write_setup(state.setup),
            "proposal": state.open_proposal and presenting.proposal_state(state, state.open_proposal),
        }


class Rounds(Route):
    @operation(
        TAG,
        "open_round",
        {201: House},
        body=RoundInput,
        conflicts="`collecting`: a round is open already. `solving`: wait for the result. `nobody_bids`. "
        "`guest_left`: a holiday's guest has given up a room. "
        "For a check-up also `no_result`, `round_open`, `proposal_open`, and `no_check_up`: it has nothing to compare.",
    )
    def post(self, request: Request, caller: AsOrganiser) -> Data:
        """Open a new round.

        Everyone bids again, and is offered their earlier bid. In a settled house the result is the open proposal, and
        the old split stands until it is accepted.

        A `check_up` moves nobody. If the rents are fair, the result keeps them and its `origin.kind` is `fair`.
        Otherwise fair rents near them are the open proposal.
        """
        open_new_round(caller.state.house, **read_body(request, RoundInput) if request.stream else {})
        return presenting.house(request, caller.state.fresh())


class OpenRound(Route):
    @operation(
        TAG,
        "cancel_round",
        conflicts="`nothing_to_cancel`: no split stands from an earlier round. `solving`: wait for the result.",
    )
    def delete(self, caller: AsOrganiser) -> None:
        """Cancel a new round.

        The house goes back to what its timeline says. Corrected names and dates stay.
        """
        cancel_round(caller.state.house)


def founded(request: Request, made: founding.NewHouse) -> tuple[models.House, Data]:
    return made.house, presenting.keys(request, made.house, made.organiser_token)


def _edit(request: Request, seen: HouseState, *, partly: bool) -> Data:
    body = body_of(request)
    with locked(seen.house) as state:  # so that a PATCH alters only its own fields, whatever else is saved meanwhile
        whole = write_setup(state.setup) | body if partly and isinstance(body, dict) else body
        setup = read_edit(state.setup, whole, shape=EditInput)
        change = edit_house(state.house, setup, restart=bool(body.get("restart")), revision=body.get("revision"))
        set_time_zone(state.house, body.get("time_zone") or state.house.time_zone)
    return {**presenting.house(request, state.fresh()), "change": change.value}
