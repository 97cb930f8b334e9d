"""Who a link belongs to. Each decorator turns the secret in the address into a visitor, or answers 404."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, ClassVar, TypeVar

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from rentsplit.houses import links, selectors
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import Member
from rentsplit.houses.state import HouseState
from rentsplit.infra import throttle
from rentsplit.responses.errors import error_response

from . import memory

T = TypeVar("T")
View = Callable[..., HttpResponse]
READ, WRITE, BOTH = ("GET", "HEAD"), ("POST",), ("GET", "HEAD", "POST")


@dataclass(frozen=True)
class Visitor:
    """Anyone with the result link or the join link."""

    role: ClassVar[str] = ""  # as which the browser remembers the link, if at all
    state: HouseState
    url: str = field(repr=False)  # of this visitor's own front page


@dataclass(frozen=True)
class AsOrganiser(Visitor):
    role = memory.ORGANISER
    token: str = field(repr=False)


@dataclass(frozen=True)
class AsMember(Visitor):
    role = memory.MEMBER
    token: str = field(repr=False)
    member: Member
    known: bool  # this browser has sent a form as this person, so it may be shown their bid


def allow(methods: tuple[str, ...]) -> Callable[[View], View]:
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
    def identify(request: HttpRequest, secret: str) -> Visitor:
        return Visitor(HouseState(_found(request, selectors.house_by_id(secret))), links.result(secret))

    return _for(identify, methods)


def for_joiner(methods: tuple[str, ...] = READ) -> Callable[[View], View]:
    def identify(request: HttpRequest, secret: str) -> Visitor:
        return Visitor(HouseState(_found(request, selectors.house_by_join_token(secret))), links.join(secret))

    return _for(identify, methods)


def for_organiser(methods: tuple[str, ...] = READ) -> Callable[[View], View]:
    def identify(request: HttpRequest, secret: str) -> AsOrganiser:
        house = _found(request, selectors.house_by_organiser_token(secret))
        return AsOrganiser(HouseState(house), links.manage(secret), secret)

    return _for(identify, methods)


def for_member(methods: tuple[str, ...] = READ, *, gated: bool = True) -> Callable[[View], View]:
    """A `gated` page is not shown to a browser that has only fetched the link, as chat apps do for a preview."""

    def identify(request: HttpRequest, secret: str) -> AsMember:
        member = _found(request, selectors.member_by_token(secret))
        known = request.method == "POST" or secret in memory.remembered(request, memory.MEMBER)
        return AsMember(HouseState(member.house), links.personal(secret), secret, member, known)

    def decorate(view: View) -> View:
        @wraps(view)
        def behind_gate(request: HttpRequest, me: AsMember, **kwargs: Any) -> HttpResponse:
            return gate(request, me) if gated and not me.known else view(request, me, **kwargs)

        return _for(identify, methods)(behind_gate)

    return decorate


def gate(request: HttpRequest, me: AsMember) -> HttpResponse:
    return render(request, "member/gate.html", {"me": me})


def _found(request: HttpRequest, thing: T | None) -> T:
    if thing is None:
        throttle.spend(request, "wrong-token")
        raise Http404
    return thing


def _for(identify: Callable[[HttpRequest, str], Visitor], methods: tuple[str, ...]) -> Callable[[View], View]:
    def decorate(view: View) -> View:
        @allow(methods)
        @wraps(view)
        def identified(request: HttpRequest, secret: str, **kwargs: Any) -> HttpResponse:
            visitor = identify(request, secret)
            try:
                response = view(request, visitor, **kwargs)
            except WrongMoment as error:
                response = render(request, "house/wrong_moment.html", {"error": error, "back": visitor.url}, status=409)
            if request.method == "POST" and visitor.role and memory.COOKIE not in response.cookies:
                memory.remember(request, response, visitor.role, secret)
            return response

        return identified

    return decorate
