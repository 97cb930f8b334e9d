import random
from dataclasses import replace

import pytest

from allocation_engine import RULES
from rentsplit.problem import limits
from rentsplit.problem.types import Bid, Person, Room
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.solving import solve
from rentsplit.wording.books import MOST_IN_LISTS, MOST_IN_PAIRS, open_books

from .test_mediation import PAPER, house

VIEWS = ("opinions", "steps", "rules", "ranges", "gains")


def books_of(setup, bids, **options):
    return open_books(solve(setup, bids), bids, str, **{"budgets_sealed": False, **options})


def shown(books):
    return {name for name in VIEWS if getattr(books, name).rows}


def notes(view):
    return " ".join(view.notes)


def by_rule(view):
    return {row.rule: row for row in view.rows}


def gain_of_lie(setup, bids, liar, lie):
    """What `liar` truly gains by bidding `lie`, and whether the same shares are on offer afterwards."""
    honest, lied = solve(setup, bids), solve(setup, [*bids[:liar], lie, *bids[liar + 1 :]])
    before, after = (bids[liar].worth(o.shares[liar]) - o.shares[liar].rent for o in (honest, lied))
    bundles = [sorted((share.room, share.extras) for share in o.shares) for o in (honest, lied)]
    return after - before, bundles[0] == bundles[1]


def test_each_row_of_opinions_is_one_persons_bids_less_the_rents():
    rows = books_of(*house(PAPER, 100)).opinions.rows
    assert rows[1].bids == (60, 40, 15, 10)
    assert [row.differences for row in rows] == [(5, -5, 0, 0), (15, 15, 5, -10), (-45, 15, 15, 15), (5, 10, 0, 10)]


def test_every_rule_of_the_registry_has_a_split_or_a_reason():
    rules = by_rule(books_of(*house([[15, 18], [6, 22]], 20, rule="least-gain")).rules)
    assert list(rules) == list(RULES)
    assert [rule for rule, row in rules.items() if row.in_use] == ["least-gain"]
    assert [share.rent for share in rules["strategy-proof"].split.shares] == [0, 3]
    assert rules["favour"].split is None
    assert "Nobody was named" in rules["favour"].why_not


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"extra_rows": [[5], [1]]}, "extras"),
        ({"round_to": 5}, "round"),
        ({"rooms": (Room("R0", max_rent=90), Room("R1"))}, "maximum rent"),
    ],
)
def test_the_unbalanced_rule_says_what_it_refuses(options, reason):
    books = books_of(*house([[70, 30], [50, 50]], 100, **options))
    assert reason in by_rule(books.rules)["strategy-proof"].why_not
    assert "strategy-proof" not in by_rule(books.gains)


def test_limits_that_only_the_unbalanced_rule_can_meet_rule_out_the_others():
    rooms = (Room("R0", min_rent=80), Room("R1", min_rent=80))
    books = books_of(*house([[70, 30], [50, 50]], 100, rule="strategy-proof", rooms=rooms))
    assert "fits the limits" in by_rule(books.rules)["maximin"].why_not
    assert "may lie outside" in notes(books.ranges)


def test_all_rules_keep_to_the_houses_limits():
    books = books_of(*house([[90, 10], [40, 60]], 100, rooms=(Room("R0", max_rent=45), Room("R1"))))
    assert {row.split.shares[0].rent for row in books.rules.rows if row.split} == {45, 40}
    assert "limits move" in notes(books.rules)


def test_with_sealed_budgets_the_rule_in_use_shows_the_real_split_and_the_notes_say_so():
    setup, bids = house([[90, 10], [40, 60]], 100)
    split = solve(setup, [replace(bids[0], budget=55), bids[1]])
    books = open_books(split, bids, str)
    rules = by_rule(books.rules)
    assert (rules["maximin"].split.shares[0].rent, rules["least-gain"].split.shares[0].rent) == (55, 65)
    assert all("udgets" in notes(view) for view in (books.rules, books.ranges, books.gains))
    assert "udgets" not in notes(books_of(setup, bids).rules)


@pytest.mark.parametrize("seed", range(10))
def test_ranges_are_those_of_a_search_over_all_rents(seed):
    rng = random.Random(seed)
    setup, bids = house([[3 * rng.randrange(5) for _room in range(3)] for _person in range(3)], 18)
    split = solve(setup, bids)
    worth = [[bid.worth(share) for share in split.shares] for bid in bids]
    balanced = ((a, b, 18 - a - b) for a in range(-12, 25) for b in range(-12, 25))
    calm = [p for p in balanced if all(worth[i][i] - p[i] >= worth[i][j] - p[j] for i in range(3) for j in range(3))]
    ranges = books_of(setup, bids).ranges.rows
    assert [(row.low, row.high) for row in ranges] == [(min(rents), max(rents)) for rents in zip(*calm, strict=True)]


def test_ranges_include_the_common_part():
    setup, bids = house([[70, 30], [50, 50]], 130, common_rent=30, people=(Person("A", 2), Person("B")))
    assert [(row.low, row.high) for row in books_of(setup, bids).ranges.rows] == [(70, 90), (40, 60)]


