"""What must hold on every page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

expect.set_options(timeout=20_000)
# Each page is given it unopened, which is quicker than sending it for every check.
AXE = f"window.openAxe = function () {{ {Axe().axe_script}\n}}"
MOST_BYTES = 100_000
# All text that can be seen, header and footer included. A menu shows its choice, and an empty field its example.
SEEN = """() => {
  const shown = (element) => element.checkVisibility() && !element.closest(".unseen, .skip");
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) {
    const parent = walker.currentNode.parentElement;
    if (shown(parent) && !parent.closest("select")) texts.push(walker.currentNode.data);
  }
  for (const field of [...document.querySelectorAll("select, input[placeholder]")].filter(shown)) {
    texts.push(field.selectedOptions ? field.selectedOptions[0].text : field.value ? "" : field.placeholder);
  }
  return texts.join(" ");
}"""


def violations_on(page, **options):
    page.wait_for_load_state()
    # Preloading would fetch the stylesheets again from axe's own script; the checks do not need it.
    options |= {"resultTypes": ["violations"], "preload": False}
    run = "(options) => (window.axe || openAxe(), axe.run(options).then((results) => results.violations))"
    return page.evaluate(run, options)


def check_width(page):
    page.wait_for_load_state()
    overflow = page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")
    assert overflow <= 0, page.title()


def check_page(page, **options):
    """No serious or critical axe-core violation, and no sideways scrolling."""
    grave = {
        violation["id"]: [node["html"] for node in violation["nodes"][:3]]
        for violation in violations_on(page, **options)
        if violation["impact"] in ("serious", "critical")
    }
    assert not grave, (page.title(), grave)
    check_width(page)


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


def words_on(page):
    page.wait_for_load_state()
    return [word for word in page.evaluate(SEEN).split() if any(map(str.isalnum, word))]
