"""Help to bid: "At these rents, which room would you take?", asked until the answers pin a bid down.

Taking room j at rents p says that v[k] - v[j] <= p[k] - p[j] for every other room k. The guide keeps the tightest
such bound for each pair of rooms, and asks next in the middle of what they leave open.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from .types import Setup

Gaps = NDArray[np.int64]  # [j, k]: the most that room j can still be worth above room k


@dataclass(frozen=True)
class Guidance:
    rents: tuple[int, ...]  # per bed: the next question, or once `done` the bid
    doubt: int  # the most that a room's true worth can be away from `rents`
    done: bool
    progress: int  # percent


def can_guide(setup: Setup) -> bool:
    return len(setup.rooms) > 1 and setup.rent > setup.common_rent


def most_questions(setup: Setup) -> int:
    return 6 * len(setup.rooms)


def guide(setup: Setup, choices: Sequence[int]) -> Guidance:
    """Where `choices`, a room for each question so far, have led. Dropping the last one undoes it."""
    people, rent = len(setup.people), setup.rent - setup.common_rent
    total = rent * setup.places // people
    # Two rooms may differ by the whole rent, or in a big house by four even shares. The aim is a hundredth of that.
    scale = max(rent * min(people, 4) // people, 1)
    beds = [room.beds for room in setup.rooms]
    enough, step = max(scale // 100, 1), _round_step(scale // 500)
    gaps = np.full((len(beds), len(beds)), scale, dtype=np.int64)
    np.fill_diagonal(gaps, 0)
    rents, doubt = _middle(gaps, beds, total, step)
    first_doubt = doubt
    for room in choices:
        gaps = _after_taking(gaps, room, rents)
        rents, doubt = _middle(gaps, beds, total, step)
    done = doubt <= enough or len(choices) >= most_questions(setup)
    # Each answer divides the doubt, so progress is counted in halvings.
    progress = 100 if done else int(100 * np.log(first_doubt / doubt) / np.log(first_doubt / enough))
    return Guidance(rents, doubt, done, max(progress, 0))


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
