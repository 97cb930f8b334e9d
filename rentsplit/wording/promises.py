"""What a bid means, and what sending it commits its owner to."""

from django.utils.translation import gettext as _

from rentsplit.problem.bidding import promises_at_most_bid
from rentsplit.problem.types import Bid, Setup

from . import Write


def meaning(setup: Setup) -> str:
    if not setup.rooms:
        return _("Your bid is what each thing is worth to you: the price at which you would not mind who gets it.")
    if not setup.balanced:
        return _(
            "Your bid is what each room is worth to you: the rents at which you would be equally happy in any room."
        )
    return _("Your bid is the rents at which you would be equally happy in any room.")


def common_share(setup: Setup, person: int) -> int:
    """The most that `person` pays of the common part. It is a minor unit less where it does not divide."""
    return -(-setup.common_rent * setup.people[person].heads // setup.heads)


def commitment(setup: Setup, person: int, bid: Bid, write: Write) -> list[str]:
    """Sentences to stand above the amounts of `bid`. They promise "at most" only where that holds."""
    if not promises_at_most_bid(setup, bid):
        sentences = [_without_ceiling(setup)]
    elif not setup.rooms:
        sentences = [_("You may get any of these, or none. By these amounts, you will not come out behind.")]
    elif setup.extras:
        sentences = [
            _(
                "You may get any of these rooms, with or without extras, and will pay at most the amounts shown for "
                "what you get, less what you want for any chore."
            )
        ]
    else:
        sentences = [_("You may get any of these rooms, and will pay at most the amount shown for it.")]
    if setup.common_rent:
        message = _("Your part of the common rent, %(amount)s, comes on top whatever you get.")
        sentences.append(message % {"amount": write(common_share(setup, person))})
    if bid.budget is not None:
        message = _("You will not pay more than your budget of %(amount)s in all, unless you agree to.")
        sentences.append(message % {"amount": write(bid.budget)})
    return sentences


def _without_ceiling(setup: Setup) -> str:
    if not setup.rooms:
        return _(
            "You may get any of these, or none, and will not prefer anybody else’s share at its price. "
            "You may pay more than these amounts, because the total has to be met."
        )
    if not setup.balanced:
        why = _("under this rule the rents follow the other bids and the least rents")
    elif setup.has_spare_places:
        why = _("the places that are taken have to cover the empty ones")
    elif (setup.round_to or 1) > 1:
        why = _("the rents are rounded")
    else:
        why = _("your amounts add up to less than the rent")
    return _(
        "You may get any of these rooms. The differences between your amounts decide which rents are fair to you. "
        "You may pay more than the amount shown, because %(why)s."
    ) % {"why": why}
