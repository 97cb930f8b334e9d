"""Shortlists going in and coming out."""

from rentsplit.problem import fields, limits
from rentsplit.problem.shortlist import GroupInput

from ..serializers.fields import Shape, amount, flag, list_of, nested, number, text
from ..serializers.splits import Share
from ..setup.serializers import TimeZone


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


class NewShortlist(GroupInput):
    """A group that is still looking, and its first flats."""

    name = fields.Text(max_length=limits.NAME_LENGTH, help_text="Default: that of the flat taken.", **fields.OPTIONAL)
    time_zone = TimeZone(help_text="An IANA name. Default: `UTC`.", **fields.OPTIONAL)


class GoneInput(fields.Input):
    """Whether a flat can still be had."""

    gone = fields.Flag()


class ListedFlat(Shape):
    """A flat of a stored shortlist."""

    id = number()
    name = text()
    rent = amount()
    rooms = list_of(text())
    link = text()
    gone = flag()
    place = number("1 for the best. Null while answers are missing, or if it is out or gone.", allow_null=True)
    out = flag("It does not work for everyone. Nobody is told why.")
    missing = list_of(text(), "Who has yet to answer for it.")


class StoredShortlist(Shape):
    """The flats in order."""

    currency = text()
    even_out = flag()
    flats = list_of(ListedFlat(), "Best first.")


class OwnFlat(Shape):
    """One flat, for one member."""

    flat = number("Its id.")
    answered = flag()
    worth = amount("Null for “not there”, or without an answer.", allow_null=True)
    bids = list_of(amount(), "Their prices for its rooms, or else the starting prices.")
    share = nested(Share, "Theirs, once the flat has a place; evened out in the best.", allow_null=True)
    evening_out = text("The reason for its `personal_part`, if it has one.")


class OwnAnswers(Shape):
    """What the owner of this token said, and what they would pay in each flat."""

    budget = amount(allow_null=True)
    flats = list_of(OwnFlat(), "Those that are not gone, best first.")
