"""One person's bid. These outputs are for its owner alone."""

from rentsplit.problem.fields import OPTIONAL, Count, IndexOf, Input, Items
from rentsplit.problem.schema import BidInput

from .fields import Shape, amount, flag, list_of, nested, number, text


class RevisionInput(Input):
    revision = Count(1, help_text="The house's, as the bid was made. A stale one is refused.", **OPTIONAL)


class SealedBidInput(BidInput, RevisionInput):
    """The rents at which you would be equally happy in any room."""


class Bid(Shape):
    """One person's bid."""

    bids = list_of(amount(allow_null=True), "In the order of `rooms`; per bed. Null where you cannot take it.")
    whole_room_bids = list_of(amount(allow_null=True), "For having a room of several beds alone.")
    strain = number("Null: the budget is hard.", allow_null=True)
    extra_bids = list_of(amount(), "In the order of `extras`.")
    budget = amount(allow_null=True)


class PlacedBid(Bid):
    """A bid as it was stored."""

    person = text()
    round = number()
    closed_round = flag("It was the last one: the result is on its way.")


class OwnBid(Shape):
    """Your bid in the present round."""

    person = text()
    round = number()
    revision = number()
    has_bid = flag()
    bids = list_of(amount(allow_null=True), "As in `Bid`. Null until you bid, or after a reset.", allow_null=True)
    whole_room_bids = list_of(amount(allow_null=True), allow_null=True)
    strain = number(allow_null=True)
    extra_bids = list_of(amount(), "In the order of `extras`.", allow_null=True)
    budget = amount(allow_null=True)
    earlier = nested(Bid, "Until you bid: your last bid of an earlier round, fitted to this one.", allow_null=True)


class Preview(Bid):
    """A bid moved onto the house's total, and what it commits you to."""

    shifted = flag("Whether the room bids had to be moved.")
    most_rents = list_of(
        amount(allow_null=True),
        "For each room, the most that you would pay there, common part included; an extra adds at most your bid for "
        "it. Null where no such promise holds.",
        allow_null=True,
    )
    commitment = text("To show above `bids`.")
    closes_round = flag("Everyone else has bid, so sending it ends the round.")


class ChoicesInput(Input):
    """The answers so far."""

    choices = Items(IndexOf("rooms"), help_text="For each question, the index of the room taken.", **OPTIONAL)


class Guidance(Shape):
    """The guide's next question, or its bid."""

    done = flag()
    rents = list_of(amount(), "Per room and bed: the rents to choose among, or once `done` the bid to review.")
    doubt = amount("The most that a room's worth to you can be away from `rents`.")
    progress = number("Percent.")
    most_questions = number()
