"""One person's sealed bid, and help in making it."""

from dataclasses import replace

from django.utils.translation import gettext as _
from rest_framework.request import Request

from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import Status
from rentsplit.houses.rounds import bids
from rentsplit.houses.rounds.bidding import ballot_for, place_bid, setup_changed
from rentsplit.houses.rounds.bids import own_bid, own_draft
from rentsplit.houses.rounds.drafts import discard_draft, keep_draft
from rentsplit.infra import throttle
from rentsplit.problem.ballots import Ballot
from rentsplit.problem.bidding import level, promises_at_most_bid
from rentsplit.problem.drafts import Draft, Slots
from rentsplit.problem.errors import BadInput, refuse
from rentsplit.problem.guide import can_guide, guide, is_costly, most_questions
from rentsplit.problem.reading import read_bid, read_values, write_bid
from rentsplit.problem.types import Bid
from rentsplit.wording.promises import commitment, questions

from ..callers import AsMember
from ..parsing import body_of, read_body
from ..routes import Data, Route, operation
from .bid_serializers import (
    ChoicesInput,
    DraftInput,
    Guidance,
    OwnBid,
    OwnDraft,
    PlacedBid,
    Preview,
    RevisionInput,
    SealedBidInput,
)

TAG = "Bidding"
_CONFLICTS = (
    "`closed`: the last bid is in. `changed`: the house was edited since `revision`. `keeps`: you keep a room at an "
    "agreed rent, and do not bid."
)
_SEND_CONFLICTS = f"{_CONFLICTS} `would_close`: it is the last bid, and `may_close` is false."
_AMOUNTS = ("bids", "whole_room_bids", "extra_bids")


class OneBid(Route):
    @operation(TAG, "read_bid", {200: OwnBid})
    def get(self, caller: AsMember) -> Data:
        """Read your bid.

        In a new round, `earlier` offers your last bid again. It counts only once you send it.
        """
        state, member = caller.state, caller.member
        bid, ballot = own_bid(state, member), bids.ballot(state, member)
        earlier = bids.earlier(state, member) if not bid and state.status == Status.COLLECTING else None
        return {
            "person": member.name,
            "round": state.round.number,
            "revision": state.house.bid_revision,
            "has_bid": bid is not None,
            "earlier": earlier and write_bid(earlier.bid),
            "earlier_lacks": earlier.lacks if earlier else [],
            "starting": ballot and write_bid(ballot.start),
            "bid_total": ballot and ballot.total,
            "alone": [state.setup.rooms[room].name for room in ballot.whole_rooms] if ballot else [],
            **(write_bid(bid) if bid else {}),
        }

    @operation(TAG, "place_bid", {200: PlacedBid}, body=SealedBidInput, conflicts=_SEND_CONFLICTS)
    def put(self, request: Request, caller: AsMember) -> Data:
        """Bid, or change your bid.

        It must add up to your `bid_total`; `bid/preview/` moves any bid there. You can change it until the
        last bid arrives, which closes the round.
        """
        state = caller.state
        bid, may_close = _read(request, _ballot(request, caller))
        last = place_bid(caller.member, bid, state, may_close=may_close)
        return {**write_bid(bid), "person": caller.member.name, "round": state.round.number, "closed_round": last}


class BidPreview(Route):
    @operation(TAG, "preview_bid", {200: Preview}, body=SealedBidInput, conflicts=_CONFLICTS)
    def post(self, request: Request, caller: AsMember) -> Data:
        """Preview a bid.

        All room bids are shifted equally onto `bid_total`, which keeps the differences between them. The answer says
        what sending that bid would commit you to. Nothing is stored.
        """
        ballot = _ballot(request, caller)
        setup, (typed, _may_close) = ballot.setup, _read(request, ballot)
        bid = level(setup, typed)
        most_rents = [None if amount is None else ballot.would_pay(amount) for amount in bid.rooms]
        return {
            **write_bid(bid),
            "shifted": bid != typed,
            "most_rents": most_rents if promises_at_most_bid(setup, bid, ballot.person) else None,
            "commitment": " ".join(commitment(ballot, bid, setup.currency.plain)),
            "questions": questions(ballot, bid, setup.currency.plain),
            "closes_round": caller.state.is_last_bidder(caller.member),
        }


