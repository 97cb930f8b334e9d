"""Every read of a house."""

from .assents import Assents, assents
from .bids import Books, ballot, bid_behind, books, earlier, opened_books, own_bid, own_draft
from .history import Entry, history, past_of
from .holders import (
    dead_link,
    house_by_id,
    house_by_join_token,
    house_by_organiser_token,
    houses_by_organiser_tokens,
    id_was_replaced,
    link_count,
    member_by_token,
    members_by_tokens,
    shown_code,
)
from .losses import losses
from .offers import Offer, ended_closest, offer, voters
from .state import HouseState

__all__ = [
    "Assents",
    "Books",
    "Entry",
    "HouseState",
    "Offer",
    "assents",
    "ballot",
    "bid_behind",
    "books",
    "dead_link",
    "earlier",
    "ended_closest",
    "history",
    "house_by_id",
    "house_by_join_token",
    "house_by_organiser_token",
    "houses_by_organiser_tokens",
    "id_was_replaced",
    "link_count",
    "losses",
    "member_by_token",
    "members_by_tokens",
    "offer",
    "opened_books",
    "own_bid",
    "own_draft",
    "past_of",
    "shown_code",
    "voters",
]
