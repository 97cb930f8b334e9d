"""What a bid means, what is odd about one, and what sending it commits its owner to."""

from django.utils.translation import gettext as _

from rentsplit.money.currency import Write
from rentsplit.problem.ballots import Ballot
from rentsplit.problem.bidding import can_take_every_place, falls_short, promises_at_most_bid
from rentsplit.problem.names import listed
from rentsplit.problem.types import Bid, Setup
from rentsplit.splits.claims import beds_stay_empty

from .personal import on_top_of_prices
from .tenancy import per_period, period_note


def meaning(ballot: Ballot) -> str:
    if not ballot.rooms:
        return _("Give each the price at which you would not mind who gets it.")
    if len(ballot.rooms) == 1 and ballot.total is not None:
        return _("There is only one room for you, so you have nothing to compare.")
    return _("Set the prices so that you would be happy with any room.")


def kept(setup: Setup, person: int | None, write: Write) -> str:
    """Why this person is asked for no bid, or nothing if they are."""
    one = None if person is None else setup.people[person]
    if one is None or one.room is None or one.rent is None:
        return ""
    message = _("You keep %(room)s at %(rent)s, so you do not bid.")
    return message % {"room": setup.rooms[one.room].name, "rent": per_period(setup, write(one.rent))}


def facts(ballot: Ballot, write: Write) -> list[str]:
    """What to know while setting the amounts. The plain house of two rooms needs nothing."""
    setup = ballot.setup
    if not ballot.rooms:
        return [_cash(setup.rent, write)]
    said = []
    if not ballot.is_one_question:
        said.append(_("The rent is %(rent)s.") % {"rent": write(setup.rent)})
        if ballot.paid:
            said.append(_("The starting prices follow the present rents."))
        elif setup.has_sizes:
            said.append(_("The starting prices follow the rooms’ sizes."))
    if setup.by_nights:
        said.append(_("Think of your own nights: how much more is one room worth to you than another?"))
    elif note := period_note(setup):
        said.append(note)
    if ballot.common_part:
        message = _("You pay %(amount)s for the shared space on top of these prices.")
        said.append(message % {"amount": write(ballot.common_part)})
    said += on_top_of_prices(ballot, write) + on_top(setup)
    if setup.has_keepers:
        said.append(_("Kept rooms and their rents are left out."))
    if ruled_out := [setup.rooms[room].name for room in setup.open_rooms if room not in ballot.rooms]:
        said.append(_("Ruled out for you: %(rooms)s.") % {"rooms": listed(ruled_out)})
    if _adds_up_to_more(ballot):
        said.append(_why_more(setup))
    if setup.stays_put:
        said.append(_("Nobody moves, so the rents are only as fair as everyone’s bid is honest."))
    if not setup.balanced:
        said.append(_("Lying alone cannot pay in this house, but the rents will usually miss the total."))
    return said


def on_top(setup: Setup) -> list[str]:
    """What neither a bid nor a budget limits."""
    said = [_("Bills come on top.")] if setup.bills else []
    if not setup.by_nights and any(person.first_day or person.last_day for person in setup.people):
        said.append(_("While a room is empty, those who are there pay its rent on top."))
    return said


def why_shifted(ballot: Ballot) -> list[str]:
    said = [_("We moved all your prices by the same amount, to fit the rent. The differences are yours.")]
    return said + [_why_more(ballot.setup)] * _adds_up_to_more(ballot)


def _adds_up_to_more(ballot: Ballot) -> bool:
    return ballot.total is not None and ballot.total > ballot.setup.open_rent > 0


def _why_more(setup: Setup) -> str:
    if not beds_stay_empty(setup):
        return _("A couple bids once for two beds, so all the prices together come to more than the rent.")
    return _("Not every bed will be taken, so all the prices together come to more than the rent.")


def _cash(total: int, write: Write) -> str:
    if total < 0:
        return _("There is also %(amount)s in cash to share.") % {"amount": write(-total)}
    if total > 0:
        return _("Together you have to pay %(amount)s.") % {"amount": write(total)}
    return _("There is no cash to share, so whoever gets more pays the others.")


def questions(ballot: Ballot, bid: Bid, write: Write) -> list[str]:
    """What to ask before `bid` is sent, because it may be a slip."""
    setup = ballot.setup
    prices = dict(zip(ballot.rooms, ballot.open_amounts(bid.rooms), strict=True))
    asked = []
    if len(prices) > 1 and bid.rooms == ballot.start.rooms:
        asked.append(_("You would be just as happy in any room at these prices?"))
    elif not prices and not any(bid.extras):
        asked.append(_("Is all of this worth nothing to you?"))
    elif prices and setup.open_rent > 0:
        asked += _about_outliers(ballot, prices, write)
    if bid.budget is not None and prices and bid.budget < ballot.would_pay(min(prices.values())):
        message = _("Your budget of %(amount)s is below all of your prices. Is that what you meant?")
        asked.append(message % {"amount": write(bid.budget)})
    return asked


