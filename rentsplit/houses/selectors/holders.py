"""Finding the house or the member that a link opens."""

from collections.abc import Iterable

from django.db import connection
from django.utils import timezone

from ..models import Code, DeadLink, Holder, House, Member, SpareLink, held_by
from ..tokens import code_digest, code_from, digest, well_formed


def house_by_id(public_id: str) -> House | None:
    return House.objects.filter(public_id=public_id).first() if well_formed(public_id) else None


def last_event_of(public_id: str) -> int | None:
    """Most requests ask only this, and the ORM would spend two fifths of such a request on writing the query."""
    if not well_formed(public_id):
        return None
    with connection.cursor() as cursor:
        cursor.execute("SELECT last_event FROM houses_house WHERE public_id = %s", [public_id])
        row = cursor.fetchone()
    return row[0] if row else None


def house_by_join_token(token: str) -> House | None:
    return House.objects.filter(join_token=token).first() if well_formed(token) else None


def house_by_organiser_token(token: str) -> House | None:
    return houses_by_organiser_tokens([token]).get(token)


def member_by_token(token: str) -> Member | None:
    """The member, with their house already read. They may have ended."""
    return members_by_tokens([token]).get(token)


def members_by_tokens(tokens: Iterable[str]) -> dict[str, Member]:
    wanted = _by_digest(tokens)
    members = Member.objects.filter(token_digest__in=wanted).select_related("house")
    found = {wanted.pop(member.token_digest or ""): member for member in members}
    spares = SpareLink.objects.filter(digest__in=wanted, member__isnull=False).select_related("member__house")
    return found | {wanted[spare.digest]: spare.member for spare in spares if spare.member}


def houses_by_organiser_tokens(tokens: Iterable[str]) -> dict[str, House]:
    wanted = _by_digest(tokens)
    found = {wanted.pop(house.organiser_digest): house for house in House.objects.filter(organiser_digest__in=wanted)}
    spares = SpareLink.objects.filter(digest__in=wanted, member=None).select_related("house")
    return found | {wanted[spare.digest]: spare.house for spare in spares}


def dead_link(token: str) -> DeadLink | None:
    """What is known of a link that opens nothing."""
    return DeadLink.objects.filter(digest=digest(token)).select_related("house").first() if well_formed(token) else None


def id_was_replaced(house: House) -> bool:
    return DeadLink.objects.filter(house=house, was_id=True).exists()


def link_count(holder: Holder) -> int:
    return 1 + SpareLink.objects.filter(**held_by(holder)).count()


def shown_code(holder: Holder, token: str) -> str | None:
    """The code that was asked for with `token`, while it can be used."""
    for row in Code.objects.filter(**held_by(holder), expires_at__gt=timezone.now()).exclude(salt=""):
        if code_digest(code := code_from(token, row.salt)) == row.digest:
            return code
    return None


def _by_digest(tokens: Iterable[str]) -> dict[str, str]:
    return {digest(token): token for token in tokens if well_formed(token)}
