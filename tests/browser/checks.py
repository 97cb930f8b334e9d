"""What must hold on every page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

expect.set_options(timeout=20_000)
AXE = Axe()
MOST_BYTES = 100_000


def check_page(page, **options):
    """No serious or critical axe-core violation, and no sideways scrolling."""
    page.wait_for_load_state()
    # Preloading would fetch the stylesheets again from axe's own script; the checks do not need it.
    options |= {"resultTypes": ["violations"], "preload": False}
    violations = AXE.run(page, options=options).response["violations"]
    grave = {
        violation["id"]: [node["html"] for node in violation["nodes"][:3]]
        for violation in violations
        if violation["impact"] in ("serious", "critical")
    }
    assert not grave, page.title()
    overflow = page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")
    assert overflow <= 0, page.title()


def shows(page, texts):
    """The bid form's fields, once the server has read what was typed."""
    fields = page.locator(".bid [type=text]")
    expect(fields).to_have_count(len(texts))
    for field, text in zip(fields.all(), texts, strict=True):
        expect(field).to_have_value(text)


def bytes_of_first_visit(page):
    """What the page and everything that it loads would cost with an empty cache, headers included."""
    page.wait_for_load_state()
    return page.evaluate(
        """() => [...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")]
            .filter((entry) => entry.initiatorType !== "fetch")
            .reduce((sum, entry) => sum + entry.encodedBodySize + 1000, 0)"""
    )
