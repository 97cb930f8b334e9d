import socket
import ssl
import threading
from datetime import timedelta

import pytest
from aiosmtpd.smtp import AuthResult
from django.db.models import F

from rentsplit.houses.access.addresses import leave_address
from rentsplit.houses.events import letters
from rentsplit.houses.members.names import claim_name
from rentsplit.houses.models import Letter, Member
from rentsplit.houses.rounds import solving
from rentsplit.houses.rounds.bidding import place_bid
from rentsplit.houses.state import HouseState
from rentsplit.infra import languages, outbox, smtp
from rentsplit.infra.logs import DiscreetFormatter
from rentsplit.ops.upkeep import sweep_once
from rentsplit.problem.types import Bid
from tests.cast import give_address
from tests.needs import ROOT
from tests.ops.certificates import self_signed
from tests.ops.smtp import mailing

pytestmark = pytest.mark.django_db(transaction=True)

SITE = "https://rent.example.org"
LINK = f"{SITE}/me/AnasSecretPersonalToken/"
KINDS = sorted({path.stem for path in (ROOT / "templates/mail").glob("*.txt")} - {"letter"})


@pytest.fixture
def mailbox(settings, monkeypatch):
    with mailing(settings, monkeypatch) as mailbox:
        yield mailbox


@pytest.fixture
def ana(new_house):
    """A member with an address, who has had no mail yet."""
    member, _ = claim_name(new_house(name="Zoë’s flat, at the far end of Rue de l’Orme, above the bakery"), "Ana")
    Member.objects.filter(pk=member.pk).update(email="ana@example.org")
    return Member.objects.get(pk=member.pk)


def delivery():
    return Member.objects.get(name="Ana").delivery


def seat(house, name, address=""):
    member, _ = claim_name(house, name)
    give_address(member, address)
    member.refresh_from_db()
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


def sweep_after(**time):
    """What the sweep does once so much time has passed."""
    Letter.objects.update(**{name: F(name) - timedelta(**time) for name in ("due_at", "written_at")})
    sweep_once()
    outbox.drain(60)


def test_mail_outlives_a_server_that_is_down_but_no_secret_is_stored(mailbox, new_house, settings):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings.EMAIL_PORT = deaf.getsockname()[1]
        state = play(new_house(name=""))
        assert (state.status, delivered(mailbox)) == ("ready", {})
    stored = repr(list(Letter.objects.values()))
    assert not any(text in stored for text in (LINK, "ana@", state.house.public_id, state.house.join_token))
    settings.EMAIL_PORT = mailbox.port
    sweep_after(seconds=1)
    assert mailbox.messages == []
    sweep_after(minutes=1)
    assert delivered(mailbox).keys() == {"The split is ready"}
    assert not Letter.objects.exists()


def test_greylisted_mail_is_tried_for_a_day_with_growing_pauses(mailbox, ana):
    mailbox.refusals = ["451 Greylisted"] * 99
    letters.send("result", [ana])
    outbox.drain(60)
    for minutes, tries in ((2, 2), (1, 2), (2, 3), (4, 3), (2, 4), (23 * 60, 5), (29, 5), (2, 6)):
        sweep_after(minutes=minutes)
        assert (mailbox.tries, delivery()) == (tries, "waiting")
    sweep_after(hours=1)
    assert (mailbox.tries, delivery(), Letter.objects.count()) == (6, "failed", 0)


def test_greylisted_link_is_tried_again_from_memory(mailbox, ana):
    mailbox.refusals = ["451 Greylisted"]
    letters.send_secret("link", ana, url=LINK)
    assert (delivered(mailbox), delivery(), Letter.objects.count()) == ({}, "waiting", 0)
    [job] = mailbox.later
    job()
    assert (len(mailbox.messages), delivery()) == (1, "sent")


def test_a_job_for_later_is_done_after_its_pause():
    done = threading.Event()
    assert outbox.post_later(done.set, 0.01)
    assert done.wait(60)


def test_waiting_mail_ends_with_the_address(mailbox, ana):
    mailbox.refusals = ["451 Greylisted"] * 2
    letters.send("result", [ana])
    letters.send_secret("link", ana, url=LINK)
    outbox.drain(60)
    Member.objects.update(email="")
    sweep_after(minutes=1)
    Member.objects.filter(pk=ana.pk).update(email="somebody.else@example.org")
    mailbox.later[0]()
    assert (mailbox.tries, Letter.objects.count()) == (2, 0)


