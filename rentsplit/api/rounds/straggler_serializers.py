"""Ending a round without every bid."""

from rentsplit.problem import limits, schema
from rentsplit.problem.fields import OPTIONAL, Flag, Input, Items, NameOf, Text

from ..serializers.fields import Shape, amount, flag, list_of, moment, nested, number, one_of, text


class GoingAheadInput(Input):
    """One bidder's answer. The first yes is the proposal."""

    accept = Flag()
    without = Items(
        NameOf("people"),
        max_length=limits.HOUSE_PEOPLE,
        help_text="Whom you take to be missing. A yes is refused if that has changed.",
        **OPTIONAL,
    )


class GoingAhead(Shape):
    """How far the bidders are with going ahead. Who has said yes is never told."""

    status = one_of(["none", "proposed", "closed"], "`closed`: bidding is over, and the other fields are empty.")
    without = list_of(text(), "Who has not bid.")
    open_rents = flag("Whether the one who is missing would pick any room, if such rents keep to the limits.")
    consequences = list_of(text(), "What to tell a bidder before they answer.")
    accepted = flag("By you.")
    acceptances = number()
    people = number("How many must accept: those who have bid.")
    imposable_from = moment("When one who accepted may stop waiting for the rest.", allow_null=True)


class Reminder(Shape):
    """A text for the group chat."""

    missing = list_of(text(), "Without housemates who are not yet found.")
    text = text("It holds the join link. Null if there is nobody to remind.", allow_null=True)
    can_mail = flag("This server sends mail, and no reminder has gone in the last day.")


class RoomRent(Shape):
    room = text()
    rent = amount()


class Choice(Shape):
    """The rooms that the one who did not bid can still pick from."""

    person = text()
    vacant = flag("They are not yet found, so `rents` are those to advertise.")
    holds = text("The cheapest room, which is theirs until they pick.")
    rents = list_of(RoomRent(), "All that they would pay in each room.")


class PickInput(Input):
    """The room that you take."""

    room = NameOf("rooms", min_length=1)


class NewcomerInput(schema.NewcomerInput):
    """Whoever was found for a vacant place."""

    place = Text(help_text="The name that the vacant place has until then.", min_length=1)


class RoomOfInput(Input):
    person = NameOf("people", min_length=1)
    room = NameOf("rooms", min_length=1)


class RoomsInput(Input):
    """Who has which room."""

    rooms = Items(
        RoomOfInput(), max_length=limits.HOUSE_PEOPLE, help_text="For all whom the set-up gives none.", **OPTIONAL
    )


class HouseBySize(Shape):
    """A house's rents by floor area."""

    common_rent = amount("Split per head.")
    rents = list_of(nested(RoomRent), "Each room's part for all its beds, if every room is in use.")
