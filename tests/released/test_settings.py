"""Each released environment variable still sets what it set."""

import json
import os
import subprocess
import sys

from tests.needs import ROOT

from .comparison import changes

PRINT = """
import json, rentsplit.settings as settings
print(json.dumps({name: value for name, value in vars(settings).items() if name.isupper()}, default=str))
"""


def settings_under(**variables):
    """Only reads the settings: nothing is connected to."""
    ours = ("RENTSPLIT_", "DATABASE_URL", "REDIS_URL", "SMTP_URL", "SECRET_KEY")
    environment = {name: value for name, value in os.environ.items() if not name.startswith(ours)} | variables
    return json.loads(subprocess.check_output([sys.executable, "-c", PRINT], env=environment, cwd=ROOT))


def test_the_defaults_find_the_released_database_and_key(tmp_path):
    (tmp_path / "secret-key").write_text("made-at-the-first-start")
    expected = {
        "DATABASES": {"default": {"NAME": str(tmp_path.resolve() / "rentsplit.sqlite3")}},
        "SECRET_KEY": "made-at-the-first-start",
        "DEBUG": False,
        "ALLOWED_HOSTS": ["*"],
        "PROXIES": 0,
        "CELERY_TASK_ALWAYS_EAGER": True,
        "MAIL_ENABLED": False,
    }
    assert changes(expected, settings_under(RENTSPLIT_DATA_DIR=str(tmp_path))) == []


def test_every_released_variable_is_heeded(tmp_path):
    found = settings_under(
        RENTSPLIT_DATA_DIR=str(tmp_path),
        DATABASE_URL="postgres://rent:secret@database.invalid:5433/houses",
        REDIS_URL="redis://queue.invalid:6379/1",
        SECRET_KEY="from-the-environment",
        SMTP_URL="smtp+starttls://post:p%40ss@mail.invalid:2525",
        RENTSPLIT_MAIL_FROM="rent@example.org",
        RENTSPLIT_PUBLIC_URL="https://rent.example.org",
        RENTSPLIT_PROXIES="2",
        RENTSPLIT_HSTS_SECONDS="60",
        RENTSPLIT_RATE_LIMITS="create=10/hour,solve=off,wrong-token=3/second,mail=4/day,mail-to=5/minute",
        RENTSPLIT_PROCESSES="7",
        RENTSPLIT_THREADS="9",
        RENTSPLIT_SWEEP_SECONDS="11",
        RENTSPLIT_LOG_LEVEL="info",
        RENTSPLIT_DEBUG="on",
    )
    database = {"USER": "rent", "PASSWORD": "secret", "HOST": "database.invalid", "PORT": 5433, "NAME": "houses"}
    expected = {
        "DATABASES": {"default": database},
        "CELERY_BROKER_URL": "redis://queue.invalid:6379/1",
        "CELERY_TASK_ALWAYS_EAGER": False,
        "SECRET_KEY": "from-the-environment",
        "EMAIL_HOST": "mail.invalid",
        "EMAIL_PORT": 2525,
        "EMAIL_HOST_USER": "post",
        "EMAIL_HOST_PASSWORD": "p@ss",
        "EMAIL_USE_TLS": True,
        "DEFAULT_FROM_EMAIL": "rent@example.org",
        "PUBLIC_URL": "https://rent.example.org",
        "PROXIES": 2,
        "SECURE_HSTS_SECONDS": 60,
        "RATE_LIMITS": {"create": [10, 3600], "wrong-token": [3, 1], "mail": [4, 86400], "mail-to": [5, 60]},
        "WEB_PROCESSES": 7 if sys.platform == "linux" else 1,
        "WEB_THREADS": 9,
        "SWEEP_SECONDS": 11,
        "LOGGING": {"root": {"level": "INFO"}},
        "DEBUG": True,
    }
    assert changes(expected, found) == []
    assert "solve" not in found["RATE_LIMITS"]


def test_compose_reads_its_released_variables():
    text = (ROOT / "docker-compose.yml").read_text(encoding="utf-8")
    assert "${POSTGRES_PASSWORD" in text
    assert "${RENTSPLIT_LISTEN" in text
