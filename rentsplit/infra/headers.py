"""What browsers, caches and search engines may do with a response."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)

# Everything is secret unless it is listed here, so a new page cannot be forgotten.
PUBLIC_PAGES = {
    "/": "no-store",  # it lists "your houses"
    # Not no-store, so that the Back button finds what was typed.
    "/new/": "private, no-cache",
    "/calculator/": "private, no-cache",
    "/how-it-works/": "private, no-cache",
}


class PolicyMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        response["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
        public = request.path in PUBLIC_PAGES and response.get("Cache-Control") != "no-store"
        if public and request.method in ("GET", "HEAD") and response.status_code == 200:
            response["Cache-Control"] = PUBLIC_PAGES[request.path]
        else:
            response["Cache-Control"] = "no-store"
            response["X-Robots-Tag"] = "noindex, nofollow"
        return response
