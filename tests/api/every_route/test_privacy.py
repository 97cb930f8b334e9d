"""A bid or budget is shown to its owner alone."""

from decimal import Decimal

import pytest

from ..cast import BIDS, BUDGETS, MOMENT, PEOPLE, TIGHT, named, problem, rents, shares
from ..table import IN_HOUSE, staged, undone

pytestmark = pytest.mark.slow


def everything_seen_by(house, who, refusals=False):
    """All answers that `who` can get from the house as it is. What they change is undone.

    A wrong kind of token and an unknown field are refused in the same words in every house: those are the `refusals`.
    """
    seen = []
    for row in (row for row in IN_HOUSE if refusals or row.admits(who)):
        for body in (None, {"nonsense": 1}) if row.body and refusals else (None,):
            with undone():
                response = row.send(house, house.tokens[who], body)
            assert response.status_code < 500
            seen.append(response.content.decode())
    return MOMENT.sub("", "\n".join(seen))  # its microseconds could spell an amount


def secrets_in(text, budgets=BUDGETS):
    """Whose bids, and whose budget, `text` holds: as decimals or as minor units."""

    def holds(amount):
        return amount in text or amount.replace(".", "") in text

    return (
        {name for name in PEOPLE if any(map(holds, BIDS[name]))},
        {name for name in PEOPLE if holds(budgets[name])},
    )


def assert_each_sees_only_their_own(house, owners=PEOPLE, budgets=BUDGETS, refusals=False):
    for who in house.tokens:
        own = {who} & set(owners)
        assert secrets_in(everything_seen_by(house, who, refusals), budgets) == (own, own), who


@pytest.mark.parametrize("stage", ["collecting", "failed", "ready", "proposed"])
def test_no_route_gives_a_bid_or_budget_to_anyone_else(api, stage):
    assert_each_sees_only_their_own(staged(api, stage), refusals=stage == "proposed")


def test_bids_of_an_earlier_round_are_offered_to_their_owners_alone(api):
    house = staged(api, "opened")
    house.expect(201, "POST", "rounds/", who="organiser")
    assert_each_sees_only_their_own(house)


@pytest.mark.slow
@pytest.mark.parametrize("stage", ["collecting", "ready", "proposed", "opened"])
@pytest.mark.parametrize("new_round", [False, True])
def test_whoever_takes_a_reset_member_reads_nothing_that_was_bid_before(api, stage, new_round):
    house = staged(api, stage)
    house.reset("Ana")
    house.claim("Ana")
    if new_round:
        house.expect(
            200,
            "PATCH",
            "",
            {"rooms": named(["Attic", "Garden", "Corner"]), "round_to": 5, "restart": True},
            "organiser",
        )
    assert_each_sees_only_their_own(house, owners=["Ben", "Cy"])


@pytest.mark.slow
@pytest.mark.parametrize("holdout", PEOPLE)
def test_books_stay_shut_while_one_person_has_not_agreed(api, holdout):
    house = api.solved()
    house.open_books(*(name for name in PEOPLE if name != holdout))
    assert_each_sees_only_their_own(house)


def test_open_books_show_bids_to_housemates_alone_and_budgets_to_nobody(api):
    house = staged(api, "opened")
    for who in house.tokens:
        expected = (set(PEOPLE), {who}) if who in PEOPLE else (set(), set())
        assert secrets_in(everything_seen_by(house, who)) == expected, who


def test_books_shut_again_when_one_person_takes_it_back(api):
    house = staged(api, "opened")
    house.expect(200, "PUT", "open-books/", {"opened": False}, "Cy")
    assert_each_sees_only_their_own(house)


def test_when_budgets_do_not_fit_the_result_says_only_that(api):
    house = api.solved(TIGHT)
    result = house.get("result/")
    assert "budgets are in the way" in result.pop("reason")
    assert (result.pop("standing"), result.pop("history_before")) == (None, None)
    assert result == {"status": "infeasible", "kind": "budgets", "round": 1, "proposal_open": True, "history": []}
    assert_each_sees_only_their_own(house, budgets=TIGHT)


