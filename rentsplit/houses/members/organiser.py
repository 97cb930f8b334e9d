"""The organiser as a role, which the manage link has, and the personal link of at most one member."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from ..access.devices import locked_for
from ..errors import WrongMoment
from ..events.recording import record
from ..models import House, Member
from .events import Organises
from .names import claim_name, member_named


def claim_as_organiser(house: House, name: object, attempt: str = "") -> tuple[Member, str]:
    """As `claim_name`, for the organiser's own name: the token is good for the organiser's pages and routes too."""
    with locked_for(house) as state:
        member, token = claim_name(state.house, name, attempt)
        _bind(state.house, member)
    return member, token


def say_who_organises(house: House, name: object, held: Collection[Member] = (), attempt: str = "") -> str | None:
    """The organiser's answer to "Which one is you?": a name, or None for somebody who does not live there.

    A free name is claimed, and its token returned. A taken one must be among those whose links they have shown,
    `held`: the manage link alone proves no name.
    """
    with locked_for(house) as state:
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


def _bind(house: House, member: Member | None) -> None:
    if house.organiser not in (None, member):
        raise WrongMoment("organised", _("Somebody has said already that they are the organiser."))
    if member and house.organiser is None:
        record(house, Organises(name=member.name))
    house.organiser, house.organiser_asked = member, True
    house.save(update_fields=["organiser", "organiser_asked"])