def test_lasting_refusal_is_not_tried_again(mailbox, ana):
    mailbox.refusals = ["550 No such user"]
    letters.send("result", [ana])
    assert (delivered(mailbox), delivery(), Letter.objects.count()) == ({}, "failed", 0)


def test_server_that_is_slow_to_take_a_mail_gets_one_copy(mailbox, ana, settings):
    settings.EMAIL_TIMEOUT, mailbox.seconds_to_take = 0.5, 0.7
    letters.send("result", [ana])
    sweep_once()  # meanwhile
    outbox.drain(60)
    assert (len(mailbox.messages), delivery(), Letter.objects.count()) == (1, "sent", 0)


@pytest.mark.parametrize("scheme", ["smtp+starttls", "smtps"])
@pytest.mark.parametrize(
    ("host", "password", "outcome"),
    [("localhost", "p@ss", "sent"), ("localhost", "wrong", "failed"), ("127.0.0.1", "p@ss", "waiting")],
    ids=["right", "wrong password", "certificate of another name"],
)
def test_signing_in_over_tls(scheme, host, password, outcome, ana, settings, monkeypatch, tmp_path):
    def authenticator(server, session, envelope, mechanism, given):
        return AuthResult(success=(given.login, given.password) == (b"ana", b"p@ss"), handled=False)

    certificate, key = self_signed(tmp_path)
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    context.load_cert_chain(certificate, key)
    settings.EMAIL_USE_SSL, settings.EMAIL_USE_TLS = scheme == "smtps", scheme != "smtps"
    tls = {"ssl_context": context, "auth_require_tls": False} if scheme == "smtps" else {"tls_context": context}
    with mailing(settings, monkeypatch, authenticator=authenticator, **tls) as mailbox:
        settings.EMAIL_HOST, settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = host, "ana", password
        letters.send("result", [ana])
    assert delivery() == outcome
    assert [signed_in for *_, signed_in in mailbox.envelopes] == [True] * (outcome == "sent")


@pytest.mark.slow
@pytest.mark.parametrize("language", languages.NAMES)
def test_each_kind_of_mail_arrives_whole_in_seven_bits_from_the_sites_name(language, mailbox, ana, settings):
    settings.LANGUAGES, settings.DEFAULT_FROM_EMAIL = list(languages.NAMES.items()), "Zoë’s flat <rent@example.org>"
    ana.language = language
    subjects = set()
    for kind in KINDS:
        subject, body = letters.worded(kind, ana, {"url": LINK, "code": "123456"})
        assert smtp.send(ana.email, subject, body, kind) is smtp.Answer.TAKEN
        (envelope, greeting, _), message = mailbox.envelopes.pop(), mailbox.messages.pop()
        assert (envelope.content.isascii(), greeting, message.defects) == (True, "rent.example.org", [])
        assert max(map(len, envelope.content.splitlines())) < 998
        assert (message["Subject"].strip(), message["From"]) == (subject, settings.DEFAULT_FROM_EMAIL)
        assert message.get_content().splitlines() == body.splitlines()
        assert ("Zoë" in subject) == (kind != "confirm")
        subjects.add(subject)
    assert len(subjects) > 10
    assert any("The split is ready" in subject for subject in subjects) == (language == "en")


def test_refusal_is_logged_without_the_address(mailbox, ana, caplog):
    mailbox.refusals = ["550 No such user"]
    letters.send("result", [ana])
    delivered(mailbox)
    lines = [DiscreetFormatter().format(record) for record in caplog.records if record.name == smtp.__name__]
    assert lines == ["Mail was not sent: SMTPRecipientsRefused, reply 550"]


def test_mail_that_waits_in_memory_is_bounded(mailbox, ana, monkeypatch):
    monkeypatch.setattr(outbox, "MOST_WAITING", 3)
    mailbox.answering.clear()
    for _ in range(5):
        letters.send_secret("link", ana, url=LINK)
    mailbox.answering.set()
    delivered(mailbox)
    assert len(mailbox.messages) == 3
