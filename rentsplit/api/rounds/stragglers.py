"""Ending a round without every bid: reminders, going ahead, rents by size, and whoever comes afterwards."""

from django.conf import settings
from django.utils.translation import gettext as _
from rest_framework.request import Request

from rentsplit.houses.access import links
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import Status
from rentsplit.houses.rounds.going_ahead import agree_to_go_ahead, keep_waiting, remind, stop_waiting
from rentsplit.houses.rounds.latecomers import close_choice, name_newcomer, pick_room
from rentsplit.houses.rounds.lifecycle import take_rents_by_size
from rentsplit.houses.rounds.stragglers import going_ahead, reminded_lately, stragglers
from rentsplit.infra import throttle
from rentsplit.problem.errors import BadInput
from rentsplit.responses.context import absolute
from rentsplit.splits.sizing import rents_by_size
from rentsplit.wording.missing_bids import reminder

from .. import presenting
from ..callers import AsEither, AsMember, AsOrganiser, Caller
from ..routes import Data, Route, operation
from ..serializers.houses import House, ReadyResult
from . import straggler_serializers as shapes

TAG = "Without every bid"
_NOT_A_BIDDER = "`closed`: bidding is over. `no_bid`: you have not bid."
_NO_CHOICE = "`no_choice`: no room is left to pick."


class Reminders(Route):
    @operation(TAG, "read_reminder", {200: shapes.Reminder})
    def get(self, request: Request, caller: AsEither) -> Data:
        """Get a reminder to copy.

        It names who has not bid, and the day to bid by.
        """
        state = caller.state
        names, day = [member.name for member in stragglers(state)], state.setup.bid_by
        in_time = day.isoformat() if day and day >= state.house.today else ""
        text = reminder(names, in_time, absolute(request, links.join(state.house.join_token))) if names else None
        can_mail = bool(names) and settings.MAIL_ENABLED and not reminded_lately(state)
        return {"missing": names, "text": text, "can_mail": can_mail}

    @operation(
        TAG,
        "mail_reminder",
        conflicts="`no_mail`: this server sends none. `nobody_missing`. `too_early`: one has gone in the last day.",
    )
    def post(self, request: Request, caller: AsEither) -> None:
        """Send a reminder by mail.

        To those who have not bid and left an address. The answer does not say who did.
        """
        throttle.spend(request, "mail")
        remind(caller.state.house)


class GoingAhead(Route):
    @operation(TAG, "read_going_ahead", {200: shapes.GoingAhead})
    def get(self, caller: AsMember) -> Data:
        """See what going ahead would mean.

        And whether it is proposed. No rent is worked out before the round has closed.
        """
        return _going_ahead(caller)

    @operation(
        TAG,
        "answer_going_ahead",
        {200: shapes.GoingAhead},
        body=shapes.GoingAheadInput,
        conflicts=f"{_NOT_A_BIDDER} `changed`: others are missing than `without`.",
    )
    def put(self, caller: AsMember, values: Data) -> Data:
        """Propose going ahead, or answer.

        Once everyone who has bid accepts, the round closes without the others. A no ends the proposal, and so does a
        bid from somebody who was missing.
        """
        setup = caller.state.setup
        without = [setup.people[person].id or 0 for person in values["without"]] if "without" in values else None
        if values["accept"]:
            agree_to_go_ahead(caller.member, without)
        else:
            keep_waiting(caller.member)
        return _going_ahead(caller)


class GoingAheadEffect(Route):
    @operation(
        TAG,
        "stop_waiting",
        {200: shapes.GoingAhead},
        conflicts=f"{_NOT_A_BIDDER} `too_early`: you have not accepted, or two days have not passed.",
    )
    def post(self, caller: AsMember) -> Data:
        """Go ahead although a bidder stays silent.

        For a bidder who has accepted, from `imposable_from`. The starting prices then stand in for each missing bid.
        """
        stop_waiting(caller.member)
        return _going_ahead(caller)


class Choice(Route):
    @operation(
        TAG,
        "pick_room",
        {200: ReadyResult},
        body=shapes.PickInput,
        conflicts=f"{_NO_CHOICE} `not_yours`: somebody else picks.",
    )
    def put(self, caller: AsMember, values: Data) -> Data:
        """Pick your room at the open rents.

        For the `person` of the result's `choice`, once. The others are then placed so that none would swap.
        """
        pick_room(caller.member, caller.state.setup.rooms[values["room"]].id or 0)
        return presenting.result(caller.state.fresh())

    @operation(TAG, "close_choice", conflicts=_NO_CHOICE)
    def delete(self, caller: AsOrganiser) -> None:
        """Close the choice of rooms.

        Whoever did not bid keeps the cheapest, and nobody moves.
        """
        close_choice(caller.state.house)


class Newcomers(Route):
    @operation(
        TAG,
        "name_newcomer",
        {200: House},
        body=shapes.NewcomerInput,
        conflicts="`not_vacant`: no vacant place has that name.",
    )
    def post(self, request: Request, caller: AsOrganiser, values: Data) -> Data:
        """Name a housemate who was found.

        They can then claim that name, and bid or pick a room. No bid is lost.
        """
        name_newcomer(caller.state.house, values["place"], values["name"], values.get("first_day"))
        return presenting.house(request, caller.state.fresh())


class BySize(Route):
    @operation(
        TAG, "read_rents_by_size", {200: shapes.HouseBySize}, conflicts="`no_sizes`: sizes cannot price this house."
    )
    def get(self, caller: Caller) -> Data:
        """Read the rents by size.

        Every room needs a `size`, and there must be no extras.
        """
        setup = caller.state.setup
        try:
            found = rents_by_size(setup)
        except BadInput as error:
            raise WrongMoment("no_sizes", next(iter(error.errors.values()))[0]) from None
        rents = [{"room": room.name, "rent": part} for room, part in zip(setup.rooms, found.parts, strict=True)]
        return {"common_rent": found.common_rent, "rents": rents}

    @operation(
        TAG,
        "take_rents_by_size",
        {201: ReadyResult},
        body=shapes.RoomsInput,
        conflicts="`closed`: no round is open. `changed`: the house was edited meanwhile.",
        counts="check",
    )
    def post(self, caller: AsOrganiser, values: Data) -> Data:
        """Take the rents by size.

        The open round ends with no bid counted, and this split stands. Each person then agrees, as to any other.
        """
        rows = values.get("rooms", ())
        rooms = {row["person"]: row["room"] for row in rows}
        if len(rooms) < len(rows):
            raise BadInput.at("rooms", _("Name each person of the house once."))
        take_rents_by_size(caller.state, rooms)
        return presenting.result(caller.state.fresh())


def _going_ahead(caller: AsMember) -> Data:
    state = caller.state.fresh()
    ahead = going_ahead(state)
    proposed = "proposed" if ahead and ahead.since else "none"
    return {
        "status": proposed if state.round.status == Status.COLLECTING else "closed",
        "without": [member.name for member in state.missing],
        "open_rents": bool(ahead and ahead.open_rents),
        "consequences": ahead.consequences if ahead else [],
        "accepted": bool(ahead and caller.member.pk in ahead.agreed),
        "acceptances": len(ahead.agreed) if ahead else 0,
        "people": len(ahead.bidders) if ahead else 0,
        "imposable_from": ahead and ahead.wait_ends,
    }
