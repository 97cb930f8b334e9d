import random
from dataclasses import replace

import pytest

from rentsplit.problem.bidding import check_total, level
from rentsplit.problem.types import Room
from rentsplit.splits.solving import solve
from rentsplit.splits.workings import MOST_WORKED, can_be_worked

from .test_books import books_of, by_rule, gain_of_lie, notes
from .test_mediation import PAPER, house


def random_house(rng, **options):
    size, spread = rng.randint(2, 5), rng.choice([3, 300])
    setup, bids = house([[rng.randint(0, spread) for _ in range(size)] for _ in range(size)], 1000, **options)
    return setup, [level(setup, bid) for bid in bids]


def test_each_step_of_the_mediation_has_its_assessment_matrix():
    books = books_of(*house(PAPER, 100))
    assert books.steps.rows[0].assessments == ((0, -20, -15, -10), (10, 0, -10, -20), (-50, 0, 0, 5), (0, -5, -15, 0))
    assert books.steps.rows[-1].assessments == tuple(row.differences for row in books.opinions.rows)


def test_the_common_part_is_no_part_of_an_assessment():
    plain, common = books_of(*house(PAPER, 100)), books_of(*house(PAPER, 140, common_rent=40))
    assert [step.assessments for step in plain.steps.rows] == [step.assessments for step in common.steps.rows]


def test_the_steps_say_who_pays_less():
    books = books_of(*house([[4 * bid for bid in row] for row in PAPER], 400))
    assert [step.text for step in books.linking.rows[1].steps] == ["B, C and D: 5 less. Everyone else: 15 more."]
    assert [(step.off, step.rents) for step in books.discounts.rows[1].steps] == [
        (20, (200, 100, 40, 80)),
        (5, (195, 95, 35, 75)),
    ]


def test_a_shortfall_is_told_as_paying_more():
    assert "more" in books_of(*house(PAPER, 200, free_bids=True)).discounts.rows[0].steps[-1].text


@pytest.mark.slow
def test_both_methods_end_at_the_low_end_of_the_range_and_average_to_the_rule():
    rng = random.Random(0)
    for _ in range(30):
        books = books_of(*random_house(rng, common_rent=rng.choice([0, 100])))
        for cases in (books.linking.rows, books.discounts.rows):
            ends = [(case.steps[-1].rents if case.steps else case.start)[at] for at, case in enumerate(cases)]
            assert ends == [row.low for row in books.ranges.rows]
        shares = by_rule(books.rules)["average-discount"].split.shares
        assert books.average.rows == pytest.approx([share.rent for share in shares], abs=1)


@pytest.mark.slow
@pytest.mark.parametrize("rule", ["maximin", "min-max-rent", "least-gain", "robust"])
def test_each_lie_could_be_bid_and_gains_what_it_says_which_is_about_the_most(rule):
    rng, count = random.Random(rule), 0
    for _ in range(12):
        setup, bids = random_house(rng, rule=rule, avoid_negative=False)
        books = books_of(setup, bids)
        found = {lie.person: lie for lie in books.lies.rows}
        for at, (person, most) in enumerate(zip(setup.people, by_rule(books.gains)[rule].amounts, strict=True)):
            lie = found.get(person.name)
            assert (lie.gain if lie else 0) == pytest.approx(most, abs=3)
            if lie:
                count += 1
                check_total(setup, bid := replace(bids[at], rooms=lie.bids))
                assert gain_of_lie(setup, bids, at, bid)[0] == lie.gain
    assert count > 10


def test_a_lie_in_a_house_with_a_shared_room_has_one_bid_for_that_room():
    setup, bids = house([[300, 600], [400, 400], [380, 440]], 1200, rooms=(Room("Twin", beds=2), Room("Single")))
    lie = books_of(setup, bids).lies.rows[0]
    assert (lie.person, lie.room, len(lie.bids)) == ("A", "Single", 2)
    assert lie.rent == solve(setup, bids).shares[0].rent - lie.gain


@pytest.mark.parametrize(
    ("options", "reason"), [({"extra_rows": [[5], [1]]}, "extras"), ({"rule": "strategy-proof"}, "no lie pays")]
)
def test_where_no_lie_is_shown_the_note_says_why(options, reason):
    view = books_of(*house([[70, 30], [50, 50]], 100, **options)).lies
    assert not view.rows
    assert reason in notes(view)


def test_the_working_is_left_out_where_the_papers_model_does_not_hold():
    setup, bids = house([[70, 30], [50, 50]], 100)
    ruled_out = replace(setup, people=(replace(setup.people[0], cannot_take=(1,)), setup.people[1]))
    swapped = replace(setup, people=(replace(setup.people[0], room=1), replace(setup.people[1], room=0)))
    assert can_be_worked(solve(setup, bids), bids)
    assert not can_be_worked(solve(ruled_out, [replace(bids[0], rooms=(70, None)), bids[1]]), bids)
    assert not can_be_worked(solve(swapped, bids), bids)


def test_the_working_is_left_out_for_a_large_house():
    size = MOST_WORKED + 1
    books = books_of(*house([[100 * (i == j) for j in range(size)] for i in range(size)], 100))
    assert {notes(view) for view in (books.linking, books.discounts, books.lies) if not view.rows} == {
        "This is left out for more than 8 people."
    }
    assert {step.assessments for step in books.steps.rows} == {()}
