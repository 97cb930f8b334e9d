"""A shortlist's answers."""

from ..serializers.fields import Shape, amount, list_of, text
from ..serializers.splits import Share


class SolvedFlat(Shape):
    """One flat, solved by itself."""

    name = text()
    rent = amount()
    shares = list_of(Share(), "Without any evening out. Null if the flat is out.", allow_null=True)


class SolvedShortlist(Shape):
    """The flat to take, and what everyone pays there."""

    currency = text()
    best = text("The name of the flat with the greatest sum of gains.")
    shares = list_of(Share(), "In the best flat. Any evening out is each share's `personal_part`.")
    flats = list_of(SolvedFlat(), "Best first. Those that are out come last.")
    warnings = list_of(text(), "What a reader should know beside the shares.")
