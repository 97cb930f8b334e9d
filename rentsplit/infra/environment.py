"""Readers for settings.py. Each refuses a bad value by naming its variable, and none needs Django to be set up."""

import os
import re
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from email.errors import HeaderParseError
from email.policy import SMTP
from pathlib import Path
from typing import IO, Any, NamedTuple
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from django.core.files import locks

from .database.sqlite import keep_private

PERIODS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
SMTP_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}


class Rate(NamedTuple):
    times: int
    seconds: int


def text(name: str, default: str = "") -> str:
    """An empty variable counts as unset, which is how Compose passes on one that .env lacks."""
    return os.environ.get(name, "").strip() or default


def whole_number(name: str, default: int, *, least: int = 0) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) < least:
        raise ImproperlyConfigured(f"{name} must be a whole number, {least} or more, not {value!r}.")
    return int(value)


def choice(name: str, options: list[str], default: str) -> str:
    value = text(name, default).lower()
    if value not in options:
        raise ImproperlyConfigured(f"{name} must be one of {', '.join(options)}, not {value!r}.")
    return value


def web_processes() -> int:
    """On Linux, one for each core, up to four. Elsewhere one: forking is unsafe on macOS, and missing on Windows."""
    if sys.platform != "linux":
        return 1
    return whole_number("RENTSPLIT_PROCESSES", min(len(os.sched_getaffinity(0)), 4), least=1)


def user_data_dir() -> Path:
    if sys.platform == "win32":
        return Path(text("LOCALAPPDATA", "~/AppData/Local"), "rentsplit")
    if sys.platform == "darwin":
        return Path("~/Library/Application Support/rentsplit")
    return Path(text("XDG_DATA_HOME", "~/.local/share"), "rentsplit")


@contextmanager
def locked_file(path: Path) -> Iterator[IO[str]]:
    """A file that only its owner can read, made if need be, which one process at a time has open."""
    with os.fdopen(os.open(path, os.O_RDWR | os.O_CREAT, 0o600), "r+") as file:
        locks.lock(file, locks.LOCK_EX)
        try:
            yield file
            file.flush()
        finally:
            locks.unlock(file)


def secret_key(data_dir: Path) -> str:
    """SECRET_KEY, or in the embedded set-up a key that is made once and kept beside the database."""
    if key := text("SECRET_KEY"):
        return key
    if text("DATABASE_URL"):
        raise ImproperlyConfigured(
            "SECRET_KEY must be set when DATABASE_URL is. Make one with: "
            'python3 -c "import secrets; print(secrets.token_urlsafe(50))"'
        )
    path = data_dir / "secret-key"
    try:
        if path.exists() and (key := path.read_text(errors="replace").strip()):
            return key
        # An empty file is what a full disk or a power cut leaves. A new key loses no house.
        with locked_file(path) as file:
            if not (key := file.read().strip()):
                file.write(key := secrets.token_urlsafe(50))
        return key
    except OSError as error:
        raise _unusable(data_dir, error) from None


def database(data_dir: Path) -> dict[str, Any]:
    """PostgreSQL at DATABASE_URL, or else SQLite in the data directory, which is made if need be."""
    if url := text("DATABASE_URL"):
        return _postgresql(url)
    try:
        data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        keep_private(data_dir / "rentsplit.sqlite3")
    except OSError as error:
        raise _unusable(data_dir, error) from None
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": data_dir / "rentsplit.sqlite3",
        "CONN_MAX_AGE": None,
        "OPTIONS": {
            # A deferred transaction that turns into a writer fails at once instead of waiting its turn.
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
            # FULL: an acknowledged bid survives a power cut. secure_delete: a deleted one is overwritten.
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA secure_delete=ON",
        },
    }


def _postgresql(url: str) -> dict[str, Any]:
    refusal = ImproperlyConfigured("DATABASE_URL must look like postgres://user:password@host:5432/name.")
    if url.partition("://")[0] not in ("postgres", "postgresql"):
        raise refusal
    try:
        config = dict(dj_database_url.parse(url, conn_max_age=600, conn_health_checks=True))
    except ValueError:
        raise refusal from None
    options: Any = config.get("OPTIONS", {})
    options = {"connect_timeout": 3, "tcp_user_timeout": 10_000, **options}
    # A cursor on the server would not outlive its transaction behind a pooler such as PgBouncer.
    return {**config, "ENGINE": "rentsplit.infra.postgresql", "OPTIONS": options, "DISABLE_SERVER_SIDE_CURSORS": True}


