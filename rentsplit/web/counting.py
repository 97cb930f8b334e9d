"""Rate limits that a page declares, so that they are counted before it does anything."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse

from rentsplit.infra import throttle

from .visitors import WRITE, View


def counted(action: str, methods: tuple[str, ...] = WRITE) -> Callable[[View], View]:
    """Put it under the decorator that checks the link, so that a wrong link waits for no turn."""

    def decorate(view: View) -> View:
        @wraps(view)
        def counting(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
            if request.method in methods:
                throttle.spend(request, action)
            return view(request, *args, **kwargs)

        return counting

    return decorate
