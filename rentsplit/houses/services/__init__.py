"""The steps of a house's life. Every write goes through here, under a lock on the house's row."""

from .assents import agree
from .bids import ballot_for, check_collecting, place_bid, set_bid_open, setup_changed
from .changes import check_no_round, make_change, take_back, take_room, weigh_change
from .deposits import divide_furniture, enter_deposit
from .drafts import discard_draft, keep_draft
from .editing import Change, edit_house
from .founding import NewHouse, create_house, create_solved_house, delete_house, delete_older_than
from .members import claim_name, leave_address, read_address, reset_member
from .proposals import (
    propose_closest_again,
    propose_new_rent,
    propose_shares,
    propose_swap,
    split_to_adjust,
    split_to_change,
)
from .rounds import cancel_round, open_new_round, retry_solving
from .voting import answer_proposal, impose_proposal, withdraw_proposal

__all__ = [
    "Change",
    "NewHouse",
    "agree",
    "answer_proposal",
    "ballot_for",
    "cancel_round",
    "check_collecting",
    "check_no_round",
    "claim_name",
    "create_house",
    "create_solved_house",
    "delete_house",
    "delete_older_than",
    "discard_draft",
    "divide_furniture",
    "edit_house",
    "enter_deposit",
    "impose_proposal",
    "keep_draft",
    "leave_address",
    "make_change",
    "open_new_round",
    "place_bid",
    "propose_closest_again",
    "propose_new_rent",
    "propose_shares",
    "propose_swap",
    "read_address",
    "reset_member",
    "retry_solving",
    "set_bid_open",
    "setup_changed",
    "split_to_adjust",
    "split_to_change",
    "take_back",
    "take_room",
    "weigh_change",
    "withdraw_proposal",
]
