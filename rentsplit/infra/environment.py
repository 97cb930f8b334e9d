"""Readers for settings.py. Each refuses a bad value by naming its variable, and none needs Django to be set up."""

import os
import re
import secrets
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote, urlsplit

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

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
        if not path.exists():
            # Renamed into place, so that a first start that is interrupted leaves no empty key.
            with tempfile.NamedTemporaryFile("w", dir=data_dir, delete=False) as draft:
                draft.write(secrets.token_urlsafe(50))
            Path(draft.name).replace(path)
        return path.read_text().strip()
    except OSError as error:
        raise _unusable(data_dir, error) from None


def database(data_dir: Path) -> dict[str, Any]:
    """PostgreSQL at DATABASE_URL, or else SQLite in the data directory, which is made if need be."""
    if url := text("DATABASE_URL"):
        return _postgresql(url)
    try:
        data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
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
    return {**config, "OPTIONS": {"connect_timeout": 3, "tcp_user_timeout": 10_000, **options}}


def _unusable(data_dir: Path, error: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(
        f"Cannot keep data in {data_dir} ({error.strerror}). Set RENTSPLIT_DATA_DIR to a directory you can write to."
    )


def public_url() -> str:
    """The origin as browsers send it: lower case, no default port, no trailing slash."""
    value = text("RENTSPLIT_PUBLIC_URL")
    if not value:
        return ""
    match = re.fullmatch(r"(https?)://([a-z0-9.-]+|\[[0-9a-f:]+\])(:\d+)?/?", value.lower())
    if not match:
        raise ImproperlyConfigured(
            f"RENTSPLIT_PUBLIC_URL must look like https://rent.example.org, with no path, not {value!r}."
        )
    scheme, host, port = match.groups("")
    return f"{scheme}://{host}{'' if (scheme, port) in (('http', ':80'), ('https', ':443')) else port}"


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
    return Smtp(url.scheme, url.hostname, port, unquote(url.username or ""), unquote(url.password or ""))
