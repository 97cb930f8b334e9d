"""A bound on the locale data in memory. Babel keeps all that it has loaded, and a client chooses what that is."""

import gc

from babel import localedata

MOST = 16
_loaded: set[str] = set()


def make_room_for(locale: str) -> None:
    """Once more than MOST are in use, all are forgotten. Each takes a few milliseconds to load again."""
    if locale not in _loaded and len(_loaded) >= MOST:
        _loaded.clear()
        localedata.clear_caches()
        gc.collect()  # the data refers to itself
    _loaded.add(locale)
