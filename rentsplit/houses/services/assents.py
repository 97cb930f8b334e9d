"""Agreeing to the split that stands."""

from django.utils.translation import gettext as _

from ..errors import WrongMoment
from ..models import Assent, Happening, Member
from ..recording import record
from .locking import locked_as


def agree(member: Member, standing_id: int | None = None) -> None:
    """`standing_id` names the split that they were looking at. Agreeing twice keeps the first date."""
    with locked_as(member) as state:
        standing = state.require_standing()
        if standing_id not in (None, standing.pk):
            raise WrongMoment("changed", _("The split has just changed. Look at it before you agree."))
        if standing.split.setup.index_of(member.pk) is None:
            raise WrongMoment("no_share", _("You have no share in the split that stands."))
        _assent, new = Assent.objects.get_or_create(standing=standing, member=member)
        if new:
            record(state.house, Happening.AGREED, name=member.name)
