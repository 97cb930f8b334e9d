"""The switch in the footer, which overrides the browser's language."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme

from .visitors import allow

FIELD = "language"
KEPT_SECONDS = 400 * 86400  # the most that browsers allow


@allow(("POST",))
def switch(request: HttpRequest) -> HttpResponse:
    """The page to go back to may be a secret link, so it travels in the body, which no log holds."""
    home, back = reverse("home"), request.POST.get("back", "")
    ours = back.startswith(home) and url_has_allowed_host_and_scheme(back, allowed_hosts=None) and len(back) < 2000
    return as_chosen(request, HttpResponseRedirect(back if ours else home))


def as_chosen(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """Also for a page that names its `typed_form`: the switch then sends that form, so that it can be kept."""
    language = request.POST.get(FIELD, "")
    if language in dict(settings.LANGUAGES):
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME, language, KEPT_SECONDS, secure=settings.HTTPS, httponly=True, samesite="Lax"
        )
    return response
