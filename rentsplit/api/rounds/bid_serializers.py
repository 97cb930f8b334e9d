"""One person's bid. These outputs are for its owner alone."""

from rentsplit.problem.fields import OPTIONAL, Amount, Count, Flag, IndexOf, Input, Items
from rentsplit.problem.schema import BidInput

from ..serializers.fields import Shape, amount, flag, list_of, nested, number, text


class RevisionInput(Input):
    revision = Count(1, help_text="The house's, as the bid was made. A stale one is refused.", **OPTIONAL)


class SealedBidInput(BidInput, RevisionInput):
    """The rents at which you would be equally happy in any room."""

    starting = Flag(help_text="“I don’t mind”: bid the starting prices. Leave the amounts out.", **OPTIONAL)
    may_close = Flag(help_text="False: refuse this bid if it is the last, which is final. Default: true.", **OPTIONAL)


class DraftInput(BidInput, RevisionInput):
    """A bid in the making. Any amount may be null, and there is no total to hit."""

    extra_bids = Items(Amount(allow_null=True), "extras", help_text="One for each of `extras`.", **OPTIONAL)
    choices = Items(IndexOf("rooms"), help_text="The answers to the guide so far.", **OPTIONAL)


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
    earlier_lacks = list_of(text(), "Rooms and extras that are new to you: their amounts in `earlier` are not yours.")
    starting = nested(Bid, "The starting prices, by size or even. Null if you keep a room.", allow_null=True)
    bid_total = amount("What your bids must add up to. Null: anything.", allow_null=True)
    alone = list_of(text(), "The rooms of several beds that you may end up having alone.")


class OwnDraft(Bid):
    """Your bid in the making. It counts for nothing, and only you can read it."""

    has_draft = flag()
    revision = number("The house's, when it was saved; 0 if the house had changed already.", allow_null=True)
    extra_bids = list_of(amount(allow_null=True), "In the order of `extras`.")
    choices = list_of(number(), "The answers to the guide. They are dropped when the house is edited.")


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
    questions = list_of(text(), "What to ask before sending, because the bid may be a slip.")
    closes_round = flag("Everyone else has bid, so sending it ends the round.")


class ChoicesInput(Input):
    """The answers so far."""

    choices = Items(IndexOf("rooms"), help_text="For each question, the index of the room taken.", **OPTIONAL)
    budget = Amount(help_text="The rents to choose among are lowered alike until none passes it.", **OPTIONAL)


class Guidance(Shape):
    """The guide's next question, or its bid."""

    done = flag()
    rents = list_of(
        amount(allow_null=True),
        "Per room and bed: the rents to choose among, or once `done` the bid to review. Null where you cannot take it.",
    )
    estimate = list_of(amount(allow_null=True), "The bid, as far as the answers go.")
    doubt = amount("The most that a room's worth to you can be away from `estimate`.")
    rough = flag("More answers would still improve it. Two rooms are `done` after four, and may be rough then.")
    progress = number("Percent.")
    most_questions = number()
