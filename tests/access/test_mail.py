"""Who is written to about what, against a real SMTP server. tests/ops/test_mail.py has its faults."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone, translation

from rentsplit.houses.events import letters
from rentsplit.houses.models import Member
from rentsplit.infra import outbox
from tests.api.cast import PEOPLE, TIGHT
from tests.cast import give_address
from tests.web.reader import Browser, as_member

EVERYONE = ["ana", "ben", "cy"]


def arrived(mailbox):
    """The mail since the last look, as the recipients of each subject. None holds a figure, but in its links."""
    outbox.drain(60)
    found = {}
    while mailbox.messages:
        message = mailbox.messages.pop()
        assert not re.search(r"\d", re.sub(r"https://\S+", "", message["Subject"] + message.get_content()))
        found.setdefault(message["Subject"].removeprefix("Elm Street: "), []).append(message["To"].partition("@")[0])
    return {subject: sorted(names) for subject, names in found.items()}


def mailed_code(mailbox):
    outbox.drain(60)
    return re.search(r"\d{6}", mailbox.messages.pop()["Subject"])[0]


def confirmed(house, mailbox, who, address):
    house.expect(200, "PUT", "email/", {"email": address}, who)
    answer = house.expect(200, "POST", "email/confirmation/", {"code": mailed_code(mailbox)}, who)
    outbox.drain(60)  # or the next mail could overtake the link
    return answer


def with_addresses(house, mailbox):
    for name in PEOPLE:
        confirmed(house, mailbox, name, f"{name.lower()}@example.org")
    assert arrived(mailbox) == {"Your link": EVERYONE}
    return house


def last_link(mailbox):
    outbox.drain(60)
    return re.search(r"https://rent.example.org(\S+)", mailbox.messages[-1].get_content())[1]


@pytest.mark.slow
def test_mistyped_address_gets_a_code_that_opens_nothing_and_no_other_mail(api, mailbox):
    house = api.seated()
    saved = house.expect(200, "PUT", "email/", {"email": "stranger@example.org"}, "Ana")
    assert (saved["email"], saved["unconfirmed"]) == (None, "stranger@example.org")
    house.expect(202, "POST", "code/mail/", {"email": "stranger@example.org"}, "join")
    for name in PEOPLE:
        house.bid(name)
    outbox.drain(60)
    [message] = mailbox.messages
    assert not re.search("http|Ana|Elm", message["Subject"] + message.get_content())
    code = {"code": mailed_code(mailbox)}
    api.expect(400, "POST", "code/", code)
    house.expect(403, "POST", "email/confirmation/", code, "join")
    house.expect(200, "PUT", "email/", {"email": "stranger@example.org"}, "Ben")
    house.expect(400, "POST", "email/confirmation/", code, "Ben")
    house.expect(200, "PUT", "email/", {"email": "ana@example.org"}, "Ana")
    house.expect(400, "POST", "email/confirmation/", code, "Ana")


@pytest.mark.slow
def test_address_is_confirmed_on_the_page_and_the_one_before_holds_until_then(home, mailbox):
    give_address(home.member("Ana"), "old@example.org")
    page = as_member(home, "Ana", "link/").press("save", {"email": "new@example.org"})
    code = mailed_code(mailbox)
    page = page.press("confirm", {"code": "12345"})
    assert "six digits" in page.error_at("code")
    assert home.member("Ana").email == "old@example.org"
    for _tap in range(2):
        assert "Code from our mail" not in page.press("confirm", {"code": f" {code[:3]} {code[3:]}"}).text
    assert (last_link(mailbox), arrived(mailbox)) == (home.url("Ana"), {"Your link": ["new"]})


def test_sharp_s_in_a_domain_is_not_turned_into_another_domain(api, mailbox):
    house = api.seated()
    assert confirmed(house, mailbox, "Ana", "ana@Straße.example")["email"] == "ana@Straße.example"
    outbox.drain(60)
    assert [envelope.rcpt_tos for envelope, *_ in mailbox.envelopes] == [["ana@xn--strae-oqa.example"]] * 2
    assert "email" in house.expect(400, "PUT", "email/", {"email": "ana@a\u200db.example"}, "Ana")["errors"]


@pytest.mark.slow
def test_all_are_mailed_when_the_payment_details_change_but_not_the_details(api, mailbox):
    house = with_addresses(api.solved(), mailbox)
    house.expect(200, "PATCH", "", {"pay_to": "DE89 3704"}, "organiser")
    assert arrived(mailbox) == {"The payment details have changed": EVERYONE}


@pytest.mark.slow
def test_each_step_that_concerns_a_member_is_mailed(api, mailbox):
    house = with_addresses(api.seated(), mailbox)
    for name in PEOPLE:
        house.bid(name, budget=TIGHT[name])
    assert arrived(mailbox) == {"A proposal needs your answer": EVERYONE}
    closest = house.get("proposals/open/", "Ana")
    for name in PEOPLE:
        house.answer(closest, name, accept=True)
    assert arrived(mailbox) == {"The closest split is accepted": EVERYONE}
    house.expect(201, "POST", "rounds/", None, "organiser")
    assert arrived(mailbox) == {"A new round of bids": EVERYONE}
    for name in PEOPLE:
        house.bid(name)
    assert arrived(mailbox) == {"A proposal needs your answer": EVERYONE}
    result = house.get("proposals/open/", "Ana")
    for name in PEOPLE:
        house.answer(result, name, accept=True)
    assert arrived(mailbox) == {"The split is ready": EVERYONE}
    proposal = house.propose("Ben")
    assert arrived(mailbox) == {"A proposal needs your answer": ["ana", "cy"]}
    for name in ("Ana", "Cy"):
        house.answer(proposal, name, accept=True)
    assert arrived(mailbox) == {"A new split stands": EVERYONE}


@pytest.mark.slow
def test_somebody_who_has_left_is_mailed_only_what_concerns_them(api, mailbox):
    house = with_addresses(api.solved(first_day="2020-01-01"), mailbox)
    house.expect(201, "POST", "changes/", {"kind": "leave", "person": "Cy", "last_day": "2020-04-10"}, "organiser")
    assert arrived(mailbox) == {"Something has changed": EVERYONE}
    bill = {"kind": "bill", "name": "Gas", "amount": "30", "by": "head", "first_day": "2021-01-01"}
    house.expect(201, "POST", "changes/", bill, "organiser")
    assert arrived(mailbox) == {"Something has changed": ["ana", "ben"]}
    house.expect(202, "POST", "code/mail/", {"email": "cy@example.org"}, "join")
    assert arrived(mailbox) == {"Your way back in": ["cy"]}
    house.expect(204, "DELETE", "email/", None, "Cy")
    assert house.get("email/", "Cy")["email"] is None


def test_mail_does_not_tell_a_leaver_the_new_shared_links(api, mailbox):
    house = api.solved(first_day="2020-01-01")
    give_address(Member.objects.get(name="Cy"), "cy@example.org")
    new = house.expect(201, "POST", "shared-links/", {"link": "result"}, "organiser")
    house.expect(201, "POST", "changes/", {"kind": "leave", "person": "Cy", "last_day": "2020-04-10"}, "organiser")
    outbox.drain(60)
    [message] = mailbox.messages
    assert not re.search(f"{new['id']}|{new['join_token']}", message.get_content())


def test_each_recipient_is_written_to_in_their_own_language(home, mailbox, monkeypatch):
    for name, language in (("Ana", "de"), ("Ben", "ar")):
        with translation.override(language):
            give_address(home.member(name), f"{name.lower()}@example.org")
    arrived(mailbox)
    monkeypatch.setattr(letters, "render_to_string", lambda *_: f"{translation.get_language()}\nbody")
    home.all_bid()
    assert arrived(mailbox) == {"de": ["ana"], "ar": ["ben"]}


@pytest.mark.slow
@pytest.mark.parametrize("who", ["Ana", "organiser"])
def test_mailed_way_back_works_once_and_ends_no_link(api, mailbox, who):
    house = api.solved()
    confirmed(house, mailbox, who, "ana@example.org")
    arrived(mailbox)
    house.expect(202, "POST", "code/mail/", {"email": "ANA@example.org"}, "join")
    first = last_link(mailbox)
    house.expect(202, "POST", "code/mail/", {"email": "ana@example.org"}, "join")
    assert last_link(mailbox) != first
    assert ("1,411.17" if who == "Ana" else "Which one is you?") in Browser().get(first).press("code").text
    assert Browser().get(first).press("code").status == 400
    assert house.get("email/", who)["delivery"] == "sent"


def test_join_page_does_not_tell_whether_an_address_was_saved(home, mailbox):
    give_address(home.member("Ana"), "ana@example.org")
    known, unknown = (
        Browser().get(home.join_url + "back/").press("mail", {"email": address}).text
        for address in ("ana@example.org", "stranger@example.org")
    )
    assert known == unknown
    assert arrived(mailbox) == {"Your way back in": ["ana"]}


@pytest.mark.slow
def test_asking_again_and_again_does_not_silence_the_owners_mail(api, mailbox, rate_limit):
    house = with_addresses(api.seated(), mailbox)
    rate_limit("mail-to", 2)
    for _time in range(4):
        house.expect(202, "POST", "code/mail/", {"email": "ana@example.org"}, "join")
    assert arrived(mailbox) == {"Your way back in": ["ana", "ana"]}
    for name in PEOPLE:
        house.bid(name)
    assert arrived(mailbox) == {"The split is ready": EVERYONE}


@pytest.mark.slow
@pytest.mark.parametrize(("method", "tail", "status"), [("DELETE", "email/", 204), ("POST", "new-token/", 201)])
def test_mailed_code_ends_with_the_address(api, mailbox, method, tail, status):
    house = with_addresses(api.seated(), mailbox)
    house.expect(202, "POST", "code/mail/", {"email": "ana@example.org"}, "join")
    link = last_link(mailbox)
    house.expect(status, method, tail, None, "Ana")
    assert Browser().get(link).press("code").status == 400
    assert Member.objects.get(name="Ana").email == ""


@pytest.mark.slow
def test_page_says_only_what_the_mail_server_has_said(home, mailbox):
    mailbox.answering.clear()
    mailbox.refusals = ["550 No such user"]
    page = as_member(home, "Ana", "link/").press("save", {"email": "ana@example.org"})
    assert "The mail server has not answered yet." in page.text
    mailbox.answering.set()
    outbox.drain(60)
    page = page.browser.get(home.url("Ana") + "link/")
    assert "could not be sent" in page.text
    page.press("save").press("confirm", {"code": mailed_code(mailbox)})
    outbox.drain(60)
    assert "went out" in page.browser.get(home.url("Ana") + "link/").text
    mailbox.refusals = ["550 Mailbox closed"]
    home.all_bid()
    outbox.drain(60)
    for tail in ("", "money/"):
        assert "could not be sent" in page.browser.get(home.url("Ana") + tail).text


def test_mail_that_a_stopped_process_held_counts_as_failed(api, mailbox):
    house = with_addresses(api.seated(), mailbox)
    Member.objects.update(delivery="waiting", mailed_at=timezone.now() - timedelta(minutes=61))
    assert house.get("email/", "Ana")["delivery"] == "failed"


def test_bad_address_is_shown_again_after_a_redirect(home, mailbox):
    page = as_member(home, "Ana", "link/").press("save", {"email": "ana@"})
    assert page.response.redirect_chain
    assert page.error_at("email")
    assert 'value="ana@"' in page.html


def test_news_is_not_mailed_to_an_address_that_was_left_after_it(home, mailbox, monkeypatch):
    give_address(home.member("Ana"), "ana@example.org")
    arrived(mailbox)
    late = []
    monkeypatch.setattr(outbox, "post", lambda job: late.append(job) or True)
    home.all_bid()
    give_address(home.member("Ben"), "ben@example.org")
    late[0]()
    assert arrived(mailbox) == {"The split is ready": ["ana"]}
