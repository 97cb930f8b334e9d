"""The links that this browser has used, kept in one cookie. Only a POST adds to it, so a preview bot never has one.

The cookie is not signed: each entry is a secret that proves itself, and a lost secret key must lose nothing.
"""

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from rentsplit.houses import selectors
from rentsplit.houses.models import House, Member
from rentsplit.houses.tokens import digest, well_formed

COOKIE = "houses"
MEMBER, ORGANISER = "m", "o"
_MOST = 60
_SECONDS = 400 * 86400  # the longest that browsers allow


def remembered(request: HttpRequest, role: str) -> list[str]:
    """Tokens, the last used first."""
    return [entry[1:] for entry in _entries(request) if entry[0] == role]


def remember(request: HttpRequest, response: HttpResponse, role: str, token: str) -> HttpResponse:
    return _store(response, [role + token, *(entry for entry in _entries(request) if entry != role + token)])


def forget(request: HttpRequest, response: HttpResponse, role: str, token: str) -> HttpResponse:
    return _store(response, [entry for entry in _entries(request) if entry != role + token])


def members_in(request: HttpRequest, house: House) -> dict[str, Member]:
    """This browser's members of `house`, by token."""
    members = selectors.members_by_tokens(remembered(request, MEMBER))
    return {token: member for token, member in members.items() if member.house_id == house.pk}


def organiser_token(request: HttpRequest, house: House) -> str | None:
    return next((token for token in remembered(request, ORGANISER) if digest(token) == house.organiser_digest), None)


def _entries(request: HttpRequest) -> list[str]:
    entries = request.COOKIES.get(COOKIE, "").split(".")[:_MOST]
    return [entry for entry in entries if entry[:1] in (MEMBER, ORGANISER) and well_formed(entry[1:])]


def _store(response: HttpResponse, entries: list[str]) -> HttpResponse:
    response.set_cookie(
        COOKIE, ".".join(entries[:_MOST]), max_age=_SECONDS, secure=settings.HTTPS, httponly=True, samesite="Lax"
    )
    return response
