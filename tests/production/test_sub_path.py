import re
from html import unescape
from urllib.parse import urljoin, urlsplit

from benchmarks.load.client import API
from benchmarks.load.pages import Reader, found_house, review_bid
from benchmarks.load.stack import ROOT, wait_for
from tests.ops.smtp import smtp_server
from tests.production.story import BIDS, SETUP

HOST, HOME = "http://example.org", "/flat/Rent/"
MOST_PAGES = 150


def crawl(reader):
    """Open every link of this site that the reader's pages have, and those of the pages that they lead to."""
    opened = set()
    for page in reader.seen:  # it grows
        for link in (urlsplit(urljoin(HOST + page.path, link)) for link in page.links):
            if link.netloc == "example.org" and link.path not in opened and len(opened) < MOST_PAGES:
                opened.add(link.path)
                reader.open(f"{link.path}?{link.query}".rstrip("?"))
    return opened


def addresses_in(page):
    """Of this site, in any attribute or in the text."""
    text = unescape(page.html)
    return re.findall(r'=\s*"(/[^"]*)"', text) + re.findall(rf"{HOST}(/[^\s\"<]*)", text)


def test_under_a_sub_path_no_link_cookie_or_mail_leads_outside_it(new_stack):
    with smtp_server() as mailbox:
        smtp = f"smtp://127.0.0.1:{mailbox.port}"
        stack = new_stack(production=False, RENTSPLIT_PUBLIC_URL=HOST + HOME, SMTP_URL=smtp)
        stack.start()
        client, replies = stack.client(Host="example.org"), []
        client.on_reply = replies.append
        organiser, *members = (Reader(client, with_scripts=True) for _ in range(5))
        manage = found_house(organiser, 4, 100, HOME)
        crawl(organiser)
        for person, reader in enumerate(members):
            sent = reader.submit(review_bid(reader, manage.link("join"), person, BIDS[person]), {})
            if person == 0:
                asked = reader.submit(reader.open(f"{sent.path}link/"), {"email": "ana@example.org"})
                wait_for(lambda: mailbox.messages, "the code")
                reader.submit(asked, {"code": mailbox.messages.pop()["Subject"][-6:]})
        members[0].open(members[0].seen[-1].path)
        organiser.open(manage.path)
        organiser.open(f"{HOME}api/v1/docs/")
        opened = crawl(organiser) | crawl(members[0])
        wait_for(lambda: len(mailbox.messages) >= 2, "the link, and word of the result")

    assert {f"{HOME}calculator/", f"{HOME}how-it-works/", f"{manage.link('h')}agreement/"} <= opened
    found = [address for reader in (organiser, *members) for page in reader.seen for address in addresses_in(page)]
    found += [urlsplit(reply.headers["Location"]).path for reply in replies if "Location" in reply.headers]
    assert {address for address in found if not address.startswith(HOME)} == set()
    cookies = [cookie for reply in replies for cookie in reply.headers.get_all("Set-Cookie", [])]
    assert {re.findall(r"Path=([^;]*)", cookie)[0] for cookie in cookies} == {HOME[:-1]}
    for message in mailbox.messages:
        links = re.findall(r"http\S+", message.get_content())
        assert links and all(link.startswith(HOST + HOME) for link in links)

    api = HOME + API[1:]
    made = client.send("POST", f"{api}houses/", SETUP).expect(201).json
    assert all(link.startswith(HOST + HOME) for link in made["urls"].values())
    assert client.send("GET", f"{api}schema/").json["servers"] == [{"url": HOME[:-1]}]
    assert client.send("GET", f"{api}nothing/").expect(404).json["code"] == "not_found"
    assert "immutable" in client.send("GET", manage.files[0]).headers["Cache-Control"]
    assert "X-Robots-Tag" not in client.send("GET", HOME[:-1]).expect(200).headers
    # Without the prefix, as a health check asks, or a proxy that strips it.
    client.send("GET", "/healthz").expect(200)
    assert f'href="{HOME}new/"' in client.send("GET", "/").body.decode()


def test_no_template_or_script_spells_out_a_path():
    """The crawl meets the pages of a plain house. This covers the rest."""
    files = [*(ROOT / "templates").rglob("*.*"), *(ROOT / "static").rglob("*.js"), *(ROOT / "static").rglob("*.css")]
    spelt = re.compile(r"""(?:href=|src=|action=|fetch\(|url\()\\?["'`]?/""")
    assert [file.name for file in files if spelt.search(file.read_text(encoding="utf-8"))] == []
