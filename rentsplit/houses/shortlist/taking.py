""" "We got it": a flat of the shortlist becomes the house."""

from dataclasses import asdict, replace

from rentsplit.problem import drafts
from rentsplit.problem.bidding import level
from rentsplit.problem.shortlist import Answer
from rentsplit.splits.shortlist import bid_for

from ..events.recording import record
from ..locking import locked_as
from ..models import Answers, Bid, Draft, Owner, Shortlist
from ..rounds.bids import sealed_answers
from ..rounds.lifecycle import close_with
from ..setup.storing import store_setup
from .events import FlatTaken
from .progress import progress


def take_flat(owner: Owner, flat_id: int) -> None:
    """The split that everyone was shown stands, with their answers as its bids.

    Where the flat has none, everyone bids afresh from their own answer: asking only some would tell who ruled it out.
    """
    with locked_as(owner) as state:
        listed, group = progress(state).find(flat_id), state.setup
        setup = listed.split.setup if listed.split else listed.flat.for_group(group)
        store_setup(state.house, replace(setup, name=group.name or setup.name), revised=True)
        state = state.fresh()
        setup = state.setup
        for person, (member, (own, budget)) in enumerate(zip(state.members, sealed_answers(group), strict=True)):
            bid = level(setup, bid_for(setup, person, own.get(flat_id, Answer(0)), budget))
            if listed.split:
                Bid.objects.create(round=state.round, member=member, **asdict(bid))
            elif own:
                draft = drafts.Draft.of(setup, bid, state.house.bid_revision)
                Draft.objects.create(member=member, currency=setup.currency.code, **vars(draft))
        Answers.objects.filter(member__house=state.house).delete()
        Shortlist.objects.filter(house=state.house).delete()
        record(state.house, FlatTaken(listed.flat.name))
        if listed.split:
            close_with(state, replace(listed.split, setup=setup))
