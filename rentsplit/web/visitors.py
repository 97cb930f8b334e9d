"""Who a link belongs to. Each decorator turns the secret in the address into a visitor, or says why it is dead."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, ClassVar

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from rentsplit.houses.access import roles
from rentsplit.houses.access.owners import house_by_id, house_by_join_token, house_by_organiser_token, member_by_token
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.events.history import Entry, pay_to_replaced
from rentsplit.houses.members.motions import Matter, open_motions
from rentsplit.houses.models import House, Member, Owner
from rentsplit.houses.rounds.bids import own_bid
from rentsplit.houses.state import HouseState
from rentsplit.houses.tokens import new_token
from rentsplit.infra import throttle
from rentsplit.problem.types import Setup
from rentsplit.responses.errors import error_response
from rentsplit.responses.locale import in_readers_dates

from . import language, memory
from .access.dead import dead_end

View = language.View
READ, WRITE, BOTH = ("GET", "HEAD"), ("POST",), ("GET", "HEAD", "POST")
# Who writes under each kind of link, in the words of the API, whose counts the pages share.
_WRITERS = {"house": "anyone", "join": "join", "manage": "organiser"}


@dataclass(frozen=True)
class Visitor:
    """Anyone with the result link."""

    pages: ClassVar[str] = "house"  # the namespace of the routes that their link opens
    role: ClassVar[str] = ""  # as which the browser remembers the link, if at all
    state: HouseState
    token: str = field(repr=False)

    def to(self, page: str, *args: object) -> str:
        return reverse(f"{self.pages}:{page}", args=[self.token, *args])

    @property
    def url(self) -> str:
        return self.to("front")

    @property
    def reader(self) -> Member | None:
        """The member, on a page that the organiser may open too."""
        return None

    @property
    def organises(self) -> bool:
        """Whether `to` leads to the organiser's pages too."""
        return False

    @property
    def inside(self) -> bool:
        """Whether they are the organiser or a present member, and so may see what is for members."""
        return self.organises or bool(self.reader and not self.reader.outside)

    @property
    def setup(self) -> Setup:
        """As they may see it."""
        return self.state.setup_for(self.inside)

    @property
    def context(self) -> dict[str, Any]:
        """What their pages know. `me` is for a member and `organiser` for the role: one visitor may be both."""
        return {
            "visitor": self,
            "me": self if self.reader else None,
            "organiser": self if self.organises else None,
            "state": self.state,
            "attempt": new_token(),  # by which a form that is sent twice counts once
        }

    @cached_property
    def new_pay_to(self) -> Entry | None:
        """For ``members/motions.html``."""
        return pay_to_replaced(self.state, self.reader) if self.reader else None

    @property
    def motions(self) -> list[Matter]:
        """For ``members/motions.html``."""
        return []


@dataclass(frozen=True)
class AsJoiner(Visitor):
    pages = "join"


@dataclass(frozen=True)
class AsOwner(Visitor):
    """Somebody with a private link."""

    @property
    def owner(self) -> Owner:
        return self.reader or self.state.house

    @property
    def organises(self) -> bool:
        return roles.organises(self.owner)

    @cached_property
    def motions(self) -> list[Matter]:
        return open_motions(self.state, self.owner)


@dataclass(frozen=True)
class AsOrganiser(AsOwner):
    """Somebody with the manage link, which is nobody's personal link and reads no bid."""

    pages = "manage"
    role = memory.ORGANISER


@dataclass(frozen=True)
class AsMember(AsOwner):
    pages = "member"
    role = memory.MEMBER
    member: Member
    known: bool  # this browser has sent a form as this person, so it may be shown their bid
    in_turn: bool = False  # on a phone that is passed round

    @property
    def reader(self) -> Member:
        return self.member


_OF_A_HOUSE: dict[str, tuple[type[Visitor], Callable[[str], House | None]]] = {
    Visitor.pages: (Visitor, house_by_id),
    AsJoiner.pages: (AsJoiner, house_by_join_token),
    AsOrganiser.pages: (AsOrganiser, house_by_organiser_token),
}


def allow(methods: tuple[str, ...]) -> Callable[[View], View]:
    """For a page that needs no link."""
    return lambda view: _only(methods)(language.switching(view))


def _only(methods: tuple[str, ...]) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
            if request.method in methods:
                return view(request, *args, **kwargs)
            response = error_response(request, 405)
            response["Allow"] = ", ".join(methods)
            return response

        return guarded

    return decorate


def for_anyone(methods: tuple[str, ...] = READ) -> Callable[[View], View]:
    return _for(Visitor, methods)


def for_joiner(methods: tuple[str, ...] = READ) -> Callable[[View], View]:
    return _for(AsJoiner, methods)


def for_organiser(methods: tuple[str, ...] = READ) -> Callable[[View], View]:
    """The view gets an `AsOrganiser` under the manage link, and an `AsMember` under the organiser's personal link."""

    def decorate(view: View) -> View:
        @wraps(view)
        def organising(request: HttpRequest, visitor: AsOwner, **kwargs: Any) -> HttpResponse:
            if not visitor.organises:
                raise WrongMoment("forbidden", _("Only the organiser can do that."))
            return view(request, visitor, **kwargs)

        return _for(AsOwner, methods)(organising)

    return decorate


