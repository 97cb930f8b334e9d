"""What browsers, caches and search engines may do with a response."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "manifest-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)

# Everything is secret unless it is listed here, so a new page cannot be forgotten.
PUBLIC_PAGES = {
    "/": "no-store",  # it lists "your houses"
    # Not no-store, so that the Back button finds what was typed.
    "/new/": "private, no-cache",
    "/calculator/": "private, no-cache",
    "/how-it-works/": "private, no-cache",
    "/how-it-works/curious/": "private, no-cache",
}


class PolicyMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        response["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
        for cookie in response.cookies.values():  # they hold secret links, which other apps on the host must not get
            cookie["path"] = settings.SUB_PATH or "/"
        public = request.path_info in PUBLIC_PAGES and response.get("Cache-Control") != "no-store"
        if public and request.method in ("GET", "HEAD") and response.status_code == 200:
            response["Cache-Control"] = PUBLIC_PAGES[request.path_info]
        else:
            response["Cache-Control"] = "no-store"
            response["X-Robots-Tag"] = "noindex, nofollow"
        return response