def redis_url() -> str:
    """Left to itself, kombu checks no certificate, and refuses an unknown scheme only when a task is queued."""
    if not (value := text("REDIS_URL")) or value.startswith("redis+socket://"):
        return value
    refusal = ImproperlyConfigured(
        "REDIS_URL must look like redis://:password@host:6379/0, rediss://… or redis+socket:///path/to/socket."
    )
    try:
        url = urlsplit(value)
        valid = (
            url.scheme in ("redis", "rediss") and url.hostname and url.port != 0 and re.fullmatch(r"/?\d*", url.path)
        )
    except ValueError:
        raise refusal from None
    if not valid:
        raise refusal
    if url.scheme == "redis":
        return value
    options = {"ssl_cert_reqs": "required", "ssl_check_hostname": "true"} | dict(parse_qsl(url.query))
    return url._replace(query=urlencode(options)).geturl()


def _unusable(data_dir: Path, error: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(
        f"Cannot keep data in {data_dir} ({error.strerror}). Set RENTSPLIT_DATA_DIR to a directory you can write to."
    )


def public_address() -> tuple[str, str]:
    """The origin as browsers send it (lower case, no default port), and a path such as `/rent`, or none."""
    value = text("RENTSPLIT_PUBLIC_URL")
    if not value:
        return "", ""
    if not (address := _origin_and_path(value)):
        raise ImproperlyConfigured(
            f"RENTSPLIT_PUBLIC_URL must look like https://rent.example.org or https://example.org/rent, not {value!r}."
        )
    return address


def cors_origins() -> list[str]:
    origins = []
    for value in text("RENTSPLIT_CORS_ORIGINS").replace(",", " ").split():
        address = _origin_and_path(value)
        if not address or address[1]:
            raise ImproperlyConfigured(
                f"RENTSPLIT_CORS_ORIGINS must list sites such as https://app.example.org, with no path, not {value!r}."
            )
        origins.append(address[0])
    return origins


def _origin_and_path(url: str) -> tuple[str, str] | None:
    pattern = r"(https?)://([a-z0-9.-]+|\[[0-9a-f:]+\])(:\d+)?((?:/[\w~-][\w.~-]*)*)/?"
    if not (match := re.fullmatch(pattern, url, re.IGNORECASE | re.ASCII)):
        return None
    scheme, host, port = (part.lower() for part in match.groups("")[:3])
    return f"{scheme}://{host}{'' if (scheme, port) in (('http', ':80'), ('https', ':443')) else port}", match[4]


def rate_limits(defaults: dict[str, Rate]) -> dict[str, Rate]:
    """The defaults, changed by a list such as `create=10/hour,solve=off`. An action left out has no limit."""
    value = text("RENTSPLIT_RATE_LIMITS", "on").lower()
    if value in ("on", "off"):
        return dict(defaults) if value == "on" else {}
    limits = dict(defaults)
    for item in value.replace(" ", "").split(","):
        match = re.fullmatch(rf"({'|'.join(defaults)})=(?:off|(\d+)/({'|'.join(PERIODS)}))", item)
        if not match:
            raise ImproperlyConfigured(
                f"RENTSPLIT_RATE_LIMITS must be off or a list such as create=10/hour,solve=off, not {item!r}. "
                f"Actions: {', '.join(defaults)}. Periods: {', '.join(PERIODS)}."
            )
        action, times, period = match.groups()
        if times is None:
            limits.pop(action, None)
        else:
            limits[action] = Rate(int(times), PERIODS[period])
    return limits


class Smtp(NamedTuple):
    scheme: str = "smtp"
    host: str = ""
    port: int = 25
    user: str = ""
    password: str = ""


def smtp() -> Smtp:
    value = text("SMTP_URL")
    if not value:
        return Smtp()
    refusal = ImproperlyConfigured(
        f"SMTP_URL must look like smtp+starttls://user:password@host:587. Schemes: {', '.join(SMTP_PORTS)}."
    )
    try:
        url = urlsplit(value)
        port = url.port or SMTP_PORTS[url.scheme]
    except (KeyError, ValueError):
        raise refusal from None
    if url.scheme not in SMTP_PORTS or not url.hostname:
        raise refusal
    user, password = unquote(url.username or ""), unquote(url.password or "")
    if bool(user) != bool(password) or not (user + password).isascii():  # smtplib could not sign in
        raise ImproperlyConfigured("SMTP_URL must have both a user and a password, in ASCII, or neither.")
    return Smtp(url.scheme, url.hostname, port, user, password)


def mail_domain(host: str) -> str:
    """SMTP writes a network address in brackets."""
    if host.startswith("["):
        return f"[IPv6:{host[1:]}"
    return f"[{host}]" if host.replace(".", "").isdecimal() else host


def sender(default: str) -> str:
    value = text("RENTSPLIT_MAIL_FROM", default)
    with suppress(ValueError, IndexError, AttributeError, HeaderParseError):  # the parser raises all of these
        header = SMTP.header_factory("From", value)
        [address] = header.addresses
        if value.isprintable() and address.domain and address.username.isascii() and not header.defects:
            return value
    raise ImproperlyConfigured(
        f"RENTSPLIT_MAIL_FROM must look like rent@example.org or Elm Street <rent@example.org>, not {value!r}."
    )
