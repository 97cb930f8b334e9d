"""Every read of a house."""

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
from .offers import Offer, offer
from .state import HouseState

__all__ = [
    "Books",
    "Entry",
    "HouseState",
    "Offer",
    "bid_behind",
    "books",
    "earlier_bid",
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
]
