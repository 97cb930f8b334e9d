"""Importing an export, by the API and by its page."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from rentsplit.formats.bodies import load_json
from rentsplit.houses.access.invitations import accept, invite_by_name
from rentsplit.houses.ledger.matching import match
from rentsplit.houses.models import Entry
from rentsplit.problem import limits

from .exports import BALANCES, HEADINGS, ROWS, SPLITWISE, expense, spliit
from .house import Shared, parts

OTHERS = SPLITWISE.replace("Ana,Ben,Cy", "Ana Lopez,Benny,Dan (removed)")
CHOICES = {"matches": [{"name": "benny", "person": "Ben"}], "leavers": ["Dan (removed)"]}


@pytest.fixture
def house():
    return Shared()


def bring(house, text, status=201, who="organiser", **more):
    return house.expect(status, "post", "imports/", {"text": text, **more}, who)


def cents(house):
    return {name: int(amount * 100) for name, amount in house.balances().items()}


def test_the_balances_are_kept_and_a_second_import_adds_nothing(house):
    bring(house, SPLITWISE, 403, "Ben")
    assert bring(house, SPLITWISE)["added"] == 3
    assert cents(house) == BALANCES
    payment, _pan, power = house.get("entries/")["entries"]
    assert (payment["kind"], payment["payer"], payment["to"], payment["amount"]) == ("payment", "Cy", "Ana", "20.00")
    assert (power["amount"], parts(power)) == ("100.00", {"Ana": "33.33", "Ben": "33.33", "Cy": "33.34"})
    again = bring(house, SPLITWISE.replace("Payment", "Zahlung").replace("Cy paid", "Cy zahlte").replace(".00", ""))
    assert (again["added"], again["known"], Entry.objects.count()) == (0, 3, 3)
    assert [told for told in house.told() if "import" in told] == ["The organiser imported 3 entries."]
    house.change("leave", person="Cy", last_day="2027-01-05")
    assert cents(house) == BALANCES


def test_like_entries_are_both_kept_and_a_later_export_adds_only_what_is_new(house):
    assert bring(house, spliit(expense(900), expense(900)))["added"] == 2
    assert house.send("delete", f"entries/{Entry.objects.first().pk}/").status_code < 300
    assert bring(house, spliit(expense(900), expense(900), expense(900)))["added"] == 1
    assert cents(house) == {"Ana": 1200, "Ben": -600, "Cy": -600}


def test_an_entry_that_was_changed_there_is_not_counted_twice_unasked(house):
    bring(house, spliit(expense(300, title="Another group")))
    bring(house, SPLITWISE)
    before = cents(house)
    changed = HEADINGS + ROWS.replace("-620.25,620.25", "620.25,-620.25")
    assert "1 entry of an earlier import" in bring(house, changed, 400)["errors"]["remove_missing"][0]
    assert bring(house, HEADINGS + ROWS.split("\n", 1)[1])["missing"] == 1
    assert cents(house) == before
    answer = bring(house, changed, remove_missing=True)
    assert cents(house) == {"Ana": 66892, "Ben": -65458, "Cy": -1434}
    assert parts({"parts": answer["balances"]}) == {"Ana": "668.92", "Ben": "-654.58", "Cy": "-14.34"}
    bring(house, SPLITWISE, remove_missing=True)
    assert cents(house) == before
    house.expect(200, "post", f"entries/{Entry.objects.filter(removed=True).first().pk}/undo/", {})
    assert cents(house)["Ben"] == before["Ben"] + 62025


def test_unmatched_names_and_another_currency_store_nothing(house):
    assert "Benny and Dan (removed)" in bring(house, OTHERS, 400)["errors"]["matches"][0]
    assert "Benny" in bring(house, OTHERS, 400, leavers=["Dan (removed)"])["errors"]["matches"][0]
    assert "leavers.0" in bring(house, OTHERS, 400, leavers=["Eve"])["errors"]
    assert "matches.0.person" in bring(house, OTHERS, 400, matches=[{"name": "Benny", "person": "Eve"}])["errors"]
    assert "EUR" in bring(house, SPLITWISE.replace("USD", "EUR"), 400)["errors"]["text"][0]
    assert [one["person"] for one in bring(house, OTHERS, 200, preview=True)["names"]] == ["Ana", None, None]
    shown = bring(house, OTHERS, 200, preview=True, **CHOICES)
    assert shown["names"][2] == {"name": "Dan (removed)", "amount": "-13.34", "person": "Dan", "leaver": True}
    assert (Entry.objects.count(), house.house.members.count()) == (0, 3)


@pytest.mark.slow
def test_a_former_housemate_has_a_balance_can_settle_and_shares_nothing_new(house):
    bring(house, OTHERS, **CHOICES)
    assert cents(house) == {"Ana": -57358, "Ben": 58692, "Cy": 0, "Dan": -1334}
    assert [bring(house, OTHERS, **more)["added"] for more in (CHOICES, {})] == [0, 0]
    assert list(parts(house.spend("30"))) == ["Ana", "Ben", "Cy"]
    house.pay("Dan", "Ben", "13.34", "Ben")
    assert "Dan" not in cents(house) and house.house.members.count() == 4


@pytest.mark.slow
def test_a_former_housemate_can_be_invited_to_their_balance_and_can_come_back(house):
    bring(house, OTHERS, **CHOICES)
    token = house.tokens["Dan"] = accept(invite_by_name(house.house, "Dan")[1])[1]
    assert [entry["name"] for entry in house.get("entries/", "Dan")["entries"]] == ["", "Power"]
    browser = Client()
    browser.post(reverse("member:enter", args=[token]))
    for page in ("", "money/"):
        assert "$13.34" in browser.get(f"/me/{token}/{page}").content.decode()
    house.change("leave", person="Cy", last_day="2027-01-31")
    house.change("arrive", person="Dan", room="Box", first_day="2027-02-01")
    assert (cents(house)["Dan"], house.house.members.count()) == (-1334, 4)


def test_what_several_paid_can_be_edited(house):
    bring(house, HEADINGS + "2026-09-01,Sofa,General,90.00,USD,10.00,20.00,-30.00")
    entry = house.get("entries/")["entries"][0]
    assert parts(entry) == {"Ana": "-10.00", "Ben": "70.00", "Cy": "30.00"}
    body = {name: entry[name] for name in ("amount", "payer", "parts")} | {"name": "Couch"}
    house.expect(200, "put", f"expenses/{entry['id']}/", body)
    assert cents(house) == {"Ana": 1000, "Ben": 2000, "Cy": -3000}


def test_a_former_housemate_may_have_had_a_members_name(house):
    bring(house, SPLITWISE, leavers=["Cy"])
    assert (cents(house)["Cy"], cents(house)["Cy 2"]) == (0, -1334)
    assert bring(house, SPLITWISE, leavers=["Cy"])["added"] == 0


def test_two_names_may_be_one_member(house):
    assert bring(house, SPLITWISE, matches=[{"name": "Cy", "person": "Ana"}])["added"] == 2
    assert cents(house) == {"Ana": -58692, "Ben": 58692, "Cy": 0}


def test_a_name_is_guessed_only_if_no_other_could_be_meant(house):
    names = ["ANA", "Ana Ruiz", "Ben Li", "Ben Wu", "Cyrus", "Cy Old (removed)"]
    assert list(match(house.state, names, {})) == ["ANA"]


def test_the_limit_on_entries_stores_nothing(house, monkeypatch):
    monkeypatch.setattr(limits, "ENTRIES", 3)
    house.spend("5")
    assert bring(house, OTHERS, 409, **CHOICES)["code"] == "too_many_entries"
    assert (Entry.objects.count(), house.house.members.count()) == (1, 3)


def test_commas_and_brackets_in_a_bodys_text_are_not_counted_as_values():
    assert len(load_json(b'{"text": "' + b'{\\",' * 150_000 + b'"}')["text"]) == 450_000


class Page:
    def __init__(self, house):
        self.client, self.url = Client(), f"{house.manage_url}import/"

    def send(self, **fields):
        response = self.client.post(self.url, fields)
        assert response.status_code == 302
        self.url = response.url.partition("#")[0]
        self.text = self.client.get(self.url).content.decode()
        return self.text

    def upload(self, text):
        return self.send(file=SimpleUploadedFile("flat.csv", text.encode()))

    @property
    def shown(self):
        return re.search(r'name="shown" value="(\w*)"', self.text)[1]


@pytest.mark.slow
def test_the_page_shows_the_names_and_balances_and_stores_only_what_it_showed(house):
    page, ids = Page(house), {name: pk for pk, name in house.state.names.items()}
    assert "Choose the file" in page.send()
    assert "is in EUR" in page.upload(SPLITWISE.replace("USD", "EUR"))
    assert f'<option value="{ids["Ana"]}" selected>' in page.upload(OTHERS)
    assert "Choose who Benny is." in page.send(do="look", **{"matches.2": "0"})
    choices = {"matches.1": ids["Ben"], "matches.2": "0"}
    text = page.send(do="look", **choices)
    assert "owes $573.58" in text and "is owed $586.92" in text and "exactly the export’s balances" in text
    assert "Look at them again" in page.send(do="import", shown=page.shown, **choices | {"matches.1": ids["Cy"]})
    assert not Entry.objects.exists()
    page.send(do="look", **choices)
    review, shown = page.url, page.shown
    for told in ("Imported 3 entries.", "Everything in this export is imported."):
        page.url = review
        assert told in page.send(do="import", shown=shown, **choices)
        assert cents(house) == {"Ana": -57358, "Ben": 58692, "Cy": 0, "Dan": -1334}


def test_the_page_says_when_the_balances_are_not_the_exports_alone(house):
    house.spend("30")
    text = Page(house).upload(SPLITWISE.replace("Ben", "Ben <b>"))
    assert "owes $553.58" in text and "nothing counts twice" in text and "Ben &lt;b&gt;" in text
    assert "Entries after" in Page(house).upload(SPLITWISE.replace("2026-10-02", "2027-10-02"))
