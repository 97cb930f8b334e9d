from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError, connection
from django.utils import timezone


class Command(BaseCommand):
    help = "Copy the SQLite database to a new file. Unlike copying it by hand, this is safe while the app runs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="a new file, or a folder in which to make one with a dated name")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        if connection.vendor != "sqlite":
            raise CommandError("This is for SQLite. Back up PostgreSQL with pg_dump: see docs/deploy.md.")
        if "houses_house" not in connection.introspection.table_names():
            raise CommandError(f"There is nothing to back up in {settings.DATA_DIR}. Is RENTSPLIT_DATA_DIR right?")
        if file.is_dir():
            file /= f"rentsplit-{timezone.now():%Y-%m-%dT%H%M%SZ}.sqlite3"
        try:
            file.touch(mode=0o600, exist_ok=False)  # it will hold every bid
        except OSError as error:
            raise CommandError(f"Cannot make {file}: {error.strerror}.") from None
        try:
            with connection.cursor() as cursor:
                cursor.execute("VACUUM INTO %s", [str(file.resolve())])
        except DatabaseError as error:
            file.unlink()
            raise CommandError(f"Cannot write {file}: {error}.") from None
        self.stdout.write(f"Wrote {file}.")
