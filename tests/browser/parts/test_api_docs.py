"""The browsable API reference, on a phone."""

import pytest
from playwright.sync_api import expect

from tests.browser.checks import MOST_BYTES, bytes_of_first_visit, violations_on

DOCS = "/api/v1/docs/"


@pytest.mark.parametrize(("scheme", "query"), [("light", ""), ("dark", ""), ("light", "?shapes")])
def test_the_unfolded_page_fits_a_phone_and_has_no_axe_violation(phone, scheme, query):
    page = phone(color_scheme=scheme)
    page.goto(DOCS + query)
    assert bytes_of_first_visit(page) < MOST_BYTES
    page.evaluate("document.querySelectorAll('details').forEach((details) => (details.open = true))")
    violations = violations_on(page)
    assert {violation["id"]: violation["nodes"][0]["html"] for violation in violations} == {}
    assert page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth") == 0


def test_a_link_unfolds_the_shape_that_it_names(phone):
    page = phone()
    page.goto(f"{DOCS}#solve")
    page.locator("#solve").get_by_role("link", name="Solution", exact=True).click()
    expect(page.locator("#Solution").get_by_text("max_envy")).to_be_visible()
