"""A house with a result, driven through the API."""

from django.test import Client

from rentsplit.houses.access.invitations import accept
from tests.cast import Home

ROOMS = ("Attic", "Garden", "Box")
# Each gets the room on the diagonal, at 20 less than they bid for it: 900, 700 and 600.
BIDS = {"Ana": ["920", "680", "600"], "Ben": ["880", "720", "600"], "Cy": ["880", "700", "620"]}


class Flat(Home):
    def __init__(self, bids=BIDS, rent="2200", rooms=ROOMS, first_day="2027-01-01", people=None, **more):
        super().__init__(rent=rent, rooms=rooms, people=people or list(bids), first_day=first_day, **more)
        self.all_bid(bids)

    def send(self, method, tail, body=None, who="organiser"):
        token = self.organiser_token if who == "organiser" else self.tokens[who]
        path = f"/api/v1/houses/{self.house.public_id}/{tail}"
        data = {} if method == "get" else {"data": body, "content_type": "application/json"}
        return getattr(Client(), method)(path, headers={"Authorization": f"Bearer {token}"}, **data)

    def expect(self, status, method, tail, body=None, who="organiser"):
        response = self.send(method, tail, body, who)
        assert response.status_code == status, response.content
        return response.json() if response.content else None

    def get(self, tail, who="organiser"):
        return self.expect(200, "get", tail, who=who)

    def change(self, kind, **fields):
        made = self.expect(201, "post", "changes/", {"kind": kind, **fields})
        self.let_in(fields.get("person"), made)
        return made

    def let_in(self, name, made):
        """If the change that was `made` brought a newcomer, we now hold their link."""
        if made["invitation"]:
            self.tokens[name] = accept(made["invitation"])[1]

    def agreed(self, kind, **fields):
        """A change that those who must accept it have accepted."""
        made = self.change(kind, **fields)
        assert made["proposal"]
        self.accept()
        return made

    def accept(self, *names):
        """These say yes to the open proposal; by default everyone, so that it stands."""
        if proposal := self.state.open_proposal:
            for name in names or list(self.tokens):
                self.send("put", f"proposals/{proposal.pk}/answer/", {"accept": True}, name)
        assert names or self.state.open_proposal is None

    def refused(self, kind, **fields):
        return self.expect(400, "post", "changes/", {"kind": kind, **fields})["errors"]

    def owed(self, day, who="organiser"):
        return {line["person"]: line["total"] for line in self.get(f"statement/?day={day}", who)["lines"]}
