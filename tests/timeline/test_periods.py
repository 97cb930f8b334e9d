"""Once a house has named its period, every page says it beside its amounts."""

import re
from html.parser import HTMLParser

import pytest

from rentsplit.houses.rounds.bidding import set_bid_open
from rentsplit.houses.timeline.splits import propose_shares
from rentsplit.splits.adjusting import read_shares
from tests.cast import body, propose_new_rent
from tests.timeline.flat import BIDS, ROOMS, Flat
from tests.timeline.test_pages import review
from tests.web.reader import Page, as_member, room_fields
from tests.web.test_privacy import answers, paths, secrets_of

GAS = [{"name": "Gas", "amount": "30", "by": "head"}]
SIZED = [{"name": name, "size": size} for name, size in zip(ROOMS, (20, 12, 8), strict=True)]
# The deposit and a balance are paid once, a statement gives its days, and the set-up form has the period as a field.
OTHER_PAGES = ("deposit/", "money/", "statement/", "edit/")
OTHER_BOXES = ("What each empty day costs", "Parts of the deposit", "Why not")  # the last is under the rent itself


class Boxes(HTMLParser):
    """Finds the amounts whose card, fold, form or history entry has no word of a week."""

    def __init__(self, html):
        super().__init__()
        self.open, self.boxes = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        if tag in ("main", "section", "details", "form", "div", "li"):
            is_box = tag not in ("div", "li") or "card" in has.get("class", "") or "event-" in has.get("id", "")
            self.open.append((tag, [] if is_box else None))
            self.boxes += [self.open[-1][1]] * is_box

    def handle_endtag(self, tag):
        if self.open and self.open[-1][0] == tag:
            self.open.pop()

    def handle_data(self, data):
        """What is in view counts for the boxes around it too."""
        innermost = True
        for tag, box in reversed(self.open):
            if box is not None:
                box.append(data if innermost else data.replace("$", ""))
                innermost = False
                if tag == "details":
                    return

    def bare(self):
        texts = [" ".join("".join(box).split()) for box in self.boxes]
        with_amounts = [text for text in texts if re.search(r"\$\d", text) and not text.startswith(OTHER_BOXES)]
        return [text for text in with_amounts if not re.search(r"\d a week|per week|Each empty day", text)]


def weekly(bids=BIDS, **more):
    return Flat(bids, **{"people": list(BIDS), "period": "week", "bills": GAS, **more})


def bidding():
    limited = [{**SIZED[0], "max_rent": "1500"}, *SIZED[1:]]
    flat = weekly({"Ana": ["620", "480", "500"]}, rooms=limited, common_rent="600")
    flat.bid("Ben", ["580", "520", "500"], budget="900")
    return flat


def two_rooms():
    return weekly({}, people=["Ana", "Ben"], rooms=ROOMS[:2], period="month")


def keeping():
    return weekly({}, people=["Ana", {"name": "Ben", "room": "Garden", "rent": "700"}, "Cy"])


def to_pick(missing="Ben"):
    flat = weekly({name: BIDS[name] for name in ("Ana", "Cy")}, people=["Ana", missing, "Cy"])
    for name in ("Ana", "Cy"):
        flat.expect(200, "put", "going-ahead/", {"accept": True}, name)
    return flat


def unfound():
    return to_pick({"name": "Ben", "vacant": True})


def open_books():
    flat = weekly(deposit="4400")
    for name in BIDS:
        set_bid_open(flat.member(name), True)
    return flat


def adjusting():
    flat = weekly()
    rents = [{"person": name, "rent": rent} for name, rent in zip(BIDS, ("850", "750", "600"), strict=True)]
    propose_shares(flat.member("Ana"), read_shares(flat.state.standing.split, rents), flat.state)
    return flat


def closest():
    flat = weekly({name: BIDS[name] for name in ("Ana", "Cy")})
    flat.bid("Ben", BIDS["Ben"], budget="5")
    return flat


def new_total():
    flat = weekly(first_day=None)
    propose_new_rent(flat.state, 2500_00)
    return flat


def with_a_gap():
    return weekly(rule="strategy-proof")


def edited():
    flat = weekly()
    flat.edit(**body("2500", ROOMS, list(BIDS), period="week", first_day="2027-01-01", bills=GAS))
    return flat


def changing():
    flat = weekly(deposit="4400")
    flat.change("leave", person="Cy", last_day="2027-04-10")
    flat.change("bills", first_day="2027-02-01", bills=[{**GAS[0], "amount": "45"}])
    flat.change("rent", rent="2500", first_day="2027-03-01")
    return flat


STAGES = [bidding, keeping, to_pick, unfound, open_books, adjusting, closest, new_total, with_a_gap, edited, changing]


@pytest.mark.slow
@pytest.mark.parametrize("stage", STAGES)
def test_every_amount_on_every_page_has_its_period(stage):
    flat, found = stage(), {}
    reader = "Ana" if stage is unfound else "Ben"
    browser = as_member(flat, reader).browser
    for prefix, secret in secrets_of(flat, reader).items():
        for path, response in answers(browser.client, paths(flat, prefix, secret)):
            page = Page(response, browser)
            if '<nav class="jumps"' in page.html:  # the open books say it once, above all their tables
                assert "Amounts are per week. Who thinks what" in page.text
            elif not path.endswith(OTHER_PAGES):
                found |= dict.fromkeys(Boxes(page.html).bare(), path)
    assert not found, "\n".join(f"{path}: {text}" for text, path in found.items())


@pytest.mark.slow
def test_so_has_every_amount_on_the_pages_that_a_form_leads_to():
    flat = bidding()
    form = as_member(flat, "Cy")
    pages = [
        form,
        form.press("guide"),
        form.press("review", room_fields(flat, ["700", "500", "500"])),
        as_member(weekly({}, people=["Ana", "Ben"], rooms=ROOMS[:2]), "Ana"),
        as_member(weekly(), "Ana", "adjust/").press("review", {"shares.0.rent": "850", "shares.1.rent": "750"}),
        review(weekly(first_day=None), "rent", rent="+300"),
        review(weekly(), "heads", person="Cy", heads="2", common_rent="600", first_day="2027-03-01"),
    ]
    assert [(page.status, "$" in page.text) for page in pages] == [(200, True)] * len(pages)
    assert [text for page in pages for text in Boxes(page.html).bare()] == []


def test_a_month_is_said_like_a_week_once_the_house_has_a_first_day():
    assert "per month" in as_member(two_rooms(), "Ana").text


def test_a_proposal_and_the_share_until_then_both_take_in_the_bills():
    text = as_member(new_total(), "Ana").text
    assert "The total is $2,500 a week" in text
    assert "You pay $1,000 per week Instead of $900 a week." in text
    assert "In all, you would pay $1,010 a week instead of $910." in text
