"""What every template may use."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.messages import get_messages
from django.http import HttpRequest


def absolute(request: HttpRequest, path: str) -> str:
    """`path` as a link that can be sent to somebody else."""
    return f"{settings.PUBLIC_URL}{path}" if settings.PUBLIC_URL else request.build_absolute_uri(path)


def site(request: HttpRequest) -> dict[str, Any]:
    origin = absolute(request, "/").rstrip("/")
    return {
        "origin": origin,
        "messages": get_messages(request),
        "only_here": urlsplit(origin).hostname in ("localhost", "127.0.0.1", "::1"),
        "languages": dict(settings.LANGUAGES),
        "mail_enabled": settings.MAIL_ENABLED,
    }
