"""The steps of a house's life. Every write goes through here, under a lock on the house's row."""

from .access import leave_address, read_address
from .assents import agree
from .bids import ballot_for, check_collecting, place_bid, set_bid_open, setup_changed
from .changes import check_no_round, make_change, take_back, take_room, weigh_change
from .deposits import divide_furniture, enter_deposit
from .drafts import discard_draft, keep_draft
from .editing import Edit, edit_house
from .founding import NewHouse, create_house, create_solved_house, delete_house, delete_older_than, set_time_zone
from .going_ahead import agree_to_go_ahead, keep_waiting, remind, stop_waiting
from .latecomers import close_choice, name_newcomer, pick_room
from .members import agree_in_turn, claim_name, claimable, give_up_name, hand_over, reset_member
from .proposals import (
    propose_closest_again,
    propose_new_rent,
    propose_shares,
    propose_swap,
    split_to_adjust,
    split_to_change,
)
from .rounds import cancel_round, open_new_round, retry_solving, take_rents_by_size
from .voting import answer_proposal, impose_proposal, withdraw_proposal

__all__ = [
    "Edit",
    "NewHouse",
    "agree",
    "agree_in_turn",
    "agree_to_go_ahead",
    "answer_proposal",
    "ballot_for",
    "cancel_round",
    "check_collecting",
    "check_no_round",
    "claim_name",
    "claimable",
    "close_choice",
    "create_house",
    "create_solved_house",
    "delete_house",
    "delete_older_than",
    "discard_draft",
    "divide_furniture",
    "edit_house",
    "enter_deposit",
    "give_up_name",
    "hand_over",
    "impose_proposal",
    "keep_draft",
    "keep_waiting",
    "leave_address",
    "make_change",
    "name_newcomer",
    "open_new_round",
    "pick_room",
    "place_bid",
    "propose_closest_again",
    "propose_new_rent",
    "propose_shares",
    "propose_swap",
    "read_address",
    "remind",
    "reset_member",
    "retry_solving",
    "set_bid_open",
    "set_time_zone",
    "setup_changed",
    "split_to_adjust",
    "split_to_change",
    "stop_waiting",
    "take_back",
    "take_rents_by_size",
    "take_room",
    "weigh_change",
    "withdraw_proposal",
]
