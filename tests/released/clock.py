"""A clock that stands still, also for the defaults of model fields, which hold on to `timezone.now` itself."""

from contextlib import contextmanager
from datetime import datetime
from unittest.mock import patch


class _AnyMoment(type):
    def __instancecheck__(cls, value):
        return isinstance(value, datetime)


class Clock(metaclass=_AnyMoment):
    moment: datetime

    @classmethod
    def now(cls, tz):
        return cls.moment

    @classmethod
    def set(cls, day):
        cls.moment = datetime.fromisoformat(f"{day}T12:00Z")


@contextmanager
def frozen(day):
    """At noon in UTC, until `Clock.set` gives another day."""
    Clock.set(day)
    with patch("django.utils.timezone.datetime", Clock):
        yield
