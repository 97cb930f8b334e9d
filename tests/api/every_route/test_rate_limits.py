import pytest

from rentsplit.houses.models import House

from ..cast import named, problem, setup
from ..table import IN_HOUSE, ROWS, STAGES, only, undone

SPENDS = {
    "create": {"POST houses/", "POST calculator/save/", "POST shortlists/", "POST houses/{id}/furniture/"},
    "mail": {"PUT houses/{id}/email/", "POST houses/{id}/code/mail/", "POST houses/{id}/reminder/"},
    "code": {"POST code/", "POST invitation/", "POST houses/{id}/pin/", "POST houses/{id}/email/confirmation/"},
    "solve": {
        "POST solve/",
        "POST solve/open/",
        "POST solve/by-size/",
        "POST houses/{id}/proposals/swap/",
        "POST calculator/open-books/",
        "POST calculator/check/",
        "POST calculator/table/",
        "POST calculator/result.csv",
        "POST calculator/save/",
        "POST houses/{id}/retry/",
        "POST solve/shortlist/",
        "PUT houses/{id}/shortlist/people/",
        "PUT houses/{id}/shortlist/answers/",
        "POST houses/{id}/shortlist/flats/",
        "PATCH houses/{id}/shortlist/flats/{flat}/",
        "POST houses/{id}/shortlist/flats/{flat}/take/",
        "GET houses/{id}/open-books/views/",
    },
    "check": {
        "POST houses/",
        "PUT houses/{id}/",
        "PATCH houses/{id}/",
        "POST houses/{id}/by-size/",
        "POST houses/{id}/proposals/",
        "POST houses/{id}/proposals/preview/",
        "POST houses/{id}/changes/",
        "POST houses/{id}/changes/preview/",
        "DELETE houses/{id}/changes/{change}/",
        "POST houses/{id}/move/",
        "GET houses/{id}/timeline/",
        "GET houses/{id}/changes/{change}/",
        "POST houses/{id}/proposals/new-rent/",
        "GET houses/{id}/entries.csv",
        "GET houses/{id}/balances/",
        "POST houses/{id}/imports/",
        "POST shortlists/",
    },
    "guide": {"POST houses/{id}/bid/guide/"},
    "write": {str(row) for row in IN_HOUSE if row.method != "GET"},
    "wrong-token": set(),
}


@pytest.mark.slow
@pytest.mark.parametrize("action", SPENDS)
def test_a_spent_limit_stops_its_own_routes_and_no_others(api, rate_limit, mail_links, action):
    houses, stopped = dict(zip(STAGES, only(api, *STAGES), strict=True)), set()
    rate_limit(action, 0)
    for row in ROWS:
        house = houses[row.stage]
        with undone():
            response = row.send(house, house.tokens[row.holder])
        assert response.status_code in (429, row.status)
        if response.status_code == 429:
            stopped.add(str(row))
    assert stopped == SPENDS[action]


def test_one_try_too_many_is_told_how_long_to_wait(api, rate_limit):
    rate_limit("solve", 2, seconds=60)
    *allowed, refused = (api.send("POST", "solve/", problem()) for _ in range(3))
    assert [response.status_code for response in allowed] == [200, 200]
    assert (refused.status_code, refused["Retry-After"]) == (429, "60")
    assert refused.json() == {"code": "throttled", "detail": "Too many tries. Try again in 60 seconds.", "errors": {}}


def test_a_forged_address_does_not_escape_and_a_refused_set_up_costs_nothing(api, rate_limit):
    rate_limit("create", 1)
    api.expect(400, "POST", "houses/", setup(rent="lots"))
    api.expect(201, "POST", "houses/", setup())
    assert api.send("POST", "houses/", setup(), **{"X-Forwarded-For": "203.0.113.9"}).status_code == 429
    assert House.objects.count() == 1


def test_wrong_tokens_and_unknown_ids_count_together_and_lock_no_housemate_out(api, rate_limit):
    house = api.seated()
    rate_limit("wrong-token", 4)
    guesses = [
        (f"houses/{house.id}/bid/", "A" * 22),
        (f"houses/{house.id}/bid/", house.tokens["join"]),
        (f"houses/{'A' * 22}/", None),
        ("token/", "A" * 22),
    ]
    house.expect(401, "GET", "bid/")  # no token is no guess
    assert [api.send("GET", path, token=token).status_code for path, token in guesses] == [401, 403, 404, 401]
    assert [api.send("GET", path, token=token).status_code for path, token in guesses] == [429] * 4
    assert house.get("bid/", "Ana")["person"] == "Ana"


def test_the_guide_counts_as_solving_only_in_a_very_large_house(api, rate_limit):
    usual, large = (api.seated(rooms=named(f"Room {number}" for number in range(size))) for size in (12, 100))
    rate_limit("solve", 0)
    usual.expect(200, "POST", "bid/guide/", {"choices": [0] * 72}, "Ana")
    large.expect(429, "POST", "bid/guide/", {"choices": [0] * 72}, "Ana")
