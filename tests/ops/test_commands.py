import threading
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection
from django.utils import timezone

from rentsplit.houses.models import House, Member
from rentsplit.infra.models import Counter
from rentsplit.ops import upkeep


def test_purge_deletes_idle_houses_and_keeps_the_rest(new_house, capsys):
    for name, days in (("Idle", 31), ("In use", 29)):
        new_house(name)
        long_ago, lately = timezone.now() - timedelta(days=400), timezone.now() - timedelta(days=days)
        House.objects.filter(snapshot__name=name).update(created_at=long_ago, active_at=lately)
    call_command("purge", "--older-than", "30")
    assert capsys.readouterr().out == "Deleted 1 house.\n"
    assert [house.name for house in House.objects.all()] == ["In use"]
    assert Member.objects.count() == 2


@pytest.mark.parametrize("arguments", [[], *([f"--older-than={age}"] for age in ("0", "-5", "a year", "9" * 20))])
def test_purge_needs_a_sensible_age(arguments, new_house):
    new_house()
    with pytest.raises(CommandError, match="--older-than"):
        call_command("purge", *arguments)
    assert House.objects.exists()


def test_one_sweep_forgets_expired_counters(db, tmp_path):
    Counter.objects.create(key="old", spent=1, expires=1)
    call_command("sweep", "--heartbeat", tmp_path / "swept")
    assert not Counter.objects.exists()
    assert (tmp_path / "swept").exists()


def test_sweep_outlives_faults_and_beats_only_when_it_worked(transactional_db, monkeypatch):
    faults = [OperationalError("down"), RuntimeError()]

    def sweep_once(forgetting):
        if faults:
            raise faults.pop()

    monkeypatch.setattr(upkeep, "sweep_once", sweep_once)
    stop = threading.Event()
    upkeep.sweep_until(stop, 0, on_success=stop.set)
    assert faults == []


def test_backup_overwrites_nothing(db, tmp_path):
    (tmp_path / "copy").write_text("last week")
    with pytest.raises(CommandError, match="File exists" if connection.vendor == "sqlite" else "pg_dump"):
        call_command("backup", tmp_path / "copy")
    assert (tmp_path / "copy").read_text() == "last week"
