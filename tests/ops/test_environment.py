import os
import re
import stat

import pytest
from django.core.exceptions import ImproperlyConfigured

from rentsplit.infra import environment as env
from rentsplit.infra.environment import Rate, Smtp
from tests.needs import ROOT

DEFAULTS = {"create": Rate(60, 3600), "solve": Rate(120, 60)}


@pytest.fixture(autouse=True)
def embedded(monkeypatch):
    monkeypatch.delenv("SECRET_KEY", raising=False)
    monkeypatch.delenv("DATABASE_URL", raising=False)


def test_embedded_key_is_made_once_and_kept_private(tmp_path):
    key = env.secret_key(tmp_path)
    assert len(key) >= 50
    assert env.secret_key(tmp_path) == key
    if os.name == "posix":
        assert stat.S_IMODE((tmp_path / "secret-key").stat().st_mode) == 0o600


def test_production_has_no_default_key(tmp_path, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", "postgres://ana@localhost/rent")
    with pytest.raises(ImproperlyConfigured, match="SECRET_KEY must be set"):
        env.secret_key(tmp_path)


def test_data_directory_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(ImproperlyConfigured, match="RENTSPLIT_DATA_DIR"):
        env.database(tmp_path / "file/data")


@pytest.mark.parametrize("url", ["mysql://ana:hunter2@db/rent", "postgres://ana:hunter2@db:port/rent", "hunter2"])
def test_bad_database_url_is_refused_without_its_password(url, tmp_path, monkeypatch):
    monkeypatch.setenv("DATABASE_URL", url)
    with pytest.raises(ImproperlyConfigured, match="DATABASE_URL") as refusal:
        env.database(tmp_path)
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize(
    ("given", "origin"),
    [
        ("", ""),
        ("https://Rent.Example.org/", "https://rent.example.org"),
        ("https://rent.example.org:443", "https://rent.example.org"),
        ("http://rent.example.org:8000", "http://rent.example.org:8000"),
        ("http://[::1]:80/", "http://[::1]"),
    ],
)
def test_public_url_is_written_as_browsers_send_it(given, origin, monkeypatch):
    monkeypatch.setenv("RENTSPLIT_PUBLIC_URL", given)
    assert env.public_address()[0] == origin


@pytest.mark.parametrize(
    ("given", "limits"),
    [
        ("", DEFAULTS),
        ("OFF", {}),
        ("create=10/day", {"create": Rate(10, 86400), "solve": Rate(120, 60)}),
        ("create=1/second, solve=off", {"create": Rate(1, 1)}),
    ],
)
def test_rate_limits_are_settable(given, limits, monkeypatch):
    monkeypatch.setenv("RENTSPLIT_RATE_LIMITS", given)
    assert env.rate_limits(DEFAULTS) == limits


@pytest.mark.parametrize(
    ("given", "smtp"),
    [
        ("smtp://localhost", Smtp("smtp", "localhost", 25)),
        ("smtps://mail.example.org:2465", Smtp("smtps", "mail.example.org", 2465)),
        ("smtp+starttls://a%40b.org:p%2Fw@b.org", Smtp("smtp+starttls", "b.org", 587, "a@b.org", "p/w")),
    ],
)
def test_smtp_url_is_taken_apart(given, smtp, monkeypatch):
    monkeypatch.setenv("SMTP_URL", given)
    assert env.smtp() == smtp


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("RENTSPLIT_PUBLIC_URL", "rent.example.org", env.public_address),
        ("RENTSPLIT_PUBLIC_URL", "https://example.org/rent?x", env.public_address),
        ("RENTSPLIT_RATE_LIMITS", "craete=1/hour", lambda: env.rate_limits(DEFAULTS)),
        ("RENTSPLIT_RATE_LIMITS", "create=1/week", lambda: env.rate_limits(DEFAULTS)),
        ("SMTP_URL", "http://mail.example.org:25", env.smtp),
        ("SMTP_URL", "smtp://", env.smtp),
        ("SMTP_URL", "smtps://ana@example.org", env.smtp),
        ("SMTP_URL", "smtps://ana:gr%C3%BCn@example.org", env.smtp),
        *(
            ("REDIS_URL", url, env.redis_url)
            for url in ("unix:///run/redis", "redis:6379", "redis://h:x", "redis://h/a")
        ),
        *(
            ("RENTSPLIT_MAIL_FROM", sender, lambda: env.sender("rentsplit@localhost"))
            for sender in ("rent", "rent@", "a@b.org, c@d.org", "Rent <a@b.org", "grün@b.org", "a@b.org\nBcc: c@d.org")
        ),
        ("RENTSPLIT_THREADS", "0", lambda: env.whole_number("RENTSPLIT_THREADS", 4, least=1)),
        ("RENTSPLIT_THREADS", "many", lambda: env.whole_number("RENTSPLIT_THREADS", 4)),
        ("RENTSPLIT_DEBUG", "1", lambda: env.choice("RENTSPLIT_DEBUG", ["on", "off"], "off")),
    ],
)
def test_bad_value_is_refused_by_name(name, value, read, monkeypatch):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name):
        read()


@pytest.mark.parametrize("sender", ["a@b.org", "Zoë’s flat <a@b.org>", '"Elm, 4" <a@b.org>', "a@[192.0.2.1]", "a@host"])
def test_sender_may_have_a_name(sender):
    assert env.sender(sender) == sender


def test_a_network_address_is_bracketed_for_smtp():
    hosts = ("rent.example.org", "192.0.2.1", "[::1]")
    assert [env.mail_domain(host) for host in hosts] == ["rent.example.org", "[192.0.2.1]", "[IPv6:::1]"]
    assert env.sender("rentsplit@[IPv6:::1]")


def test_table_in_the_docs_has_exactly_the_variables_that_are_read():
    readers = ["rentsplit/settings.py", "rentsplit/infra/environment.py", "docker-compose.yml"]
    source = "".join((ROOT / name).read_text() for name in readers)
    read = set(re.findall(r'(?:\("|\$\{)([A-Z]+_[A-Z_]+)\b', source)) - {"XDG_DATA_HOME", "HTTP_X_FORWARDED_PROTO"}
    assert set(re.findall(r"^\| `([A-Z_]+)` \|", (ROOT / "docs/settings.md").read_text(), re.MULTILINE)) == read


@pytest.mark.parametrize(
    ("given", "origin", "path"),
    [
        ("https://Example.org/", "https://example.org", ""),
        ("https://example.org:443/Flat/rent/", "https://example.org", "/Flat/rent"),
    ],
)
def test_public_address_is_an_origin_and_a_sub_path(given, origin, path, monkeypatch):
    monkeypatch.setenv("RENTSPLIT_PUBLIC_URL", given)
    assert env.public_address() == (origin, path)
