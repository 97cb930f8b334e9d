"""Refusing input, field by field."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice

Complaints = Iterator[tuple[str, str]]  # a field and a message
MOST_COMPLAINTS = 200


class BadInput(ValueError):
    """Messages by field. A field is a dotted path into the request, such as ``rooms.0.name``."""

    def __init__(self, errors: Mapping[str, Sequence[str]]) -> None:
        self.errors = {field: list(messages) for field, messages in errors.items()}
        super().__init__(" ".join(f"{field}: {' '.join(messages)}" for field, messages in self.errors.items()))

    @classmethod
    def at(cls, field: str, message: str) -> BadInput:
        return cls({field: [message]})


class TooLarge(BadInput):
    """A file or a body is past the stated size."""


class ImpossibleLimits(BadInput):
    """Limits that no bids could meet: a mistake in a set-up, and "no split fits" to a one-off solve."""

    def __init__(self, field: str, message: str, kind: str) -> None:
        super().__init__({field: [message]})
        self.message = message
        self.kind = kind


def refuse(complaints: Iterable[tuple[str, str]]) -> None:
    """Raise one `BadInput` for all of them, if there are any."""
    errors: dict[str, list[str]] = {}
    for field, message in islice(complaints, MOST_COMPLAINTS):
        errors.setdefault(field, []).append(message)
    if errors:
        raise BadInput(errors)
