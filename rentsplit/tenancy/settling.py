"""Who pays whom, so that every balance comes to 0 in the fewest transfers.

A group whose balances add up to 0 needs one transfer fewer than it has members, so the plan with the most groups is
the shortest. Of several, take the one in which the first debtor pays the first creditor most, then the second, and so
on. What is left of that plan after any one transfer is again the best for what is left, so the advice holds still.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

EXACT = 12  # balances other than 0; each more doubles the work

Balance = tuple[int, int]  # a member, and what they are owed


class Transfer(NamedTuple):
    payer: int
    payee: int
    amount: int


def transfers(balances: Mapping[int, int]) -> list[Transfer]:
    """Nobody both pays and receives. Beyond `EXACT` balances, opposite ones are paired off and the rest is greedy."""
    left = sorted((member, amount) for member, amount in balances.items() if amount)
    plan: list[Transfer] = []
    for one in list(left) if len(left) > EXACT else ():
        if one[1] < 0 and (opposite := next((other for other in left if other[1] == -one[1]), None)):
            plan += _in_order([one, opposite])
            left = [other for other in left if other not in (one, opposite)]
    return sorted(plan + (_fewest(left) if len(left) <= EXACT else _in_order(left)))


def _fewest(balances: Sequence[Balance]) -> list[Transfer]:
    """A group is a number, with a bit for each balance."""
    sums = [0]
    for _member, amount in balances:
        sums += [total + amount for total in sums]
    smallest: dict[int, list[Transfer]] = {}  # the groups that add up to 0, and hold no other that does
    for group, total in enumerate(sums):
        if group and not total and not any(group & other == other for other in smallest):
            smallest[group] = _in_order([one for bit, one in enumerate(balances) if group >> bit & 1])

    @cache
    def best(rest: int) -> list[Transfer]:
        first = rest & -rest
        plans = (sorted(own + best(rest ^ one)) for one, own in smallest.items() if one & first and one & rest == one)
        return min(plans, key=lambda plan: (len(plan), [(a, b, -amount) for a, b, amount in plan]), default=[])

    return best(len(sums) - 1)


def _in_order(balances: Sequence[Balance]) -> list[Transfer]:
    """Each debtor in turn pays the first creditors who are still owed something."""
    owed = {member: amount for member, amount in balances if amount > 0}
    plan = []
    for payer, balance in balances:
        debt = -balance
        for payee in owed:
            if (amount := min(debt, owed[payee])) > 0:
                plan.append(Transfer(payer, payee, amount))
                debt -= amount
                owed[payee] -= amount
    return plan
