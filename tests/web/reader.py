"""Reads a page and sends its forms as a browser without JavaScript would."""

import re
from html import unescape
from html.parser import HTMLParser

from django.test import Client


class Page(HTMLParser):
    """`fields` holds what the first form would send."""

    def __init__(self, response, browser):
        super().__init__()
        self.browser, self.response, self.status = browser, response, response.status_code
        self.path, self.html = response.request["PATH_INFO"], response.content.decode()
        self.forms, self._select, self._in_template = [], None, False
        self.feed(self.html)

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        self._in_template |= tag == "template"
        if tag == "form":
            self.forms.append(
                {"id": has.get("id"), "action": has.get("action", self.path), "fields": {}, "buttons": []}
            )
        elif self._in_template or not self.forms:
            return
        elif tag == "input" and "name" in has and (has["type"] not in ("checkbox", "radio") or "checked" in has):
            self.forms[-1]["fields"][has["name"]] = has.get("value", "on")
        elif tag == "select":
            self._select = has["name"]
        elif tag == "option" and "selected" in has:
            self.forms[-1]["fields"][self._select] = has["value"]
        elif tag == "button":
            [owner] = [form for form in self.forms if form["id"] == has["form"]] if "form" in has else self.forms[-1:]
            owner["buttons"].append((has.get("name"), has.get("value")))

    def handle_endtag(self, tag):
        self._in_template &= tag != "template"

    @property
    def fields(self):
        return self.forms[0]["fields"]

    @property
    def text(self):
        return " ".join(unescape(re.sub(r"<[^>]+>", " ", self.html)).split())

    def error_at(self, name):
        """The message beside a field."""
        found = re.search(rf'id="f-{name.replace(".", "-")}(?:-said)?"[^>]*><p class="error">([^<]*)', self.html)
        return unescape(found[1]) if found else None

    def press(self, value=None, typed=None):
        """Press the button with this value, after typing into fields. None for a field unticks it."""
        form, name = next((form, name) for form in self.forms for name, has in form["buttons"] if has == value)
        data = form["fields"] | (typed or {}) | ({name: value} if name else {})
        return self.browser.post(form["action"], {key: text for key, text in data.items() if text is not None})


class Browser:
    def __init__(self, language="en-US"):
        self.client = Client(enforce_csrf_checks=True, headers={"Accept-Language": language})

    def get(self, url):
        return Page(self.client.get(url, follow=True), self)

    def post(self, url, data):
        return Page(self.client.post(url, data, follow=True), self)


def as_member(home, name, page="", **options):
    """A page of somebody's own, in a browser that has been through the gate."""
    browser = Browser(**options)
    browser.get("/new/")
    token = browser.client.cookies["csrftoken"].value
    browser.post(home.url(name) + "enter/", {"csrfmiddlewaretoken": token})
    return browser.get(home.url(name) + page)


def room_fields(home, amounts):
    return {f"room-{room.id}": amount for room, amount in zip(home.state.setup.rooms, amounts, strict=True)}
