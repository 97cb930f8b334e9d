"""What no one person may do alone."""

from rentsplit.houses.members import motions
from rentsplit.houses.members.matters import ask_to_reset
from rentsplit.houses.models import Owner

from ..callers import AsEither, AsOrganiser
from ..routes import Data, Route, operation
from ..serializers.houses import MemberInput
from . import serializers as shapes
from .views import TAG

_CLOSED = "`closed`: it is no longer open."


def motion_for(matter: motions.Matter | None, reader: Owner) -> Data | None:
    """None once it has taken effect."""
    if matter is None:
        return None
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


class Resets(Route):
    @operation(
        TAG, "reset_seat", {204: None, 202: shapes.Motion}, body=MemberInput, conflicts="`not_taken`: the name is free."
    )
    def post(self, caller: AsOrganiser, values: Data) -> Data | None:
        """Reset a member.

        For a lost link. The old token stops working, its bid in an open round is discarded, and the reset shows in
        the result's `history`. Whoever claims the name next can read nothing that was bid under it.

        In a settled house it opens a motion (202), which the old token can refuse. It takes effect once two other
        members are behind it, the asker included; with one yes, or nobody to ask, after two days.
        """
        return motion_for(ask_to_reset(caller.owner, caller.state, values["person"]), caller.owner)


class Motions(Route):
    ended_too = True

    @operation(TAG, "list_motions", {200: shapes.Motions})
    def get(self, caller: AsEither) -> Data:
        """List what waits for the members' yes.

        Somebody who has left gets only those in which they have a say.
        """
        found = motions.open_motions(caller.state, caller.owner)
        return {"motions": [motion_for(matter, caller.owner) for matter in found]}


class MotionAnswer(Route):
    ended_too = True

    @operation(
        TAG,
        "answer_motion",
        {200: shapes.MotionOutcome},
        body=shapes.MotionAnswerInput,
        conflicts=f"{_CLOSED} `not_asked`: that answer is not yours to give.",
    )
    def put(self, caller: AsEither, motion: int, values: Data) -> Data:
        """Say yes to a motion, or refuse it."""
        matter = motions.answer(caller.owner, motion, accept=values["accept"])
        return {"motion": motion_for(matter, caller.owner)}


class OneMotion(Route):
    ended_too = True

    @operation(TAG, "withdraw_motion", conflicts=f"{_CLOSED} `not_yours`: somebody else asked.")
    def delete(self, caller: AsEither, motion: int) -> None:
        """Withdraw a motion of yours."""
        motions.withdraw(caller.owner, motion)
