"""Bringing back a database that a release filled, and reading the pages of its houses."""

import base64
import re
from contextlib import contextmanager
from decimal import Decimal
from html import unescape

from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from tests.rest import CommittingClient


@contextmanager
def upgraded(stored):
    """The test database becomes the release's, and is migrated. Afterwards it is empty again."""
    try:
        _fill(_tables_of_the_release(stored["migrations"]), stored["tables"])
        call_command("migrate", verbosity=0)
        yield
    finally:
        call_command("flush", interactive=False, verbosity=0)
        call_command("migrate", verbosity=0)


def _tables_of_the_release(migrations):
    """Made anew, since migrations need not run backwards."""
    with connection.schema_editor() as editor:
        for table in connection.introspection.table_names():
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})
    return MigrationExecutor(connection).migrate([tuple(node) for node in migrations]).apps


@transaction.atomic
def _fill(apps, tables):
    for label, (columns, *rows) in tables.items():
        model = apps.get_model(label)
        fields = {field.attname: field for field in model._meta.concrete_fields}
        assert set(fields) == set(columns), "A released migration was edited."
        # A JSON column that is left out holds SQL's null, as in the release.
        cells = ([(name, cell) for name, cell in zip(columns, row, strict=True) if cell is not None] for row in rows)
        model.objects.bulk_create(model(**{name: _read(fields[name], cell) for name, cell in row}) for row in cells)
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), apps.get_models()):
            cursor.execute(statement)


def _read(field, cell):
    return base64.b64decode(cell) if isinstance(field, models.BinaryField) else cell


def page(url, cookie=""):
    """The words of a page, in a browser that has this cookie."""
    browser = CommittingClient()
    browser.cookies["houses"] = cookie
    response = browser.get(url, follow=True)
    assert response.status_code == 200, url
    return unescape(re.sub(r"<[^>]+>", " ", response.content.decode()))


def shows(amount, words):
    """Whole amounts may be shown without their decimals."""
    return f"{abs(Decimal(amount)):,}".removesuffix(".00") in words
