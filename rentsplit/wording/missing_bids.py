"""Finishing a round without somebody: the reminder, and what the bidders are told before they agree."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from rentsplit.problem.names import listed
from rentsplit.problem.types import Person, Setup

from .labels import few


def reminder(names: Sequence[str], day: str, url: str) -> str:
    """For the group chat. `day` is that to bid by, or empty."""
    if day:
        message = _("Still to bid, by %(day)s: %(names)s. It takes two minutes: %(url)s")
    else:
        message = _("Still to bid: %(names)s. It takes two minutes: %(url)s")
    return message % {"names": listed(names), "day": day, "url": url}


def still_to_pick(person: Person) -> str:
    """For whatever shows open rents outside the house's pages: who has which room is not final."""
    if person.vacant:
        who = _("The new housemate will pick any room.")
    else:
        who = _("%(name)s can still pick any room.") % {"name": person.name}
    return " ".join([who, _("Somebody may then move, and pay the new room’s rent.")])


def consequences(setup: Setup, names: Sequence[str], *, open_rents: bool, alone: bool) -> Iterator[str]:
    """What going ahead without `names` leads to. None of it depends on a bid."""
    words = {"names": few(names)}
    yield _("Bidding ends for everyone, and only then is anything worked out.")
    if open_rents and any(person.vacant and person.name in names for person in setup.people):
        yield _("Each room gets a rent to advertise. Whichever room the new housemate picks, nobody would swap.")
        yield _("That is the best deal they could have got by bidding, so the rest of you may pay more.")
        yield _("Until then the cheapest room is kept for them, and your room may still change.")
    elif open_rents:
        yield (
            _("Each room gets a rent, and %(names)s picks any room later. Whichever it is, nobody would swap.") % words
        )
        yield _("That is the best deal %(names)s could have got by bidding, so the rest of you may pay more.") % words
        yield _("Until then %(names)s holds the cheapest room, and your room may still change.") % words
    elif setup.rooms:
        yield _("The starting prices stand in for %(names)s, with no promise to them.") % words
    else:
        yield _("We will count a bid of nothing on each thing for %(names)s, with no promise to them.") % words
    if open_rents:
        yield _("If such rents break a limit or a budget, the starting prices stand in for the missing bid.")
    if alone and open_rents:
        yield _("You are the only bidder, so the rents will be your bid, for all to see.")
    elif alone:
        yield _("You are the only bidder, so the result may give your bid away.")
