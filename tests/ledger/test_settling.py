"""The fewest transfers, against a search of every way to settle."""

import random
from collections import Counter

import pytest

from rentsplit.tenancy.settling import transfers


@pytest.fixture(autouse=True)
def database():
    pass


@pytest.fixture(autouse=True)
def today():
    pass


def fewest(amounts):
    """Hand the first balance to each other in turn."""
    first, *rest = amounts or [None]
    if not first:
        return fewest(rest) if rest else 0
    handed = ([*rest[:at], other + first, *rest[at + 1 :]] for at, other in enumerate(rest) if other * first < 0)
    return 1 + min(map(fewest, handed))


def after(balances, plan):
    left = Counter(balances)
    for payer, payee, amount in plan:
        left.update({payer: amount, payee: -amount})
    return left


def cases(count, sizes, most):
    draw = random.Random(25)
    for _case in range(count):
        amounts = [draw.randint(-most, most) for _one in range(draw.choice(sizes) - 1)]
        yield dict(enumerate([*amounts, -sum(amounts)]))


def test_no_plan_is_shorter():
    for balances in cases(150, range(1, 8), 5):
        assert len(transfers(balances)) == fewest(list(balances.values())), balances


def test_paying_one_transfer_leaves_the_others_as_they_are():
    for balances in [dict(enumerate([-4, 1, -1, 5, -1])), *cases(200, range(2, 9), 5), *cases(8, [12], 4)]:
        plan = transfers(balances)
        for paid in plan:
            assert transfers(after(balances, [paid])) == [one for one in plan if one != paid], balances


def test_everything_is_settled_and_nobody_both_pays_and_receives():
    for balances in cases(60, [3, 12, 13, 20, 100], 30):
        plan = transfers(balances)
        assert not any(after(balances, plan).values())
        assert not {one.payer for one in plan} & {one.payee for one in plan}
        assert all(one.amount > 0 for one in plan)
        assert len(plan) < len(balances)
