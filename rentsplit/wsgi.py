"""The WSGI application."""

import os
from collections.abc import Callable, Iterable
from typing import Any

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rentsplit.settings")

_django = get_wsgi_application()


def application(environ: dict[str, Any], start_response: Callable[..., Any]) -> Iterable[bytes]:
    """Under a sub-path, a request may come with it or without: some proxies strip it, and health checks lack it."""
    path = environ.get("PATH_INFO", "")
    if f"{path}/".startswith(f"{settings.SUB_PATH}/"):
        environ["PATH_INFO"] = path.removeprefix(settings.SUB_PATH)
    if environ.get("PATH_INFO") == "/healthz":  # a load balancer names no host, or one of its own
        environ["HTTP_HOST"] = "localhost"
    return _django(environ, start_response)
