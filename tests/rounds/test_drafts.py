"""A bid in the making is private, and goes when it has served."""

import pytest

from rentsplit.houses.models import Draft, Event
from rentsplit.houses.rounds.bids import own_bid
from rentsplit.houses.setup.founding import delete_house
from tests.cast import BIDS
from tests.web.reader import Browser, as_member, room_fields

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def review(home):
    return as_member(home, "Ana").press("review", room_fields(home, BIDS["Ana"]) | {"budget": "1777.77"})


@pytest.mark.slow
def test_a_draft_is_shown_only_to_its_owner_and_only_with_the_cookie(home, review):
    assert "1,311.17" in review.browser.get(home.url("Ana") + "bid/review/").text
    pages = [Browser().get(home.url("Ana") + tail) for tail in ("", "bid/", "bid/review/", "bid/guide/1/")]
    assert all("Are you Ana?" in page.text for page in pages)
    pages += [as_member(home, "Ben", tail) for tail in ("", "bid/", "bid/review/")]
    pages += [Browser().get(url) for url in (home.manage_url, home.join_url, home.result_url)]
    assert not any(secret in page.html for page in pages for secret in ("311.17", "777.77"))


def test_a_draft_is_no_bid_and_leaves_no_record(home):
    form = as_member(home, "Ana")
    events = Event.objects.count()
    form.press("review")
    assert (Draft.objects.count(), Event.objects.count(), len(home.state.missing)) == (1, events, 3)


@pytest.mark.parametrize("ending", ["sent", "reset", "deleted", "removed"])
def test_a_draft_goes_when_it_has_served(home, review, ending):
    assert Draft.objects.count() == 1
    {
        "sent": lambda: review.press("send"),
        "reset": lambda: home.reset("Ana"),
        "deleted": lambda: delete_house(home.house),
        "removed": lambda: home.edit(people=["Ben", "Chloe"]),
    }[ending]()
    assert not Draft.objects.exists()


def test_unsent_changes_do_not_count_and_can_be_discarded(home):
    home.bid("Ana")
    as_member(home, "Ana", "bid/").press("review", room_fields(home, BIDS["Ben"]))
    form = as_member(home, "Ana", "bid/")
    assert "your earlier bid still counts" in form.text
    assert own_bid(home.state, home.member("Ana")).rooms[0] == 131117
    assert "1,311.17" in form.press("discard").fields.values()


def test_the_review_sends_what_it_showed_whatever_another_tab_has_typed(home, review):
    as_member(home, "Ana").press("review", room_fields(home, BIDS["Ben"]))
    review.press("send")
    assert own_bid(home.state, home.member("Ana")).rooms == (131117, 102329, 66554)


@pytest.mark.slow
def test_every_post_redirects(home):
    form = as_member(home, "Ana")
    question = form.press("guide")
    review = form.press("review")
    pages = [question, review, question.press("take-0"), question.press("change")]
    pages += [
        form.press("review", room_fields(home, ["\0", "x" * 9000, ""])),
        review.press("send"),
        form.press("start"),
    ]
    home.all_bid()
    pages += [review.press("send"), question.press("take-0"), form.press("review")]
    assert [(bool(page.response.redirect_chain), page.status) for page in pages] == [(True, 200)] * len(pages)


def test_a_draft_reads_as_before_once_the_currency_is_corrected(home, review):
    home.edit(currency="EUR")
    page = as_member(home, "Ana")
    assert ('value="1311.17"' in page.html, "€3,000" in page.text) == (True, True)
