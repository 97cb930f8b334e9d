"""Are our rents fair? Everyone bids in private, nobody moves, and nothing changes without a yes."""

import pytest

from rentsplit.houses.models import Member
from rentsplit.houses.rounds.going_ahead import agree_to_go_ahead
from rentsplit.houses.rounds.lifecycle import take_rents_by_size
from tests.access.test_mail import arrived
from tests.timeline.flat import ROOMS, Flat
from tests.web.reader import Browser, as_member

NAMES = ("Ana", "Ben", "Cy")
# Fair at 800, 720 and 580, though the default rule would choose 873.33, 753.33 and 473.33.
CONTENT = {"Ana": ["1000", "700", "400"], "Ben": ["750", "880", "470"], "Cy": ["780", "720", "600"]}
# At those rents Ben would rather have the attic, by 60.
ENVIOUS = CONTENT | {"Ben": ["860", "720", "520"]}


def living_together(rents=("800", "720", "580"), **more):
    people = [{"name": name, "room": room, "rent": rent} for name, room, rent in zip(NAMES, ROOMS, rents, strict=True)]
    return claimed(Flat({}, rent="2100", people=people, **more))


def claimed(flat):
    for name in NAMES:
        flat.member(name)
    return flat


def check_up(flat, bids, **budgets):
    assert flat.expect(201, "post", "rounds/", {"check_up": True})["check_up"]
    for name, amounts in bids.items():
        flat.bid(name, amounts, budget=budgets.get(name))
    return flat.get("result/")


def held(split):
    return [(share["room"], share["rent"]) for share in split["shares"]]


def terms(flat):
    return flat.get("manage/")["setup"]


@pytest.mark.slow
@pytest.mark.parametrize("first_day", ["2026-03-01", None])
def test_a_house_that_never_bid_is_told_that_its_rents_are_fair(first_day):
    flat = living_together(first_day=first_day)
    before = flat.get("result/")
    after = check_up(flat, CONTENT)
    assert held(after) == held(after["standing"]) == held(before)
    assert (after["origin"]["kind"], after["proposal_open"], after["max_envy"]) == ("fair", False, "0.00")
    assert "This relies on honest bids" in after["guarantee"]
    assert "Yes, your rents are fair" in as_member(flat, "Cy").text
    assert "By your bid, you would not swap." in as_member(flat, "Cy", "share/").text


@pytest.mark.slow
@pytest.mark.parametrize("first_day", ["2026-03-01", None])
def test_unfair_rents_get_a_small_change_that_waits_for_every_yes(today, first_day):
    flat = living_together(first_day=first_day)
    result = check_up(flat, ENVIOUS)
    assert [rent for _, rent in held(result)] == ["800.00", "720.00", "580.00"]
    proposal = flat.get("proposals/open/", "Ben")
    assert proposal["kind"] == "check-up"
    assert held(proposal["split"]) == [("Attic", "836.67"), ("Garden", "696.67"), ("Box", "566.66")]
    assert (proposal["people"], proposal["first_day"]) == (3, first_day and "2027-01-01")
    assert "The check-up suggests other rents" in as_member(flat, "Ben").text
    flat.all_accept()
    today("2027-01-01")
    assert flat.rents() == [83667, 69667, 56666]
    assert flat.get("result/")["origin"]["kind"] == "check-up"


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["declined", "cancelled"])
def test_a_check_up_that_comes_to_nothing_leaves_the_house_as_it_was(ending):
    flat = living_together(first_day="2026-03-01")
    before = terms(flat), held(flat.get("result/"))
    check_up(flat, ENVIOUS if ending == "declined" else {})
    if ending == "declined":
        assert "so the rents stay as they are" in as_member(flat, "Ana", "proposal/").press("decline").text
    else:
        flat.expect(204, "delete", "rounds/open/")
    assert (terms(flat), held(flat.get("result/"))) == before
    assert not flat.get("")["check_up"]


