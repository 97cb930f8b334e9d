"""A browser that reads pages and sends their own forms."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser
from urllib.parse import urljoin, urlsplit

from .client import Browser, Client, Reply, setup


@dataclass
class Form:
    action: str
    fields: dict[str, str] = field(default_factory=dict)  # what it would send untouched
    names: set[str] = field(default_factory=set)
    primary: dict[str, str] | None = None  # what its main button adds


class Page(HTMLParser):
    def __init__(self, path: str, reply: Reply) -> None:
        super().__init__()
        self.path, self.reply, self.html = path, reply, reply.body.decode(errors="replace")
        self.forms: list[Form] = []
        self.links: list[str] = []
        self.files: list[str] = []
        self.watch: dict[str, str] = {}
        self._select, self._in_template = "", False
        if "html" in reply.headers.get("Content-Type", ""):
            self.feed(self.html)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        has = {name: value or "" for name, value in attrs}
        self._in_template |= tag == "template"
        if address := has.get("src") or has.get("href"):
            (self.links if tag == "a" else self.files).append(address)
        if tag == "meta" and has.get("name") == "watch":
            self.watch = has
        if tag == "form":
            self.forms.append(Form(has.get("action") or self.path))
        elif self.forms and not self._in_template:
            self._add_control(self.forms[-1], tag, has)

    def handle_endtag(self, tag: str) -> None:
        self._in_template &= tag != "template"

    def _add_control(self, form: Form, tag: str, has: dict[str, str]) -> None:
        name = has.get("name", "")
        form.names.add(name)
        if tag == "input" and name and (has.get("type") not in ("checkbox", "radio") or "checked" in has):
            form.fields[name] = has.get("value", "on" if "checked" in has else "")
        elif tag == "select":
            self._select = name
        elif tag == "option" and "selected" in has:
            form.fields[self._select] = has["value"]
        elif tag == "button" and "primary" in has.get("class", "") and form.primary is None:
            form.primary = {name: has["value"]} if name else {}

    def link(self, kind: str) -> str:
        """The path of the first link of a kind, such as `join`, wherever the page has it."""
        return urlsplit(re.findall(rf"(?:https?:/)?/[\w.:/-]*?(?<=/){kind}/\w{{22}}/", self.html)[0]).path


class Reader(Browser):
    """It follows redirects. `with_scripts`, it also fetches each static file once, with the modules that it imports."""

    def __init__(self, client: Client, with_scripts: bool = False) -> None:
        super().__init__(client)
        self.with_scripts = with_scripts
        self.cached: set[str] = set()
        self.seen: list[Page] = []

    def open(self, path: str) -> Page:
        return self._land(path, self.send("GET", path))

    def submit(self, page: Page, typed: dict[str, str], button: bool = True) -> Page:
        """Send the first form that has these fields, with its main button."""
        form = next(one for one in page.forms if set(typed) & one.names or (not typed and one.primary is not None))
        fields = form.fields | ((form.primary or {}) if button else {}) | typed
        path = form.action.partition("#")[0] or page.path
        return self._land(path, self.post(path, fields))

    def _land(self, path: str, reply: Reply) -> Page:
        if reply.status in (301, 302, 303):
            return self.open(urljoin(path, reply.headers["Location"]).partition("#")[0])
        page = Page(path, reply.expect(200))
        self.seen.append(page)
        if self.with_scripts:
            self._fetch([file for file in page.files if file.startswith("/")])
        return page

    def _fetch(self, paths: list[str]) -> None:
        for path in paths:
            if path not in self.cached:
                self.cached.add(path)
                text = self.get(path).body.decode(errors="replace")
                self._fetch([urljoin(path, name) for name in re.findall(r'^import .*"(\.[^"]+)";', text, re.M)])


def found_house(organiser: Reader, size: int, rent: int, home: str = "/") -> Page:
    """From the home page to the organiser's page of a new house."""
    organiser.open(home)
    body = setup(size, rent)
    names = {f"{rows}.{at}.name": row["name"] for rows in ("rooms", "people") for at, row in enumerate(body[rows])}
    return organiser.submit(organiser.open(f"{home}new/"), {"rent": str(rent), **names})


def review_bid(reader: Reader, join: str, person: int, amounts: list[int]) -> Page:
    """Take a name and type a bid. Submitting the page that this returns sends it."""
    page = reader.submit(reader.open(join), {"person": f"Person {person}"}, button=False)
    rooms = dict.fromkeys(re.findall(r'name="(room-\d+)"', page.html))
    typed = dict(zip(rooms, map(str, amounts), strict=True))
    if any(path.endswith("/draft.js") for path in reader.cached):  # it saves a draft after each price
        form = next(form for form in page.forms if set(typed) <= form.names)
        for _ in typed:
            reader.post(form.action, form.fields | typed | {"do": "keep"})
    return reader.submit(page, typed)
