"""The check's own way to read arguments, and to object."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..errors import CheckFailed

Row = list[int | None]


def entry(entries: Sequence[int | None] | None, at: int | None) -> int | None:
    value = None if entries is None or at is None else entries[at]
    return None if value is None else int(value)


def rows(table: Any) -> list[Row]:
    return [[None if bid is None else int(bid) for bid in row] for row in table]


def require(promise: bool, otherwise: str) -> None:
    if not promise:
        raise CheckFailed(otherwise)
