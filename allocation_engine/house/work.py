"""Bounds on searches. They count work, not time, so the same input gives the same answer on any machine.

A unit of work is about a microsecond of a slow core on the worst input of that size.
"""

from __future__ import annotations


class Work:
    """What one search may still do."""

    def __init__(self, allowance: int) -> None:
        self.left = allowance
        self.ran_out = False

    def allows(self, cost: int) -> bool:
        """Charge for a step, unless nothing is left. The first step is always allowed."""
        if self.left <= 0:
            self.ran_out = True
            return False
        self.left -= cost
        return True


def matching_cost(rows: int, columns: int) -> int:
    """Building a table and finding its best matching."""
    return 100 + rows * columns * (rows + 30) // 800


def lattice_cost(size: int) -> int:
    """Finding the envy-free prices of a square problem, and looking whether they fit some limits."""
    return 150 + 15 * size + size * size * (size + 30) // 200


def stretching_cost(people: int) -> int:
    """The stretched split of one hand-out."""
    return 500 + 30 * people**3
