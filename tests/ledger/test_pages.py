"""The Money tab and Me, without JavaScript."""

import html
import re

import pytest
from django.test import Client

from rentsplit.houses.models import Entry

from .house import Shared


class Phone:
    def __init__(self, house, name=None):
        self.client, self.home = Client(), house.url(name) if name else house.manage_url
        if name:
            self.client.post(self.home + "enter/")

    def open(self, tail="", status=200):
        return self.show(self.client.get(self.home + tail, follow=True), status)

    def show(self, response, status=200):
        assert response.status_code == status
        self.page, self.address = response.text, "{PATH_INFO}?{QUERY_STRING}".format(**response.request)
        main = re.sub(r"<textarea.*?</textarea>", "", response.text.partition("<main")[2], flags=re.DOTALL)
        self.words = " ".join(html.unescape(re.sub(r"</?bdi>|(<[^>]*>)", lambda tag: " " * bool(tag[1]), main)).split())
        return self.words

    def form(self, holding):
        """The address and the fields of the page's form with that text, as a browser would send them."""
        form = next(one for one in re.findall(r"<form.*?</form>", self.page, re.DOTALL) if holding in one)
        fields = {}
        for tag in re.findall(r"<input [^>]*>", form):
            given = {name: html.unescape(value) for name, value in re.findall(r'(\w+)="([^"]*)"', tag)}
            if "name" in given and (given["type"] not in ("radio", "checkbox") or " checked" in tag):
                fields[given["name"]] = given.get("value", "on")
        return (re.search(r'action="([^"]*)"', form) or [0, self.address])[1], fields

    def send(self, holding, typed=(), status=200):
        address, fields = self.form(holding)
        fields = {name: value for name, value in (fields | dict(typed)).items() if value is not None}
        return self.show(self.client.post(address, fields, follow=True), status)


def running(today, day="2027-02-25", **more):
    house = Shared(due_day=1, **more)
    today(day)
    return house


@pytest.mark.slow
def test_two_fields_make_an_expense_and_a_double_tap_makes_no_second(today):
    ben = Phone(house := running(today), "Ben")
    ben.open("money/expense/")
    address, fields = ben.form("Add it")
    for name in ("<b>Kettle</b>", "<b>Kettle</b>", "Toaster"):
        ben.show(ben.client.post(address, fields | {"name": name, "amount": "30"}, follow=True))
    assert "<b>" not in ben.page
    assert "<b>Kettle</b> Feb 25 · You paid $30 Yours: $10" in ben.words
    assert house.balances() == {"Ana": -20, "Ben": 40, "Cy": -20}
    assert "This was removed" in ben.send("Undo")
    assert house.balances()["Ben"] == 20
    ben.send("Put it back", {"do": "undo"})
    assert house.balances()["Ben"] == 40


@pytest.mark.slow
def test_every_way_of_dividing_is_typed_and_survives_an_edit_unchanged(today):
    ana = Phone(house := running(today), "Ana")
    a, b, c = (house.member(name).pk for name in ("Ana", "Ben", "Cy"))
    for typed, expected in [
        ({f"with.{c}": None, "payer": "Cy"}, {"Ana": "40.00", "Ben": "40.00"}),
        ({"way": "weight", f"part.{a}": "1,5", f"part.{c}": "0.5"}, {"Ana": "60.00", "Cy": "20.00"}),
        ({"way": "percent", f"part.{a}": "10 %", f"part.{b}": "90"}, {"Ana": "8.00", "Ben": "72.00"}),
        (
            {"way": "amount", f"part.{b}": "79.50", f"part.{c}": "0.50", "refund": "on"},
            {"Ben": "-79.50", "Cy": "-0.50"},
        ),
        (
            {"first_day": "2027-01-01", "last_day": "2027-01-31", "by": "rent", "amount": "22"},
            {"Ana": "9.00", "Ben": "7.00", "Cy": "6.00"},
        ),
    ]:
        ana.open("money/expense/")
        ana.send("Add it", {"name": "Gas", "amount": "80"} | typed)
        entry = Entry.objects.latest("pk")
        assert house.parts({"id": entry.pk}) == expected
        ana.open(f"money/entries/{entry.pk}/edit/")
        assert "Ana entered this" in ana.send("Save")
        assert Entry.objects.latest("pk").revision == 1


@pytest.mark.slow
def test_bad_input_gets_the_cure_and_loses_nothing(today):
    ana = Phone(house := running(today), "Ana")
    part = f"part.{house.member('Ben').pk}"
    for typed, cure in [
        ({"amount": ""}, "Type an amount."),
        ({"way": "amount", part: "7"}, "These add up to 7.00, and the expense is 12.00."),
        ({"way": "weight", part: "half"}, "Give a number"),
        ({"first_day": "2020-01-01", "last_day": "2020-01-02"}, "Nobody lived here on those days."),
    ]:
        ana.open("money/expense/")
        assert cure in ana.send("Add it", typed := {"name": "Gas", "amount": "12"} | typed, 400)
        assert typed.items() <= ana.form("Add it")[1].items()
    ana.open("money/payment/")
    assert "That is the same person." in ana.send("Save", {"to": "Ana", "amount": "5"}, 400)
    assert not Entry.objects.exists()
    assert "You paid Ben $5." in ana.send("Save", {"to": "Ben"})


