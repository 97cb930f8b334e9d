"""The feed of a house's events."""

from typing import Any

from rentsplit.houses.events.kind import KINDS
from rentsplit.problem.fields import OPTIONAL, Count, Input
from rentsplit.tenancy.changes import Origin

from ..serializers.fields import Shape, amount, flag, list_of, moment, nested, number, text

PAGE = 100


def _listed(words: Any) -> str:
    return ", ".join(f"`{word}`" for word in words)


class FeedInput(Input):
    after = Count(0, **OPTIONAL)
    limit = Count(1, PAGE, **OPTIONAL)


class Figures(Shape):
    """What everyone may know of an event. Each kind has only those that apply to it."""

    # A stored figure that is not declared here never leaves, such as which limit stood in a round's way.
    name = text("Whom it concerns, or the room or extra that was reworded.", required=False)
    before = text("The earlier name, note or `pay_to`.", required=False)
    pay_to = text(required=False)
    room = text(required=False)
    round = number("The round's number.", required=False)
    without = list_of(text(), "Those whose bids are not waited for.", required=False)
    silent = number("How many bidders did not answer.", required=False)
    opened = number("How many have opened their bids.", required=False)
    proposal = number("The proposal's `id`.", required=False)
    origin = text(
        f"What kind of split or proposal: {_listed(Origin)}, `take-back`, or a change's kind.", required=False
    )
    proposer = text("Who proposed it, where everyone is told.", required=False)
    acceptances = number("How many have said yes.", required=False)
    people = number("How many were asked.", required=False)
    change = text("The dated change's `kind`.", required=False)
    first_day = text("An ISO date.", required=False)
    last_day = text("An ISO date.", required=False)
    alters_from = text("The first day of the earliest past statement that it alters.", required=False)
    rent = amount("The total, or a newcomer's rent.", required=False)
    currency = text("That of `rent`.", required=False)

    def to_representation(self, instance: dict[str, Any]) -> dict[str, Any]:
        return super().to_representation({name: value for name, value in instance.items() if value not in (None, "")})


class Event(Shape):
    """One thing that happened. It never holds a bid, a budget or a token, and never says who declined."""

    id = number("Greater than that of every earlier event, with gaps.")
    kind = text(f"One of {_listed(KINDS)}. More may be added.")
    at = moment()
    text = text("A sentence for people, in the language of `Accept-Language`.")
    figures = nested(Figures)


class Feed(Shape):
    """A page of a house's events."""

    events = list_of(Event(), "Oldest first.")
    last = number("Send it as `after` next time.")
    more = flag("Whether there is a further page already.")
