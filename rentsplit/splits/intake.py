"""Set-ups and tables of bids from any door: well formed, and such that some bids could make them work."""

from rentsplit.problem import reading
from rentsplit.problem.conflicts import day_complaints, payer_complaints
from rentsplit.problem.errors import refuse
from rentsplit.problem.fields import Input
from rentsplit.problem.schema import HouseInput, ProblemInput
from rentsplit.problem.terms import same_to_bidders
from rentsplit.problem.types import Bid, Setup

from .feasibility import check_workable


def read_setup(data: object, shape: type[Input] = HouseInput) -> Setup:
    setup = reading.read_setup(data, shape)
    refuse(payer_complaints(setup))
    check_workable(setup)
    return setup


def read_edit(before: Setup, data: object, shape: type[Input] = HouseInput) -> Setup:
    """As `read_setup`, but a house that no new round could take as it is may still change its names and dates."""
    setup = reading.read_setup(data, shape, before.currency)
    if same_to_bidders(before, setup):
        refuse(day_complaints(setup))
    else:
        check_workable(setup)
    return setup


def read_problem(data: object, shape: type[Input] = ProblemInput) -> tuple[Setup, tuple[Bid, ...]]:
    setup, bids = reading.read_problem(data, shape)
    check_workable(setup)
    return setup, bids


def read_some_bids(data: object) -> tuple[Setup, tuple[Bid | None, ...]]:
    """For open rents and rents by size: None for whoever sent no bid."""
    setup, bids = reading.read_some_bids(data)
    check_workable(setup)
    return setup, bids