@pytest.mark.slow
def test_an_edit_over_anothers_is_pointed_out_before_it_is_saved(today):
    house = running(today)
    entry, ana = house.spend("90")["id"], Phone(house, "Ana")
    ana.open(f"money/entries/{entry}/edit/")
    house.expect(200, "put", f"expenses/{entry}/", {"name": "Gas", "amount": "60"})
    assert "changed meanwhile" in ana.send("Save", {"amount": "30"}, 400)
    assert house.balances()["Ana"] == 40
    ana.send("Save")
    assert house.balances()["Ana"] == 20
    assert "Edit" not in Phone(house, "Ben").open(f"money/entries/{entry}/edit/")


@pytest.mark.slow
def test_me_has_one_figure_a_week_ahead_and_one_payment_comes_of_two_phones(today):
    house = running(today, "2027-02-21")
    house.change("payer", person="Ana", first_day="2027-03-01")
    house.spend("37.20")
    ana, ben = Phone(house, "Ana"), Phone(house, "Ben")
    assert "Pay Ana $12.40" in ben.open()
    today("2027-02-22")
    assert "Pay Ana by March 1 $712.40 $700 for rent and fixed bills, and $12.40 more" in ben.open()
    assert "You get back $1,324.80 From Ben and Cy" in ana.open()
    assert "Rent You pay it for all, by March 1 $2,200" in ana.words
    ana.open("money/settle/")
    assert "Ben, could you pay me $712.40?" in ana.page
    assert "All settled" in ben.send("I paid")
    assert "Ben paid Ana $712.40." in ana.send("Ben pays you")
    assert Entry.objects.exclude(payee=None).count() == 1
    today("2027-03-04")
    assert "All settled Next: $700 to Ana on April 1" in ben.open()
    assert "Pay Ana $612.40 With what fell due on March 1" in Phone(house, "Cy").open()
    today("2027-03-28")
    assert "Pay Ana $1,212.40 $612.40 is owed already, and $600 is due on April 1" in Phone(house, "Cy").open()


def test_rent_to_a_landlord_is_a_line_of_its_own(today):
    house = running(today, pay_to="Oak Lettings")
    ben = Phone(house, "Ben")
    assert "Your rent $700 To Oak Lettings, by March 1" in ben.open()
    house.spend("30")
    house.spend("30", "Cy")
    assert "Pay Ana and Cy $20" in ben.open()
    assert "Your rent To Oak Lettings, by March 1 $700" in ben.words
    assert "Pay Cy $10" in ben.send("I paid")


@pytest.mark.slow
def test_nobody_is_told_to_pay_themselves_and_the_house_is_asked_for_a_new_payer(today):
    house = running(today, pay_to="Ana, account 123")
    ana = Phone(house, "Ana")
    assert "To Ana" not in ana.open()
    assert "Everyone else pays Ana, account 123 by" in ana.open("statement/")
    assert "Pay Ana" not in ana.page
    house.change("payer", person="Ana", first_day="2027-02-01")
    assert "Ana pays the landlord for all" in ana.open("statement/")
    ben = Phone(house, "Ben")
    assert "account 123" in ben.open(f"money/pay/{house.member('Ana').pk}/")
    assert "Who pays the landlord next?" not in ben.open()
    house.change("leave", person="Ana", last_day="2027-02-28")
    assert "Who pays the landlord next?" in ben.open()


@pytest.mark.slow
def test_a_leavers_pages_name_nothing_and_nobody_that_came_after_them(today):
    house = running(today)
    house.change("leave", person="Cy", last_day="2027-01-31")
    house.change("arrive", person="Dan", room="Box", first_day="2027-02-01")
    house.change("away", person="Ben", first_day="2027-01-20", last_day="2027-01-22")
    late = house.spend("90", first_day="2027-01-15", last_day="2027-02-14", by="use")["id"]
    sofa = house.spend("300", name="Sofa", people=["Ana", "Ben"])["id"]
    cy = Phone(house, "Cy")
    for tail in ("", "money/", "money/entries/", "money/settle/", "money/payment/", f"money/entries/{late}/"):
        assert "Ana" in cy.open(tail)
        assert not re.search("Dan|Sofa|Jan 20", cy.page), tail
    cy.open(f"money/entries/{sofa}/", 404)
    cy.open("money/expense/", 409)


@pytest.mark.slow
def test_the_manage_link_keeps_the_money_too(today):
    house = running(today, deposit="2200")
    house.expect(200, "put", "deposit/", {"returned": "2200"})
    organiser = Phone(house)
    organiser.open("money/expense/")
    assert "Say who paid." in organiser.send("Add it", {"name": "Gas", "amount": "9"}, 400)
    assert "Ana gets back $6" in organiser.send("Add it", {"payer": "Ana"})
    organiser.open("money/settle/")
    assert "Cy pays Ana $3" in organiser.send("Ben pays Ana")
    organiser.open("deposit/")
    assert "Paid Undo" in organiser.send("Mark as paid", {"do": "paid"})
    organiser.open("delete/")
    assert "Whoever is owed money can refuse." in organiser.send("Ask the others")
    assert "money.csv" in organiser.page
