"""The few plain reads that almost every request makes.

They are SQL because building a queryset, even a raw one, costs several times what running it does. Anything less
frequent, and every write, uses the ORM.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.models import Model
from django.db.models.expressions import Col

M = TypeVar("M", bound=Model)


class _Plan(NamedTuple):
    select: str
    names: list[str]
    converters: list[tuple[int, Callable[..., Any], Col]]  # the ORM's own, for dates, booleans and JSON


@cache
def _plan(model: type[Model], only: tuple[str, ...]) -> _Plan:
    connection = connections[DEFAULT_DB_ALIAS]
    fields = [field for field in model._meta.concrete_fields if not only or field.attname in only]
    columns = [field.get_col(model._meta.db_table) for field in fields]
    listed = ", ".join(connection.ops.quote_name(str(field.column)) for field in fields)
    return _Plan(
        f"SELECT {listed} FROM {model._meta.db_table}",
        [field.attname for field in fields],
        [
            (index, convert, column)
            for index, column in enumerate(columns)
            for convert in connection.ops.get_db_converters(column) + column.get_db_converters(connection)
        ],
    )


def rows(model: type[M], where: str, *values: str | int | None, only: tuple[str, ...] = ()) -> list[M]:
    """`where` must be a literal, with ``%s`` for each value. A field left out of `only` is read on first use."""
    plan, connection = _plan(model, only), connections[DEFAULT_DB_ALIAS]
    with connection.cursor() as cursor:
        cursor.execute(f"{plan.select} WHERE {where}", values)
        records = [list(record) for record in cursor.fetchall()]
    for record in records:
        for index, convert, column in plan.converters:
            record[index] = convert(record[index], column, connection)
    return [model.from_db(DEFAULT_DB_ALIAS, plan.names, record) for record in records]


def row(model: type[M], where: str, *values: str | int | None) -> M | None:
    return next(iter(rows(model, where, *values)), None)
