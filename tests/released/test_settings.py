"""The variables that the released docs list keep their names, and the data stays where it was."""

import re

from rentsplit.infra import environment
from tests.needs import ROOT

VARIABLES = {"DATABASE_URL", "REDIS_URL", "SECRET_KEY", "SMTP_URL", "POSTGRES_PASSWORD"} | {
    f"RENTSPLIT_{name}"
    for name in re.findall(
        r"\w+",
        "DATA_DIR PUBLIC_URL PROXIES HSTS_SECONDS CORS_ORIGINS RATE_LIMITS MAIL_FROM PROCESSES THREADS SOLVE_TURNS "
        "SWEEP_SECONDS LOG_LEVEL DEBUG LISTEN",
    )
}
ACTIONS = {
    "create",
    "solve",
    "check",
    "guide",
    "write",
    "write-house",
    "keep",
    "wrong-token",
    "code",
    "mail",
    "mail-to",
}


def test_every_released_variable_is_still_in_the_docs():
    """tests/ops holds the docs to exactly the variables that are read."""
    docs = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md"))
    assert {name for name in VARIABLES if f"`{name}`" not in docs} == set()


def test_every_released_rate_limit_can_still_be_set(settings):
    assert set(settings.DEFAULT_RATE_LIMITS) >= ACTIONS


def test_the_database_and_the_key_are_found_where_they_were(tmp_path, monkeypatch):
    monkeypatch.delenv("SECRET_KEY")
    monkeypatch.delenv("DATABASE_URL", raising=False)
    (tmp_path / "secret-key").write_text("made-at-the-first-start")
    assert environment.database(tmp_path)["NAME"] == tmp_path / "rentsplit.sqlite3"
    assert environment.secret_key(tmp_path) == "made-at-the-first-start"