def for_member(methods: tuple[str, ...] = READ, *, gated: bool = True, between: bool = False) -> Callable[[View], View]:
    """A `gated` page is not shown to a browser that has only fetched the link, as chat apps do for a preview.

    Somebody who has left or is yet to arrive is sent to their front page, unless this one is for those `between` too.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def behind_gate(request: HttpRequest, me: AsMember, **kwargs: Any) -> HttpResponse:
            return _stopped(request, me, gated=gated, between=between) or view(request, me, **kwargs)

        return _for(AsMember, methods)(behind_gate)

    return decorate


def for_owner(methods: tuple[str, ...] = READ, *, between: bool = True, inside: bool = False) -> Callable[[View], View]:
    """For the manage link, and as `for_member` for a personal link. A page that is `inside` is closed to a leaver."""

    def decorate(view: View) -> View:
        @wraps(view)
        def owning(request: HttpRequest, visitor: AsOwner, **kwargs: Any) -> HttpResponse:
            if isinstance(visitor, AsMember) and (instead := _stopped(request, visitor, gated=True, between=between)):
                return instead
            if inside and not visitor.inside:
                return HttpResponseRedirect(visitor.url)
            return view(request, visitor, **kwargs)

        return _for(AsOwner, methods)(owning)

    return decorate


def done(request: HttpRequest, visitor: Visitor, message: str, page: str = "front") -> HttpResponse:
    """On to one of the visitor's pages, which says `message` once."""
    messages.success(request, message)
    return HttpResponseRedirect(visitor.to(page))


def refused(request: HttpRequest, visitor: Visitor, message: str) -> HttpResponse:
    messages.error(request, in_readers_dates(message))
    return HttpResponseRedirect(visitor.url)


def gate(request: HttpRequest, me: AsMember) -> HttpResponse:
    return render(request, "access/gate.html", me.context | {"others": memory.others_beside(request, me.member)})


def _stopped(request: HttpRequest, me: AsMember, *, gated: bool, between: bool) -> HttpResponse | None:
    if not between and me.state.is_between(me.member):
        return HttpResponseRedirect(me.url)
    if _turn_is_done(request, me):
        return HttpResponseRedirect(me.to("hand-over"))
    return gate(request, me) if gated and not me.known else None


def _identify(request: HttpRequest, secret: str) -> Visitor | None:
    """The secret is taken only for the kind of link that its address is of."""
    pages = request.resolver_match.namespace if request.resolver_match else ""
    if pages in _OF_A_HOUSE:
        kind, find = _OF_A_HOUSE[pages]
        return None if (house := find(secret)) is None else kind(HouseState(house), secret)
    if (member := member_by_token(secret)) is None:
        return None
    known = request.method == "POST" or secret in memory.remembered(request, memory.MEMBER)
    return AsMember(HouseState(member.house), secret, member, known, secret in memory.remembered(request, memory.TURN))


def _not_now(request: HttpRequest, visitor: Visitor, error: WrongMoment) -> HttpResponse:
    if request.method == "POST":  # a page that answered it would break Back and reload
        return refused(request, visitor, error.message)
    context = {"message": in_readers_dates(error.message), "back": visitor.url}
    return render(request, "house/wrong_moment.html", context, status=409)


def _turn_is_done(request: HttpRequest, me: AsMember) -> bool:
    """Once the bid is sent, a shared phone shows the hand-over in place of the bid, or of a result too early."""
    at_front = me.in_turn and request.path == me.url and "stay" not in request.GET
    return at_front and own_bid(me.state, me.member) is not None


def _needs_rooms(view: View) -> bool:
    """A house that is still looking has members, links and a history, and can be deleted."""
    subject = view.__module__.split(".")[2]
    return subject not in ("shortlist", "access", "members", "events") and view.__name__ != "delete"


def _for(kind: type[Visitor], methods: tuple[str, ...]) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        switching = language.switching(view)

        @_only(methods)
        @wraps(view)
        def identified(request: HttpRequest, secret: str, **kwargs: Any) -> HttpResponse:
            if not isinstance(visitor := _identify(request, secret), kind):
                throttle.spend(request, "wrong-token")
                return dead_end(request, secret)
            if request.method == "POST":
                writer = str(visitor.reader.pk) if visitor.reader else _WRITERS[visitor.pages]
                throttle.spend_on_write(request, visitor.state.house.pk, writer)
            if visitor.state.setup.looking and _needs_rooms(view):
                return HttpResponseRedirect(visitor.to("flats"))
            try:
                with timezone.override(visitor.state.house.zone):
                    response = switching(request, visitor, **kwargs)
            except WrongMoment as error:
                response = _not_now(request, visitor, error)
            if request.method == "POST" and visitor.role and memory.COOKIE not in response.cookies:
                memory.remember(request, response, visitor.role, secret)
            return response

        return identified

    return decorate
