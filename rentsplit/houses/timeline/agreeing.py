"""Agreeing to the split that stands."""

from django.utils.translation import gettext as _

from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked_as
from ..models import Member
from .events import Agreed
from .voting import note_assents


def agree(member: Member, standing_id: int | None = None) -> None:
    """`standing_id` names the split that they were looking at. Agreeing twice keeps the first date."""
    with locked_as(member) as state:
        state.require_standing()
        if (standing := state.standing_of(member)) is None:
            raise WrongMoment("no_share", _("You have no share in the split that stands."))
        if standing_id not in (None, standing.pk):
            raise WrongMoment("changed", _("The split has just changed. Look at it before you agree."))
        if note_assents(standing, [member.pk]):
            record(state.house, Agreed(name=member.name))
