"""No input gives a 500: each form is sent again and again, with seeded nonsense in some of its fields."""

import random

import pytest

from tests.cast import Home
from tests.web.reader import Browser, as_member

pytestmark = pytest.mark.django_db(transaction=True)

NONSENSE = [
    *(
        None,
        "",
        " ",
        "on",
        "0",
        "1",
        "2",
        "-1",
        "0.01",
        "1e999",
        "NaN",
        "²",
        "١٢٣",
        "9" * 19,
        "9" * 5000,
        "50%",
        "999%",
    ),
    *("10000000000", "-10000000000", "\x00", "\u202e", "<b>", "%(x)s", "{}", "Ana", "JPY", "KWD", "things", "receive"),
    *("between", "equal", "favour", "strategy-proof", "robust", "0,1,2," * 400),
]
ORDERS = ["guide", "take-0", "take-9", "equal", "start", "keep", "send", "restart", "remove-rooms-x", "add-", "-"]
SWITCHES = ["with_beds", "with_couples", "with_extras", "with_limits", "choices", "rooms.99999.name", "direction"]
HOUSE = {"extras": [{"name": "Bins", "chore": True}], "common_rent": "300", "free_bids": True}


def solved():
    return Home(**HOUSE).all_bid(extra_bids=["-5"])


FORMS = {
    "edit": lambda: Browser().get(Home(**HOUSE).manage_url + "edit/"),
    "join": lambda: Browser().get(Home().join_url),
    "bid": lambda: as_member(Home(extras=["Cellar"]), "Ana"),
    "adjust": lambda: as_member(solved(), "Ana", "adjust/"),
    "new rent": lambda: Browser().get(solved().manage_url + "changes/rent/"),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", FORMS)
def test_nonsense_gets_an_answer_in_words(name):
    rng, page = random.Random(name), FORMS[name]()
    form = page.forms[0]
    names = [*sorted(form["fields"].keys() - {"csrfmiddlewaretoken"}), "person", *SWITCHES]
    statuses, complained = set(), False
    for _ in range(80):
        data = form["fields"] | {field: rng.choice(NONSENSE) for field in rng.sample(names, rng.randint(1, 4))}
        data["do"] = rng.choice([*ORDERS, "send", "send", "save", *["review"] * 12 * (name == "new rent")])
        answer = page.browser.post(form["action"], {key: text for key, text in data.items() if text is not None})
        statuses.add(answer.status)
        complained |= answer.status == 400 or 'class="error"' in answer.html
    assert complained
    assert statuses <= {200, 400, 409}
