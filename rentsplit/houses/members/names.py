"""Taking a name, ending a turn in it, and the two ways in which it becomes free again."""

from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import find_named
from rentsplit.problem.types import Person

from ..access.endings import bury, end_links
from ..access.pins import set_pin
from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked, locked_as
from ..models import (
    NO_ADDRESS,
    Answers,
    Bid,
    Code,
    Decision,
    Draft,
    Ending,
    House,
    Member,
    Reason,
    SpareLink,
    Status,
    Vote,
)
from ..rounds.going_ahead import end_going_ahead
from ..rounds.latecomers import undo_pick
from ..state import HouseState
from ..tokens import digest, new_token, no_link, token_from, well_formed
from .events import GaveUp, HandedOver, Joined, Reset
from .motions import drop_motions

_NEW_FOR = timedelta(days=7)
_FREEINGS = (Reset.code, GaveUp.code, HandedOver.code)
_WITHOUT_RESULT = (Status.COLLECTING, Status.ABANDONED, Status.CANCELLED)


def claim_name(house: House, name: object, attempt: str = "") -> tuple[Member, str]:
    """The member called `name`, and their personal token, which is known at this moment only.

    `attempt` is a random token that the form carries. Sending it again gives the same link, so that a double tap or
    an answer lost on the way does not lock somebody out of their own place.
    """
    token = new_token()
    with locked(house) as state:
        member = member_named(state, name)
        if member not in claimable(state):
            raise WrongMoment(
                "taken", _("That place is for a housemate not yet found. The organiser names them first.")
            )
        if well_formed(attempt):
            freed = state.house.events.filter(kind__in=_FREEINGS).count()  # an ended link stays ended
            token = token_from(f"{attempt} {member.pk} {freed}")
        if member.token_digest not in (None, digest(token)):
            message = _("%(name)s has joined already. If that is you, get a code from the device that has your link.")
            raise WrongMoment("taken", message % {"name": member.name})
        if member.invitation:
            message = _("%(name)s joins by invitation. If that is you, ask the organiser for it.")
            raise WrongMoment("taken", message % {"name": member.name})
        if not member.claimed:
            take_name(state, member, token)
    member.house = house
    return member, token


def take_name(state: HouseState, member: Member, token: str) -> None:
    """With the house locked."""
    member.token_digest, member.invitation, member.taken_at = digest(token), None, timezone.now()
    member.new_until = timezone.now() + _NEW_FOR if state.settled else None
    member.save(update_fields=["token_digest", "invitation", "taken_at", "new_until"])
    record(state.house, Joined(name=member.name))


def claimable(state: HouseState) -> list[Member]:
    """The members that the join link offers, taken or not."""
    vacant = {person.id for person in state.setup.people if person.vacant}
    return [member for member in state.members_and_leaving if member.pk not in vacant and not member.ended]


def reset_member(member: Member) -> None:
    """End the member's link. Whoever takes it next can read nothing that was bid from it.

    Pages and routes go through `matters.ask_to_reset`, which knows whose yes it needs.
    """
    with locked(member.house) as state:
        member.refresh_from_db()
        _free(state, member, Ending.RESET)
        bids = Bid.objects.filter(member=member)
        bids.filter(round__status__in=_WITHOUT_RESULT).delete()
        bids.update(disowned=True, opened=False)
        record(state.house, Reset(name=member.name))


def give_up_name(member: Member) -> None:
    """Undo a wrong tap. What was done in the name is taken back, and what was there before stays for its owner."""
    with locked_as(member) as state:
        _free(state, member, Ending.GIVEN_UP)
        bids = Bid.objects.filter(member=member, disowned=False)
        bids.filter(round__status__in=_WITHOUT_RESULT).delete()
        bids.update(opened=False)
        bids.exclude(round__reason=Reason.TABLE).update(disowned=True)
        if member.taken_at:
            member.agreements.filter(at__gte=member.taken_at).delete()
        record(state.house, GaveUp(name=member.name))
        undo_pick(state, member)


def hand_over(member: Member, token: str, pin: str | None = None) -> None:
    """End a turn on a shared phone. Its link ends, since the next person finds it in the browser's history.

    The name stays taken. The member's other links go on, and `pin` will give them a new one.
    """
    with locked_as(member, ended_too=True) as state:
        if pin is not None:
            set_pin(member, pin)
        bury([digest(token)], Ending.HANDED_OVER, member.house_id)
        Code.objects.filter(member=member).delete()
        SpareLink.objects.filter(member=member, digest=digest(token)).delete()
        Member.objects.filter(pk=member.pk, token_digest=digest(token)).update(token_digest=no_link())
        Member.objects.filter(pk=member.pk).update(link_kept=False)
        record(state.house, HandedOver(name=member.name))


def member_named(state: HouseState, name: object, *, ended_too: bool = False) -> Member:
    members = list(state.members_and_leaving)
    if ended_too:
        members += [member for member in state.house.members.order_by("-pk") if member not in members]
    if (index := find_named([Person(member.name, id=member.pk) for member in members], name)) is None:
        raise BadInput.at("person", _("Nobody in this house has that name. Pick one from the list."))
    return members[index]


def _free(state: HouseState, member: Member, ending: Ending) -> None:
    end_links(member, ending)
    drop_motions(state, member)
    Member.objects.filter(pk=member.pk).update(token_digest=None, **NO_ADDRESS)
    House.objects.filter(organiser=member).update(organiser=None, organiser_asked=False)
    Draft.objects.filter(member=member).delete()
    Answers.objects.filter(member=member).delete()
    Vote.objects.filter(member=member, proposal__status=Decision.OPEN).delete()
    if member.pk in state.bidders:
        end_going_ahead(state)
