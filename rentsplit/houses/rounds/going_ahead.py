"""Finishing a round without a straggler. Nothing is worked out until the round has closed for everyone."""

from collections.abc import Collection
from functools import partial

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from ..errors import WrongMoment
from ..events import letters
from ..events.kind import Kind
from ..events.recording import record
from ..locking import locked, locked_as
from ..models import House, Member, Round
from ..state import HouseState
from .events import AheadAnswered, AheadDeclined, AheadLapsed, AheadProposed, Reminded, WentAhead
from .lifecycle import close_round
from .stragglers import GoingAhead, going_ahead, reminded_lately, stragglers


def remind(house: House) -> None:
    """Mail those who have not bid, if they left an address. Nobody is told who did."""
    if not settings.MAIL_ENABLED:
        raise WrongMoment("no_mail", _("This site sends no mail. Copy the reminder into your chat instead."))
    with locked(house) as state:
        if not (members := stragglers(state)):
            raise WrongMoment("nobody_missing", _("There is nobody to remind."))
        if reminded_lately(state):
            raise WrongMoment("too_early", _("One reminder a day is sent by mail, and today’s has gone."))
        record(state.house, Reminded())
        transaction.on_commit(partial(letters.send, "reminder", members))


def agree_to_go_ahead(member: Member, without: Collection[int] | None = None) -> bool:
    """The first yes proposes it, and the last closes the round: then this is true.

    `without` are the ids of those whom the member took to be missing.
    """
    with locked_as(member) as state:
        ahead = _as_bidder(state, member)
        if without is not None and set(without) != {missing.pk for missing in ahead.without}:
            raise WrongMoment("changed", _("Who is missing has just changed. Look again before you answer."))
        state.round.bids.filter(member=member).update(goes_ahead=True)
        if closes := ahead.bidders <= ahead.agreed | {member.pk}:
            _go_ahead(state, ahead, silent=0)
        elif ahead.since is None:
            Round.objects.filter(pk=state.round.pk).update(ahead_since=timezone.now())
            record(state.house, AheadProposed(name=member.name, without=ahead.names))
        elif member.pk not in ahead.agreed:
            record(state.house, AheadAnswered(acceptances=len(ahead.agreed) + 1))
    return closes


def keep_waiting(member: Member) -> None:
    """A no, or a yes taken back. Either ends the proposal, and who said it is not kept."""
    with locked_as(member) as state:
        _as_bidder(state, member)
        end_going_ahead(state, AheadDeclined())


def stop_waiting(member: Member) -> None:
    """Close the round although some bidders never answered. They did not agree to open rents, so there are none."""
    with locked_as(member) as state:
        ahead = _as_bidder(state, member)
        if member.pk not in ahead.agreed or not ahead.waited:
            raise WrongMoment("too_early", _("Agree to go ahead first. The other bidders have two days to answer."))
        _go_ahead(state, ahead, silent=len(ahead.bidders - ahead.agreed))


def end_going_ahead(state: HouseState, why: Kind | None = None) -> None:
    """Call it whenever who is missing changes, because the yeses were given for the house as it was."""
    if state.missing and state.round.ahead_since:
        Round.objects.filter(pk=state.round.pk).update(ahead_since=None)
        state.round.bids.update(goes_ahead=False)
        record(state.house, why or AheadLapsed())


def _as_bidder(state: HouseState, member: Member) -> GoingAhead:
    if not state.missing:
        raise WrongMoment("closed", _("This round is closed already."))
    ahead = going_ahead(state)
    if ahead is None or member.pk not in ahead.bidders:
        raise WrongMoment("no_bid", _("Only those who have bid can decide to go ahead."))
    return ahead


def _go_ahead(state: HouseState, ahead: GoingAhead, silent: int) -> None:
    record(state.house, WentAhead(without=ahead.names, silent=silent))
    close_round(state)
