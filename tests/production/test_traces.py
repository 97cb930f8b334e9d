"""What a real server leaves on disk, and how it stops while mail hangs."""

import signal
import socket
import stat
import sys
import time
from pathlib import Path

import pytest

from tests.production.story import BIDS, SETUP

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="File modes and signals differ elsewhere."),
]


def data_files(stack):
    return [path for path in Path(stack.environment["RENTSPLIT_DATA_DIR"]).iterdir() if path.is_file()]


def test_deleted_house_cannot_be_read_in_any_file(new_stack):
    stack = new_stack(production=False)
    stack.start()
    client = stack.client()
    names = ["Zebedee Quill", "Ottoline Marsh", "Ignatius Fenn", "Perpetua Voss"]
    others = [client.seated(SETUP) for _ in range(10)]
    house = client.seated(SETUP | {"people": [{"name": name} for name in names]})
    others += [client.seated(SETUP) for _ in range(10)]
    client.bid(house, 0, [7654321, 20, 10, 20]).expect(200)
    for person in (1, 2, 3):
        client.bid(house, person, BIDS[person]).expect(200)

    def readable():
        contents = b"".join(path.read_bytes() for path in data_files(stack))
        return [text for text in (*names, "765432100") if text.encode() in contents]

    assert len(readable()) == 5
    client.send("DELETE", house.route(""), None, house.organiser_token).expect(204)
    assert readable() == []
    client.send("GET", others[0].route("")).expect(200)


def test_no_data_file_is_open_to_other_users_even_after_an_upgrade(new_stack):
    stack = new_stack(production=False, new=True)
    folder = Path(stack.environment["RENTSPLIT_DATA_DIR"])
    folder.mkdir(exist_ok=True)
    (folder / "rentsplit.sqlite3").touch()
    (folder / "rentsplit.sqlite3").chmod(0o644)
    stack.start()
    stack.client().seated(SETUP)
    modes = {path.name: stat.S_IMODE(path.stat().st_mode) for path in data_files(stack)}
    names = ("rentsplit.sqlite3", "rentsplit.sqlite3-wal", "rentsplit.sqlite3-shm", "secret-key")
    assert [modes[name] for name in names] == [0o600] * 4


def test_stop_while_mail_hangs_takes_under_ten_seconds(new_stack):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        silent.settimeout(30)
        stack = new_stack(
            production=False,
            SMTP_URL=f"smtp://127.0.0.1:{silent.getsockname()[1]}",
            RENTSPLIT_PUBLIC_URL="http://rent.example.org",
        )
        stack.start()
        client = stack.client()
        house = client.seated(SETUP)
        for token in house.tokens * 2:
            client.send("PUT", house.route("email/"), {"email": "ana@example.org"}, token).expect(200)
        with silent.accept()[0]:
            began = time.monotonic()
            stack.processes["web"].send_signal(signal.SIGTERM)
            assert stack.processes["web"].wait(60) == 0
            assert time.monotonic() - began < 10
    assert "The process is ending" in stack.log("web")
