"""Set-ups and tables of bids from any door: well formed, and such that some bids could make them work."""

from rentsplit.money.currency import read_plain
from rentsplit.problem import reading
from rentsplit.problem.conflicts import day_complaints, payer_complaints
from rentsplit.problem.errors import refuse
from rentsplit.problem.fields import AmountReader, Input
from rentsplit.problem.schema import HouseInput, ProblemInput
from rentsplit.problem.terms import same_to_bidders
from rentsplit.problem.types import Bid, Setup

from .feasibility import check_workable


def read_setup(data: object, read: AmountReader = read_plain, shape: type[Input] = HouseInput) -> Setup:
    setup = reading.read_setup(data, read, shape)
    refuse(payer_complaints(setup))
    check_workable(setup)
    return setup


def read_edit(before: Setup, data: object, read: AmountReader = read_plain, shape: type[Input] = HouseInput) -> Setup:
    """As `read_setup`, but a house that no new round could take as it is may still change its names and dates."""
    setup = reading.read_setup(data, read, shape, before.currency)
    if same_to_bidders(before, setup):
        refuse(day_complaints(setup))
    else:
        check_workable(setup)
    return setup


def read_problem(
    data: object, read: AmountReader = read_plain, shape: type[Input] = ProblemInput
) -> tuple[Setup, tuple[Bid, ...]]:
    setup, bids = reading.read_problem(data, read, shape)
    check_workable(setup)
    return setup, bids


def read_some_bids(data: object, read: AmountReader = read_plain) -> tuple[Setup, tuple[Bid | None, ...]]:
    """For open rents and rents by size: None for whoever sent no bid."""
    setup, bids = reading.read_some_bids(data, read)
    check_workable(setup)
    return setup, bids
