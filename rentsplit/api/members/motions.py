"""What no one person may do alone."""

from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses.members import motions
from rentsplit.houses.members.matters import ask_to_reset
from rentsplit.houses.models import Owner

from ..callers import Caller, Role
from ..parsing import read_body
from ..routes import Route, operation, show
from ..serializers.houses import MemberInput
from . import serializers as shapes
from .views import PRIVATE, TAG

_ID = OpenApiParameter("motion", int, OpenApiParameter.PATH, description="The motion's id.")
_CLOSED = "`closed`: it is no longer open."


def asked(matter: motions.Matter | None, reader: Owner) -> Response:
    """The answer of a route that opens a motion: 202 with it, or 204 if it has taken effect."""
    return show(shapes.Motion, _described(matter, reader), status=202) if matter else Response(status=204)


class Resets(Route):
    @operation(
        TAG,
        "reset_seat",
        {204: None, 202: shapes.Motion},
        token=Role.ORGANISER,
        body=MemberInput,
        conflicts="`not_taken`: the name is free.",
    )
    def post(self, request: Request, caller: Caller) -> Response:
        """Reset a member.

        For a lost link. The old token stops working, its bid in an open round is discarded, and the reset shows in
        the result's `history`. Whoever claims the name next can read nothing that was bid under it.

        In a settled house it opens a motion (202), which the old token can refuse. It takes effect once two other
        members are behind it, the asker included; with one yes, or nobody to ask, after two days.
        """
        return asked(ask_to_reset(caller.owner, caller.state, read_body(request, MemberInput)["person"]), caller.owner)


class Motions(Route):
    ended_too = True

    @operation(TAG, "list_motions", {200: shapes.Motions}, token=PRIVATE)
    def get(self, request: Request, caller: Caller) -> Response:
        """List what waits for the members' yes.

        Somebody who has left gets only those in which they have a say.
        """
        found = motions.open_motions(caller.state, caller.owner)
        return show(shapes.Motions, {"motions": [_described(matter, caller.owner) for matter in found]})


class MotionAnswer(Route):
    ended_too = True

    @operation(
        TAG,
        "answer_motion",
        {200: shapes.MotionOutcome},
        token=PRIVATE,
        body=shapes.MotionAnswerInput,
        parameters=[_ID],
        conflicts=f"{_CLOSED} `not_asked`: that answer is not yours to give.",
    )
    def put(self, request: Request, caller: Caller, motion: int) -> Response:
        """Say yes to a motion, or refuse it."""
        matter = motions.answer(caller.owner, motion, accept=read_body(request, shapes.MotionAnswerInput)["accept"])
        return show(shapes.MotionOutcome, {"motion": matter and _described(matter, caller.owner)})


class OneMotion(Route):
    ended_too = True

    @operation(
        TAG,
        "withdraw_motion",
        {204: None},
        token=PRIVATE,
        parameters=[_ID],
        conflicts=f"{_CLOSED} `not_yours`: somebody else asked.",
    )
    def delete(self, request: Request, caller: Caller, motion: int) -> Response:
        """Withdraw a motion of yours."""
        motions.withdraw(caller.owner, motion)
        return Response(status=204)


def _described(matter: motions.Matter, reader: Owner) -> dict[str, object]:
    motion = matter.motion
    return {
        "id": motion.pk,
        "matter": matter.code,
        "text": matter.text,
        "asker": matter.names["asker"] or None,
        "person": matter.names["name"] or None,
        "asked_at": motion.at,
        "awaited": [member.name for member in matter.voters() if member.pk not in motion.yes],
        "takes_effect_at": matter.due,
        "may_accept": matter.may_accept(reader),
        "may_refuse": matter.may_refuse(reader),
        "may_withdraw": matter.may_withdraw(reader),
    }
