"""Every operation, with the token that it takes and a request that succeeds. Several tests go through all of them."""

import re
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass

from django.db import transaction
from django.db.models import F

from rentsplit.houses.models import Change, Entry, House, Motion, Proposal, Round, Status
from rentsplit.houses.models.timeline import WAIT
from tests.rows import copy_rows, put_back
from tests.shortlist.group import FLATS, answered

from .cast import BIDS, BUDGETS, PEOPLE, ROOMS, problem, setup, shares, shortlist

HOUSE = "houses/{id}/"
ADJUSTMENT = {"shares": shares("1250", "950", "800")}
EITHER = "organiser, personal"
EXPORT = "Date,Description,Category,Cost,Currency,Ana,Ben\n2026-07-14,Gas,General,60.00,USD,30.00,-30.00"
ARRIVAL = {"kind": "arrive", "person": "Dan", "room": ROOMS[2], "first_day": "2100-04-11"}
AWAY = {"kind": "away", "person": "Ana", "first_day": "2100-02-01", "last_day": "2100-02-14"}
EXPENSE = {"name": "Power", "amount": "90", "payer": "Ana"}
PAYMENT = {"from": "Ben", "to": "Ana", "amount": "5"}
HOUSED = [{"person": name, "room": room} for name, room in zip([*PEOPLE[:2], "New housemate"], ROOMS, strict=True)]


@dataclass(frozen=True)
class Row:
    method: str
    path: str
    token: str | None = None  # "join", "personal", "organiser", "any" of those, or "organiser, personal"
    body: dict | None = None
    stage: str = "ready"
    status: int = 200
    query: str = ""

    def __str__(self):
        return f"{self.method} {self.path}"

    @property
    def holder(self):
        return "Ana" if self.token in ("personal", "any", EITHER) else self.token

    def ids(self, house):
        """For the parameters of its path."""
        return {name: self._id(name, house) for name in re.findall(r"\{(\w+)\}", self.path)}

    def _id(self, name, house):
        if name in ("id", "flat"):
            return house.id if name == "id" else 1
        rows = {"proposal": Proposal, "change": Change, "motion": Motion, "entry": Entry}[name].objects
        rows = rows.filter(payee__isnull="payments" not in self.path) if name == "entry" else rows
        return rows.filter(house__public_id=house.id).values_list("pk", flat=True).last() or 1

    def admits(self, who):
        """Whether `who`, a key of a house's tokens, gets as far as the view."""
        kind = "personal" if who in PEOPLE else who or "none"
        return not self.token or kind in self.token

    def send(self, house, token, body=None):
        path = self.path.format(**self.ids(house)) + (self.query and f"?{self.query}")
        return house.api.send(self.method, path, self.body if body is None else body, token)


