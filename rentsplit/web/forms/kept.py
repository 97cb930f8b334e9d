"""Keeps a form that was sent, for an hour, so that its POST can redirect and Back and reload lose nothing.

A view ends a POST with `keep`, and a GET with `form_page`. What was kept opens only at the same address, and only
in the browser that sent it, which is known by its CSRF cookie. It is sealed with both, and neither is stored, so the
database holds no income, bid or account that was merely typed.
"""

import json
import zlib
from dataclasses import dataclass
from secrets import token_bytes
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.middleware.csrf import get_token
from django.shortcuts import render

from rentsplit.houses.models import House, KeptForm
from rentsplit.houses.tokens import cipher, digest, new_token, well_formed
from rentsplit.infra import throttle
from rentsplit.problem.errors import BadInput

from .fields import Field, Form

KEY = "form"  # in the query string
_FRESH = "new"
_NOT_TYPED = ("csrfmiddlewaretoken", "language")
_NONCE_BYTES = 12
_HALF = 32  # of an owner: the first tells the page, and the second its query
_BYTES_PER_COUNT = 32 * 1024  # towards the rate limit, which thereby bounds the space that one client can take


@dataclass(frozen=True, repr=False)
class Kept:
    typed: dict[str, str]
    errors: dict[str, list[str]]
    notes: dict[str, Any]
    house: House | None


def keep(
    request: HttpRequest, form: Form, *, house: House | None = None, anchor: str = "", **notes: Any
) -> HttpResponse:
    """Store the form's text and errors, and any JSON `notes`, and redirect to the page that will `recall` them.

    It goes with `house` if that is deleted. A form that is sent to the address that it was recalled at replaces itself;
    one sent to the bare address is a step of its own, to which Back returns. Raises `Throttled`.
    """
    typed = [(name, text) for name, text in form.typed.items() if name not in _NOT_TYPED]
    packed = zlib.compress(json.dumps([typed, form.errors, notes]).encode())
    for _count in range(len(packed) // _BYTES_PER_COUNT + 1):
        throttle.spend(request, "keep")
    key = request.GET.get(KEY, "")
    key = key if well_formed(key) else new_token()
    nonce = token_bytes(_NONCE_BYTES)
    sealed = cipher(_seal(request)).encrypt(nonce, packed, None)
    KeptForm.objects.store(_owner(request), key, nonce + sealed, house)
    anchor = Field(form.focus).id if form.focus else anchor
    # Without a fragment of its own, a redirect would inherit that of the form's action.
    return HttpResponseRedirect(f"{_address(request, key)}#{anchor}")


def refuse_secret(request: HttpRequest, error: BadInput) -> HttpResponse:
    """As `keep`, with the errors alone: a mistyped code or PIN is nearly a good one."""
    form = Form({})
    form.errors = error.errors
    return keep(request, form)


def recall(request: HttpRequest, into: Form | None = None, *, latest: bool = False) -> Kept | None:
    """The form that the address names. With `latest`, the bare address gives the last one that was sent to it.

    Its text and errors replace those of `into`, from which nothing may have been read yet.
    """
    key = request.GET.get(KEY)
    if "CSRF_COOKIE" not in request.META or not (latest if key is None else well_formed(key)):
        return None
    if (found := KeptForm.objects.find(_owner(request), key)) is None:
        return None
    nonce, sealed = bytes(found.packed[:_NONCE_BYTES]), bytes(found.packed[_NONCE_BYTES:])
    typed, errors, notes = json.loads(zlib.decompress(cipher(_seal(request)).decrypt(nonce, sealed, None)))
    if into is not None:
        into.typed, into.errors = dict(typed), errors
    return Kept(dict(typed), errors, notes, found.house)


def forget(request: HttpRequest) -> None:
    """Delete all that this browser sent to this page, whatever the query, once it has served."""
    KeptForm.objects.filter(owner__startswith=_owner(request)[:_HALF]).delete()


def form_page(request: HttpRequest, template: str, context: dict[str, Any], fresh: Form) -> HttpResponse:
    """With the `form` that the address names and its notes, or else the `fresh` one."""
    found = recall(request, fresh)
    return page(request, template, context | {"form": fresh} | (found.notes if found else {}), found)


def page(
    request: HttpRequest, template: str, context: dict[str, Any], kept: Kept | None, status: int | None = None
) -> HttpResponse:
    """As `render`. ``partials/kept.html`` can then say where the page's text comes from, or why it is gone."""
    key = request.GET.get(KEY)
    told = {
        "kept_gone": kept is None and key not in (None, _FRESH) and request.method != "POST",
        "kept_afresh": _address(request, _FRESH) if kept and key is None else "",
    }
    refused = "form" in context and context["form"].errors
    response = render(request, template, context | told, status=status or (400 if refused else 200))
    if kept or key:
        response["Cache-Control"] = "no-store"
    return response


def _address(request: HttpRequest, key: str) -> str:
    query = request.GET.copy()
    query[KEY] = key
    return f"{request.path}?{query.urlencode()}"


def _owner(request: HttpRequest) -> str:
    return "".join(_secret(request, f"owner {part}")[:_HALF] for part in (request.path, _address(request, "")))


def _seal(request: HttpRequest) -> str:
    return _secret(request, f"seal {_address(request, '')}")


def _secret(request: HttpRequest, purpose: str) -> str:
    get_token(request)
    return digest(f"{request.META['CSRF_COOKIE']} {purpose}")
