"""What cannot go together in a set-up or a bid whose fields are each well formed."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from allocation_engine import RULES

from .errors import Complaints
from .fields import one_for_each
from .types import Bid, Setup


def setup_complaints(setup: Setup) -> Complaints:
    for check in (_places, _extras, _amounts, _rule):
        yield from check(setup)


def bid_complaints(setup: Setup, bid: Bid) -> Complaints:
    if len(bid.rooms) != len(setup.rooms):
        yield "bids", one_for_each("rooms", len(setup.rooms))
    if len(bid.extras) != len(setup.extras):
        yield "extra_bids", one_for_each("extras", len(setup.extras))
    yield from ((field, f"{reason} {_('Leave it out.')}") for field, reason in _refused_in_bid(setup, bid))


def _places(setup: Setup) -> Complaints:
    if not setup.rooms and not setup.extras:
        yield "rooms", _("Add at least one room, or one thing to share out.")
    elif setup.rooms and len(setup.people) > setup.places:
        message = _(
            "There are more people (%(people)d) than places (%(places)d). "
            "Add a room, give a room more beds, or enter a couple as one bidder."
        )
        yield "people", message % {"people": len(setup.people), "places": setup.places}


def _extras(setup: Setup) -> Complaints:
    people, extras, least, most = len(setup.people), len(setup.extras), setup.extras_min, setup.extras_max
    counts = {"extras": extras, "people": people}
    if least * people > extras:
        message = _("%(extras)d extras are too few for that among %(people)d people. Use %(fits)d or less.")
        yield "extras_each.min", message % {**counts, "fits": extras // people}
    if most is not None and most * people < extras:
        message = _("%(people)d people cannot take all %(extras)d extras that way. Use %(fits)d or more.")
        yield "extras_each.max", message % {**counts, "fits": -(-extras // people)}


def _amounts(setup: Setup) -> Complaints:
    if setup.common_rent > max(setup.rent, 0):
        yield "common_rent", _("The common part is more than the whole rent. Lower it, or leave it out.")
    if setup.round_to and setup.takes("unit") and setup.rent % setup.round_to:
        message = _("Multiples of %(step)s cannot add up to %(rent)s. Choose a step that divides the rent.")
        plain = setup.currency.plain
        yield "round_to", message % {"step": plain(setup.round_to), "rent": plain(setup.rent)}


def _rule(setup: Setup) -> Complaints:
    if RULES[setup.rule].needs_favourite and setup.favourite is None:
        yield "favourite", _("This rule favours one person. Give their name.")
    cure = _("Choose another rule, or do without.")
    yield from ((field, f"{reason} {cure}") for field, reason in rule_refusals(setup))


def rule_refusals(setup: Setup, bids: Iterable[Bid] = ()) -> Complaints:
    """Each part of a house that its rule does not take, with the reason and no cure."""
    most = RULES[setup.rule].max_people
    if most is not None and len(setup.people) > most:
        yield "rule", _("This rule takes up to %(most)d people.") % {"most": most}
    if setup.extras and not setup.takes("extra_bids"):
        yield "rule", _("This rule cannot share out extras: lying could then pay.")
    if (setup.round_to or 1) > 1 and not setup.takes("unit"):
        yield "round_to", _("This rule cannot round rents: lying could then pay.")
    for index, room in enumerate(setup.rooms):
        if room.max_rent is not None and not setup.takes("ceilings"):
            yield f"rooms.{index}.max_rent", _("This rule takes no greatest rent: lying could then pay.")
    for bid in bids:
        yield from _refused_in_bid(setup, bid)


def _refused_in_bid(setup: Setup, bid: Bid) -> Complaints:
    if bid.budget is not None and not setup.takes("budgets"):
        yield "budget", _("This rule takes no budgets: lying could then pay.")
