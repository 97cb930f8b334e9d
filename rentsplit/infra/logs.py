"""Log lines that hold no secret link, bid or address.

A bid is a number like any other, so it cannot be found and blanked. Instead, what might carry one is never written:
the text of an exception, a task's arguments, and the path of a request.
"""

import copy
import logging
import re
import ssl
import traceback
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import DisallowedHost, ImproperlyConfigured
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest

# These speak of the installation, never of a house, and an operator needs their words.
_QUOTABLE = (
    ConnectionError,
    DisallowedHost,
    ImportError,
    ImproperlyConfigured,
    InterfaceError,
    OperationalError,
    ssl.SSLError,
    TimeoutError,
)
_QUOTABLE_MODULES = ("kombu.", "redis.")
# What Celery puts into its lines about a task.
_WITHHELD = {"args", "kwargs", "exc", "traceback", "return_value"}
_PATH = re.compile(r"(?<![\w/:])(?<!File \")/[^\s'\"]+")
_URL = re.compile(r"(\w+://)(?:[^\s/]*@)?([^\s/'\"]*)[^\s'\"]*")
_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]+")


class DiscreetFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        record = copy.copy(record)  # other handlers get the same record
        record.msg, record.args, record.exc_text = _message(record), None, None
        return super().format(record)

    def formatException(self, ei: Any) -> str:
        """Where it happened and of what kind, for each exception of the chain, the first cause first."""
        chain: list[BaseException] = []
        error = ei[1]
        while isinstance(error, BaseException) and error not in chain:
            chain.append(error)
            error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
        return "\n".join(
            f"Traceback (most recent call last):\n{''.join(traceback.format_tb(error.__traceback__))}{_describe(error)}"
            for error in reversed(chain)
        )


def _message(record: logging.LogRecord) -> str:
    request = getattr(record, "request", None)
    if isinstance(request, HttpRequest):
        return _request_line(record, request)
    if isinstance(record.args, Mapping):
        record.args = {key: "(withheld)" if key in _WITHHELD else _plain(arg) for key, arg in record.args.items()}
    elif record.args:
        record.args = tuple(_plain(arg) for arg in record.args)
    record.msg = _plain(record.msg)
    return _without_links(record.getMessage())


def _request_line(record: logging.LogRecord, request: HttpRequest) -> str:
    """The route's pattern stands for the path. A path that fits no route may still be a mistyped secret."""
    route = f"/{request.resolver_match.route}" if request.resolver_match else "(no route)"
    line = f"{request.method} {route} {getattr(record, 'status_code', '')}"
    if record.name == "django.security.csrf" and isinstance(record.args, tuple):
        # The reason, which is how a wrong RENTSPLIT_PUBLIC_URL shows.
        line += f" {_without_links(str(record.args[0]))}"
    return line


def _plain(argument: object) -> object:
    return _describe(argument) if isinstance(argument, BaseException) else argument


def _describe(error: BaseException) -> str:
    kind = type(error)
    if not (isinstance(error, _QUOTABLE) or kind.__module__.startswith(_QUOTABLE_MODULES)):
        return kind.__name__
    # After the first line, PostgreSQL may quote the statement or the row.
    first_line = str(error).partition("\n")[0]
    return f"{kind.__name__}: {_without_links(first_line)}"


def _without_links(text: str) -> str:
    text = _PATH.sub("/...", _URL.sub(r"\1\2", text))
    # Further lines are indented, so that none can pass for an entry of its own.
    return _CONTROL.sub(" ", text).strip().replace("\n", "\n  ")
