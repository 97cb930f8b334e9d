"""What a server on SQLite needs besides: to keep bids private, and to stay small."""

import logging
import sys
from contextlib import suppress
from pathlib import Path

from django.db import connection

logger = logging.getLogger(__name__)


def keep_private(database: Path) -> None:
    """Make the file for its owner alone. SQLite would let everyone read it, and copies its mode to the side files."""
    if not database.exists():
        database.touch(mode=0o600)
    for suffix in ("", "-wal", "-shm"):
        # A side file comes and goes, and some file systems have no modes.
        with suppress(OSError):
            path = database.with_name(database.name + suffix)
            path.chmod(path.stat().st_mode & 0o700)


def empty_log() -> None:
    """Call after a deletion has committed. `secure_delete` wipes the database, but the -wal file keeps older pages."""
    if connection.vendor != "sqlite" or connection.in_atomic_block:
        return
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        if cursor.fetchone()[0]:
            logger.warning("A long read kept the -wal file from being emptied. The next deletion tries again.")


def leave_out_other_driver() -> None:
    """For a server, before Django is set up. REST framework would load PostgreSQL's, which takes 6 MB."""
    if connection.vendor == "sqlite":
        sys.modules.setdefault("psycopg", None)  # type: ignore[arg-type]
