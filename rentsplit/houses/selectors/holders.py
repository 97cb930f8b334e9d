"""Finding the house or the member that a link opens."""

from collections.abc import Iterable

from ..models import House, Member
from ..tokens import digest, well_formed


def house_by_id(public_id: str) -> House | None:
    return House.objects.filter(public_id=public_id).first() if well_formed(public_id) else None


def last_event_of(public_id: str) -> int | None:
    houses = House.objects.filter(public_id=public_id)
    return houses.values_list("last_event", flat=True).first() if well_formed(public_id) else None


def house_by_join_token(token: str) -> House | None:
    return House.objects.filter(join_token=token).first() if well_formed(token) else None


def house_by_organiser_token(token: str) -> House | None:
    return houses_by_organiser_tokens([token]).get(token)


def member_by_token(token: str) -> Member | None:
    """The member, with their house already read. They may have ended."""
    return members_by_tokens([token]).get(token)


def members_by_tokens(tokens: Iterable[str]) -> dict[str, Member]:
    by_digest = _by_digest(tokens)
    members = Member.objects.filter(token_digest__in=by_digest).select_related("house")
    return {by_digest[member.token_digest or ""]: member for member in members}


def houses_by_organiser_tokens(tokens: Iterable[str]) -> dict[str, House]:
    by_digest = _by_digest(tokens)
    return {by_digest[house.organiser_digest]: house for house in House.objects.filter(organiser_digest__in=by_digest)}


def _by_digest(tokens: Iterable[str]) -> dict[str, str]:
    return {digest(token): token for token in tokens if well_formed(token)}
