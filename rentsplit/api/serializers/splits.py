"""Splits, as `formats.answers` gives them. None holds a bid."""

from allocation_engine import RULES

from .fields import Shape, amount, flag, list_of, nested, number, one_of, text


class Share(Shape):
    """What one person gets and pays."""

    person = text()
    room = text("Null where there are no rooms.", allow_null=True)
    extras = list_of(text())
    rent = amount("Everything that they pay, common part included. Negative if they are paid.")
    personal_part = amount("Only with weights, agreed amounts or nights. It is already in `rent`.", required=False)


class EmptyPlace(Shape):
    """Beds that nobody takes."""

    room = text()
    beds = number()


class Parts(Shape):
    """The two parts of one person's rent."""

    person = text()
    room_part = amount("For the room and extras.")
    common_part = amount("The rest of the rent, if any, is the share's `personal_part`.")


class Shares(Shape):
    """Who gets what at what rent, with no word on how it looks to anyone."""

    currency = text()
    rent = amount()
    total = amount("The sum of the shares.")
    shares = list_of(Share(), "In the order of `people`.")
    empty_places = list_of(EmptyPlace())
    parts = list_of(Parts(), "Only where there is a common part.", required=False)


class SplitSerializer(Shares):
    """Who gets what at what rent, and what can be promised about it."""

    rule = one_of(RULES, "The one used: `maximin` where the one asked for cannot be carried out.")
    basis = one_of(
        ["bids", "open", "size", "even"], "`open`: without one person's bid. `size`: by area. `even`: no bids."
    )
    surplus = amount("`total` less `rent`. Zero, but under a rule that is not `balanced`; negative for a shortfall.")
    max_envy = amount("The most that anyone prefers another share by. Null if none is promised.", allow_null=True)
    guarantee = text("The promise that holds for this split.")
    warnings = list_of(text(), "What a reader should know beside the shares.")
    whole_rooms = list_of(text(), "The rooms of several beds that somebody has alone.")
    cut_short = flag("A search stopped at its bound of work, so a better hand-out may exist.")
    stay_envy = amount("Only where everyone stays put: no rents leave less envy than this.", required=False)
    stretched = flag(
        "Only if true, and the caller sent the bids: going over a budget counts by its `strain`.", required=False
    )
    within_reach = flag(
        "Only if true, and the caller sent the bids: a room 1% or more over somebody's budget does not count for them.",
        required=False,
    )


class Nights(Shape):
    """What one guest pays for their own nights, bills included."""

    person = text()
    nights = number()
    total = amount()


class Solution(SplitSerializer):
    """A split, for somebody who sent all the bids."""

    swap = nested(SplitSerializer, "Only where staying put leaves envy: the split if people moved.", required=False)
    nights = list_of(Nights(), "Only for the `period` `stay`.", required=False)


class OpenRent(Shape):
    """What one room costs the person who picks; a kept room, its keeper."""

    room = text()
    rent = amount("For one bed, with their common part.")
    room_part = amount()


class Pick(Shape):
    """Who goes where if this room is picked."""

    room = text()
    shares = list_of(Share(), "In the order of `people`.")


class OpenRents(Shape):
    """Rents at which nobody would swap, whichever room the person without bids picks."""

    currency = text()
    rent = amount()
    person = text("Who picks.")
    rents = list_of(OpenRent(), "In the order of `rooms`.")
    cheapest = text("The room that they hold until they pick.")
    picks = list_of(Pick(), "One for each room that nobody keeps.")
    max_envy = amount("The most that rounding leaves a bidder, over all picks.")
    guarantee = text()
    warnings = list_of(text())


class RoomPart(Shape):
    """One room's part of the rent, for all its beds. For a kept room, the agreed rent."""

    room = text()
    rent = amount()


class RentsBySize(Shape):
    """Rents by floor area. They promise nothing about who would swap."""

    currency = text()
    rent = amount()
    common_rent = amount("The part that is split per head. With `rents`, it adds up to `rent`.")
    rents = list_of(RoomPart(), "In the order of `rooms`.")
    shares = list_of(Share(), "Only if everyone has a `room`.", required=False)
    guarantee = text()


class Rule(Shape):
    """A way to choose the rents."""

    id = one_of(RULES)
    name = text()
    summary = text("One sentence for a housemate.")
    source = text("Where it was published.")
    is_default = flag()
    balanced = flag("Whether the shares add up to the rent.")
    needs_favourite = flag()
    max_people = number("Null where only the general limit holds.", allow_null=True)


class Option(Shape):
    """A share as it looks to the reader. Only `pays` takes in their common and personal parts."""

    name = text("The room, with any extras.")
    holders = list_of(text(), "Empty for a place that nobody takes.")
    own = flag()
    bid = amount()
    rent = amount()
    pays = amount("All that they would pay there, without bills.")
    out_of_reach = flag("It is over their hard budget and their own rent is not, so it leaves no `envy`.")
    strain = amount("What going over a soft budget costs the reader, beyond the money.")
    difference = amount("`bid` less `rent` and `strain`.")
    why_not = text("Empty for the reader's own.")


class Explanation(Shape):
    """Why a split is fair to one person, or is not, from their bids alone."""

    verdict = text()
    envy = amount("By how much they prefer the best other share; zero if they prefer none.")
    over_budget = amount()
    options = list_of(Option(), "Their own first, then from the best for them to the worst.")
    against_even_split = list_of(text())
    notes = list_of(text(), "On a negative rent, a limit that binds, a tie or rounding.")


class OwnShare(Shape):
    """One person's share of the split that stands."""

    share = nested(Share)
    explanation = nested(Explanation, "Null without a bid of their own to read.", allow_null=True)
