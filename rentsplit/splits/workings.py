"""The working behind the open books: how each best case is reached, and which lie would have paid.

It discloses everybody's bids. Amounts are rounded minor units, and rents have an entry per person and hold the common
part.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from allocation_engine import DiscountStep, assessment_matrix, average_discounts, gaining_lie, link
from rentsplit.problem import limits
from rentsplit.problem.bidding import level
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid

from .errors import NoSplitFits
from .mediation import mediation_steps, worth_table
from .solving import solve
from .split import Split

MOST_WORKED = 8  # people: there are steps for each of them


@dataclass(frozen=True)
class Shift:
    """One step that lowers the rents of a group."""

    group: tuple[str, ...]
    off: int  # for each of the group; negative where everyone shares a shortfall
    others_add: int  # each of the others
    rents: tuple[int, ...]  # after this step
    text: str = ""


@dataclass(frozen=True)
class BestCase:
    """The way to the least that one person could pay."""

    person: str
    start: tuple[int, ...]
    steps: tuple[Shift, ...]


@dataclass(frozen=True, repr=False)
class Lie:
    """False bids, and what the house's own solver makes of them."""

    person: str
    bids: tuple[int | None, ...]  # per room, as in a `Bid`
    room: str
    rent: int
    gain: int  # by their true bids


def can_be_worked(split: Split, bids: Sequence[Bid]) -> bool:
    """Whether the papers' model holds: anyone could have any share, and no trade would raise the sum of bids."""
    return split.all_comparable and all(step.kind != "trade" for step, _paid in mediation_steps(split, bids))


def assessments(split: Split, bids: Sequence[Bid], rents: Sequence[int]) -> tuple[tuple[int, ...], ...]:
    """Haake, Raith and Su's assessment matrix at these rents."""
    costs = [rent - share.on_top for rent, share in zip(rents, split.shares, strict=True)]
    return tuple(tuple(map(int, row)) for row in assessment_matrix(worth_table(split, bids), range(len(costs)), costs))


def linking(split: Split, bids: Sequence[Bid]) -> Iterator[BestCase]:
    """Andersson and Ehlers's steps for each person, from the rents of the default rule."""
    worth = worth_table(split, bids)
    for index, person in enumerate(split.setup.people):
        run = link(worth, split.setup.open_rent, index)
        steps = []
        for step in run.steps:
            up = step.shift * len(step.group) / len(worth)
            steps.append(
                Shift(_names(split, step.group), round(step.shift - up), round(up), _rents(split, step.prices))
            )
        yield BestCase(person.name, _rents(split, run.start), tuple(steps))


def discounting(split: Split, bids: Sequence[Bid]) -> tuple[tuple[BestCase, ...], tuple[int, ...]]:
    """Haake, Raith and Su's steps for each person, and the rents of their average."""
    worth = worth_table(split, bids)
    run = average_discounts(worth, split.setup.open_rent)

    def rents(discounts: Sequence[int | Fraction]) -> tuple[int, ...]:
        # A discount is a surplus, which is the same however a tie between assignments is broken.
        return _rents(split, [worth[person][person] - discount for person, discount in enumerate(discounts)])

    def shift(step: DiscountStep) -> Shift:
        return Shift(_names(split, step.group), round(step.added), 0, rents(step.discounts))

    cases = (
        BestCase(person.name, rents(run.start), tuple(shift(step) for step in steps if step.added))
        for person, steps in zip(split.setup.people, run.steps, strict=True)
    )
    return tuple(cases), rents(run.discounts)


def lies(split: Split, bids: Sequence[Bid]) -> Iterator[Lie]:
    """A lie for each person that one was found for, in a house of rooms alone with no place to spare.

    Each is tried on the solver, so it holds with the house's levelling, limits and rounding.
    """
    # `split` may rest on budgets that `bids` do not hold.
    honest = solve(split.setup, bids)
    for person in range(len(bids)):
        # Levelling moves a bid by a minor unit, and so may use up a margin of one.
        tried = (_tried(honest, bids, person, margin) for margin in (1, 2))
        if best := max(filter(None, tried), key=lambda lie: lie.gain, default=None):
            yield best


def _tried(honest: Split, bids: Sequence[Bid], person: int, margin: int) -> Lie | None:
    setup, truth = honest.setup, bids[person]
    found = gaining_lie(worth_table(honest, bids), setup.open_rent, person, setup.rule, setup.favourite, margin=margin)
    if found is None or max(map(abs, found.bids)) > limits.AMOUNT:
        return None
    rooms = tuple(
        max(amount for amount, share in zip(found.bids, honest.shares, strict=True) if share.room == room)
        for room in range(len(setup.rooms))
    )
    try:
        lie = level(setup, replace(truth, rooms=rooms))
        after = solve(setup, [*bids[:person], lie, *bids[person + 1 :]]).shares[person]
    except (BadInput, NoSplitFits):
        return None
    before = honest.shares[person]
    gain = (truth.worth(after) - after.rent) - (truth.worth(before) - before.rent)
    if gain <= 0 or after.room is None:
        return None
    return Lie(setup.people[person].name, lie.rooms, setup.rooms[after.room].name, after.rent, gain)


def _names(split: Split, group: Sequence[int]) -> tuple[str, ...]:
    return tuple(split.setup.people[person].name for person in group)


def _rents(split: Split, prices: Sequence[int | Fraction]) -> tuple[int, ...]:
    return tuple(round(price) + share.on_top for price, share in zip(prices, split.shares, strict=True))
