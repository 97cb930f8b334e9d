"""The reader's locale, within a bound on memory: Babel keeps all that it loads, and a client chooses what that is."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import lru_cache

from babel import Locale, dates, localedata
from django.utils.translation import get_language, to_locale

MOST = 16
_loaded: set[str] = set()
FALLBACK = "en_US"
_reader: ContextVar[tuple[str, str]] = ContextVar("reader", default=(FALLBACK, "US"))


def reader_locale() -> str:
    return _reader.get()[0]


def reader_region() -> str:
    """It is kept apart, because a pair that CLDR lacks, such as ``es-GB``, has no locale to hold it."""
    return _reader.get()[1]


@contextmanager
def reading_in(locale: str, region: str = "US") -> Iterator[None]:
    make_room_for(locale)
    token = _reader.set((locale, region))
    try:
        yield
    finally:
        _reader.reset(token)


def write_day(day: date, skeleton: str = "") -> str:
    """With its year, or with the parts that a CLDR `skeleton` names: ``MMMMd`` gives ``1 March``."""
    locale = Locale.parse(date_locale())
    pattern = (locale.datetime_skeletons[skeleton] if skeleton else locale.date_formats["medium"]).pattern
    if locale.language == "fr" and day.day == 1:
        pattern = pattern.replace("d MMM", "d'er' MMM")
    return dates.format_date(day, pattern, locale=locale)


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
