"""Taking a name, and giving it up."""

from functools import partial

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import find_named

from .. import mail
from ..errors import WrongMoment
from ..models import Bid, Decision, Draft, Event, Happening, House, Member, Status, Vote
from ..recording import record
from ..selectors import HouseState
from ..tokens import digest, new_token, token_from, well_formed
from .going_ahead import end_going_ahead
from .locking import locked, locked_as

_LONGEST_ADDRESS = 254


def claim_name(house: House, name: object, attempt: str = "") -> tuple[Member, str]:
    """The member called `name`, and their personal token, which is known at this moment only.

    `attempt` is a random token that the form carries. Sending it again gives the same link, so that a double tap or
    an answer lost on the way does not lock somebody out of their own place.
    """
    token = new_token()
    with locked(house) as state:
        member = _named(state, name)
        if any(person.vacant and person.id == member.pk for person in state.setup.people):
            raise WrongMoment(
                "taken", _("That place is for a housemate not yet found. The organiser names them first.")
            )
        if well_formed(attempt):
            resets = Event.objects.filter(house=house, kind=Happening.RESET).count()  # an ended link stays ended
            token = token_from(f"{attempt} {member.pk} {resets}")
        if member.token_digest not in (None, digest(token)):
            message = _(
                "%(name)s is already taken. If that is you and the link is lost, ask the organiser to reset it."
            )
            raise WrongMoment("taken", message % {"name": member.name})
        if not member.claimed:
            record(state.house, Happening.JOINED, name=member.name)
        member.token_digest = digest(token)
        member.save(update_fields=["token_digest"])
    member.house = house
    return member, token


def reset_member(house: House, name: object) -> None:
    """End the member's link. Whoever takes it next can read nothing that was bid from it."""
    with locked(house) as state:
        member = _named(state, name)
        if not member.claimed:
            raise WrongMoment(
                "not_taken", _("Nobody has taken %(name)s, so there is no link to end.") % {"name": member.name}
            )
        Member.objects.filter(pk=member.pk).update(token_digest=None, email="")
        if member.pk in state.bidders:
            end_going_ahead(state)
        bids = Bid.objects.filter(member=member)
        bids.filter(round__status__in=[Status.COLLECTING, Status.ABANDONED, Status.CANCELLED]).delete()
        bids.update(disowned=True, opened=False)
        Draft.objects.filter(member=member).delete()
        Vote.objects.filter(member=member, proposal__status=Decision.OPEN).delete()
        record(state.house, Happening.RESET, name=member.name)


def leave_address(member: Member, address: object, personal_url: str) -> None:
    """Keep an address for word of the result, and mail the personal link to it. An empty one is forgotten."""
    email = read_address(address)
    with locked_as(member):
        Member.objects.filter(pk=member.pk).update(email=email)
        if email:
            transaction.on_commit(partial(mail.send_link, member.pk, personal_url))
    member.email = email


def read_address(address: object) -> str:
    refusal = BadInput.at("email", _("Type an address such as ana@example.org, or leave this empty."))
    if not isinstance(address, str) or len(address) > _LONGEST_ADDRESS or not address.strip().isprintable():
        raise refusal
    if email := address.strip():
        try:
            validate_email(email)
        except ValidationError:
            raise refusal from None
    return email


def _named(state: HouseState, name: object) -> Member:
    index = find_named(state.setup.people, name)
    if index is None:
        raise BadInput.at("person", _("Nobody in this house has that name. Pick one from the list."))
    return state.members[index]
