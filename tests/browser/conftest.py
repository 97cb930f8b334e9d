"""Chromium, driven by Playwright, against the real app on a loopback port."""

import os
import shutil

import pytest
from playwright.sync_api import Error, sync_playwright

from tests.browser.checks import AXE
from tests.needs import missing

# The first is the same engine without a window around it, and opens a page in a quarter of the time.
PROGRAMS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PHONE = {"width": 360, "height": 740}
DESKTOP = {"width": 1280, "height": 860}


@pytest.fixture(scope="package")
def playwright():
    # Playwright keeps an event loop running in this thread, which Django takes for asynchronous code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
    with sync_playwright() as running:
        yield running
    del os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"]


@pytest.fixture
def chromium(playwright):
    """A browser for each test: closing one has a time limit, and closing only a context can hang for good."""
    program = next(filter(None, map(shutil.which, PROGRAMS)), None)
    try:
        return playwright.chromium.launch(executable_path=program, args=QUIET)
    except Error:
        missing("Chromium is missing. Run `apt-get install chromium-headless-shell` or `playwright install chromium`.")


@pytest.fixture
def phone(chromium, live_server):
    """Opens a page in a browser context of its own, as on another person's phone. Script errors fail the test."""
    faults = []

    def note_blocked(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_page(**options):
        defaults = {"viewport": PHONE, "base_url": live_server.url, "locale": "en-US"}
        page = chromium.new_context(**defaults | options).new_page()
        page.context.add_init_script(AXE)
        page.set_default_timeout(20_000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", note_blocked)
        return page

    yield open_page
    chromium.close()
    assert not faults
