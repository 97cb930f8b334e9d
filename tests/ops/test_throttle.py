from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from rentsplit.infra import throttle
from rentsplit.infra.models import Counter
from rentsplit.infra.throttle import Throttled


@pytest.fixture
def visitor(rf):
    def request(address="192.0.2.1", forwarded=None):
        return rf.get("/", REMOTE_ADDR=address, headers={"X-Forwarded-For": forwarded} if forwarded else {})

    return request


def test_limit_holds_for_one_address_and_one_action(db, rate_limit, visitor):
    rate_limit("create", 2)
    rate_limit("solve", 2)
    throttle.spend(visitor(), "create")
    throttle.spend(visitor(), "create")
    with pytest.raises(Throttled) as refusal:
        throttle.spend(visitor(), "create")
    assert refusal.value.retry_after == 3600
    throttle.spend(visitor("192.0.2.2"), "create")
    throttle.spend(visitor(), "solve")


def test_limit_of_nought_shuts_an_action(db, rate_limit, visitor):
    rate_limit("create", 0)
    with pytest.raises(Throttled):
        throttle.spend(visitor(), "create")


def test_limit_lifts_with_the_next_period_and_the_old_counter_goes(db, rate_limit, visitor, monkeypatch):
    rate_limit("create", 1)
    throttle.spend(visitor(), "create")
    later = throttle.time() + 3600
    monkeypatch.setattr(throttle, "time", lambda: later)
    throttle.spend(visitor(), "create")
    throttle.forget_expired()
    assert [counter.expires for counter in Counter.objects.all()] == [later + 3600]


def test_requests_at_the_same_moment_cannot_pass_the_limit(transactional_db, rate_limit, visitor):
    rate_limit("create", 5)

    def is_let_through(_):
        try:
            throttle.spend(visitor(), "create")
        except Throttled:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(8) as pool:
        assert sum(pool.map(is_let_through, range(24))) == 5


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "198.51.100.7", "192.0.2.1"),
        (1, None, "192.0.2.1"),
        (1, "203.0.113.9", "203.0.113.9"),
        (1, "198.51.100.7, 203.0.113.9", "203.0.113.9"),
        (2, "198.51.100.7, 203.0.113.9, 192.0.2.8", "203.0.113.9"),
        (1, "203.0.113.9:51234", "203.0.113.9"),
        (1, "::ffff:203.0.113.9", "203.0.113.9"),
        (1, "[2001:db8:0:1::5]:443", "2001:db8:0:1::/64"),
        (1, "2001:db8:0:1:aaaa::6", "2001:db8:0:1::/64"),
        (1, "nonsense", "unknown"),
    ],
)
def test_client_is_who_our_own_proxy_saw(proxies, forwarded, address, settings, visitor):
    settings.PROXIES = proxies
    assert throttle.client_address(visitor(forwarded=forwarded)) == address
