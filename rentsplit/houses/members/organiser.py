"""The organiser as a role, which the manage link has, and the personal link of at most one member."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from ..access.endings import end_links
from ..errors import WrongMoment
from ..events.recording import record
from ..locking import locked_as
from ..models import NO_ADDRESS, Ending, House, Member, Owner
from ..state import HouseState
from ..tokens import no_link
from .events import Appointed, HandedOn, Organises
from .motions import drop_motions
from .names import claim_name, member_named


def claim_as_organiser(house: House, name: object, attempt: str = "") -> tuple[Member, str]:
    """As `claim_name`, for the organiser's own name: the token is good for the organiser's pages and routes too."""
    with locked_as(house) as state:
        member, token = claim_name(state.house, name, attempt)
        _bind(state.house, member)
    return member, token


def say_who_organises(house: House, name: object, held: Collection[Member] = (), attempt: str = "") -> str | None:
    """The organiser's answer to "Which one is you?": a name, or None for somebody who does not live there.

    A free name is claimed, and its token returned. A taken one must be among those whose links they have shown,
    `held`: the manage link alone proves no name.
    """
    with locked_as(house) as state:
        member = None if name is None else member_named(state, name)
        if member is None or member in held:
            _bind(state.house, member)
            return None
        try:
            return claim_as_organiser(state.house, name, attempt)[1]
        except WrongMoment:
            if not member.claimed or state.house.organiser_id not in (None, member.pk):
                raise
        message = _("%(name)s has joined already. If that is you, open your personal link in this browser first.")
        raise WrongMoment("taken", message % {"name": member.name})


def hand_on(organiser: Owner, name: object) -> None:
    with locked_as(organiser, ended_too=True) as state:
        if isinstance(organiser, Member) and state.house.organiser_id != organiser.pk:
            raise WrongMoment("forbidden", _("Only the organiser can do that."))
        pass_role(state, successor_named(state, name), appointed=False)


def successor_named(state: HouseState, name: object) -> Member:
    member = member_named(state, name)
    if not member.claimed:
        raise WrongMoment("not_taken", _("%(name)s must join first.") % {"name": member.name})
    return member


def pass_role(state: HouseState, member: Member, *, appointed: bool) -> None:
    """With the house locked. The manage link ends, and so does whatever the members had been asked."""
    end_links(state.house, Ending.PASSED_ON)
    role = {"organiser": member, "organiser_asked": True, "organiser_digest": no_link()}
    House.objects.filter(pk=state.house.pk).update(**role, **NO_ADDRESS)
    drop_motions(state)
    record(state.house, Appointed(name=member.name) if appointed else HandedOn(name=member.name))


def _bind(house: House, member: Member | None) -> None:
    if house.organiser not in (None, member):
        raise WrongMoment("organised", _("Somebody has said already that they are the organiser."))
    if member and house.organiser is None:
        record(house, Organises(name=member.name))
    house.organiser, house.organiser_asked = member, True
    house.save(update_fields=["organiser", "organiser_asked"])
