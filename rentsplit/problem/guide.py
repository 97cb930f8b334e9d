"""Help to bid: "At these rents, which room would you take?", asked until the answers pin a bid down.

Taking room j at rents p says that v[k] - v[j] <= p[k] - p[j] for every other room k. The guide keeps the tightest
such bound for each pair of rooms, and asks next in the middle of what they leave open.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from .ballots import Ballot

Gaps = NDArray[np.int64]  # [j, k]: the most that room j can still be worth above room k
Rents = tuple[int | None, ...]  # per bed, with None for a room that is not this person's to take

# Two rooms get four questions, which halve this list of differences, in percent of the rent. Most rooms differ by
# little, so that is where the steps are fine.
_DIFFERENCES = (-60, -40, -28, -20, -13, -8, -4, 0, 4, 8, 13, 20, 28, 40, 60)


@dataclass(frozen=True, repr=False)
class Guidance:
    estimate: Rents  # the bid, as far as the answers go
    offers: Rents  # the next question
    doubt: int  # the most that a room's true worth can be away from `estimate`
    done: bool
    rough: bool  # more answers would still improve it
    lowered: bool  # the offers were lowered to fit a budget
    progress: int  # percent


def can_guide(ballot: Ballot) -> bool:
    return len(ballot.rooms) > 1 and ballot.setup.open_rent > 0


def most_questions(ballot: Ballot) -> int:
    return 6 * len(ballot.rooms)


def is_costly(ballot: Ballot, choices: Sequence[int]) -> bool:
    """Whether `guide` is as much work as solving. It never is for a household, but a hundred rooms take a second."""
    return len(choices) * len(ballot.setup.rooms) > 2000


def guide(ballot: Ballot, choices: Sequence[int], budget: int | None = None) -> Guidance:
    """Where `choices`, a room of the set-up for each question so far, have led. Dropping the last one undoes it.

    No offer passes `budget`: all are lowered alike until the dearest fits. Only their differences matter, so the
    answers tell what the rooms are worth, and not what this person can afford, which the budget says by itself.
    """
    search = _Search(ballot, choices)
    enough, first_doubt = max(search.scale // 100, 1), _Search(ballot, ()).middle()[1]
    estimate, doubt = search.middle()
    rough = doubt > enough and len(choices) < most_questions(ballot)
    done = not rough or (len(ballot.rooms) == 2 and not search.differences)
    if done:
        progress = 100
    elif search.differences:
        progress = 100 * len(choices) // len(_DIFFERENCES).bit_length()
    else:  # each answer divides the doubt, so progress is counted in halvings
        progress = max(int(100 * np.log(first_doubt / doubt) / np.log(first_doubt / enough)), 0)
    question = search.question()
    over = 0 if budget is None else max(max(question) + ballot.common_part + ballot.personal_part - budget, 0)
    offers = ballot.by_room([rent - over for rent in question])
    return Guidance(ballot.by_room(estimate), offers, doubt, done, rough, over > 0, progress)


def nearest(ballot: Ballot, choices: Sequence[int], rents: Rents) -> Rents:
    """`rents` if they agree with every answer. Otherwise they are drawn together or apart just far enough."""
    search = _Search(ballot, choices)
    typed = [search.start[at] if rents[room] is None else rents[room] for at, room in enumerate(ballot.rooms)]
    worths = np.array(typed, dtype=np.int64)
    lowered, raised = (worths + search.gaps).min(axis=1), (worths - search.gaps.T).max(axis=1)
    if (lowered == worths).all() and typed == [rents[room] for room in ballot.rooms]:
        return rents
    between = (lowered + raised) // 2
    return ballot.by_room(_middle(np.subtract.outer(between, between), search.beds, search.total, search.step)[0])


class _Search:
    """What the answers so far leave open. Rooms count among those of the ballot."""

    def __init__(self, ballot: Ballot, choices: Sequence[int]) -> None:
        # Two rooms may differ by the whole rent, or in a big house by four even shares. The aim is a hundredth of that.
        people = len(ballot.setup.seekers)
        scale = max(ballot.setup.open_rent * min(people, 4) // people, 1)
        self.beds = [ballot.setup.rooms[room].beds for room in ballot.rooms]
        self.start = tuple(ballot.open_amounts(ballot.start.rooms))
        self.total = sum(beds * amount for beds, amount in zip(self.beds, self.start, strict=True))
        self.scale, self.step = scale, _round_step(scale // 500)
        self.gaps: Gaps = np.subtract.outer(self.start, self.start).astype(np.int64) + scale
        np.fill_diagonal(self.gaps, 0)
        self.differences: Sequence[int] = _DIFFERENCES if len(self.beds) == 2 else ()
        self.begun = False
        for room in choices:
            self.take(ballot.rooms.index(room))

    def question(self) -> tuple[int, ...]:
        if not self.begun:
            return self.start
        if not self.differences:
            return self.middle()[0]
        gap = self.start[0] - self.start[1] + self.scale * self.differences[len(self.differences) // 2] // 100
        return _middle(np.array([[0, gap], [-gap, 0]]), self.beds, self.total, self.step)[0]

    def take(self, room: int) -> None:
        self.gaps = _after_taking(self.gaps, room, self.question())
        half = len(self.differences) // 2
        self.differences = self.differences[:half] if room else self.differences[half + 1 :]
        self.begun = True

    def middle(self) -> tuple[tuple[int, ...], int]:
        rents, doubt = _middle(self.gaps, self.beds, self.total, self.step)
        return rents if self.begun else self.start, doubt


def _after_taking(gaps: Gaps, room: int, rents: Sequence[int]) -> Gaps:
    # Round rents can lie just outside what is still open. An answer there moves a bound no further than its opposite.
    above = np.maximum(np.array(rents, dtype=np.int64) - rents[room], -gaps[room])
    through_room = (gaps + above).min(axis=1)
    return np.minimum(gaps, through_room[:, None] + gaps[room])


def _middle(gaps: Gaps, beds: Sequence[int], total: int, step: int) -> tuple[tuple[int, ...], int]:
    """Round rents near the middle of each room's range, and how far the ends of the ranges are from them."""
    places, weights = sum(beds), np.array(beds, dtype=np.int64)
    highest = [Fraction(total + int(gap), places) for gap in gaps @ weights]
    lowest = [Fraction(total - int(gap), places) for gap in weights @ gaps]
    middles = [(high + low) / 2 for high, low in zip(highest, lowest, strict=True)]
    rents = [middle // step * step for middle in middles]
    left = total - sum(count * rent for count, rent in zip(beds, rents, strict=True))
    for room in sorted(range(len(beds)), key=lambda room: rents[room] - middles[room]):
        raised = min(step, left // beds[room])
        rents[room] += raised
        left -= raised * beds[room]
    doubt = max(max(high - rent, rent - low) for high, low, rent in zip(highest, lowest, rents, strict=True))
    return tuple(rents), -(-doubt // 1)


def _round_step(most: int) -> int:
    """The largest of 1, 5, 10, 50, 100, ... that is at most `most`."""
    power: int = 10 ** (len(str(max(most, 1))) - 1)
    return 5 * power if 5 * power <= most else power