def test_a_sealed_proposal_shows_each_person_only_their_own_share_and_excess(api):
    house = api.solved(TIGHT)
    offers = {name: house.get("proposals/open/", name) for name in PEOPLE}
    for name, offer in offers.items():
        assert (offer["kind"], offer["sealed"], offer["split"], offer["explanation"]) == ("closest", True, None, None)
        assert offer["share"]["person"] == name
        assert Decimal(offer["over_budget"]) == max(Decimal(offer["share"]["rent"]) - Decimal(TIGHT[name]), 0)
    for who in house.tokens:
        seen = everything_seen_by(house, who)
        assert {name for name in PEOPLE if offers[name]["share"]["rent"] in seen} == {who} & set(PEOPLE)


def test_the_public_result_says_of_a_proposal_only_that_one_is_open(api):
    house = api.solved()
    before = house.get("result/")
    house.propose()
    assert house.get("result/") == {**before, "proposal_open": True}


def test_a_proposal_looks_the_same_to_one_person_whatever_the_others_bid(api):
    def as_ana_sees_it(bens_bid):
        house = api.seated()
        for name, bids in {**BIDS, "Ben": bens_bid}.items():
            house.bid(name, bids)
        split = shares("1000", "1300", "700", Ana="Attic", Ben="Garden", Cy="Corner")
        preview = house.expect(200, "POST", "proposals/preview/", {"shares": split}, "Ana")
        proposal = house.propose("Ana", split)
        offer = house.get("proposals/open/", "Ana")
        envy = house.get("proposals/open/", "Ben")["explanation"]["envy"]
        return [
            {**one, "id": None, "created_at": None, "imposable_from": None} for one in (preview, proposal, offer)
        ], envy

    (envious, envy), (content, no_envy) = as_ana_sees_it(BIDS["Ben"]), as_ana_sees_it(["500", "2200", "300"])
    assert (envy, no_envy) == ("393.88", "0.00")
    assert envious == content


def test_nobody_learns_who_has_accepted_or_declined(api):
    def as_others_see_it(answerer, accept):
        house = api.solved()
        proposal = house.expect(201, "POST", "proposals/new-rent/", {"rent": "3300"}, "organiser")
        house.answer(proposal, answerer, accept)
        if not accept:
            return [entry["text"] for entry in house.get("result/")["history"]]
        seen = (house.get("proposals/open/", "Ana"), house.get("manage/", "organiser")["proposal"])
        assert [one["acceptances"] for one in seen] == [1, 1]
        return [{**one, "id": None, "created_at": None, "imposable_from": None} for one in seen]

    for accept in (True, False):
        assert as_others_see_it("Ben", accept) == as_others_see_it("Cy", accept)


def test_rents_set_by_hand_carry_no_measure_of_envy(api):
    house = api.solved()
    proposal = house.propose("Ana", shares("1000", "1300", "700"))
    for name in ("Ben", "Cy"):
        house.answer(proposal, name)
    for tail in ("result/", "result.json"):
        assert (rents(house.get(tail)), house.get(tail)["max_envy"]) == (["1000.00", "1300.00", "700.00"], None)


def test_only_solve_says_whose_bids_fall_short(api):
    low = {**BIDS, "Ben": ["700", "650", "300"]}
    house = api.seated(free_bids=True)
    for name, bids in low.items():
        house.bid(name, bids)
    body = problem(people=[{"name": name, "bids": bids} for name, bids in low.items()])
    warning = api.expect(200, "POST", "solve/", body)["warnings"][-1]
    assert "The bids of Ben add up to less" in warning
    for who in house.tokens:
        assert warning not in everything_seen_by(house, who)


def test_an_address_and_the_tokens_reach_only_their_holders(api, mail_links):
    house = staged(api, "proposed")
    house.expect(200, "PUT", "email/", {"email": "ben@example.org"}, "Ben")
    for who in house.tokens:
        seen = everything_seen_by(house, who)
        assert ("ben@example.org" in seen) == (who == "Ben")
        shown = {holder for holder, token in house.tokens.items() if token and token in seen}
        assert shown == ({"organiser", "join"} if who == "organiser" else set())


def test_a_new_rent_tells_only_its_owner_that_it_passes_a_budget(api):
    house = api.solved({"Cy": "870.07"})
    house.expect(201, "POST", "proposals/new-rent/", {"rent": "3300"}, "organiser")
    own = house.get("proposals/open/", "Cy")
    assert Decimal(own["share"]["rent"]) - Decimal("870.07") == Decimal(own["over_budget"]) > 0
    for who in (None, "join", "organiser", "Ana", "Ben"):
        seen = everything_seen_by(house, who)
        assert ("870.07" in seen, f'"{own["over_budget"]}"' in seen) == (False, False)
