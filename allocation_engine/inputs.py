"""Turn arguments into exact integers, or refuse them. Messages give a value's position, never the value."""

from __future__ import annotations

import struct
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .errors import InvalidProblem

MAX_AMOUNT = 10**12

Ints: TypeAlias = NDArray[np.int64]
Table: TypeAlias = Sequence[Sequence[int]] | NDArray[Any]
GappedTable: TypeAlias = Sequence[Sequence[int | None]] | NDArray[Any]
Flags: TypeAlias = NDArray[np.bool_]
Bounds: TypeAlias = Sequence[int | None] | None


def number(value: Any, argument: str, what: str = "it") -> Fraction:
    """Any finite number of at most `MAX_AMOUNT`, exactly."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, int | float | Fraction | Decimal):
        raise InvalidProblem(argument, "not-a-number", f"{what} must be a number")
    if value.is_nan() if isinstance(value, Decimal) else value != value:
        raise InvalidProblem(argument, "not-a-number", f"{what} must be a number")
    if not -MAX_AMOUNT <= value <= MAX_AMOUNT:
        raise InvalidProblem(argument, "too-large", f"{what} must lie between -10**12 and 10**12")
    if isinstance(value, Decimal) and value and value.adjusted() < -100:  # its fraction could fill the memory
        raise InvalidProblem(argument, "not-whole", f"{what} has too many decimal places")
    return Fraction(value)


def whole(value: Any, argument: str, what: str = "it", *, least: int | None = None) -> int:
    if type(value) is not int or not -MAX_AMOUNT <= value <= MAX_AMOUNT:
        exact = number(value, argument, what)
        if exact.denominator != 1:
            raise InvalidProblem(argument, "not-whole", f"{what} must be a whole number")
        value = exact.numerator
    if least is not None and value < least:
        raise InvalidProblem(argument, "too-small", f"{what} must be at least {least}")
    return value


def flag(value: Any, argument: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InvalidProblem(argument, "not-a-boolean", "it must be True or False")
    return bool(value)


def index(value: Any, argument: str, size: int) -> int:
    position = whole(value, argument)
    if not 0 <= position < size:
        raise InvalidProblem(argument, "out-of-range", f"an index must lie between 0 and {size - 1}")
    return position


def sequence(value: Any, argument: str, length: int | None = None) -> Sequence[Any]:
    if not isinstance(value, (list, tuple)):
        if hasattr(value, "__array__"):
            value = np.asanyarray(value).tolist()
        if isinstance(value, str | bytes | bytearray) or not isinstance(value, Sequence):
            raise InvalidProblem(argument, "not-a-list", "expected a list, a tuple or an array")
    if length is not None and len(value) != length:
        raise InvalidProblem(argument, "wrong-length", f"expected {length} entries, got {len(value)}")
    return value


def counts(value: Any, argument: str, length: int) -> list[int]:
    """Positive counts, all 1 unless given."""
    if value is None:
        return [1] * length
    return [
        whole(entry, argument, f"entry {at}", least=1) for at, entry in enumerate(sequence(value, argument, length))
    ]


def bounds(value: Any, argument: str, length: int) -> list[int | None] | None:
    """Limits with None for "no limit", or just None where there is none at all."""
    if value is None:
        return None
    entries = sequence(value, argument, length)
    limits = [None if entry is None else whole(entry, argument, f"entry {at}") for at, entry in enumerate(entries)]
    return None if limits.count(None) == length else limits


def permutation(value: Any, argument: str, size: int) -> list[int]:
    rooms = [index(room, argument, size) for room in sequence(value, argument, size)]
    if len(set(rooms)) != size:
        raise InvalidProblem(argument, "not-an-assignment", "every room must go to exactly one person")
    return rooms


def table(value: Any, argument: str) -> Ints:
    """A table of bids with a row per person. The rows may be empty."""
    if type(value) is np.ndarray and value.ndim == 2 and value.dtype.kind in "iu" and _in_range(value):
        return np.ascontiguousarray(value, dtype=np.int64)

    rows = [sequence(row, argument) for row in sequence(value, argument)]
    if not rows:
        raise InvalidProblem(argument, "empty", "there must be at least one person")
    shape = len(rows), len(rows[0])
    if any(len(row) != shape[1] for row in rows):
        raise InvalidProblem(argument, "ragged", "all rows must have the same length")
    if (array := _plain_integers(rows)) is not None:
        return array
    cells = [[whole(bid, argument, f"entry [{i}][{j}]") for j, bid in enumerate(row)] for i, row in enumerate(rows)]
    return np.array(cells, dtype=np.int64).reshape(shape)


def table_with_gaps(value: Any, argument: str) -> tuple[Ints, Flags]:
    """A table in which an entry may be None: its numbers, with 0 in the gaps, and where a number is given."""
    if type(value) is not np.ndarray or value.dtype == object:
        rows = [sequence(row, argument) for row in sequence(value, argument)]
        if not rows or len(set(map(len, rows))) > 1 or (numbers := _plain_integers(rows)) is None:
            numbers = table([[0 if entry is None else entry for entry in row] for row in rows], argument)
            return numbers, np.array([[entry is not None for entry in row] for row in rows], dtype=bool)
    else:
        numbers = table(value, argument)
    return numbers, np.ones(numbers.shape, dtype=bool)


def _plain_integers(rows: list[Sequence[Any]]) -> Ints | None:
    """The usual table, of integers within range, read quickly. None for any other, which `whole` must look at."""
    try:
        pack = struct.Struct(f"{len(rows[0])}q").pack  # much quicker than numpy on lists, and takes only integers
        array = np.frombuffer(b"".join([pack(*row) for row in rows]), np.int64).reshape(len(rows), len(rows[0]))
    except (struct.error, TypeError):
        return None
    # True and False were packed as 1 and 0, so only rows with one of those can hide a boolean.
    suspects = (rows[at] for at in ((array == 0) | (array == 1)).any(axis=1).nonzero()[0])
    return array if _in_range(array) and bool not in set(map(type, chain.from_iterable(suspects))) else None


def _in_range(array: NDArray[Any]) -> bool:
    return array.size > 0 and int(array.min()) >= -MAX_AMOUNT and int(array.max()) <= MAX_AMOUNT


def square_table(value: Any, argument: str = "values") -> Ints:
    bids = table(value, argument)
    people, rooms = bids.shape
    if not rooms:
        raise InvalidProblem(argument, "empty", "there must be at least one room")
    if people != rooms:
        raise InvalidProblem(argument, "not-square", f"there are {people} people but {rooms} rooms")
    return bids