def test_a_house_split_by_size_is_checked_at_its_own_rents():
    rooms = [{"name": name, "size": size} for name, size in zip(ROOMS, ("18", "14", "10"), strict=True)]
    flat = claimed(Flat({}, rent="2100", rooms=rooms, people=NAMES))
    take_rents_by_size(flat.state, {0: 0, 1: 1, 2: 2})
    flat.expect(201, "post", "rounds/", {"check_up": True})
    assert flat.get("bid/", "Ana")["starting"]["bids"] == ["800.00", "700.00", "600.00"]
    assert "Rents by size" not in Browser().get(flat.manage_url).text
    flat.all_bid({"Ana": ["850", "700", "550"], "Ben": ["800", "720", "580"], "Cy": ["700", "700", "700"]})
    assert flat.rents() == [80000, 70000, 60000]
    assert flat.get("result/")["guarantee"].startswith("Nobody would swap")
    assert "you would not swap" in as_member(flat, "Ben", "share/").text


@pytest.mark.slow
@pytest.mark.parametrize("bids", [CONTENT, ENVIOUS])
def test_the_next_round_may_move_people_again(bids):
    flat = Flat(CONTENT, rent="2100", first_day="2026-03-01")
    before = terms(flat)
    flat.expect(
        201,
        "post",
        "proposals/",
        {"shares": [{"person": name, "rent": rent} for name, rent in zip(NAMES, ("800", "720", "580"), strict=True)]},
        "Ana",
    )
    flat.all_accept()
    assert check_up(flat, bids)["proposal_open"] == (bids is ENVIOUS)
    flat.expect(201, "post", "rounds/")
    assert terms(flat) == before


@pytest.mark.slow
def test_a_yes_alters_no_amount_whatever_is_entered_for_an_earlier_day(today):
    def owed(checked):
        flat = living_together(first_day="2026-03-01")
        flat.agreed("rent", rent="2130", first_day="2026-09-01")
        if checked:
            bids = {name: [str(int(amount) + 10) for amount in amounts] for name, amounts in CONTENT.items()}
            assert check_up(flat, bids)["origin"]["kind"] == "fair"
        flat.agreed("rent", rent="2310", how="percent", first_day="2026-06-01")
        assert flat.get("result/")["origin"]["kind"] == "changed"
        return [flat.owed(day) for day in ("2026-07-01", "2026-10-01", "2027-02-01")]

    assert owed(checked=True) == owed(checked=False)


@pytest.mark.slow
def test_personal_parts_count_as_they_stand_and_not_as_a_new_rent_would_make_them():
    people = [{"name": name, "weight": weight} for name, weight in zip(NAMES, ("1", "2", "3"), strict=True)]
    flat = Flat(CONTENT, rent="2100", people=people, first_day="2026-03-01")
    flat.agreed("rent", rent="3600", first_day="2026-09-01")
    before = terms(flat)
    bids = {name: [str(int(amount) + 500) for amount in amounts] for name, amounts in CONTENT.items()}
    assert check_up(flat, bids)["origin"]["kind"] == "fair"
    assert terms(flat) == before


def test_a_limit_that_the_house_has_agreed_to_pass_makes_no_rent_unfair():
    flat = Flat(CONTENT, rent="2100", rooms=[{"name": "Attic", "max_rent": "880"}, *ROOMS[1:]], first_day="2026-03-01")
    flat.agreed("rent", rent="2400", first_day="2026-09-01")
    bids = {name: [str(int(amount) + 100) for amount in amounts] for name, amounts in CONTENT.items()}
    assert check_up(flat, bids)["origin"]["kind"] == "fair"


def test_rents_are_fair_if_the_only_better_room_is_beyond_ones_budget():
    assert check_up(living_together(), ENVIOUS, Ben="730")["origin"]["kind"] == "fair"


def test_budgets_that_miss_the_rent_get_the_closest_split_and_a_no_ends_it():
    flat = living_together()
    before = terms(flat)
    check_up(flat, CONTENT, Ana="700", Ben="700", Cy="600")
    proposal = flat.get("proposals/open/", "Ana")
    assert (proposal["kind"], proposal["sealed"], proposal["share"]["room"]) == ("closest", True, "Attic")
    flat.expect(200, "put", f"proposals/{proposal['id']}/answer/", {"accept": False}, "Ana")
    assert (terms(flat), flat.get("result/")["status"]) == (before, "ready")


