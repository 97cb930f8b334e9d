"""The links that this browser has used, kept in one cookie. Only a POST adds to it, so a preview bot never has one.

The cookie is not signed: each entry is a secret that proves itself, and a lost secret key must lose nothing.
"""

from collections.abc import Collection, Sequence

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from rentsplit.houses.access import links
from rentsplit.houses.access.owners import houses_by_organiser_tokens, members_by_tokens
from rentsplit.houses.models import House, Member
from rentsplit.houses.tokens import well_formed

COOKIE = "houses"
MEMBER, ORGANISER = "m", "o"
# On a phone that is passed round: the house's join token, and the personal token of the turn under way.
PHONE, TURN = "p", "t"
_MOST = 60
_SECONDS = 400 * 86400  # the longest that browsers allow


def remembered(request: HttpRequest, role: str) -> list[str]:
    """Tokens, the last used first."""
    return [entry[1:] for entry in _entries(request) if entry[0] == role]


def remember(request: HttpRequest, response: HttpResponse, role: str, token: str) -> HttpResponse:
    return update(request, response, add=[(role, token)])


def open_link(request: HttpRequest, role: str, token: str) -> HttpResponse:
    """Remember a private link, and go to its front page."""
    url = links.personal(token) if role == MEMBER else links.manage(token)
    return remember(request, HttpResponseRedirect(url), role, token)


def update(
    request: HttpRequest, response: HttpResponse, add: Sequence[tuple[str, str]] = (), drop: Collection[str] = ()
) -> HttpResponse:
    """`add` holds pairs of a role and a token, and `drop` tokens of any role."""
    added = [role + token for role, token in add]
    kept = [entry for entry in _entries(request) if entry not in added and entry[1:] not in drop]
    text = ".".join((added + kept)[:_MOST])
    response.set_cookie(COOKIE, text, max_age=_SECONDS, secure=settings.HTTPS, httponly=True, samesite="Lax")
    return response


def members_in(request: HttpRequest, house: House) -> dict[str, Member]:
    """This browser's members of `house`, by token."""
    members = members_by_tokens(remembered(request, MEMBER))
    return {token: member for token, member in members.items() if member.house_id == house.pk}


def organiser_token(request: HttpRequest, house: House) -> str | None:
    houses = houses_by_organiser_tokens(remembered(request, ORGANISER))
    return next((token for token, found in houses.items() if found == house), None)


def is_inside(request: HttpRequest, house: House) -> bool:
    """Whether this browser has the link of a present member of `house`, or of its organiser."""
    members = members_in(request, house).values()
    return any(member.organises or not member.ended for member in members) or bool(organiser_token(request, house))


def others_beside(request: HttpRequest, member: Member) -> list[Member]:
    """Whoever uses this browser could read their bids as well as that of `member`."""
    held = set(members_in(request, member.house).values())
    return sorted(held - {member}, key=lambda other: other.pk)


def all_tokens_of(request: HttpRequest, member: Member) -> list[str]:
    """With this browser's manage links, if they are the organiser."""
    houses = houses_by_organiser_tokens(remembered(request, ORGANISER) if member.organises else [])
    return [*tokens_of(request, member), *(token for token, house in houses.items() if house == member.house)]


def tokens_of(request: HttpRequest, member: Member) -> list[str]:
    """A browser may have come by several links of one member."""
    return [token for token, found in members_in(request, member.house).items() if found == member]


def _entries(request: HttpRequest) -> list[str]:
    entries = request.COOKIES.get(COOKIE, "").split(".")[:_MOST]
    return [entry for entry in entries if entry[:1] in (MEMBER, ORGANISER, PHONE, TURN) and well_formed(entry[1:])]
