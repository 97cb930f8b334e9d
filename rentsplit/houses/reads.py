"""The few plain reads that almost every request makes.

They are SQL because building a queryset costs several times what running it does: as querysets they took a third of
the server's time. Anything less frequent, and every write, uses the ORM.
"""

from typing import TypeVar

from django.db.models import Model

M = TypeVar("M", bound=Model)


def rows(model: type[M], where: str, *values: object, columns: str = "*") -> list[M]:
    """`where` and `columns` must be literals, with ``%s`` for each value. A column left out is read on first use."""
    return list(model._default_manager.raw(f"SELECT {columns} FROM {model._meta.db_table} WHERE {where}", values))


def row(model: type[M], where: str, *values: object, columns: str = "*") -> M | None:
    return next(iter(rows(model, where, *values, columns=columns)), None)
