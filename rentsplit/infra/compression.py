"""gzip, where it helps."""

from django.http import HttpRequest, HttpResponseBase
from django.middleware.gzip import GZipMiddleware


class CompressionMiddleware(GZipMiddleware):
    """Django's, with its padding against BREACH, but for text alone, and not for a byte range, which it would spoil."""

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        kind = response.get("Content-Type", "")
        is_text = kind.startswith("text/") or any(word in kind for word in ("json", "javascript", "xml", "openapi"))
        if is_text and response.status_code != 206:
            return super().process_response(request, response)
        return response