@pytest.mark.parametrize("rule", [rule.id for rule in RULES.values() if rule.balanced])
@pytest.mark.parametrize("kind", ["plain", "beds", "couple"])
def test_a_real_lie_attains_the_stated_gain(rule, kind):
    rng = random.Random(f"{rule} {kind}")
    options = {
        "plain": {},
        "beds": {"rooms": (Room("R0", beds=2), Room("R1"))},
        "couple": {"people": (Person("A", 2), Person("B"), Person("C")), "common_rent": 400},
    }[kind]
    rooms = 2 if kind == "beds" else 3
    rows = [[rng.randrange(2000) for _room in range(rooms)] for _person in range(3)]
    setup, bids = house(rows, 1500, rule=rule, favourite=1, **options)
    stated = by_rule(books_of(setup, bids).gains)[rule].amounts
    for liar in range(3):
        best = solve(replace(setup, rule="favour", favourite=liar, avoid_negative=False), bids).shares
        prices = {share.room: share.room_part for share in best}
        lie = Bid(tuple(prices[room] + 3 * (room == best[liar].room) for room in range(rooms)))
        assert stated[liar] - 4 <= gain_of_lie(setup, bids, liar, lie)[0] <= stated[liar] + 1


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["plain", "limits", "spare", "extras"])
def test_no_lie_that_keeps_the_shares_beats_the_stated_gain(kind):
    rng = random.Random(kind)
    rooms, extras = 3 if kind == "spare" else 2, int(kind == "extras")

    def amounts(count):
        return tuple(rng.randrange(100) for _each in range(count))

    tried = 0
    for _house in range(8):
        options = {"rooms": (Room("R0", max_rent=55), Room("R1"))} if kind == "limits" else {}
        setup, bids = house([amounts(rooms), amounts(rooms)], 100, [amounts(extras), amounts(extras)], **options)
        for _lie in range(15):
            try:
                gain, same_shares = gain_of_lie(setup, bids, 0, Bid(amounts(rooms), amounts(extras)))
            except NoSplitFits:
                continue
            if same_shares:
                tried += 1
                assert gain <= by_rule(books_of(setup, bids).gains)["maximin"].amounts[0] + 1
    assert tried > 20


@pytest.mark.parametrize(
    ("rows", "extra_rows", "lie", "warning"),
    [
        ([[50, 50, 40], [50, 50, 0]], None, Bid((0, 0, 2)), "which stay empty"),
        ([[], [], []], [[90, 90], [0, 91], [60, 30]], Bid((), (62, 92)), "moves an extra"),
    ],
)
def test_lies_that_change_the_shares_can_gain_more_and_a_note_says_so(rows, extra_rows, lie, warning):
    setup, bids = house(rows, 100, extra_rows)
    gains = books_of(setup, bids).gains
    gain, same_shares = gain_of_lie(setup, bids, 0, lie)
    assert not same_shares
    assert gain > by_rule(gains)["maximin"].amounts[0] + 1
    assert warning in notes(gains)


def test_a_plain_house_needs_no_note_on_its_gains():
    gains = books_of(*house([[15, 18], [6, 22]], 20)).gains
    assert gains.notes == ()
    assert by_rule(gains)["strategy-proof"].amounts == (0, 0)
    assert len(set(by_rule(gains)["least-gain"].amounts)) == 1


def test_one_person_has_nobody_to_compare_with():
    books = books_of(*house([[60, 40]], 100))
    assert shown(books) == set()
    assert all("one person" in notes(getattr(books, name)) for name in VIEWS)


@pytest.mark.parametrize(
    ("people", "views"),
    [(MOST_IN_PAIRS, set(VIEWS)), (MOST_IN_PAIRS + 1, {"rules", "ranges", "gains"}), (MOST_IN_LISTS + 1, set())],
)
def test_views_are_left_out_above_their_stated_sizes(people, views):
    books = books_of(*house([[i * j for j in range(people)] for i in range(people)], 1000))
    assert shown(books) == views
    assert all("left out for more than" in notes(getattr(books, name)) for name in set(VIEWS) - views)


def test_bids_that_add_up_past_the_largest_amount_leave_out_only_what_they_must():
    books = books_of(*house([[limits.AMOUNT, 0], [0, 0]], 100, [[limits.AMOUNT], [0]]))
    assert shown(books) == {"opinions", "rules"}
    assert "largest amount" in notes(books.ranges)


def test_a_split_set_by_hand_has_opinions_only():
    setup, bids = house(PAPER, 100)
    split = solve(setup, bids)
    assert shown(open_books(replace(split, shares=split.shares[::-1], max_envy=None), bids, str)) == {"opinions"}


def test_no_bid_can_reach_a_log_through_a_repr():
    books = books_of(*house([[7771, 2229], [5553, 4447]], 10_000))
    assert "7771" not in repr(books) + repr(books.opinions.rows)
