"""Finding the house or the member that a link opens."""

from collections.abc import Collection, Iterable

from django.db import connection
from django.utils import timezone

from ..models import Code, DeadLink, House, Member, Owner, SpareLink, owned_by, sole
from ..tokens import NO_LINK, code_digest, code_from, digest, well_formed


def house_by_id(public_id: str) -> House | None:
    return sole(House.objects.filter(public_id=public_id)) if well_formed(public_id) else None


def last_events(public_ids: Iterable[str]) -> dict[str, int]:
    """Of those houses that exist. This is the commonest query, and the ORM takes longer to write it than it runs."""
    if not (asked := list(filter(well_formed, public_ids))):
        return {}
    places = ", ".join(["%s"] * len(asked))
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT public_id, last_event FROM houses_house WHERE public_id IN ({places})", asked)
        return dict(cursor.fetchall())


def house_by_join_token(token: str) -> House | None:
    return sole(House.objects.filter(join_token=token)) if well_formed(token) else None


def house_by_organiser_token(token: str) -> House | None:
    return houses_by_organiser_tokens([token]).get(token)


def member_by_token(token: str) -> Member | None:
    """The member, with their house already read. They may have ended."""
    return members_by_tokens([token]).get(token)


def members_by_tokens(tokens: Iterable[str]) -> dict[str, Member]:
    wanted, found = _by_digest(tokens), {}
    if wanted:  # the ORM writes a whole query before it sees that its list is empty
        members = Member.objects.filter(token_digest__in=wanted).select_related("house").order_by()
        found = {wanted.pop(member.token_digest or ""): member for member in members}
    if wanted:
        spares = SpareLink.objects.filter(digest__in=wanted, member__isnull=False).select_related("member__house")
        found |= {wanted[spare.digest]: spare.member for spare in spares.order_by() if spare.member}
    return found


def houses_by_organiser_tokens(tokens: Iterable[str]) -> dict[str, House]:
    wanted, found = _by_digest(tokens), {}
    if wanted:
        houses = House.objects.filter(organiser_digest__in=wanted).order_by()
        found = {wanted.pop(house.organiser_digest): house for house in houses}
    if wanted:
        spares = SpareLink.objects.filter(digest__in=wanted, member=None).select_related("house")
        found |= {wanted[spare.digest]: spare.house for spare in spares.order_by()}
    return found


def dead_link(token: str) -> DeadLink | None:
    """What is known of a link that opens nothing."""
    return sole(DeadLink.objects.filter(digest=digest(token)).select_related("house")) if well_formed(token) else None


def id_was_replaced(house: House) -> bool:
    return DeadLink.objects.filter(house=house, was_id=True).exists()


def link_count(owner: Owner) -> int:
    first = not (owner.link_digest or NO_LINK).startswith(NO_LINK)
    return first + SpareLink.objects.filter(**owned_by(owner)).count()


def has_way_back(member: Member, tokens: Collection[str]) -> bool:
    """Whether they could get in again without these links of theirs."""
    return bool(member.pin or member.email) or link_count(member) > len(tokens)


def code_owner(code: str) -> Owner | None:
    row = Code.objects.filter(digest=code_digest(code), expires_at__gt=timezone.now()).first()
    return row.owner if row else None


def shown_code(owner: Owner, token: str) -> str | None:
    """The code that was asked for with `token`, while it can be used."""
    for row in Code.objects.filter(**owned_by(owner), expires_at__gt=timezone.now()).exclude(salt=""):
        if code_digest(code := code_from(token, row.salt)) == row.digest:
            return code
    return None


def _by_digest(tokens: Iterable[str]) -> dict[str, str]:
    return {digest(token): token for token in tokens if well_formed(token)}
