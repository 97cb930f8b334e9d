import socket

import pytest

from rentsplit.houses.access.addresses import leave_address
from rentsplit.houses.members.names import claim_name
from rentsplit.houses.rounds import solving
from rentsplit.houses.rounds.bidding import place_bid
from rentsplit.houses.state import HouseState
from rentsplit.infra import outbox
from rentsplit.infra.logs import DiscreetFormatter
from rentsplit.problem.types import Bid
from tests.ops.smtp import mailing

pytestmark = pytest.mark.django_db(transaction=True)

SITE = "https://rent.example.org"
LINK = f"{SITE}/me/AnasSecretPersonalToken/"


@pytest.fixture
def mailbox(settings, monkeypatch):
    with mailing(settings, monkeypatch) as mailbox:
        yield mailbox


def seat(house, name, address=""):
    member, _ = claim_name(house, name)
    leave_address(member, address, LINK)
    return member


def play(house, budget=None):
    """Ana leaves an address and Ben does not. Both bid."""
    for member, amounts in (
        (seat(house, "Ana", "ana@example.org"), (61234, 38766)),
        (seat(house, "Ben"), (50000, 50000)),
    ):
        place_bid(member, Bid(amounts, budget=budget), HouseState(house))
    return HouseState(house)


def delivered(mailbox):
    outbox.drain(60)
    return {message["Subject"]: message for message in mailbox.messages}


def test_housemate_gets_their_link_and_word_of_the_result(mailbox, new_house):
    house = new_house(name="Zoë & <Co>")
    play(house)
    mail = delivered(mailbox)
    assert [message["To"] for message in mailbox.messages] == ["ana@example.org"] * 2
    assert LINK in mail["Zoë & <Co>: Your link"].get_content()
    word, _, rest = mail["Zoë & <Co>: The split is ready"].get_content().partition(f"{SITE}/h/{house.public_id}/")
    assert rest
    assert not any(character.isdigit() for character in word + rest.partition(SITE)[0])


def test_closest_split_is_announced_once(mailbox, new_house):
    play(new_house(name=""), budget=10000)
    assert delivered(mailbox).keys() == {"Your link", "A proposal needs your answer"}


def test_task_that_runs_twice_announces_once(mailbox, new_house):
    solving.solve_round(play(new_house()).round.pk)
    delivered(mailbox)
    assert len(mailbox.messages) == 2


def test_nothing_is_sent_without_smtp(mailbox, new_house, settings):
    settings.MAIL_ENABLED = False
    play(new_house())
    assert delivered(mailbox) == {}


def test_one_mailbox_gets_only_so_much_however_it_is_spelled(mailbox, new_house, rate_limit):
    rate_limit("mail-to", 2)
    for address in ("ana@example.org", "ANA@Example.org", "a.na+rent@example.org", "ben@example.org"):
        seat(new_house(), "Ana", address)
        outbox.drain(60)
    assert [message["To"] for message in mailbox.messages] == ["ana@example.org", "ANA@Example.org", "ben@example.org"]


def test_server_that_hangs_holds_up_no_bid(mailbox, new_house):
    mailbox.answering.clear()
    assert play(new_house()).status == "ready"
    assert mailbox.messages == []
    mailbox.answering.set()
    assert len(delivered(mailbox)) == 2


def test_server_that_is_down_fails_no_bid(mailbox, new_house, settings, caplog):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.EMAIL_PORT = deaf.getsockname()[1]
        assert play(new_house()).status == "ready"
        assert delivered(mailbox) == {}
    assert caplog.text.count("Mail was not sent") == 2


@pytest.mark.parametrize(
    ("refusals", "tries", "arrives"),
    [(["451 Later"] * 2, 3, True), (["451 Later"] * 3, 3, False), (["550 No such user"], 1, False)],
)
def test_only_a_passing_refusal_is_tried_again(refusals, tries, arrives, mailbox, new_house):
    mailbox.refusals = list(refusals)
    seat(new_house(), "Ana", "ana@example.org")
    assert (bool(delivered(mailbox)), mailbox.tries) == (arrives, tries)


def test_refusal_is_logged_without_the_address(mailbox, new_house, caplog):
    mailbox.refusals = ["550 No such user"]
    seat(new_house(), "Ana", "ana@example.org")
    delivered(mailbox)
    lines = [DiscreetFormatter().format(record) for record in caplog.records if record.name == outbox.__name__]
    assert lines == ["Mail was not sent: SMTPRecipientsRefused, reply 550"]


def test_waiting_mail_is_bounded(mailbox, new_house, monkeypatch):
    monkeypatch.setattr(outbox, "MOST_WAITING", 3)
    mailbox.answering.clear()
    for _ in range(5):
        seat(new_house(), "Ana", "ana@example.org")
    mailbox.answering.set()
    delivered(mailbox)
    assert len(mailbox.messages) == 3