def _about_outliers(ballot: Ballot, prices: dict[int, int], write: Write) -> list[str]:
    """One question at most: a slip in one room pushes all the others out as well."""
    starts = dict(zip(ballot.rooms, ballot.open_amounts(ballot.start.rooms), strict=True))
    dearest = max(prices, key=lambda room: prices[room] - starts[room])
    cheapest = min(prices, key=lambda room: prices[room] - starts[room])
    if prices[dearest] > min(ballot.setup.open_rent, 3 * starts[dearest]) and prices[dearest] > 2 * starts[dearest]:
        room, message = dearest, _("Would you really pay %(amount)s for %(room)s?")
    elif prices[cheapest] < min(starts[cheapest], 0):
        room, message = cheapest, _("Would you really take %(room)s only if you were paid %(amount)s?")
    elif 0 <= 4 * prices[cheapest] < starts[cheapest]:
        room, message = cheapest, _("Is %(room)s really worth only %(amount)s to you?")
    else:
        return []
    return [message % {"room": ballot.setup.rooms[room].name, "amount": write(abs(prices[room]))}]


def commitment(ballot: Ballot, bid: Bid, write: Write) -> list[str]:
    """Sentences to stand above the amounts of `bid`. They promise "at most" only where that holds."""
    setup = ballot.setup
    promised = promises_at_most_bid(setup, bid, ballot.person)
    if not ballot.rooms:
        said = [_("You may get any of these, or none.")]
        if promised:
            said.append(_("By these amounts, you will not come out behind."))
        else:
            said.append(_("You may have to pay more for them than these amounts."))
        said.append(_cash(setup.rent, write))
    elif ballot.paid:
        said = [_outcome(ballot), _("This is a check-up: your rent does not change without your yes.")]
    elif not promised:
        said = [_outcome(ballot), _why_no_ceiling(ballot, bid)]
    elif setup.extras:
        said = [_("You may get any room and any extras, and will pay at most what you bid for them.")]
        if any(extra.chore for extra in setup.extras):
            said.append(_("What you want for a chore comes off that."))
    else:
        said = [_("Whichever room you get, you will pay at most this.")]
    if ballot.common_part:
        message = _("Your %(amount)s for the shared space comes on top.")
        said.append(message % {"amount": write(ballot.common_part)})
    said += on_top_of_prices(ballot, write)
    if bid.budget is not None and not ballot.paid:
        if bid.strain is None:
            message = _("You will not go over your budget of %(amount)s unless you agree to.")
        else:
            message = _("You may go over your budget of %(amount)s if no split is found within everyone’s budget.")
        said.append(message % {"amount": write(bid.budget)})
    return [*said, *on_top(setup)]


def _outcome(ballot: Ballot) -> str:
    setup = ballot.setup
    if (own := setup.people[ballot.person].room) is not None:
        return _("You stay in %(room)s.") % {"room": setup.rooms[own].name}
    if len(ballot.rooms) == 1:
        return _("You get %(room)s.") % {"room": setup.rooms[ballot.rooms[0]].name}
    return _("You may get any of these rooms.")


def _why_no_ceiling(ballot: Ballot, bid: Bid) -> str:
    setup = ballot.setup
    if not setup.balanced:
        return _("You may pay more than these prices, because under this rule the others’ bids set your rent.")
    if setup.stays_put:
        return _("You may pay more than its price here, because everyone’s bids set the rents and nobody moves.")
    if not can_take_every_place(setup, ballot.person):
        return _("You may pay more than these prices, because a room or bed that you cannot take may be the cheap one.")
    if setup.has_spare_places and not beds_stay_empty(setup):
        return _("You may pay more than these prices, because a couple may have a room whole for less than its beds.")
    if setup.has_spare_places:
        return _("You may pay more than these prices, because the beds that are taken have to cover the empty ones.")
    if (setup.round_to or 1) > 1:
        return _("You may pay more than these prices, because the rents are rounded.")
    if falls_short(setup, bid):
        return _("You may pay more than these prices, because they add up to less than the rent.")
    return _("You may pay more than these prices for a cheaper room, if a dearer one is beyond your budget.")


def who_bids(setup: Setup) -> str:
    """In a new round for this house."""
    if not setup.bidders:
        return _("Nobody has to bid, so the new split follows at once.")
    if setup.has_keepers:
        return _("Those who keep no room at an agreed rent bid, starting from their last bid if they made one.")
    return _("Everyone bids, starting from their last bid if they made one.")
