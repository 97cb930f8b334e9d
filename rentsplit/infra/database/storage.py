"""Whether the database can still be written to."""

import shutil
import tempfile
import time

from django.conf import settings
from django.db import connection

LEAST_FREE_BYTES = 1024 * 1024
REMEMBERED_SECONDS = 30
_FULL = {"SQLITE_FULL", "SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE", "53100"}  # the last is PostgreSQL's disk_full
_full_until = 0.0


def note_failure(error: BaseException) -> None:
    """PostgreSQL's disk cannot be looked at from here, so a write that it refused is the only sign."""
    global _full_until
    if (getattr(error.__cause__, "sqlite_errorname", None) or getattr(error.__cause__, "sqlstate", None)) in _FULL:
        _full_until = time.monotonic() + REMEMBERED_SECONDS


def is_full() -> bool:
    if time.monotonic() < _full_until:
        return True
    if connection.vendor != "sqlite":
        return False
    try:
        with tempfile.TemporaryFile(dir=settings.DATA_DIR) as probe:  # a quota shows only in a write
            probe.write(bytes(4096))
        return shutil.disk_usage(settings.DATA_DIR).free < LEAST_FREE_BYTES
    except OSError:
        return True
