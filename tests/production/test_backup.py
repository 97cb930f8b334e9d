import re
import shlex
import shutil
import subprocess
from urllib.parse import urlsplit

import pytest

from benchmarks.load.stack import bare_environment
from tests.needs import ROOT
from tests.production.story import assert_ends_well, closed, last_bid, one_bid_short


def documented(program, stack, **streams):
    """Run the line of docs/deploy.md that runs `program` in the container, against the stack's PostgreSQL."""
    [line] = re.findall(
        rf"^docker compose exec -T postgres ({program} [^<>\n]*)", (ROOT / "docs/deploy.md").read_text(), re.M
    )
    url = urlsplit(stack.environment["DATABASE_URL"])
    server = {"PGHOST": url.hostname, "PGPORT": str(url.port), "PGPASSWORD": url.password}
    subprocess.run(shlex.split(line), env=bare_environment() | server, check=True, **streams)


def back_up(stack, file):
    if stack.production:
        with file.open("wb") as output:
            documented("pg_dump", stack, stdout=output)
    else:
        stack.run("rentsplit", "manage", "backup", str(file.parent))
        [dated] = file.parent.iterdir()
        assert re.fullmatch(r"rentsplit-\d{4}-\d\d-\d\dT\d{6}Z\.sqlite3", dated.name)
        dated.rename(file)


def restore(stack, file):
    if stack.production:
        for program in ("dropdb", "createdb"):
            documented(program, stack)
        with file.open("rb") as dump:
            documented("pg_restore", stack, stdin=dump)
    else:
        (stack.directory / "data").mkdir()
        shutil.copy(file, stack.directory / "data/rentsplit.sqlite3")


@pytest.mark.parametrize("production", [False, True], ids=["embedded", "production"])
def test_backup_of_a_running_app_restores_elsewhere_without_the_secret_key(production, new_stack, tmp_path):
    old = new_stack(production=production)
    old.environment.pop("REDIS_URL", None)
    old.start("web")
    solved, bidding = closed(old.client()), one_bid_short(old.client())
    assert_ends_well(old, solved)
    back_up(old, tmp_path / "backup")
    too_late = one_bid_short(old.client())

    new = new_stack(production=production, new=not production)
    restore(new, tmp_path / "backup")
    new.environment.pop("REDIS_URL", None)
    new.start("web")
    client = new.client()
    assert_ends_well(new, solved)
    last_bid(client, bidding).expect(200)
    assert_ends_well(new, bidding)
    client.send("GET", too_late.route()).expect(404)
    assert_ends_well(new, closed(client))  # new rows get new ids
