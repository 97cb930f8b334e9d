import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psutil
import pytest

from benchmarks.load.stack import ROOT, bare_environment, wait_for
from tests.production.installing import migrated_data, serving
from tests.production.story import BIDS, SETUP, SHARES, assert_ends_well, assert_serves_pages, closed, shares

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux has several web processes.")


@pytest.fixture
def stack(new_stack):
    stack = new_stack(production=False)
    stack.start()
    return stack


def children(stack):
    parent = psutil.Process(stack.processes["web"].pid)
    return wait_for(lambda: len(found := parent.children()) == 2 and found, "both web processes")


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_web_processes_that_die_are_replaced(stack):
    dead = children(stack)
    for child in dead:
        child.kill()
    wait_for(lambda: all(child not in dead and child.net_connections() for child in children(stack)), "the new ones")
    assert stack.log("web").count("Unexpected exit") == 2
    assert_ends_well(stack, closed(stack.client()))


def test_no_web_process_outlives_a_killed_parent(stack):
    orphans = children(stack)
    stack.processes["web"].kill()
    assert wait_for(lambda: all(map(is_gone, orphans)), "the children to end")


def test_server_works_without_forking_as_on_macos_and_windows(tmp_path):
    program = (
        "import multiprocessing, sys; from rentsplit.cli import main; from rentsplit.ops import server; "
        "multiprocessing.set_start_method('spawn'); server.FORKS = False; sys.exit(main())"
    )
    environment = bare_environment() | {"RENTSPLIT_DATA_DIR": migrated_data(tmp_path), "RENTSPLIT_PROCESSES": "1"}
    with serving(sys.executable, "-c", program, "serve", cwd=ROOT, env=environment) as (client, printed, pid):
        assert printed == ""
        assert_serves_pages(client)
        assert shares(client.await_result(closed(client))) == SHARES
        peak = max(child.memory_info().rss for child in psutil.Process(pid).children())
        assert peak < 170e6


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM], ids=["Ctrl-C", "SIGTERM"])
def test_request_under_way_is_answered_before_the_server_stops(number, stack):
    client = stack.client()
    house = client.seated(SETUP)
    everyone = [psutil.Process(stack.processes["web"].pid), *children(stack)]
    with closing(stack.connect()) as database, ThreadPoolExecutor() as pool:
        database.execute("BEGIN IMMEDIATE")
        request = pool.submit(client.bid, house, 0, BIDS[0])
        time.sleep(1)  # for the request to reach the lock
        for process in everyone:
            process.send_signal(number)
        time.sleep(0.5)
        database.execute("COMMIT")
        request.result().expect(200)
    assert stack.processes["web"].wait(60) == 0
    assert all(map(is_gone, everyone))
    assert "Traceback" not in stack.log("web")