ROWS = [
    Row("GET", ""),
    Row("GET", "schema/"),
    Row("GET", "docs/"),
    Row("GET", "rules/"),
    Row("POST", "solve/", body=problem()),
    Row("POST", "solve/open/", body=problem(people=[*problem()["people"][:2], {"name": "Cy"}])),
    Row("POST", "solve/by-size/", body=setup(rooms=[{"name": name, "size": "12.5"} for name in ROOMS])),
    Row("POST", "solve/shortlist/", body=shortlist()),
    Row("POST", "calculator/open-books/", body=problem()),
    Row(
        "POST",
        "calculator/check/",
        body=problem(shares=shares(1000, 1000, 1000, **dict(zip(PEOPLE, ROOMS, strict=True)))),
    ),
    Row("POST", "calculator/table/", body={"table": ",Attic,Box\nAna,6,4\nBen,5,5"}),
    Row("POST", "calculator/result.csv", body=problem()),
    Row("POST", "calculator/save/", body=problem(), status=201),
    Row("GET", "calculator/examples/"),
    Row("GET", "token/", "any"),
    Row("POST", "houses/", body=setup(), status=201),
    Row("GET", HOUSE, stage="collecting"),
    Row("PUT", HOUSE, "organiser", setup(name="Oak Street")),
    Row("PATCH", HOUSE, "organiser", {"name": "Oak Street"}),
    Row("DELETE", HOUSE, "organiser", status=204),
    Row("GET", HOUSE + "manage/", "organiser", stage="proposed"),
    Row("POST", HOUSE + "rounds/", "organiser", status=201),
    Row("DELETE", HOUSE + "rounds/open/", "organiser", stage="again", status=204),
    Row("POST", HOUSE + "claims/", "join", {"person": "Cy"}, "collecting", 201),
    Row("POST", HOUSE + "seat-resets/", "organiser", {"person": "Ben"}, status=204),
    Row("GET", HOUSE + "organiser/"),
    Row("PUT", HOUSE + "organiser/", "organiser", {"person": "Ben"}),
    Row("POST", HOUSE + "organiser/claim/", "organiser", {"person": "Cy"}, "collecting", 201),
    Row("POST", HOUSE + "organiser/appointments/", "personal", {"person": "Ben"}, status=202),
    Row("GET", HOUSE + "motions/", EITHER, stage="asked"),
    Row("PUT", HOUSE + "motions/{motion}/answer/", EITHER, {"accept": True}, "asked"),
    Row("DELETE", HOUSE + "motions/{motion}/", EITHER, stage="asked", status=204),
    Row("POST", HOUSE + "invitations/", "organiser", {"person": "Cy"}, "collecting", 201),
    Row("POST", "invitation/", body={"invitation": "A" * 22}, status=400),
    Row("POST", HOUSE + "pin/", "join", {"person": "Ben", "pin": "2580"}, "asked", 201),
    Row("GET", HOUSE + "email/", EITHER),
    Row("PUT", HOUSE + "email/", EITHER, {"email": "ana@example.org"}),
    Row("POST", HOUSE + "email/confirmation/", EITHER, {"code": "407193"}, status=409),  # none waits
    Row("DELETE", HOUSE + "email/", EITHER, status=204),
    Row("DELETE", HOUSE + "claim/", "personal", status=204),
    Row("POST", HOUSE + "hand-over/", "personal", status=204),
    Row("POST", HOUSE + "code/", EITHER, status=201),
    Row("POST", HOUSE + "code/mail/", "join", {"email": "ana@example.org"}, status=202),
    Row("POST", HOUSE + "new-token/", EITHER, status=201),
    Row("POST", HOUSE + "shared-links/", "organiser", {"link": "join"}, status=201),
    Row("POST", "code/", body={"code": "K7M-2QX-9RD"}, status=400),  # tests/links has codes that work
    Row("GET", HOUSE + "bid/", "personal"),
    Row("PUT", HOUSE + "bid/", "personal", {"bids": ["1500", "900", "600"]}, "collecting"),
    Row("POST", HOUSE + "bid/preview/", "personal", {"bids": ["1500", "900", "600"]}, "collecting"),
    Row("GET", HOUSE + "bid/draft/", "personal", stage="collecting"),
    Row("PUT", HOUSE + "bid/draft/", "personal", {"bids": ["1500", None, None]}, "collecting"),
    Row("DELETE", HOUSE + "bid/draft/", "personal", stage="collecting", status=204),
    Row("POST", HOUSE + "bid/guide/", "personal", {"choices": [0]}, "collecting"),
    Row("GET", HOUSE + "reminder/", EITHER, stage="collecting"),
    Row("POST", HOUSE + "reminder/", EITHER, stage="collecting", status=204),
    Row("GET", HOUSE + "going-ahead/", "personal", stage="collecting"),
    Row("PUT", HOUSE + "going-ahead/", "personal", {"accept": True, "without": ["Cy"]}, "collecting"),
    Row("POST", HOUSE + "going-ahead/effect/", "personal", stage="silence"),
    Row("PUT", HOUSE + "choice/", "personal", {"room": "Attic"}, "choosing"),
    Row("DELETE", HOUSE + "choice/", "organiser", stage="choosing", status=204),
    Row("POST", HOUSE + "newcomers/", "organiser", {"place": "New housemate", "name": "Di"}, "vacant"),
    Row("GET", HOUSE + "by-size/", stage="vacant"),
    Row("POST", HOUSE + "by-size/", "organiser", {"rooms": HOUSED}, "vacant", 201),
    Row("GET", HOUSE + "result/"),
    Row("GET", HOUSE + "history/"),
    Row("GET", HOUSE + "result.csv"),
    Row("GET", HOUSE + "result.json"),
    Row("GET", HOUSE + "result.svg"),
    Row("GET", HOUSE + "explanation/", "personal"),
    Row("GET", HOUSE + "agreement/"),
    Row("PUT", HOUSE + "agreement/", "personal", {"split": None}),
    Row("GET", HOUSE + "events/"),
    Row("GET", HOUSE + "past/", "personal"),
    Row("POST", HOUSE + "retry/", stage="failed"),
    Row("POST", HOUSE + "proposals/", "personal", ADJUSTMENT, status=201),
    Row("POST", HOUSE + "proposals/preview/", "personal", ADJUSTMENT),
    Row("POST", HOUSE + "proposals/new-rent/", "organiser", {"rent": "3300"}, status=201),
    Row("POST", HOUSE + "proposals/closest/", "personal", stage="declined", status=201),
    Row("POST", HOUSE + "proposals/{proposal}/effect/", "organiser", stage="unanswered"),
    Row("POST", HOUSE + "proposals/swap/", "personal", stage="staying", status=201),
    Row("GET", HOUSE + "proposals/open/", "personal", stage="proposed"),
    Row("PUT", HOUSE + "proposals/{proposal}/answer/", "personal", {"accept": True}, "proposed"),
    Row("DELETE", HOUSE + "proposals/{proposal}/", "organiser", stage="proposed", status=204),
    Row("POST", HOUSE + "changes/", EITHER, AWAY, "dated", 201),
    Row("POST", HOUSE + "changes/preview/", EITHER, AWAY, "dated"),
    Row("GET", HOUSE + "changes/{change}/", EITHER, stage="dated"),
    Row("DELETE", HOUSE + "changes/{change}/", EITHER, stage="dated", status=204),
    Row("POST", HOUSE + "move/", "personal", {"room": ROOMS[2], "first_day": "2100-04-11"}, "dated", 201),
    Row("GET", HOUSE + "statement/", EITHER, stage="dated"),
    Row("GET", HOUSE + "statement.csv", EITHER, stage="dated"),
    Row("GET", HOUSE + "due-days.ics", EITHER, stage="dated"),
    Row("GET", HOUSE + "timeline/", EITHER, stage="dated"),
    Row("GET", HOUSE + "deposit/", EITHER, stage="dated"),
    Row("PUT", HOUSE + "deposit/", "organiser", {"returned": "5000"}, "dated"),
    Row("POST", HOUSE + "furniture/", "organiser", {"extras": [{"name": "Sofa"}]}, status=201),
    Row("POST", HOUSE + "expenses/", EITHER, EXPENSE, status=201),
    Row("POST", HOUSE + "imports/", "organiser", {"text": EXPORT}, status=201),
    Row("PUT", HOUSE + "expenses/{entry}/", EITHER, EXPENSE | {"amount": "91"}, "spent"),
    Row("POST", HOUSE + "payments/", EITHER, PAYMENT, status=201),
    Row("PUT", HOUSE + "payments/{entry}/", EITHER, PAYMENT | {"amount": "6"}, "spent"),
    Row("GET", HOUSE + "entries/", EITHER, stage="spent"),
    Row("GET", HOUSE + "entries.csv", EITHER, stage="spent"),
    Row("GET", HOUSE + "entries/{entry}/", EITHER, stage="spent"),
    Row("DELETE", HOUSE + "entries/{entry}/", EITHER, stage="spent", status=204),
    Row("POST", HOUSE + "entries/{entry}/undo/", EITHER, {"revision": 2}, "spent"),
    Row("GET", HOUSE + "balances/", EITHER, stage="spent"),
    Row("POST", HOUSE + "balances/reminder/", EITHER, {"person": "Ben"}, "spent", 409),  # tests/ledger has mail
    Row("GET", HOUSE + "pay-details/", EITHER, stage="spent"),
    Row("PUT", HOUSE + "pay-details/", "personal", {"text": "In cash"}, status=204),
    Row("GET", HOUSE + "pay-details/code.svg", EITHER, stage="spent", query="to=Ana&amount=5"),
    Row("PUT", HOUSE + "deposit/paid/", EITHER, {"to": "Ana", "paid": True}, "spent", 204),
    Row("POST", "shortlists/", body={"flats": FLATS, "people": setup()["people"]}, status=201),
    Row("GET", HOUSE + "shortlist/", stage="looking"),
    Row("PUT", HOUSE + "shortlist/people/", "organiser", {"people": setup()["people"][:2]}, "looking"),
    Row("GET", HOUSE + "shortlist/answers/", "personal", stage="looking"),
    Row("PUT", HOUSE + "shortlist/answers/", "personal", {"answers": [{"flat": 1, "worth": "20"}]}, "looking"),
    Row("POST", HOUSE + "shortlist/flats/", EITHER, FLATS[0] | {"name": "Fir"}, "looking", 201),
    Row("PATCH", HOUSE + "shortlist/flats/{flat}/", EITHER, {"gone": True}, "looking"),
    Row("POST", HOUSE + "shortlist/flats/{flat}/take/", "organiser", stage="looking"),
    Row("GET", HOUSE + "open-books/", "personal"),
    Row("PUT", HOUSE + "open-books/", "personal", {"opened": True}),
    Row("GET", HOUSE + "open-books/views/", "personal", stage="opened"),
]
STAGES = tuple(dict.fromkeys(row.stage for row in ROWS))
IN_HOUSE = [row for row in ROWS if row.path.startswith(HOUSE)]
WITH_BODY = [row for row in ROWS if row.body is not None]