class BidDraft(Route):
    @operation(TAG, "read_draft", {200: OwnDraft})
    def get(self, caller: AsMember) -> Data:
        """Read your draft.

        It is the one that your page shows. It goes when you send a bid, or when your link is reset.
        """
        return _draft(caller, own_draft(caller.state, caller.member))

    @operation(TAG, "keep_draft", {200: OwnDraft}, body=DraftInput, conflicts=_CONFLICTS)
    def put(self, request: Request, caller: AsMember) -> Data:
        """Keep a draft."""
        ballot = _ballot(request, caller)
        setup = ballot.setup
        given = read_body(request, DraftInput, setup)
        no_rooms, no_extras = (None,) * len(setup.rooms), (None,) * len(setup.extras)
        unfinished = Bid(
            given.get("bids", no_rooms),
            given.get("extra_bids", no_extras),
            given.get("budget"),
            given.get("whole_room_bids", ()),
            given.get("strain"),
        )
        draft = replace(Draft.of(setup, unfinished, caller.state.house.bid_revision), choices=_choices(ballot, given))
        keep_draft(caller.member, draft)
        return _draft(caller, draft)

    @operation(TAG, "discard_draft")
    def delete(self, caller: AsMember) -> None:
        """Discard your draft."""
        discard_draft(caller.member)


class Guide(Route):
    @operation(
        TAG,
        "guide_bid",
        {200: Guidance},
        body=ChoicesInput,
        conflicts="`no_guide`: you bid on fewer than two rooms, or there is no rent to spread over them.",
        counts="guide",
    )
    def post(self, request: Request, caller: AsMember) -> Data:
        """Find a bid by choosing.

        Start with no choices. Each answer asks “at these rents, which room would you take?”: add that room to
        `choices` and ask again, until `done`. Drop the last choice to undo it. Nothing is stored.
        """
        setup, ballot = caller.state.setup, bids.ballot(caller.state, caller.member)
        if ballot is None or not can_guide(ballot):
            raise WrongMoment("no_guide", _("The guide needs two rooms and a rent to spread. Bid directly instead."))
        given = read_body(request, ChoicesInput, setup)
        choices = _choices(ballot, given)
        if is_costly(ballot, choices):
            throttle.spend(request, "solve")
        guidance = guide(ballot, choices, given.get("budget"))
        rents = guidance.estimate if guidance.done else guidance.offers
        return {**vars(guidance), "rents": rents, "most_questions": most_questions(ballot)}


def _ballot(request: Request, caller: AsMember) -> Ballot:
    """The moment is judged before the amounts, which may have been right for the house as it was."""
    state = caller.state
    ballot = ballot_for(state, caller.member)
    body = body_of(request)
    stated = read_values(RevisionInput, {"revision": body.get("revision") if isinstance(body, dict) else None})
    if not state.house.bid_revision <= stated.get("revision", state.house.revision) <= state.house.revision:
        raise setup_changed()
    return ballot


def _read(request: Request, ballot: Ballot) -> tuple[Bid, bool]:
    """The bid, and whether it may close the round."""
    setup, body = ballot.setup, body_of(request)
    given = read_body(request, SealedBidInput, setup)
    if given.get("starting"):
        message = _("The starting prices take the place of these amounts. Leave out one or the other.")
        refuse((field, message) for field in _AMOUNTS if field in given)
        rooms = [None if amount is None else setup.currency.plain(amount) for amount in ballot.start.rooms]
        body = {**body, "bids": rooms, "extra_bids": [0] * len(setup.extras)}
    return read_bid(setup, body, shape=SealedBidInput, person=ballot.person), given.get("may_close", True)


def _choices(ballot: Ballot, given: Data) -> tuple[int, ...]:
    choices: tuple[int, ...] = given.get("choices", ())
    if len(choices) > most_questions(ballot):
        raise BadInput.at("choices", _("These are more answers than the guide has questions. Drop the last."))
    message = _("That room is kept, or ruled out for you. Choose one that has a rent.")
    refuse((f"choices.{index}", message) for index, room in enumerate(choices) if room not in ballot.rooms)
    return choices


def _draft(caller: AsMember, draft: Draft | None) -> Data:
    slots, shown = Slots.of(caller.state.setup), draft or Draft(0)
    return {
        "has_draft": draft is not None,
        "revision": draft and draft.revision,
        "bids": shown.at(slots.rooms),
        "whole_room_bids": shown.at(slots.whole_rooms),
        "extra_bids": shown.at(slots.extras),
        "budget": shown.budget,
        "strain": shown.strain,
        "choices": shown.choices if shown.revision == caller.state.house.bid_revision else (),
    }
