"""Copies of the whole test database. Putting one back is much quicker than the requests that filled it."""

from django.apps import apps
from django.core.management.color import no_style
from django.db import connection, transaction


def _tables():
    return connection.introspection.django_table_names()


def copy_rows():
    with connection.cursor() as cursor:
        return {table: rows for table in _tables() if (rows := _select(cursor, table))}


def _select(cursor, table):
    cursor.execute(f"SELECT * FROM {table}")
    return cursor.fetchall()


@transaction.atomic  # foreign keys are checked at its end
def put_back(copy):
    with connection.cursor() as cursor:
        for table in _tables():
            cursor.execute(f"DELETE FROM {table}")
        for table, rows in copy.items():
            cursor.executemany(f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(rows[0]))})", rows)
        filled = [model for model in apps.get_models() if model._meta.db_table in copy]
        for statement in connection.ops.sequence_reset_sql(no_style(), filled):
            cursor.execute(statement)
