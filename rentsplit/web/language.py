"""The switch in the footer, which overrides the browser's language.

On a page that names its `typed_form`, the switch sends that form to its own address, where it is kept and not saved.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from .forms import kept
from .forms.fields import Form

View = Callable[..., HttpResponse]
FIELD = "language"
KEPT_SECONDS = 400 * 86400  # the most that browsers allow


def switching(view: View) -> View:
    """A form that the switch sent never reaches `view`, unless that `keeps_its_own`."""

    @wraps(view)
    def switched(request: HttpRequest, *visitor: Any, **kwargs: Any) -> HttpResponse:
        if FIELD not in request.POST:
            return view(request, *visitor, **kwargs)
        if getattr(view, "keeps_its_own", False):
            response = view(request, *visitor, **kwargs)
        else:
            response = kept.keep(request, Form(request.POST), house=visitor[0].state.house if visitor else None)
        if (chosen := request.POST[FIELD]) in dict(settings.LANGUAGES):
            name, secure = settings.LANGUAGE_COOKIE_NAME, settings.HTTPS
            response.set_cookie(name, str(chosen), KEPT_SECONDS, secure=secure, httponly=True, samesite="Lax")
        return response

    return switched


def keeps_its_own(view: View) -> View:
    """For a form that is more than its text: one with a file, or a bid."""
    vars(view)["keeps_its_own"] = True
    return view


@keeps_its_own
def switch(request: HttpRequest) -> HttpResponse:
    """For a page without a form. Its address may be a secret link, so it travels in the body, which no log holds."""
    home, back = reverse("home"), request.POST.get("back", "")
    ours = back.startswith(home) and url_has_allowed_host_and_scheme(back, allowed_hosts=None) and len(back) < 2000
    return HttpResponseRedirect(back if ours else home)
