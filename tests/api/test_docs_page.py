"""The browsable reference."""

import re

import pytest

from rentsplit.api.schema import document, operations
from tests.browser.checks import AXE, MOST_BYTES, bytes_of_first_visit
from tests.browser.conftest import chromium as shared_chromium
from tests.browser.conftest import phone  # noqa: F401

from .cast import API

DOCS = f"{API}docs/"
# For this module alone: while Playwright runs, no other can start, and Django's guard against async code is off.
chromium = pytest.fixture(scope="module")(shared_chromium.__wrapped__)


def test_every_operation_and_shape_is_there_once_and_every_link_leads_somewhere(client):
    page = client.get(DOCS).text
    anchors = re.findall(r' id="([^"]+)"', page)
    assert len(anchors) == len(set(anchors))
    assert {found["operationId"] for _method, _path, found in operations(document())} <= set(anchors)
    assert set(document()["components"]["schemas"]) <= set(anchors)
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(anchors)


def test_the_page_needs_no_other_site_and_nothing_inline(client):
    page = client.get(DOCS).text
    assert not re.search(r"<style|<[^>]* style=|<[^>]* on\w+=|<script(?![^>]* src=)", page)
    assert all(address.startswith(("/", "#")) for address in re.findall(r' (?:src|href)="([^"]*)"', page))


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_unfolded_page_fits_a_phone_and_has_no_axe_violation(phone, scheme):  # noqa: F811
    page = phone(color_scheme=scheme)
    page.goto(DOCS)
    assert bytes_of_first_visit(page) < MOST_BYTES
    page.evaluate("document.querySelectorAll('details').forEach((details) => (details.open = true))")
    violations = AXE.run(page, options={"resultTypes": ["violations"], "preload": False}).response["violations"]
    assert {violation["id"]: violation["nodes"][0]["html"] for violation in violations} == {}
    assert page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth") == 0


def test_a_link_unfolds_the_shape_that_it_names(phone):  # noqa: F811
    page = phone()
    page.goto(f"{DOCS}#solve")
    page.locator("#solve").get_by_role("link", name="Split", exact=True).click()
    assert page.locator("#Split").get_by_text("max_envy").is_visible()