def test_where_no_fair_rents_keep_the_limits_it_says_so_and_changes_nothing():
    flat = living_together(rooms=[{"name": "Attic", "max_rent": "800"}, *ROOMS[1:]])
    result = check_up(flat, {name: ["1100", "600", "400"] for name in NAMES})
    assert (result["status"], result["proposal_open"], flat.rents()) == ("ready", False, [80000, 72000, 58000])
    assert "The check-up found no fair rents" in as_member(flat, "Ben").text


def test_where_two_would_trade_at_any_rents_it_claims_no_more_than_holds():
    flat = living_together(("750", "750", "600"))
    check_up(flat, {"Ana": ["700", "800", "600"], "Ben": ["800", "700", "600"], "Cy": ["700", "700", "700"]})
    assert "Your rents are as fair as they can be with nobody moving" in as_member(flat, "Ana").text
    swap = flat.expect(201, "post", "proposals/swap/", who="Ana")
    assert swap["kind"] == "swap"


def test_the_present_rents_stand_in_for_a_missing_bid():
    flat = living_together()
    check_up(flat, {name: CONTENT[name] for name in ("Ana", "Ben")})
    for name in ("Ana", "Ben"):
        agree_to_go_ahead(flat.member(name))
    result = flat.get("result/")
    assert (result["origin"]["kind"], result["guarantee"][:26]) == ("fair", "Nobody who bid would swap.")


def test_it_is_refused_where_there_is_nothing_to_check():
    def refusal(flat):
        return flat.expect(409, "post", "rounds/", {"check_up": True})["code"]

    flat = living_together(first_day="2026-03-01")
    assert "check_up" in flat.expect(400, "post", "rounds/", {"check_up": "yes"})["errors"]
    flat.change("rent", rent="2200")
    assert refusal(flat) == "proposal_open"
    flat.all_accept()
    flat.change("leave", person="Cy", last_day="2026-12-31")
    assert refusal(flat) == "no_check_up"
    assert refusal(Flat({"Ana": ["900"]}, rent="900", rooms=["Attic"])) == "no_check_up"


def test_the_house_cannot_be_altered_under_a_check_up_but_its_terms_can():
    flat = living_together(first_day="2026-03-01")
    check_up(flat, {})
    assert flat.expect(409, "patch", "", {"rent": "2200"})["code"] == "checking_up"
    assert flat.expect(409, "post", "changes/", {"kind": "rent", "rent": "2200"})["code"] == "round_open"
    flat.expect(200, "patch", "", {"deposit": "3000"})
    assert flat.get("")["check_up"]


@pytest.mark.slow
def test_the_pages_and_the_mail_say_that_nobody_moves(mailbox):
    flat = living_together(first_day="2026-03-01")
    Member.objects.filter(pk=flat.member("Ben").pk).update(email="ben@example.org")
    assert flat.manage_url + "check-up/" in Browser().get(flat.manage_url).html
    start = Browser().get(flat.manage_url + "check-up/")
    assert start.fields["first_day"] == "2027-01-01"
    assert "The check-up has begun" in start.press().text
    assert arrived(mailbox) == {"Are our rents fair?": ["ben"]}
    review = as_member(flat, "Ben", "bid/").press("review").text
    assert "You stay in Garden. This is a check-up: your rent does not change without your yes." in review
    flat.all_bid(CONTENT)
    assert arrived(mailbox) == {"The check-up is over": ["ben"]}


@pytest.mark.slow
def test_a_yes_is_on_record_opens_its_books_and_can_be_taken_back():
    flat = living_together(first_day="2026-03-01")
    flat.agreed("rent", rent="2130", first_day="2026-09-01")
    before = terms(flat)
    check_up(flat, {name: [str(int(amount) + 10) for amount in amounts] for name, amounts in CONTENT.items()})
    for name in NAMES:
        flat.expect(200, "put", "open-books/", {"opened": True}, name)
    assert "no rule chooses the rents of a check-up" in as_member(flat, "Ana", "books/").text
    assert "A check-up found nothing to change" in Browser().get(flat.manage_url + "changes/").text
    flat.expect(204, "delete", f"changes/{flat.state.standing.source.id}/")
    assert (terms(flat), flat.rents()) == (before, [81000, 73000, 59000])
