"""What the organiser hands to a newcomer. It opens nothing, and can be exchanged for a personal link once."""

from django.utils.translation import gettext as _

from ..errors import Gone, WrongMoment
from ..events.recording import record
from ..locking import locked
from ..members.names import member_named, take_name
from ..models import Ending, House, Member
from ..tokens import digest, new_token, token_from, well_formed
from .devices import invite
from .endings import bury
from .events import InvitationAccepted, InvitedAgain
from .owners import member_by_token


def invite_by_name(house: House, name: object) -> tuple[Member, str]:
    """For the organiser: an invitation was lost, or somebody who has left needs a link."""
    with locked(house) as state:
        member = member_named(state, name, ended_too=True)
        if member.claimed or any(person.vacant and person.id == member.pk for person in state.setup.people):
            raise WrongMoment("taken", _("%(name)s needs no invitation.") % {"name": member.name})
        if member.invitation:
            record(state.house, InvitedAgain(name=member.name))
        return member, invite(member)


def invited(secret: str) -> Member | None:
    return Member.objects.filter(invitation=digest(secret)).select_related("house").first()


def accept(secret: str, attempt: str = "") -> tuple[Member, str]:
    """The member and their token. `attempt` is as for `claim_name`. Raises `Gone` if there is no such invitation."""
    token = token_from(f"{attempt} {secret}") if well_formed(attempt) else new_token()
    if member := invited(secret):
        with locked(member.house) as state:
            if member := invited(secret):
                bury([member.invitation], Ending.ACCEPTED, member.house_id)
                take_name(state, member, token)
                record(state.house, InvitationAccepted(name=member.name))
    if (member := member_by_token(token)) is None:
        raise Gone
    return member, token
