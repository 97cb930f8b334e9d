"""Whom to pay is for members."""

import re

import pytest

from tests.api.table import HOUSE, IN_HOUSE
from tests.timeline.flat import Flat
from tests.web.reader import Browser, as_member
from tests.web.test_privacy import paths, secrets_of

OLD, NEW = "Landlord OLDIBAN", "Agent NEWIBAN"


def changed(**terms):
    flat = Flat(pay_to=OLD, first_day="2020-01-01", **terms)
    flat.expect(200, "put", "agreement/", {}, "Ana")
    flat.change("leave", person="Cy", last_day="2020-01-10")
    flat.expect(200, "patch", "", {"pay_to": NEW})
    return flat


@pytest.mark.slow
@pytest.mark.parametrize("terms", [{}, {"period": "stay", "last_day": "2020-01-20"}], ids=["tenancy", "stay"])
def test_no_page_or_route_shows_it_to_a_shared_link_or_a_leaver(transactional_db, client, terms):
    flat = changed(**terms)
    leaver, secrets = as_member(flat, "Cy").browser, secrets_of(flat, "Cy")
    for prefix in ("h", "join", "me"):
        for path in paths(flat, prefix, secrets[prefix]):
            assert not re.search(b"(OLD|NEW)IBAN", leaver.client.get(path).content), path
    for row in IN_HOUSE:
        if row.method == "GET" and "{" not in (tail := row.path.removeprefix(HOUSE)):
            for token in ("", secrets["me"]):
                url = f"/api/v1/houses/{secrets['h']}/{tail}"
                assert b"IBAN" not in client.get(url, headers={"Authorization": f"Bearer {token}"}).content, url


@pytest.mark.slow
def test_members_read_it_and_are_told_what_it_was(transactional_db):
    flat = changed()
    told = f"from “{OLD}” to “{NEW}”"
    assert flat.get("", "Ben")["pay_to"] == flat.get("")["pay_to"] == NEW
    assert NEW in flat.get("statement/", "Ben")["message"]
    assert flat.get("events/", "Ben")["events"][-1]["figures"] == {"pay_to": NEW, "before": OLD}
    assert "terms" not in [event["kind"] for event in flat.get("events/", "Ben")["events"]]
    page = as_member(flat, "Ben")
    assert told in page.text
    flat.change("arrive", person="Dan", room="Box", first_day="2020-02-01")
    assert told not in as_member(flat, "Dan").text
    agreement = page.browser.get(flat.result_url + "agreement/").text
    assert f"paid to {OLD}" in agreement
    assert told in agreement
    assert "IBAN" not in Browser().get(flat.result_url + "agreement/").text


@pytest.mark.slow
def test_emptying_it_first_does_not_hide_a_change(transactional_db):
    flat = Flat()
    flat.expect(200, "patch", "", {"pay_to": OLD})
    assert "new-pay-to" not in as_member(flat, "Ben").html
    for pay_to in ("", NEW):
        flat.expect(200, "patch", "", {"pay_to": pay_to})
    assert "new-pay-to" in as_member(flat, "Ben").html
