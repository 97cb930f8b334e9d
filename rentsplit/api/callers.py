"""Who is calling: a house's id and a bearer token become a caller, or a refusal."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Annotated

from django.utils.crypto import constant_time_compare
from django.utils.functional import cached_property
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop
from rest_framework.request import Request

from rentsplit.houses.access.owners import (
    dead_link,
    house_by_id,
    house_by_join_token,
    house_by_organiser_token,
    id_was_replaced,
    member_by_token,
)
from rentsplit.houses.access.roles import sees_all
from rentsplit.houses.models import DeadLink, Ending, House, Member, Owner
from rentsplit.houses.state import HouseState
from rentsplit.houses.tokens import digest
from rentsplit.infra import throttle
from rentsplit.problem.types import Setup

from .errors import Refusal

_WHY_DEAD: dict[str, str] = {
    Ending.RESET: gettext_noop("The organiser reset this token. Claim your name again with the join token."),
    Ending.GIVEN_UP: gettext_noop("This token’s name was given back. Claim yours with the join token."),
    Ending.REPLACED: gettext_noop("This token was replaced. Use the new one, or a code from whoever has it."),
    Ending.SHARED_REPLACED: gettext_noop("The organiser replaced this link. Ask them for the new one."),
    Ending.HANDED_OVER: gettext_noop("This token ended with its turn. Use another of yours, or your PIN."),
    Ending.PASSED_ON: gettext_noop("This token ended when somebody else became the organiser."),
    Ending.ACCEPTED: gettext_noop("This invitation has been accepted."),
    Ending.INVITED_AGAIN: gettext_noop("The organiser replaced this link. Ask them for the new one."),
    Ending.REMOVED: gettext_noop("This token’s place was taken out of the house."),
    Ending.DELETED: gettext_noop("The organiser deleted this house."),
    Ending.PURGED: gettext_noop("This house was deleted, because it had not been used for a long time."),
}


class Role(StrEnum):
    """A kind of token. The organiser's reads no bid; the personal one of the member who organises is good for both."""

    JOIN = "join"
    PERSONAL = "personal"
    ORGANISER = "organiser"


@dataclass(frozen=True)
class Caller:
    state: HouseState
    token: str = field(repr=False)

    @cached_property
    def inside(self) -> bool:
        """Whether they sent the organiser's token or a present member's, if only on a route that needs none."""
        house, member = self.state.house, member_by_token(self.token)
        if member:
            return member.house_id == house.pk and sees_all(member)
        return house_by_organiser_token(self.token) == house

    @property
    def setup(self) -> Setup:
        """As they may see it."""
        return self.state.setup_for(self.inside) if self.state.setup.pay_to else self.state.setup

    @property
    def owner(self) -> Owner:
        """On a route for the organiser or a member."""
        return self.state.house


@dataclass(frozen=True)
class MemberCaller(Caller):
    member: Member

    @property
    def owner(self) -> Owner:
        return self.member


# The caller of a route, with the tokens that open it. A bare `Caller` needs only the house's id.
AsJoiner = Annotated[Caller, Role.JOIN]
AsMember = Annotated[MemberCaller, Role.PERSONAL]
AsOrganiser = Annotated[Caller, Role.ORGANISER]
AsEither = Annotated[Caller, Role.ORGANISER, Role.PERSONAL]


def admit(request: Request, house_id: str, roles: tuple[Role, ...], *, ended_too: bool) -> Caller:
    """The caller of a route that needs one of `roles`, or only the house's id. One query, unless it refuses."""
    token = _bearer(request) if roles else ""
    member = member_by_token(token) if Role.PERSONAL in roles else None
    if member is not None and member.house.public_id == house_id:
        if member.ended and not (ended_too or (member.organises and Role.ORGANISER in roles)):
            message = _("You are no longer in this house. This token opens only your own past.")
            raise Refusal(401, "wrong_token", message)
        return MemberCaller(HouseState(member.house), token, member)
    house = house_by_id(house_id)
    if house is None:
        dead = dead_link(house_id)
        if dead and dead.was_id and dead.house and _may_follow(request, dead.house, roles):
            return admit(request, dead.house.public_id, roles, ended_too=ended_too)
        message = _why(dead) or _("There is no house with this id. Check it; the house may also have been deleted.")
        raise _counted(request, Refusal(404, "not_found", message))
    if not roles:
        return Caller(HouseState(house), _bearer(request))
    if not token:
        raise _missing()
    held = _role_in(house, token)
    if held is None:
        dead = dead_link(token)
        raise _counted(request, _unknown(dead if dead and dead.house == house else None))
    if held is Role.PERSONAL and Role.ORGANISER in roles and (member := member_by_token(token)) and member.organises:
        return MemberCaller(HouseState(member.house), token, member)
    if held not in roles or held is Role.PERSONAL:
        message = _("This route takes the %(needed)s token, and this is the %(held)s token.")
        raise _counted(request, Refusal(403, "forbidden", message % {"needed": "/".join(roles), "held": held}))
    return Caller(HouseState(house), token)


def identify(request: Request) -> tuple[Role, House, Member | None]:
    """What a token opens, for a caller who has only a link."""
    if not (token := _bearer(request)):
        raise _missing()
    if member := member_by_token(token):
        return Role.PERSONAL, member.house, member
    if house := house_by_join_token(token):
        return Role.JOIN, house, None
    if house := house_by_organiser_token(token):
        return Role.ORGANISER, house, None
    raise _counted(request, _unknown(dead_link(token)))


def described(owner: Owner) -> dict[str, object]:
    """What a private token opens. Somebody who has left does not learn an id that replaced the one they knew."""
    if isinstance(owner, House):
        return {"kind": Role.ORGANISER, "house": owner.public_id, "person": None}
    shut_out = owner.ended and id_was_replaced(owner.house)
    return {"kind": Role.PERSONAL, "house": None if shut_out else owner.house.public_id, "person": owner.name}


def _may_follow(request: Request, house: House, roles: tuple[Role, ...]) -> bool:
    """Whether a caller who names `house` by a replaced id is served: programs hold it, but so do those shut out."""
    token = _bearer(request)
    if (member := member_by_token(token)) and member.ended and not roles:
        return False
    return _role_in(house, token) is not None


def _bearer(request: Request) -> str:
    scheme, _space, token = request.META.get("HTTP_AUTHORIZATION", "").strip().partition(" ")
    return token.strip() if scheme.lower() == "bearer" else ""


def _role_in(house: House, token: str) -> Role | None:
    """Another house's token is as good as none, so that no answer says whether it exists."""
    if not token.isascii():
        return None
    if constant_time_compare(token, house.join_token):
        return Role.JOIN
    if constant_time_compare(digest(token), house.organiser_digest):
        return Role.ORGANISER
    member = member_by_token(token)
    if member is not None and member.house_id == house.pk:
        return Role.PERSONAL
    return Role.ORGANISER if house_by_organiser_token(token) == house else None  # a further device's


def _missing() -> Refusal:
    return Refusal(401, "missing_token", _("Send a token, in the header “Authorization: Bearer TOKEN”."))


def _why(dead: DeadLink | None) -> str:
    return _(_WHY_DEAD[dead.ending]) if dead else ""


def _unknown(dead: DeadLink | None) -> Refusal:
    message = _why(dead) or _(
        "This token opens nothing here. Check it; if your link was reset, claim your name again with the join token."
    )
    return Refusal(401, "wrong_token", message)


def _counted(request: Request, refusal: Refusal) -> Refusal:
    throttle.spend(request, "wrong-token")
    return refusal
