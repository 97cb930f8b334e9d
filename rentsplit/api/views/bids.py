"""One person's sealed bid, and help in making it."""

from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit.houses import selectors, services
from rentsplit.houses.errors import WrongMoment
from rentsplit.houses.models import Status
from rentsplit.infra import throttle
from rentsplit.problem.bidding import level, promises_at_most_bid
from rentsplit.problem.errors import BadInput
from rentsplit.problem.guide import can_guide, guide, most_questions
from rentsplit.problem.reading import read_bid, read_values, write_bid
from rentsplit.problem.types import Bid
from rentsplit.wording.promises import commitment, common_share

from ..access import AsMember, Role
from ..parsing import body_of, read_body
from ..routes import Route, operation, show
from ..serializers.bids import ChoicesInput, Guidance, OwnBid, PlacedBid, Preview, RevisionInput, SealedBidInput

TAG = "Bidding"
_CONFLICTS = "`closed`: the last bid is in. `changed`: the house was edited since `revision`."
# Choices times rooms. A household asks too often for each question to count as a solve; a hundred rooms take a second.
_FREE_GUIDANCE = 2000


class OneBid(Route):
    @operation(TAG, "read_bid", {200: OwnBid}, token=Role.PERSONAL)
    def get(self, request: Request, caller: AsMember) -> Response:
        """Read your bid.

        In a new round, `earlier` offers your last bid again. It counts only once you send it.
        """
        state, member = caller.state, caller.member
        bid = selectors.own_bid(state, member)
        earlier = selectors.earlier_bid(state, member) if not bid and state.status == Status.COLLECTING else None
        data = {
            "person": member.name,
            "round": state.round.number,
            "revision": state.house.revision,
            "has_bid": bid is not None,
            "earlier": earlier and write_bid(earlier),
            **(write_bid(bid) if bid else {}),
        }
        return show(OwnBid, data, state.currency)

    @operation(TAG, "place_bid", {200: PlacedBid}, token=Role.PERSONAL, body=SealedBidInput, conflicts=_CONFLICTS)
    def put(self, request: Request, caller: AsMember) -> Response:
        """Bid, or change your bid.

        It must add up to the house's `bid_total`; `bid/preview/` moves any bid there. You can change it until the
        last bid arrives, which closes the round.
        """
        state = caller.state
        bid = _read(request, caller)
        last = services.place_bid(caller.member, bid, state)
        data = {**write_bid(bid), "person": caller.member.name, "round": state.round.number, "closed_round": last}
        return show(PlacedBid, data, state.currency)


class BidPreview(Route):
    @operation(TAG, "preview_bid", {200: Preview}, token=Role.PERSONAL, body=SealedBidInput, conflicts=_CONFLICTS)
    def post(self, request: Request, caller: AsMember) -> Response:
        """Preview a bid.

        All room bids are shifted equally onto `bid_total`, which keeps the differences between them. The answer says
        what sending that bid would commit you to. Nothing is stored.
        """
        state, typed = caller.state, _read(request, caller)
        setup = state.setup
        bid = level(setup, typed)
        person = setup.index_of(caller.member.pk) or 0
        most_rents = [None if amount is None else amount + common_share(setup, person) for amount in bid.rooms]
        data = {
            **write_bid(bid),
            "shifted": bid != typed,
            "most_rents": most_rents if promises_at_most_bid(setup, bid) else None,
            "commitment": " ".join(commitment(setup, person, bid, setup.currency.plain)),
            "closes_round": state.is_last_bidder(caller.member),
        }
        return show(Preview, data, state.currency)


class Guide(Route):
    @operation(
        TAG,
        "guide_bid",
        {200: Guidance},
        token=Role.PERSONAL,
        body=ChoicesInput,
        conflicts="`no_guide`: the house has fewer than two rooms, or no rent to spread over them.",
    )
    def post(self, request: Request, caller: AsMember) -> Response:
        """Find a bid by choosing.

        Start with no choices. Each answer asks “at these rents, which room would you take?”: add that room to
        `choices` and ask again, until `done`. Drop the last choice to undo it. Nothing is stored.
        """
        setup = caller.state.setup
        choices = read_body(request, ChoicesInput, setup).get("choices", ())
        if not can_guide(setup):
            raise WrongMoment("no_guide", _("The guide needs two rooms and a rent to spread. Bid directly instead."))
        if len(choices) > most_questions(setup):
            raise BadInput.at("choices", _("These are more answers than the guide has questions. Drop the last."))
        if len(choices) * len(setup.rooms) > _FREE_GUIDANCE:
            throttle.spend(request, "solve")
        guidance = guide(setup, choices)
        return show(Guidance, {**vars(guidance), "most_questions": most_questions(setup)}, setup.currency)


def _read(request: Request, caller: AsMember) -> Bid:
    """The moment is judged before the amounts, which may have been right for the house as it was."""
    state = caller.state
    services.check_collecting(state)
    body = body_of(request)
    stated = read_values(RevisionInput, {"revision": body.get("revision") if isinstance(body, dict) else None})
    if stated.get("revision", state.house.revision) != state.house.revision:
        raise services.setup_changed()
    return read_bid(state.setup, body, shape=SealedBidInput, person=state.setup.index_of(caller.member.pk))
