"""The language of a response: that of the footer's switch, else the browser's, else English."""

from django.http import HttpRequest, HttpResponse
from django.middleware.locale import LocaleMiddleware
from django.utils import translation
from django.utils.cache import patch_vary_headers

from .direction import isolate_names, without_double_stops


class LanguageMiddleware(LocaleMiddleware):
    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:  # type: ignore[override]
        super().process_response(request, response)
        patch_vary_headers(response, ["Cookie"])
        if response.get("Content-Type", "").startswith("text/html"):
            html = without_double_stops(response.content.decode())
            response.content = html if translation.get_language_bidi() else isolate_names(html)
            response["Content-Length"] = len(response.content)
        # Django would leave it on the thread, for whatever runs there next.
        translation.deactivate()
        return response
