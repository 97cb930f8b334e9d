"""The reader's locale, within a bound on memory: Babel keeps all that it loads, and a client chooses what that is."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from babel import Locale, localedata
from django.utils.translation import get_language, to_locale

MOST = 16
_loaded: set[str] = set()
FALLBACK = "en_US"
_reader: ContextVar[str] = ContextVar("reader_locale", default=FALLBACK)


def reader_locale() -> str:
    return _reader.get()


@contextmanager
def reading_in(locale: str) -> Iterator[None]:
    make_room_for(locale)
    token = _reader.set(locale)
    try:
        yield
    finally:
        _reader.reset(token)


def date_locale() -> str:
    """A date may name its month, so it is in the page's language: in the reader's variety, if there is one."""
    locale = _variety(to_locale(get_language() or "en"), reader_locale())
    make_room_for(locale)
    return locale


@lru_cache(maxsize=256)
def _variety(language: str, reader: str) -> str:
    local = f"{language}_{Locale.parse(reader).territory}"
    if reader.partition("_")[0] == language.partition("_")[0]:
        return reader
    return local if localedata.exists(local) else language


def make_room_for(locale: str) -> None:
    """Once more than MOST are in use, all are forgotten. Each takes a few milliseconds to load again."""
    if locale not in _loaded and len(_loaded) >= MOST:
        _loaded.clear()
        localedata.clear_caches()
        gc.collect()  # the data refers to itself
    _loaded.add(locale)
