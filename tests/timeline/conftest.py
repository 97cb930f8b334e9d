from datetime import date

import pytest

from rentsplit.houses.models import House


@pytest.fixture(autouse=True)
def database(transactional_db):
    pass


@pytest.fixture(autouse=True)
def today(monkeypatch):
    """Call it with a day to move the calendar there. It starts just before the houses here begin."""

    def move_to(day):
        monkeypatch.setattr(House, "today", property(lambda house: date.fromisoformat(day)))

    move_to("2026-12-20")
    return move_to
