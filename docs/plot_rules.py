"""Draw the envy-free rents of a three-room house, with the point that each rule picks, into rules.svg."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import permutations
from math import atan2
from pathlib import Path

from allocation_engine import RULES, solve

BIDS, RENT = [[810, 600, 390], [750, 690, 360], [750, 660, 390]], 1800
ATTIC, GARDEN = range(730, 821, 10), range(630, 691, 10)  # the axes; the box room costs the rest


def corners() -> list[list[Fraction]]:
    """Where two people are each on the edge of envy, and nobody is past it."""
    rooms = solve(BIDS, RENT).assignment
    margins = {
        (own, other): BIDS[rooms.index(own)][own] - BIDS[rooms.index(own)][other]
        for own, other in permutations(range(3), 2)
    }
    found = []
    for base, first, second in permutations(range(3)):
        for one in (margins[first, base], -margins[base, first]):
            for two in (margins[second, base], -margins[base, second]):
                above = {base: 0, first: one, second: two}
                if all(above[own] - above[other] <= margin for (own, other), margin in margins.items()):
                    found.append([above[room] + Fraction(RENT - one - two, 3) for room in range(3)])
    middle = solve(BIDS, RENT, "robust").exact_prices
    by_angle = {atan2(prices[1] - middle[1], prices[0] - middle[0]): prices for prices in found}
    return [by_angle[angle] for angle in sorted(by_angle)]


def position(prices: Sequence[Fraction | int]) -> tuple[int, int]:
    return round(64 + 5 * (prices[0] - ATTIC[0])), round(40 + 5 * (GARDEN[-1] - prices[1]))


def text(x: int, y: int, words: object, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>'


def picture() -> str:
    (left, bottom), (right, top) = position([ATTIC[0], GARDEN[0]]), position([ATTIC[-1], GARDEN[-1]])
    outline = " ".join("{},{}".format(*position(prices)) for prices in corners())
    shapes = [
        '<rect width="540" height="390" fill="white"/>',
        f'<path d="M{left} {top}V{bottom}H{right}" fill="none" stroke="#666"/>',
        f'<polygon points="{outline}" fill="#dcefe9" stroke="#7fb5a5"/>',
        *(text(position([rent, 0])[0], bottom + 18, rent) for rent in ATTIC),
        *(text(left - 8, position([0, rent])[1] + 4, rent, "end") for rent in GARDEN),
        text((left + right) // 2, bottom + 40, f"Attic rent (the box room costs the rest of {RENT})"),
        text(left - 30, top - 18, "Garden rent", "start"),
        text(right, top - 18, "Shaded: nobody would swap", "end"),
    ]
    picked = defaultdict(list)
    for rule in RULES.values():
        if rule.balanced:
            picked[position(solve(BIDS, RENT, rule.id, favourite=0).exact_prices)].append(rule.id)
    for (x, y), names in picked.items():
        shapes.append(f'<circle cx="{x}" cy="{y}" r="4" fill="#14604b"/>')
        shapes.append(text(x + 8, y + 4, ", ".join(names), "start"))
    head = '<svg xmlns="http://www.w3.org/2000/svg" width="540" height="390" font-family="sans-serif" font-size="12">'
    return "\n".join([head, *shapes, "</svg>\n"])


if __name__ == "__main__":
    Path(__file__).with_name("rules.svg").write_text(picture(), encoding="utf-8")
