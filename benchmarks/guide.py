"""Measures the bidding guide on simulated people: `python -m benchmarks.guide`."""

import random
from collections.abc import Sequence
from statistics import mean

from rentsplit.money.currency import Currency
from rentsplit.problem.ballots import Ballot
from rentsplit.problem.guide import guide
from rentsplit.problem.types import Person, Room, Setup

PEOPLE = 2000


def plain_house(rooms: int, rent: int) -> Setup:
    names = [str(number) for number in range(rooms)]
    return Setup(Currency("USD", 2), rent, tuple(map(Room, names)), tuple(map(Person, names)))


def true_values(rng: random.Random, rooms: int, rent: int) -> list[int]:
    """Any division of the rent, all equally likely, in which no room is worth more than four even shares."""
    while True:
        cuts = sorted(rng.randint(0, rent) for _ in range(rooms - 1))
        values = [high - low for low, high in zip([0, *cuts], [*cuts, rent], strict=True)]
        if max(values) * rooms <= 4 * rent:
            return values


def alike_values(rng: random.Random, rooms: int, rent: int) -> list[int]:
    """Two rooms that differ by at most a fifth of the rent."""
    first = rng.randint(rent * 2 // 5, rent * 3 // 5)
    return [first, rent - first]


def interview(setup: Setup, values: Sequence[int], budget: int | None = None) -> tuple[int, int]:
    """How many questions the first person is asked if these are their values, and their bid's largest error."""
    ballot = Ballot(setup, 0)
    choices: list[int] = []
    while not (guidance := guide(ballot, choices, budget)).done:
        gains = [value - rent for value, rent in zip(values, ballot.open_amounts(guidance.offers), strict=True)]
        choices.append(ballot.rooms[gains.index(max(gains))])
    found = ballot.open_amounts(guidance.estimate)
    return len(choices), max(abs(value - rent) for value, rent in zip(values, found, strict=True))


def main() -> None:
    rng = random.Random(0)
    print("| Rooms | Questions, mean | Questions, most | Error, mean | Error, largest |\n|---|---|---|---|---|")
    cases = [("2, alike", 2, alike_values), *((str(rooms), rooms, true_values) for rooms in (2, 3, 4, 6, 12))]
    for label, rooms, draw in cases:
        questions, errors = [], []
        for _ in range(PEOPLE if rooms <= 4 else PEOPLE // 10):
            rent = rng.randint(200 * rooms, 1500 * rooms) * 100
            asked, error = interview(plain_house(rooms, rent), draw(rng, rooms, rent))
            questions.append(asked)
            errors.append(error / rent)
        print(f"| {label} | {mean(questions):.1f} | {max(questions)} | {mean(errors):.2%} | {max(errors):.2%} |")


if __name__ == "__main__":
    main()
