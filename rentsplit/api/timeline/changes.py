"""Entering a change, and taking one back."""

from datetime import date

from rest_framework.request import Request

from rentsplit.formats.answers import shares_answer
from rentsplit.houses.access import links
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.changes import make_change, take_back, weigh_change, weigh_taking_back
from rentsplit.houses.timeline.outlooks import Outlook
from rentsplit.houses.timeline.proposals import Submitted
from rentsplit.responses.context import absolute
from rentsplit.tenancy.changes import Move, Words
from rentsplit.tenancy.schema import ChangeInput, MoveInput

from ..callers import AsEither, AsMember, Caller
from ..repeats import Repeatable
from ..routes import Data, Route, operation
from . import serializers as shapes
from .statements import NOT_YET, TAG

_WAIT = "`round_open`: it would alter who bids on what. `proposal_open`: it needs a yes, and another proposal is open."
_CANNOT_CHANGE = f"{NOT_YET} {_WAIT} `too_many_changes`: take one back."
_CANNOT_TAKE_BACK = f"`no_change`: it does not stand. `change_needed`: something later rests on it. {_WAIT}"


class Changes(Route):
    @operation(TAG, "make_change", {201: shapes.MadeChange}, body=ChangeInput, conflicts=_CANNOT_CHANGE, counts="check")
    def post(self, request: Request, caller: AsEither, values: Data) -> Repeatable:
        """Change something from a day on.

        Nobody bids. It stands at once, unless it needs the yes of those in `asked`: then it is the open proposal. A
        member may enter changes about themselves. A second `leave`, or `arrive` in the same room, corrects the first.
        """
        return lambda: (caller.state.house, _made(request, caller, values))


class ChangePreview(Route):
    @operation(
        TAG, "preview_change", {200: shapes.ChangeOutlook}, body=ChangeInput, conflicts=_CANNOT_CHANGE, counts="check"
    )
    def post(self, caller: AsEither, values: Data) -> Data:
        """Preview a change.

        The shares before and after, whose yes it needs, and whether it alters a past statement. Nothing is stored.
        """
        return _outlook(caller.state, weigh_change(caller.state, values, caller.owner))


class OneChange(Route):
    @operation(TAG, "preview_taking_back", {200: shapes.ChangeOutlook}, conflicts=_CANNOT_TAKE_BACK, counts="check")
    def get(self, caller: AsEither, change: int) -> Data:
        """Preview taking a change back.

        `after` is the house without it.
        """
        return _outlook(caller.state, weigh_taking_back(caller.state, change, caller.owner))

    @operation(
        TAG, "take_back_change", {204: None, 202: shapes.MadeChange}, conflicts=_CANNOT_TAKE_BACK, counts="check"
    )
    def delete(self, caller: AsEither, change: int) -> Data | None:
        """Take a change back.

        Every statement is then as if it had never been made, and the history keeps both steps. If that changes
        anybody's room or rent, the answer is 202 and it is the open proposal.
        """
        submitted = take_back(caller.owner, change)
        return _submitted(caller.state, submitted) if submitted.proposal else None


class OwnMove(Route):
    @operation(TAG, "take_room", {201: shapes.MadeChange}, body=MoveInput, conflicts=_CANNOT_CHANGE, counts="check")
    def post(self, request: Request, caller: AsMember, values: Data) -> Data:
        """Take a vacant room.

        At its rent, which frees your own. If it costs others more in a finished period, it needs their yes.
        """
        return _made(request, caller, {**values, "kind": Move.kind, "person": caller.member.name})


def _outlook(state: HouseState, outlook: Outlook) -> Data:
    change, debts = outlook.change, outlook.debts(state.house.today)
    names = dict(state.house.members.values_list("pk", "name"))
    return {
        "before": shares_answer(outlook.old) or [],
        "after": shares_answer(outlook.new),
        "text": change.sentence(Words(state.currency.plain, date.isoformat)),
        "asked": [names[member] for member in sorted(outlook.asked)],
        "unasked": [names[member] for member in sorted(outlook.moved - outlook.asked - {change.member})],
        "needs_everyone": bool(outlook.asked),
        "alters_from": outlook.alters_from,
        "debts": [{"person": names[who], "to": names[whom], "amount": owed} for (who, whom), owed in debts.items()],
    }


def _submitted(state: HouseState, submitted: Submitted) -> Data:
    proposal = submitted.proposal and submitted.proposal.pk
    return {
        **_outlook(state, submitted.outlook),
        "needs_everyone": bool(proposal),
        "id": submitted.change_id,
        "proposal": proposal,
    }


def _made(request: Request, caller: Caller, values: Data) -> Data:
    made = make_change(caller.owner, values)
    secret = made.invitation
    link = {"invitation": secret, "url": absolute(request, links.invitation(secret))} if secret else {}
    return _submitted(caller.state, made) | link
