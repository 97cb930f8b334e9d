"""Refusals. `api.errors` makes them."""

from rest_framework import serializers

from .fields import Shape, flag, list_of, nested, text
from .splits import SplitSerializer


class Error(Shape):
    """Any refusal."""

    code = text("For programs, such as `bad_input` or `taken`. It does not change with the language.")
    detail = text("For people: what is wrong, and the cure.")
    errors = serializers.DictField(  # type: ignore[assignment]
        child=list_of(text()),
        help_text="Messages by field, under dotted paths such as `people.0.bids.2`; `body` stands for the whole.",
    )


class NoSplit(Error):
    """The limits leave no split in which nobody would swap."""

    kind = text("The limits in the way: `budgets`, `floors`, `ceilings`, `floors-and-ceilings`, `unit` or `flats`.")
    exhausted = flag("A search stopped at its bound of work, so a split that fits may exist all the same.")


class NoSplitButClosest(NoSplit):
    """No split fits, told to somebody who sent all the bids."""

    proven = flag("False: none was found, which does not show that there is none.")
    closest = nested(
        SplitSerializer, "The split that passes the budgets by least, if only they are in the way.", allow_null=True
    )
