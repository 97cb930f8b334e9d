"""Every read of a house."""

from .assents import Assents, assents
from .bids import Books, bid_behind, books, earlier_bid, opened_books, own_bid
from .history import Entry, history, past_of
from .holders import (
    house_by_id,
    house_by_join_token,
    house_by_organiser_token,
    houses_by_organiser_tokens,
    member_by_token,
    members_by_tokens,
)
from .offers import Offer, ended_closest, offer, voters
from .state import HouseState

__all__ = [
    "Assents",
    "Books",
    "Entry",
    "HouseState",
    "Offer",
    "assents",
    "bid_behind",
    "books",
    "earlier_bid",
    "ended_closest",
    "history",
    "house_by_id",
    "house_by_join_token",
    "house_by_organiser_token",
    "houses_by_organiser_tokens",
    "member_by_token",
    "members_by_tokens",
    "offer",
    "opened_books",
    "own_bid",
    "past_of",
    "voters",
]