_PLAYED = {}


def staged(api, stage):
    """A house of Ana, Ben and Cy. While it is collecting, two have bid and Cy's seat is free."""
    return _played(api, stage) if House.objects.exists() else only(api, stage)[0]


def only(api, *stages):
    """The database holds a house in each of these stages, and nothing else. They are played once in a process."""
    if stages not in _PLAYED:
        put_back({})
        _PLAYED[stages] = [_played(api, stage) for stage in stages], api, copy_rows()
    houses, their_api, rows = _PLAYED[stages]
    put_back(rows)
    return deepcopy(houses, {id(their_api): api})


def _played(api, stage):
    if stage == "collecting":
        house = api.house()
        for name in PEOPLE[:2]:
            house.claim(name)
            house.bid(name, BIDS[name], budget=BUDGETS[name])
        return house
    if stage in ("silence", "choosing"):
        house = api.seated()
        bidders = PEOPLE[:2] if stage == "silence" else PEOPLE[1:]
        for name in bidders:
            house.bid(name, budget=BUDGETS[name])
        for name in bidders[:1] if stage == "silence" else bidders:
            house.expect(200, "PUT", "going-ahead/", {"accept": True}, name)
        Round.objects.filter(house__public_id=house.id).update(ahead_since=F("ahead_since") - WAIT)
        return house
    if stage == "vacant":
        rooms = [{"name": name, "size": 12} for name in ROOMS]
        house = api.house(rooms=rooms, people=[*setup()["people"][:2], {"vacant": True}])
        for name in PEOPLE[:2]:
            house.claim(name)
        return house
    if stage == "looking":
        return answered(api)
    if stage == "staying":
        return api.solved(people=[{"name": name, "room": room} for name, room in zip(PEOPLE, ROOMS[::-1], strict=True)])
    if stage == "declined":
        house = api.solved(budgets=dict.fromkeys(PEOPLE, "917.31"))
        house.answer(house.get("proposals/open/", "Ben"), "Ben", accept=False)
        return house
    house = api.solved()
    if stage == "failed":
        Change.objects.filter(house__public_id=house.id).delete()
        Round.objects.filter(house__public_id=house.id).update(status=Status.FAILED)
    elif stage == "proposed":
        house.propose("Ben")
    elif stage == "unanswered":
        made = house.expect(201, "POST", "proposals/new-rent/", {"rent": "3030"}, "organiser")
        Proposal.objects.filter(pk=made["id"]).update(created_at=F("created_at") - WAIT)
    elif stage == "dated":
        house.expect(200, "PATCH", "", {"first_day": "2100-01-01", "deposit": "6000"}, "organiser")
        house.expect(201, "POST", "changes/", {"kind": "leave", "person": "Cy", "last_day": "2100-04-10"}, "organiser")
        house.expect(201, "POST", "changes/", AWAY, "Ana")
    elif stage == "asked":
        house.expect(202, "POST", "organiser/appointments/", {"person": "Cy"}, "Ana")
        house.expect(204, "POST", "hand-over/", {"pin": "2580"}, "Ben")
    elif stage == "spent":
        house.expect(200, "PATCH", "", {"deposit": "6000", "currency": "EUR"}, "organiser")
        house.expect(204, "PUT", "pay-details/", {"iban": "DE89370400440532013000", "holder": "Ana Silva"}, "Ana")
        house.expect(200, "PUT", "deposit/", {"returned": "5000"}, "organiser")
        entry = house.expect(201, "POST", "expenses/", EXPENSE, "Ana")["id"]
        house.expect(200, "PUT", f"expenses/{entry}/", EXPENSE | {"name": "Gas"}, "Ana")
        house.expect(201, "POST", "payments/", PAYMENT, "Ana")
    elif stage == "again":
        house.send("POST", "rounds/", None, "organiser")
    elif stage == "opened":
        house.open_books(*PEOPLE)
    return house


@contextmanager
def undone():
    """What the requests inside change is rolled back, so that one house serves for many."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
